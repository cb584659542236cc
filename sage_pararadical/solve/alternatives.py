"""A solved form split by the factors of its equations, into forms that "or" joins."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations, product

from ..algebra import kernel
from ..algebra.kernel.arithmetic import arithmetic
from ..algebra.kernel.flat import size
from ..algebra.kernel.groups import maximal
from ..algebra.kernel.sage_names import Polynomial
from ..sets.exclusion import attempt
from .solved_form import SolvedForm, Solver

Factoriser = Callable[[Polynomial], Sequence[Polynomial]]

# Up to this, the components of a quadratic on its region are quickly found.
_DECOMPOSED_TERMS_TIMES_DEGREE = 200
_SHIFTS = 2


def alternatives(
    solver: Solver, form: SolvedForm, factors: Factoriser = kernel.factors
) -> Iterator[SolvedForm]:
    """Yield forms whose solutions together are those of ``form``, at every point of the region.

    The lowest equations are split first. One stays whole if a factor would have solutions on a
    part of the region alone.
    """
    for f in kernel.ascending(form.equations):
        found = [g for g in factors(f) if not solver.is_unit(g)]
        is_whole = len(found) == 1 and kernel.degree(found[0]) == kernel.degree(f)
        if is_whole and not (found := _factors_on_the_locus(solver, f)):
            continue
        others = [g for g in form.equations if g is not f]
        parts = [with_equations(solver, form, [g, *others]) for g in _simplest_first(found)]
        if all(part is None or is_uniform(solver, part) for part in parts):
            for part in filter(None, parts):
                yield from alternatives(solver, part, factors)
            return
    yield form


def _factors_on_the_locus(solver: Solver, f: Polynomial) -> list[Polynomial]:
    """Return the linear factors that a short quadratic has only by the equations of its region.

    A pair of candidates counts if its product is ``f``, up to units. Over a finite field no square
    root is written, so there is none to spare.
    """
    ring, region = solver.ring, solver.region
    if ring.field.characteristic() or not (region.is_short() and any(f.degrees()[ring.n :])):
        return []
    x = next((x for x in ring.variables if f.degree(x) == 2), None)
    ideal = [f, *(ring.constant(g) for g in region.reducers() if g.degree() > 1)]
    work = size(ideal) * max(map(kernel.degree, ideal))
    if x is None or len(ideal) == 1 or work > _DECOMPOSED_TERMS_TIMES_DEGREE:
        return []
    if not solver.is_unit(lead := f.coefficient({x: 2})):
        return []
    parts = (attempt(kernel.groebner, [*ideal, h]) for h in _factors_of_a_norm(f, ideal[1:], x))
    linear = (g for part in parts for g in part or () if g.degree(x) == 1)
    usable = sorted(
        (g for g in linear if solver.is_unit(g.derivative(x))), key=kernel.shortest_first
    )
    for g, h in combinations(usable, 2):
        if not solver.reduced(g.derivative(x) * h.derivative(x) * f - lead * g * h):
            return [g, h]
    return []


def _factors_of_a_norm(
    f: Polynomial, equations: Sequence[Polynomial], x: Polynomial
) -> list[Polynomial]:
    """Return two polynomials that each hold one root of ``f`` on the hypersurface of an equation.

    This is Trager's method. A shift of ``x`` sets the conjugates of the roots apart.
    """
    for equation, k in product(equations, range(_SHIFTS)):
        u = min(equation.variables(), key=equation.degree)
        norm = arithmetic(f.parent()).resultant(f.subs({x: x - k * u}), equation, u)
        if len(found := [h for h in kernel.factors(norm) if h.degree(x)]) == 2:
            return [h.subs({x: x + k * u}) for h in found]
    return []


def _simplest_first(factors: Sequence[Polynomial]) -> list[Polynomial]:
    """Put 0 before other roots, and rational roots in their order."""

    def key(g: Polynomial) -> tuple[object, ...]:
        is_ordered = g.degree() == 1 and g.base_ring().is_prime_field()
        return g.degree(), g.number_of_terms(), -g.constant_coefficient() if is_ordered else 0

    return sorted(factors, key=key)


def with_equations(
    solver: Solver, form: SolvedForm, equations: Sequence[Polynomial]
) -> SolvedForm | None:
    """Return ``form`` with these equations for its own; ``None`` if it plainly has no solution."""
    new = solver.form(solver.solving(form), solver.needed(list(map(solver.primitive, equations))))
    is_pole = any(solver.vanishes(new, h) for h in solver.nonzero)
    return None if is_pole or any(map(solver.is_unit, new.equations)) else new


def is_uniform(solver: Solver, form: SolvedForm) -> bool:
    """Return whether no equation is a condition on the parameters."""
    return all(map(solver.ring.support, form.equations))


def without_repeats(solver: Solver, forms: Sequence[SolvedForm]) -> list[SolvedForm]:
    """Drop the forms whose solutions plainly belong to another."""
    return maximal(forms, partial(_is_within, solver))


def _is_within(solver: Solver, form: SolvedForm, other: SolvedForm) -> bool:
    conditions = (*solver.solving(other).values(), *other.equations)
    return all(solver.vanishes(form, f) for f in conditions)
