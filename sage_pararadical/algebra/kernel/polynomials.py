"""Measuring, scaling and sorting the polynomials of a flat ring."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cmp_to_key
from operator import methodcaller
from typing import Any

from .sage_names import QQ, Polynomial


def degree(f: Polynomial) -> int:
    """Return the total degree, whatever the weights of the term order."""
    return int(f.total_degree(True))


def length(polynomials: Iterable[Polynomial]) -> int:
    """Return about how many characters the polynomials take to write."""
    total = 0
    for f in polynomials:
        numbers = (f * f.denominator()).coefficients() if f.base_ring() is QQ and f else ()
        total += written_length(f.number_of_terms(), (c.numerator() for c in numbers))
    return total


def written_length(terms: int, integers: Iterable[Any]) -> int:
    """Return the same for so many terms, whose coefficients are small or else these."""
    # The integers of SageMath 9.5 have no ``bit_length``.
    return int(12 * terms + sum(int(k).bit_length() for k in integers) // 3)


def symbols(polynomials: Iterable[Polynomial]) -> int:
    """Return how many terms there are to read, and variables in them."""
    exponents = (e for f in polynomials for e in f.exponents(as_ETuples=False))
    return sum(1 + len(e) - e.count(0) for e in exponents)


def monic(f: Polynomial) -> Polynomial:
    """Return the non-zero ``f`` with leading coefficient 1."""
    c = f.lc()
    return f if c.is_one() else f * ~c


def shortest_first(f: Polynomial) -> tuple[Any, ...]:
    """Return a sort key: by degree, by length, then with ``a`` before ``b``."""
    return degree(f), int(f.number_of_terms()), _by_exponents(f), _by_text(f)


@cmp_to_key
def _by_exponents(f: Polynomial, g: Polynomial) -> int:
    a, b = (list(h.exponents(as_ETuples=False)) for h in (f, g))
    return (a < b) - (a > b)


@cmp_to_key
def _by_text(f: Polynomial, g: Polynomial) -> int:
    a, b = ([str(c) for c in h.coefficients()] for h in (f, g))
    return (a > b) - (a < b)


def ascending(polynomials: Iterable[Polynomial]) -> list[Polynomial]:
    """Sort by leading monomial. Sage's own order on polynomials looks at signs first."""
    return sorted(polynomials, key=methodcaller("lm"))
