"""Marking a chain of equals, link by link, and entering what it establishes in the ledger."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from tutor.marking import asides
from tutor.marking.arrows import readings, signs_for
from tutor.marking.concluding import conclude
from tutor.marking.elastic_names import FLEXIBILITY
from tutor.marking.findings import CORRECT, Finding, worst
from tutor.marking.formulas import SUM
from tutor.marking.judge import Judge
from tutor.marking.ledger import Definition, Ledger, Thread
from tutor.marking.loadings import names_its_system
from tutor.marking.meanings import Kind, Meaning, sign_for, spelling
from tutor.marking.naming import Names
from tutor.marking.relations import Calculator, Relation, is_stated
from tutor.marking.spans import sign_of
from tutor.marking.statements import Chain, Claim, Side
from tutor.marking.systems import index_of
from tutor.marking.terms import has_constant, is_drowned
from tutor.marking.vocabulary import Vocabulary
from tutor.maths import tree
from tutor.maths.tree import Call, Expr, Name
from tutor.maths.units import FORCE, LENGTH, UNITS
from tutor.solving.steps import Reason

MOST_LINKS = 24


class Marker:
    """Marks the statements of one line."""

    def __init__(self, ledger: Ledger, vocabulary: Vocabulary, units: Sequence[tuple[float, float]], line: int) -> None:
        self.ledger, self.vocabulary, self.units, self.line = ledger, vocabulary, units, line
        self.revisions: dict[int, Finding] = {}
        self.next_claim: Claim | None = None
        self.column = 0  # of products, in a row of a virtual-work table

    @property
    def names(self) -> Names:
        return Names(self.ledger, self.vocabulary, self.units[0], self.line)

    def chain(self, chain: Chain) -> Finding:
        ledger, sides = self.ledger, asides.without_running_totals(chain.sides[:MOST_LINKS], self.ledger)
        self.next_claim = chain.next_claim
        if not (chain.continues and ledger.thread):
            last = sides[-1].expr
            ends_in_name = isinstance(last, Name) and (self.names.has_force(last) or not self.names.meanings(last.name))
            if ends_in_name and len(sides) > 1 and not self.names.has_force(sides[0].expr):
                sides = [Side(last), *sides[:-2], replace(sides[-2], sense=sides[-1].sense)]
            ledger.thread = Thread(sides[0].expr, sides[0].expr)
            sides = sides[1:]
            ledger.own.pop(SUM, None)
        kind = next(filter(None, (asides.kind_stated(side.expr) for side in reversed(sides))), None)
        if kind is None and any(side.sense for side in sides):
            kind = "force"
        self.units = self._likeliest_units(sides)
        findings, earlier = [], {key for key in self.names.keys_of(sides) if key in ledger.beliefs}
        for index, side in enumerate(sides):
            later = [each.sense for each in sides[index + 1 :] if each.sense]
            findings.append(self._link(side, kind, bool(later) or chain.sense_follows, bool(later)))
        thread = ledger.thread
        conclude(ledger, self.line, sides[-1].sense is not None if sides else False)
        if thread and thread.relation:
            # In F = G = 60, each force is given its value, unless G is only where F's size comes from.
            for side in sides[:-1]:
                if (
                    isinstance(side.expr, Name)
                    and self.names.has_force(side.expr)
                    and not self.names.keys_of([side]) <= earlier
                ):
                    findings.append(self.chain(replace(chain, sides=(Side(side.expr), sides[-1]), continues=False)))
            ledger.thread = thread
        return self.names.as_a_sum(worst(findings), thread, sides)

    def _likeliest_units(self, sides: Sequence[Side]) -> list[tuple[float, float]]:
        """Those that the chain names come first, then those that the writer last used."""
        named = {node.unit for side in sides for node in tree.walk(side.expr) if isinstance(node, tree.Measure)}
        size_of = self.ledger.yardsticks.units.size_of
        sizes = {(UNITS[unit][1], float(size_of(unit))) for unit in named & UNITS.keys()}
        barred = self.ledger.unsaid if self.ledger.bare_unit not in (None, self.ledger.unsaid) else None
        return sorted(
            (unit for unit in self.units if unit[0] != barred),
            key=lambda u: ((FORCE, u[0]) not in sizes, (LENGTH, u[1]) not in sizes, u != self.ledger.units),
        )

    def _link(self, side: Side, kind: Kind | None, sense_follows: bool, restated: bool) -> Finding:
        ledger, thread = self.ledger, self.ledger.thread
        assert thread
        left, right = thread.subject, side.expr
        names = list(dict.fromkeys([*tree.names_in(left), *tree.names_in(right)]))
        meanings = ledger.loadings.likeliest_first({name: self.names.meanings(name) for name in names})
        if isinstance(left, Name):
            settled = (
                thread.relation
                and not self.names.has_force(thread.last)
                and thread.relation.reading.names[left.name][:1]
            )
            # A unit load of 1 kN gives forces in kN.
            in_hand = ledger.loadings.order[0] if kind == "force" else ""
            of_kind = tuple(m for m in meanings[left.name] if m.kind == kind or (in_hand and m.system))
            meanings[left.name] = settled or of_kind or meanings[left.name]
        self._for_capacity(meanings, left)
        strange = [name for name in names if not meanings[name]]
        if strange and not self.names.guess_angles(strange, meanings, left, right):
            return self.names.define(strange, meanings, side, kind)
        ledger.enter([key for each in meanings.values() for key in each[0].keys])
        groups = list(self._relations(meanings, side, sense_follows, restated))
        groups = [group for group in groups if not self._strays(group[0])] or groups
        true = next(filter(None, ([r for r in group if r.holds(ledger.facts.spans)] for group in groups)), None)
        if not true and (renamed := self.names.redefinable(left, meanings, thread)):
            ledger.own.pop(spelling(renamed), None)
            return self.names.define([renamed], meanings, side, kind)
        if self.names.has_force(tree.Sum((left, right))):
            ledger.own |= {
                name: replace(ledger.own[name], used=True) for name in ledger.own.keys() & map(spelling, names)
            }
        if (true or groups[0])[0].keys or (ledger.law and not true and any(group[0].keys for group in groups)):
            finding, fitting = Judge(ledger, self.revisions).verdict(groups, side.sense is not None)
        elif true:
            finding, fitting = CORRECT, true
        else:
            fitting = [relation for group in groups for relation in group if not relation.keys]
            before = thread.relation
            previous = Calculator(ledger.yardsticks, before.reading, ledger.values) if before else None
            finding = asides.judged(fitting, previous, thread.last, thread.sound, ledger)
        guessed = [name for name, (meaning, _) in fitting[0].reading.names.items() if meaning.guessed]
        if finding.status == "wrong" and guessed:
            is_system = fitting[0].reading.names[guessed[0]][0].system
            return Finding("unread", Reason("other-releases")) if is_system else self.names.unknown(guessed[0])
        if true:
            holding = (group for group in groups if any(each.holds(ledger.facts.spans) for each in group))
            self._narrow(groups, holding, true[0])
        self._enter(finding, fitting, side)
        return finding

    def _narrow(self, tried: Iterable[list[Relation]], holding: Iterable[list[Relation]], true: Relation) -> None:
        def systems(groups: Iterable[list[Relation]]) -> set[str]:
            each_own = ({m.system for m, _ in group[0].reading.names.values() if m.keys} for group in groups)
            return {tag for tags in each_own if len(tags) == 1 for tag in tags}

        if (index := index_of(min(systems([[true]]), default=""))) is not None:
            fitting = {tag for tag in systems(holding) if index_of(tag) == index}
            self.ledger.loadings = self.ledger.loadings.narrowed(systems(tried), fitting)

    def _strays(self, relation: Relation) -> bool:
        """An equation that leaves out a real load is true under a unit load elsewhere, which does not excuse it."""
        if not self.ledger.loadings.is_real or has_constant(relation):
            return False
        names = relation.reading.names
        is_unit = any(meaning.system and meaning.kind == "plain" for meaning, _ in names.values())
        return is_unit and not any(names_its_system(self.names.meanings(name)) for name in names)

    def _for_capacity(self, meanings: dict[str, tuple[Meaning, ...]], left: Expr) -> None:
        """An equation in the load alone is about its greatest value, or one of its bounds."""
        capacity = self.ledger.facts.exercise.capacity
        if capacity and len(options := meanings.get(capacity.symbol, ())) > 1:
            if len(meanings) == 1:
                meanings[capacity.symbol] = (*options[1:], *options[:1] * (not isinstance(left, Name)))
            elif isinstance(left, Name) and any(meaning.keys for meaning in meanings[left.name]):
                meanings[capacity.symbol] = options[:1]
                meanings[left.name] = tuple(meaning for meaning in meanings[left.name] if meaning.keys)

    def _enter(self, finding: Finding, fitting: list[Relation], side: Side) -> None:
        ledger, sound = self.ledger, finding.status == "correct"
        fitting = [replace(relation, tainted=not sound) for relation in fitting]
        relation = fitting[0]
        ledger.has_slipped |= not sound
        ledger.thread = Thread(relation.left, side.expr, relation, sound)
        if relation.keys:
            ledger.law, ledger.units = None, (relation.reading.force, relation.reading.length)
            if side.sense is None:
                ledger.keep(fitting)
            self._follow_loading(relation)
        for name in (name for name in relation.reading.names if name.startswith(FLEXIBILITY)):
            self.column += 1
            cell = relation.calculator(ledger.values, loosely=True)(side.expr, stated=True)
            ledger.products = {**ledger.products, (self.column, name): cell}
        for name, (meaning, _) in relation.reading.names.items():
            if meaning.guessed and not meaning.system and sound and (relation.subject or not meaning.keys):
                ledger.own[spelling(name)] = Definition((replace(meaning, guessed=False),), self.line, True, True)
        if (
            relation.keys
            and ledger.bare_unit is None
            and asides.kind_stated(side.expr) is None
            and has_constant(relation)
        ):
            ledger.bare_unit = relation.reading.force
        if (capacity := ledger.facts.exercise.capacity) and relation.left == Name(capacity.symbol):
            ledger.bounds += (
                relation.calculator(ledger.values)(side.expr, stated=True).scaled(relation.reading.force),
            )
        if finding.mistake == "sin-cos":
            asides.take_complement(relation, ledger)
        if not relation.keys:
            asides.restate(relation, side.expr, sound, ledger, self.line)

    def _follow_loading(self, relation: Relation) -> None:
        loadings = self.ledger.loadings
        tags = {name: meaning.system for name, (meaning, _) in relation.reading.names.items() if meaning.keys}
        if loadings.systems.count:
            first = next(iter(tags.values()))
            self.ledger.loadings = replace(
                loadings.within("" if first == "X" else first),
                named=loadings.named
                | {tag for name, tag in tags.items() if names_its_system(self.names.meanings(name))},
                is_real=not any(tags.values()) and (loadings.is_real or has_constant(relation)),
            )

    def _relations(
        self, meanings: dict[str, tuple[Meaning, ...]], side: Side, sense_follows: bool, restated: bool
    ) -> Iterator[list[Relation]]:
        ledger, thread = self.ledger, self.ledger.thread
        assert thread
        left, right = thread.subject, side.expr
        subject = left.name if isinstance(left, Name) else None
        signs = {m: self._subject_signs(m, side, sense_follows) for m in meanings[subject] if m.keys} if subject else {}
        is_own = subject is not None and not signs and meanings[subject][0].kind in ("force", "plain")
        if (side.sense and not subject) or (is_own and thread.relation and thread.relation.keys):
            left, right = Call("abs", left), Call("abs", right)
        # −10 kN (T) = 10 kN (C), and −16 kN →, give the sense in which the number is counted.
        counted = side.sense is not None and (restated or side.sense not in ("T", "C"))
        rights = [Call("abs", right), *[right] * counted] if side.sense and subject else [right]
        for group in readings(meanings, ledger, self.units, subject, signs):
            relations = [
                Relation(left, each, reading, ledger.yardsticks, self.line) for each in rights for reading in group
            ]
            if group[0].force == max(self.units)[0] or not is_drowned(relations[0], ledger.facts.spans):
                yield relations

    def _subject_signs(self, meaning: Meaning, side: Side, sense_follows: bool) -> tuple[int, ...]:
        ledger, thread = self.ledger, self.ledger.thread
        if sign := sign_for(side.sense, meaning):
            return (sign,)
        earlier = thread.relation.subject if thread and thread.relation else None
        size = sign_of(meaning.value(ledger.values).value) or 1
        drawn = (
            {arrows.get(thread.subject.name) for arrows in ledger.scope.arrows}
            if thread and isinstance(thread.subject, Name)
            else {None}
        )
        if not meaning.is_signed:
            return (1, -1) if side.sense is None and isinstance(side.expr, tree.Minus) else (1,)
        if side.sense or (meaning.body and meaning.keys[0] in ledger.beliefs and not earlier):
            return size, -size
        if sense_follows:
            usual = [earlier[1]] if earlier else sorted(filter(None, drawn), reverse=True) or signs_for(meaning, ledger)
            return (usual[0],) if len(usual) == 1 and self._claimed(meaning) == usual[0] else (usual[0], -usual[0])
        if earlier:
            return (earlier[1],) if not self.names.has_force(thread.last if thread else side.expr) else ()
        if (
            None in drawn
            and is_stated(side.expr)
            and not self.names.has_force(side.expr)
            and meaning.keys[0] not in ledger.beliefs
        ):
            # With no equation to show an arrow, a minus sign means compression, or against the axis.
            allowed, is_signed = (
                signs_for(meaning, ledger),
                isinstance(side.expr, tree.Minus) or meaning.kind == "plain",
            )
            return allowed[:1] if is_signed else tuple(sorted(allowed, key=lambda s: s != size))
        return ()

    def _claimed(self, meaning: Meaning) -> int:
        """The sign that the words after the chain give this force, if they speak of it."""
        claim = self.next_claim
        is_own = claim and (
            not claim.name or any(each.keys == meaning.keys for each in self.names.meanings(claim.name))
        )
        return sign_for(claim.sense, meaning) if claim and is_own else 0
