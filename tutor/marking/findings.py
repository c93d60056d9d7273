"""What is found of a statement. Reasons are codes and facts; the templates word them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

from tutor.maths.tree import Call
from tutor.solving.steps import Reason
from tutor.statics.laws import Equation

Status = Literal["correct", "wrong", "carried", "note", "unread"]
SEVERITY: tuple[Status, ...] = ("note", "correct", "carried", "unread", "wrong")

# The kind of mistake that each reason names, where the two differ.
_MISTAKES = {
    "sign-in-algebra": "sign", "sign-of-result": "sign", "swap-in-algebra": "sin-cos", "no-such-angle": "angle",
    "geometry-angle": "angle", "unresolved": "angle", "mass": "units", "misread": "arithmetic", "no-arm": "moment-arm",
    "geometry-length": "length", "no-such-length": "length", "given": "value", "false": None, "false-result": None,
    "undetermined": "indeterminate", "incompatible": None, "false-sum": None, "not-least": None,
    "stretch-left-out": "value", "stretch-reversed": "sign", "term-left-out": "missing-force", "term-reversed": "sign",
    "term-stiffness": "value", "term-length": "length", "uncoupled": "missing-force", "sum-reversed": "sign",
    "unit-of-another-kind": "units", "resultant-size": "resultant", "resultant-place": "resultant",
    "resultant-whole": "resultant", "section-sign": "sign", "convention-changed": "sign", "section-sense": "sense",
    "section-arm": "moment-arm", "section-centroid": "moment-arm", "section-area": "resultant",
    "section-force": "value", "section-unit": "units",
    "section-missing": "missing-force", "section-extra": "extra-force", "false-section": None, "false-place": None,
    "component-sign": "sign", "component": "length", "not-unit": "arithmetic", "dummy-rate": None, "false-vector": None,
    "false-bearing": "angle", "false-line": None, "false-component": None,
    "extra-pull": "extra-force", "tight-side": "friction-sense", "other-end": "friction-sense", "not-first": "verdict",
    "wrap-in-degrees": "radians", "wrap": "angle", "opposite-angle": "angle", "length-for-stretch": "length",
    "weight-left-out": "missing-force", "drawn-length": None, "scaled-wrongly": "arithmetic",
    "rods-incompatible": None, "settlement-left-out": "value", "settlement-reversed": "sign",
    "false-ordinate": None, "ordinate-sign": "sign", "false-crossing": None, "false-area": None, "false-extreme": None,
    "other-position": "load-position", "not-governing": "load-position", "lane-everywhere": "load-position",
    "traffic-left-out": "missing-force", "not-symmetric": None, "section-not-the-peak": None, "section-formula": None,
}  # fmt: skip


# Repairs that fit only by design, and not by chance.
_TELLING = ("sign", "sin-cos", "radians", "mass", "no-arm", "sign-in-algebra", "swap-in-algebra", "resultant-size")


@dataclass(frozen=True)
class Finding:
    """`equation` is the one that a wrong line was meant to be."""

    status: Status
    reason: Reason | None = None
    equation: Equation | None = None

    @property
    def mistake(self) -> str | None:
        return _MISTAKES.get(self.reason.code, self.reason.code) if self.reason and self.status == "wrong" else None

    def with_facts(self, **facts: object) -> "Finding":
        assert self.reason
        return replace(self, reason=Reason(self.reason.code, {**self.reason.facts, **facts}))

    @property
    def is_pinned_down(self) -> bool:
        return self.reason is not None and self.reason.code in _TELLING

    @property
    def severity(self) -> tuple[int, bool]:
        return SEVERITY.index(self.status), self.reason is not None


NOTE, CORRECT, CARRIED = Finding("note"), Finding("correct"), Finding("carried", Reason("carried"))


def wrong(code: str, equation: Equation | None = None, **facts: object) -> Finding:
    if isinstance(term := facts.get("term"), Call) and term.function == "abs":  # ours, for a size with a sense
        facts["term"] = term.argument
    return Finding("wrong", Reason(code, facts), equation)


def worst(findings: Iterable[Finding]) -> Finding:
    return max(findings, key=lambda finding: finding.severity, default=NOTE)
