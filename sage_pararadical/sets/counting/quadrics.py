"""The number of zeros of a polynomial of degree 2, in a field of odd order ``q``.

A quadratic form of rank ``r`` vanishes at one point in ``q`` if ``r`` is odd. If it is even, the
share is larger by ``± (q - 1) / q^(r/2 + 1)``, with the plus sign if ``(-1)^(r/2)`` times its
discriminant is a square: that is a product of Gauss sums, once the form is diagonal.
"""

from __future__ import annotations

from typing import Any

from ...algebra.kernel.sage_names import Polynomial, matrix


def share_of_zeros(f: Polynomial) -> Any:
    """Return the share of the space on which ``f`` vanishes.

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
    """Return the share for a symmetric matrix, whose independent rows give a discriminant."""
    q, pivots = form.base_ring().order(), list(form.pivots())
    half, is_odd = divmod(len(pivots), 2)
    if is_odd:
        return 1 / q
    sign = 1 if ((-1) ** half * form[pivots, pivots].determinant()).is_square() else -1
    return 1 / q + sign * (q - 1) / q ** (half + 1)
