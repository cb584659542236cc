"""Conditions on powers and traces of short polynomials, which may tell two sets of points apart."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, combinations_with_replacement
from math import prod

import numpy

from ...algebra.kernel.sage_names import ZZ, Polynomial
from ..pieces import POWER, TRACE, Piece, Tally, length
from .arrays import Array, Logarithms
from .ground import Ground, place
from .vanishing import sample

# So many points of each set choose the conditions, and so many conditions are offered.
_SAMPLE_POINTS, _OFFERS = 128, 2
# The most monomials, the most scalars between two of them, and the most kinds of power.
_MONOMIALS, _SCALARS, _POWERS = 10, 12, 8


class Characters:
    """Tries each monomial, and each sum of two, of low degree in some ``variables``."""

    def __init__(self, ground: Ground, logs: Logarithms, variables: Sequence[Polynomial]) -> None:
        self._ground, self._logs, self._places = ground, logs, list(map(place, variables))
        one = ground.ring.one()
        products = (c for k in range(4) for c in combinations_with_replacement(variables, k))
        self._monomials = [prod(c, start=one) for c in products][
            : max(_MONOMIALS, len(variables) + 1)
        ]
        small = (sign * c % ground.p for c in range(1, _SCALARS // 2 + 1) for sign in (1, -1))
        scalars = [c for c in dict.fromkeys(small) if c]
        n = len(self._monomials)
        # Each sum is a monomial, a scalar, and another monomial that it multiplies.
        sums = [(i, 0, 0) for i in range(1, n)]
        sums += [(j, c, i) for i, j in combinations(range(n), 2) for c in scalars]
        self._sums = numpy.array(sums).T
        self._kinds = [(POWER, int(k)) for k in ZZ(logs.n).divisors()[1:-1][:_POWERS]]
        self._kinds += [(TRACE, 1), (TRACE, -1)] * (ground.q > ground.p)

    def _values(self, points: Array) -> Array:
        logs, (first, scalars, second) = self._logs, self._sums
        columns = logs.columns(self._places, points)
        values = [numpy.broadcast_to(logs.value(m, columns), points.shape) for m in self._monomials]
        table = numpy.array(values)
        return logs.sum(table[first], logs.product(logs.of_number[scalars, None], table[second]))

    def _classes(self, values: Array, kind: str, k: int) -> Array:
        """Return a bit for each value: 1 for no root, 2 for one or for a pole, and 4 for all."""
        logs = self._logs
        if kind == POWER:
            return numpy.where(values == logs.zero, 2, numpy.where(values % k, 1, 4))
        found = numpy.where(logs.trace(logs.power(values, k)) == logs.zero, 4, 1)
        return numpy.where((values == logs.zero) & (k < 0), 2, found)

    def offers(self, good: Array, bad: Array) -> Iterator[Piece]:
        """Yield conditions that seem to hold on all of ``good`` and on little of ``bad``; or on
        none of ``bad``, and on much of ``good``."""
        values = [self._values(sample(points, _SAMPLE_POINTS)) for points in (good, bad)]
        found: list[tuple[float, int, Piece]] = []
        for kind, k in self._kinds:
            ours, theirs = (self._classes(own, kind, k) for own in values)
            taken, avoided = (numpy.bitwise_or.reduce(own, axis=1) for own in (ours, theirs))
            avoided |= 2 * (kind == TRACE)
            for bits, gains in (
                (taken, (theirs & taken[:, None] == 0).mean(axis=1)),
                (7 - avoided, (ours & avoided[:, None] == 0).mean(axis=1)),
            ):
                is_tally = numpy.isin(bits, (1, 4) if kind == TRACE else (1, 3, 4, 6))
                i = int(numpy.argmax(gains * is_tally))
                if is_tally[i] and gains[i] > 0.25:
                    piece = self._piece(i, kind, k, int(bits[i]))
                    found.append((-gains[i], length([piece]), piece))
        return (piece for *_, piece in sorted(found, key=lambda offer: offer[:2])[:_OFFERS])

    def _piece(self, i: int, kind: str, k: int, bits: int) -> Piece:
        first, scalar, second = self._sums[:, i].tolist()
        f, y = self._monomials[first] + scalar * self._monomials[second], self._ground.dummy(set())
        n = k if kind == POWER else self._ground.p
        left = y**n - y * (kind == TRACE)
        equation = left - f if k > 0 else f * left - 1
        counts = frozenset(count for bit, count in ((1, 0), (2, 1), (4, n)) if bits & bit)
        return Piece(tallies=(Tally(kind, y, equation, counts),))
