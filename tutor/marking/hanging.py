"""The shape and tensions of a cable that follow from the writer's own reactions."""

from collections.abc import Iterator, Sequence
from math import hypot, isclose

from tutor.marking.facts import size_of
from tutor.marking.ledger import Ledger
from tutor.marking.spans import ZERO, Span
from tutor.maths.functions import substitute
from tutor.maths.number import Number
from tutor.maths.precise import mp
from tutor.statics.unknowns import linear_form


def hanging_values(ledger: Ledger) -> Iterator[dict[str, Span]]:
    """Walking in from each end: the pull so far gives each segment's tension and slope, and so the next sag."""
    facts, structure = ledger.facts, ledger.facts.structure
    unknowns = facts.exercise.unknowns
    for members, side in ((structure.members, 0), (structure.members[::-1], 1)) if structure.dimension == 2 else ():
        values, pull = dict(ledger.values), [ZERO, ZERO]
        level = Span.at(structure.floats[members[0].ends[side]][1])
        # The horizontal pull may have been found at the other end.
        across = [force.name for force in structure.reactions if force.direction.unit[0]]
        for name, other in zip(across, across[::-1], strict=True):
            if name not in ledger.beliefs and other in ledger.beliefs:
                values[name] = facts.spans[name].minus(values[other].minus(facts.spans[other]))
        for member in members:
            start, end = member.ends[side], member.ends[1 - side]
            for force in (force for force in structure.forces_at[start] if not force.member):
                pull = [
                    total.plus(size_of(force, values).scaled(part))
                    for total, part in zip(pull, force.direction.floats, strict=True)
                ]
            values[member.name] = Span(*map(hypot, pull[0].size(), pull[1].size()))
            if not pull[0].value:
                break
            level = level.plus(pull[1].over(pull[0]).scaled(facts.span(start, end)[0]))
            height = unknowns.posed.points[end][1] if unknowns else None
            for name in height.symbols & unknowns.symbols.keys() if unknowns and height else ():
                if height and (form := linear_form(height, [name])) and form[0]:
                    values[name] = level.minus(Span.at(float(form[1]))).scaled(1 / float(form[0][name]))
        yield values


def _spans(ledger: Ledger) -> Iterator[tuple[list[float], Sequence[float]]]:
    """Each segment's run and rise, as the writer's sags have them and as they are."""
    facts, unknowns = ledger.facts, ledger.facts.exercise.unknowns
    if not unknowns or facts.structure.kind != "cable":
        return
    found = {
        name: Number.decimal(mp.mpf(ledger.values[name].value)) for name in unknowns.symbols if name in ledger.values
    }
    for member in facts.structure.members:
        start, end = ([float(substitute(size, found)) for size in unknowns.posed.points[at]] for at in member.ends)
        yield [b - a for a, b in zip(start, end, strict=True)], facts.span(*member.ends)


def segment_lengths(ledger: Ledger) -> list[Span]:
    return [Span.at(length := hypot(*own)).widened(length * 1e-3) for own, _ in _spans(ledger)]


def misplaced_lengths(ledger: Ledger) -> Iterator[tuple[float, float]]:
    """The sizes that a wrong sag changes, each as the writer will have it and as it is."""
    for own, true in _spans(ledger):
        sizes = zip((*map(abs, own), hypot(*own)), (*map(abs, true), hypot(*true)), strict=True)
        yield from (pair for pair in sizes if not isclose(*pair, rel_tol=0.01))
