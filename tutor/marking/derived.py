"""What the writer's own forces make of the results that are worked out from forces."""

from collections import ChainMap
from collections.abc import Iterator, Mapping, Sequence

from tutor.marking.ledger import Ledger
from tutor.marking.spans import Span, sign_of, total
from tutor.maths.functions import substitute
from tutor.statics.elasticity import length_of


def derived_values(wanted: Sequence[str], ledger: Ledger) -> Iterator[Mapping[str, Span]]:
    facts, values, name = ledger.facts, ledger.values, wanted[0]
    capacity = facts.exercise.capacity
    if name == "T_max":
        yield {**values, name: max(values[member.name].size() for member in facts.structure.members)}
    elif capacity and name == capacity.name:
        yield from ({**values, name: bound} for bound in sorted(_bounds(ledger))[:1])
    elif facts.systems.count:
        used = {prefix for key in ledger.beliefs for prefix in facts.systems.prefixes if key.startswith(prefix)}
        for prefix in sorted(used):
            yield from _Elastic(ledger, prefix).values(wanted)


def _bounds(ledger: Ledger) -> Iterator[Span]:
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

    def __init__(self, ledger: Ledger, prefix: str) -> None:
        self.ledger, self.prefix, self.facts, self.systems = ledger, prefix, ledger.facts, ledger.facts.systems
        self.released = [prefix[:-1]] if prefix else self.systems.released
        self.units = range(1, len(self.released) + 1)

    def values(self, wanted: Sequence[str]) -> Iterator[Mapping[str, Span]]:
        ledger, elasticity = self.ledger, self.facts.exercise.elasticity
        assert elasticity
        deflections = [each.name for each in elasticity.deflections]
        finals = [self._superposed(redundants) for redundants in self._redundants()]
        if wanted[0] not in deflections:
            yield from (ChainMap({key: each[key] for key in wanted if key in each}, ledger.values) for each in finals)
            return
        index = len(self.released) + deflections.index(wanted[0]) + 1
        stated = {key: belief.value for key, belief in ledger.beliefs.items()}
        for forces in (ledger.values, *(ChainMap(stated, each) for each in finals)):
            yield ChainMap({wanted[0]: self._work(forces, index)}, ledger.values)

    def _system(self, index: int) -> dict[str, Span]:
        names = self.facts.structure.unknowns
        return {name: self.ledger.values[self.systems.key(name, index, self.prefix)] for name in names}

    def _work(self, forces: Mapping[str, Span], index: int, strained: bool = True) -> Span:
        """The movement along a unit load. Misfit and heat count only if it is `strained`."""
        exercise, structure, unit, terms = self.facts.exercise, self.facts.structure, self._system(index), []
        assert exercise.elasticity
        for member in structure.members:
            own, length = exercise.elasticity.members[member.name], length_of(structure, member)
            flexibility, free = (
                float(substitute(each, exercise.values))
                for each in (length / own.rigidity, own.misfit + own.strain * length)
            )
            stretch = forces[member.name].scaled(flexibility).plus(Span.at(free * strained))
            terms.append(stretch.times(unit[member.name]))
        return total(terms)

    def _redundants(self) -> Iterator[list[Span]]:
        """As compatibility gives them, then as the writer has them."""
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
        for names in (self.released, [f"X{index}" for index in self.units]):
            if self.ledger.is_tainted(names):
                yield [beliefs[name].value if name in beliefs else x for name, x in zip(names, solved, strict=True)]

    def _superposed(self, redundants: list[Span]) -> dict[str, Span]:
        forces = self._system(0)
        for index, redundant in zip(self.units, redundants, strict=True):
            forces = {name: forces[name].plus(unit.times(redundant)) for name, unit in self._system(index).items()}
        return forces | {f"X{index}": each for index, each in zip(self.units, redundants, strict=True)}
