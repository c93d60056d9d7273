"""Printers for the expression tree. `Printer` decides brackets and spacing once, for every medium."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Sequence
from itertools import chain, groupby
from typing import Generic, TypeVar

from markupsafe import escape

from tutor.maths.latex_text import GREEK, latex_text
from tutor.maths.tree import (
    Brackets,
    Call,
    Digits,
    Expr,
    Measure,
    Minus,
    Name,
    Power,
    Product,
    Quotient,
    Sum,
    span,
    walk,
)

T = TypeVar("T")

THIN = "\u2009"
WIDEST_UNBROKEN = 32  # characters; a wider fraction is written with a slash, so that it can run over several lines


def split_name(name: str) -> tuple[str, str]:
    """The letter and the subscript: F and AB for `F_AB`, S and 1 for `S1`, θ and nothing for `theta`."""
    head, _, tail = name.partition("_")
    base = head.rstrip("0123456789") or head
    subscript = ",".join(part for part in (head[len(base) :], *tail.split("_")) if part)
    return GREEK.get(base, base), subscript


def slants(text: str) -> list[tuple[str, bool]]:
    """Runs of a name, and whether each is italic: letters are, digits and Σ are not."""
    return [("".join(run), italic) for italic, run in groupby(text, lambda c: c.isalpha() and c != "Σ")]


class Printer(ABC, Generic[T]):
    stacks_fractions = False

    @abstractmethod
    def plain(self, text: str) -> T: ...

    @abstractmethod
    def name(self, name: str) -> T: ...

    @abstractmethod
    def join(self, parts: Sequence[T]) -> T: ...

    @abstractmethod
    def root(self, radicand: Expr) -> T: ...

    @abstractmethod
    def raised(self, exponent: Expr) -> T: ...

    def vector(self, letter: str) -> T:
        return self.name(letter)

    def brackets(self, inner: Expr) -> T:
        return self.join([self.plain("("), self(inner), self.plain(")")])

    def fraction(self, top: Expr, bottom: Expr) -> T:
        above = self._guard(top, isinstance(top, Sum | Quotient) or _ends_open(top))
        below = self._guard(bottom, isinstance(bottom, Sum | Product | Quotient | Minus))
        return self.join([above, self.plain("/"), below])

    def terms(self, expr: Expr) -> list[T]:
        """The terms of a sum, each with the sign before it. A line may break between them."""
        if not isinstance(expr, Sum):
            return [self(expr)]
        parts = [self(expr.terms[0])]
        for term in expr.terms[1:]:
            operand = term.operand if isinstance(term, Minus) else term
            sign = self.plain("− " if operand is not term else "+ ")
            parts.append(self.join([sign, self._guard(operand, isinstance(operand, Sum | Minus))]))
        return parts

    def pieces(self, expr: Expr) -> list[T]:
        """The expression in pieces that a line may break between, none of them very wide."""
        if span(expr) <= WIDEST_UNBROKEN:
            return self.terms(expr)
        match expr:
            case Sum((first, *rest)):
                return [*self.pieces(first), *(piece for term in rest for piece in self._added(term))]
            case Minus(operand):
                return self._between("−", self._enclosed(operand, isinstance(operand, Sum | Minus)))
            case Quotient(top, bottom):
                above = self._enclosed(top, isinstance(top, Sum | Quotient) or _ends_open(top))
                below = self._enclosed(bottom, isinstance(bottom, Sum | Product | Quotient | Minus))
                return [*above, *self._between("/", below)]
            case Product((first, *rest)):
                later = (self._enclosed(each, not isinstance(each, Name | Call | Brackets | Power)) for each in rest)
                return [*self._enclosed(first, isinstance(first, Sum | Quotient | Minus)), *chain.from_iterable(later)]
            case Brackets(inner):
                return self._enclosed(inner)
            case Measure(amount, unit):
                return self._between("", self._enclosed(amount, isinstance(amount, Sum)), f"\u00a0{unit}")
            case Call(function, argument):
                return self._between("√" if function == "sqrt" else function, self._enclosed(argument))
            case Power(base, exponent):
                *others, last = self._enclosed(base)
                return [*others, self.join([last, self.raised(exponent)])]
        return [self(expr)]

    def _added(self, term: Expr) -> list[T]:
        operand = term.operand if isinstance(term, Minus) else term
        sign = "+ " if operand is term else "− "
        return self._between(sign, self._enclosed(operand, isinstance(operand, Sum | Minus)))

    def _enclosed(self, expr: Expr, in_brackets: bool = True) -> list[T]:
        if span(expr) <= WIDEST_UNBROKEN:
            return [self._guard(expr, in_brackets)]
        return self._between("(", self.pieces(expr), ")") if in_brackets else self.pieces(expr)

    def _between(self, before: str, pieces: Sequence[T], after: str = "") -> list[T]:
        *others, last = [self.join([self.plain(before), pieces[0]]), *pieces[1:]]
        return [*others, self.join([last, self.plain(after)])]

    def __call__(self, expr: Expr) -> T:
        match expr:
            case Digits(text):
                return self.plain(text)
            case Name(name, is_vector):
                return self.vector(name) if is_vector else self.name(name)
            case Minus(operand):
                return self.join([self.plain("−"), self._guard(operand, isinstance(operand, Sum | Minus))])
            case Sum():
                return self.join([part for term in self.terms(expr) for part in (self.plain(" "), term)][1:])
            case Product(factors):
                return self._product(factors)
            case Quotient(top, bottom):
                return self.fraction(top, bottom)
            case Power(Call(function, argument), exponent) if function not in ("sqrt", "exp"):
                return self._function(self.join([self.plain(function), self.raised(exponent)]), argument)
            case Power(base, exponent):
                bare = isinstance(base, Digits | Name | Brackets)
                return self.join([self._guard(base, not bare), self.raised(exponent)])
            case Call(function, argument):
                return self._call(function, argument)
            case Brackets(inner):
                return self.brackets(inner)
            case Measure(amount, unit):
                gap = "" if unit == "°" else "\u00a0"
                return self.join([self._guard(amount, isinstance(amount, Sum)), self.plain(gap + unit)])

    def _guard(self, expr: Expr, needed: bool) -> T:
        return self.brackets(expr) if needed else self(expr)

    def _call(self, function: str, argument: Expr) -> T:
        if function == "sqrt":
            return self.root(argument)
        inner = argument.inner if isinstance(argument, Brackets) else argument
        if function == "exp":
            return self.join([self.name("e"), self.raised(inner)])
        if isinstance(argument, Brackets):
            return self.join([self.plain(function), self.brackets(inner)])
        return self._function(self.plain(function), argument)

    def _function(self, head: T, argument: Expr) -> T:
        if isinstance(argument, Name | Measure | Digits):
            return self.join([head, self.plain(THIN), self(argument)])
        return self.join([head, self.brackets(argument)])

    def _product(self, factors: Sequence[Expr]) -> T:
        parts: list[T] = []
        previous: Expr | None = None
        for factor in factors:
            first = factor
            while isinstance(first, Product | Power):
                first = first.factors[0] if isinstance(first, Product) else first.base
            is_a_number = isinstance(first, Measure) and isinstance(first.amount, Digits | Power)
            runs_on = previous is not None and (isinstance(first, Digits | Quotient) or is_a_number)
            slashed = isinstance(factor, Quotient) and not self.stacks_fractions
            if runs_on or slashed or isinstance(factor, Sum | Minus):
                factor = first = Brackets(factor)
            if previous is not None and self._spaced(previous, first):
                parts.append(self.plain(THIN))
            parts.append(self(factor))
            previous = factor.factors[-1] if isinstance(factor, Product) else factor
        return self.join(parts)

    def _spaced(self, left: Expr, right: Expr) -> bool:
        if isinstance(right, Call) and right.function != "sqrt":
            return True
        if isinstance(left, Name) and isinstance(right, Name):
            return len(left.name) > 1 or len(right.name) > 1
        return _ends_open(left) or (isinstance(left, Call) and not isinstance(right, Brackets))


def _ends_open(expr: Expr) -> bool:
    """Whether what follows could be read as part of an angle."""
    if isinstance(expr, Product):
        return _ends_open(expr.factors[-1])
    if isinstance(expr, Power):
        return _ends_open(expr.base)
    return isinstance(expr, Call) and expr.function != "sqrt"


class _StringPrinter(Printer[str]):
    def join(self, parts: Sequence[str]) -> str:
        return "".join(parts)


class TextPrinter(_StringPrinter):
    def plain(self, text: str) -> str:
        return text.replace(THIN, " ").replace("\u00a0", " ")

    def name(self, name: str) -> str:
        return re.sub(r"^[A-Za-z]+", lambda match: GREEK.get(match[0], match[0]), name)

    def root(self, radicand: Expr) -> str:
        return "√" + self._guard(radicand, not isinstance(radicand, Digits | Name))

    def raised(self, exponent: Expr) -> str:
        if isinstance(exponent, Digits) and exponent.text.isdigit():
            return exponent.text.translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))
        return "^" + self.brackets(exponent)


def is_tall(expr: Expr) -> bool:
    return any(isinstance(node, Quotient) for node in walk(expr))


class LatexPrinter(_StringPrinter):
    def __init__(self, stacks_fractions: bool = True) -> None:
        self.stacks_fractions = stacks_fractions

    def plain(self, text: str) -> str:
        text = re.sub(r"[A-Za-z]+", r"\\mathrm{\g<0>}", text)
        return (
            text.replace("−", "-")
            .replace(THIN, r"\,")
            .replace("\u00a0", r"\ ")
            .replace("°", r"^{\circ}")
            .replace("·", r"{\cdot}")
            .replace("²", "^{2}")
            .replace("√", r"\surd")
        )

    def vector(self, letter: str) -> str:
        return rf"\mathbf{{{letter}}}"

    def name(self, name: str) -> str:
        base, subscript = split_name(name)
        return self._letters(base) + (f"_{{{self._letters(subscript)}}}" if subscript else "")

    def _letters(self, text: str) -> str:
        if text.isascii():
            return text
        if len(text) > 1:
            return "".join(map(self._letters, text))
        escaped = latex_text(unicodedata.normalize("NFC", text))
        return f"{escaped.strip('$')} " if escaped.startswith("$") else rf"\textit{{{escaped}}}"

    def root(self, radicand: Expr) -> str:
        return rf"\sqrt{{{self(radicand)}}}"

    def raised(self, exponent: Expr) -> str:
        return f"^{{{self(exponent)}}}"

    def brackets(self, inner: Expr) -> str:
        if self.stacks_fractions and is_tall(inner):
            return rf"\left({self(inner)}\right)"
        return f"({self(inner)})"

    def fraction(self, top: Expr, bottom: Expr) -> str:
        return rf"\frac{{{self(top)}}}{{{self(bottom)}}}" if self.stacks_fractions else super().fraction(top, bottom)


class BasicHtmlPrinter(_StringPrinter):
    """All on one line, for where there can be no style sheet."""

    def plain(self, text: str) -> str:
        return str(escape(text))

    def name(self, name: str) -> str:
        base, subscript = (
            "".join(f"<i>{escape(run)}</i>" if italic else escape(run) for run, italic in slants(part))
            for part in split_name(name)
        )
        return base + (f"<sub>{subscript}</sub>" if subscript else "")

    def vector(self, letter: str) -> str:
        return f"<b>{escape(letter)}</b>"

    def root(self, radicand: Expr) -> str:
        return "√" + self._guard(radicand, not isinstance(radicand, Digits | Name))

    def raised(self, exponent: Expr) -> str:
        return f"<sup>{self(exponent)}</sup>"


class HtmlPrinter(BasicHtmlPrinter):
    """Spans for the style sheet to set; WeasyPrint has no MathML."""

    stacks_fractions = True

    def root(self, radicand: Expr) -> str:
        size = " high" if is_tall(radicand) else ""
        return f'<span class="surd{size}">√</span><span class="radicand{size}">{self(radicand)}</span>'

    def brackets(self, inner: Expr) -> str:
        if is_tall(inner):
            return f'<span class="tall">(</span>{self(inner)}<span class="tall">)</span>'
        return f"({self(inner)})"

    def fraction(self, top: Expr, bottom: Expr) -> str:
        return (
            f'<span class="fraction"><span class="top">{self(top)}</span>'
            f'<span class="bar"><span class="bottom">{self(bottom)}</span></span></span>'
        )


as_text = TextPrinter()
