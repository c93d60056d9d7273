"""Lines that are about one of the loads, under a name that usually stands for the resultant."""

import re
from dataclasses import dataclass, replace
from math import atan2, degrees

from tutor.marking.beliefs.beliefs import Beliefs, Definition, OpenChain
from tutor.marking.findings import CORRECT, NOTE
from tutor.marking.judging.context import Context, Judge, Judged
from tutor.marking.judging.definitions import unknown
from tutor.marking.statements import IN_WORDS, Announcement, Chain, Side
from tutor.marking.values.intervals import Interval
from tutor.marking.values.meanings import Meaning, Meanings
from tutor.marking.values.terms import has_a_number
from tutor.maths import tree
from tutor.maths.tree import Name
from tutor.statics.structure import Structure

PART_OF_A_LOAD = re.compile(r"(?i)triang|rectang|trapez|uniform|\bU[DV]L\b|\bpart\b")


@dataclass(frozen=True)
class OfOneLoad(Announcement):
    """The words on a `line` name a part of the loading, as in `Triangle: resultant = 6 kN`."""

    line: int = 0


def is_of_one_load(text: str) -> bool:
    """A part that is named after the value counts only as in `x = 6 m to the centroid of the rectangle`."""
    before, _, after = text.partition("=")
    return bool(PART_OF_A_LOAD.search(before)) or any(
        map(PART_OF_A_LOAD.match, re.split(r"\b(?:of|for) the ", after)[1:])
    )


def without_its_name(chain: Chain, beliefs: Beliefs, context: Context, as_usual: Judge) -> Judged:
    return as_usual(replace(chain, sides=(Side(Name(IN_WORDS)), *chain.sides[1:])), beliefs, context)


def has_a_resultant(beliefs: Beliefs) -> bool:
    """Until the writer has one, θ is not its angle."""
    return "R" in beliefs.forces or {"R_x", "R_y"} <= beliefs.forces.keys()


def is_its_direction(meanings: Meanings) -> bool:
    return any(each.keys == ("theta_R",) for each in meanings)


def as_the_angle_of_a_load(name: str, chain: Chain, beliefs: Beliefs, line: int) -> Judged | None:
    """`θ = 20°`, if some load is at that angle to an axis."""
    if has_a_resultant(beliefs) or any(tree.names_in(side.expr) for side in chain.sides[1:]):
        return None
    written = [beliefs.value_stated(side.expr, angle=True).size() for side in chain.sides[1:]]
    for bearing in bearings_of_the_loads(beliefs.facts.structure):
        for angle in (bearing, bearing % 90, -bearing % 90, -bearing % 360):
            if all(each.widened(1e-6).holds(angle) for each in written):
                definition = Definition(Meaning("angle", factor=Interval.at(angle)), line, checked=True)
                return CORRECT, replace(beliefs.with_definition(name, definition), chain=None)
    return None


def with_an_unexplained_angle(chain: Chain, beliefs: Beliefs, context: Context, as_usual: Judge) -> Judged | None:
    """Of `R_x = 50 cos θ − 20 = 50(0.8) − 20`, only the sides without θ are judged."""
    subject, *others = chain.sides
    angles = [name for side in others for name in _unexplained_angles(side, beliefs)]
    if not angles or has_a_resultant(beliefs):
        return None
    if kept := [side for side in others if not _unexplained_angles(side, beliefs)]:
        return as_usual(replace(chain, sides=(subject, *kept)), beliefs, context)
    finding = unknown(angles[0], beliefs) if has_a_number(*(side.expr for side in others)) else NOTE
    return finding, replace(beliefs, chain=OpenChain(subject.expr, subject.expr))


def bearings_of_the_loads(structure: Structure) -> list[float]:
    directions = (load.direction.floats for load in structure.loads if not load.is_couple)
    return [degrees(atan2(up, across)) % 360 for across, up in directions]


def _unexplained_angles(side: Side, beliefs: Beliefs) -> list[str]:
    names = [] if isinstance(side.expr, Name) else tree.names_in(side.expr)
    return [name for name in names if is_its_direction(beliefs.meanings(name))]
