"""The values of a step as a formula, with nested roots."""

from __future__ import annotations

from collections.abc import Sequence
from math import gcd
from typing import NamedTuple

from ..algebra import kernel
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.one_variable import coefficients
from ..algebra.small_multiples import with_small_coefficients
from ..solve.quadratics import quadratic_formula

# No equation is shifted if its degree, times the terms or the degree of the shift, is past this.
_SHIFTED_SIZE = 60


class Radical(NamedTuple):
    """``(centre + scale * r) / denominator``, for each ``degree``-th root ``r`` of each ``inner``.

    Without an ``inner`` value it is a fraction.
    """

    centre: Polynomial
    denominator: Polynomial
    scale: Polynomial | None = None
    inner: Radical | None = None
    degree: int = 1


def radical(f: Polynomial, x: Polynomial, zeros: Sequence[Polynomial] = ()) -> Radical | None:
    """Return the roots of ``f``, where ``zeros`` vanish and its leading coefficient does not.

    In characteristic 0 that reaches quadratics, and polynomials in a power of ``x - c`` for which
    it reaches the polynomial. In other characteristics it reaches degree 1.
    """

    def reduced(g: Polynomial) -> Polynomial:
        return min(g, kernel.normal_form(g, zeros), key=lambda h: h.number_of_terms())

    parts, one = coefficients(f, x), f.parent().one()
    n = max(parts)
    c, b, a = parts.get(0, 0 * one), parts.get(n - 1, 0 * one), parts[n]
    if n == 1:
        whole = with_small_coefficients(f * ~a.lc())
        scale = whole.lc() / f.lc()
        return Radical(-c * scale, a * scale)
    if f.base_ring().characteristic():
        return None
    if n == 2:
        centre, scale, radicand, denominator = quadratic_formula(c, b, a, reduced)
        if not scale:
            return Radical(centre, denominator)
        if b or a.is_constant() or radicand.is_constant():
            return Radical(centre, denominator, scale, Radical(radicand, one), 2)
    centre = 0 * one
    if b:
        if not a.divides(b):
            return None
        centre = kernel.divided(b, -n * a)
        if n * max(centre.number_of_terms(), centre.degree()) > _SHIFTED_SIZE:
            return None
        parts = coefficients(f.subs({x: x + centre}), x)
    index = gcd(*parts)
    lower = sum(c * x ** (k // index) for k, c in parts.items())
    inner = radical(lower, x, zeros) if index > 1 else None
    return inner and Radical(centre, one, one, inner, index)
