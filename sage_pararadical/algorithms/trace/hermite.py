"""Hermite's form ``(s, s') → t(s s')``: its minors, and the bases that Cramer's rule gives.

A *stair* is a set ``B`` of monomials that holds the divisors of its members, as a tuple in
ascending order. If ``p`` is 0 or exceeds the degree, the kernel of the form is the nilradical of
each fibre. The stair of the radical is then made of the first independent columns.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache

from ... import kernel
from ...kernel import staircase
from ...kernel.sage_names import Polynomial
from ...kernel.staircase import Monomial, Staircase
from ...rings.localisation import Fraction
from ...rings.parametric_ring import ParametricRing
from .traces import Traces, product

Stair = tuple[Monomial, ...]


class HermiteForm:
    """The form of the fibres of ``basis`` where ``equations`` hold, for the order of ``ring``.

    The basis is one for the order of ``work``.
    """

    def __init__(
        self,
        ring: ParametricRing,
        work: ParametricRing,
        basis: Sequence[Polynomial],
        equations: Sequence[Polynomial],
    ) -> None:
        self.ring = ring
        self._determinants: dict[Stair, Polynomial] = {}
        self.traces = Traces(work, basis, equations)
        self.fractions = self.traces.fractions
        self._key = cache(ring.monomial)
        self.standard: Stair = tuple(sorted(self.traces.standard, key=self._key))
        # These lead elements of every fibre, and so belong to no stair.
        self._elements = set(map(ring.leading_monomial, basis)) if ring is work else set()
        self._has_own_order = ring is work
        self._minors: dict[tuple[Stair, Stair], Fraction] = {((), ()): self.fractions.one}

    def stair(self, leads: Staircase) -> Stair:
        """Return the monomials outside the ideal of ``leads``."""
        return tuple(sorted(staircase.standard_monomials(leads), key=self._key))

    def position(self, stair: Stair) -> tuple[int, list[Polynomial]]:
        """Return the sort key of the *chain*: larger stairs first, and then earlier ones."""
        return -len(stair), list(map(self._key, stair))

    def _minor(self, rows: Stair, columns: Stair) -> Fraction:
        """Return a minor by Sylvester's identity. Its smaller leading minors must not be zero.

        With the values kept, this is Bareiss's elimination, done once for each pair of symmetric
        entries and only for those that are asked for.
        """
        key = min((rows, columns), (columns, rows))
        if key not in self._minors:
            if len(rows) == 1:
                return self.traces(product(rows[0], columns[0]))
            top, left = rows[:-2], columns[:-2]
            (a, b), (c, d) = (
                [self._minor((*top, r), (*left, k)) for k in columns[-2:]] for r in rows[-2:]
            )
            self._minors[key] = self.fractions.dot([(a, d), (-b, c)], self._minor(top, left))
        return self._minors[key]

    def _pivot(
        self, rows: Stair, columns: Stair, choices: Stair, equations: Sequence[Polynomial] = ()
    ) -> Monomial | None:
        """Return a row that makes the minor non-zero modulo ``equations``; the diagonal's first."""
        unused = sorted((r for r in choices if r not in rows), key=lambda r: r != columns[-1])
        vanishes = self.fractions.arithmetic.vanishes
        usable = (
            r for r in unused if not vanishes(self._minor((*rows, r), columns).core, equations)
        )
        return next(usable, None)

    def _rows(self, stair: Stair) -> Stair | None:
        """Return ``stair`` in an order fit for elimination; ``None`` if its determinant is zero."""
        rows: Stair = ()
        for k in range(len(stair)):
            if (row := self._pivot(rows, stair[: k + 1], stair)) is None:
                return None
            rows += (row,)
        return rows

    def corners(self, stair: Stair) -> list[Monomial]:
        """Return the minimal monomials outside ``stair``, in ascending order."""
        return sorted(staircase.corners(stair, self.ring.n), key=self._key)

    def _next_columns(self, stair: Stair) -> list[Monomial]:
        later = (c for c in self.corners(stair) if not stair or self._key(c) > self._key(stair[-1]))
        return [c for c in later if c not in self._elements]

    def determinant(self, stair: Stair) -> Polynomial:
        """Return ``Δ``, the principal minor on ``stair``, without its poles and not yet monic."""
        if stair not in self._determinants:
            rows = self._rows(stair)
            minor = self._minor(rows, stair) if rows else self.fractions.zero
            self._determinants[stair] = self.fractions.core(minor)
        return self._determinants[stair]

    def generic_stair(self, equations: Sequence[Polynomial]) -> tuple[Stair, Iterator[Polynomial]]:
        """Return the first columns that are independent modulo ``equations``, and some pivots.

        This is the stair at each zero of ``equations`` where no pivot vanishes. They are the last
        one, and those on which the dependence of a column rests. The kernel is an ideal, so the
        rows of the multiples of such a column depend on smaller rows, and need no look.
        """
        rows: Stair = ()
        stair: Stair = ()
        needed: list[Fraction] = []
        choices = self.standard
        while len(stair) < len(self.standard):
            for c in self._next_columns(stair):
                if (row := self._pivot(rows, (*stair, c), choices, equations)) is not None:
                    rows, stair = (*rows, row), (*stair, c)
                    break
                needed.append(self._minor(rows, stair))
                if self._has_own_order:
                    choices = tuple(r for r in choices if not staircase.divides(c, r))
            else:
                break
        needed.append(self._minor(rows, stair))
        return stair, map(self.fractions.core, {id(f): f for f in needed}.values())

    def stairs_after(self, first: Stair) -> Iterator[Stair]:
        """Yield the stairs that follow ``first`` in the chain, less some with dependent columns."""

        def extensions(rows: Stair, stair: Stair, length: int) -> Iterator[Stair]:
            if len(stair) == length:
                yield stair
                return
            for c in self._next_columns(stair):
                longer = (*stair, c)
                if length == len(first) and self.position(longer) < self.position(
                    first[: len(longer)]
                ):
                    continue
                if (row := self._pivot(rows, longer, self.standard)) is not None:
                    yield from extensions((*rows, row), longer, length)

        for length in range(len(first), 0, -1):
            yield from (stair for stair in extensions((), (), length) if stair != first)

    def _solution(self, stair: Stair, c: Monomial) -> list[Fraction]:
        """Return ``Δ`` times the coordinates of column ``c`` on ``stair``, and then ``Δ``."""
        rows = self._rows(stair)
        assert rows is not None
        determinant, solution = self._minor(rows, stair), [self.fractions.zero] * len(stair)
        for i in reversed(range(len(stair))):
            first, *row = (self._minor(rows[: i + 1], (*stair[:i], b)) for b in (*stair[i:], c))
            known = [*(-x for x in solution[i + 1 :]), determinant]
            solution[i] = self.fractions.dot(zip(row, known), first)
        return [*solution, determinant]

    def order_conditions(self, stair: Stair) -> int:
        """Return how many equations say that no corner needs a larger monomial of ``stair``."""
        return sum(
            bool(x)
            for c in self.corners(stair)
            if c not in self._elements and self._key(c) < self._key(stair[-1])
            for b, x in zip(stair, self._solution(stair, c))
            if self._key(b) > self._key(c)
        )

    def basis(self, stair: Stair, equations: Sequence[Polynomial] = ()) -> list[Polynomial]:
        """Return the radical's basis at the points with this stair where ``equations`` hold."""
        return [self._element(stair, c, equations) for c in self.corners(stair)]

    def _element(self, stair: Stair, c: Monomial, equations: Sequence[Polynomial]) -> Polynomial:
        """Return the element led by ``c``. A common factor divides ``Δ``, and does not vanish."""
        form = self.traces.normal_form(c) if c in self._elements else None
        if form is not None and set(form) <= set(stair):
            tail, solution, determinant = list(form), list(form.values()), self.fractions.one
        else:
            tail = [b for b in stair if self._key(b) < self._key(c)]
            *solution, determinant = self._solution(stair, c)
        coefficients = self.fractions.cleared([determinant, *(-x for x in solution[: len(tail)])])
        reduced = [kernel.normal_form(f, equations) for f in coefficients]
        if kernel.length(reduced) < kernel.length(coefficients):
            coefficients = self.fractions.cleared(list(map(self.fractions.fraction, reduced)))
        return self.ring.polynomial(dict(zip([c, *tail], coefficients)))
