"""Quotients, intersections, saturations and radicals of ideals."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import prod

from ...routes import Route
from . import staircase
from .arithmetic import Flint, arithmetic, stand_in
from .bases import graded_basis, groebner, ideal_degree, is_graded, truncated_bases
from .extensions import LARGEST_MATRIX_ROWS, extension, is_extension
from .factoring import factors
from .flat import (
    builder,
    eliminated,
    flat_ring,
    graded,
    leading_exponents,
    shifted,
    size,
    terms,
    transport,
)
from .large_primes import is_large
from .limits import check_degree
from .polynomials import degree
from .sage_names import Element, Polynomial
from .singular import Generators, call, contains

# Past this many zeros, a characteristic polynomial is quicker than the minimal ones.
_MANY_ZEROS = 60  # dense-2x3-3 over GF(32003)
_MANY_ZEROS_IN_EXTENSION = 10  # dense-7-3-q125


def hardness(generators: Sequence[Polynomial], limit: int) -> int:
    """Guess the number of terms that an elimination meets, from the basis for a degree order.

    Eliminants have about the degree of the ideal, and are dense if the elements of that basis are.
    The guess stops early if the pairs of low degree have given more terms than ``limit``.
    """
    ring = flat_ring(generators[0].base_ring(), graded(generators[0].parent().ngens()))
    moved = [transport(f, ring) for f in generators if f]
    for start in truncated_bases(moved, [2 * max(map(degree, moved))]):
        if size(start) > limit:
            return size(start)
    basis = groebner(moved)
    excess = size(basis) - 2 * len(basis)
    return max(size(basis), 2 * ideal_degree(basis) * excess // len(basis) if excess > 0 else 0)


def quotient(ideal: Sequence[Polynomial], divisor: Sequence[Polynomial]) -> list[Polynomial]:
    """Return generators of ``ideal : divisor``, found in a degree order."""
    ring = divisor[0].parent()
    if not is_graded(ring):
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
    larger = flat_ring(ring.base_ring(), graded(1, ring.ngens()))
    sides = (larger.gen(0), first), (1 - larger.gen(0), second)
    ideal = (t * shifted(f, larger) for t, side in sides for f in side)
    return groebner(eliminated(groebner(ideal), ring))


def saturation(basis: Sequence[Polynomial], divisor: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the reduced basis of ``basis : divisor^∞``; ``basis`` is one, for a degree order."""
    if not any(divisor):
        return [basis[0].parent().one()]
    while not (basis[0].is_one() or contains(basis, colon := quotient(basis, divisor))):
        basis = groebner(colon)
    return list(basis)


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

    For many zeros, the matrix of ``u`` gives one far sooner than Singular does.
    """
    ring, field = u.parent(), u.base_ring()
    flint = arithmetic(ring)
    many = _MANY_ZEROS_IN_EXTENSION if is_extension(field) else _MANY_ZEROS
    pays = bool(stand_in(ring)) or ideal_degree(basis) > many
    is_modular = ring.characteristic() > 0 and isinstance(flint, Flint)
    fits = is_extension(field) and ideal_degree(basis) <= LARGEST_MATRIX_ROWS
    if (is_modular or fits) and Route.CHARACTERISTIC_POLYNOMIAL.chosen(pays):
        images = _multiplication(basis, u)
        if isinstance(flint, Flint):
            return flint.annihilator(images, u, minimal=False)
        return extension(field).annihilator(images, u)
    return next(f for f in univariate_polynomials(basis) if f.degree(u))


def _standard(basis: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the standard monomials of a finite ideal. The first is 1."""
    standard = staircase.standard_monomials(staircase.minimal(map(leading_exponents, basis)))
    return [builder(basis[0].parent())({s: 1}) for s in standard]


def _matrix(
    basis: Sequence[Polynomial], image: Callable[[Polynomial], Polynomial]
) -> list[dict[int, Element]]:
    """Return the coordinates of the ``image`` of each standard monomial."""
    ideal, standard = Generators(basis), _standard(basis)
    positions = {leading_exponents(s): i for i, s in enumerate(standard)}
    images = Generators(list(map(image, standard)))
    forms = call("reduce", ideal.ring(), images, ideal, attributes={ideal: {"isSB": 1}})
    return [{positions[e]: c for e, c in terms(f)} for f in forms]


def _multiplication(basis: Sequence[Polynomial], u: Polynomial) -> list[dict[int, Element]]:
    return _matrix(basis, lambda s: u * s)


def frobenius_kernel(basis: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the normal forms ``f`` for which ``f(x^p)`` lies in a finite ideal, as a linear basis.

    The order is a degree order, and the field an extension.
    """
    field, standard = basis[0].base_ring(), _standard(basis)
    check_degree((p := field.characteristic()) * max(map(degree, standard)))
    vectors = extension(field).kernel(_matrix(basis, lambda s: s**p))
    return [sum(c * standard[i] for i, c in vector.items()) for vector in vectors]


def finite_radical(basis: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the radical of a reduced zero-dimensional basis.

    Over a perfect field it is enough to add the squarefree part of the minimal polynomial of each
    variable (Seidenberg's lemma).
    """
    parts = ((f, prod(factors(f), start=f.parent().one())) for f in univariate_polynomials(basis))
    new = [part for f, part in parts if degree(part) < degree(f)]
    return groebner([*basis, *new]) if new else list(basis)
