"""Curves that must have points, by the bounds of Weil."""

from __future__ import annotations

from itertools import combinations, islice
from math import floor, gcd, inf, isqrt, prod
from random import Random

from ...algebra import kernel
from ...algebra.budgets import Budget
from ...algebra.fields import tuples
from ...algebra.kernel.sage_names import QQ, ZZ, Polynomial
from ...algebra.one_variable import coefficients, leading, remainder, resultant
from ...routes import Route
from ...sets.clauses import Conditions
from ..closed import tasks
from ..pieces import POWER, ROOTS, TRACE, Piece, Tally
from .elimination import Counts, Eliminator, excluded_values, merged, somewhere
from .ground import Unsettled, place
from .unions import Pieces

# So many values are tried on a curve without parameters, for each point that is wanted.
_WITNESS_TRIES = 64
# The most conditions on squares in one variable, and the most coefficients of an unknown factor.
_MOST_SQUARES, _MOST_COEFFICIENTS = 4, 10
# The most curves, each inside the last, that may be open at one time.
_DEEPEST_CURVES = 12
# The factors of any equation are sought up to this degree, each with so many units of work.
_HIGHEST_DEGREE = 4
_FACTOR_UNITS = 5 * 10**7


class Curves(Eliminator):
    """Counts the values of a variable that occurs in tallies, and in no equation."""

    _open = 0

    def on_curve(self, outer: Piece, own: Piece, x: Polynomial, cap: int) -> Counts:
        """Find where there are many values. Elsewhere, all of them satisfy one more equation."""
        if own.variables() == {x} and Route.CURVE_WITNESSES.tried(self._has_values, own, x, cap):
            return {cap: [outer]}
        avoided = own.conditions.where(nonzero=[h for t in own.tallies for h in _ends(t)])
        if not self._is_large_enough(own.tallies, x, cap + excluded_values(avoided, x)):
            return self.value_by_value(outer & own, x, cap)
        if self._open >= _DEEPEST_CURVES:
            raise Unsettled
        rich = self.simplified([outer & Piece(somewhere(avoided, x))])
        for tally in _products(own.tallies, self.ground.dummy(own.variables())):
            rich = self.common(rich, self._many(tally, x))
        self._open += 1
        poor = [self._on_border(case, own, x, cap) for case in self.without([outer], rich)]
        self._open -= 1
        return merged([{cap: rich}, *poor])

    def _has_values(self, own: Piece, x: Polynomial, cap: int) -> bool:
        values = islice(tuples(self.ground.field, 1, Random(0)), _WITNESS_TRIES * min(cap, 8))
        found = (c for (c,) in values if self.ground.holds(own, {place(x): c}))
        return len(list(islice(found, cap))) == cap

    def _is_large_enough(self, tallies: tuple[Tally, ...], x: Polynomial, wanted: int) -> bool:
        """Return whether a theorem covers ``tallies``, and "many" values are at least ``wanted``.

        Let ``N`` be the product of their degrees. At least ``(q - B sqrt(q) - d) / N`` values are
        many, where ``d`` is the sum of the degrees of their polynomials in ``x``, and

        - ``B = (N - 1)(d - 1)`` for powers, and ``2 (N - 1) d`` for a trace: Weil's bounds on sums
          of multiplicative and of additive characters;
        - ``B = (d - 1)(d - 2)`` for any equation, where ``d`` is now its degree in both variables:
          the bound of Aubry and Perret for an absolutely irreducible plane curve.
        """
        first, *others = tallies
        if others:
            is_square = all(tally.kind == POWER and tally.degree() == 2 for tally in tallies)
            if not is_square or len(tallies) > _MOST_SQUARES:
                return False
        n = prod(tally.degree() for tally in tallies)
        if first.kind == ROOTS:
            if first.inner or first.counts != first.outcomes() - {0}:
                return False
            d = max(e[place(x)] + e[place(first.variable)] for e in first.equation.exponents())
            bound = (d - 1) * (d - 2)
        else:
            d = sum(max(int(f.degree(x)), 0) for tally in tallies for f in tally.fraction())
            bound = (n - 1) * (d - 1 if first.kind == POWER else 2 * d)
        return bool(self.ground.q - bound * (isqrt(self.ground.q) + 1) - d >= n * wanted)

    def _many(self, tally: Tally, x: Polynomial) -> Pieces:
        """Return where a tally holds for many ``x``, if its ends are not zero polynomials.

        **Theorem.** An equation has a root for many ``x`` just if one of its factors over the
        field is irreducible over the closure. For ``T^k = f`` that means: for each ``m`` that
        divides ``k``, ``f`` is an ``m``-th power over the field if it is one over the closure.
        A power or a trace has no root for many ``x`` just if it has none in ``F_q(x)``.
        """
        y, g, n = tally.variable, tally.equation, tally.degree()
        if _is_plainly_irreducible(g, y, x):
            return [Piece()]
        if tally.kind == ROOTS:
            if n > _HIGHEST_DEGREE:
                raise Unsettled
            found = self._irreducible(g, y, x)
            for degree in range(1, n // 2 + 1):
                found += self._with_factor(g, y, x, degree)
            return found
        if 0 in tally.counts:
            return self.without([Piece()], self._with_factor(g, y, x, 1))
        found, (above, below) = [Piece()], tally.fraction()
        for f in (
            [g] if tally.kind == TRACE else (below * y**m - above for m in ZZ(n).divisors()[1:])
        ):
            lower = self.without([Piece()], self._factored(f, y, x, 1))
            found = self.common(found, lower + self._with_factor(f, y, x, 1))
        return found

    def _division(
        self, g: Polynomial, y: Polynomial, x: Polynomial, degree: int
    ) -> tuple[Curves, list[Polynomial], Conditions, list[Polynomial]]:
        """Divide by a general monic polynomial of this ``degree`` in ``y``, in a larger ring.

        Return an eliminator there, the new variables, the equations that say that nothing is left,
        and the two factors. First ``y`` is scaled to make ``g`` monic. If its roots then grow no
        faster than ``x^s``, the ``j``-th coefficient of a factor has a degree of at most ``j s``.
        """
        (n, lead), *lower = coefficients(g, y).items()
        parts = {k: self.budget.product(c, self.budget.power(lead, n - 1 - k)) for k, c in lower}
        slope = max((QQ(c.degree(x)) / (n - k) for k, c in parts.items()), default=0)
        powers = [
            (degree - j, i) for j in range(1, degree + 1) for i in range(floor(j * slope) + 1)
        ]
        if len(powers) > _MOST_COEFFICIENTS:
            raise Unsettled
        ground = self.ground.resized(self.ground.ring.ngens() + len(powers))
        monic = ground.adopt(y**n + sum(c * y**k for k, c in parts.items()))
        x, y, new = ground.adopt(x), ground.adopt(y), list(ground.ring.gens()[-len(powers) :])
        factor = y**degree + sum(u * y**k * x**i for u, (k, i) in zip(new, powers))
        left, _ = remainder(monic, factor, y, self.budget)
        equations = (e for c in coefficients(left, y).values() for e in coefficients(c, x).values())
        factors = [factor, kernel.divided(monic - left, factor)]
        # Unlike a finite fibre, a factor is sought only with a bound on the work.
        budget = Budget(_FACTOR_UNITS) if self.budget.left == inf else self.budget
        return Curves(ground, budget), new, Conditions(equations), factors

    def _factored(self, g: Polynomial, y: Polynomial, x: Polynomial, degree: int) -> Pieces:
        """Return where ``g`` has a factor of this ``degree`` in ``y`` over the closure."""
        _, new, conditions, _ = self._division(g, y, x, degree)
        if (found := tasks.projected(conditions, new)) is None:
            raise Unsettled
        return self.simplified(Piece(part.map(self.ground.adopt)) for part in found)

    def _irreducible(self, g: Polynomial, y: Polynomial, x: Polynomial) -> Pieces:
        degrees = range(1, g.degree(y) // 2 + 1)
        return self.without([Piece()], [p for e in degrees for p in self._factored(g, y, x, e)])

    def _with_factor(self, g: Polynomial, y: Polynomial, x: Polynomial, degree: int) -> Pieces:
        """Return where it has one over the field. Past degree 1, one of the two must not split."""
        larger, new, conditions, factors = self._division(g, y, x, degree)
        x, y = larger.ground.adopt(x), larger.ground.adopt(y)
        pieces = [Piece(conditions)]
        if degree > 1:
            ways = [way for h in factors for way in larger._irreducible(h, y, x)]  # noqa: SLF001
            pieces = [piece & way for piece in pieces for way in ways]
        found = larger.counts(pieces, new, 1).get(1, [])
        return self.simplified(piece.map(self.ground.adopt) for piece in found)

    def _on_border(self, outer: Piece, own: Piece, x: Polynomial, cap: int) -> Counts:
        """Count where there are not many values.

        A point of a component that is not defined over the field lies on its conjugates too. So it
        is a multiple root, or the leading coefficient vanishes there.
        """
        basis, [first, *_] = outer.conditions.equations, own.tallies
        if any(self.reduced_tally(tally, basis) is not None for tally in own.tallies):
            return self.along(outer & own, x, cap)
        y, g = first.variable, first.equation
        if first.kind != ROOTS:
            zeros = [t.fraction()[0] for t in own.tallies if t.kind == POWER and 1 in t.counts]
            return self.along(outer & own.where([prod(zeros, start=x**0)]), x, cap)
        slope = g.derivative(y) * leading(g, y)
        if cap > 1:
            border = resultant(g, slope, y, self.budget) if slope.degree(y) > 0 else slope
            return self.along(outer & own.where([border]), x, cap)
        points = own.conditions & first.guarded().where([g, slope])
        above = self.along(outer & Piece(points), y, 1).get(1, [])
        return self.counts(above, [x], 1)


def _is_plainly_irreducible(g: Polynomial, y: Polynomial, x: Polynomial) -> bool:
    """Return ``True`` only if ``g`` is irreducible over the closure, whatever its parameters are.

    **Theorem** (Stepanov). So it is if it has terms ``y^n`` and ``x^m`` with ``gcd(m, n) = 1``, and
    the others lie below the line between these.
    """
    n, m = g.degree(y), g.degree(x)
    is_below = all(e[place(y)] * m + e[place(x)] * n <= m * n for e in g.exponents())
    return gcd(m, n) == 1 and is_below and all(leading(g, u).is_constant() for u in (x, y))


def _ends(tally: Tally) -> list[Polynomial]:
    """Return the coefficients at whose zeros the theorems say nothing."""
    above, below = tally.fraction()
    return [above, below] if tally.kind == POWER else [below]


def _products(tallies: tuple[Tally, ...], y: Polynomial) -> list[Tally]:
    """Return tallies that each hold for many values just if these do together.

    Quadratic characters take given signs together unless a product of them is the wrong constant.
    """
    if not tallies[1:]:
        return list(tallies)
    found = []
    for size in range(1, len(tallies) + 1):
        for some in combinations(tallies, size):
            equation = y**2 - prod(tally.fraction()[0] for tally in some)
            is_square = sum(0 in tally.counts for tally in some) % 2 == 0
            found.append(Tally(POWER, y, equation, frozenset([2 * is_square])))
    return found
