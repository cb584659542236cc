"""Minimal primes, from Singular's library."""

from __future__ import annotations

from collections.abc import Sequence

from .bases import groebner
from .ideals import saturation
from .patience import checkpoint
from .sage_names import Polynomial
from .singular import contains


def minimal_primes(basis: Sequence[Polynomial]) -> list[list[Polynomial]]:
    """Return the reduced bases of the minimal primes of a proper ideal, and check their zeros.

    This is an interpreted procedure, which must not be interrupted: it asks for a child process.
    """
    checkpoint(heavy=True)
    primes = [
        groebner(p.gens()) for p in basis[0].parent().ideal(basis).minimal_associated_primes()
    ]
    rest = list(basis)
    for prime in primes:
        rest = saturation(rest, prime)
    if not (rest[0].is_one() and all(contains(prime, basis) for prime in primes)):
        raise ArithmeticError("a decomposition came out wrong; please report the input")
    return primes
