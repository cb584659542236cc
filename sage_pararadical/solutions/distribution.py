"""How many parameter points have each number of solutions in ``F_q^n``.

Every way to count is first planned, and knows its steps and about what they cost. So the cheapest
is chosen by sizes, and one that would take too long is refused before it starts.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import repeat

from ..kernel import staircase
from ..kernel.flat import flat_ring, graded, transport
from ..kernel.patience import checkpoint
from ..kernel.sage_names import Polynomial
from ..loci.clauses import Conditions, variables
from ..loci.locus import Locus
from ..points import counting
from ..rings.numerals import rough
from ..rings.parametric_ring import ParametricRing
from ..sets.regions import Region
from . import ways
from .tables import Sweep
from .walks import walked
from .ways import Family, Progress, Segment, Way


def distribution(family: Family, limit: int) -> Iterator[Progress]:
    """Yield the steps in all, with nothing counted, and then the progress."""
    whole = _together([_swept(family, region, family.segments, limit) for region in family.domain])
    options = [whole]
    if whole.steps > limit or whole.cost > ways.PLANNING * len(family.segments):
        options.append(
            _together([_on_segment(family, segment, limit) for segment in family.segments])
        )
    way = _cheapest(options, limit)
    if way.steps > limit:
        raise NotImplementedError(
            f"counting the solutions visits about {rough(way.steps)} points, more than the limit "
            f"of {limit}; fix a parameter with on=, or pass a larger limit="
        )
    checkpoint(heavy=way.cost > 10 * ways.PLANNING)
    yield way.steps, Counter()
    yield from way.run()


def _cheapest(options: Iterable[Way], limit: int) -> Way:
    return min(options, key=lambda way: (max(way.steps, limit), way.cost))


def _together(parts: Sequence[Way]) -> Way:
    def run() -> Iterator[Progress]:
        for way in parts:
            yield from way.run()

    return Way(sum(way.steps for way in parts), sum(way.cost for way in parts), run)


def _on_segment(family: Family, segment: Segment, limit: int) -> Way:
    """Use what the staircase tells. If unknowns lead the whole basis, a fibre is a graph."""
    ring, q, (region, basis, twist) = family.ring, family.q, segment
    leads = ring.staircase(basis)
    dimension = staircase.dimension(leads, ring.n)
    if dimension < 0:
        return _counted(region, 0, limit)
    if all(sum(lead) == 1 for lead in leads) and not (dimension and family.nonzero):
        return _counted(region, q**dimension, limit)
    twisted = family._replace(nonzero=[ring.conjugate(h, twist) for h in family.nonzero])
    options = [
        _swept(family, region, [segment], limit),
        walked(twisted, region, basis, dimension),
    ]
    best = _cheapest(options, limit)
    is_slow = best.steps > limit or best.cost > 10 * ways.PLANNING
    if (
        is_slow
        and family.radical
        and (dimension, staircase.degree(leads)) == (0, 2)
        and region.is_short()
    ):
        options.append(_in_pairs(family, region, basis, limit))
    return _cheapest(options, limit)


def _planned(loci: Sequence[Locus | None], value: Callable[[int], Counter[int]], limit: int) -> Way:
    """Return the way that adds ``value`` of the number of points of a locus."""
    steps, run = counting.planned([locus for locus in loci if locus], min(limit, 10**5), patience=0)
    return Way(steps, steps * ways.ROOTS, lambda: iter([(steps, value(int(run())))]))


def _counted(region: Region, k: int, limit: int) -> Way:
    """Count all points of ``region`` as having ``k`` solutions."""
    conditions, ring = region.all_conditions(), region.space.ring
    used = variables(conditions.polynomials())
    sweep, weight = (
        Sweep(ring, conditions, used),
        int(ring.base_ring().order()) ** (ring.ngens() - len(used)),
    )

    def run() -> Iterator[Progress]:
        return ((steps, Counter({k: weight * table.length})) for steps, table in sweep.tables())

    swept = Way(sweep.steps, ways.sweeping(sweep), run)
    if swept.steps <= limit and swept.cost <= ways.PLANNING * (1 if region.is_short() else 1000):
        return swept
    return _cheapest([swept, _planned([region.locus], lambda n: Counter({k: n}), limit)], limit)


def _lifted(ring: ParametricRing, region: Region) -> Conditions:
    equations, clauses = region.all_conditions()
    return Conditions(
        tuple(map(ring.constant, equations)), tuple(tuple(map(ring.constant, c)) for c in clauses)
    )


def _in_pairs(family: Family, region: Region, basis: Sequence[Polynomial], limit: int) -> Way:
    """Two distinct solutions are both rational or both not, so count the pairs of point and one."""
    flat = flat_ring(family.ring.field, graded(family.ring.flat.ngens()))
    equations, clauses = _lifted(family.ring, region).where(basis)
    above = Locus(flat).restrict(
        [transport(f, flat) for f in equations], [[transport(f, flat) for f in c] for c in clauses]
    )
    pairs = _planned([above], lambda n: Counter({2: n // 2, 0: -n // 2}), limit)
    return _together([_counted(region, 0, limit), pairs])


def _swept(family: Family, region: Region, segments: Sequence[Segment], limit: int) -> Way:
    """Run through the pairs of a point and a solution, and tally the points.

    An equation that vanishes identically solves nothing, so infinite fibres can take more steps.
    """
    ring, q = family.ring, family.q
    conditions = _lifted(ring, region).where(family.generators, family.nonzero)
    used = variables(conditions.polynomials())
    unused = [i for i, u in enumerate(ring.flat.gens()) if u not in used]
    # Each point that is met stands for several, and so does each solution.
    copies, times = (q ** sum((i < ring.n) == side for i in unused) for side in (False, True))
    positions = [i for i in range(ring.n, ring.n + ring.m) if i not in unused]
    sweep = Sweep(ring.flat, conditions, used)

    def run() -> Iterator[Progress]:
        tally: Counter[object] = Counter()
        for steps, table in sweep.tables():
            tally.update(
                zip(*(table.columns[i] for i in positions))
                if positions
                else repeat((), table.length)
            )
            yield steps, Counter()
        found = Counter({k * times: n * copies for k, n in Counter(tally.values()).items()})
        yield 0, Counter({**found, 0: -len(tally) * copies})

    steps = sweep.steps
    for part, basis, _ in segments:
        if (dimension := staircase.dimension(ring.staircase(basis), ring.n)) > 0:
            steps = max(steps, q ** (dimension + part.dimension()) // (copies * times))
    way = Way(steps, ways.sweeping(sweep) * (steps // sweep.steps), run)
    return way if way.steps > limit else _together([_counted(region, 0, limit), way])
