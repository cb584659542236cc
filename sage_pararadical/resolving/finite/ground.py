"""The ring in which sets over a finite field are written, and the truth of a piece at a point."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from math import gcd, prod
from typing import NamedTuple

from ...algebra import kernel
from ...algebra.fields import linear_part
from ...algebra.kernel.flat import builder, flat_ring, graded, terms, transport
from ...algebra.kernel.large_primes import prime_field
from ...algebra.kernel.numbering import index
from ...algebra.kernel.sage_names import ZZ, Element, Field, Polynomial, PolynomialRing, Ring
from ...algebra.kernel.staircase import Monomial
from ...algebra.one_variable import coefficients
from ..pieces import POWER, Piece, Tally

# The value of each variable, by its place in the ring.
Values = Mapping[int, Element]


class Unsettled(Exception):
    """Algebra does not settle the statement. Its argument is the quantifier at fault, if known."""


def place(x: Polynomial) -> int:
    """Return the position of a generator in its ring."""
    return list(x.degrees()).index(1)


class Ground(NamedTuple):
    """All variables of ``ring`` range over ``field``. Its scalars may be the prime field only.

    The ring starts with so many ``free`` variables, and goes on with so many ``spare`` ones, which
    tallies bind. Those that quantifiers bind come last.
    """

    ring: Ring
    field: Field
    free: int
    spare: int

    @property
    def q(self) -> int:
        """The order of the field."""
        return int(self.field.order())

    @property
    def p(self) -> int:
        """Its characteristic."""
        return int(self.field.characteristic())

    def resized(self, n: int) -> Ground:
        """Return the ground whose ring has ``n`` generators."""
        return self._replace(ring=flat_ring(self.ring.base_ring(), graded(n)))

    def over_field(self) -> Ground:
        """Return the ground with all scalars."""
        return self._replace(ring=flat_ring(self.field, graded(self.ring.ngens())))

    def lowered(self, polynomials: Iterable[Polynomial]) -> Ground:
        """Return the ground over the prime field, if that holds the scalars of ``polynomials``."""
        if self.ring.base_ring().is_prime_field():
            return self
        if any(c**self.p != c for f in polynomials for c in f.coefficients()):
            return self
        return self._replace(ring=flat_ring(prime_field(self.p), graded(self.ring.ngens())))

    def adopt(self, f: Polynomial) -> Polynomial:
        """Return a polynomial of another ground, whose scalars and variables this one has."""
        n, field = self.ring.ngens(), self.ring.base_ring()
        if f.parent() is self.ring:
            return f
        scalar = None if f.base_ring() is field else lambda c: field(index(c))
        return transport(f, self.ring, lambda e: (*e, *[0] * n)[:n], scalar)

    def dummy(self, taken: set[Polynomial]) -> Polynomial:
        """Return the first spare variable that is not ``taken``."""
        for x in self.ring.gens()[self.free : self.free + self.spare]:
            if x not in taken:
                return x
        raise Unsettled

    def reduced(self, f: Polynomial) -> Polynomial:
        """Return the polynomial with the same values whose exponents are below ``q``."""
        q = self.q
        if not f or max(f.degrees()) < q:
            return f
        found: dict[Monomial, Element] = {}
        for e, c in terms(f):
            key = tuple(i and (i - 1) % (q - 1) + 1 for i in e)
            found[key] = found.get(key, 0) + c
        return builder(self.ring)(found)

    def is_power(self, c: Element, k: int) -> bool:
        """Return whether the non-zero ``c`` is a ``k``-th power, where ``k`` divides ``q - 1``."""
        return bool(c ** ZZ((self.q - 1) // k) == 1)

    def lacks_zeros(self, f: Polynomial) -> bool:
        """Return whether an irreducible ``f`` is in one variable, and has no root in the field."""
        return bool(f.nvariables() == 1 and self.zeros(f) != [f])

    def zeros(self, f: Polynomial) -> list[Polynomial]:
        """Return polynomials with the zeros in the field of an irreducible ``f``; mostly ``[f]``.

        **Theorem.** If its exponents lie on a line, ``f`` is an irreducible form of some degree
        ``n`` in two monomials. Unless the field holds the extension of degree ``n``, the form
        vanishes only where both do.
        """
        first, *others = f.exponents(as_ETuples=False)
        steps = [[i - j for i, j in zip(e, first)] for e in others]
        if len({tuple(i // gcd(*step) for i in step) for step in steps}) != 1:
            return [f]
        degree = self.field.degree() // self.ring.base_ring().degree()
        return [f.lm(), f.monomials()[-1]] if degree % gcd(*steps[-1]) else [f]

    def value(self, f: Polynomial, point: Values) -> Element:
        """Return the value of ``f`` in the field."""
        parts = (prod((point[i] ** k for i, k in enumerate(e) if k), start=c) for e, c in terms(f))
        return sum(parts, self.field.zero())

    def on_line(self, f: Polynomial, x: Polynomial, point: Values) -> Polynomial:
        """Return ``f`` as a polynomial in ``x`` alone, over the field."""
        parts = {k: self.value(c, point) for k, c in coefficients(f, x).items()}
        return PolynomialRing(self.field, "T")(parts)

    def roots(self, f: Polynomial, x: Polynomial, point: Values) -> list[Element]:
        """Return the values of ``x`` at which ``f`` vanishes, in order. It must not be zero."""
        line = flat_ring(self.field, graded(1))
        own = self.on_line(f, x, point).dict()
        return kernel.roots(builder(line)({(k,): c for k, c in own.items()}))

    def holds(self, piece: Piece, point: Values) -> bool:
        """Return whether ``point`` lies in ``piece``. That takes about ``log q`` steps."""
        return piece.conditions.hold(lambda f: self.value(f, point)) and all(
            self.holds(Piece(tally.guarded()), point) and self._count(tally, point) in tally.counts
            for tally in piece.tallies
        )

    def _count(self, tally: Tally, point: Values) -> int:
        x, f = tally.variable, tally.equation
        if tally.kind == POWER:
            above, below = (self.value(g, point) for g in tally.fraction())
            return tally.degree() * self.is_power(above / below, tally.degree()) if above else 1
        if tally.inner is None:
            return int(linear_part(self.on_line(f, x, point), self.q).degree())
        return sum(self.holds(tally.inner, {**point, place(x): c}) for c in self.roots(f, x, point))
