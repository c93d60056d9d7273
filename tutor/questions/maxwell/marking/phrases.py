"""Reading a scale, the names of a diagram's lines, and a table of their lengths."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from tutor.marking import lexicon
from tutor.marking.names.vocabulary import Vocabulary
from tutor.marking.reading.tables import with_unit, without_unit
from tutor.marking.reading.tokens.units import unit_spelt
from tutor.marking.statements import Announcement
from tutor.maths.units import FORCE, spellings_of
from tutor.questions.maxwell.marking import lettering
from tutor.questions.maxwell.marking.lettering import LINE_NAME, OTHER_LETTERING, OUR_LETTERING, spaces_named

DRAWN = "drawn"  # the topic of a working that takes its values off a drawing
ON_THE_DIAGRAM = "line_"  # before the spaces of a line that is none of our members
PAPER_UNITS = ("mm", "cm", "in")

_NUMBER = r"\d+(?:\.\d+)?"
_LENGTH = rf"(?P<length>{_NUMBER}) ?(?P<paper>mm|cm|inch|in)\b"
_FORCE = rf"(?P<force>{_NUMBER}) ?(?P<unit>{'|'.join(spellings_of(FORCE))}|[A-Z])\b"
_STANDS_FOR = r" *(?:=|:|→|⇒|to|represents?|is|for|per) *"
_SCALES = (
    re.compile(rf"{_LENGTH}{_STANDS_FOR}{_FORCE}"),
    re.compile(rf"{_FORCE}{_STANDS_FOR}{_LENGTH}"),
    re.compile(rf"{_FORCE} ?(?:/|per |to the )(?P<length>)(?P<paper>mm|cm|inch|in)\b"),
)
_SCALE_READ = re.compile(r"scale of (?P<force>\S+) to one")
_SPEAKS_OF_DRAWING = re.compile(r"(?i:measur|scal(?:e|ing)|(?:from|off) (?:the |my )?(?:\w+ )?(?:diagram|drawing))")
_MEASURES = re.compile(r"(?<=\w) (?:measures|scales(?: (?:to|as|at))?|(?:is )?measured(?: (?:as|at))?) (?=\d)")
_LENGTH_THEN_FORCE = re.compile(r"(?<=\d)( ?(?:mm|cm|in)) *(?:→|⇒|,? so|,? i\.e\.|,? which is|,? giving) *(?=\d)")
_MEMBER_AND_ITS_LINE = re.compile(r"\b([A-Z]\w+)(?: *\(\w-?\w\))? *[:=] *(?=[\d.]+ ?(?:mm|cm|in)\b)")  # AD (p1): 60 mm
_LINE_COLUMN = re.compile(r"(?i:line|spaces?|bow\S*(?: \w+)?|vector|notation)")
_DRAWN_COLUMN = re.compile(r"(?i:length|measured|L)\b.*\((?:mm|cm|in)\)")
_FORCE_COLUMN = re.compile(rf"(?i:to scale|scaled|worked out|measured|graphical|calc|{lexicon.FORCE_COLUMN})|F\b")


@dataclass(frozen=True)
class Scale(Announcement):
    force: float  # for each unit of length, both in the exercise's units


def with_habits(text: str, vocabulary: Vocabulary) -> Vocabulary:
    topic = lettering.topic_of(text, vocabulary)
    topics = {topic, DRAWN} if topic else {DRAWN} if _SPEAKS_OF_DRAWING.search(text) else set()
    return vocabulary.with_topics(topics)


def rephrased(text: str, vocabulary: Vocabulary) -> str:
    text = _with_its_scale_read(text, vocabulary)
    text = _LENGTH_THEN_FORCE.sub(r"\1 = ", _MEASURES.sub(" = ", text))
    if DRAWN in vocabulary.habits.topics:
        text = _MEMBER_AND_ITS_LINE.sub(lambda at: f"{at[1]} = " if vocabulary.member(at[1]) else at[0], text)
    if vocabulary.habits.topics.isdisjoint((OUR_LETTERING, OTHER_LETTERING)):
        return text
    return LINE_NAME.sub(lambda match: _as_a_force(match, vocabulary), _without_second_names(text, vocabulary))


def _with_its_scale_read(text: str, vocabulary: Vocabulary) -> str:
    """`10 mm = 2.5 kN` is no equation. It is put in words that `scale_in` reads."""
    for match in filter(None, (pattern.search(text) for pattern in _SCALES)):
        before = text[: match.start()]
        is_announced = re.search(r"(?i:scale)\b(?!d)[^=]*=? *$", before) or not before.strip(" (")
        units, length = vocabulary.facts.exercise.units, float(match["length"] or 1)
        if is_announced and length and (size := _size_of(match["unit"], vocabulary)):
            force = float(match["force"]) * size / float(units.size_of(match["paper"][:2])) / length
            return f"{before.rstrip('= ')} ; scale of {force:.9f} to one ; {text[match.end() :]}"
    return text


def _size_of(unit: str, vocabulary: Vocabulary) -> float | None:
    """Of a unit of force, or of a load that is given as a symbol."""
    facts = vocabulary.facts
    if unit in facts.constants:
        return facts.constants[unit]
    spelt = unit_spelt(unit)
    return float(facts.exercise.units.size_of(spelt)) if spelt else None


def scale_in(text: str) -> Iterator[Scale]:
    return (Scale(float(match["force"])) for match in _SCALE_READ.finditer(text) if float(match["force"]))


def _without_second_names(text: str, vocabulary: Vocabulary) -> str:
    """In `AB (a1)`, `a1 (AB)` and `AB = a1`, the member's own name is enough, whatever the lettering."""
    line, member = LINE_NAME.pattern, r"\b(?P<member>(?:F_?)?[A-Z]\d*[A-Z]\d*)\b"

    def member_alone(match: re.Match[str]) -> str:
        is_both = vocabulary.member(match["member"]) and spaces_named(match, vocabulary)
        return match["member"] if is_both else match[0]

    for pattern in (
        rf"{member} *\((?:line )?{line}\)",
        rf"{line} *\((?:member |bar )?{member}\)",
        rf"{member} *[=:,] *(?:line )?{line}(?= *[=:])",
        rf"{line} *= *{member}(?= *=)",
    ):
        text = re.sub(pattern, member_alone, text)
    return text


