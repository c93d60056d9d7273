"""A solution with one realistic slip in it, carried faithfully through all that follows."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from hashlib import sha256

from tutor.maths.number import Number
from tutor.maths.tree import Expr
from tutor.solving.elimination import Row
from tutor.solving.frames import end_force_step, opening_steps
from tutor.solving.lines import write_terms
from tutor.solving.moves import Pick
from tutor.solving.steps import Applied, Solution
from tutor.solving.working import Working
from tutor.statics.laws import Equation, Projection, Term

PLAIN_CHANGE = 0.1  # of a force; a slip that changes it less could pass for rounding


@dataclass(frozen=True)
class Slip:
    kind: str
    step: int
    equation: Equation
    written: Expr
    true: Expr


class _Slipping(Working):
    pick: Pick
    terms: tuple[Term, ...]

    def _apply(self, pick: Pick) -> Applied:
        applied = super()._apply(pick)
        return replace(applied, terms=self.terms) if pick is self.pick else applied


def with_a_slip(solution: Solution, seed: str) -> tuple[Solution, Slip] | None:
    """None unless equilibrium alone solves it. The closing check is left out, as it would give the slip away."""

    def lot(*names: object) -> bytes:
        return sha256(repr((seed, *names)).encode()).digest()

    if solution.exercise.quantities or solution.structure.kind == "cable" or solution.classification.redundants:
        return None
    options = list(enumerate(_options(solution)))
    if not options:
        return None
    _, (kind, index, pick, true, terms) = min(options, key=lambda option: (lot(option[1][0]), lot(option[0])))
    working = _Slipping(solution.exercise, solution.structure, solution.method, solution.digits)
    working.pick, working.terms = pick, terms
    moves = (step.move for step in solution.steps if step.move and step.kind != "check")
    steps = (*opening_steps(working), *map(working.step, moves), *end_force_step(working))
    digits = steps[index].digits
    slip = Slip(kind, index, pick.equation, write_terms(terms, {}, digits), write_terms(true, {}, digits))
    return replace(solution, steps=steps, answers=working.answers, is_sound=False), slip


def _options(solution: Solution) -> Iterator[tuple[str, int, Pick, tuple[Term, ...], tuple[Term, ...]]]:
    values = {name: answer.number for name, answer in solution.answers.items()}
    for index, step in enumerate(solution.steps):
        if not step.move or step.kind not in ("whole", "joint", "section", "body"):
            continue
        equations = [applied for part in step.parts for applied in part.equations]
        for pick, applied in zip(step.move.picks, equations, strict=False):
            if not pick.gives:
                continue
            others, true = {name: value for name, value in values.items() if name != pick.gives}, values[pick.gives]
            for kind, terms in _changes(applied.terms):
                row = Row.collect(terms, others)
                value = row.solve(pick.gives, {}) if row.coefficients.get(pick.gives) else None
                # A reaction may be drawn either way, so a slip must change more than its sign.
                is_member = pick.gives in solution.structure.member_named
                change = value and (value - true if is_member else abs(value) - abs(true))
                if change and abs(change.sample) > PLAIN_CHANGE * abs(true.sample):
                    yield kind, index, pick, applied.terms, terms


def _changes(terms: tuple[Term, ...]) -> Iterator[tuple[str, tuple[Term, ...]]]:
    arms = {term.arm.length: term.arm for term in terms if term.arm}
    for index, term in enumerate(terms):
        changed: list[tuple[str, list[Term]]] = []
        if term.force.kind == "load":
            changed += [("sign", [term.reversed()]), *[("missing-force", list[Term]())] * (len(terms) > 2)]
        elif term.force.kind == "reaction" and len(terms) == 2:
            changed.append(("sign", [term.reversed()]))
        projection = term.projections[0] if len(term.projections) == 1 and not term.arm else None
        if isinstance(projection, Projection) and projection.incline is term.force.direction.incline:
            part = abs(term.coefficient)
            other: Number = next((size for size in map(abs, projection.direction.unit) if size != part), part)
            turned = replace(projection, function="sin" if projection.function == "cos" else "cos")
            changed.append(("sin-cos", [replace(term, coefficient=other * term.sign, projections=(turned,))]))
        if term.arm and term.force.kind == "load":
            for length, arm in arms.items():
                if length != term.arm.length and arm.axis == term.arm.axis:
                    wrong = replace(
                        term,
                        coefficient=term.coefficient * length / term.arm.length,
                        arm=replace(arm, joint=term.arm.joint),
                    )
                    changed.append(("moment-arm", [wrong]))
                    break
        yield from ((kind, (*terms[:index], *new, *terms[index + 1 :])) for kind, new in changed)
