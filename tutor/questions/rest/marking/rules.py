"""What the checker knows of particles, ropes, springs, contacts and friction."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from tutor.exercise.exercise import Exercise
from tutor.marking.beliefs.beliefs import Beliefs
from tutor.marking.beliefs.consequences import Consequence
from tutor.marking.facts.facts import Facts
from tutor.marking.findings import Finding
from tutor.marking.judging.chain_rules import ChainRules
from tutor.marking.judging.context import Context, Judge, Judged
from tutor.marking.names.lookup import Lookup
from tutor.marking.names.vocabulary import Vocabulary
from tutor.marking.statements import Announcement, Chain, Comparison, Statement
from tutor.marking.values.meanings import Meanings
from tutor.marking.verdicts import FalseEquation
from tutor.maths.tree import Expr, Name
from tutor.maths.units import Dimension
from tutor.questions.rest.cases import Case
from tutor.questions.rest.marking import habits, headings, names, phrases, slips, states, words
from tutor.questions.rest.marking.chains import RestJudge
from tutor.questions.rest.marking.choosing import after_a_heading
from tutor.questions.rest.marking.conclusions import judge_conclusion
from tutor.questions.rest.marking.facts import facts_of
from tutor.questions.rest.marking.ties import consequences_of_the_laws
from tutor.solving.steps import Solution
from tutor.statics.structure import Structure


@dataclass(frozen=True)
class RestRules(ChainRules):
    takes_every_chain = True

    plain_letters = "μ"

    def facts(self, usual: Facts, solution: Solution) -> Facts:
        facts = states.at_rest(usual)
        has_symbols = usual.exercise.symbols.keys() - usual.exercise.values.keys()
        is_settled = solution.refusal is None or solution.refusal.code in ("slips", "lifts", "cable-compressed")
        if is_settled and not has_symbols:  # on which it may depend
            facts.stays = solution.refusal is None
        return facts

    def habits(self, text: str, vocabulary: Vocabulary) -> Vocabulary:
        topics = habits.topics_in(text, facts_of(vocabulary.facts))
        return vocabulary.with_topics(topics)

    def meanings(self, lookup: Lookup, usual: Meanings) -> Meanings:
        return names.meanings_of(lookup, usual)

    def rephrased(self, text: str, vocabulary: Vocabulary) -> str:
        return phrases.rephrased(text, vocabulary)

    def announced(self, text: str, vocabulary: Vocabulary) -> Iterator[Statement]:
        return headings.cases_named(text, vocabulary)

    def concluded(self, text: str, vocabulary: Vocabulary) -> Iterator[Statement]:
        return words.conclusions_in(text, vocabulary)

    def noted(self, said: Announcement, beliefs: Beliefs, line: int) -> Beliefs:
        return after_a_heading(said, beliefs) if isinstance(said, headings.CaseNamed) else beliefs

    def meanings_in_equation(self, meanings: Mapping[str, Meanings], left: Expr) -> Mapping[str, Meanings]:
        """In `μ = 390/900`, μ is likelier to be what is found than what is given."""
        if not isinstance(left, Name):
            return meanings
        is_found_first = sorted(meanings[left.name], key=lambda each: each.kind == "plain" and not each.keys)
        return {**meanings, left.name: tuple(is_found_first)}

    def judged(self, chain: Chain, beliefs: Beliefs, context: Context, as_usual: Judge) -> Judged | None:
        return RestJudge(beliefs, context, as_usual).chain(chain)

    def compared(self, comparison: Comparison, beliefs: Beliefs, context: Context, as_usual: Judge) -> Judged | None:
        return RestJudge(beliefs, context, as_usual).comparison(comparison)

    def weighed(self, said: Announcement, beliefs: Beliefs, context: Context) -> Judged | None:
        return judge_conclusion(said, beliefs) if isinstance(said, words.Conclusion) else None

    def consequences(self, wanted: Sequence[str], beliefs: Beliefs) -> Iterator[Consequence]:
        return consequences_of_the_laws(wanted, beliefs) if beliefs.forces or beliefs.has_slipped else iter(())

    def unexplained(self, false: FalseEquation) -> Finding | None:
        return slips.in_a_bare_result(false)


@dataclass(frozen=True)
class RangeRules(RestRules):
    symbol: str
    dimension: Dimension
    cases: Callable[[Structure, Exercise], list[Case] | None]

    @property
    def bounded(self) -> str:
        return self.symbol

    def facts(self, usual: Facts, solution: Solution) -> Facts:
        cases = self.cases(usual.structure, usual.exercise) or []
        return states.about_to_move(usual, self.symbol, self.dimension, cases)

    def meanings_in_equation(self, meanings: Mapping[str, Meanings], left: Expr) -> Mapping[str, Meanings]:
        """`P_max` alone is the symbol in the case in hand. Beside `P_min`, each is an answer."""
        ends = [name for name, options in meanings.items() if options and names.side_named(name, self.symbol)]
        chosen = {name: meanings[name][-1:] if len(ends) > 1 else meanings[name][:1] for name in ends}
        return {**super().meanings_in_equation(meanings, left), **chosen}
