"""Counting the points at which a polynomial has some number of roots, by its tuples of roots.

**Theorem** (Newton's interpolation). Any function of the number ``c`` of roots is a combination of
the binomials ``C(c, j)``, and ``j! C(c, j)`` is the number of tuples of ``j`` distinct roots. Those
tuples, over all points, are the points of one locus, which often has a closed count.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Sequence
from functools import cache
from itertools import combinations
from math import comb, factorial, gcd
from typing import Any, NamedTuple

from ...algebra import kernel
from ...algebra.kernel.sage_names import QQ, Polynomial, Ring
from ...algebra.one_variable import coefficients, renamed
from ..clauses import Conditions
from ..locus import Locus
from . import rules
from .plans import Plan

# No tuples of more roots than this are counted.
MOST_ROOTS = 5


class Term(NamedTuple):
    """A ``weight`` for each value of the new variables ``roots`` at which ``conditions`` hold."""

    weight: Any
    conditions: Conditions = Conditions()
    roots: tuple[Polynomial, ...] = ()


def outcomes(g: Polynomial, x: Polynomial) -> list[int]:
    """Return how many roots ``g`` may have, where its leading coefficient is not 0.

    Those of a binomial are a coset of roots of unity, and those of ``x^p - x - c`` one of ``F_p``.
    """
    parts, field = coefficients(g, x), g.base_ring()
    n = max(parts)
    if parts.keys() <= {0, n}:
        return sorted({0, 1, gcd(n, int(field.order()) - 1)})
    is_trace = n == field.characteristic() and parts.keys() <= {0, 1, n} and parts[1] == -parts[n]
    return [0, n] if is_trace else list(range(n + 1))


def needed(g: Polynomial, x: Polynomial) -> int:
    """Return how many new variables :func:`indicator` takes."""
    return n if len(outcomes(g, x)) > (n := int(g.degree(x))) else 1


def indicator(
    g: Polynomial, x: Polynomial, counts: Container[int], new: Sequence[Polynomial]
) -> list[Term]:
    """Return terms that add up to 1 where the number of roots is in ``counts``, and else to 0.

    If ``new`` has as many variables as ``g`` has a degree, the terms serve for any part of the roots.
    """
    n, most = int(g.degree(x)), outcomes(g, x)[-1]
    if len(new) < n:
        base, last = int(0 in counts), coefficients(g, x).get(0, 0 * g)
        slope = QQ(int(most in counts) - base) / most
        found = [Term(base), Term(slope, Conditions([renamed(g, x, new[0])]), (new[0],))]
        if 1 in outcomes(g, x):
            found.append(Term(int(1 in counts) - base - slope, Conditions([last])))
        return [term for term in found if term.weight]
    found, equations = [], list[Polynomial]()
    for j in range(n + 1):
        if weight := sum((-1) ** (j - k) * comb(j, k) for k in range(j + 1) if k in counts):
            apart = ([u - v] for u, v in combinations(new[:j], 2))
            found.append(Term(QQ(weight) / factorial(j), Conditions(equations, apart), (*new[:j],)))
        if j < n:
            equations.append(renamed(g, x, new[j]))
            g = (g := g - equations[-1]) and kernel.divided(g, x - new[j])
    return found


class Sums:
    """Sums terms in ``ring`` over the points of ``m`` of its variables. Each locus is counted once."""

    def __init__(self, ring: Ring, m: int, limit: int) -> None:
        self._ring, self._m, self._limit = ring, m, limit
        self._plans: dict[Conditions, Plan[Any]] = {}

    def planned(self, terms: Iterable[Term]) -> Callable[[], Any]:
        """Plan a sum, and return the call that gives it."""
        own, q, unused = list(terms), self._ring.base_ring().order(), self._ring.ngens() - self._m
        for _, conditions, _ in own:
            if conditions not in self._plans:
                locus = Locus(self._ring).under(conditions)
                plan = rules.planned([locus] if locus else [], min(self._limit, 10**5), planning=0)
                self._plans[conditions] = Plan(plan.steps, cache(plan.run))
        return lambda: sum(w * self._plans[c].run() / q ** (unused - len(r)) for w, c, r in own)

    def steps(self) -> int:
        """Return the steps of all sums so far."""
        return sum(plan.steps for plan in self._plans.values())
