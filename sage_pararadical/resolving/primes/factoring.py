"""The prime factors of some integers, with bounded effort. PARI finds them."""

from __future__ import annotations

from collections.abc import Iterable
from math import gcd

from ...algebra.kernel.deadlines import checkpoint
from ...algebra.kernel.sage_names import ZZ, Element, pari

# Every prime factor below this is found.
TRIED_PRIMES = 10**6
# Up to so many digits, a number is factored; is tried by Pollard's rho; and is proved prime.
_FACTORED_DIGITS, _TRIED_DIGITS, _PROVED_DIGITS = 50, 80, 400
# PARI's flags against the quadratic sieve and elliptic curves.
_RHO_ALONE = 1 + 2 + 8


def prime_factors(numbers: Iterable[int]) -> tuple[list[int], list[int]]:
    """Return the primes that are found, and coprime numbers whose factors are the others."""
    primes: set[int] = set()
    left: set[int] = set()
    waiting = [n for whole in sorted(set(numbers)) for n, _ in ZZ(whole).factor(limit=TRIED_PRIMES)]
    while waiting:
        n = ZZ(waiting.pop(0)).perfect_power()[0]
        if n == 1 or n in primes or n in left:
            continue
        checkpoint(heavy=n.ndigits() > _FACTORED_DIGITS // 2)
        if other := next((m for m in sorted(primes | left) if gcd(m, n) > 1), None):
            left.discard(other)
            waiting += (common := gcd(other, n)), other // common, n // common
        elif n.ndigits() <= _PROVED_DIGITS and n.is_prime():
            primes.add(int(n))
        elif (parts := _split(n)) != [n]:
            waiting += parts
        else:
            left.add(int(n))
    return sorted(primes), sorted(left)


def _split(n: Element) -> list[Element]:
    if n.ndigits() > _TRIED_DIGITS:
        return [n]
    return list(map(ZZ, pari(n).factorint(_RHO_ALONE * (n.ndigits() > _FACTORED_DIGITS))[0]))
