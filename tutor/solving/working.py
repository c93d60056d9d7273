"""Working a route: each move becomes a step, with exact values and the lines that find them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, groupby

from tutor.exercise.exercise import Exercise, Method
from tutor.maths import tree
from tutor.maths.number import Number
from tutor.maths.tree import NOUGHT, Name
from tutor.solving import reasons
from tutor.solving.answers import Answer
from tutor.solving.elimination import Elimination, Row, is_bare
from tutor.solving.lines import reproduces, write_terms
from tutor.solving.moves import Move, Pick
from tutor.solving.steps import Applied, Line, Part, Passage, Reason, Step
from tutor.statics.free_body import FreeBody
from tutor.statics.laws import Moments
from tutor.statics.structure import Force, Structure

# Rounded numbers that are put into a line have this many more figures than the results.
SPARE_DIGITS = range(2, 9)


class Working:
    def __init__(self, exercise: Exercise, structure: Structure, method: Method, digits: int) -> None:
        self.exercise, self.structure, self.method, self.digits = exercise, structure, method, digits
        self.values: dict[str, Number] = {}
        self.answers: dict[str, Answer] = {}
        self.zeros: set[str] = set()  # found in earlier steps, and left out of later ones
        self.known: set[str] = set()  # before the present step
        self._moves: list[Move] = []
        self._directions = {reaction.name: reaction.direction for reaction in structure.reactions}
        self._centres: dict[Moments, str] = {}
        self._reproduced = True

    def step(self, move: Move) -> Step:
        applied = [self._apply(pick) for pick in move.picks]
        elimination = self._solve(move, applied)
        for spare in SPARE_DIGITS:
            self._reproduced = True
            parts = tuple(self._parts(move, applied, elimination, self.digits + spare))
            if self._reproduced:
                break
        why = tuple(reasons.move_reasons(move, self.known, self.method, self._moves))
        self._moves.append(move)
        self.known.update(move.solves)
        self.zeros.update(name for name in move.solves if not self.values[name])
        return Step(move.kind, why, parts, move.solves, self.digits + spare, move)

    def _apply(self, pick: Pick) -> Applied:
        law = pick.equation.law
        centre = (law.joint or self._centre_name(law)) if isinstance(law, Moments) else None
        return Applied(pick.equation.body, law, pick.equation.terms(self.zeros), centre)

    def _centre_name(self, law: Moments) -> str:
        if law not in self._centres:
            taken = {*self.structure.points, *self.exercise.symbols, *self._centres.values()}
            names = (f"O{index or ''}" for index in count())
            self._centres[law] = next(name for name in names if name not in taken)
        return self._centres[law]

    def _solve(self, move: Move, applied: Sequence[Applied]) -> Elimination | None:
        elimination = None
        if move.together:
            elimination = Elimination([Row.collect(each.terms, self.values) for each in applied], move.together)
            self.values.update(elimination.values)
        for pick, each in zip(move.picks, applied, strict=True):
            if pick.gives:
                self.values[pick.gives] = Row.collect(each.terms, self.values).solve(pick.gives, {})
        self.values.update({name: self.values[image] for name, image in move.mirrored.items()})
        for name in move.solves:
            self.answers[name] = Answer(name, self.values[name], self.exercise, self.digits, self._directions.get(name))
        return elimination

    def _parts(
        self, move: Move, applied: Sequence[Applied], elimination: Elimination | None, digits: int
    ) -> Iterator[Part]:
        if move.mirrored:
            lines = (Line(Name(name), Name(image), answer=self.answers[name]) for name, image in move.mirrored.items())
            yield Part(None, (Passage((), tuple(lines)),))
            return
        if move.kind == "zero-force":
            yield from self._inspections(move, applied)
            return
        closing = (Passage((), tuple(elimination.lines(digits, self._conclude))),) if elimination else ()
        numbered = enumerate(zip(move.picks, applied, strict=True))
        for body, group in groupby(numbered, key=lambda entry: entry[1][1].body):
            entries = list(group)
            passages: list[Passage] = []
            for index, (pick, each) in entries:
                why = (*(() if passages else self._left_out(body)), *self._why(move, index, each, digits))
                row = elimination.given[index] if elimination else None
                passages.append(Passage(why, tuple(self._lines(move, index, pick, each, row, digits))))
            passages += closing if move.kind == "joint" else ()
            yield Part(body, tuple(passages), self._acting(body), tuple(each for _, (_, each) in entries))
        if closing and move.kind != "joint":
            yield Part(None, closing)

    def _acting(self, body: FreeBody) -> tuple[Force, ...]:
        return tuple(force for force in body.forces if force.name not in self.zeros)

    def _left_out(self, body: FreeBody) -> list[Reason]:
        idle = [force for force in body.named_forces if force.name in self.zeros]
        return [Reason("left-out", {"forces": idle})] if idle else []

    def _inspections(self, move: Move, applied: Sequence[Applied]) -> Iterator[Part]:
        idle: set[str] = set()
        for body, group in groupby(zip(move.solves, applied, strict=True), key=lambda entry: entry[1].body):
            entries = list(group)
            names = [name for name, _ in entries]
            forces = tuple(force for force in body.forces if force.name not in idle)
            reason = reasons.inspection_reason(forces, names, [force for force in body.forces if force.name in idle])
            lines = tuple(Line(Name(name), None, answer=self.answers[name]) for name in names)
            equations = (replace(e, terms=tuple(t for t in e.terms if t.force.name not in idle)) for _, e in entries)
            yield Part(body, (Passage((reason,), lines),), forces, tuple(equations))
            idle.update(names)

    def _why(self, move: Move, index: int, applied: Applied, digits: int) -> Iterator[Reason]:
        unknown = applied.body.unknown(self.known)
        gives = move.together or move.solves[index : index + 1]
        if not move.together:
            # Forces found a moment ago are still worth naming, if a section's equation does without them.
            found = [force for force in unknown if force.name in move.solves[:index]]
            if move.kind != "section" or not all(map(applied.law.misses, found)):
                unknown = tuple(force for force in unknown if force not in found)
        if move.kind == "joint" and (len(unknown) > 2 or move.together):
            return
        if move.kind == "check" or (move.kind == "simultaneous" and len(move.picks) > 2):
            return
        if move.kind == "whole" and not isinstance(applied.law, Moments) and not applied.law.across:
            return
        yield from reasons.equation_reasons(applied, gives, unknown, digits, self.exercise.units.length)

    def _lines(self, move: Move, index: int, pick: Pick, applied: Applied, row: Row | None, digits: int) -> list[Line]:
        have = {
            name: self.values[name]
            for name in pick.equation.names
            if name in self.known or (not move.together and name in move.solves[:index])
        }
        named = write_terms(applied.terms, {}, digits)
        numeric = write_terms(applied.terms, have, digits) if have else named
        lines = [Line(named, lead=applied)] + [Line(numeric)] * (numeric != named)
        if move.kind == "check":
            return [Line(numeric, lead=applied, relation="≈" if tree.is_rounded(numeric) else "=", ticked=True)]
        if row:
            collected = row.written(digits, {})
            if collected == (numeric, NOUGHT):
                return [*lines[:-1], replace(lines[-1], number=index + 1)]
            return [*lines, Line(*collected, number=index + 1)]
        assert pick.gives
        return lines[:-1] + self._conclude(lines[-1], pick.gives)

    def _conclude(self, line: Line, name: str) -> list[Line]:
        result = Line(Name(name), None, answer=self.answers[name])
        if is_bare(line, name):
            return [replace(result, lead=line.lead)]
        self._reproduced &= reproduces(
            line.left, line.right or NOUGHT, name, self.values[name], self.digits, self.exercise.symbols
        )
        return [line, result]
