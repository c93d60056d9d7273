"""A rigid bar on elastic rods: its turn, the movements of its points, and compatibility between its rods."""

import re
from collections.abc import Iterator
from math import degrees

from tutor.marking.facts.facts import Facts
from tutor.marking.findings import Finding, wrong
from tutor.marking.names.lookup import Lookup
from tutor.marking.names.vocabulary import Vocabulary
from tutor.marking.values.intervals import Interval
from tutor.marking.values.meanings import Meaning, Meanings
from tutor.marking.values.relations import has_constant
from tutor.marking.values.rounding import THREE_FIGURES
from tutor.marking.verdicts import FalseEquation
from tutor.maths.precise import mp
from tutor.questions.deflections.marking.bars import bars_of
from tutor.questions.deflections.rigid_bar import RigidBar
from tutor.statics.elasticity import Elasticity, movements

TURN = "theta"
SLOPE_IS_THETA = "θ is a slope"  # the topic of a working in which θ is a rod's angle, and not the bar's turn
TURN_IN_EQUATIONS = "θ in equations"
LARGEST_TURN = 5  # degrees; a greater angle is no small turn

_AS_A_SLOPE = re.compile(r"(?:sin|cos) ?\(?(?:θ|theta)\b|(?:θ|theta) *= *(?:[^=\n]*= *)?(?P<angle>\d+)[\d.]* ?°")
_AS_A_FACTOR = re.compile(r"[\d)] ?×? ?(?:θ|theta)")
_TANGENT = re.compile(r"\btan ?(?:(θ|theta)\b|\((θ|theta)\))")
_RADIANS = re.compile(r"(?<=[\d)]) ?rad(?:ian)?s?\b")
_DEGREES = re.compile(r"(?<==) *(-?[\d.]+) ?°")
_MOVEMENT = re.compile(r"(?:[δΔdvy])(?P<point>.+?)[yv]?")
_HOOKES_LAW = re.compile(r" *\(?[FPNT] ?×? ?[Ll]\)? */ *\(?(?:E ?×? ?A|A ?×? ?E)\)? *")


def with_habits(text: str, vocabulary: Vocabulary) -> Vocabulary:
    slopes = (each for each in _AS_A_SLOPE.finditer(text) if int(each["angle"] or 90) >= LARGEST_TURN)
    shown = {SLOPE_IS_THETA: any(slopes), TURN_IN_EQUATIONS: _AS_A_FACTOR.search(text)}
    return vocabulary.with_topics({topic for topic in shown if shown[topic]})


def rephrased(text: str, vocabulary: Vocabulary) -> str:
    """The turn is a plain number of radians, and is as good as its tangent."""
    if not _has_a_turn(vocabulary) or not re.search(r"θ|theta|^ *=", text):
        return text
    text = _RADIANS.sub("", _TANGENT.sub("θ", text))
    return _DEGREES.sub(lambda angle: f" {angle[1]}/{degrees(1):.7f}", text)


def _has_a_turn(vocabulary: Vocabulary) -> bool:
    is_found = RigidBar.of(vocabulary.structure) is not None and TURN in vocabulary.facts.answers
    return is_found and SLOPE_IS_THETA not in vocabulary.habits.topics


def is_formula(side: str, vocabulary: Vocabulary) -> bool:
    """`FL/EA`"""
    is_in_symbols = any(map(vocabulary.is_symbol, "FPNT"))
    return bool(RigidBar.of(vocabulary.structure) and not is_in_symbols and _HOOKES_LAW.fullmatch(side))


def amended(lookup: Lookup, usual: Meanings, elasticity: Elasticity) -> Meanings:
    facts = lookup.directory.facts
    if not (bar := RigidBar.of(facts.structure)) or lookup.directory.is_symbol(lookup.name):
        return usual
    if lookup.text == "θ" and TURN in facts.answers:
        # A writer may count the turn either way round, unless their equations show which.
        signs = (1,) if TURN_IN_EQUATIONS in lookup.habits.topics else (1, -1)
        turns = (Meaning("plain", (TURN,), Interval.at(sign)) for sign in signs)
        return () if SLOPE_IS_THETA in lookup.habits.topics else tuple(turns)
    match = _MOVEMENT.fullmatch(lookup.text)
    if match and match["point"] in bar.body.joints and not any(each.kind == "length" for each in usual):
        return *_movements(match["point"], bar, facts, elasticity), *usual
    return usual


def _movements(point: str, bar: RigidBar, facts: Facts, elasticity: Elasticity) -> Iterator[Meaning]:
    """`δ_B`, how far a point of the bar rises or drops. Where that is just a rod's stretch, it goes with its force."""
    if not facts.determined.issuperset(rod.name for rod in bar.rods):
        return
    bars = bars_of(elasticity, facts)
    stretches = {
        name: bars[name].flexibility * facts.values[name] + bars[name].free_stretch
        for name in facts.structure.member_named
    }
    drop = abs(float(movements(facts.structure, {name: mp.mpf(each) for name, each in stretches.items()})[point][1]))
    for rod in (each for each in bar.rods if each.joint == point):
        if Interval.at(drop).widened(1e-6 * drop).holds(abs(bars[rod.name].flexibility * facts.values[rod.name])):
            yield from (Meaning("length", (rod.name,), Interval.at(s * bars[rod.name].flexibility)) for s in (1, -1))
            return
    if len(bar.laws) == 1 and facts.values.get(TURN):
        yield from (Meaning("length", (TURN,), Interval.at(s * drop / abs(facts.values[TURN]))) for s in (1, -1))
    else:
        yield from (Meaning("length", factor=Interval.at(s * drop).widened(THREE_FIGURES * drop)) for s in (1, -1))


def incompatible(false: FalseEquation) -> Finding | None:
    """A false ratio between rods, as in `F_CF = 2 F_BE`, has no load in it and so is no equation of equilibrium."""
    relation, facts = false.relation, false.beliefs.facts
    if not (RigidBar.of(facts.structure) and facts.classification.redundants) or false.beliefs.law:
        return None
    is_of_rods = len(relation.keys) > 1 and not any(key in facts.structure.reaction_names for key in relation.keys)
    is_open = any(key not in false.beliefs.forces for key in relation.keys[1:])
    return wrong("rods-incompatible") if is_of_rods and is_open and not has_constant(relation) else None
