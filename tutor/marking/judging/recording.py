"""What a judged link adds to the writer's beliefs."""

from dataclasses import replace
from math import degrees, isclose, isfinite

from tutor.marking.beliefs.beliefs import Beliefs, Definition, OpenChain
from tutor.marking.beliefs.case_in_hand import names_its_case
from tutor.marking.facts.load_cases import REDUNDANT
from tutor.marking.judging.context import Context
from tutor.marking.statements import Side
from tutor.marking.values.calculator import kind_stated
from tutor.marking.values.meanings import spelling
from tutor.marking.values.relations import Group, Relation, has_constant
from tutor.marking.verdicts import Verdict
from tutor.maths.tree import Call, Expr, Name


def recorded(verdict: Verdict, side: Side, context: Context) -> Beliefs:
    sound, beliefs = verdict.finding.status == "correct", verdict.beliefs
    relations = [replace(relation, tainted=not sound) for relation in verdict.relations]
    relation = relations[0]
    chain = OpenChain(relation.left, side.expr, relation, sound)
    beliefs = replace(beliefs, chain=chain, has_slipped=beliefs.has_slipped or not sound)
    if relation.keys:
        beliefs = _in_its_load_case(relation, _with_equation(relations, side, beliefs))
    if sound:
        beliefs = _with_guesses_confirmed(relation, beliefs)
    for rules in context.rules:
        beliefs = rules.after_equation(relation, side.expr, beliefs)
    if verdict.finding.mistake == "sin-cos":
        beliefs = _with_angles_from_the_other_axis(relation, beliefs)
    return beliefs if relation.keys else _with_name_restated(relation, side.expr, beliefs)


def _with_equation(relations: Group, side: Side, beliefs: Beliefs) -> Beliefs:
    relation = relations[0]
    beliefs = replace(beliefs, law=None, units=(relation.interpretation.force, relation.interpretation.length))
    if beliefs.bare_unit is None and kind_stated(side.expr) is None and has_constant(relation):
        beliefs = replace(beliefs, bare_unit=relation.interpretation.force)
    # A result with a sense shows no arrow.
    return beliefs if side.sense else beliefs.with_equation(relations)


def _in_its_load_case(relation: Relation, beliefs: Beliefs) -> Beliefs:
    if not beliefs.facts.cases.count:
        return beliefs
    tags = {name: meaning.case for name, (meaning, _) in relation.names.items() if meaning.keys}
    first, case = next(iter(tags.values())), beliefs.case
    named = case.named | {tag for name, tag in tags.items() if names_its_case(beliefs.meanings(name))}
    is_real = not any(tags.values()) and (case.is_real or has_constant(relation))
    return replace(
        beliefs, case=replace(case.within("" if first == REDUNDANT else first), named=named, is_real=is_real)
    )


def _with_guesses_confirmed(true: Relation, beliefs: Beliefs) -> Beliefs:
    """An angle that makes an equation true, or a reaction or a load that is given its value, is what we guessed."""
    for name, (meaning, _) in true.names.items():
        is_a_load = not meaning.keys and meaning.kind != "angle"
        is_given_its_value = true.left == Name(name) and len(true.names) == 1
        is_borne_out = is_given_its_value if is_a_load else true.subject or not meaning.keys
        if meaning.guessed and not meaning.case and is_borne_out:
            beliefs = beliefs.with_definition(name, Definition(replace(meaning, guessed=False), true.line, True, True))
    return beliefs


def _with_angles_from_the_other_axis(relation: Relation, beliefs: Beliefs) -> Beliefs:
    """A sine for a cosine may mean that the writer's own angle is measured so, and later uses may follow it."""
    for name, (meaning, _) in relation.names.items():
        if meaning.kind == "angle" and (definition := beliefs.definitions.get(spelling(name))):
            yardsticks = beliefs.yardsticks.with_mistakes([(meaning.factor.value, 90 - meaning.factor.value)])
            beliefs = replace(beliefs.with_definition(name, definition.as_a_slip()), yardsticks=yardsticks)
    return beliefs


def _with_name_restated(relation: Relation, written: Expr, beliefs: Beliefs) -> Beliefs:
    """From here on, the writer's own name stands for their rounding of it, or for their wrong value."""
    left = relation.left
    if isinstance(left, Call) and left.function in ("sin", "cos", "tan"):
        written = Call(f"a{left.function}", written)
        left = left.argument
    if not isinstance(left, Name):
        return beliefs
    meaning, definition = relation.names[left.name][0], beliefs.definitions.get(spelling(left.name))
    is_described_in_words = meaning.kind == "angle" and not left.name.startswith("∠")
    value = relation.calculator(beliefs.values)(written).scaled(relation.interpretation.scale(meaning.kind))
    if not (definition or is_described_in_words) or not isfinite(value.value):
        return beliefs
    if not relation.tainted:
        is_in_radians = meaning.kind == "angle" and not value.widened(1).meets(meaning.factor)
        value = value.scaled(degrees(1)) if is_in_radians else value
        if isclose(value.value, meaning.factor.value, rel_tol=0.5):
            value = value.reaching(*meaning.factor)
    is_a_guess = definition.meaning.guessed if definition else meaning.guessed
    restated = replace(meaning, factor=value, tainted=meaning.tainted or relation.tainted, guessed=is_a_guess)
    definition = (
        replace(definition, meaning=restated, restated=relation.line)
        if definition
        else Definition(restated, relation.line, True)
    )
    return beliefs.with_definition(left.name, definition)
