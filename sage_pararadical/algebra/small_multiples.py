"""Small numbers for large residues: multiples of polynomials, and fractions."""

from __future__ import annotations

from math import isqrt, prod

from .kernel.sage_names import QQ, Element, Polynomial

# A residue up to this is written as an integer, which Sage takes back into any polynomial.
_LARGE_RESIDUE = 10**6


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

    factor, rounds = 1, 0
    for c in values:
        if min(c * factor % p, -c * factor % p) > isqrt(p):
            factor = factor * _denominator(c * factor % p, p) % p
            # Each round at least doubles a common denominator, which must stay below p.
            if (rounds := rounds + 1) > p.bit_length():
                return f
    # Any few numbers have some multiple that is fairly small, so ask for more than chance gives.
    k = len(values) - 1
    if factor == 1 or prod(2 * h for h in heights(factor)) * (20 if k == 1 else 2500) > p**k:
        return f
    # One long constant among fractions has a shorter multiple too, which would hide them.
    highest = min(max(heights(1)), 2 ** max(2 * p.bit_length() // 3, 15))
    return f * field(factor) if max(heights(factor)) < highest else f


def simplest_fraction(c: Element) -> Element:
    """Return an element of a prime field as the integer nearest 0, or as a far simpler fraction."""
    p, whole = int(c.parent().order()), c.lift_centered()
    if abs(whole) > _LARGE_RESIDUE and (d := _denominator(int(c), p)) > 1:
        above = (c * d).lift_centered()
        if 100 * (above * d) ** 2 < p:
            return above / d
    return QQ(whole)


def _denominator(c: int, p: int) -> int:
    """Return the denominator of the simplest fraction that is ``c`` modulo ``p``."""
    best = (p // 2, 1)
    (r0, d0), (r1, d1) = (p, 0), (c, 1)
    while r1 and abs(d1) <= 4 * isqrt(p):
        best = min(best, (r1 * abs(d1), abs(d1)))
        (r0, d0), (r1, d1) = (r1, d1), (r0 % r1, d0 - r0 // r1 * d1)
    return best[1]
