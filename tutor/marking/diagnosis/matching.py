"""Laying a written equation against one true equation, term by term."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import isclose

from tutor.marking.beliefs.beliefs import Beliefs
from tutor.marking.diagnosis.misfits import Misfit, fault_of, has_its_size
from tutor.marking.diagnosis.terms import Fault, WrittenTerm, by_force
from tutor.marking.facts.equations import Balance, size_of
from tutor.marking.values.intervals import Interval, total
from tutor.marking.values.relations import Relation
from tutor.marking.values.rounding import as_rounded
from tutor.maths import tree
from tutor.statics.structure import Force

# How strongly each repair speaks for itself: some would fit almost any number, and others only by design.
WEIGHTS = {
    "sign": 3, "sin-cos": 3, "radians": 3, "mass": 3, "units": 2.5, "missing-force": 2.5, "unresolved": 2.2,
    "resultant-size": 2.8, "resultant-place": 2.4, "resultant-whole": 2,
    "no-arm": 2, "extra-force": 2, "extra-pull": 2, "angle": 1.5, "moment-arm": 1.4, "misread": 0,
}  # fmt: skip
LEAST_SCORE = 1.5  # of an explanation worth giving
UNFOUND = 2  # against each force that the writer has not found
UNWRITTEN = 1.5  # more, if its size is not among their numbers either, so that a term matches it only by chance


@dataclass(frozen=True)
class Leftovers:
    """The written numbers and the true ones that find no partner."""

    spare: Sequence[WrittenTerm]
    lacking: Sequence[tuple[Force, Interval]]
    amounts: Mapping[Force, Interval]  # all the true ones
    gap: Interval  # by which the written numbers exceed them

    @property
    def pair_off(self) -> bool:
        return len(self.spare) == len(self.lacking)


@dataclass(frozen=True)
class Matching:
    terms: Sequence[WrittenTerm]
    balance: Balance
    relation: Relation
    beliefs: Beliefs

    @cached_property
    def named(self) -> dict[str, WrittenTerm]:
        return by_force(self.terms)

    @cached_property
    def numbers(self) -> list[WrittenTerm]:
        return [term for term in self.terms if not term.key and term.value.value]

    def explanations(self) -> Iterator[tuple[float, Fault]]:
        """Each with its score. An equation may have been multiplied through, so each likely scale is tried."""
        plain = 1 / self.relation.interpretation.scale("moment" if self.balance.takes_moments else "force")
        ratios = [term.value.value / own for key, term in self.named.items() if (own := self.balance.coefficient(key))]
        for scale in (plain, -plain):
            yield from ((score + 1.2, fault) for score, fault in self._at(scale))
        for scale in ratios:
            if scale and not isclose(abs(scale), plain, rel_tol=1e-3):
                yield from self._at(scale)

    def _at(self, scale: float) -> Iterator[tuple[float, Fault]]:
        faults = [fault for key in self.named if (fault := self._in_a_coefficient(key, scale))]
        if len(faults) > 2:
            return
        left = self._leftovers(scale)
        matched = len(self.named) - len(faults) + len(self.numbers) - len(left.spare)
        if not left.gap.holds(0):
            if not (more := self._in_the_numbers(left)):
                return
            faults += more
        elif self.numbers and len(left.spare) == len(self.numbers):
            matched += 1  # they were added up before they were written
        codes = [fault.code for fault in faults]
        is_another_force_in_its_place = codes == ["extra-force", "missing-force"] and len(self.named) == 1
        if is_another_force_in_its_place and faults[1].force and faults[1].force.name:
            yield LEAST_SCORE + matched - 1, faults[0]
        elif len(set(codes)) == 1 and (score := self._score(matched, faults, left)) > LEAST_SCORE:
            yield score, faults[0]

    def _score(self, matched: int, faults: Sequence[Fault], left: Leftovers) -> float:
        fault = faults[0]
        unfound = [f for f in left.amounts if f.name and f.name not in self.beliefs.forces and f is not fault.force]
        score = 2 * matched + WEIGHTS[fault.code] - 0.7 * len(faults) - UNFOUND * len(unfound)
        score -= UNWRITTEN * sum(not self._is_written(force) for force in unfound)
        if unfound and fault.code == "missing-force" and fault.force and self._is_written(fault.force):
            score -= UNWRITTEN  # it is there, in a term that was taken for the unfound force
        if fault.force is None:
            return score - 2
        is_unfound = fault.force.name and fault.force.name not in (*self.named, *self.beliefs.forces)
        if is_unfound and (fault.term or fault.code == "sign"):
            return score - 3  # a number for a force that the writer has not found
        return score + 0.5 if is_not_reversed(fault, self.beliefs) else score

    def _is_written(self, force: Force) -> bool:
        size = abs(size_of(force, self.beliefs.values).value) / self.relation.interpretation.force
        digits = (node for term in self.numbers for node in tree.walk(term.expr) if isinstance(node, tree.Digits))
        return any(as_rounded(each.text)[0].holds(size) for each in digits)

    def _in_a_coefficient(self, key: str, scale: float) -> Fault | None:
        term, forces = self.named[key], self.balance.forces_named(key)
        true = scale * self.balance.coefficient(key)
        if _is_near(term.value, true):
            return None
        for force in forces if len(forces) > 1 else ():  # as a rope pulls twice
            own = scale * self.balance.coefficients[force]
            if _is_near(term.value, true - own):
                return Fault("missing-force", force)
            if _is_near(term.value, true - 2 * own):
                return Fault("sign", force, term.expr)
        if len(forces) > 1 and (fault := self._in_one_of_several(term, forces, scale)):
            return fault
        if true:
            return self._misfit(term, term.value.value / true, forces[0])
        return Fault("extra-force", next(iter(self.beliefs.facts.forces.get(key, ())), None), term.expr)

    def _in_one_of_several(self, term: WrittenTerm, forces: Sequence[Force], scale: float) -> Fault | None:
        """Where one name acts more than once: a whole number of like pulls, or one misfit beside sound ones."""
        shares = {force: scale * self.balance.coefficients[force] for force in forces}
        first, count = shares[forces[0]], round(term.value.value / shares[forces[0]])
        are_alike = all(isclose(share, first) for share in shares.values())
        if are_alike and count > 0 and _is_near(term.value, count * first):
            return (
                Fault("missing-force", forces[0]) if count < len(forces) else Fault("extra-pull", forces[0], term.expr)
            )
        if are_alike:
            return None
        true, faults = sum(shares.values()), []
        for force, share in shares.items():
            rest = replace(term, value=term.value.minus(Interval.at(true - share)))
            faults.append(self._misfit(rest, rest.value.value / share, force))
        return max(faults, key=lambda fault: WEIGHTS[fault.code])

    def _misfit(self, term: WrittenTerm, ratio: float, force: Force) -> Fault:
        return fault_of(Misfit(term, ratio, force, self.balance, self.relation, self.beliefs))

    def _leftovers(self, scale: float) -> Leftovers:
        """A force's two parts may be written apart, and a spread load's together."""
        sizes = {f: size_of(f, self.beliefs.values) for f in self.balance.coefficients if f.name not in self.named}
        amounts = {f: size.scaled(scale * self.balance.coefficients[f]) for f, size in sizes.items() if size.value}
        spare, lacking = list(self.numbers), []

        def take(amount: Interval) -> bool:
            partner = next((term for term in spare if term.value.meets(amount)), None)
            if partner:
                spare.remove(partner)
            return partner is not None

        unmatched = [force for force, amount in amounts.items() if not take(amount)]
        for spread in self.balance.equation.body.structure.spreads:  # a trapezium may be taken whole
            shapes = [each.load for each in spread.resultants if each.load in unmatched]
            if len(shapes) > 1 and take(total(map(amounts.__getitem__, shapes))):
                unmatched = [force for force in unmatched if force not in shapes]
        for force in unmatched:
            parts = [sizes[force].scaled(scale * part) for part in self.balance.parts_of(force)]
            left = [part for part in parts if not take(part)] if len(parts) > 1 else parts
            lacking += [(force, amounts[force])] if len(left) == len(parts) else [(force, part) for part in left]
        gap = total(term.value for term in self.numbers).minus(total(amounts.values()))
        return Leftovers(spare, lacking, amounts, gap)

    def _in_the_numbers(self, left: Leftovers) -> list[Fault]:
        repairs = (
            self._force_left_out_or_reversed,
            self._force_added,
            self._two_loads_left_out,
            self._terms_misfit,
            self._trapezium_misfit,
        )
        return next(filter(None, (repair(left) for repair in repairs)), [])

    def _force_left_out_or_reversed(self, left: Leftovers) -> list[Fault]:
        for force, amount in [*left.lacking, *left.amounts.items()]:
            if left.gap.plus(amount).holds(0) and not left.pair_off:
                return [Fault("missing-force", force)]
            if left.gap.plus(amount.scaled(2)).holds(0):
                written = next((term.expr for term in self.numbers if term.value.meets(amount.scaled(-1))), None)
                if written or not left.pair_off:
                    return [Fault("sign", force, written)]
        return []

    def _force_added(self, left: Leftovers) -> list[Fault]:
        extra = next((term for term in left.spare if left.gap.meets(term.value)), None)
        if extra is None or left.pair_off:
            return []
        loads = self.balance.equation.body.structure.loads
        load = next((each for each in loads if has_its_size(extra, each, self.relation, self.beliefs)), None)
        return [Fault("extra-force", load, extra.expr)]

    def _two_loads_left_out(self, left: Leftovers) -> list[Fault]:
        if left.spare or len(left.lacking) != 2 or any(force.name for force, _ in left.lacking):
            return []
        return [Fault("missing-force", force) for force, _ in left.lacking]

    def _terms_misfit(self, left: Leftovers) -> list[Fault]:
        faults, lacking = [], list(left.lacking)
        for term in left.spare if left.pair_off else ():
            options = [self._misfit(term, term.value.value / amount.value, force) for force, amount in lacking]
            faults.append(max(options, key=lambda fault: WEIGHTS[fault.code]))
            del lacking[options.index(faults[-1])]
        return faults

    def _trapezium_misfit(self, left: Leftovers) -> list[Fault]:
        """One term for both shapes of a spread load, which is not their sum."""
        lacking = [force for force, _ in left.lacking]
        for spread in self.balance.equation.body.structure.spreads:
            if len(left.spare) == 1 and len(lacking) > 1 and set(lacking) == {each.load for each in spread.resultants}:
                return [Fault("resultant-whole", lacking[0], left.spare[0].expr)]
        return []


def is_not_reversed(fault: Fault, beliefs: Beliefs) -> bool:
    """Whether it is the wrong sign for a pin force that was found on another part."""
    force = fault.force
    belief = beliefs.forces.get(force.name) if fault.code == "sign" and force and force.kind == "pin" else None
    return belief is not None and belief.body != beliefs.body.number


def _is_near(written: Interval, true: float) -> bool:
    return written.widened(0.003 * abs(true)).holds(true)
