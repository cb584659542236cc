"""Whether conditions have a point over the algebraic closure, within a bound on the work."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from ...algebra.budgets import Budget, Exhausted, Swollen
from ...sets.clauses import Conditions
from ...sets.graph import Graph
from .branches import Branch
from .moves import Eliminator, Outcome

# The work for one question, and the most terms that a polynomial may then have.
_QUESTION_UNITS, _QUESTION_TERMS = 3 * 10**5, 300
# A question that must be answered gets this much, before a Gröbner basis takes it.
_DECIDING_UNITS = 10**7


def has_point(conditions: Conditions, budget: Budget) -> bool | None:
    """Eliminate all variables, depth first. Return ``None`` if that takes too much.

    **Theorem** (Nullstellensatz). An irreducible polynomial has a zero at which some clauses hold,
    unless it divides all members of one.
    """
    polynomials = conditions.polynomials()
    if not polynomials:
        return not conditions.clauses
    solver = Eliminator(polynomials[0].parent().gens(), budget)

    def parts(outcomes: Iterable[Outcome]) -> Iterator[Branch]:
        return (part for whole, _ in outcomes for part in solver.split(whole))

    waiting = [parts([Outcome(Branch(conditions.equations, conditions.clauses))])]
    try:
        while waiting:
            if (branch := next(waiting[-1], None)) is None:
                waiting.pop()
            elif branch.equations[1:]:
                waiting.append(parts(solver.outcomes(branch, solver.pivots(branch)[0])))
            elif not any(
                all(f.divides(h) for h in clause)
                for f in branch.equations
                for clause in branch.clauses
            ):
                return True
    except (Swollen, Exhausted):
        return None
    return False


def is_inhabited(pieces: Sequence[Conditions]) -> bool:
    """Decide whether one of ``pieces`` has a point, whatever that takes."""
    doubtful = []
    for piece in pieces:
        if found := has_point(piece, Budget(_DECIDING_UNITS)):
            return True
        doubtful += [piece] * (found is None)
    return any(
        Graph(piece.polynomials()[0].parent()).where(piece.equations, choice).dimension() >= 0
        for piece in doubtful
        for choice in piece.choices()
    )


class Prover:
    """Proves sets empty where that is cheap, until a ``budget`` for all questions is spent."""

    def __init__(self, units: float) -> None:
        self.budget = Budget(units, _QUESTION_TERMS)

    def is_empty(self, conditions: Conditions) -> bool:
        """Return ``True`` only if there is no point."""
        allowed = min(_QUESTION_UNITS, self.budget.left)
        own = Budget(allowed, _QUESTION_TERMS)
        found = has_point(conditions, own)
        self.budget.left -= allowed - max(own.left, 0)
        return found is False

    def without(self, pieces: Sequence[Conditions], other: Conditions) -> list[Conditions]:
        """Return the points of ``pieces`` that ``other`` lacks, in pieces that may overlap."""
        found = []
        for piece in pieces:
            if not piece.are_trivial() and self.is_empty(piece & other):
                found.append(piece)
            else:
                parts = (piece & failure for failure in failures(other))
                found += [part for part in parts if not self.is_empty(part)]
        return found

    def covers(self, pieces: Sequence[Conditions], other: Conditions) -> bool:
        """Return ``True`` only if every point of ``other`` lies in one of ``pieces``."""
        left = [other]
        for piece in pieces:
            if self.budget.left <= 0:
                return False
            left = self.without(left, piece)
        return not left


def failures(conditions: Conditions) -> list[Conditions]:
    """Return the ways in which ``conditions`` can fail."""
    unequal = [Conditions((), [conditions.equations])] if conditions.equations else []
    return [*unequal, *map(Conditions, conditions.clauses)]
