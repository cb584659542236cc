"""Algorithms 6 and 7, ``ParaRadical`` and ``ParaRadicalMain``: the paper's parametric radical.

Take inverse Frobenius images until they stop growing, which happens exactly at the radical
(Theorem 3.1). The points where that has happened leave the recursion at each round.
"""

from __future__ import annotations

from ..loci.clauses import Clause
from ..rings import staircase
from .cgs import cgs_step
from .generic_basis import GenericBasis
from .generic_fibre import LONG, GenericFibre, TooLong
from .ideal_equality import equality_split
from .inverse_frobenius import SMALL_FIELD, inverse_frobenius_step, slices
from .jacobian_criterion import SingularLocus
from .strata import Case, Outcome, Stratum, finish


def frobenius_step(stratum: Stratum) -> list[Outcome]:
    """Algorithm 6: take one step of the CGS, and send its segment on to Algorithm 7."""
    return [
        Stratum(_main_step, stratum.ring, item.locus, item.basis)
        if isinstance(item, Case)
        else item
        for item in cgs_step(stratum)
    ]


def _main_step(stratum: Stratum) -> list[Outcome]:
    """Algorithm 7, on a segment of a CGS.

    The Frobenius step is skipped where a cheap test shows the fibres radical: a squarefree
    staircase, which the zero and unit ideals have too, or the Jacobian criterion.
    """
    ring, basis = stratum.ring, stratum.generators
    if staircase.is_squarefree(ring.staircase(basis)):
        return [Case(stratum.locus, basis)]
    try:
        clauses = _radical_where(stratum)
    except TooLong:
        clauses = None
        if parts := slices(stratum):
            return parts
    if clauses is not None:
        generic, rest = stratum.locus.divide(clauses)
        settled = [Case(generic, basis)] if generic else []
        return [*settled, *(stratum._replace(locus=part) for part in rest)]
    outcomes: list[Outcome] = []
    for image in finish(stratum._replace(step=inverse_frobenius_step)):
        equal, unequal = equality_split(ring, image.locus, basis, image.basis)
        if equal:
            outcomes.append(Case(equal, basis))
        if unequal:
            outcomes.append(Stratum(_main_step, ring, unequal, image.basis))
    return outcomes


def _radical_where(stratum: Stratum) -> list[Clause] | None:
    """Return clauses under which the fibres are radical, if the Jacobian criterion gives any."""
    q = stratum.locus.space.q
    fibre = GenericFibre(stratum.ring, stratum.locus, LONG if q and q <= SMALL_FIELD else None)
    generators = fibre.ring.adopt(stratum.generators)
    equations = stratum.locus.equations_in(fibre.ring)
    basis = GenericBasis(fibre.ring, generators, equations, known=stratum.ring is fibre.ring)
    if basis.obstruction or not staircase.is_unmixed(basis.staircase, fibre.ring.n):
        return None
    fibre.settle(basis)
    clauses = SingularLocus(fibre, basis, generators).smallness_clauses().values()
    fibre.clauses += clauses
    return fibre.conditions() if all(clauses) else None
