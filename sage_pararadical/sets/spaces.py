"""Where the parameters range: over ``F_q^m``, or over the algebraic closure.

The two classes say whether a locus has a point, and find some. Methods that need a finite space,
such as enumeration and counting, ask for its ``q``.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cache
from math import inf
from random import Random
from typing import Any

from ..algebra import kernel
from ..algebra.kernel import effort
from ..algebra.kernel.flat import flat_ring, graded, terms
from ..algebra.kernel.primes import top_part
from ..algebra.kernel.sage_names import ZZ, Element, Field, Polynomial
from ..algebra.kernel.staircase import Monomial
from ..algebra.small_multiples import with_small_coefficients
from .clauses import Conditions, Point
from .counting import rules
from .locus import Locus
from .searching import algebraic, rational


class Space(ABC):
    """The values of ``m`` parameters, for polynomials over ``field``.

    ``q`` is the number of values of one parameter, or ``None`` if there are infinitely many.
    Singular has no ring without generators. So for no parameters there is one, and ``pinned`` holds
    the equation that fixes it at zero.
    """

    q: int | None = None

    def __init__(self, field: Field, m: int) -> None:
        self.field, self.m = field, max(m, 1)
        self.ring = flat_ring(field, graded(self.m))
        self.pinned: tuple[Polynomial, ...] = () if m else self.ring.gens()

    def __reduce__(self) -> tuple[Any, ...]:
        return parameter_space, (self.field, self.m - len(self.pinned), self.q is None)

    def closure(self) -> Space:
        """Return the space of the same parameters over the algebraic closure."""
        return parameter_space(self.field, self.m - len(self.pinned), True)

    def locus(self, conditions: Conditions) -> Locus | None:
        """Return the locus of ``conditions``, or ``None`` if algebra shows that it is empty."""
        return Locus(self.ring).under(conditions.map(self.reduce))

    def readable(self, conditions: Conditions) -> Conditions:
        """Return an algorithm's conditions without :attr:`pinned`, and scaled to read well."""
        equations = (f for f in conditions.equations if f not in self.pinned)
        return Conditions(equations, conditions.clauses).map(with_small_coefficients)

    def subset(
        self,
        locus: Locus,
        equations: Iterable[Polynomial] = (),
        clauses: Iterable[Sequence[Polynomial]] = (),
    ) -> Locus | None:
        """Return the part of ``locus`` where these conditions hold, if that has a point."""
        part = locus.restrict(equations, clauses)
        return part if part and self.meets(part) else None

    def parts(self, locus: Locus | None) -> list[Locus]:
        """Split ``locus`` into loci that have irreducible equations and a point."""
        return list(filter(self.meets, locus.parts() if locus else ()))

    def divide(
        self, locus: Locus, clauses: Iterable[Sequence[Polynomial]]
    ) -> tuple[Locus | None, list[Locus]]:
        """Return the part where ``clauses`` hold, and non-empty loci that partition the rest."""
        return locus.divide(clauses, self.meets)

    def dimension(self, locus: Locus) -> int:
        """Return the largest dimension of a component of ``locus`` that has a point, or -1.

        Some components of the top dimension are split off at a time. If they have no point, no
        point is lost with them.
        """
        rest = locus if self.meets(locus) else None
        while rest and self.q and not rest.is_plainly_unmixed():
            top = top_part(rest.equations)
            if self.subset(rest, top):
                break
            rest = rest.restrict(clauses=[top])
        return rest.dimension() if rest else -1

    @abstractmethod
    def meets(self, locus: Locus) -> bool:
        """Return whether ``locus`` has a point, and leave one as its witness if that is cheap."""

    @abstractmethod
    def sample(self, locus: Locus, rng: Random) -> Iterator[Point]:
        """Yield scattered points of ``locus``: at least one, if it has any."""

    @abstractmethod
    def points(self, locus: Locus) -> Iterator[Point]:
        """Return an iterator that gives each point of ``locus`` once."""

    @abstractmethod
    def count(self, loci: Sequence[Locus], limit: int) -> Any:
        """Count the points of disjoint loci, unless that takes more than ``limit`` steps."""

    @abstractmethod
    def reduce(self, f: Polynomial) -> Polynomial:
        """Return a polynomial with the values of ``f``, whose last variables are the parameters."""

    @abstractmethod
    def effective_twist(self, twist: int) -> int:
        """Return the least number of Frobenius twists that act on the space as ``twist`` do."""

    @abstractmethod
    def lowest_twist(self, polynomials: Sequence[Polynomial]) -> Sequence[Polynomial]:
        """Return the common twist of least degree. It keeps all relations between the fibres."""


