"""What the writer believes of a force, after a chain that gives its value or words that give its sense."""

from dataclasses import replace
from math import isfinite

from tutor.marking.findings import CARRIED, CORRECT, NOTE, Finding, wrong
from tutor.marking.hanging import misplaced_lengths
from tutor.marking.ledger import Belief, Ledger
from tutor.marking.meanings import Meaning, sign_for
from tutor.marking.naming import Names
from tutor.marking.relations import Calculator, is_stated
from tutor.marking.spans import ZERO, Span, sign_of
from tutor.marking.statements import Claim
from tutor.maths.tree import Name


def conclude(ledger: Ledger, line: int, has_sense: bool) -> None:
    """If the chain gave a force its value, the writer believes that from now on."""
    thread = ledger.thread
    relation = thread.relation if thread else None
    if not (thread and relation and relation.subject and relation.subject[0].is_signed):
        return
    meaning, sign = relation.subject
    key, others = meaning.keys[0], relation.keys[1:]
    if any(other not in ledger.beliefs for other in others):
        if isinstance(thread.last, Name) and len(others) == 1:
            ledger.equalities += ((key, others[0]),)
        return
    if not (meaning.is_whole_force or meaning.body) and key in ledger.facts.structure.member_named:
        return
    calculate = Calculator(ledger.yardsticks, relation.reading, ledger.values, relation.tainted)
    scale = sign * relation.reading.scale(meaning) / meaning.factor.value
    value = calculate(relation.right, relation.tainted and is_stated(relation.right)).scaled(scale)
    if not isfinite(value.value):
        return
    earlier = ledger.beliefs.get(key)
    name = relation.left.name if isinstance(relation.left, Name) else ""
    drawn = [arrows[name] * meaning.sign for arrows in ledger.scope.arrows if name in arrows][:1]
    drawn += earlier.signs if earlier and earlier.scope == ledger.scope.number else ()
    sign *= meaning.sign
    signs = tuple(dict.fromkeys([*drawn, sign] if has_sense else [sign, *drawn[1:]]))
    given = has_sense or bool(earlier and earlier.sense_given)
    tainted = relation.tainted or (ledger.is_tainted(others) and not value.holds(ledger.facts.values[key]))
    fixed = None
    if capacity := ledger.facts.exercise.capacity:
        unloaded = {**relation.reading.names, capacity.symbol: (Meaning("force", factor=ZERO), 1)}
        fixed = replace(calculate, reading=replace(relation.reading, names=unloaded))(relation.right).scaled(scale)
    ledger.believe(key, Belief(value, tainted, signs, ledger.scope.number, line, given, fixed))
    if tainted and meaning.kind == "length":
        ledger.yardsticks.mistaken += tuple(misplaced_lengths(ledger))


def judged_claim(claim: Claim, names: Names) -> Finding:
    ledger = names.ledger
    latest = ledger.thread.relation.subject if ledger.thread and ledger.thread.relation else None
    meanings: tuple[Meaning, ...] = latest[:1] if latest else ()
    if claim.name:
        meanings = ledger.loadings.likeliest_first({claim.name: names.meanings(claim.name)})[claim.name]
    meaning = next((each for each in meanings if sign_for(claim.sense, each)), None)
    if meaning is None or meaning.keys[0] not in ledger.facts.determined:
        return NOTE
    key, sign = meaning.keys[0], sign_for(claim.sense, meaning) * sign_of(meaning.factor.value)
    belief, true = ledger.beliefs.get(key), sign_of(ledger.facts.values[key])
    follows = belief and belief.tainted and (sign_of(belief.value.value) == sign or not belief.sense_given)
    if sign != true and claim.tentative:
        return NOTE
    if belief:
        turned = sign_of(belief.value.value) == -sign
        value, signs = belief.value.scaled(-1 if turned else 1), (*belief.signs, sign)
        tainted = belief.tainted or sign != true
        value = value if tainted else Span.at(value.value)
        ledger.believe(key, replace(belief, value=value, tainted=tainted, signs=signs, sense_given=True))
    if follows and belief and belief.line == names.line:
        return NOTE
    return (
        CORRECT
        if sign == true
        else CARRIED
        if follows
        else wrong("sense", name=Name(claim.name or key), is_axial=meaning.is_axial, said=sign)
    )
