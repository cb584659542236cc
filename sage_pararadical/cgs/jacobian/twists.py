"""Undoing Frobenius twists without raising the degree.

A twisted basis stands for the one with the ``p``-th roots of its coefficients. Over ``F_q`` such
a root is the power ``u^(q/p)``, which is exact but long; over the closure it is no polynomial at
all. Often, though, the equations of the locus offer a polynomial root, as ``b`` is for
``a = b^p``.
"""

from __future__ import annotations

from ...algebra import kernel
from ...algebra.fields import pth_root
from ...algebra.kernel.flat import graded, transport
from ...sets.spaces import Space
from ..generic_basis import GenericBasis
from .generic_fibre import GenericFibre, Radical, Stalled


def untwisted(fibre: GenericFibre, space: Space, radical: Radical) -> Radical:
    """Return the same radical with as few twists as its generic fibre allows."""
    if radical.basis is None:
        return radical
    basis, twist = radical.basis, space.effective_twist(radical.twist)
    while twist:
        root = _root(fibre, basis)
        if root.obstruction:
            raise Stalled
        if root.staircase != basis.staircase:
            break
        fibre.settle(basis)
        fibre.settle(root)
        basis, twist = root, twist - 1
    return Radical(fibre, basis, twist)


def _root(fibre: GenericFibre, basis: GenericBasis) -> GenericBasis:
    """Return the polynomials whose twist lies in the ideal, by eliminating ``u`` from ``v - u^p``.

    Their twists lie in each fibre, and fill it where the two staircases agree.
    """
    ring = fibre.ring
    n, m, p = ring.n, ring.m, ring.field.characteristic()
    larger, zeros = ring.with_order(graded(m, n)).flat, (0,) * m
    ideal = [
        transport(g, larger, lambda e: e[n:] + e[:n] + zeros)
        for g in (*basis.elements, *basis.equations)
    ]
    ideal += [larger.gen(m + n + i) - larger.gen(i) ** p for i in range(m)]
    kept = (g for g in kernel.groebner(ideal) if not any(g.degrees()[:m]))
    return fibre.basis(transport(g, ring.flat, lambda e: e[m:], pth_root) for g in kept)
