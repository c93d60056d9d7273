"""The general formulas of virtual work, such as ΣnNL/AE and ∂U/∂P, which name no one member."""

import re

SUM = "Σ"  # the writer's own name for whatever such a formula comes to
SUM_IN_TEXT = "W_sum"  # which the lexer cannot take for a law

_FORMULA = re.compile(r"∂|\bd[UNF]\w*/d[A-Z]|(?:Σ|\b[Ss]um\b)(?![ _(]*(?:of|[Mm]))[^=]*L")


def without_formulas(text: str) -> str:
    """`δ = ΣnNL/AE = 4 mm` is `δ = 4 mm`, and a chain that opens with a formula defines the sum."""
    return "".join(map(_without, re.split(r"([,;:⇒] |\bso\b|\band\b)", text)))


def _without(clause: str) -> str:
    sides = clause.split("=")
    kept = [side for side in sides[1:] if not _FORMULA.search(side)]
    opens = bool(_FORMULA.search(sides[0]))
    if len(sides) == 1 or (len(kept) == len(sides) - 1 and not opens):
        return clause
    return "=".join([f" {SUM_IN_TEXT} " if opens else sides[0], *kept]) if kept else ""
