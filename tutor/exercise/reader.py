"""From an exercise file to an `Exercise`."""

import keyword
import os
from collections.abc import Mapping
from pathlib import Path

from tutor.exercise import bundled, keys, symbols
from tutor.exercise.attachments import Attachments
from tutor.exercise.errors import InputError, suggestion
from tutor.exercise.exercise import METHODS, Exercise
from tutor.exercise.members import read_find, read_members
from tutor.exercise.nodes import Node, read_yaml
from tutor.exercise.points import Points
from tutor.exercise.ranges import read_ranges
from tutor.exercise.scope import Scope
from tutor.exercise.text_files import read_text
from tutor.maths import units
from tutor.maths.functions import substitute
from tutor.maths.number import Number
from tutor.maths.parsing import FUNCTIONS
from tutor.maths.precise import Precise
from tutor.maths.signs import deciding_part
from tutor.maths.units import Units
from tutor.statics.structure import Structure

_OTHER_STRUCTURES = ("bodies", "cable", "unknowns", "maximize", "limits", "stiffness", "deflections", "vertical")
MOST_SYMBOLS = 30


def load(
    source: str | os.PathLike[str], values: Mapping[str, object] | None = None, *, variant: str | None = None
) -> Exercise:
    """Read the file at a path, or else the bundled exercise of that name.

    `values` add to or replace `given`. `variant` is the code printed on a worksheet.
    """
    if variant is not None:
        from tutor.exercise.variants import Variants

        drawn = Variants(load(source)).named(variant)
        return with_values(drawn, values) if values else drawn
    path = Path(source)
    if not os.path.isfile(path):
        path = bundled.find(os.fspath(source)) or path
    if not os.path.exists(path):
        near = suggestion(path.stem, bundled.paths())
        hint = near if "mean" in near else "; `tutor list` shows the bundled ones"
        raise InputError(os.fspath(source), None, f"there is no such file or bundled exercise{hint}")
    return read_exercise(read_text(path), str(path), values)


def read_exercise(text: str, file: str = "exercise", values: Mapping[str, object] | None = None) -> Exercise:
    return read_source(read_yaml(text, file), values or {})


def with_values(exercise: Exercise, values: Mapping[str, object]) -> Exercise:
    return read_source(exercise.source, {**exercise.settings, **values}).as_variant(exercise.code)


def read_source(source: Node, values: Mapping[str, object]) -> Exercise:
    return _Reader(source, values).exercise()


