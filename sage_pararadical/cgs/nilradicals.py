"""The nilradical of a family of finite fibres, as the kernel of a matrix.

A *normal set* is a set ``B`` of monomials that holds the divisors of its members, as a tuple in
ascending order. Two kinds of matrix have a column for each monomial ``c``, and an ideal for their
kernel. The first independent columns are its normal set, and Cramer's rule gives its basis.

- Hermite's matrix ``H`` has the traces of ``s c``. Its kernel is the ideal of the points whose
  multiplicity is not zero in the field, and so holds the nilradical.
- Frobenius's matrix ``Φ_k`` has the normal form of ``c^(p^k)``. Its kernel is the ``k``-fold twist
  of the elements whose ``p^k``-th power is zero, and so lies in that of the nilradical.

**Theorem.** The kernel of ``H`` is the nilradical if ``p`` is 0 or its corank is below ``p``. That
of ``Φ_k`` is, if its corank is below ``p^k - 1``, or if ``Φ_(k+1)`` has its rank, or if no
multiplicity exceeds ``p^k``. ``docs/algorithms.md`` has the proofs.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from heapq import merge
from itertools import count
from math import prod
from typing import Any, NamedTuple

from ..algebra import kernel
from ..algebra.kernel import staircase
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.kernel.staircase import Monomial, Staircase
from ..algebra.localisation import Fraction
from ..algebra.parametric_ring import ParametricRing
from .algebras import Algebra, product
from .minors import Lines, Minors

NormalSet = Lines


class Pivot(NamedTuple):
    """A minor on the columns ``normal_set``, by which Cramer's rule gives a basis.

    Without ``rows`` it is a principal minor of ``H``, and is its own ``Δ``. With them it is one of
    ``Φ_twist``, and ``Δ`` is the same minor of ``Φ_level``.
    """

    normal_set: NormalSet
    rows: Lines = ()
    twist: int = 0
    level: int = 0


class Nilradical:
    """The matrices of the fibres of ``basis`` where ``equations`` hold, for the order of ``ring``.

    The basis is one for the degree order of ``work``. With a ``weight`` ``h``, the entries of ``H``
    are the traces of ``h s c``. Its kernel then lacks the points where ``h`` vanishes too, so it is
    the radical of the saturation. That needs a ``p`` of 0, or above the degree plus one.

    EXAMPLES:

    For ``x^2 + a*x + b``, the determinant of ``H`` is the discriminant. Where that vanishes, only
    the column of the monomial 1 is independent, so the radical has one point::

        sage: from sage_pararadical.algebra.kernel.flat import graded
        sage: from sage_pararadical.algebra.parametric_ring import parametric_ring
        sage: from sage_pararadical.cgs.nilradicals import Nilradical
        sage: ring = parametric_ring(QQ, graded(1), 2)
        sage: x, a, b = ring.flat.gens()
        sage: form = Nilradical(ring, ring, [x^2 + a*x + b], [])
        sage: D = form.discriminant()
        sage: ring.constant(D) == a^2 - 4*b
        True
        sage: form.generic([])[0].normal_set, form.generic([D])[0].normal_set
        (((0,), (1,)), ((0,),))
    """

    def __init__(
        self,
        ring: ParametricRing,
        work: ParametricRing,
        basis: Sequence[Polynomial],
        equations: Sequence[Polynomial],
        weight: Polynomial | None = None,
    ) -> None:
        self.ring, self._p = ring, int(ring.field.characteristic())
        self.algebra = algebra = Algebra(work, basis, equations)
        self._fractions = algebra.fractions
        self._key = cache(ring.monomial)
        self.standard: NormalSet = tuple(sorted(algebra.standard, key=self._key))
        self._descending = tuple(sorted(algebra.standard, key=work.monomial, reverse=True))
        # These lead elements of every fibre, and so belong to no normal set.
        self._elements = set(map(ring.leading_monomial, basis)) if ring is work else set()
        self._has_own_order = ring is work
        assert weight is None or not 0 < self._p <= len(self.standard) + 1
        self._is_weighted = weight is not None
        trace = algebra.trace if weight is None else algebra.weighted_trace(weight)
        self._hermite = self._traces(trace)
        self._frobenius: dict[int, Minors] = {}
        self._determinants: dict[Pivot, Polynomial] = {}

    def _traces(self, trace: Callable[[Monomial], Fraction]) -> Minors:
        return Minors(self._fractions, lambda s, c: trace(product(s, c)), self.standard, True)

    def _phi(self, k: int) -> Minors:
        if k not in self._frobenius:
            power, coordinate = self._p**k, self.algebra.coordinate
            self._frobenius[k] = Minors(
                self._fractions,
                lambda s, c: coordinate(s, tuple(power * e for e in c)),
                self._descending,
            )
        return self._frobenius[k]

    def _minor(self, pivot: Pivot) -> Fraction:
        if pivot.rows:
            return self._phi(pivot.level).determinant(pivot.rows, pivot.normal_set)
        if self._only_reorders(pivot):
            change = self._phi(0).determinant(self._descending, pivot.normal_set)
            pair = change, self._minor(Pivot(self.standard))
            return self._fractions.dot([pair], self._fractions.one)
        return self._hermite.determinant(pivot.normal_set, pivot.normal_set)

    def _only_reorders(self, pivot: Pivot) -> bool:
        """Return whether the normal set is another basis of the whole algebra.

        Its ``Δ`` is then ``det H`` times the square of a minor of ``Φ_0``, which is far shorter.
        """
        return len(pivot.normal_set) == len(self.standard) and pivot.normal_set != self.standard

    def vanishes(self, pivot: Pivot, equations: Sequence[Polynomial]) -> bool:
        """Return whether ``Δ`` lies in the ideal of the Gröbner basis ``equations``."""
        return self._fractions.arithmetic.vanishes(self._minor(pivot).core, equations)

    def determinant(self, pivot: Pivot) -> Polynomial:
        """Return ``Δ``, without poles and not monic."""
        if pivot not in self._determinants:
            self._determinants[pivot] = self._fractions.core(self._minor(pivot))
        return self._determinants[pivot]

    def too_large(self, length: int) -> list[Polynomial]:
        """Return some minors of ``H`` that vanish where a fibre has at most ``length`` points."""
        return list(map(self._fractions.core, self._hermite.bordering(length)))

    def discriminant(self) -> Polynomial:
        """Return a polynomial that vanishes exactly where a fibre is not radical.

        For ``p = 2``, the determinant of ``Φ_1`` is the square root of that of ``H``.
        """
        rows = self._descending if self._p == 2 else ()
        return self.determinant(Pivot(self.standard, rows, 0, int(self._p == 2)))

    def degenerations(self) -> list[Polynomial]:
        """Return ``det H`` without its weight, and then the norm of the weight if there is one.

        They vanish where points meet, and where one is lost. ``det H`` must not be zero.
        """
        whole = self.determinant(Pivot(self.standard))
        if not self._is_weighted:
            return [whole]
        plain = self._traces(self.algebra.trace).determinant(self.standard, self.standard)
        discriminant = self._fractions.core(plain)
        return [discriminant, kernel.divided(whole, discriminant)]

    def normal_set(self, leads: Staircase) -> NormalSet:
        """Return the monomials outside the ideal of ``leads``."""
        return tuple(sorted(staircase.standard_monomials(leads), key=self._key))

    def position(self, normal_set: NormalSet) -> tuple[int, list[Polynomial]]:
        """Return the sort key of the *chain*: larger normal sets first, and then earlier ones."""
        return -len(normal_set), list(map(self._key, normal_set))

    def corners(self, normal_set: NormalSet) -> list[Monomial]:
        """Return the minimal monomials outside ``normal_set``, in ascending order."""
        return sorted(staircase.corners(normal_set, self.ring.n), key=self._key)

    def _next_columns(self, normal_set: NormalSet) -> list[Monomial]:
        corners = (c for c in self.corners(normal_set) if c not in self._elements)
        return [c for c in corners if not normal_set or self._key(c) > self._key(normal_set[-1])]

    def normal_set_at(self, value: Callable[[Polynomial], Any]) -> NormalSet:
        """Return the first independent columns of ``H`` where polynomials have this ``value``."""
        poles = list(map(value, self.algebra.poles))

        @cache
        def entry(s: Monomial, c: Monomial) -> Any:
            f = self._hermite((s,), (c,))
            return prod(map(pow, poles, f.orders), start=value(self._fractions.core(f)))

        normal_set: NormalSet = ()
        reducers: list[tuple[int, list[Any]]] = []
        while len(normal_set) < len(self.standard):
            for c in self._next_columns(normal_set):
                column = [entry(*sorted((s, c))) for s in self.standard]
                for i, other in reducers:
                    column = [a - column[i] * b for a, b in zip(column, other)]
                if any(column):
                    i = next(i for i, a in enumerate(column) if a)
                    inverse = 1 / column[i]
                    reducers.append((i, [a * inverse for a in column]))
                    normal_set += (c,)
                    break
            else:
                break
        return normal_set

    def generic(self, equations: Sequence[Polynomial]) -> tuple[Pivot, Iterator[Polynomial]]:
        """Return a pivot, and some minors that are not zero modulo ``equations``.

        It gives the radical at each zero of ``equations`` where none of these vanishes. If the
        equations generate a prime ideal, its ``Δ`` can stand for them all.
        """
        return self._with_minors(*self._generic(equations))

    def image(self, k: int, equations: Sequence[Polynomial]) -> tuple[Pivot, Iterator[Polynomial]]:
        """Do the same for the kernel of ``Φ_k``, whether or not that is the nilradical."""
        rows, normal_set, needed = self._independent(self._phi(k), equations)
        return self._with_minors(
            Pivot(normal_set, rows, k, k), [*needed, self._phi(k)(rows, normal_set)]
        )

    def _with_minors(
        self, pivot: Pivot, needed: Sequence[Fraction]
    ) -> tuple[Pivot, Iterator[Polynomial]]:
        minors = {id(f): f for f in needed}
        return pivot, map(self._fractions.core, minors.values())

    def _generic(self, equations: Sequence[Polynomial]) -> tuple[Pivot, list[Fraction]]:
        """Return a pivot that gives the radical at a general zero of ``equations``, and its minors.

        The matrices ``H``, ``Φ_1``, ``Φ_2``, ... are tried in turn, until one has a corank at which
        the theorem of this module says that its kernel is the nilradical. Columns that are
        independent in ``H`` are independent modulo the nilradical. So if ``H`` has the rank of that
        ``Φ_k``, it is taken instead, since its basis needs no roots of the parameters.
        """
        p, d = self._p, len(self.standard)
        if p != 2 and not (self._has_own_order or self.vanishes(Pivot(self.standard), equations)):
            rows, normal_set, needed = self._independent(self._phi(0), equations)
            whole = self._phi(0)(rows, normal_set), self._minor(Pivot(self.standard))
            return Pivot(normal_set), [*needed, *whole]
        if p != 2:
            rows, normal_set, needed = self._independent(self._hermite, equations)
            if not p or d - len(normal_set) < p:
                # Modulo an ideal that is not prime, the principal minor may be zero.
                return Pivot(normal_set), [*needed, self._hermite(rows, normal_set)]
        for k in count(1):
            rows, normal_set, needed = self._independent(self._phi(k), equations)
            corank = d - len(normal_set)
            rows = tuple(s for s in self._descending if s in rows)
            level = k if not corank or corank < p**k - 1 else k + 1
            traced = [Pivot(normal_set)] * self._has_traces(corank)
            for pivot in *traced, Pivot(normal_set, rows, k if corank else 0, level):
                if not self.vanishes(pivot, equations):
                    return pivot, [*needed, self._minor(pivot)]
        raise AssertionError

    def _has_traces(self, corank: int) -> bool:
        """Return whether ``H`` is worth trying for a nilradical of dimension ``corank``.

        For ``p = 2`` the corank of ``H`` is always even. At corank 0, ``Φ_1`` serves as well, and
        its determinant has half the degree.
        """
        return self._p != 2 or (corank > 0 and corank % 2 == 0)

    def _independent(
        self, matrix: Minors, equations: Sequence[Polynomial]
    ) -> tuple[Lines, NormalSet, list[Fraction]]:
        """Return rows for the first columns that are independent modulo ``equations``, and those.

        Last come the minors on which the dependence of the other columns rests. The kernel of ``H``
        is an ideal, so the rows of their multiples depend on smaller rows, and need no look.
        """
        rows: Lines = ()
        normal_set: NormalSet = ()
        needed: list[Fraction] = []
        choices = matrix.rows
        while len(normal_set) < len(self.standard):
            for c in self._next_columns(normal_set):
                if (row := matrix.next_row(rows, (*normal_set, c), choices, equations)) is not None:
                    rows, normal_set = (*rows, row), (*normal_set, c)
                    break
                needed.append(matrix(rows, normal_set))
                if self._has_own_order and matrix is self._hermite:
                    choices = tuple(r for r in choices if not staircase.divides(c, r))
            else:
                break
        return rows, normal_set, needed

    def after(self, first: Pivot) -> Iterator[Pivot]:
        """Yield the pivots to try where that of ``first`` fails, with ever smaller normal sets.

        Take a point at which the radical has none of the normal sets before that of ``first``. The
        first of these pivots whose ``Δ`` is not zero there gives the radical. Some pivots whose
        ``Δ`` is the zero polynomial are left out.
        """
        fewest = 0 if self._is_weighted else 1
        for length in reversed(range(fewest, len(first.normal_set) + 1)):
            kinds = (kind(length, first.normal_set) for kind in (self._traced, self._twisted))
            pivots = merge(*kinds, key=lambda pivot: self.position(pivot.normal_set))
            yield from (pivot for pivot in pivots if pivot != first)

    def _traced(self, length: int, first: NormalSet) -> Iterator[Pivot]:
        """Yield the pivots for the fibres in which ``p`` divides no multiplicity."""
        if self._has_traces(len(self.standard) - length):
            yield from map(Pivot, self._normal_sets(self._hermite, length, first))

    def _twisted(self, length: int, first: NormalSet) -> Iterator[Pivot]:
        """Yield the pivots for the other fibres with ``length`` points, if those can occur.

        With ``c`` points lost, and one multiple of ``p`` among the multiplicities, none of those
        exceeds the last multiple of ``p`` up to ``c + 1``.
        """
        p, corank = self._p, len(self.standard) - length
        highest = p and (corank + 1) // p * p
        if highest or not self._has_traces(corank):
            twist = next(k for k in count() if p**k >= highest)
            level = next(k for k in count(twist) if p**k > corank + 1)
            for normal_set in self._normal_sets(self._phi(twist), length, first):
                for rows in self._row_sets(p**twist, self._descending, length):
                    yield Pivot(normal_set, rows, twist, level)

    def _normal_sets(self, matrix: Minors, length: int, first: NormalSet) -> Iterator[NormalSet]:
        """Yield those of this length from ``first`` on, less some with dependent columns."""

        def extensions(rows: Lines, normal_set: NormalSet) -> Iterator[NormalSet]:
            if len(normal_set) == length:
                yield normal_set
                return
            for c in self._next_columns(normal_set):
                longer = (*normal_set, c)
                is_earlier = self.position(longer) < self.position(first[: len(longer)])
                if length == len(first) and is_earlier:
                    continue
                if (row := matrix.next_row(rows, longer, matrix.rows)) is not None:
                    yield from extensions((*rows, row), longer)

        return extensions((), ())

    def _row_sets(self, power: int, choices: Lines, length: int) -> Iterator[Lines]:
        """Yield the sets of ``length`` among the descending ``choices`` that can lead an image.

        The image of ``f → f^power`` is a module over the powers of the variables. So its leading
        monomials hold 1, and the standard ones among their multiples by such powers.
        """
        if not 0 < length <= len(choices):
            yield from [] if length or choices else [()]
            return
        s, *rest = choices
        yield from ((s, *rows) for rows in self._row_sets(power, tuple(rest), length - 1))
        if any(e % power for e in s):
            left = (t for t in rest if any(e < 0 or e % power for e in staircase.quotient(s, t)))
            yield from self._row_sets(power, tuple(left), length)

    def _solution(self, pivot: Pivot, c: Monomial) -> list[Fraction]:
        if pivot.rows:
            return self._phi(pivot.twist).solution(pivot.rows, pivot.normal_set, c)
        if not self._has_own_order and len(pivot.normal_set) == len(self.standard):
            return self._phi(0).solution(self._descending, pivot.normal_set, c)
        return self._hermite.solution(pivot.normal_set, pivot.normal_set, c)

    def order_conditions(self, normal_set: NormalSet, equations: Sequence[Polynomial]) -> int:
        """Return how many more equations say that in ``H`` no corner needs a larger monomial."""
        return sum(
            not self._fractions.arithmetic.vanishes(x.core, equations)
            for c in self.corners(normal_set)
            if c not in self._elements and normal_set and self._key(c) < self._key(normal_set[-1])
            for b, x in zip(normal_set, self._solution(Pivot(normal_set), c))
            if self._key(b) > self._key(c)
        )

    def basis(self, pivot: Pivot, equations: Sequence[Polynomial] = ()) -> list[Polynomial]:
        """Return the radical's basis, with the pivot's twist, in its tile on ``equations``."""
        return [self._element(pivot, c, equations) for c in self.corners(pivot.normal_set)]

    def _element(self, pivot: Pivot, c: Monomial, equations: Sequence[Polynomial]) -> Polynomial:
        """Return the element led by ``c``. A common factor divides the pivot, and has no zero."""
        normal_set, fractions, twists = pivot.normal_set, self._fractions, 0
        form = self.algebra.normal_form(c) if c in self._elements else None
        if form is not None and set(form) <= set(normal_set):
            tail, solution, determinant = list(form), list(form.values()), fractions.one
            twists = pivot.twist
        else:
            tail = [b for b in normal_set if self._key(b) < self._key(c)]
            *solution, determinant = self._solution(pivot, c)
        negatives = (-x for x in solution[: len(tail)])
        coefficients = fractions.cleared([determinant, *negatives], equations)
        return self.ring.conjugate(
            self.ring.polynomial(dict(zip([c, *tail], coefficients))), twists
        )
