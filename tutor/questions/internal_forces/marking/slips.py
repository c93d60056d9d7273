"""Naming the slip in a false equation for N, V or M, by the one change that would mend it."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice, product
from math import isfinite
from typing import NamedTuple

from tutor.marking.findings import Finding, wrong
from tutor.marking.values.intervals import Interval
from tutor.marking.values.terms import terms_of
from tutor.maths import tree
from tutor.maths.tree import Expr
from tutor.questions.internal_forces.marking.beam import Beam, Version
from tutor.questions.internal_forces.marking.reading.macaulay import as_the_writer_had_it
from tutor.questions.internal_forces.marking.trials import Trial, Trials
from tutor.statics.structure import Force, Spread

MOST_TRIED = 24  # ways to take the equation
STOCK_DIVISORS = (tree.Digits("4"), tree.Digits("8"))  # of PL/4 and wL²/8


class LoadShare(NamedTuple):
    """What one load adds to N, V or M, at each cut."""

    load: Force | Spread
    values: list[float]


def diagnosed(trials: Trials) -> tuple[Finding, Trial] | None:
    """With the way of taking the equation in which the slip was found."""
    beam, said = trials.beam, trials.said
    likeliest = [each for each in islice(trials.of(beam.truth), 8 * MOST_TRIED) if _has_a_value(each)]
    if not likeliest:
        return None
    likeliest = [each for each in likeliest if each.way is likeliest[0].way][:MOST_TRIED]
    if said.quantity.extreme and (finding := _of_a_peak(likeliest[0], beam)):
        return finding, likeliest[0]
    repairs = () if said.is_a_result else (_a_sign, _a_term, _a_force_left_out, _a_term_too_many)
    loads_on = cache(lambda span, from_the_start: list(beam.shares(span, from_the_start)))
    for repair, trial in product(repairs, likeliest):
        # A value at a point may have been worked from either end.
        ends = [trial.cuts.axis.step > 0] if said.is_a_function else [True, False]
        loads = [load for from_the_start in ends for load in loads_on(trial.spots[0].span, from_the_start)]
        if finding := next(repair(trial, list(_shares(trial, loads))), None):
            return finding, trial
    nearest, is_sure = min(likeliest, key=_misfit), len({each.spots for each in likeliest}) == 1
    return wrong("false-section", name=said.shown, spots=nearest.spots, is_sure=is_sure), nearest


def _of_a_peak(trial: Trial, beam: Beam) -> Finding | None:
    """The value at some other point, or a formula that was learnt for some other loading."""
    said, letter = trial.said, trial.said.quantity.letter
    if not isinstance(said.left, tree.Name):
        return None
    size = trial.calculator(trial.cuts.spots[0])(said.right, stated=said.is_a_result).size()
    size = size.scaled(trial.way.scale(said.quantity.kind)).widened(beam.noise)
    for spot in (end for span in beam.spans for end in span.ends):
        if spot.point and size.low > 0 and size.holds(abs(beam.truth.at(letter, spot))):
            return wrong("section-not-the-peak", name=said.shown, letter=letter, point=tree.Name(spot.point))
    is_a_stock_formula = isinstance(said.right, tree.Quotient) and said.right.bottom in STOCK_DIVISORS
    return wrong("section-formula") if is_a_stock_formula and letter == "M" else None


def _has_a_value(trial: Trial) -> bool:
    return all(isfinite(trial.as_written(cut)) for cut in trial.cuts.spots)


def _misfit(trial: Trial) -> float:
    return sum(abs(trial.residual(cut).value) for cut in trial.cuts.spots) / len(trial.cuts.spots)


def _shares(trial: Trial, loads: Sequence[tuple[Force | Spread, Version]]) -> Iterator[LoadShare]:
    quantity = trial.said.quantity
    spots = [trial.placed.get(trial.said.subject, cut) for cut in trial.cuts.spots]
    for load, version in loads:
        values = [version.at(quantity.letter, spot) / trial.way.scale(quantity.kind) for spot in spots]
        if any(abs(value) > trial.noise for value in values):
            yield LoadShare(load, values)


def _terms(trial: Trial) -> Iterator[tuple[Expr, list[Interval]]]:
    """Each but the subject, with its part in the residual at each cut."""
    said = trial.said
    for way, side in ((1, said.left), (-1, said.right)):
        for sign, term in terms_of(side, expand=False):
            if said.subject not in tree.names_in(term):
                values = [trial.calculator(cut)(term).scaled(way * sign) for cut in trial.cuts.spots]
                yield as_the_writer_had_it(term), values


def _is_mended(trial: Trial, changes: Sequence[float]) -> bool:
    """By adding these to the residual at its cuts."""
    pairs = zip(trial.cuts.spots, changes, strict=True)
    return all(trial.residual(cut).widened(1e-3 * abs(change)).holds(-change) for cut, change in pairs)


def _a_sign(trial: Trial, shares: Sequence[LoadShare]) -> Iterator[Finding]:
    for term, values in _terms(trial):
        if _is_mended(trial, [-2 * each.value for each in values]):
            yield wrong("section-sign", term=term, letter=trial.said.quantity.letter)


def _a_term(trial: Trial, shares: Sequence[LoadShare]) -> Iterator[Finding]:
    is_a_moment = trial.said.quantity.letter == "M"
    for (term, values), (load, true), sign in product(_terms(trial), shares, (1, -1)):
        if not _is_mended(trial, [sign * right - written.value for written, right in zip(values, true, strict=True)]):
            continue
        if isinstance(load, Spread):
            yield wrong("section-centroid" if is_a_moment else "section-area", term=term, spread=load)
        else:
            yield wrong("section-arm" if is_a_moment and not load.is_couple else "section-force", term=term, force=load)


def _a_force_left_out(trial: Trial, shares: Sequence[LoadShare]) -> Iterator[Finding]:
    for (load, true), sign in product(shares, (1, -1)):
        if not _is_written(true, trial) and _is_mended(trial, [sign * each for each in true]):
            spread, force = (load, None) if isinstance(load, Spread) else (None, load)
            yield wrong("section-missing", spread=spread, force=force)


def _is_written(true: Sequence[float], trial: Trial) -> bool:
    for _, values in _terms(trial):
        if all(written.size().holds(abs(right)) for written, right in zip(values, true, strict=True)):
            return True
    return False


def _a_term_too_many(trial: Trial, shares: Sequence[LoadShare]) -> Iterator[Finding]:
    for term, values in _terms(trial):
        if _is_mended(trial, [-each.value for each in values]):
            yield wrong("section-extra", term=term)
