"""The points where two plane curves meet, from their resultant."""

from __future__ import annotations

from functools import reduce

from ...algebra import kernel
from ...algebra.fields import algebraic_roots, linear_part
from ...algebra.kernel.extensions import extension, is_extension
from ...algebra.kernel.numbering import index
from ...algebra.kernel.resultants import columns, primitive_factors, resultant
from ...algebra.kernel.sage_names import QQ, Element, Polynomial
from ..clauses import Conditions, Point, variables

# Few directions join two of finitely many points, so one of these many is likely to join none.
_DIRECTIONS = 3


def roots(f: Polynomial) -> list[Element]:
    """Return the roots in its finite field of a non-zero univariate ``f``, in a fixed order."""
    f = linear_part(f, f.base_ring().order())
    return sorted(f.roots(multiplicities=False), key=index) if f.degree() > 0 else []


def point(u: Polynomial, v: Polynomial, a: Element, b: Element) -> Point:
    """Return the point with ``u = a`` and ``v = b``, whose other coordinates are 0."""
    return tuple({u: a, v: b}.get(w, a.parent().zero()) for w in u.parent().gens())


def common_zeros(f: Polynomial, g: Polynomial, u: Polynomial, v: Polynomial) -> list[Point]:
    """Return the points at which coprime ``f`` and ``g`` in ``u`` and ``v`` vanish.

    ``v`` must occur in ``f``. Then the resultant is a combination of the two, and vanishes too.
    """
    if is_extension(field := f.base_ring()):
        return [point(u, v, a, b) for a, b in extension(field).common_zeros(f, g, u, v)]
    curves = columns(f, u, v), columns(g, u, v)
    line = curves[0][0].parent()
    found = []
    for a in roots(resultant(f, g, u, v)):
        first, second = (line([c(a) for c in curve]) for curve in curves)
        found += [point(u, v, a, b) for b in roots(first.gcd(second))]
    return found


def algebraic_point(conditions: Conditions) -> Point | None:
    """Return a point over a number field, if the conditions over ``QQ`` leave two plane curves.

    It is alone on its line in some direction, so a root of the resultant generates its field.
    ``None`` proves nothing.
    """
    linear = kernel.groebner(f for f in conditions.equations if f.degree() == 1)
    curves, *clauses = (
        list(filter(None, (kernel.normal_form(f, linear) for f in part)))
        for part in (conditions.equations, *conditions.clauses)
    )
    plane = sorted(variables(f for part in (curves, *clauses) for f in part))
    if len(plane) != 2 or len(curves) < 2 or any(f.is_constant() for f in curves):
        return None
    if not kernel.gcd(curves[:2]).is_one():
        return None
    u, v = plane
    for k in range(_DIRECTIONS):
        first, *rest = (tuple(f.subs({u: u + k * v}) for f in part) for part in (curves, *clauses))
        if found := _lone_point(Conditions(first, tuple(rest)), u, v):
            a, b = found
            free = point(u, v, a + k * b, b)
            solved = {f.lm(): f.lm() - f for f in linear}
            return tuple(a.parent()(solved.get(w, w)(*free)) for w in u.parent().gens())
    return None


def _lone_point(conditions: Conditions, u: Polynomial, v: Polynomial) -> Point | None:
    """Return ``(u, v)`` at a point that is the only zero of the equations with its ``u``."""
    f, g, *_ = conditions.equations
    if not (f.degree(v) and g.degree(v)):
        return None
    factors = (r.change_ring(QQ).monic() for r in primitive_factors(resultant(f, g, u, v)))
    for a in algebraic_roots(factors):
        common = reduce(lambda s, t: s.gcd(t), (_above(h, u, v, a) for h in conditions.equations))
        if common.degree() > 1:
            common //= common.gcd(common.derivative())
        if common.degree() == 1:
            b = -common[0] / common[1]
            if all(any(_above(h, u, v, a)(b) for h in clause) for clause in conditions.clauses):
                return a, b
    return None


def _above(f: Polynomial, u: Polynomial, v: Polynomial, a: Element) -> Polynomial:
    """Return a multiple of ``f`` on the line ``u = a``."""
    return a.parent()["v"]([c(a) for c in columns(f, u, v)])
