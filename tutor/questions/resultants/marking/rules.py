"""What the checker knows of resultants: a sum of forces or moments is an answer here, and need not be nought."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from tutor.marking.beliefs.beliefs import Beliefs, Definition
from tutor.marking.findings import CARRIED, CORRECT, worst, wrong
from tutor.marking.judging.chain_rules import ChainRules
from tutor.marking.judging.context import Context, Judge, Judged
from tutor.marking.names.lookup import Lookup
from tutor.marking.names.vocabulary import Vocabulary
from tutor.marking.statements import Announcement, Chain, Statement
from tutor.marking.values.calculator import kind_stated
from tutor.marking.values.intervals import Interval, sign_of
from tutor.marking.values.meanings import Meaning, Meanings, spelling
from tutor.marking.values.rounding import FOUR_FIGURES
from tutor.marking.verdicts import FalseEquation, Verdict
from tutor.maths import tree
from tutor.maths.tree import Name
from tutor.questions.resultants.marking import one_load, phrases, senses, tables
from tutor.questions.resultants.marking.bearings import MeasuredFrom, judge_bearing, measured_from, with_its_arrow
from tutor.questions.resultants.marking.distances import (
    DistanceFrom,
    distance_from,
    is_on_the_wrong_side,
    judge_distance,
)
from tutor.questions.resultants.marking.line_of_action import judge_line_of_action
from tutor.questions.resultants.marking.names import DISTANCES, components_called, distances, meanings_of
from tutor.questions.resultants.marking.one_load import OfOneLoad, is_of_one_load
from tutor.questions.resultants.marking.slips import slips_in, sum_in
from tutor.questions.resultants.marking.totals import Centres, Totals
from tutor.questions.resultants.marking.vectors import judge_total


@dataclass(frozen=True)
class ResultantRules(ChainRules):
    about: Centres

    def habits(self, text: str, vocabulary: Vocabulary) -> Vocabulary:
        if not senses.declares_a_way(text):
            return vocabulary
        return vocabulary.with_topics({senses.DECLARES_A_WAY})

    def rephrased(self, text: str, vocabulary: Vocabulary) -> str:
        structure = vocabulary.structure
        centre = "".join(self.about[0]) if self.about else structure.joints[0]
        return phrases.rephrased(text, centre, structure.dimension == 3, vocabulary.facts.values)

    def announced(self, text: str, vocabulary: Vocabulary) -> Iterator[Statement]:
        if "theta_R" in vocabulary.facts.values and (said := measured_from(text)):
            yield said
        if is_of_one_load(text):
            yield OfOneLoad()
        elif "theta_R" in vocabulary.facts.values and (place := distance_from(text, vocabulary)):
            yield place

    def are_titles(self, cells: Sequence[str], vocabulary: Vocabulary) -> bool:
        return tables.are_titles(cells)

    def table_row(self, cells: Sequence[str], titles: Sequence[str], vocabulary: Vocabulary) -> str | None:
        return tables.row(cells, titles, vocabulary.structure)

    def meanings(self, lookup: Lookup, usual: Meanings) -> Meanings:
        directory = lookup.directory
        if directory.is_symbol(lookup.name):
            return usual
        if tables.CELL_NAME.fullmatch(lookup.name) or lookup.name == phrases.DOT_PRODUCT:
            return (Meaning("plain"),)  # so that it is read whole; `judged` gives it its value
        totals = Totals(directory.facts, self.about, directory.facts.truth)
        own = tuple(meanings_of(lookup.text.replace(",", ""), directory, totals))
        if not own or lookup.text in ("F", "W", "M"):  # which may be any one force or couple
            return (*own, *usual)
        return (*own, *(each for each in usual if not each.guessed))

    def noted(self, said: Announcement, beliefs: Beliefs, line: int) -> Beliefs:
        if isinstance(said, MeasuredFrom | DistanceFrom | OfOneLoad):
            return beliefs.with_note(replace(said, line=line))
        return beliefs

    def judged(self, chain: Chain, beliefs: Beliefs, context: Context, as_usual: Judge) -> Judged | None:
        totals = self._believed(beliefs)
        subject = beliefs.chain.subject if chain.continues and beliefs.chain else chain.sides[0].expr
        name = subject.name if isinstance(subject, Name) else ""
        if cell := tables.CELL_NAME.fullmatch(name):
            return tables.judge_cell(cell, chain, beliefs, context)
        if name == phrases.DOT_PRODUCT:
            return _dot_product(chain, totals, beliefs, context, as_usual)
        if beliefs.facts.structure.dimension == 2 and (line := judge_line_of_action(chain, totals, beliefs, context)):
            return line
        if of_a_load := one_load.with_an_unexplained_angle(chain, beliefs, context, as_usual):
            return of_a_load
        is_an_angle = not chain.continues and one_load.is_its_direction(beliefs.vocabulary.meanings(name))
        if is_an_angle and one_load.has_a_resultant(beliefs):  # the letter may have been a load's until now
            beliefs = beliefs.without_definition(name)
        usual = as_usual(chain, beliefs, context)
        if usual[0].status == "wrong":
            usual = _second_thoughts(chain, is_an_angle, totals, beliefs, context, as_usual) or usual
        if _gives_a_distance(name, chain, beliefs, context.line):
            return _with_its_words(chain, usual, totals, beliefs)
        if usual[0] == CORRECT and is_on_the_wrong_side(name, chain, totals, beliefs):
            return wrong("sign-of-result", name=subject), replace(usual[1], has_slipped=True)
        is_a_new_vector = usual[1].vectors.get(spelling(name)) is not beliefs.vectors.get(spelling(name))
        if is_a_new_vector and (keys := components_called(spelling(name), totals)):
            return judge_total(name, keys, usual, context.for_chain(chain.sides, beliefs))
        if _gives_a_bearing(name, chain, beliefs, context.line):
            return _with_its_bearing(chain, usual, totals)
        if chain.sides[-1].sense and any(each.keys == ("R",) for each in beliefs.meanings(name)):
            return with_its_arrow(chain.sides[-1].sense, usual, context.line)
        return usual

    def derived(self, wanted: Sequence[str], beliefs: Beliefs) -> Iterator[Mapping[str, Interval]]:
        value = self._believed(beliefs).worked_out(wanted[0])
        yield {**beliefs.values, wanted[0]: value} if value else beliefs.values

    def at_the_end(self, beliefs: Beliefs) -> Beliefs:
        return senses.with_sizes_told_apart(beliefs)

    def mistake(self, false: FalseEquation) -> Verdict | None:
        """A sum is mended as an equation of equilibrium is, with its total as one more force."""
        written = sum_in(false, self._believed(false.beliefs))
        return next(slips_in(written, false), None) if written else None

    def _believed(self, beliefs: Beliefs) -> Totals:
        """Along one axis, a wrong size for the resultant is a wrong component too."""
        totals = Totals(beliefs.facts, self.about, beliefs.values)
        key = totals.only_component
        if key is None or key in beliefs.forces or not beliefs.is_tainted(["R"]):
            return totals
        component = beliefs.values["R"].size().scaled(sign_of(beliefs.facts.values[key]))
        return replace(totals, values={**beliefs.values, key: component})


def _dot_product(chain: Chain, totals: Totals, beliefs: Beliefs, context: Context, as_usual: Judge) -> Judged | None:
    if totals.force_dot_moment is None:
        return None
    definition = Definition(Meaning("plain", factor=totals.force_dot_moment), context.line, checked=True)
    finding, after = as_usual(chain, beliefs.with_definition(phrases.DOT_PRODUCT, definition), context)
    is_from_a_slip = beliefs.is_tainted(key for key in beliefs.forces if key.startswith(("R_", "MR_")))
    return CARRIED if finding == CORRECT and is_from_a_slip else finding, after


def _second_thoughts(
    chain: Chain, is_an_angle: bool, totals: Totals, beliefs: Beliefs, context: Context, as_usual: Judge
) -> Judged | None:
    """On a chain that is false of the resultant."""
    subject = chain.sides[0].expr
    if _follows_to_a_distance(chain, totals, beliefs, context, as_usual):
        return CARRIED, replace(beliefs, chain=None, law=None)
    if chain.continues or not isinstance(subject, Name):
        return None
    if is_an_angle:
        return one_load.as_the_angle_of_a_load(subject.name, chain, beliefs, context.line)
    structure = beliefs.facts.structure
    if beliefs.note(OfOneLoad).line == context.line and len(structure.loads) > 1:
        return one_load.without_its_name(chain, beliefs, context, as_usual)
    return None


def _follows_to_a_distance(chain: Chain, totals: Totals, beliefs: Beliefs, context: Context, as_usual: Judge) -> bool:
    """Whether it holds for the line of action that the writer's own force and moment give."""
    names = {name for side in chain.sides for name in tree.names_in(side.expr) if spelling(name) in (*DISTANCES, "xR")}
    if len(names) != 1 or not beliefs.has_slipped or beliefs.facts.structure.dimension != 2:
        return False
    (name,) = names
    for distance in distances(totals):
        meaning = Meaning("length", factor=Interval.at(distance).widened(FOUR_FIGURES * abs(distance)))
        supposing = beliefs.with_definition(name, Definition(meaning, context.line, checked=True))
        if as_usual(chain, supposing, context)[0].status in ("correct", "carried"):
            return True
    return False


