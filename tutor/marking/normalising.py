"""One spelling for each sign, whether a line came as Markdown, LaTeX, Unicode or plain typing."""

import html
import re
import unicodedata

from tutor.marking.latex import plain_text

_SIGNS = {
    "-": "−–‐‑‒﹣", " -- ": "—―", "×": "·⋅∙•∗✕✖⨯", "/": "÷∕⁄", "°": "º˚∘⁰", "Σ": "∑Ʃ⅀", "=": "≈≃≅≡≒",
    " ⇒ ": "⟹⟶∴∵⇔⇨➔➜⇛⟾", "↑": "⬆⇑⭡", "↓": "⬇⇓⭣", "←": "⬅⟵⭠", "→": "➡⭢", "↺": "⟲↶⤹", "↻": "⟳↷⤸", "∠": "∡∢⦟",
    "'": "′’‘", " ": "“”\"`\ufe0f", "θ": "ϑ", "φ": "ϕ", " triangle ": "△▵", "Δ": "∆", "✓": "✔☑✅", "≤": "⩽", "≥": "⩾",
}  # fmt: skip
_TABLE = {ord(sign): plain for plain, signs in _SIGNS.items() for sign in signs}
_RULES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"<-{2,}|<={2,}", " ; "),
        (r"={1,2}>|-{2,}>", " ⇒ "),
        (r"(?<!\+)->", "→"),
        (r"<-(?=\s*(\)|$|[,;]))", "←"),
        (r"<=", "≤"),
        (r">=", "≥"),
        (r"!=|=/=", "≠"),
        (r"~=|=~|:=|(?<!=)==(?!=)|(?<=\s)~(?=\s?-?\d)", "="),
        (r"(?<=\d)\s?\^\s?(?:[0oO]|\([0oO]\)|°)(?![\w.])|(?<=\d)o\b|(?<=\d)\s?deg(?:ree)?s?\b\.?", "°"),
        (r"\b(sin|cos|tan) ?-1(?![\d.°])", r"\1^(-1)"),
        (r"\bk N\b", "kN"),
        (r"_\((\w+)\)", r"_\1"),
    )
]
_STRUCK = r"(?:(?:crossed|struck|scribbled|scratched)[- ](?:out|through|off)|cancell?ed|deleted|ignore(?: this)?)"
_WITHDRAWN = re.compile(
    rf"~~(?=\S).*?\S~~|<(del|s)>.*?</\1>|\\sout\{{(?:[^{{}}]|\{{[^{{}}]*\}})*\}}|\[{_STRUCK}:[^\]]*\]"
    rf"|^\W*{_STRUCK} *[:)\]].*|^.*[(\[]{_STRUCK}[)\]]\W*$",
    re.IGNORECASE,
)


def normalised(line: str) -> str:
    text = re.sub(r"<sub>(\w+)</sub>", r"_\1", html.unescape(line) if re.search(r"&#?\w+;", line) else line)
    text = re.sub(r"</?(?:b|i|u|em|strong|br ?/?|p)>", " ", re.sub(r"<sup>([^<]+)</sup>", r"^(\1)", text))
    text = plain_text(_without_markdown(text))
    text = re.sub(r"⁻?[¹²³⁴-⁹][⁰¹²³⁴-⁹]*", lambda raised: f"^({_compatible(raised[0])})", text)
    text = re.sub(r"[₀-₉ₐ-ₜᵢ-ᵥ]+|ᵧ", lambda low: "_" + _compatible(low[0].replace("ᵧ", "y")), text)
    text = re.sub(r"(\d*)([¼-¾⅐-⅞])", lambda m: f"({m[1] + '+' if m[1] else ''}{_compatible(m[2])})", text)
    text = re.sub(r"[①-⑳]", lambda tag: f"   ({_compatible(tag[0])})", text)
    text = re.sub(r"^\s*•", "", text).translate(_TABLE).replace("\u200a", "\0")
    text = _compatible(text).translate(_TABLE)
    for pattern, replacement in _RULES:
        text = pattern.sub(replacement, text)
    # A subscript's closing brace parts it from a letter or digit that follows.
    return re.sub(r"\0(?=[^\W_])", " ", text).replace("\0", "").rstrip()


def _compatible(text: str) -> str:
    return unicodedata.normalize("NFKC", text)


def _without_markdown(text: str) -> str:
    text = _WITHDRAWN.sub(" ; ", text)
    text = re.sub(r"^\s*(?:#{1,6}\s|>+\s?|\*\s|```\w*)", "", text)
    text = re.sub(r"(?<=[\w)])\*\*(?=[\d(])(?!.*\*\*(?![\d(]))", "^", text).replace("**", "")
    text = re.sub(r"(?<![\w)*])\*([^\W\d][^*=]*?)(?<! )\*(?![\w(])", r"\1", text)
    return re.sub(r"(?<!\w)_{1,2}([^\W_][^_]*)_{1,2}(?!\w)", r"\1", text)
