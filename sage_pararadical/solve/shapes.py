"""The sets on which the fibres have a given dimension and degree."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator
from typing import TypeVar

from ..algebra.kernel import staircase
from ..algebra.kernel.flat import graded
from ..algebra.parametric_ring import ParametricRing, Shape
from ..cgs.cases import Case
from ..cgs.methods import cases_on
from ..running.answers import Answer
from ..sets.regions import Region
from ..sets.subsets import Subset, joined

T = TypeVar("T")


def labelled(region: Region, parts: list[tuple[Region, T]]) -> list[tuple[Region, T]]:
    """Return the labelled parts of a region, or the region itself if they have one label."""
    labels = {label for _, label in parts}
    return [(region, labels.pop())] if len(labels) == 1 else parts


def shapes(ring: ParametricRing, case: Case) -> list[tuple[Region, Shape]]:
    """Split a segment by the shape of its fibres. The leads tell for finite or linear ones."""
    shape = ring.shape(case.basis)
    work = ring.with_order(graded(ring.n))
    if ring is work or shape.dimension <= 0 or all(map(ring.is_linear, case.basis)):
        return [(case.region, shape)]
    parts = cases_on(work, case.region, case.basis)
    return labelled(case.region, [(part.region, work.shape(part.basis)) for part in parts])


def chosen(answer: Answer, parts: Iterable[tuple[Region, bool]]) -> Subset:
    """Return the union of the marked ones among ``parts``, which partition the segments."""
    sides: tuple[list[Region], list[Region]] = [], []
    for region, is_inside in parts:
        sides[is_inside].append(region)
    outside, inside = sides
    is_segment = len(inside) == 1 and inside[0] in answer.regions()
    if is_segment and not inside[0].has_long_clause():
        return Subset(answer.space, tuple(inside))
    outside += [*answer.remainder, *answer.domain.others()]
    return joined(answer.space, inside, outside)


def where(
    answer: Answer, dimensions: Container[int], degrees: Container[int] | None = None
) -> Subset:
    """Return where the fibres have one of these each. Only a degree can make a segment split."""

    ring = answer.ring

    def parts(case: Case) -> Iterator[tuple[Region, bool]]:
        dimension = staircase.dimension(ring.staircase(case.basis), ring.n)
        fits = dimension in dimensions
        if degrees is None or not fits:
            yield case.region, fits
        else:
            yield from ((region, shape.degree in degrees) for region, shape in shapes(ring, case))

    return chosen(answer, (part for case in answer.cases for part in parts(case)))


def left_out(answer: Answer) -> Subset:
    """Return the remainder. Its regions are not joined, since that is the work that was spared."""
    if len(answer.remainder) <= 1:
        return Subset(answer.space, answer.remainder)
    outside = (*answer.regions(), *answer.domain.others())
    return Subset(answer.space, answer.remainder, outside)
