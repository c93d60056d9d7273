"""A component or a moment that is given by its size, with nothing to show which way it acts."""

import re
from dataclasses import replace

from tutor.marking.beliefs.beliefs import Belief, Beliefs
from tutor.marking.facts.equations import vector_of
from tutor.marking.values.calculator import is_stated
from tutor.questions.resultants.marking.totals import NEGLIGIBLE

DECLARES_A_WAY = "declares a way"  # that is positive, and is not the usual one
_UNUSUAL_WAY = r"(?:[←↓↻⟳]|(?<![a-z-])(?:clockwise|cw|down(?:wards?)?|left(?:wards?)?)\b)"
_POSITIVE = r"(?:\+|\bpositive\b)"
# `+↓`, `(↻ +)`, `taking clockwise moments as positive` or `positive to the left`
_DECLARATION = re.compile(rf"{_UNUSUAL_WAY}[a-z (]{{0,24}}{_POSITIVE}|{_POSITIVE}[a-z (]{{0,24}}{_UNUSUAL_WAY}")
_COMPONENTS = ("R_x", "R_y", "R_z")
_SIGNED = (*_COMPONENTS, "MR_", "M_wrench", "pitch")  # how the answers that have a sense begin


def declares_a_way(text: str) -> bool:
    return bool(_DECLARATION.search(text.lower()))


def with_sizes_told_apart(beliefs: Beliefs) -> Beliefs:
    if DECLARES_A_WAY in beliefs.vocabulary.habits.topics:
        return beliefs
    for key, belief in beliefs.forces.items():
        if key.startswith(_SIGNED) and _is_a_size_alone(key, belief, beliefs):
            beliefs = beliefs.with_force(key, replace(belief, is_a_size_alone=True))
    return beliefs


def _is_a_size_alone(key: str, belief: Belief, beliefs: Beliefs) -> bool:
    """The terms of a sum would show which way the writer takes as positive."""
    lost_its_minus = belief.signs[0] < 0 and belief.value.high < 0 and not belief.sense_given
    is_worked = any(not is_stated(relation.right) for relation in beliefs.equations.get(key, ()))
    return lost_its_minus and not is_worked and not _all_act_one_way(key, beliefs)


def _all_act_one_way(key: str, beliefs: Beliefs) -> bool:
    """As weights do, so that the way of their sum goes without saying."""
    if key not in _COMPONENTS:
        return False
    axis, facts = _COMPONENTS.index(key), beliefs.facts
    forces = [vector_of(load, facts.truth) for load in facts.structure.loads if not load.is_couple]
    across = (part for force in forces for at, part in enumerate(force) if at != axis)
    return all(force[axis] < 0 for force in forces) and all(abs(part) < NEGLIGIBLE for part in across)
