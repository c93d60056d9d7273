"""What the writer has so far: the forces they believe, their equations, their own names and their arrows."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from copy import copy
from dataclasses import dataclass, field, replace

from tutor.marking.facts import Facts
from tutor.marking.loadings import Loadings
from tutor.marking.meanings import Meaning
from tutor.marking.relations import Relation, Yardsticks
from tutor.marking.spans import Span
from tutor.marking.statements import Convention, LawNamed, Loaded
from tutor.maths.tree import Expr
from tutor.statics.free_body import FreeBody

MOST_KEPT = 8  # equations for each force
MOST_ARROW_SETS = 32


@dataclass(frozen=True)
class Belief:
    """`signs` are what the force's name may stand for from now on, the likeliest first: +1 for `value`, −1 for −."""

    value: Span
    tainted: bool
    signs: tuple[int, ...]
    scope: int
    line: int
    sense_given: bool
    fixed: Span | None = None  # the part of it that is not from the load to be made greatest


@dataclass(frozen=True)
class Definition:
    meanings: tuple[Meaning, ...]
    line: int
    checked: bool  # against the structure
    used: bool = False


@dataclass(frozen=True)
class DoubtedSum:
    """One of the writer's own that is none of the structure's. It is blamed only if it spoils a result."""

    name: str
    line: int
    value: float
    digits: float  # the number that it was last written with
    made_of: tuple[float, ...]


@dataclass(frozen=True)
class Thread:
    """The last chain, which a line beginning with = goes on with."""

    subject: Expr
    last: Expr
    relation: Relation | None = None
    sound: bool = True


@dataclass
class Scope:
    """One free body's worth of working. `arrows` are the ways in which its unknowns may have been drawn."""

    number: int = 0
    bodies: tuple[FreeBody, ...] = ()
    headed: bool = False
    keys: frozenset[str] = frozenset()
    arrows: tuple[Mapping[str, int], ...] = ({},)
    relations: tuple[Relation, ...] = ()
    convention: Convention | None = None
    assumed: Mapping[str, int] = field(default_factory=dict)
    strut: str | None = None


class Ledger:
    def __init__(self, facts: Facts) -> None:
        self.facts = facts
        symbols = tuple(
            float(symbol) for name, symbol in facts.exercise.symbols.items() if name not in facts.exercise.values
        )
        self.yardsticks = Yardsticks(facts.exercise.units, facts.sizes.copy(), facts.angles.copy(), symbols)
        self.beliefs: dict[str, Belief] = {}
        self.values: dict[str, Span] = dict(facts.spans)  # as believed, or else true
        self.relations: dict[str, tuple[Relation, ...]] = {}
        self.own: dict[str, Definition] = {}
        self.equalities: tuple[tuple[str, str], ...] = ()
        self.bounds: tuple[Span, ...] = ()  # on the greatest load, as the writer found them
        self.loadings = Loadings(facts.systems, facts.systems.unusual)
        self.products: Mapping[tuple[int, str], Span] = {}  # of a virtual-work table as written, by column and member
        self.doubted: tuple[DoubtedSum, ...] = ()
        self.scope = Scope()
        self.convention: Convention | None = None
        self.law: LawNamed | None = None
        self.thread: Thread | None = None
        self.has_slipped = False
        self.unsaid: float | None = None  # a unit of force that is allowed only if the working starts in it
        self.bare_unit: float | None = None  # of the first equation in bare numbers
        self.along_axes = False  # whether reactions are declared to be positive along their axes
        self.units = 1.0, 1.0  # of force and length, as the writer last used them

    def copy(self) -> Ledger:
        """For trying out one reading of a line."""
        other = copy(self)
        other.beliefs, other.values, other.relations = dict(self.beliefs), dict(self.values), dict(self.relations)
        other.own, other.scope = dict(self.own), copy(self.scope)
        sticks = self.yardsticks
        other.yardsticks = replace(sticks, sizes=sticks.sizes.copy(), angles=sticks.angles.copy())
        return other

    def begin(self, bodies: tuple[FreeBody, ...], headed: bool = True) -> None:
        # A convention that the writer states for one free body is kept until the next heading.
        kept = (None, {}) if headed else (self.scope.convention, self.scope.assumed)
        self.scope = Scope(self.scope.number + 1, bodies, headed, convention=kept[0], assumed=kept[1])

    def take_up(self, loaded: Loaded) -> None:
        before = self.loadings.order[0]
        self.loadings = self.loadings.announced(loaded, set(map(self.facts.systems.tag, self.beliefs)))
        if self.loadings.order[0] != before:
            self.begin((), headed=False)

    def declare(self, convention: Convention) -> None:
        if convention.of_reactions:
            self.along_axes = True
        elif convention.named:
            self.scope.assumed = {**self.scope.assumed, **dict.fromkeys(convention.named, convention.sign)}
        elif convention.lasting or not any(not body.is_whole for body in self.scope.bodies):
            self.convention = convention
        else:
            self.scope.convention = convention

    def enter(self, keys: Collection[str]) -> None:
        """Start a new free body, unheaded, if no one body holds these forces and those in hand."""
        new, scope = frozenset(map(self.facts.systems.real_name, keys)), self.scope
        if new <= scope.keys:
            return
        together = scope.keys | new
        bodies = scope.bodies if scope.headed else self.facts.bodies_near(new)
        if any(together <= {force.name for force in body.forces} for body in bodies):
            scope.keys = together
        elif not scope.headed or (scope.bodies and not self.beliefs.keys() >= set(keys) and scope.keys):
            self.begin((), headed=False)
            self.scope.keys = new

    def keep(self, relations: list[Relation]) -> None:
        """Record an equation, given the readings of it that are still open."""
        signs = [
            {name: sign for name, (meaning, sign) in each.reading.names.items() if self._is_open(meaning)}
            for each in relations
        ]
        joined = (
            tuple({**old, **new}.items())
            for new in signs
            for old in self.scope.arrows
            if all(old.get(name, sign) == sign for name, sign in new.items())
        )
        self.scope.arrows = tuple(map(dict, dict.fromkeys(joined)))[:MOST_ARROW_SETS] or self.scope.arrows
        kept = tuple(relations[:2][::-1] if relations[0].tainted else relations[:1])
        self.scope.relations = (*self.scope.relations, *kept)[-3 * MOST_KEPT :]
        for key in relations[0].keys:
            self.relations[key] = (*self.relations.get(key, ()), *kept)[-MOST_KEPT:]

    def _is_open(self, meaning: Meaning) -> bool:
        return meaning.is_signed and meaning.keys[0] not in self.beliefs

    def believe(self, key: str, belief: Belief) -> None:
        true = self.facts.values[key]
        if not belief.tainted:
            belief = replace(belief, value=belief.value.reaching(true))
        self.beliefs[key], self.values[key] = belief, belief.value
        parts = [part for force in self.facts.forces.get(key, ())[:1] for part in force.direction.floats]
        for part in (1, *parts):
            shown = belief.value.value * part
            self.yardsticks.sizes.add(shown, shown * (1 + 1e-12) if belief.tainted else true * part)

    def is_tainted(self, keys: Iterable[str]) -> bool:
        return any(key in self.beliefs and self.beliefs[key].tainted for key in keys)

    def found(self) -> set[str]:
        """The forces that the working gives a value, right or wrong."""
        found = set(self.beliefs)
        for pair in (*self.equalities, *reversed(self.equalities)):
            if not found.isdisjoint(pair):
                found.update(pair)
        return found
