"""The radical of a stratum with few points, from the radical of each fibre.

Over a small field a discriminant can have more terms than the locus has points. Then it is quicker
to visit the points, and the interpolated answer is no longer than the formula would be.
"""

from __future__ import annotations

from collections.abc import Sequence

from .. import kernel
from ..kernel import staircase
from ..kernel.flat import graded, size
from ..kernel.sage_names import Polynomial
from ..kernel.staircase import Staircase
from ..loci.clauses import Conditions, Point
from ..loci.locus import Locus
from ..points.interpolation import Interpolation
from ..rings.parametric_ring import ParametricRing
from .paper.algorithm_1_cgs import cgs_step
from .paper.algorithm_2_matsumoto import matsumoto
from .strata import Case, Outcome, Stratum

# On a locus whose equations have more terms than this, even a CGS is hard.
_LONG_EQUATIONS = 60


def enumeration_step(stratum: Stratum) -> list[Outcome]:
    """Visit the points of the generic segment of the CGS, and hand back the other strata.

    On a locus with long equations even that is hard, and all its points are visited.
    """
    ring, locus = stratum.ring, stratum.locus
    if size(locus.equations) > _LONG_EQUATIONS:
        return [*_visited(stratum, locus, None)]
    outcomes: list[Outcome] = []
    for item in cgs_step(stratum._replace(generators=ring.adopt(stratum.generators))):
        if isinstance(item, Case):
            outcomes += _visited(stratum, item.locus, item.basis)
        else:
            outcomes.append(stratum._replace(locus=item.locus))
    return outcomes


def _visited(stratum: Stratum, locus: Locus, basis: Sequence[Polynomial] | None) -> list[Case]:
    """Return a case for each staircase. The CGS ``basis`` serves where the fibre is radical."""
    ring, space = stratum.ring, stratum.space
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
    separators = Interpolation(space.ring, others).separators(reduced)
    part = _locus_of(locus.restrict(clauses=[separators]), reduced[0])
    conditions = Conditions(locus.equations, (*locus.clauses, separators))
    return [Case(part, basis, 0, conditions), *cases]


def _locus_of(locus: Locus | None, point: Point) -> Locus:
    assert locus is not None
    locus.remember(point)
    return locus


def _radical_at(
    ring: ParametricRing, generators: Sequence[Polynomial], point: Point
) -> list[Polynomial]:
    """Return the reduced basis of the radical of one fibre."""
    work = ring.with_order(graded(ring.n))
    parameters = work.flat.gens()[ring.n :]
    values = dict(zip(parameters, point))
    basis = kernel.groebner(work.flat(f.subs(values)) for f in work.adopt(generators))
    if staircase.dimension(work.staircase(basis), ring.n) == 0:
        basis = kernel.finite_radical([*parameters, *basis])
        basis = [g for g in basis if g not in parameters]
        return basis if ring is work else kernel.groebner(ring.adopt(basis))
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
    locus = _locus_of(
        Locus(ambient.ring).restrict(interpolation.vanishing_ideal), next(iter(bases))
    )
    equations = (*ambient.equations, *interpolation.separators(outside))
    return Case(locus, basis, 0, Conditions(equations, ambient.clauses))
