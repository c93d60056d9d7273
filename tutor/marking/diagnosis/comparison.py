"""Naming the slip in an equation of equilibrium, by finding the true equation that it comes nearest to."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import acos, degrees
from typing import NamedTuple

from tutor.marking.beliefs.beliefs import Beliefs
from tutor.marking.beliefs.free_bodies import balances_for, bodies_for
from tutor.marking.diagnosis.matching import Matching, is_not_reversed
from tutor.marking.diagnosis.terms import Fault, written_terms
from tutor.marking.facts.equations import Balance
from tutor.marking.findings import wrong
from tutor.marking.values.relations import Group, Relation
from tutor.marking.verdicts import FalseEquation, Verdict
from tutor.maths import tree
from tutor.maths.tree import Call, Digits
from tutor.statics.laws import Equation

AS_GOOD = 0.2  # a score so near the best leaves that way of drawing the arrows open


class Explanation(NamedTuple):
    score: float
    fault: Fault
    balance: Balance
    relation: Relation


def against_the_true_equation(false: FalseEquation) -> Verdict | None:
    for rivals in _likeliest_first(false.groups):
        explanations = (each for relations in rivals for each in _explanations(relations, false.beliefs))
        if found := sorted(explanations, key=lambda each: -each.score):
            best = found[0]
            fitting = dict.fromkeys(each.relation for each in found if each.score > best.score - AS_GOOD)
            code = "not-reversed" if is_not_reversed(best.fault, false.beliefs) else best.fault.code
            finding = wrong(code, best.balance.equation, force=best.fault.force, term=best.fault.term)
            return Verdict(finding, list(fitting), expecting_it_again(best.fault, false.beliefs), best.fault.numbers)
    return None


def _likeliest_first(groups: Sequence[Group]) -> list[Sequence[Group]]:
    """Where N1 may be any of the normal forces, none is likelier, and the best explanation settles it."""
    if any(each.is_one_of_several for each in groups[0][0].meanings):
        return [groups]
    return [[group] for group in groups[:3]]


def the_one_named(relation: Relation, beliefs: Beliefs) -> Equation | None:
    """The true equation that the writer's label and forces point to, if they point to just one."""
    if not (beliefs.law and beliefs.law.kind):
        return None
    fitting = [(score, each) for score, each in _candidates(relation, beliefs) if set(relation.keys) <= set(each.keys)]
    best = max((score for score, _ in fitting), default=0)
    named = {frozenset(each.coefficients): each.equation for score, each in fitting if score > best - 1}
    return next(iter(named.values())) if len(named) == 1 else None


def _explanations(relations: Group, beliefs: Beliefs) -> Iterator[Explanation]:
    values, parameters = beliefs.values, beliefs.facts.parameters
    written = [(each, terms) for each in relations[:8] for terms in written_terms(each, values, parameters)]
    for likelihood, balance in _candidates(relations[0], beliefs):
        for rank, (relation, terms) in enumerate(written):
            for score, fault in Matching(terms, balance, relation, beliefs).explanations():
                yield Explanation(score + likelihood - 0.01 * rank, fault, balance, relation)


def _candidates(relation: Relation, beliefs: Beliefs) -> Iterator[tuple[float, Balance]]:
    """The true equations that it may be meant for, each with a score for how well the writer's words point to it."""
    facts = beliefs.facts
    forces = {key for key in relation.keys if key not in facts.parameters}
    for place, body in enumerate(bodies_for(relation.keys, beliefs)):
        is_headed = any(body.inside == each.inside for each in beliefs.body.bodies)
        for order, balance in enumerate(facts.as_written(each, forces) for each in balances_for(body, beliefs)):
            if _is_another_law(balance, beliefs) or len(forces - set(balance.keys)) > 1:
                continue
            likelihood = (2 if is_headed else 0) - 0.05 * place - 0.02 * order
            likelihood += 2 if facts.is_the_usual_choice(balance) else 0
            yield (likelihood - 0.8 if balance.is_oblique else likelihood), balance


def _is_another_law(balance: Balance, beliefs: Beliefs) -> bool:
    law = beliefs.law
    if not (law and law.kind):
        return False
    may_be_turned = beliefs.facts.has_turned_axes and balance.is_oblique and law.kind in ("x", "y")
    return not (may_be_turned or balance.is_called(law))


def expecting_it_again(fault: Fault, beliefs: Beliefs) -> Beliefs:
    """So that the same wrong angle or resultant, or a mass as a weight, is no second slip."""
    if fault.code.startswith("resultant"):
        return replace(beliefs, yardsticks=beliefs.yardsticks.with_mistakes(fault.numbers[:1]))
    if fault.code == "angle" and fault.force and fault.term:
        calls = (node for node in tree.walk(fault.term) if isinstance(node, Call) and node.function in ("sin", "cos"))
        angles = [float(node.text) for call in calls for node in tree.walk(call) if isinstance(node, Digits)]
        slope = degrees(acos(min(1, abs(fault.force.direction.floats[0]))))
        if len(angles) == 1:
            return beliefs.with_mistake(angles[0], min(slope, 90 - slope, key=lambda t: abs(t - angles[0])), "angle")
    if fault.code == "mass":
        weights = beliefs.facts.structure.weights
        gravity = float(weights[0].gravity) * float(beliefs.facts.exercise.units.size_of("N"))
        masses = [float(weight.mass) for weight in weights]
        for mass in (*masses, sum(masses)):
            beliefs = beliefs.with_mistake(mass, mass * gravity, "force")
    return beliefs
