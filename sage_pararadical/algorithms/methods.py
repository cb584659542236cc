"""The values of ``algorithm=``, and the choice that ``"auto"`` makes on each stratum."""

from __future__ import annotations

from functools import partial

from .enumeration import enumeration_step
from .jacobian.generic_fibre import LONG, TooLong
from .jacobian.shortcut import already_radical
from .jacobian.step import jacobian_step
from .paper.algorithms_6_7_radical import para_radical_step
from .strata import Outcome, Step, Stratum

# A hard stratum is enumerated up to about this many points, and up to this size of field.
_FEW_POINTS = 3000
_LARGEST_FIELD = 13


def auto_step(stratum: Stratum, allowance: int = LONG) -> list[Outcome]:
    """Take a Jacobian step, unless the stratum has few points and proves hard.

    The strata below a hard one tend to be hard too, so they get a smaller ``allowance``. So does a
    stratum with very few points, whose interpolation polynomials are short.
    """
    q = stratum.space.q
    if q is None or q > _LARGEST_FIELD or (points := q ** stratum.locus.dimension()) > _FEW_POINTS:
        return jacobian_step(stratum)
    try:
        return jacobian_step(stratum, min(allowance, 200 + 15 * points))
    except TooLong:
        return enumeration_step(stratum._replace(step=partial(auto_step, allowance=LONG // 4)))


RADICAL_STEPS: dict[str, Step] = {
    "auto": auto_step,
    "jacobian": jacobian_step,
    "frobenius": partial(para_radical_step, already_radical),
}
