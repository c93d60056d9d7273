"""The keys and keywords of exercise and course files. The readers check against these; so does the JSON Schema."""

from typing import Any, TypeAlias

from tutor.maths import units

Schema: TypeAlias = dict[str, Any]


def _said(description: str, schema: Schema) -> Schema:
    return {"description": description, **schema}


def _mapping(fields: dict[str, Schema], *required: str) -> Schema:
    return {"type": "object", "properties": fields, "additionalProperties": False} | (
        {"required": list(required)} if required else {}
    )


def _named(values: Schema) -> Schema:
    return {"type": "object", "additionalProperties": values}


def _list(items: Schema) -> Schema:
    """Which may be written without brackets."""
    return {"anyOf": [{"type": "array", "items": items}, {"type": "string"}]}


def _either(*schemas: Schema) -> Schema:
    return {"anyOf": list(schemas)}


def _units(dimension: units.Dimension) -> Schema:
    return {"enum": [name for name, (_, own) in units.UNITS.items() if own == dimension]}


_TEXT: Schema = {"type": "string"}
_VALUE: Schema = {"type": ["number", "string"]}
_VECTOR = _either({"type": "array", "items": _VALUE, "minItems": 2, "maxItems": 3}, _TEXT)
_AIM = {
    "direction": _said(
        "up, down, left, right, +x to -z, degrees anticlockwise from +x, or a vector.", _either(_VALUE, _VECTOR)
    ),
    "toward": _said("A point to aim at.", _TEXT),
}

UNITS = {"force": _units(units.FORCE), "length": _units(units.LENGTH)}
POINT = {
    "from": _said("An earlier point.", _TEXT),
    "length": _VALUE,
    "angle": _said("Degrees anticlockwise from +x.", _AIM["direction"]),
    "rays": _said("Two earlier points, and the angle of a line through each.", _named(_AIM["direction"])),
}
SUPPORT_TYPES = ("pin", "roller", "link", "cable", "hinge", "ball", "rocker", "fixed")
SUPPORT = {
    "type": {"enum": list(SUPPORT_TYPES)},
    **_AIM,
    "name": _said("A name for the reaction.", _TEXT),
    "restrains": _said("The forces and couples that it can exert: x, y, z, M, Mx, My, Mz.", _list(_TEXT)),
}
SENSES = ("cw", "ccw")
LOAD = {
    "at": _said("The point that it acts at.", _TEXT),
    "force": _VALUE,
    **_AIM,
    "components": _VECTOR,
    "mass": _said("In kg. Its weight acts downward.", _VALUE),
    "gravity": _VALUE,
    "body": _said("The body that it acts on.", _TEXT),
    "moment": _said("The size of a couple.", _either(_VALUE, _VECTOR)),
    "sense": {"enum": list(SENSES)},
    "from": _said("Where a spread load starts.", _TEXT),
    "to": _said("Where it ends.", _TEXT),
    "intensity": _said("Force per unit length: one value, or that at each end.", _either(_VALUE, _VECTOR)),
}
RANGE = {"from": _VALUE, "to": _VALUE, "step": _VALUE}
LIMIT = {"members": _list(_TEXT), "tension": _VALUE, "compression": _VALUE}
_SECTION = {"E": _VALUE, "A": _VALUE, "EA": _VALUE, "expansion": _said("Strain per degree.", _VALUE)}
MEMBER_STIFFNESS = _SECTION | {
    "misfit": _said("How much too long it was made.", _VALUE),
    "heat": _said("Degrees warmer.", _VALUE),
}
STIFFNESS = _SECTION | {
    "members": _said("What differs for single members.", _named(_mapping(MEMBER_STIFFNESS))),
    "releases": _said("The members or reactions to take as the redundants.", _list(_TEXT)),
}
DEFLECTION = {"at": _TEXT, **_AIM, "name": _TEXT}
METHODS = ("auto", "joints", "sections")
_SUPPORT = _either({"enum": list(SUPPORT_TYPES)}, _mapping(SUPPORT))

EXERCISE = {
    "title": _TEXT,
    "statement": _said("The question in your own words.", _TEXT),
    "units": _said("Those of bare numbers and of answers. The default is kN and m.", _mapping(UNITS)),
    "symbols": _said("Positive names that stay in the answers.", _list(_TEXT)),
    "given": _said("Named values.", _named(_VALUE)),
    "gravity": _said("In m/s². The default is 9.81.", _VALUE),
    "vertical": _said("The axis that points up, in space.", {"enum": ["y", "z"]}),
    "joints": _said("Every named point.", _named(_either(_VECTOR, _mapping(POINT)))),
    "members": _said("Two-force members: AB, L1-U2, or named.", _either(_list(_list(_TEXT)), _named(_list(_TEXT)))),
    "bodies": _said("Rigid bodies, by their points.", _either(_list(_list(_TEXT)), _named(_list(_TEXT)))),
    "cable": _said("The points of a cable, from end to end.", _list(_TEXT)),
    "supports": _named(_either(_SUPPORT, {"type": "array", "items": _SUPPORT})),
    "loads": _either({"type": "array", "items": _mapping(LOAD)}, _mapping(LOAD)),
    "unknowns": _said("Names in coordinates or loads that equilibrium must find.", _list(_TEXT)),
    "find": _said("The members asked for. The default is everything.", _list(_TEXT)),
    "method": {"enum": list(METHODS)},
    "maximize": _said("The symbol whose greatest value the limits allow.", _TEXT),
    "limits": {"type": "array", "items": _mapping(LIMIT)},
    "stiffness": _said("For deflections and redundant trusses.", _mapping(STIFFNESS)),
    "deflections": {"type": "array", "items": _mapping(DEFLECTION, "at")},
    "vary": _said(
        "The values that names in given take in variants.",
        _named(_either(_list(_VALUE), _mapping(RANGE, "from", "to"))),
    ),
}
COURSE = {
    "title": _TEXT,
    "author": _TEXT,
    "order": _said("Files and folders to put first, in this order.", _list(_TEXT)),
    "notation": {"enum": ["Fxy", "XY", "HV"]},
    "digits": {"enum": list(range(1, 13))},
    "paper": {"enum": ["a4", "letter"]},
}


def schema(kind: str) -> Schema:
    fields = _mapping(EXERCISE, "joints") if kind == "exercise" else _mapping(COURSE)
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": f"statics-tutor {kind}", **fields}
