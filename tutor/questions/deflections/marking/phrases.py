"""Reading what a working says of deflections and load cases."""

import re
from collections.abc import Iterator

from tutor.marking import lexicon
from tutor.marking.beliefs.case_in_hand import names_its_case
from tutor.marking.names.vocabulary import Vocabulary
from tutor.marking.reading.habits import DEFINED
from tutor.marking.reading.phrases import BEFORE_ITS_VALUE, NAMED, as_a_name
from tutor.marking.reading.tokens.token import senses_in
from tutor.marking.statements import LoadCaseNamed
from tutor.maths.units import FORCE, LENGTH, spellings_of
from tutor.questions.deflections.marking.cases import RELEASING
from tutor.questions.deflections.marking.dummy_loads import DUMMIES
from tutor.questions.deflections.marking.names import ENERGIES

_UNIT_LOAD = re.compile(lexicon.UNIT_LOAD.replace("{force}", "|".join(spellings_of(FORCE))), re.IGNORECASE)
_FORMULA = re.compile(rf"∂|\bd[UNF]\w*/d[A-Z]|{lexicon.SUM_OVER_MEMBERS}[^=]*L")
# N⁰_AB is in the primary truss, but N²_AB is a square unless it is being given its value.
_RAISED = r"(?:°|\^(?P<open>\(+)?(?P<index>[01]|2(?=\)*\w* *=))(?(open)\){1,2}))"
_MOVES = re.compile(
    rf"\b{NAMED} (?:{lexicon.MOVES}) (?P<way>{lexicon.A_WAY} )?(?:{lexicon.BY} )?"
    rf"(?P<size>[\d.]+ ?(?:{'|'.join(spellings_of(LENGTH))})\b)"
)
_NO_FORCES = re.compile(
    r"(?i:\b(?:all|every) (?:the )?(?:member |bar |real )*forces? (?:are|is|=) (?:zero|0(?![.\d]))"
    r"|\bno (?:member|bar|internal) forces|\bno forces? in (?:any|the) (?:member|bar)s?\b(?! [A-Z]))"
)
_RATE = r"(?P<open>\(\(?)?[∂d] ?[FNPST]_?(?P<name>[A-Z]\w+) ?\)?/\(?[∂d] ?[A-Z]\w?(?(open)\){1,2})(?= *=)"
_SUPERSCRIPTS = (
    re.compile(rf"\b(?P<letter>[FPNS]){_RAISED}_?(?P<member>[A-Z]\w+)"),
    re.compile(rf"\b(?P<letter>[FPNS])_?(?P<member>[A-Z]\w+){_RAISED}(?![\d.])"),
)


def with_habits(text: str, vocabulary: Vocabulary) -> Vocabulary:
    if not vocabulary.facts.cases.count:
        return vocabulary
    if re.search(rf"(?i:{lexicon.ENERGY})|\bU *=", text):
        vocabulary = vocabulary.with_topics({ENERGIES})
    if re.search(lexicon.DUMMY_LOAD, text, re.IGNORECASE):
        vocabulary = vocabulary.with_topics({DUMMIES})
    is_said = re.search(lexicon.OTHER_LOADINGS, text, re.IGNORECASE) or _UNIT_LOAD.search(text)
    is_named = any(names_its_case(vocabulary.meanings(name)) for name in set(DEFINED.findall(text)))
    return vocabulary.with_habits(has_load_cases=bool(is_said) or is_named)


def rephrased(text: str, vocabulary: Vocabulary) -> str:
    """`N⁰_AB`, `∂N_AB/∂Q`, `deflection at C`, `δ C` and `X 1`"""
    text = _with_no_forces(text, vocabulary)
    text = _MOVES.sub(lambda match: _as_a_deflection(match, vocabulary), as_a_name(_RATE, "f_{name}", text, vocabulary))
    for pattern in _SUPERSCRIPTS:
        text = pattern.sub(lambda match: _with_its_case(match, vocabulary), text)
    in_words = rf"(?i:(?:^|(?<=[,;:]))\W*{lexicon.DEFLECTION_AT}){NAMED}{BEFORE_ITS_VALUE}"
    text = as_a_name(in_words, "δ_{name}{axis}", text, vocabulary)
    text = as_a_name(r"(?<!\w)X (?P<name>\d)(?= *=)", "X{name}", text, vocabulary)
    return as_a_name(rf"(?<!\w)[δΔ] {NAMED}(?= *=)", "δ_{name}", text, vocabulary)


def _with_no_forces(text: str, vocabulary: Vocabulary) -> str:
    """`all the bar forces are zero`, of a determinate truss that only heat, misfit or settlement moves."""
    structure = vocabulary.structure
    if structure.loads or vocabulary.facts.classification.redundants or not _NO_FORCES.search(text):
        return text
    noughts = " ; ".join(f"{member.name.replace('-', '')} = 0" for member in structure.members)
    return _NO_FORCES.sub(f" ; {noughts} ; ", text, count=1)


def _as_a_deflection(match: re.Match[str], vocabulary: Vocabulary) -> str:
    """`D moves down 8.6 mm`"""
    name = f"δ_{match['name']}"
    is_asked = [meaning.guessed for meaning in vocabulary.meanings(name) if meaning.keys] == [False]
    return f"{name} = {match['size']} {match['way'] or ''}" if is_asked else match[0]


def _with_its_case(match: re.Match[str], vocabulary: Vocabulary) -> str:
    index = match["index"] or "0"
    is_a_square = index == "2" and vocabulary.facts.classification.redundants < 2
    name = f"{match['letter']}{index}_{match['member']}"
    return name if vocabulary.is_force(name) and not is_a_square else match[0]


def load_case_named(text: str, vocabulary: Vocabulary) -> Iterator[LoadCaseNamed]:
    if not vocabulary.habits.has_load_cases:
        return
    if _UNIT_LOAD.search(text):
        named = (vocabulary.points(word, count) for word in re.findall(r"\b[A-Z]\w*", text) for count in (1, 2))
        yield LoadCaseNamed("unit", frozenset(point for points in named for point in points or ()), senses_in(text))
    elif re.search(lexicon.REAL_LOAD, text, re.IGNORECASE) or RELEASING.search(text):
        yield LoadCaseNamed("real")
    elif re.search(lexicon.FINAL_FORCES, text, re.IGNORECASE):
        yield LoadCaseNamed("final")


def is_formula(side: str, vocabulary: Vocabulary) -> bool:
    """`ΣnNL/AE` or `∂U/∂P`"""
    return bool(vocabulary.facts.cases.count and _FORMULA.search(side))
