"""Naming the slip in an equation of equilibrium, by laying it term by term against the true one."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from math import acos, cos, degrees, isclose, isfinite, sin, sqrt

from tutor.marking.asides import note_size
from tutor.marking.facts import Balance, size_of
from tutor.marking.findings import Finding, wrong
from tutor.marking.following import balances_for, bodies_for
from tutor.marking.ledger import Ledger
from tutor.marking.relations import Relation
from tutor.marking.rounding import as_rounded
from tutor.marking.spans import ONE, Span, total
from tutor.marking.terms import arrangements
from tutor.maths import tree
from tutor.maths.tree import Call, Digits, Expr
from tutor.statics.laws import Moments
from tutor.statics.structure import Force

NEAR = 0.012  # two ratios closer than this are the same
UNIT_FACTORS = (1000, 100, 12)
# How strongly each repair speaks for itself: some would fit almost any number, and others only by design.
_WEIGHTS = {
    "sign": 3, "sin-cos": 3, "radians": 3, "mass": 3, "units": 2.5, "missing-force": 2.5, "unresolved": 2.2,
    "no-arm": 2, "extra-force": 2, "angle": 1.5, "moment-arm": 1.4, "misread": 0,
}  # fmt: skip


@dataclass(frozen=True)
class _Term:
    """A written term: a coefficient of the force `key`, or with no key, a number."""

    expr: Expr
    key: str | None
    value: Span


@dataclass(frozen=True)
class _Fault:
    code: str
    force: Force | None
    term: Expr | None = None


def compared(relations: Sequence[Relation], ledger: Ledger) -> tuple[Finding, list[Relation]] | None:
    """The likeliest single slip, and the readings of the equation under which it is that."""
    law, scored = ledger.law, []
    bodies = bodies_for(relations[0].keys, ledger)
    written = [(relation, terms) for relation in relations[:8] for terms in _written(relation, ledger.values)]
    for place, body in enumerate(bodies):
        is_headed = any(body.inside == each.inside for each in ledger.scope.bodies)
        for order, balance in enumerate(balances_for(body, ledger)):
            own = balance.equation.law
            kind = "M" if isinstance(own, Moments) else own.axis
            named = bool(law and law.kind == kind and (not law.centre or law.centre == getattr(own, "joint", None)))
            prior = 4 * named + 2 * is_headed - 0.05 * place - 0.02 * order - 0.8 * (kind == "n")
            if len(set(relations[0].keys) - set(balance.keys)) > 1:
                continue
            for rank, (relation, terms) in enumerate(written):
                for score, fault in _Comparison(terms, balance, relation, ledger).explanations():
                    scored.append((score + prior - 0.01 * rank, fault, balance, relation))
    if not scored:
        return None
    best, fault, balance, _ = max(scored, key=lambda entry: entry[0])
    fitting = [entry[3] for entry in sorted(scored, key=lambda entry: -entry[0]) if entry[0] > best - 0.2]
    if fault.code == "angle":
        _note_angle(fault, ledger)
    if fault.code == "mass":
        _note_masses(ledger)
    code = "not-reversed" if fault.code == "sign" and _is_from_another_part(fault.force, ledger) else fault.code
    return wrong(code, balance.equation, force=fault.force, term=fault.term), list(dict.fromkeys(fitting))


def _note_angle(fault: _Fault, ledger: Ledger) -> None:
    """So that using the same wrong angle again is no second slip."""
    calls = [node for node in tree.walk(fault.term or tree.NOUGHT) if isinstance(node, Call)]
    written = [node for call in calls if call.function in ("sin", "cos") for node in tree.walk(call)]
    angles = [float(node.text) for node in written if isinstance(node, Digits)]
    if fault.force and len(angles) == 1:
        angle = angles[0]
        slope = degrees(acos(min(1, abs(fault.force.direction.floats[0]))))
        note_size(angle, min(slope, 90 - slope, key=lambda true: abs(true - angle)), "angle", False, ledger)


def _note_masses(ledger: Ledger) -> None:
    """So that using masses as weights again, singly or all together, is no second slip."""
    newton = float(ledger.facts.exercise.units.size_of("N"))
    weights = ledger.facts.structure.weights
    masses = [float(weight.mass) for weight in weights]
    for mass in (*masses, sum(masses)):
        note_size(mass, mass * float(weights[0].gravity) * newton, "force", False, ledger)


def _is_from_another_part(force: Force | None, ledger: Ledger) -> bool:
    belief = ledger.beliefs.get(force.name) if force and force.kind == "pin" else None
    return belief is not None and belief.scope != ledger.scope.number


def _written(relation: Relation, values: Mapping[str, Span]) -> Iterator[list[_Term]]:
    right = relation.right
    rights = (
        [right.argument, tree.Minus(right.argument)] if isinstance(right, Call) and right.function == "abs" else [right]
    )
    for side in rights:
        if side is not right and relation.calculator(values)(side).value < 0:
            continue
        for arrangement in arrangements(relation.left, side):
            terms = []
            for sign, expr in arrangement:
                keys = [key for name in tree.names_in(expr) for key in relation.reading.names[name][0].keys]
                if len(keys) > 1:
                    break
                value = relation.calculator(dict.fromkeys(keys, ONE), loosely=True)(expr).scaled(sign)
                if not isfinite(value.high - value.low):
                    break
                terms.append(_Term(expr, keys[0] if keys else None, value))
            else:
                yield terms


class _Comparison:
    def __init__(self, terms: Sequence[_Term], balance: Balance, relation: Relation, ledger: Ledger) -> None:
        self.balance, self.relation, self.ledger = balance, relation, ledger
        self.law = balance.equation.law
        self.numbers = [term for term in terms if not term.key and term.value.value]
        self.named: dict[str, _Term] = {}
        for term in terms:
            if term.key:
                earlier = self.named.get(term.key)
                both = earlier and _Term(tree.Sum((earlier.expr, term.expr)), term.key, earlier.value.plus(term.value))
                self.named[term.key] = both or term
        self.forces = {force.name: force for force in balance.equation.body.named_forces}
        # What each force that is not named should come to, for a scale of one.
        self.amounts = {
            force: size.scaled(coefficient)
            for force, coefficient in balance.coefficients.items()
            if force.name not in self.named and (size := size_of(force, ledger.values)).value
        }

    def _coefficient(self, key: str) -> float:
        return self.balance.coefficients.get(self.forces[key], 0) if key in self.forces else 0

    def explanations(self) -> Iterator[tuple[float, _Fault]]:
        """An equation may have been multiplied through, so each likely scale is tried."""
        reading = self.relation.reading
        plain = 1 / reading.force / (reading.length if isinstance(self.law, Moments) else 1)
        ratios = [term.value.value / own for key, term in self.named.items() if (own := self._coefficient(key))]
        for scale in (
            plain,
            -plain,
            *(ratio for ratio in ratios if ratio and not isclose(abs(ratio), plain, rel_tol=1e-3)),
        ):
            if found := self._at(scale):
                yield found[0] + 1.2 * (abs(scale) == plain), found[1]

    def _at(self, scale: float) -> tuple[float, _Fault] | None:
        faults, matched = [], 0
        for key, term in self.named.items():
            true = scale * self._coefficient(key)
            if term.value.widened(0.003 * abs(true)).holds(true):
                matched += 1
            elif true:
                faults.append(self._misfit(term, term.value.value / true, self.forces[key]))
            else:
                faults.append(_Fault("extra-force", self.ledger.facts.forces.get(key, [None])[0], term.expr))
        if len(faults) > 2:
            return None
        amounts = {force: amount.scaled(scale) for force, amount in self.amounts.items()}
        gap = total([term.value for term in self.numbers]).minus(total(amounts.values()))
        spare, lacking = self._unmatched(amounts, scale)
        if gap.holds(0):
            matched += max(len(self.numbers) - len(spare), bool(self.numbers))
        else:
            matched += len(self.numbers) - len(spare)
            if (more := self._in_numbers(gap, spare, lacking, amounts)) is None:
                return None
            faults += more
        if not faults or len({fault.code for fault in faults}) > 1:
            return None
        unknown = sum(bool(f.name) and f.name not in self.ledger.beliefs and f is not faults[0].force for f in amounts)
        score = 2 * matched + _WEIGHTS[faults[0].code] - 0.7 * len(faults) - 2 * unknown - 2 * (faults[0].force is None)
        score += 0.5 * (faults[0].code == "sign" and _is_from_another_part(faults[0].force, self.ledger))
        return (score, faults[0]) if score > 1.5 else None

    def _unmatched(self, amounts: Mapping[Force, Span], scale: float) -> tuple[list[_Term], list[tuple[Force, Span]]]:
        """The written numbers and the true ones that find no partner. A force's two parts may be written apart."""
        spare, lacking = list(self.numbers), []

        def take(amount: Span) -> bool:
            partner = next((term for term in spare if term.value.meets(amount)), None)
            if partner:
                spare.remove(partner)
            return partner is not None

        for force in [force for force, amount in amounts.items() if not take(amount)]:
            parts = [size_of(force, self.ledger.values).scaled(scale * part) for part in self._parts(force)]
            left = [part for part in parts if not take(part)] if len(parts) > 1 else parts
            lacking += [(force, amounts[force])] if len(left) == len(parts) else [(force, part) for part in left]
        return spare, lacking

    def _parts(self, force: Force) -> list[float]:
        if isinstance(self.law, Moments) and not force.direction.is_axis:
            return [float(term.coefficient) for term in self.law.terms(force)]
        return [self.balance.coefficients[force]]

    def _in_numbers(
        self, gap: Span, spare: list[_Term], lacking: list[tuple[Force, Span]], amounts: Mapping[Force, Span]
    ) -> list[_Fault] | None:
        for force, amount in [*lacking, *amounts.items()]:
            if gap.plus(amount).holds(0) and len(spare) != len(lacking):
                return [_Fault("missing-force", force)]
            if gap.plus(amount.scaled(2)).holds(0):
                turned = next((term.expr for term in self.numbers if term.value.meets(amount.scaled(-1))), None)
                if turned or len(spare) != len(lacking):
                    return [_Fault("sign", force, turned)]
        for term in spare:
            if gap.meets(term.value) and len(spare) != len(lacking):
                loads = (load for load in self.balance.equation.body.structure.loads if self._has_size(term, load))
                return [_Fault("extra-force", next(loads, None), term.expr)]
        if not spare and len(lacking) == 2 and all(not force.name for force, _ in lacking):
            return [_Fault("missing-force", force) for force, _ in lacking]
        if not spare or len(spare) != len(lacking):
            return None
        faults = []
        for term in spare:
            options = [self._misfit(term, term.value.value / amount.value, force) for force, amount in lacking]
            faults.append(max(options, key=lambda fault: _WEIGHTS[fault.code]))
            del lacking[options.index(faults[-1])]
        return faults

    def _has_size(self, term: _Term, force: Force) -> bool:
        size = abs(size_of(force, self.ledger.values).value) / self.relation.reading.force
        calculate = self.relation.calculator(self.ledger.values)
        return any(
            as_rounded(node.text)[0].holds(size) if isinstance(node, Digits) else calculate(node).size().holds(size)
            for node in tree.walk(term.expr)
            if not isinstance(node, Call)
        )

    def _misfit(self, term: _Term, ratio: float, force: Force) -> _Fault:
        return _Fault(self._kind(term, ratio, force), force, term.expr)

    def _with_a_part_swapped(self, force: Force, tangent: float) -> list[float]:
        """What a sloping force's moment is multiplied by, if sine and cosine change places in either part or both."""
        parts = self._parts(force)
        choices = product(*((part, part * tangent, part / tangent) for part in parts))
        return [1 / tangent, *(sum(choice) / sum(parts) for choice in choices if list(choice) != parts)]

    def _kind(self, term: _Term, ratio: float, force: Force) -> str:
        """What makes a term `ratio` times what it should be."""
        slack = NEAR + (term.value.high - term.value.low) / abs(term.value.value or 1) / 2

        def is_about(*ratios: float) -> bool:
            return any(isclose(ratio, other, rel_tol=slack) for other in ratios)

        if is_about(-1):
            return "sign"
        turning, coefficient = isinstance(self.law, Moments), abs(self.balance.coefficients[force])
        cosine = abs(force.direction.floats[0]) if turning else min(1, coefficient)
        sine = sqrt(max(0, 1 - cosine**2))
        sloping = min(sine, cosine) > 1e-6
        if sloping and is_about(sine / cosine, *(self._with_a_part_swapped(force, sine / cosine) if turning else ())):
            return "sin-cos"
        angle = degrees(acos(min(1, cosine)))
        if sloping and not turning and is_about(cos(angle) / cosine, sin(90 - angle) / cosine):
            return "radians"
        facts = self.ledger.facts
        gravities = [float(weight.gravity) for weight in facts.structure.weights if weight.load is force]
        if is_about(*(1 / g / unit for g in gravities for unit in (1, float(facts.exercise.units.size_of("N"))))):
            return "mass"
        if is_about(*UNIT_FACTORS, *(1 / factor for factor in UNIT_FACTORS)):
            return "units"
        if (ratio < 0 and not (turning and not term.key)) or not (
            term.key or self._has_size(term, force) or force.joint not in self.ledger.facts.structure.joints
        ):
            return "misread"
        if force.is_couple:
            return "misread"
        if not turning:
            return "unresolved" if sloping and is_about(1 / cosine) else "angle"
        calculate = self.relation.calculator(self.ledger.values, loosely=True)
        calls = [
            calculate(node).size()
            for node in tree.walk(term.expr)
            if isinstance(node, Call) and node.function != "sqrt"
        ]
        if sloping and any(
            not (call.widened(0.004).holds(sine) or call.widened(0.004).holds(cosine)) for call in calls
        ):
            return "angle"
        return "no-arm" if is_about(self.relation.reading.length / coefficient) else "moment-arm"
