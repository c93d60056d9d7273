import json
import subprocess
import sys

import pytest
from click.testing import CliRunner

import tutor
from tests.support import EXPECTED, TRIANGLE
from tutor.cli import main


def run(*arguments, **options):
    return CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False, **options)


def test_solve_writes_text_to_the_terminal():
    result = run("solve", "double-scissor")
    assert result.exit_code == 0
    assert "F_BD = −2√5 P/3 = 1.49P (C)" in result.stdout


@pytest.mark.parametrize(
    ("ending", "start"),
    [("pdf", b"%PDF"), ("html", b"<!DOCTYPE"), ("tex", b"\\documentclass"), ("md", b"# "), ("json", b"{")],
)
def test_the_ending_gives_the_format(tmp_path, ending, start):
    output = tmp_path / f"solution.{ending}"
    assert run("solve", "right-triangle", "-o", output).exit_code == 0
    assert output.read_bytes().lstrip().startswith(start)


def test_options():
    result = run("solve", "double-scissor", "--set", "P=3", "--find", "FB", "--digits", "4", "--format", "json")
    answers = json.loads(result.stdout)["answers"]
    assert answers["F_BF"]["text"] == "4.243 kN (T)"
    assert "F_AB" not in answers
    assert "ΣV = 0" in run("solve", "right-triangle", "--notation", "HV").stdout


def test_bad_input_leaves_the_output_alone(tmp_path):
    exercise, output = tmp_path / "roof.yaml", tmp_path / "solution.html"
    exercise.write_text(TRIANGLE.replace("roller", "wheel"))
    output.write_text("earlier")
    result = run("solve", exercise, "-o", output)
    assert (result.exit_code, output.read_text()) == (2, "earlier")
    assert result.stderr.startswith(f"{exercise}:6: ")


def test_the_exercise_is_never_overwritten(tmp_path):
    (exercise := tmp_path / "roof.json").write_text(TRIANGLE)
    assert run("solve", exercise, "-o", exercise).exit_code == 2
    assert exercise.read_text() == TRIANGLE


def test_an_unstable_truss_is_explained_with_status_3():
    result = run("solve", "open-square")
    assert result.exit_code == 3
    assert "unstable" in result.stdout


def test_list_names_every_bundled_exercise():
    assert {line.split()[0] for line in run("list").stdout.splitlines()} == {name.split("/")[1] for name in EXPECTED}


@pytest.mark.parametrize("argument", ["list", "--help"])
def test_quick_commands_import_nothing_heavy(argument):
    done = subprocess.run([sys.executable, "-X", "importtime", "-m", "tutor", argument], capture_output=True, text=True)
    assert done.returncode == 0
    assert "click" in done.stderr
    assert "sympy" not in done.stderr
    assert "weasyprint" not in done.stderr


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("new pratt -o p.pdf", "end its name in .yaml"),
        ("solve rof", "did you mean 'roof.yaml'"),
        ("solve roof.yaml --variant AAAA-1 --variant BBBB-2", "give one code"),
    ],
)
def test_everyday_mistakes(arguments, said, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "roof.yaml").write_text(TRIANGLE)
    done = CliRunner().invoke(main, arguments.split())
    assert done.exit_code == 2
    assert said in done.stderr


def test_a_manual_notes_an_unstable_exercise(tmp_path):
    done = CliRunner().invoke(main, ["manual", "open-square", "crane", "-o", str(tmp_path / "m.md")])
    assert (done.exit_code, done.stderr.count("unstable")) == (0, 1)


@pytest.mark.parametrize("function", [tutor.solve, tutor.render, lambda path: tutor.check(path, "")])
def test_a_path_in_place_of_an_exercise_says_what_is_wanted(function):
    with pytest.raises(TypeError, match="not a str"):
        function("roof.yaml")
