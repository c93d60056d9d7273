"""A line's tokens as statements: chains of equal expressions, and what its words claim of forces."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, takewhile

from tutor.marking.grammar import expression
from tutor.marking.statements import Chain, Claim, Doubts, Side, Statement, Unreadable
from tutor.marking.tidying import OPERATORS
from tutor.marking.tokens import Token
from tutor.marking.vocabulary import Vocabulary
from tutor.maths.tree import NOUGHT, Name


def words(text: str) -> set[str]:
    return set(text.split())


_LINKING = words("is are was be carries carry has have becomes comes out as equal to")
_TO_A_VALUE = _LINKING | words(": ⇒ of a force each both all")
_FILLERS = _LINKING | words(
    "so it it's its in the a an member members bar bars force forces this that hence therefore thus i.e i.e. ie which "
    "acting acts act towards toward actually means under nature ans answer direction both also all of load must "
    "they each with pointing points directed"
)
_HEDGES = words(
    "assume assumed assuming suppose if whether not isn't or unless would positive +ve let take taken taking drawn "
    "draw guess guessed opposite instead rather ? when until try expect probably maybe"
)
_CONNECTIVES = words("so or and then gives giving hence thus therefore get have i.e. i.e now but also yields is")
_OBLIQUE = words(
    "of about at to between from per by along on if suppose not when above below under across through onto into than"
)
_OF_A_FORCE = {"value", "values", "magnitude", "size", "force"}
_LEADING = words("comes leads leading reduces simplifies solves")
_NATURES = ("T", "C", "0")


class Clauses:
    def __init__(self, tokens: Sequence[Token], vocabulary: Vocabulary, doubts: Doubts) -> None:
        self.tokens, self.vocabulary, self.doubts = list(tokens), vocabulary, doubts
        self._put_in_equals()

    def statements(self) -> Iterator[Statement]:
        tokens, index = self.tokens, 0
        while index < len(tokens):
            token, end = tokens[index], self._run_end(index)
            if end > index:
                yield from self._run(index, end)
            elif token.kind == "law" and token.law:
                yield token.law
            elif token.kind == "sense":
                yield from self._claims(index)
            index = max(end, index + 1)

    def _at(self, index: int) -> Token:
        return self.tokens[index] if 0 <= index < len(self.tokens) else Token("stop", "")

    def _is_force(self, index: int) -> bool:
        token = self._at(index)
        return token.kind == "NAME" and len(token.text) > 1 and self.vocabulary.is_force(token.text)

    def _run_end(self, start: int) -> int:
        """A run is mathematics, with any sense that follows a value in an equation."""
        end, equated = start, False
        while (token := self._at(end)).kind not in ("stop", "word", "law"):
            if token.kind == "sense":
                if not equated or self._at(end - 1).kind in OPERATORS or self._is_hedged(end, only_after=True):
                    break
                if self._at(end + 1).kind not in ("equals", "UNIT"):
                    return end + 1
            equated |= token.kind == "equals"
            end += 1
        return end

    def _put_in_equals(self) -> None:
        """`AB is 10 kN`, `AB: 10 kN (T)` and `AB 10 T` are equations too."""
        for index in reversed(range(len(self.tokens))):
            if not self._is_force(index) or self._at(index - 1).kind not in ("stop", "word", "sense", "UNIT"):
                continue
            start = index + 1
            while self._at(start).text in _TO_A_VALUE or self._at(start).text[:2] in ("..", "--", "__"):
                start += 1
            run = self.tokens[start : self._run_end(start)]
            if not run or any(token.kind in ("equals", "compare") for token in run):
                continue
            signed = run[0].kind == "ADD" and len(run) > 1
            first = run[signed]
            if first.kind not in ("NUMBER", "ROOT") and not self.vocabulary.is_symbol(first.text):
                continue
            units = {token.text for token in run if token.kind in ("UNIT", "DEGREE")}
            after = self._at(start + len(run))
            weighed = bool(units & {"N", "kN", "MN", "lb", "kip"}) or after.kind == "sense"
            alone = not units and len(run) <= 3 and after.kind == "stop" and (start > index + 1 or not index)
            spaced = start > index + 1 or (run[0].gap and not any(t.kind in OPERATORS for t in run[1:]))
            if spaced and (weighed or alone) and self._at(index - 1).text not in _OBLIQUE - {"of"}:
                dash = signed and first.gap and run[0].text == "-" and start == index + 1
                self.tokens[index + 1 : start + bool(dash)] = [Token("equals", "=")]

    def _run(self, start: int, end: int) -> Iterator[Statement]:
        run, before = self.tokens[start:end], self._at(start - 1)
        if bound := self._bound(start, end):
            yield bound
            return
        # In F = 334 > 300, the equation is checked and the comparison passed over.
        stated = list(takewhile(lambda token: token.kind != "compare", run))
        run = stated if any(token.kind == "equals" for token in stated[1:-1]) else run
        kinds = {token.kind for token in run}
        written = "".join(" " * bool(token.gap) + token.text for token in run).strip()
        after_law = before.kind == "law" or (before.text == ":" and self._at(start - 2).kind == "law")
        if "compare" in kinds or (self._at(end).text == "?" and run[-1].kind == "equals"):
            return
        if "equals" not in kinds:
            has_force = any(self._is_force(index) for index in range(start, end))
            if after_law and has_force and kinds & {"ADD"} and self._at(end).kind == "stop":
                run = [*run, Token("equals", "="), Token("NUMBER", "0")]
            else:
                if self._is_stray(start, end, has_force):
                    yield Unreadable(written)
                return
        groups = [list(group) for equals, group in groupby(run, lambda token: token.kind == "equals") if not equals]
        in_words = self._at(end).kind in ("word", "law", "sense") or self._at(end).text == "("
        if run[-1].kind == "equals" and in_words:
            if len(groups) < 2:
                # In P = min(20, 24) = 20, what comes after the words is still about P.
                resumes = any(token.kind == "equals" for token in self.tokens[end:]) and len(run) == 2
                if resumes and run[0].kind == "NAME" and not self._is_oblique(start):
                    yield Chain((Side(Name(run[0].text)),))
                return
        elif run[-1].kind == "equals":
            groups.append([])
        sides = [self._side(group) for group in groups]
        if None in sides:
            yield Unreadable(written)
            return
        read = [side for side in sides if side]
        opens = run[0].kind == "equals"
        if opens and before.kind == "law" and before.text == "0":
            read, opens = [*read, Side(NOUGHT)], False
        elif not opens and before.kind == "sense" and before.text in ("T", "C"):
            read[-1] = replace(read[-1], sense=read[-1].sense or before.text)
        elif [self._at(start - k).text for k in (2, 1)] in (["T", "in"], ["C", "in"]) and "ADD" not in kinds:
            read[-1] = replace(read[-1], sense=read[-1].sense or self._at(start - 2).text)
        continues = opens and (before.kind != "word" or before.text.lower() in ("or", "so", "i.e.", "i.e", "and"))
        continues &= not (before.kind == "sense" and before.law and self._at(start - 2).kind == "word")
        # A word in the middle of an equation leaves only a piece of it here.
        broken = run[0].kind in OPERATORS[1:4] or ((before.kind == "word" or before.text == ")") and run[0].text == "+")
        spaced = run[0].text == "-" and run[1].gap
        broken |= bool(spaced) and before.kind == "word" and before.text.lower() not in _CONNECTIVES
        if continues or len(read) > 1:
            yield Chain(tuple(read), continues, broken or self._is_oblique(start))
        if len(read) > 1 and self._is_force(start) and run[1].kind == "equals":
            # AB and CD = 10 kN may give both their value.
            for place in self._listed(start, -1)[1:]:
                yield Chain((Side(Name(self.tokens[place].text)), read[-1]), tentative=True)

    def _bound(self, start: int, end: int) -> Chain | None:
        """An inequality in the load to be made greatest is marked as the equation at its limit."""
        capacity, run = self.vocabulary.facts.exercise.capacity, self.tokens[start:end]
        signs = [token for token in run if token.kind in ("equals", "compare")]
        if not (capacity and signs) or [sign for sign in signs if sign.kind == "compare"] != signs[:1]:
            return None
        groups = [list(group) for is_sign, group in groupby(run, lambda token: token in signs) if not is_sign]
        sides = [side for group in groups if (side := self._side(group))]
        if len(sides) <= len(signs) or all(token.text != capacity.symbol for token in groups[0]):
            return None
        # Only a ceiling on the load itself can be wrong: any other may just say where a force changes sense.
        before = self._at(start - 1)
        is_ceiling = len(groups[0]) == 1 and signs[0].text in "≤<" and sides[-1].expr != NOUGHT
        is_plain = before.kind != "word" or before.text.lower() in _CONNECTIVES
        is_plain &= not any(token.kind == "sense" for token in self.tokens[end:])
        return Chain(tuple(sides), tentative=not (is_ceiling and is_plain), is_bound=True)

    def _side(self, tokens: Sequence[Token]) -> Side | None:
        senses = [token.text for token in tokens if token.kind == "sense"]
        maths = [token for token in tokens if token.kind != "sense"]
        expr = expression(maths, self.doubts) if all(token.kind.isupper() for token in maths) else None
        return Side(expr, senses[0] if senses else None) if expr else None

    def _is_stray(self, start: int, end: int, has_force: bool) -> bool:
        """Whether mathematics with no equals sign is more than a mention, a tag or a pair of coordinates."""
        kinds = [token.kind for token in self.tokens[start:end]]
        beside_tag = "tag" in (self._at(start - 1).text, self._at(end).text) and not has_force
        if beside_tag or self._at(end).text in (":", "⇒") or any(token.kind == "law" for token in self.tokens):
            return has_force and "junk" in kinds
        words = sum(token.kind in ("word", "sense") and len(token.text) > 2 for token in self.tokens)
        if "junk" in kinds:
            return words < 2 and (len(kinds) > 1 or "NUMBER" in {token.kind for token in self.tokens})
        worked = len(kinds) > 2 and any(kind in (*OPERATORS, "FUNCTION") for kind in kinds[1:])
        combines = all(kind in ("NUMBER", "OPEN", "CLOSE", "ADD", "TIMES") for kind in kinds) and "OPEN" in kinds
        listed = self._at(start - 1).text in ("(", ",") or self._at(end).text in (")", ",")
        worked &= self._at(end).kind != "sense" and (has_force or "NUMBER" in kinds)
        return worked and not combines and not listed and (not words or (has_force and "NUMBER" in kinds and words < 2))

    def _is_oblique(self, start: int) -> bool:
        """Whether the words before make the subject something else, as in `the moment of F = 30`."""
        word = self._at(start - 1)
        if word.text == "and" and self._at(start - 2).kind == "NAME" and self._at(start - 3).kind == "word":
            return self._is_oblique(start - 2)
        is_direct = self._at(start - 2).text in (_LEADING if word.text == "to" else _OF_A_FORCE)
        return word.kind == "word" and word.text.lower() in _OBLIQUE and not is_direct

    def _is_hedged(self, index: int, only_after: bool = False) -> bool:
        for step in (1,) if only_after else (1, -1):
            at = index + step
            while 0 <= at < len(self.tokens) and self._at(at).text not in (",", ";", ".", "⇒", "so"):
                if self._at(at).text.lower() in (("if", "+ve", "positive") if only_after else _HEDGES):
                    return True
                if only_after:
                    break
                at += step
        return False

    def _claims(self, index: int) -> Iterator[Statement]:
        sense = self.tokens[index].text
        if self._is_hedged(index):
            return
        start = index - 1
        while self._at(start).text.lower() in _FILLERS or self._at(start).text in (":", "-", "--", "⇒", "(", "="):
            start -= 1
        words = {token.text for token in self.tokens[start + 1 : index]}
        end = index + 1
        while self._at(end).text.lower() in _FILLERS or self._at(end).text in (":", "--", "="):
            end += 1
        if self._is_force(start) and self._at(start - 1).kind not in OPERATORS and (sense in _NATURES or words):
            places = [start] if words & {"is", "has", "carries"} else self._listed(start, -1)
            tentative = self._is_oblique(min(places)) or sense not in _NATURES
        elif (
            sense in _NATURES
            and self._is_force(end)
            and {":", "are", "is", "--"} & {t.text for t in self.tokens[index:end]}
        ):
            places = self._listed(end, 1)
            tentative = self._at(max(places) + 1).kind != "stop"
            places = places[:-1] if self._at(max(places) + 1).kind in OPERATORS else places
        else:
            follows = (
                start < 0 or self._at(start).kind in ("UNIT", "NUMBER", "NAME", "CLOSE") or self._at(start).text == ","
            )
            ends = self._at(end).kind == "stop" or self._at(end).text == "and"
            mention = self._at(start).text == "," and self._at(start - 1).kind == "word" and sense not in _NATURES
            in_words = any(token.kind == "equals" for token in self.tokens[:index]) or start < 0 or sense in _NATURES
            is_clear = "members" not in words and not self._names_another(index)
            if follows and ends and sense != "0" and not mention and in_words and is_clear:
                yield Claim(None, sense)
            return
        places += self._likewise(index)
        # As in "AB and CD are struts, each with a thrust of 57.7 N".
        while self._at(end).text.lower() in (*_FILLERS, ",", sense):
            end += 1
        run = self.tokens[end : self._run_end(end)]
        size = self._side(run) if run and run[0].kind == "NUMBER" and run[-1].kind == "UNIT" and sense != "0" else None
        for place in sorted(places):
            name = self.tokens[place].text
            if size and run[-1].text in ("N", "kN", "lb", "kip"):
                yield Chain((Side(Name(name)), replace(size, sense=sense)), tentative=tentative)
                continue
            yield (
                Chain((Side(Name(name)), Side(NOUGHT, "0")), tentative=tentative)
                if sense == "0"
                else Claim(name, sense, tentative)
            )

    def _names_another(self, index: int) -> bool:
        """Whether a sense with no subject of its own may belong to something other than the force just found."""
        kinds = [token.kind for token in self.tokens]
        if "equals" in kinds[:index]:
            return False
        natures = {token.text for token in self.tokens if token.kind == "sense"} & {"T", "C"}
        return len(natures) > 1 or any(self._is_force(at) or kinds[at] == "NUMBER" for at in range(index))

    def _likewise(self, index: int) -> list[int]:
        """The places of the forces after `and so are`, later in the sentence."""
        for at in range(index + 1, len(self.tokens)):
            if self._at(at).kind in ("sense", "equals") or self._at(at).text in (".", ";"):
                break
            if self._at(at).text in ("so", "as") and self._at(at + 1).text in ("is", "are") and self._is_force(at + 2):
                return self._listed(at + 2, 1)
        return []

    def _listed(self, first: int, step: int) -> list[int]:
        """The places of forces in a list such as `AB, BC and CD`."""
        places, at = [first], first + step
        while self._at(at).text in (",", "and", "&"):
            at += step
            if self._is_force(at) and self._at(at - 1).kind not in OPERATORS:
                places.append(at)
                at += step
        return places
