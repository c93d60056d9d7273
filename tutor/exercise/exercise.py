"""An exercise: a structure, and what is asked about it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from tutor.exercise.nodes import Node
from tutor.maths.number import Number
from tutor.maths.units import Units
from tutor.statics.structure import Structure

Method = Literal["auto", "joints", "sections"]
METHODS: dict[str, Method] = {"auto": "auto", "joints": "joints", "sections": "sections"}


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

    def __repr__(self) -> str:
        return f"<Exercise {self.title!r}>"
