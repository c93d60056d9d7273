"""Seeded random trusses, and a matrix solve that shares nothing with the tutor."""

import json
from dataclasses import dataclass
from itertools import combinations
from math import cos, dist, radians, sin
from random import Random

import numpy as np

NAMES = "ABCDEGHJKLMQUWZ"


@dataclass
class Truss:
    joints: dict
    members: list
    pins: list
    rollers: dict  # the angle of each reaction
    loads: list  # joint, size, angle

    @property
    def yaml(self):
        rollers = {joint: {"type": "roller", "direction": angle} for joint, angle in self.rollers.items()}
        return json.dumps(
            {
                "joints": self.joints,
                "members": [f"{a}-{b}" for a, b in self.members],
                "supports": dict.fromkeys(self.pins, "pin") | rollers,
                "loads": [{"at": at, "force": size, "direction": angle} for at, size, angle in self.loads],
            }
        )

    def unit(self, start, end):
        span = np.subtract(self.joints[end], self.joints[start])
        return span / np.linalg.norm(span)

    def system(self):
        """The names of the unknowns, their columns in the joints' equations, and the loads."""
        row = {joint: 2 * index for index, joint in enumerate(self.joints)}

        def column(*forces):
            values = np.zeros(2 * len(row))
            for joint, vector in forces:
                values[row[joint] : row[joint] + 2] += vector
            return values

        columns = {f"F_{a}{b}": column((a, self.unit(a, b)), (b, self.unit(b, a))) for a, b in self.members}
        for pin in self.pins:
            columns |= {f"{pin}_x": column((pin, (1, 0))), f"{pin}_y": column((pin, (0, 1)))}
        columns |= {f"R_{joint}": column((joint, towards(angle))) for joint, angle in self.rollers.items()}
        loads = column(*((joint, size * towards(angle)) for joint, size, angle in self.loads))
        return list(columns), np.column_stack(list(columns.values())), loads

    def forces(self):
        names, matrix, loads = self.system()
        return dict(zip(names, np.round(np.linalg.solve(matrix, -loads), 11).tolist(), strict=True))

    def is_rigid(self):
        matrix = self.system()[1]
        return np.linalg.matrix_rank(matrix, 1e-3) == len(matrix)


def towards(degrees):
    return np.round([cos(radians(degrees)), sin(radians(degrees))], 15)


def simple_truss(seed, most=8):
    """Built triangle by triangle on a grid, as a lecturer might draw one: no bar crosses another or is a sliver."""
    random = Random(seed)
    while True:
        joints = {"A": (0, 0), "B": (random.randint(2, 5), 0)}
        members, outer = [("A", "B")], [("A", "B")]
        count = random.randint(3, most)
        for _ in range(200):
            if len(joints) == count:
                break
            a, b = random.choice(outer)
            point = (joints[a][0] + random.randint(-4, 5), joints[a][1] + random.randint(-3, 3))
            if _fits(joints, members, a, b, point):
                new = NAMES[len(joints)]
                joints[new] = point
                members += [(a, new), (b, new)]
                outer += [(a, new), (new, b)] + [(b, a)] * (len(joints) == 3)
                outer.remove((a, b))
        pin, *_, roller = sorted(joints, key=joints.get)
        loads = [
            (joint, random.randint(2, 30), random.choice([270, 270, 270, 0, 180, 300, 225]))
            for joint in random.sample(sorted(joints), random.randint(1, 3))
        ]
        truss = Truss(joints, members, [pin], {roller: random.choice([90, 90, 90, 90, 120])}, loads)
        if len(joints) == count and truss.is_rigid() and max(map(abs, truss.forces().values())) < 400:
            return truss


def _turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _fits(joints, members, a, b, point):
    corners = joints[a], joints[b], point
    longest = max(dist(*pair) for pair in combinations(corners, 2))
    if _turn(*corners) < 0.38 * longest**2 or min(dist(point, other) for other in joints.values()) < 2:
        return False
    for c, d in ((joints[c], joints[d]) for c, d in members):
        for end in corners[:2]:
            if end in (c, d):
                other = d if end == c else c
                if np.dot(np.subtract(other, end), np.subtract(point, end)) > 0.93 * dist(other, end) * dist(
                    point, end
                ):
                    return False
            elif _turn(c, d, end) * _turn(c, d, point) <= 0 and _turn(end, point, c) * _turn(end, point, d) <= 0:
                return False
    return True


def tangled_truss(seed):
    """Any bars between any joints, so it may be complex, redundant or a mechanism."""
    random = Random(seed)
    points = random.sample([(x, y) for x in range(7) for y in range(4)], random.randint(4, 7))
    joints = dict(zip(NAMES, points, strict=False))
    pins = random.sample(sorted(joints), random.choice([1, 1, 2]))
    rollers = {} if len(pins) == 2 else {random.choice(sorted(joints.keys() - set(pins))): random.choice([90, 0, 45])}
    count = 2 * len(joints) - 2 - len(pins) + random.choice([0, 0, 0, 0, 1, -1])
    while True:
        members = random.sample(list(combinations(joints, 2)), count)
        if {end for member in members for end in member} == joints.keys():
            loads = [
                (joint, random.randint(1, 9), random.choice([270, 0, 35])) for joint in random.sample(NAMES[:4], 2)
            ]
            return Truss(joints, members, pins, rollers, loads)


def warren(panels):
    """Equilateral, with a load at each lower joint: 4 × panels − 1 members."""
    lower = {f"L{i}": [2 * i, 0] for i in range(panels + 1)}
    upper = {f"U{i}": [2 * i + 1, "sqrt(3)"] for i in range(panels)}
    members = [bar for i in range(panels) for bar in (f"L{i}-U{i}", f"U{i}-L{i + 1}", f"L{i}-L{i + 1}")]
    members += [f"U{i}-U{i + 1}" for i in range(panels - 1)]
    return _bridge(lower | upper, members, panels)


def pratt(panels):
    """4 × panels − 3 members."""
    joints = {f"L{i}": [4 * i, 0] for i in range(panels + 1)} | {f"U{i}": [4 * i, 3] for i in range(1, panels)}
    members = [f"L{i}-L{i + 1}" for i in range(panels)] + [f"L{i}-U{i}" for i in range(1, panels)]
    members += [f"U{i}-U{i + 1}" for i in range(1, panels - 1)] + ["L0-U1", f"U{panels - 1}-L{panels}"]
    members += [f"U{i}-L{i + 1}" if i < panels / 2 else f"L{i}-U{i + 1}" for i in range(1, panels - 1)]
    return _bridge(joints, members, panels)


def _bridge(joints, members, panels):
    loads = [{"at": f"L{i}", "force": 10 + i % 7, "direction": "down"} for i in range(1, panels)]
    return {"joints": joints, "members": members, "supports": {"L0": "pin", f"L{panels}": "roller"}, "loads": loads}


def tower(storeys):
    joints = {f"{side}{i}": [x, 3 * i] for i in range(storeys + 1) for side, x in (("L", 0), ("R", 4))}
    members = [
        bar
        for i in range(storeys)
        for bar in (f"L{i}-L{i + 1}", f"R{i}-R{i + 1}", f"L{i}-R{i + 1}", f"L{i + 1}-R{i + 1}")
    ]
    loads = [{"at": f"L{i + 1}", "force": 5, "direction": "right"} for i in range(storeys)]
    return {"joints": joints, "members": members, "supports": {"L0": "pin", "R0": "pin"}, "loads": loads}
