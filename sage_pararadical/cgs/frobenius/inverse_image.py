"""Algorithm 3, ``ParaInverseFrobeniusMap``: the inverse image of each fibre under ``x -> x^q``.

It is the part of a CGS of ``F`` and the ``y_i - x_i^q`` that lies in ``K[U][Y]`` (Theorem 3.2).
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from ...algebra.kernel.flat import eliminated, graded, size, transport
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.parametric_ring import ParametricRing
from ...routes import Route
from ...sets.spaces import Space
from ..cases import Case
from ..kapur_sun_wang import cgs_step, rational_cgs_step
from ..splitting import SMALL_ORDER, by_values, used_parameters
from ..strata import Outcome, Step, Stratum

# The largest power that is offered. Reducing x^q takes q steps at the least.
POWER_LIMIT = 2**12

# Within these, a family needs neither slices nor the field equations.
_FEW_PARAMETERS, _SHORT_FAMILY_TERMS = 3, 8  # quintic over GF(3), cubic-with-double-line over GF(7)


def check_field(space: Space, remedy: str) -> None:
    """Refuse a parameter space on which ``x -> x^q`` has no meaning, or is out of reach."""
    q = space.q
    if q is None:
        raise ValueError(
            "the Frobenius method needs parameters in a finite field, and has no meaning over the "
            f"algebraic closure or in characteristic zero; {remedy}"
        )
    if q > POWER_LIMIT:
        raise NotImplementedError(
            "the field is too large for the Frobenius method, which computes with the exponent "
            f"q and stops at {POWER_LIMIT}; {remedy}"
        )


def inverse_frobenius_step(stratum: Stratum) -> list[Outcome]:
    """Start the CGS of the graph. Its degrees in ``U`` grow like ``q``, unless held down.

    Over a small field, a family with many parameters is cut into slices, and a long one is
    computed with the field equations. Short ones do without, and get plainer conditions.
    """
    q, used = stratum.space.q, len(used_parameters(stratum))
    assert q is not None
    is_small = q <= SMALL_ORDER
    if Route.FROBENIUS_BY_VALUES.chosen(is_small and used > _FEW_PARAMETERS) and (
        parts := by_values(stratum)
    ):
        return parts
    is_long = (
        used > 0 and size([*stratum.generators, *stratum.locus.curved()]) > _SHORT_FAMILY_TERMS
    )
    is_rational = Route.FROBENIUS_WITH_FIELD_EQUATIONS.chosen(is_small and is_long)
    step = partial(_graph_step, rational_cgs_step if is_rational else cgs_step)
    larger, generators = graph(stratum.ring, stratum.generators, q)
    return step(stratum._replace(step=step, ring=larger, generators=generators))


def _graph_step(step: Step, stratum: Stratum) -> list[Outcome]:
    """Take a step of the CGS of the graph, and read the inverse image off its finished case."""
    ring = stratum.ring.with_order(stratum.ring.order[1:])
    return [
        item._replace(basis=eliminated(item.basis, ring.flat)) if isinstance(item, Case) else item
        for item in step(stratum)
    ]


def graph(
    ring: ParametricRing, generators: Iterable[Polynomial], power: int
) -> tuple[ParametricRing, list[Polynomial]]:
    """Return ``K[U][X, Y]`` with ``X >> Y``, and in it ``generators`` and the ``y_i - x_i^power``.

    ``Y`` takes the order of ``ring``, so eliminating ``X`` gives a basis for that order.
    """
    n, zeros = ring.n, (0,) * ring.n
    larger = ring.with_order(graded(n) + ring.order)
    moved = [transport(f, larger.flat, lambda e: e[:n] + zeros + e[n:]) for f in generators]
    pairs = zip(larger.variables[:n], larger.variables[n:])
    return larger, moved + [y - x**power for x, y in pairs]
