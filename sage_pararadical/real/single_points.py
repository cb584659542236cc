"""The real solutions at one point, from the relations themselves and without any cell."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from math import inf

from ..algebra import kernel
from ..algebra.kernel.flat import flat_ring, graded
from ..algebra.kernel.number_fields import Gen, T, Y
from ..algebra.kernel.sage_names import QQ, Polynomial, pari
from ..running.computation import compute
from ..sets.clauses import Conditions
from ..sets.searching.algebraic import orbits
from .fibres import Relations, fibres, radical_step
from .formulas import ALWAYS, EQUAL, bit
from .numbers import RealField, located
from .points import Ground, Number, RealPoint
from .projection import Borders


def count_at(ground: Ground, relations: Relations, numbers: Sequence[Number]) -> float:
    """Return the number of real solutions, which may be ``inf``."""
    found = _zeros(ground, relations, numbers)
    return inf if found is None else len(found)


def solutions_at(
    ground: Ground, relations: Relations, numbers: Sequence[Number]
) -> list[list[Number]] | None:
    """Return the real solutions, without the hidden unknowns; ``None`` for infinitely many."""
    found = _zeros(ground, relations, numbers)
    unknowns = flat_ring(QQ, graded(relations.ring.n + 1)).gens()[relations.hidden : -1]
    return None if found is None else [list(map(zero.number, unknowns)) for zero in found]


def _zeros(
    ground: Ground, relations: Relations, numbers: Sequence[Number]
) -> list[RealPoint] | None:
    point = ground.point(numbers)
    if (found := _finite(relations, point)) is not None:
        return found
    own = [sum(c * u**k for k, c in enumerate(f)) for u, (f, _) in zip(ground.ring.gens(), numbers)]
    around = Conditions([*own, *ground.ring.gens()[ground.m :]])
    system = fibres(relations, around, partial(compute, step=radical_step(relations)))
    found = []
    for extended, part, is_sector in system.projected(Borders(ground.ring, ALWAYS)).finite_parts(
        point
    ):
        if part.count(extended):
            if is_sector:
                return None
            case = Relations(part.ring, tuple(part.basis), (), tuple(part.positive))
            found += _finite(case, extended) or []
    return found


def _finite(relations: Relations, point: RealPoint) -> list[RealPoint] | None:
    """Solve over ``QQ``, with the generator of the point's field as a last unknown.

    Return ``None`` if there are infinitely many complex solutions.
    """
    ring, point = relations.ring, point.exact
    flat, modulus = flat_ring(QQ, graded(ring.n + 1)), point.field.modulus

    def lifted(monomial: Sequence[int], c: Polynomial) -> Polynomial:
        return flat({(*monomial, k): QQ(a) for k, a in enumerate(c.Vecrev()) if a})

    def at_point(f: Polynomial) -> Polynomial:
        values = ((m, point.value(c).lift().simplify()) for m, c in ring.coefficients(f).items())
        return sum((lifted(*pair) for pair in values), flat.zero())

    equation = lifted([0] * ring.n, Y if modulus is None else modulus)
    basis = kernel.groebner([equation, *map(at_point, relations.generators)])
    if basis[0].is_one():
        return []
    if kernel.free_variables(basis):
        return None
    signs = [(at_point(f), allowed) for f, allowed in relations.signs() if allowed != EQUAL]
    return [
        zero
        for zero in _real_zeros(basis)
        if (modulus is None or _place(modulus, zero, flat.gens()[-1]) == point.field.place)
        and all(bit(zero.sign(f)) & allowed for f, allowed in signs)
    ]


def _place(modulus: Gen, zero: RealPoint, generator: Polynomial) -> int:
    """Return which real root of its equation the generator is at a zero."""
    return located(modulus.subst(Y, T), partial(zero.ball, generator)).place


def _real_zeros(basis: Sequence[Polynomial]) -> Iterator[RealPoint]:
    """Yield the real zeros of a Gröbner basis over ``QQ`` that has finitely many zeros."""
    for modulus, coordinates in orbits(basis):
        for root in RealField().roots(pari.Polrev(list(modulus), T)):
            value = root.value()
            field = RealField(root if value is None else None)
            point = RealPoint(field, {})
            for i, c in enumerate(coordinates):
                at = field.generator if value is None else value
                point = point.child(i, pari.Polrev(list(c), T).subst(T, at))
            yield point
