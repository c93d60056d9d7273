"""Which loading of the truss the writer is working in, where one name may serve for them all."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, replace

from tutor.marking.meanings import Meaning, sign_for
from tutor.marking.statements import Loaded
from tutor.marking.systems import Systems, index_of, reversed_tag
from tutor.statics.structure import Force

Options = tuple[Meaning, ...]


def names_its_system(options: Options) -> bool:
    """As f_AB and F0_AB do, and F_AB does not."""
    return bool(options) and index_of(options[0].system) is not None


@dataclass(frozen=True)
class Loadings:
    """All by the tags of `Systems`."""

    systems: Systems
    barred: frozenset[str]  # forms of a system that the writer's words or numbers have ruled out
    order: tuple[str, ...] = ("",)  # those worked in so far, latest first
    named: frozenset[str] = frozenset()  # those whose forces the writer names apart, as f_AB
    is_real: bool = False  # for certain: an equation had the real loads, and no remark has come since

    def within(self, tag: str) -> Loadings:
        return replace(self, order=tuple(dict.fromkeys((tag, *self.order))))

    def announced(self, loaded: Loaded, worked: Collection[str]) -> Loadings:
        """After a heading. Of several unit loads, it means the first that is not yet `worked`."""
        systems, barred = self.systems, self.barred
        tag = "0" if loaded.kind == "real" and systems.released else ""
        if loaded.kind == "unit":
            units = {str(index): each.loads for index, each in systems.structures.items() if index}
            elsewhere = {own for own, loads in units.items() if any(each.joint not in loaded.joints for each in loads)}
            tag = min(units, key=lambda own: (own in elsewhere, own in worked, own != self.order[0]))
            if _opposes(loaded, units[tag]):
                barred -= set(map(reversed_tag, systems.tags(int(tag)))) - systems.unnamed
                tag = reversed_tag(tag)
        return replace(self.within(tag), barred=barred, is_real=False)

    def narrowed(self, tried: Iterable[str], fitting: Collection[str]) -> Loadings:
        """A true line shows which release, and which way round, the writer has for its system."""
        indices = set(map(index_of, fitting))
        failed = {tag for tag in tried if tag not in fitting and {index_of(tag)} == indices}
        return replace(self, barred=self.barred | failed)

    def signs_of_redundant(self, key: str) -> tuple[int, ...]:
        """A redundant is positive along the unit load that the writer took for it."""
        tag = key.removeprefix("X")
        is_known = self.systems.is_named and not {tag, reversed_tag(tag)}.isdisjoint(self.order)
        return tuple(
            sign for sign, own in ((1, tag), (-1, reversed_tag(tag))) if not is_known or own not in self.barred
        )

    def likeliest_first(self, meanings: Mapping[str, Options]) -> dict[str, Options]:
        """Under a unit load, F_AB and R_A are that load's forces. A name such as f_AB settles its line's loading."""
        meanings = {
            name: tuple(m for m in each if m.system not in self.barred) or each for name, each in meanings.items()
        }
        forces = [options[0] for options in meanings.values() if options and options[0].keys]
        if len(forces) == 1 and forces[0].keys[0] in self.systems.released:
            # An equation in a released force alone is compatibility, whatever the last heading.
            return dict(meanings)
        tag, is_named = self.order[0], self.order[0] in self.named
        for name, options in meanings.items():
            if names_its_system(options):
                number = index_of(options[0].system) if re.match(r"\D{1,3}\d", name) else None
                tags = [each.system for each in options if each.system and number in (None, index_of(each.system))]
                tag, is_named = next((each for each in self.order if each in tags), tags[0]), True

        def ordered(options: Options) -> Options:
            # Once a writer has f_AB for the unit load's force, F_AB is the real one.
            is_real = (
                is_named and index_of(tag) is not None and options and options[0].is_axial and not options[0].system
            )
            if is_real or not (tag and any(meaning.keys for meaning in options[:2])):
                return options
            return tuple(sorted(options, key=lambda m: (m.system != tag, index_of(m.system) != index_of(tag))))

        return {name: ordered(options) for name, options in meanings.items()}


def _opposes(loaded: Loaded, loads: tuple[Force, ...]) -> bool:
    """Whether the heading turns the unit load round. Two loads are the pull of a cut member."""
    ours = Meaning("force", is_axial=True) if len(loads) > 1 else Meaning("force", direction=loads[0].direction.floats)
    return {sign_for(sense, ours) for sense in loaded.senses} - {0} == {-1}
