"""Polynomials of low degree that vanish on some points of a finite field, by linear algebra."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import combinations_with_replacement, islice
from math import gcd

import numpy

from ...algebra.kernel.large_primes import prime_field
from ...algebra.kernel.limits import DEGREE_LIMIT
from ...algebra.kernel.numbering import element
from ...algebra.kernel.sage_names import ZZ, Polynomial, Ring, matrix
from ...algebra.kernel.staircase import Monomial
from .arrays import Array, Logarithms

# A matrix has so many more equations than unknowns, and is made again at most so many times.
_SPARE_ROWS, _ROUNDS = 12, 5
# So many of the first relations are looked at.
_RELATIONS = 6
# A matrix has at most about so many columns.
_MOST_COLUMNS = 700
# So few monomials are the lowest ones, whatever symmetry the points have.
_UNSTRIDED_MONOMIALS = 20


def sample(points: Array, size: int) -> Array:
    """Return at most ``size`` of the points, scattered in the same way on every run."""
    if len(points) <= size:
        return points
    return points[numpy.unique(numpy.random.RandomState(0).randint(0, len(points), size))]


class Vanishing:
    """Finds polynomials of ``ring``, over the field, in the variables at ``places``.

    A set is an array of the numbers of its points.
    """

    def __init__(self, ring: Ring, logs: Logarithms, places: Sequence[int]) -> None:
        self.ring, self.logs, self.places = ring, logs, places

    def zeros(self, f: Polynomial, points: Array) -> Array:
        """Return at which of the points ``f`` vanishes."""
        values = self.logs.value(f, self.logs.columns(self.places, points))
        return numpy.broadcast_to(values == self.logs.zero, points.shape)

    def polynomials(
        self, points: Array, others: Array, places: Sequence[int], size: int
    ) -> list[Polynomial]:
        """Return some that vanish on ``points``, and not on all ``others``.

        They are sums of the first ``size`` monomials in the variables at ``places``. If Frobenius
        keeps the points, their scalars lie in the prime field.
        """
        logs = self.logs
        strides = [self._stride(points, i) if size > _UNSTRIDED_MONOMIALS else 1 for i in places]
        scalars = (
            1 if self._is_kept(points, lambda _, a: logs.power(a, logs.p)) else logs.field.degree()
        )
        monomials = list(
            islice(self._monomials(places, strides), min(size, _MOST_COLUMNS // scalars))
        )
        wanted = 2 * (len(monomials) * scalars + _SPARE_ROWS) // logs.field.degree()
        rows, others = sample(points, wanted), sample(others, 256)
        for _ in range(_ROUNDS):
            relations = self._relations(monomials, scalars, rows)
            useful = (
                f for f in islice(relations, 4 * _RELATIONS) if not self.zeros(f, others).all()
            )
            found = list(islice(useful, _RELATIONS))
            missed = (
                [points[~self.zeros(f, points)] for f in found] if len(rows) < len(points) else []
            )
            if not any(map(len, missed)):
                return found
            rows = numpy.union1d(rows, sample(numpy.concatenate(missed), wanted))
        return []

    def _is_kept(self, points: Array, image: Callable[[int, Array], Array]) -> bool:
        """Return whether a bijection keeps the set. It maps each coordinate by itself."""
        logs, some = self.logs, sample(points, 4096)
        columns, moved = logs.columns(self.places, some), 0
        for i in self.places:
            moved = moved * logs.q + logs.numbers.take(image(i, columns[i])).astype(numpy.int64)
        at = numpy.minimum(numpy.searchsorted(points, moved), len(points) - 1)
        return bool((points[at] == moved).all())

    def _stride(self, points: Array, i: int) -> int:
        """Return the order of the roots of unity by which one coordinate may be multiplied."""
        logs, found = self.logs, 1
        for prime, most in ZZ(logs.n).factor():
            for k in (int(prime) ** e for e in range(1, most + 1)):
                unit = logs.n // k
                if not self._is_kept(points, lambda j, a, c=unit: logs.product(a, c * (j == i))):  # type: ignore[misc]
                    break
                found = found * k // gcd(found, k)
        return found

    def _monomials(self, places: Sequence[int], strides: Sequence[int]) -> Iterator[Monomial]:
        """Yield the monomials in these powers of the variables, by their degree."""
        most = min(self.logs.n, DEGREE_LIMIT // len(places) - 1)
        for degree in range(sum(most // stride for stride in strides) + 1):
            for chosen in combinations_with_replacement(range(len(places))[::-1], degree):
                exponents = [0] * self.ring.ngens()
                for k in chosen:
                    exponents[places[k]] += strides[k]
                if max(exponents) <= most:
                    yield tuple(exponents)

    def _relations(
        self, monomials: Sequence[Monomial], scalars: int, points: Array
    ) -> Iterator[Polynomial]:
        """Yield the relations whose leads no earlier lead divides.

        The unknowns are the first ``scalars`` coordinates of each coefficient, in the prime field.
        """
        logs, field = self.logs, self.ring.base_ring()
        columns, units = logs.columns(self.places, points), [logs.p**k for k in range(scalars)]
        values = [
            numpy.broadcast_to(
                logs.product(logs.monomial(e, columns), logs.of_number[u]), points.shape
            )
            for e in monomials
            for u in units
        ]
        entries = logs.digits(logs.numbers.take(numpy.array(values))).reshape(len(values), -1).T
        reduced = matrix(
            prime_field(logs.p), *entries.shape, entries.ravel().tolist()
        ).echelon_form()
        pivots, leads = reduced.pivots(), list[Monomial]()
        for j in (j for j in reduced.nonpivots() if j % scalars == 0):
            lead = monomials[j // scalars]
            if any(all(a <= b for a, b in zip(other, lead)) for other in leads):
                continue
            leads.append(lead)
            numbers = dict.fromkeys(monomials[: j // scalars], 0)
            for row, k in enumerate(k for k in pivots if k < j):
                numbers[monomials[k // scalars]] += int(-reduced[row, j]) * units[k % scalars]
            yield self.ring({lead: 1, **{e: element(field, k) for e, k in numbers.items() if k}})
