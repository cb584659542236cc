"""Polynomials with given values on finitely many points, by linear algebra."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import combinations_with_replacement, count
from math import prod
from operator import mul
from typing import Any

from ..algebra import kernel
from ..algebra.kernel.numbering import element, index
from ..algebra.kernel.sage_names import Element, Field, Polynomial, Ring, matrix
from .clauses import Point


@lru_cache(maxsize=1024)
def _coordinates(field: Field, c: Element) -> tuple[int, ...]:
    """Return the coordinates of an element in the powers of the generator."""
    p, i = int(field.characteristic()), index(c)
    return tuple(i // p**k % p for k in range(field.degree()))


@lru_cache(maxsize=1024)
def _scalar(field: Field, coordinates: tuple[int, ...]) -> Element:
    p = int(field.characteristic())
    return element(field, sum(c * p**k for k, c in enumerate(coordinates)))


class Interpolation:
    """The functions on some distinct ``points``, as polynomials of least degree in ``ring``.

    A monomial is *standard* if its values are independent of those of the smaller ones. Once a
    whole degree has no standard monomial, no higher degree has one.

    Sage's matrices over ``GF(9)`` are slow, so the linear algebra is over the prime field. A
    monomial has a row for each power of the generator, and all or none of these are independent.
    """

    def __init__(self, ring: Ring, points: Sequence[Point]) -> None:
        self.ring, field, m = ring, ring.base_ring(), ring.ngens()
        self.standard: list[Polynomial] = []
        values = {u: list(column) for u, column in zip(ring.gens(), zip(*points))}
        values[ring.one()] = [field.one()] * len(points)
        corners: list[Polynomial] = []
        e = int(field.degree())
        powers = [field.gen() ** k for k in range(e)]
        rows = matrix(field.prime_subfield(), 0, e * len(points))
        for degree in count():
            products = (
                prod(map(ring.gen, indices), start=ring.one())
                for indices in combinations_with_replacement(range(m), degree)
            )
            layer = sorted(t for t in products if kernel.normal_form(t, corners))
            if not layer:
                break
            for t in layer:
                u = t.variable(0) if degree else t
                values[t] = list(map(mul, values[kernel.divided(t, u)], values[u]))
            rows = rows.stack(self._rows([c * v for v in values[t]] for t in layer for c in powers))
            pivots = rows.pivot_rows()
            monomials = self.standard + layer
            rows, self.standard = rows[list(pivots)], [monomials[i // e] for i in pivots[::e]]
            corners += [t for t in layer if t not in self.standard]
        self._inverse = ~rows
        tails = self.polynomials([values[t] for t in corners])
        self.vanishing_ideal = [t - tail for t, tail in zip(corners, tails)]

    def _rows(self, functions: Iterable[Sequence[Element]]) -> Any:
        """Return a matrix over the prime field, with the coordinates of one function to a row."""
        field = self.ring.base_ring()
        return matrix(
            field.prime_subfield(),
            [[k for c in f for k in _coordinates(field, c)] for f in functions],
        )

    def polynomials(self, functions: Sequence[Sequence[Element]]) -> list[Polynomial]:
        """Return a polynomial for each function, which is given by its values at the points."""
        field = self.ring.base_ring()
        exponents, e = [t.exponents()[0] for t in self.standard], int(field.degree())
        found = []
        for row in self._rows(functions) * self._inverse:
            digits = list(map(int, row))
            coefficients = (
                _scalar(field, tuple(digits[i : i + e])) for i in range(0, len(digits), e)
            )
            found.append(self.ring(dict(zip(exponents, coefficients))))
        return found

    def separators(self, others: Sequence[Point]) -> tuple[Polynomial, ...]:
        """Return a few short polynomials that vanish on the points and at none of ``others``."""
        chosen = []
        for f in sorted(self.vanishing_ideal, key=kernel.shortest_first):
            left = [point for point in others if not f(*point)]
            if len(left) < len(others):
                chosen.append(f)
                others = left
        return tuple(chosen)
