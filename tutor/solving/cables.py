"""The route along a cable, and the summary of its segments."""

from collections.abc import Iterator

from tutor.maths import functions, tree
from tutor.maths.number import ZERO, Number
from tutor.maths.tree import Measure, Name
from tutor.maths.units import LENGTH
from tutor.maths.writing import rounded
from tutor.solving.lami import lami_angles
from tutor.solving.moves import Move, Pick, joint_move, whole_move
from tutor.solving.planner import Planner
from tutor.solving.steps import Line, Part, Passage, Reason, Step, Table
from tutor.solving.together import pair_move, places_together
from tutor.solving.working import Working
from tutor.statics.elasticity import length_of
from tutor.statics.free_body import FreeBody, cable_lengths
from tutor.statics.laws import Equation, Moments, Resolve, X, Y


class CablePlanner(Planner):
    def _moves(self) -> Iterator[Move]:
        while True:
            wanted = [name for name in self.determined if name not in self.known]
            yield (
                self._by_lami()
                or self._by_pull()
                or whole_move(self.whole, self.known)
                or self._on_a_length(wanted)
                or self._joint_agenda.best(self.known)
                or places_together(self.structure, self.known, wanted)
            )

    def _by_lami(self) -> Move | None:
        for body in self.joints.values():
            unknown = body.unknown(self.known)
            if len(unknown) == 2 and lami_angles(body) and all(force.member for force in unknown):
                pairs = zip(unknown, unknown[::-1], strict=True)
                return Move("joint", tuple(Pick(Equation(body, Resolve.across_line_of(b)), a.name) for a, b in pairs))
        return None

    def _by_pull(self) -> Move | None:
        """Once the reactions are known, each segment's tension from the length of cable on one side of it."""
        if not self.reactions <= self.known:
            return None
        members, picks = self.structure.members, []
        for index, member in enumerate(members):
            if member.name not in self.known:
                length = FreeBody.of(self.structure, (earlier.ends[0] for earlier in members[: index + 1]))
                picks.append(Pick(Equation(length, X if member.direction.unit[0] else Y), member.name))
        return Move("pull", tuple(picks)) if picks else None

    def _on_a_length(self, wanted: list[str]) -> Move | None:
        if any(member.name in self.known for member in self.structure.members):
            moves = (joint_move(body, self.known) for body in self.joints.values())
            if move := next(filter(None, moves), None):
                return move
        lengths = sorted(cable_lengths(self.structure), key=lambda entry: len(entry[0].forces))
        for body, joint in lengths:
            equation = Equation(body, Moments.about(self.structure, joint))
            if len(unknown := [name for name in equation.names if name not in self.known]) == 1:
                return Move("section", (Pick(equation, unknown[0]),))
        return pair_move([self.whole, *(body for body, _ in lengths)], self.known, self.reactions.intersection(wanted))


def segments_step(working: Working) -> Iterator[Step]:
    exercise, digits = working.exercise, working.digits
    structure = exercise.evaluated
    if not all(member.name in working.answers for member in structure.members):
        return
    rows, lengths, lines = [], [length_of(structure, member) for member in structure.members], []
    for member, length in zip(structure.members, lengths, strict=True):
        run, rise = (abs(part) for part in member.direction.unit)
        angle = functions.atan(rise / run) if run else Number.of(90)
        slope = rounded(angle, digits) if angle.symbols else Measure(rounded(angle, digits), "°")
        size = tree.measured(rounded(length, digits), None if length.symbols else exercise.units.length)
        rows.append((member, slope, size, working.answers[member.name].size))
    tensions = [working.answers[member.name] for member in structure.members]
    greatest = max(tensions, key=lambda answer: answer.evaluated.sample)
    taken = {*working.answers, *exercise.symbols, *exercise.given}
    if "T_max" not in taken and all(
        not (each.evaluated / greatest.evaluated).symbols for each in tensions if greatest.evaluated
    ):
        lines.append(Line(Name("T_max"), Name(greatest.name), answer=working.record("T_max", greatest.number)))
    if "L_total" not in taken:
        whole = sum((length_of(working.structure, member) for member in working.structure.members), ZERO)
        parts = tree.total(rounded(length, digits + 1) for length in lengths)
        lines.append(Line(Name("L_total"), parts, answer=working.record("L_total", whole, dimension=LENGTH)))
    table = Table(("segment", "slope", "length", "tension"), tuple(rows))
    passages = Passage((Reason("segments"),), (), table), Passage((), tuple(lines))
    yield Step(
        "segments", (), (Part(None, passages),), tuple(line.answer.name for line in lines if line.answer), digits
    )
