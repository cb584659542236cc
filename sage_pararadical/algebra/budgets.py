"""A bound on work that may be given up. It counts terms, so every run gives up the same work."""

from __future__ import annotations

from math import inf

from . import kernel
from .kernel.deadlines import checkpoint
from .kernel.limits import DEGREE_LIMIT
from .kernel.sage_names import Polynomial

# A unit is the product of two terms. A call into Singular costs about this many.
_CALL_UNITS = 50
# A factorisation costs about this many, and then these for each term and each degree.
_FACTORING_UNITS, _UNITS_PER_TERM = 1000, 10
# A term with a long number counts once for every so many characters.
_TERM_CHARACTERS = 30


class Swollen(Exception):
    """A polynomial has grown too long. Another way may be shorter."""


class Exhausted(Exception):
    """The budget is spent."""


class Budget:
    """So many units of work are ``left``, on polynomials of at most ``longest`` terms."""

    def __init__(self, left: float, longest: float = inf) -> None:
        self.left, self.longest = left, longest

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
        self.spend(m * n)
        return f * g

    def power(self, f: Polynomial, k: int) -> Polynomial:
        """Return ``f^k``."""
        if k <= 1:
            return f if k else f.parent().one()
        half = self.power(f, k // 2)
        square = self.product(half, half)
        return self.product(square, f) if k % 2 else square

    def factors(self, f: Polynomial) -> tuple[Polynomial, ...]:
        """Return the monic irreducible factors. The price ignores that some are remembered."""
        terms, degree = max(f.number_of_terms(), len(str(f)) // _TERM_CHARACTERS), kernel.degree(f)
        if terms > self.longest:
            raise Swollen
        if f.number_of_terms() > 1 and degree > 1:
            self.spend(_FACTORING_UNITS + _UNITS_PER_TERM * terms * degree)
        return kernel.factors(f)
