"""The number of real points of a finite radical fibre at which some polynomials are positive.

Let ``t`` be a linear form that separates the ``d`` complex points. Its powers are then a basis of
the quotient, its characteristic polynomial is squarefree, and the real roots of that are its values
at the real points. Each polynomial is one in ``t``. None of those asked about vanishes at a point,
so no step needs a test for zero: balls of rising precision settle all, or else prove nothing.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from operator import add
from typing import Any

from ..algebra.kernel import staircase
from ..algebra.kernel.sage_names import Polynomial, matrix
from ..algebra.kernel.staircase import Monomial
from ..algebra.parametric_ring import ParametricRing
from .numbers import Ball, balls, evaluated, isolated, precisions, sign_of
from .points import RealPoint

Terms = dict[Monomial, Polynomial]


class FiniteFibres:
    """A ``basis`` of finite radical fibres, at whose points none of ``positive`` is zero."""

    def __init__(
        self, ring: ParametricRing, basis: Sequence[Polynomial], positive: Sequence[Polynomial]
    ) -> None:
        self.ring, self.basis, self.positive = ring, basis, positive

    @cached_property
    def _terms(self) -> tuple[list[Terms], list[Terms]]:
        split = self.ring.coefficients
        return list(map(split, self.basis)), list(map(split, self.positive))

    @cached_property
    def _standard(self) -> list[Monomial]:
        return staircase.standard_monomials(self.ring.staircase(self.basis))

    def count(self, point: RealPoint) -> int:
        """Return the number at a point of the parameters. Each try takes another form.

        It is constant on a connected part of the case, and so on two cells there that touch.
        """
        if len(self._standard) == 1 and not self.positive:
            return 1
        if (found := point.beside.get(self)) is None:
            tries = (self._tried(point, k, bits) for k, bits in enumerate(precisions(), 2))
            found = next(found for found in tries if found is not None)
        point.notes[self] = found
        return int(found)

    def _tried(self, point: RealPoint, k: int, bits: int) -> int | None:
        basis, positive = (
            [{m: point.ball(c, bits) for m, c in f.items()} for f in part] for part in self._terms
        )
        if not all(sign_of(next(iter(g.values()))) for g in basis):
            return None
        quotient, d = _Quotient(basis, self._standard, balls(bits)), len(self._standard)
        rows = list(map(quotient.vector, positive))
        if d == 1:
            return _positive_points([[c for [c] in rows]])
        if sum(top := max(self._standard)) == d - 1 == max(top):
            # The standard monomials are the powers of one unknown, which serves for ``t``.
            order = sorted(range(d), key=self._standard.__getitem__)
            power = quotient.vector({tuple(e and d for e in top): -1})
            roots = isolated([*(power[j] for j in order), balls(bits).one()])
            return _count(roots, [[row[j] for j in order] for row in rows])
        weights = {x: (-k) ** i for i, x in enumerate(staircase.variables(self.ring.n))}
        products = ({(*map(add, x, s),): c for x, c in weights.items()} for s in self._standard)
        complexes = balls(bits).complex_field()
        times = matrix(complexes, list(map(quotient.vector, products)))
        roots = isolated([c.real() for c in times.charpoly()])
        if not roots or not rows:
            return _count(roots, ())
        powers = [matrix(complexes, [quotient.vector({self._standard[0]: 1})])]
        while len(powers) < d:
            powers.append(powers[-1] * times)
        try:
            in_form = matrix(complexes, rows) * ~matrix(complexes, [p.list() for p in powers])
        except ZeroDivisionError:
            return None
        return _count(roots, [[in_form[i, j].real() for j in range(d)] for i in range(len(rows))])


def _count(roots: Sequence[Ball] | None, lines: Sequence[Sequence[Ball]]) -> int | None:
    """Return at how many of the roots some polynomials in ``t`` are all positive, if balls tell."""
    if roots is None:
        return None
    return _positive_points([[evaluated(g, root) for g in lines] for root in roots])


def _positive_points(values: Sequence[Sequence[Ball]]) -> int | None:
    signs = [min(map(sign_of, row), default=1) for row in values]
    return None if 0 in signs else signs.count(1)


class _Quotient:
    """Normal forms with balls for coefficients. The first term of each divisor leads it."""

    def __init__(
        self, basis: Sequence[dict[Monomial, Ball]], standard: Sequence[Monomial], reals: Any
    ) -> None:
        self._basis, self._zero = basis, [reals.zero()] * len(standard)
        self._forms = {s: [reals(int(s == t)) for t in standard] for s in standard}

    def vector(self, f: dict[Monomial, Any]) -> list[Ball]:
        total = self._zero
        for monomial, c in f.items():
            total = [a + c * b for a, b in zip(total, self._form(monomial))]
        return total

    def _form(self, monomial: Monomial) -> list[Ball]:
        if monomial not in self._forms:
            divisor = next(g for g in self._basis if staircase.divides(next(iter(g)), monomial))
            (lead, c), *tail = divisor.items()
            shift = [a - b for a, b in zip(monomial, lead)]
            self._forms[monomial] = self.vector({(*map(add, m, shift),): -a / c for m, a in tail})
        return self._forms[monomial]
