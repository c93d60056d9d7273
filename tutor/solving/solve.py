"""From an exercise to its solution: classify, plan, then work."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace

from tutor.exercise.errors import InputError, suggestion
from tutor.exercise.exercise import METHODS, Exercise, Method
from tutor.exercise.members import read_find
from tutor.exercise.nodes import Node
from tutor.maths.tree import Name
from tutor.solving.answers import Answer
from tutor.solving.checking import check_move
from tutor.solving.moves import Move, joint_move
from tutor.solving.planner import Planner
from tutor.solving.shortest import needed, shortest_route
from tutor.solving.steps import Reason, Solution
from tutor.solving.working import Working
from tutor.statics.classification import Classification, classify
from tutor.statics.structure import Structure
from tutor.statics.symmetry import Mirror, find_mirror

DIGITS = range(1, 13)


def solve(
    exercise: Exercise, *, method: str | None = None, find: Iterable[str] | str | None = None, digits: int = 3
) -> Solution:
    """Work the exercise. `method` and `find` replace the file's; `digits` is the significant figures of results."""
    if method is not None and method not in METHODS:
        raise InputError(exercise.file, None, f"unknown method '{method}'{suggestion(method, METHODS)}")
    if digits not in DIGITS:
        raise InputError(exercise.file, None, f"digits must be from {DIGITS[0]} to {DIGITS[-1]}")
    chosen = METHODS[method] if method else exercise.method
    structure, classification = _classified(exercise)
    asked = exercise.find
    if find is not None:
        listed = Node(exercise.file, None, find if isinstance(find, str) else ",".join(find))
        asked = read_find(listed.items("find"), structure)
    mirror = find_mirror(structure, classification.samples) if classification.samples else None
    working = Working(exercise, structure, chosen, digits)
    steps = tuple(map(working.step, _route(structure, classification, chosen, asked, mirror)))
    _confirm(working.answers, classification)
    answers = {name: working.answers[name] for name in structure.unknowns if name in working.answers}
    unstable = classification.verdict == "unstable"
    undetermined = tuple(name for name in structure.unknowns if name not in classification.samples and not unstable)
    warnings = tuple(_warnings(exercise, structure, answers))
    return Solution(
        exercise, structure, classification, chosen, digits, asked, steps, answers, undetermined, warnings, mirror
    )


def unworked(exercise: Exercise, digits: int = 3) -> Solution:
    """The problem alone, for pages that must show no answer."""
    structure, classification = _classified(exercise)
    return Solution(exercise, structure, classification, exercise.method, digits, exercise.find, (), {}, (), (), None)


def _classified(exercise: Exercise) -> tuple[Structure, Classification]:
    """The symbols' values can make a special case, such as a flat toggle; then the general answer does not apply."""
    general = classify(exercise.structure)
    if exercise.values:
        special = classify(exercise.evaluated)
        if (special.verdict, special.mechanisms) != (general.verdict, general.mechanisms):
            return exercise.evaluated, special
    return exercise.structure, general


def _route(
    structure: Structure, classification: Classification, method: Method, asked: tuple[str, ...], mirror: Mirror | None
) -> list[Move]:
    determined = {name: None for name in structure.unknowns if name in classification.samples}
    planner = Planner(structure, method, determined, mirror)
    if asked and all(name in determined for name in asked):
        full = shortest_route(planner, asked)
        short = needed(full, asked)
        # Finishing the last free body may be the only way to have something to check.
        routes = [short, needed(full, [*asked, *full[-1].solves])]
    else:
        routes, asked = [planner.route(determined)], ()
    for route in routes:
        if len(route) == len(routes[0]) and (check := check_move(structure, route, asked, classification.is_zero)):
            return [*route, check]
    return routes[0]


def next_move(
    exercise: Exercise, classification: Classification, known: Collection[str], wanted: Collection[str]
) -> Move | None:
    """A free body that can be solved from the `known` forces, on the way to those `wanted`."""
    if not wanted:
        return None
    structure = exercise.evaluated
    planner = Planner(structure, exercise.method, classification.samples, None)
    planner.known.update(known)
    joints = (joint_move(body, known) for body in planner.joints.values())
    ready = [move for move in joints if move and any(name in wanted for name in move.solves)]
    if ready and exercise.method != "sections":
        return min(ready, key=lambda move: move.cost)
    if exercise.find:
        route = needed(shortest_route(planner, wanted), wanted)
    else:
        route = planner.route(wanted, until=lambda move: any(name not in known for name in move.solves))
    for move in route:
        picks = tuple(pick for pick in move.picks if pick.gives not in known)
        if any(name not in known for name in move.solves):
            return replace(move, picks=picks)
    return None


def _confirm(answers: Mapping[str, Answer], classification: Classification) -> None:
    """The exact working must agree with the decimal solve behind the classification, which shares no algebra."""
    scale = max(map(abs, classification.samples.values()), default=0)
    for name, answer in answers.items():
        if abs(answer.number.sample - classification.samples[name]) > 1e-20 * scale:
            raise ArithmeticError(f"two ways of finding {name} disagree")


def _warnings(exercise: Exercise, structure: Structure, answers: Mapping[str, Answer]) -> Iterator[Reason]:
    if exercise.stray_points:
        yield Reason("stray-points", {"points": list(map(Name, exercise.stray_points))})
    for support in structure.supports:
        answer = answers.get(support.reactions[0].name)
        if answer and answer.sign == -1 and support.kind == "cable":
            yield Reason("cable-pushes", {"joint": Name(support.joint), "name": Name(answer.name)})
