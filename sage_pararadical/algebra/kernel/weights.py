"""Weights for which given polynomials are led by a term of highest weight.

Dividing by such polynomials never raises the weighted degree, which bounds every exponent met.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from operator import mul, sub

from .flat import order_of, per_ring
from .sage_names import Polynomial, Ring

# A row of the matrix of a term order: pairs of position and entry.
OrderRow = tuple[tuple[int, int], ...]


@per_ring
def _rows(ring: Ring) -> list[OrderRow]:
    """Return rows such that the first on which two monomials differ decides their order."""
    rows: list[OrderRow] = []
    start = 0
    for name, length, numbers in order_of(ring.term_order()):
        places = range(start, start + length)
        start += length
        if name == "matrix":
            rows += [tuple(zip(places, numbers[k * length :])) for k in range(length)]
            continue
        if "deg" in name:
            rows.append(tuple(zip(places, numbers or [1] * length)))
        backwards = name.endswith(("revlex", "invlex"))
        sign = -1 if name.endswith(("revlex", "neglex")) else 1
        rows += [((i, sign),) for i in (reversed(places) if backwards else places)]
    return rows


def leading_weights(polynomials: Sequence[Polynomial]) -> list[int]:
    """Return positive weights for which no term outweighs the leading one of its polynomial.

    From the last row of the order to the first, add the least multiple of the row that serves the
    comparisons which it decides. Earlier rows are zero on those, and so leave them alone.
    """
    ring = polynomials[0].parent()
    rows, n = _rows(ring), ring.ngens()
    # Each step must weigh at least its bound. Those of the variables keep the weights positive.
    steps = {tuple(int(i == j) for j in range(n)): 1 for i in range(n)}
    for f in polynomials:
        lead, *others = f.exponents(as_ETuples=False)
        for e in others:
            steps.setdefault(tuple(map(sub, lead, e)), 0)
    decided: list[list[tuple[Sequence[int], int, int]]] = [[] for _ in rows]
    for step, bound in steps.items():
        for k, row in enumerate(rows):
            if gain := sum(c * step[i] for i, c in row):
                decided[k].append((step, bound, gain))
                break
    weights = [0] * n
    for row, comparisons in zip(reversed(rows), reversed(decided)):
        needs = (-((_weight(s, weights) - bound) // gain) for s, bound, gain in comparisons)
        times = max(0, *needs) if comparisons else 0
        for i, c in row:
            weights[i] += times * c
    return weights


def _weight(exponents: Iterable[int], weights: Sequence[int]) -> int:
    return sum(map(mul, exponents, weights))


def weighted_degree(f: Polynomial, weights: Sequence[int]) -> int:
    """Return the highest weight of a term."""
    return max((_weight(e, weights) for e in f.exponents(as_ETuples=False)), default=0)
