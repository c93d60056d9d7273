"""The readings of an equation that the writer's arrows, conventions and units allow."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, product

from tutor.marking.ledger import Ledger
from tutor.marking.meanings import Meaning
from tutor.marking.relations import Reading
from tutor.marking.spans import sign_of

MOST_MEANINGS = 24
MOST_SIGNS = 128


def signs_for(meaning: Meaning, ledger: Ledger) -> tuple[int, ...]:
    """What a force's name may stand for here, the likeliest first."""
    if not meaning.is_signed:
        return (1,)
    key, scope = meaning.keys[0], ledger.scope
    belief = ledger.beliefs.get(key)
    if meaning.system == "X" and len(fixed := ledger.loadings.signs_of_redundant(key)) == 1:
        return fixed
    convention = scope.convention or ledger.convention
    name = ledger.facts.systems.real_name(key)
    declared = scope.assumed.get(name, convention.sign if convention else 0)
    declared *= name in ledger.facts.structure.member_named
    declared = declared or int(ledger.along_axes and bool(meaning.direction))
    if not meaning.is_whole_force or not (ledger.values[key].value or declared):
        return 1, -1
    if belief is None:
        return (declared,) if declared else (1, -1)
    size, earlier = (sign_of(belief.value.value) or 1) * meaning.sign, [sign * meaning.sign for sign in belief.signs]
    if declared and not belief.sense_given and not (convention and convention.unknowns_only):
        return (declared,)
    fresh = (declared or 1,) if belief.scope != scope.number or not scope.bodies else ()
    return tuple(dict.fromkeys((*(fresh if declared else ()), *earlier, size, *fresh)))


def _are_distinct(meanings: Sequence[Meaning]) -> bool:
    """X1 and X2 may each be any redundant, but not the same one."""
    redundants = [meaning.keys for meaning in meanings if meaning.system == "X"]
    return len(set(redundants)) == len(redundants)


def readings(
    meanings: Mapping[str, Sequence[Meaning]],
    ledger: Ledger,
    units: Sequence[tuple[float, float]],
    subject: str | None = None,
    subject_signs: Mapping[Meaning, Sequence[int]] | None = None,
) -> Iterator[list[Reading]]:
    """For each choice of meanings and units, the readings that differ only in signs.

    `subject_signs` overrule the arrows for the name that stands alone on the left.
    """
    names = list(meanings)
    # The forces of one equation most likely belong to one loading.
    systems = dict.fromkeys(meaning.system for options in meanings.values() for meaning in options if meaning.system)
    alike = [
        tuple(next((m for m in each if m.system == system), each[0]) for each in meanings.values())
        for system in systems
    ]
    first, *others = islice(product(*meanings.values()), MOST_MEANINGS)
    choices = [first, *(each for each in dict.fromkeys([*alike, *others]) if each != first and _are_distinct(each))]
    for (force, length), chosen in product(units, choices):
        options, drawn = [], []
        for name, meaning in zip(names, chosen, strict=True):
            forced = subject_signs.get(meaning) if subject_signs and name == subject else None
            options.append(forced or signs_for(meaning, ledger))
            drawn.append(not forced and meaning.is_signed and meaning.keys[0] not in ledger.beliefs)
        group = []
        for signs in islice(product(*options), MOST_SIGNS):
            held = [(name, sign) for name, sign, is_drawn in zip(names, signs, drawn, strict=True) if is_drawn]
            if any(all(arrows.get(name, sign) == sign for name, sign in held) for arrows in ledger.scope.arrows):
                group.append(Reading(dict(zip(names, zip(chosen, signs, strict=True), strict=True)), force, length))
        if group:
            yield group
