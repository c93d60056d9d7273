"""What a name can stand for."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from math import hypot
from typing import Literal

from tutor.marking.spans import ONE, Span, sign_of
from tutor.marking.statements import Sense
from tutor.maths.latex_text import GREEK

Kind = Literal["force", "moment", "length", "angle", "count", "plain"]

_ARROWS = {"→": (1, 0), "↗": (1, 1), "↑": (0, 1), "↖": (-1, 1), "←": (-1, 0), "↙": (-1, -1), "↓": (0, -1), "↘": (1, -1)}


@dataclass(frozen=True)
class Meaning:
    """`factor` × the force in `keys`; with several keys, their resultant; with none, just the `factor`."""

    kind: Kind
    keys: tuple[str, ...] = ()
    factor: Span = ONE
    direction: tuple[float, ...] = ()  # in which it is positive, where an arrow can say so
    is_axial: bool = False  # whether tension and compression apply
    guessed: bool = False
    tainted: bool = False
    system: str = ""  # the loading that it belongs to, where one truss is solved under several
    body: str | None = None  # that a pin force acts on

    @property
    def sign(self) -> int:
        """Of the force that it stands for, where its own value is positive."""
        return sign_of(self.factor.value) or 1

    @property
    def is_signed(self) -> bool:
        return len(self.keys) == 1

    @property
    def is_whole_force(self) -> bool:
        return self.is_signed and abs(abs(self.factor.value) - 1) < 1e-12

    def value(self, values: Mapping[str, Span]) -> Span:
        if not self.keys:
            return self.factor
        if self.is_signed:
            return values[self.keys[0]].scaled(self.factor.value)
        return Span(*(hypot(*ends) for ends in zip(*(values[key].size() for key in self.keys), strict=True)))


def sign_for(sense: Sense | None, meaning: Meaning) -> int:
    """The sign that a sense gives a force, or 0 if it says nothing of this one."""
    if sense in ("T", "C"):
        return (1 if sense == "T" else -1) * meaning.is_axial
    if sense in ("↺", "↻") and len(meaning.direction) == 1:
        return (1 if sense == "↺" else -1) * sign_of(meaning.direction[0])
    if sense in _ARROWS and len(meaning.direction) == 2:
        return sign_of(round(sum(a * b for a, b in zip(_ARROWS[sense or ""], meaning.direction, strict=True)), 6))
    return 0


def spelling(name: str) -> str:
    """The same for `theta_1` and `θ1`."""
    return re.sub(r"^[A-Za-z]+", lambda word: GREEK.get(word[0], word[0]), name).replace("_", "").replace("-", "")
