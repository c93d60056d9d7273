"""An exercise's title and statement, kept true when its numbers change."""

import re
from collections.abc import Mapping

from tutor.maths.number import Number
from tutor.maths.printing import as_text
from tutor.maths.writing import readably

_NUMBER = r"(?<![\w.])\d[\d.,]*[- ]?"
_LOAD = rf"{_NUMBER}(?:[kKM]?N|lbf?|kip|kg|tonne|(?:kilo)?newton|pound|kilogram)s?(?:[/·.]?(?:mm|m|ft|in))?\b"
_SIZE = rf"{_NUMBER}(?:(?:[cm]?m|ft|in|met(?:re|er)s?|feet|foot|inch(?:es)?|degrees?)\b|°)"


def with_values_in(text: str, given: Mapping[str, Number]) -> str:
    """`{Q}` stands for the value of Q. All other braces stay as they are."""
    return re.sub(r"\{(\w+)\}", lambda m: as_text(readably(given[m[1]], 4)) if m[1] in given else m[0], text)


def stale(loads_vary: bool, shape_varies: bool) -> re.Pattern[str]:
    """The quantities that a variant may have made untrue, each with a space after it."""
    return re.compile(f"(?:{'|'.join([*[_LOAD] * loads_vary, *[_SIZE] * shape_varies])}) ?")
