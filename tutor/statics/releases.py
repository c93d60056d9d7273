"""The determinate truss that is left when redundant members or reactions are released."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from tutor.maths.number import ONE
from tutor.statics.classification import classify
from tutor.statics.structure import Force, Structure


def primary(structure: Structure, released: Collection[str]) -> Structure:
    supports = (
        replace(
            each,
            reactions=kept,
            kind=each.kind if kept == each.reactions else "roller" if len(kept) == 1 else "bearing",
        )
        for each in structure.supports
        if (kept := tuple(reaction for reaction in each.reactions if reaction.name not in released))
    )
    members = tuple(member for member in structure.members if member.name not in released)
    return replace(structure, members=members, supports=tuple(supports))


def can_spare(structure: Structure, released: Collection[str]) -> bool:
    """Whether every joint is still held once these are released."""
    left = primary(structure, released)
    return left.pins == structure.pins and not classify(left).mechanisms


def unit_loads(structure: Structure, name: str) -> tuple[Force, ...]:
    """What a released force of one exerts on the rest."""
    forces = (force for forces in structure.forces_at.values() for force in forces if force.name == name)
    return tuple(Force("load", force.joint, force.direction, size=ONE, is_unit=True) for force in forces)


def system(structure: Structure, loads: Iterable[Force], index: int) -> Structure:
    """The truss under other loads, with its forces named for that system."""
    members = tuple(replace(member, name=name_in(member.name, index, True)) for member in structure.members)
    supports = tuple(
        replace(
            each, reactions=tuple(replace(force, name=name_in(force.name, index, False)) for force in each.reactions)
        )
        for each in structure.supports
    )
    return replace(structure, members=members, supports=supports, loads=tuple(loads), weights=())


def name_in(name: str, index: int, is_member: bool) -> str:
    """F0_AB on the primary truss, and f1_AB under unit load 1; for a reaction, A_x_0 and A_x_1."""
    return f"{'f' if index else 'F'}{index}_{name.removeprefix('F_')}" if is_member else f"{name}_{index}"
