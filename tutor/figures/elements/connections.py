"""Ropes on their pulleys, and coils."""

from collections.abc import Sequence
from itertools import pairwise

from tutor.figures.canvas.lettering import Lettering, Words
from tutor.figures.canvas.placement import around, beside
from tutor.figures.canvas.plane import Segment, arc, dot, turn, unit
from tutor.figures.canvas.scene import Path, Pen
from tutor.figures.elements.contacts import draw_contact, friction_words, label_near
from tutor.figures.elements.dimensions import length_written
from tutor.figures.elements.drawing import Drawing
from tutor.figures.elements.particles import faces_of
from tutor.figures.elements.support_symbols import draw_ground, join_the_ground
from tutor.maths.number import ZERO
from tutor.maths.tree import Name, measured
from tutor.maths.units import INTENSITY, Units
from tutor.maths.writing import readably
from tutor.statics.connections import Rope, Spring
from tutor.statics.written_slopes import angle_written

ROPE = Pen("ink", 0.8)
TOKEN = 5.5  # points; the radius drawn for a pulley that has none
DRUM = 11  # the same for a rough drum
SHEAVE = 4.5  # by which each further sheave of a pulley is larger
COILS, COIL = 7, 3.6


def draw_connections(drawing: Drawing, units: Units, digits: int) -> None:
    structure = drawing.structure
    for rope in structure.ropes:
        _rope(drawing, rope, units.length, digits)
    for spring in structure.springs:
        _spring(drawing, spring, units, digits)
    grounds = [each for contact in structure.contacts for each in draw_contact(drawing, contact, digits)]
    if structure.dimension == 2:
        join_the_ground(drawing, grounds)


def hang_the_ends(drawing: Drawing) -> None:
    """A pulley is drawn with some size, so a level or plumb end of its rope is moved out to its rim, to stay so."""
    structure = drawing.structure
    for rope in (each for each in structure.ropes if len(each.spans) > 1):
        radii = _radii(drawing, rope)
        for end, pulley, radius, span in ((0, 1, radii[1], rope.spans[0]), (-1, -2, radii[-2], rope.spans[-1])):
            point = rope.points[end]
            is_free = sum(each.points.count(point) for each in structure.ropes) == 1 and not structure.bodies_at(point)
            is_free = is_free and point not in structure.members_at and not faces_of(structure, point)
            if is_free and span.direction.is_axis and rope.points[pulley] not in structure.pulleys:
                drawing.at[point] -= radius * drawing.view.way(span.direction) * 1j


def _radii(drawing: Drawing, rope: Rope) -> list[float]:
    """Signed by the side that the rope turns to. Each further visit to a pulley takes a larger sheave."""
    found, at = [0.0], [drawing.at[point] for point in rope.points]
    for index, point in enumerate(rope.points[1:-1], 1):
        turn = dot(unit(at[index] - at[index - 1]) * 1j, unit(at[index + 1] - at[index]))
        side = 1 if turn > 1e-6 else -1
        drum = rope.drum_at(point)
        if drum and drum.long_way:
            side = -side
        token = (DRUM if drum else TOKEN) + SHEAVE * rope.points[1:index].count(point)
        found.append(side * (float(drawing.structure.pulleys.get(point, ZERO)) * drawing.scale or token))
    return [*found, 0.0]


def _tangents(drawing: Drawing, rope: Rope, radii: Sequence[float]) -> list[Segment]:
    """The straight lengths of a rope."""
    straights: list[Segment] = []
    for (start, end), (first, last) in zip(pairwise(rope.points), pairwise(radii), strict=True):
        span = drawing.at[end] - drawing.at[start]
        way = unit(span * complex(max(0.0, abs(span) ** 2 - (last - first) ** 2) ** 0.5, first - last))
        straights.append((drawing.at[start] - first * way * 1j, drawing.at[end] - last * way * 1j))
        drawing.taken[start].append(way)
        drawing.taken[end].append(-way)
    straights[0] = drawing.leaving(rope.points[0], *straights[0]), straights[0][1]
    straights[-1] = straights[-1][0], drawing.leaving(rope.points[-1], *straights[-1][::-1])
    return straights


