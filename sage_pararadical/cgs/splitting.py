"""Cutting a stratum by the values of its parameters, where a finite field leaves few."""

from __future__ import annotations

from itertools import islice

from ..algebra import kernel
from ..algebra.fields import tuples
from ..algebra.kernel.flat import size
from ..routes import Route
from ..sets.clauses import variables
from ..sets.searching.rational import solutions
from .strata import Outcome, Stratum

# Up to this size a field is small: its field equations, and its slices, can save work.
SMALL_ORDER = 8  # the job of FROBENIUS_BY_VALUES
# Finite equations with more terms than this give way to their rational zeros, up to this many.
_LONG_EQUATION_TERMS = 40  # dense-3x3-2L over GF(32003)
_FEW_ZEROS = 12


def used_parameters(stratum: Stratum) -> set[int]:
    """Return the positions of the parameters that the fibres or the curved equations involve."""
    ring, locus = stratum.ring, stratum.locus
    reduced = stratum.generators_in(ring)
    degrees = [f.degrees()[ring.n :] for f in reduced] + [f.degrees() for f in locus.curved()]
    return {i for column in degrees for i, d in enumerate(column) if d}


def by_values(stratum: Stratum) -> list[Outcome]:
    """Split a stratum by the values of a free parameter that matters; ``[]`` if there is none."""
    locus = stratum.locus
    free = used_parameters(stratum).intersection(locus.free_parameters())
    if not free:
        return []
    u = locus.ring.gen(min(free))
    parts = (stratum.space.subset(locus, [u - c]) for (c,) in tuples(stratum.space.field, 1))
    return [stratum._replace(locus=part) for part in parts if part]


def rational_parts(stratum: Stratum) -> list[Outcome]:
    """Split a stratum whose long curved equations have a few rational zeros; else return ``[]``.

    A basis over the locus would serve all the zeros in extensions too, at their cost.
    """
    locus, curved = stratum.locus, stratum.locus.curved()
    tied = sorted(variables(curved))
    others = [u for u in locus.ring.gens() if u not in tied]
    is_finite = locus.dimension() + len(locus.equations) - len(curved) == len(others)
    applies = stratum.space.q and curved and is_finite
    if not (applies and Route.RATIONAL_PARTS.chosen(size(curved) > _LONG_EQUATION_TERMS)):
        return []
    points = list(islice(solutions(kernel.ascending([*others, *curved]), ()), _FEW_ZEROS + 1))
    fixed = ([u - u(*point) for u in tied] for point in points if len(points) <= _FEW_ZEROS)
    parts = (stratum.space.subset(locus, equations) for equations in fixed)
    return [stratum._replace(locus=part) for part in parts if part]
