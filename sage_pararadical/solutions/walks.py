"""Counting solutions by solving the fibre at each point of a segment."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice

from .. import kernel
from ..kernel.flat import flat_ring, graded, size
from ..kernel.sage_names import Element, Polynomial, PolynomialRing
from ..kernel.staircase import Monomial
from ..loci.clauses import variables
from ..loci.locus import Locus
from ..points import counting
from ..points.rational import solutions
from ..points.walking import with_roots
from ..sets.regions import Region
from . import ways
from .solved_form import solved_form
from .tables import Sweep, Table
from .ways import Family, Progress, Way

# Progress is reported after this many points.
_BATCH = 64


class _Fibres:
    """Counts the solutions of a fibre, from the values of the ``coefficients`` at its point.

    If the solved form leaves one equation in one unknown, its roots are the solutions.
    """

    def __init__(
        self, family: Family, region: Region, basis: Sequence[Polynomial], dimension: int
    ) -> None:
        ring, self._q, self._is_finite = family.ring, family.q, not dimension
        form = None if dimension else solved_form(ring, region, basis)
        self._is_simple = form is not None and len(form.equations) == ring.n - len(form.values) == 1
        equations = form.equations if form and self._is_simple else basis
        self._closed = len(equations)
        # The inequations hold at each point of a finite saturation.
        self.coefficients = list(
            map(ring.coefficients, (*equations, *(family.nonzero if dimension else ())))
        )
        self._line, self._ring = (
            PolynomialRing(ring.field, "t"),
            flat_ring(ring.field, graded(ring.n)),
        )
        solving = ways.SYSTEM + self._q**dimension * ways.ROOTS
        self.cost = size(equations) + (ways.ROOTS if self._is_simple else solving)

    def counts(self, table: Table) -> Iterator[int]:
        """Yield the number of solutions at each row."""
        columns = [{m: table.values(c) for m, c in f.items()} for f in self.coefficients]
        if self._is_simple:
            by_degree = {sum(m): column for m, column in columns[0].items()}
            zeros = [self._line.base_ring().zero()] * table.length
            for row in zip(*(by_degree.get(k, zeros) for k in range(max(by_degree) + 1))):
                yield with_roots(self._line(list(row), check=False), self._q).degree()
        else:
            for i in range(table.length):
                yield self._count([{m: column[i] for m, column in f.items()} for f in columns])

    def _count(self, coefficients: Sequence[Mapping[Monomial, Element]]) -> int:
        polynomials = list(map(self._ring, coefficients))
        if self._is_finite:
            return sum(1 for _ in solutions(kernel.groebner(polynomials), ()))
        clauses = [[h] for h in polynomials[self._closed :]]
        locus = Locus(self._ring).restrict(polynomials[: self._closed], clauses)
        return int(counting.planned([locus] if locus else [], 10**5, patience=0)[1]())


def walked(family: Family, region: Region, basis: Sequence[Polynomial], dimension: int) -> Way:
    """Return the walk over a segment. Its points are swept, unless they are few for the space."""
    space, q, conditions = region.space, family.q, region.all_conditions()
    fibres = _Fibres(family, region, basis, dimension)
    used = variables(
        [*conditions.polynomials(), *(c for f in fibres.coefficients for c in f.values())]
    )
    others = [u for u in space.ring.gens() if u not in used]
    sweep = Sweep(space.ring, conditions, used)
    points = sweep.steps
    if conditions.equations and points > q:
        points = min(points, q ** max(region.dimension() - len(others), 0))
    finding = min(points * ways.ROOTS, ways.sweeping(sweep))
    is_sparse = points < sweep.steps and finding < ways.sweeping(sweep)

    def tables() -> Iterator[tuple[int, Table]]:
        if not is_sparse:
            return sweep.tables()
        locus = region.locus and region.locus.restrict(others)
        blocks = Table.blocks(range(space.m), space.points(locus) if locus else ())
        return ((table.length, table) for table in blocks)

    def run() -> Iterator[Progress]:
        for steps, table in tables():
            counts = fibres.counts(table)
            while batch := Counter(islice(counts, _BATCH)):
                done = min(steps, sum(batch.values()))
                steps -= done
                yield done, Counter({int(k): n * q ** len(others) for k, n in batch.items()})
            yield steps, Counter()

    steps = (points if is_sparse else sweep.steps) * q ** max(dimension - 1, 0)
    return Way(steps, points * fibres.cost + finding, run)
