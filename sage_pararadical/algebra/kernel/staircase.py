"""Staircases: monomial ideals, given by the exponent vectors of their minimal generators.

An ideal and the ideal of its leading monomials have the same dimension, and for a degree order
the same degree, so all of this is combinatorics.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import lru_cache
from itertools import islice
from math import prod
from operator import le, sub

from .groups import disjoint_groups
from .pivoting import MonomialIdeal, Pivoting, sparse

Monomial = tuple[int, ...]
Staircase = tuple[Monomial, ...]

# There can be exponentially many independent sets. Up to this many, or monomials, are listed.
_LISTED_ITEMS = 64  # the job of DISJOINT_GROUPS


def support(monomial: Iterable[int]) -> list[int]:
    """Return the positions of the variables that occur."""
    return [i for i, e in enumerate(monomial) if e]


def divides(a: Monomial, b: Monomial) -> bool:
    """Return whether the monomial ``a`` divides ``b``."""
    return all(map(le, a, b))


def quotient(a: Monomial, b: Monomial) -> Monomial:
    """Return ``a / b``, which has a negative exponent unless ``b`` divides ``a``."""
    return tuple(map(sub, a, b))


def variables(n: int) -> list[Monomial]:
    """Return the ``n`` variables."""
    return [tuple(int(i == j) for j in range(n)) for i in range(n)]


def corners(standard: Collection[Monomial], n: int) -> Staircase:
    """Return the staircase that has these standard monomials."""
    inside = set(standard)
    border = {(*s[:i], s[i] + 1, *s[i + 1 :]) for s in inside for i in range(n)} or {(0,) * n}
    return tuple(
        c
        for c in sorted(border - inside)
        if all((*c[:i], c[i] - 1, *c[i + 1 :]) in inside for i in support(c))
    )


def standard_monomials(staircase: Staircase) -> list[Monomial]:
    """Return the monomials outside the ideal of a staircase of dimension 0."""
    n = len(staircase[0])
    found = [(0,) * n]
    for s in found:
        for i in range(max(support(s), default=0), n):
            multiple = (*s[:i], s[i] + 1, *s[i + 1 :])
            if not any(divides(c, multiple) for c in staircase):
                found.append(multiple)
    return found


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


def _supports(staircase: Staircase) -> MonomialIdeal:
    return sparse(minimal(tuple(min(e, 1) for e in monomial) for monomial in staircase))


@lru_cache(maxsize=256)
def dimension(staircase: Staircase, n: int) -> int:
    """Return the dimension in ``n`` variables; that of the unit ideal is -1."""
    if sum(max(m) == sum(m) > 0 for m in staircase) == n:
        return 0
    return int(max(n - Pivoting().top(_supports(staircase))[0], -1))


@lru_cache(maxsize=256)
def degree(staircase: Staircase) -> int:
    """Return the sum of the multiplicities of the components of top dimension."""
    powers = [max(m) for m in staircase if max(m) == sum(m) > 0]
    if staircase and len(powers) == len(staircase[0]) and prod(powers) <= _LISTED_ITEMS:
        return len(standard_monomials(staircase))
    return Pivoting().top(sparse(staircase))[1]


@lru_cache(maxsize=256)
def independent_set(staircase: Staircase, n: int) -> tuple[int, ...]:
    """Return a largest set of the ``n`` variables in which no monomial of the proper ideal lies."""
    return next(Pivoting().independent_sets(_supports(staircase), n))


@lru_cache(maxsize=256)
def few_independent_sets(staircase: Staircase, n: int) -> tuple[tuple[int, ...], ...] | None:
    """Return all the largest independent sets, or ``None`` if they are many."""
    sets = tuple(islice(Pivoting().independent_sets(_supports(staircase), n), _LISTED_ITEMS + 1))
    return sets if len(sets) <= _LISTED_ITEMS else None


@lru_cache(maxsize=256)
def is_plainly_unmixed(staircase: Staircase, n: int) -> bool:
    """Return ``True`` only if all associated primes have the same dimension.

    Then the same holds for every ideal with this staircase: its part of lower dimension would
    degenerate to a part of lower dimension here. A sum of ideals in disjoint variables is unmixed
    if each is. One with many components is not examined.
    """
    for group in disjoint_groups(staircase, support):
        if len(group) > 1:
            top: Staircase = ((0,) * n,)
            for free in few_independent_sets(tuple(group), n) or ():
                part = minimal(tuple(0 if i in free else e for i, e in enumerate(m)) for m in group)
                top = minimal(tuple(map(max, a, b)) for a in top for b in part)
            if top != tuple(group):
                return False
    return True
