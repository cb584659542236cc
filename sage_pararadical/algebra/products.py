"""Polynomials as products, for printing."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from . import kernel
from .kernel.sage_names import Polynomial
from .small_multiples import with_small_coefficients

Powers = Sequence[tuple[Polynomial, int]]

# Printing does not wait for the factors of more terms than these, or of a higher degree.
_PRIME_FIELD_TERMS, _EXTENSION_TERMS = 2000, 200
_FACTORED_DEGREE = 64


def in_reading_order(factors: Iterable[Polynomial]) -> list[Polynomial]:
    """Return monic factors with small coefficients, the shortest first: ``a - 2``, ``a - 10``."""
    keys = {g: kernel.shortest_first(g) for g in map(with_small_coefficients, factors)}
    return sorted(keys, key=lambda g: (*keys[g][:3], keys[g][1] < 4 and len(str(g)), keys[g][3]))


def factored(f: Polynomial) -> Powers | None:
    """Return powers whose product is ``f``: one term, and then irreducible sums.

    Return ``None`` if there is just one factor, or if it would take long to tell.
    """
    longest = _PRIME_FIELD_TERMS if f.base_ring().is_prime_field() else _EXTENSION_TERMS
    if not 1 < f.number_of_terms() <= longest or kernel.degree(f) > _FACTORED_DEGREE:
        return None
    powers, rest = [], f
    for g in in_reading_order(kernel.factors(f)):
        if g.number_of_terms() > 1:
            e = 0
            while g.divides(rest):
                rest, e = kernel.divided(rest, g), e + 1
            powers.append((g, e))
    is_irreducible = rest.is_constant() and sum(e for _, e in powers) == 1
    return None if is_irreducible else [(rest, 1), *powers]
