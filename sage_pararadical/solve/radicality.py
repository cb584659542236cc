"""Where the fibres of the input are not radical."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from ..algebra.inverses import Inverses, cancelled
from ..algebra.kernel.flat import graded
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.parametric_ring import ParametricRing, Shape
from ..cgs.cases import Case
from ..cgs.kapur_sun_wang import cgs_step
from ..cgs.linear import has_linear_route
from ..cgs.methods import cases_on
from ..cgs.splitting import rational_parts
from ..cgs.strata import Stratum
from ..running.answers import Answer
from ..sets.regions import Region
from ..sets.subsets import Subset, shorter
from .shapes import chosen, labelled


def non_radical_locus(answer: Answer) -> Subset:
    """Return where the fibre and its radical differ.

    One contains the other, so they are equal exactly when their staircases are. A linear ideal is
    prime or the unit ideal, and stays so when it is saturated or cut down.
    """
    if all(map(answer.source.is_linear, filter(None, answer.generators))):
        return Subset(answer.space, ())
    ring, inverses = answer.ring, Inverses(answer.ring, answer.nonzero, answer.hidden)
    shorter = [cancelled(f, filter(None, answer.nonzero)) for f in answer.generators]
    generators = list(map(answer.space.reduce, inverses.generators(shorter)))
    parts: list[tuple[Region, bool]] = []
    finite: dict[Region, Shape] = {}
    for case in answer.cases:
        region, shape = case.region, ring.shape(case.basis)
        if shape.dimension < 0:
            parts.append((region, False))
        elif shape.dimension > 0 or answer.hidden:
            verdicts = [
                (
                    part.region,
                    ring.staircase(inverses.eliminated(part.basis)) != ring.staircase(case.basis),
                )
                for part in cases_on(inverses.larger, region, generators)
            ]
            parts += labelled(region, verdicts)
        else:
            finite[region] = shape
    work = ring.with_order(graded(inverses.larger.n))
    return chosen(answer, [*parts, *_multiple_points(answer, work, generators, finite)])


def _multiple_points(
    answer: Answer,
    work: ParametricRing,
    generators: Sequence[Polynomial],
    finite: Mapping[Region, Shape],
) -> Iterator[tuple[Region, bool]]:
    """Split regions with finite fibres by whether the ideal has a higher degree than its radical.

    The degree of a finite ideal does not depend on the term order, so one CGS of the generators
    serves all regions. A region that is a single point is not worth a branch of that CGS, and has
    its own fibre computed.
    """
    points = [region for region in finite if region.is_point()]
    larger = [region for region in finite if region not in points]
    for layer, inside in _overlay(work, answer.domain, work.adopt(generators), larger):
        met = {point: point for point in points if layer.region.holds(point)}
        points = [point for point in points if point not in met]
        shape, parts = work.shape(layer.basis), {**inside, **met}
        radical = [part for region, part in parts.items() if finite[region] == shape]
        others = [part for part in parts.values() if part not in radical]
        if not answer.remainder and shape.dimension == 0:
            others = shorter(layer.region, others, radical)
        yield from ((part, False) for part in radical)
        yield from ((part, True) for part in others)
    for point in points:
        [case] = cases_on(work, point, generators)
        yield point, work.shape(case.basis) != finite[point]


def _overlay(
    ring: ParametricRing,
    domain: Subset,
    generators: Sequence[Polynomial],
    regions: Sequence[Region],
) -> Iterator[tuple[Case, dict[Region, Region]]]:
    """Yield cases that cover ``regions`` of ``domain``, each with the parts that those have in it.

    Their conditions may be too long to compute with. The CGS goes down only where it may meet a
    region, and takes no basis of a locus before that.
    """
    space = domain.space
    waiting = [(part, regions) for part in reversed(domain.inside)]
    while waiting:
        part, near = waiting.pop()
        near = [region for region in near if region.may_meet(part)]
        for locus in space.parts(part.locus) if near else ():
            stratum = Stratum(cgs_step, ring, space, locus, generators, floor=space.m)
            is_solved = has_linear_route(stratum)
            whole = cases_on(ring, Region(space, locus), generators) if is_solved else []
            for item in whole or rational_parts(stratum) or cgs_step(stratum):
                if isinstance(item, Case):
                    yield item, {r: c for r in near if (c := r.meet(item.region))}
                else:
                    rest = item if isinstance(item, Region) else Region(space, item.locus)
                    waiting.append((rest, near))
