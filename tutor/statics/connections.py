"""Ropes, springs and contacts: what joins parts to one another, or to the ground, besides pins and members."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from tutor.maths import functions
from tutor.maths.functions import PI
from tutor.maths.number import Number
from tutor.statics.geometry import ANTICLOCKWISE, Direction


class Hold(NamedTuple):
    """Where a force is applied: at a point of a body, or else on the pin or the particle there."""

    point: str
    body: str | None = None

    @property
    def place(self) -> str:
        return self.body or self.point


class Action(NamedTuple):
    """A force on `first`, and its opposite on `second`. The ground is None."""

    kind: Literal["rope", "contact"]
    name: str
    direction: Direction
    first: Hold | None
    second: Hold | None
    factor: Number | None = None
    touch: Direction | None = None


@dataclass(frozen=True, eq=False)
class Contact:
    """`normal` is the way that it pushes on `part`. With no `friction` it is smooth."""

    key: str
    part: Hold
    against: Hold | None
    normal: Direction
    friction: Number | None = None
    is_slot: bool = False
    # These two are for a case that is supposed.
    slip: int = 0  # the sign of its friction, where that is at its limit
    bears: tuple[str, ...] | None = None  # the contacts on one surface whose friction it stands for, if not its own
    is_spread: bool = False  # it stands for a whole surface, so where it acts is not known

    @property
    def normal_name(self) -> str:
        return f"N_{self.key}"

    @property
    def friction_name(self) -> str:
        return f"F_{''.join(self.bears or [self.key])}"

    @property
    def couple_name(self) -> str:
        return f"M_{self.key}"

    @property
    def tangent(self) -> Direction:
        return self.normal.to_the_right

    @property
    def has_a_friction_force(self) -> bool:
        return self.friction is not None and not self.slip and self.bears != ()

    def actions(self) -> Iterator[Action]:
        normal = Action("contact", self.normal_name, self.normal, self.part, self.against, touch=self.normal)
        yield normal
        if self.slip and self.friction:
            yield normal._replace(
                direction=self.tangent if self.slip > 0 else self.tangent.opposite, factor=self.friction
            )
        if self.has_a_friction_force:
            yield normal._replace(name=self.friction_name, direction=self.tangent)
        if self.is_spread:
            yield normal._replace(name=self.couple_name, direction=ANTICLOCKWISE, touch=None)


@dataclass(frozen=True)
class RopeSpan:
    """Between two of a rope's points. A pulley's equal pulls have no moment about its axle, so they act there."""

    name: str
    ends: tuple[str, str]
    holds: tuple[Hold | None, Hold | None]
    direction: Direction
    factor: Number | None = None  # of the named tension, where the rope is about to slip on a drum


@dataclass(frozen=True)
class Drum:
    """A rough fixed one, between two tensions. The `wrap` is in degrees."""

    point: str
    friction: Number
    wrap: Number
    tensions: tuple[str, str]
    long_way: bool = False  # the rope goes round the far side, and so crosses itself

    @property
    def radians(self) -> Number:
        return self.wrap * PI / 180

    @property
    def ratio(self) -> Number:
        """The most that one tension can be of the other."""
        return functions.exp(self.friction * self.radians)


@dataclass(frozen=True, eq=False)
class Rope:
    key: str
    points: tuple[str, ...]
    spans: tuple[RopeSpan, ...]
    sides: tuple[int, ...]  # at each point: 1 where it turns left round a pulley, −1 right, and else nought
    drums: tuple[Drum, ...] = ()
    length: Number | None = None

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(span.name for span in self.spans))

    def drum_at(self, point: str) -> Drum | None:
        return next((each for each in self.drums if each.point == point), None)

    def actions(self) -> Iterator[Action]:
        return (Action("rope", span.name, span.direction, *span.holds, span.factor) for span in self.spans)


@dataclass(frozen=True, eq=False)
class Spring:
    """Its length fixes its force, so it acts as a pair of loads."""

    name: str
    ends: tuple[str, str]
    stiffness: Number
    free: Number
    length: Number

    @property
    def tension(self) -> Number:
        return self.stiffness * (self.length - self.free)
