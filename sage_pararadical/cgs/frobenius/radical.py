"""Algorithms 6 and 7, ``ParaRadical`` and ``ParaRadicalMain``: the paper's parametric radical.

Take inverse Frobenius images until they stop growing, which happens exactly at the radical
(Theorem 3.1). The points where that has happened leave the recursion at each round.
"""

from __future__ import annotations

from functools import partial

from ..cases import Case
from ..kapur_sun_wang import cgs_step
from ..strata import Outcome, Step, Stratum, finish
from .equality import equality_split
from .inverse_image import inverse_frobenius_step


def para_radical_step(shortcut: Step, stratum: Stratum) -> list[Outcome]:
    """Algorithm 6: take one step of the CGS, and send its segment on to Algorithm 7.

    There ``shortcut`` gets the first try at each segment, and returns nothing if it cannot help.
    """
    main = partial(_main_step, shortcut)
    return [
        stratum._replace(step=main, locus=item.locus, generators=item.basis)
        if isinstance(item, Case)
        else item
        for item in cgs_step(stratum)
    ]


def _main_step(shortcut: Step, stratum: Stratum) -> list[Outcome]:
    """Algorithm 7, on a segment of a CGS."""
    if outcomes := shortcut(stratum):
        return outcomes
    ring, space, basis = stratum.ring, stratum.space, stratum.generators
    for image in finish(stratum._replace(step=inverse_frobenius_step, floor=0)):
        equal, unequal = equality_split(ring, space, image.locus, basis, image.basis)
        if equal:
            outcomes.append(stratum.case(equal, basis))
        if unequal:
            outcomes.append(stratum._replace(locus=unequal, generators=image.basis))
    return outcomes
