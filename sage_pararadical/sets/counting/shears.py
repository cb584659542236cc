"""Symmetries such as a row operation on a matrix, or ``x -> x + t`` on a polynomial's coefficients.

Let a derivation ``D`` send each parameter to an affine form in the earlier ones. It is nilpotent,
so ``exp(t D)`` is an action of the additive group, if the characteristic divides no factorial in
it. It keeps the zeros of every ideal that ``D`` keeps. The first parameter ``u`` that moves goes to
``u + t h``, where ``h = D u`` does not move. So where ``h`` is not zero, every orbit has ``q``
points, and just one of them has ``u = 0``.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ...algebra import kernel
from ...algebra.kernel.flat import size, terms
from ...algebra.kernel.sage_names import Polynomial, matrix
from ..locus import Locus

# No search is made among more coefficients than this.
_MOST_UNKNOWNS = 400
# Nor for conditions with more terms than this; a tenth, if they need a Gröbner basis.
_MOST_TERMS = 2500  # the job of COUNT_BY_SHEAR


def shear(locus: Locus, used: Sequence[Polynomial]) -> tuple[Polynomial, Polynomial] | None:
    """Return ``u`` and ``h`` for a derivation that keeps the locus, in either order of ``used``."""
    n, p = len(used), locus.ring.characteristic()
    polynomials = locus.conditions().polynomials()
    needs_basis = bool(locus.clauses) and len(polynomials) > len(locus.clauses)
    if (
        n * (n + 1) > 2 * _MOST_UNKNOWNS
        or size(polynomials) > (_MOST_TERMS // 10 if needs_basis else _MOST_TERMS)
        or p <= n * max(map(kernel.degree, polynomials))
    ):
        return None
    kept = [(f, locus.equations) for f in locus.equations]
    for clause in locus.clauses:
        basis = kernel.groebner([*locus.equations, *clause])
        kept += [(f, tuple(basis)) for f in clause]
    return _triangular(kept, used) or _triangular(kept, used[::-1])


def _triangular(
    kept: Sequence[tuple[Polynomial, Sequence[Polynomial]]], order: Sequence[Polynomial]
) -> tuple[Polynomial, Polynomial] | None:
    """Solve for a derivation that takes each polynomial of ``kept`` into the ideal beside it."""
    ring = order[0].parent()
    unknowns = [(u, v) for i, u in enumerate(order) for v in (ring.one(), *order[:i])]
    columns: dict[Any, int] = {}
    entries = {}
    for k, (f, basis) in enumerate(kept):
        derivatives = {u: f.derivative(u) for u in order}
        for i, (u, v) in enumerate(unknowns):
            if derivatives[u]:
                for e, c in terms(kernel.normal_form(v * derivatives[u], basis)):
                    entries[i, columns.setdefault((k, e), len(columns))] = c
    system = matrix(ring.base_ring(), len(unknowns), len(columns), entries, sparse=False)
    for solution in system.left_kernel().basis()[:1]:
        moved = [(u, c * v) for (u, v), c in zip(unknowns, solution) if c]
        return moved[0][0], sum(h for u, h in moved if u == moved[0][0])
    return None
