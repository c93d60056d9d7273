"""Answers: a force's exact value, its nature, and how it is stated."""

from dataclasses import dataclass
from functools import cached_property
from math import atan2, pi
from typing import Any, Literal

from tutor.exercise.exercise import Exercise
from tutor.maths import polynomial as poly
from tutor.maths import tree
from tutor.maths.functions import substitute
from tutor.maths.number import Number
from tutor.maths.printing import as_text
from tutor.maths.signs import deciding_part, sides
from tutor.maths.sympy_form import sympy_expression
from tutor.maths.tree import Expr
from tutor.maths.writing import exactly, for_programs, is_short, readably, rounded
from tutor.statics.geometry import Direction

Nature = Literal["tension", "compression", "zero", "depends"]
NATURES: dict[int | None, Nature] = {1: "tension", -1: "compression", 0: "zero", None: "depends"}


def force_unit(exercise: Exercise, number: Number) -> str | None:
    """None where a symbol in every term, such as P, carries the unit itself."""
    carried = all(any(atom.symbols & exercise.load_symbols for atom, _ in powers) for _, powers in number.top)
    return None if carried else exercise.units.force


def arrow(direction: Direction) -> str:
    x, y = direction.floats
    eighth = round(atan2(y, x) / (pi / 2)) * 2 if direction.is_axis else int(atan2(y, x) // (pi / 2)) * 2 + 1
    return "→↗↑↖←↙↓↘"[eighth % 8]


@dataclass(frozen=True, eq=False, repr=False)
class Answer:
    """One force. `exact`, `value`, `text` and `nature` are public, and are the fields of its JSON."""

    name: str
    number: Number
    exercise: Exercise
    digits: int
    direction: Direction | None = None  # of a reaction

    @cached_property
    def exact(self) -> Any:
        """A SymPy expression, in positive symbols."""
        return sympy_expression(for_programs(self.number))

    @property
    def value(self) -> float | None:
        """None while a symbol in it has no value."""
        return None if self.evaluated.symbols else float(self.evaluated)

    @property
    def text(self) -> str:
        return " ".join(filter(None, (as_text(self.size), self.mark)))

    @property
    def nature(self) -> Nature | None:
        """None for a reaction."""
        return None if self.direction else NATURES[self.sign]

    @cached_property
    def evaluated(self) -> Number:
        return substitute(self.number, self.exercise.values)

    @cached_property
    def _deciding(self) -> Number:
        return deciding_part(self.evaluated, self.exercise.assumptions)

    @property
    def sign(self) -> int | None:
        return None if self._deciding.symbols else self._deciding.sign

    @property
    def condition(self) -> tuple[Expr, Expr] | None:
        """Where the sign depends on the symbols: the force is positive when the first exceeds the second."""
        if self.sign is not None:
            return None
        greater, lesser = sides(Number(poly.split_content(self._deciding.top)[1]))
        return readably(greater, self.digits), readably(lesser, self.digits)

    @property
    def mark(self) -> str:
        """(T), (C) or an arrow."""
        if not self.sign:
            return ""
        if self.direction:
            return arrow(self.direction if self.sign > 0 else self.direction.opposite)
        return "(T)" if self.sign > 0 else "(C)"

    @cached_property
    def amount(self) -> Expr:
        """Rounded and with no unit. It has no sign either, if `mark` gives that."""
        size = self.evaluated * (self.sign or 1)
        # Decimals add nothing to a formula such as a(3P + Q)/(4h).
        in_shape = size.symbols - self.exercise.load_symbols
        if in_shape and is_short(size) and all(radicand == 1 for radicand, _ in size.top):
            return exactly(size)
        return rounded(size, self.digits)

    @cached_property
    def size(self) -> Expr:
        return tree.measured(self.amount, force_unit(self.exercise, self.evaluated))

    @cached_property
    def signed(self) -> Expr:
        """With its sign and in its symbols; exact if that is short."""
        return tree.measured(readably(self.number, self.digits), force_unit(self.exercise, self.number))

    @cached_property
    def forms(self) -> tuple[tuple[str, Expr], ...]:
        """The result as it is stated, from exact to rounded: each form with the relation before it."""
        forms = [self.signed]
        if self.evaluated != self.number and (is_short(self.evaluated) or self.sign == -1):
            value = exactly(self.evaluated) if is_short(self.evaluated) else rounded(self.evaluated, self.digits)
            forms.append(tree.measured(value, force_unit(self.exercise, self.evaluated)))
        forms = list({as_text(form): form for form in [*forms, self.size]}.values())
        # 16.75 = 16.8 would look like a slip, where 4√3 = 6.93 does not.
        shortened = len(forms) > 1 and _is_decimal(forms[-2]) and tree.is_rounded(forms[-1])
        return tuple(("≈" if shortened and form is forms[-1] else "=", form) for form in forms)

    def __repr__(self) -> str:
        return f"<Answer {self.name} = {self.text}>"


def _is_decimal(expr: Expr) -> bool:
    plain = all(isinstance(node, tree.Digits | tree.Minus | tree.Measure) for node in tree.walk(expr))
    return plain and not tree.is_rounded(expr)
