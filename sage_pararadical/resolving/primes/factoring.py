"""The prime factors of some integers, with bounded effort. PARI finds them."""

from __future__ import annotations

from collections.abc import Iterable
from math import gcd

from ...algebra.kernel.deadlines import checkpoint
from ...algebra.kernel.sage_names import ZZ

# Every prime factor below this is found.
TRIED_PRIMES = 10**6
# A number of at most so many digits is factored, and one of so many is proved prime.
_FACTORED_DIGITS, _PROVED_DIGITS = 45, 400


def prime_factors(numbers: Iterable[int]) -> tuple[list[int], list[int]]:
    """Return the primes that are found, and coprime numbers whose factors are the others."""
    primes: set[int] = set()
    left: list[int] = []
    waiting = [int(n) for whole in set(numbers) for n, _ in ZZ(whole).factor(limit=TRIED_PRIMES)]
    while waiting:
        n = ZZ(waiting.pop()).perfect_power()[0]
        checkpoint(heavy=n.ndigits() > _FACTORED_DIGITS // 2)
        if n == 1 or n in primes or n in left:
            continue
        if other := next((m for m in (*primes, *left) if gcd(m, n) > 1), None):
            common, left = gcd(other, n), [m for m in left if m != other]
            waiting += common, other // common, int(n) // common
        elif n.ndigits() <= _FACTORED_DIGITS or (n.ndigits() <= _PROVED_DIGITS and n.is_prime()):
            found = {int(p) for p, _ in n.factor()} if n.ndigits() <= _FACTORED_DIGITS else {int(n)}
            primes |= found
        else:
            left.append(int(n))
    return sorted(primes), sorted(left)
