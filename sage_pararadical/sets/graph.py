"""Long conditions as a closed set in more dimensions, by Rabinowitsch's trick.

The points where ``h`` is not zero are those of the graph ``T h = 1``. Its basis for a degree order
gives the dimension and the points, and is far cheaper than the elimination that saturates.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from math import prod
from typing import NamedTuple

from ..algebra import kernel
from ..algebra.kernel.flat import copied, eliminated, flat_ring, graded, transport
from ..algebra.kernel.sage_names import Polynomial, Ring

# A remainder is squared so many times, while it has at most so many terms.
_SQUARINGS, _SQUARED_TERMS = 2, 1000


class Graph(NamedTuple):
    """The reduced ``basis`` of a set, in the parameters of ``ring`` and then some inverses."""

    ring: Ring
    basis: Sequence[Polynomial] = ()

    def where(
        self, equations: Iterable[Polynomial] = (), nonzero: Iterable[Polynomial] = ()
    ) -> Graph:
        """Return the part where these conditions on the parameters hold too."""
        return Graph(self.ring, kernel.groebner(self.generators(equations, nonzero)))

    def generators(
        self, equations: Iterable[Polynomial], nonzero: Iterable[Polynomial]
    ) -> list[Polynomial]:
        """Return generators for that part."""
        h = prod(nonzero, start=self.ring.one())
        n = (self.basis[0].parent() if self.basis else self.ring).ngens() + (h.degree() > 0)
        larger = flat_ring(self.ring.base_ring(), graded(n))

        def lifted(f: Polynomial) -> Polynomial:
            return f if f.parent() is larger else copied(f, larger)

        inverse = 1 - larger.gen(n - 1) * lifted(h) if h.degree() > 0 else larger(int(not h))
        return list(filter(None, [*map(lifted, (*self.basis, *equations)), inverse]))

    def plainly_vanishes(self, h: Polynomial) -> bool:
        """Return ``True`` only if ``h`` is zero on the set: a low power of it lies in the ideal."""
        h = copied(h, self.basis[0].parent()) if self.basis else h
        for k in range(_SQUARINGS + 1):
            if not (h := kernel.normal_form(h * h if k else h, self.basis)):
                return True
            if h.number_of_terms() > _SQUARED_TERMS:
                break
        return False

    def dimension(self) -> int:
        """Return the dimension over the algebraic closure; -1 if there is no point."""
        if not self.basis:
            return int(self.ring.ngens())
        return -1 if self.basis[0].is_one() else len(kernel.free_variables(self.basis))

    def equations(self) -> list[Polynomial]:
        """Return the equations of the closure of the set, by eliminating the inverses."""
        m = self.ring.ngens()
        k = self.basis[0].parent().ngens() - m if self.basis else 0
        if not k:
            return list(self.basis)
        ordered = flat_ring(self.ring.base_ring(), graded(k, m))
        found = kernel.groebner(transport(f, ordered, lambda e: e[m:] + e[:m]) for f in self.basis)
        return eliminated(found, self.ring)
