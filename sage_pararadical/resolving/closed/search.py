"""The search for an order of the unknowns that gives a short answer."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from math import inf

from ...algebra.budgets import Exhausted, Swollen
from ...algebra.kernel import effort
from ...algebra.kernel.flat import size
from ...routes import Route
from ..alternatives import Alternative, Step
from .branches import Branch
from .moves import Outcome, Solver
from .systems import Block, is_linear

# Answers are sought up to each of these numbers of characters in turn.
BOUNDS = 600, 2000, 6000, 30000
# The work for a special branch that may stay unsolved.
_SPECIAL_UNITS = 10**6
_DEEPEST_MOVES = 60
# A linear block goes to the elimination up to this product of terms and degree, at this price.
_TERMS_TIMES_DEGREE, _UNITS_PER_TERM = 300, 20000


class Search:
    """Branch and bound over the moves. It remembers what each branch gave.

    If it ``may_leave`` them, the special branches of a move stay unsolved when they swell.
    """

    def __init__(self, solver: Solver, may_leave: bool = False) -> None:
        self._solver, self._may_leave = solver, may_leave
        self._found: dict[Branch, list[Alternative]] = {}
        self._too_long: dict[Branch, float] = {}
        self._outcomes: dict[tuple[Branch, Step], list[list[Outcome]]] = {}

    def shortest(self, branch: Branch, bounds: Sequence[int] = BOUNDS) -> list[Alternative] | None:
        """Return the shortest alternatives that are found, if there are any within the budget."""
        with suppress(Exhausted):
            for bound in bounds:
                self._solver.budget.longest = bound // 2
                with suppress(Swollen):
                    return self._joined(self._split([Outcome(branch)]), bound, 0)
        return None

    def _split(self, outcomes: Iterable[Outcome]) -> list[list[Outcome]]:
        split = self._solver.split
        return [[Outcome(part, done) for part in split(whole)] for whole, done in outcomes]

    def _joined(
        self, groups: Sequence[Sequence[Outcome]], bound: float, depth: int
    ) -> list[Alternative]:
        """Solve the outcomes of a move. The first group that has any is the generic one."""
        found: list[Alternative] = []
        for group in groups:
            solve = self._special if self._may_leave and found else self._best
            for branch, done in group:
                for conditions, steps in solve(branch, bound, depth):
                    found.append(Alternative(conditions & done.conditions, steps + done.steps))
                    bound -= found[-1].characters()
                if bound < 0:
                    raise Swollen
        return found

    def _special(self, branch: Branch, bound: float, depth: int) -> list[Alternative]:
        """Solve a branch if that is cheap, and not much longer than its equations."""
        whole, budget = Alternative(branch.conditions()), self._solver.budget
        kept, longest = max(budget.left - _SPECIAL_UNITS, 0), budget.longest
        bound = min(bound, max(2 * whole.characters(), BOUNDS[0]))
        budget.left, budget.longest = budget.left - kept, bound // 2
        try:
            return self._best(branch, bound, depth)
        except (Swollen, Exhausted):
            return self._found.setdefault(branch, [whole])
        finally:
            budget.left, budget.longest = budget.left + kept, longest

    def _best(self, branch: Branch, bound: float, depth: int) -> list[Alternative]:
        solver = self._solver
        if not branch.equations or solver.is_left_whole(branch):
            return [Alternative(solver.finished(branch))]
        if branch in self._found:
            return self._found[branch]
        if bound <= self._too_long.get(branch, -inf) or depth > _DEEPEST_MOVES:
            raise Swollen
        own, pivots = Alternative(branch.conditions()).characters(), solver.pivots(branch)
        best, limit = self._by_elimination(branch, pivots), bound
        for pivot in pivots if best is None else ():
            try:
                if (branch, pivot) not in self._outcomes:
                    self._outcomes[branch, pivot] = self._split(solver.outcomes(branch, pivot))
                best = self._joined(self._outcomes[branch, pivot], limit, depth + 1)
            except Swollen:
                continue
            except Exhausted:
                if best is None:
                    raise
                break
            limit = sum(map(Alternative.characters, best)) - 1
            if limit <= 2 * own:
                break
        if best is None:
            self._too_long[branch] = bound
            raise Swollen
        self._found[branch] = best
        return best

    def _by_elimination(self, branch: Branch, pivots: Sequence[Step]) -> list[Alternative] | None:
        """Solve linear equations together if each pivot may vanish: only the minors matter."""
        solver, equations = self._solver, branch.equations
        if not (solver.keeps_unknowns and equations[1:] and is_linear(equations, solver.unknowns)):
            return None
        occurring = [x for f in equations for x in solver.unknowns_of(f)]
        pays = not any(p.divisor().is_constant() or occurring.count(p.unknown) == 1 for p in pivots)
        if not Route.LINEAR_BLOCK.chosen(pays):
            return None
        solver.budget.spend(_UNITS_PER_TERM * size(equations))
        block = Block(equations[0].parent(), branch.conditions(), solver.unknowns, True)
        cases = effort.within(_TERMS_TIMES_DEGREE, block.cases)
        return None if cases is None else block.alternatives(cases)
