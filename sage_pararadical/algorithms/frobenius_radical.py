"""Algorithms 6 and 7, ``ParaRadical`` and ``ParaRadicalMain``: the paper's parametric radical.

Take inverse Frobenius images until they stop growing, which happens exactly at the radical
(Theorem 3.1). The points where that has happened leave the recursion at each round.
"""

from __future__ import annotations

from ..rings import staircase
from .cgs import cgs_step
from .ideal_equality import equality_split
from .inverse_frobenius import inverse_frobenius_step
from .strata import Case, Outcome, Stratum, finish


def frobenius_step(stratum: Stratum) -> list[Outcome]:
    """Algorithm 6: take one step of the CGS, and send its segment on to Algorithm 7."""
    return [
        Stratum(_main_step, stratum.ring, item.locus, item.basis) if isinstance(item, Case) else item
        for item in cgs_step(stratum)
    ]


def _main_step(stratum: Stratum) -> list[Outcome]:
    """Algorithm 7, on a segment of a CGS.

    A squarefree staircase, which the zero and unit ideals have too, needs no Frobenius step.
    """
    ring, basis = stratum.ring, stratum.generators
    if staircase.is_squarefree(ring.staircase(basis)):
        return [Case(stratum.locus, basis)]
    outcomes: list[Outcome] = []
    for image in finish(stratum._replace(step=inverse_frobenius_step)):
        equal, unequal = equality_split(ring, image.locus, basis, image.basis)
        if equal:
            outcomes.append(Case(equal, basis))
        if unequal:
            outcomes.append(Stratum(_main_step, ring, unequal, image.basis))
    return outcomes
