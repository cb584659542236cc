"""Short polynomials that vanish on some points of a finite field, by linear algebra."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain, combinations_with_replacement, count, islice, product
from math import gcd

import numpy

from ...algebra import kernel
from ...algebra.budgets import Budget
from ...algebra.kernel.large_primes import prime_field
from ...algebra.kernel.limits import DEGREE_LIMIT
from ...algebra.kernel.numbering import element
from ...algebra.kernel.sage_names import ZZ, Polynomial, Ring, matrix
from .arrays import Array, Logarithms

# Exponents of the variables at hand. Some may be negative.
Vector = tuple[int, ...]

# A matrix has so many more equations than unknowns, and is made again at most so many times.
_SPARE_ROWS, _ROUNDS = 12, 4
# So many of the first relations are looked at, and at most so many kept.
_RELATIONS, _KEPT = 12, 4
# A matrix has at most about so many columns.
_MOST_COLUMNS = 500
# A matrix costs so many units, and so many more for each entry.
_MATRIX_UNITS, _ENTRY_UNITS = 5 * 10**4, 5
# A scaling must keep so many points of a set to be taken for a symmetry.
_TESTED_POINTS = 32
_GOLDEN_RATIO = (5**0.5 - 1) / 2


def sample(points: Array, size: int) -> Array:
    """Return at most ``size`` of the points, scattered in the same way on every run."""
    if len(points) <= size:
        return points
    shares = numpy.sort(numpy.arange(1, size + 1) ** 2 * _GOLDEN_RATIO % 1)
    places = (shares * len(points)).astype(numpy.int64)
    return points[places[numpy.diff(places, prepend=-1) > 0]]


def lowest(m: int, size: int) -> list[Vector]:
    """Return so many monomials in ``m`` variables, by their degree."""
    choices = (combinations_with_replacement(range(m)[::-1], degree) for degree in count())
    return [tuple(map(own.count, range(m))) for own in islice(chain.from_iterable(choices), size)]


def invariants(scalings: Sequence[Vector], n: int, size: int) -> list[Vector]:
    """Return so many short monomials that ``scalings`` keep, which are logarithms modulo ``n``."""
    m, k = len(scalings[0]), len(scalings)
    if m == 1:
        found = [(j * n // gcd(n, *(h for (h,) in scalings)),) for j in range(size)]
    else:
        rows = [[*h, *(n * (i == j) for j in range(k))] for i, h in enumerate(scalings)]
        basis = matrix(ZZ, rows).right_kernel_matrix(algorithm="pari")[:, :m].LLL()
        reach = next(r for r in count(1) if (2 * r + 1) ** m >= 4 * size)
        steps = numpy.array(list(product(range(-reach, reach + 1), repeat=m)))
        vectors = steps @ numpy.array([list(map(int, row)) for row in basis])
        order = numpy.lexsort(
            [-vectors.sum(axis=1), abs(vectors).sum(axis=1), abs(steps).sum(axis=1)]
        )
        found = list(map(tuple, vectors[order[:size]].tolist()))
    return [e for e in found if 2 * m * max(map(abs, e)) < DEGREE_LIMIT]


class Vanishing:
    """Finds polynomials of ``ring``, over the field, in the variables at ``places``.

    A set is a sorted array of the numbers of its points. Nothing here needs to be certain.
    """

    def __init__(self, ring: Ring, logs: Logarithms, places: Sequence[int], budget: Budget) -> None:
        self.ring, self.logs, self.places, self._budget = ring, logs, places, budget

    def zeros(self, f: Polynomial, points: Array) -> Array:
        """Return at which of the points ``f`` vanishes."""
        self._budget.spend(f.number_of_terms() * (500 + len(points) // 2))
        values = self.logs.value(f, self.logs.columns(self.places, points))
        return numpy.broadcast_to(values == self.logs.zero, points.shape)

    def units(self, points: Array, places: Sequence[int]) -> Array:
        """Return the points whose coordinates at ``places`` are not 0."""
        columns = self.logs.columns(self.places, points)
        return points[numpy.logical_and.reduce([columns[i] != self.logs.zero for i in places])]

    def _are_in(self, points: Array, columns: dict[int, Array]) -> Array:
        numbers = self.logs.numbered(self.places, columns)
        return (
            points[numpy.minimum(numpy.searchsorted(points, numbers), len(points) - 1)] == numbers
        )

    def scalings(self, points: Array, places: Sequence[int]) -> list[Vector]:
        """Return some scalings that seem to keep a set, by their logarithms at ``places``."""
        logs, points = self.logs, self.units(points, places)
        if not len(points):
            return []
        columns = logs.columns(self.places, points)
        steps = {i: (own - own[0]) % logs.n * (i in places) for i, own in columns.items()}
        for k in sample(numpy.arange(len(points)), _TESTED_POINTS):
            moved = {i: logs.product(columns[i][k], own) for i, own in steps.items()}
            kept = self._are_in(points, moved)
            steps = {i: own[kept] for i, own in steps.items()}
        found = numpy.array([steps[i] for i in places]).T
        return [tuple(h) for h in sample(found[found.any(axis=1)], 8).tolist()]

    def polynomials(
        self, points: Array, others: Array, places: Sequence[int], monomials: Sequence[Vector]
    ) -> list[Polynomial]:
        """Return some that vanish on ``points``, and not on all ``others``.

        They are sums of the first ``monomials`` in the variables at ``places``, less a common
        factor if that has negative exponents. If Frobenius keeps the points, their scalars lie in
        the prime field.
        """
        logs, degree = self.logs, self.logs.field.degree()
        if min(map(min, monomials)) < 0:
            points = self.units(points, places)
        if not len(points):
            return []
        some = logs.columns(self.places, sample(points, _TESTED_POINTS))
        is_kept = self._are_in(
            points, {i: logs.power(own, logs.p) for i, own in some.items()}
        ).all()
        scalars = 1 if is_kept else degree
        monomials = monomials[: min(_MOST_COLUMNS // scalars, len(points) + _RELATIONS)]
        wanted = 2 * (len(monomials) * scalars + _SPARE_ROWS) // degree
        rows, others, rest = sample(points, wanted), sample(others, 256), sample(points, 2**14)
        for _ in range(_ROUNDS):
            relations = self._relations(places, monomials, scalars, rows)
            found = list(islice((f for f in relations if not self.zeros(f, others).all()), _KEPT))
            missed = [rest[~self.zeros(f, rest)] for f in found if len(rows) < len(points)]
            if not any(map(len, missed)):
                return found
            rows = numpy.concatenate([rows, sample(numpy.concatenate(missed), wanted)])
        return []

    def _relations(
        self, places: Sequence[int], monomials: Sequence[Vector], scalars: int, points: Array
    ) -> list[Polynomial]:
        """Return the first relations.

        The unknowns are the first ``scalars`` coordinates of each coefficient, in the prime field.
        """
        logs, exponents = self.logs, numpy.array(monomials)
        columns = logs.columns(self.places, points)
        own = numpy.array([columns[i] for i in places], numpy.int64)
        values = numpy.where(
            (exponents > 0) @ (own == logs.zero), logs.zero, exponents @ own % logs.n
        )
        units: Array = logs.p ** numpy.arange(scalars)
        values = logs.product(values[:, None, :], logs.of_number[units][None, :, None])
        entries = logs.digits(logs.numbers.take(values)).reshape(len(monomials) * scalars, -1).T
        self._budget.spend(_MATRIX_UNITS + _ENTRY_UNITS * entries.size)
        reduced = matrix(
            prime_field(logs.p), *entries.shape, entries.ravel().tolist()
        ).echelon_form()
        pivots, found = reduced.pivots(), []
        for j in islice((j for j in reduced.nonpivots() if j % scalars == 0), _RELATIONS):
            numbers = {monomials[j // scalars]: 1}
            for row, k in enumerate(k for k in pivots if k < j):
                if c := int(-reduced[row, j]) * logs.p ** (k % scalars):
                    numbers[monomials[k // scalars]] = numbers.get(monomials[k // scalars], 0) + c
            found.append(self._polynomial(places, numbers, bool(exponents.min() < 0)))
        return list(dict.fromkeys(found))

    def _polynomial(
        self, places: Sequence[int], numbers: dict[Vector, int], is_shifted: bool
    ) -> Polynomial:
        least, parts = [min(own) * is_shifted for own in zip(*numbers)], {}
        for e, c in numbers.items():
            powers = {i: k - j for i, k, j in zip(places, e, least)}
            parts[tuple(powers.get(i, 0) for i in range(self.ring.ngens()))] = element(
                self.logs.field, c
            )
        return kernel.monic(self.ring(parts))
