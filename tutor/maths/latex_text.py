"""Any text as LaTeX that pdflatex sets literally, with only the fonts that every installation has."""

import unicodedata

_SMALL = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi psi"
_CAPITAL = "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"

GREEK = {
    name: unicodedata.lookup(f"GREEK {'CAPITAL' if name.istitle() else 'SMALL'} LETTER {name.replace('mb', 'm')}")
    for name in f"{_SMALL} omega {_CAPITAL}".split()
}

_IN_MATHS = {letter: "\\" + name for name, letter in GREEK.items()} | {
    "<": "<", ">": ">", "|": "|", "\\": r"\backslash", "{": r"\{", "}": r"\}", "−": "-", "×": r"\times",
    "·": r"\cdot", "°": r"{}^{\circ}", "√": r"\surd", "≈": r"\approx", "≤": r"\le", "≥": r"\ge", "≠": r"\ne",
    "±": r"\pm", "÷": r"\div", "∑": r"\Sigma", "µ": r"\mu", "′": "{}'", "²": "{}^2", "³": "{}^3", "∠": r"\angle",
    "→": r"\rightarrow", "←": r"\leftarrow", "↑": r"\uparrow", "↓": r"\downarrow", "↗": r"\nearrow",
    "↖": r"\nwarrow", "↘": r"\searrow", "↙": r"\swarrow", "↺": r"\circlearrowleft", "↻": r"\circlearrowright",
    "✓": r"\checkmark", "∴": r"\therefore", "½": r"\frac12", "¼": r"\frac14", "¾": r"\frac34", "•": r"\bullet",
    "∂": r"\partial", "§": r"\mathsection", "£": r"\mathsterling", "ς": r"\varsigma",
}  # fmt: skip
_IN_TEXT = {
    "%": r"\%", "&": r"\&", "#": r"\#", "_": r"\_", "$": r"{\upshape\char36}", "^": r"\^{}", "~": r"\~{}",
    '"': "''", "`": "{`}", "[": "{[}", "]": "{]}", "“": "``", "”": "''", "‘": "`", "’": "'", "–": "--", "—": "---",
    "…": r"\ldots{}", "\u00a0": "~", "ß": r"\ss{}", "æ": r"\ae{}", "Æ": r"\AE{}", "ø": r"\o{}", "Ø": r"\O{}",
    "œ": r"\oe{}", "Œ": r"\OE{}", "ł": r"\l{}", "Ł": r"\L{}", "ı": r"\i{}", "¡": "!`", "¿": "?`", "\n": "\n",
} | dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))  # fmt: skip
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327", "`'^~=u.\"rHvdc", strict=True))  # noqa: E501  # fmt: skip


def latex_text(text: str) -> str:
    return "".join(map(_character, unicodedata.normalize("NFC", text)))


def _character(character: str) -> str:
    if character in _IN_MATHS:
        return f"${_IN_MATHS[character]}$"
    if character in _IN_TEXT:
        return _IN_TEXT[character]
    if character.isspace():
        return " "
    if character.isascii() and character.isprintable():
        return character
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and marks and all(mark in _ACCENTS for mark in marks):
        for mark in marks:
            letter = f"\\{_ACCENTS[mark]}{{{letter}}}"
        return letter
    return f"{{[U+{ord(character):04X}]}}"
