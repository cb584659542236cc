"""Questions on a semialgebraic set: its largest cell, and a short formula."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..algebra.kernel.flat import size
from ..algebra.kernel.sage_names import pari
from .cells import Decomposition, stack
from .descriptions import as_set, described
from .formulas import (
    ALWAYS,
    NEVER,
    Atom,
    Bound,
    Formula,
    RealSet,
    compared,
    has_bounds,
    rewritten,
    truth,
)
from .points import Ground, Number, RealPoint
from .projection import Borders, Level

# A set in several parameters whose polynomials have more terms than this prints as it was built.
_SIMPLIFIED_TERMS = 80


def levels_of(ground: Ground, subset: RealSet, domain: Formula, is_open: bool) -> list[Level]:
    """Return the levels of cells on which the set is constant, within ``domain``."""
    borders = Borders(ground.ring, domain, is_open)
    borders.add(subset.polynomials())
    return borders.levels(range(ground.m), subset.order)


def largest_cell(
    ground: Ground, subset: RealSet, any_cell: bool = False
) -> tuple[int, list[Number]] | None:
    """Return the dimension of the set and a point of such a cell; or of ``any_cell``.

    The projection for open cells comes first. It also finds most cells of codimension 1: where one
    polynomial vanishes over an open cell and none above it does, all signs persist along its root.
    """
    formula, best = subset.formula, None
    levels = levels_of(ground, subset, formula, True)
    for most in 0, 1:
        best = best or next(_Search(formula, most, True).cells(ground.origin(), levels), None)
    if best is None:
        search = _Search(formula, ground.m, False)
        for best in search.cells(ground.origin(), levels_of(ground, subset, formula, False)):
            search.most = best[0] - 1
            if any_cell or not search.most:
                break
    if best is None:
        return None
    return ground.m - best[0], [best[1].number(u) for u in ground.ring.gens()[: ground.m]]


def has_open_cell(ground: Ground, subset: RealSet) -> bool:
    """Return whether the set has an interior point."""
    levels = levels_of(ground, subset, subset.formula, True)
    return any(_Search(subset.formula, 0, True).cells(ground.origin(), levels))


class _Search:
    """A walk through the cells of a formula whose codimension is at ``most`` this."""

    def __init__(self, formula: Formula, most: int, is_generic: bool) -> None:
        self._formula, self.most, self._is_generic = formula, most, is_generic

    def cells(
        self, point: RealPoint, levels: Sequence[Level], codimension: int = 0
    ) -> Iterator[tuple[int, RealPoint]]:
        """Yield codimensions and points. Once the formula holds, the other coordinates are free."""
        holds = truth(self._formula, point)
        if holds:
            for level in levels:
                point = point.child(level.variable, pari(0))
            yield codimension, point
        elif holds is None:
            for cell in sorted(stack(point, levels[0]), key=lambda cell: bool(cell.section)):
                is_special = self._is_generic and not cell.section and 0 in cell.signs
                if (own := codimension + bool(cell.section)) <= self.most and not is_special:
                    yield from self.cells(cell.point, levels[1:], own)


def simplified(ground: Ground, subset: RealSet, signs_first: bool = False) -> RealSet:
    """Return the same points with a short formula, if their cells are few enough to find one."""
    is_long = ground.m > 1 and size(subset.polynomials()) > _SIMPLIFIED_TERMS
    if not signs_first and (subset.short or is_long):
        return subset

    def label(point: RealPoint) -> bool | None:
        return truth(subset.formula, point)

    cells = Decomposition(levels_of(ground, subset, ALWAYS, False), ALWAYS, False)
    found = described(ground, cells, cells.tree(ground.origin(), label), label, signs_first)
    return as_set(found, found.formulas.get(True, NEVER))


def in_signs_alone(ground: Ground, subset: RealSet) -> Formula | None:
    """Return a formula without bounds, if one is found."""
    origin = ground.origin()

    def as_sign(atom: Atom) -> Formula:
        if isinstance(atom, Bound) and not atom.place:
            slope = atom.polynomial.derivative(ground.ring.gen(atom.variable))
            if slope.is_constant():
                return compared(origin, atom.polynomial * ~slope.lc(), atom.relation)
        return atom

    formula = rewritten(simplified(ground, subset).formula, as_sign)
    if has_bounds(formula):
        formula = simplified(ground, subset, True).formula
    return None if has_bounds(formula) else formula
