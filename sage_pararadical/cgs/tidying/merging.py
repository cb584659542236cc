"""Merging cases that one basis serves."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

from ...algebra.kernel import contains, symbols
from ...algebra.kernel.flat import size
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.parametric_ring import ParametricRing
from ...routes import Route
from ...sets.exclusion import attempt
from ...sets.locus import Locus
from ...sets.regions import Form, Region
from ...sets.spaces import Space
from ...sets.unions import union
from ..cases import Case
from .bases import reduced_case
from .gluing import glued, serves

# Merging has a budget, in comparisons of two cases. It starts with the first number. A join costs
# the second for each case, and a search for a common basis the third. Each merge earns the fourth.
_FIRST_COMPARISONS = 5000
_COMPARISONS_TO_JOIN = 3
_COMPARISONS_TO_GLUE = 50
_EARNED_COMPARISONS = 300
# Past this many cases, only pairs with so few terms are glued, or joined across closures.
_MANY_CASES = 50  # the job of FROBENIUS_BY_VALUES
_CHEAP_PAIR_TERMS = 24  # ksw-S4 over GF(101)


def merged(
    ring: ParametricRing, space: Space, cases: Sequence[Case], outside: Sequence[Locus]
) -> list[Case]:
    """Return fewer cases for the same points. Bases must be reduced, and generic cases first."""
    if len(cases) <= 1:
        return list(cases)
    current, budget = dict(enumerate(cases)), _FIRST_COMPARISONS
    staircases = [ring.staircase(case.basis) for case in cases]

    described = {i for i, case in current.items() if case.region.form is Form.TIDY}

    def peers(i: int) -> list[int]:
        """Return the other cases with this staircase. Those described already are left alone."""
        nonlocal budget
        if budget < 0 or i not in current or i in described:
            return []
        same = [j for j in current if staircases[j] == staircases[i] and j not in described]
        budget -= len(same)
        return [j for j in same if j != i]

    def is_cheap(*numbers: int) -> bool:
        """Return whether to work on these cases. A long partition can afford only short ones."""
        pairs = ((*current[j].basis, *current[j].locus.equations) for j in numbers)
        return len(cases) <= _MANY_CASES or sum(map(size, pairs)) <= _CHEAP_PAIR_TERMS

    def is_nested(i: int, j: int) -> bool:
        return contains(current[j].locus.equations, current[i].locus.equations)

    def join(i: int, others: Sequence[int], basis: Sequence[Polynomial]) -> None:
        """Give ``basis``, which serves them all, to as many of these cases as can be joined."""
        nonlocal budget
        loci = {j: case.locus for j, case in current.items()}
        savings = {j: symbols(current[j].basis) for j in others}
        savings[i] = symbols(current[i].basis) - symbols(basis)
        price = _COMPARISONS_TO_JOIN * len(current)
        afar = [j for j in others if is_cheap(i, j) and not is_nested(i, j)][
            : max(budget, 0) // price
        ]
        joined, taken = union(space, loci, i, savings, afar, outside)
        budget += _EARNED_COMPARISONS * len(taken) - price * (1 + len(afar))
        if taken:
            is_new = basis != current[i].basis
            current[i] = current[i]._replace(region=Region(space, joined), basis=basis)
            current[i] = reduced_case(ring, space, current[i]) if is_new else current[i]
        for j in taken:
            del current[j]

    def served(base: Case, others: Sequence[int]) -> list[int] | None:
        return [j for j in others if serves(ring, space, base, current[j])] or None

    tried: set[tuple[int, int]] = set()
    for i in range(len(cases)):
        if others := Route.SHARED_BASIS.tried(served, cases[i], peers(i)):
            join(i, others, cases[i].basis)
            tried.update((i, j) for j in others)
    # A case is first extended within its closure, which keeps its formulas in their simplest form.
    for nested, i in product((True, False), range(len(cases))):
        for j in peers(i):
            if j > i and j in current and budget >= 0 and (i, j) not in tried and is_cheap(i, j):
                if nested and not is_nested(i, j):
                    continue
                tried.add((i, j))
                budget -= _COMPARISONS_TO_GLUE
                if basis := Route.GLUING.tried(attempt, glued, ring, space, current[i], current[j]):
                    more = served(current[i]._replace(basis=basis), [k for k in peers(i) if k != j])
                    join(i, [j, *(more or ())], basis)
    return list(current.values())
