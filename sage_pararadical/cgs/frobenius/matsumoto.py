"""Algorithm 2: Matsumoto's radical of an ideal without parameters over a finite field."""

from __future__ import annotations

from collections.abc import Sequence

from ...algebra import kernel
from ...algebra.fields import scalar_roots
from ...algebra.kernel import staircase
from ...algebra.kernel.extensions import LARGEST_MATRIX_ROWS, is_extension
from ...algebra.kernel.flat import eliminated, graded
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.parametric_ring import ParametricRing
from ...algebra.squarefree import squarefree_part
from ...routes import Route
from .inverse_image import graph

# Past this characteristic, the normal forms of the powers cost more than the elimination.
_LOW_POWER = 7


def matsumoto(ring: ParametricRing, generators: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the reduced basis of the radical. No parameter of ``ring`` may occur.

    Over ``F_q`` the map ``f -> f^p`` is ``x -> x^p`` followed by ``p``-th powers of coefficients,
    and an ideal that contains ``f`` whenever it contains ``f^p`` is radical. So degree ``p`` does
    the work of degree ``q``. Squarefree parts lie in the radical and cost far less, so they go
    first, and a squarefree staircase or one squarefree generator ends the loop early.
    """
    work = ring.with_order(graded(ring.n))
    basis = kernel.groebner(squarefree_part(work, f) for f in work.adopt(generators) if f)
    while not staircase.is_squarefree(work.staircase(basis)):
        larger = kernel.groebner(squarefree_part(work, g) for g in basis)
        if larger == basis and len(basis) > 1:
            larger = _roots(work, basis)
        if larger == basis:
            break
        basis = larger
    return kernel.groebner(ring.adopt(basis))


def _roots(ring: ParametricRing, basis: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the reduced basis of the polynomials whose ``p``-th power lies in the ideal.

    For a finite ideal that is linear algebra, which beats Singular over an extension field.
    """
    p, (dimension, d) = int(ring.field.characteristic()), ring.shape(basis)
    pays = p <= _LOW_POWER and d <= LARGEST_MATRIX_ROWS
    if not dimension and is_extension(ring.field) and Route.ROOTS_BY_MATRIX.chosen(pays):
        found = kernel.frobenius_kernel([*ring.flat.gens()[ring.n :], *basis])
        return kernel.groebner([*basis, *map(scalar_roots, found)])
    image = eliminated(kernel.groebner(graph(ring, basis, p)[1]), ring.flat)
    return list(map(scalar_roots, image))
