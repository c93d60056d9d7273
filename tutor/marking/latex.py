"""LaTeX as the plain text that a student would type. It is only rewritten, never run."""

import re

from tutor.maths.latex_text import GREEK

DEEPEST = 20

_PLAIN = {
    "Σ": "sum Sigma varSigma", "×": "times cdot ast bullet", "/": "div", "°": "circ degree textdegree",
    "=": "approx simeq cong equiv doteq", "≠": "ne neq", "≤": "le leq leqslant", "≥": "ge geq geqslant",
    " ⇒ ": "Rightarrow implies Longrightarrow therefore because iff Leftrightarrow longrightarrow leadsto",
    "→": "rightarrow to", "←": "leftarrow gets longleftarrow", "↑": "uparrow", "↓": "downarrow", "↗": "nearrow",
    "↖": "nwarrow", "↘": "searrow", "↙": "swarrow", "↺": "circlearrowleft curvearrowleft", "✓": "checkmark",
    "↻": "circlearrowright curvearrowright", "∠": "angle measuredangle", " triangle ": "triangle bigtriangleup",
    "...": "dots ldots cdots dotsc", "   ": "quad qquad hfill", "θ": "vartheta", "φ": "varphi", "√": "surd",
    "|": "vert lvert rvert mid", "±": "pm", " is perpendicular to ": "perp", "'": "prime", "<": "lt", ">": "gt",
    "∂": "partial", "l": "ell", "-": "textendash textminus", "*": "star", "Δ": "varDelta",
    "": "left right big Big bigg Bigg bigl bigr Bigl Bigr displaystyle textstyle limits nonumber notag hline toprule "
    "midrule bottomrule scriptstyle mathstrut thinspace enspace sl sf tt small large Large nolimits "
    "item noindent centering rm bf it par newline medskip bigskip smallskip",
}  # fmt: skip
_SYMBOLS = GREEK | {name: plain for plain, names in _PLAIN.items() for name in names.split()}
_FUNCTION = re.compile(r"(arc)?(sin|cos|tan|cot|sec|csc)|max|min")
_WORDS = {"text", "textbf", "textit", "textrm", "mbox", "emph", "section", "subsection", "paragraph", "intertext"}
_WRAPPERS = {
    "mathrm", "mathbf", "mathit", "mathsf", "boldsymbol", "bm", "operatorname", "boxed", "fbox", "underline",
    "overline", "bar", "mathbb", "mathtt", "texttt", "textsf", "textnormal", "widehat", "tilde", "underbrace", "mathop",
    "vec", "hat", "overrightarrow", "cancel", "si", "unit", "num", "mathcal",
}  # fmt: skip
_UNSEEN = {"cline", "label", "hspace", "vspace", "color", "phantom", "textcolor", "end", "usepackage", "documentclass"}
_COMMAND = re.compile(r"\\([A-Za-z]+)\*?|\\(.?)", re.DOTALL)


def plain_text(source: str) -> str:
    if "$" in source or "\\" in source or re.search(r"[_^] ?\{|\w & [-+\w]+ & ", source):
        source = (
            _closed_up(source).replace("&", "" if "=" in source or "\\approx" in source else " | ").replace("~", " ")
        )
    source = re.sub(r"^(\s*)[-+] (?=\$)", r"\1", source)
    return _Reader(source.replace("$", "").replace("{,}", ",")).until_closed(0)


def _closed_up(source: str) -> str:
    """Recognisers space out the letters of a name, and some put a space between every two characters."""

    def names(maths: re.Match[str]) -> str:
        return re.sub(r"\b([A-Z]) (?=[A-Z]\b(?!\)))", r"\1", maths[0])

    source = re.sub(r"\$[^$]+\$|\\\(.+?\\\)|\\\[.+?\\\]|^[^&]*(?=&)", names, source)
    if re.search(r"(?:[_^]|\\frac|\\sqrt|\\mathrm) \{ ", source):
        source = re.sub(r"(?<=\d) \. (?=\d)", ".", source)
        source = re.sub(r"(?<!\d\d)(?<![_^])(?<=\d) (?=\d(?!\d))", "", source)
        source = re.sub(r"(?<=\{ )(?:~ )?(?:[a-z] ){2,}(?=\})", lambda word: word[0].replace(" ", ""), source)
        source = re.sub(r"\( ([TC]) \)", r"(\1)", source)
    return re.sub(r" *([_^]) *(?=\{)", r"\1", source)


