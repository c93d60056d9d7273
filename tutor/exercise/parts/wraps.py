"""Reading how far a rope wraps a rough drum: its whole `turns`, or the `wrap` in all."""

from tutor.exercise.nodes import Node
from tutor.exercise.scope import Scope
from tutor.maths.number import Number
from tutor.maths.units import ANGLE, PLAIN
from tutor.statics.ropes import RopePath

MOST_TURNS = 20
MISFIT = 1  # degree, that rounded coordinates may leave


def whole_turns(node: Node, scope: Scope) -> Number:
    count = scope.number(node, "the turns", PLAIN)
    is_whole = count.fraction is not None and count.fraction in range(MOST_TURNS + 1)
    if not (is_whole or count.symbols):
        raise node.error(
            f"turns is a whole number up to {MOST_TURNS}, besides the wrap that the points give;"
            " or give the whole angle, as in wrap: {D: 270}"
        )
    return count


def stated_wrap(node: Node, scope: Scope) -> Number:
    angle = scope.number(node, "the wrap", ANGLE)
    if angle.symbols:
        raise node.error("the wrap must be a number; for a symbol, use turns")
    if not 0 < float(angle) <= 360 * MOST_TURNS:
        raise node.error(f"the wrap must be more than nought, and at most {MOST_TURNS} turns")
    return angle


def wrapped(path: RopePath, at: int, angle: Number) -> RopePath:
    """Round whichever side of the drum is nearer to the angle."""
    return min((path, path.the_long_way_round(at)), key=lambda each: _misfit(each.wrap_at(at), angle))


def refuse_a_misfit(path: RopePath, at: int, angle: Number, node: Node) -> None:
    """The directions of the rope fix its wrap, but for the side and whole turns."""
    own = path.wrap_at(at)
    if own is None or own.symbols:
        raise node.error("a wrap is checked against the rope's points, so they must be numbers; or use turns")
    if _misfit(own, angle) > MISFIT:
        raise node.error(
            f"the rope's points do not fit a wrap of {float(angle):.4g}°:"
            f" the nearest that they give is {float(own):.4g}°, and whole turns"
        )


def _misfit(own: Number | None, angle: Number) -> float:
    """In degrees, leaving out whole turns."""
    if own is None or own.symbols:
        return 360
    return abs((float(own) - float(angle) + 180) % 360 - 180)
