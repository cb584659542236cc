"""Polynomials with given values on finitely many points, by linear algebra."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations_with_replacement, count
from math import prod
from operator import mul

from .. import singular
from .._sage import Element, Polynomial, Ring, matrix
from .clauses import Point


class Interpolation:
    """The functions on some distinct ``points``, as polynomials of least degree in ``ring``.

    A monomial is *standard* if its values are independent of those of the smaller ones. Once a
    whole degree has no standard monomial, no higher degree has one.
    """

    def __init__(self, ring: Ring, points: Sequence[Point]) -> None:
        self.ring, field, m = ring, ring.base_ring(), ring.ngens()
        self.standard: list[Polynomial] = []
        values = {u: list(column) for u, column in zip(ring.gens(), zip(*points))}
        values[ring.one()] = [field.one()] * len(points)
        corners: list[Polynomial] = []
        for degree in count():
            monomials = (
                prod(map(ring.gen, indices), start=ring.one())
                for indices in combinations_with_replacement(range(m), degree)
            )
            layer = sorted(t for t in monomials if singular.normal_form(t, corners))
            if not layer:
                break
            for t in layer:
                u = t.variable(0) if degree else t
                values[t] = list(map(mul, values[t // u], values[u]))
            columns = self.standard + layer
            pivots = matrix(field, [values[t] for t in columns]).pivot_rows()
            self.standard = [columns[i] for i in pivots]
            corners += [t for t in layer if t not in self.standard]
        self._inverse = ~matrix(field, [values[t] for t in self.standard]).transpose()
        tails = self.polynomials(list(zip(*(values[t] for t in corners))))
        self.vanishing_ideal = [t - tail for t, tail in zip(corners, tails)]

    def polynomials(self, values: Sequence[Sequence[Element]]) -> list[Polynomial]:
        """Return one polynomial for each column of ``values``, which has a row for each point."""
        exponents = [t.exponents()[0] for t in self.standard]
        solution = self._inverse * matrix(self.ring.base_ring(), values)
        return [self.ring(dict(zip(exponents, column))) for column in solution.columns()]

    def separators(self, others: Sequence[Point]) -> tuple[Polynomial, ...]:
        """Return a few short polynomials that vanish on the points and at none of ``others``."""
        chosen = []
        for f in sorted(self.vanishing_ideal, key=singular.shortest_first):
            left = [point for point in others if not f(*point)]
            if len(left) < len(others):
                chosen.append(f)
                others = left
        return tuple(chosen)
