"""Units and their exact sizes."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple


class Dimension(NamedTuple):
    """Powers of each kind. Force is a kind of its own, because a mass is only ever turned into a weight."""

    force: Fraction | int = 0
    length: Fraction | int = 0
    mass: Fraction | int = 0
    time: Fraction | int = 0
    angle: Fraction | int = 0

    def times(self, other: "Dimension", power: Fraction | int = 1) -> "Dimension":
        return Dimension(*(own + power * theirs for own, theirs in zip(self, other, strict=True)))


PLAIN = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
MASS = Dimension(mass=1)
ANGLE = Dimension(angle=1)
MOMENT = Dimension(force=1, length=1)
INTENSITY = Dimension(force=1, length=-1)
STRESS = Dimension(force=1, length=-2)
AREA = Dimension(length=2)
ACCELERATION = Dimension(length=1, time=-2)

_POUND = Fraction("4.4482216152605")
_INCH = Fraction("0.0254")

# Sizes in newtons, metres, kilograms, seconds and degrees.
UNITS: dict[str, tuple[Fraction, Dimension]] = {
    "N": (Fraction(1), FORCE),
    "kN": (Fraction(10**3), FORCE),
    "MN": (Fraction(10**6), FORCE),
    "lb": (_POUND, FORCE),
    "kip": (1000 * _POUND, FORCE),
    "mm": (Fraction(1, 1000), LENGTH),
    "cm": (Fraction(1, 100), LENGTH),
    "m": (Fraction(1), LENGTH),
    "in": (_INCH, LENGTH),
    "ft": (12 * _INCH, LENGTH),
    "Pa": (Fraction(1), STRESS),
    "kPa": (Fraction(10**3), STRESS),
    "MPa": (Fraction(10**6), STRESS),
    "GPa": (Fraction(10**9), STRESS),
    "psi": (_POUND / _INCH**2, STRESS),
    "ksi": (1000 * _POUND / _INCH**2, STRESS),
    "kNm": (Fraction(10**3), MOMENT),
    "Nm": (Fraction(1), MOMENT),
    "mm2": (Fraction(1, 10**6), AREA),
    "cm2": (Fraction(1, 10**4), AREA),
    "m2": (Fraction(1), AREA),
    "in2": (_INCH**2, AREA),
    "kg": (Fraction(1), MASS),
    "tonne": (Fraction(1000), MASS),
    "s": (Fraction(1), Dimension(time=1)),
    "deg": (Fraction(1), ANGLE),
}
_SPELLINGS = {
    "kn": "kN",
    "gpa": "GPa",
    "mpa": "MPa",
    "kpa": "kPa",
    "knm": "kNm",
    "lbs": "lb",
    "lbf": "lb",
    "kips": "kip",
    "tonnes": "tonne",
    "degrees": "deg",
    "°": "deg",
}


def unit_named(text: str) -> str | None:
    """The unit's own name. Letter case is forgiven, except where it tells M from m or the unit is one letter."""
    if text in UNITS:
        return text
    lower = text.lower()
    return _SPELLINGS.get(lower) or (lower if lower in UNITS and len(lower) > 1 and lower != "mm" else None)


@dataclass(frozen=True)
class Units:
    """The units of an exercise's bare numbers and answers."""

    force: str = "kN"
    length: str = "m"

    def name_of(self, dimension: Dimension) -> str | None:
        compound = {MOMENT: f"{self.force}·{self.length}", INTENSITY: f"{self.force}/{self.length}"}
        return ({FORCE: self.force, LENGTH: self.length, MASS: "kg", ANGLE: "°"} | compound).get(dimension)

    @property
    def small_length(self) -> str:
        """For deflections."""
        return "in" if self.length in ("in", "ft") else "mm"

    def size_of(self, unit: str) -> Fraction:
        size, dimension = UNITS[unit]
        return size / UNITS[self.force][0] ** int(dimension.force) / UNITS[self.length][0] ** int(dimension.length)
