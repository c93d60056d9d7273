"""An exercise: a structure, and what is asked about it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from tutor.exercise import prose
from tutor.exercise.limits import Capacity
from tutor.exercise.nodes import Node
from tutor.maths.number import Number
from tutor.maths.units import Dimension, Units
from tutor.statics.elasticity import Elasticity
from tutor.statics.structure import Structure

Method = Literal["auto", "joints", "sections"]
METHODS: dict[str, Method] = {"auto": "auto", "joints": "joints", "sections": "sections"}


@dataclass(frozen=True)
class Unknowns:
    """Names that equilibrium must find. Where it does, the exercise's `structure` has their `values` put in."""

    symbols: Mapping[str, Number]
    dimensions: Mapping[str, Dimension]
    values: Mapping[str, Number]
    posed: Structure  # with them as symbols, in its true shape
    sketch: Structure  # the same out of scale, so that a figure gives nothing away


@dataclass(frozen=True, eq=False, repr=False)
class Exercise:
    file: str
    title: str
    statement: str | None
    units: Units
    structure: Structure
    evaluated: Structure  # the same, with the symbols that have values put in
    symbols: Mapping[str, Number]
    values: Mapping[str, Number]  # of the symbols that have one
    load_symbols: frozenset[str]  # they carry the unit of force themselves
    angle_symbols: frozenset[str]
    assumptions: tuple[Number, ...]  # taken to be positive, as the truss is drawn
    stray_points: tuple[str, ...]  # named, but used by nothing
    find: tuple[str, ...]  # names of the forces asked for; empty for all
    method: Method
    given: Mapping[str, Number]  # every name that has a value, symbol or not
    source: Node
    settings: Mapping[str, object]  # the values set on top of the file's
    ranges: Mapping[str, tuple[tuple[float, str], ...]]  # from `vary`
    load_names: frozenset[str]  # the names that only the sizes of loads use
    unknowns: Unknowns | None
    capacity: Capacity | None
    elasticity: Elasticity | None
    odd_modulus: Number | None  # an E that no material has, so probably lacks its unit
    code: str = ""  # of a variant

    @property
    def quantities(self) -> tuple[str, ...]:
        """The names of what is asked for besides forces."""
        deflections = (each.name for each in self.elasticity.deflections) if self.elasticity else ()
        return (
            *(self.unknowns.symbols if self.unknowns else ()),
            *([self.capacity.name] if self.capacity else ()),
            *deflections,
        )

    def as_variant(self, code: str) -> "Exercise":
        """A title loses the quantities that may have changed. A statement with any gives way to our own wording."""
        if not code:
            return self
        of_loads = [name in self.load_names for name in self.ranges] or [True]
        stale = prose.stale(any(of_loads), not all(of_loads))
        written = {str(key.value).lower(): str(value.value) for key, value in self.source.entries("an exercise")}
        title = prose.with_values_in(" ".join(stale.sub("", written.get("title", "")).split()), self.given)
        statement = None if stale.search(written.get("statement", "")) else self.statement
        return replace(self, code=code, title=title or self.title, statement=statement)

    def __reduce__(self) -> tuple[object, ...]:
        """Another process reads it afresh, as exact numbers are shared objects that do not travel."""
        return _read_again, (self.source, self.settings, self.code)

    def __repr__(self) -> str:
        return f"<Exercise {self.title!r}>"


def _read_again(source: Node, settings: Mapping[str, object], code: str) -> Exercise:
    from tutor.exercise.reader import read_source

    return read_source(source, settings).as_variant(code)
