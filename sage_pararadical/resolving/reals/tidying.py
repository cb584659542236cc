"""Solved rows, made few and short."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ...algebra import kernel
from ...real.formulas import (
    ABOVE,
    ALWAYS,
    BELOW,
    EQUAL,
    NEVER,
    UNEQUAL,
    Formula,
    RealSet,
    any_of,
    atoms,
    combined,
    disjuncts,
    mirrored,
    normalised,
    required,
)
from ...real.points import Ground
from .conditions import shortened
from .shapes import places
from .values import Box, Limit, RealRow, formulas


def tidied(ground: Ground, rows: Sequence[RealRow], unknowns: Sequence[int]) -> list[RealRow]:
    """Return the same set with each box once, and the boxes of one case in one row.

    Each row that is given has one box. Without a condition, only the signs of roots share a row.
    """
    by_box: dict[Box, list[RealRow]] = {}
    for row in rows:
        by_box.setdefault(_in_order(row.boxes[0], unknowns), []).append(row)
    short: dict[RealSet, RealSet] = {}
    found: dict[object, RealRow] = {}
    for box, own in by_box.items():
        whole = combined(any_of(row.case.formula for row in own), *(row.case for row in own))
        case = short[whole] = short.get(whole) or shortened(ground, whole)
        if case.formula != NEVER:
            old = found.get(case.formula, RealRow(case, ()))
            support = dict.fromkeys(f for row in (old, *own) for f in row.support)
            boxes = _with(old.boxes, _at_values(box, case.formula))
            found[case.formula] = RealRow(case, boxes, tuple(support))
    if always := found.pop(ALWAYS, None):
        for box in always.boxes:
            old = found.get(key := unsigned(box, unknowns), always._replace(boxes=()))
            found[key] = old._replace(boxes=(*old.boxes, box))
    return sorted(
        found.values(), key=lambda row: (row.case.formula != ALWAYS, _codimension(row.case.formula))
    )


def _with(boxes: Sequence[Box], box: Box) -> tuple[Box, ...]:
    """Add a box. If it is one of the others but for ``x > e`` and ``x < e``, write ``x ≠ e``."""
    for k, limit in enumerate(box.limits):
        if (
            limit.relation in (ABOVE, BELOW)
            and sum(s.variable == limit.variable for s in box.limits) == 1
        ):
            other, both = (
                box._replace(
                    limits=(*box.limits[:k], limit._replace(relation=r), *box.limits[k + 1 :])
                )
                for r in (mirrored(limit.relation), UNEQUAL)
            )
            if other in boxes:
                return _with([b for b in boxes if b != other], both)
    return tuple(dict.fromkeys((*boxes, box)))


def _at_values(box: Box, case: Formula) -> Box:
    """Put into each fraction the numbers that a case and the earlier limits give to variables."""
    zeros, limits = [s.polynomial for s in required(case) if s.relation == EQUAL], []
    for limit in box.limits:
        numbers = (g for g in zeros if g.degree() == 1 == g.nvariables())
        values = {g.lm(): -g.constant_coefficient() / g.lc() for g in numbers}
        f, x = limit.value.polynomial, limit.value.polynomial.parent().gen(limit.variable)
        if f.degree(x) == 1 and not values.keys().isdisjoint(f.variables()):
            # In a box without a point, the denominator may vanish.
            for g in (g for g in kernel.factors(f.parent()(f.subs(values))) if g.degree(x)):
                limit = limit._replace(value=formulas(normalised(g), x)[0])
        limits.append(limit)
        zeros += [limit.value.polynomial] * (limit.relation == EQUAL)
    return box._replace(limits=tuple(limits))


def _codimension(case: Formula) -> int:
    """Return about how special a case is."""
    return min(sum(s.relation == EQUAL for s in atoms(part)) for part in disjuncts(case))


def unsigned(box: Box, variables: Collection[int]) -> Box:
    """Return a key that boxes share if they differ in the signs of the roots that these equal."""

    def plain(limit: Limit) -> Limit:
        i, relation, (_, own, _) = limit
        if not (i in variables and relation == EQUAL and own and own.scale) or own.degree % 2:
            return limit
        return limit._replace(value=limit.value._replace(formula=own._replace(scale=own.scale**2)))

    return box._replace(limits=tuple(map(plain, box.limits)))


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