def _rope(drawing: Drawing, rope: Rope, unit_name: str, digits: int) -> None:
    sheet, radii = drawing.sheet, _radii(drawing, rope)
    straights = _tangents(drawing, rope, radii)
    sheet.add(Path(tuple(straights), ROPE, "bar"))
    for point, radius, (before, after) in zip(rope.points[1:], radii[1:], pairwise(straights), strict=False):
        centre, drum = drawing.at[point], rope.drum_at(point)
        sheet.line(arc(centre, abs(radius), 1, 360), Pen("ink", 0.5), "bar")
        meets, leaves = unit(before[1] - centre), unit(after[0] - centre)
        sweep = turn(meets, leaves) % 360 if radius > 0 else -(turn(leaves, meets) % 360)
        sheet.line(arc(centre, abs(radius), meets, sweep), ROPE, "bar")
        drawing.rims[point] = max(abs(radius), drawing.rims.get(point, 0))
        away = unit(unit(before[1] - before[0]) - unit(after[1] - after[0]))
        if drum:
            sheet.add(Path((arc(centre, abs(radius), 1, 360),), Pen("shade", 0.1), "face", "faint"))
            wrap: Words = [Name("beta"), " = ", angle_written(drum.wrap, digits)]
            lettering = Lettering.of(friction_words(drum.friction, digits), wrap, size=8.5)
            sheet.label(lettering, centre, around(lettering, centre, away, abs(radius) + 4))
            drawing.taken[point].append(away)
        elif point not in drawing.structure.joints and rope.points.index(point, 1) == straights.index(after):
            _bracket(drawing, point, away, abs(radius) + SHEAVE * rope.points[1:-1].count(point))
        if point in drawing.structure.pulleys:
            size = length_written(drawing.structure.pulleys[point], unit_name, digits)
            label_near(drawing, [Name("r"), " = ", size], centre, away, abs(radius) + 3)
    for end, segment in ((rope.points[0], straights[0][::-1]), (rope.points[-1], straights[-1])):
        if end not in rope.points[1:-1]:
            _anchor(drawing, end, unit(segment[1] - segment[0]))
    for name in rope.names:
        lengths = (each for each, span in zip(straights, rope.spans, strict=True) if span.name == name)
        own = max(lengths, key=lambda each: abs(each[1] - each[0]))
        lettering, middle = Lettering.of([Name(name)], size=9), sum(own) / 2
        sheet.label(lettering, middle, beside(lettering, own, middle - drawing.middle + 0.01, 3), "blue", turn=3)


def _bracket(drawing: Drawing, point: str, away: complex, reach: float) -> None:
    """A fixed pulley hangs from the nearest of a ceiling, a wall or a floor."""
    way = max((1j, -1, 1, -1j), key=lambda each: dot(each, away) + 0.35 * each.imag)
    end = drawing.at[point] + way * (reach + 3)
    drawing.sheet.line((drawing.at[point], end), Pen("ink", 1.2))
    draw_ground(drawing.sheet, end, way)
    drawing.taken[point] += [way, way * unit(1 + 0.8j), way * unit(1 - 0.8j)]


def _anchor(drawing: Drawing, point: str, way: complex) -> None:
    if point not in drawing.structure.joints:
        square = max((1j, -1, 1, -1j), key=lambda each: dot(each, way))
        draw_ground(drawing.sheet, drawing.at[point], square, 0.8)
        drawing.taken[point] += [square, square * 1j, square * -1j]
        drawing.rims[point] = 2


def _spring(drawing: Drawing, spring: Spring, units: Units, digits: int) -> None:
    first, last = (drawing.at[point] for point in spring.ends)
    start, end = drawing.leaving(spring.ends[0], first, last), drawing.leaving(spring.ends[1], last, first)
    way, coiled = unit(end - start), min(0.6 * abs(end - start), 50)
    begins = (start + end) / 2 - way * coiled / 2
    zigzag = (
        begins + way * complex(coiled * (index + 0.5) / (2 * COILS), COIL * (-1) ** index) for index in range(2 * COILS)
    )
    drawing.sheet.line((start, begins, *zigzag, begins + way * coiled, end), ROPE, "bar")
    for point, outward in zip(spring.ends, (-way, way), strict=True):
        drawing.taken[point].append(-outward)
        _anchor(drawing, point, outward)
    stiffness = measured(
        readably(spring.stiffness, digits), None if spring.stiffness.symbols else units.name_of(INTENSITY)
    )
    lettering = Lettering.of(
        [Name("k"), " = ", stiffness], ["free length ", length_written(spring.free, units.length, digits)], size=8.5
    )
    drawing.sheet.label(lettering, (start + end) / 2, beside(lettering, (start, end), 1j + 0.1, COIL + 3))
