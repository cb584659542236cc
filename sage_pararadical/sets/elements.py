"""The points of a constructible set: whether there are any, which, and how many."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain
from random import Random
from typing import Any

from ..routes import Route
from .clauses import Point, are_costly
from .counting import rules
from .regions import Region
from .subsets import Subset

# A count is quick if its steps times the terms of its conditions, at least a few, stay below this.
_QUICK_TERM_STEPS = 4 * 10**6
_FEW_TERMS = 40


def is_empty(subset: Subset) -> bool:
    """Return whether there is no point. A region that is known to have one spares all proofs."""
    return all(r.witness is None for r in subset.inside) and all(
        map(Region.is_empty, subset.inside)
    )


def some_point(subset: Subset) -> Point | None:
    """Return the same point on every run, if there is one."""
    return next((point for r in subset.inside for point in r.sample(Random(0))), None)


def points(subset: Subset) -> Iterator[Point]:
    """Yield each point once."""
    return chain.from_iterable(subset.space.points(r.locus) for r in subset.inside if r.locus)


def count(subset: Subset, limit: int) -> Any:
    """Return the number of points, through the complement if that is the easier to count."""
    space = subset.space
    try:
        return space.count(subset.loci(), limit)
    except NotImplementedError:
        if space.q and subset.outside is not None and Route.COUNT_COMPLEMENT.chosen():
            with suppress(NotImplementedError):
                return space.q**space.m - space.count(Subset(space, subset.outside).loci(), limit)
        raise


def quick_counts(parts: Sequence[Subset], whole: Subset | None) -> list[int | None]:
    """Return those numbers of points over a finite field that take little work.

    If ``parts`` partition ``whole``, one of the numbers follows from the others.
    """
    total = None if whole is None else _quick_count(whole)
    counts = list(map(_quick_count, parts[1:]))
    if parts:
        counts.insert(0, _quick_count(parts[0]) if total is None or None in counts else None)
    if total is not None and counts.count(None) == 1:
        counts[counts.index(None)] = total - sum(filter(None, counts))
    return counts


def _quick_count(subset: Subset) -> int | None:
    """Count if the loci and the plan are cheap. In a small space, one equation may be long."""
    space, regions = subset.space, subset.inside
    is_small = space.m <= 2 or (space.q or 0) ** space.m <= _QUICK_TERM_STEPS // _FEW_TERMS
    is_cheap = all(
        r.is_short() or (is_small and not are_costly(r.conditions.equations)) for r in regions
    )
    if space.q and is_cheap:
        terms = max((region.conditions.size() for region in regions), default=0)
        with suppress(NotImplementedError):
            limit = _QUICK_TERM_STEPS // max(terms, _FEW_TERMS)
            return int(rules.count(subset.loci(), limit, planning=0))
    return None
