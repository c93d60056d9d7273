"""The repairs, in the order in which they are tried. The first that fits names the mistake."""

from collections.abc import Callable, Sequence

from tutor.marking.diagnosis import algebra, results
from tutor.marking.diagnosis.comparison import against_the_true_equation, the_one_named
from tutor.marking.findings import CARRIED, Finding, wrong
from tutor.marking.rules import MarkingRules
from tutor.marking.verdicts import FalseEquation, Verdict

Repair = Callable[[FalseEquation], Finding | Verdict | None]

OF_A_RESULT: tuple[Repair, ...] = (results.sign_reversed, results.in_another_unit)
OF_A_STEP: tuple[Repair, ...] = (algebra.term_miscopied, algebra.term_misread, algebra.arithmetic)


def diagnose(false: FalseEquation, rules: Sequence[MarkingRules]) -> Verdict:
    repairs = (
        results.beyond_statics,
        *(each.mistake for each in rules),
        results.shared_equally,
        *_usual_repairs(false),
        *(each.unexplained for each in rules),
    )
    found = next(filter(None, (repair(false) for repair in repairs)), None) or _simply_false(false)
    if isinstance(found, Verdict):
        return found
    # A false equation in bare numbers does not show what unit it was in, so its result may be in any.
    is_in_any_unit = found.mistake == "units" and false.sources and any(p.tainted for p in false.sources[0].premises)
    return false.explained_by(CARRIED if is_in_any_unit else found)


def _usual_repairs(false: FalseEquation) -> Sequence[Repair]:
    if false.sources:
        return (
            *OF_A_RESULT,
            *OF_A_STEP[:-1],
            *([against_the_true_equation] if false.is_a_fresh_start else []),
            OF_A_STEP[-1],
        )
    if not false.is_a_finished_result:
        return against_the_true_equation, *OF_A_RESULT
    return (*OF_A_RESULT, against_the_true_equation) if false.beliefs.law else OF_A_RESULT


def _simply_false(false: FalseEquation) -> Finding:
    relation = false.relation
    if false.is_a_finished_result or (relation.subject and not false.beliefs.law):
        return wrong("false-result", name=relation.left, key=relation.keys[0])
    return wrong("false", true=the_one_named(relation, false.beliefs), keys=relation.keys)
