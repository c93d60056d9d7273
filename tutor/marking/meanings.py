"""What a name can stand for."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from math import hypot
from typing import Literal

from tutor.marking.spans import ONE, Span, sign_of
from tutor.maths.latex_text import GREEK

Kind = Literal["force", "moment", "length", "angle", "count", "plain"]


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


def spelling(name: str) -> str:
    """The same for `theta_1` and `θ1`."""
    return re.sub(r"^[A-Za-z]+", lambda word: GREEK.get(word[0], word[0]), name).replace("_", "").replace("-", "")
