"""The reduced echelon form of sparse linear equations over a locus, without fractions.

This is Bareiss's elimination: every entry is a minor, and every division is exact. A row without an
entry under a pivot is left as it is, and remembers the last pivot that it has seen. So a banded
system takes a few products for each unknown.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from . import kernel
from .kernel.deadlines import checkpoint
from .kernel.sage_names import Polynomial, Ring
from .localisation import Fraction, Localisation


class _Row(NamedTuple):
    """The non-zero ``entries`` by column, as they were when ``level`` was the last pivot."""

    entries: dict[int, Fraction]
    level: Fraction


class Echelon:
    """The elimination of the columns below ``n`` from ``rows``, modulo the basis ``equations``.

    Column ``n`` holds the constant terms. The pivots are in the first independent columns.

    **Theorem.** Take a point where the equations hold, and none of :meth:`bounds` vanishes; if the
    equations generate a prime ideal, any point where they hold. The first ``k`` columns then have
    no higher rank than they have pivots, since the minors that border those pivots vanish. So there
    is no solution if one of :meth:`residues` is not zero. If all are zero and :meth:`determinant`
    is not, :meth:`reduced` is the reduced echelon form, by Cramer's rule.
    """

    def __init__(
        self,
        ring: Ring,
        rows: Sequence[Mapping[int, Polynomial]],
        n: int,
        equations: Sequence[Polynomial],
    ) -> None:
        self._n, self._equations = n, equations
        self._fractions = fractions = Localisation(ring, ())
        self._last = fractions.one
        self._bounds: list[Fraction] = []
        self._upper: dict[int, dict[int, Fraction]] = {}
        self._left = [
            _Row({j: fractions.fraction(c) for j, c in row.items()}, fractions.one) for row in rows
        ]
        for j in sorted({j for row in rows for j in row} - {n}):
            checkpoint()
            self._eliminate(j)

    def _vanishes(self, f: Fraction) -> bool:
        return self._fractions.arithmetic.vanishes(f.core, self._equations)

    def _eliminate(self, j: int) -> None:
        """Take the shortest pivot, which leaves the fewest special cases."""
        fractions, terms = self._fractions, self._fractions.arithmetic.terms
        met = [row for row in self._left if j in row.entries]
        met.sort(key=lambda row: (terms(row.entries[j].core), len(row.entries)))
        chosen = next((row for row in met if not self._vanishes(self._current(row, j))), None)
        if chosen is None:
            self._bounds += [self._last] * bool(met)
            return
        top = self._upper[j] = {k: self._current(chosen, k) for k in chosen.entries}
        pivot, zero = top[j], fractions.zero

        def cleared(row: _Row) -> _Row:
            own, factor = row.entries, -row.entries[j]
            pairs = {k: [(pivot, own.get(k, zero)), (factor, top.get(k, zero))] for k in own | top}
            found = {k: fractions.dot(pairs[k], row.level) for k in pairs if k != j}
            return _Row({k: f for k, f in found.items() if f}, pivot)

        others = (row for row in self._left if row is not chosen)
        self._left = [cleared(row) if j in row.entries else row for row in others]
        self._last = pivot

    def _current(self, row: _Row, j: int) -> Fraction:
        """Return an entry as the minor that borders all pivots so far."""
        f = row.entries[j]
        return f if row.level is self._last else self._fractions.dot([(f, self._last)], row.level)

    def determinant(self) -> Polynomial:
        """Return the minor on all the pivots."""
        return self._fractions.core(self._last)

    def bounds(self) -> list[Polynomial]:
        """Return the minors on which the dependence of the other columns rests."""
        return list(map(self._fractions.core, self._bounds))

    def residues(self) -> list[Polynomial]:
        """Return the minors that border the determinant by the constants, if not in the ideal."""
        constants = (self._current(row, self._n) for row in self._left if self._n in row.entries)
        return [self._fractions.core(f) for f in constants if not self._vanishes(f)]

    def reduced(self) -> Iterator[dict[int, Polynomial]]:
        """Yield a row for each pivot, the last first. Its first entry divides the determinant."""
        fractions, solved = self._fractions, dict[int, dict[int, Fraction]]()
        for j, row in reversed(self._upper.items()):
            checkpoint()
            pairs: dict[int, list[tuple[Fraction, Fraction]]] = {}
            for k, f in row.items():
                if k in solved:
                    for free, g in solved[k].items():
                        pairs.setdefault(free, []).append((-f, g))
                elif k != j:
                    pairs.setdefault(k, []).append((f, self._last))
            solved[j] = {k: f for k in pairs if (f := fractions.dot(pairs[k], row[j]))}
            tail = {k: f for k, f in solved[j].items() if not self._vanishes(f) and k > j}
            entries = fractions.cleared([self._last, *tail.values()], self._equations)
            kernel.check_degree(max(map(kernel.degree, entries)))
            yield dict(zip([j, *tail], entries))
