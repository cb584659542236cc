"""The minors of a matrix of fractions, by Bareiss's elimination, each found on demand."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import combinations_with_replacement

from ..algebra.kernel.sage_names import Polynomial
from ..algebra.kernel.staircase import Monomial
from ..algebra.localisation import Fraction, Localisation

# Some rows or columns. They are named by monomials.
Lines = tuple[Monomial, ...]


class Minors:
    """The matrix with this ``entry`` for each row and column, whose ``rows`` span its row space.

    Pivots are sought among the rows in that order; in a ``symmetric`` matrix, the diagonal's first.
    """

    def __init__(
        self,
        fractions: Localisation,
        entry: Callable[[Monomial, Monomial], Fraction],
        rows: Lines,
        symmetric: bool = False,
    ) -> None:
        self._fractions, self._entry, self._symmetric = fractions, entry, symmetric
        self.rows = rows
        self._known: dict[tuple[Lines, Lines], Fraction] = {((), ()): fractions.one}

    def __call__(self, rows: Lines, columns: Lines) -> Fraction:
        """Return a minor by Sylvester's identity. Its smaller leading minors must not be zero.

        With the values kept, this is Bareiss's elimination, done once for each pair of symmetric
        entries and only for those that are asked for.
        """
        key = min((rows, columns), (columns, rows)) if self._symmetric else (rows, columns)
        if key not in self._known:
            if len(rows) == 1:
                self._known[key] = self._entry(rows[0], columns[0])
            elif not any(self(rows[-1:], (c,)) for c in reversed(columns)):
                self._known[key] = self._fractions.zero
            else:
                top, left = rows[:-2], columns[:-2]
                (a, b), (c, d) = (
                    [self((*top, r), (*left, k)) for k in columns[-2:]] for r in rows[-2:]
                )
                self._known[key] = self._fractions.dot([(a, d), (-b, c)], self(top, left))
        return self._known[key]

    def bordering(self, order: int) -> list[Fraction]:
        """Return the minors around a leading one of this order, in a symmetric matrix.

        They are a stage of its determinant. If that leading minor is zero, there are none.
        """
        columns = self.rows[:order]
        if (rows := self.arranged(columns, columns)) is None:
            return []
        pairs = combinations_with_replacement(self.rows[order:], 2)
        return [self((*rows, r), (*columns, c)) for r, c in pairs]

    def next_row(
        self, rows: Lines, columns: Lines, choices: Lines, equations: Sequence[Polynomial] = ()
    ) -> Monomial | None:
        """Return one more row, with which the minor is not zero modulo ``equations``."""
        unused = [r for r in choices if r not in rows]
        if self._symmetric:
            unused.sort(key=lambda r: r != columns[-1])
        vanishes = self._fractions.arithmetic.vanishes
        return next(
            (r for r in unused if not vanishes(self((*rows, r), columns).core, equations)), None
        )

    def arranged(self, rows: Lines, columns: Lines) -> Lines | None:
        """Return ``rows`` in an order fit for elimination; ``None`` if their minor is zero."""
        found: Lines = ()
        for k in range(len(columns)):
            if (row := self.next_row(found, columns[: k + 1], rows)) is None:
                return None
            found += (row,)
        return found

    def determinant(self, rows: Lines, columns: Lines) -> Fraction:
        """Return any minor, up to its sign."""
        arranged = self.arranged(rows, columns)
        return self._fractions.zero if arranged is None else self(arranged, columns)

    def solution(self, rows: Lines, columns: Lines, c: Monomial) -> list[Fraction]:
        """Return a non-zero minor times the coordinates of column ``c``, and then the minor."""
        arranged = self.arranged(rows, columns)
        assert arranged is not None
        determinant = self(arranged, columns)
        solution = [self._fractions.zero] * len(columns)
        for i in reversed(range(len(columns))):
            first, *row = (self(arranged[: i + 1], (*columns[:i], b)) for b in (*columns[i:], c))
            known = [*(-x for x in solution[i + 1 :]), determinant]
            solution[i] = self._fractions.dot(zip(row, known), first)
        return [*solution, determinant]
