"""The keys and keywords of exercise and course files. The readers check against these; so does the JSON Schema."""

from typing import Any, TypeAlias

from tutor.exercise.presentation import NUMBERS
from tutor.maths import units

Schema: TypeAlias = dict[str, Any]


def described(description: str, schema: Schema) -> Schema:
    return {"description": description, **schema}


def mapping(fields: dict[str, Schema], *required: str) -> Schema:
    return {"type": "object", "properties": fields, "additionalProperties": False} | (
        {"required": list(required)} if required else {}
    )


def named(values: Schema) -> Schema:
    return {"type": "object", "additionalProperties": values}


def list_of(items: Schema) -> Schema:
    """Which may be written without brackets."""
    return {"anyOf": [{"type": "array", "items": items}, {"type": "string"}]}


def either(*schemas: Schema) -> Schema:
    return {"anyOf": list(schemas)}


def _units(dimension: units.Dimension) -> Schema:
    return {"enum": [name for name, unit in units.UNITS.items() if unit.dimension == dimension]}


TEXT: Schema = {"type": "string"}
VALUE: Schema = {"type": ["number", "string"]}
POINT_NAME: Schema = {"type": ["string", "integer"]}
_VECTOR = either({"type": "array", "items": VALUE, "minItems": 2, "maxItems": 3}, TEXT)
AIM = {
    "direction": described(
        "up, down, left, right, +x to -z, degrees anticlockwise from +x, or a vector.", either(VALUE, _VECTOR)
    ),
    "toward": described("A point to aim at.", TEXT),
}

UNITS = {"force": _units(units.FORCE), "length": _units(units.LENGTH)}
POINT = {
    "from": described("An earlier point.", TEXT),
    "length": VALUE,
    "angle": described("Degrees anticlockwise from +x.", AIM["direction"]),
    "distances": described("Two earlier points, and its distance from each.", named(VALUE)),
    **dict.fromkeys("xyz", VALUE),
    "rays": described("Two earlier points, and the angle of a line through each.", named(AIM["direction"])),
}
SUPPORT_TYPES = ("pin", "roller", "link", "cable", "hinge", "ball", "rocker", "fixed")
SUPPORT = {
    "type": {"enum": list(SUPPORT_TYPES)},
    **AIM,
    "name": described("A name for the reaction.", TEXT),
    "restrains": described("The forces and couples that it can exert: x, y, z, M, Mx, My, Mz.", list_of(TEXT)),
    "settlement": described("How far it sinks, or its movement as a vector.", either(VALUE, _VECTOR)),
}
SENSES = ("cw", "ccw")
PER = ("length", "horizontal", "vertical")
LOAD = {
    "at": described("The point that it acts at, or each of several.", either(VALUE, list_of(VALUE))),
    "angle": AIM["direction"],
    **dict.fromkeys(("Fx", "Fy", "Fz"), VALUE),
    "force": VALUE,
    **AIM,
    "components": _VECTOR,
    "mass": described("In kg. Its weight acts downward.", VALUE),
    "gravity": VALUE,
    "body": described("The body that it acts on.", TEXT),
    "moment": described("The size of a couple.", either(VALUE, _VECTOR)),
    "sense": {"enum": list(SENSES)},
    "from": described("Where a spread load starts.", VALUE),
    "to": described("Where it ends.", VALUE),
    "intensity": described(
        "Force per unit length: one value, that at each end, or a function of x.", either(VALUE, _VECTOR)
    ),
    "per": described("How its length is taken: snow lies per horizontal length.", {"enum": list(PER)}),
}
ROPE = {
    "through": described("Its points from end to end.", list_of(POINT_NAME)),
    "length": VALUE,
    "friction": described("The coefficient at each rough fixed drum.", named(VALUE)),
    "turns": described("Whole turns on a drum, besides the wrap that the points give.", named(VALUE)),
    "wrap": described("The whole angle through which it touches a drum, in place of turns.", named(VALUE)),
}
SPRING = {"k": described("Its stiffness.", VALUE), "free": described("Its free length.", VALUE)}
CONTACT_TYPES = ("surface", "slot", "collar")
CONTACT = {
    "part": described("The body or particle that it acts on.", POINT_NAME),
    "against": described("The other body or particle. The default is the ground.", POINT_NAME),
    **AIM,
    "friction": described("Its coefficient. The default is a smooth contact.", VALUE),
    "type": described("A slot or a collar can push either way.", {"enum": list(CONTACT_TYPES)}),
}
PLAIN_SHAPES = ("block", "wedge")
SHAPE = {"outline": described("Its corners, in order.", list_of(TEXT)), "disc": described("Its radius.", VALUE)}
RANGE = {"from": VALUE, "to": VALUE, "step": VALUE}
METHODS = ("auto", "joints", "sections", "areas", "cross-products", "tension-coefficients")
CONVENTIONS = {
    "moment_side": described("The side of a beam that M is drawn on.", {"enum": ["compression", "tension"]}),
    "shear_sign": described("The usual V is dM/dx.", {"enum": ["usual", "reversed"]}),
}
_BODY = either(list_of(TEXT), {"type": "array", "items": list_of(TEXT)})
_SUPPORT = either({"enum": list(SUPPORT_TYPES)}, mapping(SUPPORT))

