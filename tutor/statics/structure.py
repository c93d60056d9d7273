"""The model: named points, two-force members, supports and loads."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from tutor.maths.number import Number
from tutor.statics.geometry import Direction, Sample, Vector


@dataclass(frozen=True, eq=False)
class Member:
    name: str  # of its force: F_AB, or S1
    label: str  # as the exercise writes it: AB, L1-U2, or S1
    ends: tuple[str, str]
    direction: Direction  # from the first end to the second
    is_cable: bool = False

    @property
    def is_named(self) -> bool:
        return self.name == self.label

    def other_end(self, joint: str) -> str:
        return self.ends[joint == self.ends[0]]


@dataclass(frozen=True, eq=False)
class Force:
    """A force at a joint, positive along `direction`. Loads have a size; the others have a name to solve for."""

    kind: Literal["member", "reaction", "load"]
    joint: str
    direction: Direction
    name: str = ""
    size: Number | None = None
    member: Member | None = None
    is_couple: bool = False


@dataclass(frozen=True)
class Support:
    kind: Literal["pin", "roller", "link", "cable"]
    joint: str
    reactions: tuple[Force, ...]
    anchor: str | None = None


@dataclass(frozen=True)
class Weight:
    """How a load came from a mass, in kg and m/s²."""

    load: Force
    mass: Number
    gravity: Number


@dataclass(frozen=True)
class Ray:
    """A line by which the exercise placed `joint`. Figures state it in place of coordinates."""

    joint: str
    origin: str
    direction: Direction
    length: Number | None = None


@dataclass(frozen=True, eq=False)
class Structure:
    points: Mapping[str, Vector]  # the joints, and anchor points that belong to no member
    members: tuple[Member, ...]
    supports: tuple[Support, ...] = ()
    loads: tuple[Force, ...] = ()
    weights: tuple[Weight, ...] = ()
    rays: tuple[Ray, ...] = ()

    @cached_property
    def members_at(self) -> dict[str, list[Member]]:
        found: dict[str, list[Member]] = {point: [] for point in self.points}
        for member in self.members:
            for end in member.ends:
                found[end].append(member)
        return {joint: members for joint, members in found.items() if members}

    @cached_property
    def joints(self) -> tuple[str, ...]:
        return tuple(self.members_at)

    @cached_property
    def reactions(self) -> tuple[Force, ...]:
        return tuple(reaction for support in self.supports for reaction in support.reactions)

    @cached_property
    def forces_at(self) -> dict[str, list[Force]]:
        """Everything that acts on each pin. Members pull, so tension is positive."""
        found: dict[str, list[Force]] = {joint: [] for joint in self.joints}
        for reaction in self.reactions:
            found[reaction.joint].append(reaction)
        for member in self.members:
            for end, direction in zip(member.ends, (member.direction, member.direction.opposite), strict=True):
                found[end].append(Force("member", end, direction, member.name, member=member))
        for load in self.loads:
            found[load.joint].append(load)
        return found

    @cached_property
    def member_named(self) -> dict[str, Member]:
        return {member.name: member for member in self.members}

    @cached_property
    def unknowns(self) -> dict[str, int]:
        """The name of every force to solve for, with its place in the exercise."""
        names = [*self.member_named, *(reaction.name for reaction in self.reactions)]
        return {name: place for place, name in enumerate(names)}

    @cached_property
    def samples(self) -> dict[str, Sample]:
        return {name: tuple(part.sample for part in point) for name, point in self.points.items()}

    @cached_property
    def floats(self) -> dict[str, tuple[float, ...]]:
        return {name: tuple(map(float, point)) for name, point in self.samples.items()}

    @cached_property
    def bounds(self) -> tuple[tuple[float, float], ...]:
        """The least and greatest coordinate of the joints along each axis."""
        return tuple((min(axis), max(axis)) for axis in zip(*(self.floats[j] for j in self.joints), strict=True))

    @cached_property
    def extent(self) -> float:
        return max(high - low for low, high in self.bounds)

    def point_at(self, position: Sample) -> str | None:
        """The joint at a position, if there is one."""
        near = self._grid.get(self._cell(position), ())
        tolerance = self.extent * 1e-30
        same = (j for j in near if all(abs(a - b) < tolerance for a, b in zip(self.samples[j], position, strict=True)))
        return next(same, None)

    @cached_property
    def _grid(self) -> dict[tuple[int, ...], list[str]]:
        grid: dict[tuple[int, ...], list[str]] = {}
        for joint in self.joints:
            grid.setdefault(self._cell(self.floats[joint]), []).append(joint)
        return grid

    def _cell(self, position: Sample) -> tuple[int, ...]:
        # The odd offset keeps round coordinates off the cells' edges.
        return tuple(round(float(part) / self.extent * 1e4 + 0.1234567) for part in position)
