"""Algorithm 3, ``ParaInverseFrobeniusMap``: the inverse image of each fibre under ``x -> x^q``.

It is the part of a CGS of ``F`` and the ``y_i - x_i^q`` that lies in ``K[U][Y]`` (Theorem 3.2).
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from .._sage import Polynomial
from ..rings.flat import graded, transport
from ..rings.parametric_ring import ParametricRing
from .cgs import cgs_step, rational_cgs_step
from .strata import Case, Outcome, Stratum

# The largest power that is offered. Reducing x^q takes q steps at the least.
POWER_LIMIT = 2**12

# Past this degree in the parameters, the field equations save more than they cost.
_HIGH_DEGREE = 8


def inverse_frobenius_step(stratum: Stratum) -> list[Outcome]:
    """Start the CGS of the graph. Its strata come back through :func:`_graph_step`."""
    q = stratum.locus.space.q
    assert q is not None
    larger, generators = graph(stratum.ring, stratum.generators, q)
    return _graph_step(Stratum(_graph_step, larger, stratum.locus, generators))


def _graph_step(stratum: Stratum) -> list[Outcome]:
    larger, space = stratum.ring, stratum.locus.space
    assert space.q is not None
    ring = larger.with_order(larger.order[1:])
    used = {i for f in stratum.generators for i, d in enumerate(f.degrees()[larger.n :]) if d}
    step = rational_cgs_step if used and space.q <= _HIGH_DEGREE else cgs_step
    return [
        item._replace(basis=inverse_image(ring, item.basis)) if isinstance(item, Case) else item
        for item in step(stratum)
    ]


def graph(
    ring: ParametricRing, generators: Iterable[Polynomial], power: int
) -> tuple[ParametricRing, list[Polynomial]]:
    """Return ``K[U][X, Y]`` with ``X >> Y``, and in it ``generators`` and the ``y_i - x_i^power``.

    ``Y`` takes the order of ``ring``, so that the result is a basis for that order.
    """
    n, zeros = ring.n, (0,) * ring.n
    larger = ring.with_order(graded(n) + ring.order)
    moved = [transport(f, larger.flat, lambda e: e[:n] + zeros + e[n:]) for f in generators]
    pairs = zip(larger.variables[:n], larger.variables[n:])
    return larger, moved + [y - x**power for x, y in pairs]


def inverse_image(ring: ParametricRing, basis: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the elements of a basis of the graph that are free of ``X``, with ``X`` for ``Y``."""
    n = ring.n
    return [transport(g, ring.flat, lambda e: e[n:]) for g in basis if not any(g.degrees()[:n])]