def _gives_a_distance(name: str, chain: Chain, beliefs: Beliefs, line: int) -> bool:
    last = chain.sides[-1].expr
    is_a_length = kind_stated(last) == "length" and not tree.names_in(last)
    return is_a_length and spelling(name) in (*DISTANCES, "xR") and beliefs.note(DistanceFrom).line == line


def _with_its_words(chain: Chain, usual: Judged, totals: Totals, before: Beliefs) -> Judged:
    """The words say which distance it is, where the name alone may be any of several."""
    distance = before.value_stated(chain.sides[-1].expr)
    judged = judge_distance(distance, before.note(DistanceFrom), totals, replace(before, chain=None, law=None))
    if judged is None:
        return usual
    has_working = len(chain.sides) > 2 or judged[0].status == "wrong"
    return usual if has_working and usual[0].status == "wrong" else judged


def _gives_a_bearing(name: str, chain: Chain, beliefs: Beliefs, line: int) -> bool:
    """Not so `θ_2 = 20° above the horizontal`, which is of one of the forces."""
    last = chain.sides[-1].expr
    is_an_angle = kind_stated(last) == "angle" and not tree.names_in(last)
    is_of_a_load = any(character.isdigit() for character in name) or name.startswith("F")
    has_a_resultant = not beliefs.forces.keys().isdisjoint(("R", "R_x", "R_y"))
    return is_an_angle and beliefs.note(MeasuredFrom).line == line and not is_of_a_load and has_a_resultant


def _with_its_bearing(chain: Chain, usual: Judged, totals: Totals) -> Judged:
    finding, beliefs = usual
    if finding.status == "wrong":
        return usual
    angle = beliefs.value_stated(chain.sides[-1].expr, angle=True)
    judged = judge_bearing(angle, beliefs.note(MeasuredFrom), totals, beliefs)
    if judged is None:
        return usual
    own, beliefs = judged
    return worst([own, finding]) if finding.status == "carried" else own, beliefs
