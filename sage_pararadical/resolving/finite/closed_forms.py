"""The number of points of some pieces, from the tuples of roots of their tallies."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from ...algebra.kernel.sage_names import Polynomial
from ...algebra.one_variable import renamed
from ...sets.counting import moments
from ..pieces import ROOTS, Piece, Tally
from .ground import Ground


def summed(ground: Ground, parts: Sequence[Piece], limit: int) -> Any:
    """Count disjoint pieces; ``None`` if that takes more than ``limit`` counts of roots."""
    if (roots := max(map(_roots, parts), default=0)) > moments.MOST_ROOTS:
        return None
    own = ground.over_field().resized(ground.ring.ngens() + roots)
    new, sums = own.ring.gens()[ground.ring.ngens() :], moments.Sums(own.ring, own.free, limit)
    total = sums.planned(term for part in parts for term in _terms(part.map(own.adopt), new))
    return total() if sums.steps() <= limit else None


def _needed(tally: Tally) -> int:
    return tally.degree() if tally.kind == ROOTS else 1


def _roots(piece: Piece) -> int:
    """Return how many new variables the terms of a piece take."""
    return sum(_needed(t) * (1 + _roots(t.inner or Piece())) for t in piece.tallies)


def _terms(piece: Piece, new: Sequence[Polynomial]) -> Iterator[moments.Term]:
    """Yield terms that add up to 1 on the piece, and to 0 elsewhere."""
    if not piece.tallies:
        yield moments.Term(1, piece.conditions)
        return
    tally, *others = piece.tallies
    is_guarded = any(h in tally.guard() for h in piece.conditions.nonzero())
    conditions = piece.conditions if is_guarded else piece.conditions & tally.guarded()
    x, rest = tally.variable, Piece(conditions, tuple(others))
    for term in moments.indicator(tally.equation, x, tally.counts, new[: _needed(tally)]):
        own = rest & Piece(term.conditions)
        for root in term.roots:
            own &= (tally.inner or Piece()).map(partial(renamed, x=x, y=root))
        for more in _terms(own, new[_needed(tally) :]):
            yield moments.Term(term.weight * more.weight, more.conditions, term.roots + more.roots)
