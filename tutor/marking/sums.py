"""Sums of virtual work under the writer's own names: stretches, gaps and flexibilities."""

from collections.abc import Sequence
from dataclasses import replace

from tutor.marking.derived import sums_of
from tutor.marking.findings import CARRIED, CORRECT, NOTE, Finding, wrong
from tutor.marking.ledger import DoubtedSum, Ledger
from tutor.marking.meanings import spelling
from tutor.marking.relations import Relation
from tutor.marking.spans import Span
from tutor.marking.vocabulary import ROUNDED
from tutor.maths import tree
from tutor.maths.tree import Digits, Expr


def standing_of_sum(written: Span, ledger: Ledger) -> Finding:
    """Writers scale and sign their sums in many ways, so one that is not recognised is left unmarked."""
    size = written.size().widened(ROUNDED * abs(written.value))
    for values, finding in ((ledger.facts.spans, CORRECT), *[(ledger.values, CARRIED)] * ledger.has_slipped):
        if any(map(size.meets, sums_of(values, ledger))):
            return finding
    return NOTE


def doubt(name: str, line: int, sides: Sequence[Expr], ledger: Ledger) -> None:
    numbers = [[float(node.text) for node in tree.walk(side) if isinstance(node, Digits)] for side in sides]
    if numbers and numbers[-1] and (value := ledger.own[name].meanings[0].factor.value):
        made_of = tuple(number for side in numbers[:-1] for number in side)
        ledger.doubted += (DoubtedSum(name, line, value, numbers[-1][0], made_of),)


def blamed_sums(relations: Sequence[Relation], ledger: Ledger) -> dict[int, Finding]:
    """A doubted sum was the slip, if this false equation is true with one of the structure's in its place."""
    for doubted in ledger.doubted[::-1][:4]:
        if not (mistaken := _mending(doubted, relations[:4], ledger)):
            continue
        ledger.yardsticks.mistaken += mistaken
        if own := ledger.own.get(doubted.name):
            ledger.own[doubted.name] = replace(own, meanings=(replace(own.meanings[0], tainted=True),))
        # The slip may be in an earlier sum that went into this one.
        sources = [each for each in ledger.doubted if each.line < doubted.line and each.digits in doubted.made_of]
        first = sources[0] if sources else doubted
        ledger.doubted = tuple(each for each in ledger.doubted if each not in (first, doubted))
        return {doubted.line: CARRIED} | {first.line: wrong("false-sum", line=relations[0].line)}
    return {}


def _mending(doubted: DoubtedSum, relations: Sequence[Relation], ledger: Ledger) -> tuple[tuple[float, float], ...]:
    """What the sum's digits and its name would have to stand for, if anything will do."""
    ratios = {round(each.value / abs(doubted.value), 6) for each in sums_of(ledger.facts.spans, ledger)}
    marked = [_with_tainted(doubted.name, relation) for relation in relations]
    for ratio in (sign * each for each in sorted(ratios) if 0.1 < each < 10 for sign in (1, -1)):
        mistaken = tuple((own, own * ratio) for own in (doubted.digits, doubted.value))
        yardsticks = replace(ledger.yardsticks, mistaken=mistaken)
        if any(replace(each, yardsticks=yardsticks).holds(ledger.facts.spans, mending=True) for each in marked):
            return mistaken
    return ()


def _with_tainted(own: str, relation: Relation) -> Relation:
    """Only a tainted name is mended."""
    names = {
        name: (replace(meaning, tainted=spelling(name) == own), sign)
        for name, (meaning, sign) in relation.reading.names.items()
    }
    return replace(relation, reading=replace(relation.reading, names=names))
