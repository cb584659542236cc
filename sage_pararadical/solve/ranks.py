"""The sets on which a matrix has each rank: by its minors if they are few, or by elimination."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from math import comb
from random import Random

from ..algebra import kernel
from ..algebra.bareiss import Bareiss
from ..algebra.kernel.deadlines import checkpoint
from ..algebra.kernel.flat import size
from ..algebra.kernel.minors import Rows, minors
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.parametric_ring import ParametricRing
from ..routes import Route
from ..sets.clauses import Clause, Conditions, Point, strip
from ..sets.locus import Locus
from ..sets.regions import Form, Region
from ..sets.spaces import Space
from ..sets.subsets import Subset, joined
from ..sets.witnesses import through

# Up to this many minors of one order are all written down.
_FEW_MINORS = 400  # the job of ALL_MINORS
# So many points of small integers are tried as witnesses.
_TRIAL_POINTS = 200
_PROVED_TERMS = 70  # the job of TRIAL_POINTS


def ranks(ring: ParametricRing, rows: Rows, domain: Subset) -> dict[int, Subset]:
    """Return the points of ``domain`` by rank, over the fractions in the variables of ``ring``."""
    space = domain.space
    least, rows = _without_constant_pivots([list(map(space.reduce, row)) for row in rows])
    m, n = len(rows), len(rows[0]) if rows else 0
    count = max(comb(m, k) * comb(n, k) for k in range(min(m, n) + 1))
    method = _by_minors if Route.ALL_MINORS.chosen(count <= _FEW_MINORS) else _by_elimination
    found = dict(method(ring, rows, domain))
    return {least + k: found[k] for k in sorted(found, reverse=True)}


def _without_constant_pivots(rows: Rows) -> tuple[int, Rows]:
    """Return how many pivots are scalars, and what they leave, without zero rows and columns."""
    count = 0
    while True:
        rows = [row for row in zip(*(column for column in zip(*rows) if any(column))) if any(row)]
        scalars = [
            (i, j) for i, row in enumerate(rows) for j, f in enumerate(row) if f.degree() == 0
        ]
        if not (scalars and Route.CONSTANT_PIVOTS.chosen()):
            return count, rows
        checkpoint()
        i, j = min(scalars, key=lambda p: size(rows[p[0]]) * size([row[p[1]] for row in rows]))
        top = [f * ~rows[i][j].lc() for f in rows[i]]
        count, rows = count + 1, [[f - row[j] * g for f, g in zip(row, top)] for row in rows]


def _coefficients(ring: ParametricRing, polynomials: Iterable[Polynomial]) -> list[Polynomial]:
    return [c for f in polynomials for c in ring.coefficients(f).values()]


def _by_minors(ring: ParametricRing, rows: Rows, domain: Subset) -> Iterator[tuple[int, Subset]]:
    """Yield each rank that occurs, with its set, from rank 0 up.

    The rank is at most ``k`` where the minors of order ``k + 1`` vanish. To make it exactly ``k``,
    leave out that set for the last rank that has occurred.
    """
    space, trials = domain.space, list(_trials(domain.space))
    lower: tuple[Clause, ...] = ()
    for k in range(len(rows) + 1):
        zero = tuple(_few(_coefficients(ring, minors(rows, k + 1)))) if k < len(rows) else ()
        levels = (space.readable(part & Conditions(zero, lower)) for part in domain.conditions())
        parts = (_witnessed(Region(space, level, Form.UNSOLVED), trials) for level in levels)
        if met := [part for part in parts if not part.is_empty()]:
            yield k, joined(space, met)
            lower = (zero,)
        if not zero:
            return


def _few(polynomials: Sequence[Polynomial]) -> list[Polynomial]:
    """Return squarefree polynomials with the same zeros, none of which plainly follows."""
    kept: list[Polynomial] = []
    reducers: list[Polynomial] = []
    for f in sorted({strip(f, ()) for f in polynomials}, key=kernel.shortest_first):
        if remainder := kernel.normal_form(f, reducers):
            kept.append(f)
            reducers.append(remainder)
    return kept


def _trials(space: Space) -> Iterator[Point]:
    """Yield points with ever fewer zeros and repeated values. Low ranks tend to show there."""
    rng = Random(0)
    for k in range(_TRIAL_POINTS if not space.pinned else 0):
        yield tuple(
            space.field(rng.randint(1, 1 + k % space.m) * (rng.random() < k / _TRIAL_POINTS))
            for _ in range(space.m)
        )


def _witnessed(region: Region, trials: Sequence[Point]) -> Region:
    """Spare a long region the proof that it has a point. A short one is tidied in any case."""
    if not Route.TRIAL_POINTS.chosen(region.conditions.size() > _PROVED_TERMS):
        return region
    point = next((point for point in trials if point in region.conditions), None)
    if point is None:
        return region
    return Region(region.space, region.conditions, witness=through(region.space.ring, point))


def _by_elimination(
    ring: ParametricRing, rows: Rows, domain: Subset
) -> Iterator[tuple[int, Subset]]:
    """Settle each locus where its last pivot is not zero, and go on with the rest.

    That pivot is a minor, and the minors that border it vanish on the locus. So it has the rank as
    its order. On an irreducible locus no point has a higher rank, so any minor of that order does.
    """
    space = domain.space
    found: dict[int, list[Region]] = {}
    waiting = [part for region in domain.inside for part in space.parts(region.locus)]
    while waiting:
        locus = waiting.pop()
        rank, pivots = _eliminated(ring, rows, locus)
        clause = _coefficients(ring, pivots if locus.is_plainly_prime() else pivots[:1])
        generic, rest = space.divide(locus, [clause])
        if generic:
            found.setdefault(rank, []).append(Region(space, generic))
        waiting += rest
    for rank, regions in found.items():
        others = [region for k, side in found.items() if k != rank for region in side]
        yield rank, joined(space, regions, [*others, *domain.others()])


def _eliminated(ring: ParametricRing, rows: Rows, locus: Locus) -> tuple[int, list[Polynomial]]:
    """Return the number of pivots on a locus, and the choices for the last one, itself first."""
    reduced = partial(kernel.normal_form, basis=locus.equations_in(ring))
    work = Bareiss(ring.flat, [dict(enumerate(map(reduced, row))) for row in rows])
    pivots = [ring.flat.one()]
    while choices := [
        (g, row, j)
        for row in work.rows
        for j in sorted(row.entries)
        if (g := reduced(work.fractions.core(work.entry(row, j))))
    ]:
        choices.sort(key=lambda choice: (kernel.degree(choice[0]), size(choice[:1])))
        pivots, (_, row, j) = [g for g, _, _ in choices], choices[0]
        work.pivot(row, j)
    return len(rows) - len(work.rows), pivots
