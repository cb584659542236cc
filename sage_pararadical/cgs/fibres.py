"""The radicals of single fibres over a finite field, and one basis for several of them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..algebra import kernel
from ..algebra.fields import scalar_roots
from ..algebra.kernel import staircase
from ..algebra.kernel.flat import graded
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.kernel.staircase import Staircase
from ..algebra.parametric_ring import ParametricRing
from ..sets.clauses import Point
from ..sets.interpolation import Interpolation
from ..sets.locus import Locus
from .generic_basis import GenericBasis
from .jacobian.generic_fibre import GenericFibre
from .jacobian.generic_radical import generic_radical

# The reduced basis of the radical at each of some points.
FibreRadicals = dict[Point, list[Polynomial]]


def radicals_at(
    ring: ParametricRing,
    generators: Sequence[Polynomial],
    points: Iterable[Point],
    nonzero: Polynomial | None = None,
) -> dict[Staircase, FibreRadicals]:
    """Return the radicals at ``points``, sorted by their staircases."""
    adopted = ring.with_order(graded(ring.n)).adopt(generators)
    groups: dict[Staircase, FibreRadicals] = {}
    for point in points:
        radical = radical_at(ring, adopted, point, nonzero)
        groups.setdefault(ring.staircase(radical), {})[point] = radical
    return groups


def radical_at(
    ring: ParametricRing,
    generators: Sequence[Polynomial],
    point: Point,
    nonzero: Polynomial | None = None,
) -> list[Polynomial]:
    """Return the reduced basis of the radical at one point.

    A finite fibre may first be saturated by ``nonzero``, which is given for a degree order.
    """
    work = ring.with_order(graded(ring.n))
    parameters = work.flat.gens()[ring.n :]
    values = dict(zip(parameters, point))
    basis = kernel.groebner(work.flat(f.subs(values)) for f in work.adopt(generators))
    if nonzero is not None:
        basis = kernel.saturation(basis, [work.flat(nonzero.subs(values))])
    if staircase.dimension(work.staircase(basis), ring.n) == 0:
        basis = kernel.finite_radical([*parameters, *basis])
        basis = [g for g in basis if g not in parameters]
        return basis if ring is work else kernel.groebner(ring.adopt(basis))
    # No parameter occurs, so the generic fibre is this one, and the roots are those of scalars.
    fibre = GenericFibre(work, Locus(ring.parameters))
    found = generic_radical(fibre, fibre.adopt(GenericBasis(work, basis, (), known=True)))
    elements = found.basis.elements if found.basis else [work.flat.one()]
    return kernel.groebner(ring.adopt(scalar_roots(g, found.twist) for g in elements))


def interpolated(
    ring: ParametricRing, radicals: FibreRadicals
) -> tuple[Interpolation, list[Polynomial]]:
    """Return the functions on the points of ``radicals``, and a basis that is right at each."""
    interpolation = Interpolation(ring.parameters, list(radicals))
    basis = []
    for versions in zip(*radicals.values()):
        monomials = list({m: None for g in versions for m in g.monomials()})
        values = [[g.monomial_coefficient(m) for g in versions] for m in monomials]
        coefficients = interpolation.polynomials(values)
        basis.append(sum(ring.constant(c) * m for c, m in zip(coefficients, monomials)))
    return interpolation, basis
