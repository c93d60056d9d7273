"""Sorting the chains of a working on influence lines: equations under the unit load, and figures from the lines."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import isclose

from tutor.marking.beliefs.beliefs import Beliefs
from tutor.marking.findings import CARRIED, CORRECT, NOTE, Finding, worst, wrong
from tutor.marking.judging import guesses
from tutor.marking.judging.context import Context, Judge, Judged
from tutor.marking.judging.definitions import unknown
from tutor.marking.statements import IN_WORDS, Chain, Side
from tutor.marking.values.calculator import kind_stated
from tutor.marking.values.intervals import Interval
from tutor.marking.values.meanings import Interpretation, Meaning, Meanings
from tutor.marking.values.relations import Relation
from tutor.marking.values.terms import has_a_number
from tutor.maths import tree
from tutor.maths.tree import Digits, Expr, Name
from tutor.questions.influence.marking.figures import Figure
from tutor.questions.influence.marking.following import X, as_drawn
from tutor.questions.influence.marking.lines import Profile
from tutor.questions.influence.marking.names import (
    AREA,
    ORDINATE,
    TOTAL,
    extreme_named,
    is_our_own,
    lines_named,
    panel_shears,
)
from tutor.questions.influence.marking.progress import LinesSoFar, OnTheDeck, with_answer
from tutor.questions.influence.marking.unit_load import UnitEquation, UnitVerdict
from tutor.questions.influence.steps import ordinate_name
from tutor.solving.steps import Reason

MOST_SIDES, MOST_PREMISES = 12, 200

_THE_LINE_IN_HAND = (ORDINATE, "F", "N", "y", "η", "IL")
_AN_AREA = re.compile(rf"{AREA}|[AΩω]_?\d|[Ωω]")
_A_DISTANCE = re.compile(r"[xdaz]_?[0o12]?'?")


@dataclass(frozen=True)
class InfluenceJudge(OnTheDeck):
    chain: Chain
    beliefs: Beliefs
    context: Context
    as_usual: Judge

    @cached_property
    def sides(self) -> tuple[Side, ...]:
        """A line that begins with = is judged with the subject and the last side of the one before."""
        before = self.progress.sides if self.chain.continues else ()
        return (*before[:1], *before[1:][-1:], *self.chain.sides[:MOST_SIDES])

    @property
    def subject(self) -> str:
        first = self.sides[0].expr
        return first.name if isinstance(first, Name) else ""

    def judged(self) -> Judged:
        finding, after = self._judged()
        if finding.status == "wrong" and self.chain.continues and not self.progress.is_sound:
            finding = self._figure(self.deck.effects).miscalculated() or CARRIED
        if finding.status == "wrong" and self.chain.tentative:
            finding, after = Finding("unread", Reason("in-context", {"chain": self.chain})), self.beliefs
        progress = replace(
            after.note(LinesSoFar), sides=self.sides, is_sound=finding.status not in ("wrong", "carried")
        )
        is_our_own_doing = after.chain is self.beliefs.chain
        after = replace(after, chain=None, law=None) if is_our_own_doing else after
        return finding, after.with_note(progress)

    def _judged(self) -> Judged:
        if extreme := extreme_named(self.subject):
            return self._extreme(*extreme)
        names = {name for side in self.sides for name in tree.names_in(side.expr)}
        is_of_an_area = _AN_AREA.fullmatch(self.subject) or (self.subject == "A" and self.progress.stage == "traffic")
        if is_of_an_area and self.numbers:
            figure = self._figure(self.deck.effects)
            return figure.judged_among(figure.areas, wrong("false-area"), self._own_name)
        if any(self._lines_for(name) for name in names):
            return self._with_forces()
        if len(self.sides) > 1 and (found := self._of_a_crossing(names)):
            return found
        return self._without_forces(names)

    # Names

    def _lines_for(self, name: str) -> Meanings:
        own = self.beliefs.definitions.get(name)
        if own and not own.meaning.keys and name not in _THE_LINE_IN_HAND:
            return ()
        named = tuple(each for each in lines_named(name, self.beliefs.vocabulary) if not each.guessed)
        if shears := () if named else tuple(panel_shears(name, self.beliefs.vocabulary)):
            return shears
        in_hand = self.progress.lines_in_hand(self.deck)
        if named or name not in _THE_LINE_IN_HAND or self.beliefs.vocabulary.is_symbol(name):
            return tuple(sorted(named, key=lambda each: each.keys[0] not in in_hand)) if name in "VM" else named
        members = self.deck.facts.structure.member_named
        return tuple(Meaning("force", (key,), is_axial=key in members) for key in in_hand)

    def _constants_for(self, name: str) -> Meanings:
        return tuple(each for each in self.beliefs.meanings(name) if not each.keys and not is_our_own(name))

    @property
    def _own_name(self) -> str | None:
        is_own = self.subject not in ("", X, IN_WORDS) and not is_our_own(self.subject)
        return self.subject if is_own and not lines_named(self.subject, self.beliefs.vocabulary) else None

    @cached_property
    def numbers(self) -> list[Side]:
        """The sides that have a value. A general formula, such as P1 y1 + P2 y2, has none."""

        def has_a_value(name: str) -> bool:
            meanings = self.beliefs.meanings(name)
            return bool(meanings) and not (meanings[0].keys or meanings[0].guessed)

        return [side for side in self.sides[bool(self.subject) :] if all(map(has_a_value, tree.names_in(side.expr)))]

    def _figure(self, keys: Collection[str]) -> Figure:
        """The lines in hand are tried first."""
        in_hand = self.progress.lines_in_hand(self.deck)
        ordered = sorted(keys, key=lambda key: in_hand.index(key) if key in in_hand else len(in_hand))
        sides = [*self.numbers[:-1], *map(self._with_its_sense, self.numbers[-1:])]
        return Figure(sides, ordered, self.beliefs, self.context.line)

    def _with_its_sense(self, last: Side) -> Side:
        """It may be in the words after the chain."""
        claim = self.chain.next_claim
        return replace(last, sense=claim.sense) if claim and not (claim.name or last.sense) else last

    def _unchecked(self) -> Judged:
        names = (name for side in self.sides[bool(self.subject) :] for name in tree.names_in(side.expr))
        strange = next((name for name in names if not (self._lines_for(name) or self._constants_for(name))), None)
        if not (self._has(X) or has_a_number(*(side.expr for side in self.sides))):
            return NOTE, self.beliefs
        if strange and strange != X and not is_our_own(strange):
            return unknown(strange, self.beliefs), self.beliefs
        return Finding("unread", Reason("in-context", {"chain": self.chain})), self.beliefs

    # Extremes

    def _extreme(self, of: str, ending: str) -> Judged:
        named = [each.keys[0] for each in lines_named(of, self.beliefs.vocabulary) if not each.guessed]
        of_its_letter = [key for key in self.deck.effects if key[0] == of and of in "MVR"]
        keys = [key for key in named or of_its_letter or self.deck.effects if key in self.deck.effects]
        if not (keys and self.numbers):
            return self._unchecked()
        if of in ("y", "η") and self.deck.has_traffic:
            figure = self._figure(keys)
            return figure.judged_among(figure.heights, self._unchecked()[0], None)
        return self._figure(keys).as_an_extreme(ending)

    # Chains with forces in them

    def _with_forces(self) -> Judged:
        """The same name may be a force under the fixed loads, under the traffic, or under the unit load."""
        progress, under_fixed_loads = self.progress, self._under_the_fixed_loads()
        if under_fixed_loads and progress.stage == "fixed" and under_fixed_loads[0].status in ("correct", "carried"):
            return under_fixed_loads
        keys = [each.keys[0] for each in self._lines_for(self.subject) if each.keys[0] in self.deck.effects]
        is_a_number = bool(keys and self.numbers) and not self._has(X) and self._is_only_its_subject
        if is_a_number and self._is_of_the_traffic(keys):
            return self._figure(self.deck.effects if self.subject in _THE_LINE_IN_HAND else keys).as_a_trial()
        under_a_unit_load = self._under_a_unit_load()
        if under_a_unit_load[0].status != "wrong":
            return under_a_unit_load
        has_a_unit_load = progress.stage != "fixed" and bool(progress.position_line or progress.premises)
        if under_fixed_loads and (under_fixed_loads[0].status != "wrong" or not has_a_unit_load):
            return under_fixed_loads
        may_be_under_an_axle = progress.stage == "traffic" and progress.position_line != self.context.line
        if is_a_number and may_be_under_an_axle:
            figure = self._figure(keys)
            return figure.judged_among(figure.heights, self._unchecked()[0], None)
        return under_a_unit_load

    def _under_the_fixed_loads(self) -> Judged | None:
        return self.as_usual(self.chain, self.beliefs, self.context) if self._may_be_under_the_fixed_loads else None

    def _has(self, name: str) -> bool:
        return any(name in tree.names_in(side.expr) for side in self.sides)

    @property
    def _is_only_its_subject(self) -> bool:
        return not any(self._lines_for(name) for side in self.sides[1:] for name in tree.names_in(side.expr))

    @property
    def _may_be_under_the_fixed_loads(self) -> bool:
        facts = self.beliefs.facts
        names = (name for side in self.sides for name in tree.names_in(side.expr))
        keys = [key for name in names for each in self.beliefs.meanings(name) for key in each.keys]
        is_placed = self.progress.position_line == self.context.line
        is_known = bool(keys) and facts.determined.issuperset(keys)
        return bool(facts.structure.loads) and is_known and not (self._has(X) or is_placed)

    def _is_of_the_traffic(self, keys: Sequence[str]) -> bool:
        """It is too big for an ordinate, or it multiplies by one of the moving loads."""
        if not self.deck.has_traffic:
            return False
        highest = max(abs(height) for key in keys for height in self.deck.profile(key).ordinates)
        digits = {float(node.text) for node in tree.walk(self.numbers[0].expr) if isinstance(node, Digits)}
        has_a_load = not digits.isdisjoint({*self.deck.axles, self.deck.lane} - {0})
        if has_a_load and self._figure(keys).among(self._figure(keys).trials):
            return True
        if self.subject == ORDINATE:
            return False
        return abs(self._figure(keys).value.value) > 3 * highest or (has_a_load and self.progress.stage == "traffic")

    def _under_a_unit_load(self) -> Judged:
        beliefs, findings = self.beliefs, list[Finding]()
        left, *others = self.sides[::-1] if self._ends_with_its_force else self.sides
        for index, side in enumerate(others[len(others) - len(self.chain.sides) :] if self.chain.continues else others):
            if not (meanings := self._meanings(left.expr, side.expr)):
                findings.append(self._unchecked()[0] if has_a_number(side.expr) and side is others[-1] else NOTE)
                continue
            is_restated = any(each.sense for each in others[index + 1 :])
            right = self._with_its_sense(side) if side is others[-1] else side
            equation = UnitEquation(left.expr, right, meanings, beliefs, self.context, is_restated)
            outcome = self._diagnosed(equation, has_slipped=any(each.status == "wrong" for each in findings))
            findings.append(outcome.finding)
            beliefs = self._recorded(equation, outcome)
        return worst(findings), beliefs

    @property
    def _ends_with_its_force(self) -> bool:
        """`x/16 = R_E`"""
        return len(self.sides) == 2 and not any(map(self._lines_for, tree.names_in(self.sides[0].expr)))

    def _meanings(self, left: Expr, right: Expr) -> dict[str, Meanings] | None:
        """None if some name is unknown, or none is a force."""
        both = tree.Sum((left, right))
        meanings = {
            name: self._lines_for(name) or self._constants_for(name) for name in tree.names_in(both) if name != X
        }
        if "P" in meanings and not self.beliefs.vocabulary.is_symbol("P"):
            meanings["P"] = (Meaning("plain"),)  # the unit load
        meanings |= guesses.angles_on_a_sketch(meanings, both, self.beliefs)
        return meanings if all(meanings.values()) and any(each[0].keys for each in meanings.values()) else None

    def _diagnosed(self, equation: UnitEquation, has_slipped: bool) -> UnitVerdict:
        outcome = equation.outcome()
        reason = outcome.finding.reason
        if outcome.finding.status != "wrong" or not reason or reason.code != "false-ordinate":
            return outcome
        if has_slipped:
            return outcome._replace(finding=CARRIED)
        return outcome._replace(finding=equation.as_the_usual_checker_has_it(outcome, self.as_usual))

    def _recorded(self, equation: UnitEquation, outcome: UnitVerdict) -> Beliefs:
        beliefs, progress, premises = equation.beliefs, equation.progress, equation.premises(outcome)
        key, relation = premises[0].key, premises[0].relation
        progress = replace(progress, premises=(*progress.premises, *premises)[-MOST_PREMISES:])
        if not (relation.subject and equation.subject and key in self.deck.effects):
            return beliefs.with_note(progress)
        effect, is_a_range = self.deck.effects[key], len(premises[0].places) > 1
        is_spent = progress.is_spent or not is_a_range or key not in self.deck.facts.structure.reaction_names
        progress = replace(progress, latest=key, is_spent=is_spent)
        if effect.section and outcome.finding.status == "correct" and equation.right.expr != tree.NOUGHT:
            progress = replace(progress, signs={key: relation.subject[1], **progress.signs})
        places = {premise.places[0].x for premise in premises}
        for point, x in zip(self.deck.points, self.deck.corners, strict=True):
            if outcome.has_its_sign and not is_a_range and len(places) == 1 and isclose(x, min(places)):
                beliefs = with_answer(ordinate_name(effect, point), outcome.finding, beliefs, self.context.line)
        return beliefs.with_note(progress)

    # Chains with none

    def _of_a_crossing(self, names: set[str]) -> Judged | None:
        """`x = 5.33 m`, or an equation that gives it."""
        distances = [
            name for name in names if _A_DISTANCE.fullmatch(name) and not self.beliefs.vocabulary.is_symbol(name)
        ]
        is_sought = self.progress.stage == "crossing"
        if len(distances) != 1 or not (distances[0] == X or is_sought or distances[0] == self.subject):
            return None
        if self.subject == distances[0] and self.numbers:
            figure = self._figure(self.deck.effects)
            is_a_corner = any(map(figure.value.holds, self.deck.corners))
            if is_sought and not is_a_corner:
                return figure.judged_among(figure.crossings, wrong("false-crossing"), self._own_name)
            if figure.among(figure.crossings) or is_a_corner:
                return figure.judged_among(
                    lambda key, line: [*figure.crossings(key, line), *line.corners], NOTE, self._own_name
                )
            return (figure.miscalculated() or self._unchecked()[0], self.beliefs) if self.subject == X else None
        if not all(self._constants_for(name) for name in names - set(distances)):
            return None
        return self._equation_for_a_crossing(distances[0], names), self.beliefs

    def _equation_for_a_crossing(self, distance: str, names: set[str]) -> Finding:
        constants = {name: (self._constants_for(name)[0], 1) for name in names - {distance}}

        def holds(value: float) -> bool:
            meant = Interpretation({**constants, distance: (Meaning("plain", factor=Interval.at(value)), 1)})
            links = zip(self.sides, self.sides[1:], strict=False)
            return all(Relation(a.expr, b.expr, meant, self.deck.yardsticks).holds({}) for a, b in links)

        def crossings(profiles: Sequence[Profile]) -> list[float]:
            return [each for profile in profiles for crossing in profile.crossings() for each in crossing]

        if any(map(holds, [*crossings(list(map(self.deck.profile, self.deck.effects))), *self.deck.corners[1:]])):
            return CORRECT
        drawn = [line for key in self.deck.effects for line in as_drawn(key, self.progress.premises, self.deck)]
        return CARRIED if any(map(holds, crossings(drawn))) else self._unchecked()[0]

    def _without_forces(self, names: set[str]) -> Judged:
        """Geometry is judged as usual. Other numbers may be figures from a line."""
        figure = self._figure(self.deck.effects)
        is_geometry = any(kind_stated(side.expr) == "angle" for side in self.sides) or any(
            not each.guessed and each.kind in ("length", "angle", "count")
            for each in self.beliefs.meanings(self.subject)
        )
        is_a_sum = self.subject or not names
        if self.numbers and is_a_sum and not is_geometry:
            if self.subject == TOTAL or (self.deck.has_traffic and figure.among(figure.trials)):
                return figure.as_a_trial(self._own_name)
            if figure.among(figure.any_figures):
                return figure.judged_among(figure.any_figures, NOTE, self._own_name)
        has_no_line = any(each.keys for name in names for each in self.beliefs.meanings(name))
        if X in names or any(map(is_our_own, names)) or (has_no_line and not self._may_be_under_the_fixed_loads):
            return self._unchecked()
        return self.as_usual(self.chain, self.beliefs, self.context)
