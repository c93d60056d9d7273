"""Model-labelled hand workings, from tests/marking/workings/*.txt.

`=== EXERCISE: title` starts a working. A line may end in a label, such as ⟦wrong:sign|arithmetic⟧, ⟦carried⟧ or
⟦note|correct⟧. With no label, a line that has an equals sign must be correct, and any other correct or a note.
A last line ⟦missing F_AB F_BC⟧ lists what the working never finds.

To list the disagreements in some files: python -m tests.support.workings FILE...
"""

import re
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import tutor

FOLDER = Path(__file__).parents[1] / "marking" / "workings"
_load = cache(tutor.load)


@dataclass
class Working:
    title: str
    exercise: str
    lines: list
    labels: list
    missing: list | None

    def disagreements(self):
        marking = tutor.check(_load(self.exercise), "\n".join(self.lines))
        for mark in marking.lines:
            label = self.labels[mark.line - 1] or ("correct" if "=" in mark.text else "correct|note")
            statuses, _, mistakes = label.partition(":")
            named = mark.status != "wrong" or not mistakes or mark.mistake in mistakes.split("|")
            if mark.status not in statuses.split("|") or not named:
                got = f"{mark.status}:{mark.mistake} {mark.message}"
                yield f"line {mark.line} `{mark.text}` should be {label}, but is {got}"
        if self.missing is not None and sorted(marking.missing) != sorted(self.missing):
            yield f"missing should be {self.missing}, but is {marking.missing}"


def workings_in(path):
    pieces = re.split(r"^=== ([\w-]+): (.*)\n", Path(path).read_text(), flags=re.MULTILINE)
    for exercise, title, text in zip(pieces[1::3], pieces[2::3], pieces[3::3], strict=True):
        missing = re.search(r"^⟦missing(.*)⟧", text, re.MULTILINE)
        parts = [re.fullmatch(r"(.*?)(?: ?⟦(.*)⟧)?", line) for line in text.split("\n")]
        lines, labels = ([part[group] for part in parts] for group in (1, 2))
        yield Working(f"{Path(path).stem}: {title}", exercise, lines, labels, missing and missing[1].split())


if __name__ == "__main__":
    for working in (each for path in sys.argv[1:] for each in workings_in(path)):
        for fault in working.disagreements():
            print(f"{working.exercise}, {working.title}: {fault}")
