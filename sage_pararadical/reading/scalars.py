"""The caller's base ring, and the field that stands for it in Singular."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from math import isqrt, prod
from typing import NamedTuple

from ..kernel.sage_names import (
    GF,
    QQ,
    ZZ,
    Element,
    Field,
    FiniteField,
    IntegerModRing_generic,
    NumberFieldBase,
    Polynomial,
    Ring,
)

# Singular cannot factor or take a gcd in a larger characteristic.
CHARACTERISTIC_LIMIT = 2**29


class Scalars(NamedTuple):
    """The field ``public`` of the answer, the isomorphic ``internal`` one, and maps both ways."""

    public: Field
    internal: Field
    inward: Callable[[Element], Element]
    outward: Callable[[Element], Element]


@cache
def scalars(base: Ring) -> Scalars:
    """Return the scalars for a base ring, or say why there are none. ``ZZ`` is read as ``QQ``."""
    if base is ZZ or base is QQ:
        return Scalars(QQ, QQ, QQ, QQ)
    if isinstance(base, NumberFieldBase):
        if base.is_absolute():
            return Scalars(base, base, base, base)
        absolute = base.absolute_field("z")
        outward, inward = absolute.structure()
        return Scalars(base, absolute, inward, outward)
    if isinstance(base, IntegerModRing_generic) and not ZZ(base.order()).is_prime():
        raise ValueError(f"{base} is not a field; use GF(p) for a prime p, or GF(q)")
    if not isinstance(base, (FiniteField, IntegerModRing_generic)):
        raise NotImplementedError(
            f"the base ring {base} is not a supported field; use a finite field GF(q), QQ or a "
            "number field, and make every other symbol a generator of a polynomial ring"
        )
    p = base.characteristic()
    if p >= CHARACTERISTIC_LIMIT:
        raise NotImplementedError(
            f"the characteristic {p} is too large, because Singular cannot factor there; "
            "use a characteristic below 2^29, or QQ"
        )
    if base.order() != p:
        return Scalars(base, base, base, base)
    prime = GF(p)
    if base is prime:
        return Scalars(base, base, base, base)
    return Scalars(base, prime, lambda c: prime(int(c)), lambda c: base(int(c)))


def with_small_coefficients(f: Polynomial) -> Polynomial:
    """Return the multiple of the monic ``f`` that has small integer coefficients, if there is one.

    Modulo a large prime this recovers ``4*a^3 + 27*b^2`` from ``a^3 - 7994*b^2``.
    """
    field = f.base_ring()
    if field is QQ:
        return f * f.denominator()
    if f.number_of_terms() == 1 or not field.is_prime_field() or field.order() < 100:
        return f
    p, values = int(field.order()), [int(c) for c in f.coefficients()]

    def heights(factor: int) -> list[int]:
        return [min(c * factor % p, -c * factor % p) for c in values]

    factor = 1
    for c in values:
        if min(c * factor % p, -c * factor % p) > isqrt(p):
            factor = factor * _denominator(c * factor % p, p) % p
    # Any few numbers have some multiple that is fairly small, so ask for more than chance gives.
    k = len(values) - 1
    if factor == 1 or prod(2 * h for h in heights(factor)) * (20 if k == 1 else 2500) > p**k:
        return f
    return f * field(factor) if max(heights(factor)) < max(heights(1)) else f


def _denominator(c: int, p: int) -> int:
    """Return the denominator of the simplest fraction that is ``c`` modulo ``p``."""
    best = (p // 2, 1)
    (r0, d0), (r1, d1) = (p, 0), (c, 1)
    while r1 and abs(d1) <= 4 * isqrt(p):
        best = min(best, (r1 * abs(d1), abs(d1)))
        (r0, d0), (r1, d1) = (r1, d1), (r0 % r1, d0 - r0 // r1 * d1)
    return best[1]
