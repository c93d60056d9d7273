"""Judging an equation between the forces under a unit load, wherever the writer has put it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice, product
from math import isclose
from typing import NamedTuple

from tutor.marking.beliefs.beliefs import Belief, Beliefs, Definition
from tutor.marking.findings import CARRIED, CORRECT, Finding, wrong
from tutor.marking.judging.context import Context, Judge
from tutor.marking.statements import Chain, Side
from tutor.marking.values.meanings import Interpretation, Meaning, Meanings, sign_for
from tutor.marking.values.relations import Relation
from tutor.maths import tree
from tutor.maths.tree import Call, Expr, Measure, Minus, Name
from tutor.questions.influence.marking.following import X, as_a_distance, placed, slipped_values, true_values
from tutor.questions.influence.marking.lines import Place
from tutor.questions.influence.marking.progress import OnTheDeck, Places, Premise, everywhere, places_meant
from tutor.solving.steps import Reason

MOST_MEANINGS, MOST_SIGNS = 12, 32


class Fit(NamedTuple):
    """One way to take an equation, and one place or range for the load."""

    relation: Relation
    places: Places


class UnitVerdict(NamedTuple):
    finding: Finding
    fits: Sequence[Fit]
    has_its_sign: bool = True  # as against a size, or a value along an arrow of the writer's


@dataclass(frozen=True)
class UnitEquation(OnTheDeck):
    """`left = right`, in which each name but x has some of these `meanings`."""

    left: Expr
    right: Side
    meanings: Mapping[str, Meanings]
    beliefs: Beliefs
    context: Context
    sense_follows: bool = False

    @cached_property
    def has_x(self) -> bool:
        return X in tree.names_in(tree.Sum((self.left, self.right.expr)))

    @cached_property
    def subject(self) -> str | None:
        """The name of the force that it gives outright, if it is a result."""
        forces = [name for name, options in self.meanings.items() if options[0].keys]
        return forces[0] if len(forces) == 1 and self.left == Name(forces[0]) else None

    @property
    def _may_have_moved(self) -> bool:
        return self.progress.is_spent and self.progress.position_line != self.context.line

    def outcome(self) -> UnitVerdict:
        """True, or else true of the writer's own values, or else a slip."""
        ways = list(self._relations(reversing=False))
        stated, anywhere = self._fits(ways, is_stated=True), self._fits(ways, is_stated=False)
        fits = stated or anywhere
        if true := self._holding(fits):
            return UnitVerdict(CORRECT, true)
        if carried := self._holding(fits, slipped=True):
            return UnitVerdict(CARRIED, carried)
        if stated and len(stated[0].places) > 1 and self._may_have_moved and (true := self._holding(anywhere)):
            return UnitVerdict(CORRECT, true)
        if self.subject and (with_the_other_sign := self._with_the_other_sign(fits, bool(stated))):
            return with_the_other_sign
        if stated and self._is_of_another_range(stated, anywhere):
            return UnitVerdict(wrong("other-position"), stated[:1])
        name = Name(next(name for name, options in self.meanings.items() if options[0].keys))
        return UnitVerdict(wrong("false-ordinate", name=name, is_placed=bool(stated)), self._likeliest(fits))

    # The ways to take it

    def _relations(self, reversing: bool) -> Iterator[Relation]:
        """In an equation each arrow may be drawn either way. A result is held to its sign, unless `reversing`."""
        right = _without_units(self.right.expr)
        for chosen in islice(product(*self.meanings.values()), MOST_MEANINGS):
            named = dict(zip(self.meanings, chosen, strict=True))
            options = [self._signs(name, meaning, reversing) for name, meaning in named.items()]
            for signs, origin in product(islice(product(*options), MOST_SIGNS), self.progress.origins(self.deck)):
                names = {name: (meaning, sign) for (name, meaning), sign in zip(named.items(), signs, strict=True)}
                names |= {X: as_a_distance(origin)} if self.has_x else {}
                sides = [Call("abs", right), right] if self.right.sense and self.subject else [right]
                for side in sides[: 1 + self.has_x]:
                    yield Relation(self.left, side, Interpretation(names), self.deck.yardsticks, self.context.line)

    def _signs(self, name: str, meaning: Meaning, reversing: bool) -> tuple[int, ...]:
        if not meaning.keys:
            return (1,)
        if name != self.subject:
            is_upward = meaning.keys[0] in self.deck.facts.structure.reaction_names and self._is_found(meaning.keys[0])
            return (1,) if is_upward else (1, -1)
        convention = self.beliefs.convention.sign if self.beliefs.convention and meaning.is_axial else 1
        sign = sign_for(self.right.sense, meaning) or self.progress.signs.get(meaning.keys[0]) or convention or 1
        return (-sign if reversing else sign,)

    def _is_found(self, key: str) -> bool:
        return any(each.key == key and each.relation.subject for each in self.progress.premises)

    def _fits(self, relations: Sequence[Relation], is_stated: bool) -> list[Fit]:
        fits = []
        for relation in relations:
            if not is_stated:
                fits += [Fit(relation, places) for places in everywhere(self.deck, at_points=not self.has_x)]
                continue
            origins = self.progress.origins(self.deck)
            if self.has_x:
                origins = [each for each in origins if as_a_distance(each) == relation.names[X]]
            for origin in origins:
                meant = places_meant(self.progress.position, origin, self._cut(relation), self.deck)
                fits += [Fit(relation, places) for places in meant]
        # Under an old heading for one position, a formula in x starts afresh.
        is_stale = self.has_x and self._may_have_moved
        return [fit for fit in fits if len(fit.places) > 1 or not is_stale]

    def _cut(self, relation: Relation) -> list[float]:
        """How far along the deck its members and sections reach."""
        structure, points = self.deck.facts.structure, list[str]()
        for key in relation.keys:
            if key in structure.member_named:
                points += structure.member_named[key].ends
            elif key in self.deck.effects and (section := self.deck.effects[key].section):
                points.append(section.point)
        return list(map(self.deck.x_of, points))

    def _holding(self, fits: Sequence[Fit], slipped: bool = False) -> list[Fit]:
        if slipped and not any(each.relation.tainted for each in self.progress.premises):
            return []
        return [fit for fit in fits if all(self._holds(fit.relation, at, slipped) for at in fit.places)]

    def _holds(self, relation: Relation, place: Place, slipped: bool) -> bool:
        values = true_values(relation.keys, place, self.deck)
        values |= slipped_values(self.progress.premises, place, self.deck) if slipped else {}
        return placed(relation, place).holds(values)

    # Naming a slip

    def _with_the_other_sign(self, fits: Sequence[Fit], is_stated: bool) -> UnitVerdict | None:
        ways = list(self._relations(reversing=True))
        if not (true := self._holding(self._fits(ways, is_stated))):
            return None
        meaning, sign = true[0].relation.names[self.subject or ""]
        key, effect = meaning.keys[0], self.deck.effects.get(meaning.keys[0])
        as_written = [fit for fit in fits if fit.places == true[0].places and fit.relation.keys == (key,)][:1]
        if self.right.sense and sign_for(self.right.sense, meaning):
            return UnitVerdict(wrong("sense", name=self.left, is_axial=meaning.is_axial, said=-sign), as_written)
        if effect and effect.section and effect.letter == "V" and key not in self.progress.signs:
            return UnitVerdict(Finding("correct", Reason("other-convention", {"letter": "V"})), true)
        if self.progress.signs.get(key) == -1:
            return UnitVerdict(wrong("convention-changed", name=self.left, line=None), as_written)
        if self.sense_follows or (self._is_drawn_reversed(key) and not self.beliefs.convention):
            return UnitVerdict(CORRECT, true, has_its_sign=False)
        return UnitVerdict(wrong("ordinate-sign", name=self.left), as_written)

    def _is_drawn_reversed(self, key: str) -> bool:
        """Whether the equation just before has this member as a strut, or this reaction against its axis."""
        last = self.progress.premises[-1:]
        is_a_section = key not in self.deck.facts.structure.unknowns
        drawn = (sign for each in last for meaning, sign in each.relation.names.values() if meaning.keys == (key,))
        return not is_a_section and -1 in drawn and not last[0].relation.subject

    def _is_of_another_range(self, stated: Sequence[Fit], anywhere: Sequence[Fit]) -> bool:
        """As when the unit load is kept on a part that it has left. A nought or a reversed arrow fits by chance."""
        if self.right.expr == tree.NOUGHT and self.subject:
            return False
        plain = [fit for fit in anywhere if all(sign > 0 for _, sign in fit.relation.names.values())]
        return bool(self._holding(plain))

    def _likeliest(self, fits: Sequence[Fit]) -> list[Fit]:
        """A false line is taken with its first meanings. Where it has no range, it is followed everywhere."""
        return [fit for fit in fits if fit.relation is fits[0].relation]

    def as_the_usual_checker_has_it(self, outcome: UnitVerdict, as_usual: Judge) -> Finding:
        """With the load at one point, a false equation is one of an ordinary structure, and can be diagnosed so."""
        relation, deck = outcome.fits[0].relation, self.deck
        is_ordinary = all(key in deck.facts.structure.unknowns for key in relation.keys)
        if not is_ordinary or any(not self.beliefs.meanings(name) for name in self.meanings):
            return outcome.finding
        findings = []
        for place in dict.fromkeys(place for fit in outcome.fits[:1] for place in fit.places):
            point = next((at for at, x in zip(deck.points, deck.corners, strict=True) if isclose(x, place.x)), None)
            if point and not self._holds(relation, place, slipped=True):
                state = self._with_the_load_at(point, place, relation)
                findings.append(as_usual(Chain((Side(self.left), self.right)), state, self.context)[0])
        if findings and all(each.status == "carried" for each in findings):
            return CARRIED
        named = [each for each in findings if each.equation and each.mistake and not self.subject]
        return named[0] if named and len({each.mistake for each in named}) == 1 else outcome.finding

    def _with_the_load_at(self, point: str, place: Place, relation: Relation) -> Beliefs:
        vocabulary, own = self.beliefs.vocabulary.with_facts(self.deck.loaded_at(point)), self.beliefs
        beliefs = replace(Beliefs.at_the_start(vocabulary), definitions=own.definitions, law=own.law)
        if self.has_x:
            distance, way = placed(relation, place).names[X]
            beliefs = beliefs.with_definition(
                X, Definition(replace(distance, factor=distance.factor.scaled(way)), 0, True)
            )
        slipped = slipped_values(self.progress.premises, place, self.deck)
        found = {each.key for each in self.progress.premises if each.relation.subject} | set(
            vocabulary.structure.reaction_names
        )
        for key in (found & vocabulary.structure.unknowns.keys()) - set(relation.keys):
            value = slipped.get(key, vocabulary.facts.truth[key])
            beliefs = beliefs.with_force(key, Belief(value, key in slipped, (1,), -1, 0, sense_given=True))
        return replace(beliefs, has_slipped=bool(slipped))

    # What it adds

    def premises(self, outcome: UnitVerdict) -> list[Premise]:
        """An equation gives the force that stands alone, or else the last of its forces to be met."""
        first = outcome.fits[0].relation
        met = [each.key for each in self.progress.premises if each.relation.subject]
        reactions = self.deck.facts.structure.reaction_names
        key = (
            first.subject[0].keys[0]
            if first.subject
            else min(first.keys, key=lambda each: (each in reactions, each in met))
        )
        relation = replace(first, tainted=outcome.finding.status != "correct")
        return [Premise(relation, key, fit.places) for fit in outcome.fits if fit.relation is first]


def _without_units(expr: Expr) -> Expr:
    """An ordinate may be given in kN, in kN/kN or as a plain number."""
    if isinstance(expr, Measure) and expr.unit != "°":
        return expr.amount
    return Minus(_without_units(expr.operand)) if isinstance(expr, Minus) else expr
