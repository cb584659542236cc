"""The choice between the Jacobian method, which eliminates, and the trace form.

On generated systems the trace form is hardly ever the slower. Elimination has two uses. Its cases
can be tidied, which on a curved locus makes them several times shorter. And it takes sparse fibres
of a degree that is too high for Hermite's matrix. ``benchmarks/choice.py`` times both methods on
each stratum of new systems, and sums them up by the rule here.
"""

from __future__ import annotations

from contextlib import suppress

from ..algebra import kernel
from ..algebra.kernel import effort
from ..algebra.kernel.flat import size
from ..routes import Route
from .generic_basis import GenericBasis, generic_degree
from .jacobian.generic_fibre import ALLOWED_TERMS, TooLong
from .jacobian.step import jacobian_step
from .splitting import used_parameters
from .strata import Outcome, Stratum

# Up to this work, an elimination is so small that it needs no bound.
TRIVIAL_WORK = 120
# Up to this, it is tried on a curved locus.
_SMALL_WORK = 1600
# Past this degree, Hermite's matrix is so large that a sparse basis is better eliminated.
_LOW_DEGREE = 8  # tanaka over GF(2^61 - 1)
# For ``p = 2``, every double point needs a Frobenius step, and the work counts so many times.
_WEIGHT_FOR_TWO = 4  # dense-7-3-q256
# An attempt gives Singular no ideal whose terms times its degree exceed this.
_TERMS_TIMES_DEGREE = 20000


def work(stratum: Stratum, basis: GenericBasis) -> int:
    """Return the product of the terms, the degree of the fibres and that of their ``basis``."""
    curved = stratum.locus.curved()
    weight = _WEIGHT_FOR_TWO if curved and stratum.space.field.characteristic() == 2 else 1
    terms = size([*basis.dickson, *stratum.nonzero, *curved])
    return (
        weight * terms * generic_degree(basis) * max(map(kernel.degree, basis.dickson), default=0)
    )


def by_elimination(stratum: Stratum, basis: GenericBasis) -> list[Outcome] | None:
    """Take a Jacobian step from the first ``basis``; ``None`` if the trace form is to be taken.

    With one parameter over a finite field, nothing in an elimination can swell.
    """
    d, terms, curved = generic_degree(basis), size(basis.dickson), stratum.locus.curved()
    is_sparse = d > _LOW_DEGREE and terms < 3 * d
    if d <= 1 or Route.SPARSE_ELIMINATION.chosen(is_sparse and (len(curved) > 1 or 4 * terms < d)):
        return jacobian_step(stratum, known=basis)
    amount = work(stratum, basis)
    if Route.SMALL_ELIMINATION.chosen(
        amount <= TRIVIAL_WORK
        or (stratum.space.field.is_finite() and len(used_parameters(stratum)) <= 1)
    ):
        return jacobian_step(stratum, known=basis)
    if Route.SMALL_ELIMINATION.chosen(bool(curved) and amount <= _SMALL_WORK):
        return _attempt(stratum, basis, 4 * ALLOWED_TERMS)
    if Route.SPARSE_ELIMINATION.chosen(is_sparse):
        return _attempt(stratum, basis, ALLOWED_TERMS)
    return None


def _attempt(stratum: Stratum, basis: GenericBasis, allowance: int) -> list[Outcome] | None:
    """Give up before any ideal that is long, or whose degree foretells long eliminants."""
    with suppress(TooLong):
        return effort.within(_TERMS_TIMES_DEGREE, jacobian_step, stratum, allowance, basis)
    return None
