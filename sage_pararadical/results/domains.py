"""Reading ``on=``."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..kernel.sage_names import Polynomial
from ..loci.clauses import Conditions
from ..reading.frames import ParameterFrame
from ..running.asking import asked
from ..sets.regions import Region
from ..sets.subsets import Subset, union_of
from .parameter_set import ParameterSet, frames_of, read_set


def ranges_over_closure(on: Any, closure: bool) -> bool:
    """Return whether the keyword or a set asks for points in the algebraic closure."""
    return any(frame.closure for frame in frames_of([] if on is None else on)) or bool(closure)


def read_domain(on: Any, frame: ParameterFrame, denominators: Sequence[Polynomial]) -> Subset:
    """Return the points of ``on`` at which no denominator vanishes."""
    nonzero = [d for d in dict.fromkeys(denominators) if not d.is_constant()]
    parts = [Conditions()] if on is None else _disjoint(on, frame)
    regions = (Region(frame.space, part.where(nonzero=nonzero)) for part in parts)
    return Subset(frame.space, tuple(regions))


def _disjoint(on: Any, frame: ParameterFrame) -> Sequence[Conditions]:
    """Return pieces in ``frame``. Those that are disjoint in ``F_q^m`` may meet in its closure."""
    if isinstance(on, ParameterSet):
        [own] = frames_of(on)
        parts = [frame.adopt(own, region.conditions) for region in read_set(on, own).inside]
        if own.closure == frame.closure:
            return parts
    else:
        parts = [part for entry in on for part in _disjoint(entry, frame)]
    return (
        asked(union_of, frame.space, [Region(frame.space, part) for part in parts]).sides().inside
    )
