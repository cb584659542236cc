"""What is printed of a solved case: alternatives and square roots, where they are short."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from ..algebra import kernel
from ..algebra.kernel.flat import size
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.parametric_ring import ParametricRing
from ..algebra.products import factored
from ..cgs.cases import Case
from .alternatives import alternatives, without_repeats
from .quadratics import Surd, main_unknowns, root
from .solved_form import SolvedForm, Solver, solved_form

# No more alternatives than this are printed, and a case with more terms than this is not split.
_MOST_ALTERNATIVES = 12
_SPLIT_TERMS = 400
# Formulas may have this many times the terms of their equations, and these many more.
_GROWTH_FACTOR, _SPARE_TERMS = 2, 20
_SPARE_ROOT_TERMS = 6


class Outline(NamedTuple):
    """One alternative: ``roots``, the ``equations`` that stay, and the unknowns that are ``free``.

    The ``values`` are as in a solved form. The inequations ``nonzero`` are those that might fail.
    """

    values: dict[int, tuple[Polynomial, Polynomial]]
    roots: list[Surd]
    equations: list[Polynomial]
    free: list[int]
    nonzero: Sequence[Polynomial] = ()


def outline(ring: ParametricRing, case: Case, nonzero: Sequence[Polynomial] = ()) -> list[Outline]:
    """Return alternatives that hold at every point of a case; none if it has no solution.

    The basis is saturated by the inequations ``nonzero``, so none vanishes on a component of a
    fibre. So they hold throughout a finite fibre, and so does one that is constant on the fibre.
    An alternative need not be a component, and gets no such benefit.
    """
    form = solved_form(ring, case)
    if form is None:
        return []
    fixed = {i for i, (numerator, _) in form.values.items() if not ring.support(numerator)}
    doubtful = nonzero if nonzero and ring.shape(case.basis).dimension else ()
    twisted = {
        h: ring.conjugate(h, case.twist) for h in doubtful if not fixed.issuperset(ring.support(h))
    }
    units = map(ring.leading_coefficient, case.basis)
    solver = Solver(ring, case.region, units, list(twisted.values()))

    def needed(part: SolvedForm) -> list[Polynomial]:
        return [h for h, g in twisted.items() if not solver.is_unit(solver.at(part, g))]

    forms = [form]
    if form.equations and _terms(form) <= _SPLIT_TERMS:
        parts = list(islice(alternatives(solver, form, _quick_factors), _MOST_ALTERNATIVES + 1))
        if len(parts) <= _MOST_ALTERNATIVES:
            parts = without_repeats(solver, parts)
            if sum(map(_terms, parts)) <= _GROWTH_FACTOR * _terms(form) + _SPARE_TERMS:
                forms = parts
    return [_with_roots(solver, part)._replace(nonzero=needed(part)) for part in forms]


def _quick_factors(f: Polynomial) -> Sequence[Polynomial]:
    return kernel.factors(f) if f.number_of_terms() == 1 or factored(f) else [f]


def _terms(form: SolvedForm) -> int:
    written = (f for value in form.values.values() for f in value if not f.is_one())
    return size([*written, *form.equations])


def _with_roots(solver: Solver, form: SolvedForm) -> Outline:
    ring, equations = solver.ring, kernel.ascending(form.equations)
    if ring.field.characteristic() or size(equations) > _SPLIT_TERMS:
        return Outline(form.values, [], form.equations, form.free)
    roots, kept = [], []
    for f, i in zip(equations, main_unknowns(solver, equations, solver.is_unit)):
        found = None if i is None else root(solver, f, i)
        if found and size(found.polynomials()) <= _GROWTH_FACTOR * size([f]) + _SPARE_ROOT_TERMS:
            roots.append(found)
        else:
            kept.append(f)
    bound = {*form.values, *(r.unknown for r in roots), *(i for f in kept for i in ring.support(f))}
    if any(f.degree(ring.variables[r.unknown]) for r in roots for f in kept):
        bound.update(i for f in equations for i in ring.support(f))
    return Outline(form.values, roots, kept[::-1], [i for i in range(ring.n) if i not in bound])