class RationalPoints(Space):
    """The space ``F_q^m`` of the paper."""

    q: int

    def __init__(self, field: Field, m: int) -> None:
        super().__init__(field, m)
        self.q = int(field.order())

    def meets(self, locus: Locus) -> bool:
        """No limit on effort applies: a witness, which spares the search, must change nothing."""
        return bool(effort.within(inf, rational.has_point, locus))

    def sample(self, locus: Locus, rng: Random) -> Iterator[Point]:
        return rational.points(locus, rng)

    def points(self, locus: Locus) -> Iterator[Point]:
        return (p for part in rational.populated(locus) for p in rational.points(part))

    def count(self, loci: Sequence[Locus], limit: int) -> Any:
        return rules.count(loci, limit)

    def reduce(self, f: Polynomial) -> Polynomial:
        return f if kernel.degree(f) < self.q else self.frobenius(f, 0)

    def effective_twist(self, twist: int) -> int:
        return twist % int(self.field.degree())

    def lowest_twist(self, polynomials: Sequence[Polynomial]) -> Sequence[Polynomial]:
        twists = [polynomials]
        for times in range(1, self.field.degree()):
            with suppress(kernel.ExponentLimitError):
                twists.append([self.frobenius(f, times) for f in polynomials])
        return min(twists, key=lambda twisted: sum(map(kernel.degree, twisted)))

    def frobenius(self, f: Polynomial, times: int) -> Polynomial:
        """Raise the coefficients in ``K[U]`` to the power ``p^times``, modulo ``u^q - u``."""
        power = int(self.field.characteristic()) ** self.effective_twist(times)
        n = f.parent().ngens() - self.m
        result: dict[Monomial, Element] = {}
        for e, c in terms(f):
            key = (*e[:n], *(i and (i * power - 1) % (self.q - 1) + 1 for i in e[n:]))
            if max(key) >= kernel.EXPONENT_LIMIT:
                raise kernel.ExponentLimitError("a power of a parameter is past Singular's limit")
            result[key] = result.get(key, 0) + c**power
        return f.parent()(result)


class Closure(Space):
    """The affine space over the algebraic closure, where the ordinary Nullstellensatz holds."""

    def meets(self, locus: Locus) -> bool:
        """A locus is saturated and is not the unit ideal, so it has a point."""
        return True

    def sample(self, locus: Locus, rng: Random) -> Iterator[Point]:
        if not self.field.is_finite():
            return algebraic.on_slices(locus, rng)
        return algebraic.over_finite_fields(locus, rng)

    def points(self, locus: Locus) -> Iterator[Point]:
        return algebraic.all_rational(locus)

    def count(self, loci: Sequence[Locus], limit: int) -> Any:
        return sum(map(algebraic.count, loci), ZZ(0))

    def reduce(self, f: Polynomial) -> Polynomial:
        return f

    def effective_twist(self, twist: int) -> int:
        return twist

    def lowest_twist(self, polynomials: Sequence[Polynomial]) -> Sequence[Polynomial]:
        return polynomials


@cache
def parameter_space(field: Field, m: int, closure: bool) -> Space:
    """Return the one space with these data. In characteristic zero it is always the closure."""
    if not closure and not field.is_finite():
        return parameter_space(field, m, True)
    return Closure(field, m) if closure else RationalPoints(field, m)
