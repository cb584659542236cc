"""``algorithm="auto"``: the Jacobian method, with enumeration for hard strata of few points.

Over a small field a discriminant can have more terms than the locus has points. Then it is quicker
to visit the points, and the interpolated answer is no longer than the formula would be.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from .. import singular
from .._sage import Polynomial
from ..loci.clauses import Conditions, Point
from ..loci.interpolation import Interpolation
from ..loci.locus import Locus
from ..rings import staircase
from ..rings.flat import graded, size
from ..rings.parametric_ring import ParametricRing
from ..rings.staircase import Staircase
from .cgs import cgs_step
from .generic_fibre import LONG, TooLong
from .jacobian_radical import jacobian_step
from .matsumoto import matsumoto
from .strata import Case, Outcome, Stratum

# A hard stratum is enumerated up to about this many points, and up to this size of field.
_FEW_POINTS = 3000
_LARGEST_FIELD = 13


def auto_step(stratum: Stratum, allowance: int = LONG) -> list[Outcome]:
    """Take a Jacobian step, unless the stratum has few points and proves hard.

    The strata below a hard one tend to be hard too, so they get a smaller ``allowance``. So does a
    stratum with very few points, whose interpolation polynomials are short.
    """
    q = stratum.locus.space.q
    if q is None or q > _LARGEST_FIELD or (points := q ** stratum.locus.dimension()) > _FEW_POINTS:
        return jacobian_step(stratum)
    try:
        return jacobian_step(stratum, min(allowance, 200 + 15 * points))
    except TooLong:
        return enumeration_step(stratum)


def enumeration_step(stratum: Stratum) -> list[Outcome]:
    """Visit the points of the generic segment of the CGS, and hand back the other strata.

    On a locus with long equations even that is hard, and all its points are visited.
    """
    ring, locus = stratum.ring, stratum.locus
    if size(locus.equations) > LONG // 10:
        return [*_visited(stratum, locus, None)]
    outcomes: list[Outcome] = []
    for item in cgs_step(stratum._replace(generators=ring.adopt(stratum.generators))):
        if isinstance(item, Case):
            outcomes += _visited(stratum, item.locus, item.basis)
        else:
            outcomes.append(
                stratum._replace(step=partial(auto_step, allowance=LONG // 4), locus=item.locus)
            )
    return outcomes


def _visited(stratum: Stratum, locus: Locus, basis: Sequence[Polynomial] | None) -> list[Case]:
    """Return a case for each staircase. The CGS ``basis`` serves where the fibre is radical."""
    ring, space = stratum.ring, locus.space
    groups: dict[Staircase, dict[Point, list[Polynomial]]] = {}
    for point in space.points(locus):
        radical = _radical_at(ring, stratum.generators, point)
        groups.setdefault(ring.staircase(radical), {})[point] = radical
    reduced = [] if basis is None else list(groups.pop(ring.staircase(basis), ()))
    others = [point for group in groups.values() for point in group]
    cases = [
        _interpolated(ring, locus, group, [p for p in reduced + others if p not in group])
        for group in groups.values()
    ]
    if basis is None or not reduced:
        return cases
    if not others:
        return [Case(locus, basis)]
    clauses = (*locus.clauses, Interpolation(space.ring, others).separators(reduced))
    part = Locus(space, locus.equations, clauses)
    part.witness = reduced[0]
    return [Case(part, basis, 0, Conditions(locus.equations, clauses)), *cases]


def _radical_at(
    ring: ParametricRing, generators: Sequence[Polynomial], point: Point
) -> list[Polynomial]:
    """Return the reduced basis of the radical of one fibre."""
    work = ring.with_order(graded(ring.n))
    parameters = work.flat.gens()[ring.n :]
    values = dict(zip(parameters, point))
    basis = singular.groebner(work.flat(f.subs(values)) for f in work.adopt(generators))
    if staircase.dimension(work.staircase(basis), ring.n) == 0:
        basis = singular.finite_radical([*parameters, *basis])
        basis = [g for g in basis if g not in parameters]
        return basis if ring is work else singular.groebner(ring.adopt(basis))
    return matsumoto(ring, basis)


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
        values = [[g.monomial_coefficient(m) for g in versions] for m in monomials]
        coefficients = interpolation.polynomials(values)
        basis.append(sum(ring.constant(c) * m for c, m in zip(coefficients, monomials)))
    locus = Locus(ambient.space, interpolation.vanishing_ideal)
    locus.witness = next(iter(bases))
    equations = (*ambient.equations, *interpolation.separators(outside))
    return Case(locus, basis, 0, Conditions(equations, ambient.clauses))
