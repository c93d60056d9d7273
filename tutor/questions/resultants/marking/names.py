"""What a writer's name for a part of the resultant stands for."""

import re
from collections.abc import Iterator
from dataclasses import replace
from math import acos, degrees

from tutor.marking.names.directory import Directory
from tutor.marking.values.intervals import Interval
from tutor.marking.values.meanings import Meaning, QuantityKind
from tutor.questions.resultants.marking.one_load import bearings_of_the_loads
from tutor.questions.resultants.marking.totals import NEGLIGIBLE, Totals, moment_about

# These match a name's spelling, which has no underscores.
_FORCE = re.compile(r"(?:FR|RF|R|Fres|Fr|FT|F)(?P<axis>[xyzHVhv])?|(?P<way>[HV])")  # `FRx`, `R` or `H`
_MOMENT = re.compile(r"(?:MR|Mr|M|C)(?P<centre>.*?)(?P<axis>[xyz])?")  # `MRA`, `Mx` or `MOA`
_ALONG_THE_FORCE = re.compile(r"M(?:w|wrench|par|parallel|p)")  # the couple of a wrench
_ANGLES = ("θ", "θR", "α", "φ")
_DIRECTION_ANGLES = {"α": "x", "β": "y", "γ": "z", "θx": "x", "θy": "y", "θz": "z"}
DISTANCES = ("d", "x", "X", "y", "yR")
_AXES = {"h": "x", "v": "y"}


def meanings_of(text: str, directory: Directory, totals: Totals) -> Iterator[Meaning]:
    values, is_plane = directory.facts.values, directory.structure.dimension == 2
    if force := _FORCE.fullmatch(_without_its_point(text, directory)):
        axis = (force["axis"] or force["way"] or "").lower()
        key = f"R_{_AXES.get(axis, axis)}" if axis else "R"
        yield from (replace(each, guessed=text == "F") for each in _forces(key, directory, totals))
    elif text == "W":
        yield replace(directory.meaning_of("R"), guessed=True)
    elif _ALONG_THE_FORCE.fullmatch(text) and "M_wrench" in values:
        yield directory.meaning_of("M_wrench")
    elif text == "p" and "pitch" in values:
        yield directory.meaning_of("pitch")
    elif moment := _MOMENT.fullmatch(text):
        named = moment["centre"].upper().replace("0", "O")
        for centre in [named] if named else map("".join, totals.about):
            yield from _moments(centre, moment["axis"], directory)
    elif text in _ANGLES and "theta_R" in values:
        yield directory.meaning_of("theta_R")
        yield from _constants("angle", _other_angles(values["theta_R"]))
        yield from _constants("angle", _angles_to_the_loads(values["theta_R"], directory))
    elif text in DISTANCES and is_plane and values["R"]:
        if text in ("d", "x", "X") and "x_R" in values:
            yield directory.meaning_of("x_R")
        yield from _constants("length", distances(totals))
    elif text in _DIRECTION_ANGLES and not is_plane and values["R"]:
        cosine = values[f"R_{_DIRECTION_ANGLES[text]}"] / values["R"]
        yield from _constants("angle", [degrees(acos(max(-1, min(1, cosine))))])
    elif text in ("x", "y", "z") and not is_plane:
        yield from _constants("length", [point["xyz".index(text)] for point in totals.crossings()])


def _forces(key: str, directory: Directory, totals: Totals) -> Iterator[Meaning]:
    values = directory.facts.values
    if key in values:
        yield directory.meaning_of(key)
    is_against_one_axis = totals.only_component and values[totals.only_component] < 0
    if key == "R" and is_against_one_axis:  # as the sum of some weights is, which may be written `R = −40`
        yield replace(directory.meaning_of(key), factor=Interval.at(-1))


def _without_its_point(text: str, directory: Directory) -> str:
    """`FRO` is the resultant, placed at O."""
    return "FR" if text.startswith("FR") and text[2:].isupper() and text[2:] in directory.structure.points else text


def components_called(text: str, totals: Totals) -> list[str]:
    """The answers that are the x, y and z parts of the vector of this name. In the plane, a moment has only z."""
    force, moment, is_plane = _FORCE.fullmatch(text), _MOMENT.fullmatch(text), totals.facts.structure.dimension == 2
    if force and not (force["axis"] or force["way"]) and text != "F":
        return ["R_x", "R_y", "" if is_plane else "R_z"]
    if not moment or moment["axis"] or text in ("M", "C"):
        return []
    key = f"MR_{moment['centre'].upper().replace('0', 'O') or totals.centre}"
    keys = ["", "", key] if is_plane else [f"{key}_{axis}" for axis in "xyz"]
    return keys if keys[-1] in totals.values else []


def _constants(kind: QuantityKind, sizes: list[float]) -> Iterator[Meaning]:
    return (Meaning(kind, factor=Interval.at(size)) for size in sizes)


def _moments(centre: str, axis: str | None, directory: Directory) -> Iterator[Meaning]:
    values, point = directory.facts.values, directory.point(centre)
    key = f"MR_{centre}_{axis}" if axis else f"MR_{centre}"
    parts = tuple(f"{key}_{each}" for each in "xyz")
    if key in values:
        yield directory.meaning_of(key)
    elif all(part in values for part in parts):
        yield Meaning("moment", parts)
    elif point and directory.structure.dimension == 2:
        size = moment_about(point, directory.facts)
        yield from _constants("moment", [size, -size])


def _other_angles(bearing: float) -> list[float]:
    """From either axis, either way round."""
    acute = min(bearing % 180, 180 - bearing % 180)
    return [acute, -acute, 90 - acute, bearing - 360, 360 - bearing, 180 - acute]


def _angles_to_the_loads(bearing: float, directory: Directory) -> list[float]:
    """Those of a triangle of two forces, which the sine rule gives."""
    bearings = bearings_of_the_loads(directory.structure)
    return [abs((each - bearing + 180) % 360 - 180) for each in bearings] if len(bearings) == 2 else []


def distances(totals: Totals) -> list[float]:
    """To the line of action: square to it, across, or up. The writer may have drawn it on either side."""
    parts = [part.value for part in (totals.size, *reversed(totals.force)) if abs(part.value) > NEGLIGIBLE]
    sizes = [abs(moment / part) for moment in totals.moments_about_landmarks for part in parts]
    return [*sizes, *(-size for size in sizes)]
