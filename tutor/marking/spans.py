"""A number at face value, with the range that rounding leaves open."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import reduce
from math import isfinite
from typing import NamedTuple

NOISE = 1e-9  # relative; of floating point


class Span(NamedTuple):
    value: float
    low: float
    high: float

    @staticmethod
    def at(value: float, *others: float) -> Span:
        return Span(value, min((value, *others)), max((value, *others)))

    def plus(self, other: Span) -> Span:
        # Each sum allows for its own floating-point error, so that terms which cancel come to zero.
        noise = NOISE * (abs(self.value) + abs(other.value))
        return Span(self.value + other.value, self.low + other.low - noise, self.high + other.high + noise)

    def minus(self, other: Span) -> Span:
        return self.plus(other.scaled(-1))

    def scaled(self, factor: float) -> Span:
        value, low, high = self
        return Span(value * factor, *((low * factor, high * factor) if factor >= 0 else (high * factor, low * factor)))

    def times(self, other: Span) -> Span:
        ends = self.low * other.low, self.low * other.high, self.high * other.low, self.high * other.high
        return Span(self.value * other.value, min(ends), max(ends))

    def over(self, other: Span) -> Span:
        return self.times(Span.at(1 / other.value) if other.holds(0) else other.mapped(lambda x: 1 / x))

    def mapped(self, function: Callable[[float], float]) -> Span:
        """For a function that does not turn within the span, or is nearly flat where it does."""
        return Span.at(function(self.value), function(self.low), function(self.high))

    def size(self) -> Span:
        return Span.at(abs(self.value), abs(self.low), abs(self.high), *[0] * self.holds(0))

    def reaching(self, *others: float) -> Span:
        return Span.at(self.value, self.low, self.high, *others)

    def widened(self, margin: float) -> Span:
        return Span(self.value, self.low - margin, self.high + margin)

    def holds(self, value: float) -> bool:
        margin = NOISE * abs(value)
        return isfinite(self.high - self.low) and self.low - margin <= value <= self.high + margin

    def meets(self, other: Span) -> bool:
        return self.minus(other).holds(0)


ZERO = Span(0, 0, 0)
ONE = Span(1, 1, 1)


def total(spans: Iterable[Span]) -> Span:
    return reduce(Span.plus, spans, ZERO)


def sign_of(value: float) -> int:
    return (value > 0) - (value < 0)
