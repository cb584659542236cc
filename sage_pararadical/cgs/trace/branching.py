"""A plane curve on which the CGS changes, settled by the discriminant of the whole plane.

The form of such a curve is far longer than that of the plane, because nothing cancels in it. For
``n`` equations in ``n`` unknowns it is not needed. The Jacobian determinant is one equation more,
so its zeros have dimension at least 1 at a multiple point of a finite fibre. They project to a
curve of multiple points. That is a factor of the plane's discriminant, or a pole of its basis.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from random import Random

from ...algebra.kernel.sage_names import Polynomial
from ..cases import Case
from ..fibres import radicals_at
from ..nilradicals import Pivot
from .family import FiniteFamily


def branch_curves(family: FiniteFamily) -> tuple[Polynomial, ...] | None:
    """Return curves that hold all multiple points of finite fibres, if the reason above applies."""
    stratum = family.stratum
    is_square = len(stratum.generators) == family.ring.n and not stratum.nonzero
    if stratum.locus.curved() or not (is_square and family.space.q and len(family.parameters) == 2):
        return None
    discriminant = family.form.discriminant()
    if not discriminant or family.ring is not family.work:
        return None
    return (*family.conditions.unknown_factors(discriminant), *family.form.algebra.poles)


def off_the_branches(family: FiniteFamily, branches: Sequence[Polynomial]) -> list[Case] | None:
    """Return the cases of a family on a plane curve; ``None`` if this method does not apply.

    It needs one point of the curve with a radical fibre. Then the discriminant is not zero on the
    whole curve, and the fibres are radical but for the finitely many points where the curve meets
    one of the ``branches``.
    """
    locus, conditions = family.stratum.locus, family.conditions
    used = set(family.parameters)
    if len(used) != 2 or not (locus.curved() and locus.is_plainly_prime()):
        return None
    if locus.dimension() != family.unused + 1 or any(set(g.variables()) - used for g in branches):
        return None
    points = islice(family.space.sample(locus, Random(0)), 3)
    if family.ring.staircase(family.basis) not in radicals_at(family.ring, family.basis, points):
        return None
    [f] = locus.curved()
    others = [g for g in branches if g != f and (g,) not in conditions.clauses]
    special = {g: list(family.points_on(conditions, f, g)) for g in others}
    met = [g for g in others if special[g]]
    witness = family.witness_off(locus, conditions, met)
    reduced = family.radical(Pivot(family.form.standard), [f])
    tiles = (
        []
        if witness is None
        else [family.tile(conditions.where(nonzero=met), witness, locus.dimension(), reduced)]
    )
    return [*tiles, *family.at_points(dict.fromkeys(p for ps in special.values() for p in ps))]
