"""How far a writer has come with their influence lines, and where they have put the unit load."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from math import isclose

from tutor.marking.beliefs.beliefs import Belief, Beliefs
from tutor.marking.findings import Finding
from tutor.marking.statements import Side
from tutor.marking.values.intervals import Interval
from tutor.marking.values.relations import Relation
from tutor.marking.values.rounding import as_rounded
from tutor.questions.influence.marking.deck import Deck, deck_of
from tutor.questions.influence.marking.lines import Place
from tutor.questions.influence.marking.positions import POINT, LoadPlaced

Places = tuple[Place, ...]  # at all of which an equation must hold


@dataclass(frozen=True)
class Premise:
    """One of the writer's equations, which gives `key` with the load at any of its places."""

    relation: Relation
    key: str
    places: Places

    def covers(self, place: Place) -> bool:
        first, last = self.places[0], self.places[-1]
        if first.x == last.x:
            return isclose(place.x, first.x)
        is_inside = first.x < place.x < last.x
        return is_inside or place in (first, last)


@dataclass(frozen=True)
class LinesSoFar:
    position: LoadPlaced = field(default_factory=LoadPlaced)
    position_line: int = 0
    is_spent: bool = False  # whether that position has given its result, so that the writer may have moved on
    origin: str | None = None  # of x
    stage: str = "line"
    named: str | None = None  # the line that a heading has named
    latest: str | None = None  # the line that was last given a value
    premises: tuple[Premise, ...] = ()
    signs: Mapping[str, int] = field(default_factory=dict)  # the convention that each shear has been given in
    sides: tuple[Side, ...] = ()  # of the last chain, which the next line may go on with
    is_sound: bool = True  # that chain
    mistaken: tuple[tuple[float, float], ...] = ()  # wrong areas and the like, and the right ones
    provisional: Mapping[str, tuple[int, Finding]] = field(default_factory=dict)  # extremes, with a line to blame

    def lines_in_hand(self, deck: Deck) -> list[str]:
        return list(dict.fromkeys(each for each in (self.named, self.latest) if each)) or list(deck.effects)

    def origins(self, deck: Deck) -> list[tuple[float, int]]:
        """Where x may start, and which way it runs. Unless it is said, that is at the left end or the left support."""
        if self.origin:
            start = deck.x_of(self.origin)
            return [(start, -1 if start > deck.length / 2 else 1)]
        support = min(deck.x_of(each.joint) for each in deck.facts.structure.supports)
        return [(start, 1) for start in dict.fromkeys((0, support))]


class OnTheDeck:
    """What each judge of an influence line takes from the writer's `beliefs`."""

    beliefs: Beliefs

    @cached_property
    def deck(self) -> Deck:
        return deck_of(self.beliefs.facts)

    @cached_property
    def progress(self) -> LinesSoFar:
        return self.beliefs.note(LinesSoFar)


def with_answer(key: str, finding: Finding, beliefs: Beliefs, line: int) -> Beliefs:
    """Only whether it is right is kept, for the score."""
    if key not in beliefs.facts.values:
        return beliefs
    value = Interval.at(beliefs.facts.values[key])
    return beliefs.with_force(key, Belief(value, finding.status != "correct", (1,), 0, line, sense_given=True))


def everywhere(deck: Deck, at_points: bool) -> list[Places]:
    """Each panel, and for a plain number, each point."""
    panels = [_across(start, end, deck) for start, end in pairwise(deck.corners)]
    return [*panels, *(_at(deck.corners) if at_points else ())]


def _at(xs: Sequence[float], sides: Sequence[int] = (-1, 1)) -> Iterator[Places]:
    return ((Place(x, side),) for x in xs for side in sides)


def _across(start: float, end: float, deck: Deck) -> Places:
    """A range that runs on into the panel that is cut is held only to its whole panels."""
    corners = [x for x in deck.corners if start - 1e-9 <= x <= end + 1e-9]
    start, end = (corners[0], corners[-1]) if len(corners) > 1 else (start, end)
    inner = (Place(x, side) for x in corners if start < x < end for side in (-1, 1))
    return tuple(sorted([Place(start, 1), Place(start + 0.382 * (end - start)), *inner, Place(end, -1)]))


def places_meant(position: LoadPlaced, origin: tuple[float, int], cut: Sequence[float], deck: Deck) -> list[Places]:
    """Each way to take a position. There are none if it says nothing. `cut` is the reach of the member or section."""
    low, high = (_on_the_deck(each, origin, deck) for each in (position.low, position.high))
    if low is not None and high is not None:
        if low != high:
            return [_across(min(low, high), max(low, high), deck)]
        return list(_at(_as_rounded(low, position.low, deck), (position.side,) if position.side else (-1, 1)))
    if low is None and high is None:
        if not (position.side and cut):
            return []
        bound, side = (min(cut), -1) if position.side < 0 else (max(cut), 1)
    else:
        is_in_x = not (position.low or position.high or "").startswith(POINT)
        bound, side = (high or 0, -1) if low is None else (low, 1)
        side *= origin[1] if is_in_x else 1
    # With one end open, any panel on that side will do.
    beyond = [x for x in deck.corners if (x - bound) * side >= -1e-9]
    return [_across(start, end, deck) for start, end in pairwise(beyond)] or list(_at(beyond))


def _on_the_deck(place: str | None, origin: tuple[float, int], deck: Deck) -> float | None:
    if place is None:
        return None
    x = deck.x_of(place.removeprefix(POINT)) if place.startswith(POINT) else origin[0] + origin[1] * float(place)
    return min(max(x, 0), deck.length)


def _as_rounded(x: float, written: str | None, deck: Deck) -> list[float]:
    """`x = 5.33` may stand for the place where a line crosses zero."""
    if not written or written.startswith(POINT) or "." not in written:
        return [x]
    rounding = as_rounded(written, stated=True)[0]
    zeros = (each[0] for key in deck.effects for each in deck.profile(key).crossings())
    return [x, *(each for each in (*deck.corners, *zeros) if abs(each - x) <= rounding.high - rounding.value)]
