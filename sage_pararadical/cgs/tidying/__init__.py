"""From the cases that an algorithm finds to few, short segments in a fixed order."""

from __future__ import annotations

from collections.abc import Sequence

from ...algebra.parametric_ring import ParametricRing
from ...sets.locus import Locus
from ...sets.regions import Form
from ...sets.shortening import tidy_region
from ...sets.spaces import Space
from ..cases import Case, in_order
from .bases import reduced_case
from .merging import merged


def tidy(
    ring: ParametricRing, space: Space, cases: Sequence[Case], outside: Sequence[Locus]
) -> list[Case]:
    """Return tidy cases. ``outside`` covers the points that ``cases`` do not.

    It may cover more. A case that it meets is then not merged.
    """
    reduced = in_order([reduced_case(ring, space, case) for case in cases])
    known = [locus.witness for locus in (*(case.locus for case in cases), *outside)]
    witnesses = [point for point in known if point is not None]
    return [
        case
        if case.region.form is Form.TIDY
        else case._replace(region=tidy_region(space, case.locus, witnesses))
        for case in merged(ring, space, reduced, outside)
    ]
