"""A solved form split by the factors of its equations, into forms that "or" joins."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from .. import kernel
from ..kernel.groups import maximal
from ..kernel.sage_names import Polynomial
from .solved_form import SolvedForm, Solver

Factoriser = Callable[[Polynomial], Sequence[Polynomial]]


def alternatives(
    solver: Solver, form: SolvedForm, factors: Factoriser = kernel.factors
) -> Iterator[SolvedForm]:
    """Yield forms whose solutions together are those of ``form``, at every point of the region.

    The lowest equations are split first. One stays whole if a factor would have solutions on a
    part of the region alone.
    """
    for f in kernel.ascending(form.equations):
        found = [g for g in factors(f) if not solver.is_unit(g)]
        if len(found) == 1 and kernel.degree(found[0]) == kernel.degree(f):
            continue
        others = [g for g in form.equations if g is not f]
        parts = [with_equations(solver, form, [g, *others]) for g in _simplest_first(found)]
        if all(part is None or is_uniform(solver, part) for part in parts):
            for part in filter(None, parts):
                yield from alternatives(solver, part, factors)
            return
    yield form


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
    return None if any(map(solver.is_unit, new.equations)) else new


def is_uniform(solver: Solver, form: SolvedForm) -> bool:
    """Return whether no equation is a condition on the parameters."""
    return all(map(solver.ring.support, form.equations))


def without_repeats(solver: Solver, forms: Sequence[SolvedForm]) -> list[SolvedForm]:
    """Drop the forms whose solutions plainly belong to another."""
    return maximal(forms, partial(_is_within, solver))


def _is_within(solver: Solver, form: SolvedForm, other: SolvedForm) -> bool:
    solving = solver.solving(form)
    for f in (*solver.solving(other).values(), *other.equations):
        for i, g in solving.items():
            f = solver.substituted(f, i, g)
        if f and not set(solver.needed([*form.equations, f])) <= set(form.equations):
            return False
    return True
