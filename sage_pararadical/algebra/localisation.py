"""Fractions whose denominators are products of a few known polynomials.

The leading coefficients of a basis are the only denominators that its normal forms have. Keeping
their powers apart spares every gcd, and keeps them out of the products in a determinant.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from operator import add, mul, sub
from typing import NamedTuple

from .kernel.arithmetic import Operand, arithmetic
from .kernel.sage_names import Polynomial, Ring


class Fraction(NamedTuple):
    """The product of ``core``, which no pole divides, and the poles to the powers ``orders``."""

    core: Operand
    orders: tuple[int, ...]

    def __bool__(self) -> bool:
        return bool(self.core)

    def __neg__(self) -> Fraction:
        return Fraction(-self.core, self.orders)


class Localisation:
    """The flat ``ring`` with the distinct irreducible polynomials ``poles`` inverted."""

    def __init__(self, ring: Ring, poles: Sequence[Polynomial]) -> None:
        self.arithmetic = arithmetic(ring)
        self._poles = list(map(self.arithmetic.inward, poles))
        self.zero = Fraction(self.arithmetic.inward(ring.zero()), (0,) * len(poles))
        self.one = self.fraction(ring.one())

    def fraction(self, f: Polynomial) -> Fraction:
        """Return the polynomial ``f`` as a fraction."""
        return self._cancelled(self.arithmetic.inward(f), self.zero.orders)

    def _cancelled(self, core: Operand, orders: Sequence[int]) -> Fraction:
        if not core:
            return self.zero
        orders = list(orders)
        for i, pole in enumerate(self._poles):
            core, k = self.arithmetic.without(core, pole)
            orders[i] += k
        return Fraction(core, tuple(orders))

    def _powers(self, orders: Sequence[int], lowest: Sequence[int]) -> list[Operand]:
        return [pole**k for pole, k in zip(self._poles, map(sub, orders, lowest)) if k]

    def dot(self, pairs: Iterable[tuple[Fraction, Fraction]], over: Fraction) -> Fraction:
        """Return the sum of the products of ``pairs``, divided by its divisor ``over``."""
        sums: dict[tuple[int, ...], list[tuple[Operand, Operand]]] = {}
        for (f, i), (g, j) in pairs:
            if f and g:
                sums.setdefault(i and tuple(map(add, i, j)), []).append((f, g))
        if not sums:
            return self.zero
        lowest = tuple(map(min, zip(*sums)))
        total = self.arithmetic.combination(
            [(products, self._powers(orders, lowest)) for orders, products in sums.items()],
            None if over is self.one else over.core,
        )
        return self._cancelled(total, tuple(map(sub, lowest, over.orders)))

    def core(self, f: Fraction) -> Polynomial:
        """Return the polynomial that has the zeros of ``f``, wherever no pole vanishes."""
        return self.arithmetic.outward(f.core)

    def cleared(
        self, fractions: Sequence[Fraction], equations: Sequence[Polynomial]
    ) -> list[Polynomial]:
        """Return short polynomials that are proportional to ``fractions`` where ``equations`` hold.

        The first fraction must not vanish there.
        """
        arithmetic, found = self.arithmetic, self._coprime(fractions)
        if equations:
            reduced = [arithmetic.remainder(f, equations) for f in found]
            if sum(map(arithmetic.length, reduced)) < sum(map(arithmetic.length, found)):
                found = self._coprime([self._cancelled(f, self.zero.orders) for f in reduced])
        return list(map(arithmetic.outward, found))

    def _coprime(self, fractions: Sequence[Fraction]) -> list[Operand]:
        lowest = tuple(map(min, zip(*(f.orders for f in fractions if f))))
        first, *others = (f.core for f in fractions if f)
        for core in others:
            first = first.gcd(core)
        cores = (self.arithmetic.quotient(f.core, first) for f in fractions)
        return [
            core and reduce(mul, self._powers(f.orders, lowest), core)
            for core, f in zip(cores, fractions)
        ]
