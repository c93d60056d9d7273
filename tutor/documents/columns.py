"""Column widths that line up a free body's equals signs, worked out once for HTML and LaTeX alike."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from tutor.documents.illustrations import PartFigures
from tutor.documents.results import Results, Row
from tutor.figures.scene import Scene
from tutor.figures.sheet import WIDEST
from tutor.figures.typeface import width
from tutor.maths.printing import Printer, split_name
from tutor.maths.tree import Expr
from tutor.solving.steps import Combination, Line, Part
from tutor.statics.structure import Member

SIZE = 10  # points
GUTTER = 10
LEAST_TEXT = 250  # points beside a figure
MOST_LINES = 16  # beside a figure, where they cannot break across pages
LEAD, TAG, SIGN = 6.2, 2.6, 1.2  # ems


class _Widths(Printer[float]):
    """In ems."""

    stacks_fractions = True

    def plain(self, text: str) -> float:
        return width(text)

    def name(self, name: str) -> float:
        base, subscript = split_name(name)
        return width(base, "italic") + 0.75 * width(subscript, "italic")

    def join(self, parts: Sequence[float]) -> float:
        return sum(parts)

    def root(self, radicand: Expr) -> float:
        return 0.8 + self(radicand)

    def raised(self, exponent: Expr) -> float:
        return 0.75 * self(exponent)

    def brackets(self, inner: Expr) -> float:
        return 0.9 + self(inner)

    def fraction(self, top: Expr, bottom: Expr) -> float:
        return 0.3 + 0.9 * max(self(top), self(bottom))


_width = _Widths()


@dataclass(frozen=True)
class Columns:
    """In points. With no `figure` the figure goes above the text; with no `lead`, each law goes above its equation."""

    figure: float
    text: float
    lead: float
    left: float
    right: float
    stretch: float

    def pieces(self, line: Line) -> list[list[tuple[str, Expr]]]:
        """The right-hand side in rows, each a run of `= form`."""
        rows: list[list[tuple[str, Expr]]] = [[]]
        room = self.right / (SIZE * self.stretch) + 0.01
        used = 0.0
        for index, (relation, form) in enumerate(forms := line.right_side):
            needed = SIGN + _width(form) + _ending(line) * (index == len(forms) - 1)
            if rows[-1] and used + needed > room:
                rows.append([])
                used = 0
            rows[-1].append((relation, form))
            used += needed
        return rows


def _ending(line: Line) -> float:
    return TAG if line.number else 1.8 if line.ticked or (line.answer and line.answer.mark) else 0


def _lead(line: Line) -> float:
    if isinstance(line.lead, Combination):
        return max(LEAD, sum(3.2 + _width(multiplier) for _, multiplier, _ in line.lead.parts))
    return LEAD + 0.4 * max(0, len(line.lead.centre or "") - 1) if line.lead else 0


def columns(part: Part, figures: PartFigures, stretch: float = 1.03) -> Columns:
    """`stretch` is how much wider than our own metrics the medium sets mathematics."""
    lines = [line for passage in part.passages for line in passage.lines]
    em = SIZE * stretch
    lead = em * max(map(_lead, lines), default=0)
    left = em * (0.3 + max((_width(line.left) for line in lines), default=0))
    sides = [([SIGN + _width(form) for _, form in line.right_side], _ending(line)) for line in lines]
    right = em * max((sum(forms) + ending for forms, ending in sides), default=0)
    least_right = em * max((max(forms) + ending for forms, ending in sides), default=0)
    figure = max((scene.width for scene in (figures.diagram, figures.triangle) if scene), default=0) + GUTTER
    if figures.key:
        figure = max(figure, 150)
    beside = WIDEST - figure
    if not figures.diagram or len(lines) > MOST_LINES or beside < max(LEAST_TEXT - 40, min(left + least_right, 330)):
        figure = 0
    text = WIDEST - figure
    if lead + left + right > text:
        lead = 0
    if left + right > text:
        left = min(left, text - min(least_right, text * 0.55))
    return Columns(figure, text, lead, left, text - lead - left, stretch)


@dataclass(frozen=True)
class ResultsLayout:
    """With no `figure` width, the tables go under the figure."""

    figure: float
    text: float
    tables: list[list[Row]]


def results_layout(results: Results, scenes: Sequence[Scene]) -> ResultsLayout:
    rows = results.rows
    headings = {"member": 3.6, "exact": 4.6 if results.unit else 2.4, "force": 4.6 if results.unit else 2.4}
    table = 1.0 + max((sum(map(_width, row.answer.condition)) + 6 for row in rows if row.answer.condition), default=5.3)
    for index, key in enumerate(results.columns[:-1]):
        cells = (row.cells[index] for row in rows)
        table += 1.0 + max([headings[key], *(_width(cell) for cell in cells if not isinstance(cell, Member | str))])
    table *= SIZE * 1.03
    figure = scenes[0].width + GUTTER / 2
    if len(scenes) == 1 and figure + table <= WIDEST and len(rows) <= max(9, scenes[0].height / 16):
        figure += (WIDEST - figure - table) / 2
        return ResultsLayout(figure, WIDEST - figure, [rows] if rows else [])
    count = min(int(WIDEST // (table + GUTTER)), ceil(len(rows) / 4)) or 1
    # Tables side by side cannot break across pages, so a long one stays single.
    length = ceil(len(rows) / count) if len(rows) <= MOST_LINES * count else len(rows)
    return ResultsLayout(0, WIDEST, [rows[start : start + length] for start in range(0, len(rows), length or 1)])
