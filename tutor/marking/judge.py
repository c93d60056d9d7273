"""Judging one equation: is it true; if not, does it follow from the writer's lines; if not, what is the slip?"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from tutor.marking import asides, repairs
from tutor.marking.arrows import signs_for
from tutor.marking.comparing import compared
from tutor.marking.derived import derived_values, own_bounds
from tutor.marking.findings import CARRIED, CORRECT, Finding, wrong
from tutor.marking.following import World, own_worlds, slopes, sound_worlds, wanted_in, world_of
from tutor.marking.ledger import Ledger
from tutor.marking.relations import Relation, is_stated
from tutor.marking.spans import Span
from tutor.marking.sums import blamed_sums
from tutor.maths.tree import Name
from tutor.solving.steps import Reason

Verdict = tuple[Finding, list[Relation]]


class Judge:
    """`groups` hold an equation's readings, by meaning and unit. A verdict comes with the readings that fit it.

    A later line can show that an earlier one was the slip; `revisions` then holds that line's new finding.
    """

    def __init__(self, ledger: Ledger, revisions: dict[int, Finding]) -> None:
        self.ledger, self.facts, self.revisions = ledger, ledger.facts, revisions

    def verdict(self, groups: Sequence[list[Relation]], has_sense: bool, revising: bool = True) -> Verdict:
        if true := _holding(groups, World(self.facts.spans, False)):
            turned = self._carried_reversed(groups[0][0])
            return (CARRIED, turned) if turned else (self._remarked(true[0]), true)
        if supposed := self._supposed(groups):
            return CORRECT, supposed
        groups = [group for group in groups if group[0].keys][:6]
        first, ledger = groups[0][0], self.ledger
        own = list(own_worlds(first, ledger))
        leading = [world for world in own if self._leads_to(world, first)]
        believed = World(ledger.values, ledger.is_tainted(first.keys))
        others = self._sound_worlds(groups) if not any(self._is_at_hand(world) for world in leading) else iter(())
        carried: list[Relation] = []
        tried: list[World] = []
        for world in chain([believed], own, others):
            tried.append(world)
            if fitting := _holding(groups, world):
                untouched = (key for key in fitting[0].keys if world.values[key] is ledger.values[key])
                if not (world.tainted or ledger.is_tainted(untouched)):
                    return CORRECT, fitting
                carried = carried or fitting
        if not carried and ledger.yardsticks.mistaken:
            carried = _holding(groups, World(self.facts.spans, True), True) or next(
                filter(None, (_holding(groups, w, True) for w in tried)), []
            )
        carried = carried or self._bounding(groups[0])
        if carried:
            return CARRIED, carried
        if revising and self._revise(groups):
            return self.verdict([[self._renamed(each) for each in group] for group in groups], has_sense, False)
        slip = self._slip(groups, [world for world in leading if self._is_at_hand(world)], tried, has_sense)
        if slip[0].mistake == "sense" and ledger.has_slipped:
            # An equation that carries a slip can pass as true with its arrow reversed.
            carried = next(filter(None, (_holding(groups, world) for world in self._sound_worlds(groups))), [])
        return (CARRIED, carried) if carried else slip

    def _carried_reversed(self, relation: Relation) -> list[Relation]:
        """A slip that only reverses a force gives lines that would be true if its arrow were drawn the other way."""
        ledger = self.ledger
        if not (ledger.has_slipped and relation.keys):
            return []
        names = {name: (m, 1 if m.keys else sign) for name, (m, sign) in relation.reading.names.items()}
        signed = replace(relation, reading=replace(relation.reading, names=names))
        if signed.holds(self.facts.spans):
            return []
        if relation.subject and len(relation.keys) == 1 and ledger.is_tainted(relation.keys):
            return [relation] * all(each.holds(ledger.values) for each in (relation, signed))
        return [signed] * any(map(signed.holds, derived_values(wanted_in(relation, ledger), ledger)))

    def _supposed(self, groups: Sequence[list[Relation]]) -> list[Relation]:
        """True once some limit is reached. The load then stands for its value there, and not for any load."""
        capacity = self.facts.exercise.capacity
        if capacity:
            any_load = Span.at(self.facts.constants[capacity.symbol])
            groups = [g for g in groups if all(m.factor != any_load for m, _ in g[0].reading.names.values())]
        return next(filter(None, (_holding(groups, World(each, False)) for each in self.facts.trials)), [])

    def _bounding(self, relations: list[Relation]) -> list[Relation]:
        """An equation that sets one of the writer's wrong forces equal to a limit, or that takes their least bound."""
        capacity, ledger = self.facts.exercise.capacity, self.ledger
        if not capacity or relations[0].keys != (capacity.name,):
            return []
        calculate = relations[0].calculator({capacity.name: Span.at(self.facts.constants[capacity.symbol])}, True)
        sides = [calculate(side).size().scaled(relations[0].reading.force) for side in relations[0].sides]
        if ledger.has_slipped and ledger.bounds and sides[1].meets(min(ledger.bounds)):
            return relations[:1]
        is_a_bound = ledger.has_slipped and relations[0].left == Name(capacity.symbol)
        if is_a_bound and any(map(sides[1].meets, own_bounds(ledger))):
            return relations[:1]
        wrong_forces = (belief.value.size() for belief in ledger.beliefs.values() if belief.tainted)
        return relations[:1] * any(side.meets(force) for force in wrong_forces for side in sides)

    def _sound_worlds(self, groups: Sequence[list[Relation]]) -> Iterator[World]:
        for relation in {group[0].keys: group[0] for group in groups}.values():
            yield from sound_worlds(relation, self.ledger)

    def _leads_to(self, world: World, relation: Relation) -> bool:
        """Whether the equation is a step of algebra from the world's premises, and not a new one."""
        wanted = wanted_in(relation, self.ledger)
        if world.settled.issuperset(wanted):
            return True
        own, theirs = (slopes(each, wanted, self.facts.spans) for each in (relation, world.premises[0]))
        ratios = [abs(own[key] / theirs[key]) for key in own if key in theirs]
        unknown = {key for key in world.premises[0].keys if key not in self.ledger.beliefs}
        return len(world.premises) == 1 and own.keys() == unknown == theirs.keys() and max(ratios) < 1.02 * min(ratios)

    def _is_at_hand(self, world: World) -> bool:
        """Whether the premises are this free body's, with no new law named since."""
        return not self.ledger.law and any(premise in self.ledger.scope.relations for premise in world.premises)

    def _remarked(self, relation: Relation) -> Finding:
        """A true result is remarked on where the writer's own equation gives another."""
        wanted = relation.subject[0].keys if relation.subject else ()
        if not self.ledger.has_slipped or not wanted or wanted[0] in self.ledger.beliefs or self.ledger.law:
            return CORRECT
        latest = next((each for each in reversed(self.ledger.scope.relations) if wanted[0] in each.keys), None)
        world = world_of([latest], self.ledger, wanted) if latest else None
        if latest and world and world.settled and world.tainted and not relation.holds(world.values):
            return Finding("correct", Reason("does-not-follow", {"line": latest.line}))
        return CORRECT

    def _revise(self, groups: Sequence[list[Relation]]) -> bool:
        blamed = asides.blamed_definition(groups[0], self.ledger) or self._blamed_arrow(groups)
        revisions = dict([blamed]) if blamed else blamed_sums([each for g in groups for each in g[:2]], self.ledger)
        self.revisions |= revisions
        self.ledger.has_slipped |= bool(revisions)
        return bool(revisions)

    def _renamed(self, relation: Relation) -> Relation:
        """With the writer's own names as they now stand."""
        own = {each.meanings[0].factor: each.meanings[0] for each in self.ledger.own.values()}
        names = {
            name: (m if m.keys else own.get(m.factor, m), sign) for name, (m, sign) in relation.reading.names.items()
        }
        return replace(relation, reading=replace(relation.reading, names=names))

    def _blamed_arrow(self, groups: Sequence[list[Relation]]) -> tuple[int, Finding] | None:
        """An equation passed by taking a name for a force's size, when this line puts in its signed value."""
        ledger, wanted = self.ledger, wanted_in(groups[0][0], self.ledger)
        recent = [each for each in ledger.scope.relations[::-1][:4] if not each.tainted and not each.subject]
        for premise in recent:
            names = dict(premise.reading.names)
            for name, (meaning, _) in premise.reading.names.items():
                belief = ledger.beliefs.get(meaning.keys[0]) if meaning.is_signed else None
                if belief and meaning.keys[0] not in wanted and belief.line < premise.line and belief.value.value:
                    names[name] = meaning, signs_for(meaning, ledger)[0]
            strict = replace(premise, reading=replace(premise.reading, names=names), tainted=True)
            world = world_of([strict], ledger, wanted) if names != premise.reading.names else None
            if world and _holding(groups, world):
                follows = any(strict.holds(each.values) for each in sound_worlds(strict, ledger))
                slip: Verdict | None = (CARRIED, []) if follows else compared([strict], ledger)
                ledger.keep([strict])
                return premise.line, slip[0] if slip else wrong("false")
        return None

    def _slip(
        self, groups: Sequence[list[Relation]], leading: Sequence[World], tried: Sequence[World], has_sense: bool
    ) -> Verdict:
        relations, ledger = groups[0], self.ledger
        first = relations[0]
        if not self.facts.determined.issuperset(first.keys) and first.subject and not leading:
            return wrong("undetermined", name=first.left, verdict=self.facts.classification.verdict), relations
        capacity = self.facts.exercise.capacity
        if capacity and first.subject and first.keys == (capacity.name,):
            stated = first.calculator(ledger.values)(first.right, stated=True).scaled(first.reading.force)
            if any(map(stated.meets, sorted(own_bounds(ledger))[1:])):
                return wrong("not-least", name=first.left), relations
        finished = first.subject and is_stated(first.right) and len(first.keys) == len(first.subject[0].keys)
        worlds = [World(self.facts.spans, False), *(leading or tried)]
        if (finished or leading) and (slip := repairs.of_a_result(relations, worlds, has_sense)):
            # A false equation in bare numbers does not show what unit it was in, so its result may be in any.
            in_any_unit = slip.mistake == "units" and leading and any(each.tainted for each in leading[0].premises)
            return CARRIED if in_any_unit else slip, relations
        if leading:
            return repairs.in_algebra(relations, leading, ledger), relations
        if not finished or ledger.law:
            for group in groups[:3]:
                if found := compared(group, ledger):
                    return found
            if slip := repairs.of_a_result(relations, worlds, has_sense):
                return slip, relations
        if any(meaning.system == "X" for meaning, _ in first.reading.names.values()):
            return wrong("incompatible"), relations
        if first.subject:
            return wrong("false-result", name=first.left, key=first.subject[0].keys[0]), relations
        return wrong("false"), relations


def _holding(groups: Sequence[list[Relation]], world: World, mending: bool = False) -> list[Relation]:
    holding = ([each for each in group if each.holds(world.values, mending)] for group in groups)
    return next(filter(None, holding), [])
