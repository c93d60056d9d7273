"""What the writer has so far: the forces they believe, their equations, their own names and their arrows."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from tutor.marking.beliefs.body_in_hand import BodyInHand
from tutor.marking.beliefs.case_in_hand import CaseInHand
from tutor.marking.facts.facts import Facts
from tutor.marking.findings import Finding
from tutor.marking.names.vocabulary import Vocabulary
from tutor.marking.statements import Convention, LawNamed, LoadCaseNamed
from tutor.marking.values.calculator import Calculator
from tutor.marking.values.intervals import Interval
from tutor.marking.values.meanings import Interpretation, Meaning, Meanings, QuantityKind, spelling
from tutor.marking.values.relations import Group, Relation
from tutor.marking.values.vectors import Components
from tutor.marking.values.yardsticks import Yardsticks
from tutor.maths import tree
from tutor.maths.tree import Expr

MOST_KEPT = 8  # equations for each force

Note = TypeVar("Note")


@dataclass(frozen=True)
class Belief:
    """The writer's value for one force. It is `tainted` if it is, or comes from, a slip."""

    value: Interval
    tainted: bool
    signs: tuple[int, ...]  # what its name may stand for from now on, likeliest first: `value` or its opposite
    body: int  # the number of the free body that it was found on
    line: int
    sense_given: bool
    is_declared: bool = False  # whether the writer has said which sense is positive for it
    is_implied: bool = False  # by a tension coefficient, so that the force itself is still to be given
    is_a_size_alone: bool = False  # where nothing in the working shows which way it acts


@dataclass(frozen=True)
class Definition:
    """Of one of the writer's own names."""

    meaning: Meaning
    line: int
    checked: bool  # against the structure
    used: bool = False  # in an equation with a force
    restated: int = 0  # the last line that gave its value again
    is_worked_out: bool = False  # as against stated
    is_inferred: bool = False  # by us, from an equation that has other names in it

    def as_a_slip(self) -> Definition:
        return replace(self, meaning=replace(self.meaning, tainted=True))


@dataclass(frozen=True)
class WrittenVector:
    """One that the writer has named. After a slip, `true` is what it should have been."""

    components: Components
    line: int
    true: Components | None = None


@dataclass(frozen=True)
class OpenChain:
    """The last chain of equals, which a line beginning with = goes on with."""

    subject: Expr
    last: Expr
    relation: Relation | None = None  # between those two
    sound: bool = True


