"""The values of ``algorithm=``, and the choice that ``"auto"`` makes on each stratum."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from ..algebra.kernel.sage_names import Polynomial
from ..algebra.parametric_ring import ParametricRing
from ..routes import Route
from ..sets.regions import Region
from .cases import Case
from .choice import by_elimination
from .enumeration import enumeration_step, point_by_point, swells
from .fibres import radical_at
from .frobenius.inverse_image import POWER_LIMIT
from .frobenius.matsumoto import matsumoto
from .frobenius.radical import para_radical_step
from .jacobian.generic_fibre import ALLOWED_TERMS, TooLong
from .jacobian.shortcut import already_radical
from .jacobian.step import first_basis, is_plainly_radical, jacobian_step
from .kapur_sun_wang import cgs_step
from .linear import has_linear_route, linear_step
from .reordering import reordering_step
from .splitting import rational_parts
from .strata import Outcome, Step, Stratum, finish
from .trace.images import image_step
from .trace.step import by_traces, trace_step

# A hard stratum is enumerated up to about this many points, and up to this size of field. With
# very few points, that is done at the first sign of trouble.
_FEW_POINTS = 3000  # suzuki-sato-3 over GF(3)
_VERY_FEW_POINTS = 750  # ksw-S4 over GF(13)
_LARGEST_ORDER = 13  # suzuki-sato-3 over GF(3)
# Formulas may grow to this length before a visit to the points is the cheaper.
_BASE_TERMS, _TERMS_PER_POINT = 200, 15


def ideal_step(stratum: Stratum) -> list[Outcome]:
    """Start a CGS by the linear equations. Once it has taken a basis, it keeps to Algorithm 1."""
    if has_linear_route(stratum):
        return linear_step(stratum)
    return reordering_step(stratum._replace(step=reordering_step))


def cases_on(ring: ParametricRing, region: Region, generators: Sequence[Polynomial]) -> list[Case]:
    """Return a CGS of ``generators`` on a region, here and now, and not tidied."""
    if region.locus is None:
        return []
    return finish(Stratum(ideal_step, ring, region.space, region.locus, ring.adopt(generators)))


def has_few_points(stratum: Stratum) -> bool:
    """Return whether the points of a stratum may be visited."""
    q = stratum.space.q
    return q is not None and Route.ENUMERATION.is_open(
        q <= _LARGEST_ORDER and q ** stratum.locus.dimension() <= _FEW_POINTS
    )


def auto_step(stratum: Stratum, allowance: int = ALLOWED_TERMS) -> list[Outcome]:
    """Take a trace or a Jacobian step, unless the stratum has few points and proves hard.

    The strata below a hard one tend to be hard too, so they get a smaller ``allowance``. So does a
    stratum with very few points, whose interpolation polynomials are short.
    """
    if has_linear_route(stratum):
        return linear_step(stratum)
    if is_plainly_radical(stratum):
        return cgs_step(stratum)
    if not has_few_points(stratum):
        return _algebraic_step(stratum)
    points = int(stratum.space.field.order()) ** stratum.locus.dimension()
    if Route.SWELLING_TEST.tried(swells, stratum, pays=1 < points <= _VERY_FEW_POINTS):
        return point_by_point(stratum)
    if not Route.ENUMERATION.is_forced():
        with suppress(TooLong):
            return jacobian_step(stratum, min(allowance, _BASE_TERMS + _TERMS_PER_POINT * points))
    Route.ENUMERATION.chosen()
    return enumeration_step(stratum._replace(step=partial(auto_step, allowance=ALLOWED_TERMS // 4)))


def _algebraic_step(stratum: Stratum) -> list[Outcome]:
    """Take the trace form or the Jacobian method, as :mod:`.choice` says."""
    if not (stratum.locus.curved() or stratum.locus.dimension()):
        return jacobian_step(stratum)
    if parts := rational_parts(stratum):
        return parts
    basis = first_basis(stratum)
    return by_elimination(stratum, basis) or by_traces(stratum, basis)


def plain_radical(ring: ParametricRing, generators: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the radical of an ideal without parameters over a finite field, as a reduced basis.

    Matsumoto's algorithm computes with the exponent ``p``. Past its reach, ours serves.
    """
    if ring.field.characteristic() <= POWER_LIMIT:
        return matsumoto(ring, generators)
    return radical_at(ring, generators, (ring.field.zero(),))


IMAGE_STEP: Step = partial(image_step, auto_step)
RADICAL_STEPS: dict[str, Step] = {
    "auto": auto_step,
    "jacobian": jacobian_step,
    "trace": trace_step,
    "frobenius": partial(para_radical_step, already_radical),
}
