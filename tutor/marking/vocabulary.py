"""What each name in a working might mean. A name may have several meanings; the line's truth picks one."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches
from itertools import combinations
from math import hypot, pi
from typing import Literal

from tutor.marking.facts import Facts, angle_between
from tutor.marking.spans import ONE, ZERO, Span
from tutor.maths.latex_text import GREEK
from tutor.statics.structure import Force, Member

Kind = Literal["force", "length", "angle", "count", "plain"]

_MEMBER_LETTERS = "FTPNSC"
_AXIS_LETTERS = {"x": 0, "h": 0, "y": 1, "v": 1}
_ANY_REACTION = re.compile(r"[RVHT]_?([1-4]|[LRlr]|left|right)?|[RF]_?[xyhvHV]")


@dataclass(frozen=True)
class Meaning:
    """`factor` × the force in `keys`; with several keys, their resultant; with none, just the `factor`."""

    kind: Kind
    keys: tuple[str, ...] = ()
    factor: Span = ONE
    direction: tuple[float, ...] = ()  # in which it is positive, where an arrow can say so
    is_axial: bool = False  # whether tension and compression apply
    guessed: bool = False
    tainted: bool = False

    @property
    def is_signed(self) -> bool:
        return len(self.keys) == 1

    @property
    def is_whole_force(self) -> bool:
        return self.is_signed and abs(abs(self.factor.value) - 1) < 1e-12

    def value(self, values: Mapping[str, Span]) -> Span:
        if not self.keys:
            return self.factor
        if self.is_signed:
            return values[self.keys[0]].scaled(self.factor.value)
        return Span(*(hypot(*ends) for ends in zip(*(values[key].size() for key in self.keys), strict=True)))


def spelling(name: str) -> str:
    """The same for `theta_1` and `θ1`."""
    return re.sub(r"^[A-Za-z]+", lambda word: GREEK.get(word[0], word[0]), name).replace("_", "").replace("-", "")


class Vocabulary:
    def __init__(self, facts: Facts) -> None:
        self.facts, self.structure = facts, facts.structure
        self.own: set[str] = set()  # spellings that the writer defines somewhere
        self.described: dict[str, float] = {}  # angles that the writer defines in words
        self.bare_is_length = False  # as it is for a writer who puts a letter before each member's force
        self._between = {frozenset(member.ends): member for member in self.structure.members}
        self._constants = {spelling(name): name for name in facts.constants}
        self._answers = {spelling(name): name for name in facts.values}
        self._folded = {point.upper(): point for point in self.structure.points}
        self._cache: dict[str, tuple[Meaning, ...]] = {}

    def meanings(self, name: str) -> tuple[Meaning, ...]:
        if spelling(name) in self.described:
            return (Meaning("angle", factor=Span.at(self.described[spelling(name)])),)
        if name not in self._cache:
            self._cache[name] = tuple(dict.fromkeys(self._meanings(name))) if len(name) < 40 else ()
        found = self._cache[name]
        return tuple(sorted(found, key=lambda m: m.kind != "length")) if self.bare_is_length else found

    def knows(self, name: str) -> bool:
        return spelling(name) in self.own or bool(self.meanings(name))

    def is_force(self, name: str) -> bool:
        return any(meaning.keys and not meaning.guessed for meaning in self.meanings(name))

    def is_symbol(self, name: str) -> bool:
        return spelling(name) in self._constants

    def point(self, text: str) -> str | None:
        text = text.replace("_", "") if text not in self.structure.points else text
        return text if text in self.structure.points else self._folded.get(text.upper())

    def points(self, text: str, count: int) -> tuple[str, ...] | None:
        """The text as so many points' names run together."""
        if count == 1:
            return (point,) if (point := self.point(text)) else None
        for index in range(1, min(len(text), 12)):
            if (first := self.point(text[:index])) and (rest := self.points(text[index:], count - 1)):
                return first, *rest
        return None

    def member(self, name: str) -> Member | None:
        keys = (meaning.keys[0] for meaning in self.meanings(name) if meaning.is_whole_force)
        return next(filter(None, map(self.structure.member_named.get, keys)), None)

    def looks_like_a_force(self, name: str) -> bool:
        """Whether an unknown name is shaped like one of the structure's, and so cannot be the writer's own."""
        numbered = any(m.is_named and m.name[0] == name[0] for m in self.structure.members) and name[-1].isdigit()
        return numbered or bool(re.fullmatch(r"[FTPNS]_?([A-Z]\d*){2,3}|F_?[a-z]{2}|[A-Z]_?[xy]|[RVH]_?[A-Z]", name))

    def nearest(self, name: str) -> str | None:
        names = {spelling(key).upper(): key for key in (*self.facts.constants, *self.structure.unknowns)}
        names |= {f"F{m.ends[1]}{m.ends[0]}".upper(): m.name for m in self.structure.members}
        text = spelling(name).upper()
        close = get_close_matches(f"F{text}" if self.points(text, 2) else text, names, n=1, cutoff=0.5)
        return names[close[0]] if close else None

    def _meanings(self, name: str) -> Iterator[Meaning]:
        text, exercise = spelling(name), self.facts.exercise
        if text in self._constants:
            symbol = self._constants[text]
            kind: Kind = "force" if symbol in exercise.load_symbols else "plain"
            yield Meaning(kind, factor=Span.at(self.facts.constants[symbol]))
            return
        if text.startswith("∠"):
            yield from self._angles(text[1:])
            return
        if text in self._answers:
            yield self._whole(self._answers[text])
        bare = "_" not in name or any(character.isdigit() for character in name)
        if bare and (member := self._member(text)):
            yield self._whole(member.name)
        yield from self._members(text, name)
        yield from self._reactions(text)
        ends = (self.points(text, 2) if bare else None) or (self.points(text[1:], 2) if text[:1] in "Lld" else None)
        if ends and ends[0] != ends[1]:
            yield Meaning("length", factor=Span.at(hypot(*self.facts.span(*ends))))
        yield from self._customary(name)

    def _whole(self, key: str) -> Meaning:
        force = next(iter(self.facts.forces.get(key, ())), None)
        if force is None or force.member:
            return Meaning("force", (key,), is_axial=force is not None)
        pulls = any(s.kind == "cable" or s.anchor for s in self.structure.supports if force in s.reactions)
        return Meaning("force", (key,), direction=force.direction.floats, is_axial=pulls)

    def _member(self, text: str) -> Member | None:
        ends = self.points(text, 2)
        return self._between.get(frozenset(ends)) if ends else None

    def _members(self, text: str, name: str) -> Iterator[Meaning]:
        def lettered(text: str) -> Member | None:
            if not text or text[0].upper() not in _MEMBER_LETTERS:
                return None
            named = (m for m in self.structure.members if m.is_named)
            return self._member(text[1:]) or next((m for m in named if text[1:] in (m.name[1:], m.name)), None)

        if member := lettered(text):
            yield self._whole(member.name)
        for rest, letter in ((text[:-1], text[-1:]), (text[:1] + text[2:], text[1:2])):
            axis = _AXIS_LETTERS.get(letter.lower() if name.count("_") > 1 else letter)
            if axis is not None and (member := lettered(rest) or self._member(rest)):
                yield Meaning("force", (member.name,), Span.at(abs(member.direction.floats[axis])))
        for support in self.structure.supports:
            ends = self.points(text[1:], 2) or self.points(text, 2)
            if ends and set(ends) == {support.joint, support.anchor}:
                yield self._whole(support.reactions[0].name)

    def _reactions(self, text: str) -> Iterator[Meaning]:
        for support in self.structure.supports:
            joint, reactions = re.escape(spelling(support.joint)), support.reactions
            part = re.fullmatch(rf"[RF]?(?:{joint}([xyhv])|([xyhv]){joint})", text, re.IGNORECASE)
            if part:
                yield self._component(reactions, _AXIS_LETTERS[(part[1] or part[2]).lower()])
            elif re.fullmatch(rf"(?i:[RNFT]{joint})|{joint}", text):
                if len(reactions) > 1:
                    yield self._component(reactions, 1)
                    yield Meaning("force", tuple(reaction.name for reaction in reactions))
                yield self._whole(reactions[0].name)

    def _component(self, reactions: tuple[Force, ...], axis: int) -> Meaning:
        reaction = next((each for each in reactions if each.direction.unit[axis]), None)
        if reaction is None:
            return Meaning("force", factor=ZERO)
        direction = tuple(float(index == axis) for index in range(len(reaction.direction.unit)))
        return Meaning("force", (reaction.name,), Span.at(reaction.direction.floats[axis]), direction)

    def _angles(self, text: str) -> Iterator[Meaning]:
        corners = [corner] if (corner := self.points(text, 3)) else []
        if (joint := self.point(text)) in self.structure.members_at and joint:
            ends = [member.other_end(joint) for member in self.structure.members_at[joint]]
            corners = [(first, joint, second) for first, second in combinations(ends, 2)]
        for first, middle, last in corners:
            arms = self.facts.span(middle, first), self.facts.span(middle, last)
            if all(map(any, arms)):
                yield Meaning("angle", factor=Span.at(angle_between(*arms)))

    def _customary(self, name: str) -> Iterator[Meaning]:
        structure = self.structure
        members, joints, reactions = len(structure.members), len(structure.joints), len(structure.reactions)
        counts = {"m": [members], "b": [members], "j": [joints], "n": [joints, members], "r": [reactions]}
        yield from (Meaning("count", factor=Span.at(count)) for count in counts.get(name, ()))
        if name in ("π", "pi"):
            yield Meaning("plain", factor=Span.at(pi))
        if name == "g":
            yield Meaning("plain", factor=Span.at(float(structure.weights[0].gravity) if structure.weights else 9.81))
        if _ANY_REACTION.fullmatch(name):
            cables = [s.reactions[0] for s in structure.supports if s.kind == "cable"]
            for reaction in cables if name == "T" and cables else structure.reactions[:8]:
                yield replace(self._whole(reaction.name), guessed=name != "T" or len(cables) != 1)
