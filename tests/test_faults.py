"""What happens when the tutor itself fails, or is stopped."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from click.testing import CliRunner

from tests.support import TRIANGLE
from tutor import terminal
from tutor.cli import main
from tutor.solving import solve


@pytest.fixture
def course(tmp_path, monkeypatch):
    """The tutor fails on the exercise that is called `cursed`."""
    work = solve.work
    monkeypatch.setattr(solve, "work", lambda each: {}["x"] if each.exercise.title == "cursed" else work(each))
    (folder := tmp_path / "course").mkdir()
    for name in ("cursed", "sound"):
        (folder / f"{name}.yaml").write_text(TRIANGLE)
    return folder


def run(*arguments, **options):
    return CliRunner().invoke(main, list(map(str, arguments)), **options)


def test_a_fault_is_one_sentence_that_asks_for_a_report(course):
    result = run("solve", course / "cursed.yaml")
    assert (result.exit_code, result.stdout, result.stderr.count("\n")) == (4, "", 1)
    assert "cursed.yaml: the tutor failed" in result.stderr
    assert "please report it" in result.stderr
    assert isinstance(run("solve", course / "cursed.yaml", env={"TUTOR_DEBUG": "1"}).exception, KeyError)


@pytest.mark.parametrize("command", ["manual", "worksheet", "export --format moodle"])
def test_with_keep_going_it_spoils_only_its_own_exercise(course, command):
    output = course.parent / "out.html"
    assert run(*command.split(), course, "-o", output).exit_code == 4
    assert not output.exists()
    result = run(*command.split(), course, "-o", output, "--keep-going")
    assert (result.exit_code, "cursed.yaml: the tutor failed" in result.stderr) == (0, True)
    assert "sound" in output.read_text()
    assert "cursed" not in output.read_text()


def children_of(process):
    return [
        int(each)
        for task in Path(f"/proc/{process.pid}/task").iterdir()
        for each in (task / "children").read_text().split()
    ]


def is_running(number):
    try:
        return ") Z " not in Path(f"/proc/{number}/stat").read_text()
    except OSError:
        return False


def soon(condition):
    for _ in range(600):
        if found := condition():
            return found
        time.sleep(0.05)
    pytest.fail("it did not come about")


@pytest.mark.skipif(sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="it needs /proc and workers")
@pytest.mark.parametrize(
    ("victim", "how"), [("command", signal.SIGTERM), ("command", signal.SIGKILL), ("worker", signal.SIGKILL)]
)
def test_no_worker_outlives_the_command(tmp_path, victim, how):
    command = [sys.executable, "-m", "tutor", "manual", "joints", "-o", tmp_path / "manual.html"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        workers = soon(lambda: len(found := children_of(process)) > 1 and found)
        os.kill(process.pid if victim == "command" else workers[0], how)
        said = process.communicate(timeout=60)[1]
    soon(lambda: not any(map(is_running, workers)))
    assert process.returncode != 0
    assert "Traceback" not in said
    assert ("was killed" in said) == (victim == "worker")
    assert not list(tmp_path.iterdir())


@pytest.mark.skipif(sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="it needs forked workers")
def test_a_worker_that_is_ended_as_it_starts_gives_no_traceback(tmp_path):
    script = (
        "import multiprocessing, os, runpy, signal; multiprocessing.set_start_method('fork');"
        "os.register_at_fork(after_in_child=lambda: signal.raise_signal(signal.SIGTERM));"
        "runpy.run_module('tutor', run_name='__main__')"
    )
    command = [sys.executable, "-c", script, "manual", "joints", "-o", tmp_path / "manual.html"]
    said = subprocess.run(command, capture_output=True, text=True, timeout=60).stderr
    assert "was killed" in said
    assert "Traceback" not in said


def test_slow_work_shows_the_time_on_a_terminal_and_nowhere_else(capsys, monkeypatch):
    monkeypatch.setattr(terminal, "PATIENCE", 0.01)
    with terminal.showing_the_time():
        time.sleep(0.05)
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    with terminal.showing_the_time():
        soon(lambda: "Working: " in capsys.readouterr().err)
        terminal.note("a note")
    assert " \ra note\n" in capsys.readouterr().err


def test_a_terminal_is_given_text_and_a_pipe_bytes(monkeypatch):
    written = []
    monkeypatch.setattr(terminal.click, "echo", lambda message, **_: written.append(message))
    for is_a_terminal in (True, False):
        monkeypatch.setattr(sys.stdout, "isatty", lambda answer=is_a_terminal: answer)
        terminal.show("ΣF")
    assert written == ["ΣF", "ΣF".encode()]
