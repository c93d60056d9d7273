"""Lines with no force in them: the writer's own names, geometry, and plain arithmetic."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from math import cos, degrees, isclose, isfinite, radians, sin

from tutor.marking.findings import CARRIED, CORRECT, NOTE, Finding, wrong
from tutor.marking.grammar import bare
from tutor.marking.ledger import Definition, Ledger
from tutor.marking.meanings import Kind, Meaning, spelling
from tutor.marking.relations import Calculator, Reading, Relation, is_stated
from tutor.marking.repairs import shown
from tutor.marking.spans import Span
from tutor.marking.statements import Side
from tutor.maths import tree
from tutor.maths.latex_text import GREEK
from tutor.maths.tree import Call, Expr, Measure, Name
from tutor.maths.units import FORCE, LENGTH, UNITS


def kind_stated(expr: Expr) -> Kind | None:
    """What the unit at the end of an expression makes it."""
    while not isinstance(expr, Measure):
        match expr:
            case tree.Minus(inner) | tree.Brackets(inner) | tree.Sum((*_, inner)):
                expr = inner
            case tree.Product(factors) if all(
                isinstance(factor, Name) or kind_stated(factor) is None for factor in factors[:-1]
            ):
                expr = factors[-1]
            case Call(function, _):
                return "angle" if function in ("asin", "acos", "atan") else None
            case _:
                return None
    if expr.unit not in UNITS:
        is_moment = re.fullmatch(r"(k?N|lb|kip)·\w+|ft·lb", expr.unit)
        return "angle" if expr.unit in ("°", "rad") else "moment" if is_moment else None
    return "length" if UNITS[expr.unit][1] == LENGTH else "force" if UNITS[expr.unit][1] == FORCE else None


def without_running_totals(sides: Sequence[Side], ledger: Ledger) -> list[Side]:
    """In `F = 10 + 5 = 15 × 5/4`, as on a calculator, the first sum is only the start of the next."""
    calculate = Calculator(ledger.yardsticks, Reading({}), {})

    def runs_on(side: Side, after: Side) -> bool:
        if tree.names_in(side.expr) or tree.names_in(after.expr) or is_stated(side.expr) or side.sense:
            return False
        first = next((node for node in tree.walk(after.expr) if isinstance(node, tree.Digits)), None)
        total, whole = calculate(side.expr), calculate(after.expr).size()
        is_start = first and not is_stated(after.expr) and total.meets(calculate(first, stated=True))
        return bool(is_start and not total.size().widened(0.02 * whole.value).meets(whole))

    return [*sides[:1], *(side for side, after in pairwise(sides[1:]) if not runs_on(side, after)), *sides[1:][-1:]]


def follows_from(relation: Relation, previous: Expr, values: Calculator) -> bool:
    """Whether the right side is what the side before it comes to."""
    stated = replace(values, loosely=True)(relation.right, stated=True)
    return values(previous).meets(stated)


def judged(
    relations: Sequence[Relation], previous: Calculator | None, last: Expr, sound: bool, ledger: Ledger
) -> Finding:
    """An equation between plain quantities that is not true as it stands. `last` is the side before, if any."""
    relation = relations[0]
    meaning = relation.reading.names[relation.left.name][0] if isinstance(relation.left, Name) else None
    if previous and any(
        follows_from(each, last, replace(previous, reading=_both(each, previous))) for each in relations
    ):
        finding = CORRECT if sound else CARRIED
    elif ledger.yardsticks.mistaken and any(_uses_a_mistaken_size(each, meaning, ledger) for each in relations):
        finding = CARRIED
    else:
        source = last if previous else relation.left
        calculate = replace(relation.calculator(ledger.values), reading=_both(relation, previous))
        should = shown(calculate(source).value, relation.right, ledger)
        if follows_from(relation, source, replace(calculate, radians=True)):
            # An angle in radians is sound, if it is used as one.
            finding = (
                CORRECT
                if kind_stated(source) == "angle" and not kind_stated(relation.right)
                else wrong("radians", term=source)
            )
        elif meaning and not previous and meaning.kind != "count":
            code = f"geometry-{meaning.kind}" if meaning.kind in ("angle", "length") else "given"
            finding = wrong(code, name=relation.left, should=should)
        else:
            finding = wrong("arithmetic", term=relation.right, should=should)
    if meaning:
        value = relation.calculator(ledger.values)(relation.right).value * relation.reading.scale(meaning)
        note_size(value, meaning.factor.value, meaning.kind, finding.status == "correct", ledger)
    return finding


def _uses_a_mistaken_size(relation: Relation, meaning: Meaning | None, ledger: Ledger) -> bool:
    written = relation.calculator(ledger.values, True)(relation.right, stated=True)
    own = (size for size, true in ledger.yardsticks.mistaken if meaning and meaning.factor.holds(true))
    return relation.holds(ledger.values, mending=True) or any(map(written.widened(1e-3 * written.value).holds, own))


def _both(relation: Relation, previous: Calculator | None) -> Reading:
    return replace(relation.reading, names={**(previous.reading.names if previous else {}), **relation.reading.names})


def restate(relation: Relation, right: Expr, sound: bool, ledger: Ledger, line: int) -> None:
    """From here on, the writer's own name stands for their rounding of it, or for their wrong value."""
    left = relation.left
    if isinstance(left, Call) and left.function in ("sin", "cos", "tan"):
        right = Call(f"a{left.function}", right)
        left = left.argument
    if not isinstance(left, Name):
        return
    meaning = relation.reading.names[left.name][0]
    is_described = meaning.kind == "angle" and left.name[0] != "∠"
    own = ledger.own.get(spelling(left.name), Definition((meaning,), line, True) if is_described else None)
    value = relation.calculator(ledger.values)(right).scaled(relation.reading.scale(meaning))
    if not own or not isfinite(value.value):
        return
    if meaning.kind == "angle" and sound and not value.widened(1).meets(meaning.factor):
        value = value.scaled(degrees(1))
    factor = (
        value.reaching(*meaning.factor) if sound and isclose(value.value, meaning.factor.value, rel_tol=0.5) else value
    )
    ledger.own[spelling(left.name)] = replace(
        own, meanings=(replace(meaning, factor=factor, tainted=meaning.tainted or not sound),)
    )


