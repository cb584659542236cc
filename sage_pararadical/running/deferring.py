"""Which work may wait until it is asked for: that of codimension 2 or more, if it is long.

Only sizes decide, so every run defers the same work.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from ..algebra import kernel
from ..algebra.kernel.flat import size
from ..cgs.strata import Outcome, Stratum
from ..routes import Route
from .worklist import Hold

# The curved equations of a deep stratum are dear past this product of their terms and their degree:
# the first if they have at most two parameters, where resultants serve, and else the second.
# Over a finite field no number swells, and they may be so many times longer.
_DEAR_IN_A_PLANE, _DEAR_IN_SPACE = 10000, 900
_FINITE_FACTOR = 7


def tests(first: Sequence[Outcome]) -> tuple[Hold, Hold]:
    """Return the tests for deep strata below the ``first`` outcomes, and for dear ones of those."""
    top = max((item.dimension() for item in first if isinstance(item, Stratum)), default=0)
    if top < 2:
        return None, None
    return partial(_is_deep, top), partial(_is_dear, top)


def _is_deep(top: int, stratum: Stratum) -> bool:
    return stratum.dimension() <= top - 2


def _is_dear(top: int, stratum: Stratum) -> bool:
    if not _is_deep(top, stratum):
        return False
    curved = (stratum.pending or stratum.locus).curved()
    work = size(curved) * max(map(kernel.degree, curved), default=0)
    used = {u for f in curved for u in f.variables()}
    limit = _DEAR_IN_SPACE if len(used) > 2 else _DEAR_IN_A_PLANE
    return Route.DEFERRING.chosen(work > limit * _FINITE_FACTOR ** stratum.space.field.is_finite())
