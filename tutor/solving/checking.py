"""Choosing a closing check: equations that the route did not use."""

from collections.abc import Callable, Collection, Iterator, Sequence

from tutor.solving.moves import Move, Pick
from tutor.statics.free_body import FreeBody
from tutor.statics.laws import Equation, Law, Moments, Resolve, X, Y
from tutor.statics.structure import Structure


def check_move(
    structure: Structure, moves: Sequence[Move], asked: Collection[str], is_zero: Callable[[str], bool]
) -> Move | None:
    """The best check that needs only known forces. With `asked`, it must test one of those."""
    found = {name: index for index, move in enumerate(moves) for name in move.solves}
    used: dict[FreeBody, list[Law]] = {}
    for move in moves:
        for pick in move.picks:
            used.setdefault(pick.equation.body, []).append(pick.equation.law)
    tested = {name for name in asked if not is_zero(name)}

    images = {name: image for move in moves for name, image in move.mirrored.items()}

    def pattern(equation: Equation) -> tuple[Law, frozenset[str]]:
        """The same for an equation and its mirror image, which would only repeat it."""
        return equation.law, frozenset(images.get(name, name) for name in equation.names if name in members)

    members = structure.member_named
    seen = {pattern(pick.equation) for move in moves for pick in move.picks} if images else set()

    def sound(body: FreeBody, laws: Sequence[Law]) -> list[Equation]:
        equations = [Equation(body, law) for law in laws if law not in used.get(body, ())]
        return [
            equation
            for equation in equations
            if all(name in found for name in equation.names)
            and (not seen or not body.is_joint or pattern(equation) not in seen)
            and any(name in tested if asked else not is_zero(name) for name in equation.names)
            and sum(not is_zero(force.name) for force in equation.forces) > 1
        ]

    def candidates() -> Iterator[tuple[str, list[Equation]]]:
        joints = [FreeBody.of(structure, [joint]) for joint in structure.joints]
        spare = [body for body in joints if len(used.get(body, ())) < 2 and not body.unknown(found)]

        def merit(body: FreeBody) -> tuple[object, ...]:
            names = [force.name for force in body.named_forces if not is_zero(force.name)]
            own = [found[name] for name in names if name not in images and name in members]
            return len(own) * 2 < len(names), body in used, -max(own, default=0), -len(names)

        for body in sorted(spare, key=merit):
            yield ("spare-equation", sound(body, [X, Y])[:1]) if body in used else ("unused-joint", sound(body, [X, Y]))
        whole = FreeBody.whole(structure)
        corners = [Moments.about(structure, support.joint) for support in structure.supports]
        if whole not in used:
            yield "whole", sound(whole, [X, Y]) + sound(whole, corners)[:1]
        sections = [move for move in reversed(moves) if move.kind == "section"]
        for move in sections:
            sums = sorted(sound(move.body, [X, Y]), key=lambda e: -len(tested & set(e.names)))
            yield "spare-equation", sums[:1] + [e for e in sums[1:] if tested & set(e.names) - set(sums[0].names)]
            yield "other-side", sound(move.body.rest(), [pick.equation.law for pick in move.picks])[:1]
        for body in reversed(used):
            slopes = [
                Resolve.across_line_of(force) for force in body.forces if body.is_joint and not is_zero(force.name)
            ]
            near = [end for member in body.cut for end in member.ends] or structure.joints
            centres = [Moments.about(structure, joint) for joint in dict.fromkeys(near)]
            yield "spare-equation", sound(body, [X, Y, *slopes, *centres])[:1]

    for why, equations in candidates():
        if equations:
            return Move("check", tuple(map(Pick, equations)), why=why)
    return None
