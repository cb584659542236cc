"""From a formula to its pieces over a finite field, at a cost that is free of its order."""

from __future__ import annotations

from ...algebra.budgets import Budget, Exhausted, Swollen
from ...sets.clauses import Conditions
from ..formulas import Formula, mapped, subformulas
from ..pieces import Piece
from .ground import Ground, Unsettled
from .tidying import tidied
from .unions import Pieces
from .values import Tabulator

# More pieces than this are tidied before others are taken away from them.
_MANY_PIECES = 6


def by_algebra(
    ground: Ground, formula: Formula, units: float, rows: int, may_enumerate: bool
) -> Pieces:
    """Return the set of a formula, in the ring of ``ground``; or raise :class:`Unsettled`.

    The work is done over the prime field if that holds the scalars.
    """
    own = ground.lowered(f for part in subformulas(formula) for f in part.conditions.polynomials())
    walker = _Walker(own, Budget(units))
    walker.rows, walker.may_enumerate = max(rows, walker.rows), may_enumerate
    try:
        found = walker.within([Piece()], mapped(formula, own.adopt), True)
    except (Exhausted, Swollen):
        raise Unsettled from None
    except Unsettled as stop:
        raise Unsettled(*(mapped(part, ground.adopt) for part in stop.args)) from None
    return [piece.map(ground.adopt) for piece in tidied(own, found)]


class _Walker(Tabulator):
    def __init__(self, ground: Ground, budget: Budget) -> None:
        super().__init__(ground, budget)
        # The set of each quantifier that has been met, and where that is right.
        self._met: dict[Formula, tuple[Piece, Pieces]] = {}

    def within(self, given: Pieces, formula: Formula, is_true: bool) -> Pieces:
        """Return the points of ``given`` at which the formula is true, or else false."""
        word, parts = formula.word, formula.parts
        if not given:
            return []
        if word == "not":
            return self.within(given, parts[0], not is_true)
        if word in ("and", "or"):
            if (word == "and") != is_true:
                return [piece for part in parts for piece in self.within(given, part, is_true)]
            for part in parts:
                given = self.within(given, part, is_true)
            return given
        if word == "holds":
            own = Piece(formula.conditions)
            return self.common(given, [own] if is_true else own.failures())
        try:
            found = self._quantified(given, formula)
        except (Exhausted, Swollen):
            raise Unsettled(formula) from None
        except Unsettled as stop:
            raise Unsettled(formula, *stop.args[-1:]) from None
        return self.common(given, found) if is_true else self.without(given, found)

    def _quantified(self, given: Pieces, formula: Formula) -> Pieces:
        """Return pieces that say "exists" at the points of ``given``.

        A quantifier that recurs gets the same pieces, so that it cancels against its negation.
        """
        if formula in self._met and not self.without(given, self._met[formula][:1]):
            return self._met[formula][1]
        bound, [body], k = formula.variables, formula.parts, formula.exactly
        known = Conditions() if given[1:] else given[0].split(bound)[0].conditions
        where = Piece(Conditions(known.equations))
        # Plain conditions are not factored yet: that would multiply out the bits of a circuit.
        first, *others = body.parts if body.word == "and" else [body]
        rest = Formula("and", tuple(others)) if first.word == "holds" else body
        pieces = self.within([where], rest, True)
        pieces = [piece & Piece(first.conditions) for piece in pieces]
        counts = self.counts(pieces, bound, 1 if k is None else k + 1)
        found = self.simplified(counts.get(k or 1, []))
        self._met[formula] = (
            where,
            tidied(self.ground, found) if len(found) > _MANY_PIECES else found,
        )
        return self._met[formula][1]
