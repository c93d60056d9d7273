"""Telling mathematics from the prose around it, by each token's neighbours."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from tutor.marking.meanings import spelling
from tutor.marking.statements import Doubts
from tutor.marking.tokens import VALUE_ENDS, Token
from tutor.marking.vocabulary import Vocabulary
from tutor.maths.latex_text import GREEK

OPERATORS = ("ADD", "TIMES", "OVER", "POWER", "equals", "compare")
VALUE_STARTS = ("NUMBER", "NAME", "OPEN", "FUNCTION", "ROOT")
_SPOKEN = {"times": "TIMES ×", "plus": "ADD +", "minus": "ADD -", "over": "OVER /", "equals": "equals ="}
_STOP = Token("stop", "")


def tidied(tokens: Sequence[Token], vocabulary: Vocabulary, doubts: Doubts) -> list[Token]:
    line = [_STOP, *tokens, _STOP, _STOP]
    for index in range(1, len(line) - 2):
        line[index] = _settled(line, index, vocabulary)
    _drop_formulas_in_words(line)
    _open_prose_brackets(line)
    _drop_tags(line, doubts)
    return _parted(line[1:-2], vocabulary, doubts)


def _settled(line: Sequence[Token], index: int, vocabulary: Vocabulary) -> Token:
    before, token, after, beyond = line[index - 1 : index + 3]
    between = before.kind in VALUE_ENDS and (after.kind in VALUE_STARTS or after.kind == "ADD")
    closes = after.kind in ("stop", "word", "sense", "equals") or (after.kind == "CLOSE" and before.kind != "OPEN")
    if token.kind == "word":
        if token.text in _SPOKEN and between:
            kind, text = _SPOKEN[token.text].split()
            return Token(kind, text, token.gap)
        operand = before.kind in OPERATORS[:4] and line[index - 2].kind in VALUE_ENDS and after.kind in OPERATORS
        return replace(token, kind="NAME") if operand else token
    if token.kind == "TIMES" and token.text in "xX":
        is_own = token.text in vocabulary.own or vocabulary.is_symbol(token.text)
        times = after.kind in VALUE_STARTS or (after.kind == "ADD" and not beyond.gap and after.gap and not is_own)
        return (
            token if times and not (is_own and after.kind == "OPEN" and not token.gap) else replace(token, kind="NAME")
        )
    if token.kind == "UNIT" and token.text == "in" and after.kind in ("word", "sense", "NAME"):
        return replace(token, kind="word")
    if token.kind == "sense":
        if token.text == "0" and before.kind == "equals":
            return Token("NUMBER", "0", token.gap)
        implies = token.text == "→" and not token.law and after.kind in (*VALUE_STARTS, "ADD", "law")
        return Token("stop", "⇒", token.gap) if implies else token
    if token.kind != "NAME" or vocabulary.is_symbol(token.text):
        return token
    stated = before.kind == "UNIT" or (before.kind in VALUE_ENDS and token.gap) or before.text in (",", "is", "in")
    if token.text in ("T", "C") and stated and closes and after.kind != "equals" and before.kind != "stop":
        return Token("sense", token.text, token.gap)
    if token.text in ("T", "C") and before.text == "," and line[index - 2].kind == "UNIT" and after.kind == "stop":
        return Token("sense", token.text, token.gap)
    if re.fullmatch(r"[A-Za-z][a-z']*", token.text) or vocabulary.point(token.text):
        # By, be and A are words unless mathematics touches them.
        touches = before.kind in (*OPERATORS, "FUNCTION", "ROOT") or after.kind in (*OPERATORS, "FUNCTION", "DEGREE")
        touches |= before.kind in ("NUMBER", "CLOSE", "DEGREE") and (not token.gap or after.kind in ("OPEN", "CLOSE"))
        touches |= after.kind in ("OPEN", "NAME", "ROOT") and not after.gap
        touches |= after.kind == "OPEN" and beyond.kind == "NUMBER" and token.text.lower() != "by"
        touches |= before.kind == "OPEN" and after.kind == "CLOSE"
        is_english = (
            token.text.islower() or token.text in ("By", "A", "I", "Be", "He", "If", "Ah") or len(token.text) == 1
        )
        weighed = before.kind in (*VALUE_ENDS[:3], "DEGREE") and after.kind == "stop" and token.text != "by"
        if not (touches or weighed or not is_english or spelling(token.text) in GREEK.values()):
            return replace(token, kind="word")
    return token


def _drop_formulas_in_words(line: list[Token]) -> None:
    """Such as the middle of `tan θ = opposite/adjacent = 3/4`."""
    equals = [index for index, token in enumerate(line) if token.kind == "equals"]
    for start, end in reversed(list(pairwise(equals))):
        kinds = [token.kind for token in line[start + 1 : end]]
        kinds = [kind for index, kind in enumerate(kinds) if kinds[index : index + 2] != ["word", "word"]]
        if "word" in kinds and set(kinds[::2]) <= {"word", "NAME"} and set(kinds[1::2]) <= set(OPERATORS):
            del line[start:end]


def _open_prose_brackets(line: list[Token]) -> None:
    """Brackets round words or whole equations are punctuation."""
    opened: list[int] = []
    for index, token in enumerate(line):
        if token.kind == "OPEN":
            opened.append(index)
        elif token.kind == "CLOSE" and not opened and re.fullmatch(r"[a-h]|[ivx]+", line[index - 1].text):
            line[index - 1] = line[index] = Token("stop", "tag")  # as in a) … b) …
        elif token.kind == "CLOSE" and opened:
            start = opened.pop()
            inside = line[start + 1 : index]
            if all(each.kind in ("sense", "stop") for each in inside) or any(e.kind == "law" for e in inside):
                line[start] = line[index] = Token("gap", "")
            elif any(each.kind in ("word", "equals", "stop", "sense", "compare") for each in inside):
                line[start], line[index] = Token("stop", "("), Token("stop", ")")
    for start in opened:
        if line[start + 1].kind == "word":
            line[start] = Token("stop", "(")
    line[:] = [token for token in line if token.kind != "gap"]


def _drop_tags(line: list[Token], doubts: Doubts) -> None:
    """A number in brackets at either end of an equation may be its tag, or a factor."""
    for index in range(1, len(line) - 3):
        before, opening, number, closing, after = line[index - 1 : index + 4]
        if (opening.kind, closing.kind) != ("OPEN", "CLOSE") or not re.fullmatch(r"\d\d?[a-c]?|[a-hI]", number.text):
            continue
        if after.kind in ("stop", "word", "law") and opening.gap and before.kind in (*VALUE_ENDS, "sense"):
            plainly = opening.gap > 1 or before.kind in ("UNIT", "sense") or before.text == "0"
            is_tag = not number.text.isdigit() or doubts.settle("tag", plainly or int(number.text) < 5)
        else:
            starts = before.kind in ("stop", "word") and after.gap and after.kind in (*VALUE_STARTS, "ADD")
            is_tag = bool(starts) and (not number.text.isdigit() or doubts.settle("label", after.kind == "NAME"))
        if is_tag:
            line[index : index + 3] = [Token("stop", "tag")] * 3


def _parted(line: list[Token], vocabulary: Vocabulary, doubts: Doubts) -> list[Token]:
    """With a stop between statements that only a space parts, as in `Ax = 0 Ay = 6`."""
    parted: list[Token] = []
    equated = False
    for index, token in enumerate(line):
        before, rest = line[index - 1], line[index + 1 :]
        if equated and token.gap and before.kind in VALUE_ENDS and token.kind in VALUE_STARTS:
            ahead = next((each.kind for each in rest if each.kind in ("equals", "stop", "word", "sense")), "")
            named = token.kind == "NAME" and rest and rest[0].kind == "equals" and not vocabulary.is_symbol(token.text)
            plainly = token.gap > 1 or before.kind == "UNIT" or before.text == "0"
            if ahead == "equals" and (named or token.gap > 1) and doubts.settle("space", plainly):
                parted.append(Token("stop", ";"))
        equated = token.kind == "equals" or (equated and token.kind not in ("stop", "word"))
        parted.append(token)
    return parted
