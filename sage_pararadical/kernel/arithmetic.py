"""Arithmetic on long polynomials: by FLINT where python-flint has the ring, and else by Singular.

Sums, products, exact quotients and monic factors are what they are, so both give the same answers.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from math import lcm
from typing import Any, Literal

from .flat import terms
from .sage_names import QQ, Polynomial, Ring
from .singular import normal_form

try:
    import flint
    from flint.utils.flint_exceptions import DomainError
except ImportError:
    flint = None  # type: ignore[assignment]

# A polynomial in the form that an :class:`Arithmetic` works on. It has ``+``, ``-``, ``*``, ``**``
# and a truth value.
Operand = Any


class Arithmetic:
    """The polynomials of a flat ``ring``, as they are."""

    def __init__(self, ring: Ring) -> None:
        self.ring = ring

    def inward(self, f: Polynomial) -> Operand:
        """Return ``f`` as an operand."""
        return f

    def outward(self, f: Operand) -> Polynomial:
        """Undo :meth:`inward`."""
        return f

    def quotient(self, f: Operand, g: Operand) -> Operand:
        """Return ``f / g``, where ``g`` is known to divide ``f``."""
        return f // g

    def quotient_if_exact(self, f: Operand, g: Operand) -> Operand | None:
        """Return ``f / g`` if that is a polynomial."""
        quotient = f // g
        return quotient if quotient * g == f else None

    def resultant(self, f: Polynomial, g: Polynomial, u: Polynomial) -> Polynomial:
        """Return the resultant in ``u``."""
        return f.resultant(g, u)

    def vanishes(self, f: Operand, basis: Sequence[Polynomial]) -> bool:
        """Return whether ``f`` lies in the ideal of ``basis``, a Gröbner basis for degrevlex."""
        if len(basis) == 1:
            return self.quotient_if_exact(f, self.inward(basis[0])) is not None
        return not (normal_form(self.outward(f), basis) if basis and f else f)


class Flint(Arithmetic):
    """The polynomials of a flat ring over ``QQ`` or a prime field, held by FLINT."""

    def __init__(self, ring: Ring) -> None:
        super().__init__(ring)
        self._context = self._ordered("lex")

    def _ordered(self, ordering: Literal["lex", "degrevlex"]) -> Any:
        names, p = self.ring.variable_names(), int(self.ring.characteristic())
        if p:
            return flint.nmod_mpoly_ctx.get(names, modulus=p, ordering=ordering)
        return flint.fmpq_mpoly_ctx.get(names, ordering=ordering)

    def inward(self, f: Polynomial) -> Operand:
        if self.ring.base_ring() is not QQ:
            return self._context.from_dict({e: int(c) for e, c in terms(f)})
        d = f.denominator()
        return self._context.from_dict({e: int(c * d) for e, c in terms(f)}) / int(d)

    def outward(self, f: Operand) -> Polynomial:
        exponents = (tuple(map(int, e)) for e in f.monoms())
        if self.ring.base_ring() is not QQ:
            return self.ring(dict(zip(exponents, map(int, f.coeffs()))))
        d = lcm(*map(int, {c.q for c in f.coeffs()}))
        return self.ring(dict(zip(exponents, (int(c.p) for c in (f * d).coeffs())))) * ~QQ(d)

    def quotient(self, f: Operand, g: Operand) -> Operand:
        return f / g

    def quotient_if_exact(self, f: Operand, g: Operand) -> Operand | None:
        try:
            return f / g
        except DomainError:
            return None

    def resultant(self, f: Polynomial, g: Polynomial, u: Polynomial) -> Polynomial:
        return self.outward(self.inward(f).resultant(self.inward(g), str(u)))

    def vanishes(self, f: Operand, basis: Sequence[Polynomial]) -> bool:
        if len(basis) <= 1:
            return super().vanishes(f, basis)
        graded = self._ordered("degrevlex")
        f, *divisors = (g.project_to_context(graded) for g in (f, *map(self.inward, basis)))
        while True:
            before = f
            for g in divisors:
                f %= g
            if not f or f == before:
                return not f

    def factors(self, f: Polynomial) -> list[tuple[Polynomial, int]]:
        """Return the irreducible factors of ``f``, with their exponents."""
        return [(self.outward(g), int(e)) for g, e in self.inward(f).factor()[1]]

    def characteristic_polynomial(self, rows: Sequence[Sequence[int]], u: Polynomial) -> Polynomial:
        """Return that of a matrix over a prime field, as a polynomial in ``u``."""
        found = flint.nmod_mat(rows, int(self.ring.characteristic())).charpoly()
        return sum(int(c) * u**k for k, c in enumerate(found.coeffs()))


@cache
def arithmetic(ring: Ring) -> Arithmetic:
    """Return the quickest arithmetic that there is for ``ring``."""
    has_flint = hasattr(flint, "fmpq_mpoly_ctx") and ring.base_ring().is_prime_field()
    return Flint(ring) if has_flint else Arithmetic(ring)
