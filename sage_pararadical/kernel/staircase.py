"""Staircases: monomial ideals, given by the exponent vectors of their minimal generators.

An ideal and the ideal of its leading monomials have the same dimension, and for a degree order
the same degree, so all of this is combinatorics.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from operator import le

Monomial = tuple[int, ...]
Staircase = tuple[Monomial, ...]


def divides(a: Monomial, b: Monomial) -> bool:
    """Return whether the monomial ``a`` divides ``b``."""
    return all(map(le, a, b))


def minimal(monomials: Iterable[Monomial]) -> Staircase:
    """Return the minimal generators of the ideal of ``monomials``, in a canonical order."""
    kept: list[Monomial] = []
    for monomial in sorted(set(monomials)):
        if not any(divides(k, monomial) for k in kept):
            kept.append(monomial)
    return tuple(kept)


def contains(larger: Staircase, smaller: Staircase) -> bool:
    """Return whether the ideal of ``larger`` contains that of ``smaller``."""
    return all(any(divides(a, b) for a in larger) for b in smaller)


def is_squarefree(staircase: Staircase) -> bool:
    """Return whether no exponent exceeds 1. Any ideal with such a staircase is radical.

    If ``f^k`` lies in the ideal and ``f`` is a non-zero normal form, then the staircase holds
    ``lm(f)^k`` and so ``lm(f)``, which is absurd.
    """
    return all(e <= 1 for monomial in staircase for e in monomial)


@lru_cache(maxsize=256)
def independent_sets(staircase: Staircase, n: int) -> tuple[tuple[int, ...], ...]:
    """Return the largest sets of the ``n`` variables in which no monomial of the ideal lies."""
    supports = [{i for i, e in enumerate(monomial) if e} for monomial in staircase]
    covers: set[frozenset[int]] = {frozenset()}
    while covers:
        missed = {c: next((s for s in supports if not s & c), None) for c in covers}
        complete = [c for c in covers if missed[c] is None]
        if complete:
            sets = (tuple(i for i in range(n) if i not in c) for c in complete)
            return tuple(sorted(sets, reverse=True))
        covers = {c | {i} for c in covers for i in missed[c] or ()}
    return ()


def dimension(staircase: Staircase, n: int) -> int:
    """Return the dimension in ``n`` variables; that of the unit ideal is -1."""
    sets = independent_sets(staircase, n)
    return len(sets[0]) if sets else -1


@lru_cache(maxsize=256)
def degree(staircase: Staircase, n: int) -> int:
    """Return the sum of the multiplicities of the components of top dimension."""
    return sum(
        _colength(minimal(tuple(e for i, e in enumerate(m) if i not in free) for m in staircase))
        for free in independent_sets(staircase, n)
    )


def _colength(staircase: Staircase) -> int:
    """Count the monomials outside an ideal of dimension at most zero, layer by layer."""
    if not staircase or not staircase[0]:
        return int(not staircase)
    heights = sorted({0, *(m[0] for m in staircase)})
    return sum(
        (high - low) * _colength(minimal(m[1:] for m in staircase if m[0] <= low))
        for low, high in zip(heights, heights[1:])
    )


@lru_cache(maxsize=256)
def is_unmixed(staircase: Staircase, n: int) -> bool:
    """Return whether all associated primes have the same dimension.

    Then the same holds for every ideal with this staircase: its part of lower dimension would
    degenerate to a part of lower dimension here.
    """
    top: Staircase = ((0,) * n,)
    for free in independent_sets(staircase, n):
        part = minimal(tuple(0 if i in free else e for i, e in enumerate(m)) for m in staircase)
        top = minimal(tuple(map(max, a, b)) for a in top for b in part)
    return top == staircase
