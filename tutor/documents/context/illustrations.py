"""Which figures a solution has, and what is written on them."""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from tutor.documents.context.givens import Givens
from tutor.figures import joint, outcome
from tutor.figures.canvas.lettering import Lettering, Words
from tutor.figures.canvas.scene import Scene
from tutor.figures.canvas.sheet import with_room
from tutor.figures.elements.angle_marks import page_direction
from tutor.figures.elements.drawing import Arrow
from tutor.figures.equivalent import equivalent_scene
from tutor.figures.exploded import exploded_scenes
from tutor.figures.maxwell import reciprocal_scene, spaces_scene
from tutor.figures.moving_loads import moving_loads_scene
from tutor.figures.piece import piece_scene
from tutor.figures.plots import plots_scene
from tutor.figures.problem import problem_scenes
from tutor.figures.section import section_scene
from tutor.maths.tree import Expr, Measure, Minus, Name, Product, measured
from tutor.maths.units import FORCE, MOMENT
from tutor.maths.writing import handily
from tutor.solving.answers import Answer, force_unit
from tutor.solving.board.known_forces import pieces_of
from tutor.solving.steps import (
    Applied,
    Deflected,
    Equivalent,
    Exploded,
    Governing,
    Graphical,
    LoadedTruss,
    Part,
    Plotted,
    Solution,
    Step,
)
from tutor.statics.free_body import FreeBody
from tutor.statics.geometry import Incline
from tutor.statics.laws import Arm, Equation, Law, Moments, Projection, Term
from tutor.statics.structure import Force, Member, Structure

LONGEST_VALUE = 75  # points; a longer value is left to the text, and its arrow has only the name
LONGEST_RESULT = 125


@dataclass(frozen=True)
class PartFigures:
    diagram: Scene | None
    key: Scene | None = None
    triangle: Scene | None = None
    rows: tuple[Scene, ...] = ()  # the rest of a diagram that is too wide for one


@dataclass(frozen=True)
class FoundBefore:
    """The forces that are known when the step of this `index` begins."""

    found_in: Mapping[str, int]
    index: int

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and self.found_in.get(name, self.index) < self.index

    @property
    def after_it(self) -> "FoundBefore":
        return FoundBefore(self.found_in, self.index + 1)


