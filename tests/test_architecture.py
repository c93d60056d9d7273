"""Imports go only the way that the table in docs/architecture.md says."""

import ast
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
ROWS = re.findall(r"^\| `tutor/(\w+)/` \|.*\| (.*) \|$", (ROOT / "docs/architecture.md").read_text(), re.MULTILINE)
ALLOWED = {room: {room, *re.findall(r"`(\w+)`", others)} for room, others in ROWS}
# Results show themselves, which takes the templates; these import them only when asked to.
SHOWING = {"solving/steps.py", "marking/marking.py"}


def imported(path):
    tree = ast.parse(path.read_text())
    nodes = tree.body if path.relative_to(ROOT / "tutor").as_posix() in SHOWING else ast.walk(tree)
    for node in nodes:
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def test_the_table_lists_every_room():
    assert set(ALLOWED) == {path.parent.name for path in ROOT.glob("tutor/*/__init__.py")}


@pytest.mark.parametrize("room", ALLOWED)
def test_a_room_imports_only_what_it_may(room):
    names = {name for path in ROOT.glob(f"tutor/{room}/*.py") for name in imported(path)}
    assert {name.split(".")[1] for name in names if name.startswith("tutor.")} <= ALLOWED[room]
