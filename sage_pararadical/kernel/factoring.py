"""Greatest common divisors and irreducible factors."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from math import prod
from operator import methodcaller

from .arithmetic import Flint, arithmetic
from .polynomials import degree, monic, shortest_first
from .sage_names import Polynomial, Ring
from .singular import call

# Past this many terms, FLINT saves more than the way there and back costs.
_SHORT = 20


def gcd(polynomials: Iterable[Polynomial]) -> Polynomial:
    """Return the monic greatest common divisor of polynomials that are not all zero."""
    common, *others = sorted(filter(None, polynomials), key=methodcaller("number_of_terms"))
    for f in others:
        if common.is_constant():
            break
        common = common.gcd(f)
    return monic(common)


def factors(f: Polynomial) -> tuple[Polynomial, ...]:
    """Return the distinct monic irreducible factors, shortest first; none for a constant."""
    if f.number_of_terms() <= 1:
        return tuple(f.variables())
    return _factors(f.parent(), f)


@lru_cache(maxsize=256)
def _factors(ring: Ring, f: Polynomial) -> tuple[Polynomial, ...]:
    """Spare Singular the common cases: a monomial factor, and degree 1 in some variable.

    ``A u + B`` is irreducible once the common factor of ``A`` and ``B`` is taken out.
    """
    lowest = tuple(map(min, *f.exponents(as_ETuples=False)))
    degrees = f.degrees()
    if any(lowest):
        common = ring({lowest: 1})
        found = {*common.variables(), *factors(f // common)}
    elif 1 in degrees:
        common = gcd([f, f.derivative(ring.gen(list(degrees).index(1)))])
        found = {*factors(common), monic(f // common)}
    else:
        found = _factorize(ring, monic(f))
    return tuple(sorted(found, key=shortest_first) if len(found) > 1 else found)


def _factorize(ring: Ring, f: Polynomial) -> set[Polynomial]:
    """Factor, and multiply back: a lost factor would be a lost case.

    The factoriser has global state that an interrupt would leave half set, so a small
    factorisation runs to its end first.
    """
    large = f.number_of_terms() > 200 or degree(f) > 60
    if f.number_of_terms() > _SHORT and isinstance(flint := arithmetic(ring), Flint):
        found, exponents = zip(*flint.factors(f))
    else:
        found, exponents = call("factorize", ring, f, 2, interruptible=large)
    found = tuple(map(monic, found))
    if prod((g**e for g, e in zip(found, exponents)), start=ring.one()) != f:
        raise ArithmeticError("a factorisation came out wrong; please report the input")
    return {g for g in found if not g.is_constant()}
