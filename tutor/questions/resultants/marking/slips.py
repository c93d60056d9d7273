"""Naming the slip in a sum of components or moments, by the one change that would mend it."""

from collections.abc import Iterator
from dataclasses import dataclass

from tutor.marking.diagnosis.comparison import expecting_it_again
from tutor.marking.diagnosis.misfits import Misfit, fault_of
from tutor.marking.diagnosis.terms import WrittenTerm
from tutor.marking.facts.equations import Balance
from tutor.marking.findings import wrong
from tutor.marking.values.intervals import Interval
from tutor.marking.values.terms import swapped, terms_of
from tutor.marking.verdicts import FalseEquation, Verdict
from tutor.maths import tree
from tutor.maths.tree import Expr
from tutor.questions.resultants.marking.totals import Totals
from tutor.questions.resultants.system import sums_of, system_of
from tutor.statics.laws import Equation, Moments
from tutor.statics.structure import Force


@dataclass(frozen=True)
class WrittenSum:
    """The part of a line that should add up the terms of an `equation`. Its numbers are in units of `scale`."""

    expr: Expr
    equation: Equation
    scale: float


def sum_in(false: FalseEquation, totals: Totals) -> WrittenSum | None:
    """As in `R_x = …`; in `R = …`, for loads along one axis; and in `40 x = …` or `x = (…)/40`, for their moments."""
    relation, scale = false.relation, false.relation.interpretation.scale
    if false.sources or (false.is_a_finished_result and not _is_a_sum(relation.right)):
        return None
    system = system_of(totals.facts.structure)
    laws = sums_of(system, totals.about or [(totals.centre,)])
    if "x_R" in relation.keys:
        moments = relation.right.top if isinstance(relation.right, tree.Quotient) else relation.right
        equation = Equation(system, laws[f"MR_{totals.centre}"])
        return WrittenSum(moments, equation, scale("moment")) if _is_a_sum(moments) else None
    key = totals.only_component if relation.keys[0] == "R" else relation.keys[0]
    if not relation.subject or relation.subject[0].guessed or key not in laws:
        return None
    return WrittenSum(relation.right, Equation(system, laws[key]), scale(relation.subject[0].kind))


def _is_a_sum(expr: Expr) -> bool:
    return len(terms_of(expr, expand=False)) > 1


def slips_in(written: WrittenSum, false: FalseEquation) -> Iterator[Verdict]:
    """The likeliest first. The writer may count either way as positive."""
    calculate, equation = false.relation.calculator(false.beliefs.facts.truth, loosely=True), written.equation
    balance = Balance(equation, {load: float(equation.law.sample(load)) for load in equation.body.forces})
    shares = [(load, rate * float(load.size or 0) / written.scale) for load, rate in balance.coefficients.items()]
    terms = [(term, calculate(term).scaled(sign)) for sign, term in terms_of(written.expr, expand=False)]
    true = sum(share for _, share in shares)

    def load_nearest(value: Interval) -> Force:
        return min(shares, key=lambda each: abs(abs(each[1]) - abs(value.value)))[0]

    for way in (1, -1):
        gap = Interval.at(way * true).minus(calculate(written.expr))
        if gap.holds(0):  # the slip is elsewhere in the line
            return
        for term, value in terms:
            if gap.meets(value.scaled(-2)):
                yield false.explained_by(wrong("sign", equation, term=term, force=load_nearest(value)))
            mended = calculate(swapped(term))
            if swapped(term) != term and gap.size().meets(mended.minus(calculate(term)).size()):
                yield false.explained_by(wrong("sin-cos", equation, term=term, force=load_nearest(mended)))
        for load, share in (each for each in shares if each[1]):
            if gap.holds(way * share):
                yield false.explained_by(wrong("missing-force", equation, force=load))
            for term, value in terms:
                if gap.plus(value).holds(way * share):
                    own, ratio = WrittenTerm(term, None, value), value.value / (way * share)
                    yield _of_one_term(Misfit(own, ratio, load, balance, false.relation, false.beliefs), false)


def _of_one_term(misfit: Misfit, false: FalseEquation) -> Verdict:
    fault, equation, load = fault_of(misfit), misfit.balance.equation, misfit.force
    if fault.code.startswith("resultant"):
        finding = wrong(fault.code, equation, term=fault.term, force=load)
        return Verdict(finding, false.groups[0], expecting_it_again(fault, false.beliefs), fault.numbers)
    has_an_arm = isinstance(equation.law, Moments) and not load.is_couple
    return false.explained_by(wrong("moment-arm" if has_an_arm else "value", equation, term=fault.term, force=load))
