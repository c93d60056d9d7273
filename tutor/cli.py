"""The `tutor` command."""

import os
import re
import sys
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

import tutor
from tutor.documents.files import write_file
from tutor.documents.options import FORMATS, NOTATIONS, PAPERS
from tutor.documents.pdf import PdfUnavailableError
from tutor.exercise import bundled
from tutor.exercise.errors import InputError

BAD_INPUT = 2
BEYOND_STATICS = 3


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="statics-tutor")
def main() -> None:
    """Work statics problems as a lecturer would, exactly and step by step."""


def _choice(flag: str, choices: Collection[str], **settings: Any) -> Callable[[Any], Any]:
    return click.option(flag, type=click.Choice(list(choices), case_sensitive=False), show_default=True, **settings)


_output = click.option("-o", "--output", type=Path, metavar="FILE", help="Write to FILE; its ending gives the format.")
_values = click.option("--set", "settings", multiple=True, metavar="NAME=VALUE", help="Give a name a value.")
_paper = _choice("--paper", PAPERS, default="a4", help="The paper size.")


@main.command()
@click.argument("exercise")
@_output
@_choice("--format", FORMATS, help="The format, whatever the ending of FILE.")
@_choice("--method", ("auto", "joints", "sections"), help="Replace the exercise's method.")
@click.option("--find", multiple=True, metavar="BC,CH", help="Find just these members, by the shortest route.")
@_values
@click.option("--digits", type=click.IntRange(1, 12), default=3, show_default=True, help="Significant figures.")
@_choice("--notation", NOTATIONS, default="Fxy", help="ΣFx and ΣFy, ΣX and ΣY, or ΣH and ΣV.")
@_paper
def solve(
    exercise: str,
    output: Path | None,
    format: str | None,
    method: str | None,
    find: Sequence[str],
    settings: Sequence[str],
    digits: int,
    notation: str,
    paper: str,
) -> None:
    """Write the worked solution of EXERCISE, a file or the name of a bundled exercise."""
    with _plain_errors():
        format = _format_for(output, format, FORMATS)
        loaded = tutor.load(exercise, _values_from(settings))
        _spare(output, [loaded.file])
        solution = tutor.solve(loaded, method=method, find=",".join(find) if find else None, digits=digits)
        _deliver(tutor.render(solution, format, notation=notation, paper=paper), output)
    if not solution.complete:
        if output:
            click.echo(f"{output}: written, but statics cannot give all that was asked; it says why", err=True)
        sys.exit(BEYOND_STATICS)


@main.command("list")
def list_exercises() -> None:
    """List the bundled exercises."""
    paths = bundled.paths()
    width = max(map(len, paths))
    rows = (f"{name:{width}}  {path.parent.name:9}  {bundled.title_of(path)}\n" for name, path in paths.items())
    _deliver("".join(rows), None)


@contextmanager
def _plain_errors() -> Iterator[None]:
    try:
        yield
    except (InputError, PdfUnavailableError) as error:
        click.echo(str(error), err=True)
        sys.exit(BAD_INPUT)


def _format_for(output: Path | None, format: str | None, formats: dict[str, str]) -> str:
    if format == "pdf" and output is None and sys.stdout.isatty():
        raise click.UsageError("a PDF cannot be shown in the terminal; add -o FILE")
    if format or output is None:
        return format or "text"
    endings = {f".{ending}": name for name, ending in formats.items()}
    if output.suffix.lower() not in endings:
        cause = f"its ending does not give a format; use one of {', '.join(endings)}, or add --format"
        raise InputError(str(output), None, cause)
    return endings[output.suffix.lower()]


def _values_from(settings: Sequence[str]) -> dict[str, str]:
    pairs = [pair.partition("=") for setting in settings for pair in re.split(r",(?=[^,=]*=)", setting)]
    for name, equals, value in pairs:
        if not (equals and name.strip() and value.strip()):
            raise click.BadParameter(f"'{name}{equals}{value}' should look like P=100", param_hint="--set")
    return {name.strip(): value for name, _, value in pairs}


def _spare(output: Path | None, inputs: Sequence[str]) -> None:
    if output and os.path.exists(output) and any(os.path.exists(path) and output.samefile(path) for path in inputs):
        raise InputError(str(output), None, "this is an input, and would be overwritten; choose another file")


def _deliver(document: str | bytes, output: Path | None) -> None:
    """Text is always UTF-8, whatever the locale."""
    if output:
        write_file(output, document)
    else:
        click.echo(document.encode() if isinstance(document, str) else document, nl=False)
