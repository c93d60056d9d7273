"""Filling templates, and wrapping HTML as a page or a PDF."""

import os
import traceback
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from jinja2 import TemplateSyntaxError
from markupsafe import Markup

from tutor.documents.environment import environment
from tutor.documents.media import MEDIA
from tutor.documents.options import Style
from tutor.documents.pdf import pdf_from
from tutor.exercise.errors import InputError


def filled(medium: str, template: str, context: Mapping[str, Any], style: Style) -> str:
    with _blaming(style.templates):
        text = environment(medium, style.templates).get_template(template).render(context, **vars(style))
    return MEDIA[medium].finish(text)


def macros(medium: str, template: str, context: Mapping[str, Any], style: Style) -> Any:
    with _blaming(style.templates):
        return environment(medium, style.templates).get_template(template).make_module({**context, **vars(style)})


def page(title: str, body: str, format: str, style: Style, template: str = "page.html.jinja") -> str | bytes:
    """One self-contained HTML file, or the PDF of it."""
    from tutor.documents.fonts import font_faces

    html = filled("html", template, {"title": title, "body": Markup(body), "fonts": Markup(font_faces(body))}, style)
    return pdf_from(html) if format == "pdf" else html


@contextmanager
def _blaming(folder: str | None) -> Iterator[None]:
    """A mistake in a user's template becomes an error that names its file and line."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        if folder is None:
            raise
        places = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
        if isinstance(error, TemplateSyntaxError):
            places.append((error.filename or "", error.lineno))
        own = [place for place in places if os.path.abspath(place[0]).startswith(os.path.abspath(folder) + os.sep)]
        file, line = own[-1] if own else (folder, None)
        raise InputError(file, line, f"in this template, {getattr(error, 'message', None) or error}") from None
