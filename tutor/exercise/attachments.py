"""Reading `supports` and `loads`."""

from collections.abc import Container, Iterator
from fractions import Fraction

from tutor.exercise import keys
from tutor.exercise.nodes import Node
from tutor.exercise.points import Points
from tutor.maths.number import Number
from tutor.maths.units import ACCELERATION, FORCE, MASS
from tutor.statics.geometry import AXES, DOWN, UP, Direction
from tutor.statics.structure import Force, Support, Weight

GRAVITY = Number.of(Fraction("9.81"))


_NO_COUPLE = "a truss joint is a pin and cannot take a couple"


class Attachments:
    def __init__(self, points: Points, joints: Container[str]) -> None:
        self.points, self.scope, self.joints = points, points.scope, joints
        self.weights: list[Weight] = []
        self.aimed_at: set[str] = set()

    def supports(self, node: Node) -> Iterator[tuple[Support, Node]]:
        for key, value in node.entries("supports"):
            for item in value.value if isinstance(value.value, list) else [value]:
                yield self._support(self._joint(key), item), item

    def _support(self, joint: str, node: Node) -> Support:
        fields = node.fields(f"the support at {joint}", keys.SUPPORT) if node.is_mapping else {"type": node}
        if "restrains" in fields:
            if len(fields) > 1:
                raise node.error("restrains says all there is to say of a support; leave out the other keys")
            return self._restraint(joint, fields["restrains"])
        if "type" not in fields:
            raise node.error(f"the support at {joint} needs a type: pin, roller, link or cable")
        kind = fields["type"].choice("support", keys.SUPPORT_TYPES)
        if kind == "fixed":
            raise node.error(f"{_NO_COUPLE}, so it cannot be fixed; use pin")
        if kind in ("pin", "hinge", "ball"):
            if len(fields) > 1:
                raise node.error(f"a pin has the reactions {joint}_x and {joint}_y, and takes no direction or name")
            return Support("pin", joint, _components(joint, "xy"))
        direction = self._direction(fields, joint)
        name = fields["name"].name("a reaction") if "name" in fields else f"R_{joint}"
        reactions = (Force("reaction", joint, direction or UP, name),)
        if kind in ("roller", "rocker"):
            return Support("roller", joint, reactions)
        if direction is None:
            raise node.error(f"the {kind} at {joint} needs a direction, as in {{type: {kind}, direction: 30}}")
        anchor = self.points.named(fields["toward"]) if "toward" in fields else None
        return Support("link" if kind == "link" else "cable", joint, reactions, anchor)

    def _restraint(self, joint: str, node: Node) -> Support:
        items = node.items("restrains")
        if any(item.text("an axis").lower() in ("m", "mz") for item in items):
            raise node.error(f"{_NO_COUPLE}; restrain x, y or both")
        axes = "".join(sorted(item.choice("axis", AXES) for item in items))
        if axes not in ("x", "y", "xy"):
            raise node.error("restrains must list x, y or both, once each")
        return Support("pin" if axes == "xy" else "roller", joint, _components(joint, axes))

    def loads(self, node: Node, gravity: Node | None) -> Iterator[Force]:
        for item in [node] if node.is_mapping else node.items("loads"):
            fields = item.fields("a load", keys.LOAD)
            if "at" not in fields:
                raise item.error("a load needs a joint, as in {at: B, force: 10, direction: down}")
            joint = self._joint(fields["at"])
            if len(fields.keys() & {"force", "components", "mass"}) != 1:
                raise item.error(f"the load at {joint} needs just one of force, components and mass")
            direction = self._direction(fields, joint)
            if ("force" in fields) != bool(direction) and not ("mass" in fields and direction is DOWN):
                need = "needs a direction or toward" if "force" in fields else "takes a direction only with force"
                raise item.error(f"the load at {joint} {need}")
            if "mass" in fields:
                yield self._weight(joint, fields["mass"], fields.get("gravity", gravity))
            elif "gravity" in fields:
                raise item.error(f"the load at {joint} takes gravity only with mass")
            elif direction:
                yield from _load(joint, direction, self.scope.number(fields["force"], "the force", FORCE))
            else:
                sizes = self.scope.vector(fields["components"], "components", FORCE)
                for axis, size in zip(AXES.values(), sizes, strict=True):
                    yield from _load(joint, axis, size)

    def _weight(self, joint: str, node: Node, gravity: Node | None) -> Force:
        units = self.scope.units
        mass = self.scope.number(node, "the mass", MASS)
        acceleration = GRAVITY
        if gravity:
            acceleration = self.scope.in_metres().number(gravity, "gravity", ACCELERATION)
        for value, source, what in ((mass, node, "a mass"), (acceleration, gravity or node, "gravity")):
            if value.sign <= 0:
                raise source.error(f"{what} must be more than zero")
        load = Force("load", joint, DOWN, size=mass * acceleration * Number.of(units.size_of("N")))
        self.weights.append(Weight(load, mass, acceleration))
        return load

    def _direction(self, fields: dict[str, Node], joint: str) -> Direction | None:
        if "toward" in fields:
            self.aimed_at.add(self.points.named(fields["toward"]))
        return self.points.direction(fields, joint)

    def _joint(self, node: Node) -> str:
        joint = self.points.named(node)
        if joint not in self.joints:
            raise node.error(f"no member meets {joint}, so nothing can act there; add its members")
        return joint


def _components(joint: str, axes: str) -> tuple[Force, ...]:
    return tuple(Force("reaction", joint, AXES[axis], f"{joint}_{axis}") for axis in axes)


def _load(joint: str, direction: Direction, size: Number) -> Iterator[Force]:
    if size:
        yield Force("load", joint, direction if size.sign > 0 else direction.opposite, size=abs(size))
