"""Which answers a working has given, how each stands, and what to do next."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from tutor.exercise.exercise import Exercise
from tutor.marking.beliefs.beliefs import Belief, Beliefs
from tutor.marking.facts.facts import Facts
from tutor.marking.findings import CORRECT, Finding, Status
from tutor.marking.marks import Mark, Marking
from tutor.marking.values.meanings import spelling
from tutor.maths.tree import Name
from tutor.solving.planning.routes import next_move
from tutor.solving.steps import Reason
from tutor.statics.joint_forces import JointForce, joint_forces, unknowns_behind


def scored(exercise: Exercise, name: str, marks: Mapping[int, Mark], beliefs: Beliefs) -> Marking:
    facts, structure = beliefs.facts, beliefs.facts.structure
    members = _worth_asking([member.name for member in structure.members if not member.body], facts)
    sizes = {key: whole for key in exercise.find if (whole := joint_forces(structure).get(key))}
    sizes = {key: whole for key, whole in sizes.items() if facts.determined.issuperset(unknowns_behind(structure, key))}
    listed = dict.fromkeys(
        (*(exercise.find or members), *exercise.requested({key: each.evaluated for key, each in facts.answers.items()}))
    )
    asked = tuple(key for key in listed if key in facts.determined or key in sizes)
    counted = tuple(dict.fromkeys((*asked, *_worth_asking(_held_by(facts), facts))))
    found = beliefs.found()
    found |= {key for key, multiple in facts.multiples.items() if multiple.of in found}
    answers = {key: _standing(key, beliefs, marks) for key in counted if key in found}
    answers |= {key: status for key, whole in sizes.items() if (status := _size_given(whole, beliefs, marks))}
    remarked = dict(marks)
    sizes_only = [key for key in asked if answers.get(key) in ("correct", "carried") and _lacks_its_sense(key, beliefs)]
    answers |= dict.fromkeys(sizes_only, "note")
    for key in sizes_only:
        if (mark := remarked[beliefs.forces[key].line]).finding == CORRECT:
            remark = "no-sense" if key in structure.member_named else "no-direction"
            remarked[mark.line] = replace(mark, finding=Finding("correct", Reason(remark, {"name": Name(key)})))
    wanted = [each for key in asked for each in unknowns_behind(structure, key)]
    is_after_every_force = structure.kind != "truss" and not exercise.find
    wanted += _worth_asking(list(structure.unknowns), facts) if is_after_every_force else ()
    move = next_move(exercise, facts.classification, found, [key for key in wanted if key not in found])
    return Marking(exercise, name, tuple(remarked.values()), asked, counted, answers, move)


def _worth_asking(forces: Sequence[str], facts: Facts) -> list[str]:
    """Some questions ask for their own answers in place of the usual forces."""
    asked = tuple(forces)
    for question in facts.exercise.questions:
        asked = question.narrowed(facts.structure, asked)
    return [name for name in forces if name in asked]


def _held_by(facts: Facts) -> list[str]:
    """Beyond trusses, the reactions and the pin forces between two bodies count as answers too."""
    structure = facts.structure
    if structure.kind == "truss" or facts.exercise.find:
        return []
    pins = (each.of for each in facts.multiples.values() if each.of not in structure.member_named)
    return [key for key in (*(force.name for force in structure.reactions), *pins) if key in facts.determined]


def _standing(key: str, beliefs: Beliefs, marks: Mapping[int, Mark]) -> Status:
    """Whether the writer's last value for a force is right, right but for an earlier slip, or wrong."""
    belief = beliefs.forces.get(key)
    if belief is None or not belief.tainted:
        return "correct"
    return "wrong" if marks[belief.line].status == "wrong" else "carried"


def _size_given(whole: JointForce, beliefs: Beliefs, marks: Mapping[int, Mark]) -> Status | None:
    """How the last line stands that gives the size of the force at a joint."""
    joint = spelling(whole.joint)
    names = {spelling(whole.name), joint, f"R{joint}", f"F{joint}"}
    status: Status | None = None
    is_the_subject = False
    for mark in marks.values():
        for chain in mark.chains:
            first, last = chain.sides[0].expr, chain.sides[-1].expr
            if not chain.continues:
                is_the_subject = isinstance(first, Name) and spelling(first.name) in names
            if is_the_subject and mark.status in ("correct", "carried", "wrong") and not beliefs.has_force(last):
                status = "wrong" if chain.continues and status == "wrong" else mark.status
    if status is None and len(whole.components) == 1 and (key := whole.components[0].name) in beliefs.forces:
        return _standing(key, beliefs, marks)
    return status


def _lacks_its_sense(key: str, beliefs: Beliefs) -> bool:
    """A member's force needs a T or a C, or a sign in a convention that the writer declares or shows."""
    belief, member = beliefs.forces.get(key), beliefs.facts.structure.member_named.get(key)
    if belief and belief.is_a_size_alone:
        return True
    if belief is None or member is None or member.is_cable or beliefs.facts.structure.kind != "truss":
        return False
    if belief.sense_given or belief.value.holds(0) or belief.is_declared or _has_a_minus_sign(belief):
        return False
    members = (each for name, each in beliefs.forces.items() if name in beliefs.facts.structure.member_named)
    return not (belief.value.value > 0 and any(_has_a_minus_sign(each) and each.value.value < 0 for each in members))


def _has_a_minus_sign(belief: Belief) -> bool:
    return belief.signs[0] * belief.value.value < 0
