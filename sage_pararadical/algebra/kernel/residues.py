"""The primes by which polynomials over ``QQ`` are reduced.

They are fixed, so that every run gives one answer, and so any of them can be unlucky for some
input. No argument may count on their size: the tests start both ranges at 5.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from .sage_names import GF, ZZ, Field, Polynomial

# Above this lie the primes for finding points, where Singular's arithmetic is quickest.
SEARCH_PRIMES = 30000
# Above this lie those for Chinese remainders: some thousands, just under Singular's limit.
REMAINDER_PRIMES = 2**29 - 10**5


def prime_fields(above: int, polynomials: Iterable[Polynomial]) -> Iterator[Field]:
    """Yield, in rising order, the prime fields that keep each denominator and leading coefficient.

    By Gauss's lemma, each of ``polynomials`` is there a unit times the product of the images of its
    monic factors.
    """
    numbers = {k for f in polynomials if f for k in (f.denominator(), f.lc().numerator())}
    p = ZZ(above)
    while True:
        p = p.next_prime()
        if all(k % p for k in numbers):
            yield GF(p)
