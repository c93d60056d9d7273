"""The `tutor` command."""

import os
import sys
from collections.abc import Sequence
from pathlib import Path

import click

import tutor
from tutor import shell
from tutor.documents.options import MARKING_FORMATS, SOLUTION_FORMATS, Style
from tutor.exercise import bundled
from tutor.exercise.errors import InputError


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="statics-tutor")
def main() -> None:
    """Work statics problems as a lecturer would, exactly and step by step."""


@main.command()
@click.argument("exercise")
@shell.output
@shell.choice("--format", SOLUTION_FORMATS, help="The format, whatever the ending of FILE.")
@shell.choice("--method", ("auto", "joints", "sections"), help="Replace the exercise's method.")
@click.option("--find", multiple=True, metavar="BC,CH", help="Find just these members, by the shortest route.")
@shell.values
@shell.digits(3)
@shell.notation("Fxy")
@shell.paper("a4")
def solve(
    exercise: str,
    output: Path | None,
    format: str | None,
    method: str | None,
    find: Sequence[str],
    settings: Sequence[str],
    digits: int,
    **style: str,
) -> None:
    """Write the worked solution of EXERCISE, a file or the name of a bundled exercise."""
    from tutor.documents.worked import solution_document

    with shell.plain_errors():
        format = shell.format_for(output, format, SOLUTION_FORMATS)
        loaded = tutor.load(exercise, shell.values_from(settings))
        shell.spare(output, [loaded.file])
        solution = tutor.solve(loaded, method=method, find=",".join(find) if find else None, digits=digits)
        shell.deliver(solution_document(solution, format, shell.style_from(style)), output)
    if not solution.complete:
        if output:
            click.echo(f"{output}: written, but statics cannot give all that was asked; it says why", err=True)
        sys.exit(shell.BEYOND_STATICS)


@main.command()
@click.argument("exercise")
@click.argument("workings", metavar="WORKING...", nargs=-1, required=True)
@shell.output
@shell.choice("--format", MARKING_FORMATS, help="The format, whatever the ending of FILE.")
@click.option("--hints", is_flag=True, help="Name the line and the idea, but give no correction and no answer.")
@shell.values
@shell.paper("a4")
def check(
    exercise: str,
    workings: Sequence[str],
    output: Path | None,
    format: str | None,
    settings: Sequence[str],
    **style: str,
) -> None:
    """Mark each line of a hand WORKING of EXERCISE. Several files mark a class; - reads standard input."""
    from tutor.documents.marked import class_document, marking_document

    with shell.plain_errors():
        format = shell.format_for(output, format, MARKING_FORMATS)
        loaded = tutor.load(exercise, shell.values_from(settings))
        shell.spare(output, [loaded.file, *workings])
        colour = not output and sys.stdout.isatty() and not os.environ.get("NO_COLOR")
        chosen: Style = shell.style_from(style, colour=colour and format == "text")
        scripts = [_marked(loaded, path) for path in shell.progress(workings, "Marking")]
        errors = [each for each in scripts if isinstance(each, InputError)]
        if len(scripts) > 1:
            shell.deliver(class_document(loaded, scripts, format, chosen), output)
        elif not isinstance(scripts[0], InputError):
            shell.deliver(marking_document(scripts[0], format, chosen), output)
    for error in errors:
        click.echo(str(error), err=True)
    slipped = any(each.first_error for each in scripts if not isinstance(each, InputError))
    sys.exit(shell.BAD_INPUT if errors else shell.MISTAKEN * slipped)


def _marked(exercise: "tutor.Exercise", path: str) -> "tutor.Marking | InputError":
    from tutor.exercise.text_files import LARGEST, decode, read_text

    try:
        if path == "-":
            return tutor.check(exercise, decode(sys.stdin.buffer.read(LARGEST + 1), "standard input"))
        return tutor.check(exercise, read_text(Path(path)), name=path)
    except InputError as error:
        return error


@main.command("list")
def list_exercises() -> None:
    """List the bundled exercises."""
    paths = bundled.paths()
    width = max(map(len, paths))
    rows = (f"{name:{width}}  {path.parent.name:9}  {bundled.title_of(path)}\n" for name, path in paths.items())
    shell.deliver("".join(rows), None)
