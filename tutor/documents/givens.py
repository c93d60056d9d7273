"""The facts of the problem, written out for the templates."""

from collections.abc import Iterator
from typing import Any

from tutor.maths.number import Number
from tutor.maths.signs import sides
from tutor.maths.tree import Brackets, Expr, Name, Product, measured
from tutor.maths.writing import readably
from tutor.solving.answers import arrow, force_unit
from tutor.solving.steps import Solution
from tutor.statics.geometry import Direction
from tutor.statics.stating import angle_written
from tutor.statics.structure import Force, Member


class Givens:
    def __init__(self, solution: Solution) -> None:
        self.exercise, self.structure = solution.exercise, solution.structure
        self.digits = solution.digits + 2

    def number(self, number: Number) -> Expr:
        return readably(number, self.digits)

    def size(self, load: Force, digits: int = 0) -> Expr:
        assert load.size
        return measured(readably(load.size, digits or self.digits), force_unit(self.exercise, load.size))

    def arrow(self, direction: Direction) -> str:
        return arrow(direction)

    def slope(self, direction: Direction) -> dict[str, Any]:
        """Either an `angle`, which may be `from_vertical`, or the `sides` run, rise and slant."""
        incline = direction.incline
        return {
            "angle": incline.angle and angle_written(incline.angle, self.digits),
            "from_vertical": bool(incline.reference.unit[1]),
            "sides": incline.sides and tuple(map(self.number, incline.sides)),
        }

    def slopes(self) -> list[tuple[list[Member], dict[str, Any]]]:
        """The sloping members, grouped by slope."""
        groups: dict[tuple[Any, ...], list[Member]] = {}
        for member in self.structure.members:
            if not member.direction.is_axis:
                groups.setdefault(tuple(self.slope(member.direction).values()), []).append(member)
        return [(members, self.slope(members[0].direction)) for members in groups.values()]

    @property
    def has_symbolic_shape(self) -> bool:
        return any(part.symbols for point in self.structure.points.values() for part in point)

    def values(self) -> Iterator[tuple[Expr, Expr]]:
        exercise = self.exercise
        in_shape = {name for point in exercise.structure.points.values() for part in point for name in part.symbols}
        for name, value in exercise.values.items():
            unit = (
                exercise.units.force
                if name in exercise.load_symbols
                else exercise.units.length
                if name in in_shape
                else None
            )
            if name in exercise.angle_symbols:
                yield Name(name), angle_written(value, self.digits)
            else:
                yield Name(name), measured(self.number(value), None if value.symbols else unit)

    def assumptions(self) -> list[tuple[Expr, ...]]:
        return [tuple(map(self.number, sides(part))) for part in self.exercise.assumptions]

    def weights(self) -> Iterator[tuple[Force, Expr, Expr | None]]:
        """Each weight, its product mg in newtons, and its size where that is in another unit or simpler."""
        for weight in self.structure.weights:
            product = Product((self.number(weight.mass), Brackets(self.number(weight.gravity))))
            yield weight.load, measured(product, "N"), self.size(weight.load)

    @property
    def pivot(self) -> str:
        """A name for the point that a mechanism turns about."""
        return next(name for name in (f"O{n or ''}" for n in range(99)) if name not in self.structure.points)