@dataclass(frozen=True, eq=False)
class Beliefs:
    """Nothing here is ever changed, so a reading of a line can be tried and dropped."""

    vocabulary: Vocabulary
    yardsticks: Yardsticks
    values: Mapping[str, Interval]  # of every force: as believed, or else true
    case: CaseInHand
    body: BodyInHand = field(default_factory=BodyInHand)
    forces: Mapping[str, Belief] = field(default_factory=dict)
    equations: Mapping[str, tuple[Relation, ...]] = field(default_factory=dict)  # the latest for each force
    equalities: tuple[tuple[str, str], ...] = ()  # pairs of forces said to be equal, before either has a value
    definitions: Mapping[str, Definition] = field(default_factory=dict)  # by spelling
    guesses: Mapping[str, Meanings] = field(default_factory=dict)  # that a true equation has borne out, by spelling
    vectors: Mapping[str, WrittenVector] = field(default_factory=dict)  # by spelling
    directions: Mapping[frozenset[str], tuple[float, ...]] = field(
        default_factory=dict
    )  # wrong ones, by their two points
    convention: Convention | None = None
    along_axes: bool = False  # whether reactions are declared to be positive along their axes
    law: LawNamed | None = None  # named, and waiting for its equation
    chain: OpenChain | None = None
    units: tuple[float, float] = (1, 1)  # of force and length, as the writer last used them
    bare_unit: float | None = None  # of force, in the first equation in bare numbers
    has_slipped: bool = False
    hindsight: Mapping[int, Finding] = field(default_factory=dict)  # new findings for earlier lines
    notes: Mapping[type, Any] = field(default_factory=dict)  # that kinds of question keep for themselves

    @staticmethod
    def at_the_start(vocabulary: Vocabulary) -> Beliefs:
        facts = vocabulary.facts
        return Beliefs(vocabulary, facts.yardsticks, facts.truth, CaseInHand(facts.cases, facts.cases.unusual))

    @property
    def facts(self) -> Facts:
        return self.vocabulary.facts

    @property
    def open_chain(self) -> OpenChain:
        """While a chain is being judged, there is one."""
        assert self.chain
        return self.chain

    def meanings(self, name: str) -> Meanings:
        """At this point of the working. Under the heading of a part, a pin's force is the one on that part."""
        definition = self.definitions.get(spelling(name))
        usual = tuple(dict.fromkeys((*self.guesses.get(spelling(name), ()), *self.vocabulary.meanings(name))))
        meanings = (definition.meaning,) if definition else self._unclaimed_first(name, usual)
        parts = {body.name for each in self.body.bodies if not each.is_whole for body in each.bodies}
        own = tuple(meaning for meaning in meanings if meaning.body and meaning.body in (*parts, self.body.strut))
        return (*own, *(meaning for meaning in meanings if not meaning.body)) if own else meanings

    def _unclaimed_first(self, name: str, meanings: Meanings) -> Meanings:
        """Once N1 is known to be one normal force, N2 is likelier to be another."""
        if spelling(name) in self.guesses or not any(each.is_one_of_several for each in meanings):
            return meanings
        claimed = {own[0].keys for own in self.guesses.values()} | {(key,) for key in self.forces}
        return tuple(sorted(meanings, key=lambda each: each.keys in claimed))

    def has_force(self, expr: Expr) -> bool:
        return any(meaning.is_known_force for name in tree.names_in(expr) for meaning in self.meanings(name))

    def value_stated(self, expr: Expr, angle: bool = False) -> Interval:
        """Of a result with no names in it, allowing for its rounding."""
        return Calculator(self.yardsticks, Interpretation({}), {}, loosely=True)(expr, stated=True, angle=angle)

    def is_open(self, meaning: Meaning) -> bool:
        """Whether it is a force that the writer has yet to find."""
        return meaning.is_signed and meaning.keys[0] not in self.forces

    def is_tainted(self, keys: Iterable[str]) -> bool:
        return any(key in self.forces and self.forces[key].tainted for key in keys)

    def found(self) -> set[str]:
        """The forces that the working gives a value, right or wrong."""
        found = {key for key, belief in self.forces.items() if not belief.is_implied}
        for pair in (*self.equalities, *reversed(self.equalities)):
            if not found.isdisjoint(pair):
                found.update(pair)
        return found

    def note(self, kind: type[Note]) -> Note:
        note: Note = self.notes.get(kind) or kind()
        return note

    def with_note(self, note: object) -> Beliefs:
        return replace(self, notes={**self.notes, type(note): note})

    def with_definition(self, name: str, definition: Definition) -> Beliefs:
        return replace(self, definitions={**self.definitions, spelling(name): definition})

    def without_definition(self, name: str) -> Beliefs:
        if spelling(name) not in self.definitions:
            return self
        return replace(self, definitions={key: own for key, own in self.definitions.items() if key != spelling(name)})

    def with_hindsight(self, findings: Mapping[int, Finding]) -> Beliefs:
        return replace(self, hindsight={**self.hindsight, **findings}, has_slipped=True)

    def with_used(self, names: Iterable[str]) -> Beliefs:
        used = {key: replace(own, used=True) for key in map(spelling, names) if (own := self.definitions.get(key))}
        return replace(self, definitions={**self.definitions, **used}) if used else self

    def with_rounding(self, written: float, true: float, kind: QuantityKind) -> Beliefs:
        return replace(self, yardsticks=self.yardsticks.with_rounding(written, true, kind))

    def with_mistake(self, written: float, true: float, kind: QuantityKind) -> Beliefs:
        return replace(self, yardsticks=self.yardsticks.with_mistake(written, true, kind))

    def with_law(self, law: LawNamed) -> Beliefs:
        """ΣM = 0 adds nothing to the words "moments about A" before it."""
        is_vaguer = law.kind == "" or (law.kind == "F" and self.law and self.law.kind != "M")
        adds_nothing = self.law and not law.centre and (is_vaguer or law.kind == self.law.kind)
        return self if adds_nothing else replace(self, law=law)

    def in_case(self, heading: LoadCaseNamed) -> Beliefs:
        case = self.case.announced(heading, set(map(self.facts.cases.tag, self.forces)))
        return replace(self, case=case, body=self.body if case.tag == self.case.tag else self.body.next_unheaded())

    def with_convention(self, convention: Convention) -> Beliefs:
        if convention.of_reactions:
            return replace(self, along_axes=True)
        if convention.named:
            assumed = {**self.body.assumed, **dict.fromkeys(convention.named, convention.sign)}
            return replace(self, body=replace(self.body, assumed=assumed))
        if convention.lasting or all(body.is_whole for body in self.body.bodies):
            return replace(self, convention=convention)
        return replace(self, body=replace(self.body, convention=convention))

    def on_a_body_with(self, keys: Collection[str]) -> Beliefs:
        """A new free body is started, unheaded, if no one body holds these forces and those in hand."""
        new, body = frozenset(self.facts.names_behind(keys)), self.body
        if new <= body.keys:
            return self
        together = body.keys | new
        candidates = body.bodies if body.headed else self.facts.bodies_near(new)
        if any(together <= {force.name for force in each.forces} for each in candidates):
            return replace(self, body=replace(body, keys=together))
        has_moved_on = body.bodies and body.keys and not self.forces.keys() >= set(keys)
        return replace(self, body=body.next_unheaded(new)) if has_moved_on or not body.headed else self

    def with_equation(self, relations: Group) -> Beliefs:
        """`relations` are the ways of taking it that are still open."""
        drawings = [
            {name: sign for name, (meaning, sign) in each.names.items() if self.is_open(meaning)} for each in relations
        ]
        # A false equation does not show which way its arrows were drawn, so the likeliest two are kept.
        kept = tuple(reversed(relations[:2]) if relations[0].tainted else relations[:1])
        latest = {key: (*self.equations.get(key, ()), *kept)[-MOST_KEPT:] for key in relations[0].keys}
        return replace(self, body=self.body.with_equation(kept, drawings), equations={**self.equations, **latest})

    def with_force(self, key: str, belief: Belief) -> Beliefs:
        """Its value and its components are numbers that later lines may use."""
        true, sizes = self.facts.values[key], self.yardsticks.sizes
        if not belief.tainted:
            belief = replace(belief, value=belief.value.reaching(true))
        for part in (1, *(self.facts.forces[key][0].direction.floats if key in self.facts.forces else ())):
            shown = belief.value.value * part
            # The nudge keeps a wrong value from counting as an exact one.
            sizes = sizes.adding(shown, shown * (1 + 1e-12) if belief.tainted else true * part)
        return replace(
            self,
            forces={**self.forces, key: belief},
            values={**self.values, key: belief.value},
            yardsticks=replace(self.yardsticks, sizes=sizes),
        )
