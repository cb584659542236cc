"""Hermite's form ``(s, s') → t(s s')``: its minors, and the bases that Cramer's rule gives.

A *normal set* is a set ``B`` of monomials that holds the divisors of its members, as a tuple in
ascending order. If ``p`` is 0 or exceeds the degree, the kernel of the form is the nilradical of
each fibre. The normal set of the radical is then made of the first independent columns.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache

from .. import kernel
from ..kernel import staircase
from ..kernel.sage_names import Polynomial
from ..kernel.staircase import Monomial, Staircase
from .localisation import Fraction
from .parametric_ring import ParametricRing
from .traces import Traces, product

NormalSet = tuple[Monomial, ...]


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
        self._determinants: dict[NormalSet, Polynomial] = {}
        self.traces = Traces(work, basis, equations)
        self.fractions = self.traces.fractions
        self._key = cache(ring.monomial)
        self.standard: NormalSet = tuple(sorted(self.traces.standard, key=self._key))
        # These lead elements of every fibre, and so belong to no normal set.
        self._elements = set(map(ring.leading_monomial, basis)) if ring is work else set()
        self._has_own_order = ring is work
        self._minors: dict[tuple[NormalSet, NormalSet], Fraction] = {((), ()): self.fractions.one}

    def normal_set(self, leads: Staircase) -> NormalSet:
        """Return the monomials outside the ideal of ``leads``."""
        return tuple(sorted(staircase.standard_monomials(leads), key=self._key))

    def position(self, normal_set: NormalSet) -> tuple[int, list[Polynomial]]:
        """Return the sort key of the *chain*: larger normal sets first, and then earlier ones."""
        return -len(normal_set), list(map(self._key, normal_set))

    def _minor(self, rows: NormalSet, columns: NormalSet) -> Fraction:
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
        self,
        rows: NormalSet,
        columns: NormalSet,
        choices: NormalSet,
        equations: Sequence[Polynomial] = (),
    ) -> Monomial | None:
        """Return a row that makes the minor non-zero modulo ``equations``; the diagonal's first."""
        unused = sorted((r for r in choices if r not in rows), key=lambda r: r != columns[-1])
        vanishes = self.fractions.arithmetic.vanishes
        usable = (
            r for r in unused if not vanishes(self._minor((*rows, r), columns).core, equations)
        )
        return next(usable, None)

    def _rows(self, normal_set: NormalSet) -> NormalSet | None:
        """Return ``normal_set`` in an order fit for elimination; ``None`` if ``Δ`` is zero."""
        rows: NormalSet = ()
        for k in range(len(normal_set)):
            if (row := self._pivot(rows, normal_set[: k + 1], normal_set)) is None:
                return None
            rows += (row,)
        return rows

    def corners(self, normal_set: NormalSet) -> list[Monomial]:
        """Return the minimal monomials outside ``normal_set``, in ascending order."""
        return sorted(staircase.corners(normal_set, self.ring.n), key=self._key)

    def _next_columns(self, normal_set: NormalSet) -> list[Monomial]:
        corners = (c for c in self.corners(normal_set) if c not in self._elements)
        return [c for c in corners if not normal_set or self._key(c) > self._key(normal_set[-1])]

    def determinant(self, normal_set: NormalSet) -> Polynomial:
        """Return ``Δ``, the principal minor on ``normal_set``, without poles and not monic."""
        if normal_set not in self._determinants:
            rows = self._rows(normal_set)
            minor = self._minor(rows, normal_set) if rows else self.fractions.zero
            self._determinants[normal_set] = self.fractions.core(minor)
        return self._determinants[normal_set]

    def generic_set(
        self, equations: Sequence[Polynomial]
    ) -> tuple[NormalSet, Iterator[Polynomial]]:
        """Return the first columns that are independent modulo ``equations``, and some pivots.

        They are the normal set at each zero of ``equations`` where no pivot vanishes: the last
        pivot, and those on which the dependence of a column rests. The kernel is an ideal, so the
        rows of the multiples of such a column depend on smaller rows, and need no look.
        """
        rows: NormalSet = ()
        normal_set: NormalSet = ()
        needed: list[Fraction] = []
        choices = self.standard
        while len(normal_set) < len(self.standard):
            for c in self._next_columns(normal_set):
                if (row := self._pivot(rows, (*normal_set, c), choices, equations)) is not None:
                    rows, normal_set = (*rows, row), (*normal_set, c)
                    break
                needed.append(self._minor(rows, normal_set))
                if self._has_own_order:
                    choices = tuple(r for r in choices if not staircase.divides(c, r))
            else:
                break
        needed.append(self._minor(rows, normal_set))
        return normal_set, map(self.fractions.core, {id(f): f for f in needed}.values())

    def sets_after(self, first: NormalSet) -> Iterator[NormalSet]:
        """Yield the normal sets after ``first`` in the chain, less some with dependent columns."""

        def extensions(rows: NormalSet, normal_set: NormalSet, length: int) -> Iterator[NormalSet]:
            if len(normal_set) == length:
                yield normal_set
                return
            for c in self._next_columns(normal_set):
                longer = (*normal_set, c)
                is_earlier = self.position(longer) < self.position(first[: len(longer)])
                if length == len(first) and is_earlier:
                    continue
                if (row := self._pivot(rows, longer, self.standard)) is not None:
                    yield from extensions((*rows, row), longer, length)

        for length in range(len(first), 0, -1):
            yield from (found for found in extensions((), (), length) if found != first)

    def _solution(self, normal_set: NormalSet, c: Monomial) -> list[Fraction]:
        """Return ``Δ`` times the coordinates of column ``c`` on ``normal_set``, and then ``Δ``."""
        rows = self._rows(normal_set)
        assert rows is not None
        determinant = self._minor(rows, normal_set)
        solution = [self.fractions.zero] * len(normal_set)
        for i in reversed(range(len(normal_set))):
            first, *row = (
                self._minor(rows[: i + 1], (*normal_set[:i], b)) for b in (*normal_set[i:], c)
            )
            known = [*(-x for x in solution[i + 1 :]), determinant]
            solution[i] = self.fractions.dot(zip(row, known), first)
        return [*solution, determinant]

    def order_conditions(self, normal_set: NormalSet) -> int:
        """Return how many equations say that no corner needs a larger monomial of the set."""
        return sum(
            bool(x)
            for c in self.corners(normal_set)
            if c not in self._elements and self._key(c) < self._key(normal_set[-1])
            for b, x in zip(normal_set, self._solution(normal_set, c))
            if self._key(b) > self._key(c)
        )

    def basis(
        self, normal_set: NormalSet, equations: Sequence[Polynomial] = ()
    ) -> list[Polynomial]:
        """Return the radical's basis at points with this normal set where ``equations`` hold."""
        return [self._element(normal_set, c, equations) for c in self.corners(normal_set)]

    def _element(
        self, normal_set: NormalSet, c: Monomial, equations: Sequence[Polynomial]
    ) -> Polynomial:
        """Return the element led by ``c``. A common factor divides ``Δ``, and does not vanish."""
        form = self.traces.normal_form(c) if c in self._elements else None
        if form is not None and set(form) <= set(normal_set):
            tail, solution, determinant = list(form), list(form.values()), self.fractions.one
        else:
            tail = [b for b in normal_set if self._key(b) < self._key(c)]
            *solution, determinant = self._solution(normal_set, c)
        coefficients = self.fractions.cleared([determinant, *(-x for x in solution[: len(tail)])])
        reduced = [kernel.normal_form(f, equations) for f in coefficients]
        if kernel.length(reduced) < kernel.length(coefficients):
            coefficients = self.fractions.cleared(list(map(self.fractions.fraction, reduced)))
        return self.ring.polynomial(dict(zip([c, *tail], coefficients)))
