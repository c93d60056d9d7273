"""A worked solution as data. Steps carry reason codes and facts; the templates word them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from tutor.exercise.exercise import Exercise, Method
from tutor.maths.tree import NOUGHT, Expr
from tutor.solving.answers import Answer
from tutor.solving.moves import Kind, Move
from tutor.statics.classification import Classification
from tutor.statics.free_body import FreeBody
from tutor.statics.laws import Law, Term
from tutor.statics.structure import Force, Structure
from tutor.statics.symmetry import Mirror


@dataclass(frozen=True)
class Reason:
    code: str
    facts: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Applied:
    """A law as applied to a free body. `centre` names the point that moments are taken about."""

    body: FreeBody
    law: Law
    terms: tuple[Term, ...]
    centre: str | None = None


@dataclass(frozen=True)
class Combination:
    """Multiples of numbered equations, added up: a sign, a multiplier and a number for each."""

    parts: tuple[tuple[int, Expr, int], ...]


@dataclass(frozen=True)
class Line:
    """`left = right`, or with an `answer`, that result in all its forms."""

    left: Expr
    right: Expr | None = NOUGHT
    lead: Applied | Combination | None = None
    number: int | None = None
    answer: Answer | None = None
    relation: str = "="
    ticked: bool = False

    @property
    def right_side(self) -> list[tuple[str, Expr]]:
        """Each form after the left side, with the relation before it."""
        return [*([(self.relation, self.right)] if self.right else []), *(self.answer.forms if self.answer else ())]


@dataclass(frozen=True)
class Passage:
    reasons: tuple[Reason, ...]
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class Part:
    """The working on one free body, or with none, on the equations so far."""

    body: FreeBody | None
    passages: tuple[Passage, ...]
    forces: tuple[Force, ...] = ()  # those on its diagram
    equations: tuple[Applied, ...] = ()


@dataclass(frozen=True)
class Step:
    kind: Kind
    reasons: tuple[Reason, ...]
    parts: tuple[Part, ...]
    solves: tuple[str, ...]
    digits: int  # of the rounded numbers that its lines put in
    move: Move | None = None

    @property
    def bodies(self) -> tuple[FreeBody, ...]:
        return tuple(dict.fromkeys(part.body for part in self.parts if part.body))


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    exercise: Exercise
    structure: Structure
    classification: Classification
    method: Method
    digits: int
    find: tuple[str, ...]
    steps: tuple[Step, ...]
    answers: Mapping[str, Answer]
    undetermined: tuple[str, ...]
    warnings: tuple[Reason, ...]
    mirror: Mirror | None
    is_sound: bool = True  # False where a slip was planted in it

    @property
    def asked(self) -> tuple[str, ...]:
        return self.find or tuple(self.structure.unknowns)

    @property
    def complete(self) -> bool:
        """Whether statics gave all that was asked."""
        return all(name in self.answers for name in self.asked)

    def __repr__(self) -> str:
        return f"<Solution of {self.exercise.title!r}: {len(self.steps)} steps, {len(self.answers)} answers>"

    def _repr_html_(self) -> str:
        """For Jupyter."""
        from tutor.documents.render import notebook_html

        return notebook_html(self)
