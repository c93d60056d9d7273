"""A working as lines of statements. A line that can be read in several ways keeps them all, likeliest first."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, islice

from tutor.marking.clauses import Clauses
from tutor.marking.descriptions import described_names
from tutor.marking.formulas import without_formulas
from tutor.marking.loadings import names_its_system
from tutor.marking.meanings import spelling
from tutor.marking.normalising import normalised
from tutor.marking.prose import UNIT_LOAD, context_of, rephrased
from tutor.marking.statements import Chain, Claim, Doubts, Statement, Unreadable
from tutor.marking.tables import header_of, loading_of, row_as_equations
from tutor.marking.tidying import tidied
from tutor.marking.tokens import FUNCTIONS, Lexer
from tutor.marking.vocabulary import Vocabulary

LONGEST_LINE = 2000  # characters
MOST_READINGS = 8

_DEFINED = re.compile(r"(?<![\w∠Σ')])([^\W\d_][\w']*) *(?:\^\(?2\)?)?\)? *=")
_VECTOR = re.compile(r"(?:[\d)} ]|^|[-+])[ijk](?!\w|\.e)")
_PAGE_NUMBER = re.compile(r" *(?:-+ *\d{1,3} *-+|(?i:page|pg?\.) *\d+(?: */ *\d+)?) *")
_SERIAL = re.compile(r" *\d{1,3} (\w+) [-+]?[\d.]")
_NUMBERING = re.compile(r"^\s*(?:(?i:step|q|part) ?\d+[.:)]?|\d{1,3}[.)]|[a-h]\)|[ivx]{1,4}[.)])(?=\s)")


@dataclass
class Line:
    """An equation that runs over several lines of the file is one `Line`, with all their numbers."""

    numbers: list[int]
    readings: list[tuple[Statement, ...]] = field(default_factory=list)


def read_working(lines: Sequence[str], vocabulary: Vocabulary) -> list[Line]:
    texts = [normalised(line) if len(line) <= LONGEST_LINE else "= \\" for line in lines]
    _learn_habits(texts, vocabulary)
    lexer, header, read = Lexer(vocabulary), list[str](), []
    for numbers, text in _joined(texts):
        if titles := header_of(text):
            header = titles
        read.append(Line(numbers, [loading_of(titles, vocabulary)] if titles else list(_readings(text, header, lexer))))
    _look_ahead(read)
    return read


def _learn_habits(texts: Sequence[str], vocabulary: Vocabulary) -> None:
    whole = "\n".join(texts)
    if vocabulary.facts.systems.count:
        vocabulary.has_energies = bool(re.search(r"(?i:energy|castigliano)|\bU *=", whole))
        said = re.search(r"(?i)unit|virtual|dummy|primary|releas|redundant", whole) or UNIT_LOAD.search(whole)
        is_named = any(names_its_system(vocabulary.meanings(name)) for name in set(_DEFINED.findall(whole)))
        vocabulary.has_systems = bool(said) or is_named
        vocabulary.forget()
    vocabulary.described = described_names(whole, vocabulary)
    for name in _DEFINED.findall(whole):
        runs_on = any(function in name.lower() for function in FUNCTIONS if len(function) > 2)
        if not runs_on and not vocabulary.is_force(name) and not vocabulary.looks_like_a_force(name):
            pieces = [vocabulary.is_symbol(letter) for letter in name]
            if not all(pieces) and not re.search(r"\d[xX]\d|^[xX]\d\d|^(kN|N|lb|m|ft|kip|kg|mm)$", name):
                vocabulary.own.add(spelling(name))
    stated = re.findall(r"\b([A-Z]{2}) *=[^\n,;]*(?:N|lb|kip|\([TC]\))", whole)
    lettered = re.search(r"\b[FTPNS]_?[A-Z]{2}\b", whole)
    vocabulary.bare_is_length = bool(lettered) and not any(map(vocabulary.member, stated))


def _joined(texts: Sequence[str]) -> Iterator[tuple[list[int], str]]:
    numbers: list[int] = []
    held = ""
    for number, text in enumerate(texts, 1):
        if not text.strip():
            continue
        is_maths = bool(re.search(r"\d", held)) and not re.search(
            r"[a-z]{5}|[:|]\s*$|--|==", held.rpartition(":")[2] or ":"
        )
        unfinished = re.search(r"[\w)°] *[-+×*=]$", held) and not re.search(r"[↑→↺↻] *\+$", held)
        tail = held.rpartition(":")[2]
        resumed = "=" not in tail and re.search(r"\w.*[-+×*].*\w", tail) and re.match(r"\s*[-+=]", text)
        added = "=" in tail and "=" not in text and re.fullmatch(r"\s*\+ ?[\w(][^a-z]*(?:(?:sin|cos)[^a-z]*)*", text)
        unfinished = unfinished or (re.fullmatch(r" *\w+ *", held) and text.lstrip().startswith("="))
        if (
            numbers
            and numbers[-1] == number - 1
            and len(numbers) < 8
            and (unfinished or (is_maths and (resumed or added)))
        ):
            repeated = held[-1] == text.lstrip()[0]
            numbers, held = [*numbers, number], f"{held[:-1] if repeated else held} {text.strip()}"
            continue
        if numbers:
            yield numbers, held
        numbers, held = [number], text
    if numbers:
        yield numbers, held


def _readings(text: str, header: list[str], lexer: Lexer) -> Iterator[tuple[Statement, ...]]:
    doubts = Doubts()
    seen = [_statements(text, header, lexer, doubts)]
    choices = (choice for count in (1, 2, 3) for choice in combinations(doubts.raised, count))
    seen += [_statements(text, header, lexer, Doubts(frozenset(choice))) for choice in islice(choices, MOST_READINGS)]
    return iter(dict.fromkeys(seen))


def _statements(text: str, header: list[str], lexer: Lexer, doubts: Doubts) -> tuple[Statement, ...]:
    vocabulary = lexer.vocabulary
    if _PAGE_NUMBER.fullmatch(text):
        return ()
    if not re.search(r"[^\W_]", text) and len(set(text) - set("-=_|:;*+. ~")) < 2:
        return tuple(Clauses(lexer.tokens(text, doubts), vocabulary, doubts).statements()) if len(text) < 4 else ()
    if (
        vocabulary.structure.dimension == 3
        and _VECTOR.search(text)
        and not re.search(r"\bm\b.*\br\b|\b3j *(=|- *[r6]\b)", text)
    ):
        # Vector algebra is not checked; the scalar equations that come of it are.
        text = " ; ".join(part for part in re.split(r"[;:⇒]", text) if not _VECTOR.search(part))
    if bullet := re.match(r"\s*[-+] +(?=\S)", text):
        is_result = not re.search(r"[-+].*=", text[bullet.end() :].partition("=")[0] + "=")
        text = text[bullet.end() :] if doubts.settle("bullet", is_result or ":" in text) else text
    if ":-" in text and doubts.settle("colon and dash", not re.search(r":-\d", text)):
        text = text.replace(":-", ": ")
    if (
        (serial := _SERIAL.match(text))
        and "=" not in text
        and vocabulary.is_force(serial[1])
        and "  " not in text.strip()
    ):
        text = text[serial.start(1) :]
    # Q1 numbers a question, unless it is a name.
    unnumbered = _NUMBERING.sub(lambda number: number[0] * vocabulary.knows(number[0].strip()), text)
    text = row_as_equations(text, header, vocabulary, doubts) or unnumbered
    text = re.sub(r"\|([^|=]+)\|(?= *=)|(?<== )\|([^|=]+)\|", lambda bars: f"abs({bars[1] or bars[2]})", text)
    context, rest = context_of(rephrased(text, vocabulary), vocabulary)
    rest = without_formulas(rest) if vocabulary.facts.systems.count else rest
    tokens = tidied(lexer.tokens(rest, doubts), vocabulary, doubts)
    said = list(Clauses(tokens, vocabulary, doubts).statements())
    if not said and tokens and not any(token.kind in ("word", "NAME", "law") for token in tokens):
        said = [Unreadable(text.strip())] if any(token.kind == "junk" for token in tokens) else []
    return (*context, *said)


def _look_ahead(lines: list[Line]) -> None:
    """Tell each chain whether its sense is given in the words after it, or in a line that goes on from it."""
    follows, claim = 0, None
    for line in reversed(lines):
        starts = []
        for index, reading in enumerate(line.readings):
            statements, ahead = list(reading), follows
            for place, each in reversed(list(enumerate(statements))):
                if isinstance(each, Chain):
                    statements[place] = replace(each, sense_follows=bool(ahead), next_claim=claim if ahead else None)
                    claim = None
                    ahead = 2 * (each.continues and (bool(ahead) or each.sides[-1].sense is not None))
                elif isinstance(each, Claim):
                    ahead, claim = 2, each
            line.readings[index] = tuple(statements)
            starts.append(
                ahead if ahead != follows or any(isinstance(s, Chain | Claim) for s in reading) else ahead - 1
            )
        follows = max(0, starts[0])
