"""Guessing at names that only the writer's own sketch explains."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from tutor.marking.beliefs.beliefs import Beliefs
from tutor.marking.findings import Finding
from tutor.marking.judging.arrows import MOST_MEANINGS
from tutor.marking.judging.definitions import unknown
from tutor.marking.judging.link import Link
from tutor.marking.values.intervals import Interval
from tutor.marking.values.meanings import Meaning, Meanings, spelling
from tutor.marking.values.relations import Group, Relation, has_constant, holding
from tutor.marking.verdicts import Verdict
from tutor.maths import tree
from tutor.maths.tree import Call, Expr, Name, Power, Quotient
from tutor.solving.steps import Reason

MOST_GUESSED_SLOPES = 6
_OF_A_KNOWN_LOAD = ("sin-cos", "angle", "moment-arm", "arithmetic")  # mistakes that leave the load itself unquestioned


def angles_on_a_sketch(meanings: Mapping[str, Meanings], both: Expr, beliefs: Beliefs) -> dict[str, Meanings]:
    """An angle that is marked only on the writer's sketch may be any slope of the forces beside it."""
    strange = [name for name, options in meanings.items() if not options]
    arguments = [node.argument for node in tree.walk(both) if isinstance(node, Call) and node.function != "sqrt"]
    if not 0 < len(strange) <= 2 or not all(Name(name) in arguments for name in strange):
        return {}
    keys = [key for options in meanings.values() if options for key in options[0].keys]
    slopes = beliefs.facts.slopes_near(keys)[:MOST_GUESSED_SLOPES]
    return dict.fromkeys(strange, tuple(Meaning("angle", factor=Interval.at(each), guessed=True) for each in slopes))


def forces_on_a_sketch(strange: Sequence[str], link: Link, beliefs: Beliefs) -> dict[str, Meanings]:
    """Unknown forces, where there are few enough that a chance fit is unlikely."""
    sides, options = (beliefs.open_chain.subject, link.side.expr), beliefs.vocabulary.any_unknown()
    is_a_definition = any(Name(name) in sides for name in strange)
    is_a_misspelling = any(map(beliefs.vocabulary.looks_like_a_force, strange))
    is_no_force = any(name in tree.names_in(part) for part in _where_no_force_stands(sides) for name in strange)
    if is_a_definition or is_a_misspelling or is_no_force or len(options) ** len(strange) > MOST_MEANINGS:
        return {}
    return dict.fromkeys(strange, options)


def _where_no_force_stands(sides: Sequence[Expr]) -> Iterator[Expr]:
    for node in tree.walk(tree.Sum(tuple(sides))):
        if isinstance(node, Quotient):
            yield node.bottom
        elif isinstance(node, Power) or (isinstance(node, Call) and node.function != "abs"):
            yield node


def are_borne_out(true: Relation) -> bool:
    """`F = 1O` bears out nothing, though it holds if O is F."""
    forces = [meaning.keys for meaning in true.meanings if meaning.keys]
    has_slopes = any(isinstance(node, Call) for side in true.sides for node in tree.walk(side))
    return len(set(forces)) == len(forces) and (has_constant(true) or has_slopes)


def narrowed(groups: Sequence[Group], true: Relation, beliefs: Beliefs) -> Beliefs:
    """After `R_1 + R_2 = 24`, each is one of the two reactions that make it true."""
    names = [name for name, (meaning, _) in true.names.items() if _is_unsettled(meaning)]
    fitting = [group[0] for group in groups if holding([group], beliefs.facts.truth)] if names else []
    for name in names:
        borne_out = dict.fromkeys(replace(each.names[name][0], guessed=False) for each in fitting)
        beliefs = replace(beliefs, guesses={**beliefs.guesses, spelling(name): tuple(borne_out)})
    return beliefs


def _is_unsettled(meaning: Meaning) -> bool:
    return meaning.is_one_of_several or (meaning.guessed and bool(meaning.keys) and not meaning.case)


def doubt_about(verdict: Verdict, beliefs: Beliefs) -> Finding | None:
    """A line is not called wrong on the strength of our guess at what a name means, unless a repair bears it out."""
    relation, finding = verdict.relations[0], verdict.finding
    chain = beliefs.chain
    is_in_numbers = chain and chain.relation and not any(map(tree.names_in, (chain.last, relation.right)))
    if finding.mistake == "arithmetic" and is_in_numbers:  # as `F_1 = 3 × 2 = 8` is, whatever F_1 may be
        return None
    for name, (meaning, _) in relation.names.items():
        if meaning.guessed and meaning.case:
            return Finding("unread", Reason("other-releases"))
        own = beliefs.definitions.get(spelling(name))
        is_the_only_load = not meaning.keys and len(beliefs.meanings(name)) == 1 and relation.left != Name(name)
        is_confirmed = own is not None and own.meaning == replace(meaning, guessed=False)  # earlier in its chain
        is_a_guess = (
            meaning.guessed and not is_confirmed and not (is_the_only_load and finding.mistake in _OF_A_KNOWN_LOAD)
        )
        if (is_a_guess or (own and own.is_inferred)) and not finding.is_pinned_down:
            return unknown(name, beliefs)
    return None
