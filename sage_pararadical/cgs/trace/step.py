"""One step of ``algorithm="trace"``: a segment of the CGS, and then its tiles."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from ...algebra.kernel.flat import graded
from ...algebra.kernel.sage_names import Polynomial
from ...routes import Route
from ..generic_basis import GenericBasis, generic_degree
from ..jacobian.step import first_basis, is_plainly_radical, jacobian_step
from ..splitting import rational_parts
from ..strata import Outcome, Step, Stratum
from .branching import branch_curves, off_the_branches
from .descent import descend
from .family import FiniteFamily


def trace_step(stratum: Stratum) -> list[Outcome]:
    """Use the trace form if the generic fibre has several points, and else the Jacobian method."""
    if is_plainly_radical(stratum):
        return jacobian_step(stratum)
    if parts := rational_parts(stratum):
        return parts
    basis = first_basis(stratum)
    if generic_degree(basis) > 1:
        return by_traces(stratum, basis)
    return jacobian_step(stratum, known=basis)


def by_traces(
    stratum: Stratum, basis: GenericBasis, branches: Sequence[Polynomial] | None = None
) -> list[Outcome]:
    """Split off the segment of ``basis``, whose tiles are then a stratum of their own.

    The other strata need not wait for them, unless they are curves that can use the discriminant.
    """
    stratum = stratum._replace(generators=basis.generators)
    generic, parts, omitted = stratum.divide(basis.dickson_clauses())
    rest = [stratum._replace(locus=part) for part in parts]
    if generic is None:
        return [*rest, *omitted]
    family = FiniteFamily(stratum._replace(locus=generic), basis.dickson)
    if branches is not None and (tiles := off_the_branches(family, branches)) is not None:
        return [*tiles, *rest, *omitted]
    is_plane = family.unused + 2 == stratum.locus.dimension() and not stratum.locus.curved()
    if (
        is_plane
        and any(part.curved() for part in parts)
        and (found := Route.BRANCHING.tried(branch_curves, family))
    ):
        step = partial(_curve_step, stratum.step, found)
        rest = [part._replace(step=step) if part.locus.curved() else part for part in rest]
        return [*descend(family), *rest, *omitted]
    step = partial(_tiles_step, stratum.step, basis.dickson)
    return [stratum._replace(step=step, locus=generic), *rest, *omitted]


def _curve_step(step: Step, branches: Sequence[Polynomial], stratum: Stratum) -> list[Outcome]:
    """Take a trace step on a curve of the parameter plane, with the ``branches`` of that plane.

    The branches are the factors of the discriminant of the generators, and the poles of their
    basis. They are of no use once the generators are replaced by their squarefree parts, so those
    are taken as they are.
    """
    stratum = stratum._replace(step=step)
    work = stratum.ring.with_order(graded(stratum.ring.n))
    basis = GenericBasis(work, stratum.generators, stratum.locus.equations_in(work))
    return by_traces(stratum, basis, branches) if generic_degree(basis) > 1 else step(stratum)


def _tiles_step(step: Step, basis: Sequence[Polynomial], stratum: Stratum) -> list[Outcome]:
    return descend(FiniteFamily(stratum._replace(step=step), basis))
