"""From a real formula to its rows: the quantifiers, the equations, and then the inequalities."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from math import inf
from typing import Any, TypeVar

from ...algebra.kernel.flat import resized
from ...real.fibres import fibres, radical_step
from ...real.formulas import (
    ALWAYS,
    EQUAL,
    NEVER,
    UNEQUAL,
    AllOf,
    AnyOf,
    Bound,
    Formula,
    NoneOf,
    RealSet,
    Sign,
    Some,
    all_of,
    any_of,
    combined,
    conjuncts,
    disjuncts,
    from_conditions,
    has_bounds,
    negation,
    normalised,
    required,
)
from ...real.points import Ground
from ...routes import Route
from ...running.computation import compute
from ...running.context import Context
from ...sets.clauses import Conditions
from ..alternatives import Step
from ..closed.resolver import Resolver
from .conditions import eliminated, shortened
from .deciding import Fibred, relations_of
from .rewriting import substituted, without_easy_quantifiers
from .shapes import equations, exceptions, free, groups, is_quantified, outermost
from .solving import as_they_are, solved
from .tidying import tidied
from .values import Box, Limit, RealRow, formulas, length

T = TypeVar("T")

# Each weak inequality doubles the systems of radicals. With more than these, cells are built.
_WEAK_INEQUALITIES = 4
# Where there is another way, cells get this much work: about a second.
_CELL_UNITS = 5 * 10**5
# Longer rows than these are compared with those of separate cases, and with plain formulas.
_SHORT_TERMS, _LONG_TERMS = 60, 200
# An equation in one unknown would come back as it was asked, so it gets more of both.
_ONE_UNKNOWN_FACTOR = 8  # cubic-positive-roots


class RealResolver:
    """Works on formulas on a ``ground`` whose first variables, ``m`` of them, are free."""

    def __init__(self, ground: Ground, m: int, context: Context, call: Callable[..., Any]) -> None:
        self._ground, self._m, self._context, self._call = ground, m, context, call
        self._has_parameters = False

    def _run(self, task: Callable[..., T], *arguments: Any) -> T:
        found: T = self._call(task, self._ground, *arguments)
        return found

    def rows(self, formula: Formula, unknowns: Sequence[int]) -> list[RealRow]:
        """Return the set of a formula, solved for the unknowns at these positions."""
        formula = self._run(without_easy_quantifiers, formula)
        self._has_parameters = len(unknowns) < self._m
        if unknowns:
            return self._run(tidied, self._solved(formula, unknowns), unknowns)
        formula, support, order, _ = self._run(shortened, self._set(formula, ALWAYS, False))
        return [RealRow(RealSet(part, support, order)) for part in disjuncts(formula)]

    def _set(self, formula: Formula, domain: Formula, signs_first: bool) -> RealSet:
        """Return a set without quantifiers that says the same within a ``domain`` of signs.

        Each outermost quantifier has cells of its own. With ``signs_first``, one stays if it would
        leave bounds.
        """
        if isinstance(formula, (Sign, Bound)):
            return RealSet(formula)
        if isinstance(formula, (Some, NoneOf)):
            domain = all_of(s for s in required(domain) if free(s) <= free(formula))
            own = self._fibred(formula, max(self._m, 1), domain)
            found = self._run(eliminated, own, domain, signs_first)
            return RealSet(formula) if signs_first and has_bounds(found.formula) else found
        is_all, parts = isinstance(formula, AllOf), []
        for part in sorted(formula.parts, key=is_quantified):
            parts.append(found := self._set(part, domain, signs_first))
            domain = all_of(
                [domain, *required(found.formula if is_all else negation(found.formula))]
            )
            if found.formula == (NEVER if is_all else ALWAYS) or domain == NEVER:
                break
        return combined((all_of if is_all else any_of)(part.formula for part in parts), *parts)

    def _fibred(self, formula: Formula, m: int, domain: Formula = ALWAYS) -> Formula:
        """Give its fibres to each quantifier over signs, among them an equation.

        The variables around the formula are among the first ``m``.
        """
        if isinstance(formula, (Sign, Bound)):
            return formula
        if not isinstance(formula, Some):
            return type(formula)(tuple(self._fibred(part, m) for part in formula.parts))
        [body], variables = formula.parts, formula.variables
        signs = required(body)
        if len(signs) == len(conjuncts(body)) and equations(body, variables):
            relations = relations_of(formula, m)
            if Route.REAL_FIBRES.chosen(len(relations.nonnegative) <= _WEAK_INEQUALITIES):
                around = _conditions(domain).map(partial(resized, target=relations.ring.parameters))
                solve = partial(compute, step=radical_step(relations), context=self._context)
                return Fibred(
                    (body,), variables, formula.exactly, fibres(relations, around, solve), m
                )
        return Some((self._fibred(body, max(m, max(variables) + 1)),), variables, formula.exactly)

    def _solved(self, formula: Formula, unknowns: Sequence[int]) -> list[RealRow]:
        """Use the equations first. A disjunction is taken apart if each of its cases has some.

        Any other is given to the cells whole, and taken apart only if that is dear or long.
        """
        if is_quantified(formula) and not equations(formula, unknowns):
            formula = self._run(without_easy_quantifiers, self._set(formula, ALWAYS, True).formula)
        choices = [f for f in conjuncts(formula) if isinstance(f, AnyOf) and free(f) & {*unknowns}]
        if choice := next((f for f in choices if _has_equations(f, unknowns)), None):
            return self._by_cases(formula, choice, unknowns)
        if equations(formula, unknowns):
            return self._by_equations(formula, unknowns)
        if not (choices and Route.SEPARATE_CASES.is_open()):
            return self._by_cells(formula, unknowns) or []
        return self._shorter(
            Route.SEPARATE_CASES,
            partial(self._by_cells, formula, unknowns, _CELL_UNITS),
            partial(self._by_cases, formula, choices[0], unknowns),
            _SHORT_TERMS,
        )

    def _shorter(
        self,
        route: Route,
        usual: Callable[[], list[RealRow] | None],
        other: Callable[[], list[RealRow]],
        terms: int,
    ) -> list[RealRow]:
        """Return the ``usual`` rows, unless there are none, or ``other`` spares so many terms."""
        found = None if route.is_forced() else usual()
        if found is not None and length(found) <= terms:
            return found
        plain = other()
        is_better = found is None or length(plain) + terms // 2 < length(found)
        return plain if route.chosen(is_better) or found is None else found

    def _by_cases(self, formula: Formula, choice: AnyOf, unknowns: Sequence[int]) -> list[RealRow]:
        rest = [part for part in conjuncts(formula) if part is not choice]
        cases = (self._run(without_easy_quantifiers, all_of([*rest, f])) for f in choice.parts)
        return [row for case in cases for row in self._solved(case, unknowns)]

    def _by_equations(self, formula: Formula, unknowns: Sequence[int]) -> list[RealRow]:
        """Solve the equations over the complex numbers, and then the rest with each solution."""
        ring, origin, zeros = self._ground.ring, self._ground.origin(), equations(formula, unknowns)
        rest = [
            f for f in conjuncts(formula) if not (isinstance(f, Sign) and f.polynomial in zeros)
        ]
        closed = Resolver(ring, [ring.gen(i) for i in unknowns], self._context, self._call)
        return [
            row
            for own, steps in closed.alternatives([_conditions(formula)])
            for row in self._after_steps(
                all_of([*rest, from_conditions(origin, own)]), steps, unknowns
            )
        ]

    def _after_steps(
        self, given: Formula, steps: Sequence[Step], unknowns: Sequence[int]
    ) -> list[RealRow]:
        """Put in the value of each linear step. The other steps are equations for the cells.

        With parameters, those stay as they are if their cells are dear or their cases are long.
        """
        gens, formula = self._ground.ring.gens(), given
        limits: list[Limit] = []
        order: list[int] = []
        for x, f in reversed(steps):
            if f.degree(x) == 1:
                formula = self._call(substituted, formula, x, f)
                limits.insert(0, Limit(gens.index(x), EQUAL, *formulas(normalised(f), x)))
            else:
                formula = all_of([Sign(f, EQUAL), formula])
                order.insert(0, gens.index(x))
        others = [i for i in unknowns if all(x != gens[i] for x, _ in steps)]
        formula = self._run(without_easy_quantifiers, formula)
        values, route = RealRow(RealSet(ALWAYS), (Box(tuple(limits)),)), Route.STEPS_AS_THEY_ARE

        def by_cells(units: float) -> list[RealRow] | None:
            found = self._by_cells(formula, others + order, units)
            return found and [row.joined(values) for row in found]

        may_stay = self._has_parameters and equations(formula, unknowns)
        if not (may_stay and not is_quantified(given) and route.is_open()):
            return by_cells(inf) or []
        plain = partial(self._run, as_they_are, given, steps, unknowns)
        k = 1 if unknowns[1:] else _ONE_UNKNOWN_FACTOR
        return self._shorter(route, partial(by_cells, k * _CELL_UNITS), plain, k * _LONG_TERMS)

    def _by_cells(
        self, formula: Formula, unknowns: Sequence[int], units: float = inf
    ) -> list[RealRow] | None:
        """Solve for each group of unknowns that the formula ties together, with so much work."""
        is_kept = self._has_parameters and not equations(formula, unknowns)
        holes = self._call(exceptions, formula, unknowns) if is_kept else []
        rows = [RealRow(RealSet(ALWAYS), (Box((), all_of(holes)),))]
        parts = [part for part in conjuncts(formula) if part not in holes]
        for own in groups(parts, unknowns):
            whole = all_of(own)
            order = [i for i in unknowns if i in free(whole)]
            found: list[RealRow] | None
            if not order:
                found = [RealRow(self._set(whole, ALWAYS, False))]
            elif all(isinstance(s, Sign) and s.relation == UNEQUAL for s in outermost(whole)):
                found = [RealRow(RealSet(ALWAYS), (Box((), whole),))]
            else:
                known = [s for s in required(formula) if free(s) <= free(whole).difference(order)]
                whole = self._fibred(all_of([*known, whole]), self._m)
                found = self._run(solved, whole, order, units)
            if found is None:
                return None
            rows = [first.joined(second) for first in rows for second in found]
        return [row for row in rows if row.case.formula != NEVER]


def _has_equations(formula: Formula, unknowns: Sequence[int]) -> bool:
    """Return whether each way to make the formula true needs an equation in the unknowns."""
    if isinstance(formula, (AllOf, AnyOf)):
        found = (_has_equations(part, unknowns) for part in formula.parts)
        return any(found) if isinstance(formula, AllOf) else all(found)
    return bool(equations(formula, unknowns))


def _conditions(formula: Formula) -> Conditions:
    """Return a locally closed set that holds that of a formula."""
    signs = required(formula)
    zeros = [s.polynomial for s in signs if s.relation == EQUAL]
    return Conditions().where(zeros, [s.polynomial for s in signs if not s.relation & EQUAL])
