"""Solved real rows as symbolic relations and values."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..algebra.kernel.sage_names import QQ
from ..real.formulas import EQUAL, OPERATORS, Formula, conjunctions
from ..resolving.radicals import Radical
from ..resolving.reals.values import Limit
from .expressions import Values, compared, for_caller, symbolic
from .frames import ParameterFrame


def formulas(
    frame: ParameterFrame, signs: Formula, limits: Sequence[Limit]
) -> list[tuple[list[Any], Values]]:
    """Return conditions and values, for each conjunction of ``signs``. Each limit has a formula."""
    known: Values = {}
    ranges = []
    for i, relation, (_, formula, _) in limits:
        assert formula is not None
        x, value = symbolic(frame, frame.flat.gen(i)), _value(frame, formula).subs(known)
        if relation == EQUAL:
            known[x] = value
        else:
            ranges.append(compared(frame, x, OPERATORS[relation], value))
    values = {for_caller(frame, x): for_caller(frame, value) for x, value in known.items()}
    return [
        (
            [
                compared(frame, symbolic(frame, s.polynomial).subs(known), OPERATORS[s.relation])
                for s in row
            ]
            + ranges,
            dict(values),
        )
        for row in conjunctions(signs)
    ]


def _value(frame: ParameterFrame, value: Radical) -> Any:
    above = symbolic(frame, value.centre)
    if value.inner is not None:
        root = _value(frame, value.inner) ** QQ((1, value.degree))
        above += symbolic(frame, value.scale) * root
    return above / symbolic(frame, value.denominator)
