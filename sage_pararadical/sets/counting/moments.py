"""Counting the points at which a polynomial has some number of roots, by its tuples of roots.

**Theorem** (Newton's interpolation). Any function of the number ``c`` of roots is a combination of
the binomials ``C(c, j)``, and ``j! C(c, j)`` is the number of tuples of ``j`` distinct roots. Those
tuples, over all points, are the points of one locus, which often has a closed count.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Sequence
from functools import cache, partial
from itertools import combinations
from math import comb, factorial, gcd
from typing import Any, NamedTuple

from ...algebra import kernel
from ...algebra.kernel.sage_names import QQ, Polynomial, Ring
from ...algebra.one_variable import coefficients, leading, renamed, tail
from ..clauses import Conditions, variables
from ..locus import Locus
from . import rules
from .plans import Plan

# No tuples of more roots than this are counted.
MOST_ROOTS = 4
# Planning one locus takes about as long as so many steps, at most.
_PLANNED_STEPS = 10**4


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
    return n if (n := int(g.degree(x))) > 0 and len(outcomes(g, x)) > n else 1


def indicator(
    g: Polynomial, x: Polynomial, counts: Container[int], new: Sequence[Polynomial]
) -> list[Term]:
    """Return terms that add up to 1 where the number of roots is in ``counts``, and else to 0.

    With as many ``new`` variables as the degree, the terms serve for any part of the roots.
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


def indicators(g: Polynomial, x: Polynomial, new: Sequence[Polynomial]) -> dict[int, list[Term]]:
    """Return the terms for each number of roots, where ``g`` is 0 or keeps its degree."""
    if g.degree(x) < 1:
        return {0 if g else int(g.base_ring().order()): [Term(1)]}
    return {k: indicator(g, x, {k}, new[: needed(g, x)]) for k in outcomes(g, x)}


def by_degree(g: Polynomial, x: Polynomial) -> list[tuple[Conditions, Polynomial]]:
    """Return where ``g`` has each degree in ``x``, with what is left of it there. The last is 0."""
    found, known = [], Conditions()
    for lead in coefficients(g, x).values():
        found.append((known.where(nonzero=[lead]), g))
        known, g = known.where([lead]), tail(g, x)
    return [*found, (known, g)]


def _without_values(conditions: Conditions) -> Conditions:
    """Drop each equation that is the value of a variable which no other condition holds."""
    equations = list(conditions.equations)
    for f in conditions.equations:
        others = variables(
            Conditions((g for g in equations if g is not f), conditions.clauses).polynomials()
        )
        own = (u for u in f.variables() if u not in others and f.degree(u) == 1)
        if any(leading(f, u).is_constant() for u in own) and equations.count(f) == 1:
            equations.remove(f)
    kept = Conditions(equations, conditions.clauses)
    return kept if kept == conditions else _without_values(kept)


def _times(share: Any, plan: Plan[Any]) -> Any:
    return share * plan.run()


class Sums:
    """Sums terms in ``ring`` over the points of ``m`` variables. Each locus is counted once."""

    def __init__(self, ring: Ring, m: int, limit: int) -> None:
        self._ring, self._m, self._limit = ring, m, limit
        self._plans: dict[Conditions, Plan[Any]] = {}

    def planned(self, terms: Iterable[Term]) -> Callable[[], Any]:
        """Plan a sum, and return the call that gives it. Past the limit, planning stops."""
        own, q, unused = list(terms), self._ring.base_ring().order(), self._ring.ngens() - self._m
        for _, conditions, _ in own:
            if conditions not in self._plans and self.steps() <= self._limit:
                rest = _without_values(conditions)
                share, locus = (
                    q ** (len(rest.equations) - len(conditions.equations)),
                    Locus(self._ring).under(rest),
                )
                plan = rules.planned(
                    [locus] if locus else [], min(self._limit, _PLANNED_STEPS), planning=0
                )
                self._plans[conditions] = Plan(plan.steps, cache(partial(_times, share, plan)))
        return lambda: sum(w * self._plans[c].run() / q ** (unused - len(r)) for w, c, r in own)

    def steps(self) -> int:
        """Return the steps of all sums so far."""
        return sum(plan.steps for plan in self._plans.values())
