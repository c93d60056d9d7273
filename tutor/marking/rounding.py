"""How far a written number may be from what it stands for."""

from bisect import bisect_left, insort
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from math import floor, log10

from tutor.marking.spans import NOISE, Span

ONE_FIGURE = 0.03  # how near a quantity must be for one figure to stand for it: 7 for 7.07, but not 2 for 2.4


@lru_cache(maxsize=4096)
def as_rounded(text: str) -> tuple[Span, int]:
    """All that rounds or truncates to these digits, and how many figures they have."""
    value = float(text)
    if not value:
        places = len(text.partition(".")[2])
        return Span.at(0).widened(0.5 * 10.0**-places if places > 1 else 0), 0
    _, digits, exponent = Decimal(text).as_tuple()
    figures, unit = len(digits), 10.0 ** int(exponent)
    if text.isdigit() and figures > 3:
        # 1050 may stand for 1053.7.
        spare = min(figures - 3, len(text) - len(text.rstrip("0")))
        figures, unit = figures - spare, unit * 10**spare
    if figures == 1:
        return Span.at(value).widened(unit / 2 if value < 1 else ONE_FIGURE * value), 1
    return Span(value, value - unit / 2, value + unit * (1 - 1e-6)), figures


def as_looked_up(span: Span) -> Span:
    """A sine or a root, which a writer may take to two places or three figures without showing it."""
    value = abs(span.value)
    if not 0.1 < value < 100 or abs(value * 1000 - round(value * 1000)) < 1e-6:
        return span
    unit = 10.0 ** (floor(log10(value)) - 2)
    sign = 1 if span.value > 0 else -1
    return span.reaching(sign * round(value, 2), sign * round(value / unit) * unit, sign * floor(value / unit) * unit)


class Quantities:
    """The sizes that a written number might stand for: each as it would be shown, and as it truly is."""

    def __init__(self, sizes: Iterable[float] = ()) -> None:
        self._entries = sorted({(size := float(f"{abs(each):.12g}"), size) for each in sizes if each})

    def copy(self) -> "Quantities":
        other = Quantities()
        other._entries = list(self._entries)
        return other

    def add(self, shown: float, true: float) -> None:
        entry = abs(shown), abs(true)
        index = bisect_left(self._entries, entry)
        if shown and self._entries[index : index + 1] != [entry]:
            insort(self._entries, entry)

    def within(self, span: Span) -> list[tuple[float, float]]:
        start, end = (bisect_left(self._entries, (edge,)) for edge in (span.low * (1 - NOISE), span.high * (1 + NOISE)))
        return self._entries[start:end]

    def allowance(self, text: str, scales: Iterable[float], loosely: bool) -> Span:
        """The number, reaching to each quantity that it could be a rounding of.

        One that equals a quantity is exact. `loosely`, any other may also be a rounded step on the way.
        """
        rounding, figures = as_rounded(text)
        value = rounding.value
        found = [(shown / k, true / k) for k in scales for shown, true in self.within(rounding.scaled(k))]
        exact = any(abs(shown - value) <= NOISE * value and shown == true for shown, true in found)
        if exact and figures < 3:
            found = [(shown, true) for shown, true in found if abs(shown - value) <= 0.012 * value]
        span = Span.at(value, *(size for entry in found for size in entry))
        if loosely and not exact and (figures > 1 or not text.isdigit()):
            return span.reaching(rounding.low, rounding.high)
        return span
