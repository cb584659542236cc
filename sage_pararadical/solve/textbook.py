"""The cases of a solved system, split and ordered as a textbook has them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice

from ..algebra import kernel
from ..algebra.kernel.flat import size
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.parametric_ring import ParametricRing
from ..cgs.cases import Case
from ..cgs.tidying.bases import reduced_case
from ..running.answers import Answer
from ..sets.locus import Locus
from ..sets.regions import Region
from ..sets.shortening import tidy_region
from .explicit import NoFormula, Poles, explicit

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
    parts = _split(answer, solvable)
    is_first = bool(empty) and empty[0] is answer.cases[0]
    return answer._replace(cases=(*empty, *parts) if is_first else (*parts, *empty))


def _split(answer: Answer, cases: Iterable[Case]) -> list[Case]:
    return [part for case in cases for part in _parts(answer, case)]


def _parts(answer: Answer, case: Case) -> list[Case]:
    """Split off few values, or parts that have shorter bases, or those where a formula fails."""
    ring, region = answer.ring, case.region
    if not (region.is_short() and size(case.basis) <= _SHORT_BASIS_TERMS and region.locus):
        return [case]
    if len(values := one_by_one(region)) > 1:
        return _split(answer, (_restricted(ring, case, part) for part in values))
    loci = list(islice(region.locus.parts(), _FEW_VALUES + 1))
    if 1 < len(loci) <= _FEW_VALUES:
        parts = _on(ring, case, loci)
        if all(size(part.basis) < size(case.basis) for part in parts):
            return _split(answer, parts)
    if conditions := _where_formulas_fail(answer, case):
        holding, failing = region.space.divide(region.locus, [conditions])
        if holding and failing:
            return _split(answer, _on(ring, case, [holding, *failing]))
    return [case]


def _where_formulas_fail(answer: Answer, case: Case) -> Sequence[Polynomial]:
    """Return polynomials in the parameters at whose zeros a case must be split to get formulas.

    Only infinite fibres with one equation that is not linear are looked at: a quadric, or any
    equation if there are inequations.
    """
    ring, nonzero = answer.ring, answer.inequations()
    degrees = [d for g in case.basis if (d := max(map(sum, ring.monomials(g)))) > 1]
    is_hypersurface = len(degrees) == 1 and ring.shape(case.basis).dimension > 0
    if is_hypersurface and not ring.field.characteristic() and (degrees == [2] or nonzero):
        try:
            explicit(ring, case, nonzero)
        except NoFormula as failure:
            return failure.conditions if degrees == [2] or isinstance(failure, Poles) else ()
    return ()


def _on(ring: ParametricRing, case: Case, loci: Iterable[Locus]) -> list[Case]:
    space = case.region.space
    return [_restricted(ring, case, tidy_region(space, part)) for part in filter(space.meets, loci)]


def _restricted(ring: ParametricRing, case: Case, region: Region) -> Case:
    short = reduced_case(ring, region.space, case._replace(region=region))
    return short._replace(basis=short.basis[::-1]).readable()
