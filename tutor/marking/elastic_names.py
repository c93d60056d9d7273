"""The names that go with deflections and the force method."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import product

from tutor.marking.facts import Facts
from tutor.marking.ledger import Ledger
from tutor.marking.meanings import Meaning, spelling
from tutor.marking.spans import Span
from tutor.statics.structure import Member

Options = tuple[Meaning, ...]
FLEXIBILITY = "flexibility_"  # before a member's name: whatever turns its F f L into the last column of a table


def elastic_meanings(text: str, facts: Facts, member_of: Callable[[str], Member | None]) -> Iterator[Meaning]:
    elasticity, units = facts.exercise.elasticity, facts.exercise.units
    assert elasticity
    small = float(1 / units.size_of(units.small_length))
    for deflection in elasticity.deflections:
        if (
            re.fullmatch(
                rf"[δΔd]([xyhvHV]?{re.escape(spelling(deflection.joint))}[xyhvHV]?)?|[uv]{deflection.joint}", text
            )
            and text != "d"
        ):
            yield Meaning("length", (deflection.name,), direction=deflection.direction.floats)
    if (match := re.fullmatch(r"([fukn])(\d?)(.+)|([FPNS])(0|')(.+)", text)) and (
        member := member_of(match[3] or match[6])
    ):
        # The writer may number the systems in another order.
        numbers = sorted(range(1, facts.systems.count + 1), key=lambda index: str(index) != match[2])
        real = Meaning("force", (member.name,), is_axial=True)
        yield from in_systems(real, {"0": [0], "'": [0, *numbers]}.get(match[5], numbers), facts)
    if re.fullmatch(r"X\d*", text) and (degree := facts.classification.redundants) and "X1" in facts.values:
        ours = sorted((f"X{index + 1}" for index in range(degree)), key=lambda name: name != text)
        spare = (name for name in facts.structure.unknowns if name not in facts.classification.samples)
        yield from (
            Meaning("force", (key,), guessed=degree > 1 and not facts.releases, system="X") for key in (*ours, *spare)
        )
    if text.startswith(spelling(FLEXIBILITY)) and (member := member_of(text.removeprefix(spelling(FLEXIBILITY)))):
        own = elasticity.members[member.name]
        divisors = [
            float(each) * unit for each, unit in ((own.rigidity, 1), (own.area, 1), (own.area, small**2)) if each
        ]
        sizes = (scale / divisor for divisor in (1, *divisors) for scale in (1, small, 1e3, 1e6))
        yield from (Meaning("plain", factor=Span.at(size)) for size in dict.fromkeys(sizes))
    for own in dict.fromkeys(elasticity.members.values()):
        area = float(own.area or 0)
        modulus = float(own.rigidity) / area if area else 0
        known = {"EA": [float(own.rigidity)], "A": [area, area * small**2], "E": [modulus, modulus / small**2]}
        yield from (Meaning("plain", factor=Span.at(size)) for size in known.get(text.replace("AE", "EA"), ()) if size)


def in_systems(real: Meaning, indices: Iterable[int], facts: Facts) -> Iterator[Meaning]:
    """The same force in the primary truss or under unit loads. The writer may have released another force."""
    systems, unsure = facts.systems, facts.classification.redundants > 1 and not facts.releases
    for index, prefix in product(indices, systems.prefixes):
        if real.keys and index in systems.structures:
            keys = tuple(systems.key(key, index, prefix) for key in real.keys)
            yield replace(
                real, kind="plain" if index else "force", keys=keys, guessed=unsure, system=f"{prefix}{index}"
            )


def names_its_system(options: Options) -> bool:
    """As f_AB and F0_AB do, and F_AB does not."""
    return bool(options) and all(meaning.system[-1:].isdigit() for meaning in options)


def likeliest_first(meanings: Mapping[str, Options], ledger: Ledger) -> dict[str, Options]:
    """Under a unit load, F_AB and R_A are that load's forces. A name such as f_AB settles the loading of its line."""
    loadings = ledger.loadings
    tag, is_named = loadings[0], loadings[0] in ledger.named_systems
    for name, options in meanings.items():
        if names_its_system(options):
            is_numbered = re.match(r"[fukn]_?\d", name)
            tags = [each.system for each in options if not is_numbered or each.system[-1] == options[0].system[-1]]
            tag = next((each for each in loadings if each in tags), tags[0])
            is_named = True

    def ordered(options: Options) -> Options:
        # Once a writer has f_AB for the unit load's force, F_AB is the real one.
        stays = not (tag and options and options[0].keys) or (
            is_named and options[0].is_axial and not options[0].system
        )
        return options if stays else tuple(sorted(options, key=lambda meaning: meaning.system != tag))

    return {name: ordered(options) for name, options in meanings.items()}
