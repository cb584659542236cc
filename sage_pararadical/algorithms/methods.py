"""The values of ``algorithm=``, and the choice that ``"auto"`` makes on each stratum."""

from __future__ import annotations

from functools import partial

from ..kernel.flat import size
from .enumeration import enumeration_step
from .jacobian.generic_fibre import LONG, TooLong
from .jacobian.shortcut import already_radical
from .jacobian.step import is_plainly_radical, jacobian_step
from .paper.algorithms_6_7_radical import para_radical_step
from .slices import rational_parts, used_parameters
from .strata import Outcome, Step, Stratum
from .trace.step import by_traces, discriminant_length, generic_basis, generic_degree, trace_step

# A hard stratum is enumerated up to about this many points, and up to this size of field.
_FEW_POINTS = 3000
_LARGEST_FIELD = 13

# The terms of a basis times its squared degree: below these, any method is quick on a linear space
# and on another locus.
_SMALL_ON_FLAT = 150
_SMALL_ON_CURVED = 5000
# With this many terms for each solution, elimination on a locus in three parameters swells anyway.
_LONG_TAILS = 25
# The terms of a discriminant's factors, each times its degree: up to this, eliminations are quick.
_SHORT_DISCRIMINANT = 200
# Past this degree, a form with few terms takes longer than a short elimination.
_LOW_DEGREE = 8


def auto_step(stratum: Stratum, allowance: int = LONG) -> list[Outcome]:
    """Take a trace or a Jacobian step, unless the stratum has few points and proves hard.

    The strata below a hard one tend to be hard too, so they get a smaller ``allowance``. So does a
    stratum with very few points, whose interpolation polynomials are short.
    """
    q = stratum.space.q
    if q is None or q > _LARGEST_FIELD or (points := q ** stratum.locus.dimension()) > _FEW_POINTS:
        return _algebraic_step(stratum)
    try:
        return jacobian_step(stratum, min(allowance, 200 + 15 * points))
    except TooLong:
        return enumeration_step(stratum._replace(step=partial(auto_step, allowance=LONG // 4)))


def _algebraic_step(stratum: Stratum) -> list[Outcome]:
    """Use the trace form where the discriminant is long. Elsewhere, elimination gives less to read.

    With one parameter over a finite field, nothing in an elimination can swell.
    """
    locus, field = stratum.locus, stratum.space.field
    if is_plainly_radical(stratum) or not locus.dimension() + len(locus.curved()):
        return jacobian_step(stratum)
    if parts := rational_parts(stratum):
        return parts
    basis = generic_basis(stratum)
    d, terms, used = generic_degree(basis), size(basis.dickson), len(used_parameters(stratum))
    if not locus.curved():
        is_small = terms * d * d < _SMALL_ON_FLAT
    elif used > 2 and (d > 2 or not locus.is_plainly_prime()):
        is_small = (
            terms + size(locus.curved()) < _LONG_TAILS * d and terms * d * d < _SMALL_ON_CURVED
        )
    else:
        is_small = terms * d * d < _SMALL_ON_CURVED
    if d <= 1 or is_small or 0 < field.characteristic() <= d or (field.is_finite() and used <= 1):
        return jacobian_step(stratum, known=basis)
    if d > _LOW_DEGREE and terms < 3 * d:
        try:
            return jacobian_step(stratum, LONG, basis)
        except TooLong:
            return by_traces(stratum, basis)
    if locus.curved() or discriminant_length(stratum, basis) > _SHORT_DISCRIMINANT:
        return by_traces(stratum, basis)
    return jacobian_step(stratum, known=basis)


RADICAL_STEPS: dict[str, Step] = {
    "auto": auto_step,
    "jacobian": jacobian_step,
    "trace": trace_step,
    "frobenius": partial(para_radical_step, already_radical),
}
