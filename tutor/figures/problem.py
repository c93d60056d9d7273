"""The problem figure: to scale, and enough to solve the problem from."""

from collections.abc import Collection
from functools import partial

from tutor.figures.dimensions import Dimensions, length_written
from tutor.figures.drawing import FAINT_BAR, Arrow, Drawing, scales
from tutor.figures.lettering import Lettering
from tutor.figures.placement import beside
from tutor.figures.plane import unit
from tutor.figures.scene import Disc, Pen, Scene
from tutor.figures.sheet import DASHED, fitted
from tutor.figures.strips import Strip, strips
from tutor.figures.supports import draw_support
from tutor.maths.tree import Name
from tutor.statics.geometry import Direction
from tutor.statics.structure import Structure


def problem_scenes(structure: Structure, loads: Collection[Arrow], unit: str, digits: int) -> list[Scene]:
    """One scene, or several for a truss too long for the page."""
    return [
        fitted(
            partial(_draw, structure, strip, loads, unit, digits), *(strip.scales or scales(structure, 190 + 100j, 50))
        )
        for strip in strips(structure, 30)
    ]


def _draw(structure: Structure, strip: Strip, loads: Collection[Arrow], unit: str, digits: int, scale: float) -> Scene:
    drawing = Drawing(structure, scale, digits)
    drawing.bars(strip.members)
    drawing.bars(strip.repeated, FAINT_BAR)
    drawing.pins(strip.joints)
    supports = [support for support in structure.supports if support.joint in strip.joints]
    for support in supports:
        draw_support(drawing, support)
    drawing.arrows([load for load in loads if load.joint in strip.joints])
    rays = [ray for ray in structure.rays if ray.joint in strip.joints or ray.joint not in structure.members_at]
    for ray in rays:
        _construction(drawing, ray.origin, ray.joint, ray.direction)
        if ray.length:
            segment = drawing.at[ray.origin], drawing.at[ray.joint]
            lettering, middle = Lettering.of([length_written(ray.length, unit, digits)], size=8.5), sum(segment) / 2
            drawing.sheet.label(
                lettering, middle, beside(lettering, segment, middle - drawing.middle, 2.4, turned=True)
            )
    placed = {ray.joint for ray in structure.rays}
    for member in strip.members:
        angle = None if member.direction.is_axis else member.direction.incline.angle
        if angle and angle.symbols and placed.isdisjoint(member.ends):
            low, high = sorted(member.ends, key=lambda end: drawing.at[end].imag)
            _construction(drawing, low, high, member.direction)
    others = [point for point in structure.points if point not in structure.members_at]
    anchors = {support.anchor for support in supports}
    for point in others:
        if point not in anchors:
            drawing.sheet.add(Disc(drawing.at[point], 1.1, Pen(), "ink"))
    drawing.names([*strip.joints, *others])
    drawing.member_labels({m: ([Name(m.name)], "blue") for m in strip.members if m.is_named}, 9, turned=False)
    measured = [structure.points[point] for point in (*strip.joints, *others) if point not in placed]
    chains = [Dimensions(drawing, axis, measured, unit, digits) for axis in (0, 1)]
    edge = drawing.sheet.settle()
    for chain in chains:
        chain.draw(edge)
    return drawing.sheet.scene()


def _construction(drawing: Drawing, origin: str, joint: str, direction: Direction) -> None:
    start, end = drawing.at[origin], drawing.at[joint]
    if abs(end - start) < 1e-6:
        return
    drawing.sheet.line((start, end), DASHED, "guide")  # hidden, where members lie along it
    if not direction.is_axis:
        bars = [unit(drawing.at[m.other_end(origin)] - start) for m in drawing.structure.members_at.get(origin, ())]
        drawing.marks.slope(start, unit(end - start), direction.incline, abs(end - start), bars)
