"""The alternatives of a resolved statement as symbolic relations and values."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ..algebra.kernel.sage_names import QQ
from ..resolving.alternatives import Alternative
from ..resolving.radicals import Radical, radical
from ..sets.clauses import Conditions
from .expressions import Values, compared, for_caller, symbolic
from .frames import ParameterFrame
from .reader.building import symbolic_ring


def formulas(frame: ParameterFrame, alternative: Alternative) -> Iterator[tuple[list[Any], Values]]:
    """Yield conditions and values, for each choice of roots and of a member of each clause."""
    conditions, choices = alternative.conditions, [Values()]
    for x, g in alternative.steps:
        if (value := radical(g, x)) is None:
            conditions = Conditions((*conditions.equations, g), conditions.clauses)
        else:
            unknown = symbolic(frame, x)
            choices = [{**own, unknown: v} for own in choices for v in _values(frame, value, own)]
    for known in choices:
        values = {for_caller(frame, x): for_caller(frame, value) for x, value in known.items()}
        for nonzero in conditions.choices():
            pairs = [*((f, "eq") for f in conditions.equations), *((h, "ne") for h in nonzero)]
            yield [compared(frame, symbolic(frame, f).subs(known), s) for f, s in pairs], values


def _values(frame: ParameterFrame, value: Radical, known: Values) -> list[Any]:
    """Return all values. A zero denominator belongs to a choice of roots that is ruled out."""
    centre, denominator = (symbolic(frame, f).subs(known) for f in value[:2])
    if denominator.is_trivial_zero():
        return []
    if value.inner is None:
        return [centre / denominator]
    scale, n = symbolic(frame, value.scale).subs(known), value.degree
    units = [(symbolic_ring()(-1) ** QQ((2 * k, n))) for k in range(n)]
    return [
        (centre + scale * unit * inner ** QQ((1, n))) / denominator
        for inner in _values(frame, value.inner, known)
        for unit in (units[::-1] if n == 2 else units)
    ]
