"""Saturating the fibres by inequations, and dropping hidden unknowns.

In general that takes new variables, in a block to be eliminated. The radical of a finite fibre
needs none: with ``h`` as a weight, Hermite's form does not see the points where ``h`` vanishes.
"""

from __future__ import annotations

from functools import partial

from ..algebra.inverses import Inverses
from ..routes import Route
from .cases import Case
from .choice import TRIVIAL_WORK, work
from .generic_basis import generic_degree
from .jacobian.step import first_basis
from .linear import has_linear_route
from .methods import auto_step, has_few_points
from .splitting import rational_parts
from .strata import Outcome, Step, Stratum, converted
from .trace.step import by_traces, trace_step


def saturating_step(step: Step, inverses: Inverses, stratum: Stratum) -> list[Outcome]:
    """Do what ``step`` would for the saturated fibres, cut down to the ring of ``inverses``."""
    if step in (auto_step, trace_step) and stratum.ring is inverses.ring:
        weighted = _by_weighted_traces(stratum, always=step is trace_step)
        if weighted is not None:
            return weighted
    generators = map(stratum.space.reduce, inverses.generators(stratum.generators))
    larger = stratum._replace(
        ring=inverses.larger, generators=list(filter(None, generators)), nonzero=()
    )
    return converted(partial(_eliminated, inverses), step, larger)


def _eliminated(inverses: Inverses, case: Case) -> Case:
    return case._replace(basis=inverses.eliminated(case.basis))


def _by_weighted_traces(stratum: Stratum, always: bool) -> list[Outcome] | None:
    """Take a trace step if the generic fibre is finite, and ``p`` is 0 or large enough."""
    pays = always or not (has_few_points(stratum) or has_linear_route(stratum))
    if not (stratum.generators and Route.WEIGHTED_TRACES.is_open(pays)):
        return None
    if parts := rational_parts(stratum):
        return parts
    basis = first_basis(stratum)
    d, p = generic_degree(basis), stratum.ring.field.characteristic()
    pays = always or work(stratum, basis) > TRIVIAL_WORK
    if d > 1 and not 0 < p <= d + 1 and Route.WEIGHTED_TRACES.chosen(pays):
        return by_traces(stratum, basis)
    return None
