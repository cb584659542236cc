"""Squarefree parts in ``K[U][X]``. They have the same zeros at every point of the parameters."""

from __future__ import annotations

from . import kernel
from .kernel.sage_names import Polynomial
from .parametric_ring import ParametricRing


def squarefree_part(ring: ParametricRing, f: Polynomial) -> Polynomial:
    """Return ``f`` without repeats of the factors that involve a variable; ``f`` itself if none.

    Such a factor divides every derivative, so a gcd rules most polynomials out unfactored.
    """
    if max(ring.leading_monomial(f)) <= 1:
        return f
    common = kernel.gcd([f, *(f.derivative(x) for x in ring.variables)])
    if not any(ring.leading_monomial(common)):
        return f
    for g in kernel.factors(common):
        square = g * g
        while square.divides(f):
            f = kernel.divided(f, g)
    return f
