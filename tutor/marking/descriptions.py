"""Names that the writer defines in words: `let P1 be the force in CD`, `θ is the angle of AC to the horizontal`."""

import re
from collections.abc import Iterator

from tutor.marking.facts import Facts, angle_between
from tutor.marking.meanings import Meaning, spelling
from tutor.marking.normalising import normalised
from tutor.marking.spans import Span
from tutor.marking.vocabulary import Vocabulary
from tutor.statics.releases import can_spare

LONGEST_SAID = 400  # characters of a line
_NAME = r"[^\W\d_][\w']*"
_NAMES = rf"{_NAME}(?:(?: *, *| and ){_NAME}(?! *(?:=|is\b|be\b))\b){{0,11}}"
_IS = r" *(?:=|:|\b(?:be|is|are|denotes?|represents?|stands? for)\b) *"
_ANGLE = re.compile(
    rf"\b({_NAME}){_IS}(?:the )?(?:angle|inclination|slope) (?:between|of|that) (?:member )?(\w+) "
    r"(?:and|to|with|from|makes with) (?:the )?(hori|vert)"
)
_WHAT = "tension coefficient|force/length|forces? per unit length|force|tension|compression|reaction"
_FORCE = (
    rf"(?i:(?:the )?(?:axial |vertical |support )?(?P<what>{_WHAT})s? "
    rf"(?:in|at|of) (?:the )?(?:(?:member|bar|support|cable)s? )?)(?P<parts>{_NAMES})"
)
_FORCES = (
    re.compile(rf"\b(?P<names>{_NAME}(?:(?: *, *| and ){_NAME}){{0,11}}){_IS}{_FORCE}"),
    re.compile(rf"{_FORCE} *(?:=|\bbe\b) *(?P<names>{_NAME}(?:(?: *, *| and ){_NAME}){{0,11}}) *(?=[,;.(]|$)", re.M),
)
RELEASING = re.compile(
    r"(?i:\b(?:redundants?|releas|remov|cut(?:ting)?\b))|\bX_?\d?(?: is | *= *(?=[^\W\d]+\b *(?:,|$)))"
)
_ON_PRIMARY = r"\b(?:use|using|on|of) the (?:same )?(?:primary|released)"
_MENTION = re.compile(
    r"(?:(?i:(?P<before>hori|vert)\w+ )?(?i:reaction|thrust|support|roller) at (?P<joint>\w+)"
    r"|\b(?P<name>[A-Z]\w+|[A-Z](?= (?:horizontally|vertically|(?:on|to|into|becomes) a roller))))"
    r"(?: (?P<after>hori|vert)\w+ly)?"
)


def named_releases(working: str, vocabulary: Vocabulary) -> tuple[str, ...]:
    """The forces that the writer takes as redundants, if they are just enough and leave the truss stable."""
    facts, gathered = vocabulary.facts, list[str]()
    degree = len(facts.systems.released)
    lines = (normalised(line[:LONGEST_SAID]) for line in working.split("\n") if degree)
    for sentence in filter(RELEASING.search, (each for line in lines for each in line.split(". "))):
        names = (_released(mention, vocabulary) for mention in _MENTION.finditer(sentence))
        meanings = (meaning for name in names for meaning in vocabulary.meanings(name)[:1] if meaning.is_signed)
        keys = [each.keys[0] for each in meanings if each.keys[0] in facts.structure.unknowns and not each.guessed]
        # More than enough are those of a section.
        gathered += keys * (len(set(keys)) <= degree)
        if len(chosen := tuple(dict.fromkeys(gathered))) >= degree:
            return chosen if len(chosen) == degree and can_spare(facts.structure, chosen) else ()
    return ()


def _released(mention: re.Match[str], vocabulary: Vocabulary) -> str:
    """A pin that is released, or put on a roller, loses its horizontal reaction unless the writer says otherwise."""
    name, axis = mention["joint"] or mention["name"], (mention["before"] or mention["after"] or "").lower()
    is_pin = any(each.joint == name and len(each.reactions) > 1 for each in vocabulary.structure.supports)
    return name + ("_y" if axis == "vert" else "_x" if is_pin else "") if vocabulary.point(name) else name


def keeps_primary(working: str, facts: Facts) -> bool:
    """Whether the writer says that the unit load for a deflection goes on their primary truss, as any would do."""
    elasticity, text = facts.exercise.elasticity, " ".join(working.split())
    joints = (re.escape(each.joint) for each in (elasticity.deflections if elasticity else ()))
    return any(re.search(rf"(?i:unit )[^.]{{0,60}} at {joint}\b.{{0,120}}{_ON_PRIMARY}", text) for joint in joints)


def described_names(working: str, vocabulary: Vocabulary) -> dict[str, tuple[Meaning, ...]]:
    """A name that is given to several forces in turn may mean any of them."""
    described: dict[str, tuple[Meaning, ...]] = {}
    for name, meaning in _forces(working, vocabulary):
        described[spelling(name)] = (*described.get(spelling(name), ()), meaning)
    angles = _ANGLE.findall(working)
    for name, line, axis in angles:
        member = vocabulary.member(line)
        if member and sum(other[0] == name for other in angles) == 1:
            across, up = map(abs, member.direction.floats[:2])
            angle = angle_between((across, up), (0, 1) if axis == "vert" else (1, 0))
            described[spelling(name)] = (Meaning("angle", factor=Span.at(angle)),)
    return described


def _forces(working: str, vocabulary: Vocabulary) -> Iterator[tuple[str, Meaning]]:
    for match in (match for pattern in _FORCES for match in pattern.finditer(working)):
        what = match["what"].lower()
        letter = "R_" if what == "reaction" else "F_" if what.isalpha() else "t_"
        names, parts = (re.split(r" *, *| and ", match[group]) for group in ("names", "parts"))
        forces = [found[0] for part in parts if (found := vocabulary.meanings(letter + part)) and found[0].keys]
        for name, force in zip(names[-len(forces) :], forces, strict=False):
            is_word = re.fullmatch(r"[A-Za-z][a-z]+", name)
            is_taken = any(meaning.keys and not meaning.guessed for meaning in vocabulary.meanings(name))
            if not (is_word or is_taken or vocabulary.is_symbol(name) or re.match(r" *=", working[match.end() :])):
                yield name, force
