"""From formulas in the parameters to sets with short descriptions, by cells and their signs."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from math import inf

from ...algebra.budgets import Budget, Exhausted
from ...real.cells import Decomposition, Labelling, Node
from ...real.descriptions import described
from ...real.formulas import (
    ALWAYS,
    EQUAL,
    NEVER,
    UNEQUAL,
    Bound,
    Formula,
    RealSet,
    Sign,
    all_of,
    atoms,
    combined,
    conjuncts,
    disjuncts,
    has_bounds,
    normalised,
    rewritten,
    truth,
)
from ...real.points import Ground, RealPoint
from ...real.projection import Borders
from ...real.signs import cost
from .deciding import Decider
from .shapes import free, groups, places
from .simplifying import Simplifier

# The work that may go into shortening a formula, and the price of one cell.
_SHORTENING_UNITS, _CELL_UNITS = 4 * 10**5, 100


def eliminated(ground: Ground, formula: Formula, domain: Formula, signs_first: bool) -> RealSet:
    """Return a set without quantifiers, which says the same within a ``domain`` of signs."""
    decider, borders = Decider(ground), Borders(ground.ring, domain)
    borders.add(atom.polynomial for atom in atoms(domain))
    borders.take(decider.borders(formula))
    cells = Decomposition(borders.levels(sorted(free(formula))), domain, False)

    def label(point: RealPoint) -> bool | None:
        return decider.holds(formula, point)

    return where(ground, cells, cells.tree(ground.origin(), label), label, signs_first)


def where(
    ground: Ground,
    cells: Decomposition,
    tree: Sequence[Node],
    label: Labelling,
    signs_first: bool = False,
) -> RealSet:
    """Return a set that has the cells with the label ``True``, and no others of the domain.

    Rational ends become signs. Open intervals that outnumber their ends leave out just those.
    """
    own = ground._replace(m=max(len(cells.levels), 1))
    formulas, support, order = described(own, cells, tree, label, signs_first)
    formula = formulas.get(True, NEVER)
    bounds = [f for f in atoms(formula) if isinstance(f, Bound)]
    if any(f.polynomial.nvariables() > 1 for f in bounds):
        return RealSet(formula, support, order)
    if any(f.polynomial.degree() > 1 for f in bounds):
        return RealSet(formula)
    ends = dict.fromkeys(f.polynomial for f in bounds)
    is_strict = bounds and not any(f.relation & EQUAL for f in bounds)
    if is_strict and len(cells.levels) == 1 and len(ends) < len(disjuncts(formula)):
        return RealSet(all_of(Sign(normalised(f), UNEQUAL) for f in ends))
    return RealSet(
        rewritten(formula, lambda atom: Sign(normalised(atom.polynomial), atom.relation))
    )


def shortened(ground: Ground, subset: RealSet) -> RealSet:
    """Return the same set with the shortest formula that bounded work finds."""
    formula = Simplifier(ground).simplified(subset.formula, {})
    if subset.support:
        return _by_cells(ground, subset._replace(formula=formula))
    split = groups(conjuncts(formula), range(ground.m))
    parts = [_by_cells(ground, RealSet(all_of(own))) for own in sorted(split, key=_first_place)]
    return combined(all_of(part.formula for part in parts), *parts)


def _first_place(parts: Sequence[Formula]) -> int:
    return min(free(all_of(parts)), default=0)


def price(point: RealPoint) -> int:
    """Return the work for a cell. It grows with the degree of the numbers below it."""
    return _CELL_UNITS * point.field.degree() ** 2


def _by_cells(ground: Ground, subset: RealSet) -> RealSet:
    """Describe the set anew. In one variable that always gives intervals."""
    polynomials = subset.polynomials()
    variables = sorted(set().union(*map(places, polynomials)))
    borders = Borders(ground.ring, ALWAYS)
    borders.budget = budget = Budget(_SHORTENING_UNITS if variables[1:] else inf)
    borders.add(polynomials)

    def label(point: RealPoint) -> bool | None:
        budget.spend(price(point))
        return truth(subset.formula, point)

    with suppress(Exhausted):
        order = subset.order if sorted(subset.order) == variables else ()
        cells = Decomposition(borders.levels(variables, order), ALWAYS, False)
        found = where(ground, cells, cells.tree(ground.origin(), label), label)
        if not variables[1:] or 2 * _length(found) <= 3 * _length(subset):
            return found
    return subset


def _length(subset: RealSet) -> int:
    return cost(subset.formula) * (1 + (bool(subset.support) and has_bounds(subset.formula)))
