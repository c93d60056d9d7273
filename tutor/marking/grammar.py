"""Tokens to an expression tree, by the grammar in working.lark."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise
from typing import Any

import lark

from tutor.marking.statements import Doubts
from tutor.marking.tokens import Token
from tutor.maths.latex_text import GREEK
from tutor.maths.tree import Brackets, Call, Digits, Expr, Measure, Minus, Name, Power, Product, Quotient, total

MOST_TOKENS = 600
DEEPEST = 80


class _Fed(lark.lexer.Lexer):
    def __init__(self, _: object) -> None:
        pass

    def lex(self, tokens: Any) -> Iterator[lark.Token]:  # type: ignore[override]
        yield from tokens


@cache
def _parser() -> lark.Lark:
    return lark.Lark.open("working.lark", rel_to=__file__, parser="lalr", lexer=_Fed)


def expression(tokens: Sequence[Token], doubts: Doubts) -> Expr | None:
    """None if the tokens are no expression."""
    if len(tokens) > MOST_TOKENS or any(
        a.kind == b.kind == "NUMBER" for a, b in pairwise(tokens) if _is_idle(tokens, a)
    ):
        return None
    try:
        fed: Any = list(_terminals(tokens))
        return _built(_parser().parse(fed), doubts, 0)
    except (lark.UnexpectedInput, RecursionError):
        return None


def _is_idle(tokens: Sequence[Token], number: Token) -> bool:
    """Two numbers side by side make sense only where the first is a function's, as in `sin 30 4`."""
    return not any(a.kind in ("FUNCTION", "ROOT") and b is number for a, b in pairwise(tokens))


def _terminals(tokens: Sequence[Token]) -> Iterator[lark.Token]:
    index = 0
    while index < len(tokens):
        token, after = tokens[index], tokens[index + 1 : index + 2]
        is_argument = index and tokens[index - 1].kind == "FUNCTION"
        if token.kind == "NUMBER" and after and after[0].kind == "DEGREE":
            yield lark.Token("ANGLE", token.text)
            index += 1
        elif token.kind == "NUMBER" and is_argument and after and not after[0].gap and after[0].text in GREEK.values():
            # sin 2θ
            yield from (lark.Token(t.kind, t.text) for t in (Token("OPEN", "("), token, *after, Token("CLOSE", ")")))
            index += 1
        else:
            yield lark.Token(token.kind, token.text)
        index += 1


def _built(node: Any, doubts: Doubts, depth: int) -> Expr:
    if depth > DEEPEST:
        raise RecursionError
    parts = [str(child) if isinstance(child, str) else _built(child, doubts, depth + 1) for child in node.children]
    words = [part for part in parts if isinstance(part, str)]
    operands = [part for part in parts if not isinstance(part, str)]
    match node.data:
        case "number":
            return Digits(words[0])
        case "angle":
            return Measure(Digits(words[0]), "°")
        case "name":
            return Name(words[0])
        case "brackets":
            return operands[0] if isinstance(operands[0], Brackets) else Brackets(operands[0])
        case "unary":
            return Minus(operands[0]) if words[0] == "-" else operands[0]
        case "raised":
            return Power(operands[0], bare(operands[1]))
        case "measured":
            return Measure(operands[0], words[0])
        case "root":
            return Call("sqrt", bare(operands[0]))
        case "call":
            return Call(words[0], bare(operands[0]))
        case "raised_call":
            exponent, argument = map(bare, operands)
            inverse = exponent == Minus(Digits("1"))
            return Call(f"a{words[0]}", argument) if inverse else Power(Call(words[0], argument), exponent)
        case "run":
            return operands[0] if len(operands) == 1 else Product(tuple(operands))
        case "sum":
            return total(
                Minus(term) if sign == "-" else term for sign, term in zip(["+", *words], operands, strict=True)
            )
    result = operands[0]
    for sign, operand in zip(words, operands[1:], strict=True):
        result = _divided(result, operand, doubts) if sign == "/" else Product((*_factors(result), *_factors(operand)))
    return result


def bare(expr: Expr) -> Expr:
    return bare(expr.inner) if isinstance(expr, Brackets) else expr


def _factors(expr: Expr) -> tuple[Expr, ...]:
    return expr.factors if isinstance(expr, Product) else (expr,)


def _divided(top: Expr, bottom: Expr, doubts: Doubts) -> Expr:
    """`3/5 F` is three fifths of F, but `10/2√3` is 10 over 2√3."""
    first, *rest = _factors(bottom)
    if rest and not doubts.settle("slash", isinstance(rest[0], Call) and rest[0].function == "sqrt"):
        return Product((_divided(top, first, doubts), *rest))
    if isinstance(bottom, Measure) and bottom.unit in ("N", "kN", "lb", "kip") and doubts.settle("unit", True):
        return Measure(Quotient(top, bottom.amount), bottom.unit)
    return Quotient(bare(top), bare(bottom))
