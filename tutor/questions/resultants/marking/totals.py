"""What the loads come to, in floating point: truly, or from the writer's own values."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import atan2, degrees, hypot

from tutor.marking.facts.facts import Facts
from tutor.marking.values.intervals import Interval, total
from tutor.statics.geometry import axes
from tutor.statics.laws import Moments

Centres = tuple[tuple[str, ...], ...]  # each is a point, or the two ends of an axis
NEGLIGIBLE = 1e-9


@dataclass(frozen=True)
class Totals:
    facts: Facts
    about: Centres
    values: Mapping[str, Interval]

    @property
    def centre(self) -> str:
        """The point that moments are about, unless another is named."""
        return self.about[0][0] if self.about else self.facts.structure.joints[0]

    @property
    def force(self) -> list[Interval]:
        return [self.values[f"R_{axis}"] for axis in axes(self.facts.structure.dimension)]

    @property
    def size(self) -> Interval:
        return Interval(*(hypot(*ends) for ends in zip(*(part.size() for part in self.force), strict=True)))

    @property
    def only_component(self) -> str | None:
        """Where the true resultant lies along an axis."""
        keys = [f"R_{axis}" for axis in axes(self.facts.structure.dimension)]
        own = [key for key in keys if abs(self.facts.values[key]) > NEGLIGIBLE]
        return own[0] if len(own) == 1 else None

    @property
    def bearing(self) -> float:
        """In the plane, anticlockwise from +x."""
        return degrees(atan2(self.force[1].value, self.force[0].value)) % 360

    def moment_in_the_plane(self, point: str) -> Interval:
        return self.values.get(f"MR_{point}") or Interval.at(moment_about(point, self.facts))

    @property
    def moments_about_landmarks(self) -> list[float]:
        """In the plane. A writer may measure from any centre, or from the first or the last joint."""
        joints = self.facts.structure.joints
        points = dict.fromkeys((*(centre[0] for centre in self.about), joints[0], joints[-1]))
        return [self.moment_in_the_plane(point).value for point in points]

    def moment_in_space(self, point: str) -> list[Interval]:
        """Empty unless it is among the answers."""
        return [self.values[key] for axis in "xyz" if (key := f"MR_{point}_{axis}") in self.values]

    @property
    def force_dot_moment(self) -> Interval | None:
        moment = self.moment_in_space(self.centre)
        return _dot(self.force, moment) if moment else None

    def worked_out(self, key: str) -> Interval | None:
        """An answer that comes from the components of the force and the moment."""
        if key == "R":
            return self.size
        if key == "theta_R":
            return Interval.at(self.bearing).widened(0.1)
        if key == "x_R" and self.force[1].value:
            x, y = self.facts.structure.floats[self.centre]
            across, up = self.force
            return self.moment_in_the_plane(self.centre).minus(across.scaled(y)).over(up).plus(Interval.at(x))
        if key in ("M_wrench", "pitch") and self.force_dot_moment and self.size.value:
            along = self.force_dot_moment.over(self.size)
            return along if key == "M_wrench" else along.over(self.size)
        return self._about_an_axis(key)

    def _about_an_axis(self, key: str) -> Interval | None:
        for ends in self.about:
            if len(ends) == 2 and key == f"MR_{''.join(ends)}" and (moment := self.moment_in_space(ends[0])):
                start, end = (self.facts.structure.floats[point] for point in ends)
                span = [far - near for near, far in zip(start, end, strict=True)]
                return _dot([Interval.at(part / hypot(*span)) for part in span], moment)
        return None

    def crossings(self) -> list[list[float]]:
        """In space, where the central axis meets each coordinate plane."""
        force, moment = ([part.value for part in each] for each in (self.force, self.moment_in_space(self.centre)))
        square = sum(part**2 for part in force)
        if not moment or square < NEGLIGIBLE:
            return []
        shift = [(force[at - 2] * moment[at - 1] - force[at - 1] * moment[at - 2]) / square for at in range(3)]
        nearest = [start + part for start, part in zip(self.facts.structure.floats[self.centre], shift, strict=True)]
        steps = [-nearest[at] / force[at] for at in range(3) if abs(force[at]) > NEGLIGIBLE]
        return [[start + step * part for start, part in zip(nearest, force, strict=True)] for step in steps]


def moment_about(point: str, facts: Facts) -> float:
    """In the plane."""
    law = Moments.about(facts.structure, point)
    return sum(float(law.sample(load)) * float(load.size or 0) for load in facts.structure.loads)


def _dot(first: Sequence[Interval], second: Sequence[Interval]) -> Interval:
    return total(one.times(other) for one, other in zip(first, second, strict=True))
