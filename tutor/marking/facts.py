"""What is true of the structure, in plain floats: its forces, its sizes and angles, and its equations."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product
from math import acos, degrees, dist, hypot, radians, sin, sqrt, tan

from tutor.exercise.exercise import Exercise
from tutor.marking.rounding import Quantities
from tutor.marking.spans import ZERO, Span
from tutor.statics.choices import laws_for
from tutor.statics.classification import classify
from tutor.statics.cuts import Cuts
from tutor.statics.free_body import FreeBody
from tutor.statics.laws import Equation, Law, Moments, Resolve, X, Y
from tutor.statics.structure import Force
from tutor.statics.symmetry import find_mirror

MOST_PAIRED = 24  # points; in a larger structure, only members' own sizes and angles are listed


@dataclass(frozen=True, eq=False)
class Balance:
    """An equation of equilibrium: Σ coefficient × force = 0."""

    equation: Equation
    coefficients: Mapping[Force, float]
    tainted = False

    @cached_property
    def keys(self) -> tuple[str, ...]:
        return tuple(force.name for force in self.coefficients if force.name)

    def residual(self, values: Mapping[str, Span]) -> Span:
        total = ZERO
        for force, coefficient in self.coefficients.items():
            total = total.plus(size_of(force, values).scaled(coefficient))
        return total


def size_of(force: Force, values: Mapping[str, Span]) -> Span:
    return values[force.name] if force.size is None else Span.at(float(force.size))


def angle_between(first: Collection[float], second: Collection[float]) -> float:
    cosine = sum(a * b for a, b in zip(first, second, strict=True)) / (hypot(*first) * hypot(*second))
    return round(degrees(acos(max(-1, min(1, cosine)))), 10)


class Facts:
    def __init__(self, exercise: Exercise) -> None:
        self.exercise, self.structure = exercise, exercise.evaluated
        self.classification = classify(self.structure)
        # Where statics leaves forces open, one arbitrary solution satisfies every sound equation and no guess.
        self.values = {name: float(value) for name, value in self.classification.possible.items()}
        self.determined = set(self.classification.samples)
        self.spans = {name: Span.at(value) for name, value in self.values.items()}
        self.constants = {name: float(symbol) for name, symbol in exercise.symbols.items()}
        self.constants |= {name: float(value) for name, value in exercise.given.items()}
        self.whole = FreeBody.whole(self.structure)
        self._cuts = Cuts(self.structure)
        self._balances: dict[Equation, Balance] = {}
        self._laws: dict[FreeBody, list[Law]] = {}

    @cached_property
    def forces(self) -> dict[str, list[Force]]:
        """Each unknown, wherever it acts."""
        found: dict[str, list[Force]] = {}
        for force in (force for forces in self.structure.forces_at.values() for force in forces if force.name):
            found.setdefault(force.name, []).append(force)
        return found

    @cached_property
    def images(self) -> Mapping[str, str]:
        mirror = find_mirror(self.structure, self.classification.samples) if self.classification.samples else None
        return mirror.members if mirror else {}

    def span(self, start: str, end: str) -> tuple[float, ...]:
        return tuple(b - a for a, b in zip(self.structure.floats[start], self.structure.floats[end], strict=True))

    def _pairs(self) -> list[tuple[str, str]]:
        points = self.structure.floats
        few = len(points) <= MOST_PAIRED
        pairs = combinations(points, 2) if few else (member.ends for member in self.structure.members)
        return [(start, end) for start, end in pairs if points[start] != points[end]]

    @cached_property
    def lengths(self) -> Quantities:
        sizes = [size for pair in self._pairs() for span in [self.span(*pair)] for size in (*span, hypot(*span))]
        points = self.structure.floats
        if len(points) <= MOST_PAIRED:
            for force in (forces[0] for forces in self.forces.values()):
                for point in points:
                    along = sum(
                        a * b for a, b in zip(self.span(force.joint, point), force.direction.floats, strict=True)
                    )
                    sizes.append(sqrt(max(0, dist(points[force.joint], points[point]) ** 2 - along**2)))
        return Quantities(size for size in sizes if abs(size) > 1e-6 * self.structure.extent)

    @cached_property
    def angles(self) -> Quantities:
        axes = [(1, 0), (0, 1)]
        found = {angle_between(self.span(*pair), axis) for pair in self._pairs() for axis in axes}
        for forces in self.structure.forces_at.values():
            lines = [*axes, *(force.direction.floats for force in forces[:12])]
            found.update(angle_between(*pair) for pair in combinations(lines, 2))
        return Quantities(turn + sign * angle for angle in found for turn in (0, 180, 360) for sign in (1, -1))

    @cached_property
    def sizes(self) -> Quantities:
        """Forces and their parts, lengths, and the ratios of slopes."""
        sizes = [true for _, true in self.lengths.within(Span(1, 0, 1e300))] + list(self.constants.values())
        for force in (*(forces[0] for forces in self.forces.values()), *self.structure.loads):
            size, parts = size_of(force, self.spans).value, [part for part in force.direction.floats if part]
            sizes += [size, *parts, *(size * part for part in parts), *(a / b for a in (1, *parts) for b in parts)]
        sizes += [float(number) for weight in self.structure.weights for number in (weight.mass, weight.gravity)]
        quantities = Quantities(sizes)
        for angle in self.slopes_near(self.forces, 200):
            # The sine of a rounded angle stands for that of the true one.
            for rounded, ratio in product(
                {round(angle), round(angle, 1), round(angle, 2), int(angle * 10) / 10}, (sin, tan)
            ):
                quantities.add(ratio(radians(rounded)), ratio(radians(angle)))
        return quantities

    def slopes_near(self, keys: Collection[str], most: int = 6) -> list[float]:
        """The angles to the axes of these forces, then of the others where they act."""
        forces = [force for key in keys for force in self.forces.get(key, ())]
        forces += [other for force in forces for other in self.structure.forces_at[force.joint][:12]]
        sloping = (force.direction.floats for force in forces if not force.direction.is_axis)
        angles = [angle_between((1, 0), (abs(x), abs(y))) for x, y in sloping]
        return list(dict.fromkeys(each for angle in angles for each in (angle, round(90 - angle, 10))))[:most]

    def joint(self, name: str) -> FreeBody:
        return FreeBody.of(self.structure, [name])

    def sections(self, keys: Collection[str], most: int) -> list[FreeBody]:
        """The sides of the cuts that pass through all the members among `keys`."""
        members = [self.structure.member_named[key] for key in keys if key in self.structure.member_named]
        bodies = self._cuts.through(members[0], most) if members else []
        inside = range(2, len(self.structure.joints) - 1)
        return [body for body in bodies if len(body.inside) in inside and set(members) <= set(body.cut)]

    def bodies_near(self, keys: Collection[str]) -> Iterator[FreeBody]:
        """The whole structure and the joints on which any of these forces acts."""
        forces = [force for key in keys for force in self.forces.get(key, ())]
        if any(force.kind == "reaction" for force in forces):
            yield self.whole
        yield from map(self.joint, dict.fromkeys(force.joint for force in forces))

    def balances(self, body: FreeBody, centre: str | None = None) -> list[Balance]:
        """Every equation that a writer might take from the body; the force sums come first."""
        if body not in self._laws:
            laws: list[Law] = [Y, X]
            if body.is_joint:
                laws += [Resolve.across_line_of(force) for force in body.forces]
            else:
                laws += laws_for(body, body.named_forces[:8], 5)
                laws += [Moments.about(self.structure, joint) for joint in body.joints[:MOST_PAIRED]]
            self._laws[body] = list(dict.fromkeys(laws))
        named = [Moments.about(self.structure, centre)] if centre in self.structure.points and centre else []
        return [self._balance(Equation(body, law)) for law in dict.fromkeys([*self._laws[body], *named])]

    def _balance(self, equation: Equation) -> Balance:
        if equation not in self._balances:
            coefficients = {force: float(equation.law.sample(force)) for force in equation.forces}
            self._balances[equation] = Balance(equation, coefficients)
        return self._balances[equation]
