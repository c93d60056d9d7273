"""The high-precision decimals on which zero, parallel, concurrent and rank are decided."""

from typing import Any, TypeAlias

from mpmath import MPContext

# A private context, so that the caller's own mpmath precision is left alone.
mp = MPContext()
mp.dps = 64

Precise: TypeAlias = Any  # an `mp.mpf`; mpmath has no type hints

# Far above the rounding noise of 64 digits, and far below any difference that a user can mean.
NOISE: Precise = mp.mpf(10) ** -40


def negligible(value: Precise, scale: Precise = 1) -> bool:
    """Whether `value` is only what rounding left of quantities as large as `scale`."""
    return not value or bool(abs(value) <= NOISE * abs(scale))


def fingerprint(value: Precise) -> str:
    """A key that decimals share when they differ only by rounding."""
    return str(mp.nstr(value, 34))
