"""The `tutor` command."""

import atexit
import gc
import io
import os
import signal
import sys
import threading
from functools import partial

import click

from tutor import cache
from tutor.cli.printing import manual, worksheet
from tutor.cli.publishing import export, serve, site
from tutor.cli.working import check, solve
from tutor.cli.writing import list_exercises, new, schema


@click.group(
    commands=[solve, check, manual, worksheet, new, schema, list_exercises, serve, site, export],
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.version_option(package_name="statics-tutor")
@click.pass_context
def main(context: click.Context) -> None:
    """Work statics problems as a lecturer would, exactly and step by step."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="replace")  # help must print in any locale
    if context.invoked_subcommand != "serve":
        cache.turn_on()
        context.call_on_close(cache.turn_off)
    if threading.current_thread() is threading.main_thread():
        usual = signal.signal(signal.SIGTERM, partial(_end_on_a_signal, os.getpid()))
        context.call_on_close(lambda: signal.signal(signal.SIGTERM, usual))
    # Imports and solving make many lasting objects and few cycles, so the usual pace of collection is wasted.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)


def _end_on_a_signal(command: int, number: int, _: object) -> None:
    """Ending by an exception takes away the workers and any draft."""
    if os.getpid() != command:  # a worker that has only just been forked, where an exception would be ignored
        os._exit(128 + number)
    sys.exit(128 + number)
