"""The number of points of a union over a finite field, in closed form where there is one."""

from __future__ import annotations

from collections.abc import Sequence
from math import inf
from typing import Any

from ...algebra.budgets import Budget
from ...algebra.kernel.sage_names import ZZ
from ...algebra.numerals import rough
from ...sets.counting import moments
from ..formulas import Formula
from ..pieces import ROOTS, Piece, Tally
from .closed_forms import summed
from .ground import Ground, place
from .listing import quick_steps, truth_table
from .values import Tabulator

# A count of roots takes as long as so many steps of a visit.
_STEPS_PER_COUNT = 10**4


def cardinality(ground: Ground, pieces: Sequence[Piece], formula: Formula, limit: int) -> Any:
    """Return the number of points; or refuse, if that takes over ``limit`` counts of roots.

    The ``formula`` says the same as the pieces, in a ring with the same free variables.
    """
    if not ground.free:
        return ZZ(bool(pieces))
    if (found := truth_table(ground, pieces, quick_steps(pieces))) is None:
        total = _of_one_equation(ground, formula, limit)
        if total is None:
            total = summed(ground, Tabulator(ground, Budget(inf)).disjoint(pieces), limit)
        if total is not None:
            return ZZ(total)
        if (found := truth_table(ground, pieces, limit * _STEPS_PER_COUNT)) is None:
            raise NotImplementedError(
                f"no closed form counts this set, and its space of {rough(ground.q**ground.free)} "
                f"points is too large for the limit of {limit}; fix a variable with subs(), or "
                "pass a larger limit="
            )
    return ZZ(int(found[1].sum()))


def _of_one_equation(ground: Ground, formula: Formula, limit: int) -> Any:
    """Count where one equation has so many roots, if the formula asks that and no more.

    Its tuples of roots are easier to count than the zeros of its discriminant.
    """
    if formula.word == "not":
        others = _of_one_equation(ground, formula.parts[0], limit)
        return None if others is None else ground.q**ground.free - others
    if formula.word != "exists" or len(formula.variables) != 1 or formula.parts[0].parts:
        return None
    [x], conditions, k = formula.variables, formula.parts[0].conditions, formula.exactly
    if conditions.clauses or len(conditions.equations) != 1 or place(x) < ground.free:
        return None
    *cases, (zero, _) = moments.by_degree(conditions.equations[0], x)
    parts = [Piece(zero)] * (k in (None, ground.q))
    for known, g in cases:
        if counts := frozenset(j for j in range(1, g.degree(x) + 1) if k in (None, j)):
            parts.append(Piece(known, (Tally(ROOTS, x, g, counts),)))
    return summed(ground._replace(ring=x.parent()), parts, limit)
