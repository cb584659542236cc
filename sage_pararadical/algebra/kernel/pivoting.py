"""The codimension and degree of a monomial ideal, without listing its components.

For a power ``m`` of a variable, ``0 -> R/(I : m) -> R/I -> R/(I + m) -> 0`` is exact. So ``I`` has
the lesser of the two codimensions, and the sum of the degrees that go with it. Over generators in
disjoint variables, codimensions add and degrees multiply.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from math import inf, prod
from statistics import median_low

from .groups import disjoint_groups

# A monomial as pairs of position and exponent, and an ideal as its minimal generators.
Sparse = tuple[tuple[int, int], ...]
MonomialIdeal = frozenset[Sparse]


def sparse(monomials: Iterable[Iterable[int]]) -> MonomialIdeal:
    """Return minimal generators, given by their exponent vectors, in the form used here."""
    return frozenset(tuple((i, e) for i, e in enumerate(m) if e) for m in monomials)


def _outside(ideal: MonomialIdeal, i: int, e: int) -> MonomialIdeal:
    """Return the generators that ``x_i^e`` does not divide."""
    return frozenset(m for m in ideal if dict(m).get(i, 0) < e)


def _colon(ideal: MonomialIdeal, i: int, e: int) -> MonomialIdeal:
    """Return ``ideal : x_i^e``. Only a generator that has changed can divide another."""
    kept = _outside(ideal, i, 1)
    changed = {
        tuple((j, k - e if j == i else k) for j, k in m if j != i or k > e) for m in ideal - kept
    }

    def is_minimal(m: Sparse) -> bool:
        powers = dict(m)
        return not any(d != m and all(powers.get(j, 0) >= k for j, k in d) for d in changed)

    return frozenset(filter(is_minimal, kept | changed))


class Pivoting:
    """One computation, which remembers the ideals that it has met."""

    def __init__(self) -> None:
        self._known: dict[MonomialIdeal, tuple[float, int]] = {}

    def top(self, ideal: MonomialIdeal) -> tuple[float, int]:
        """Return the codimension and the degree; infinity and 0 for the unit ideal."""
        if () in ideal:
            return inf, 0
        if len(ideal) <= 1:
            return len(ideal), prod(sum(e for _, e in m) for m in ideal)
        if ideal not in self._known:
            groups = disjoint_groups(ideal, dict)
            if len(groups) > 1:
                tops = [self.top(frozenset(group)) for group in groups]
                self._known[ideal] = sum(c for c, _ in tops), prod(d for _, d in tops)
            else:
                i, e = _pivot(ideal)
                tops = [
                    self.top(_colon(ideal, i, e)),
                    self.top(_outside(ideal, i, e) | {((i, e),)}),
                ]
                least = min(c for c, _ in tops)
                self._known[ideal] = least, sum(d for c, d in tops if c == least)
        return self._known[ideal]

    def independent_sets(self, ideal: MonomialIdeal, n: int) -> Iterator[tuple[int, ...]]:
        """Yield the largest independent sets of a squarefree ideal, late variables first.

        Each variable in turn is taken out or left in, but only where the codimension allows it.
        """
        waiting: list[tuple[int, MonomialIdeal, tuple[int, ...]]] = [(0, ideal, ())]
        while waiting and () not in ideal:
            i, rest, free = waiting.pop()
            if not rest:
                yield (*free, *range(i, n))
                continue
            codimension = self.top(rest)[0]
            left_in, taken_out = _colon(rest, i, 1), _outside(rest, i, 1)
            if self.top(left_in)[0] == codimension:
                waiting.append((i + 1, left_in, (*free, i)))
            if self.top(taken_out)[0] < codimension:
                waiting.append((i + 1, taken_out, free))


def _pivot(ideal: MonomialIdeal) -> tuple[int, int]:
    """Return a power of the commonest variable; of several the middle one, which halves a chain."""
    counts = Counter(i for m in ideal for i, _ in m)
    most = max(counts.values())
    i = median_low(i for i, count in counts.items() if count == most)
    return i, median_low(e for m in ideal if len(m) > 1 for j, e in m if j == i)
