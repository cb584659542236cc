"""``algorithm="auto"``: the Jacobian method, with enumeration for hard strata of few points.

Over a small field a discriminant can have more terms than the locus has points. Then it is quicker
to visit the points, and the interpolated answer is no longer than the formula would be.
"""

from __future__ import annotations

from collections.abc import Sequence

from .. import singular
from .._sage import Polynomial
from ..loci.interpolation import Interpolation
from ..loci.locus import Conditions, Locus, Point
from ..loci.spaces import RationalPoints
from ..rings.parametric_ring import ParametricRing
from ..rings.staircase import Staircase
from .generic_basis import GenericBasis
from .generic_fibre import GenericFibre, TooLong
from .generic_radical import generic_radical
from .jacobian_radical import jacobian_step
from .strata import Case, Outcome, Stratum

# A stratum is enumerated if it has about this many points at most, and the basis of its singular
# locus for a degree order has more than this many terms.
_FEW_POINTS = 3000
_LONG = 600


def auto_step(stratum: Stratum) -> list[Outcome]:
    """Take a Jacobian step, unless the stratum has few points and proves hard."""
    q = stratum.locus.space.q
    few = q is not None and q ** stratum.locus.dimension() <= _FEW_POINTS
    try:
        return jacobian_step(stratum, _LONG if few else None)
    except TooLong:
        return enumeration_step(stratum)


def enumeration_step(stratum: Stratum) -> list[Outcome]:
    """Visit the points of the generic segment of the CGS, whose basis serves the radical fibres."""
    ring, space = stratum.ring, stratum.locus.space
    assert isinstance(space, RationalPoints)
    basis = GenericBasis(ring, ring.adopt(stratum.generators), stratum.locus.equations)
    generic, rest = stratum.locus.divide(
        [basis.obstruction] if basis.obstruction else basis.dickson_clauses()
    )
    outcomes: list[Outcome] = []
    if generic and basis.obstruction:
        outcomes.append(Case(generic, [ring.flat.one()]))
    elif generic:
        groups: dict[Staircase, dict[Point, list[Polynomial]]] = {}
        for point in space.points(generic):
            radical = _radical_at(ring, space, stratum.generators, point)
            groups.setdefault(ring.staircase(radical), {})[point] = radical
        reduced = list(groups.pop(basis.staircase, ()))
        others = [point for group in groups.values() for point in group]
        if reduced:
            clauses = generic.clauses
            if others:
                clauses += (Interpolation(space.ring, others).separators(reduced),)
            locus = Locus(space, generic.equations, clauses)
            locus.witness = reduced[0]
            outcomes.append(Case(locus, basis.dickson, 0, Conditions(locus.equations, clauses)))
        for group in groups.values():
            outside = [point for point in reduced + others if point not in group]
            outcomes.append(_interpolated(ring, generic, group, outside))
    return outcomes + [stratum._replace(locus=part) for part in rest]


def _radical_at(
    ring: ParametricRing, space: RationalPoints, generators: Sequence[Polynomial], point: Point
) -> list[Polynomial]:
    """Return the reduced basis of the radical of one fibre, as that of a constant family."""
    fibre = GenericFibre(ring, Locus(space))
    values = dict(zip(fibre.ring.flat.gens()[ring.n :], point))
    fibres = (fibre.ring.flat(f.subs(values)) for f in fibre.ring.adopt(generators))
    constant = [f for f in fibres if f]
    basis, twist = generic_radical(fibre, fibre.basis(constant), constant)
    radical = [space.frobenius(g, -twist) for g in basis.elements] if twist else basis.elements
    return radical if ring is fibre.ring else singular.groebner(ring.adopt(radical))


def _interpolated(
    ring: ParametricRing,
    ambient: Locus,
    bases: dict[Point, list[Polynomial]],
    outside: Sequence[Point],
) -> Case:
    """Return the case of some points of ``ambient`` whose reduced bases have one staircase."""
    interpolation = Interpolation(ring.parameters, list(bases))
    basis = []
    for versions in zip(*bases.values()):
        monomials = list({m: None for g in versions for m in g.monomials()})
        values = [[g.monomial_coefficient(m) for m in monomials] for g in versions]
        coefficients = interpolation.polynomials(values)
        basis.append(sum(ring.constant(c) * m for c, m in zip(coefficients, monomials)))
    locus = Locus(ambient.space, interpolation.vanishing_ideal)
    locus.witness = next(iter(bases))
    equations = (*ambient.equations, *interpolation.separators(outside))
    return Case(locus, basis, 0, Conditions(equations, ambient.clauses))
