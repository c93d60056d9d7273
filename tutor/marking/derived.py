"""What the writer's own forces make of the results that are worked out from forces."""

from collections import ChainMap
from collections.abc import Iterator, Mapping, Sequence
from itertools import permutations, product
from math import isclose

from tutor.marking.hanging import hanging_values, segment_lengths
from tutor.marking.ledger import Ledger
from tutor.marking.spans import Span, sign_of, total
from tutor.maths.number import ONE


def derived_values(wanted: Sequence[str], ledger: Ledger) -> Iterator[Mapping[str, Span]]:
    facts, values, name = ledger.facts, ledger.values, wanted[0]
    capacity = facts.exercise.capacity
    if name == "T_max":
        for own in (values, *(hanging_values(ledger) if ledger.has_slipped else ())):
            yield {**values, name: max(own[member.name].size() for member in facts.structure.members)}
    elif name == "L_total":
        yield {**values, name: total(segment_lengths(ledger))}
    elif capacity and name == capacity.name:
        yield from ({**values, name: bound} for bound in sorted(own_bounds(ledger))[:1])
    elif facts.systems.count and (elasticity := facts.exercise.elasticity):
        # A deflection's unit load may go on any primary truss, with no word of which.
        on_any = ledger.has_slipped and any(each.name == name for each in elasticity.deflections)
        tabled = _tabled(ledger)
        for prefix in facts.systems.prefixes if on_any else _prefixes(ledger):
            yield from _Elastic(ledger, prefix, values).results(wanted, tabled)


def sums_of(values: Mapping[str, Span], ledger: Ledger) -> Iterator[Span]:
    """The size of each sum that a writer may work out from these forces, at each scale that they may write it."""
    sums = (each for prefix in _prefixes(ledger) for each in _Elastic(ledger, prefix, values).sums() if each.value)
    return (each.size().scaled(1 / scale) for each, scale in product(sums, _scales(ledger)))


def _prefixes(ledger: Ledger) -> list[str]:
    """Of the releases that the tutor or the writer has worked with."""
    others = ledger.facts.systems.prefixes[1:]
    return ["", *(each for each in others if any(key.startswith(each) for key in ledger.beliefs))]


def _scales(ledger: Ledger) -> set[float]:
    """What turns a sum into a movement: it may be in small units, and E or EA may have been left till last."""
    exercise = ledger.facts.exercise
    assert exercise.elasticity
    stiff = [
        each
        for own in exercise.elasticity.members.values()
        for each in (own.rigidity, own.rigidity / (own.area or ONE))
    ]
    return {1, float(exercise.units.size_of(exercise.units.small_length)), *(1 / float(each) for each in stiff)}


def _tabled(ledger: Ledger) -> list[Span]:
    """The sum of each column of products, as the writer's rows have it."""
    columns = {column for column, _ in ledger.products} if ledger.has_slipped else ()
    return [total(cell for (own, _), cell in ledger.products.items() if own == column) for column in sorted(columns)]


def own_bounds(ledger: Ledger) -> Iterator[Span]:
    """On the greatest load, from each limit and the force as the writer has it in terms of the load."""
    facts = ledger.facts
    assert facts.exercise.capacity
    load = facts.constants[facts.exercise.capacity.symbol]
    for bound in facts.limits:
        belief = ledger.beliefs.get(bound.name)
        fixed = belief.fixed if belief and belief.fixed else Span.at(float(bound.fixed))
        rate = ledger.values[bound.name].minus(fixed).scaled(1 / load)
        if sign_of(rate.value) == bound.sign and not rate.holds(0):
            yield Span.at(float(bound.limit) * bound.sign).minus(fixed).over(rate)