class Illustrations:
    def __init__(self, solution: Solution) -> None:
        self.solution, self.structure = solution, solution.structure
        self.givens = Givens(solution)
        self.unit, self.digits = solution.exercise.units.length, self.givens.digits

    def problem(self) -> list[Scene]:
        unknowns = self.solution.exercise.unknowns
        structure = unknowns.sketch if unknowns else self.structure
        # The sketch is another structure, whose loads come in the same order.
        sizes = (self.givens.as_given(load) for load in self.givens.structure.loads if not load.is_worked_out)
        loads = [
            self._arrow(load, [size], _own_slope(load) if not load.toward else ())
            for load, size in zip((each for each in structure.loads if not each.is_worked_out), sizes, strict=True)
        ]
        structure = replace(structure, slack=frozenset()) if structure.slack else structure
        return problem_scenes(structure, loads, self.solution.exercise.units, self.digits)

    def _arrow(self, force: Force, words: Words, inclines: tuple[Incline, ...] = (), sign: int = 1) -> Arrow:
        direction = force.direction if sign > 0 else force.direction.opposite
        return replace(_arrow_for(force, (words,)), direction=direction, inclines=inclines, member=None, unknown=False)

    @cached_property
    def _resultant_names(self) -> dict[str, Name]:
        """By the points that they act at."""
        passages = (
            each for step in self.solution.steps if step.kind == "resultants" for each in step.parts[0].passages
        )
        return {each.reasons[0].facts["resultant"].load.joint: each.reasons[0].facts["name"] for each in passages}

    def _words_for(self, force: Force, digits: int) -> tuple[Words, ...]:
        if force.name:
            return ([Product((handily(force.factor, digits), Name(force.name))) if force.factor else Name(force.name)],)
        if force.factor and force.size:
            force = replace(force, size=force.size * force.factor)
        size = self.givens.size(force, digits)
        if force.spring:
            return ([Name(force.spring)],) if force.size and force.size.symbols else ([size],)
        if name := self._resultant_names.get(force.joint):
            return ([name, " = ", size],)
        return ([self.givens.as_given(force)], ["= ", size]) if force.as_given else ([size],)

    @cached_property
    def _found_in(self) -> dict[str, int]:
        return {name: index for index, step in enumerate(self.solution.steps) for name in step.solves}

    @cached_property
    def _places(self) -> dict[int, int]:
        return {id(step.move or step): index for index, step in reversed(list(enumerate(self.solution.steps)))}

    def part(self, step: Step, part: Part, wanted: bool = True) -> PartFigures:
        if not wanted:
            return PartFigures(None)
        # A worksheet may show only the start of a step, which still has its move.
        index = self._places[id(step.move or step)]
        # The forces under a moving unit load are not those under the real loads.
        known = FoundBefore(self._found_in, 0 if step.kind == "unit-load-moves" else index)
        if step.kind == "symmetry":
            assert self.solution.mirror
            return PartFigures(outcome.symmetry_scene(self.structure, self.solution.mirror, known, step.solves))
        if figures := self._own_picture(step, part):
            return figures
        if part.body and part.body.structure.face:
            return PartFigures(self._piece(part.body, part.forces))
        if self._is_drawn_above(step, part, index):
            return PartFigures(None)
        if isinstance(part.picture, Deflected):
            return PartFigures(outcome.deflected_scene(self.structure, part.picture.shifts))
        if part.body is None or (step.kind == "pull" and part is not step.parts[len(step.parts) // 2]):
            return PartFigures(None)
        return self._figures(step, part, known)

    def _own_picture(self, step: Step, part: Part) -> PartFigures | None:
        """One that a part has in place of a free body."""
        picture = part.picture
        if isinstance(picture, LoadedTruss):
            return PartFigures(self._on_members(picture.structure, {})[0])
        if isinstance(picture, Exploded):
            first, *others = self._exploded(picture, step.digits + 1)
            return PartFigures(first, rows=tuple(others))
        if isinstance(picture, Plotted):
            return PartFigures(self._plotted(picture))
        if isinstance(picture, Governing):
            return PartFigures(moving_loads_scene(picture.structure, picture.plot, picture.placing))
        if isinstance(picture, Graphical):
            return PartFigures(self._graphical(picture))
        if isinstance(picture, Equivalent):
            return PartFigures(self._equivalent(picture))
        return None

    def _is_drawn_above(self, step: Step, part: Part, index: int) -> bool:
        """A body is not drawn again for a check, nor straight after itself for equations that need nothing new."""
        if not (part.body and (self.structure.bodies or self.structure.has_only_particles)):
            return False
        if part.body.structure.contacts != self.structure.contacts or step.kind == "unit-load-moves":
            return False
        earlier = self.solution.steps[:index]
        if step.kind == "check":
            return any(body.inside == part.body.inside for each in earlier for body in each.bodies)
        above = [
            each for last in earlier[-1:] for each in last.parts if each.body and each.body.inside == part.body.inside
        ]
        sloped = {
            (term.force.joint, term.force.direction.line) for each in above for term in _terms(each) if term.projections
        }
        is_new = (
            term.arm or (term.projections and (term.force.joint, term.force.direction.line) not in sloped)
            for term in _terms(part)
        )
        return bool(above) and (part.body.is_joint or not any(is_new))

    def _exploded(self, picture: Exploded, digits: int) -> list[Scene]:
        def arrow(force: Force) -> Arrow:
            return _arrow_for(force, self._words_for(force, digits))

        return exploded_scenes(picture.structure, [(piece, list(map(arrow, on))) for piece, on in picture.pieces])

    def _piece(self, body: FreeBody, forces: Sequence[Force]) -> Scene:
        piece = body.structure
        outer = (each for each in forces if each.kind != "member" and (each.joint in piece.joints or each.is_unit))
        arrows = [
            replace(_arrow_for(each, self._words_for(each, self.digits)), inclines=_own_slope(each)) for each in outer
        ]
        inner = [_arrow_for(force, ([Name(force.name)],)) for force in forces if force.kind == "member"]
        return piece_scene(piece, arrows, inner, self.solution.exercise.units, self.digits)

    def _plotted(self, picture: Plotted, is_empty: bool = False) -> Scene:
        structure = picture.structure
        loads = [load for load in structure.loads if load.joint in structure.joints]
        has_reactions = not (is_empty or picture.plots[0].is_under) and all(
            force.name in self.solution.answers for force in structure.reactions
        )
        reactions = [
            replace(arrow, is_a_reaction=True) for arrow in self._found(structure.reactions if has_reactions else ())
        ]
        arrows = [*reactions, *self._found(loads)]
        return plots_scene(structure, picture.plots, arrows, self.solution.exercise.units, self.digits, is_empty)

    def _graphical(self, picture: Graphical) -> Scene:
        if picture.reciprocal:
            return reciprocal_scene(picture.spaces, picture.reciprocal, picture.is_load_line)
        sizes = (Answer("", each.size, self.solution.exercise, self.solution.digits) for each in picture.spaces.outer)
        return spaces_scene(picture.spaces, [[size.size] for size in sizes])

    def _equivalent(self, picture: Equivalent) -> Scene:
        arrows = []
        for load in picture.structure.loads:
            assert load.size
            size = Answer(
                load.name,
                load.size,
                self.solution.exercise,
                self.solution.digits,
                None,
                MOMENT if load.is_couple else FORCE,
            )
            words = [Name(load.name), " = ", size.size] if self._size(size) != Name(load.name) else [Name(load.name)]
            arrows.append(self._arrow(load, words))
        return equivalent_scene(picture.structure, arrows, picture.centre, self.unit, self.digits)

    def bare(self, step: Step, part: Part) -> Scene | None:
        """The free body with no force on it, for a student to draw them."""
        if isinstance(part.picture, Plotted) and not self.solution.exercise.unknowns:
            return self._plotted(part.picture, is_empty=True)
        if part.body and part.body.structure.face and not self.solution.exercise.unknowns:
            return with_room(self._piece(FreeBody.whole(replace(part.body.structure, spreads=())), ()), 26)
        if part.body is None or self.solution.exercise.unknowns:  # the true shape would be an answer
            return None
        if part.body.is_joint and step.kind != "section":
            return joint.bare_scene(self.structure, part.body.joints[0])
        centres = {each.law: (each.centre or "", ()) for each in part.equations if isinstance(each.law, Moments)}
        return section_scene(_as_known(part.body, ()), [], centres, self.unit, step.digits, room=26)

    def free_body(self, body: FreeBody, laws: Sequence[Law] = ()) -> Scene | None:
        """With every force by its name, and the slopes and arms that `laws` use."""
        centres = [(law.joint or self.givens.pivot) if isinstance(law, Moments) else None for law in laws]
        applied = (Applied(body, law, Equation(body, law).terms(), at) for law, at in zip(laws, centres, strict=True))
        part = Part(body, (), body.forces, tuple(applied))
        return self._figures(Step("check", (), (part,), (), self.digits), part, FoundBefore({}, 0)).diagram

    def placed(self, body: FreeBody, forces: Sequence[Force]) -> Scene:
        """With just the forces that a student has chosen, whether or not they act on it."""
        arrows = [_arrow_for(force, self._words_for(force, self.digits)) for force in forces]
        if body.is_joint:
            at = body.joints[0]
            return joint.joint_scene(body.structure, at, arrows, 3) if arrows else joint.bare_scene(body.structure, at)
        uncut = [force.member is not None and force not in body.forces for force in forces]
        arrows = [
            replace(arrow, member=None) if is_uncut else arrow for arrow, is_uncut in zip(arrows, uncut, strict=True)
        ]
        return section_scene(_as_known(body, ()), arrows, {}, self.unit, self.digits)

    def _figures(self, step: Step, part: Part, known: FoundBefore) -> PartFigures:
        assert part.body
        arrows = self.arrows(step, part, known)
        moments: dict[Moments, tuple[str, list[Arm]]] = {
            applied.law: (applied.centre or "", [term.arm for term in applied.terms if term.arm])
            for applied in part.equations
            if isinstance(applied.law, Moments)
        }
        if moments or not part.body.is_joint or step.kind in ("section", "pull"):
            body = _as_known(part.body, known.after_it)
            return PartFigures(section_scene(body, arrows, moments, self.unit, step.digits))
        return PartFigures(
            joint.joint_scene(part.body.structure, part.body.joints[0], arrows, step.digits),
            None
            if part.body.joints[0] in self.structure.particles
            else joint.key_scene(self.structure, part.body.joints, known),
            self._triangle(part, known.after_it) if step.kind == "joint" and self.solution.is_sound else None,
        )

    def arrows(self, step: Step, part: Part, known: Container[str]) -> list[Arrow]:
        """The forces on a free body, each with the slopes that its terms use."""
        inclines: dict[Force, dict[Incline, None]] = {force: {} for force in part.forces}
        for applied in part.equations if step.kind != "zero-force" else ():
            across = None if isinstance(applied.law, Moments) else applied.law.across
            for term in (term for term in applied.shown or applied.terms if term.force in inclines):
                for projection in (each for each in term.projections if isinstance(each, Projection)):
                    owner = term.force if projection.direction.line == term.force.direction.line else across
                    inclines.get(owner or term.force, inclines[term.force])[projection.incline] = None
        arrows = []
        if part.passages and any(reason.code == "lami" for reason in part.passages[0].reasons):
            inclines = {force: dict.fromkeys(_own_slope(force)) for force in part.forces}
        for force, slopes in inclines.items():
            words = self._words_for(force, step.digits)
            if force.name in known and step.kind != "zero-force" and not force.factor:
                answer = self.solution.answers[force.name]
                unit = force_unit(self.solution.exercise, answer.number, answer.dimension)
                value = measured(handily(answer.number, step.digits), unit)
                if Lettering.of([value]).width <= LONGEST_VALUE:
                    upright = force.direction.floats[-1] ** 2 > 0.64 and step.bodies[0].is_joint
                    words = ([Name(force.name), " = ", value],) if upright else ([Name(force.name)], ["= ", value])
            unknown = bool(force.name) and force.name not in known
            arrows.append(replace(_arrow_for(force, words), unknown=unknown, inclines=tuple(slopes)))
        return arrows

    def _triangle(self, part: Part, known: Container[str]) -> Scene | None:
        if (
            self.structure.dimension == 3
            or len(part.forces) != 3
            or any(force.name and force.name not in known for force in part.forces)
        ):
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
        size = answer.size
        if isinstance(answer.amount, Minus) and answer.sign:  # its arrow gives the sign
            size = measured(answer.amount.operand, size.unit if isinstance(size, Measure) else None)
        return size if answer.sign is not None and Lettering.of([size]).width <= LONGEST_VALUE else Name(answer.name)

    def results(self, legend: Mapping[str, str]) -> list[Scene]:
        structure = self.structure
        if not self.solution.exercise.asks_for_forces and structure.has_connections:
            return []
        if structure.kind in ("truss", "cable"):
            return self._on_members(structure, legend if structure.kind == "truss" else {})
        return exploded_scenes(structure, [(piece, self._found(forces)) for piece, forces in pieces_of(structure)])

    def _found(self, forces: Iterable[Force]) -> list[Arrow]:
        """Each in its true sense, with its size. Zeros are left out."""
        arrows = []
        for force in forces:
            answer = self.solution.answers.get(force.name)
            if force.size is not None:
                arrows.append(self._arrow(force, [self.givens.size(force)]))
            elif answer is None:
                arrows.append(replace(self._arrow(force, [Name(force.name)]), unknown=True))
            elif answer.sign != 0:
                arrows.append(self._arrow(force, [self._size(answer)], sign=answer.sign or 1))
        return arrows

    def _on_members(self, structure: Structure, legend: Mapping[str, str]) -> list[Scene]:
        forces: dict[Member, tuple[str, Words]] = {}
        worked = self.solution.worked
        for member in structure.members:
            if member.name in worked:
                answer = self.solution.answers[member.name]
                fits = Lettering.of([answer.amount], size=8).width <= LONGEST_RESULT
                words: list[Expr | str] = [answer.amount if fits else Name(answer.name)]
                if answer.mark and not member.is_cable:
                    words.append(f" {answer.mark}")
                elif answer.mark and isinstance(answer.size, Measure):
                    words += [" ", self.solution.exercise.units.force]
                forces[member] = answer.nature or "", words
            elif member.name in self.solution.undetermined:
                forces[member] = "undetermined", ["?"]
        reactions = [force for force in structure.reactions if force.name in worked]
        if structure is not self.structure and self.structure.has_only_anchors:
            reactions = []  # a load case does not work them out
        outer = (
            force
            for force in (*reactions, *structure.connection_forces, *structure.loads)
            if force.joint not in structure.particles
        )
        return outcome.results_scenes(replace(structure, particles=()), forces, self._found(outer), legend, self.unit)

    def mechanism(self) -> Scene:
        mechanism = self.solution.classification.mechanism
        assert mechanism
        return outcome.mechanism_scene(
            self.structure, mechanism, self._found(self.structure.loads), self.givens.pivot, self.digits
        )


def _as_known(body: FreeBody, found: Container[str]) -> FreeBody:
    """A wire is drawn slack only once it is found to be."""
    slack = frozenset(name for name in body.structure.slack if name in found)
    return body if slack == body.structure.slack else FreeBody(replace(body.structure, slack=slack), body.inside)


def _terms(part: Part) -> list[Term]:
    return [term for each in part.equations for term in each.shown]


def _arrow_for(force: Force, words: tuple[Words, ...]) -> Arrow:
    return Arrow(
        force.joint,
        force.direction,
        words,
        unknown=bool(force.name),
        member=force.member,
        is_couple=force.is_couple,
        anywhere_on=force.body if force.has_no_place else None,
        is_aimed=bool(force.toward or force.spring) or force.kind == "rope",
        touch=force.touch,
        is_a_load=force.kind == "load",
    )


def _own_slope(force: Force) -> tuple[Incline, ...]:
    return () if force.direction.is_axis or len(force.direction.unit) != 2 else (force.direction.incline,)
