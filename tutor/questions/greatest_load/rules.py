"""What the checker knows of greatest loads: bounds, limits, and supposing that one limit is reached."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from tutor.marking.beliefs.beliefs import Beliefs
from tutor.marking.facts.facts import Facts
from tutor.marking.findings import Finding, wrong
from tutor.marking.names.lookup import Lookup
from tutor.marking.rules import MarkingRules
from tutor.marking.statements import Side
from tutor.marking.values.calculator import Calculator
from tutor.marking.values.intervals import ZERO, Interval, sign_of
from tutor.marking.values.meanings import Meaning, Meanings
from tutor.marking.values.relations import Group, Relation, holding
from tutor.marking.values.rounding import THREE_FIGURES
from tutor.marking.verdicts import FalseEquation
from tutor.maths import tree
from tutor.maths.functions import substitute
from tutor.maths.number import Number
from tutor.maths.precise import mp
from tutor.maths.tree import Expr, Name
from tutor.questions.greatest_load.limits import Capacity
from tutor.questions.greatest_load.steps import bounds_of

MOST_SUPPOSED = 24  # limits


@dataclass(frozen=True)
class WritersBounds:
    stated: tuple[Interval, ...] = ()
    fixed: Mapping[str, Interval] = field(default_factory=dict)  # the part of each force that is not from the load


class TrueBounds:
    def __init__(self, capacity: Capacity, facts: Facts) -> None:
        self.bounds = list(bounds_of(capacity, facts.exercise, {k: each.number for k, each in facts.answers.items()}))
        self.loads = list(dict.fromkeys(float(bound.most) for bound in self.bounds if bound.most is not None))
        trials = ({capacity.symbol: Number.decimal(mp.mpf(load))} for load in self.loads[:MOST_SUPPOSED])
        self.forces_at_each = [
            facts.truth | {k: Interval.at(float(substitute(each.evaluated, load))) for k, each in facts.answers.items()}
            for load in trials
        ]

    def sizes_of(self, name: str) -> list[float]:
        """A force's limits, and what it comes to under the greatest load, with either sign."""
        own = [bound for bound in self.bounds if bound.name == name]
        sizes = [float(bound.limit) for bound in own]
        sizes += [float(bound.fixed) + float(bound.rate) * min(self.loads, default=0) for bound in own[:1]]
        return [sign * size for size in sizes for sign in (1, -1)]


_true_bounds = lru_cache(maxsize=4)(TrueBounds)


