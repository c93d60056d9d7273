"""The greatest load that the limits on the forces allow."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from tutor.exercise.exercise import Exercise
from tutor.maths import tree
from tutor.maths.functions import substitute
from tutor.maths.number import ONE, ZERO, Number
from tutor.maths.signs import deciding_part
from tutor.maths.tree import Name
from tutor.maths.units import FORCE, Dimension
from tutor.maths.writing import rounded
from tutor.solving.answers import force_unit
from tutor.solving.steps import Line, Part, Passage, Reason, Step, Table
from tutor.solving.working import Working


@dataclass(frozen=True)
class Bound:
    """One limit on a force of `fixed` + `rate` × the load. `most` is None if more load takes it no nearer."""

    name: str
    sign: int
    limit: Number
    fixed: Number
    rate: Number
    most: Number | None


def bounds_of(exercise: Exercise, values: Mapping[str, Number]) -> Iterator[Bound]:
    capacity = exercise.capacity
    assert capacity
    for (name, sign), limit in capacity.limits.items():
        if name in values:
            fixed, at_one = (
                substitute(values[name], {**exercise.values, capacity.symbol: load}) for load in (ZERO, ONE)
            )
            limit, rate = substitute(limit, exercise.values), at_one - fixed
            yield Bound(name, sign, limit, fixed, rate, (limit * sign - fixed) / rate if rate.sign == sign else None)


def capacity_step(working: Working) -> tuple[Step, Reason | None]:
    """The step, and why there is no greatest load if there is none."""
    exercise, digits, capacity = working.exercise, working.digits, working.exercise.capacity
    assert capacity
    symbol, bounds = Name(capacity.symbol), list(bounds_of(exercise, working.values))
    members = working.structure.member_named

    def sized(number: Number, figures: int, dimension: Dimension = FORCE) -> tree.Expr:
        return tree.measured(rounded(number, figures), force_unit(exercise, number, dimension))

    broken = [bound for bound in bounds if (bound.fixed * bound.sign - bound.limit).sign > 0]
    rows = []
    for name in dict.fromkeys(bound.name for bound in bounds):
        own = [bound for bound in bounds if bound.name == name]
        for bound in [each for each in own if each.most is not None or each in broken] or own[:1]:
            force = rounded(bound.fixed + bound.rate * exercise.symbols[capacity.symbol], digits + 1)
            facts = {"force": force, "sign": bound.sign, "limit": rounded(bound.limit * bound.sign, digits + 2)}
            most = {
                "symbol": symbol,
                "most": None if bound.most is None else sized(bound.most, digits, capacity.dimension),
                "broken": bound in broken,
            }
            sense = Reason("limit", {"sign": bound.sign, "size": sized(bound.limit, digits + 2)})
            rows.append((members.get(name) or Name(name), sense, Reason("inequality", facts), Reason("bound", most)))
    passages = [
        Passage(
            (Reason("limits", {"symbol": symbol}),), (), Table(("member", "limit", "inequality", "bound"), tuple(rows))
        )
    ]
    binding = [(bound.most, bound) for bound in bounds if bound.most is not None]
    least = min((most for most, _ in binding), key=float, default=ZERO)
    refusal = None
    if broken:
        refusal = Reason("overloaded", {"symbol": symbol, "names": [Name(bound.name) for bound in broken]})
    elif any(name not in working.values for name, _ in capacity.limits):
        refusal = Reason("limit-undetermined", {"symbol": symbol})
    elif not binding:
        refusal = Reason("unbounded", {"symbol": symbol})
    elif any(deciding_part(most - least).symbols for most, _ in binding):
        refusal = Reason("bound-depends", {"symbol": symbol})
    if refusal:
        passages.append(Passage((refusal,), ()))
    else:
        governing = [members.get(bound.name) or Name(bound.name) for most, bound in binding if not most - least]
        line = Line(
            Name(capacity.name), None, answer=working.record(capacity.name, least, dimension=capacity.dimension)
        )
        passages.append(Passage((Reason("governs", {"members": governing, "symbol": symbol}),), (line,)))
    return Step("capacity", (), (Part(None, tuple(passages)),), (capacity.name,) * (not refusal), digits), refusal
