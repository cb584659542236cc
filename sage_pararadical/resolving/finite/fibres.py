"""Where one polynomial has some number of roots, in the words that the literature has for it."""

from __future__ import annotations

from collections.abc import Iterable
from math import gcd, prod

from ...algebra import kernel
from ...algebra.budgets import Budget
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.one_variable import coefficients, renamed, tail
from ...algebra.small_multiples import with_small_coefficients
from ...sets.clauses import Conditions
from ..pieces import POWER, ROOTS, TRACE, Piece, Tally
from .ground import Ground

Parts = dict[int, Polynomial]

# The exponents below this are tried, to make a power shorter.
_MULTIPLIERS = 32


class Fibres:
    """Writes conditions on the number of roots, over ``ground``."""

    def __init__(self, ground: Ground, budget: Budget) -> None:
        self.ground, self.budget = ground, budget

    def where(self, g: Polynomial, x: Polynomial, wanted: Iterable[int]) -> list[Piece]:
        """Return where ``g`` is not the zero polynomial in ``x``, and has so many distinct roots.

        Frobenius permutes the field, so ``g(x^p)`` has as many roots as ``g(x)``.
        """
        ground, parts = self.ground, coefficients(g, x)
        n = max(parts, default=0)
        if not (g and (counts := frozenset(k for k in wanted if k <= n))):
            return []
        if not n:
            return [Piece().where(nonzero=[g])]
        if not any(k % ground.p for k in parts):
            return self.where(sum(c * x ** (k // ground.p) for k, c in parts.items()), x, counts)
        if g.nvariables() == 1:
            return [Piece()] * ground.holds(Piece(tallies=(Tally(ROOTS, x, g, counts),)), {})
        if (named := self._named(g, x, parts, counts)) is None:
            dummy = ground.dummy(set(g.variables()) - {x})
            tally = Tally(ROOTS, dummy, renamed(g, x, dummy) * ~parts[n].lc(), counts)
            return [Piece(tally.guarded(), (tally,))]
        lower = [] if parts[n].is_constant() else self.where(tail(g, x), x, counts)
        return [
            *(piece.where(nonzero=[parts[n]]) for piece in named),
            *(piece.where([parts[n]]) for piece in lower),
        ]

    def _named(
        self, g: Polynomial, x: Polynomial, parts: Parts, counts: frozenset[int]
    ) -> list[Piece] | None:
        """Return a closed form, if there is one, for where the leading coefficient is not 0."""
        n, p, zero = max(parts), self.ground.p, 0 * g
        a, b, c = parts[n], parts.get(n - 1, zero), parts.get(0, zero)
        if n == 1 or parts.keys() <= {0, n}:
            return self._power(-c, a, gcd(n, self.ground.q - 1), counts)
        if n == 2 and p > 2:
            return self._power(b * b - 4 * a * c, zero + 1, 2, counts)
        is_additive = n == p and parts.keys() <= {0, 1, p}
        if is_additive and (found := self._additive(a, parts[1], c, counts)) is not None:
            return found
        # A binomial in x + b/(n a) has this third coefficient.
        if b and n % p and 2 * n * a * parts.get(n - 2, zero) == (n - 1) * b * b:
            power = self.budget.power(n * a * x + b, n)
            if not (rest := n**n * self.budget.power(a, n - 1) * g - power).degree(x) > 0:
                return self._power(-rest, zero + 1, gcd(n, self.ground.q - 1), counts)
        if n == 3 and p > 2 and counts <= {1, 2}:
            return self._cubic(a, b, parts.get(1, zero), c, counts)
        return None

    def _power(
        self, above: Polynomial, below: Polynomial, k: int, counts: frozenset[int]
    ) -> list[Piece]:
        """Return where ``T^k = above/below`` has so many roots.

        The units are cyclic. So the exponents of the factors count only modulo ``k``, and the
        right side may be raised to any power that is prime to ``k``.
        """
        if k == 1 or not above:
            return [Piece()] * (1 in counts)
        one, scale = above.parent().one(), above.lc() / below.lc()
        exponents = self._exponents(above)
        zeros = list(exponents)
        for g, e in self._exponents(below).items():
            exponents[g] = exponents.get(g, 0) - e

        def times(j: int) -> dict[Polynomial, int]:
            return {g: k // 2 - (k // 2 - j * e) % k for g, e in exponents.items()}

        def size(j: int) -> tuple[int, ...]:
            own = times(j).values()
            return sum(map(abs, own)), sum(e < 0 for e in own)

        j = min((j for j in (1, -1, *range(2, min(k, _MULTIPLIERS))) if gcd(j, k) == 1), key=size)
        top, bottom = (
            with_small_coefficients(
                prod((g ** (sign * e) for g, e in times(j).items() if sign * e > 0), start=one)
            )
            for sign in (1, -1)
        )
        scale = scale**j * bottom.lc() / top.lc()
        scale = next((c for c in (1, -1) if self.ground.is_power(scale * c, k)), scale)
        dummy = self.ground.dummy({*top.variables(), *bottom.variables()})
        tally = Tally(POWER, dummy, bottom * dummy**k - scale * top, counts & {0, 1, k})
        # The tally does not see the zeros of these.
        hidden = [g for g in zeros if times(j)[g] <= 0]
        found = Piece(tallies=(tally,))
        if 1 in counts:
            return [found, *(Piece().where([g]) for g in hidden)]
        return [found.where(nonzero=hidden)]

    def _exponents(self, f: Polynomial) -> dict[Polynomial, int]:
        """Return the monic factors, with their multiplicities."""
        found = dict.fromkeys(self.budget.factors(f), 0)
        for g in found:
            while g.divides(f):
                f, found[g] = kernel.divided(f, g), found[g] + 1
        return found

    def _root(self, f: Polynomial, k: int) -> Polynomial | None:
        """Return a monic ``s`` for which ``f`` is a constant times ``s^k``, if there is one."""
        exponents = self._exponents(f)
        if any(e % k for e in exponents.values()):
            return None
        return prod((g ** (e // k) for g, e in exponents.items()), start=f.parent().one())

    def _additive(
        self, a: Polynomial, b: Polynomial, c: Polynomial, counts: frozenset[int]
    ) -> list[Piece] | None:
        """Treat ``a x^p + b x + c``, if ``-b/a`` is plainly a power ``(s/t)^(p - 1)``.

        **Theorem** (Hilbert 90). With ``x = y s/t`` it is ``y^p - y = c t/(b s)``, which has ``p``
        roots if the right side has the trace 0, and else none. Where ``b`` is 0 it has one root.
        """
        p = self.ground.p
        if (s := self._root(b, p - 1)) is None or (t := self._root(a, p - 1)) is None:
            return None
        y = self.ground.dummy({u for f in (a, b, c) for u in f.variables()})
        if not (scales := kernel.roots(a.lc() * y ** (p - 1) + b.lc())):
            return None
        above, below = c * t, b * s * scales[0]
        common = kernel.gcd([above, below])
        above, below = (f and kernel.divided(f, common) * ~below.lc() for f in (above, below))
        # The trace of a p-th power is that of its root.
        while not below.is_constant() and above.base_ring().is_prime_field():
            if (top := self._root(above, p)) is None or (bottom := self._root(below, p)) is None:
                break
            above, below = top * above.lc(), bottom
        if above and above.lc() ** p == above.lc():
            above = kernel.monic(above)
        tally = Tally(TRACE, y, below * (y**p - y) - above, counts & {0, p})
        return [Piece(tallies=(tally,)).where(nonzero=[b]), *[Piece().where([b])] * (1 in counts)]

    def _cubic(
        self, a: Polynomial, b: Polynomial, c: Polynomial, d: Polynomial, counts: frozenset[int]
    ) -> list[Piece]:
        """Return where a cubic has one root, or two, for odd ``q``.

        **Theorem** (Stickelberger). A squarefree cubic has exactly one root just if its
        discriminant is no square. Any other has all its roots in the field: one if its Hessian
        vanishes, and else two.
        """
        hessian = b * b - 3 * a * c, c * c - 3 * b * d, b * c - 9 * a * d
        discriminant = b * c * (b * c + 18 * a * d) - 4 * (a * c**3 + d * b**3) - 27 * (a * d) ** 2
        found = [Piece(Conditions([discriminant], [hessian]))] * (2 in counts)
        if 1 in counts:
            found += self._power(discriminant, a.parent().one(), 2, frozenset([0]))
            found.append(Piece().where(hessian))
        return found
