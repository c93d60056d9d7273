"""The ways of taking an equation that the writer's arrows, conventions and units allow."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, product

from tutor.marking.beliefs.beliefs import Beliefs
from tutor.marking.facts.load_cases import REDUNDANT
from tutor.marking.judging.context import BareUnits
from tutor.marking.judging.link import Link
from tutor.marking.values.calculator import is_stated
from tutor.marking.values.intervals import sign_of
from tutor.marking.values.meanings import Interpretation, Meaning, Meanings, sign_for
from tutor.maths.tree import Minus, Name

MOST_MEANINGS = 24
MOST_COMBINED, MOST_OF_SEVERAL = 2000, 72  # where names are each one of several forces: looked at, and kept
MOST_SIGNS = 128

Signs = tuple[int, ...]  # that a name may have, the likeliest first


def signs_for(meaning: Meaning, beliefs: Beliefs) -> Signs:
    if not meaning.is_signed or meaning.is_a_size:
        return (1,)
    key = meaning.keys[0]
    if meaning.case == REDUNDANT and len(fixed := beliefs.case.signs_of_redundant(key)) == 1:
        return fixed
    declared = declared_sign(meaning, beliefs)
    if not meaning.is_whole_force or not (beliefs.values[key].value or declared):
        return 1, -1
    if key not in beliefs.forces:
        return (declared,) if declared else (1, -1)
    return _signs_once_found(meaning, declared, beliefs)


def declared_sign(meaning: Meaning, beliefs: Beliefs) -> int:
    """Nought if the writer has declared none."""
    name, convention = beliefs.facts.cases.real_name(meaning.keys[0]), beliefs.body.convention or beliefs.convention
    if name in beliefs.facts.structure.member_named:
        return beliefs.body.assumed.get(name, convention.sign if convention else 0)
    # A pin's force is along an axis on one part, and against it on the other.
    return 1 if beliefs.along_axes and meaning.direction and not meaning.body else 0


def _signs_once_found(meaning: Meaning, declared: int, beliefs: Beliefs) -> Signs:
    """The name may keep its sign, stand for the size, or be drawn afresh on a new free body."""
    belief, body = beliefs.forces[meaning.keys[0]], beliefs.body
    convention = body.convention or beliefs.convention
    if declared and not belief.sense_given and not (convention and convention.unknowns_only):
        return (declared,)
    signs = [sign * meaning.sign for sign in (*belief.signs, sign_of(belief.value.value) or 1)]
    if belief.body != body.number or not body.bodies:
        signs = [declared, *signs] if declared else [*signs, 1]
    return tuple(dict.fromkeys(signs))


def subject_signs(meaning: Meaning, link: Link, beliefs: Beliefs) -> Signs:
    """Of the name that stands alone on the left, where the chain overrules its arrow. Empty where it does not."""
    side, chain = link.side, beliefs.open_chain
    if not meaning.keys:
        return ()
    if sign := sign_for(side.sense, meaning):
        return (sign,)
    if not meaning.is_signed:
        has_a_minus_sign = side.sense is None and isinstance(side.expr, Minus)
        return (1, -1) if has_a_minus_sign and _is_against_an_axis(meaning, beliefs) else (1,)
    if meaning.is_a_size and not side.sense:
        return (1,)
    earlier = chain.relation.subject if chain.relation else None
    size = sign_of(meaning.value(beliefs.values).value) or 1
    is_a_pin_force_again = meaning.body and not beliefs.is_open(meaning) and not earlier
    if side.sense or is_a_pin_force_again:
        return size, -size
    if link.sense_follows:
        usual = (earlier[1],) if earlier else _as_drawn(beliefs) or signs_for(meaning, beliefs)
        return usual if usual == (_claimed(meaning, link, beliefs),) else (usual[0], -usual[0])
    if earlier:
        return () if beliefs.has_force(chain.last) else (earlier[1],)
    return _of_a_bare_result(meaning, link, size, beliefs)


def _is_against_an_axis(resultant: Meaning, beliefs: Beliefs) -> bool:
    """Only then can a minus sign on its size say which way it points."""
    return any(beliefs.values[key].high < 0 for key in resultant.keys)


def _of_a_bare_result(meaning: Meaning, link: Link, size: int, beliefs: Beliefs) -> Signs:
    """With no equation to show an arrow, a minus sign means compression, or against the axis."""
    written, subject = link.side.expr, beliefs.open_chain.subject
    is_drawn = all(isinstance(subject, Name) and subject.name in arrows for arrows in beliefs.body.arrows)
    if is_drawn or not is_stated(written) or beliefs.has_force(written) or not beliefs.is_open(meaning):
        return ()
    allowed = signs_for(meaning, beliefs)
    if isinstance(written, Minus) or meaning.kind == "plain":
        return allowed[:1]
    return tuple(sorted(allowed, key=lambda sign: sign != size))


def _as_drawn(beliefs: Beliefs) -> Signs:
    subject = beliefs.open_chain.subject
    name = subject.name if isinstance(subject, Name) else ""
    return tuple(sorted({arrows[name] for arrows in beliefs.body.arrows if name in arrows}, reverse=True))


def _claimed(meaning: Meaning, link: Link, beliefs: Beliefs) -> int:
    """The sign that the words after the chain give this force, if they speak of it."""
    claim = link.next_claim
    if claim and (not claim.name or any(each.keys == meaning.keys for each in beliefs.meanings(claim.name))):
        return sign_for(claim.sense, meaning)
    return 0


def interpretations(
    meanings: Mapping[str, Meanings],
    beliefs: Beliefs,
    units: Sequence[BareUnits],
    forced: Mapping[tuple[str, Meaning], Signs],
) -> Iterator[list[Interpretation]]:
    """For each choice of meanings and units, those that differ only in signs. `forced` signs overrule the arrows."""
    choices = [list(_with_signs(chosen, beliefs, forced)) for chosen in _choices(meanings)]
    for (force, length), ways in product(units, filter(None, choices)):
        yield [Interpretation(names, force, length) for names in ways]


def _choices(meanings: Mapping[str, Meanings]) -> Iterator[dict[str, Meaning]]:
    """The likeliest, then those whose forces all belong to one load case, then the rest."""
    cases = dict.fromkeys(meaning.case for options in meanings.values() for meaning in options if meaning.case)
    alike = [
        tuple(next((each for each in options if each.case == case), options[0]) for options in meanings.values())
        for case in cases
    ]
    if any(meaning.is_one_of_several for options in meanings.values() for meaning in options):
        distinct = filter(_are_distinct, islice(product(*meanings.values()), MOST_COMBINED))
        if choices := list(islice(distinct, MOST_OF_SEVERAL)):
            yield from (dict(zip(meanings, chosen, strict=True)) for chosen in choices)
            return
    first, *others = islice(product(*meanings.values()), MOST_MEANINGS)
    for chosen in dict.fromkeys([first, *filter(_are_distinct, [*alike, *others])]):
        yield dict(zip(meanings, chosen, strict=True))


def _are_distinct(meanings: Sequence[Meaning]) -> bool:
    """X1 and X2 may each be any redundant, but not the same one. So it is with N1 and N2."""
    unsettled = [meaning.keys for meaning in meanings if meaning.case == REDUNDANT or meaning.is_one_of_several]
    return len(set(unsettled)) == len(unsettled)


def _with_signs(
    chosen: Mapping[str, Meaning], beliefs: Beliefs, forced: Mapping[tuple[str, Meaning], Signs]
) -> Iterator[dict[str, tuple[Meaning, int]]]:
    options = [forced.get(entry) or signs_for(entry[1], beliefs) for entry in chosen.items()]
    drawn = [name for name, meaning in chosen.items() if beliefs.is_open(meaning) and not forced.get((name, meaning))]
    for signs in islice(product(*options), MOST_SIGNS):
        names = {name: (meaning, sign) for (name, meaning), sign in zip(chosen.items(), signs, strict=True)}
        if beliefs.body.allows({name: names[name][1] for name in drawn}):
            yield names
