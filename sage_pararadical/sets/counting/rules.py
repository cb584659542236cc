"""Counting the points of a locus over ``F_q`` without visiting ``F_q^m``.

A count is first *planned*, by rules that take the problem apart, and the plan knows its cost. So
a count that would take too long is refused before it starts.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from math import gcd, prod
from typing import Any

from ...algebra.kernel.flat import size
from ...algebra.kernel.numbering import element
from ...algebra.kernel.sage_names import ZZ, Element, Polynomial, matrix
from ...algebra.numerals import rough
from ...routes import Route
from ..clauses import variables
from ..locus import Locus
from ..searching.rational import FEW_SLICES, points, populated
from .lines import count_by_roots
from .plans import Plan, together
from .shears import shear

# Solving a system on a slice costs about this many root counts, and planning one locus this many.
_STEPS_TO_SOLVE = 10
_STEPS_TO_PLAN = 200

# Conditions with more terms than this are too costly to intersect on the chance of a shorter plan.
_SPLIT_TERMS = 200  # the job of COUNT_BY_FACTORS
# A scaling is used if it leaves no more classes of values than this to count.
_MOST_CLASSES = 12  # the job of COUNT_BY_SCALING


def count(loci: Sequence[Locus], limit: int, planning: int = 10**6) -> Any:
    """Return the number of rational points, or refuse if that takes over ``limit`` root counts."""
    plan = planned(loci, limit, planning)
    if plan.steps > limit:
        raise NotImplementedError(
            f"counting this set takes about {rough(plan.steps)} steps, more than the limit of "
            f"{limit}, because too many parameters are tied together for a field of this size; "
            "fix a parameter, or pass a larger limit="
        )
    return plan.run()


def planned(loci: Sequence[Locus], limit: int, planning: int) -> Plan[Any]:
    """Plan to count the points of disjoint loci. A step is a count of the roots on one line.

    Planning may take as long as the larger of ``limit`` and ``planning`` root counts.
    """
    if not loci:
        return Plan(0, lambda: ZZ(0))
    ring = loci[0].ring
    q, parts = ring.base_ring().order(), [part for locus in loci for part in populated(locus)]
    plan = _sum(map(_Planner(q, 0).plan, parts))
    if plan.steps > min(limit, 10 * FEW_SLICES):
        tries = min(plan.steps, max(limit, planning)) // _STEPS_TO_PLAN
        plan = min(plan, _sum(map(_Planner(q, tries).plan, parts)), key=lambda p: p.steps)
    return Plan(int(plan.steps), lambda: ZZ(plan.run() * q ** ring.ngens()))


def _sum(plans: Iterable[Plan[Any]], weight: Any = 1) -> Plan[Any]:
    return together(plans, lambda shares: weight * sum(shares))


class _Planner:
    """The rules over a field of ``q`` elements. Those that may not pay get ``tries`` in all."""

    def __init__(self, q: Any, tries: int) -> None:
        self.q, self.tries = q, tries
        self._known: dict[Any, Plan[Any]] = {}

    def plan(self, locus: Locus | None) -> Plan[Any]:
        """Return a plan that finds the share of the points of the space that lie in ``locus``.

        A parameter in no condition does not change that share. A linear equation divides it by
        ``q``, since its leading parameter occurs in no other condition. Groups of conditions in
        disjoint parameters multiply their shares.
        """
        if locus is None:
            return _sum([])
        share = 1 / self.q ** (len(locus.equations) - len(locus.curved()))
        parts = map(self._connected, locus.without_linear_equations().independent_parts())
        return together(parts, lambda shares: share * prod(shares))

    def _connected(self, locus: Locus) -> Plan[Any]:
        key = locus.equations, frozenset(locus.clauses)
        if key not in self._known:
            plan = self._by_rules(locus)
            self._known[key] = Plan(plan.steps, cache(plan.run))
        return self._known[key]

    def _by_rules(self, locus: Locus) -> Plan[Any]:
        """Plan a count by the first rule that applies: none is needed for a single parameter."""
        polynomials = locus.conditions().polynomials()
        used = sorted(variables(polynomials), reverse=True)
        direct = self._directly(locus, used)
        if len(used) == 1:
            return direct
        is_quadric = not locus.clauses and [f.degree() for f in polynomials] == [2]
        if is_quadric and self.q % 2 and Route.COUNT_QUADRIC.chosen():
            return Plan(1, lambda: _share_of_zeros(polynomials[0]))
        is_slow = direct.steps > FEW_SLICES
        plan = Route.COUNT_BY_SHEAR.tried(self._by_shearing, locus, used, pays=is_slow)
        if plan is None and not (self.tries and is_slow and size(polynomials) <= _SPLIT_TERMS):
            return (
                Route.COUNT_BY_SCALING.tried(self._by_scaling, locus, polynomials)
                or Route.COUNT_BY_LINEARITY.tried(self._by_linearity, locus, used)
                or direct
            )
        if plan is None:
            self.tries -= 1
            plan = (
                Route.COUNT_BY_LINEARITY.tried(self._by_linearity, locus, used)
                or Route.COUNT_BY_FACTORS.tried(self._by_factors, locus)
                or Route.COUNT_BY_EXCLUSION.tried(self._by_exclusion, locus)
                or Route.COUNT_BY_SCALING.tried(self._by_scaling, locus, polynomials)
                or Route.COUNT_BY_LINEARITY.tried(self._by_linearity, locus, used, True)
            )
        return plan if plan and plan.steps < direct.steps else direct

    def _directly(self, locus: Locus, used: Sequence[Polynomial]) -> Plan[Any]:
        q, k = self.q, len(used)
        dimension = locus.dimension() - (locus.ring.ngens() - k)
        if dimension >= k - 1:
            return Plan(q ** (k - 1), lambda: count_by_roots(locus, used) / q**k)

        def run() -> Any:
            pinned = locus.restrict(u for u in locus.ring.gens() if u not in used)
            assert pinned is not None
            return sum(1 for _ in points(pinned)) / q**k

        return Plan(_STEPS_TO_SOLVE * q**dimension, run)

    def _by_shearing(self, locus: Locus, used: Sequence[Polynomial]) -> Plan[Any] | None:
        """Use a symmetry that moves ``u`` by multiples of ``h``. Long clauses go first."""
        if any(len(clause) > 1 for clause in locus.clauses) and len(used) > 2:
            return shear(locus, used) and self._by_exclusion(locus)
        if not (found := shear(locus, used)):
            return None
        u, h = found
        orbits = self.plan(locus.restrict([u], [[h]]))
        return _sum([_sum([orbits], self.q), self.plan(locus.restrict([h]))])

    def _by_factors(self, locus: Locus) -> Plan[Any] | None:
        parts = list(locus.parts())
        return None if parts == [locus] else _sum(map(self.plan, parts))

    def _by_exclusion(self, locus: Locus) -> Plan[Any] | None:
        """Count without the last clause, and take away the points at which it fails."""
        if not locus.clauses:
            return None
        *others, clause = sorted(locus.clauses, key=len)
        larger = locus.keeping(others)
        return _sum([self.plan(larger), _sum([self.plan(larger.restrict(clause))], -1)])

    def _by_scaling(self, locus: Locus, polynomials: Sequence[Polynomial]) -> Plan[Any] | None:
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
        if not options or min(options)[0] > _MOST_CLASSES:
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
    ) -> Plan[Any] | None:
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

    def _solved_for(self, locus: Locus, f: Polynomial, u: Polynomial) -> Plan[Any]:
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


def _share_of_zeros(f: Polynomial) -> Any:
    """Return the share of the space on which a quadric ``f`` vanishes, in a field of odd order.

    Each zero gives ``q - 1`` zeros of the homogeneous ``f``, whose others lie at infinity.
    """
    field, gens = f.base_ring(), f.variables()
    slopes = [f.derivative(u) for u in gens]
    linear = [g.constant_coefficient() for g in slopes]
    top = [[g.derivative(u).constant_coefficient() for u in gens] for g in slopes]
    whole = [*([*row, c] for row, c in zip(top, linear)), [*linear, 2 * f.constant_coefficient()]]
    q = field.order()
    return (q * _share(matrix(field, whole)) - _share(matrix(field, top))) / (q - 1)


def _share(form: Any) -> Any:
    """Return the share for a symmetric matrix, whose independent rows give a discriminant.

    A quadratic form of rank ``r`` vanishes at one point in ``q`` if ``r`` is odd. If it is even,
    the share is larger by ``± (q - 1) / q^(r/2 + 1)``, with the plus sign if ``(-1)^(r/2)`` times
    its discriminant is a square: that is a product of Gauss sums, once the form is diagonal.
    """
    q, pivots = form.base_ring().order(), list(form.pivots())
    half, is_odd = divmod(len(pivots), 2)
    if is_odd:
        return 1 / q
    sign = 1 if ((-1) ** half * form[pivots, pivots].determinant()).is_square() else -1
    return 1 / q + sign * (q - 1) / q ** (half + 1)
