"""A normalised line as tokens: mathematics, senses, laws, and the words and stops between them."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

from tutor.marking.formulas import SUM, SUM_IN_TEXT
from tutor.marking.statements import Doubts, LawNamed, Sense
from tutor.marking.vocabulary import Vocabulary
from tutor.maths.latex_text import GREEK

FUNCTIONS = {name: name for name in ("sin", "cos", "tan", "cot", "sec", "csc", "sqrt", "abs")}
FUNCTIONS |= {f"{arc}{name}": f"a{name}" for arc in ("a", "arc", "inv") for name in ("sin", "cos", "tan")}
FUNCTIONS |= {"cosec": "csc", "tg": "tan", "arctg": "atan", "root": "sqrt", "sind": "sin", "cosd": "cos"}
_UNITS = {
    "N": "n newton newtons", "kN": "kn kns kilonewton kilonewtons", "lb": "lb lbs lbf pound pounds",
    "kip": "kip kips k klb", "m": "m metre metres meter meters", "mm": "mm", "cm": "cm", "ft": "ft feet foot",
    "in": "in inch inches", "kg": "kg", "rad": "rad radians", "kN·m": "knm", "N·m": "nm", "N·mm": "nmm",
    "GPa": "gpa", "MPa": "mpa", "ksi": "ksi", "psi": "psi",
    "kN·mm": "knmm", "lb·ft": "lbft ftlb ftlbs",
}  # fmt: skip
UNITS = {word: unit for unit, words in _UNITS.items() for word in words.split()}
_SENSES = {
    "T": r"tension|tensile|tens|ten|ties?|traction", "C": r"compression|compressive|compressed|compr?|struts?|thrusts?",
    "0": r"zero[- ]force|no force|zero|nil|null|nothing(?= *[.,]| *$)", "↑": r"up(?:wards?)?", "↓": r"down(?:wards?)?",
    "←": r"left(?:wards?)?(?! out| over| with)", "→": r"right(?:wards?)?",
    "↺": r"(?:anti|counter)[- ]?clockwise|[ac]cw", "↻": r"clockwise|cw",
}  # fmt: skip
_SENSE = re.compile("|".join(f"((?:{words}))(?![\\w-])" for words in _SENSES.values()), re.IGNORECASE)
ARROWS = "↑↓←→↗↖↘↙↺↻"

_NUMBER = r"(?:\d+\.\d+|\.\d+|\d+)(?:[eE][-+]?\d{1,2}(?![\w.]))?"
_SUM = r"(?:Σ|(?i:\b(?:sum|sigma)(?: of(?: the)?)?)(?=[ _(]*[FMHVXYZfm])|\bE(?=F_?[xy]))"
_MOMENT = r"(?i:M(?:oments?)?(?:_?z(?= |_))?)[ _]*(?:(?i:about|abt|at|around|@) *(?i:joint |point )?)?"
_LAW = re.compile(
    rf"{_SUM}[ _]*(?:\((?=[FM]))?(?:(?P<moment>{_MOMENT})(?:\((?P<within>\w+)\)|(?P<centre>[^\W\d][\w']*))?"
    r"|(?i:F(?:orces)?[ _]*\(?(?P<axis>[xyzhv])\)?|(?P<bare>[xyzhv]))(?![^\W_])"
    r"|F?[_ ]?[↑→⊥∥]|F(?:_?\w+'?)?(?!\w)|(?<=Σ)\w*)"
)
_BARE_LAW = re.compile(r"(?:F_?(?P<axis>[xyzXYZ])|(?P<moment>M)_?(?P<centre>[A-Za-z]\d*))(?P<end> *(?:= *0 *)?:| *=)")
_EQUALS_ZERO = re.compile(
    r"(?:[\^/×*][^=+\-:;,]{0,20}?)?\)?(?: *\((?:[^()\d]{1,24})\))? *(?:(?P<zero>= *0(?![.,]?\d|[×*(/]))|=|(?=:))"
)
_POSITIVE = r"(?:\+ ?ve|\+|(?i:positive))"
_SIGN_CONVENTION = re.compile(
    rf"[(\[] *(?:[{ARROWS}] *{_POSITIVE}|{_POSITIVE} *[{ARROWS}]) *[)\]]|[{ARROWS}] *\(\+\)|\(\+\) *[{ARROWS}]?"
    rf"|(?:[{ARROWS}] *\+?|\+ *[{ARROWS}]?) *(?=Σ)|\+ ?[{ARROWS}]|[{ARROWS}] ?\+(?:ve| *(?=[:,;]|$))|[-+] ?ve\b"
)
_TAG = re.compile(r"(?:[(\[] *(?:(?i:eqn?\.? ?)\d+|[ivx]{1,6}|[IVX]{2,4}|(?i:ans(?:wer)?\.?)|\*) *[)\]])")
_PLAIN_UNIT = r"(kN|N|lbs?|kips?|mm|cm|m|ft|in)"
_COMPOUND = re.compile(
    rf"{_PLAIN_UNIT}(?: ?([-.×*/]) ?{_PLAIN_UNIT}(?=2?\b)|(?<!N)(?=\^\(?2|2\b))(\^\(2\)|\^?2\b)?", re.IGNORECASE
)
_STOP = re.compile(r"\.{2,}|-{2,}|_{2,}|={3,}|[,;:⇒|✓!?@&#◀◄◁▶►■□∎⇐★☺]|\.(?!\d)")
_WORD = re.compile(r"∠ ?\w+|[^\W\d_][\w']*(?:(?<=\d)\.\d+[\w']*)*")
_SIGNS = {"+": "ADD", "-": "ADD", "×": "TIMES", "*": "TIMES", "/": "OVER", "^": "POWER", "√": "ROOT", "°": "DEGREE"}
_SIGNS |= dict.fromkeys("([", "OPEN") | dict.fromkeys(")]", "CLOSE") | dict.fromkeys("<>≤≥≠", "compare")
_SIGNS |= {"=": "equals"} | dict.fromkeys(ARROWS, "sense")
VALUE_ENDS = ("NUMBER", "CLOSE", "NAME", "UNIT", "DEGREE")


@dataclass(frozen=True)
class Token:
    """Kinds in capitals are the grammar's. `gap` counts the spaces before it."""

    kind: str
    text: str
    gap: int = 0
    law: LawNamed | None = None


