"""Following the writer: the values that their own numbers and equations lead to."""

from collections import ChainMap
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from math import isfinite

from tutor.marking.derived import derived_values
from tutor.marking.facts import Balance
from tutor.marking.hanging import hanging_values
from tutor.marking.ledger import Ledger
from tutor.marking.relations import Relation
from tutor.marking.spans import Span, total
from tutor.statics.free_body import FreeBody, parts_of
from tutor.statics.laws import Moments
from tutor.statics.structure import Structure

MOST_SPREAD = 60  # joints through which a slip is followed where no working is shown

# The slopes of the forces still in a row, and how much of each premise it holds, so that rounding is counted once.
_Row = tuple[dict[str, float], dict[int, float]]


@dataclass(frozen=True)
class World:
    values: Mapping[str, Span]
    tainted: bool
    premises: tuple[Relation | Balance, ...] = ()
    settled: frozenset[str] = frozenset()  # the forces that the premises fix


def slopes(premise: Relation | Balance, keys: Collection[str], values: Mapping[str, Span]) -> dict[str, float]:
    """How fast the residual changes with each force."""
    level, found = premise.residual(values).value, {}
    for key in premise.keys:
        if key in keys:
            step = 1e-3 * abs(values[key].value) + 1e-4
            nudged = {other: values[other] for other in premise.keys} | {key: Span.at(values[key].value + step)}
            moved = premise.residual(nudged).value
            if isfinite(slope := (moved - level) / step) and abs(slope) > 1e-7:
                found[key] = slope
    return found


def world_of(premises: Sequence[Relation | Balance], ledger: Ledger, wanted: Collection[str]) -> World | None:
    """The premises solved for the forces `wanted` and any that are still unknown. Earlier premises prevail."""
    keys = dict.fromkeys(key for premise in premises for key in premise.keys)
    free = [key for key in keys if key in wanted or key not in ledger.beliefs]
    values = {key: Span.at(ledger.facts.values[key]) for key in free}
    world: Mapping[str, Span] = ChainMap(values, ledger.values)
    rows: dict[str, _Row] = {}
    # The second pass takes rounding at the values found, and settles an equation that is not linear.
    for _ in range(2):
        values.update({key: Span.at(span.value) for key, span in values.items()})
        rows, residuals = {}, [premise.residual(world) for premise in premises]
        for index, premise in enumerate(premises):
            if isfinite(residuals[index].value):
                _reduce(rows, slopes(premise, free, world), {index: 1}, wanted)
        for key, (_, weights) in rows.items():
            values[key] = values[key].minus(total(residuals[index].scaled(each) for index, each in weights.items()))
    if rows.keys().isdisjoint(wanted):
        return None
    tainted = any(premise.tainted for premise in premises) or ledger.is_tainted(key for key in keys if key not in free)
    return World(world, tainted, tuple(premises), frozenset(key for key, (rest, _) in rows.items() if not rest))


def _reduce(rows: dict[str, _Row], row: dict[str, float], weights: dict[int, float], wanted: Collection[str]) -> None:
    """One step of Gauss–Jordan elimination. A row that only repeats the others, give or take rounding, is dropped."""

    def without(key: str, row: dict[str, float], weights: dict[int, float]) -> _Row:
        factor, (rest, own) = row.pop(key), rows[key]
        for other, slope in rest.items():
            before = row.pop(other, 0)
            if abs(after := before - factor * slope) > 0.02 * abs(before):
                row[other] = after
        return row, {index: weights.get(index, 0) - factor * own.get(index, 0) for index in weights | own}

    for key in [key for key in row if key in rows]:
        row, weights = without(key, row, weights)
    if row:
        pivot = max(row, key=lambda key: (key in wanted, abs(row[key])))
        divisor = row.pop(pivot)
        rest = {key: slope / divisor for key, slope in row.items()}
        rows[pivot] = rest, {index: weight / divisor for index, weight in weights.items()}
        for key in [key for key, (rest, _) in rows.items() if pivot in rest]:
            rows[key] = without(pivot, *rows[key])


def wanted_in(relation: Relation, ledger: Ledger) -> list[str]:
    """The forces that an equation is about: the unknown ones, or else the one that it finds again."""
    unknown = [key for key in relation.keys if key not in ledger.beliefs]
    return unknown or list(relation.subject[0].keys if relation.subject else relation.keys[:1])


