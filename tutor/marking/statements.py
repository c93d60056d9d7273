"""What a line of working says, once it has been read."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from tutor.maths.tree import Expr
from tutor.statics.free_body import FreeBody

# T, C, 0, or an arrow.
Sense: TypeAlias = str


@dataclass(frozen=True)
class Heading:
    """The free body that the next lines are about. A cut whose side is not said gives both."""

    bodies: tuple[FreeBody, ...]
    strut: str | None = None  # a two-force body, which the structure holds as a member


@dataclass(frozen=True)
class Loaded:
    """What the next lines are about: the real loads, a unit load at these joints, or the final forces."""

    kind: Literal["real", "unit", "final"]
    joints: frozenset[str] = frozenset()
    senses: tuple[Sense, ...] = ()


@dataclass(frozen=True)
class LawNamed:
    kind: Literal["x", "y", "z", "M", ""]
    centre: str | None = None


@dataclass(frozen=True)
class Convention:
    """Members are taken as tensions (+1) or compressions (−1): those `named`, or else all."""

    sign: int
    named: tuple[str, ...] = ()
    lasting: bool = False
    unknowns_only: bool = False
    of_reactions: bool = False


@dataclass(frozen=True)
class Side:
    expr: Expr
    sense: Sense | None = None


@dataclass(frozen=True)
class Chain:
    """Expressions that are said to be equal."""

    sides: tuple[Side, ...]
    continues: bool = False  # it began with =
    tentative: bool = False  # the prose before it may change its meaning, so it is never called wrong
    is_bound: bool = False  # it was written with ≤, of the load to be made greatest
    sense_follows: bool = False
    next_claim: "Claim | None" = None


@dataclass(frozen=True)
class Claim:
    """A sense said in words, of `name` or else of the force just found."""

    name: str | None
    sense: Sense
    tentative: bool = False


@dataclass(frozen=True)
class Unreadable:
    text: str


Statement: TypeAlias = Heading | Loaded | LawNamed | Convention | Chain | Claim | Unreadable


class Doubts:
    """Where a line can be read in two ways, the reader asks here. The checker then tries the other answers."""

    def __init__(self, reversed_: frozenset[str] = frozenset()) -> None:
        self._reversed = reversed_
        self.raised: dict[str, None] = {}

    def settle(self, doubt: str, likely: bool) -> bool:
        self.raised[doubt] = None
        return likely != (doubt in self._reversed)
