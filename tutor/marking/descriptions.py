"""Names that the writer defines in words: `let P1 be the force in CD`, `θ is the angle of AC to the horizontal`."""

import re
from collections.abc import Iterator

from tutor.marking.facts import angle_between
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
_RELEASED = re.compile(
    rf"(?P<a>{_NAMES}) (?:as|is|are|be) (?:the |our |my |a )?redundants?\b"
    rf"|(?i:\bredundants?(?: forces?| members?)?{_IS}|\b(?:releas|remov|cut)(?:e|ing|ting)? )"
    rf"(?:(?:the )?(?:members?|bars?|diagonal) )?(?P<b>{_NAMES})|\bX_?\d? *= *(?P<c>{_NAME})(?! *[-+*/(\w])"
)


def named_releases(working: str, vocabulary: Vocabulary) -> tuple[str, ...]:
    """The forces that the writer takes as redundants, if they are just enough and leave the truss stable."""
    facts, found = vocabulary.facts, list[str]()
    if not facts.systems.released:
        return ()
    for match in _RELEASED.finditer(" ".join(normalised(line[:LONGEST_SAID]).strip() for line in working.split("\n"))):
        names = (name for name in re.split(r" *, *| and ", match["a"] or match["b"] or match["c"]) if len(name) > 1)
        found += (meaning.keys[0] for name in names for meaning in vocabulary.meanings(name)[:1] if meaning.is_signed)
    chosen = tuple(dict.fromkeys(key for key in found if key in facts.structure.unknowns))
    return chosen if len(chosen) == len(facts.systems.released) and can_spare(facts.structure, chosen) else ()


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
