"""What each name in one working might mean. A name may have several meanings; the line's truth picks one."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from difflib import get_close_matches
from typing import Any

from tutor.marking.facts.facts import Facts
from tutor.marking.names import customary, forces
from tutor.marking.names.directory import Directory
from tutor.marking.names.lookup import Habits, Lookup
from tutor.marking.values.meanings import Meaning, Meanings, spelling
from tutor.statics.structure import Member

LONGEST_NAME = 40

NameRule = Callable[[Lookup], Iterator[Meaning]]
Amendment = Callable[[Lookup, Meanings], Meanings]  # by a kind of question, to a name's usual meanings

# The likeliest meanings come first. A given value has no other.
NAME_RULES: tuple[NameRule, ...] = (
    customary.angle_at_a_corner,
    forces.our_own_name,
    forces.member_by_its_ends,
    forces.lettered_member,
    forces.component_of_a_member,
    forces.component_of_another_force,
    forces.cable_to_an_anchor,
    forces.reaction,
    forces.reaction_in_another_case,
    forces.force_at_a_pin,
    forces.force_on_one_part,
    forces.force_at_a_crown,
    customary.length_between_points,
    customary.mass_or_weight,
    customary.count_of_parts,
    customary.constant_of_nature,
    customary.any_reaction,
    customary.any_load,
)


class Vocabulary:
    def __init__(self, directory: Directory, amendments: Sequence[Amendment], habits: Habits) -> None:
        self.directory, self.habits, self._amendments = directory, habits, amendments
        self.facts, self.structure = directory.facts, directory.structure
        self.is_symbol, self.point, self.points = directory.is_symbol, directory.point, directory.points
        self._looked_up: dict[str, Meanings] = {}
        self._in_other_states = {self.facts: self}

    def with_habits(self, **habits: Any) -> Vocabulary:
        return Vocabulary(self.directory, self._amendments, replace(self.habits, **habits))

    def with_topics(self, topics: Iterable[str]) -> Vocabulary:
        """Besides those that the working has shown already."""
        return self.with_habits(topics=self.habits.topics.union(topics))

    def with_facts(self, facts: Facts) -> Vocabulary:
        """The same writer's names, for another state of the structure."""
        if facts not in self._in_other_states:
            other = Vocabulary(Directory(facts), self._amendments, self.habits)
            other._in_other_states = self._in_other_states
            self._in_other_states[facts] = other
        return self._in_other_states[facts]

    def meanings(self, name: str) -> Meanings:
        if name not in self._looked_up:
            self._looked_up[name] = self._as_described(name) or self._look_up(name)
        return self._looked_up[name]

    def _as_described(self, name: str) -> Meanings:
        """A writer who defines `Ft1` may go on to type `ft1`."""
        described, text = self.habits.described, spelling(name)
        alike = [each for each in described if each.lower() == text.lower() and len(each) > 1]
        return described.get(text) or (described[alike[0]] if len(alike) == 1 else ())

    def _look_up(self, name: str) -> Meanings:
        if len(name) >= LONGEST_NAME:
            return ()
        lookup = Lookup(name, self.directory, self.habits)
        found = tuple(customary.given_value(lookup)) or tuple(each for rule in NAME_RULES for each in rule(lookup))
        if len(name) > 1 and all(map(self.is_symbol, name)):  # as Mg is M times g, and no guess at something else
            found = tuple(each for each in found if not each.guessed)
        for amend in self._amendments:
            found = amend(lookup, found)
        found = tuple(dict.fromkeys(found))
        return lengths_first(found) if self.habits.bare_is_length else found

    def is_own(self, name: str) -> bool:
        return spelling(name) in self.habits.own

    def knows(self, name: str) -> bool:
        return self.is_own(name) or bool(self.meanings(name))

    def is_force(self, name: str) -> bool:
        return any(meaning.is_known_force for meaning in self.meanings(name))

    def any_unknown(self) -> Meanings:
        """Guesses at a force that the writer names in a way of their own."""
        reactions = self.structure.reaction_names if self.structure.bodies else ()
        keys = (key for key in (*self.structure.member_named, *reactions) if self.facts.values[key])
        return tuple(replace(self.directory.meaning_of(key), guessed=True) for key in keys)

    def member(self, name: str) -> Member | None:
        keys = (meaning.keys[0] for meaning in self.meanings(name) if meaning.is_whole_force)
        return next(filter(None, map(self.structure.member_named.get, keys)), None)

    def looks_like_a_force(self, name: str) -> bool:
        """Whether an unknown name is shaped like one of the structure's, and so cannot be the writer's own."""
        if re.fullmatch(r"[WPQ]_?[xy]", name):  # a load's components, unless the letter is a point's
            return bool(self.point(name[0]))
        numbered = name[-1].isdigit() and any(m.is_named and m.name[0] == name[0] for m in self.structure.members)
        return numbered or bool(re.fullmatch(r"[FTPNS]_?([A-Z]\d*){2,3}|F_?[a-z]{2}|[A-Z]_?[xy]|[RVH]_?[A-Z]", name))

    def nearest(self, name: str) -> str | None:
        names = {spelling(key).upper(): key for key in (*self.facts.constants, *self.structure.unknowns)}
        names |= {f"F{m.ends[1]}{m.ends[0]}".upper(): m.name for m in self.structure.members}
        text = spelling(name).upper()
        close = get_close_matches(f"F{text}" if self.points(text, 2) else text, names, n=1, cutoff=0.5)
        return names[close[0]] if close and not name.islower() else None


def lengths_first(meanings: Meanings) -> Meanings:
    return tuple(sorted(meanings, key=lambda meaning: meaning.kind != "length"))
