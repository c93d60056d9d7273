"""Naming the slip in a step of algebra, by the one repair that makes it follow."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from tutor.marking.findings import Finding, wrong
from tutor.marking.following import World, wanted_in, world_of
from tutor.marking.ledger import Ledger
from tutor.marking.relations import Relation
from tutor.marking.terms import added, swapped, terms_of
from tutor.maths import tree
from tutor.maths.precise import mp
from tutor.maths.tree import Call, Digits, Expr, Minus, Name, Product, Quotient
from tutor.maths.writing import significant

_THOUSAND = Digits("1000.000")


def of_a_result(relations: Sequence[Relation], worlds: Sequence[World], has_sense: bool) -> Finding | None:
    """A result that is right but for its sign or its unit."""
    for relation in relations[:2]:
        if not relation.subject:
            return None
        name, right = relation.left, relation.right
        if any(replace(relation, left=Minus(name), stated=True).holds(world.values) for world in worlds):
            meaning, sign = relation.subject
            code = "sense" if has_sense else "sign-of-result"
            return wrong(code, name=name, is_axial=meaning.is_axial, said=sign * meaning.sign)
        for left in (Product((name, _THOUSAND)), Quotient(name, _THOUSAND)):
            sized = (world for world in worlds if not relation.calculator(world.values)(name).holds(0))
            if right != tree.NOUGHT and any(replace(relation, left=left, stated=True).holds(w.values) for w in sized):
                return wrong("units", force=None, term=right)
    return None


def in_algebra(relations: Sequence[Relation], worlds: Sequence[World], ledger: Ledger) -> Finding:
    """`worlds` are what the writer's earlier lines give; the first is from the latest."""
    relation, premises = relations[0], worlds[0].premises
    wanted = wanted_in(relation, ledger)
    for code, term, repaired in _repairs(relation):
        if code != "radians" and any(repaired.holds(world.values) for world in worlds[:3]):
            return wrong(code, term=term)
    for index, premise in enumerate(premises):
        for code, term, repaired in _repairs(premise) if isinstance(premise, Relation) else ():
            world = world_of([*premises[:index], repaired, *premises[index + 1 :]], ledger, wanted)
            if world and any(each.holds(world.values) for each in relations[:4]):
                return wrong(code, term=term)
    return wrong("arithmetic", term=relation.right, should=implied(relation, worlds[0], ledger))


def _repairs(relation: Relation) -> Iterator[tuple[str, Expr | None, Relation]]:
    yield "radians", None, replace(relation, radians=True)
    for field, side in zip(("left", "right"), relation.sides, strict=True):
        inside = side.argument if isinstance(side, Call) and side.function == "abs" else side
        terms = terms_of(inside)
        for index, (sign, term) in enumerate(terms):
            for code, other in (("sign-in-algebra", (-sign, term)), ("swap-in-algebra", (sign, swapped(term)))):
                if other != (sign, term):
                    mended = added([*terms[:index], other, *terms[index + 1 :]])
                    mended = mended if inside is side else Call("abs", mended)
                    yield (
                        code,
                        term,
                        replace(relation, left=mended) if field == "left" else replace(relation, right=mended),
                    )


def implied(relation: Relation, world: World, ledger: Ledger) -> Expr | None:
    """What the left side should come to, in the writer's unit or symbol."""
    if relation.right == tree.NOUGHT and not relation.subject:
        return None
    return shown(relation.calculator(world.values)(relation.left).value, relation.right, ledger)


def shown(value: float, like: Expr, ledger: Ledger) -> Expr | None:
    exercise = ledger.facts.exercise
    symbols = {name for name in tree.names_in(like) if name in exercise.symbols and name not in exercise.values}
    if len(symbols) > 1 or not abs(value) < 1e30:
        return None
    value /= ledger.facts.constants[next(iter(symbols))] if symbols else 1
    digits = significant(mp.mpf(f"{value:.10g}"), 4) if abs(value) > 1e-9 else tree.NOUGHT
    return tree.signed(-1 if value < -1e-9 else 1, tree.times(digits, *map(Name, symbols)))
