"""Points of solved rows, and whether their cases leave out any parameters."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, product

from ...algebra.kernel.sage_names import pari
from ...real.cells import stack
from ...real.formulas import ALWAYS, RealSet, any_of, atoms, combined, truth
from ...real.points import Ground, Number, RealPoint
from ...real.projection import Level
from ...real.sets import largest_cell
from .conditions import shortened
from .shapes import places
from .simplifying import Simplifier
from .values import Box, RealRow

# So many small points are tried before the cases are proved to cover all parameters.
_TRIED_POINTS = 125


def set_of(ground: Ground, rows: Sequence[RealRow]) -> RealSet:
    """Return the points of some rows."""
    parts = [row.case._replace(support=row.case.support + row.support) for row in rows]
    whole = combined(Simplifier(ground).simplified(any_of(r.formula() for r in rows), {}), *parts)
    order = (*whole.order, *(i for i in range(ground.m) if i not in whole.order))
    return whole._replace(order=order if whole.support else ())


def some_point(ground: Ground, rows: Sequence[RealRow], first: int) -> list[Number] | None:
    """Return a point, if there is one. The unknowns are the variables from ``first`` on."""
    for row in rows:
        if (cell := largest_cell(ground, set_of(ground, [RealRow(row.case)]), True)) is None:
            continue
        start = ground.point(cell[1], range(first)) if first else ground.origin()
        for box in row.boxes:
            if point := next(points(ground, box, start, first), None):
                return point
        # The inequations of a box may fail identically at that point.
        if cell := largest_cell(ground, set_of(ground, [row]), True):
            return cell[1]
    return None


def points(ground: Ground, box: Box, start: RealPoint, first: int) -> Iterator[list[Number]]:
    """Yield points of a box over some parameters: all, if each unknown equals a value."""
    limited = list(dict.fromkeys(limit.variable for limit in box.limits))
    order = [i for i in range(first, ground.m) if i not in limited] + limited
    simplified = Simplifier(ground).simplified
    checks = [box.avoiding, *(simplified(limit.formula(), {}) for limit in box.limits)]
    avoided = [atom.polynomial for atom in atoms(box.avoiding)]

    def above(point: RealPoint, left: Sequence[int]) -> Iterator[list[Number]]:
        if not left:
            yield [point.number(u) for u in ground.ring.gens()[: ground.m]]
            return
        i = left[0]
        own = [limit.value.polynomial for limit in box.limits if limit.variable == i]
        own += (f for f in avoided if places(f) - point.assigned == {i})
        cells = stack(point, Level(i, own))
        for cell in sorted(cells[::2], key=lambda c: abs(c.point.values[i])) + cells[1::2]:
            if all(truth(check, cell.point) is not False for check in checks):
                yield from above(cell.point, left[1:])

    return above(start, order)


def are_everything(ground: Ground, rows: Sequence[RealRow], first: int) -> bool:
    """Return ``True`` only if all parameters lie in the case of some row."""
    cases = combined(any_of(row.case.formula for row in rows), *(row.case for row in rows))
    for values in islice(product((0, 1, -1, 5, -5), repeat=first), _TRIED_POINTS):
        point = ground.origin()
        for i, c in enumerate(values):
            point = point.child(i, pari(c))
        if not truth(cases.formula, point):
            return False
    return shortened(ground, cases).formula == ALWAYS
