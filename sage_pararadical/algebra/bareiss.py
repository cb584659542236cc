"""Bareiss's elimination, without fractions: every entry is a minor, and every division is exact.

A row without an entry under a pivot is left as it is, and remembers the last pivot that it has
seen. So a banded matrix takes a few products for each row.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from .kernel.deadlines import checkpoint
from .kernel.sage_names import Polynomial, Ring
from .localisation import Fraction, Localisation


class SparseRow(NamedTuple):
    """The non-zero ``entries`` by column, as they were when ``level`` was the last pivot."""

    entries: dict[int, Fraction]
    level: Fraction


class Bareiss:
    """The ``rows`` that have had no pivot yet, and the minor ``last`` on all pivots so far.

    The caller chooses each pivot.
    """

    def __init__(self, ring: Ring, rows: Sequence[Mapping[int, Polynomial]]) -> None:
        self.fractions = fractions = Localisation(ring, ())
        self.last = fractions.one
        self.rows = [
            SparseRow({j: fractions.fraction(f) for j, f in row.items() if f}, fractions.one)
            for row in rows
        ]

    def entry(self, row: SparseRow, j: int) -> Fraction:
        """Return an entry as the minor that borders all pivots so far."""
        f = row.entries[j]
        return f if row.level is self.last else self.fractions.dot([(f, self.last)], row.level)

    def pivot(self, chosen: SparseRow, j: int) -> dict[int, Fraction]:
        """Clear column ``j`` by the ``chosen`` row. Take that row out, and return its entries."""
        checkpoint()
        top = {k: self.entry(chosen, k) for k in chosen.entries}
        pivot, zero = top[j], self.fractions.zero

        def cleared(row: SparseRow) -> SparseRow:
            own, factor = row.entries, -row.entries[j]
            pairs = {k: [(pivot, own.get(k, zero)), (factor, top.get(k, zero))] for k in own | top}
            found = {k: self.fractions.dot(pairs[k], row.level) for k in pairs if k != j}
            return SparseRow({k: f for k, f in found.items() if f}, pivot)

        others = (row for row in self.rows if row is not chosen)
        self.rows = [cleared(row) if j in row.entries else row for row in others]
        self.last = pivot
        return top
