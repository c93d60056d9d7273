"""A written equation under one reading of its names, and its value within the writer's rounding."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from tutor.marking.meanings import Meaning
from tutor.marking.rounding import Quantities, as_looked_up, as_rounded
from tutor.marking.spans import ONE, Span, total
from tutor.maths import tree
from tutor.maths.tree import Brackets, Call, Digits, Expr, Measure, Minus, Name, Power, Product, Quotient, Sum
from tutor.maths.units import UNITS, Units

NO_VALUE = Span(math.nan, -math.inf, math.inf)

_TRIGONOMETRY: dict[str, Callable[[float], float]] = {
    "sin": math.sin, "cos": math.cos, "tan": math.tan,
    "cot": lambda x: 1 / math.tan(x), "sec": lambda x: 1 / math.cos(x), "csc": lambda x: 1 / math.sin(x),
}  # fmt: skip
_INVERSES: dict[str, Callable[[float], float]] = {
    "asin": lambda x: math.asin(max(-1, min(1, x))), "acos": lambda x: math.acos(max(-1, min(1, x))), "atan": math.atan,
}  # fmt: skip


@dataclass
class Yardsticks:
    """What written numbers are measured against. It grows as the writer finds things."""

    units: Units
    sizes: Quantities
    angles: Quantities
    symbols: tuple[float, ...]  # 1.49 may stand for a force ÷ P
    mistaken: tuple[tuple[float, float], ...] = ()  # a wrong length or angle of the writer's, and the right one


@dataclass(frozen=True)
class Reading:
    """A meaning and a sign for each name, and the units that bare numbers are in, as sizes in the exercise's."""

    names: Mapping[str, tuple[Meaning, int]]
    force: float = 1
    length: float = 1

    def scale(self, meaning: Meaning) -> float:
        return {"force": self.force, "length": self.length, "moment": self.force * self.length}.get(meaning.kind, 1)


@dataclass(frozen=True)
class Calculator:
    """`loosely` lets any number be a rounded one. `radians` and `mending` try out explanations of a slip."""

    yardsticks: Yardsticks
    reading: Reading
    values: Mapping[str, Span]
    loosely: bool = False
    radians: bool = False
    mending: bool = False
    looks_up: bool = True

    def __call__(self, expr: Expr, stated: bool = False, angle: bool = False) -> Span:
        """A `stated` result is a rounding, whatever else its number happens to equal."""
        try:
            return self._value(expr, stated and is_stated(expr), angle)
        except (ArithmeticError, ValueError):
            return NO_VALUE

    def _value(self, expr: Expr, stated: bool, angle: bool) -> Span:
        match expr:
            case Digits(text):
                return self._number(text, stated, angle)
            case Name(name):
                meaning, sign = self.reading.names[name]
                value = meaning.value(self.values)
                if self.mending and meaning.tainted:
                    value = self._mended(value) or value
                return value.scaled(sign / self.reading.scale(meaning))
            case Minus(inner):
                return self._value(inner, stated, angle).scaled(-1)
            case Brackets(inner):
                return self._value(inner, stated, angle)
            case Measure(amount, unit):
                return self._value(amount, stated, angle or unit == "°").scaled(self._size_of(unit))
            case Sum(terms):
                return total(self._term(term, stated, angle) for term in terms)
            case Product(factors):
                product = ONE
                for factor in factors:
                    product = product.times(self._value(factor, stated, angle))
                return product
            case Quotient(top, bottom):
                return self._value(top, False, False).over(self._counted(bottom)._value(bottom, False, False))
            case Power(Digits("10"), exponent):  # a power of ten is no rounded number
                return Span.at(math.pow(10, self._value(exponent, False, False).value))
            case Power(base, exponent):
                power, span = self._value(exponent, False, False).value, self._value(base, False, False)
                return (span.size() if power % 2 == 0 else span).mapped(lambda x: math.pow(x, power))
            case Call(function, argument):
                return self._call(function, argument, stated)

    def _term(self, term: Expr, stated: bool, angle: bool) -> Span:
        """In 0.625P − 10, the 10 is not taken as truncated, which would hide a slip in the other term."""
        span, size = self._value(term, stated, angle), term.operand if isinstance(term, Minus) else term
        is_whole = stated and isinstance(size, Digits) and size.text.isdigit() and len(size.text) == 2
        return Span.at(span.value).widened(0.5) if is_whole else span

    def _counted(self, expr: Expr) -> Calculator:
        """A small whole number under a bar or a root, as in 4/√17, is no rounded step on the way."""
        is_small = isinstance(expr, Digits) and expr.text.isdigit() and len(expr.text) < 3
        return replace(self, loosely=False) if is_small and self.loosely else self

    def _number(self, text: str, stated: bool, angle: bool) -> Span:
        sticks, reading = self.yardsticks, self.reading
        rounding = as_rounded(text)[0]
        if self.mending and (mended := self._mended(rounding)):
            return mended
        if angle:
            span = sticks.angles.allowance(text, (1,), self.loosely and not text.isdigit())
        else:
            span = sticks.sizes.allowance(text, {1, reading.force, reading.length, *sticks.symbols}, self.loosely)
        return span.reaching(rounding.low, rounding.high) if stated else span

    def _mended(self, span: Span) -> Span | None:
        return next((Span.at(true) for shown, true in self.yardsticks.mistaken if span.holds(shown)), None)

    def _size_of(self, unit: str) -> float:
        if unit in ("°", "m/s²", "rad"):
            return math.degrees(1) if unit == "rad" else 1
        size = 1.0
        # A mass only ever stands beside g, with which it makes newtons.
        above, _, below = ("N" if unit == "kg" else unit).partition("/")
        for part, power in (
            *((part, 1) for part in above.split("·")),
            *((part, -1) for part in below.split("·") if part),
        ):
            working = self.reading.force ** UNITS[part][1].force * self.reading.length ** UNITS[part][1].length
            size *= (float(self.yardsticks.units.size_of(part)) / float(working)) ** power
        return size

    def _call(self, function: str, argument: Expr, stated: bool) -> Span:
        if function == "abs":
            return self._value(argument, stated and is_stated(argument), False).size()
        span = (self._counted(argument) if function == "sqrt" else self)._value(
            argument, False, function in _TRIGONOMETRY
        )
        if function == "sqrt":
            result = Span(math.sqrt(span.value), math.sqrt(max(0, span.low)), math.sqrt(span.high))
        elif function in _TRIGONOMETRY:
            turn = 1 if self.radians or self._is_in_radians(argument, span.value) else math.radians(1)
            result = span.scaled(turn).mapped(_TRIGONOMETRY[function]).mapped(lambda x: round(x, 14))
        elif function in _INVERSES and (function == "atan" or abs(span.value) <= 1.001):
            return span.mapped(_INVERSES[function]).scaled(1 if self.radians else math.degrees(1))
        else:
            raise ValueError(function)
        return as_looked_up(result) if self.looks_up else result

    def _is_in_radians(self, argument: Expr, value: float) -> bool:
        """As in sin(π/3), or sin 0.6435 where the structure has that angle."""
        if any(isinstance(node, Measure) for node in tree.walk(argument)):
            return False
        if {"π", "pi"} & set(tree.names_in(argument)):
            return value < 7
        near = Span.at(math.degrees(value)).widened(0.3)
        return 0 < value < 1.6 and value != 1 and bool(self.yardsticks.angles.within(near))


