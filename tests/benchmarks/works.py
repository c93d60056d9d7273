"""Each function does one piece of work, and returns the seconds that it took after its imports."""

import json
from pathlib import Path
from time import perf_counter


def ours(path, find=None):
    """Reading the file, every step, and the JSON."""
    from tutor import load, render, solve
    from tutor.maths.parsing import parse

    parse("1 + 1")  # the grammar is part of starting up
    start = perf_counter()
    render(solve(load(path), find=find), "json")
    return perf_counter() - start


def sympy_truss(path):
    from sympy import sympify
    from sympy.physics.continuum_mechanics.truss import Truss

    file, start = json.loads(Path(path).read_text()), perf_counter()
    truss = Truss()
    truss.add_node(*((name, *map(sympify, point)) for name, point in file["joints"].items()))
    truss.add_member(*((member, *member.split("-")) for member in file["members"]))
    truss.apply_support(*((at, "pinned" if kind == "pin" else kind) for at, kind in file["supports"].items()))
    truss.apply_load(*((load["at"], load["force"], 270) for load in file["loads"]))
    truss.solve()
    return perf_counter() - start


def anastruct(path):
    from anastruct import SystemElements

    file, start = json.loads(Path(path).read_text()), perf_counter()
    system = SystemElements()
    for member in file["members"]:
        system.add_truss_element([file["joints"][end] for end in member.split("-")])
    for at, kind in file["supports"].items():
        add = system.add_support_hinged if kind == "pin" else system.add_support_roll
        add(system.find_node_id(file["joints"][at]))
    for load in file["loads"]:
        system.point_load(system.find_node_id(file["joints"][load["at"]]), Fy=-load["force"])
    system.solve()
    return perf_counter() - start


def marking(exercise, working):
    """Reading the exercise, building the grammar, marking, and wording the JSON."""
    import tutor.documents.marked  # noqa: F401
    from tutor import check, load, render
    from tutor.documents.options import Process

    Process.keeps_templates = True  # as the command does
    text, start = Path(working).read_text(), perf_counter()
    render(check(load(exercise), text), "json")
    return perf_counter() - start


def importing_sympy():
    start = perf_counter()
    import sympy  # noqa: F401

    return perf_counter() - start
