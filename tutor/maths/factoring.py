"""Factors of integers and of polynomials, found by SymPy."""

from functools import lru_cache
from math import isqrt

from sympy import QQ, factorint
from sympy.polys.rings import ring

from tutor.maths.polynomial import Polynomial, atoms_of, is_decimal

# Beyond these, factoring costs more than the tidier answer is worth.
TRIAL_LIMIT = 20_000
MOST_TERMS = 40


@lru_cache(maxsize=4096)
def split_square(integer: int) -> tuple[int, int]:
    """(a, b) with integer = a²b and b square-free."""
    if isqrt(integer) ** 2 == integer:
        return isqrt(integer), 1
    outside = inside = 1
    for factor, power in factorint(integer, limit=None if integer < 10**18 else TRIAL_LIMIT).items():
        outside *= int(factor) ** (power // 2)
        inside *= int(factor) ** (power % 2)
    return outside, inside


def factors_of(polynomial: Polynomial) -> list[tuple[Polynomial, int]]:
    """Factors whose product is the polynomial, up to a rational. It must have no negative powers."""
    linear = all(sum(power for _, power in powers) <= 1 for _, powers in polynomial)
    if linear or is_decimal(polynomial) or len(polynomial) > MOST_TERMS or any(root != 1 for root, _ in polynomial):
        return [(polynomial, 1)]
    atoms = sorted(atoms_of(polynomial))
    polynomials = ring([f"x{index}" for index in range(len(atoms))], QQ)[0]
    terms = {tuple(dict(powers).get(atom, 0) for atom in atoms): value for (_, powers), value in polynomial.items()}
    return [
        (
            {
                (1, tuple(power for power in zip(atoms, exponents, strict=True) if power[1])): value
                for exponents, value in factor.items()
            },
            multiplicity,
        )
        for factor, multiplicity in polynomials.from_dict(terms).factor_list()[1]
    ]
