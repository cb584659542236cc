"""The ring ``K[U][X]``, held as the flat ring ``K[X, U]`` with a block order ``X >> U``.

Leading monomials and coefficients are those of a polynomial in ``X``, as in the paper.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from . import kernel
from .fields import pth_root
from .kernel.flat import (
    Order,
    builder,
    flat_ring,
    graded,
    leading_exponents,
    shifted,
    terms,
    transport,
)
from .kernel.sage_names import Element, Field, Polynomial
from .kernel.staircase import Monomial, Staircase, degree, dimension, divides, minimal, support

# A basis and its twist.
Twisted = tuple[Sequence[Polynomial], int]


class Shape(NamedTuple):
    """The dimension and the degree of a fibre. The empty one has -1 and 0."""

    dimension: int
    degree: int


class ParametricRing:
    """``K[U][X]`` with ``m`` parameters and the term order ``order`` on its ``n`` variables.

    Get one from :func:`parametric_ring`. Its elements live in ``flat`` and its coefficients in
    ``parameters``.
    """

    def __init__(self, field: Field, order: Order, m: int) -> None:
        self.field, self.order, self.m = field, order, m
        self.flat = flat_ring(field, order + graded(m))
        self.parameters = flat_ring(field, graded(m))
        self.n: int = self.flat.ngens() - m
        self.variables: tuple[Polynomial, ...] = self.flat.gens()[: self.n]

    def __reduce__(self) -> tuple[Any, ...]:
        return parametric_ring, (self.field, self.order, self.m)

    def with_order(self, order: Order) -> ParametricRing:
        """Return the ring with the same parameters, and variables ordered by ``order``."""
        return parametric_ring(self.field, order, self.m)

    def adopt(self, polynomials: Iterable[Polynomial]) -> list[Polynomial]:
        """Return polynomials of a ring that differs only in its order as elements of this one."""
        return [f if f.parent() is self.flat else transport(f, self.flat) for f in polynomials]

    def support(self, f: Polynomial) -> list[int]:
        """Return the positions of the variables that occur in ``f``."""
        return support(f.degrees()[: self.n])

    def has_solutions(self, basis: Iterable[Polynomial]) -> bool:
        """Return whether the fibres of a case's basis are not empty: no element is a scalar."""
        return all(map(self.support, basis))

    def is_linear(self, f: Polynomial) -> bool:
        """Return whether the non-zero ``f`` has degree at most 1 in the variables."""
        return sum(self.leading_monomial(f)) <= 1 and all(sum(m) <= 1 for m in self.monomials(f))

    def restricted(
        self, f: Polynomial, smaller: ParametricRing, positions: Sequence[int]
    ) -> Polynomial:
        """Return ``f`` in a ``smaller`` ring, whose variables are those at ``positions``."""
        n = self.n
        return transport(f, smaller.flat, lambda e: (*(e[i] for i in positions), *e[n:]))

    def extended(self, f: Polynomial, positions: Sequence[int]) -> Polynomial:
        """Undo :meth:`restricted`."""
        k, places = len(positions), {i: place for place, i in enumerate(positions)}
        order = [places.get(i) for i in range(self.n)]
        return transport(
            f, self.flat, lambda e: (*(0 if i is None else e[i] for i in order), *e[k:])
        )

    def constant(self, c: Polynomial) -> Polynomial:
        """Return the element ``c`` of ``K[U]`` as an element of this ring."""
        return shifted(c, self.flat)

    def coefficient(self, f: Polynomial) -> Polynomial:
        """Return ``f``, in which no variable occurs, as an element of ``K[U]``."""
        n = self.n
        return transport(f, self.parameters, lambda e: e[n:])

    def leading_monomial(self, f: Polynomial) -> Monomial:
        """Return the paper's ``lpp(f)``, as an exponent vector."""
        return leading_exponents(f)[: self.n]

    def staircase(self, basis: Iterable[Polynomial]) -> Staircase:
        """Return the minimal leading monomials of ``basis``."""
        return minimal(map(self.leading_monomial, basis))

    def shape(self, basis: Iterable[Polynomial]) -> Shape:
        """Return the dimension of the fibres of ``basis``, and the degree of their staircase."""
        leads = self.staircase(basis)
        return Shape(dimension(leads, self.n), degree(leads))

    def part(self, f: Polynomial, monomial: Monomial) -> Polynomial:
        """Return the coefficient of ``monomial`` in ``f``, as an element of this ring."""
        return f.coefficient([*monomial, *[None] * self.m])

    def leading_coefficient(self, f: Polynomial) -> Polynomial:
        """Return the paper's ``lc(f)``, in ``K[U]``."""
        return self.coefficient(self.part(f, self.leading_monomial(f)))

    def monomials(self, f: Polynomial) -> list[Monomial]:
        """Return the monomials in ``X`` of ``f``, largest first."""
        n = self.n
        return list(dict.fromkeys(e[:n] for e in f.exponents(as_ETuples=False)))

    def coefficients(self, f: Polynomial) -> dict[Monomial, Polynomial]:
        """Return the coefficients of ``f`` in ``K[U]`` by monomial, largest first."""
        n = self.n
        grouped: dict[Monomial, dict[Monomial, Element]] = {}
        for e, c in terms(f):
            grouped.setdefault(e[:n], {})[e[n:]] = c
        return {monomial: builder(self.parameters)(c) for monomial, c in grouped.items()}

    def polynomial(self, coefficients: Mapping[Monomial, Polynomial]) -> Polynomial:
        """Undo :meth:`coefficients`."""
        return builder(self.flat)({m + e: c for m, f in coefficients.items() for e, c in terms(f)})

    def monomial(self, exponents: Iterable[int]) -> Polynomial:
        """Return the monomial in ``X`` with these exponents."""
        return builder(self.flat)({(*exponents, *[0] * self.m): self.field.one()})

    def pseudo_remainder(
        self, f: Polynomial, divisors: Sequence[Polynomial], modulo: Sequence[Polynomial] = ()
    ) -> Polynomial:
        """Return the paper's ``prem``: the remainder of ``c f`` on division by ``divisors``.

        Here ``c`` divides a product of leading coefficients of the divisors. Coefficients are
        kept reduced by ``modulo``, a Gröbner basis of equations that hold on the locus.
        """
        is_graded = self.order == graded(self.n)
        if not divisors or (is_graded and all(map(self._leads_in_degree, divisors))):
            return kernel.normal_form(f, [*divisors, *modulo])
        leads = [(self.leading_monomial(g), g) for g in divisors]
        f = kernel.normal_form(f, modulo)
        while True:
            reducible = ((m, lm, g) for m in self.monomials(f) for lm, g in leads if divides(lm, m))
            found = next(reducible, None)
            if found is None:
                return f
            monomial, lead, g = found
            a, b = self.part(g, lead), self.part(f, monomial)
            common = kernel.gcd([a, b])
            shift = self.monomial(i - j for i, j in zip(monomial, lead))
            a, b = kernel.divided(a, common), kernel.divided(b, common)
            f = kernel.normal_form(a * f - b * shift * g, modulo)

    def pseudo_quotient(
        self, f: Polynomial, g: Polynomial, modulo: Sequence[Polynomial]
    ) -> Polynomial:
        """Return the quotient of ``f`` by ``g`` in one variable, times a power of ``lc(g)``."""
        [x], (k,), quotient = self.variables, self.leading_monomial(g), self.flat.zero()
        c = self.part(g, (k,))
        while f.degree(x) >= k:
            term = self.part(f, (f.degree(x),)) * x ** (f.degree(x) - k)
            f = kernel.normal_form(c * f - term * g, modulo)
            quotient = kernel.normal_form(c * quotient + term, modulo)
            kernel.check_degree(kernel.degree(quotient))
        return quotient

    def _leads_in_degree(self, g: Polynomial) -> bool:
        """Return whether dividing by ``g`` needs no multiplier and never raises the degree."""
        return sum(self.leading_monomial(g)) == kernel.degree(g)

    def conjugate(self, f: Polynomial, times: int = 1) -> Polynomial:
        """Raise the coefficients in ``K[U]`` to the power ``p^times``.

        At every point this applies the Frobenius automorphism to the fibre's coefficients.
        """
        if not times:
            return f
        n, power = self.n, int(self.field.characteristic()) ** times
        kernel.check_degree(power * max(f.degrees()[n:]))
        return transport(
            f, self.flat, lambda e: (*e[:n], *(power * i for i in e[n:])), lambda c: c**power
        )

    def plain_roots(self, basis: Sequence[Polynomial], twist: int) -> Twisted:
        """Undo the twists of a basis for as long as its coefficients are ``p``-th powers."""
        p, n = int(self.field.characteristic()), self.n
        while twist and not any(i % p for g in basis for e, _ in terms(g) for i in e[n:]):
            basis = [
                transport(g, self.flat, lambda e: (*e[:n], *(i // p for i in e[n:])), pth_root)
                for g in basis
            ]
            twist -= 1
        return basis, twist

    def common_twist(self, *twisted: Twisted) -> tuple[list[list[Polynomial]], int]:
        """Bring pairs of basis and twist to the highest twist. Return the bases, and that."""
        twist = max(own for _, own in twisted)
        return [[self.conjugate(g, twist - own) for g in basis] for basis, own in twisted], twist


@cache
def parametric_ring(field: Field, order: Order, m: int) -> ParametricRing:
    """Return the one :class:`ParametricRing` with these data."""
    return ParametricRing(field, order, m)
