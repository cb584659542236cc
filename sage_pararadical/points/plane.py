"""The rational points where two plane curves meet, from their resultant."""

from __future__ import annotations

from ..kernel.resultants import columns, resultant
from ..kernel.sage_names import Element, Polynomial
from ..loci.clauses import Point
from ..rings.fields import index


def roots(f: Polynomial) -> list[Element]:
    """Return the roots in its finite field of a non-zero univariate ``f``, in a fixed order."""
    if f.degree() > 1:
        t = f.parent().gen()
        f = f.gcd(pow(t, f.base_ring().order(), f) - t)
    return sorted(f.roots(multiplicities=False), key=index) if f.degree() > 0 else []


def point(u: Polynomial, v: Polynomial, a: Element, b: Element) -> Point:
    """Return the point with ``u = a`` and ``v = b``, whose other coordinates are 0."""
    return tuple({u: a, v: b}.get(w, a.parent().zero()) for w in u.parent().gens())


def common_zeros(f: Polynomial, g: Polynomial, u: Polynomial, v: Polynomial) -> list[Point]:
    """Return the points at which coprime ``f`` and ``g`` in ``u`` and ``v`` vanish.

    ``v`` must occur in ``f``. Then the resultant is a combination of the two, and vanishes too.
    """
    curves = columns(f, u, v), columns(g, u, v)
    line = curves[0][0].parent()
    found = []
    for a in roots(resultant(f, g, u, v)):
        first, second = (line([c(a) for c in curve]) for curve in curves)
        found += [point(u, v, a, b) for b in roots(first.gcd(second))]
    return found
