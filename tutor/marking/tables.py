"""Rows of a results table, put as the equations that they stand for."""

import re

from tutor.marking.elastic_names import FLEXIBILITY
from tutor.marking.statements import Doubts, Loaded
from tutor.marking.vocabulary import Vocabulary

_OTHER_COLUMN = re.compile(
    r"len|angle|area|slope|stress|joint|method|remark|limit|inequal|bound|vector|misfit|heat|"
    r"^(L|A|E|EA|AE|θ|s\.? ?no|no|#)\b",
    re.I,
)
_NOT_A_FORCE = re.compile(r"[\d.]+ *(°|mm?|cm|ft|in)")
_UNIT_COLUMN = re.compile(r"\b(?:[fukn]_?\d?|[FPNS]_?0|[FPNS][fukn]L)\b|∂")
_FORCE_COLUMN = re.compile(r"(?i:exact|decimal|approx|force|value|magn|size|tens|compr|answer|result)|[FPNST]\b")
_FINAL_COLUMN = re.compile(r"total|final|net\b", re.IGNORECASE)
_WITH_COMMAS = re.compile(r"(?i) *(?:member|bar)(?:, [^,|]{1,14}){2,}")
_COLUMNS = {
    "F": r"[FPNS]|[Ff]orce|[Ff]inal(?: [FPNS]| force)?",
    "F0": r"[FPNS]_?0",
    "f": r"[fukn]_?\d?|∂ ?[FN]/∂ ?\w+",
    "L": r"[Ll]|[Ll]ength",
}


def cells_of(text: str) -> list[str]:
    """Empty cells are kept where the separators show them."""
    if "|" in text:
        return [cell.strip() for cell in text.strip(" ;").strip("|").split("|")]
    return [cell.strip() for cell in re.split(r"\t" if "\t" in text.strip() else r" {2,}", text.strip())]


def header_of(text: str) -> list[str] | None:
    cells = text.strip().split(", ") if _WITH_COMMAS.fullmatch(text) else cells_of(text)
    named = any(re.match(r"mem(b|bers?)?\b|mbr|bars?\b|rod|element|segment", cell, re.IGNORECASE) for cell in cells[:2])
    return cells if named and len(cells) > 1 and "=" not in text else None


def _plainly(title: str) -> str:
    """With the many letters for a unit load's force written as small ones."""
    title = re.sub(r"[FPNS]_?v_?(\d?)(?![a-z])|\b[FPNS]_?([1-9])\b", r"f\1\2", title)
    return re.sub(r"K(?![Ni])|U(?![a-z])", lambda letter: letter[0].lower(), title)


def _has_unit_column(titles: list[str]) -> bool:
    return any(_UNIT_COLUMN.search(_plainly(title)) for title in titles)


def loading_of(header: list[str], vocabulary: Vocabulary) -> tuple[Loaded, ...]:
    """Beside unit-load forces, F is under the real loads, unless F_0 is there for that."""
    if not vocabulary.has_systems or not _has_unit_column(header):
        return ()
    return (Loaded("final" if any(re.match(_COLUMNS["F0"], title) for title in header) else "real"),)


def row_as_equations(text: str, header: list[str], vocabulary: Vocabulary, doubts: Doubts) -> str | None:
    cells, listed = cells_of(text), text.strip().split(", ")
    if len(cells) == 1 and len(listed) == len(header) > 2 and not vocabulary.is_force(listed[1]):
        cells = listed
    if "=" in text or len(cells) < 2:
        return None
    titles = header if len(header) == len(cells) else [""] * len(cells)
    names = [f"S_{title}" if title.isdecimal() else title for title in titles[1:]]
    if all(map(vocabulary.is_force, names)):
        return _row_across(cells, names)
    if vocabulary.facts.systems.count and _has_unit_column(titles) and vocabulary.is_force(cells[0]):
        return _row_of_products(cells, titles, vocabulary)
    rows: list[tuple[str, list[tuple[str, str]], list[str]]] = []
    for index, (cell, title) in enumerate(zip(cells, titles, strict=True)):
        names = re.split(r" *(?:[,&/]|\band\b) *", cell.rstrip(":"))
        name = " = ".join(names)
        is_name = all(len(n) > 1 and (vocabulary.is_force(n) or vocabulary.looks_like_a_force(n)) for n in names)
        if is_name or (not rows and header and re.fullmatch(r"[A-Z]{2}", name)):
            rows.append((name, [], []))
        elif not rows:
            if index or not re.fullmatch(r"\d+\.?", cell):
                return None
            if vocabulary.is_force(f"S_{cell}") and not vocabulary.is_force(cells[1]):
                rows.append((f"S_{cell}", [], []))
        elif re.fullmatch(r"[-\s]*", cell) or _OTHER_COLUMN.search(title) or _NOT_A_FORCE.fullmatch(cell):
            continue
        elif re.match(r"\(?([TC]\)?$|[A-Za-z][a-z]{2}(?<!sin|cos|tan|sqr)|[↑↓←→↗↖↘↙])", cell):
            rows[-1][2].append(f"({cell})" if cell in ("T", "C") else cell)
        else:
            rows[-1][1].append((title, cell))
            if re.match(r"tens|compr", title, re.IGNORECASE) and not re.search(r"tens.*compr|\+", title, re.IGNORECASE):
                rows[-1][2].append(title.split()[0])
    said = []
    for name, columns, senses in rows:
        values = _of_the_force(columns, doubts, bool(vocabulary.facts.systems.count))
        sense = ", ".join(senses)
        subject = f"F_{name}" if re.fullmatch(r"[A-Z]{2}", name) and (values or not vocabulary.is_force(name)) else name
        said.append(f"{' = '.join([subject, *values])} {',' if ' if ' in sense else ''} {sense}")
    return " ; ".join(said) or None


