"""Writes the working of a random truss as a student would: in some notation, with rounding, and perhaps one slip.

It shares nothing with the tutor. Each number is rounded as it is written, and later lines use it as written.
"""

from dataclasses import dataclass, replace
from math import atan2, cos, degrees, radians, sin
from random import Random

import numpy as np

from tests.support.trusses import towards

KINDS = (
    "sign", "sense", "sin-cos", "angle", "missing-force", "extra-force", "moment-arm", "arithmetic", "radians", "units",
)  # fmt: skip


@dataclass(frozen=True)
class Term:
    sign: int
    force: str | float  # a name, or the size of a load
    function: str = ""
    angle: float = 0
    arm: float = 0


class NoRoute(Exception):
    """Joints alone do not solve the truss."""


class Hand:
    def __init__(self, truss, seed, kind=None, chance=0):
        """The slip goes in at the first place that can take it, after `chance` such places."""
        random = self.random = Random(seed)
        self.truss, self.kind, self.chance = truss, kind, chance
        self.figures = random.choice([3, 4, 4, 5])
        self.latex = random.random() < 0.25
        self.prefix = random.choice(["F_", "F", "T_", "P_", "N_", ""])
        self.times = r" \times " if self.latex else random.choice(["×", " × ", "*", " x ", "·"])
        self.laws = random.choice([("ΣFx", "ΣFy"), ("∑F_x", "∑F_y"), ("ΣH", "ΣV"), ("Sum X", "Sum Y"), None])
        self.reaction = random.choice(["{joint}_{axis}", "{joint}{axis}", "{letter}_{joint}"])
        self.headed = random.random() < 0.8
        self.substitutes = random.random() < 0.5
        self.decimals = random.random() < 0.25 and kind != "radians"
        self.degree = r"^{\circ}" if self.latex else random.choice(["°", "°", ""])
        self.true = truss.forces()
        self.known, self.lines, self.slip_line = {}, ["All members are assumed to be in tension."], None
        self._reactions()
        self._joints()

    @property
    def text(self):
        return "\n".join(self.lines)

    def _reactions(self):
        pin, ((roller, _),) = self.truss.pins[0], self.truss.rollers.items()
        forces = [force for joint in self.truss.joints for force in self._external(joint)]
        terms = []
        for joint, force, (x, y) in forces:
            dx, dy = np.subtract(self.truss.joints[joint], self.truss.joints[pin])
            for axis, part, arm in ((1, y, dx), (0, x, -dy)):
                if part and arm:
                    terms.append(replace(self._term(force, (x, y), axis), sign=int(np.sign(part * arm)), arm=abs(arm)))
        self.lines += ["Reactions"] * self.headed
        self._solve([(f"ΣM_{pin}", terms)], [f"R_{roller}"], None)
        for axis in (1, 0):
            self._solve([self._sum(forces, axis)], [f"{pin}_{'xy'[axis]}"], None)

    def _external(self, joint):
        forces = [(joint, f"{joint}_x", (1, 0)), (joint, f"{joint}_y", (0, 1))] * (joint in self.truss.pins)
        forces += [(joint, f"R_{joint}", towards(angle)) for at, angle in self.truss.rollers.items() if at == joint]
        return forces + [(joint, size, towards(angle)) for at, size, angle in self.truss.loads if at == joint]

    def _joints(self):
        while len(self.known) < len(self.true):
            for joint in self.truss.joints:
                forces = self._external(joint) + [
                    (joint, f"F_{a}{b}", self.truss.unit(joint, b if a == joint else a))
                    for a, b in self.truss.members
                    if joint in (a, b)
                ]
                unknown = [force for _, force, _ in forces if isinstance(force, str) and force not in self.known]
                if 0 < len(unknown) <= 2:
                    break
            else:
                raise NoRoute
            self.lines += [self.random.choice(["Joint {}", "At {}:", "Consider joint {}."]).format(joint)] * self.headed
            sums = [self._sum(forces, axis) for axis in (1, 0)]
            while left := [name for name in unknown if name not in self.known]:
                held = [[term.force for term in terms if term.force in left] for _, terms in sums]
                single = next((index for index, names in enumerate(held) if len(names) == 1), None)
                self._solve(*((sums, left) if single is None else ([sums[single]], held[single])), joint)

    def _sum(self, forces, axis):
        terms = [self._term(force, way, axis) for _, force, way in forces if abs(way[axis]) > 1e-9]
        return self.laws and self.laws[axis], terms

    def _term(self, force, way, axis):
        angle = round(degrees(atan2(abs(way[1]), abs(way[0]))), self.figures - 2)
        return Term(int(np.sign(way[axis])), force, ("cos", "sin")[axis] if 0 < angle < 90 else "", angle)

    def _factor(self, term, in_radians=False):
        if not term.function:
            return term.arm or 1
        value = {"sin": sin, "cos": cos}[term.function](term.angle if in_radians else radians(term.angle))
        return (round(value, self.figures) if self.decimals else value) * (term.arm or 1)

    def _values(self, equations, names, known, in_radians=False):
        matrix, constants = np.zeros((len(names), len(names))), np.zeros(len(names))
        for row, (_, terms) in enumerate(equations):
            for term in terms:
                factor = term.sign * self._factor(term, in_radians)
                if term.force in names:
                    matrix[row, names.index(term.force)] += factor
                else:
                    constants[row] -= factor * known.get(term.force, term.force)
        return np.linalg.lstsq(matrix, constants, rcond=None)[0]

    def _slipped(self, terms, joint):
        """The terms with this hand's kind of slip in one of them, if they can take it."""
        index = self.random.randrange(len(terms))
        term, others = terms[index], [*terms[:index], *terms[index + 1 :]]
        is_load = not isinstance(term.force, str)
        is_known = is_load or term.force in self.known
        # A reaction may be drawn either way, so one sign against it alone is no slip.
        sizes = [size for _, size, _ in self.truss.loads]
        mixes = any(self.known.get(o.force, o.force in sizes and o.force != term.force) for o in others)
        changed = {
            "sign": (joint or (len(terms) > 2 and is_known)) and replace(term, sign=-term.sign),
            "sin-cos": term.function and replace(term, function="sin" if term.function == "cos" else "cos"),
            "angle": term.function and replace(term, angle=round(term.angle) + (11 if term.angle % 45 < 30 else -11)),
            "moment-arm": term.arm and replace(term, arm=term.arm + 1.5),
            "units": is_load and mixes and replace(term, force=1000 * term.force),
        }  # fmt: skip
        strays = [size for at, size, _ in self.truss.loads if at != joint]
        if self.kind == "missing-force" and is_known:
            return [other for other in others if other.force != term.force or other.angle != term.angle]
        if self.kind == "extra-force" and joint and strays:
            return [*terms, Term(-1, strays[0])]
        return [*terms[:index], changed[self.kind], *terms[index + 1 :]] if changed.get(self.kind) else None

    def _takes_slip(self, slipped, sound):
        """A slip counts only if it plainly changes a force."""
        scale = max(map(abs, self.true.values()))
        if self.slip_line or max(abs(slipped - sound) - 0.06 * abs(sound)) < 0.02 * scale:
            return False
        self.chance -= 1
        return self.chance < 0

    def _solve(self, equations, names, joint):
        values = self._values(equations, names, self.known)
        if self.kind and not self.slip_line and (terms := self._slipped(equations[0][1], joint)):
            changed = [(equations[0][0], terms), *equations[1:]]
            if self._takes_slip(slipped := self._values(changed, names, self.known), values):
                equations, values, self.slip_line = changed, slipped, len(self.lines) + 1
        for law, terms in equations:
            written = self._equation(terms, {})
            self._write(f"{law} = 0: {written}" if law else written)
            if self.substitutes and (numeric := self._equation(terms, self.known)) != written:
                self._write(numeric)
        slipped = {
            "sense": joint and -values,
            "arithmetic": values * 1.13,
            "radians": self._values(equations, names, self.known, in_radians=True),
        }.get(self.kind)
        if slipped is not None and len(names) == 1 and self._takes_slip(slipped, values):
            values, self.slip_line = slipped, len(self.lines) + 1
        for name, value in zip(names, values, strict=True):
            value = self.known[name] = float(f"{round(value, 6):.{self.figures}g}") + 0.0
            said = joint and value and (self.kind == "sense" or self.random.random() < 0.6)
            verdict = self.random.choice(["(T)", "tension"] if value > 0 else ["(C)", "compression"])
            verdict = rf"\text{{ {verdict}}}" if self.latex else verdict
            self._write(f"{self._name(name)} = {_number(abs(value) if said else value)} kN {verdict if said else ''}")

    def _name(self, name):
        joint, _, rest = name.partition("_")
        if joint == "F":
            return f"F_{{{rest}}}" if self.latex else self.prefix + rest
        return name if joint == "R" else self.reaction.format(joint=joint, axis=rest, letter="HV"[rest == "y"])

    def _equation(self, terms, known):
        pieces = []
        for term in terms:
            size = known.get(term.force, term.force)
            text = self._name(size) if isinstance(size, str) else f"({_number(size)})" if size < 0 else _number(size)
            if term.function and self.decimals:
                text += f"{self.times}{self._factor(replace(term, arm=0)):g}"
            elif term.function:
                text += " " + "\\" * self.latex + f"{term.function} {term.angle:g}{self.degree}"
            pieces.append(f"{'+' if term.sign > 0 else '-'} {text}" + f"{self.times}{term.arm:g}" * bool(term.arm))
        written = " ".join(pieces)
        return (written[2:] if written.startswith("+") else "-" + written[2:]) + " = 0"

    def _write(self, line):
        self.lines.append(f"$${line.replace('Σ', chr(92) + 'sum ')}$$" if self.latex else line.strip())


def _number(value):
    return np.format_float_positional(value, trim="-")
