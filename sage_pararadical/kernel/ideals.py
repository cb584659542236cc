"""Quotients, intersections, saturations and radicals of ideals."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import prod

from . import staircase
from .arithmetic import Flint, arithmetic, stand_in
from .bases import graded_basis, groebner, ideal_degree, is_graded
from .factoring import factors
from .flat import builder, flat_ring, graded, leading_exponents, size, terms, transport
from .large_primes import is_large
from .limits import check_degree
from .polynomials import degree, shortest_first
from .sage_names import Polynomial, Ring
from .singular import Generators, call, contains, normal_form

# Up to this many terms, a quotient is quicker than an elimination.
_SHORT = 80
_MANY = 60


def hardness(generators: Sequence[Polynomial]) -> int:
    """Guess the number of terms that an elimination meets, from the basis for a degree order.

    Eliminants have about the degree of the ideal, and are dense if the elements of that basis are.
    """
    basis = graded_basis(generators)
    excess = size(basis) - 2 * len(basis)
    return max(size(basis), 2 * ideal_degree(basis) * excess // len(basis) if excess > 0 else 0)


def quotient(ideal: Sequence[Polynomial], divisor: Sequence[Polynomial]) -> list[Polynomial]:
    """Return generators of ``ideal : divisor``, found in a degree order unless it is tiny."""
    ring = divisor[0].parent()
    tiny = size([*ideal, *divisor]) <= 30 and prod(map(degree, [*ideal, *divisor])) < 2**10
    if not (is_graded(ring) or (tiny and not is_large(ring.base_ring()))):
        basis = graded_basis(ideal)
        divisor = [transport(f, basis[0].parent()) for f in divisor]
        return [transport(f, ring) for f in quotient(basis, divisor)]
    check_degree(max(map(degree, ideal)) + max(map(degree, divisor)))
    return [g for g in call("quotient", ring, Generators(ideal), Generators(divisor)) if g]


def intersection(first: Sequence[Polynomial], second: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the reduced basis of the intersection of two non-zero ideals, for a degree order.

    Over a large prime, Singular's own command can stall on a few short generators.
    """
    check_degree(max(map(degree, first)) + max(map(degree, second)))
    ring = first[0].parent()
    if not is_large(ring.base_ring()):
        return groebner(call("intersect", ring, Generators(first), Generators(second)))
    (t,), lifted = _with_new_variables(ring, 1)
    ideal = [*(t * lifted(f) for f in first), *((1 - t) * lifted(f) for f in second)]
    return groebner(_eliminated(ideal, ring))


def _with_new_variables(
    ring: Ring, k: int
) -> tuple[Sequence[Polynomial], Callable[[Polynomial], Polynomial]]:
    """Return ``k`` variables to eliminate, and the map from ``ring`` into the ring with them."""
    larger = flat_ring(ring.base_ring(), graded(k, ring.ngens()))
    return larger.gens()[:k], lambda f: transport(f, larger, lambda e: (0,) * k + e)


def _eliminated(ideal: Sequence[Polynomial], ring: Ring) -> list[Polynomial]:
    k = ideal[0].parent().ngens() - ring.ngens()
    return [
        transport(g, ring, lambda e: e[k:]) for g in groebner(ideal) if not any(g.degrees()[:k])
    ]


def saturation(basis: Sequence[Polynomial], divisor: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the reduced basis of ``basis : divisor^∞``; ``basis`` is one, for a degree order.

    Short ideals take repeated quotients, and so do all where there is no ``slimgb``. Others
    eliminate the ``t_i`` from ``1 - Σ t_i f_i``, and try the shortest ``f_i`` alone first: if it
    removes no component, neither do all together.
    """
    basis = list(basis)
    if size([*basis, *divisor]) <= _SHORT or is_large(basis[0].base_ring()):
        while not basis[0].is_one():
            colon = quotient(basis, divisor)
            if contains(basis, colon):
                break
            basis = groebner(colon)
        return basis
    if len(divisor) > 1 and saturation(basis, [min(divisor, key=shortest_first)]) == basis:
        return basis
    ts, lifted = _with_new_variables(basis[0].parent(), len(divisor))
    inverse = 1 - sum(t * lifted(f) for t, f in zip(ts, divisor))
    return _eliminated([*map(lifted, basis), inverse], basis[0].parent())


def univariate_polynomials(basis: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the minimal polynomial of each variable modulo a reduced zero-dimensional basis."""
    ideal = Generators(basis)
    if flint := stand_in(ideal.ring()):
        own = {g.variable(0): g for g in basis if g.nvariables() == 1}
        return [
            own.get(u) or flint.annihilator(_multiplication(basis, u), u, minimal=True)
            for u in ideal.ring().gens()
        ]
    return list(call("finduni", ideal.ring(), ideal, attributes={ideal: {"isSB": 1}}))


def eliminant(basis: Sequence[Polynomial], u: Polynomial) -> Polynomial:
    """Return a polynomial in ``u`` whose roots are its values at the zeros of a finite ``basis``.

    For many zeros, the characteristic polynomial of ``u`` is far quicker than the minimal ones.
    """
    ring = u.parent()
    flint = arithmetic(ring)
    pays = stand_in(ring) or (ring.characteristic() and ideal_degree(basis) > _MANY)
    if pays and isinstance(flint, Flint):
        return flint.annihilator(_multiplication(basis, u), u, minimal=False)
    return next(f for f in univariate_polynomials(basis) if f.degree(u))


def _multiplication(basis: Sequence[Polynomial], u: Polynomial) -> list[list[int]]:
    """Return the matrix of ``u`` on the standard monomials, over a prime field."""
    standard = staircase.standard_monomials(staircase.minimal(map(leading_exponents, basis)))
    positions = {s: i for i, s in enumerate(standard)}
    rows = [[0] * len(standard) for _ in standard]
    for row, s in zip(rows, standard):
        for e, c in terms(normal_form(u * builder(u.parent())({s: 1}), basis)):
            row[positions[e]] = int(c)
    return rows


def finite_radical(basis: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the radical of a reduced zero-dimensional basis.

    Over a perfect field it is enough to add the squarefree part of the minimal polynomial of each
    variable (Seidenberg's lemma).
    """
    parts = ((f, prod(factors(f), start=f.parent().one())) for f in univariate_polynomials(basis))
    new = [part for f, part in parts if degree(part) < degree(f)]
    return groebner([*basis, *new]) if new else list(basis)
