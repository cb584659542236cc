"""Merging cases that one basis serves."""

from __future__ import annotations

from collections.abc import Sequence

from .. import singular
from ..algorithms.strata import Case
from ..loci.locus import Locus
from ..loci.unions import union
from ..rings.parametric_ring import ParametricRing


def merged(ring: ParametricRing, cases: Sequence[Case], outside: Sequence[Locus]) -> list[Case]:
    """Return fewer cases for the same points. Bases must be reduced, and generic cases first."""
    current = dict(enumerate(cases))
    staircases = [ring.staircase(case.basis) for case in cases]
    for i in range(len(cases)):
        if i not in current or current[i].conditions:
            continue
        base = current[i]
        served = [
            j
            for j, case in current.items()
            if j != i
            and staircases[j] == staircases[i]
            and not case.conditions
            and _serves(ring, base, case)
        ]
        if served:
            loci = {j: case.locus for j, case in current.items()}
            joined, taken = union(loci, i, served, outside)
            current[i] = base._replace(locus=joined)
            for j in taken:
                del current[j]
    return list(current.values())


def _serves(ring: ParametricRing, base: Case, other: Case) -> bool:
    """Return whether the basis of ``base`` is right on the locus of ``other`` too.

    Reduced bases of one ideal agree up to scalars, so it must be proportional to the basis there,
    element by element, and keep its leading coefficients.
    """
    if base.twist == other.twist and base.basis == other.basis:
        return True
    locus, twist = other.locus, max(base.twist, other.twist)
    leading = [(ring.leading_coefficient(g),) for g in base.basis]
    if locus.witness is not None and not all(c(*locus.witness) for (c,) in leading):
        return False
    doubtful = locus.new_clauses(leading)
    if doubtful is None:
        return False
    equations = locus.equations_in(ring)
    differences = []
    for f, g in zip(base.basis, other.basis):
        try:
            f, g = ring.conjugate(f, twist - base.twist), ring.conjugate(g, twist - other.twist)
        except singular.ExponentLimitError:
            return False
        lead = ring.leading_monomial(f)
        cross = singular.normal_form(ring.part(g, lead) * f - ring.part(f, lead) * g, equations)
        differences += ring.coefficients(cross).values()
    if locus.witness is not None and any(c(*locus.witness) for c in differences):
        return False
    return locus.subset(clauses=[differences]) is None and not any(map(locus.subset, doubtful))