def senses_in(text: str) -> tuple[Sense, ...]:
    words = (_sense_of(match) for match in _SENSE.finditer(text) if not text[: match.start()][-1:].isalpha())
    return *words, *(arrow for arrow in ARROWS if arrow in text)


def _sense_of(match: re.Match[str]) -> Sense:
    return list(_SENSES)[(match.lastindex or 1) - 1]


class Lexer:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self._pieces: Callable[[str, bool], tuple[Token, ...] | None] = cache(self._split)

    def tokens(self, text: str, doubts: Doubts) -> list[Token]:
        found: list[Token] = []
        at = 0
        while at < len(text):
            start = at
            while text[at : at + 1].isspace():
                at += 1
            if at == len(text):
                break
            gap = at - start + 2 * text[start:at].count("\t")
            new, at = self._next(text, at, found[-1] if found else Token("stop", ""), doubts)
            found += [Token(new[0].kind, new[0].text, gap, new[0].law), *new[1:]]
        return found

    def _next(self, text: str, at: int, previous: Token, doubts: Doubts) -> tuple[list[Token], int]:
        after_value = previous.kind in VALUE_ENDS
        if (match := _TAG.match(text, at)) and not (
            after_value and self.vocabulary.knows(match[0][1:-1]) and text[at - 1] != " "
        ):
            return [Token("stop", "tag")], match.end()
        if match := _SIGN_CONVENTION.match(text, at):
            return [Token("word" if match[0].endswith("ve") else "stop", match[0])], match.end()
        if law := self._law(text, at, previous):
            return law
        if text[at].isdecimal() or re.match(r"\.\d", text[at : at + 2]):
            return _number(text, at, doubts)
        if after_value and (match := re.compile(r"[(\[] *([A-Za-z]+) *[)\]]").match(text, at)):
            word = match[1]
            if word.upper() in ("T", "C") and not self.vocabulary.is_symbol(word):
                return [Token("sense", word.upper())], match.end()
            if word.lower() in UNITS and not self.vocabulary.is_symbol(word):
                return [Token("UNIT", UNITS[word.lower()])], match.end()
        if match := re.compile(r"\(([TC])\)|[(\[] *([" + ARROWS + r"]) *[)\]]").match(text, at):
            return [Token("sense", match[1] or match[2])], match.end()
        if match := _STOP.match(text, at):
            return [Token("stop", match[0])], match.end()
        if match := _SENSE.match(text, at):
            return [Token("sense", _sense_of(match), law=LawNamed(""))], match.end()
        if after_value and (match := re.compile(r"m ?/ ?s(?:\^\(?2\)?|2)|N/kg").match(text, at)):
            return [Token("UNIT", "m/s²")], match.end()
        if text.startswith(SUM_IN_TEXT, at):
            return [Token("NAME", SUM)], at + len(SUM_IN_TEXT)
        if match := _WORD.match(text, at):
            # A symbol may share its letter with a unit, as m does.
            is_unit = (
                after_value
                and text[at - 1] == " "
                and match[0] in UNITS.values()
                and self.vocabulary.is_symbol(match[0])
            )
            if is_unit and doubts.settle("symbol", True):
                return [Token("UNIT", match[0])], match.end()
            # And a member may be KN.
            may_be_member = after_value and match[0].lower() in UNITS and self.vocabulary.member(match[0])
            if may_be_member and doubts.settle("member", False):
                return [Token("NAME", match[0])], match.end()
            return self._word(text, match, previous)
        if match := re.compile(r"\\[A-Za-z]+").match(text, at):
            return [Token("junk", match[0])], match.end()
        is_picture = unicodedata.category(text[at]) in ("So", "Cf") and text[at] != "\ufffd"
        return [Token(_SIGNS.get(text[at], "stop" if is_picture else "junk"), text[at])], at + 1

    def _law(self, text: str, at: int, previous: Token) -> tuple[list[Token], int] | None:
        match, end = _LAW.match(text, at), 0
        if match and (match[0].startswith("Σ") or not match[0].startswith("E") or not self._is_force(text, at)):
            end = match.end()
        elif previous.kind in ("stop", "word", "sense") and (match := _BARE_LAW.match(text, at)):
            end = match.start("end")
            if ":" not in match["end"] and self._is_force(text, at):
                return None
        if not (match and end):
            return None
        groups = match.groupdict()
        centre = groups.get("within") or groups["centre"] or ""
        centre = self.vocabulary.point(centre) or re.sub(r"_?[xyz]$", "", centre)
        axis = (groups["axis"] or groups.get("bare") or "").lower()
        kinds = {"x": LawNamed("x"), "h": LawNamed("x"), "y": LawNamed("y"), "v": LawNamed("y"), "z": LawNamed("z")}
        law = LawNamed("M", self.vocabulary.point(centre)) if groups["moment"] else kinds.get(axis, LawNamed(""))
        equals = _EQUALS_ZERO.match(text, end)
        return [Token("law", "0" if equals and equals["zero"] else "", law=law)], equals.end() if equals else end

    def _is_force(self, text: str, at: int) -> bool:
        word = _WORD.match(text, at)
        return bool(word and self.vocabulary.is_force(word[0]))

    def _word(self, text: str, match: re.Match[str], previous: Token) -> tuple[list[Token], int]:
        word, end = match[0].replace("∠ ", "∠"), match.end()
        # A member may be written L1-U2, F(AB) or F_AB,x.
        longer = re.compile(r"[-,]\w+|\(\w+\)").match(text, end)
        if longer and not self.vocabulary.is_symbol(word):
            name = word + re.sub(r"^[(,]", "_", longer[0]).rstrip(")")
            if self.vocabulary.is_force(name) and (
                longer[0][0] == "-" or not self.vocabulary.is_force(word) or longer[0] in (",x", ",y")
            ):
                return [Token("NAME", name)], longer.end()
        if previous.kind in VALUE_ENDS and (compound := _COMPOUND.match(text, match.start())):
            first, second = UNITS[compound[1].lower()], UNITS[(compound[3] or compound[1]).lower()]
            unit = f"{first}{'/' if compound[2] == '/' else '·'}{second}" + f"·{second}" * bool(
                compound[3] and compound[4]
            )
            return [Token("UNIT", unit)], compound.end()
        prose = re.compile(r"[A-Za-z][a-z]+(?:-[a-z]{2,})+\b|[ie]\.[eg]\.?").match(text, match.start())
        if prose and not self.vocabulary.knows(word):
            return [Token("word", prose[0])], prose.end()
        after_value = previous.kind in VALUE_ENDS or (previous.kind == "OVER" and word in ("m", "ft"))
        if word.lower() == "in" and (self.vocabulary.facts.exercise.units.length not in ("in", "ft")):
            return [Token("word", word)], end
        if pieces := self._pieces(word, after_value):
            return list(pieces), end
        is_prose = word.replace("'", "").isalpha() and len(word) > 1 and word not in GREEK and word[0] != "∠"
        shouted = word.isupper() and (len(word) > 3 or word in _SHOUTED)
        return [Token("word" if is_prose and (word[1:].islower() or shouted) else "NAME", word)], end

    def _split(self, word: str, after_value: bool) -> tuple[Token, ...] | None:
        """The fewest known pieces that spell the word, as in CDsin30 or PL."""
        if len(word) > 40:
            return None
        best: tuple[Token, ...] | None = None
        for length in range(len(word), 0, -1):
            head, rest = word[:length], word[length:]
            for token in self._piece(head, rest, after_value):
                tail = self._pieces(rest, token.kind in VALUE_ENDS) if rest else ()
                if tail is not None and _may_follow(token, tail) and (best is None or len(tail) + 1 < len(best)):
                    best = (token, *tail)
        for first, second in pairwise(best or ()):
            if first.kind == second.kind == "NAME" and not any(
                self.vocabulary.is_symbol(t.text) for t in (first, second)
            ):
                return None
        if best and len(best) > 1 and word.isalpha():
            # Ordinary words can be spelt from short names; only symbols and functions run on without a space.
            names = [token.text for token in best if token.kind == "NAME"]
            odd = [name for name in names if not self._runs_on(name) and name not in GREEK.values()]
            has_function = any(token.kind in ("FUNCTION", "ROOT") for token in best)
            if len(odd) > 1 or (odd and (odd[0].islower() or not (has_function or len(odd[0]) > 1))):
                return None
            if word[1:].islower() and word.isascii() and any(token.kind in ("UNIT", "TIMES") for token in best):
                return None
        return best

    def _runs_on(self, name: str) -> bool:
        return self.vocabulary.is_symbol(name) or (
            len(name) == 1 and name.isupper() and name in self.vocabulary.described
        )

    def _piece(self, text: str, rest: str, after_value: bool) -> Iterator[Token]:
        vocabulary = self.vocabulary
        is_taken = vocabulary.is_symbol(text) or (text == "k" and text in vocabulary.own)
        if text.lower() in FUNCTIONS:
            function = FUNCTIONS[text.lower()]
            yield Token("ROOT" if function == "sqrt" else "FUNCTION", function)
        elif after_value and (text == "MN" or text.lower() in UNITS) and not is_taken:
            yield Token("UNIT", UNITS.get(text.lower(), text))
        elif re.fullmatch(_NUMBER, text):
            if not rest[:1].isdigit() and rest[:1] != ".":
                yield Token("NUMBER", text)
        elif text in ("x", "X") and after_value:
            yield Token("TIMES", text)
        elif text[-1] != "_" and text[0] != "_" and (text in GREEK or text in GREEK.values() or vocabulary.knows(text)):
            yield Token("NAME", text)


