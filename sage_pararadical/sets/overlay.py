"""A CGS laid over some regions, whose own conditions may be too long to compute with."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..algorithms.paper.algorithm_1_cgs import cgs_step
from ..algorithms.slices import rational_parts
from ..algorithms.strata import Case, Omitted, Stratum
from ..kernel.sage_names import Polynomial
from ..rings.parametric_ring import ParametricRing
from .regions import Region
from .subsets import Subset

Basis = Sequence[Polynomial]


class Layer(NamedTuple):
    """A segment of the CGS, with the ``parts``, perhaps empty, that some regions have in it."""

    region: Region
    basis: Basis
    parts: dict[Region, Region]


def overlay(
    ring: ParametricRing, domain: Subset, generators: Basis, regions: Sequence[Region]
) -> Iterator[Layer]:
    """Yield layers that cover ``regions``, which lie in ``domain``.

    The CGS goes down only where it may meet a region, and takes no basis of a locus before that.
    """
    space = domain.space
    waiting = [(part, regions) for part in reversed(domain.inside)]
    while waiting:
        part, near = waiting.pop()
        near = [region for region in near if region.may_meet(part)]
        for locus in space.parts(part.locus) if near else ():
            stratum = Stratum(cgs_step, ring, space, locus, generators, 0, space.m)
            for item in rational_parts(stratum) or cgs_step(stratum):
                if isinstance(item, Case):
                    case = Region.of_locus(space, item.locus)
                    yield Layer(case, item.basis, {r: c for r in near if (c := r.meet(case))})
                elif isinstance(item, Omitted):
                    waiting.append((Region(space, item.conditions, hard=True), near))
                else:
                    assert isinstance(item, Stratum)
                    waiting.append((Region.of_locus(space, item.locus), near))
