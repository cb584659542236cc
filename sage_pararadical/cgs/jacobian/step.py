"""The parametric radical at a cost that does not grow with the field: ``algorithm="jacobian"``.

One step finds the radical of the generic fibre of a stratum, with the conditions under which it
is right. That part goes on to Algorithm 1 for its bases. The rest has more equations.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from ...algebra.kernel.flat import graded, leading_exponents
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.squarefree import squarefree_part
from ...routes import Route
from ...sets.locus import Locus
from ...sets.spaces import Space
from ..generic_basis import GenericBasis
from ..kapur_sun_wang import cgs_step
from ..reordering import reordered, reordering_step
from ..strata import Outcome, Stratum
from .generic_fibre import GenericFibre, Radical, Stalled
from .generic_radical import generic_radical
from .twists import untwisted


def jacobian_step(
    stratum: Stratum, allowance: int | None = None, known: GenericBasis | None = None
) -> list[Outcome]:
    """Settle the generic part of a stratum; the ``allowance`` is that of :class:`GenericFibre`.

    Its :func:`first_basis` may be ``known``.
    """
    if known is None and is_plainly_radical(stratum):
        return cgs_step(stratum)
    fibre = GenericFibre(stratum.ring, stratum.locus, allowance)
    first = fibre.adopt(known or first_basis(stratum))
    generators = first.generators
    return _settled(stratum, fibre, generators, partial(generic_radical, fibre, first, generators))


def root_step(stratum: Stratum) -> list[Outcome]:
    """Do the same for generators of the twisted radical itself, which may need fewer twists."""
    fibre = GenericFibre(stratum.ring, stratum.locus)
    first = fibre.basis(fibre.ring.adopt(stratum.generators))
    return _settled(stratum, fibre, first.generators, partial(Radical, fibre, first, stratum.twist))


def _settled(
    stratum: Stratum,
    fibre: GenericFibre,
    generators: Sequence[Polynomial],
    find_radical: Callable[[], Radical],
) -> list[Outcome]:
    space, locus = stratum.space, stratum.locus

    def again(parts: list[Locus]) -> list[Outcome]:
        return [stratum._replace(locus=part, generators=generators) for part in parts]

    try:
        found = untwisted(fibre, space, find_radical())
    except Stalled:
        return again(_components(space, fibre))
    generic, parts, omitted = stratum.divide(fibre.conditions())
    rest = [*again(parts), *omitted]
    if generic is None:
        return rest
    basis, twist = found.basis, found.twist
    if basis is None:
        return [stratum.case(generic, [stratum.ring.flat.one()]), *rest]
    same = generic.equations == locus.equations
    if twist and not same:
        # The twist may belong to a component that has just been split off.
        return [*again([generic]), *rest]
    radical = stratum._replace(
        step=reordering_step, locus=generic, generators=basis.elements, twist=twist
    )
    if not same:
        return [radical, *rest]
    elements = stratum.ring.adopt(basis.elements)
    settled = reordered(radical, basis) or [radical._replace(step=cgs_step, generators=elements)]
    return [*settled, *rest]


def first_basis(stratum: Stratum) -> GenericBasis:
    """Return the basis, for a degree order, of the generators without their repeated factors."""
    ring = stratum.ring.with_order(graded(stratum.ring.n))
    generators = (squarefree_part(ring, f) for f in stratum.generators_in(ring) if f)
    return GenericBasis(ring, generators, stratum.locus.equations_in(ring))


def is_plainly_radical(stratum: Stratum) -> bool:
    """Return whether the generators are a basis with a squarefree staircase at every point.

    Coprime leads make them one. In another term order, a basis can be far out of reach.
    """
    ring = stratum.ring
    leads = [leading_exponents(f) for f in stratum.generators if f.parent() is ring.flat]
    return (
        len(leads) == len(stratum.generators)
        and all(any(e) and not any(e[ring.n :]) for e in leads)
        and all(sum(column) <= 1 for column in zip(*leads))
        and Route.PLAINLY_RADICAL.chosen()
    )


def _components(space: Space, fibre: GenericFibre) -> list[Locus]:
    """Split a stalled stratum into loci with more equations.

    If no leading coefficient met so far were a zero divisor, every basis would be that of a free
    module near each generic point, and an enlargement would have made progress.
    """
    clauses = [
        clause
        for basis in fibre.doubts
        for clause in ([basis.obstruction] if basis.obstruction else basis.dickson_clauses())
    ]
    generic, rest = space.divide(fibre.locus, clauses)
    # The clauses that ``divide`` left out may still vanish on a component without rational points.
    generic = generic and generic.restrict(clauses=clauses)
    if generic is not None and generic.equations == fibre.locus.equations:
        raise ArithmeticError("a stratum could not be settled or split; please report the input")
    return [generic, *rest] if generic else rest
