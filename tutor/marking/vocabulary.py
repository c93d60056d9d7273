"""What each name in a working might mean. A name may have several meanings; the line's truth picks one."""

import re
from collections.abc import Iterator
from dataclasses import replace
from difflib import get_close_matches
from itertools import combinations
from math import pi

from tutor.marking.elastic_names import elastic_meanings, in_systems
from tutor.marking.facts import Facts, angle_between
from tutor.marking.meanings import Kind, Meaning, spelling
from tutor.marking.spans import ZERO, Span
from tutor.maths.units import ANGLE, FORCE, LENGTH, MOMENT, Dimension
from tutor.statics.structure import Force, Member

ROUNDED = 0.005  # how far a bound on the load moves when its coefficient has three figures

_MEMBER_LETTERS = "FTPNSC"
_AXIS_LETTERS = {"x": 0, "h": 0, "y": 1, "v": 1, "z": 2}
_ANY_REACTION = re.compile(r"[RVHT]_?([0-6]|[LRlr]|left|right)?|[RFT]_?[xyhvHV]")


class Vocabulary:
    def __init__(self, facts: Facts) -> None:
        self.facts, self.structure = facts, facts.structure
        self.own: set[str] = set()  # spellings that the writer defines somewhere
        self.described: dict[str, tuple[Meaning, ...]] = {}  # names that the writer defines in words
        self.has_systems = False  # whether the working speaks of unit loads or a primary truss
        self.has_energies = False  # whether U is strain energy, and not a force under a unit load
        self._unknowns = set(map(spelling, facts.exercise.unknowns.symbols if facts.exercise.unknowns else ()))
        self.bare_is_length = False  # as it is for a writer who puts a letter before each member's force
        self._between = {frozenset(member.ends): member for member in self.structure.members}
        self._constants = {spelling(name): name for name in facts.constants}
        self._answers = {spelling(name): name for name in (*facts.values, *facts.shares) if ":" not in name}
        self._folded = {point.upper(): point for point in self.structure.points}
        self._cache: dict[str, tuple[Meaning, ...]] = {}

    def meanings(self, name: str) -> tuple[Meaning, ...]:
        if spelling(name) in self.described:
            return self.described[spelling(name)]
        if name not in self._cache:
            self._cache[name] = tuple(dict.fromkeys(self._meanings(name))) if len(name) < 40 else ()
        found = self._cache[name]
        return tuple(sorted(found, key=lambda m: m.kind != "length")) if self.bare_is_length else found

    def forget(self) -> None:
        """After a change in what is known of the writer's habits."""
        self._cache.clear()

    def knows(self, name: str) -> bool:
        return spelling(name) in self.own or bool(self.meanings(name))

    def is_force(self, name: str) -> bool:
        return any(meaning.keys and (meaning.system or not meaning.guessed) for meaning in self.meanings(name))

    def is_symbol(self, name: str) -> bool:
        return spelling(name) in self._constants or spelling(name) in self._unknowns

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
        if re.fullmatch(r"[WPQ]_?[xy]", name):  # a load's components, unless the letter is a point's
            return bool(self.point(name[0]))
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
            if exercise.capacity and symbol == exercise.capacity.symbol:
                # In working out the greatest load, it also stands for that, and for each member's own bound.
                yield from (self._whole(key) for key in [exercise.capacity.name] if key in self.facts.values)
                yield from (
                    Meaning("force", factor=Span.at(bound).widened(ROUNDED * bound)) for bound in self.facts.bounds
                )
            return
        if text.startswith("∠"):
            yield from self._angles(text[1:])
            return
        if self.has_energies and text[:1] == "U" and self._any_member(text[1:]):
            return
        elastic = list(elastic_meanings(text, self.facts, self._any_member)) if exercise.elasticity else []
        if text in self._answers and not any(meaning.system for meaning in elastic):
            yield self._whole(self._answers[text])
        yield from (meaning for meaning in elastic if meaning.keys)
        if any(meaning.guessed for meaning in elastic):
            return
        bare = "_" not in name or any(character.isdigit() for character in name)
        if bare and (member := self._member(text)):
            yield from self._in_member(member)
        yield from self._members(text, name)
        yield from self._reactions(text)
        yield from (each for real in self._reactions(text.replace("'", "")) for each in self._in_systems(real))
        yield from self._at_pins(text)
        for key in (key for key in self.facts.hinges if spelling(key.partition(":")[2]) == text):
            yield Meaning("force", (key,), body=key)
        yield from (meaning for meaning in elastic if not meaning.keys)
        ends = (self.points(text, 2) if bare else None) or (self.points(text[1:], 2) if text[:1] in "Lldr" else None)
        if ends and ends[0] != ends[1]:
            yield Meaning("length", factor=Span.at(self.facts.distance(*ends)))
        yield from self._customary(name)

    def _whole(self, key: str) -> Meaning:
        facts = self.facts
        if key in facts.shares:
            force, other, share = facts.shares[key]
            return Meaning("force", (other,) * bool(share), Span.at(share), force.direction.floats, body=force.body)
        if tag := facts.systems.tag(key):
            return next(in_systems(self._whole(facts.systems.real_name(key)), [int(tag)], facts))
        if key not in facts.forces:
            answer = facts.answers[key]
            kinds: dict[Dimension, Kind] = {FORCE: "force", MOMENT: "moment", LENGTH: "length", ANGLE: "angle"}
            direction = answer.direction.floats if answer.direction else ()
            return Meaning(kinds.get(answer.dimension, "plain"), (key,), direction=direction, is_axial=answer.is_axial)
        force = next((each for each in facts.forces[key] if each.body), facts.forces[key][0])
        if force.member:
            return Meaning("force", (key,), is_axial=True)
        pulls = any(s.kind == "cable" or s.anchor for s in self.structure.supports if force in s.reactions)
        kind: Kind = "moment" if force.is_couple else "force"
        body = force.body if force.kind == "pin" else None
        return Meaning(kind, (key,), direction=force.direction.floats, is_axial=pulls, body=body)

    def _in_member(self, member: Member) -> Iterator[Meaning]:
        yield self._whole(member.name)
        yield from self._in_systems(self._whole(member.name))
        yield from (Meaning("force", factor=Span.at(size)) for size in self.facts.at_capacity(member.name))

    def _in_systems(self, real: Meaning) -> Iterator[Meaning]:
        return in_systems(real, self.facts.systems.structures if self.has_systems else (), self.facts)

    def _any_member(self, text: str) -> Member | None:
        """With or without the letter of its force."""
        named = (member for member in self.structure.members if spelling(member.name) == text)
        return self._member(text) or next(named, None)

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
            if text[0] == "t":  # a tension coefficient, or only a small letter
                yield Meaning("plain", (member.name,), Span.at(1 / self.facts.distance(*member.ends)))
            yield from self._in_member(member)
        for rest, letter in ((text[:-1], text[-1:]), (text[:1] + text[2:], text[1:2])):
            axis = _AXIS_LETTERS.get(letter.lower() if name.count("_") > 1 else letter)
            if (
                axis is not None
                and axis < self.structure.dimension
                and (member := lettered(rest) or self._member(rest))
            ):
                yield Meaning("force", (member.name,), Span.at(abs(member.direction.floats[axis])))
        for support in self.structure.supports:
            ends = (self.points(text[1:], 2) if text[:1] in f"{_MEMBER_LETTERS}Rft" else None) or self.points(text, 2)
            if ends and set(ends) == {support.joint, support.anchor}:
                yield self._whole(support.reactions[0].name)

    def _reactions(self, text: str) -> Iterator[Meaning]:
        letters = "xyhv" if self.structure.dimension == 2 else "xyz"
        for support in self.structure.supports:
            joint = re.escape(spelling(support.joint))
            reactions = tuple(reaction for reaction in support.reactions if not reaction.is_couple)
            couples = [reaction for reaction in support.reactions if reaction.is_couple]
            if len(couples) == 1 and re.fullmatch(rf"(?i:MR?{joint})|M|MR", text):
                yield self._whole(couples[0].name)
            for couple in couples if self.structure.dimension == 3 else ():
                if re.fullmatch(rf"M({joint})?{couple.name[-1]}({joint})?", text):
                    yield self._whole(couple.name)
            if not reactions:
                continue
            part = re.fullmatch(rf"[RF]?(?:{joint}([{letters}])|([{letters}]){joint})", text, re.IGNORECASE)
            if part:
                yield self._component(reactions, _AXIS_LETTERS[(part[1] or part[2]).lower()])
            elif re.fullmatch(rf"(?i:[RNFT]{joint})|{joint}", text):
                if len(reactions) > 1:
                    yield self._component(reactions, self.structure.vertical)
                    yield Meaning("force", tuple(reaction.name for reaction in reactions))
                yield self._whole(reactions[0].name)

    def _component(self, reactions: tuple[Force, ...], axis: int) -> Meaning:
        reaction = next((each for each in reactions if each.direction.unit[axis]), None)
        if reaction is None:
            return Meaning("force", factor=ZERO)
        direction = tuple(float(index == axis) for index in range(len(reaction.direction.unit)))
        return Meaning("force", (reaction.name,), Span.at(reaction.direction.floats[axis]), direction)

    def _at_pins(self, text: str) -> Iterator[Meaning]:
        """C_x is the force of pin C on any one part; C alone is its resultant."""
        for pin, parts in self.facts.pins.items():
            match = re.fullmatch(
                rf"[RF]?{re.escape(spelling(pin))}([xyzXYZ]?)'?|([HV]){re.escape(spelling(pin))}", text
            )
            for forces in parts if match else ():
                axis = _AXIS_LETTERS.get((match[1] or match[2] or "").lower()) if match else None
                own = [self._whole(force.name) for force in forces]
                if axis is None:
                    keys = tuple(dict.fromkeys(key for meaning in own for key in meaning.keys))
                    yield Meaning("force", keys)
                elif axis < len(own):
                    yield own[axis]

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
        is_product = name[:1] in self.described and self.is_symbol(name[1:])  # as RL is, for a writer who has an R
        if structure.kind == "cable" and re.fullmatch(r"H|[TF]_?[0oHh]|T_?x", name):
            pulls = (force for force in structure.reactions if force.direction.unit[0])
            yield from (replace(self._whole(force.name), direction=()) for force in pulls)
        elif _ANY_REACTION.fullmatch(name) and spelling(name) not in self._answers and not is_product:
            cables = [s.reactions[0] for s in structure.supports if s.kind == "cable"]
            segments = [member.name for member in structure.members[:8] if member.is_cable and name[0] == "T"]
            keys = [force.name for force in (cables if name == "T" and cables else structure.reactions[:8])]
            for key in (*keys, *segments):
                yield replace(self._whole(key), guessed=name != "T" or len(cables) != 1)
