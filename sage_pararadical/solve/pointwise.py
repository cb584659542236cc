"""Counting solutions by solving the fibre at each point of a segment."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from math import prod

from ..algebra import kernel
from ..algebra.fields import linear_part
from ..algebra.kernel.flat import flat_ring, graded, size
from ..algebra.kernel.sage_names import Element, Polynomial, PolynomialRing
from ..algebra.kernel.staircase import Monomial
from ..cgs.cases import Case
from ..routes import Route
from ..running.answers import Answer
from ..sets.clauses import variables
from ..sets.counting import rules
from ..sets.counting.plans import Plan
from ..sets.locus import Locus
from ..sets.regions import Region
from ..sets.searching.rational import solutions
from . import costs
from .costs import Count, Progress
from .solved_form import solved_form
from .tables import Sweep, Table

# Progress is reported after this many points.
_BATCH_POINTS = 64


class _Fibres:
    """Counts the solutions of a fibre, from the values of the ``coefficients`` at its point.

    If the solved form of the case leaves one equation in one unknown, its roots are the solutions.
    Without a case, the fibres are those of the generators.
    """

    def __init__(
        self, answer: Answer, case: Case | None, dimension: int | None, limit: int
    ) -> None:
        ring, self._q, is_finite = answer.ring, int(answer.ring.field.order()), dimension == 0
        form = Route.ROOTS_OF_SOLVED_FORM.tried(solved_form, ring, case) if is_finite else None
        self._is_simple = form is not None and len(form.equations) == ring.n - len(form.values) == 1
        if form and self._is_simple:
            equations: Sequence[Polynomial] = form.equations
        else:
            equations = case.basis if case else answer.generators
        self._closed, self._limit = len(equations), limit
        # The inequations hold at each point of a finite saturation. A twist keeps the count.
        nonzero = [
            ring.conjugate(h, case.twist if case else 0)
            for h in answer.inequations()
            if not is_finite
        ]
        self.coefficients = list(map(ring.coefficients, (*equations, *nonzero)))
        self._line = PolynomialRing(ring.field, "t")
        self._ring = flat_ring(ring.field, graded(ring.n))
        solving = costs.SYSTEM + self._q ** (dimension or 0) * costs.ROOTS
        if dimension is None:
            solving += (
                prod(sorted(max(map(sum, f)) for f in self.coefficients if f)[-ring.n :]) ** 2
            )
        self.cost = size(equations) + (costs.ROOTS if self._is_simple else solving)

    def counts(self, table: Table) -> Iterator[int]:
        """Yield the number of solutions at each row."""
        columns = [{m: table.values(c) for m, c in f.items()} for f in self.coefficients]
        if self._is_simple:
            by_degree = {sum(m): column for m, column in columns[0].items()}
            zeros = [self._line.base_ring().zero()] * table.length
            for row in zip(*(by_degree.get(k, zeros) for k in range(max(by_degree) + 1))):
                yield linear_part(self._line(list(row), check=False), self._q).degree()
        else:
            for i in range(table.length):
                yield self._count([{m: column[i] for m, column in f.items()} for f in columns])

    def _count(self, coefficients: Sequence[Mapping[Monomial, Element]]) -> int:
        polynomials = list(map(self._ring, coefficients))
        basis = kernel.groebner(polynomials[: self._closed])
        clauses = [(h,) for h in polynomials[self._closed :]]
        if basis and (basis[0].is_one() or not kernel.free_variables(basis)):
            return sum(1 for _ in solutions(basis, clauses))
        locus = Locus(self._ring).restrict(basis, clauses)
        return int(rules.count([locus] if locus else [], self._limit, planning=0))


def fibre_by_fibre(answer: Answer, region: Region, case: Case | None, limit: int) -> Count:
    """Plan to visit a region, which may have a case. It is swept, unless it has few points."""
    space, q = answer.space, int(answer.ring.field.order())
    dimension = answer.ring.shape(case.basis).dimension if case else None
    conditions, fibres = region.all_conditions(), _Fibres(answer, case, dimension, limit)
    used = variables(
        [*conditions.polynomials(), *(c for f in fibres.coefficients for c in f.values())]
    )
    others = [u for u in space.ring.gens() if u not in used]
    sweep = Sweep(space.ring, conditions, used)
    points = sweep.steps
    if conditions.equations and points > q:
        points = min(points, q ** max(region.dimension() - len(others), 0))
    finding = min(points * costs.ROOTS, costs.sweeping(sweep))
    is_sparse = Route.SPARSE_POINTS.chosen(points < sweep.steps and finding < costs.sweeping(sweep))

    def tables() -> Iterator[tuple[int, Table]]:
        if not is_sparse:
            return sweep.tables()
        locus = region.locus and region.locus.restrict(others)
        blocks = Table.blocks(range(space.m), space.points(locus) if locus else ())
        return ((table.length, table) for table in blocks)

    def run() -> Iterator[Progress]:
        for steps, table in tables():
            counts = fibres.counts(table)
            while batch := Counter(islice(counts, _BATCH_POINTS)):
                done = min(steps, sum(batch.values()))
                steps -= done
                yield done, Counter({int(k): n * q ** len(others) for k, n in batch.items()})
            yield steps, Counter()

    steps = (points if is_sparse else sweep.steps) * q ** max((dimension or 0) - 1, 0)
    return Plan(steps, run, points * fibres.cost + finding)
