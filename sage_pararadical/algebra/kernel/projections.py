"""Adjoining a linear form to an ideal, and eliminating the variables that it stands for."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from copy import copy

from . import staircase
from .bases import groebner
from .factoring import factors
from .flat import flat_ring, graded, leading_exponents, terms, transport
from .sage_names import Polynomial, PolynomialRing


class Projection:
    """The proper ideal of ``generators`` with a new variable ``z`` for a linear ``form``.

    The ideal must have dimension 0 over the fractions in the variables at the positions ``free``.
    The order is: the other variables, then ``z``, then those.
    """

    def __init__(
        self, generators: Sequence[Polynomial], form: Polynomial, free: Sequence[int] = ()
    ) -> None:
        ring = form.parent()
        bound = [i for i in range(ring.ngens()) if i not in free]
        self._n = n = len(bound)
        self._larger = larger = flat_ring(ring.base_ring(), graded(n, 1, len(free)))
        self._images = [*map(ring.gen, bound), form, *map(ring.gen, free)]

        def moved(f: Polynomial) -> Polynomial:
            return transport(
                f, larger, lambda e: (*(e[i] for i in bound), 0, *(e[i] for i in free))
            )

        self._basis = groebner([*map(moved, generators), larger.gen(n) - moved(form)])

    def _back(self, f: Polynomial) -> Polynomial:
        return self._larger.hom(self._images, check=False)(f)

    def equation(self) -> Polynomial:
        """Return the least equation in the form and the free variables.

        Its proper factors and its non-zero derivatives are smaller, and so lie outside the ideal.
        """
        return self._back(self._basis[0])

    def splitting(self) -> list[Polynomial]:
        """Return the distinct irreducible factors of that equation; none if it is irreducible."""
        found = factors(self._basis[0])
        return [] if found == (self._basis[0],) else list(map(self._back, found))

    def parts(self) -> Iterator[Projection]:
        """Yield the projections of the ideal with each factor of that equation."""
        for f in factors(self._basis[0]):
            part = copy(self)
            part._basis = groebner([f, *self._basis])  # noqa: SLF001
            yield part

    def is_simple(self) -> bool:
        """Return whether the form generates the quotient."""
        leads = {leading_exponents(g)[: self._n + 1] for g in self._basis}
        return leads.issuperset(staircase.variables(self._n + 1)[:-1])

    def poles(self) -> list[Polynomial]:
        """Return irreducible polynomials in the free variables, off which the quotient is free."""
        return list(map(self._back, flattening_factors(self._basis, self._n + 1)))

    def parametrisation(self) -> tuple[Polynomial, list[Polynomial]]:
        """Return, as polynomials in ``z``, its equation and the value of each variable.

        The projection must be simple, with no free variable.
        """
        line, (least, *others) = PolynomialRing(self._larger.base_ring(), "z"), self._basis
        equation, *values = (
            line({e[-1]: c for e, c in terms(f)})
            for f in (least, *(g.lm() - g for g in reversed(others)))
        )
        return equation, values


def flattening_factors(basis: Sequence[Polynomial], k: int) -> list[Polynomial]:
    """Return the factors of the leading coefficients of a basis in its first ``k`` variables.

    Those must be eliminated first. Where no factor vanishes, the quotient is free over the other
    variables, on the standard monomials (Gianni, Trager and Zacharias).
    """
    by_lead = {leading_exponents(g)[:k]: g for g in reversed(basis)}
    rest = [None] * (basis[0].parent().ngens() - k)
    leading = (by_lead[m].coefficient([*m, *rest]) for m in staircase.minimal(filter(any, by_lead)))
    return list(dict.fromkeys(f for c in leading for f in factors(c)))
