"""Looking for points that some regions fail to cover. Sampling never meets such a thin set."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain

from ...algebra.kernel import residues
from ...algebra.kernel.flat import modulo
from ...algebra.kernel.sage_names import QQ
from ...routes import Route
from ...sets.graph import Graph
from ...sets.regions import Region, without
from ...sets.spaces import parameter_space
from ...sets.witnesses import rational_zeros

# With more terms than this in all conditions, the search can outlast the system's own computation:
# it does for ``dense-3x3-2L``.
_TERMS_IN_REACH = 3000
# Over ``QQ``, past this many terms the numbers swell, as they do for ``toggle-switch``.
_EXACT_TERMS = 60


def is_in_reach(regions: Sequence[Region]) -> bool:
    """Return whether :func:`gap` can be expected to end soon."""
    return _terms(regions) <= _TERMS_IN_REACH


def gap(domain: Sequence[Region], regions: Sequence[Region]) -> Region | None:
    """Return a non-empty part of ``domain`` that none of ``regions`` meets, if one is found.

    A gap that is returned is exact. So is ``None``, unless the conditions are long and over ``QQ``:
    there numbers swell, and it is enough that the images modulo a large prime leave no gap.
    """
    is_long = domain and domain[0].space.field is QQ and _terms(regions) > _EXACT_TERMS
    if is_long and next(_gaps(*_images(domain, regions)), None) is None:
        return None
    return next(_gaps(domain, regions), None)


def _terms(regions: Sequence[Region]) -> int:
    return sum(region.conditions.size() for region in regions)


def _images(*sides: Sequence[Region]) -> Iterator[list[Region]]:
    known = [f for region in chain(*sides) for f in region.conditions.polynomials()]
    field = next(residues.prime_fields(residues.REMAINDER_PRIMES, known))
    space = parameter_space(field, sides[0][0].space.m, True)

    def image(region: Region) -> Region:
        return Region(space, region.conditions.map(partial(modulo, field=field)), region.form)

    return (list(map(image, side)) for side in sides)


def _gaps(domain: Sequence[Region], regions: Sequence[Region]) -> Iterator[Region]:
    return filter(_has_point, without(domain, regions))


def _has_point(region: Region) -> bool:
    """Decide long conditions on their graph if that tells, which spares saturating them.

    The graph holds the region. So the region is empty if the graph is, and over a finite field a
    finite graph lists its points.
    """
    if Route.COVER_ON_GRAPH.chosen(not region.is_short()):
        graph = Graph(region.space.ring).where(region.conditions.equations)
        for f in (region.space.ring.one(), *region.conditions.nonzero()):
            graph = graph.where(nonzero=[f])
            if graph.dimension() < 0:
                return False
            if region.space.q and not graph.dimension():
                return any(rational_zeros(graph, region.conditions))
    return not region.is_empty()