class _Reader:
    def __init__(self, root: Node, values: Mapping[str, object]) -> None:
        self.root, self.settings = root, values
        for key, _ in root.entries("an exercise"):
            if key.text("a key").lower() in _OTHER_STRUCTURES:
                raise key.error(f"'{key.value}' is not supported: only the forces in plane trusses can be found")
        self.fields = root.fields("an exercise", keys.EXERCISE)
        for required in ("joints", "members"):
            if required not in self.fields:
                raise root.error(f"the exercise has no '{required}'")
        self.units = self._units()
        self.declared = self._declared()
        self.given = {_variable(key, "a value"): value for key, value in self._field("given").entries("given")}
        for name, value in values.items():
            if name not in self.declared and name not in self.given:
                cause = f"cannot set '{name}', which is in neither symbols nor given"
                raise InputError(root.file, None, cause + suggestion(name, {**self.declared, **self.given}))
            self.given[name] = Node(root.file, None, str(value))
        self.roles = (
            symbols.find_roles(root, self.given)
            if self.declared or self.given
            else symbols.Roles(*[frozenset[str]()] * 3)
        )
        self.stray: tuple[str, ...] = ()

    def exercise(self) -> Exercise:
        free = [name for name in self.declared if name not in self.given]
        samples = symbols.choose_samples(free, self.roles, lambda trial: self._structure(self._scope(trial)))
        valued = self._scope(samples)
        numbers = {name: valued.number(node, f"the value of {name}", None) for name, node in self.given.items()}
        values = {name: self._checked(name, numbers[name]) for name in self.declared if name in numbers}
        for place, (name, value) in enumerate(values.items(), len(free)):
            samples[name] = symbols.generic(value.sample, place, 1e-9)
        scope = self._scope(samples)
        evaluated = self._structure(valued)
        structure = self._structure(scope) if values else evaluated
        assumptions = (deciding_part(substitute(part, values)) for part in symbols.open_signs(structure))
        return Exercise(
            file=self.root.file,
            title=" ".join(self._field("title").text("the title").split()) or Path(self.root.file).stem,
            statement=self._field("statement").text("the statement") or None,
            units=self.units,
            structure=structure,
            evaluated=evaluated,
            symbols=scope.symbols,
            values=values,
            load_symbols=self.roles.loads & frozenset(self.declared),
            angle_symbols=self.roles.angles & frozenset(self.declared),
            assumptions=tuple(dict.fromkeys(part for part in assumptions if part.symbols)),
            stray_points=self.stray,
            find=read_find(self._field("find").items("find"), structure),
            method=METHODS[self.fields["method"].choice("method", METHODS)] if "method" in self.fields else "auto",
            given=numbers,
            source=self.root,
            settings=self.settings,
            ranges=read_ranges(self._field("vary"), self.given, valued),
            load_names=self.roles.loads,
        )

    def _field(self, key: str) -> Node:
        return self.fields.get(key) or Node(self.root.file, self.root.line, "")

    def _units(self) -> Units:
        chosen = {}
        for kind, node in self._field("units").fields("units", keys.UNITS).items():
            choices = keys.UNITS[kind]["enum"]
            text = node.text("a unit")
            if (unit := units.unit_named(text)) is None or unit not in choices:
                raise node.error(f"'{text}' is not a unit of {kind}{suggestion(text, choices)}")
            chosen[kind] = unit
        return Units(**chosen)

    def _declared(self) -> dict[str, Node]:
        declared: dict[str, Node] = {}
        for node in self._field("symbols").items("symbols"):
            if (name := _variable(node, "a symbol")) in declared:
                raise node.error(f"duplicate symbol '{name}'")
            declared[name] = node
        if len(declared) > MOST_SYMBOLS:
            raise self.fields["symbols"].error(f"there are more than {MOST_SYMBOLS} symbols")
        return declared

    def _checked(self, name: str, value: Number) -> Number:
        if value.sign <= 0:
            raise self.given[name].error(f"{name} is a symbol, so its value must be more than zero")
        if name in self.roles.angles and value.sample >= 90:
            raise self.given[name].error(f"{name} is a symbol for an angle, so its value must be less than 90")
        return value

    def _scope(self, samples: Mapping[str, Precise]) -> Scope:
        """The names in `samples` stay as symbols. Loads are written first in a product, as in PL."""
        order = sorted(self.declared, key=lambda name: name not in self.roles.loads)
        kept = {name: Number.symbol(name, samples[name], place) for place, name in enumerate(order) if name in samples}
        return Scope(self.units, kept, self.given)

    def _structure(self, scope: Scope) -> Structure:
        points = Points(self.fields["joints"], scope)
        members = read_members(self.fields["members"], points)
        joints = {end for member, _ in members for end in member.ends}
        attachments = Attachments(points, joints)
        supports = list(attachments.supports(self._field("supports")))
        loads = tuple(attachments.loads(self._field("loads"), self.fields.get("gravity")))
        owners = {name: f"the symbol {name}" for name in self.declared}
        named = [(member.name, f"member {member.label}", node) for member, node in members]
        named += [(r.name, f"the support at {r.joint}", node) for support, node in supports for r in support.reactions]
        for name, owner, node in named:
            if name in owners:
                raise node.error(f"{owner} and {owners[name]} would share the name {name}; rename one of them")
            _variable(Node(node.file, node.line, name), "a force")
            owners[name] = owner
        used = joints | attachments.aimed_at | {ray.origin for ray in points.rays}
        self.stray = tuple(name for name in points.positions if name not in used)
        return Structure(
            {name: position for name, position in points.positions.items() if name in used},
            tuple(member for member, _ in members),
            tuple(support for support, _ in supports),
            loads,
            tuple(attachments.weights),
            tuple(ray for ray in points.rays if ray.joint in used),
        )


def _variable(node: Node, what: str) -> str:
    name = node.name(what)
    if name in (*FUNCTIONS, "pi") or keyword.iskeyword(name):
        raise node.error(f"'{name}' is a reserved word, and cannot name {what}")
    return name
