"""A free body: any set of joints cut from a structure. One joint, a section and the whole are all the same thing."""

from __future__ import annotations

from collections.abc import Container, Iterable
from dataclasses import dataclass
from functools import cached_property

from tutor.statics.structure import Force, Member, Structure


@dataclass(frozen=True)
class FreeBody:
    structure: Structure
    inside: frozenset[str]

    @staticmethod
    def of(structure: Structure, joints: Iterable[str]) -> FreeBody:
        return FreeBody(structure, frozenset(joints))

    @staticmethod
    def whole(structure: Structure) -> FreeBody:
        return FreeBody.of(structure, structure.joints)

    @cached_property
    def joints(self) -> tuple[str, ...]:
        """In the exercise's order."""
        return tuple(self.inside) if self.is_joint else tuple(j for j in self.structure.joints if j in self.inside)

    @property
    def is_joint(self) -> bool:
        return len(self.inside) == 1

    @property
    def is_whole(self) -> bool:
        return len(self.inside) == len(self.structure.joints)

    @cached_property
    def forces(self) -> tuple[Force, ...]:
        """What acts on it from outside, in the order that equations list them."""
        if self.is_joint:
            return tuple(self.structure.forces_at[self.joints[0]])
        acting = [
            force
            for joint in self.joints
            for force in self.structure.forces_at[joint]
            if not force.member or force.member.other_end(joint) not in self.inside
        ]
        places, kinds = self.structure.unknowns, ("reaction", "load", "member")
        floats = self.structure.floats
        return tuple(sorted(acting, key=lambda f: (kinds.index(f.kind), places.get(f.name, 0), floats[f.joint])))

    @cached_property
    def named_forces(self) -> tuple[Force, ...]:
        return tuple(force for force in self.forces if force.name)

    @cached_property
    def cut(self) -> tuple[Member, ...]:
        return tuple(force.member for force in self.named_forces if force.member)

    def unknown(self, known: Container[str]) -> tuple[Force, ...]:
        return tuple(force for force in self.named_forces if force.name not in known)

    def rest(self) -> FreeBody:
        """The other side of the cut."""
        return FreeBody(self.structure, frozenset(self.structure.joints) - self.inside)
