"""Arithmetic on long polynomials: by FLINT where python-flint has the ring, and else by Singular.

Sums, products and exact quotients are what they are, so both give the same answers.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, reduce
from itertools import chain, starmap
from math import lcm
from operator import add, lt, mul, sub
from typing import Any, Literal

from ...routes import Route
from . import flint_types
from .extensions import is_extension
from .flat import builder, per_ring, terms
from .kronecker import Dense, Packing, strides
from .large_primes import is_large
from .polynomials import degree, length, written_length
from .sage_names import QQ, Element, Polynomial, Ring
from .singular import normal_form

# A polynomial in the form that an :class:`Arithmetic` works on. It has a negative, ``*``, ``**``,
# ``gcd`` and a truth value.
Operand = Any
# A sum of products of two operands, and more factors for the whole of it.
Sum = tuple[Sequence[tuple[Operand, Operand]], Sequence[Operand]]

# A place in a box costs as much as this many products of terms, divided by the degree of the field;
# and a call as much as this many places.
_PRODUCTS_PER_PLACE, _PLACES_PER_CALL = 16, 50  # the job of PACKED_PRODUCTS
# Past this many terms, Singular is slow to divide even by one term.
_LONG_DIVIDEND_TERMS = 500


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

    def terms(self, f: Operand) -> int:
        """Return the number of terms."""
        return int(f.number_of_terms())

    def quotient(self, f: Operand, g: Operand) -> Operand:
        """Return ``f / g``, where ``g`` is known to divide ``f``."""
        return f // g

    def combination(self, sums: Sequence[Sum], divisor: Operand | None) -> Operand:
        """Return the total of ``sums``, divided by a ``divisor`` of it if there is one."""
        parts = (reduce(mul, factors, reduce(add, starmap(mul, pairs))) for pairs, factors in sums)
        total = reduce(add, parts)
        return total if divisor is None else self.quotient(total, divisor)

    def quotient_if_exact(self, f: Operand, g: Operand) -> Operand | None:
        """Return ``f / g`` if that is a polynomial."""
        quotient = f // g
        return quotient if quotient * g == f else None

    def without(self, f: Operand, g: Operand) -> tuple[Operand, int]:
        """Return the non-zero ``f`` divided by the highest power of ``g``, and its exponent."""
        k = 0
        while (quotient := self.quotient_if_exact(f, g)) is not None:
            f, k = quotient, k + 1
        return f, k

    def resultant(self, f: Polynomial, g: Polynomial, u: Polynomial) -> Polynomial:
        """Return the resultant in ``u``."""
        return f.resultant(g, u)

    def vanishes(self, f: Operand, basis: Sequence[Polynomial]) -> bool:
        """Return whether ``f`` lies in the ideal of ``basis``, a Gröbner basis for degrevlex."""
        if len(basis) == 1:
            return self.quotient_if_exact(f, self.inward(basis[0])) is not None
        return not (self.remainder(f, basis) if basis and f else f)

    def remainder(self, f: Operand, basis: Sequence[Polynomial]) -> Operand:
        """Return the normal form by such a basis."""
        return self.inward(normal_form(self.outward(f), basis))

    def length(self, f: Operand) -> int:
        """Return about how many characters ``f`` takes to write."""
        return length([self.outward(f)])


class Packed(Arithmetic):
    """The polynomials over an extension field. FLINT multiplies and divides the dense ones."""

    def __init__(self, ring: Ring) -> None:
        super().__init__(ring)
        self._packing, self._singular = Packing(ring), Arithmetic(ring)
        self._degree = int(ring.base_ring().degree())

    def inward(self, f: Polynomial) -> Operand:
        return Dense(self._packing, f)

    def outward(self, f: Operand) -> Polynomial:
        return f.plain

    def terms(self, f: Operand) -> int:
        return int(f.length)

    def quotient(self, f: Operand, g: Operand) -> Operand:
        return self.quotient_if_exact(f, g)

    def _pays(self, products: int, operands: Sequence[Dense], box: Sequence[int]) -> bool:
        """Compare the work of Singular, with that of bringing it the operands, to the box."""
        unpacking = _PRODUCTS_PER_PLACE * sum(f.length for f in operands if not f.is_plain())
        packing = _PRODUCTS_PER_PLACE * (strides(box)[-1] + _PLACES_PER_CALL)
        return Route.PACKED_PRODUCTS.chosen((products + unpacking) * self._degree > packing)

    def combination(self, sums: Sequence[Sum], divisor: Operand | None) -> Operand:
        """The box must hold the result and each operand, but not the products."""

        def total(form: Callable[[Dense], Any]) -> Any:
            forms = [
                ([(form(f), form(g)) for f, g in pairs], list(map(form, factors)))
                for pairs, factors in sums
            ]
            return self._singular.combination(forms, divisor and form(divisor))

        products = [(*pair, *factors) for pairs, factors in sums for pair in pairs]
        operands = [*chain(*products), *([divisor] if divisor else [])]
        below = divisor.degrees if divisor else (0,) * self.ring.ngens()
        degrees = (map(sum, zip(*(f.degrees for f in product))) for product in products)
        result = map(sub, map(max, below, *degrees), below)
        box = list(map(max, result, *(f.degrees for f in operands)))
        if self._pays(sum(f.length * g.length for f, g, *_ in products), operands, box):
            return self._packing.unpacked(total(lambda f: f.packed(box)), box)
        return self.inward(total(self.outward))

    def quotient_if_exact(self, f: Operand, g: Operand) -> Operand | None:
        """If the images divide, so do ``f`` and ``g``, provided that the degrees add up."""
        if not f or any(map(lt, box := f.degrees, g.degrees)):
            return None if f else f
        if not self._pays(f.length * g.length, [f, g], box):
            found = self._singular.quotient_if_exact(f.plain, g.plain)
            return found and self.inward(found)
        image, remainder = divmod(f.packed(box), g.packed(box))
        quotient = None if remainder else self._packing.unpacked(image, box)
        return (
            quotient if quotient and tuple(map(add, quotient.degrees, g.degrees)) == box else None
        )


class Flint(Arithmetic):
    """The polynomials of a flat ring over ``QQ`` or a prime field, held by FLINT."""

    def __init__(self, ring: Ring) -> None:
        super().__init__(ring)
        self._p = int(ring.characteristic())
        self._context = flint_types.context(ring.variable_names(), self._p, "lex")
        self._divisors = lru_cache(maxsize=2)(self._converted)

    def inward(self, f: Polynomial) -> Operand:
        if self.ring.base_ring() is not QQ:
            return self._context.from_dict({e: int(c) for e, c in terms(f)})
        d = f.denominator()
        return self._context.from_dict({e: int(c * d) for e, c in terms(f)}) / int(d)

    def outward(self, f: Operand) -> Polynomial:
        exponents = (tuple(map(int, e)) for e in f.monoms())
        if self.ring.base_ring() is not QQ:
            return builder(self.ring)(dict(zip(exponents, map(int, f.coeffs()))))
        d = lcm(*map(int, {c.q for c in f.coeffs()}))
        return self.ring(dict(zip(exponents, (int(c.p) for c in (f * d).coeffs())))) * ~QQ(d)

    def terms(self, f: Operand) -> int:
        return len(f)

    def quotient(self, f: Operand, g: Operand) -> Operand:
        return f / g

    def quotient_if_exact(self, f: Operand, g: Operand) -> Operand | None:
        return flint_types.exact_quotient(f, g)

    def without(self, f: Operand, g: Operand) -> tuple[Operand, int]:
        if len(g) > 1:
            return super().without(f, g)
        k = int(min(a // b for a, b in zip(f.term_content().degrees(), g.degrees()) if b))
        return (f / g**k if k else f), k

    def resultant(self, f: Polynomial, g: Polynomial, u: Polynomial) -> Polynomial:
        return self.outward(self.inward(f).resultant(self.inward(g), str(u)))

    def vanishes(self, f: Operand, basis: Sequence[Polynomial]) -> bool:
        if f and len(basis) == 1:
            return self.quotient_if_exact(f, self._divisors(tuple(basis), "lex")[0]) is not None
        return super().vanishes(f, basis)

    def length(self, f: Operand) -> int:
        if self._p:
            return written_length(len(f), ())
        numbers = (f * lcm(*map(int, {c.q for c in f.coeffs()}))).coeffs()
        return written_length(len(f), (c.p for c in numbers))

    def remainder(self, f: Operand, basis: Sequence[Polynomial]) -> Operand:
        divisors = self._divisors(tuple(basis), "degrevlex")
        f = f.project_to_context(divisors[0].context())
        while True:
            before = f
            for g in divisors:
                f %= g
            if not f or f == before or len(divisors) == 1:
                return f.project_to_context(self._context)

    def _converted(
        self, basis: Sequence[Polynomial], order: Literal["lex", "degrevlex"]
    ) -> list[Operand]:
        context = flint_types.context(self.ring.variable_names(), self._p, order)
        return [g.project_to_context(context) for g in map(self.inward, basis)]

    def gcd(self, f: Polynomial, g: Polynomial) -> Polynomial:
        """Return a greatest common divisor. Where ``f`` is a term or linear, a division tells."""
        if f.divides(g):
            return f
        if f.number_of_terms() == 1:
            lowest = tuple(map(min, *(e for h in (f, g) for e in h.exponents(as_ETuples=False))))
            return builder(self.ring)({lowest: 1})
        if degree(f) == 1:
            return self.ring.one()
        return self.outward(self.inward(f).gcd(self.inward(g)))

    def factors(self, f: Polynomial) -> list[tuple[Polynomial, int]]:
        """Return the irreducible factors of ``f``, with their exponents."""
        found = flint_types.factorisation(self.inward(f), self._p)
        return [(self.outward(g), int(e)) for g, e in found]

    def roots(self, f: Polynomial) -> list[Element]:
        """Return the roots in the prime field of a polynomial in one variable."""
        coefficients = [0] * (f.degree() + 1)
        for e, c in terms(f):
            coefficients[sum(e)] = int(c)
        line = flint_types.univariate(coefficients, self._p)
        return [self.ring.base_ring()(int(c)) for c, _ in line.roots()]

    def annihilator(
        self, rows: Sequence[Mapping[int, Element]], u: Polynomial, minimal: bool
    ) -> Polynomial:
        """Return the minimal or characteristic polynomial in ``u`` of a sparse matrix."""
        dense = [[int(row.get(i, 0)) for i in range(len(rows))] for row in rows]
        square = flint_types.square_matrix(dense, self._p)
        found = square.minpoly() if minimal else square.charpoly()
        return sum(int(c) * u**k for k, c in enumerate(found.coeffs()))


@per_ring
def arithmetic(ring: Ring) -> Arithmetic:
    """Return the quickest arithmetic that there is for ``ring``."""
    field = ring.base_ring()
    if flint_types.has_flint() and field.is_prime_field():
        return Flint(ring)
    return Packed(ring) if flint_types.has_flint() and is_extension(field) else Arithmetic(ring)


@per_ring
def stand_in(ring: Ring) -> Flint | None:
    """Return the arithmetic that must stand in for Singular's, if ``ring`` needs one."""
    found = arithmetic(ring) if is_large(ring.base_ring()) else None
    return found if isinstance(found, Flint) else None


def divided(f: Polynomial, g: Polynomial) -> Polynomial:
    """Return ``f / g``, where ``g`` is known to divide ``f``."""
    if g.is_one():
        return f
    exact = stand_in(f.parent())
    if g.number_of_terms() == 1 and (exact or f.number_of_terms() > _LONG_DIVIDEND_TERMS):
        [(lowest, c)] = terms(g)
        return builder(f.parent())({tuple(map(sub, e, lowest)): k / c for e, k in terms(f)})
    if exact is None:
        return f // g
    return exact.outward(exact.inward(f) / exact.inward(g))