def _as_a_force(match: re.Match[str], vocabulary: Vocabulary) -> str:
    before, after = match.string[: match.start()], match.string[match.end() :]
    is_a_term = re.search(r"[-+×/=(] *$", before) and match[0][0].isdigit()
    has_a_value = re.match(r" *(?:[=:]|is\b|are\b|and\b|,)| +\d", after)
    if not (spaces := spaces_named(match, vocabulary)) or is_a_term or not has_a_value:
        return match[0]
    member = lettering.lettering_of(vocabulary.facts).members.get(spaces)
    if member and OUR_LETTERING in vocabulary.habits.topics:
        return member.name.replace("-", "")
    return f"{ON_THE_DIAGRAM}{match['first']}_{match['second']}" + (" =" if re.match(r" +\d", after) else "")


def are_titles(cells: Sequence[str]) -> bool:
    return bool(_LINE_COLUMN.fullmatch(cells[0]))


def table_row(cells: Sequence[str], titles: Sequence[str], vocabulary: Vocabulary) -> str | None:
    """`AB | a-1 | 90 | 22.5 | C`, as a chain from the length on the paper to each force in turn."""
    if not any(_LINE_COLUMN.fullmatch(title) or _is_drawn_length(title, vocabulary) for title in titles):
        return None
    subject = next((cell for cell in cells[:2] if not cell.islower() and vocabulary.member(cell)), cells[0])
    lengths, forces, senses = [], [], []
    for title, cell in zip(titles[1:], cells[1:], strict=True):
        if _is_drawn_length(title, vocabulary) and re.search(r"\d", cell):
            lengths.append(with_unit(cell, title))
        elif _FORCE_COLUMN.match(without_unit(title)) and re.search(r"\d", cell):
            forces.append(with_unit(cell, title))
        elif re.fullmatch(r"\(?[TC]\)?|[A-Za-z][a-z]{2,}\.?", cell):
            senses.append(f"({cell})" if len(cell) == 1 else cell)
    return f"{' = '.join([subject, *lengths, *forces])} {' '.join(senses)}" if lengths or forces else ""


def _is_drawn_length(title: str, vocabulary: Vocabulary) -> bool:
    """As against the length of the bar itself."""
    return bool(_DRAWN_COLUMN.match(title)) and f"({vocabulary.facts.exercise.units.length})" not in title
