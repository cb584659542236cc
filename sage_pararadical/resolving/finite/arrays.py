"""Arithmetic on arrays of elements of a finite field, each stored as its logarithm."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache, reduce
from typing import Any

import numpy

from ...algebra.kernel.flat import terms
from ...algebra.kernel.numbering import element, index
from ...algebra.kernel.sage_names import ZZ, Element, Field, Polynomial
from ...algebra.kernel.staircase import Monomial

Array = Any
# An array of values for each variable, by its place in the ring. Their shapes broadcast.
Columns = Mapping[int, Array]

# So many powers of the generator are found in one product of matrices.
_BLOCK = 2**14
# Past this order, the tables take 32 bits for each entry.
_WIDE_ORDER = 2**16


class Logarithms:
    """The tables of a ``field`` with ``n`` units. The logarithm of 0 is ``zero``, which is ``2 n``.

    ``numbers`` gives the number of the element with each logarithm, and ``of_number`` undoes it.
    """

    def __init__(self, field: Field) -> None:
        self.field, self.p, self.q = field, int(field.characteristic()), int(field.order())
        n = self.n = self.q - 1
        self.zero, kind = 2 * n, numpy.int64 if self.q <= _WIDE_ORDER else numpy.int32
        self.numbers: Array = numpy.zeros(2 * n + 1, kind)
        self.numbers[:n] = self._powers()
        self.of_number: Array = numpy.full(self.q, self.zero, kind)
        self.of_number[self.numbers[:n]] = numpy.arange(n)
        self._wrapped: Array = numpy.full(4 * n + 1, self.zero, kind)
        self._wrapped[: 2 * n] = numpy.arange(2 * n) % n
        # Zech's logarithms, of 1 + g^d, by d + 2 n. The two ends serve for a term that is 0.
        own = self.numbers[:n]
        zech = self.of_number[own - own % self.p + (own + 1) % self.p]
        self._zech = numpy.concatenate([numpy.arange(-2 * n, -n), zech, zech, [0] * (n + 1)])
        self._zech = self._zech.astype(kind)

    def _powers(self) -> Array:
        """Return the numbers of the powers of the first element that generates the units."""
        field, p, n = self.field, self.p, self.n
        primes = ZZ(n).prime_divisors()
        weights: Array = p ** numpy.arange(field.degree())
        units = (element(field, k) for k in range(1, self.q))
        g = next(c for c in units if all(c ** (n // k) != 1 for k in primes))

        def times(c: Element) -> Array:
            return self.digits(
                numpy.array([index(c * element(field, w)) for w in weights.tolist()])
            )

        block = self.digits(numpy.array([1]))
        while len(block) < min(n, _BLOCK):
            block = numpy.concatenate([block, block @ times(g ** len(block)) % p])
        starts = range(0, n, len(block))
        return numpy.concatenate([block @ times(g**k) % p @ weights for k in starts])[:n]

    def digits(self, numbers: Array) -> Array:
        """Return the coordinates of the elements with these numbers, along a new last axis."""
        return numbers[..., None] // self.p ** numpy.arange(self.field.degree()) % self.p

    def of(self, c: Element) -> Array:
        """Return the logarithm of an element of the field, or of its prime field."""
        return self.of_number[index(c)]

    def product(self, a: Array, b: Array) -> Array:
        """Return the products."""
        return self._wrapped.take(a + b)

    def sum(self, a: Array, b: Array) -> Array:
        """Return the sums."""
        return self._wrapped.take(a + self._zech.take(b + self.zero - a))

    def power(self, a: Array, k: int) -> Array:
        """Return the ``k``-th powers, where ``k`` is not 0. Those of 0 are 0."""
        if k == 1:
            return a
        return numpy.where(a == self.zero, self.zero, a * numpy.int64(k % self.n) % self.n)

    def trace(self, a: Array) -> Array:
        """Return the traces to the prime field."""
        return reduce(self.sum, (self.power(a, self.p**k) for k in range(self.field.degree())))

    def monomial(self, exponents: Monomial, columns: Columns) -> Array:
        """Return the values of a monomial."""
        powers = [self.power(columns[i], k) for i, k in enumerate(exponents) if k]
        return reduce(self.product, powers) if powers else self.of_number[1]

    def value(self, f: Polynomial, columns: Columns) -> Array:
        """Return the values of ``f``.

        On a grid, the terms that agree in the variables of the rows are summed along one row only.
        """
        across = {i for i, column in columns.items() if column.ndim == 2 and len(column) == 1}
        groups: dict[Monomial, list[Array]] = {}
        for e, c in _terms(id(f.parent()), f):
            own = tuple(k * (i in across) for i, k in enumerate(e))
            term = self.product(self.of_number[c], self.monomial(own, columns))
            groups.setdefault(tuple(k - j for k, j in zip(e, own)), []).append(term)
        total = None
        for e, parts in groups.items():
            part = reduce(self.sum, parts)
            part = self.product(self.monomial(e, columns), part) if any(e) else part
            total = part if total is None else self.sum(total, part)
        return self.of_number[0] if total is None else total

    def columns(self, places: Sequence[int], numbers: Array) -> dict[int, Array]:
        """Return the coordinates of points, whose ``numbers`` have them as digits in base ``q``."""
        digits = ((i, numbers // self.q**k % self.q) for k, i in enumerate(reversed(places)))
        return {i: self.of_number.take(own) for i, own in digits}

    def numbered(self, places: Sequence[int], columns: Columns) -> Array:
        """Undo :meth:`columns`."""
        found = numpy.int64(0)
        for i in places:
            found = found * self.q + self.numbers.take(columns[i]).astype(numpy.int64)
        return found

    def grid(self, places: Sequence[int]) -> dict[int, Array]:
        """Return the coordinates of all points, each along an axis of its own."""
        return dict(zip(places, numpy.ix_(*[self.of_number] * len(places))))


@lru_cache(maxsize=256)
def _terms(_: int, f: Polynomial) -> list[tuple[Monomial, int]]:
    """The ``id`` tells apart rings that Sage takes for equal."""
    return [(e, index(c)) for e, c in terms(f)]


@lru_cache(maxsize=4)
def _logarithms(_: int, field: Field) -> Logarithms:
    return Logarithms(field)


def logarithms(field: Field) -> Logarithms:
    """Return the tables of a field. Those of the last few are kept."""
    return _logarithms(id(field), field)
