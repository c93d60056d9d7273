"""From an exercise to its solution: classify, plan, then work."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from tutor.exercise.errors import InputError, expect, suggestion
from tutor.exercise.exercise import METHODS, Exercise
from tutor.exercise.members import read_find
from tutor.exercise.nodes import Node
from tutor.maths.functions import substitute
from tutor.maths.tree import Name
from tutor.maths.writing import readably
from tutor.solving import frames
from tutor.solving.answers import Answer
from tutor.solving.cables import segments_step
from tutor.solving.capacity import capacity_step
from tutor.solving.checking import check_move
from tutor.solving.elastic import MOST_REDUNDANTS, Elastic
from tutor.solving.posing import Posing
from tutor.solving.routes import route_for
from tutor.solving.steps import Reason, Solution, Step
from tutor.solving.working import Miswritten, Working
from tutor.statics.classification import Classification, classify
from tutor.statics.structure import Structure
from tutor.statics.symmetry import find_mirror

DIGITS = range(1, 13)


def solve(
    exercise: Exercise,
    *,
    method: str | None = None,
    find: Iterable[str] | str | None = None,
    digits: int = 3,
    castigliano: bool = False,
) -> Solution:
    """Work the exercise. `method` and `find` replace the file's; `digits` is the significant figures of results.

    `castigliano` sets out deflections by that theorem instead of by unit load.
    """
    expect(exercise, (Exercise,), "solve takes an exercise from tutor.load")
    if method is not None and method not in METHODS:
        raise InputError(exercise.file, None, f"unknown method '{method}'{suggestion(method, METHODS)}")
    if digits not in DIGITS:
        raise InputError(exercise.file, None, f"digits must be from {DIGITS[0]} to {DIGITS[-1]}")
    problem = replace(unworked(exercise, digits), method=METHODS[method] if method else exercise.method)
    structure, classification = problem.structure, problem.classification
    if find is not None:
        listed = Node(exercise.file, None, find if isinstance(find, str) else ",".join(find))
        problem = replace(problem, find=read_find(listed.items("find"), structure))
    if refusal := _refusal(problem):
        if refusal.code == "underdetermined":  # it hangs in equilibrium, in any of many shapes
            problem = replace(problem, classification=replace(classification, verdict="partially-constrained"))
        return replace(problem, refusal=refusal)
    if classification.samples:
        problem = replace(problem, mirror=find_mirror(structure, classification.samples))
    if classification.verdict == "unstable":
        return replace(problem, warnings=tuple(_warnings(exercise, structure, {})))
    solution = work(problem, castigliano)
    _confirm(solution.answers, classification)
    return solution


def work(problem: Solution, castigliano: bool = False, miswritten: Miswritten | None = None) -> Solution:
    """The steps and answers of a problem that is in equilibrium, with any slips that are to be planted."""
    exercise, structure, refusal = problem.exercise, problem.structure, None
    working = (Posing if exercise.unknowns else Working)(exercise, structure, problem.method, problem.digits)
    working.miswritten = miswritten or {}
    steps = list(_steps(problem, working, castigliano))
    if exercise.capacity and steps:
        step, refusal = capacity_step(working)
        steps.append(step)
    answers = {
        name: working.answers[name] for name in (*structure.unknowns, *working.answers) if name in working.answers
    }
    found = {*problem.classification.samples, *answers}
    return replace(
        problem,
        steps=tuple(steps),
        answers=answers,
        undetermined=tuple(name for name in structure.unknowns if name not in found),
        warnings=tuple(_warnings(exercise, structure, answers)),
        refusal=refusal or _beyond_elasticity(problem),
        is_sound=not miswritten,
    )


def unworked(exercise: Exercise, digits: int = 3) -> Solution:
    """The problem alone, for pages that must show no answer."""
    structure, classification = _classified(exercise)
    return Solution(exercise, structure, classification, exercise.method, digits, exercise.find)


def _classified(exercise: Exercise) -> tuple[Structure, Classification]:
    """The symbols' values can make a special case, such as a flat toggle; then the general answer does not apply."""
    general = classify(exercise.structure)
    if exercise.values:
        special = classify(exercise.evaluated)
        if (special.verdict, special.mechanisms) != (general.verdict, general.mechanisms):
            return exercise.evaluated, special
    return exercise.structure, general


