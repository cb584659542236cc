"""The values of ``algorithm=``, and the choice that ``"auto"`` makes on each stratum."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from math import inf

from ..algebra.kernel.flat import size
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.parametric_ring import ParametricRing
from ..routes import Route
from ..sets.regions import Region
from .cases import Case
from .enumeration import enumeration_step, point_by_point, swells
from .fibres import radical_at
from .frobenius.inverse_image import POWER_LIMIT
from .frobenius.matsumoto import matsumoto
from .frobenius.radical import para_radical_step
from .generic_basis import generic_degree
from .jacobian.generic_fibre import ALLOWED_TERMS, TooLong
from .jacobian.shortcut import already_radical
from .jacobian.step import first_basis, is_plainly_radical, jacobian_step
from .kapur_sun_wang import cgs_step
from .linear import has_linear_route, linear_step
from .reordering import reordering_step
from .splitting import rational_parts, used_parameters
from .strata import Outcome, Step, Stratum, finish
from .trace.images import image_step
from .trace.step import by_traces, has_short_discriminant, trace_step

# A hard stratum is enumerated up to about this many points, and up to this size of field. With
# very few points, that is done at the first sign of trouble.
_FEW_POINTS = 3000  # suzuki-sato-3 over GF(3)
_VERY_FEW_POINTS = 750  # ksw-S4 over GF(13)
_LARGEST_ORDER = 13  # suzuki-sato-3 over GF(3)
# Formulas may grow to this length before a visit to the points is the cheaper.
_BASE_TERMS, _TERMS_PER_POINT = 200, 15

# The work of an elimination is taken to be the terms of the basis times its squared degree. Below
# these it is quick, on a linear space and on a curved locus.
_SMALL_WORK_ON_FLAT = 150  # dense-2x2-2L over GF(32003)
_SMALL_WORK_ON_CURVED = 5000  # ksw-S5 over GF(32003), dense-3x3-1L over QQ
# On a curved locus it is slow all the same for a basis longer than the first of these, or, in three
# or more parameters, than the second for each solution.
_LONG_BASIS_TERMS = 300  # ksw-S5 over GF(32003)
_TERMS_PER_SOLUTION = 25
# On a curved locus, even a small elimination is given up at a basis with more terms than this.
_SWOLLEN_TERMS = 1500  # cubic-biology, sparse-37
# Past this degree, Hermite's matrix is so large that a sparse basis is better eliminated.
_LOW_DEGREE = 8  # tanaka over GF(2^61 - 1)
# For ``p = 2``, every double point needs a Frobenius step, and terms count so many times.
_WEIGHT_FOR_TWO = 4  # dense-7-3-q256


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
    """Choose between the trace form and the Jacobian method, which eliminates.

    Elimination gives shorter answers, but its work grows quickly with the discriminant. So it
    takes the small families, and is tried within an allowance on sparse ones and on those with a
    short discriminant.
    """
    curved = stratum.locus.curved()
    if not (curved or stratum.locus.dimension()):
        return jacobian_step(stratum)
    if parts := rational_parts(stratum):
        return parts
    basis = first_basis(stratum)
    d, terms = generic_degree(basis), size(basis.dickson)
    weight = _WEIGHT_FOR_TWO if stratum.space.field.characteristic() == 2 else 1
    if curved and weight > 1:
        terms = weight * (terms + size(curved))
    is_sparse = d > _LOW_DEGREE and terms < 3 * d
    if d <= 1 or Route.SPARSE_ELIMINATION.chosen(is_sparse and (len(curved) > 1 or 4 * terms < d)):
        return jacobian_step(stratum, known=basis)
    if Route.SMALL_ELIMINATION.chosen(_is_small(stratum, d, terms)):
        may_swell = curved and len(used_parameters(stratum)) > 1
        with suppress(TooLong):
            return jacobian_step(stratum, None, basis, _SWOLLEN_TERMS if may_swell else inf)
    elif Route.SPARSE_ELIMINATION.chosen(is_sparse) or (
        not curved
        and Route.SHORT_DISCRIMINANT.tried(has_short_discriminant, stratum, basis, weight)
    ):
        with suppress(TooLong):
            return jacobian_step(
                stratum, ALLOWED_TERMS if d > _LOW_DEGREE else 4 * ALLOWED_TERMS, basis
            )
    return by_traces(stratum, basis)


def _is_small(stratum: Stratum, d: int, terms: int) -> bool:
    """Return whether elimination is quick for a basis of ``terms`` terms and of degree ``d``.

    With one parameter over a finite field, nothing in it can swell.
    """
    locus, curved = stratum.locus, stratum.locus.curved()
    if not curved and terms * d * d < _SMALL_WORK_ON_FLAT:
        return True
    used = len(used_parameters(stratum))
    if used <= 1 and stratum.space.field.is_finite():
        return True
    if not curved or terms > _LONG_BASIS_TERMS or terms * d * d >= _SMALL_WORK_ON_CURVED:
        return False
    is_plain = used <= 2 or (d == 2 and locus.is_plainly_prime())
    return is_plain or terms + size(curved) < _TERMS_PER_SOLUTION * d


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
