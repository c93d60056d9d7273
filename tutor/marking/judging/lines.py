"""Judging a line: each of its readings, statement by statement."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from tutor.marking.beliefs.beliefs import Beliefs
from tutor.marking.findings import CORRECT, NOTE, Finding, worst
from tutor.marking.judging.chain_rules import ChainRules
from tutor.marking.judging.chains import judge_chain
from tutor.marking.judging.claims import judge_claim
from tutor.marking.judging.comparisons import judge_comparison
from tutor.marking.judging.context import Context, Judged
from tutor.marking.judging.vectors import judge_with_vectors, may_be_in_vectors
from tutor.marking.statements import (
    IN_WORDS,
    Announcement,
    Chain,
    Claim,
    Comparison,
    Convention,
    Heading,
    LawNamed,
    LoadCaseNamed,
    Reading,
    Side,
    Statement,
    Unreadable,
    WrittenLine,
)
from tutor.marking.values.terms import has_a_number
from tutor.maths import tree
from tutor.maths.tree import Name
from tutor.solving.steps import Reason

LONGEST_QUOTE = 80  # characters

_KINDEST_FIRST = ("correct", "carried", "wrong", "unread", "note")


@dataclass(frozen=True)
class JudgedLine:
    numbers: tuple[int, ...]
    reading: Reading
    finding: Finding
    beliefs: Beliefs
    blames_another_line: bool


def judge_together_or_apart(line: WrittenLine, beliefs: Beliefs, context: Context) -> Iterator[JudgedLine]:
    """An unfinished line takes in one that could stand alone only if together they are sound."""
    together = judge_line(line, beliefs, context)
    if not line.apart or together.finding.status in ("correct", "carried"):
        yield together
        return
    for piece in line.apart:
        for judged in judge_together_or_apart(piece, beliefs, context):
            beliefs = judged.beliefs
            yield judged


def judge_line(line: WrittenLine, beliefs: Beliefs, context: Context) -> JudgedLine:
    """A line that can be read in several ways is given the kindest."""
    tried: list[JudgedLine] = []
    for reading in line.readings:
        judged = _judge_reading(line, reading, beliefs, replace(context, line=line.numbers[0]))
        tried.append(judged)
        if judged.finding.status in ("correct", "note") and not judged.blames_another_line:
            # An unlikely reading that finds nothing to check does not excuse the likeliest.
            return judged if judged.finding.status == "correct" else tried[0]
    return min(tried, key=lambda each: (each.blames_another_line, _KINDEST_FIRST.index(each.finding.status)))


def _judge_reading(line: WrittenLine, reading: Reading, before: Beliefs, context: Context) -> JudgedLine:
    findings, beliefs = [], before
    for statement in _with_tails_in_doubt(reading.statements):
        finding, beliefs = judge(statement, beliefs, context)
        findings.append(finding)
    has_equations = any(isinstance(statement, Chain) for statement in reading.statements)
    if reading.guessed and has_equations and worst(findings).status in ("wrong", "note"):
        findings, beliefs = [unread(Unreadable(reading.guessed[0], "context", reading.guessed[0]))], before
    if reading.unexplained:
        findings.append(unread(Unreadable(reading.unexplained[0], "context", reading.unexplained[0])))
    if not reading.statements and beliefs.case.is_real:
        # A remark that we make nothing of may have started another load case.
        beliefs = replace(beliefs, case=replace(beliefs.case, is_real=False))
    numbers = line.numbers
    if len(line.rows) == len(findings) > 1:
        row = line.rows[findings.index(worst(findings))]
        numbers = (row, *(number for number in numbers if number != row))
    return JudgedLine(numbers, reading, worst(findings), beliefs, _blames_another_line(before, beliefs))


def _with_tails_in_doubt(statements: Sequence[Statement]) -> Iterator[Statement]:
    """After a piece that stops at a sign, an equation that opens with no name may be only the rest of it."""
    follows_a_fragment = False
    for statement in statements:
        if follows_a_fragment and isinstance(statement, Chain) and not isinstance(statement.sides[0].expr, Name):
            yield replace(statement, tentative=True)
        else:
            yield statement
        follows_a_fragment = isinstance(statement, Unreadable) and statement.why == "unfinished"


def _blames_another_line(before: Beliefs, after: Beliefs) -> bool:
    """Hindsight may also clear one."""
    if after.hindsight is before.hindsight:
        return False
    revised = (finding for line, finding in after.hindsight.items() if before.hindsight.get(line) is not finding)
    return any(finding != CORRECT for finding in revised)


def judge(statement: Statement, beliefs: Beliefs, context: Context) -> Judged:
    if own := _by_a_question(statement, beliefs, context):
        return own
    match statement:
        case Heading():
            return NOTE, replace(beliefs, body=beliefs.body.under(statement))
        case LoadCaseNamed():
            return NOTE, beliefs.in_case(statement)
        case LawNamed():
            return NOTE, beliefs.with_law(statement)
        case Convention():
            return NOTE, beliefs.with_convention(statement)
        case Announcement():
            for rules in context.rules:
                beliefs = rules.noted(statement, beliefs, context.line)
            return NOTE, beliefs
        case Claim():
            return judge_claim(statement, beliefs, context.line)
        case Unreadable():
            return unread(statement), replace(beliefs, chain=None, law=None)
        case Comparison():
            return judge_comparison(statement, beliefs, context), beliefs
        case Chain():
            return _judge_as_usual(statement, beliefs, context)


def _by_a_question(statement: Statement, beliefs: Beliefs, context: Context) -> Judged | None:
    judges = (each for each in context.rules if isinstance(each, ChainRules))
    for rules in sorted(judges, key=lambda each: each.takes_every_chain):
        judged = None
        if isinstance(statement, Chain):
            judged = rules.judged(statement, beliefs, context, _judge_as_usual)
        elif isinstance(statement, Comparison):
            judged = rules.compared(statement, beliefs, context, _judge_as_usual)
        elif isinstance(statement, Claim):
            judged = rules.claimed(statement, beliefs, context)
        elif isinstance(statement, Announcement):
            judged = rules.weighed(statement, beliefs, context)
        if judged:
            return judged
    return None


def _judge_as_usual(chain: Chain, beliefs: Beliefs, context: Context) -> Judged:
    finding, beliefs = (_judge_tentatively if chain.tentative else _judge_any_chain)(chain, beliefs, context)
    is_spent = finding.status == "unread" and len(chain.sides) > 1  # so that its law binds no later line
    return _not_in_silence(chain, finding), replace(beliefs, law=None) if is_spent else beliefs


def _judge_any_chain(chain: Chain, beliefs: Beliefs, context: Context) -> Judged:
    if may_be_in_vectors(chain, beliefs):
        return judge_with_vectors(chain, beliefs, context)
    return judge_chain(chain, beliefs, context)


def _not_in_silence(chain: Chain, finding: Finding) -> Finding:
    """An equation with a number in it is judged, or said not to be."""
    sides = [side.expr for side in chain.sides]
    if finding != NOTE or chain.is_inferred or (len(sides) < 2 and not chain.continues) or not has_a_number(*sides):
        return finding
    return Finding("unread", Reason("in-context" if chain.tentative else "own-value", {"chain": chain}))


def unread(what: Unreadable) -> Finding:
    facts = {"text": what.text[:LONGEST_QUOTE], "why": what.why, "part": what.part[:LONGEST_QUOTE]}
    return Finding("unread", Reason("unreadable", facts))


def _judge_tentatively(chain: Chain, beliefs: Beliefs, context: Context) -> Judged:
    """A chain whose first side may mean something else counts only if it is sound; else its other sides are tried."""
    finding, after = _judge_any_chain(chain, beliefs, context)
    is_sound = finding.status == "correct" or ((chain.is_bound or chain.continues) and finding.status == "carried")
    if is_sound and after.hindsight is beliefs.hindsight:
        return finding, after
    closed = replace(beliefs, chain=None)
    if chain.is_bound and any(each.is_a_turning_point(chain.sides, beliefs) for each in context.rules):
        return CORRECT, closed
    if len(chain.sides) < 3:
        return NOTE, closed
    rest = chain.sides[1:]
    if not any(tree.names_in(side.expr) for side in rest) and not chain.is_bound:
        return judge_chain(Chain((Side(Name(IN_WORDS)), *rest)), closed, context)
    finding, after = _judge_any_chain(replace(chain, sides=rest), closed, context)
    return (finding, after) if finding.status == "correct" else (NOTE, closed)