class _Elastic:
    """The force method and virtual work, on the writer's numbers for one choice of releases."""

    def __init__(self, ledger: Ledger, prefix: str, values: Mapping[str, Span]) -> None:
        self.values = values
        self.ledger, self.prefix, self.facts, self.systems = ledger, prefix, ledger.facts, ledger.facts.systems
        self.released = [prefix[:-1]] if prefix else self.systems.released
        self.units = range(1, len(self.released) + 1)

    def results(self, wanted: Sequence[str], tabled: Sequence[Span]) -> Iterator[Mapping[str, Span]]:
        ledger, elasticity = self.ledger, self.facts.exercise.elasticity
        assert elasticity
        deflections = [each.name for each in elasticity.deflections]
        finals = [self._superposed(redundants) for redundants in self._redundants(tabled)]
        if wanted[0] not in deflections:
            yield from (ChainMap({key: each[key] for key in wanted if key in each}, ledger.values) for each in finals)
            return
        index = len(self.released) + deflections.index(wanted[0]) + 1
        stated = {key: belief.value for key, belief in ledger.beliefs.items()}
        for forces in (ledger.values, *(ChainMap(stated, each) for each in finals)):
            yield ChainMap({wanted[0]: self._work(forces, index)}, ledger.values)
        if ratio := self._proportion(index):
            yield ChainMap({wanted[0]: self._energy(ledger.values).scaled(2 * ratio)}, ledger.values)
        for column, scale in product(tabled, _scales(ledger)):
            yield ChainMap({wanted[0]: column.scaled(scale)}, ledger.values)

    def _proportion(self, index: int) -> float:
        """Under a single load, a writer may scale their own forces to get the unit load's. Nought if they cannot."""
        true = self.facts.values
        pairs = [(true[self.systems.key(name, index, self.prefix)], true[name]) for name in self.facts.stretches]
        ratio = next((unit / real for unit, real in pairs if real), 0)
        return ratio * all(isclose(unit, ratio * real, abs_tol=1e-9) for unit, real in pairs)

    def _energy(self, forces: Mapping[str, Span], *names: str) -> Span:
        """Of these members, or else of all."""
        each = (self._stretch(name, forces, False).times(forces[name]) for name in names or self.facts.stretches)
        return total(each).scaled(0.5)

    def _system(self, index: int) -> dict[str, Span]:
        names = self.facts.structure.unknowns
        return {name: self.values[self.systems.key(name, index, self.prefix)] for name in names}

    def _work(self, forces: Mapping[str, Span], index: int, strained: bool = True) -> Span:
        """The movement along a unit load. Misfit and heat count only if it is `strained`."""
        return total(
            self._stretch(name, forces, strained).times(unit) for name, unit in self._in_members(self._system(index))
        )

    def _in_members(self, forces: Mapping[str, Span]) -> Iterator[tuple[str, Span]]:
        return ((name, forces[name]) for name in self.facts.stretches)

    def _stretch(self, name: str, forces: Mapping[str, Span], strained: bool) -> Span:
        flexibility, free = self.facts.stretches[name]
        return forces[name].scaled(flexibility).plus(Span.at(free * strained))

    def sums(self) -> Iterator[Span]:
        """What a writer may work out on the way: stretches, gaps, flexibilities and the strain energy."""
        systems = [self._system(index) for index in self.systems.structures]
        for forces, strained in product((self.values, *systems), (False, True)):
            yield from (self._work(forces, index, strained) for index in range(1, self.systems.count + 1))
        lengths = {each.name: self.facts.distance(*each.ends) for each in self.facts.structure.members}
        for forces, unit in product((self.values, *systems), systems):
            # With EA left out, though it may differ from member to member.
            yield total(forces[name].times(unit[name]).scaled(length) for name, length in lengths.items())
        for name, (_, free) in self.facts.stretches.items():
            yield from (Span.at(free), self._stretch(name, self.values, False), self._stretch(name, self.values, True))
            yield from (system[name].scaled(free) for system in systems)
            yield self._energy(self.values, name)
        yield self._energy(self.values)

    def _redundants(self, tabled: Sequence[Span]) -> Iterator[list[Span]]:
        """As compatibility gives them, then as the writer's table does, then as the writer has them."""
        rows = [
            [*(self._work(self._system(j), i, False) for j in self.units), self._work(self._system(0), i).scaled(-1)]
            for i in self.units
        ]
        for place in range(len(rows)):
            if rows[place][place].holds(0):
                return
            pivot = rows[place] = [each.over(rows[place][place]) for each in rows[place]]
            for other, row in enumerate(rows):
                if other != place:
                    rows[other] = [each.minus(by.times(row[place])) for each, by in zip(row, pivot, strict=True)]
        solved, beliefs = [row[-1] for row in rows], self.ledger.beliefs
        yield from [solved] * bool(rows)
        if len(rows) == 1:
            yield from ([gap.over(own).scaled(-1)] for gap, own in permutations(tabled, 2) if own.low > 0)
        for names in (self.released, [f"X{index}" for index in self.units]):
            if self.ledger.is_tainted(names):
                yield [beliefs[name].value if name in beliefs else x for name, x in zip(names, solved, strict=True)]

    def _superposed(self, redundants: list[Span]) -> dict[str, Span]:
        forces = self._system(0)
        for index, redundant in zip(self.units, redundants, strict=True):
            forces = {name: forces[name].plus(unit.times(redundant)) for name, unit in self._system(index).items()}
        return forces | {f"X{index}": each for index, each in zip(self.units, redundants, strict=True)}
