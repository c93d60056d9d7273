"""A truss on a sheet: its bars, pins and names, and the arrows of the forces at its joints."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from statistics import median

from tutor.figures.lettering import Lettering, Words
from tutor.figures.marks import Marks, page_direction
from tutor.figures.placement import around, beside
from tutor.figures.plane import Segment, clearance, corners_of, crossing, dot, heading, unit
from tutor.figures.scene import Colour, Disc, Path, Pen
from tutor.figures.sheet import WIDEST, Sheet
from tutor.maths.tree import Name
from tutor.statics.geometry import Direction, Incline
from tutor.statics.structure import Member, Structure

PIN = 2.1
ARROW = 27
SLOPING_ARROW = 40
TALLEST = 440
BAR = Pen("ink", 1.5)
FAINT_BAR = Pen("faint", 1.0)


@dataclass(frozen=True)
class Arrow:
    """A force to draw. Unknown ones are blue with an open head."""

    joint: str
    direction: Direction
    words: tuple[Words, ...]
    unknown: bool = False
    inclines: tuple[Incline, ...] = ()
    member: Member | None = None

    @property
    def colour(self) -> Colour:
        return "blue" if self.unknown else "ink"

    def draw(self, sheet: Sheet, near: complex, far: complex, pushing: bool) -> None:
        """Between a point at the joint and one away from it, with the label at the free end."""
        sheet.arrow(*((far, near) if pushing else (near, far)), Pen(self.colour, 1.1), hollow=self.unknown)
        lettering, ray = Lettering.of(*self.words), unit(far - near)
        shaft = ((near + far) / 2, far)
        spots = around(lettering, far, ray, 2.2) + beside(lettering, shaft, 1j, 3.6, cost=5)
        if self.member:
            spots += beside(lettering, (near, far), 1j, 3.6, turned=True, cost=9)
        sheet.label(lettering, far - 3 * ray, spots, self.colour, turn=2, on_a_guide=0)


def scales(structure: Structure, size: complex, bar: float, extra: Iterable[complex] = ()) -> tuple[float, float]:
    """The scale that fits `size`, raised until a usual member is `bar` long; and the greatest that fits a page."""
    at = {name: complex(*point) for name, point in structure.floats.items()}
    low, high = corners_of([*at.values(), *extra])
    width, height = (max(part, structure.extent * 1e-6) for part in ((high - low).real, (high - low).imag))
    greatest = min((WIDEST - 60) / width, TALLEST / height)
    usual = median(abs(at[member.ends[0]] - at[member.ends[1]]) for member in structure.members)
    return min(greatest, max(min(size.real / width, size.imag / height), bar / usual)), greatest


class Drawing:
    def __init__(self, structure: Structure, scale: float, digits: int) -> None:
        self.structure, self.scale = structure, scale
        self.sheet = Sheet()
        self.marks = Marks(self.sheet, digits)
        self._corner = complex(*(low for low, _ in structure.bounds))
        self.at = {name: self.point(point) for name, point in structure.floats.items()}
        self.middle = sum(self.at[joint] for joint in structure.joints) / len(structure.joints)
        self.taken: dict[str, list[complex]] = {name: [] for name in self.at}  # directions in use from each point
        self._lanes: dict[tuple[str, complex], int] = {}

    def point(self, position: Iterable[float]) -> complex:
        return (complex(*position) - self._corner) * self.scale

    def segment(self, member: Member) -> Segment:
        return self.at[member.ends[0]], self.at[member.ends[1]]

    def bars(self, members: Iterable[Member], pen: Pen | Callable[[Member], tuple[Pen, ...]] = BAR) -> None:
        """Each is drawn with one pen or several in turn. A bar breaks where it passes behind an earlier one."""
        drawn: list[Segment] = []
        for member in sorted(members, key=lambda member: min(end.real for end in self.segment(member))):
            start, end = segment = self.segment(member)
            along = unit(end - start)
            self.taken[member.ends[0]].append(along)
            self.taken[member.ends[1]].append(-along)
            drawn = [other for other in drawn if max(other[0].real, other[1].real) >= min(start.real, end.real)]
            crossings = [(point, other) for other in drawn if (point := crossing(segment, other)) is not None]
            stops = [start]
            for point, other in sorted(crossings, key=lambda entry: abs(entry[0] - start)):
                gap = along * min(8, 3.4 / abs(dot(along * 1j, unit(other[1] - other[0]))))
                stops += [point - gap, point + gap]
            pieces = zip(stops[::2], [*stops, end][1::2], strict=True)
            kept = tuple(piece for piece in pieces if dot(piece[1] - piece[0], along) > 0)
            for stroke in (pen,) if isinstance(pen, Pen) else pen(member):
                self.sheet.add(Path(kept, stroke, "bar"))
            drawn.append(segment)

    def pins(self, joints: Iterable[str], colour: Colour = "ink") -> None:
        for joint in joints:
            self.sheet.add(Disc(self.at[joint], PIN, Pen(colour, 0.8)))

    def names(self, points: Iterable[str], colour: Colour = "ink") -> None:
        """Call this last, so that each name knows which way is clear."""
        for name in points:
            outward = unit(self.at[name] - self.middle)
            ways = (heading(degrees) for degrees in range(0, 360, 15))
            way = max(ways, key=lambda w: min(60, clearance(w, self.taken[name])) + 12 * dot(w, outward))
            lettering = Lettering.of([Name(name)], size=9.5)
            spots = around(lettering, self.at[name], way, PIN + 1.8)
            self.sheet.label(lettering, self.at[name], spots, colour)

    def member_labels(self, words: Mapping[Member, tuple[Words, Colour]], size: float, turned: bool) -> None:
        for member, (text, colour) in words.items():
            start, end = segment = self.segment(member)
            lettering, middle = Lettering.of(text, size=size), (start + end) / 2
            spots = beside(lettering, segment, middle - self.middle + 0.01j, 2.8, turned and lettering.width > 8)
            self.sheet.label(lettering, middle, spots, colour, turn=3)

    def arrows(self, arrows: Collection[Arrow]) -> None:
        """Loads and reactions, each on whichever side of its joint is clearer."""
        for arrow in arrows:
            joint, way = self.at[arrow.joint], page_direction(arrow.direction)
            taken, outward = self.taken[arrow.joint], unit(joint - self.middle)
            # What holds the truss up is drawn underneath it.
            liking = 9 * outward - 8j * (way.imag > 0.99)
            ray = max(
                (-way, way), key=lambda r: min(35, clearance(r, taken)) + dot(r, liking) + 6 * self._open(joint, r)
            )
            start = joint + ray * (PIN + 0.6) + self.sidestep(arrow.joint, ray)
            length = SLOPING_ARROW if arrow.inclines else ARROW
            arrow.draw(self.sheet, start, start + ray * length, pushing=ray != way)
            for incline in arrow.inclines:
                # At the free end, the mark is clear of the truss.
                self.marks.slope(start + ray * length, -ray, incline, length * 0.8)

    def _open(self, joint: complex, ray: complex) -> bool:
        reach = (joint + ray, joint + ray * (ARROW + 16))
        return not any(crossing(reach, self.segment(member)) for member in self.structure.members)

    def sidestep(self, joint: str, ray: complex) -> complex:
        """Claim a direction from a joint. If something lies there already, the offset that clears it."""
        crowded = clearance(ray, self.taken[joint]) < 9
        self.taken[joint].append(ray)
        if not crowded:
            return 0
        key = joint, complex(round(ray.real, 1), round(ray.imag, 1))
        lane = self._lanes[key] = self._lanes.get(key, 0) + 1
        side = max(
            (1j, -1j),
            key=lambda s: (
                clearance(ray * unit(1 + s), self.taken[joint]) + dot(ray * s, self.at[joint] - self.middle) / 1e3
            ),
        )
        return ray * side * 6.5 * lane + ray * 3
