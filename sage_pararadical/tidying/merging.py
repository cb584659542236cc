"""Merging cases that one basis serves."""

from __future__ import annotations

from collections.abc import Sequence

from .. import kernel
from ..algorithms.strata import Case
from ..kernel.flat import size
from ..kernel.sage_names import Polynomial
from ..loci.locus import Locus
from ..points.spaces import Space
from ..rings.parametric_ring import ParametricRing
from .bases import reduced_case
from .exclusion import excludes
from .unions import union

# Merging compares pairs of cases, and stops after this many. To join some, every other locus is
# cut by their closure, which counts as several comparisons. Each case that goes earns more.
_BUDGET = 5000
_JOINING = 3
_EARNED = 300


def merged(
    ring: ParametricRing, space: Space, cases: Sequence[Case], outside: Sequence[Locus]
) -> list[Case]:
    """Return fewer cases for the same points. Bases must be reduced, and generic cases first."""
    current, budget = dict(enumerate(cases)), _BUDGET
    staircases = [ring.staircase(case.basis) for case in cases]

    def peers(i: int) -> list[int]:
        """Return the other cases with this staircase. Those described already are left alone."""
        nonlocal budget
        if budget < 0 or i not in current or current[i].conditions:
            return []
        same = [j for j in current if staircases[j] == staircases[i] and not current[j].conditions]
        budget -= len(same)
        return [j for j in same if j != i]

    def join(i: int, others: Sequence[int]) -> bool:
        nonlocal budget
        joined, taken = union(
            space, {j: case.locus for j, case in current.items()}, i, others, outside
        )
        budget += _EARNED * len(taken) - _JOINING * len(current)
        current[i] = current[i]._replace(locus=joined)
        for j in taken:
            del current[j]
        return bool(taken)

    for i in range(len(cases)):
        if served := [j for j in peers(i) if _serves(ring, space, current[i], current[j])]:
            join(i, served)
    for i in range(len(cases)):
        for j in peers(i):
            if (
                j > i
                and budget >= 0
                and (basis := _blend(ring, current[i], current[j]))
                and join(i, [j])
            ):
                current[i] = reduced_case(ring, space, current[i]._replace(basis=basis))
    return list(current.values())


def _blend(ring: ParametricRing, first: Case, second: Case) -> list[Polynomial] | None:
    """Return a basis for two parallel loci, if there is one no longer than theirs.

    A linear equation of the first that is 1 on the second switches from one basis to the other.
    So ``x + z`` on ``b = 1`` and ``x - z`` on ``b = -1`` give ``x + b z``.
    """
    if first.twist != second.twist or first.locus.dimension() != second.locus.dimension():
        return None
    for f in first.locus.equations_in(ring):
        value = kernel.normal_form(f, second.locus.equations_in(ring))
        if kernel.degree(f) == 1 and value and value.is_constant():
            switch = f * ~value.lc()
            basis = [g + switch * (h - g) for g, h in zip(first.basis, second.basis)]
            if size(basis) <= max(size(first.basis), size(second.basis)):
                return basis
    return None


def _serves(ring: ParametricRing, space: Space, base: Case, other: Case) -> bool:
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
    differences: list[Polynomial] = []
    for f, g in zip(base.basis, other.basis):
        try:
            f, g = ring.conjugate(f, twist - base.twist), ring.conjugate(g, twist - other.twist)
        except kernel.ExponentLimitError:
            return False
        lead = ring.leading_monomial(f)
        cross = kernel.normal_form(ring.part(g, lead) * f - ring.part(f, lead) * g, equations)
        differences += ring.coefficients(cross).values()
    if locus.witness is not None and any(c(*locus.witness) for c in differences):
        return False
    return excludes(space, locus, clauses=[differences]) and all(
        excludes(space, locus, c) for c in doubtful
    )