def take_complement(relation: Relation, ledger: Ledger) -> None:
    """A sine for a cosine may mean that the writer's own angle is from the other axis, so later uses may follow it."""
    for name, (meaning, _) in relation.reading.names.items():
        if meaning.kind == "angle" and (own := ledger.own.get(spelling(name))):
            ledger.own[spelling(name)] = replace(own, meanings=(replace(meaning, tainted=True),))
            ledger.yardsticks.mistaken += ((meaning.factor.value, 90 - meaning.factor.value),)


def note_size(written: float, true: float, kind: Kind, sound: bool, ledger: Ledger) -> None:
    """So that later lines which use the writer's length or angle are judged by what it stands for."""
    sticks = ledger.yardsticks
    if not isfinite(written):
        return
    if sound:
        if isclose(written, true, rel_tol=0.05):
            (sticks.angles if kind == "angle" else sticks.sizes).add(written, true)
        return
    ratios = [(f(radians(written)), f(radians(true))) for f in (sin, cos)] if kind == "angle" else []
    sticks.mistaken += ((written, true), *ratios)


def define(name: str, relation: Relation, kind: Kind | None, ledger: Ledger, line: int) -> Finding | None:
    """Give the writer's own name the value that makes the equation true. None if there is no such value."""
    left, right = bare(relation.left), relation.right
    if isinstance(right, Name) and left == Name(name) and relation.reading.names[right.name][0].keys:
        ledger.own[spelling(name)] = Definition((relation.reading.names[right.name][0],), line, True)
        return NOTE
    turned = any(isinstance(n, Call) and n.function != "sqrt" and Name(name) in tree.walk(n) for n in tree.walk(left))
    is_greek = spelling(name)[0] in GREEK.values() and not (ledger.facts.systems.count and spelling(name)[0] in "δΔΣ")
    kind = "angle" if turned or (kind is None and is_greek) else kind or "plain"
    calculate = Calculator(ledger.yardsticks, relation.reading, ledger.values, looks_up=False)
    if left == Name(name) and name not in tree.names_in(right):
        value = calculate(right, angle=kind == "angle")
    elif (
        isinstance(left, Call)
        and left.function in ("sin", "cos", "tan")
        and left.argument == Name(name)
        and name not in tree.names_in(right)
    ):
        value = calculate(Call(f"a{left.function}", right))
    else:
        value = Span.at(_root(lambda trial: _with(relation, name, trial).residual(ledger.values).value))
    if not isfinite(value.value):
        return None
    known = ledger.yardsticks.angles if kind == "angle" else ledger.yardsticks.sizes
    rounding = (
        replace(calculate, loosely=True)(right, True, kind == "angle")
        if left == Name(name) and is_stated(right)
        else value
    )
    scale = relation.reading.scale(Meaning(kind))
    value, rounding = value.scaled(scale), rounding.scaled(scale)
    near = [size for _, size in known.within(rounding.size().widened(1e-6 * abs(value.value)))]
    tainted = ledger.is_tainted(relation.keys)
    if kind == "force" and not near and is_stated(right):
        return None
    ledger.own[spelling(name)] = Definition((Meaning(kind, factor=value, tainted=tainted),), line, bool(near))
    return CARRIED if tainted else CORRECT if near or not is_stated(right) else NOTE


