"""Sparing the paper's method a Frobenius step, where a cheap test shows the fibres radical."""

from __future__ import annotations

from ...algebra.kernel import staircase
from ...routes import Route
from ...sets.clauses import Clause
from ..generic_basis import GenericBasis
from ..splitting import SMALL_ORDER, by_values
from ..strata import Outcome, Stratum
from .criterion import SingularLocus
from .generic_fibre import ALLOWED_TERMS, GenericFibre, TooLong


def already_radical(stratum: Stratum) -> list[Outcome]:
    """Settle the part of a segment of a CGS that is radical; ``[]`` if no test shows one.

    The tests are a squarefree staircase, which the zero and unit ideals have too, and the Jacobian
    criterion. A segment that is too hard for the latter is cut into slices.
    """
    basis = stratum.generators
    if staircase.is_squarefree(stratum.ring.staircase(basis)):
        return [stratum.case(stratum.locus, basis)]
    try:
        clauses = Route.FROBENIUS_SHORTCUT.tried(_radical_where, stratum)
    except TooLong:
        return by_values(stratum)
    if clauses is None:
        return []
    generic, rest = stratum.space.divide(stratum.locus, clauses)
    settled = [stratum.case(generic, basis)] if generic else []
    return [*settled, *(stratum._replace(locus=part) for part in rest)]


def _radical_where(stratum: Stratum) -> list[Clause] | None:
    """Return clauses under which the fibres are radical, if the Jacobian criterion gives any."""
    q = stratum.space.q
    fibre = GenericFibre(
        stratum.ring, stratum.locus, ALLOWED_TERMS if q and q <= SMALL_ORDER else None
    )
    generators = fibre.ring.adopt(stratum.generators)
    equations = stratum.locus.equations_in(fibre.ring)
    basis = GenericBasis(fibre.ring, generators, equations, known=stratum.ring is fibre.ring)
    if basis.obstruction or not staircase.is_plainly_unmixed(basis.staircase, fibre.ring.n):
        return None
    fibre.settle(basis)
    clauses = SingularLocus(fibre, basis, generators).smallness_clauses().values()
    fibre.clauses += clauses
    return fibre.conditions() if all(clauses) else None
