"""The radical of a stratum with few points, from the radical of each fibre.

Over a small field a discriminant can have more terms than the locus has points. Then it is quicker
to visit the points, and the interpolated answer is no longer than the formula would be.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import prod

from ..algebra import kernel
from ..algebra.kernel.flat import graded, size
from ..algebra.kernel.numbering import element
from ..algebra.kernel.sage_names import Polynomial
from ..routes import Route
from ..sets.clauses import Conditions, Point
from ..sets.interpolation import Interpolation
from ..sets.locus import Locus
from ..sets.regions import Form, Region
from .cases import Case
from .fibres import interpolated, radicals_at
from .reordering import reordering_step
from .strata import Outcome, Stratum

# On a locus whose equations have more terms than this, even a CGS is hard.
_LONG_EQUATION_TERMS = 60  # e6-unfolding over GF(7)
# Below this Bézout number, a first basis is always in reach.
_LOW_BEZOUT = 24  # ksw-S7 over GF(3)
# A basis over a line has swollen at this many terms, or at this multiple of the generators' degree.
_SWOLLEN_TERMS = 100  # ksw-S4 over GF(13)
_SWOLLEN_DEGREE_FACTOR = 4


def swells(stratum: Stratum) -> bool:
    """Guess whether even the first basis is out of reach, from the bases over a few lines.

    With a single parameter, a basis costs little more than that of one fibre.
    """
    ring = stratum.ring.with_order(graded(stratum.ring.n))
    generators = stratum.generators_in(ring)
    if prod(sorted(map(kernel.degree, generators))[-ring.n :]) < _LOW_BEZOUT:
        return False
    terms, units = size(generators), ring.field.order() - 1
    parameters = enumerate(ring.flat.gens()[ring.n :], 1)
    point = {u: element(ring.field, 1 + i % units) for i, u in parameters}

    def swells_along(u: Polynomial) -> bool:
        if (degree := max(f.degree(u) for f in generators)) <= 0:
            return False
        line = {v: c for v, c in point.items() if v != u}
        basis = kernel.groebner(ring.flat(f.subs(line)) for f in generators)
        is_high = any(g.degree(u) > _SWOLLEN_DEGREE_FACTOR * degree for g in basis)
        return size(basis) > (2 * terms if is_high else max(_SWOLLEN_TERMS, 5 * terms))

    return any(map(swells_along, point))


def point_by_point(stratum: Stratum) -> list[Outcome]:
    """Visit all the points of a stratum."""
    return [*_visited(stratum, stratum.locus, None)]


def enumeration_step(stratum: Stratum) -> list[Outcome]:
    """Visit the points of the generic segment of the CGS, and hand back the other strata.

    On a locus with long equations even that is hard, and all its points are visited.
    """
    if Route.WHOLE_ENUMERATION.chosen(size(stratum.locus.equations) > _LONG_EQUATION_TERMS):
        return point_by_point(stratum)
    outcomes: list[Outcome] = []
    for item in reordering_step(stratum):
        if isinstance(item, Case):
            outcomes += _visited(stratum, item.locus, item.basis)
        else:
            outcomes.append(
                stratum._replace(locus=item.locus) if isinstance(item, Stratum) else item
            )
    return outcomes


def _visited(stratum: Stratum, locus: Locus, basis: Sequence[Polynomial] | None) -> list[Case]:
    """Return a case for each staircase. The CGS ``basis`` serves where the fibre is radical."""
    ring, space = stratum.ring, stratum.space

    def region(part: Locus | None, point: Point, more: Conditions) -> Region:
        assert part is not None
        part.remember(point)
        return Region(space, space.readable(locus.conditions() & more), Form.TIDY, locus=part)

    groups = radicals_at(ring, stratum.generators, space.points(locus))
    reduced = [] if basis is None else list(groups.pop(ring.staircase(basis), ()))
    others = [point for group in groups.values() for point in group]
    cases = []
    if basis is not None and reduced:
        if not others:
            return [stratum.case(locus, basis)]
        off = Conditions((), [Interpolation(space.ring, others).separators(reduced)])
        cases.append(Case(region(locus.under(off), reduced[0], off), basis))
    for group in groups.values():
        interpolation, elements = interpolated(ring, group)
        on = Conditions(interpolation.separators([p for p in reduced + others if p not in group]))
        part = Locus(space.ring).restrict(interpolation.vanishing_ideal)
        cases.append(Case(region(part, next(iter(group)), on), elements))
    return cases
