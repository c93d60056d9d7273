"""The names that go with deflections and the force method."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from tutor.marking.facts import Facts
from tutor.marking.meanings import Kind, Meaning, spelling
from tutor.marking.spans import Span
from tutor.marking.systems import reversed_tag
from tutor.statics.structure import Member

FLEXIBILITY = "flexibility_"  # before a member's name: whatever turns its F f L into the last column of a table

_IN_A_SYSTEM = re.compile(r"(?:[fuknUK]|[FPNS]v)(\d?)(.+)"), re.compile(r"[FPNS]([\d'])(.+)")


def elastic_meanings(text: str, facts: Facts, member_of: Callable[[str], Member | None]) -> Iterator[Meaning]:
    elasticity, units = facts.exercise.elasticity, facts.exercise.units
    assert elasticity
    small = float(1 / units.size_of(units.small_length))
    degree = facts.classification.redundants
    for deflection in elasticity.deflections:
        joint = re.escape(spelling(deflection.joint))
        # δ_Cx and u_C are not the movement asked for, if that is vertical.
        along = [index for index, part in enumerate(deflection.direction.floats) if part]
        is_vertical = along == [facts.structure.vertical]
        axis = f"[{'xyz'[along[0]]}{'vV' if is_vertical else 'hH'}]?" if len(along) == 1 else ""
        if re.fullmatch(rf"[δΔd]{axis}{joint}{axis}|{'v' if is_vertical else 'u'}{joint}|[δΔ]", text):
            # In the force method, a bare Δ may be the gap at a release.
            is_guess = len(text) == 1 and degree > 0
            yield Meaning("length", (deflection.name,), direction=deflection.direction.floats, guessed=is_guess)
    for match in filter(None, (pattern.fullmatch(text) for pattern in _IN_A_SYSTEM)):
        if member := member_of(match[2]):
            # The writer may number the systems in another order.
            numbers = sorted(range(1, facts.systems.count + 1), key=lambda index: str(index) != match[1])
            real = Meaning("force", (member.name,), is_axial=True)
            yield from in_systems(real, {"0": [0], "'": [0, *numbers]}.get(match[1], numbers), facts)
    is_named = facts.systems.is_named
    if re.fullmatch(r"X\d*|R\d" if is_named else r"X\d*", text) and degree and "X1" in facts.values:
        ours = sorted((f"X{index + 1}" for index in range(degree)), key=lambda name: name[1:] != text[1:])
        spare = [name for name in facts.structure.unknowns if name not in facts.classification.samples and not is_named]
        yield from (Meaning("force", (key,), guessed=degree > 1 and not is_named, system="X") for key in ours + spare)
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
        kind: Kind = "force" if len(text) > 1 else "plain"
        yield from (Meaning(kind, factor=Span.at(size)) for size in known.get(text.replace("AE", "EA"), ()) if size)


def in_systems(real: Meaning, indices: Iterable[int], facts: Facts) -> Iterator[Meaning]:
    """The same force in the primary truss or under unit loads. The writer may have released another force."""
    systems, found = facts.systems, []
    for index in (index for index in indices if real.keys and index in systems.structures):
        unsure = systems.is_unsure(index)
        for prefix, tag in zip(systems.prefixes, systems.tags(index), strict=True):
            keys = tuple(systems.key(key, index, prefix) for key in real.keys)
            found.append(replace(real, kind="plain" if index else "force", keys=keys, guessed=unsure, system=tag))
    yield from found
    for each in (each for each in found if each.kind == "plain"):
        yield replace(each, factor=each.factor.scaled(-1), system=reversed_tag(each.system))
