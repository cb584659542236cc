"""Inequations as equations, by one new variable for the inverse of each irreducible factor.

At every point, eliminating the ``t_i`` from an ideal and the ``t_i h_i - 1`` saturates it by the
product of the ``h_i``. That commutes with the radical. One variable for the whole product would do
too, but at a far higher degree.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from . import kernel
from .kernel.flat import eliminated, graded, shifted
from .kernel.sage_names import Polynomial
from .parametric_ring import ParametricRing


class Inverses:
    """The ring ``larger``, with a block above ``ring`` that is to be eliminated.

    It has the inverses of ``factors``, and then ``hidden`` unknowns of theirs and the generators'.
    """

    def __init__(self, ring: ParametricRing, factors: Sequence[Polynomial], hidden: int) -> None:
        self.ring, self._factors = ring, factors
        self.larger = ring.with_order(graded(len(factors) + hidden) + ring.order)

    def generators(self, polynomials: Sequence[Polynomial]) -> Sequence[Polynomial]:
        """Return the ideal in the larger ring."""
        if self.larger is self.ring:
            return polynomials
        flat = self.larger.flat
        inverses = (t * shifted(h, flat) - 1 for t, h in zip(flat.gens(), self._factors))
        return [*(shifted(f, flat) for f in polynomials), *inverses]

    def eliminated(self, basis: Sequence[Polynomial]) -> Sequence[Polynomial]:
        """Return the basis in ``ring``, from one that is a basis at each point of a locus."""
        return basis if self.larger is self.ring else eliminated(basis, self.ring.flat)


def cancelled(f: Polynomial, units: Iterable[Polynomial]) -> Polynomial:
    """Return ``f`` without the irreducible factors ``units``."""
    for h in units:
        while f and h.divides(f):
            f = kernel.divided(f, h)
    return f


def distinct_factors(polynomials: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the irreducible factors of ``polynomials``, each once; ``[0]`` if one of them is 0."""
    if not all(polynomials):
        return [polynomials[0].parent().zero()]
    return list(dict.fromkeys(g for f in polynomials for g in kernel.factors(f)))