@dataclass(frozen=True)
class GreatestLoadRules(MarkingRules):
    capacity: Capacity

    @property
    def bounded(self) -> str:
        return self.capacity.symbol

    def meanings(self, lookup: Lookup, usual: Meanings) -> Meanings:
        """The load also stands for its greatest value and for each bound, and a member's force for its limit."""
        directory = lookup.directory
        true = _true_bounds(self.capacity, directory.facts)
        if directory.constants.get(lookup.text) == self.capacity.symbol:
            greatest = [directory.meaning_of(key) for key in [self.capacity.name] if key in directory.facts.values]
            bounds = (Meaning("force", factor=Interval.at(load).widened(THREE_FIGURES * load)) for load in true.loads)
            return usual[0], *greatest, *bounds, *usual[1:]
        meanings = []
        for meaning in usual:
            meanings.append(meaning)
            if meaning.is_whole_force and meaning.is_axial and not meaning.guessed:
                meanings += [Meaning("force", factor=Interval.at(size)) for size in true.sizes_of(meaning.keys[0])]
        return tuple(meanings)

    def meanings_in_equation(self, meanings: Mapping[str, Meanings], left: Expr) -> Mapping[str, Meanings]:
        symbol = self.capacity.symbol
        if len(meanings.get(symbol, ())) < 2:
            return meanings
        any_load, *bounds = meanings[symbol]
        if len(meanings) == 1:  # an equation in the load alone is about its greatest value, or one of its bounds
            return {symbol: tuple(bounds) if isinstance(left, Name) else (*bounds, any_load)}
        if isinstance(left, Name) and (forces := tuple(each for each in meanings[left.name] if each.keys)):
            return {**meanings, symbol: (any_load,), left.name: forces}
        return meanings

    def is_a_turning_point(self, sides: Sequence[Side], beliefs: Beliefs) -> bool:
        if sides[0].expr != Name(self.capacity.symbol) or tree.names_in(sides[-1].expr):
            return False
        load = beliefs.value_stated(sides[-1].expr)
        bounds = (each for each in _true_bounds(self.capacity, beliefs.facts).bounds if each.rate)
        return any(load.holds(-float(each.fixed) / float(each.rate)) for each in bounds)

    def mixes_two_states(self, relation: Relation, beliefs: Beliefs) -> bool:
        """A force under any load, beside the load at one of its bounds."""
        load = relation.names.get(self.capacity.symbol)
        has_forces = any(key != self.capacity.name for key in relation.keys)
        return load is not None and has_forces and load[0].factor != self._any_load(beliefs)

    def supposed(self, groups: Sequence[Group], beliefs: Beliefs) -> Group:
        """True once some limit is reached. The load then stands for its value there, and not for any load."""
        any_load = self._any_load(beliefs)
        groups = [group for group in groups if all(meaning.factor != any_load for meaning in group[0].meanings)]
        true = _true_bounds(self.capacity, beliefs.facts)
        for load, forces in zip(true.loads, true.forces_at_each, strict=False):
            under_it = ([each for each in group if self._may_be_under(load, each, beliefs)] for group in groups)
            if found := holding(filter(None, under_it), forces):
                return found
        return []

    def _may_be_under(self, load: float, relation: Relation, beliefs: Beliefs) -> bool:
        entry = relation.names.get(self.capacity.symbol)
        return entry is None or entry[0].value(beliefs.facts.truth).scaled(entry[1]).holds(load)

    def derived(self, wanted: Sequence[str], beliefs: Beliefs) -> Iterator[Mapping[str, Interval]]:
        if wanted[0] == self.capacity.name and (bounds := self._own_bounds(beliefs)):
            yield {**beliefs.values, wanted[0]: bounds[0]}

    def carried(self, relations: Group, beliefs: Beliefs) -> Group:
        """An equation that takes a bound of the writer's, or sets one of their wrong forces equal to a limit."""
        relation = relations[0]
        if relation.keys != (self.capacity.name,) or not beliefs.has_slipped:
            return []
        calculate = relation.calculator({self.capacity.name: self._any_load(beliefs)}, loosely=True)
        left, right = (calculate(side).size().scaled(relation.interpretation.force) for side in relation.sides)
        bounds = sorted(beliefs.note(WritersBounds).stated)[:1]
        if relation.left == Name(self.capacity.symbol):
            bounds += self._own_bounds(beliefs)
        wrong_forces = [belief.value.size() for belief in beliefs.forces.values() if belief.tainted]
        return [relation] if any(map(right.meets, bounds + wrong_forces)) or any(map(left.meets, wrong_forces)) else []

    def after_equation(self, relation: Relation, written: Expr, beliefs: Beliefs) -> Beliefs:
        if relation.left != Name(self.capacity.symbol):
            return beliefs
        note = beliefs.note(WritersBounds)
        bound = relation.calculator(beliefs.values)(written, stated=True).scaled(relation.interpretation.force)
        return beliefs.with_note(replace(note, stated=(*note.stated, bound)))

    def after_result(self, relation: Relation, calculate: Calculator, scale: float, beliefs: Beliefs) -> Beliefs:
        unloaded = relation.interpretation.taking({self.capacity.symbol: (Meaning("force", factor=ZERO), 1)})
        fixed = replace(calculate, interpretation=unloaded)(relation.right).scaled(scale)
        note = beliefs.note(WritersBounds)
        return beliefs.with_note(replace(note, fixed={**note.fixed, relation.keys[0]: fixed}))

    def mistake(self, false: FalseEquation) -> Finding | None:
        """A bound that is not the least."""
        relation = false.relation
        if not relation.subject or relation.keys != (self.capacity.name,):
            return None
        stated = relation.calculator(false.beliefs.values)(relation.right, stated=True)
        is_another = any(map(stated.scaled(relation.interpretation.force).meets, self._own_bounds(false.beliefs)[1:]))
        return wrong("not-least", name=relation.left) if is_another else None

    def _any_load(self, beliefs: Beliefs) -> Interval:
        return Interval.at(beliefs.facts.constants[self.capacity.symbol])

    def _own_bounds(self, beliefs: Beliefs) -> list[Interval]:
        """From each limit and the force as the writer has it in terms of the load. The least comes first."""
        found = []
        for bound in _true_bounds(self.capacity, beliefs.facts).bounds:
            fixed = beliefs.note(WritersBounds).fixed.get(bound.name, Interval.at(float(bound.fixed)))
            rate = beliefs.values[bound.name].minus(fixed).over(self._any_load(beliefs))
            if sign_of(rate.value) == bound.sign and not rate.holds(0):
                found.append(Interval.at(float(bound.limit) * bound.sign).minus(fixed).over(rate))
        return sorted(found)