def _refusal(problem: Solution) -> Reason | None:
    unknowns, found, structure = problem.exercise.unknowns, problem.classification, problem.structure
    if unknowns and not unknowns.values:
        facts = {"names": list(map(Name, unknowns.symbols)), "conditions": found.mechanisms}
        return Reason("underdetermined" if found.mechanisms < len(unknowns.symbols) else "no-values", facts)
    if found.verdict == "unstable" and (unknowns or structure.kind == "cable"):
        return Reason("no-equilibrium")
    if pushed := [member for member in structure.members if member.is_cable and found.samples.get(member.name, 0) < 0]:
        return Reason("cable-compressed", {"members": pushed})
    return None


def _beyond_elasticity(problem: Solution) -> Reason | None:
    found, elasticity = problem.classification, problem.exercise.elasticity
    if not elasticity or not (elasticity.deflections or found.redundants):
        return None
    if found.mechanisms:
        return Reason("not-rigid")
    return Reason("too-redundant", {"most": MOST_REDUNDANTS}) if found.redundants > MOST_REDUNDANTS else None


def _steps(problem: Solution, working: Working, castigliano: bool) -> Iterator[Step]:
    exercise, structure, classification = problem.exercise, problem.structure, problem.classification
    elastic = Elastic(working, exercise.elasticity) if exercise.elasticity and not _beyond_elasticity(problem) else None
    yield from frames.opening_steps(working)
    if isinstance(working, Posing):
        yield from working.opening()
    if elastic and classification.redundants:
        yield from elastic.redundant_steps(classification)
        check = check_move(structure, [], (), lambda name: name in working.zeros, working.known)
        yield from map(working.step, filter(None, [check]))
    else:
        # Only a truss with nothing more to find has a short route to the members asked for.
        is_plain = structure.kind == "truss" and not (exercise.capacity or exercise.elasticity or exercise.unknowns)
        route = route_for(problem, problem.find if is_plain else (), working.moves)
        yield from map(working.step, (move for move in route if move.kind != "check"))
        yield from frames.end_force_step(working)
        yield from map(working.step, (move for move in route if move.kind == "check"))
    if structure.kind == "cable":
        yield from segments_step(working)
    elif structure.kind != "truss":
        yield from frames.resultant_reactions(working, working.answers)
    if elastic:
        yield from elastic.deflection_steps(castigliano)


def _confirm(answers: Mapping[str, Answer], classification: Classification) -> None:
    """The exact working must agree with the decimal solve behind the classification, which shares no algebra."""
    scale = max(map(abs, classification.samples.values()), default=0)
    for name in answers.keys() & classification.samples.keys():
        if abs(answers[name].number.sample - classification.samples[name]) > 1e-20 * scale:
            raise ArithmeticError(f"two ways of finding {name} disagree")


def _warnings(exercise: Exercise, structure: Structure, answers: Mapping[str, Answer]) -> Iterator[Reason]:
    if exercise.stray_points:
        yield Reason("stray-points", {"points": list(map(Name, exercise.stray_points))})
    if exercise.odd_modulus:
        yield Reason("odd-modulus", {"value": readably(substitute(exercise.odd_modulus, exercise.values), 4)})
    for support in structure.supports:
        answer = answers.get(support.reactions[0].name)
        # A truss's roller is commonly taken to hold both ways.
        pulls = (
            support.kind == "roller" and structure.kind != "truss" and answer and answer.name != f"{support.joint}_x"
        )
        if answer and answer.sign == -1 and (support.kind == "cable" or pulls):
            code = "roller-pulls" if pulls else "cable-pushes"
            yield Reason(code, {"joint": Name(support.joint), "name": Name(answer.name)})
