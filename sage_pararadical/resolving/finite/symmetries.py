"""Symmetries that keep the truth of a formula, so that a visit needs one point of each orbit."""

from __future__ import annotations

from collections.abc import Sequence
from math import gcd

import numpy

from ...algebra.kernel.sage_names import ZZ, Polynomial, matrix
from ..formulas import Formula, subformulas
from .arrays import Array, Columns, Logarithms


def representatives(logs: Logarithms, formula: Formula, places: Sequence[int]) -> Array | None:
    """Return for each point the number of one with the same truth; ``None`` for no symmetry.

    **Theorem.** A bijection of each coordinate that keeps the zeros of all its polynomials keeps
    the truth of a formula, since bound variables range over the whole field. So does a scaling by
    weights for which each is homogeneous; and Frobenius, if the scalars lie in the prime field.
    """
    polynomials = [f for part in subformulas(formula) for f in part.conditions.polynomials() if f]
    weights = _weights(polynomials, places, logs.n)
    is_prime = all(c**logs.p == c for f in polynomials for c in f.coefficients())
    twists = logs.field.degree() if is_prime else 1
    if not places or (weights is None and twists == 1):
        return None
    found = _scaled(logs, logs.grid(places), places, weights).ravel()
    own, image = numpy.flatnonzero(found == numpy.arange(len(found))), found.copy()
    columns = logs.columns(places, own)
    for _ in range(twists - 1):
        columns = {i: logs.power(column, logs.p) for i, column in columns.items()}
        image[own] = numpy.minimum(image[own], _scaled(logs, columns, places, weights))
    return image.take(found)


def _weights(polynomials: Sequence[Polynomial], places: Sequence[int], n: int) -> list[int] | None:
    """Return weights of the free variables, whose orbits are long among ``n`` units."""
    exponents = [f.exponents(as_ETuples=False) for f in polynomials]
    rows = [[i - j for i, j in zip(e, own[0])] for own in exponents for e in own]
    kernel = matrix(ZZ, rows).right_kernel_matrix(algorithm="pari") if rows else []
    options = ([int(weights[i]) % n for i in places] for weights in kernel)
    return min(filter(any, options), key=lambda own: min(gcd(w, n) for w in own), default=None)


def _scaled(
    logs: Logarithms, columns: Columns, places: Sequence[int], weights: Sequence[int] | None
) -> Array:
    """Return the numbers of the points, each scaled so that one logarithm is as low as can be."""
    if weights is not None:
        n, (w, i) = logs.n, min(zip(weights, places), key=lambda pair: gcd(pair[0], logs.n))
        g, pivot = gcd(w, n), columns[i].astype(numpy.int64)
        shift = numpy.where(pivot == logs.zero, 0, -(pivot // g) * pow(w // g, -1, n // g) % n)
        columns = {j: logs.product(columns[j], shift * k % n) for j, k in zip(places, weights)}
    return logs.numbered(places, columns)