EXERCISE = {
    "title": TEXT,
    "statement": described("The question in your own words.", TEXT),
    "units": described("Those of bare numbers and of answers. The default is kN and m.", mapping(UNITS)),
    "symbols": described("Positive names that stay in the answers.", list_of(TEXT)),
    "given": described("Named values.", named(VALUE)),
    "gravity": described("In m/s². The default is 9.81.", VALUE),
    "vertical": described("The axis that points up, in space.", {"enum": ["y", "z"]}),
    "joints": described("Every named point.", named(either(_VECTOR, mapping(POINT)))),
    "members": described(
        "Two-force members: AB, L1-U2, or named.", either(list_of(list_of(TEXT)), named(list_of(TEXT)))
    ),
    "bodies": described("Rigid bodies, by their points, or by their branches.", either(list_of(_BODY), named(_BODY))),
    "beam": described("Points on the x axis, with one body through them.", named(VALUE)),
    "hinges": described("Where the beam is split into pinned bodies.", either(VALUE, list_of(VALUE))),
    **CONVENTIONS,
    "cable": described("The points of a cable, from end to end.", list_of(TEXT)),
    "particles": described("Points that are free bodies though they carry no load.", list_of(POINT_NAME)),
    "ropes": described("By the names of their tensions.", named(either(list_of(POINT_NAME), mapping(ROPE, "through")))),
    "pulleys": described("The radius of each that has one.", named(VALUE)),
    "springs": described("By their two ends.", named(mapping(SPRING, "k", "free"))),
    "contacts": described("Where parts touch one another or the ground.", named(mapping(CONTACT, "part"))),
    "supports": named(either(_SUPPORT, {"type": "array", "items": _SUPPORT})),
    "loads": either({"type": "array", "items": mapping(LOAD)}, mapping(LOAD)),
    "self_weight": described("The weight of each unit length of every member.", VALUE),
    "unknowns": described("Names in coordinates or loads that equilibrium must find.", list_of(TEXT)),
    "shapes": described(
        "How bodies, and things at points, are drawn.", named(either({"enum": list(PLAIN_SHAPES)}, mapping(SHAPE)))
    ),
    "find": described("The members, joints or answers asked for. The default is everything.", list_of(TEXT)),
    "numbers": described("How a page writes its working.", {"enum": list(NUMBERS)}),
    "method": {"enum": list(METHODS)},
    "vary": described(
        "The values that names in given take in variants.",
        named(either(list_of(VALUE), mapping(RANGE, "from", "to"))),
    ),
}
EXERCISE |= {"nodes": EXERCISE["joints"], "bars": EXERCISE["members"]}
MARKS = dict.fromkeys(("answer", "follow_through", "equation", "out_of"), VALUE)
COURSE = {
    "marks": described("How a class's scripts are scored.", mapping(MARKS)),
    "title": TEXT,
    "author": TEXT,
    "chapters": described("Titles, by the names of their folders.", named(TEXT)),
    "order": described("Files and folders to put first, in this order.", list_of(TEXT)),
    "notation": {"enum": ["Fxy", "XY", "HV"]},
    "digits": {"enum": list(range(1, 13))},
    "paper": {"enum": ["a4", "letter"]},
    **CONVENTIONS,
}
