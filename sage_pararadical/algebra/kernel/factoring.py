"""Greatest common divisors, roots and irreducible factors."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from functools import lru_cache
from math import prod
from operator import methodcaller

from .arithmetic import divided, stand_in
from .extensions import extension, is_extension
from .flat import builder
from .polynomials import degree, monic, shortest_first
from .sage_names import Element, Polynomial, Ring
from .singular import call

# Within these, a factorisation is over before anyone can interrupt it.
_QUICK_TERMS, _QUICK_DEGREE = 200, 60

# The latest long factors. Each comes back in conditions, which are factored in their turn.
_irreducible: deque[Polynomial] = deque(maxlen=32)


def gcd(polynomials: Iterable[Polynomial]) -> Polynomial:
    """Return the monic greatest common divisor of polynomials that are not all zero."""
    common, *others = sorted(filter(None, polynomials), key=methodcaller("number_of_terms"))
    flint = stand_in(common.parent())
    for f in others:
        if common.is_constant():
            break
        common = flint.gcd(common, f) if flint else common.gcd(f)
    return monic(common)


def roots(f: Polynomial) -> list[Element]:
    """Return the roots in its field of a non-zero polynomial in one variable, in a fixed order.

    Over a large prime or an extension field, the other factors would cost far more.
    """
    if f.degree() > 1 and (flint := stand_in(f.parent())):
        return sorted(flint.roots(f))
    if f.degree() > 1 and is_extension(f.base_ring()):
        return extension(f.base_ring()).roots(f)
    return [-g.constant_coefficient() for g in factors(f) if g.degree() == 1]


def factors(f: Polynomial) -> tuple[Polynomial, ...]:
    """Return the distinct monic irreducible factors, shortest first; none for a constant."""
    if f.number_of_terms() <= 1:
        return tuple(f.variables())
    return (monic(f),) if degree(f) == 1 else _factors(id(f.parent()), monic(f))


@lru_cache(maxsize=256)
def _factors(_: int, f: Polynomial) -> tuple[Polynomial, ...]:
    """Take out a monomial factor first. The ``id`` tells apart rings that Sage takes for equal."""
    ring = f.parent()
    lowest = tuple(map(min, *f.exponents(as_ETuples=False)))
    if any(lowest):
        common = builder(ring)({lowest: 1})
        found = {*common.variables(), *factors(divided(f, common))}
    else:
        found = _factorize(ring, f)
    return tuple(sorted(found, key=shortest_first) if len(found) > 1 else found)


def _factorize(ring: Ring, f: Polynomial) -> set[Polynomial]:
    """Factor, and multiply back: a lost factor would be a lost case.

    The factoriser has global state that an interrupt would leave half set, so a small
    factorisation runs to its end first.
    """
    if f.number_of_terms() > _QUICK_TERMS and any(
        g.parent() is ring and g == f for g in _irreducible
    ):
        return {f}
    if flint := stand_in(ring):
        found, exponents = zip(*flint.factors(f))
    else:
        large = f.number_of_terms() > _QUICK_TERMS or degree(f) > _QUICK_DEGREE
        found, exponents = call("factorize", ring, f, 2, interruptible=large)
    found = tuple(map(monic, found))
    if prod((g**e for g, e in zip(found, exponents)), start=ring.one()) != f:
        raise ArithmeticError("a factorisation came out wrong; please report the input")
    _irreducible.extend(g for g in found if g.number_of_terms() > _QUICK_TERMS)
    return {g for g in found if not g.is_constant()}
