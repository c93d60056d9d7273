"""Where a kind of question can add to each stage of the checker. By default it adds nothing."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from tutor.exercise.exercise import Exercise
from tutor.marking.beliefs.beliefs import Beliefs
from tutor.marking.beliefs.consequences import Consequence
from tutor.marking.facts.facts import Facts
from tutor.marking.facts.load_cases import LoadCases
from tutor.marking.findings import Finding
from tutor.marking.names.lookup import Lookup
from tutor.marking.names.vocabulary import Vocabulary
from tutor.marking.statements import Announcement, Side, Statement
from tutor.marking.values.calculator import Calculator
from tutor.marking.values.intervals import Interval
from tutor.marking.values.meanings import Meanings
from tutor.marking.values.relations import Group, Relation
from tutor.marking.verdicts import FalseEquation, Verdict
from tutor.maths.tree import Expr
from tutor.solving.steps import Solution
from tutor.statics.structure import Member


@dataclass(frozen=True)
class MarkingRules:
    """Equal rules must give equal facts, which a class's workings share."""

    has_small_lengths: ClassVar[bool] = False  # whether bare lengths may be in mm or inches
    plain_letters: ClassVar[str] = ""  # Greek ones that do not start the name of an angle
    needs_a_solution: ClassVar[bool] = True  # whether its facts are more than equilibrium gives

    # Facts

    def for_working(self, working: str, vocabulary: Vocabulary) -> MarkingRules:
        """With any choice that the writer has made, such as which members to release."""
        return self

    def as_worked(self, exercise: Exercise) -> Exercise:
        """The exercise to solve, with that choice made."""
        return exercise

    def load_cases(self, solution: Solution) -> LoadCases | None:
        return None

    def facts(self, usual: Facts, solution: Solution) -> Facts:
        """Those that the working is first laid against."""
        return usual

    # Reading

    @property
    def bounded(self) -> str | None:
        """The symbol whose inequalities are marked, as equations at their limits."""
        return None

    def habits(self, text: str, vocabulary: Vocabulary) -> Vocabulary:
        """With what the whole text shows of the writer's notation."""
        return vocabulary

    def meanings(self, lookup: Lookup, usual: Meanings) -> Meanings:
        return usual

    def rephrased(self, text: str, vocabulary: Vocabulary) -> str:
        """A line, with this question's own notation put as plain names."""
        return text

    def announced(self, text: str, vocabulary: Vocabulary) -> Iterator[Statement]:
        """What a line's words say that the next lines are about."""
        return iter(())

    def concluded(self, text: str, vocabulary: Vocabulary) -> Iterator[Statement]:
        """What a line's words make of the equations before them."""
        return iter(())

    def is_formula(self, side: str, vocabulary: Vocabulary) -> bool:
        """Whether one side of an equation is a general formula, and so has no value to check."""
        return False

    def are_titles(self, cells: Sequence[str], vocabulary: Vocabulary) -> bool:
        """Whether a row heads this question's own kind of table."""
        return False

    def table_heading(self, titles: Sequence[str], vocabulary: Vocabulary) -> Iterator[Statement]:
        return iter(())

    def table_row(self, cells: Sequence[str], titles: Sequence[str], vocabulary: Vocabulary) -> str | None:
        """A row of this question's own kind of table, as the equations that it stands for."""
        return None

    def column(self, title: str, member: Member, vocabulary: Vocabulary) -> str | None:
        """In a table of members, the name of what a column gives for this one. An empty name leaves it unchecked."""
        return None

    # Judging

    def noted(self, said: Announcement, beliefs: Beliefs, line: int) -> Beliefs:
        return beliefs

    def meanings_in_equation(self, meanings: Mapping[str, Meanings], left: Expr) -> Mapping[str, Meanings]:
        """Those that the names can have together."""
        return meanings

    def meanings_in_definition(self, meanings: Mapping[str, Meanings], beliefs: Beliefs) -> Mapping[str, Meanings]:
        """With the likeliest first, where the writer defines a name of their own by these."""
        return meanings

    def is_a_turning_point(self, sides: Sequence[Side], beliefs: Beliefs) -> bool:
        """Whether a bound that is only a condition marks where some force changes its sense."""
        return False

    def mixes_two_states(self, relation: Relation, beliefs: Beliefs) -> bool:
        """Whether its names cannot have these meanings at once, so that it holds only by chance."""
        return False

    def disproved(self, true: Relation, beliefs: Beliefs) -> Finding | None:
        """What is found of an equation that holds as the problem is set, but claims more than that."""
        return None

    def supposed(self, groups: Sequence[Group], beliefs: Beliefs) -> Group:
        """The equation, if it is true under something that the writer may suppose."""
        return []

    def consequences(self, wanted: Sequence[str], beliefs: Beliefs) -> Iterator[Consequence]:
        """Other values for forces, worked from the writer's own in this question's way."""
        return iter(())

    def derived(self, wanted: Sequence[str], beliefs: Beliefs) -> Iterator[Mapping[str, Interval]]:
        """What the writer's own forces make of this question's answers."""
        return iter(())

    def carried(self, relations: Group, beliefs: Beliefs) -> Group:
        """The equation, if it follows from an earlier slip in some other way."""
        return []

    def with_hindsight(self, groups: Sequence[Group], beliefs: Beliefs) -> Beliefs | None:
        """With an earlier line blamed, if this false equation shows that it was the slip."""
        return None

    def after_equation(self, relation: Relation, written: Expr, beliefs: Beliefs) -> Beliefs:
        """`written` is its right side, with no sense taken into it."""
        return beliefs

    def after_result(self, relation: Relation, calculate: Calculator, scale: float, beliefs: Beliefs) -> Beliefs:
        """Its subject has been given a value: `scale` times what `calculate` makes of the right side."""
        return beliefs

    def after_chain(
        self, finding: Finding, sides: Sequence[Side], beliefs: Beliefs, line: int
    ) -> tuple[Finding, Beliefs]:
        return finding, beliefs

    def at_the_end(self, beliefs: Beliefs) -> Beliefs:
        """With the blame for anything that passed as a trial, and has been left as the answer."""
        return beliefs

    # Diagnosis

    def mistake(self, false: FalseEquation) -> Finding | Verdict | None:
        """One of this question's own, tried before the usual repairs."""
        return None

    def unexplained(self, false: FalseEquation) -> Finding | None:
        """What to say when no repair fits."""
        return None
