"""Points of solved rows, and whether their cases leave out any parameters."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import chain, islice, product

from ...algebra.kernel.sage_names import Polynomial, pari
from ...real.cells import stack
from ...real.formulas import ALWAYS, EQUAL, RealSet, any_of, atoms, combined, required, truth
from ...real.points import Ground, Number, RealPoint
from ...real.projection import Level
from ...real.sets import largest_cell
from .conditions import shortened
from .shapes import places
from .simplifying import Simplifier
from .values import Box, RealRow

# So many small values of the parameters are tried before any cell is built.
_TRIED_POINTS = 125


def set_of(ground: Ground, rows: Sequence[RealRow]) -> RealSet:
    """Return the points of some rows."""
    parts = [row.case._replace(support=row.case.support + row.support) for row in rows]
    whole = combined(Simplifier(ground).simplified(any_of(r.formula() for r in rows), {}), *parts)
    order = (*whole.order, *(i for i in range(ground.m) if i not in whole.order))
    return whole._replace(order=order if whole.support else ())


def some_point(ground: Ground, rows: Sequence[RealRow], first: int) -> list[Number] | None:
    """Return a point, if there is one. The unknowns are the variables from ``first`` on."""
    doubtful = []
    for row in rows:
        if cell := largest_cell(ground, set_of(ground, [RealRow(row.case)]), True):
            doubtful.append(row)
            start = ground.point(cell[1], range(first)) if first else ground.origin()
            tried = (p for p in _small_points(ground, first) if truth(row.case.formula, p))
            found = (
                p for at in chain([start], tried) for b in row.boxes for p in points(ground, b, at)
            )
            if (point := next(found, None)) is not None:
                return point
    # What a box provides may fail over all those parameters.
    cells = (largest_cell(ground, set_of(ground, [row]), True) for row in doubtful)
    return next((cell[1] for cell in cells if cell), None)


def _small_points(ground: Ground, first: int) -> Iterator[RealPoint]:
    """Yield some integer values for the variables before ``first``."""
    for values in islice(product((0, 1, -1, 5, -5), repeat=first), _TRIED_POINTS):
        point = ground.origin()
        for i, c in enumerate(values):
            point = point.child(i, pari(c))
        yield point


def points(ground: Ground, box: Box, start: RealPoint) -> Iterator[list[Number]]:
    """Yield points of a box over some parameters: all, if each unknown equals a value."""
    simplified = Simplifier(ground).simplified
    checks = [box.provided, *(simplified(limit.formula(), {}) for limit in box.limits)]
    others = [atom.polynomial for atom in atoms(box.provided)]
    zeros = [s.polynomial for s in required(box.provided) if s.relation == EQUAL]

    def above(point: RealPoint) -> Iterator[list[Number]]:
        """Take next an unknown whose value is known, or else one that has no limit."""
        left = {
            i: [limit.value.polynomial for limit in box.limits if limit.variable == i]
            for i in range(ground.m)
            if i not in point.assigned
        }
        if not left:
            yield [point.number(u) for u in ground.ring.gens()[: ground.m]]
            return

        def ready(i: int, polynomials: Sequence[Polynomial]) -> list[Polynomial]:
            return [f for f in polynomials if places(f) - point.assigned == {i}]

        known = (i for i, own in left.items() if ready(i, own) == own and (own or ready(i, zeros)))
        i = next(chain(known, (i for i, own in left.items() if not own)))
        cells = stack(point, Level(i, left[i] + ready(i, others)))
        for cell in sorted(cells[::2], key=lambda c: abs(c.point.values[i])) + cells[1::2]:
            if all(truth(check, cell.point) is not False for check in checks):
                yield from above(cell.point)

    return above(start)


def are_everything(ground: Ground, rows: Sequence[RealRow], first: int) -> bool:
    """Return ``True`` only if all parameters lie in the case of some row."""
    cases = combined(any_of(row.case.formula for row in rows), *(row.case for row in rows))
    is_likely = all(truth(cases.formula, point) for point in _small_points(ground, first))
    return is_likely and shortened(ground, cases).formula == ALWAYS
