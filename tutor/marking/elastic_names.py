"""The names that go with deflections and the force method."""

import re
from collections.abc import Callable, Iterator

from tutor.marking.facts import Facts
from tutor.marking.meanings import Kind, Meaning, spelling
from tutor.marking.spans import Span
from tutor.statics.releases import name_in
from tutor.statics.structure import Member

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
        wanted = [0] if match[4] else sorted(range(1, facts.systems + 1), key=lambda index: str(index) != match[2])
        yield from (meaning for index in wanted for meaning in in_system(member, index, facts))
    if re.fullmatch(r"X\d*", text) and (degree := facts.classification.redundants) and "X1" in facts.values:
        ours = sorted((f"X{index + 1}" for index in range(degree)), key=lambda name: name != text)
        spare = (name for name in facts.structure.unknowns if name not in facts.classification.samples)
        yield from (Meaning("force", (key,), guessed=degree > 1, system="X") for key in (*ours, *spare))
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


def in_system(member: Member, index: int, facts: Facts) -> Iterator[Meaning]:
    """A member's force in the primary truss or under a unit load. The writer may have released another force."""
    name = name_in(member.name, index, True)
    for prefix in ("", *(f"{key}:" for key in facts.other_releases)):
        if prefix + name in facts.values:
            kind: Kind = "plain" if index else "force"
            unsure = facts.classification.redundants > 1
            yield Meaning(kind, (prefix + name,), is_axial=True, guessed=unsure, system=f"{prefix}{index}")
