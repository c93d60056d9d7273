"""A solution as a document."""

from functools import partial
from typing import Any, Literal, overload

from markupsafe import Markup

from tutor.documents.environment import environment
from tutor.documents.givens import Givens
from tutor.documents.json_format import solution_json
from tutor.documents.media import MEDIA
from tutor.documents.options import FORMATS, NOTATIONS, PAPERS
from tutor.documents.pdf import pdf_from
from tutor.documents.results import Results
from tutor.solving.steps import Solution

LATEX_STRETCH = 1.17  # Computer Modern is wider than STIX


@overload
def render(solution: Solution, format: Literal["pdf"], *, notation: str = ..., paper: str = ...) -> bytes: ...
@overload
def render(
    solution: Solution,
    format: Literal["text", "json", "md", "html", "tex"] = ...,
    *,
    notation: str = ...,
    paper: str = ...,
) -> str: ...
@overload
def render(solution: Solution, format: str, *, notation: str = ..., paper: str = ...) -> str | bytes: ...
def render(solution: Solution, format: str = "text", *, notation: str = "Fxy", paper: str = "a4") -> str | bytes:
    """The document in one of the formats text, json, md, html, tex and pdf: bytes for pdf, and otherwise text."""
    for option, value, choices in (
        ("format", format, FORMATS),
        ("notation", notation, NOTATIONS),
        ("paper", paper, PAPERS),
    ):
        if value not in choices:
            raise ValueError(f"unknown {option} '{value}'; choose from {', '.join(choices)}")
    if format == "json":
        return solution_json(solution)
    if format in ("html", "pdf"):
        page = _html(solution, notation, paper, "solution.html.jinja")
        return pdf_from(page) if format == "pdf" else page
    return _filled(format, f"solution.{FORMATS[format]}.jinja", solution, notation, paper)


def notebook_html(solution: Solution) -> str:
    return _html(solution, "Fxy", "a4", "notebook.html.jinja")


def _html(solution: Solution, notation: str, paper: str, template: str) -> str:
    from tutor.documents.fonts import font_faces

    body = _filled("html", "article.html.jinja", solution, notation, paper)
    extras = {"article": Markup(body), "fonts": Markup(font_faces(body))}
    return environment("html").get_template(template).render(extras, exercise=solution.exercise, paper=paper)


def _filled(medium: str, template: str, solution: Solution, notation: str, paper: str) -> str:
    context: dict[str, Any] = {
        "solution": solution,
        "exercise": solution.exercise,
        "structure": solution.structure,
        "classification": solution.classification,
        "givens": Givens(solution),
        "results": Results(solution),
        "notation": notation,
        "paper": paper,
    }
    if medium in ("html", "tex"):
        context |= _figure_tools(medium, solution)
        # Descriptions of figures and bookmarks are plain text, whatever the medium.
        context["plainly"] = environment("text").get_template("sentences.jinja").make_module(context)
    return MEDIA[medium].finish(environment(medium).get_template(template).render(context))


def _figure_tools(medium: str, solution: Solution) -> dict[str, Any]:
    from tutor.documents.columns import part_layout, problem_width, results_layout
    from tutor.documents.illustrations import Illustrations
    from tutor.figures.scene import COLOURS
    from tutor.figures.sheet import WIDEST
    from tutor.figures.svg import svg
    from tutor.figures.tikz import tikz

    return {
        "figures": Illustrations(solution),
        "colours": COLOURS,
        "part_layout": partial(part_layout, stretch=LATEX_STRETCH) if medium == "tex" else part_layout,
        "results_layout": results_layout,
        "problem_width": problem_width,
        "page_width": WIDEST,
        "svg": lambda scene, description: Markup(svg(scene, " ".join(str(description).split()))),
        "tikz": lambda scene: Markup(tikz(scene)),
    }
