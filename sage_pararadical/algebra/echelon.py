"""The reduced echelon form of sparse linear equations over a locus, without fractions."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from . import kernel
from .bareiss import Bareiss
from .kernel.deadlines import checkpoint
from .kernel.sage_names import Polynomial, Ring
from .localisation import Fraction


class Echelon(Bareiss):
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
        super().__init__(ring, rows)
        self._n, self._equations = n, equations
        self._bounds: list[Fraction] = []
        self._upper: dict[int, dict[int, Fraction]] = {}
        for j in sorted({j for row in rows for j in row} - {n}):
            self._eliminate(j)

    def _vanishes(self, f: Fraction) -> bool:
        return self.fractions.arithmetic.vanishes(f.core, self._equations)

    def _eliminate(self, j: int) -> None:
        """Take the shortest pivot, which leaves the fewest special cases."""
        terms = self.fractions.arithmetic.terms
        met = [row for row in self.rows if j in row.entries]
        met.sort(key=lambda row: (terms(row.entries[j].core), len(row.entries)))
        chosen = next((row for row in met if not self._vanishes(self.entry(row, j))), None)
        if chosen is None:
            self._bounds += [self.last] * bool(met)
            return
        self._upper[j] = self.pivot(chosen, j)

    def determinant(self) -> Polynomial:
        """Return the minor on all the pivots."""
        return self.fractions.core(self.last)

    def bounds(self) -> list[Polynomial]:
        """Return the minors on which the dependence of the other columns rests."""
        return list(map(self.fractions.core, self._bounds))

    def residues(self) -> list[Polynomial]:
        """Return the minors that border the determinant by the constants, if not in the ideal."""
        constants = (self.entry(row, self._n) for row in self.rows if self._n in row.entries)
        return [self.fractions.core(f) for f in constants if not self._vanishes(f)]

    def reduced(self) -> Iterator[dict[int, Polynomial]]:
        """Yield a row for each pivot, the last first. Its first entry divides the determinant."""
        fractions, solved = self.fractions, dict[int, dict[int, Fraction]]()
        for j, row in reversed(self._upper.items()):
            checkpoint()
            pairs: dict[int, list[tuple[Fraction, Fraction]]] = {}
            for k, f in row.items():
                if k in solved:
                    for free, g in solved[k].items():
                        pairs.setdefault(free, []).append((-f, g))
                elif k != j:
                    pairs.setdefault(k, []).append((f, self.last))
            solved[j] = {k: f for k in pairs if (f := fractions.dot(pairs[k], row[j]))}
            tail = {k: f for k, f in solved[j].items() if not self._vanishes(f) and k > j}
            entries = fractions.cleared([self.last, *tail.values()], self._equations)
            kernel.check_degree(max(map(kernel.degree, entries)))
            yield dict(zip([j, *tail], entries))
