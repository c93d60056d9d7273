"""What names mean at this point of a working, and giving a meaning to the writer's own."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tutor.marking import asides
from tutor.marking.arrows import readings
from tutor.marking.findings import CORRECT, NOTE, Finding
from tutor.marking.ledger import Ledger, Thread
from tutor.marking.meanings import Kind, Meaning, spelling
from tutor.marking.relations import Relation
from tutor.marking.spans import Span
from tutor.marking.statements import Side
from tutor.marking.sums import doubt, standing_of_sum
from tutor.marking.vocabulary import Vocabulary
from tutor.maths import tree
from tutor.maths.tree import Call, Expr, Name
from tutor.solving.steps import Reason


@dataclass(frozen=True)
class Names:
    ledger: Ledger
    vocabulary: Vocabulary
    unit: tuple[float, float]  # of force and length, for bare numbers
    line: int

    def meanings(self, name: str) -> tuple[Meaning, ...]:
        definition = self.ledger.own.get(spelling(name))
        meanings = definition.meanings if definition else self.vocabulary.meanings(name)
        # Under the heading of a part, a pin's force is the one on that part.
        in_hand = {body.name for each in self.ledger.scope.bodies if not each.is_whole for body in each.bodies}
        in_hand.update(filter(None, [self.ledger.scope.strut]))
        own = tuple(meaning for meaning in meanings if meaning.body in in_hand)
        return (*own, *(meaning for meaning in meanings if not meaning.body)) if own else meanings

    def has_force(self, expr: Expr) -> bool:
        return any(m.keys and (m.system or not m.guessed) for name in tree.names_in(expr) for m in self.meanings(name))

    def keys_of(self, sides: Sequence[Side]) -> set[str]:
        names = (side.expr.name for side in sides if isinstance(side.expr, Name))
        return {key for name in names for meaning in self.meanings(name) for key in meaning.keys}

    def guess_angles(self, strange: list[str], meanings: dict[str, tuple[Meaning, ...]], *sides: Expr) -> bool:
        """An angle that is marked only on the writer's sketch may be any slope of the forces beside it."""
        calls = [
            node for side in sides for node in tree.walk(side) if isinstance(node, Call) and node.function != "sqrt"
        ]
        keys = [key for each in meanings.values() for meaning in each[:1] for key in meaning.keys]
        if (
            not keys
            or len(strange) > 2
            or not all(any(call.argument == Name(name) for call in calls) for name in strange)
        ):
            return False
        angles = self.ledger.facts.slopes_near(keys)
        meanings |= dict.fromkeys(strange, tuple(Meaning("angle", factor=Span.at(a), guessed=True) for a in angles))
        return bool(angles)

    def redefinable(self, left: Expr, meanings: dict[str, tuple[Meaning, ...]], thread: Thread) -> str | None:
        """The writer's own name, where a false equation for it can only mean that it now stands for something else."""
        names = tree.names_in(left)
        if len(names) != 1 or thread.relation or spelling(names[0]) not in self.vocabulary.own:
            return None
        definition = self.ledger.own.get(spelling(names[0]))
        if definition:
            stale = definition.used or definition.line < self.line - 1 or not definition.checked
            return names[0] if stale and not definition.meanings[0].keys else None
        return (
            names[0]
            if all(m.guessed or m.kind == "count" or (names == ["g"] and m.kind == "plain") for m in meanings[names[0]])
            else None
        )

    def define(
        self, strange: list[str], meanings: dict[str, tuple[Meaning, ...]], side: Side, kind: Kind | None
    ) -> Finding:
        ledger, thread, name = self.ledger, self.ledger.thread, strange[0]
        assert thread
        left, right = (side.expr, thread.subject) if side.expr == Name(name) else (thread.subject, side.expr)
        # In tan θ = AB/BC, the names are lengths.
        forces = [each for each, options in meanings.items() if each not in strange and all(m.keys for m in options)]
        forces = [each for each in forces if meanings[each][0].system != "X"]
        for each in strange:
            if self.vocabulary.looks_like_a_force(each) or side.sense in ("T", "C"):
                return self.unknown(each)
        is_circular = left == Name(name) and name in tree.names_in(right)
        if len(strange) > 1 or (forces and left != Name(name)) or is_circular:
            # A general formula, such as M = F d, says nothing that can be checked.
            return self.unknown(strange[-1]) if any(self.has_force(Name(each)) for each in forces) else NOTE
        known = {each: options for each, options in meanings.items() if each != name}
        if left != Name(name) or kind in ("length", "angle"):
            known = {each: tuple(sorted(options, key=lambda m: m.kind != "length")) for each, options in known.items()}
        # In a sum of virtual work EA is the stiffness, though a member may join E to A.
        for each in known.keys() & {"EA", "AE"} if ledger.facts.systems.count else ():
            known[each] = tuple(sorted(known[each], key=lambda m: bool(m.keys) or m.kind != "force"))
        reading = next(readings(known, ledger, [self.unit]))[0]
        finding = asides.define(name, Relation(left, right, reading, ledger.yardsticks), kind, ledger, self.line)
        if finding is None:
            return self.unknown(name)
        names = {**reading.names, name: (self.meanings(name)[0], 1)}
        relation = Relation(thread.subject, side.expr, replace(reading, names=names), ledger.yardsticks, self.line)
        ledger.thread = Thread(thread.subject, side.expr, relation, finding.status != "carried")
        return finding

    def as_a_sum(self, finding: Finding, thread: Thread | None, sides: Sequence[Side]) -> Finding:
        """A sum of virtual work under the writer's own name is more than arithmetic, so it must be recognised."""
        ledger = self.ledger
        if not (thread and ledger.facts.systems.count) or finding not in (CORRECT, NOTE):
            return finding
        for name in map(spelling, tree.names_in(thread.subject)):
            own = ledger.own.get(name)
            if own and own.line == self.line and not own.checked and own.meanings[0].kind != "angle":
                standing = standing_of_sum(own.meanings[0].factor, ledger)
                if standing == NOTE and not ledger.has_slipped:
                    doubt(name, self.line, [side.expr for side in sides], ledger)
                return standing
        return finding

    def unknown(self, name: str) -> Finding:
        near = self.vocabulary.nearest(name)
        return Finding("unread", Reason("unknown-name", {"name": name, "near": near and Name(near)}))
