"""Components of an ideal: its unmixed top part, and its minimal primes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import prod

from . import staircase
from .bases import free_variables, groebner
from .factoring import factors
from .flat import flat_ring, graded, leading_exponents, transport
from .ideals import saturation
from .large_primes import has_library
from .patience import checkpoint, demand_child
from .sage_names import Element, Polynomial
from .singular import contains

# So many linear forms are tried on one ideal.
_FORMS = 100


class Projection:
    """A proper ideal over the fractions in a largest set of variables that it leaves free.

    There it has dimension 0. Its ``basis`` is for a degree order. A new variable stands for a
    linear form in the other variables, whose coefficients are the powers of ``k``.
    """

    def __init__(self, basis: Sequence[Polynomial], k: Element = 0) -> None:
        self._basis, ring = basis, basis[0].parent()
        free = free_variables(basis)
        bound = [i for i in range(ring.ngens()) if i not in free]
        self._n = n = len(bound)
        self._larger = larger = flat_ring(ring.base_ring(), graded(n, 1, len(free)))
        form = sum(k**j * ring.gen(i) for j, i in enumerate(reversed(bound)))
        self._back = larger.hom([*map(ring.gen, bound), form, *map(ring.gen, free)], check=False)

        def moved(f: Polynomial) -> Polynomial:
            return transport(
                f, larger, lambda e: (*(e[i] for i in bound), 0, *(e[i] for i in free))
            )

        found = groebner([*map(moved, basis), larger.gen(n) - moved(form)])
        self._by_lead = {leading_exponents(g)[: n + 1]: g for g in reversed(found)}
        self._least, self._leads = found[0], staircase.minimal(self._by_lead)

    def poles(self) -> list[Polynomial]:
        """Return the factors of the leading coefficients, off which the quotient is free."""
        rest = [None] * (self._larger.ngens() - self._n - 1)
        leading = (self._by_lead[lead].coefficient([*lead, *rest]) for lead in self._leads)
        return list(dict.fromkeys(self._back(f) for c in leading for f in factors(c)))

    def top(self) -> list[Polynomial]:
        """Return the components that survive over the fractions. They have one dimension."""
        return saturation(self._basis, [prod(self.poles(), start=self._basis[0].parent().one())])

    def splitting(self) -> list[Polynomial]:
        """Return the proper factors of the equation of the form. None lies in the ideal."""
        found = factors(self._least)
        return [] if found == (self._least,) else list(map(self._back, found))

    def is_simple(self) -> bool:
        """Return whether the form generates the quotient."""
        return all(x in self._leads for x in staircase.variables(self._n + 1)[:-1])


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
    for k in range(_FORMS):
        projection = Projection(basis, k if field.is_prime_field() else field.gen() ** k)
        if (parts := projection.splitting()) or projection.is_simple():
            break
    else:
        raise NotImplementedError(
            "no linear form separates the components, as can happen where the equations are "
            "inseparable; fix a parameter, or use a smaller field"
        )
    if not parts:
        yield projection.top()
    for f in parts or projection.poles():
        if not (larger := groebner([*basis, f]))[0].is_one():
            yield from _covering_primes(larger)
