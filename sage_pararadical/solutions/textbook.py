"""The cases of a solved system, split and ordered as a textbook has them."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice

from .. import kernel
from ..algorithms.cases import Case
from ..kernel.flat import size
from ..loci.locus import Locus
from ..points.regions import Region
from ..rings.parametric_ring import ParametricRing
from ..running.answers import Answer
from ..tidying.bases import reduced_case
from ..tidying.conditions import tidy_region
from .explicit import NoFormula, explicit

# Up to so many values of a parameter are listed one by one.
_FEW_VALUES = 4
# A case with a longer basis than this is left as it is.
_SHORT_BASIS_TERMS = 150


def one_by_one(region: Region) -> list[Region]:
    """Split a region at an equation that gives one parameter a few values in the base field.

    The roots that are not in that field stay together.
    """
    own = (f for f in region.conditions.equations if f.nvariables() == 1 and f.degree() > 1)
    for f in own if region.is_short() else ():
        rest, values = f, [g for g in kernel.factors(f) if g.degree() == 1]
        if 0 < len(values) <= _FEW_VALUES and region.locus:
            for g in values:
                rest = kernel.divided(rest, g)
            values.sort(key=lambda g: -g.constant_coefficient())
            loci = filter(region.space.meets, region.locus.split([*values, rest]))
            return [tidy_region(region.space, locus) for locus in loci]
    return [region]


def in_textbook_order(answer: Answer) -> Answer:
    """List few values one by one, and put the cases without a solution next to one another.

    They come last, unless the generic case is one of them.
    """
    ring = answer.ring
    solvable = [case for case in answer.cases if ring.has_solutions(case.basis)]
    empty = [case for case in answer.cases if not ring.has_solutions(case.basis)]
    parts = _split(ring, solvable)
    is_first = bool(empty) and empty[0] is answer.cases[0]
    return answer._replace(cases=(*empty, *parts) if is_first else (*parts, *empty))


def _split(ring: ParametricRing, cases: Iterable[Case]) -> list[Case]:
    return [part for case in cases for part in _parts(ring, case)]


def _parts(ring: ParametricRing, case: Case) -> list[Case]:
    """Split off few values, or parts that have shorter bases, or those where a formula fails."""
    region = case.region
    if not (region.is_short() and size(case.basis) <= _SHORT_BASIS_TERMS and region.locus):
        return [case]
    if len(values := one_by_one(region)) > 1:
        return _split(ring, (_restricted(ring, case, part) for part in values))
    loci = list(islice(region.locus.parts(), _FEW_VALUES + 1))
    if 1 < len(loci) <= _FEW_VALUES:
        parts = _on(ring, case, loci)
        if all(size(part.basis) < size(case.basis) for part in parts):
            return _split(ring, parts)
    if ring.field.characteristic() == 0 and _is_quadric(ring, case):
        try:
            explicit(ring, case)
        except NoFormula as failure:
            holding, failing = region.space.divide(region.locus, [failure.conditions])
            if holding and failing:
                return _split(ring, _on(ring, case, [holding, *failing]))
    return [case]


def _is_quadric(ring: ParametricRing, case: Case) -> bool:
    """Return whether there are infinitely many solutions, and one equation has degree 2."""
    degrees = sorted(max(map(sum, ring.monomials(g))) for g in case.basis)
    return [d for d in degrees if d > 1] == [2] and ring.shape(case.basis)[0] > 0


def _on(ring: ParametricRing, case: Case, loci: Iterable[Locus]) -> list[Case]:
    space = case.region.space
    return [_restricted(ring, case, tidy_region(space, part)) for part in filter(space.meets, loci)]


def _restricted(ring: ParametricRing, case: Case, region: Region) -> Case:
    short = reduced_case(ring, region.space, case._replace(region=region))
    return short._replace(basis=short.basis[::-1]).readable()
