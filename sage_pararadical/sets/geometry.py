"""Closures and irreducible components, of the conditions over the algebraic closure."""

from __future__ import annotations

from collections.abc import Sequence

from ..algebra import kernel
from ..algebra.kernel.primes import minimal_primes
from .clauses import Conditions
from .levels import closed_union
from .locus import Locus, largest_closures
from .regions import Region
from .shortening import tidy_region
from .subsets import Subset, joined


def _varieties(subset: Subset) -> list[Locus]:
    return [v for region in subset.inside if not region.is_empty() and (v := region.variety())]


def _over_the_closure(subset: Subset, regions: Sequence[Region]) -> tuple[Region, ...]:
    """Return regions over the closure in the space of ``subset``, with no condition lost."""
    return tuple(Region(subset.space, region.conditions) for region in regions)


def closure(subset: Subset) -> Region:
    """Return the zeros of all that vanishes where the conditions hold."""
    parts = largest_closures(_varieties(subset))
    if not parts:
        return Region(subset.space, Conditions((subset.space.ring.one(),)))
    closed = tidy_region(subset.space.closure(), closed_union(parts))
    return _over_the_closure(subset, [closed])[0]


def components(subset: Subset) -> list[Subset]:
    """Return the points on each irreducible component of the closure, the largest first."""
    varieties, space = _varieties(subset), subset.space.closure()
    primes = [p for part in largest_closures(varieties) for p in _irreducible(part)]
    primes.sort(key=lambda p: [kernel.shortest_first(f) for f in reversed(p.equations)])
    found = []
    for prime in largest_closures(primes):
        parts = filter(None, (variety.restrict(prime.equations) for variety in varieties))
        component = joined(space, [Region(space, part) for part in parts])
        found.append(Subset(subset.space, _over_the_closure(subset, component.inside)))
    return found


def _irreducible(closed: Locus) -> list[Locus]:
    """Return loci with prime ideals that cover a closed one. Factors of equations come first."""
    if closed.is_plainly_prime():
        return [closed]
    factors = next((f for f in map(kernel.factors, closed.curved()) if len(f) > 1), None)
    if factors is None:
        primes = minimal_primes(closed.equations)
        return list(filter(None, map(Locus(closed.ring).restrict, primes)))
    parts = largest_closures(filter(None, (closed.restrict([f]) for f in factors)))
    return [prime for part in parts for prime in _irreducible(part)]
