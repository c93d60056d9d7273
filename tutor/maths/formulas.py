"""Functions of one variable that are no polynomial, which SymPy integrates. No text is ever handed to it."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache, lru_cache
from itertools import count
from typing import Any

from tutor.maths import functions, tree
from tutor.maths.evaluation import GREATEST_EXPONENT, GREATEST_POWER, Quantity, evaluate
from tutor.maths.number import ONE, ZERO, Number
from tutor.maths.parsing import ExpressionError
from tutor.maths.precise import Precise, mp, negligible
from tutor.maths.tree import Brackets, Call, Digits, Expr, Minus, Name, Power, Product, Quotient, Sum
from tutor.maths.writing import handily

MOST_CALLS = 2_500_000  # that one integral may take: a few seconds, and the same on every machine
_BESIDE = mp.mpf(10) ** -55


class _TooLong(BaseException):
    """Not an Exception, which SymPy would catch and carry on from."""


@dataclass(frozen=True)
class Formula:
    """A SymPy expression in the variable, and in `constants`, which have these values."""

    expr: Any
    constants: tuple[tuple[str, Number], ...]

    @staticmethod
    def read(expr: Expr, variable: str, value_of: Callable[[str], Number]) -> Formula:
        """An angle is in degrees, unless it has pi or rad in it."""
        import sympy

        constants: dict[str, Number] = {}

        def named(name: str) -> Any:
            if name in (variable, "pi", "rad"):
                return {"pi": sympy.pi, "rad": sympy.Integer(1)}.get(name, _variable())
            value = value_of(name)
            if value.fraction is not None:
                return sympy.Rational(value.fraction.numerator, value.fraction.denominator)
            constants[name] = value
            return sympy.Symbol(name, positive=True) if value.sign > 0 else sympy.Symbol(name, real=True)

        return Formula(_in_sympy(expr, named), tuple(constants.items()))

    def integral(self) -> Formula:
        return replace(self, expr=_integral(self.expr))

    def derivative(self) -> Formula:
        return replace(self, expr=self.expr.diff(_variable()))

    def at(self, x: Number) -> Number:
        """Where it has only a limit, as x ln x has at nought, that limit."""
        values = dict(self.constants)
        for nudge in (0, 1, -1):
            with suppress(ArithmeticError, ValueError):
                value = _number(self.expr, x + Number.decimal(nudge * _BESIDE), values)
                return ZERO if nudge and negligible(value.sample) else value
        raise ExpressionError("it has no value somewhere along the load")

    def sample(self, x: Precise) -> Precise:
        decimals = tuple((name, Number.decimal(value.sample)) for name, value in self.constants)
        return replace(self, constants=decimals).at(Number.decimal(x)).sample

    def written(self, x: Expr, digits: int) -> Expr:
        """Its angles are in radians."""
        return _written(self.expr, x, {name: handily(value, digits) for name, value in self.constants})


@cache
def _variable() -> Any:
    import sympy

    return sympy.Dummy("x", positive=True)


def _in_sympy(expr: Expr, named: Callable[[str], Any]) -> Any:
    import sympy

    parts = [_in_sympy(part, named) for part in tree.parts_of(expr)]
    match expr:
        case Digits():
            fraction = evaluate(expr, lambda _: Quantity(ONE)).number.fraction or Fraction()
            return sympy.Rational(fraction.numerator, fraction.denominator)
        case Name(name):
            return named(name)
        case Minus():
            return -parts[0]
        case Sum():
            return sympy.Add(*parts)
        case Product():
            return sympy.Mul(*parts)
        case Quotient():
            return parts[0] / parts[1]
        case Power():
            return _raised_within_bounds(*parts)
        case Call("sin" | "cos" | "tan" as function, argument):
            return getattr(sympy, function)(parts[0] if is_in_radians(argument) else parts[0] * sympy.pi / 180)
        case Call("atan", _):
            return sympy.atan(parts[0]) * 180 / sympy.pi
        case Call(function, _):
            return {"sqrt": sympy.sqrt, "exp": sympy.exp, "ln": sympy.log}[function](parts[0])
    return parts[0]


def _raised_within_bounds(base: Any, exponent: Any) -> Any:
    if exponent.is_number and not (exponent.is_comparable and abs(exponent) <= GREATEST_POWER):
        raise ExpressionError(f"a power must be between −{GREATEST_POWER} and {GREATEST_POWER}")
    if base.is_number and base.is_comparable and abs(base) > 10**GREATEST_EXPONENT:
        raise ExpressionError("its value is beyond any size that makes sense here")
    return base**exponent


def is_in_radians(angle: Expr) -> bool:
    return not {"pi", "rad"}.isdisjoint(tree.names_in(angle))


@lru_cache(maxsize=256)
def _integral(expr: Any) -> Any:
    import sympy

    x = _variable()
    if middle := _middle_of_an_arc(expr):
        from_the_middle = sympy.Dummy(real=True)
        centred = expr.subs(x, from_the_middle + middle).expand()
        return _integral_in(centred, from_the_middle).subs(from_the_middle, x - middle)
    return _integral_in(expr, x)


def _middle_of_an_arc(expr: Any) -> Any:
    """Where there is the root of a quadratic, as in an elliptical load. SymPy is far quicker from there."""
    import sympy

    roots = (each.base for each in expr.atoms(sympy.Pow) if each.exp.is_Rational and each.exp.q == 2)
    polynomials = (each.as_poly(_variable()) for each in sorted(roots, key=str))
    quadratic = next((each for each in polynomials if each is not None and each.degree() == 2), None)
    return 0 if quadratic is None else -quadratic.nth(1) / (2 * quadratic.nth(2))


def _integral_in(expr: Any, x: Any) -> Any:
    import sympy

    # The general method is the quicker; the other finds real forms, such as an ellipse's, where that gives cases.
    for by_hand in (False, True):
        with _within_reason(), suppress(ArithmeticError, NotImplementedError, TypeError, ValueError):
            found = sympy.integrate(expr, x, manual=by_hand or None, conds="none")
            functions = (type(each).__name__ for each in found.atoms(sympy.Function))
            if not found.has(sympy.Integral, sympy.I) and all(name in _IN_DECIMALS for name in functions):
                return found
    raise ExpressionError("no formula was found for its integral; use a simpler function, or several straight pieces")


@contextmanager
def _within_reason() -> Iterator[None]:
    """Calls are counted, since a thread or a browser has no alarm to set."""
    calls = count()

    def counted(*_: object) -> None:
        if next(calls) > MOST_CALLS:
            raise _TooLong

    before = sys.getprofile()
    sys.setprofile(counted)
    try:
        yield
    except (_TooLong, RecursionError):
        cause = "it cannot be integrated in reasonable time; use a simpler function, or several straight pieces"
        raise ExpressionError(cause) from None
    finally:
        sys.setprofile(before)


_IN_DECIMALS = {
    name: getattr(mp, name)
    for name in "sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp log erf erfi fresnels fresnelc".split()
} | {"Si": mp.si, "Ci": mp.ci, "Ei": mp.ei, "gamma": mp.gamma}


def _number(expr: Any, x: Number, constants: Mapping[str, Number]) -> Number:
    if expr.is_Rational:
        return Number.of(Fraction(int(expr.p), int(expr.q)))
    if expr.is_Symbol:
        return x if expr == _variable() else constants[expr.name]
    if expr.is_NumberSymbol:
        return functions.PI if str(expr) == "pi" else Number.decimal(+mp.e)
    parts = [_number(part, x, constants) for part in expr.args]
    if expr.is_Add:
        return sum(parts, ZERO)
    if expr.is_Mul:
        return math.prod(parts, start=ONE)
    if expr.is_Pow:
        return _power(*parts)
    return _function(type(expr).__name__, parts)


def _power(base: Number, exponent: Number) -> Number:
    power = exponent.fraction
    if power is not None and power.denominator <= 2:
        return (functions.sqrt(base) if power.denominator == 2 else base) ** power.numerator
    if exponent.sign > 0 and (not base or not base - ONE):
        return base
    return _in_decimals(mp.power, base, exponent)


def _function(name: str, arguments: Sequence[Number]) -> Number:
    if name not in _IN_DECIMALS:
        raise ValueError(name)
    (argument,) = arguments
    if name in ("sin", "cos", "tan"):
        return functions.apply(name, argument * 180 / functions.PI)
    if name == "asin" and argument.is_unity:
        return functions.PI * argument / 2
    if name == "atan":
        return functions.atan(argument) * functions.PI / 180
    value = _in_decimals(_IN_DECIMALS[name], argument)
    return ONE if not value - ONE and argument.is_exact else value


def _in_decimals(function: Callable[..., Precise], *arguments: Number) -> Number:
    if any(argument.symbols for argument in arguments):
        raise ExpressionError("its integral cannot be kept in these symbols; give them values")
    value = function(*(argument.sample for argument in arguments))
    if not mp.isfinite(value) or mp.im(value) or abs(value) > 10 ** (7 * GREATEST_EXPONENT):
        raise ValueError("no real value")
    return Number.decimal(value)


def _place_in_a_product(factor: Any) -> tuple[bool, bool, bool, bool]:
    """As in 2πw₀L² sin(…): numbers, then small letters, capitals, x and functions."""
    return factor.is_Function, factor.has(_variable()), not factor.is_number, str(factor)[0].isupper()


def _written(expr: Any, x: Expr, constants: Mapping[str, Expr]) -> Expr:
    def inner(part: Any) -> Expr:
        return _written(part, x, constants)

    if expr.is_Add:
        return tree.total(map(inner, expr.as_ordered_terms()))
    if expr.could_extract_minus_sign():
        return Minus(inner(-expr))
    top, bottom = expr.as_numer_denom() if expr.is_Mul or expr.is_Rational or expr.is_Pow else (expr, 1)
    if bottom != 1:
        return Quotient(inner(top), inner(bottom))
    if expr.is_Integer:
        return Digits(str(expr))
    if expr.is_Symbol:
        return x if expr == _variable() else constants[expr.name]
    if expr.is_NumberSymbol:
        return Name("pi" if str(expr) == "pi" else "e")
    if expr.is_Mul:
        return Product(tuple(map(inner, sorted(expr.as_ordered_factors(), key=_place_in_a_product))))
    if expr.is_Pow:
        return Call("sqrt", inner(expr.base)) if expr.exp * 2 == 1 else Power(inner(expr.base), inner(expr.exp))
    name = type(expr).__name__
    return Call(
        {"log": "ln"}.get(name, name), Brackets(inner(expr.args[0])) if expr.args[0].is_Atom else inner(expr.args[0])
    )
