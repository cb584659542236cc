"""Solved rows, made few and short."""

from __future__ import annotations

from collections.abc import Sequence

from ...real.formulas import (
    ALWAYS,
    EQUAL,
    NEVER,
    Formula,
    RealSet,
    any_of,
    atoms,
    combined,
    disjuncts,
)
from ...real.points import Ground
from .conditions import shortened
from .shapes import places
from .values import Box, Limit, RealRow


def tidied(ground: Ground, rows: Sequence[RealRow], unknowns: Sequence[int]) -> list[RealRow]:
    """Return the same set with each box once, and the boxes of one case in one row.

    Without a condition, only the two signs of a root share a row.
    """
    by_box: dict[Box, list[RealRow]] = {}
    for row in rows:
        by_box.setdefault(_in_order(*row.boxes, unknowns), []).append(row)
    short: dict[RealSet, RealSet] = {}
    found: dict[object, RealRow] = {}
    for box, own in by_box.items():
        whole = combined(any_of(row.case.formula for row in own), *(row.case for row in own))
        case = short[whole] = short.get(whole) or shortened(ground, whole)
        if case.formula != NEVER:
            key = case.formula, unsigned(box) if case.formula == ALWAYS else None
            old = found.get(key, RealRow(case, ()))
            support = dict.fromkeys(f for row in (old, *own) for f in row.support)
            found[key] = RealRow(case, (*old.boxes, box), tuple(support))
    return sorted(found.values(), key=lambda row: _codimension(row.case.formula))


def _codimension(case: Formula) -> int:
    """Return about how special a case is."""
    return min(sum(s.relation == EQUAL for s in atoms(part)) for part in disjuncts(case))


def unsigned(box: Box) -> Box:
    """Return a key that two boxes share if they differ in the sign of one outermost root."""
    for k, (i, relation, value) in reversed(list(enumerate(box.limits))):
        if relation == EQUAL and (own := value.formula) and own.scale and not own.degree % 2:
            plain = value._replace(formula=own._replace(scale=own.scale**2))
            return box._replace(
                limits=(*box.limits[:k], Limit(i, EQUAL, plain), *box.limits[k + 1 :])
            )
    return box


def _in_order(box: Box, unknowns: Sequence[int]) -> Box:
    """Put the limits in the caller's order, as far as each finds the values that it needs."""
    waiting = {i: own for i in unknowns if (own := [s for s in box.limits if s.variable == i])}
    found: list[Limit] = []
    while waiting:
        needs = {
            i: {j for s in own for j in places(s.value.polynomial)} for i, own in waiting.items()
        }
        found += waiting.pop(next(i for i in waiting if waiting.keys().isdisjoint(needs[i] - {i})))
    return box._replace(limits=tuple(found))
