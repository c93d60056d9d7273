"""Repairs to one term that is some multiple of what it should be. The first in the table that fits is taken."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations, product
from math import acos, cos, degrees, isclose, sin, sqrt

from tutor.marking.beliefs.beliefs import Beliefs
from tutor.marking.diagnosis.terms import Fault, WrittenTerm
from tutor.marking.facts.equations import Balance, size_of
from tutor.marking.values.intervals import Interval
from tutor.marking.values.relations import Relation
from tutor.marking.values.rounding import as_rounded
from tutor.maths import tree
from tutor.maths.tree import Call, Digits, Product
from tutor.statics.structure import Force, Spread

NEAR = 0.012  # two ratios closer than this are the same
PLACES = (0, 1 / 3, 1 / 2, 2 / 3, 1)  # along a spread load, where a writer may put its resultant
METRIC_FACTORS, INCHES_IN_A_FOOT = (1000, 100), 12


@dataclass(frozen=True)
class Misfit:
    """`term` is `ratio` times what `force` contributes to the true equation."""

    term: WrittenTerm
    ratio: float
    force: Force
    balance: Balance
    relation: Relation
    beliefs: Beliefs

    @property
    def coefficient(self) -> float:
        return abs(self.balance.coefficients[self.force] / float(self.force.factor or 1))

    @property
    def cosine(self) -> float:
        """Of the force's angle to the line that forces are summed along, or for moments, to the x axis."""
        return abs(self.force.direction.floats[0]) if self.balance.takes_moments else min(1, self.coefficient)

    @property
    def sine(self) -> float:
        return sqrt(max(0, 1 - self.cosine**2))

    @property
    def is_sloping(self) -> bool:
        return min(self.sine, self.cosine) > 1e-6

    @property
    def spread(self) -> Spread | None:
        """The spread load whose resultant the force is."""
        spreads = self.balance.equation.body.structure.spreads
        return next((each for each in spreads if any(part.load is self.force for part in each.resultants)), None)

    def is_about(self, *ratios: float) -> bool:
        value = self.term.value
        slack = NEAR + (value.high - value.low) / abs(value.value or 1) / 2
        return any(isclose(self.ratio, ratio, rel_tol=slack) for ratio in ratios)


def has_its_size(term: WrittenTerm, force: Force, relation: Relation, beliefs: Beliefs) -> bool:
    """Whether the force's size is written somewhere in the term."""
    size = abs(size_of(force, beliefs.values).value) / relation.interpretation.force
    return any(value.holds(size) for value in _values_in(term, relation, beliefs))


def _has_number(term: WrittenTerm, size: float, misfit: Misfit) -> bool:
    return any(value.holds(size) for value in _values_in(term, misfit.relation, misfit.beliefs))


def _values_in(term: WrittenTerm, relation: Relation, beliefs: Beliefs) -> Iterator[Interval]:
    """Of each part of the term, and of each run of its factors."""
    calculate = relation.calculator(beliefs.values)
    for node in tree.walk(term.expr):
        if isinstance(node, Digits):
            yield as_rounded(node.text)[0]
        elif isinstance(node, Product):
            runs = combinations(range(len(node.factors) + 1), 2)
            yield from (calculate(Product(node.factors[start:end])).size() for start, end in runs)
        elif not isinstance(node, Call):
            yield calculate(node).size()


def sign_reversed(misfit: Misfit) -> bool:
    """`+ 24` for `- 24`"""
    return misfit.is_about(-1)


def sine_for_cosine(misfit: Misfit) -> bool:
    """`F sin 30°` for `F cos 30°`; in a moment, in either component or both."""
    if not misfit.is_sloping:
        return False
    tangent = misfit.sine / misfit.cosine
    if not misfit.balance.takes_moments:
        return misfit.is_about(tangent)
    parts = misfit.balance.parts_of(misfit.force)
    choices = product(*((part, part * tangent, part / tangent) for part in parts))
    return misfit.is_about(tangent, 1 / tangent, *(sum(each) / sum(parts) for each in choices if list(each) != parts))


def calculator_in_radians(misfit: Misfit) -> bool:
    """`0.154 F` for `F cos 30°`"""
    if not misfit.is_sloping or misfit.balance.takes_moments:
        return False
    angle = degrees(acos(misfit.cosine))
    return misfit.is_about(cos(angle) / misfit.cosine, sin(90 - angle) / misfit.cosine)


def mass_for_weight(misfit: Misfit) -> bool:
    """`20` for `20 × 9.81`"""
    facts = misfit.beliefs.facts
    gravities = [float(weight.gravity) for weight in facts.structure.weights if weight.load is misfit.force]
    return misfit.is_about(*(1 / g / unit for g in gravities for unit in (1, float(facts.exercise.units.size_of("N")))))


