"""Which figures a solution has, and what is written on them."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from tutor.documents.givens import Givens
from tutor.figures import joint, outcome
from tutor.figures.drawing import Arrow
from tutor.figures.lettering import Lettering, Words
from tutor.figures.marks import page_direction
from tutor.figures.problem import problem_scenes
from tutor.figures.scene import Scene
from tutor.figures.section import section_scene
from tutor.maths.tree import Expr, Name, measured
from tutor.maths.writing import readably
from tutor.solving.answers import Answer, force_unit
from tutor.solving.steps import Applied, Part, Solution, Step
from tutor.statics.free_body import FreeBody
from tutor.statics.geometry import Incline
from tutor.statics.laws import Arm, Equation, Law, Moments
from tutor.statics.structure import Force, Member

LONGEST_VALUE = 75  # points; a longer value is left to the text, and its arrow has only the name
LONGEST_RESULT = 125


@dataclass(frozen=True)
class PartFigures:
    diagram: Scene | None
    key: Scene | None = None
    triangle: Scene | None = None


class Illustrations:
    def __init__(self, solution: Solution) -> None:
        self.solution, self.structure = solution, solution.structure
        self.givens = Givens(solution)
        self.unit, self.digits = solution.exercise.units.length, self.givens.digits

    def problem(self) -> list[Scene]:
        masses = {weight.load: measured(readably(weight.mass, self.digits), "kg") for weight in self.structure.weights}
        loads = [
            Arrow(
                load.joint, load.direction, ([masses.get(load) or self.givens.size(load)],), inclines=_own_slope(load)
            )
            for load in self.structure.loads
        ]
        return problem_scenes(self.structure, loads, self.unit, self.digits)

    @cached_property
    def _found_in(self) -> dict[str, int]:
        return {name: index for index, step in enumerate(self.solution.steps) for name in step.solves}

    def part(self, step: Step, part: Part, wanted: bool = True) -> PartFigures:
        if not wanted:
            return PartFigures(None)
        index = next(index for index, each in enumerate(self.solution.steps) if each is step)
        known = {name for name, found in self._found_in.items() if found < index}
        if step.kind == "symmetry":
            assert self.solution.mirror
            return PartFigures(outcome.symmetry_scene(self.structure, self.solution.mirror, known, step.solves))
        if part.body is None:
            return PartFigures(None)
        return self._figures(step, part, known)

    def bare(self, step: Step, part: Part) -> Scene | None:
        """The free body with no force on it, for a student to draw them."""
        if part.body is None:
            return None
        if part.body.is_joint and step.kind != "section":
            return joint.bare_scene(self.structure, part.body.joints[0])
        centres = {each.law: (each.centre or "", ()) for each in part.equations if isinstance(each.law, Moments)}
        return section_scene(part.body, [], centres, self.unit, step.digits, room=26)

    def free_body(self, body: FreeBody, laws: Sequence[Law] = ()) -> Scene | None:
        """With every force by its name, and the slopes and arms that `laws` use."""
        centres = [(law.joint or self.givens.pivot) if isinstance(law, Moments) else None for law in laws]
        applied = (Applied(body, law, Equation(body, law).terms(), at) for law, at in zip(laws, centres, strict=True))
        part = Part(body, (), body.forces, tuple(applied))
        return self._figures(Step("check", (), (part,), (), self.digits), part, set()).diagram

    def _figures(self, step: Step, part: Part, known: set[str]) -> PartFigures:
        assert part.body
        arrows = self.arrows(step, part, known)
        moments: dict[Moments, tuple[str, list[Arm]]] = {
            applied.law: (applied.centre or "", [term.arm for term in applied.terms if term.arm])
            for applied in part.equations
            if isinstance(applied.law, Moments)
        }
        if moments or not part.body.is_joint or step.kind == "section":
            return PartFigures(section_scene(part.body, arrows, moments, self.unit, step.digits))
        return PartFigures(
            joint.joint_scene(self.structure, part.body.joints[0], arrows, step.digits),
            joint.key_scene(self.structure, part.body.joints, known),
            self._triangle(part, known.union(step.solves)) if step.kind == "joint" and self.solution.is_sound else None,
        )

    def arrows(self, step: Step, part: Part, known: Container[str]) -> list[Arrow]:
        """The forces on a free body, each with the slopes that its terms use."""
        inclines: dict[Force, dict[Incline, None]] = {force: {} for force in part.forces}
        for applied in part.equations if step.kind != "zero-force" else ():
            across = None if isinstance(applied.law, Moments) else applied.law.across
            for term in applied.terms:
                for projection in term.projections:
                    owner = term.force if projection.direction is term.force.direction else across
                    inclines.get(owner or term.force, inclines[term.force])[projection.incline] = None
        arrows = []
        for force, slopes in inclines.items():
            words: tuple[Words, ...] = ([Name(force.name)] if force.name else [self.givens.size(force, step.digits)],)
            if force.name in known and step.kind != "zero-force":
                number = self.solution.answers[force.name].number
                value = measured(readably(number, step.digits), force_unit(self.solution.exercise, number))
                if Lettering.of([value]).width <= LONGEST_VALUE:
                    upright = abs(force.direction.floats[1]) > 0.8 and len(step.bodies[0].inside) == 1
                    words = ([Name(force.name), " = ", value],) if upright else ([Name(force.name)], ["= ", value])
            unknown = bool(force.name) and force.name not in known
            arrows.append(Arrow(force.joint, force.direction, words, unknown, tuple(slopes), force.member))
        return arrows

    def _triangle(self, part: Part, known: Container[str]) -> Scene | None:
        if len(part.forces) != 3 or any(force.name and force.name not in known for force in part.forces):
            return None
        sides: list[tuple[complex, Words]] = []
        for force in part.forces:
            answer = self.solution.answers.get(force.name)
            size = answer.number if answer else force.size
            assert size is not None
            sides.append(
                (
                    page_direction(force.direction) * float(size),
                    [self._size(answer) if answer else self.givens.size(force)],
                )
            )
        return joint.triangle_scene(sides)

    def _size(self, answer: Answer) -> Expr:
        fits = answer.sign is not None and Lettering.of([answer.size]).width <= LONGEST_VALUE
        return answer.size if fits else Name(answer.name)

    def results(self, legend: Mapping[str, str]) -> list[Scene]:
        forces: dict[Member, tuple[str, Words]] = {}
        for member in self.structure.members:
            if answer := self.solution.answers.get(member.name):
                fits = Lettering.of([answer.amount], size=8).width <= LONGEST_RESULT
                words: list[Expr | str] = [answer.amount if fits else Name(answer.name)]
                forces[member] = answer.nature or "", words + [f" {answer.mark}"] * bool(answer.mark)
            elif member.name in self.solution.undetermined:
                forces[member] = "undetermined", ["?"]
        arrows = []
        for reaction in self.structure.reactions:
            if (answer := self.solution.answers.get(reaction.name)) and answer.sign != 0:
                direction = reaction.direction.opposite if answer.sign == -1 else reaction.direction
                arrows.append(Arrow(reaction.joint, direction, ([self._size(answer)],)))
        return outcome.results_scenes(self.structure, forces, arrows + self._loads(), legend)

    def mechanism(self) -> Scene:
        mechanism = self.solution.classification.mechanism
        assert mechanism
        return outcome.mechanism_scene(self.structure, mechanism, self._loads(), self.givens.pivot, self.digits)

    def _loads(self) -> list[Arrow]:
        return [Arrow(load.joint, load.direction, ([self.givens.size(load)],)) for load in self.structure.loads]


def _own_slope(force: Force) -> tuple[Incline, ...]:
    return () if force.direction.is_axis else (force.direction.incline,)
