"""The geometry of a rope: which way it passes each pulley, its tangents, its wrap, and where a free pulley rests."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from tutor.maths import functions
from tutor.maths.number import ZERO, Number
from tutor.statics.connections import Rope
from tutor.statics.geometry import DOWN, Direction, Vector, cross, difference, dot_product, vector_product
from tutor.statics.structure import Structure


def side_of_turn(before: Vector, at: Vector, after: Vector) -> int:
    """1 to the left, −1 to the right, and nought if it goes straight on or straight back."""
    turn: Number = cross(difference(at, before), difference(after, at))
    return turn.sign


def tangent(start: Vector, end: Vector, offset: Number) -> Direction | None:
    """`offset` is the end's radius less the start's, each signed by its side. None if the two pulleys overlap."""
    span = difference(end, start)
    if not offset:
        return Direction.of(span)
    square = dot_product(span, span) - offset * offset
    if square.sign <= 0:
        return None
    straight = functions.sqrt(square)
    return Direction.of((straight * span[0] + offset * span[1], straight * span[1] - offset * span[0]))


def wrap(arriving: Direction, leaving: Direction, side: int) -> Number:
    """In degrees. With a `side`, it may be more than half a turn."""
    first, second = ((*each.unit, ZERO)[:3] for each in (arriving, leaving))
    normal, along = vector_product(first, second), dot_product(first, second)
    across = abs(normal[2]) if len(arriving.unit) == 2 else functions.sqrt(dot_product(normal, normal))
    acute = functions.atan(across / abs(along)) if along else Number.of(90)
    turn = acute if along.sign >= 0 else Number.of(180) - acute
    return Number.of(360) - turn if side * normal[2].sign < 0 else turn


@dataclass(frozen=True)
class RopePath:
    """The centres that a rope passes, with their radii and the side of each. Its points are counted from nought."""

    centres: tuple[Vector, ...]
    radii: tuple[Number, ...]
    sides: tuple[int, ...]
    long_way: frozenset[int] = frozenset()  # where it goes round the far side, and so crosses itself

    def leaving(self, at: int) -> Direction | None:
        start, end = (self.radii[each] * self.sides[each] for each in (at, at + 1))
        return tangent(self.centres[at], self.centres[at + 1], end - start)

    def wrap_at(self, at: int) -> Number | None:
        """Less than a whole turn. None if the rope cannot run to the points on each side."""
        arriving, leaving = self.leaving(at - 1), self.leaving(at)
        if arriving is None or leaving is None:
            return None
        if self.radii[at]:
            return wrap(arriving, leaving, self.sides[at])
        bend = wrap(arriving, leaving, 0)
        return Number.of(360) - bend if at in self.long_way else bend

    def the_long_way_round(self, at: int) -> "RopePath":
        sides = (*self.sides[:at], -self.sides[at], *self.sides[at + 1 :])
        return replace(self, sides=sides, long_way=self.long_way | {at})


def span_lengths(rope: Rope, points: Mapping[str, Vector]) -> list[Number]:
    spans = (difference(points[end], points[start]) for start, end in pairwise(rope.points))
    return [functions.sqrt(dot_product(span, span)) for span in spans]


@dataclass(frozen=True)
class RunningPulley:
    """One that hangs freely on a rope of known length. It rests `run` across from the end `near`, and `drop` below."""

    rope: Rope
    near: str
    across: Number  # between the rope's ends
    rise: Number
    slope: Number
    run: Number
    drop: Number
    position: Vector


def running_pulley(rope: Rope, structure: Structure) -> RunningPulley | None:
    """Nothing else acts across, so both parts of the rope have one slope."""
    if len(rope.points) != 3 or not rope.length or rope.drums or structure.dimension != 2:
        return None
    pulley = rope.points[1]
    others = [force for force in structure.forces_at.get(pulley, ()) if force.name != rope.key]
    if pulley not in structure.particles or not all(each.size and each.direction.unit == DOWN.unit for each in others):
        return None
    near, far = sorted(rope.points[::2], key=lambda end: structure.floats[end][0])
    across, rise = difference(structure.points[far], structure.points[near])
    square = rope.length * rope.length - across * across
    if not across or square.sign <= 0:
        return None
    slope = functions.sqrt(square) / across
    run = (across - rise / slope) / 2
    x, y = structure.points[near]
    return RunningPulley(rope, near, across, rise, slope, run, run * slope, (x + run, y - run * slope))
