"""Real roots of a few polynomial equations, by Newton's method."""

from collections.abc import Iterable, Iterator, Sequence
from math import prod
from typing import Any, TypeAlias

from tutor.maths.number import Number
from tutor.maths.precise import Precise, mp

MOST_STEPS = 60

_Terms: TypeAlias = list[tuple[Any, list[int]]]  # a coefficient, and the index of each factor


def roots_from(
    numbers: Sequence[Number], names: Sequence[str], starts: Iterable[Sequence[float]]
) -> Iterator[list[Precise]]:
    """Each different root that a start leads to. None, unless the numbers are polynomials in just the names."""
    precise = [_terms(number, names) for number in numbers]
    if not all(precise):
        return
    rough = [[(float(coefficient), factors) for coefficient, factors in terms] for terms in precise]
    seen = set()
    for start in starts:
        if (root := _newton(rough, start, 1e-11)) and (key := tuple(f"{part:.5e}" for part in root)) not in seen:
            seen.add(key)
            yield from filter(None, [_newton(precise, list(map(mp.mpf, root)), mp.mpf(10) ** -55)])


def _terms(number: Number, names: Sequence[str]) -> _Terms:
    terms: _Terms = []
    for (radicand, powers), coefficient in number.top.items():
        open_ = [(atom, power) for atom, power in powers if atom.symbols]
        if number.bottom or any(atom.name not in names or power < 0 for atom, power in open_):
            return []
        constant = Number({(radicand, tuple(each for each in powers if each not in open_)): coefficient})
        terms.append((constant.sample, [names.index(atom.name) for atom, power in open_ for _ in range(power)]))
    return terms


def _newton(equations: Sequence[_Terms], start: Sequence[Any], tolerance: Any) -> list[Any] | None:
    point = list(start)
    for _ in range(MOST_STEPS):
        rows = []
        for terms in equations:
            row: list[Any] = [0] * (len(point) + 1)
            for coefficient, factors in terms:
                row[-1] += coefficient * prod(point[index] for index in factors)
                for place, index in enumerate(factors):
                    row[index] += coefficient * prod(point[other] for at, other in enumerate(factors) if at != place)
            rows.append(row)
        if (step := _solved(rows)) is None:
            return None
        point = [part - change for part, change in zip(point, step, strict=True)]
        if max(map(abs, step)) <= tolerance * max(map(abs, point)):
            return point
    return None


def _solved(rows: list[list[Any]]) -> list[Any] | None:
    """By Gauss–Jordan elimination, in floats or in precise decimals alike."""
    for column in range(len(rows)):
        rows[column:] = sorted(rows[column:], key=lambda row: -abs(row[column]))
        if not 0 < abs(pivot := rows[column][column]) < 1e100:
            return None
        own = [part / pivot for part in rows[column]]
        rows = [[a - row[column] * b for a, b in zip(row, own, strict=True)] for row in rows]
        rows[column] = own
    return [row[-1] for row in rows]
