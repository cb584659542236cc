"""The largest exponents that Singular can hold."""

from __future__ import annotations

# Singular keeps an exponent in 16 bits. A computation multiplies its polynomials, so it gets half.
EXPONENT_LIMIT = 2**16
DEGREE_LIMIT = 2**15


class ExponentLimitError(NotImplementedError, OverflowError):
    """A polynomial has, or would need, an exponent that Singular cannot hold."""


def too_large() -> ExponentLimitError:
    return ExponentLimitError(
        f"the computation needs a polynomial of degree {DEGREE_LIMIT} or more, and its exponents "
        "would overflow Singular's limit; lower the degrees, for instance by a new variable for "
        "a high power, or use a degree order"
    )


def check_degree(degree: int) -> None:
    """Refuse a degree that is too high to compute with."""
    if degree >= DEGREE_LIMIT:
        raise too_large()
