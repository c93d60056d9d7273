"""Reading `ropes`, `pulleys`, `springs` and `contacts`, and telling which points are particles."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise

from tutor.exercise import keys
from tutor.exercise.errors import suggestion
from tutor.exercise.nodes import Node
from tutor.exercise.parts import wraps
from tutor.exercise.parts.attachments import Attachments
from tutor.exercise.parts.bodies import body_meant, points_of
from tutor.exercise.parts.points import Points
from tutor.maths.number import ZERO, Number
from tutor.maths.units import INTENSITY, LENGTH, PLAIN
from tutor.statics.connections import Contact, Drum, Hold, Rope, RopeSpan, Spring
from tutor.statics.geometry import Direction, difference, dot_product
from tutor.statics.naming import run_together
from tutor.statics.ropes import RopePath, side_of_turn
from tutor.statics.structure import Body, Force

KEYS = ("particles", "ropes", "springs", "contacts")
MOST_SPANS = 60  # of one rope
MOST_CONTACTS = 60
MISFIT = 0.005  # of a rope's length, that rounded coordinates may leave


def particles_in(
    fields: Mapping[str, Node], points: Points, bodies: Sequence[Body], held: Collection[str]
) -> list[str]:
    """Those that the file calls so, or that a contact names. `held` are the points of members and bodies."""
    names = {body.name for body in bodies}
    found = (
        [(points.named(node), node) for node in fields["particles"].items("particles")] if "particles" in fields else []
    )
    for point, node in found:
        if point in held:
            raise node.error(f"{point} is on a member or a body, so it is no particle")
    sides = (
        (text for path, text in fields["contacts"].texts() if path.endswith(("/part", "/against")))
        if "contacts" in fields
        else ()
    )
    touching = (text for text in sides if text in points.positions and text not in names and text not in held)
    return list(dict.fromkeys((*(point for point, _ in found), *touching)))


def points_tied(fields: Mapping[str, Node], points: Points) -> set[str]:
    """Those that a rope or a spring reaches."""
    paths = [_path(_through(node), points) for _, node in _entries(fields, "ropes")]
    paths += [_spring_ends(key, node, points) for key, node in _entries(fields, "springs")]
    return {point for path in paths for point in path}


def _entries(fields: Mapping[str, Node], key: str) -> list[tuple[Node, Node]]:
    return list(fields[key].entries(key)) if key in fields else []


def _through(node: Node) -> Node:
    fields = node.fields("a rope", keys.ROPE) if node.is_mapping else {"through": node}
    if "through" not in fields:
        raise node.error("a rope needs its points from end to end, as in {through: [A, P, B]}")
    return fields["through"]


def _path(node: Node, points: Points) -> tuple[str, ...]:
    is_a_list = not node.is_text or "," in node.text("a rope")
    path = tuple(map(points.named, node.items("a rope"))) if is_a_list else points_of(node, points, "a rope")
    if not 2 <= len(path) <= MOST_SPANS + 1:
        raise node.error(f"list a rope's points from end to end, as in [A, P, B], with at most {MOST_SPANS} spans")
    for start, end in pairwise(path):
        if not any(difference(points.positions[end], points.positions[start])):
            raise node.error(f"the rope has no length from {start} to {end}")
    return path


def _spring_ends(key: Node, node: Node, points: Points) -> tuple[str, ...]:
    ends = points_of(key, points, "a spring")
    if len(ends) != 2 or not any(difference(*(points.positions[end] for end in ends))):
        raise key.error("name a spring by its two ends, which must be apart, as in AB: {k: 30 N/m, free: 3}")
    return ends


class Connections:
    """`named` has each force that they add, with what it belongs to and where that was written."""

    def __init__(self, fields: Mapping[str, Node], attachments: Attachments) -> None:
        self.attachments, self.points, self.scope = attachments, attachments.points, attachments.scope
        self.named: list[tuple[str, str, Node]] = []
        self.spring_loads: list[Force] = []
        listed = _entries(fields, "contacts")
        if len(listed) > MOST_CONTACTS:
            raise fields["contacts"].error(f"there are more than {MOST_CONTACTS} contacts")
        self.contacts = tuple(self._contact(key, node) for key, node in listed)
        self.pulleys = dict(self._radii(_entries(fields, "pulleys")))
        self.ropes = tuple(self._rope(key, node) for key, node in _entries(fields, "ropes"))
        self.springs = tuple(self._spring(key, node) for key, node in _entries(fields, "springs"))
        for key, _ in _entries(fields, "pulleys"):
            if not any(self.points.named(key) in rope.points[1:-1] for rope in self.ropes):
                raise key.error(f"no rope passes over {key.value}")

    def _hold(self, point: str, node: Node) -> Hold | None:
        """None on the ground."""
        if point not in self.attachments.ends and not self.attachments.bodies_at(point):
            return None
        self.attachments.refuse_if_touching(point, node, "tie this to a point of just one of them")
        return Hold(point, self.attachments.body_at(point))

    def _coefficient(self, node: Node) -> Number:
        friction = self.scope.number(node, "a coefficient of friction", PLAIN)
        if friction.sign < 0:
            raise node.error("a coefficient of friction cannot be negative")
        return friction

    def _radii(self, entries: Sequence[tuple[Node, Node]]) -> Iterator[tuple[str, Number]]:
        for key, node in entries:
            radius = self.scope.number(node, "the radius of a pulley", LENGTH)
            if radius.sign < 0:
                raise node.error("the radius of a pulley cannot be negative")
            if radius and self.attachments.dimension == 3:
                raise node.error("in space, a pulley has no radius")
            if radius:
                yield self.points.named(key), radius

    def _rope(self, key: Node, node: Node) -> Rope:
        name, fields = key.name("a rope"), node.fields("a rope", keys.ROPE) if node.is_mapping else {}
        path = _path(_through(node), self.points)
        rough = self._at_inner_points(fields.get("friction"), path, "friction")
        turns, stated = self._windings(fields, path, rough)
        angles = {point: wraps.stated_wrap(each, self.scope) for point, each in stated.items()}
        route = self._route(path, angles, node)
        stops = [0, *(at for at, point in enumerate(path) if point in rough and 0 < at < len(path) - 1), len(path) - 1]
        spans = []
        for first, last in pairwise(stops):
            tension = f"{name}_{run_together((path[first], path[last]), self.points.positions)}" if rough else name
            self.named.append((tension, f"the rope {name}", key))
            for at in range(first, last):
                start, end = path[at : at + 2]
                way = route.leaving(at)
                if way is None:
                    raise node.error(f"{start} and {end} are too close for the rope to run between them round a pulley")
                spans.append(RopeSpan(tension, (start, end), (self._hold(start, node), self._hold(end, node)), way))
        if not any(hold for span in spans for hold in span.holds):
            raise node.error(f"the rope {name} pulls on nothing: none of its points is on a part or carries a load")
        drums = []
        for at in stops[1:-1]:
            point = path[at]
            if point in stated:
                wraps.refuse_a_misfit(route, at, angles[point], stated[point])
            angle = angles[point] if point in stated else self._wrap(route, at, turns.get(point))
            drums.append(self._drum(spans[at - 1 : at + 1], rough[point], angle, at in route.long_way))
        length = self._length(fields["length"], path) if "length" in fields else None
        return Rope(name, path, tuple(spans), route.sides, tuple(drums), length)

    def _windings(
        self, fields: Mapping[str, Node], path: Sequence[str], rough: Collection[str]
    ) -> tuple[dict[str, Node], dict[str, Node]]:
        """The `turns` and the `wrap` of each drum that has them."""
        turns, stated = (self._at_inner_points(fields.get(key), path, key) for key in ("turns", "wrap"))
        for point, node in (turns | stated).items():
            if point not in rough:
                raise node.error(f"a wrap and turns go with friction, and {point} has none")
            if point in turns and point in stated:
                raise node.error(f"the wrap at {point} is the whole angle, so leave out its turns")
        return turns, stated

    def _route(self, path: Sequence[str], angles: Mapping[str, Number], node: Node) -> RopePath:
        sides = (0, *(self._side(path[at - 1 : at + 2], node) for at in range(1, len(path) - 1)), 0)
        centres = tuple(self.points.positions[point] for point in path)
        route = RopePath(centres, tuple(self.pulleys.get(point, ZERO) for point in path), sides)
        for at in range(1, len(path) - 1):
            if path[at] in angles:
                route = wraps.wrapped(route, at, angles[path[at]])
        return route

    def _wrap(self, route: RopePath, at: int, turns: Node | None) -> Number:
        own = route.wrap_at(at)
        assert own is not None  # both spans have been laid
        return own + wraps.whole_turns(turns, self.scope) * 360 if turns else own

    def _at_inner_points(self, node: Node | None, path: Sequence[str], key: str) -> dict[str, Node]:
        found = {}
        for point, value in node.entries(key) if node else ():
            if self.points.named(point) not in path[1:-1]:
                raise point.error(f"{key} is for a point that the rope passes over, and {point.value} is not one")
            found[self.points.named(point)] = value
        return found

    def _side(self, three: Sequence[str], node: Node) -> int:
        before, at, after = (self.points.positions[point] for point in three)
        side = side_of_turn(before, at, after) if self.attachments.dimension == 2 else 0
        turns_back = dot_product(difference(at, before), difference(after, at)).sign < 0
        if not side and turns_back and three[1] in self.pulleys:
            raise node.error(
                f"the rope doubles straight back at {three[1]}, so it could pass either side of the pulley;"
                " put its points on each side where they truly are"
            )
        return side

    def _drum(self, spans: Sequence[RopeSpan], friction: Node, angle: Number, long_way: bool) -> Drum:
        point = spans[0].ends[1]
        if spans[0].holds[1]:
            raise friction.error(f"a rough drum must be fixed to the ground, and {point} is on a part or is loaded")
        drum = Drum(point, self._coefficient(friction), angle, (spans[0].name, spans[1].name), long_way)
        if float(drum.friction * drum.radians) > 20:
            raise friction.error("with so much friction and wrap, the least pull would hold any load")
        return drum

    def _length(self, node: Node, path: Sequence[str]) -> Number:
        length = self.scope.number(node, "the length of a rope", LENGTH)
        if not self.pulleys.keys().isdisjoint(path):
            raise node.error("a rope may have a length only if its pulleys have no radius")
        places = [self.points.positions[point] for point in path]
        fixed = [[float(part) for part in place] for place in places if not any(part.symbols for part in place)]
        span = sum(math.dist(*ends) for ends in pairwise(fixed))
        is_free = len(fixed) < len(places)
        if not length.symbols and float(length) <= span * (1 if is_free else 1 - MISFIT):
            raise node.error(f"the rope is too short: its points are {span:.4g} apart along it")
        if not length.symbols and not is_free and float(length) > span * (1 + MISFIT):
            raise node.error(f"the rope would be slack: its points are only {span:.4g} apart along it")
        return length

    def _spring(self, key: Node, node: Node) -> Spring:
        start, end = _spring_ends(key, node, self.points)
        fields = node.fields("a spring", keys.SPRING)
        if fields.keys() != keys.SPRING.keys():
            raise node.error("a spring needs its stiffness and its free length, as in {k: 30 N/m, free: 3}")
        stiffness = self.scope.number(fields["k"], "the stiffness of a spring", INTENSITY)
        free = self.scope.number(fields["free"], "the free length of a spring", LENGTH)
        if stiffness.sign <= 0 or free.sign < 0:
            raise node.error("a spring's stiffness must be more than zero, and its free length cannot be negative")
        span = difference(self.points.positions[end], self.points.positions[start])
        way, holds = Direction.of(span), [self._hold(point, node) for point in (start, end)]
        if not any(holds):
            raise key.error("the spring acts on nothing: neither end is on a part or carries a load")
        name = f"F_{run_together((start, end), self.points.positions)}"
        spring = Spring(name, (start, end), stiffness, free, way.length_of(span))
        pushes = spring.tension.sign < 0 and not spring.tension.symbols
        for hold, other, pull in zip(holds, holds[::-1], (way, way.opposite), strict=True):
            if hold and spring.tension:
                size, direction = (-spring.tension, pull.opposite) if pushes else (spring.tension, pull)
                source = other.place if other else None
                self.spring_loads.append(
                    Force("load", hold.point, direction, size=size, body=hold.body, source=source, spring=name)
                )
        self.named.append((name, f"the spring {key.value}", key))
        return spring

    def _contact(self, key: Node, node: Node) -> Contact:
        name, fields = key.point_name(), node.fields("a contact", keys.CONTACT)
        if "part" not in fields:
            raise node.error(
                f"the contact {name} needs the part that it acts on, as in {{part: ladder, direction: up}}"
            )
        part = self._touching(key, fields["part"])
        against = self._touching(key, fields["against"]) if "against" in fields else None
        if against and against.place == part.place:
            raise node.error("a part cannot touch itself")
        if against and against.body and part.body:
            if len(self.attachments.bodies_at(name)) > 2 or name in self.attachments.ends:
                raise key.error(f"more than two parts meet at {name}; give the contact a point of its own")
            self.attachments.touching.add(name)
        normal = self.attachments.direction(fields, part.point) or self._line_of_centres(part, against, node)
        friction = self._coefficient(fields["friction"]) if "friction" in fields else None
        is_slot = "type" in fields and fields["type"].choice("contact", keys.CONTACT_TYPES) != "surface"
        if friction and self.attachments.dimension == 3:
            raise fields["friction"].error("friction at a contact is worked only in the plane")
        if friction and is_slot:
            raise fields["friction"].error(
                "a slot is smooth; for a rough one, give a contact on the side that it bears on"
            )
        contact = Contact(name, part, against, normal, friction or None, is_slot)
        self.named += [(action.name, f"the contact {name}", key) for action in contact.actions()]
        return contact

    def _touching(self, key: Node, node: Node) -> Hold:
        text, bodies = node.text("a part"), self.attachments.bodies
        if text in self.attachments.ends and all(body.name != text for body in bodies):
            return Hold(text)
        if not bodies or text in self.points.positions:
            near = suggestion(text, [*self.attachments.ends, *(body.name for body in bodies)])
            raise node.error(f"'{text}' is no body and no particle{near}")
        body = body_meant(node, bodies, self.points)
        if key.point_name() not in body.points:
            raise key.error(
                f"a contact is named by the point where it touches, and {key.value} is no point of {body.name}"
            )
        return Hold(key.point_name(), body.name)

    def _line_of_centres(self, part: Hold, against: Hold | None, node: Node) -> Direction:
        apart = difference(self.points.positions[part.point], self.points.positions[against.point]) if against else ()
        if not any(apart):
            raise node.error("the contact needs the direction of its normal force, as in direction: up")
        return Direction.of(apart)
