"""Constructible sets, each kept with its complement, and their Boolean operations."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from ..routes import Route
from .clauses import Conditions
from .levels import levels
from .locus import Locus
from .regions import UNSOLVED_TERMS, Region, common, without
from .shortening import shortened
from .spaces import Space
from .splicing import spliced

# Fewer pieces are worth conditions that are this many times longer.
_LENGTH_FACTOR = 4
# The complement of more long pieces than this has too many to be of use.
_FEW_PIECES = 3
# The closures of more pieces than this, on both sides, take long and are long.
_MANY_PIECES = 80  # the job of LEVELS


class Subset(NamedTuple):
    """The union of the disjoint regions ``inside``, which may have no points.

    Those of ``outside`` cover all other points of ``space``, if they are known.
    """

    space: Space
    inside: tuple[Region, ...]
    outside: tuple[Region, ...] | None = None

    def others(self) -> tuple[Region, ...]:
        """Return disjoint regions that cover the complement."""
        if self.outside is not None:
            return self.outside
        return tuple(without([Region(self.space, Conditions())], self.inside))

    def conditions(self) -> list[Conditions]:
        """Return the conditions of the regions inside."""
        return [region.conditions for region in self.inside]

    def loci(self) -> list[Locus]:
        """Return the loci of the regions inside, but for those that algebra shows to be empty."""
        return [region.locus for region in self.inside if region.locus]

    def is_within(self, other: Subset) -> bool:
        """Return whether ``other`` holds every point."""
        return all(part.is_empty() for part in self.parts_outside(other))

    def parts_outside(self, other: Subset) -> list[Region]:
        """Return disjoint regions for the points that ``other`` lacks."""
        same = other.conditions()
        left = [region for region in self.inside if region.conditions not in same]
        return without(left, other.inside) if other.outside is None else common(left, other.outside)

    def dimension(self) -> int:
        """Return the largest dimension of a region; -1 if there is no point."""
        return _dimension(self.inside)

    def shortened(self) -> Subset:
        """Return the same points, of the same dimension, in few and short pieces."""
        return _of_same_dimension(self.space, self.inside, self.outside)

    def complement(self) -> Subset:
        """Return the other points."""
        return joined(self.space, self.others(), self.inside)

    def intersection(self, other: Subset) -> Subset:
        """Return the common points."""
        inside = common(self.inside, other.inside)
        outside = [*self.others(), *self.parts_outside(other)] if len(inside) > 1 else None
        return _of_same_dimension(self.space, inside, outside)

    def difference(self, other: Subset) -> Subset:
        """Return the points outside ``other``."""
        inside = self.parts_outside(other)
        outside = [*self.others(), *common(self.inside, other.inside)] if len(inside) > 1 else None
        return _of_same_dimension(self.space, inside, outside)

    def union(self, other: Subset) -> Subset:
        """Return the points of either, with the larger of their dimensions."""
        is_at_risk = _may_change_dimension(self.space, [*self.inside, *other.inside])
        if is_at_risk and other.dimension() > self.dimension():
            return other.union(self)
        outside = Subset(self.space, self.others()).parts_outside(other)
        return _of_same_dimension(self.space, [*self.inside, *other.parts_outside(self)], outside)


def union_of(space: Space, regions: Sequence[Region]) -> Subset:
    """Return the union of regions that may overlap, with each as it is if it meets no other.

    One of the largest dimension is kept whole.
    """
    order = list(range(len(regions)))
    if len(regions) > 1 and _may_change_dimension(space, regions):
        order.sort(key=lambda i: -regions[i].dimension())
    parts: dict[int, list[Region]] = {}
    for i in order:
        parts[i] = without([regions[i]], chain(*parts.values()))
    return Subset(space, tuple(part for i in sorted(parts) for part in parts[i]))


def _dimension(regions: Iterable[Region]) -> int:
    return max(map(Region.dimension, regions), default=-1)


def _may_change_dimension(space: Space, regions: Iterable[Region]) -> bool:
    """Return whether the points of ``regions`` may get conditions of another dimension.

    Over ``GF(3)``, three lines are the plane, and the conic ``a^2 + b^2 = 0`` is the origin. Long
    conditions are not rewritten by their points.
    """
    return space.q is not None and _are_short(regions)


def _of_same_dimension(
    space: Space, inside: Sequence[Region], outside: Sequence[Region] | None
) -> Subset:
    """Return the regions ``inside`` as a set with few pieces, whose dimension is theirs.

    Over a finite field, conditions with the same rational points can differ in dimension. If
    joining by points changes it, the regions are joined over the closure; if that does too, they
    stay apart.
    """
    found = joined(space, inside, outside)
    if not _may_change_dimension(space, inside) or found.dimension() == _dimension(inside):
        return found
    closure, kept = space.closure(), tuple(r for r in inside if not r.is_empty())
    whole = union_of(closure, [Region(closure, r.conditions) for r in kept]).shortened()
    pieces = (Region(space, r.conditions) for r in whole.inside)
    found = Subset(space, tuple(r for r in pieces if not r.is_empty()))
    return found if found.dimension() == _dimension(kept) else Subset(space, kept)


def joined(
    space: Space, inside: Sequence[Region], outside: Sequence[Region] | None = None
) -> Subset:
    """Return disjoint regions as a set with few and short pieces.

    Long conditions are only spliced, or traded for the complement of a shorter ``outside``.
    """
    if outside is not None and not outside:
        return Subset(space, (Region(space, Conditions()),))
    ours = spliced(inside)
    if outside is not None and (len(ours) > 1 or any(map(Region.has_long_clause, ours))):
        theirs = spliced(outside)
        whole = Region(space, Conditions())
        ours, theirs = shorter(whole, ours, theirs), shorter(whole, theirs, ours)
    elif 1 < len(ours) <= _MANY_PIECES and _are_short(ours):
        theirs = list(Subset(space, tuple(ours)).others())
    else:
        return Subset(space, _tidy(ours))
    if len(ours) + len(theirs) <= _MANY_PIECES and _are_short([*ours, *theirs]):
        ours, theirs = ([r for r in side if not r.is_empty()] for side in (ours, theirs))
        found = Route.LEVELS.tried(
            levels, space, *([r.locus for r in side if r.locus] for side in (ours, theirs))
        )
        if found is not None:
            new, other = ([Region(space, locus) for locus in side] for side in found)
            ours, theirs = _better(ours, new), _better(theirs, other)
    if len(ours) <= 1:
        return Subset(space, _tidy(ours))
    return Subset(space, _tidy(ours), _tidy(theirs) if len(theirs) < len(ours) else tuple(theirs))


def _are_short(regions: Iterable[Region]) -> bool:
    return all(region.is_short() for region in regions)


def _size(regions: Iterable[Region]) -> int:
    return sum(1 + region.conditions.size() for region in regions)


def shorter(whole: Region, side: list[Region], opposite: list[Region]) -> list[Region]:
    """Return a long ``side``, or what its ``opposite`` leaves of ``whole`` if that is shorter."""
    if _are_short(side) or _size(opposite) >= _size(side) * min(len(side), 2):
        return side
    if not Route.OPPOSITE_SIDE.chosen(
        len(opposite) <= _FEW_PIECES or _size(opposite) <= UNSOLVED_TERMS // 2
    ):
        return side
    return min(side, spliced(without([whole], opposite)), key=_size)


def _better(old: list[Region], new: list[Region]) -> list[Region]:
    allowed = (
        max(_LENGTH_FACTOR * _size(old), UNSOLVED_TERMS) if len(new) < len(old) else _size(old)
    )
    return new if len(new) <= len(old) and _size(new) <= allowed else old


def _tidy(regions: Iterable[Region]) -> tuple[Region, ...]:
    """Shorten the short conditions, and drop those of them that have no point."""
    return tuple(
        shortened(region) if region.is_short() else region
        for region in regions
        if not (region.is_short() and region.is_empty())
    )
