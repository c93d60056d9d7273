"""How a structure that is not rigid can move, and why."""

from collections import deque
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Literal, TypeAlias

from tutor.maths.precise import Precise, mp, negligible
from tutor.statics.elimination import Echelon
from tutor.statics.geometry import Direction, Sample, cross
from tutor.statics.laws import Moments
from tutor.statics.structure import Member, Structure

Motion: TypeAlias = Mapping[str, Sample]
Cause = Literal[
    "unsupported", "parallel", "concurrent", "loose-joint", "open-panel", "hinges-in-line", "hinge", "apart"
]

MOST_MODES = 30  # compared in looking for the simplest


@dataclass(frozen=True)
class Mechanism:
    """`joints` are those that the cause names: the loose joint, the panel's corners, the hinges or the pivot."""

    cause: Cause
    motion: Motion  # a small displacement of each joint that stretches no member
    joints: tuple[str, ...] = ()
    slide: Direction | None = None
    pivot: Moments | None = None

    @property
    def moving(self) -> tuple[str, ...]:
        return _moving(self.motion)


def _moving(motion: Motion) -> tuple[str, ...]:
    scale = max(abs(part) for shift in motion.values() for part in shift)
    return tuple(joint for joint, shift in motion.items() if not all(negligible(part, scale) for part in shift))


def find_mechanism(structure: Structure, loaded: bool) -> Mechanism:
    """The plainest way in which it moves; if `loaded`, one that the loads drive, in the sense that they drive it."""
    for mechanism in _rigid_motions(structure):
        if (work := _work(structure, mechanism.motion)) or not loaded:
            motion = _scaled(mechanism.motion, work)
            return Mechanism(mechanism.cause, motion, mechanism.joints, mechanism.slide, mechanism.pivot)
    driven = (_scaled(mode, work) for mode in _modes(structure) if (work := _work(structure, mode)) or not loaded)
    return _explain(structure, min(islice(driven, MOST_MODES), key=lambda mode: len(_moving(mode))))


def _scaled(motion: Motion, work: Precise) -> Motion:
    return {joint: tuple(-part if work < 0 else part for part in shift) for joint, shift in motion.items()}


def _work(structure: Structure, motion: Motion) -> Precise:
    reach = max(abs(part) for shift in motion.values() for part in shift)
    work = scale = mp.zero
    for load in structure.loads:
        size = load.size.sample if load.size else 0
        work += size * mp.fdot(load.direction.sample, motion[load.joint])
        scale += abs(size) * reach
    return mp.zero if negligible(work, scale) else work


def _rigid_motions(structure: Structure) -> Iterator[Mechanism]:
    reactions, joints = structure.reactions, structure.joints
    if not reactions:
        for shift in ((mp.zero, mp.one), (mp.one, mp.zero)):
            yield Mechanism("unsupported", dict.fromkeys(joints, shift))
        yield Mechanism("unsupported", _turning(structure, structure.samples[joints[0]]))
        return
    first = reactions[0]
    crossing = next((other for other in reactions if other.direction.line != first.direction.line), None)
    if crossing is None:
        slide = first.direction.normal
        yield Mechanism("parallel", dict.fromkeys(joints, slide.sample), slide=slide)
    pivot = Moments.where_they_meet(structure, first, crossing) if crossing else Moments.about(structure, first.joint)
    if all(map(pivot.misses, reactions)):
        named = (pivot.joint,) if pivot.joint else ()
        yield Mechanism("concurrent", _turning(structure, pivot.position), named, pivot=pivot)


def _turning(structure: Structure, centre: Sample) -> Motion:
    return {j: (centre[1] - structure.samples[j][1], structure.samples[j][0] - centre[0]) for j in structure.joints}


def _modes(structure: Structure) -> Iterator[Motion]:
    rows: dict[str, dict[tuple[str, int], Precise]] = {name: {} for name in structure.unknowns}
    for joint, forces in structure.forces_at.items():
        for force in forces:
            if force.name:
                rows[force.name] |= {(joint, axis): part for axis, part in enumerate(force.direction.sample) if part}
    echelon = Echelon((row, mp.zero) for row in rows.values())
    for freedom in ((joint, axis) for joint in structure.joints for axis in (0, 1)):
        if freedom not in echelon.pivots:
            shifts = echelon.solution({freedom: mp.one})
            yield {j: (shifts.get((j, 0), mp.zero), shifts.get((j, 1), mp.zero)) for j in structure.joints}


def _explain(structure: Structure, motion: Motion) -> Mechanism:
    moving = _moving(motion)
    if len(moving) == 1 and len({f.direction.line for f in structure.forces_at[moving[0]] if f.name}) == 1:
        return Mechanism("loose-joint", motion, moving)
    turns = {member: _turn(structure, member, motion) for member in structure.members}
    scale = max(abs(part) for shift in motion.values() for part in shift) / structure.extent
    folds = [
        (joint, first, second)
        for joint, members in structure.members_at.items()
        for index, first in enumerate(members)
        for second in members[:index]
        if not negligible(turns[first] - turns[second], scale)
    ]
    if not folds:
        return Mechanism("apart", motion, moving)
    loops = [loop for fold in folds[: 10 * MOST_MODES] if (loop := _shortest_loop(structure, *fold))]
    if loops:
        loop = min(loops, key=len)
        return Mechanism("open-panel" if len(loop) > 3 else "hinges-in-line", motion, loop)
    hinges = tuple(dict.fromkeys(joint for joint, _, _ in folds))
    pins = [support.joint for support in structure.supports if support.kind == "pin"]
    if len(hinges) == 1 and len(pins) == 2 and hinges[0] not in pins:
        start, middle, end = (structure.samples[joint] for joint in (pins[0], hinges[0], pins[1]))
        bend = cross((middle[0] - start[0], middle[1] - start[1]), (end[0] - start[0], end[1] - start[1]))
        if negligible(bend, structure.extent**2):
            return Mechanism("hinges-in-line", motion, (pins[0], hinges[0], pins[1]))
    return Mechanism("hinge", motion, hinges)


def _turn(structure: Structure, member: Member, motion: Motion) -> Precise:
    start, end = member.ends
    span = tuple(b - a for a, b in zip(structure.samples[start], structure.samples[end], strict=True))
    return cross(span, tuple(b - a for a, b in zip(motion[start], motion[end], strict=True))) / mp.fdot(span, span)


def _shortest_loop(structure: Structure, corner: str, first: Member, second: Member) -> tuple[str, ...]:
    """The joints round the smallest panel that has both members as sides, from its earliest joint."""
    start, goal = first.other_end(corner), second.other_end(corner)
    paths: dict[str, tuple[str, ...]] = {corner: (corner,), start: (corner, start)}
    queue = deque([start])
    while queue and goal not in paths:
        joint = queue.popleft()
        for member in structure.members_at[joint]:
            if (neighbour := member.other_end(joint)) not in paths:
                paths[neighbour] = (*paths[joint], neighbour)
                queue.append(neighbour)
    loop: tuple[str, ...] = paths.get(goal, ())
    return min((way[i:] + way[:i] for way in (loop, loop[::-1]) for i in range(len(loop))), default=())
