"""Telling what a chain is about: a range, a place, an internal force, an area, or a function of the writer's own."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from tutor.marking.beliefs.beliefs import Beliefs
from tutor.marking.findings import CORRECT, NOTE, Finding, worst, wrong
from tutor.marking.judging.context import Context, Judged
from tutor.marking.judging.definitions import unknown
from tutor.marking.statements import Chain, Side
from tutor.marking.values.calculator import Calculator, is_stated
from tutor.marking.values.intervals import Interval
from tutor.marking.values.terms import has_a_number
from tutor.maths import tree
from tutor.maths.tree import NOUGHT, Expr, Name, Sum
from tutor.questions.internal_forces.marking.assertion import Assertion
from tutor.questions.internal_forces.marking.beam import Beam
from tutor.questions.internal_forces.marking.cuts import side_of
from tutor.questions.internal_forces.marking.names import AREA_NAME, AT, CONSTANT_NAME, FROM, TO, InternalForce
from tutor.questions.internal_forces.marking.own_quantities import judge_area, judge_own_function
from tutor.questions.internal_forces.marking.places import judge_place
from tutor.questions.internal_forces.marking.progress import Progress
from tutor.questions.internal_forces.marking.scope import ChainNames, plain_value, scope_of
from tutor.questions.internal_forces.marking.trials import Trials
from tutor.questions.internal_forces.marking.values import judge_integral, judge_value
from tutor.solving.steps import Reason

_SENSES = {"T": 1, "C": -1}


@dataclass(frozen=True)
class ChainJudge:
    beam: Beam
    asked_points: Sequence[str]  # if only the forces at these are wanted
    context: Context

    def judged(self, sides: Sequence[Side], beliefs: Beliefs) -> Judged | None:
        """None if it is none of these."""
        if len(sides) < 2:
            return None
        scope = self._scope(sides, beliefs)
        name = sides[0].expr.name if isinstance(sides[0].expr, Name) else ""
        if name in (FROM, TO, AT):
            return self._whereabouts(name, sides[-1], beliefs)
        is_the_writers_own = (
            name and name not in (*scope.quantities, *scope.variables) and not beliefs.vocabulary.is_force(name)
        )
        if is_the_writers_own and scope.variables:
            return judge_own_function(name, Chain(tuple(sides)), self.beam, beliefs, self.context)
        if is_the_writers_own and AREA_NAME.fullmatch(name):
            return judge_area(name, sides[1:], self.beam, beliefs, self.context)
        if not scope.is_ours:
            return None
        if quantity := scope.quantities.get(name):
            if self._is_a_condition(quantity, sides, beliefs):
                return self._condition(quantity, sides, beliefs)
            if self._closes_the_diagram(quantity, sides[1:], beliefs):
                return CORRECT, beliefs
        return self._links(sides, beliefs)

    def _scope(self, sides: Sequence[Side], beliefs: Beliefs) -> ChainNames:
        return scope_of(sides, self.beam, beliefs, self.context)

    def _whereabouts(self, name: str, side: Side, beliefs: Beliefs) -> Judged:
        progress, line = beliefs.note(Progress), self.context.line
        value = plain_value(side, self.beam, beliefs, self.context)
        bound = value.value if value else None
        if name == FROM:
            return NOTE, beliefs.with_note(replace(progress.moved_on(line), low=bound))
        if name == TO:
            return NOTE, beliefs.with_note(replace(progress, high=bound))
        if value:
            is_rounded = "." in str(side.expr) or (progress.x and progress.x.meets(value))
            value = value if is_rounded else Interval.at(value.value)
        return NOTE, beliefs.with_note(progress.at(value, line))

    def _is_a_condition(self, quantity: InternalForce, sides: Sequence[Side], beliefs: Beliefs) -> bool:
        """`V = 0`, or `V = 9 − 3x = 0`, is said in order to find x."""
        if not quantity.is_at_the_cut or quantity.letter == "N" or Side(NOUGHT) not in sides:
            return False
        if beliefs.note(Progress).is_placed_on(self.context.line):
            return False
        if len(sides) == 2:
            return not self.asked_points
        last = next(side for side in reversed(sides) if side.expr != NOUGHT)
        return last is sides[0] or bool(self._scope([last], beliefs).variables)

    def _condition(self, quantity: InternalForce, sides: Sequence[Side], beliefs: Beliefs) -> Judged:
        function = [side for side in sides if side.expr != NOUGHT]
        finding = NOTE
        if len(function) > 1:
            finding, beliefs = self._links(function, beliefs) or (CORRECT, beliefs)
        sought = InternalForce("V" if quantity.is_a_slope else quantity.letter)
        return finding, beliefs.with_note(beliefs.note(Progress).in_search_of(sought))

    def _closes_the_diagram(self, quantity: InternalForce, sides: Sequence[Side], beliefs: Beliefs) -> bool:
        """`SF at B = −9 + 9 = 0` is of the place just beyond the end of the beam."""
        spots = self.beam.spots_at(quantity.point or "")
        if len(spots) != 1 or quantity.toward:
            return False
        values = [plain_value(side, self.beam, beliefs, self.context) for side in sides]
        if not all(value and abs(value.value) <= self.beam.noise for value in values):
            return False
        is_nought_inside = abs(self.beam.truth.at(quantity.letter, spots[0])) <= self.beam.noise
        is_said_to_be_beyond = quantity.side == -side_of(spots[0])
        shows_the_last_jump = quantity.letter == "V" and not quantity.side and not is_stated(sides[0].expr)
        return not is_nought_inside and (is_said_to_be_beyond or shows_the_last_jump)

    def _links(self, sides: Sequence[Side], beliefs: Beliefs) -> Judged | None:
        """The subject is set against each later side in turn."""
        findings: list[Finding] = []
        for index, side in enumerate(sides[1:], 1):
            if judged := self._link_as_worked(sides[0], side, sides[index + 1 :], beliefs):
                finding, beliefs = judged
                if findings[-1:] == [CORRECT] and self._does_not_follow(sides[index - 1], side, finding, beliefs):
                    finding = wrong("arithmetic", should=None)
                findings.append(finding)
        if not findings:
            return self._not_judged(sides, beliefs)
        return worst(findings), beliefs.with_note(replace(beliefs.note(Progress), subject=sides[0].expr))

    def _does_not_follow(self, before: Side, side: Side, finding: Finding, beliefs: Beliefs) -> bool:
        """After a true sum, a different number is no consequence of an older slip, nor its opposite a convention."""
        first, second = (plain_value(each, self.beam, beliefs, self.context) for each in (before, side))
        if not (first and second) or first.meets(second):
            return False
        if not first.size().meets(second.size()):
            return finding.status == "carried"
        has_a_sense = before.sense or side.sense or beliefs.note(Progress).bending_on(self.context.line) is not None
        return finding.status in ("correct", "carried") and not has_a_sense and first.value > 0

    def _not_judged(self, sides: Sequence[Side], beliefs: Beliefs) -> Judged | None:
        """A value for x that is no nought and no peak is a place that the next lines may be about."""
        scope = self._scope(sides, beliefs)
        is_of_x = any(sides[0].expr == Name(variable) for variable in scope.variables)
        if is_of_x and len(sides) == 2 and is_stated(sides[1].expr):
            has_used_x = self.beam.facts.exercise.is_held and beliefs.note(Progress).axis
            return self._whereabouts(AT, sides[1], beliefs) if has_used_x else None
        if not (scope.quantities and scope.strange):
            return None
        is_general = not has_a_number(*(side.expr for side in sides))
        return NOTE if is_general else unknown(scope.strange[0], beliefs), beliefs

    def _link_as_worked(self, subject: Side, side: Side, later: Sequence[Side], beliefs: Beliefs) -> Judged | None:
        """A result that is rightly worked out from rounded numbers is as good as those numbers, whatever its digits."""
        judged, worked = self._link(subject, side, later, beliefs), beliefs.note(Progress).worked
        if judged is None or not self._scope([subject], beliefs).quantities:
            return judged
        finding, after = judged
        if not is_stated(side.expr):
            is_sound = finding.status in ("correct", "carried")
            kept = side.expr if is_sound and _may_be_rounded(side.expr) else None
            return finding, after.with_note(replace(after.note(Progress), worked=kept))
        if finding.status != "correct" and worked and self._is_the_result_of(worked, side, beliefs):
            as_worked = self._link(subject, replace(side, expr=worked), later, beliefs)
            if as_worked and as_worked[0].status in ("correct", "carried") and finding.mistake != "units":
                return as_worked
        return judged

    def _is_the_result_of(self, worked: Expr, result: Side, beliefs: Beliefs) -> bool:
        scope = self._scope([Side(worked), result], beliefs)
        if scope.is_ours or not scope.ways:
            return False
        calculate = Calculator(beliefs.yardsticks, scope.ways[0], beliefs.values)
        value, stated = calculate(worked), replace(calculate, loosely=True)(result.expr, stated=True)
        has_a_sense = result.sense or beliefs.note(Progress).bending_on(self.context.line)
        return value.size().meets(stated.size()) if has_a_sense else value.meets(stated)

    def _link(self, subject: Side, side: Side, later: Sequence[Side], beliefs: Beliefs) -> Judged | None:
        if integral := self._integral(subject, side, beliefs):
            return integral
        scope, line = self._scope([subject, side], beliefs), self.context.line
        if not (scope.ways and scope.is_ours):
            return None
        if not scope.quantities and len(scope.variables) > 1:  # `x' = x − 4` only moves the origin
            return Finding("unread", Reason("in-context", {"chain": Chain((subject, side))})), beliefs
        if not scope.quantities:
            return judge_place(subject.expr, side.expr, scope, self.beam, beliefs, line)
        said = Assertion(subject.expr, side.expr, scope, beliefs, line)
        bending = beliefs.note(Progress).bending_on(line)
        is_of_moments = not scope.variables and all(each.letter == "M" for each in scope.quantities.values())
        has_a_sense = any(each.sense for each in (side, *later))
        sense = 0
        if bending is not None and is_of_moments:
            has_a_sense, sense = True, bending
        elif said.quantity.letter == "N":
            sense = _SENSES.get(side.sense or "", 0)
        is_a_size = isinstance(subject.expr, Name) and (has_a_sense or said.quantity.extreme == "peak")
        said = replace(said, is_a_size=is_a_size, sense=0 if later else sense)
        return judge_value(Trials(self.beam, said, self.asked_points))

    def _integral(self, subject: Side, side: Side, beliefs: Beliefs) -> Judged | None:
        """`V = −10x + C1`"""
        varying = _without_its_constant(side.expr)
        if varying is None:
            return None
        scope = self._scope([subject, Side(varying)], beliefs)
        if not (scope.ways and scope.quantities and scope.variables):
            return None
        said = Assertion(subject.expr, varying, scope, beliefs, self.context.line)
        return judge_integral(Trials(self.beam, said, self.asked_points))


def _may_be_rounded(expr: Expr) -> bool:
    """Not so a sum of small whole numbers, or `30 − 19 = 11` would pass for 10."""
    numbers = [node.text for node in tree.walk(expr) if isinstance(node, tree.Digits)]
    return bool(tree.names_in(expr)) or any(not text.isdigit() or len(text.rstrip("0")) > 2 for text in numbers)


def _without_its_constant(expr: Expr) -> Expr | None:
    """None unless it ends in a constant of integration."""
    if not isinstance(expr, Sum):
        return None
    *others, last = expr.terms
    return tree.total(others) if isinstance(last, Name) and CONSTANT_NAME.fullmatch(last.name) else None
