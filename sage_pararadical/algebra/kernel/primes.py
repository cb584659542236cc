"""Components of an ideal: its unmixed top part, and its minimal primes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import prod

from .bases import free_variables, groebner
from .deadlines import checkpoint, demand_child
from .ideals import saturation
from .large_primes import has_library
from .projections import Projection
from .sage_names import Element, Polynomial
from .singular import contains

# So many linear forms are tried on one ideal.
_TRIED_FORMS = 100


def top_part(basis: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the components of a proper ideal on which a largest free set of variables is free.

    They have one dimension. The ``basis`` is for a degree order.
    """
    return _off_poles(basis, _projection(basis, 0))


def _projection(basis: Sequence[Polynomial], k: Element) -> Projection:
    """Project along the form whose coefficients are the powers of ``k``."""
    free = free_variables(basis)
    bound = [u for i, u in enumerate(basis[0].parent().gens()) if i not in free]
    return Projection(basis, sum(k**j * u for j, u in enumerate(reversed(bound))), free)


def _off_poles(basis: Sequence[Polynomial], projection: Projection) -> list[Polynomial]:
    return saturation(basis, [prod(projection.poles(), start=basis[0].parent().one())])


def minimal_primes(basis: Sequence[Polynomial]) -> list[list[Polynomial]]:
    """Return the reduced bases of primes with the zeros of a proper ideal, and check those.

    Singular's is an interpreted procedure, which must not be interrupted: it demands a child
    process. Where it does not serve, some of our own primes may contain others.
    """
    ring = basis[0].parent()
    if has_library(ring.base_ring()):
        demand_child()
        primes = [groebner(p.gens()) for p in ring.ideal(basis).minimal_associated_primes()]
    else:
        checkpoint(heavy=True)
        primes = list(_covering_primes(basis))
    rest = list(basis)
    for prime in primes:
        rest = saturation(rest, prime)
    if not (rest[0].is_one() and all(contains(prime, basis) for prime in primes)):
        raise ArithmeticError("a decomposition came out wrong; please report the input")
    return primes


def _covering_primes(basis: Sequence[Polynomial]) -> Iterator[list[Polynomial]]:
    """Split as Gianni, Trager and Zacharias do.

    If the form generates the quotient and has an irreducible equation, the top part is prime, and
    the other zeros lie on the poles. In a large characteristic, all but a few forms either do so
    or have a proper factor.
    """
    field = basis[0].base_ring()
    for k in range(_TRIED_FORMS):
        projection = _projection(basis, k if field.is_prime_field() else field.gen() ** k)
        if (parts := projection.splitting()) or projection.is_simple():
            break
    else:
        raise NotImplementedError(
            "no linear form separates the components, as can happen where the equations are "
            "inseparable; fix a parameter, or use a smaller field"
        )
    if not parts:
        yield _off_poles(basis, projection)
    for f in parts or projection.poles():
        if not (larger := groebner([*basis, f]))[0].is_one():
            yield from _covering_primes(larger)
