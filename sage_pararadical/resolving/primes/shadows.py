"""The projection of a chain, with the size of each fibre, as in Thomas's decomposition."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from math import factorial, inf

from ...algebra import kernel
from ...algebra.kernel.sage_names import QQ, Polynomial
from ...algebra.one_variable import coefficients, integral, leading, remainder, tail
from ...sets.clauses import Clause, variables
from .chains import Chain, Triangulator, resultant


class Projector(Triangulator):
    """Adds projections, and the test for a point."""

    def holding(self, chain: Chain, clauses: Sequence[Clause]) -> Iterator[Chain]:
        """Yield the part of a chain on which no clause vanishes whole."""
        if not clauses:
            yield chain
            return
        clause = sorted(filter(None, clauses[0]), key=lambda f: (f.degree(), f.number_of_terms()))
        for k, h in enumerate(clause):
            for part in self.where(chain, clause[:k], [h]):
                yield from self.holding(part, clauses[1:])

    def has_point(self, chain: Chain) -> bool:
        """Decide it.

        If all steps but the last have degree 1, they give rational functions on an irreducible
        hypersurface. No inequation reduces to 0, so none vanishes on all of that.
        """
        if all(step.degree() == 1 for step in chain.steps[:-1]):
            return True
        if all(self.is_seen_nonzero(h, chain) for h in (chain.steps[0].divisor(), *chain.nonzero)):
            return True
        x, g = chain.steps[0]
        return any(self.has_point(part) for part, _ in self._roots(chain, x, g, False))

    def shadows(
        self, chain: Chain, bound: Collection[Polynomial], is_counted: bool
    ) -> Iterator[tuple[Chain, float]]:
        """Yield chains without the variables of the first block, and the sizes of their fibres.

        Over a point, the sizes add up to the number of values of ``bound``, if that ``is_counted``.
        """
        if chain.steps and (x := chain.steps[0].unknown) in bound:
            left = [u for u in bound if u != x]
            for part, k in self._roots(chain, *chain.steps[0], is_counted):
                yield from ((own, k * n) for own, n in self.shadows(part, left, is_counted))
            return
        # The field is infinite, so a polynomial that is not zero takes a value that is not.
        own = [h for h in chain.nonzero if not variables([h]).isdisjoint(bound)]
        clauses = [(h,) for h in own]
        for x in bound:
            clauses = [
                tuple(c for f in clause for c in coefficients(f, x).values()) for clause in clauses
            ]
        base = chain._replace(nonzero=tuple(h for h in chain.nonzero if h not in own))
        yield from ((part, inf if bound else 1) for part in self.holding(base, clauses))

    def _roots(
        self, chain: Chain, x: Polynomial, g: Polynomial, is_counted: bool
    ) -> Iterator[tuple[Chain, int]]:
        """Take off the first step. Yield where it has roots at which the inequations hold.

        **Theorem.** If the gcd of ``g`` and ``g'`` has a degree ``d`` below the characteristic, the
        quotient has each root of ``g`` once. For a root whose multiplicity the characteristic
        divides would be as multiple in the gcd.
        """
        own = [h for h in chain.nonzero if h.degree(x)]
        base = chain._replace(
            steps=chain.steps[1:], nonzero=tuple(h for h in chain.nonzero if h not in own)
        )
        if not is_counted:
            yield from self._avoided(base, x, g, own)
            return
        assert g.base_ring() is QQ
        for part, common in self._gcds(base, x, g, g.derivative(x)):
            sure = self.doubting(part, factorial(common.degree(x)))
            yield from self._avoided(sure, x, self._quotient(g, common, x), own)

    def _avoided(
        self, chain: Chain, x: Polynomial, g: Polynomial, nonzero: Sequence[Polynomial]
    ) -> Iterator[tuple[Chain, int]]:
        """Divide out what ``g`` shares with ``nonzero``, and yield the degree that is left."""
        if not (g.degree(x) and nonzero):
            yield from [(chain, int(g.degree(x)))] * (g.degree(x) > 0)
            return
        for part, common in self._gcds(chain, x, g, nonzero[0]):
            later = nonzero if common.degree(x) else nonzero[1:]
            yield from self._avoided(part, x, self._quotient(g, common, x), later)

    def _gcds(
        self, chain: Chain, x: Polynomial, f: Polynomial, g: Polynomial
    ) -> Iterator[tuple[Chain, Polynomial]]:
        """Split a chain by Euclid's algorithm. The leads of ``f`` and of each gcd do not vanish."""
        if not (g := self.reduced(self.rest(g, f, x), chain)):
            yield chain, f
            return
        if len(variables([f, g])) == 1:
            common = integral(kernel.gcd([f, g]))
            cofactors = (kernel.divided(h, common) for h in (f, g))
            yield self.doubting(chain, resultant(*cofactors)), common
            return
        chain, g = self.stripped(chain, g)
        for part in self.where(chain, nonzero=[c := leading(g, x)]):
            yield from self._gcds(part, x, g, f) if g.degree(x) else [(part, g)]
        for part in self.where(chain, [c]):
            yield from self._gcds(part, x, f, tail(g, x))

    def _quotient(self, f: Polynomial, g: Polynomial, x: Polynomial) -> Polynomial:
        """Return the pseudo-quotient, whose lead is a product of those of ``f`` and ``g``."""
        if not g.degree(x):
            return f
        rest, k = remainder(f, g, x, self.budget)
        return kernel.divided(leading(g, x) ** k * f - rest, g)
