"""Short bases: tails reduced, coefficients reduced modulo the locus, content removed."""

from __future__ import annotations

from ...algebra import kernel
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.parametric_ring import ParametricRing
from ...sets.spaces import Space
from ..cases import Case


def reduced_case(ring: ParametricRing, space: Space, case: Case) -> Case:
    """Return the case with a basis that is, at each point, the reduced one up to scalars.

    Pseudo-division multiplies an element by leading coefficients, and its content divides its
    leading coefficient. Neither vanishes on the locus.
    """
    if case.basis and case.basis[0].is_one():
        return case._replace(twist=0)
    equations = case.locus.equations_in(ring)
    basis: list[Polynomial] = []
    leads: list[Polynomial] = []
    for g in kernel.ascending(case.basis):
        divisors = basis if kernel.normal_form(g, leads) != g else []
        leads.append(ring.monomial(ring.leading_monomial(g)))
        g = space.reduce(ring.pseudo_remainder(g, divisors, equations))
        while not (content := _content(ring, g)).is_one():
            g = space.reduce(kernel.normal_form(kernel.divided(g, content), equations))
        basis.append(kernel.monic(g))
    return Case(case.region, *ring.plain_roots(basis, case.twist))


def _content(ring: ParametricRing, g: Polynomial) -> Polynomial:
    if ring.part(g, ring.leading_monomial(g)).is_constant():
        return ring.flat.one()
    return kernel.gcd(ring.part(g, monomial) for monomial in ring.monomials(g))
