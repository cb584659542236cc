"""Reading ``on=``: sets, or a statement about the parameters."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..algebra.kernel.sage_names import Polynomial
from ..convert.common_field import common_frame
from ..convert.frames import ParameterFrame
from ..convert.problems.naming import Naming
from ..convert.reader.reading import are_relations
from ..resolving.statements import STATEMENTS
from ..running.asking import asked
from ..sets.clauses import Conditions
from ..sets.regions import Region
from ..sets.subsets import Subset, union_of
from .algebraic_set import AlgebraicSet, described, read_set, refuse_real
from .parameter_set import frames_of, members_of


def surrounded(naming: Naming, on: Any, closure: bool) -> tuple[Naming, bool]:
    """Return ``naming`` with what ``on`` adds, and whether points range over the closure."""
    if on is None:
        return naming, closure
    if are_relations(on):
        return naming._replace(restriction=on), closure
    refuse_real(on)
    frames = frames_of(on)
    closure = closure or any(frame.closure for frame in frames)
    return naming._replace(around=common_frame(frames) if frames else None), closure


def read_domain(on: Any, frame: ParameterFrame, denominators: Sequence[Polynomial]) -> Subset:
    """Return the points of sets, or of a statement, at which no denominator vanishes."""
    nonzero = [d for d in dict.fromkeys(denominators) if not d.is_constant()]
    if on is None and not nonzero:
        return Subset(frame.space, (Region(frame.space, Conditions()),), ())
    parts: Sequence[Conditions] = [Conditions()]
    if on is not None:
        parts = _disjoint(described(frame, on) if isinstance(on, STATEMENTS) else on, frame)
    regions = (Region(frame.space, part.where(nonzero=nonzero)) for part in parts)
    return Subset(frame.space, tuple(regions))


def _disjoint(on: Any, frame: ParameterFrame) -> Sequence[Conditions]:
    """Return pieces in ``frame``. Those that are disjoint in ``F_q^m`` may meet in its closure."""
    if isinstance(on, AlgebraicSet):
        [own] = frames_of(on)
        parts = [frame.adopt(own, region.conditions) for region in read_set(on, own).inside]
        if own.closure == frame.closure:
            return parts
    else:
        parts = [part for entry in members_of(on) or () for part in _disjoint(entry, frame)]
    return asked(union_of, frame.space, [Region(frame.space, part) for part in parts]).conditions()
