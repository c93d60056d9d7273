"""A distance whose words or sign say where it lies, as in "6 m to the right of A"."""

import re
from dataclasses import dataclass, replace
from math import copysign

from tutor.marking.beliefs.beliefs import Belief, Beliefs
from tutor.marking.findings import CARRIED, CORRECT, wrong
from tutor.marking.judging.context import Judged
from tutor.marking.names.vocabulary import Vocabulary
from tutor.marking.statements import Announcement, Chain
from tutor.marking.values.calculator import is_stated
from tutor.marking.values.intervals import Interval
from tutor.marking.values.rounding import THREE_FIGURES
from tutor.maths import tree
from tutor.questions.resultants.marking.totals import NEGLIGIBLE, Totals

_WAYS = {"right": (1, 0), "left": (-1, 0), "above": (0, 1), "below": (0, -1)}
# The end of `x = 6 m from A`, or of `y = 2 m below point B`
_FROM_A_POINT = re.compile(
    r"(?<![\w.])(?:d|[xy](?:_?R)?) *=[^;]*\d ?(?:mm|m|ft|in)\.?[ ,(]+(?:measured )?"
    r"(?:from|(?:(?:to|on) the )?(?P<way>left|right)(?: side)? of|(?P<height>above|below)) "
    r"(?:the origin|(?:point |end )?(?P<point>[A-Z]\d*))(?![\w'])"
)


@dataclass(frozen=True)
class DistanceFrom(Announcement):
    """Where the words on a `line` measure to the line of action from, and which way, if they say."""

    point: str = ""
    way: tuple[int, int] | None = None
    line: int = 0


def distance_from(text: str, vocabulary: Vocabulary) -> DistanceFrom | None:
    match = _FROM_A_POINT.search(text)
    if match is None:
        return None
    origin = next((name for name, place in vocabulary.structure.floats.items() if not any(place)), "")
    point = vocabulary.point(match["point"] or origin)
    if point is None:
        return None
    return DistanceFrom(point, _WAYS.get(match["way"] or match["height"]))


def judge_distance(distance: Interval, said: DistanceFrom, totals: Totals, beliefs: Beliefs) -> Judged | None:
    """None if it may be to one load, as it may until there is a resultant. `totals` are the writer's own."""
    size = distance.size().widened(THREE_FIGURES * abs(distance.value))  # it comes of a rounded force and moment
    if any(map(size.holds, _distances(said, replace(totals, values=beliefs.facts.truth)))):
        finding = CORRECT
    elif any(map(size.holds, _distances(said, totals))):
        finding = CARRIED
    elif beliefs.forces.keys().isdisjoint(("R", "R_x", "R_y")):
        return None
    else:
        finding = wrong("false-line")
    tainted = finding != CORRECT
    if "x_R" in beliefs.facts.values:
        value = distance if tainted else beliefs.facts.truth["x_R"]
        beliefs = beliefs.with_force("x_R", Belief(value, tainted, (1,), beliefs.body.number, said.line, True))
    return finding, replace(beliefs, has_slipped=beliefs.has_slipped or tainted)


def is_on_the_wrong_side(name: str, chain: Chain, totals: Totals, beliefs: Beliefs) -> bool:
    """With no equation to show which way it was drawn, a negative x or y is a coordinate."""
    written, earlier = chain.sides[-1].expr, beliefs.chain
    is_outright = len(chain.sides) == 2 and not chain.continues and is_stated(written) and not tree.names_in(written)
    is_worked = earlier is not None and name in tree.names_in(tree.Sum((earlier.subject, earlier.last)))
    if name not in ("x", "X", "y") or not is_outright or is_worked or totals.facts.structure.dimension != 2:
        return False
    value = beliefs.value_stated(written)
    across, up = (part.value for part in totals.force)
    rate = -across if name == "y" else up
    if value.high >= 0 or abs(rate) < NEGLIGIBLE:
        return False
    coordinates = [moment / rate for moment in totals.moments_about_landmarks]
    return not any(map(value.holds, coordinates)) and any(map(value.size().holds, coordinates))


def _distances(said: DistanceFrom, totals: Totals) -> list[float]:
    """Along the way that is said; or else square to the line, across and up. The writer's signs may be either way."""
    true, centre = replace(totals, values=totals.facts.truth), totals.centre
    across, up = (copysign(own.value, part.value) for own, part in zip(totals.force, true.force, strict=True))
    about_the_centre = copysign(totals.moment_in_the_plane(centre).value, true.moment_in_the_plane(centre).value)
    (x, y), (centre_x, centre_y) = (totals.facts.structure.floats[each] for each in (said.point, centre))
    moment = about_the_centre + (centre_x - x) * up - (centre_y - y) * across
    if said.way:
        rate = said.way[0] * up - said.way[1] * across
        return [moment / rate] if abs(rate) > NEGLIGIBLE else []
    return [abs(moment / part) for part in (totals.size.value, across, up) if abs(part) > NEGLIGIBLE]
