"""The set of a formula over a finite field: by algebra, or by visiting the points."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from math import inf
from typing import Any

from ...routes import Route
from ...running.child import OutOfTime
from ...running.context import Context
from ..formulas import Formula, free_variables, mapped, opened, subformulas
from ..pieces import length, union_formula
from . import visiting
from .algebraic import by_algebra
from .describing import Describer
from .ground import Ground, Unsettled, place
from .rewriting import rewritten
from .unions import Pieces

# Algebra gets so many units for each point that a visit could take in its place, within bounds.
_UNITS_PER_POINT, _LEAST_UNITS, _MOST_UNITS = 10**5, 5 * 10**6, 10**8
# A row of a table of values counts as so many steps.
_ROW_STEPS = 10**5
# An answer is checked for needless parts if that takes at most so many steps.
_PRUNING_STEPS = 3 * 10**7
# One with a tally inside a tally is worth a visit of so many steps.
_SECOND_STEPS = 10**8
# An answer is described anew if it has more characters than this, and only if that saves a third.
_SHORT_CHARACTERS = 40
# If a visit gives more than this, algebra may still do better, value by value.
_LONG_CHARACTERS = 1000
# Algebra is not tried first on a curve of this degree or more, in a space of so many points.
_HIGH_DEGREE, _FIRST_POINTS = 4, 2 * 10**6


class TooLong(Exception):
    """The arguments are the quantifier that algebra leaves, and the steps that a visit takes."""


class FiniteResolver:
    """Works on formulas in the ring of ``ground``, with at most ``limit`` steps for a visit."""

    def __init__(
        self, ground: Ground, limit: int, context: Context, call: Callable[..., Any]
    ) -> None:
        self._ground, self._limit, self._context, self._call = ground, limit, context, call
        # The quantifiers that only restate the outcome of a visit.
        self._restated: set[Formula] = set()

    def _may_visit(self, formula: Formula, limit: float = inf) -> bool:
        q = self._ground.q
        return q <= visiting.LARGEST_ORDER and visiting.steps(formula, q) <= min(limit, self._limit)

    def pieces(self, formula: Formula, may_describe: bool = True) -> Pieces:
        """Return the set of a formula. If it ``may_describe`` it anew, the shorter form is kept."""
        q, formula = self._ground.q, rewritten(opened(mapped(formula, self._ground.reduced)))
        points = q ** len(free_variables(formula))
        for outer in (part for part in _outermost(formula) if part not in self._restated):
            is_high = any(map(_is_high_curve, subformulas(outer)))
            pays = is_high and q ** len(free_variables(outer)) <= _FIRST_POINTS
            if self._may_visit(outer) and Route.VISIT_FIRST.chosen(pays):
                return self._with_visit(formula, outer, may_describe)
        units = min(max(_UNITS_PER_POINT * points, _LEAST_UNITS), _MOST_UNITS)
        try:
            if self._may_visit(formula):
                found = self._by_algebra(formula, units, False)
            else:
                may_enumerate = visiting.steps_at_point(formula, q) * _ROW_STEPS <= self._limit
                found = self._by_algebra(formula, inf, may_enumerate)
        except Unsettled as stop:
            outer, inner = (stop.args[0], stop.args[-1]) if stop.args else (formula, formula)
            outer = formula if outer in self._restated else outer
            if self._may_visit(outer):
                return self._with_visit(formula, outer, may_describe)
            raise TooLong(inner, visiting.steps(outer, q)) from None
        is_nested = any(tally.inner for piece in found for tally in piece.tallies)
        if is_nested and self._may_visit(formula, _SECOND_STEPS):
            other = self._described(formula, 2 * length(found) / 3)
            found = found if other is None else other
        return self._shortened(found) if may_describe else found

    def _with_visit(self, formula: Formula, part: Formula, may_describe: bool) -> Pieces:
        """Visit the points for one ``part``, or for all of the formula if that has no more."""
        if free_variables(part) == free_variables(formula) and self._may_visit(formula):
            return self._visited(formula)
        known = rewritten(opened(union_formula(self._visited(part))))
        self._restated.update(subformulas(known))
        return self.pieces(_replaced(formula, part, known), may_describe)

    def _by_algebra(self, formula: Formula, units: float, may_enumerate: bool) -> Pieces:
        rows = self._limit // _ROW_STEPS
        found: Pieces = self._call(by_algebra, self._ground, formula, units, rows, may_enumerate)
        return found

    @contextmanager
    def _describer(self, formula: Formula, is_shown: bool) -> Iterator[Describer]:
        """Give a describer for the free variables, which keeps the deadline."""
        context = self._context._replace(progress=self._context.progress and is_shown)
        total = visiting.steps(formula, self._ground.q)
        with context.bar(total, unit=" steps", unit_scale=True) as bar:

            def tick(share: float) -> None:
                if context.deadline is not None and time.monotonic() > context.deadline:
                    raise OutOfTime
                if bar is not None:
                    bar.update(max(round(share * total) - bar.n, 0))

            variables = sorted(free_variables(formula), key=place)
            yield Describer(self._ground, visiting.Visitor(self._ground.field, tick), variables)

    def _described(self, formula: Formula, bound: float) -> Pieces | None:
        with self._describer(formula, True) as describer:
            return describer.described(describer.visited(formula), bound)

    def _visited(self, formula: Formula) -> Pieces:
        found = self._described(formula, inf) or []
        if length(found) > 2 * _SHORT_CHARACTERS:
            is_long = length(found) > _LONG_CHARACTERS
            with suppress(Unsettled):
                other = self._by_algebra(formula, _MOST_UNITS / (1 if is_long else 10), is_long)
                return min(found, other, key=length)
        return found

    def _shortened(self, pieces: Pieces) -> Pieces:
        """Use the points of a small space to find what algebra has not seen."""
        formula = union_formula(pieces)
        if not (free_variables(formula) and self._may_visit(formula, _PRUNING_STEPS)):
            return pieces
        with self._describer(formula, False) as describer:
            pieces = describer.pruned(pieces, truth := describer.truth(pieces))
            if length(pieces) <= _SHORT_CHARACTERS:
                return pieces
            return describer.described(truth, 2 * length(pieces) / 3) or pieces


def _outermost(formula: Formula) -> list[Formula]:
    """Return the quantifiers that lie in no other."""
    if formula.word == "exists":
        return [formula]
    return [found for part in formula.parts for found in _outermost(part)]


def _is_high_curve(formula: Formula) -> bool:
    """Return whether it asks for a point of one equation, of a high degree in two variables."""
    if formula.word != "exists" or len(equations := formula.parts[0].conditions.equations) != 1:
        return False
    degrees = [int(k) for x in formula.variables if (k := equations[0].degree(x)) > 0]
    return len(degrees) > 1 and min(degrees) >= _HIGH_DEGREE


def _replaced(formula: Formula, old: Formula, new: Formula) -> Formula:
    if formula == old:
        return new
    return formula._replace(parts=tuple(_replaced(part, old, new) for part in formula.parts))