def _of_the_force(columns: list[tuple[str, str]], doubts: Doubts, is_elastic: bool) -> list[str]:
    """Of a row's numbers, those that give its force. Where the titles do not say, it may be any one, or none."""
    for pattern in (_FINAL_COLUMN.search, _FORCE_COLUMN.match):
        if cells := [cell for title, cell in columns if pattern(title)]:
            return cells
    cells = [cell for title, cell in columns if not (is_elastic and title)]
    chosen = [
        cell for place, cell in enumerate(cells[::-1]) if len(cells) > 1 and doubts.settle(f"column {place}", False)
    ]
    return chosen[:1] or cells


def _with_unit(cell: str, title: str) -> str:
    unit = re.search(r"\((k?N|lb|kips?|mm|m|ft)\)$", title)
    return f"{cell} {unit[1]}" if unit and re.fullmatch(r"[-+]?[\d.]+", cell) else cell


def _row_across(cells: list[str], names: list[str]) -> str:
    """A row of a table that has the members along its top."""
    given = [(name, cell) for name, cell in zip(names, cells[1:], strict=True) if cell.strip("-: ")]
    if _OTHER_COLUMN.search(cells[0]):
        return ";"
    said = (
        f"{name} is {f'({cell})' if len(cell) == 1 else cell}" if cell.strip(".").isalpha() else f"{name} = {cell}"
        for name, cell in given
    )
    return " ; ".join(said) or ";"


def _row_of_products(cells: list[str], titles: list[str], vocabulary: Vocabulary) -> str:
    """A row of a virtual-work table. Its product is judged from the row's own factors."""
    member = vocabulary.member(cells[0])
    if member is None:
        return ";"
    bare = member.name.removeprefix("F_")
    factors, said = dict[str, str](), []
    for title, cell in zip(titles[1:], cells[1:], strict=True):
        label = _plainly(re.sub(r" *\([^()∂L]*\)$", "", title))
        kind = next((kind for kind, pattern in _COLUMNS.items() if re.fullmatch(pattern, label)), None)
        digits = re.findall(r"[fukn]_?(\d)", label)
        if kind and cell.strip("- "):
            name = {"L": f"L_{''.join(member.ends)}", "F": member.name}.get(kind, f"{kind}{''.join(digits)}_{bare}")
            said.append(f"{name} = {cell if kind == 'f' else _with_unit(cell, title)}")
            factors[kind[0] + "".join(digits)] = cell
        elif "L" in label and cell.strip("- "):
            letters = re.findall(r"[fukn]_?\d?(?![a-z])|∂ ?[FN]", label.partition("L")[0])
            keys = ["f" + "".join(filter(str.isdigit, each)) for each in letters] * (1 + ("^" in label))
            keys = [*["F"] * (len(keys) == 1), *keys, "L"]
            if (
                len(keys) == 3
                and all(key in factors for key in keys)
                and not re.search(r"\([TC]\)", "".join(factors.values()))
            ):
                said.append(f"{' × '.join(f'({factors[key]})' for key in keys)} × {FLEXIBILITY}{bare} = {cell}")
    return " ; ".join(said) or ";"
