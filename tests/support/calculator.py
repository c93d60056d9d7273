"""Evaluates a line of the text solution as a reader with a calculator would, through Python's own arithmetic."""

import math
import re

_FUNCTIONS = {
    "sqrt": math.sqrt,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
}
_GREEK = {"θ": "theta", "α": "alpha", "β": "beta"}


def terms_of(text, values):
    """The value of each term of a sum."""
    names = "|".join(sorted(map(re.escape, values), key=len, reverse=True)) or "$^"
    text = text.replace("−", "-").replace("°", "").replace("²", "^2").replace("³", "^3")
    text = re.sub("|".join(_GREEK), lambda match: _GREEK[match[0]], text)
    text = re.sub(r" (kN|N|lb|kip|mm|m|ft|in)\b", "", text)
    atom = rf"[\d.]+|{names}"
    text = re.sub(rf"(√|sin |cos |tan )({atom})", r"\1(\2)", text).replace("√", "sqrt")
    tokens = re.findall(rf"sqrt|sin|cos|tan|{atom}|\S", text)
    terms, depth, previous = [""], 0, "("
    for token in tokens:
        if token in "+-" and not depth and terms[-1]:
            terms.append("")
        elif previous not in (*"+-/^(", *_FUNCTIONS) and token not in "+-/^)":
            terms[-1] += "*"
        terms[-1] += f"({values[token]!r})" if token in values else token.replace("^", "**")
        depth += (token == "(") - (token == ")")
        previous = token
    return [eval(term, {"__builtins__": {}}, _FUNCTIONS) for term in terms]
