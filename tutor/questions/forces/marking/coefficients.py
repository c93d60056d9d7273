"""Tension coefficients, t = F/L, which a writer may use on any truss."""

import re
from collections.abc import Iterator
from dataclasses import replace
from math import isfinite

from tutor.marking.beliefs.beliefs import Belief, Beliefs
from tutor.marking.facts.geometry import distance, offset
from tutor.marking.names.lookup import Lookup
from tutor.marking.names.vocabulary import Vocabulary
from tutor.marking.reading.tables import without_unit
from tutor.marking.values.calculator import is_stated
from tutor.marking.values.intervals import Interval
from tutor.marking.values.meanings import Meaning, Meanings
from tutor.maths import tree
from tutor.statics.structure import Member

COEFFICIENTS = "tension coefficients"  # the topic of a working that uses them

_SPOKEN_OF = re.compile(r"(?i:tension[- ]co-?eff)|\bt(?:_\w+)? *= *[FT]\w*/[Ll]")
_DIFFERENCE = re.compile(r"[Δδd]?(?P<axis>[xyz])(?P<ends>.+)")
_DIFFERENCE_COLUMN = re.compile(r"[Δδd]? ?(?P<axis>[xyzXYZ])(?:_?\w *- *(?P=axis)_?\w)?")
_COEFFICIENT_COLUMN = re.compile(r"t|t *= *F/L|F/L|(?i:(?:tension )?co-?eff\w*\.?)(?: t)?")
_PRODUCT_COLUMN = re.compile(r"t *×? *[Ll]")
_FORMULA = re.compile(r" *(?:[FT] */ *[Ll]|t *×? *[Ll]|[Ll] *× *t) *")


def with_habits(text: str, vocabulary: Vocabulary) -> Vocabulary:
    if vocabulary.facts.exercise.method != "tension-coefficients" and not _SPOKEN_OF.search(text):
        return vocabulary
    return vocabulary.with_topics({COEFFICIENTS})


def meanings(lookup: Lookup, usual: Meanings) -> Meanings:
    if COEFFICIENTS not in lookup.habits.topics:
        return usual
    letter, member = lookup.text[:1], lookup.directory.member_between(lookup.text[1:])
    if not (member and letter in "tTq"):
        return usual or tuple(_coordinates(lookup))
    # The method takes every member as a tension, so a coefficient's arrow is not the writer's to turn round.
    length = distance(lookup.directory.structure, *member.ends)
    coefficient = Meaning("plain", (member.name,), Interval.at(1 / length), is_a_size=True)
    return (*usual, coefficient) if letter == "T" else (coefficient,)


def _coordinates(lookup: Lookup) -> Iterator[Meaning]:
    """`Δx_AB`, taken from either end, or `x_B`, which is a guess as the writer may have another origin."""
    structure, match = lookup.directory.structure, _DIFFERENCE.fullmatch(lookup.text)
    if not match or (axis := "xyz".index(match["axis"])) >= structure.dimension:
        return
    if ends := lookup.directory.points(match["ends"], 2):
        difference = offset(structure, *ends)[axis]
        yield from (Meaning("length", factor=Interval.at(size)) for size in (difference, -difference))
    elif match["ends"] in structure.points:
        yield Meaning("length", factor=Interval.at(structure.floats[match["ends"]][axis]), guessed=True)


def is_formula(side: str, vocabulary: Vocabulary) -> bool:
    """`F/L` or `tL`"""
    is_in_symbols = any(map(vocabulary.is_symbol, "FTt"))
    return COEFFICIENTS in vocabulary.habits.topics and not is_in_symbols and bool(_FORMULA.fullmatch(side))


def column(title: str, member: Member, vocabulary: Vocabulary) -> str | None:
    label, ends = without_unit(title), "".join(member.ends)
    if COEFFICIENTS not in vocabulary.habits.topics:
        return None
    if difference := _DIFFERENCE_COLUMN.fullmatch(label):
        name = f"Δ{difference['axis'].lower()}_{ends}"
        return name if vocabulary.meanings(name) else ""
    if _COEFFICIENT_COLUMN.fullmatch(label):
        return f"t_{ends}"
    if _PRODUCT_COLUMN.fullmatch(label):
        return f"F_{ends}"
    if re.fullmatch(r"[Ll](?:ength)?(?: L)?", label):
        return f"L_{ends}"
    return "" if label == "Ends" else None


def with_its_force_implied(beliefs: Beliefs, line: int) -> Beliefs:
    """After `t_AB = 4`, later equations are followed with that value in them."""
    relation = beliefs.chain.relation if beliefs.chain else None
    if not (relation and relation.subject and COEFFICIENTS in beliefs.vocabulary.habits.topics):
        return beliefs
    meaning, key = relation.subject[0], relation.keys[0]
    is_a_coefficient = meaning.kind == "plain" and meaning.is_a_size and len(relation.keys) == 1
    is_given_already = key in beliefs.forces and not beliefs.forces[key].is_implied
    if not is_a_coefficient or is_given_already or tree.names_in(relation.right).count(tree.names_in(relation.left)[0]):
        return beliefs
    calculate = replace(relation.calculator(beliefs.values), loosely=relation.tainted)
    value = calculate(relation.right, stated=relation.tainted and is_stated(relation.right))
    force = value.scaled(relation.subject[1] / meaning.factor.value)
    if not isfinite(force.value):
        return beliefs
    return beliefs.with_force(key, Belief(force, relation.tainted, (1,), -1, line, False, True, is_implied=True))
