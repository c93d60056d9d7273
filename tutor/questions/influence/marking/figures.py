"""Judging a number that is taken from an influence line: a crossing, an area, a trial of the loads or an extreme."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from tutor.marking.beliefs.beliefs import Beliefs, Definition
from tutor.marking.diagnosis.quoting import as_quoted
from tutor.marking.findings import CARRIED, CORRECT, Finding, wrong
from tutor.marking.judging.context import Judged
from tutor.marking.statements import Side
from tutor.marking.values.calculator import Calculator, kind_stated
from tutor.marking.values.intervals import Interval
from tutor.marking.values.meanings import Interpretation, Meaning
from tutor.marking.values.rounding import THREE_FIGURES
from tutor.maths import tree
from tutor.maths.tree import Name
from tutor.maths.units import MOMENT
from tutor.questions.influence.marking import traffic
from tutor.questions.influence.marking.following import as_drawn
from tutor.questions.influence.marking.lines import Profile
from tutor.questions.influence.marking.names import ENDINGS
from tutor.questions.influence.marking.progress import LinesSoFar, OnTheDeck, with_answer
from tutor.questions.influence.steps import extreme_name, ordinate_name
from tutor.solving.steps import Reason

Sizes = Callable[[str, Profile], Iterable[float]]  # that can be taken from one force's line

_SENSES = {"T": 1, "C": -1, "↑": 1, "↓": -1}


@dataclass(frozen=True)
class Figure(OnTheDeck):
    """The sides of a chain that are numbers, and the lines that it may be taken from."""

    sides: Sequence[Side]
    keys: Sequence[str]
    beliefs: Beliefs
    line: int

    def _value(self, side: Side, mending: bool = False) -> Interval:
        names = {name: (self.beliefs.meanings(name)[0], 1) for name in tree.names_in(side.expr)}
        yardsticks = replace(self.deck.yardsticks, mistaken=self.progress.mistaken)
        return Calculator(yardsticks, Interpretation(names), {}, loosely=True, mending=mending)(side.expr, stated=True)

    @cached_property
    def value(self) -> Interval:
        return self._value(self.sides[-1])

    @property
    def sense(self) -> int:
        return _SENSES.get(self.sides[-1].sense or "", 0)

    def _is(self, size: float) -> bool:
        """Whether every side has this size."""
        return all(self._value(side).size().widened(1e-9).holds(abs(size)) for side in self.sides)

    def _comes_to(self, size: float) -> bool:
        """The same, or else the first side has, and the last is what its rounded numbers work out to."""
        first = self._value(self.sides[0]).size()
        is_worked_rightly = self.value.size().widened(THREE_FIGURES * first.value).holds(first.value)
        return self._is(size) or (first.holds(abs(size)) and is_worked_rightly and not self.miscalculated())

    def _follows(self, key: str, sizes: Sizes) -> bool:
        """From the writer's own line, or from a wrong figure that they have taken from it."""
        own = [size for profile in as_drawn(key, self.progress.premises, self.deck) for size in sizes(key, profile)]
        if any(self.value.size().widened(THREE_FIGURES * abs(size)).holds(abs(size)) for size in own if size):
            return True
        mended = self._value(self.sides[0], mending=True).size()
        every = (*own, *sizes(key, self.deck.profile(key))) if self.progress.mistaken else ()
        return any(mended.holds(abs(size)) for size in every if size)

    def miscalculated(self) -> Finding | None:
        for before, after in zip(self.sides, self.sides[1:], strict=False):
            value = self._value(before)
            if not value.size().meets(self._value(after).size()):
                return wrong(
                    "arithmetic", term=after.expr, should=as_quoted(value.value, after.expr, self.beliefs.facts)
                )
        return None

    def among(self, sizes: Sizes) -> Finding | None:
        """Correct or carried, if it is one of these."""
        if any(self._comes_to(size) for key in self.keys for size in sizes(key, self.deck.profile(key))):
            return CORRECT
        return CARRIED if not self.miscalculated() and any(self._follows(key, sizes) for key in self.keys) else None

    def judged_among(self, sizes: Sizes, otherwise: Finding, name: str | None) -> Judged:
        """A wrong one is kept, so that using it is no second slip."""
        finding = self.among(sizes) or self.miscalculated() or otherwise
        beliefs, written = self.beliefs, abs(self.value.value)
        if finding.status != "correct" and written:
            every = {abs(size) for key in self.keys for size in sizes(key, self.deck.profile(key)) if size}
            mended = self._value(self.sides[0], mending=True).size()
            meant = next(filter(mended.holds, every), None) or self._likeliest(every)
            beliefs = beliefs.with_note(replace(self.progress, mistaken=((written, meant), *self.progress.mistaken)))
        if name:
            meaning = Meaning("plain", factor=self.value, tainted=finding.status != "correct")
            beliefs = beliefs.with_definition(name, Definition(meaning, self.line, checked=True))
        return finding, beliefs

    def _likeliest(self, sizes: Iterable[float]) -> float:
        """What a wrong figure was meant to be: half of it, as when a triangle lacks its half, or else the nearest."""
        written, listed = self.value.size(), sorted(sizes)
        nearest = min(listed, key=lambda size: abs(size - written.value), default=written.value)
        return next((size for size in listed if written.holds(2 * size)), nearest)

    # Each kind of figure

    def crossings(self, key: str, profile: Profile) -> Iterator[float]:
        return (distance for each in profile.crossings() for distance in each)

    def areas(self, key: str, profile: Profile) -> Iterator[float]:
        return profile.areas()

    def heights(self, key: str, profile: Profile) -> Iterator[float]:
        yield from profile.ordinates
        yield from (height for each in profile.under_the_axles(self.deck.offsets) for height in each)

    def trials(self, key: str, profile: Profile) -> Iterator[float]:
        return traffic.trials(key, profile, self.deck) if self.deck.has_traffic else iter(())

    def any_figures(self, key: str, profile: Profile) -> Iterator[float]:
        for sizes in (self.crossings, self.areas, self.heights, self.trials):
            yield from sizes(key, profile)
        yield from (self.deck.lane, *self.deck.axles, *self.deck.offsets)

    # Trials and extremes

    def as_a_trial(self, name: str | None = None) -> Judged:
        """It is sound whether or not it governs. One that does is the answer, until the writer says otherwise."""
        unplaced = Finding("unread", Reason("unplaced-loads"))
        finding, beliefs = self.judged_among(self.trials, unplaced, name)
        signed = (self.sense or 1) * (abs(self.value.value) if self.sense else self.value.value)
        sign = 1 if signed > 0 else -1
        for key in self.keys if finding.status != "unread" else ():
            for end in (1, -1):
                worst = traffic.governing(key, end, self.deck.profile(key), self.deck).value
                if worst * sign > 0 and (self._comes_to(worst) or self._follows(key, self._extreme(end))):
                    return finding, self._answering(key, end, finding, beliefs)
        return finding, beliefs

    def _extreme(self, sign: int) -> Sizes:
        return lambda key, profile: [traffic.governing(key, sign, profile, self.deck).value]

    def _answering(
        self, key: str, sign: int, finding: Finding, beliefs: Beliefs, blame: Finding | None = None
    ) -> Beliefs:
        answer, progress = self._answer_name(key, sign), beliefs.note(LinesSoFar)
        provisional = {name: each for name, each in progress.provisional.items() if name != answer}
        provisional |= {answer: (self.line, blame)} if blame else {}
        beliefs = beliefs.with_note(replace(progress, provisional=provisional, latest=key))
        return with_answer(answer, blame or finding, beliefs, self.line)

    def _answer_name(self, key: str, sign: int) -> str:
        effect, values = self.deck.effects[key], self.beliefs.facts.values
        if self.deck.has_traffic:
            return extreme_name(effect, sign)
        return max((ordinate_name(effect, point) for point in self.deck.points), key=lambda name: sign * values[name])

    def as_an_extreme(self, ending: str) -> Judged:
        """A "max" that is a compression or is negative is the least value."""
        end, is_in_words = ENDINGS[ending]
        said = self.sense or (-1 if self.value.value < 0 else end if is_in_words else 0)
        in_hand = [key for key in self.keys if key in self.progress.lines_in_hand(self.deck)] or self.keys
        convention = self.progress.signs.get(in_hand[0], 1)
        end, said = end * convention, said * convention
        for key in in_hand:
            if judged := self._as_it_governs(key, end, said, is_in_words):
                return judged
        is_greatest_compression = ending == "max" and said < 0 and self._extreme_of(in_hand[0], 1) >= 0
        sign = -1 if is_greatest_compression else end
        for key in () if self.miscalculated() else in_hand:
            if judged := self._as_it_falls_short(key, sign, said):
                return judged
        # The writer may have gone on to another line with no word of it, but only a close fit shows that.
        for key in self.keys:
            is_close = any(self._is(self._extreme_of(key, each)) for each in (1, -1))
            if is_close and (judged := self._as_it_governs(key, end, said, is_in_words)):
                return judged
        key = in_hand[0]
        finding = self.miscalculated() or wrong("false-extreme", name=Name(self._answer_name(key, sign)))
        return finding, self._answering(key, sign, finding, self._as_mistaken(self._extreme_of(key, sign)))

    def _as_mistaken(self, true: float) -> Beliefs:
        mistaken = ((abs(self.value.value), abs(true)), *self.progress.mistaken)
        return self.beliefs.with_note(replace(self.progress, mistaken=mistaken)) if self.value.value else self.beliefs

    def _extreme_of(self, key: str, sign: int) -> float:
        return traffic.governing(key, sign, self.deck.profile(key), self.deck).value

    def _as_it_governs(self, key: str, end: int, said: int, is_in_words: bool) -> Judged | None:
        own, other = self._extreme_of(key, end), self._extreme_of(key, -end)
        if is_in_words and own * end <= 0 and self._is(0):  # there is no tension at all
            return CORRECT, self._answering(key, end, CORRECT, self.beliefs) if not own else self.beliefs
        # Of a strut, "max" is the greatest compression and "min" the least.
        may_be_swapped = not is_in_words and (other < 0 if end > 0 else own < 0 and other <= 0)
        for sign, true in ((end, own), (-end, other))[: 1 + may_be_swapped]:
            if not self._comes_to(true):
                continue
            if true * (said or self.progress.signs.get(key, 1)) >= 0:
                finding = self._in_the_wrong_unit(key) or CORRECT
                return finding, self._answering(key, sign, finding, self.beliefs)
            if not said and (sign == end or abs(other) >= abs(own)):
                is_plain = sign == end  # "min" says which way a size is meant
                finding = CORRECT if is_plain else Finding("correct", Reason("no-sense", {"name": Name(key)}))
                return finding, self._answering(key, sign, finding, self.beliefs) if is_plain else self.beliefs
        for sign, true in ((end, own), (-end, other)):
            if self._comes_to(true) and true * said < 0:
                is_axial = key in self.beliefs.facts.structure.member_named
                finding = wrong("sense", name=Name(key), is_axial=is_axial, said=said)
                is_drawn_so = any(as_drawn(key, self.progress.premises, self.deck))
                finding = CARRIED if is_drawn_so else finding
                return finding, self._answering(key, sign, finding, self.beliefs)
        return None

    def _in_the_wrong_unit(self, key: str) -> Finding | None:
        is_a_moment = self.deck.effects[key].dimension == MOMENT
        is_amiss = kind_stated(self.sides[-1].expr) == ("force" if is_a_moment else "moment")
        return wrong("section-unit", letter="M" if is_a_moment else "V") if is_amiss and self.deck.has_traffic else None

    def _as_it_falls_short(self, key: str, sign: int, said: int) -> Judged | None:
        profile, name = self.deck.profile(key), Name(self._answer_name(key, sign))
        if self._follows(key, self._extreme(sign)):
            return CARRIED, self._answering(key, sign, CARRIED, self.beliefs)
        for value, blame in traffic.shortfalls(key, sign, profile, self.deck, name) if self.deck.has_traffic else ():
            if value * said >= 0 and self._comes_to(value):
                is_given = name.name in self.beliefs.forces and not self.beliefs.is_tainted([name.name])
                if is_given and blame.reason and blame.reason.code == "traffic-left-out":  # a part of it, set out
                    return CORRECT, self.beliefs
                return CORRECT, self._answering(key, sign, CORRECT, self.beliefs, blame)
        for value, finding in traffic.slips(key, sign, profile, self.deck, name):
            if self._comes_to(value):
                return finding, self._answering(key, sign, finding, self._as_mistaken(self._extreme_of(key, sign)))
        if self._follows(key, self.trials):
            return CARRIED, self._answering(key, sign, CARRIED, self.beliefs)
        return None