def _with(relation: Relation, name: str, value: float, kind: Kind = "plain") -> Relation:
    names = {**relation.reading.names, name: (Meaning(kind, factor=Span.at(value)), 1)}
    return replace(relation, reading=replace(relation.reading, names=names))


def _root(residual: Callable[[float], float]) -> float:
    """A root by the secant method: a positive one, if there is one."""
    roots = []
    for start in (1.0, 30.0, 1000.0):
        before, now = start, start * 1.1
        for _ in range(40):
            change = residual(now) - residual(before)
            if not change or not isfinite(change):
                break
            before, now = now, now - residual(now) * (now - before) / change
            if abs(now - before) <= 1e-11 * abs(now):
                roots.append(now)
                break
    return min(roots, key=lambda root: root < 0, default=float("nan"))


def blamed_definition(relations: Sequence[Relation], ledger: Ledger) -> tuple[int, Finding] | None:
    """A length or angle of the writer's that the structure lacks, where one that it has makes the equation true."""
    for name, (meaning, _) in relations[0].reading.names.items():
        definition = ledger.own.get(spelling(name))
        if not definition or definition.checked or meaning.keys or meaning.tainted or meaning.kind == "force":
            continue
        is_angle, value = meaning.kind == "angle", meaning.factor.value
        sizes = (ledger.facts.angles if is_angle else ledger.facts.lengths).within(Span.at(value / 2, value * 2))
        for _, true in sorted(sizes, key=lambda entry: abs(entry[1] - value))[:40]:
            trials = [_with(each, name, true, meaning.kind) for each in relations[:8]]
            if any(each.holds(ledger.facts.spans) or each.holds(ledger.values) for each in trials):
                ledger.own[spelling(name)] = replace(definition, meanings=(replace(meaning, tainted=True),))
                note_size(value, true, meaning.kind, False, ledger)
                code = "no-such-angle" if is_angle else "no-such-length"
                return definition.line, wrong(code, name=Name(name), should=shown(true, tree.NOUGHT, ledger))
    return None
