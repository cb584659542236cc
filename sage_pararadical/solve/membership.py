"""Where a polynomial lies in the fibres, and where two fibres are equal."""

from __future__ import annotations

from ..algebra.kernel.sage_names import Polynomial
from ..algebra.parametric_ring import ParametricRing
from ..cgs.cases import Case
from ..cgs.frobenius.equality import remainder_coefficients
from ..running.answers import Answer
from ..sets.regions import Region
from ..sets.shortening import tidy_region
from ..sets.subsets import Subset
from .shapes import chosen


def equal_and_unequal(ring: ParametricRing, first: Case, second: Case) -> tuple[Region, Region]:
    """Split the region of ``second``, inside that of ``first``, by whether their fibres agree."""
    space, locus = second.region.space, second.region.locus
    if locus is None:
        return second.region, second.region
    bases, _ = ring.common_twist((first.basis, first.twist), (second.basis, second.twist))
    h = []
    for ours, theirs in bases, bases[::-1]:
        h += remainder_coefficients(ring, space, locus.equations, ours, theirs)
    return tidy_region(space, locus.restrict(h)), tidy_region(space, locus.restrict(clauses=[h]))


def membership_locus(answer: Answer, f: Polynomial) -> Subset:
    """Return where the pseudo-remainder of ``f`` vanishes."""
    ring, space = answer.ring, answer.space
    parts = []
    for case in answer.cases:
        *basis, g = space.lowest_twist([*case.basis, ring.conjugate(f, case.twist)])
        h = remainder_coefficients(ring, space, case.region.reducers(), basis, [g])
        parts += [(case.region.where(h), True), (case.region.where(clauses=[h]), False)]
    return chosen(answer, ((region, inside) for region, inside in parts if region))
