"""Enlarging a family of ideals towards its radical.

Each function gives polynomials that lie in the radical of the fibre at *every* point of the locus,
so it adds no condition on the parameters.
"""

from __future__ import annotations

from collections.abc import Sequence

from ...algebra import kernel
from ...algebra.kernel.flat import eliminated
from ...algebra.kernel.sage_names import Polynomial
from ..frobenius.inverse_image import graph
from ..generic_basis import GenericBasis
from .generic_fibre import GenericFibre


def seidenberg_enlargement(
    fibre: GenericFibre, basis: GenericBasis, free: Sequence[int], position: int
) -> list[Polynomial] | None:
    """Return the squarefree part of the equation of the variable ``y`` at ``position``.

    Let ``f`` be the element of least degree in ``y`` that involves only ``y`` and ``free``, with
    leading coefficient ``c``. If its degree is below the characteristic, then wherever ``c`` is
    not zero, every ``g`` with ``g f'`` in ``(f)`` vanishes at all roots of ``f``. So ``c g`` lies
    in the radical. By Seidenberg's lemma it is new for some ``y``, unless the components on which
    ``free`` is independent are reduced. Return ``None`` if the degree is too high for this.
    """
    others = [i for i in range(fibre.ring.n) if i != position and i not in free]
    ordered, positions = fibre.reordered(basis, (others, [position], free))
    k = len(others)
    y = ordered.ring.variables[k]
    leads = ((ordered.ring.leading_monomial(g), g) for g in ordered.elements)
    f = next((g for m, g in leads if m[k] and not any(m[:k])), None)
    if f is None or f.degree(y) == 1:
        return []
    if 0 < fibre.ring.field.characteristic() <= f.degree(y):
        return None
    c = f.coefficient({y: f.degree(y)})
    colon = kernel.quotient([f, *ordered.equations], [f.derivative(y)])
    return [fibre.ring.extended(c * g, positions) for g in colon]


def frobenius_enlargement(fibre: GenericFibre, basis: GenericBasis) -> list[Polynomial]:
    """Return the polynomials ``g`` with ``g(x_1^p, ..., x_n^p)`` in the ideal.

    At each point, ``g`` with the ``p``-th roots of its coefficients has its ``p``-th power in the
    fibre. So this is Matsumoto's step at degree ``p`` in place of ``q``, with one more twist. It
    is taken only when ``p`` is at most the degree of the equation of some variable.
    """
    ring = fibre.ring
    larger, generators = graph(ring, basis.elements, ring.field.characteristic())
    return eliminated(fibre.basis(generators, larger).elements, ring.flat)
