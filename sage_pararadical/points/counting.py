"""Counting the points of a locus over ``F_q`` without walking ``F_q^m``.

A count is first *planned*, by rules that take the problem apart, and the plan knows its cost. So
a count that would take too long is refused before it starts.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from math import gcd, prod
from typing import Any, NamedTuple

from ..kernel.flat import size
from ..kernel.sage_names import ZZ, Element, Polynomial, matrix
from ..loci.clauses import variables
from ..loci.locus import Locus
from ..rings.fields import element
from ..rings.numerals import rough
from .quadrics import share_of_zeros
from .rational import points
from .shears import shear
from .walking import SHORT_WALK, count_by_roots, populated

# Solving a system on a slice costs about this many root counts, and planning one locus this many.
_SOLVING = 10
_PLANNING = 200

# Conditions with more terms than this are too costly to intersect on the chance of a shorter plan.
_LONG = 200


class _Plan(NamedTuple):
    """A count in waiting: ``run()`` gives the share of ``F_q^m`` that the locus takes up."""

    work: int
    run: Callable[[], Any]


def count(loci: Sequence[Locus], limit: int, patience: int = 10**6) -> Any:
    """Return the number of rational points, or refuse if that takes over ``limit`` root counts."""
    work, run = planned(loci, limit, patience)
    if work > limit:
        raise NotImplementedError(
            f"counting this set takes about {rough(work)} steps, more than the limit of {limit}, "
            "because too many parameters are tied together for a field of this size; "
            "fix a parameter, or pass a larger limit="
        )
    return run()


def planned(loci: Sequence[Locus], limit: int, patience: int) -> tuple[int, Callable[[], Any]]:
    """Return how many root counts disjoint loci need, and the call that counts their points.

    Planning may take as long as the larger of ``limit`` and ``patience`` root counts.
    """
    if not loci:
        return 0, lambda: ZZ(0)
    ring = loci[0].ring
    q, parts = ring.base_ring().order(), [part for locus in loci for part in populated(locus)]
    plan = _sum(map(_Planner(q, 0).plan, parts))
    if plan.work > min(limit, 10 * SHORT_WALK):
        tries = min(plan.work, max(limit, patience)) // _PLANNING
        plan = min(plan, _sum(map(_Planner(q, tries).plan, parts)), key=lambda p: p.work)
    return int(plan.work), lambda: ZZ(plan.run() * q ** ring.ngens())


def _sum(plans: Iterable[_Plan], weight: Any = 1) -> _Plan:
    parts = list(plans)
    return _Plan(sum(p.work for p in parts), lambda: weight * sum(p.run() for p in parts))


class _Planner:
    """The rules over a field of ``q`` elements. Those that may not pay get ``tries`` in all."""

    def __init__(self, q: Any, tries: int) -> None:
        self.q, self.tries = q, tries
        self._known: dict[Any, _Plan] = {}

    def plan(self, locus: Locus | None) -> _Plan:
        """Plan the share of the space; parameters that no condition mentions do not change it.

        A linear equation fixes a parameter that occurs nowhere else, and keeps a point in ``q``.
        """
        if locus is None:
            return _sum([])
        share = 1 / self.q ** (len(locus.equations) - len(locus.curved()))
        parts = list(map(self._connected, locus.without_linear_equations().independent_parts()))
        return _Plan(sum(p.work for p in parts), lambda: share * prod(p.run() for p in parts))

    def _connected(self, locus: Locus) -> _Plan:
        key = locus.equations, frozenset(locus.clauses)
        if key not in self._known:
            work, run = self._by_rules(locus)
            self._known[key] = _Plan(work, cache(run))
        return self._known[key]

    def _by_rules(self, locus: Locus) -> _Plan:
        """Plan a count by the first rule that applies: none is needed for a single parameter."""
        polynomials = locus.conditions().polynomials()
        used = sorted(variables(polynomials), reverse=True)
        walk = self._by_walking(locus, used)
        if len(used) == 1:
            return walk
        if self.q % 2 and not locus.clauses and [f.degree() for f in polynomials] == [2]:
            return _Plan(1, lambda: share_of_zeros(polynomials[0]))
        if walk.work > SHORT_WALK and (plan := self._by_shearing(locus, used)):
            return plan if plan.work < walk.work else walk
        if self.tries and walk.work > SHORT_WALK and size(polynomials) <= _LONG:
            self.tries -= 1
            plan = (
                self._by_linearity(locus, used)
                or self._by_factors(locus)
                or self._by_exclusion(locus)
                or self._by_scaling(locus, polynomials)
                or self._by_linearity(locus, used, substituting=True)
            )
            return plan if plan and plan.work < walk.work else walk
        return self._by_scaling(locus, polynomials) or self._by_linearity(locus, used) or walk

    def _by_walking(self, locus: Locus, used: Sequence[Polynomial]) -> _Plan:
        q, k = self.q, len(used)
        dimension = locus.dimension() - (locus.ring.ngens() - k)
        if dimension >= k - 1:
            return _Plan(q ** (k - 1), lambda: count_by_roots(locus, used) / q**k)

        def run() -> Any:
            pinned = locus.restrict(u for u in locus.ring.gens() if u not in used)
            assert pinned is not None
            return sum(1 for _ in points(pinned)) / q**k

        return _Plan(_SOLVING * q**dimension, run)

    def _by_shearing(self, locus: Locus, used: Sequence[Polynomial]) -> _Plan | None:
        """Use a symmetry that moves ``u`` by multiples of ``h``. Long clauses go first."""
        if any(len(clause) > 1 for clause in locus.clauses) and len(used) > 2:
            return shear(locus, used) and self._by_exclusion(locus)
        if not (found := shear(locus, used)):
            return None
        u, h = found
        orbits = self.plan(locus.restrict([u], [[h]]))
        return _sum([_sum([orbits], self.q), self.plan(locus.restrict([h]))])

    def _by_factors(self, locus: Locus) -> _Plan | None:
        parts = list(locus.parts())
        return None if parts == [locus] else _sum(map(self.plan, parts))

    def _by_exclusion(self, locus: Locus) -> _Plan | None:
        """Count without the last clause, and take away the points at which it fails."""
        if not locus.clauses:
            return None
        *others, clause = sorted(locus.clauses, key=len)
        larger = locus.keeping(others)
        return _sum([self.plan(larger), _sum([self.plan(larger.restrict(clause))], -1)])

    def _by_scaling(self, locus: Locus, polynomials: Sequence[Polynomial]) -> _Plan | None:
        """Use weights for which every polynomial is homogeneous.

        Scaling by ``t`` multiplies a parameter ``u`` of weight ``w`` by ``t^w`` and keeps the
        locus. So the number of points with ``u = c`` depends only on ``c`` modulo ``w``-th powers.
        """
        ring, q = locus.ring, self.q
        exponents = [f.exponents(as_ETuples=False) for f in polynomials]
        differences = [[i - j for i, j in zip(e, es[0])] for es in exponents for e in es]
        used = variables(polynomials)
        options = [
            (gcd(int(w), int(q - 1)), i)
            for weights in matrix(ZZ, differences).right_kernel_matrix(algorithm="pari")
            for i, w in enumerate(weights)
            if w and ring.gen(i) in used
        ]
        if not options or min(options)[0] > 12:
            return None
        classes, i = min(options)
        u, field = ring.gen(i), ring.base_ring()
        values: dict[Element, Element] = {}
        for k in range(q - 1, 0, -1):
            values.setdefault(element(field, k) ** ((q - 1) // classes), element(field, k))
            if len(values) == classes:
                break
        slices = (self.plan(locus.restrict([u - c])) for c in values.values())
        return _sum([self.plan(locus.restrict([u])), _sum(slices, (q - 1) // classes)])

    def _by_linearity(
        self, locus: Locus, used: Sequence[Polynomial], substituting: bool = False
    ) -> _Plan | None:
        """Use a condition ``A u + B``. Where ``A`` is not zero, one ``u`` in ``q`` makes it vanish.

        No other polynomial may hold ``u``, unless we are ``substituting`` from an equation. Then
        the lowest ``A`` is best: a constant one leaves the locus as smooth as it was.
        """
        conditions = [*((f,) for f in locus.equations), *locus.clauses]
        options = []
        for u in used:
            mentions = [f for condition in conditions for f in condition if f.degree(u) > 0]
            if len(mentions) == 1 and (mentions[0],) in conditions and mentions[0].degree(u) == 1:
                return self._solved_for(locus, mentions[0], u)
            options += [(f, u) for f in locus.equations if substituting and f.degree(u) == 1]
        if not options:
            return None
        f, u = min(options, key=lambda o: (o[0].derivative(o[1]).degree(), size(o[:1])))
        return self._solved_for(locus, f, u)

    def _solved_for(self, locus: Locus, f: Polynomial, u: Polynomial) -> _Plan:
        a, b = f.derivative(u), f - u * f.derivative(u)
        equations = [g for g in locus.equations if g != f]
        clauses = [clause for clause in locus.clauses if clause != (f,)]

        def at_root(g: Polynomial) -> Polynomial:
            d = g.degree(u)
            return sum(g.coefficient({u: k}) * (-b) ** k * a ** (d - k) for k in range(d + 1))

        whole = Locus(locus.ring)
        solvable = self.plan(
            whole.restrict(
                map(at_root, equations), [*(list(map(at_root, c)) for c in clauses), [a]]
            )
        )
        if f in locus.equations:
            rest = whole.restrict([*equations, a, b], clauses)
            return _sum([_sum([solvable], 1 / self.q), self.plan(rest)])
        rest = whole.restrict([*equations, a], [*clauses, [b]])
        return _sum([_sum([solvable], 1 - 1 / self.q), self.plan(rest)])