def in_another_unit(misfit: Misfit) -> bool:
    """`24000` among kilonewtons"""
    is_imperial = misfit.beliefs.facts.exercise.units.length in ("ft", "in")
    factors = (*METRIC_FACTORS, INCHES_IN_A_FOOT) if is_imperial else METRIC_FACTORS
    return misfit.is_about(*factors, *(1 / factor for factor in factors))


def size_of_a_resultant(misfit: Misfit) -> bool:
    """`9 × 6` for `½ × 9 × 6`, or an intensity that is never multiplied by its length."""
    if not misfit.spread or misfit.ratio < 0:
        return False
    if not misfit.balance.takes_moments:
        return not misfit.is_about(1 / misfit.cosine)
    if has_its_size(misfit.term, misfit.force, misfit.relation, misfit.beliefs):
        return False
    length = float(misfit.spread.length) / misfit.relation.interpretation.length
    has_its_arm = _has_number(misfit.term, misfit.coefficient / misfit.relation.interpretation.length, misfit)
    return misfit.is_about(2, 1 / 2, 1 / length, 2 / length) or has_its_arm


def place_of_a_resultant(misfit: Misfit) -> bool:
    """A triangle's load at its middle or its other third, or a uniform load at one end."""
    spread, balance = misfit.spread, misfit.balance
    if not spread or not balance.takes_moments:
        return False
    at_each_end = [float(balance.equation.law.sample(replace(misfit.force, joint=end))) for end in spread.ends]
    arms = (at_each_end[0] + share * (at_each_end[1] - at_each_end[0]) for share in PLACES)
    return misfit.is_about(*(arm / balance.coefficients[misfit.force] for arm in arms))


def number_misread(misfit: Misfit) -> bool:
    """`42` for a load of 24: no angle or arm would explain it."""
    term, force = misfit.term, misfit.force
    may_be_a_negative_arm = misfit.balance.takes_moments and not term.key
    if force.is_couple or (misfit.ratio < 0 and not may_be_a_negative_arm):
        return True
    is_at_a_joint = force.joint in misfit.beliefs.facts.structure.joints
    return is_at_a_joint and not term.key and not has_its_size(term, force, misfit.relation, misfit.beliefs)


def not_resolved(misfit: Misfit) -> bool:
    """`F` for `F cos 30°`"""
    return not misfit.balance.takes_moments and misfit.is_sloping and misfit.is_about(1 / misfit.cosine)


def wrong_angle(misfit: Misfit) -> bool:
    """`F cos 45°` for `F cos 30°`"""
    if not misfit.balance.takes_moments:
        return True
    calculate = misfit.relation.calculator(misfit.beliefs.values, loosely=True)
    calls = (node for node in tree.walk(misfit.term.expr) if isinstance(node, Call) and node.function != "sqrt")
    ratios = (calculate(call).size().widened(0.004) for call in calls)
    return misfit.is_sloping and any(not (each.holds(misfit.sine) or each.holds(misfit.cosine)) for each in ratios)


def no_arm(misfit: Misfit) -> bool:
    """`24` for `24 × 2`"""
    return misfit.is_about(misfit.relation.interpretation.length / misfit.coefficient)


MISFITS: tuple[tuple[str, Callable[[Misfit], bool]], ...] = (
    ("sign", sign_reversed),
    ("sin-cos", sine_for_cosine),
    ("radians", calculator_in_radians),
    ("mass", mass_for_weight),
    ("units", in_another_unit),
    ("resultant-size", size_of_a_resultant),
    ("resultant-place", place_of_a_resultant),
    ("misread", number_misread),
    ("unresolved", not_resolved),
    ("angle", wrong_angle),
    ("no-arm", no_arm),
)


def fault_of(misfit: Misfit) -> Fault:
    """A moment that nothing else explains has the wrong arm."""
    code = next((code for code, fits in MISFITS if fits(misfit)), "moment-arm")
    return Fault(code, misfit.force, misfit.term.expr, tuple(_mended_numbers(misfit)))


def _mended_numbers(misfit: Misfit) -> Iterator[tuple[float, float]]:
    """Each factor of the term that becomes one of the structure's sizes when it alone is put right."""
    term, calculate = misfit.term.expr, misfit.relation.calculator(misfit.beliefs.values)
    own, facts = misfit.relation.interpretation, misfit.beliefs.facts
    for factor in term.factors if isinstance(term, Product) else (term,):
        if not misfit.ratio or any(own.names[name][0].keys for name in tree.names_in(factor)):
            continue
        written = abs(calculate(factor).value)
        true = written / abs(misfit.ratio)
        sizes = (Interval.at(true * scale).widened(NEAR * true * scale) for scale in (own.force, own.length))
        if any(facts.yardsticks.sizes.within(size) for size in sizes):
            yield written, true