_SHOUTED = {"AND", "THE", "FOR", "FBD", "ANS", "OK", "OR", "SO", "IS", "AT", "IN", "OF", "TO", "CUT", "ALL", "ZFM"}


def _may_follow(token: Token, tail: tuple[Token, ...]) -> bool:
    """S9 is not S × 9, nor F_AB2 twice F_AB."""
    return not (tail and tail[0].kind == "NUMBER" and token.kind in ("NAME", "UNIT"))


def _number(text: str, at: int, doubts: Doubts) -> tuple[list[Token], int]:
    if match := re.compile(r"(\d+)° ?(\d\d?(?:\.\d+)?)'").match(text, at):
        return [Token("NUMBER", f"{int(match[1][:3]) + float(match[2]) / 60:.2f}"), Token("DEGREE", "°")], match.end()
    match = re.compile(r"[1-9]\d{0,2}(?:[, ]\d{3})+(?:\.\d+)?(?!\d)").match(text, at)
    if match and (len(re.findall(r"\D", match[0])) > 1 or " " in match[0] or doubts.settle("thousands", True)):
        return [Token("NUMBER", re.sub("[, ]", "", match[0]))], match.end()
    match = re.compile(r"\d+,\d+(?![,.]?\d)").match(text, at)
    if match and doubts.settle("decimal comma", True):
        return [Token("NUMBER", match[0].replace(",", "."))], match.end()
    match = re.compile(_NUMBER).match(text, at)
    assert match
    return [Token("NUMBER" if len(match[0]) < 40 and match[0].isascii() else "junk", match[0])], match.end()