class _Reader:
    def __init__(self, source: str) -> None:
        self.source, self.at = source, 0

    def until_closed(self, depth: int) -> str:
        pieces = []
        while self.at < len(self.source):
            if self.source[self.at] == "}" and depth:
                self.at += 1
                break
            pieces.append(self._piece(depth))
        return "".join(pieces)

    def _piece(self, depth: int) -> str:
        character = self.source[self.at]
        if depth > DEEPEST:
            self.at = len(self.source)
            return "\\"
        if character == "\\":
            return self._command(depth)
        self.at += 1
        if character == "{":
            inner = self.until_closed(depth + 1)
            return f"({inner})" if re.search(r"\w.*[-+].*\w", inner) and "=" not in inner else inner
        if character in "_^" and self.source[self.at :].lstrip()[:1] in ("{", "\\"):
            inner = self._argument(depth).strip()
            if character == "_":
                return "_" + re.sub(r"[\s()]", "", inner).replace(",", "_") + "\u200a" if inner else ""
            return inner if inner in ("°", "'", "") else f"^({inner})"
        return character

    def _argument(self, depth: int) -> str:
        while self.source[self.at : self.at + 1] == " ":
            self.at += 1
        if self.source[self.at : self.at + 1] == "{":
            self.at += 1
            return self.until_closed(depth + 1)
        return self._piece(depth + 1) if self.at < len(self.source) else ""

    def _command(self, depth: int) -> str:
        match = _COMMAND.match(self.source, self.at)
        assert match
        self.at, name = match.end(), match[1]
        if not name:
            escapes = {"\\": " ; ", "{": "(", "}": ")"} | dict.fromkeys(",;: ", " ") | dict.fromkeys("!()[]", "")
            return escapes.get(match[2], match[2])
        if name in ("left", "right") and self.source[self.at : self.at + 1] == ".":
            self.at += 1
        if name in _SYMBOLS:
            return _SYMBOLS[name] + "\u200a" * (name in GREEK and self.source[self.at : self.at + 1] == "\\")
        if _FUNCTION.fullmatch(name):
            return f" {name}"
        if name not in _WORDS | _WRAPPERS | _UNSEEN and not re.fullmatch(_TAKING_ARGUMENTS, name):
            return f"\\{name}"
        first = self._argument(depth)
        if name in _WORDS:
            return f" {first} "
        if name in _WRAPPERS:
            return first
        if name.endswith("frac"):
            return f"({_grouped(first)}/{_grouped(self._argument(depth))})"
        if name == "multicolumn":
            self._argument(depth)
            return self._argument(depth)
        if name in ("overset", "underset", "stackrel", "SI", "qty"):
            return f"{first} {self._argument(depth)}"
        if name == "begin" and first in ("array", "tabular"):
            self._argument(depth)
        marks = {"sqrt": f"√({first})", "tag": f"   ({first})", "textcircled": f"   ({first})", "ang": f"{first}°"}
        return (marks | {"xrightarrow": " ⇒ "}).get(name, "")


_TAKING_ARGUMENTS = (
    r"[dtcs]?frac|sqrt|tag|textcircled|ang|begin|(over|under)set|stackrel|SI|qty|xrightarrow|multicolumn"
)


def _grouped(text: str) -> str:
    return text.strip() if re.fullmatch(r"\s*([\d.]+|[^\W\d])\s*", text) else f"({text})"
