"""Proving modulo a prime that polynomials over ``QQ`` have no common zero.

**Theorem.** Let the prime keep the denominators and the degrees. If the images have no common zero,
and their forms of top degree have none but the origin, then the polynomials have none. For a common
zero is a projective point, whose coordinates can be made integral with one of them a unit. It would
reduce to a zero of the images, or to one at infinity.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence

from . import residues, staircase
from .flat import leading_exponents, modulo, terms
from .sage_names import Polynomial


def has_no_zero(
    generators: Sequence[Polynomial], groebner: Callable[[list[Polynomial]], list[Polynomial]]
) -> bool:
    """Return ``True`` only if ``generators``, in a degree order, generate the unit ideal."""
    field = next(residues.prime_fields(residues.SEARCH_PRIMES, generators))
    images = [modulo(f, field) for f in generators]
    if not groebner(images)[0].is_one():
        return False
    ring = images[0].parent()
    tops = [ring({e: c for e, c in terms(f) if sum(e) == f.degree()}) for f in images]
    unused = [u for i, u in enumerate(ring.gens()) if not any(f.degrees()[i] for f in generators)]
    leads = staircase.minimal(map(leading_exponents, groebner([*tops, *unused])))
    return staircase.dimension(leads, ring.ngens()) <= 0