def own_worlds(relation: Relation, ledger: Ledger) -> Iterator[World]:
    """From the writer's earlier equations: singly, latest first, then in pairs, then all together."""
    wanted = wanted_in(relation, ledger)
    earlier = dict.fromkeys(premise for key in wanted for premise in ledger.relations.get(key, ()))
    recent = sorted(earlier, key=lambda premise: premise.line)[::-1][:6]

    def unknown(premise: Relation) -> set[str]:
        return {key for key in premise.keys if key in wanted or key not in ledger.beliefs}

    groups: list[Sequence[Relation]] = [(premise,) for premise in recent]
    if linked := {key for premise in recent for key in unknown(premise)} - set(wanted[:1]):
        others = (premise for key in sorted(linked) for premise in ledger.relations.get(key, ()))
        near = sorted(dict.fromkeys([*recent[::-1], *others]), key=lambda premise: premise.line)[::-1][:6]
        groups += [pair for pair in combinations(near, 2) if len(unknown(pair[0]) | unknown(pair[1])) == 2]
        groups += [near] * (len(near) > 2)
    yield from filter(None, (world_of(group, ledger, wanted) for group in groups))


def bodies_for(keys: Collection[str], ledger: Ledger) -> list[FreeBody]:
    """The free bodies that an equation in these forces may belong to: the one in the heading, or else any near."""
    facts, scope, names = ledger.facts, ledger.scope, list(map(ledger.facts.systems.real_name, keys))

    def holds(body: FreeBody) -> int:
        return len({force.name for force in body.forces}.intersection(names))

    headed = [body for body in scope.bodies if holds(body) == len(keys)]
    if headed and ledger.law and ledger.law.kind == "M" and headed[0].is_joint:
        headed = []
    near = [*scope.bodies, *facts.bodies_near(names), *facts.sections(names, 4 if len(keys) > 3 else 3)[:6]]
    bodies = headed or sorted(dict.fromkeys(body for body in near if holds(body)), key=lambda body: -holds(body))[:8]
    return (
        [] if any(":" in key for key in keys if key not in names) else [facts.systems.loaded(b, keys) for b in bodies]
    )


def balances_for(body: FreeBody, ledger: Ledger) -> list[Balance]:
    return ledger.facts.balances(body, ledger.law.centre if ledger.law else None)


def sound_worlds(relation: Relation, ledger: Ledger) -> Iterator[World]:
    """From the structure's own equations, with the writer's numbers put in."""
    facts, wanted = ledger.facts, wanted_in(relation, ledger)
    if image := facts.images.get(wanted[0]):
        yield World(ChainMap({wanted[0]: ledger.values[image]}, ledger.values), ledger.is_tainted([image]))
    if facts.structure.kind == "cable" and ledger.has_slipped:
        yield from (World(values, True) for values in hanging_values(ledger))
    yield from (World(values, ledger.has_slipped) for values in derived_values(wanted, ledger))
    for body in bodies_for(relation.keys, ledger):
        if not any(force.name in ledger.beliefs for force in body.forces):
            continue
        balances = balances_for(body, ledger)
        for balance in balances:
            strangers = (key for key in balance.keys if key not in wanted and key not in ledger.beliefs)
            if not any(map(facts.values.get, strangers)) and (world := _alone(balance, ledger, wanted)):
                yield world
        turning = [balance for balance in balances if isinstance(balance.equation.law, Moments)][:1]
        if len(body.unknown(ledger.beliefs)) > 1 and (
            world := world_of([*balances[: facts.structure.dimension], *turning], ledger, wanted)
        ):
            yield world
    if ledger.has_slipped and len(facts.structure.joints) <= MOST_SPREAD:
        yield _spread(ledger, facts.systems.structure_of(wanted))


def _alone(balance: Balance, ledger: Ledger, wanted: Collection[str]) -> World | None:
    return None if set(wanted).isdisjoint(balance.keys) else world_of([balance], ledger, wanted)


def _spread(ledger: Ledger, structure: Structure) -> World:
    """The writer's forces, carried on joint by joint."""
    trial, facts, progress = ledger.copy(), ledger.facts, True
    example = next(iter(ledger.beliefs.values()), None)
    while progress and example:
        progress = False
        for body in (FreeBody.whole(structure), *parts_of(structure)):
            unknown = [force.name for force in body.unknown(trial.beliefs)]
            world = (
                world_of(facts.balances(body)[: facts.structure.dimension], trial, unknown)
                if 0 < len(unknown) < 4
                else None
            )
            if world and world.settled:
                trial.beliefs |= dict.fromkeys(world.settled, example)
                trial.values |= {key: world.values[key] for key in world.settled}
                progress = True
    return World(trial.values, True)
