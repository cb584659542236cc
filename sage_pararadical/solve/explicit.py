"""All solutions of a case by rational operations and square roots, in characteristic 0."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import product

from ..algebra import kernel
from ..algebra.kernel.arithmetic import arithmetic
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.parametric_ring import ParametricRing
from ..cgs.cases import Case
from ..cgs.methods import cases_on
from .alternatives import alternatives, with_equations, without_repeats
from .quadratics import Surd, main_unknowns, root
from .solved_form import SolvedForm, Solver


class NoFormula(ValueError):
    """There are no formulas. There may be some once the case is split by ``conditions``."""

    def __init__(self, is_high: bool = False, conditions: Sequence[Polynomial] = ()) -> None:
        super().__init__(is_high, conditions)
        self.conditions = conditions

    def __str__(self) -> str:
        reason = "no formula was found that holds at every point of this case"
        return (
            f"{'an equation of degree above 2 remains' if self.args[0] else reason}; solved() "
            "gives the equations, and the system's solutions() their roots at a point"
        )


class Poles(NoFormula):
    """A formula breaks an inequation where all ``conditions`` vanish."""


class _TowerSolver(Solver):
    """Solve for the first unknown of an equation alone: ``x^2 = y`` stays, and raises no degree."""

    def linear_equation(self, equations: Sequence[Polynomial]) -> tuple[int, Polynomial] | None:
        found = filter(None, (Solver.linear_equation(self, [g]) for g in equations))
        return next(((i, g) for i, g in found if i == self.ring.support(g)[0]), None)


def explicit(
    ring: ParametricRing, case: Case, nonzero: Sequence[Polynomial] = ()
) -> list[list[Surd]]:
    """Return alternatives, each a list of roots that depend on earlier ones and on free unknowns.

    They hold at every point of the case, for all values of the free unknowns at which no
    denominator vanishes, and none of ``nonzero``; and there are such values. Raise
    :class:`NoFormula` if there are no such formulas to be found.

    The basis is saturated by ``nonzero``. So only an alternative of less than the full dimension,
    which need not be a component, can lie in the zeros of one.
    """
    lex, dimension = ring.with_order((("lex", ring.n, ()),)), ring.shape(case.basis).dimension
    inequations = lex.adopt(h for h in nonzero if dimension > 0 and ring.support(h))

    def by(kind: type[Solver]) -> list[list[Surd]]:
        solver = kind(lex, case.region, map(ring.leading_coefficient, case.basis), inequations)
        found = list(_split(solver, solver.form({}, lex.adopt(case.basis))))
        for roots, h in product(found, inequations):
            if ring.n - len(roots) < dimension:
                _refuse_poles(solver, roots, h)
        return found

    if not ring.has_solutions(case.basis):
        return []
    with suppress(NoFormula):
        return by(_TowerSolver)
    return by(Solver)


def _refuse_poles(solver: Solver, roots: Sequence[Surd], h: Polynomial) -> None:
    """Raise :class:`Poles` if, at some point, ``h`` is zero on a whole branch of ``roots``.

    That is where the product of its values on the branches, a resultant, is the zero polynomial.
    """
    ring, region = solver.ring, solver.region
    for found in reversed(roots):
        if h.degree(x := ring.variables[found.unknown]) > 0:
            h = solver.reduced(arithmetic(ring.flat).resultant(h, found.equation(x), x))
    coefficients = list(ring.coefficients(h).values())
    if not any(solver.is_unit(ring.constant(c)) for c in coefficients):
        failing = region.where(coefficients)
        if failing is not None and not failing.is_empty():
            raise Poles(conditions=coefficients)


def _split(solver: Solver, form: SolvedForm, is_basis: bool = False) -> Iterator[list[Surd]]:
    for part in without_repeats(solver, list(alternatives(solver, form))):
        yield from _triangular(solver, part, is_basis and part is form)


def _triangular(solver: Solver, form: SolvedForm, is_basis: bool) -> Iterator[list[Surd]]:
    """Solve one equation after another; if that fails, do so with their lex basis.

    A leading coefficient with free unknowns in it may be a denominator, if it is the zero
    polynomial at no point of the case. The solutions at which it vanishes are alternatives.
    """
    ring, equations = solver.ring, kernel.ascending(form.equations)

    def may_divide(c: Polynomial) -> bool:
        return any(solver.is_unit(ring.part(c, m)) for m in ring.monomials(c))

    chosen = main_unknowns(solver, equations, may_divide)
    roots = [root(solver, f, i) for f, i in zip(equations, chosen) if i is not None]
    if None in chosen or any(i in chosen for r in roots for i in ring.support(r.denominator)):
        if is_basis or (len(equations) == 1 and chosen == [None]):
            raise NoFormula(any(i is None and f.degree() > 2 for f, i in zip(equations, chosen)))
        yield from _by_basis(solver, form)
        return
    zero, one = ring.flat.zero(), ring.flat.one()
    yield [*roots, *(Surd(i, n, zero, one, d) for i, (n, d) in form.values.items())]
    for f, r in zip(equations, roots):
        x = ring.variables[r.unknown]
        if ring.support(c := f.coefficient({x: f.degree(x)})):
            rest = [c, f - c * x ** f.degree(x), *(g for g in equations if g is not f)]
            if part := with_equations(solver, form, rest):
                if own := [ring.coefficient(g) for g in part.equations if not ring.support(g)]:
                    raise NoFormula(conditions=own)
                yield from _split(solver, part)


def _by_basis(solver: Solver, form: SolvedForm) -> Iterator[list[Surd]]:
    ring, region = solver.ring, solver.region
    case, *others = cases_on(ring, region, form.equations)
    if others:
        raise NoFormula
    units = [*solver.units, *map(ring.leading_coefficient, case.basis)]
    solver = type(solver)(ring, region, units, solver.nonzero)
    if part := with_equations(solver, form, case.basis):
        yield from _split(solver, part, True)
