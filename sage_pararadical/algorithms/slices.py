"""Cutting a stratum by the values of one parameter, which pays over a small field."""

from __future__ import annotations

from .. import kernel
from ..rings.fields import tuples
from .strata import Outcome, Stratum

# Up to this size a field is small: its field equations, and its slices, can save work.
SMALL_FIELD = 8


def used_parameters(stratum: Stratum) -> set[int]:
    """Return the positions of the parameters that the fibres or the curved equations involve."""
    ring, locus = stratum.ring, stratum.locus
    reduced = (kernel.normal_form(f, locus.equations_in(ring)) for f in stratum.generators)
    degrees = [f.degrees()[ring.n :] for f in reduced] + [f.degrees() for f in locus.curved()]
    return {i for column in degrees for i, d in enumerate(column) if d}


def slices(stratum: Stratum) -> list[Outcome]:
    """Split a stratum by the values of a free parameter that matters; ``[]`` if there is none."""
    locus = stratum.locus
    free = used_parameters(stratum).intersection(locus.free_parameters())
    if not free:
        return []
    u = locus.ring.gen(min(free))
    parts = (stratum.space.subset(locus, [u - c]) for (c,) in tuples(stratum.space.field, 1))
    return [stratum._replace(locus=part) for part in parts if part]
