"""The route through rigid bodies and frames, and the steps that come before and after it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import count

from tutor.maths import functions, tree
from tutor.maths.number import Number
from tutor.maths.tree import Brackets, Call, Digits, Measure, Name, Power, Product, Quotient, Sum
from tutor.maths.writing import readably, rounded
from tutor.solving.answers import Answer, arrow_of, force_unit
from tutor.solving.inspection import zero_force_move
from tutor.solving.lines import signed_product
from tutor.solving.moves import Move, Pick, joint_move, whole_move
from tutor.solving.planner import Planner
from tutor.solving.steps import Line, Part, Passage, Reason, Step
from tutor.solving.together import pair_move, places_together
from tutor.solving.working import Working
from tutor.statics.choices import sums_in
from tutor.statics.free_body import FreeBody, parts_of
from tutor.statics.laws import Equation


class FramePlanner(Planner):
    def _moves(self) -> Iterator[Move]:
        self._parts = parts_of(self.structure)
        exposed = {force.name for part in self._parts for force in part.named_forces}
        if idle := zero_force_move(self.structure, self.known):
            yield idle
        # The whole comes first if it gives every reaction, or if no part can start without it.
        opening = whole_move(self.whole, self.known)
        if opening and (self.reactions <= self.known.union(opening.solves) or not self._finishes_a_part()):
            yield opening
        while wanted := [name for name in self.determined if name in exposed and name not in self.known]:
            yield self._next(wanted)
        while True:
            wanted = [name for name in self.determined if name not in self.known]
            yield self._through_pins() or places_together(self.structure, self.known, wanted).because("stuck")

    def _offers(self) -> list[Move]:
        moves = (
            joint_move(part, self.known) if part.is_joint else whole_move(part, self.known) for part in self._parts
        )
        return [
            move if move.body.is_whole or move.body.is_joint else replace(move, kind="body") for move in moves if move
        ]

    def _left_after(self, move: Move) -> int:
        """A pair from moments about a ball joint counts as all, since the force sums then give the rest."""
        return 0 if move.together else len(move.body.unknown(self.known)) - len(move.solves)

    def _finishes_a_part(self) -> bool:
        return any(move.kind == "body" and not self._left_after(move) for move in self._offers())

    def _next(self, wanted: list[str]) -> Move:
        offers = [*self._offers(), *filter(None, [whole_move(self.whole, self.known)])]
        if offers:
            return min(offers, key=lambda move: (bool(self._left_after(move)), -len(move.solves), move.kind == "joint"))
        pair = pair_move(dict.fromkeys([self.whole, *self._parts]), self.known, set(wanted))
        return (pair or places_together(self.structure, self.known, wanted)).because("stuck")

    def _through_pins(self) -> Move | None:
        """The force on the body that kept each pin."""
        picks = []
        for pin in self.structure.pins:
            for law in sorted(sums_in(self.structure), key=lambda law: getattr(law, "axis", "")):
                equation = Equation(FreeBody.of(self.structure, [pin]), law)
                unknown = [name for name in equation.names if name not in self.known]
                picks += [Pick(equation, unknown[0])] if len(unknown) == 1 else []
        return Move("pins", tuple(picks)) if picks else None


def opening_steps(working: Working) -> Iterator[Step]:
    structure, digits = working.structure, working.digits + 2
    units, passages = working.exercise.units, []
    taken = {*working.exercise.symbols, *working.exercise.given, *structure.unknowns, *structure.points}
    names = (f"W{index}" for index in count(1) if f"W{index}" not in taken)
    for spread in structure.spreads:
        for resultant in spread.resultants:
            size, name = resultant.load.size, Name(next(names))
            assert size
            sides = [Brackets(readably(side, digits)) for side in (resultant.height, spread.length)]
            area = Product((*[Quotient(Digits("1"), Digits("2"))] * resultant.is_triangle, *sides))
            distance = tree.measured(
                readably(resultant.distance, digits), None if resultant.distance.symbols else units.length
            )
            facts = {"spread": spread, "resultant": resultant, "name": name, "distance": distance}
            value = tree.measured(readably(size, digits), force_unit(working.exercise, size))
            passages.append(Passage((Reason("resultant", facts),), (Line(name, area, more=(value,)),)))
    if passages:
        yield Step("resultants", (Reason("resultants"),), (Part(None, tuple(passages)),), (), digits)
    if struts := [member for member in structure.members if member.body or structure.bodies]:
        passage = Passage(tuple(Reason("two-force", {"member": member}) for member in struts if member.body), ())
        plain = [member for member in struts if not member.body]
        reasons = (Reason("two-force-members", {"members": plain}),) * bool(plain)
        yield Step("two-force", reasons, (Part(None, (passage,)),), (), digits)


def end_force_step(working: Working) -> Iterator[Step]:
    """The parts of the force at each pin of a two-force body."""
    lines, digits = [], working.digits + 2
    for name, (force, member, share) in working.structure.end_forces.items():
        if member.name in working.values:
            answer = working.record(name, working.values[member.name] * share, force.direction)
            factors = [] if abs(share) == Number.of(1) else [Brackets(readably(abs(share), digits))]
            lines.append(
                Line(
                    Name(name), signed_product(share.sign, Name(member.name), factors) if share else None, answer=answer
                )
            )
    if lines:
        solves = tuple(line.answer.name for line in lines if line.answer)
        yield Step("ends", (Reason("ends"),), (Part(None, (Passage((), tuple(lines)),)),), solves, digits)


def resultant_reactions(working: Working, answers: Mapping[str, Answer]) -> Iterator[Step]:
    """The force at each pinned or fixed support, as a size and an angle."""
    passages, digits = [], working.digits + 2
    for support in working.structure.supports if working.structure.dimension == 2 else ():
        parts = [answers[r.name].evaluated for r in support.reactions if r.name in answers and not r.is_couple]
        name = f"R_{support.joint}"
        if len(parts) != 2 or not all(parts) or (parts[1] / parts[0]).symbols or name in answers:
            continue
        slope = abs(parts[1] / parts[0]).in_decimals()
        size = abs(parts[0]) * functions.sqrt(Number.of(1) + slope * slope)
        across, up = (rounded(abs(part), digits) for part in parts)
        root = Call("sqrt", Sum((Power(across, Digits("2")), Power(up, Digits("2")))))
        value = tree.measured(rounded(size, working.digits), force_unit(working.exercise, size))
        angle = Measure(rounded(functions.atan(slope), working.digits), "°")
        lines = (
            Line(Name(name), root, more=(value,)),
            Line(Name(f"theta_{support.joint}"), Call("atan", Quotient(up, across)), more=(angle,)),
        )
        facts = {"joint": Name(support.joint), "arrow": arrow_of(*map(float, parts))}
        passages.append(Passage((Reason("size-and-angle", facts),), lines))
    if passages:
        yield Step("directions", (), (Part(None, tuple(passages)),), (), digits)