def is_stated(expr: Expr) -> bool:
    """Whether it is a finished answer, such as −1.49P or 0.75P − 0.25Q, rather than arithmetic still to do."""
    match expr:
        case Minus(inner) | Measure(inner, _) | Brackets(inner) | Call("abs", inner):
            return is_stated(inner)
        case Product((Digits() | Minus(Digits()), *rest)):
            return all(isinstance(factor.amount if isinstance(factor, Measure) else factor, Name) for factor in rest)
        case Sum(terms):
            return all(map(is_stated, terms)) and bool(tree.names_in(expr))
    return isinstance(expr, Digits | Name)


@dataclass(frozen=True, eq=False)
class Relation:
    """`left = right`. It is `tainted` if it is, or comes from, a slip."""

    left: Expr
    right: Expr
    reading: Reading
    yardsticks: Yardsticks = field(repr=False)
    line: int = 0
    tainted: bool = False
    radians: bool = False
    stated: bool = False  # whether the right side is a result, though no name stands alone on the left

    @cached_property
    def keys(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(key for meaning, _ in self.reading.names.values() for key in meaning.keys))

    @property
    def subject(self) -> tuple[Meaning, int] | None:
        """The force that stands alone on the left, if one does."""
        entry = self.reading.names[self.left.name] if isinstance(self.left, Name) else None
        return entry if entry and entry[0].keys else None

    def calculator(self, values: Mapping[str, Span], loosely: bool = False, mending: bool = False) -> Calculator:
        """Only what is worked out from a line can have used a looked-up sine; the line itself says sin 60°."""
        return Calculator(self.yardsticks, self.reading, values, loosely, self.radians, mending, looks_up=False)

    def residual(self, values: Mapping[str, Span]) -> Span:
        """As a premise. Before any slip, its numbers stand at face value or for the structure's own."""
        calculate = Calculator(self.yardsticks, self.reading, values, self.tainted, self.radians)
        return calculate(self.left).minus(calculate(self.right))

    @property
    def sides(self) -> Sequence[Expr]:
        return self.left, self.right

    def holds(self, values: Mapping[str, Span], mending: bool = False) -> bool:
        calculate = self.calculator(values, True, mending)
        stated = self.stated or isinstance(self.left, Name) or not self.keys
        return calculate(self.left).meets(calculate(self.right, stated))
