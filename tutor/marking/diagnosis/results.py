"""Repairs to a result."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from tutor.marking.facts.facts import Facts
from tutor.marking.findings import Finding, wrong
from tutor.marking.values.intervals import Interval
from tutor.marking.values.relations import Relation
from tutor.marking.verdicts import FalseEquation
from tutor.maths.tree import NOUGHT, Digits, Minus, Name, Product, Quotient

_THOUSAND = Digits("1000.000")  # with figures enough to be exact


def beyond_statics(false: FalseEquation) -> Finding | None:
    """A value for a force that equilibrium cannot give."""
    relation, facts = false.relation, false.beliefs.facts
    if relation.subject and not false.sources and not facts.determined.issuperset(relation.keys):
        return wrong("undetermined", name=relation.left, verdict=facts.classification.verdict)
    return None


def shared_equally(false: FalseEquation) -> Finding | None:
    """`R_A = R_B`, where the loads are not symmetric."""
    relation, supports = false.relation, false.beliefs.facts.structure.supports
    if not all(isinstance(side, Name) for side in relation.sides) or len(relation.names) != 2:
        return None
    held_at = [
        {support.joint for support in supports for force in support.reactions if force.name in meaning.keys}
        for meaning in relation.meanings
    ]
    are_two_supports = all(held_at) and held_at[0] != held_at[1]
    if not are_two_supports or len(supports) != 2 or not _are_upward(relation, false.beliefs.facts):
        return None
    return wrong("not-symmetric", names=relation.sides)


def _are_upward(relation: Relation, facts: Facts) -> bool:
    """Level ones may be equal and opposite with no symmetry, but for a load that is left out."""
    forces = (facts.forces[key][0] for key in relation.keys if facts.values[key])
    return all(not force.is_couple and abs(force.direction.floats[-1]) == 1 for force in forces)


def sign_reversed(false: FalseEquation) -> Finding | None:
    """`F = 30 (T)` for a strut."""
    for relation, values in _trials(false):
        if relation.subject and replace(relation, left=Minus(relation.left), stated=True).holds(values):
            meaning, sign = relation.subject
            code = "sense" if false.has_sense else "sign-of-result"
            return wrong(code, name=relation.left, is_axial=meaning.is_axial, said=sign * meaning.sign)
    return None


def in_another_unit(false: FalseEquation) -> Finding | None:
    """`F = 30 N` for 30 kN."""
    for relation, values in _trials(false):
        if not relation.subject or relation.right == NOUGHT or relation.calculator(values)(relation.left).holds(0):
            continue
        rescaled = Product((relation.left, _THOUSAND)), Quotient(relation.left, _THOUSAND)
        if any(replace(relation, left=left, stated=True).holds(values) for left in rescaled):
            return wrong("units", force=None, term=relation.right)
    return None


def _trials(false: FalseEquation) -> Iterator[tuple[Relation, Mapping[str, Interval]]]:
    """Against the truth, and against what the writer's own lines give."""
    candidates = [false.beliefs.facts.truth, *(each.values for each in false.sources or false.tried)]
    return ((relation, values) for relation in false.groups[0][:2] for values in candidates)
