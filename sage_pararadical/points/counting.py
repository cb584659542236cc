"""Counting the points of a locus over ``F_q`` without walking ``F_q^m``.

A count is first *planned*, by rules that take the problem apart, and the plan knows its cost. So
a count that would take too long is refused before it starts.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from math import gcd, prod
from random import Random
from typing import Any, NamedTuple

from ..kernel.flat import terms
from ..kernel.sage_names import ZZ, Element, Polynomial, PolynomialRing, matrix
from ..loci.clauses import variables
from ..loci.locus import Locus
from ..rings.fields import element, tuples
from .barren import smaller_cover
from .rational import has_point, points, seems_barren

# Solving a system on a slice costs about this many root counts.
_SOLVING = 10

# Walking this many slices is quicker than a thorough search for barren components.
_SHORT_WALK = 3000


class _Plan(NamedTuple):
    """A count in waiting: ``run()`` gives the share of ``F_q^m`` that the locus takes up."""

    work: int
    run: Callable[[], Any]


def count(locus: Locus, limit: int) -> Any:
    """Return the number of rational points, or refuse if that takes over ``limit`` root counts."""
    plan = _sum(map(_plan, populated(locus)))
    if plan.work > limit:
        raise NotImplementedError(
            f"counting this set takes about {plan.work} steps, more than the limit of {limit}, "
            "because too many parameters are tied together for a field of this size; "
            "fix a parameter, or pass a larger limit="
        )
    return ZZ(plan.run() * locus.ring.base_ring().order() ** locus.ring.ngens())


def populated(locus: Locus) -> list[Locus]:
    """Return disjoint non-empty loci with the same points, without barren components found."""
    waiting, done = [locus], []
    while waiting:
        part = waiting.pop()
        if has_point(part):
            large = part.ring.base_ring().order() ** part.dimension() > _SHORT_WALK
            cover = smaller_cover(part, Random(0) if large and seems_barren(part) else None)
            if cover is None:
                done.append(part)
            else:
                waiting += reversed(cover)
    return done


def _sum(plans: Iterable[_Plan], weight: Any = 1) -> _Plan:
    parts = list(plans)
    return _Plan(sum(p.work for p in parts), lambda: weight * sum(p.run() for p in parts))


def _plan(locus: Locus | None) -> _Plan:
    """Plan the share of the space; parameters that no condition mentions do not change it.

    A linear equation fixes a parameter that occurs nowhere else, so it keeps one point in ``q``.
    """
    if locus is None:
        return _sum([])
    q = locus.ring.base_ring().order()
    curved = locus.curved()
    share = 1 / q ** (len(locus.equations) - len(curved))
    parts = [_connected(part) for part in locus.without_linear_equations().independent_parts()]
    return _Plan(sum(p.work for p in parts), lambda: share * prod(p.run() for p in parts))


def _connected(locus: Locus) -> _Plan:
    """Plan a count by the first rule that applies: none is needed for a single parameter."""
    polynomials = [*locus.equations, *(f for clause in locus.clauses for f in clause)]
    used = sorted(variables(polynomials), reverse=True)
    if len(used) > 1:
        plan = _by_scaling(locus, polynomials) or _by_linearity(locus, used)
        if plan:
            return plan
    q, m = locus.ring.base_ring().order(), locus.ring.ngens()
    dimension = locus.dimension() - (m - len(used))
    if dimension >= len(used) - 1:
        return _Plan(q ** (len(used) - 1), lambda: _by_roots(locus, used) / q ** len(used))
    pinned = locus.restrict(u for u in locus.ring.gens() if u not in used)
    assert pinned is not None
    return _Plan(_SOLVING * q**dimension, lambda: sum(1 for _ in points(pinned)) / q ** len(used))


def _by_scaling(locus: Locus, polynomials: Sequence[Polynomial]) -> _Plan | None:
    """Use weights for which every polynomial is homogeneous.

    Scaling by ``t`` multiplies a parameter ``u`` of weight ``w`` by ``t^w`` and keeps the locus.
    So the number of points with ``u = c`` depends only on ``c`` modulo ``w``-th powers.
    """
    ring, q = locus.ring, locus.ring.base_ring().order()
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
    u, field = ring.gen(i), locus.ring.base_ring()
    values: dict[Element, Element] = {}
    for k in range(q - 1, 0, -1):
        values.setdefault(element(field, k) ** ((q - 1) // classes), element(field, k))
        if len(values) == classes:
            break
    scaled = _sum((_plan(locus.restrict([u - c])) for c in values.values()), (q - 1) // classes)
    return _sum([_plan(locus.restrict([u])), scaled])


def _by_linearity(locus: Locus, used: Sequence[Polynomial]) -> _Plan | None:
    """Use a parameter ``u`` that occurs in one polynomial only, as ``A u + B``.

    Where ``A`` is not zero, one value of ``u`` in ``q`` makes that vanish.
    """
    conditions = [*((f,) for f in locus.equations), *locus.clauses]
    q = locus.ring.base_ring().order()
    for u in used:
        mentions = [f for condition in conditions for f in condition if f.degree(u) > 0]
        f = mentions[0]
        if len(mentions) > 1 or f.degree(u) > 1 or (f,) not in conditions:
            continue
        a, b = f.derivative(u), f - u * f.derivative(u)
        others = [g for g in locus.equations if g != f], [c for c in locus.clauses if c != (f,)]

        def plan(equations: list[Polynomial], clauses: list[Any], others: Any = others) -> _Plan:
            return _plan(Locus(locus.ring).restrict(others[0] + equations, others[1] + clauses))

        if f in locus.equations:
            return _sum([_sum([plan([], [[a]])], 1 / q), plan([a, b], [])])
        return _sum([_sum([plan([], [[a]])], 1 - 1 / q), plan([a], [[b]])])
    return None


def _by_roots(locus: Locus, used: Sequence[Polynomial]) -> Any:
    """Walk all parameters but the last, whose values are the common roots with ``t^q - t``."""
    field = locus.ring.base_ring()
    q, line = field.order(), PolynomialRing(field, "t")
    t = line.gen()
    *walked, last = used
    position = locus.ring.gens().index(last)

    def on_line(polynomials: Sequence[Polynomial], values: dict[Polynomial, Element]) -> Any:
        common = line.zero()
        for f in polynomials:
            restricted = f.subs(values) if values else f
            common = common.gcd(line({e[position]: c for e, c in terms(f.parent()(restricted))}))
        return common

    def roots(f: Any) -> Any:
        if f.degree() <= 1:
            return f.degree() if f else q
        return f.gcd(pow(t, q, f) - t).degree()

    total = ZZ(0)
    for coordinates in tuples(field, len(walked)):
        values = dict(zip(walked, coordinates))
        closed = on_line(locus.equations, values)
        excluded = prod((on_line(c, values) for c in locus.clauses), start=line.one())
        total += roots(closed) - roots(closed.gcd(excluded))
    return total
