"""Minors of a matrix of polynomials, in less time than Sage takes to build the matrix."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import combinations

from .deadlines import checkpoint
from .polynomials import monic
from .sage_names import Polynomial

Rows = Sequence[Sequence[Polynomial]]


def minors(matrix: Rows, order: int) -> list[Polynomial]:
    """Return the distinct non-zero minors, monic, by Laplace expansion."""

    @cache
    def minor(rows: tuple[int, ...], columns: tuple[int, ...]) -> Polynomial:
        row = matrix[rows[0]]
        if len(rows) == 1:
            return row[columns[0]]
        checkpoint()
        total = row[0].parent().zero()
        for k, j in enumerate(columns):
            if row[j]:
                term = row[j] * minor(rows[1:], columns[:k] + columns[k + 1 :])
                total += -term if k % 2 else term
        return total

    used = [j for j in range(len(matrix[0])) if any(row[j] for row in matrix)]
    found = (
        minor(rows, columns)
        for rows in combinations(range(len(matrix)), order)
        for columns in combinations(used, order)
    )
    return list(dict.fromkeys(monic(f) for f in found if f))
