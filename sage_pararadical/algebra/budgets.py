"""A bound on work that may be given up. It counts terms, so every run gives up the same work."""

from __future__ import annotations

from math import inf

from . import kernel
from .kernel.deadlines import checkpoint
from .kernel.limits import DEGREE_LIMIT
from .kernel.sage_names import QQ, Polynomial

# A unit is the product of two terms. A call into Singular costs about this many.
_CALL_UNITS = 50
# A factorisation costs about this many, and then these for each term and each degree.
_FACTORING_UNITS, _UNITS_PER_TERM = 4000, 15
# Finding a polynomial among those that are factored costs about this many.
_LOOKUP_UNITS = 100


class Swollen(Exception):
    """A polynomial has grown too long. Another way may be shorter."""


class Exhausted(Exception):
    """The budget is spent."""


class Budget:
    """So many units of work are ``left``, on polynomials of at most ``longest`` terms."""

    def __init__(self, left: float, longest: float = inf) -> None:
        self.left, self.longest = left, longest
        self._factors: dict[tuple[int, Polynomial], tuple[int, tuple[Polynomial, ...]]] = {}

    def spend(self, units: float) -> None:
        """Pay for work that is about to be done."""
        checkpoint()
        self.left -= units + _CALL_UNITS
        if self.left < 0:
            raise Exhausted

    def product(self, f: Polynomial, g: Polynomial) -> Polynomial:
        """Return ``f g``."""
        m, n = f.number_of_terms(), g.number_of_terms()
        if max(m, n) > self.longest or kernel.degree(f) + kernel.degree(g) >= DEGREE_LIMIT:
            raise Swollen
        self.spend(m * n * (_words(f) + _words(g) if m * n > _CALL_UNITS else 1))
        return f * g

    def power(self, f: Polynomial, k: int) -> Polynomial:
        """Return ``f^k``."""
        if k <= 1:
            return f if k else f.parent().one()
        half = self.power(f, k // 2)
        square = self.product(half, half)
        return self.product(square, f) if k % 2 else square

    def factors(self, f: Polynomial) -> tuple[Polynomial, ...]:
        """Return the monic irreducible factors. They are paid for once."""
        self.spend(_LOOKUP_UNITS)
        terms, found = self._factors.get(key := (id(f.parent()), f)) or (_length(f), None)
        if terms > self.longest:
            raise Swollen
        if found is None:
            if f.number_of_terms() > 1 and (degree := kernel.degree(f)) > 1:
                self.spend(_FACTORING_UNITS + _UNITS_PER_TERM * terms * degree)
            self._factors[key] = terms, (found := kernel.factors(f))
        return found


def _words(f: Polynomial) -> int:
    """Return about how many machine words a coefficient has, by the first and the last."""
    if f.base_ring() is not QQ or not f:
        return 1
    return 1 + int(max(f.lc().height(), f.coefficients()[-1].height()).nbits()) // 64


def _length(f: Polynomial) -> int:
    return int(f.number_of_terms()) * _words(f)
