"""The roots of plane curves above an algebraic number, without arithmetic in its field.

**Theorem.** Let ``f`` keep its degree on the line, and let the resultant of ``f`` and ``g`` vanish
there. Then ``g`` vanishes at some complex root of ``f``. If balls show that it vanishes at no other
root, it does at the one that is left, which is real since its conjugate is such a root too.

For ``f'`` and ``f``, where the roots of ``f'`` are simple, that gives the one multiple root of
``f``, and it is double. Most lines of a decomposition have just one such meeting. On the others the
balls prove nothing, and the field is needed (compare Strzeboński, 2006).
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache
from itertools import accumulate
from typing import Any, NamedTuple, Optional

from ..algebra.kernel.flat import resized
from ..algebra.kernel.resultants import resultant_in
from ..algebra.kernel.sage_names import Polynomial
from .numbers import Ball, Root, balls, evaluated, isolated, precisions, simple_roots

# The real roots in their order: the positions of the polynomials that vanish, and disjoint balls.
Found = Optional[list[tuple[set[int], Ball]]]

# Balls are tried at these precisions.
TRIED_BITS = 64, 256


class Line:
    """A line in the direction ``u``, and some ``polynomials`` on it.

    The functions give the ``coefficients`` of a polynomial there as balls of so many bits, whether
    one without ``u`` ``vanishes`` there, and its ``exact`` real roots.
    """

    def __init__(
        self,
        polynomials: Sequence[Polynomial],
        u: Polynomial,
        coefficients: Callable[[Polynomial, int], list[Ball]],
        vanishes: Callable[[Polynomial], bool],
        exact: Callable[[Polynomial], Sequence[Root]],
    ) -> None:
        self._polynomials, self._u, self._exact = polynomials, u, cache(exact)
        self._coefficients, self._vanishes = coefficients, vanishes
        self._split, self.found = cache(self._double_and_rest), cache(self._found)

    def roots(self) -> list[tuple[NearRoot, set[int], Ball]] | None:
        """Return what :func:`~.numbers.ordered` does; ``None`` if balls do not prove it."""
        for bits in TRIED_BITS:
            if (found := self.found(bits)) is not None:
                return [(NearRoot(self, k, min(o)), o, ball) for k, (o, ball) in enumerate(found)]
        return None

    def exact(self, place: int, owner: int) -> Root:
        """Return one of them as a root, over the field, of the polynomial at ``owner``."""
        found = next(filter(None, map(self.found, TRIED_BITS)))
        return self._exact(self._polynomials[owner])[sum(owner in o for o, _ in found[:place])]

    def _double_and_rest(self, k: int, bits: int) -> tuple[list[Ball], list[Ball]] | None:
        """Return the double root of a polynomial, if any, and the factor of its other roots."""
        f = self._polynomials[k]
        rest, slope = self._coefficients(f, bits), f.derivative(self._u)
        if len(rest) <= 2 or not self._vanishes(resultant_in(f, slope, self._u)):
            return [], rest
        turning = simple_roots(self._coefficients(slope, bits), balls(bits).complex_field())
        if (root := _only_zero(rest, turning)) is None:
            return None
        for _ in range(2):
            rest = list(accumulate(rest[:0:-1], lambda total, c: total * root + c))[::-1]
        return [root], rest

    def meeting(self, k: int, g: Polynomial, bits: int) -> Ball | None:
        """Return a common root of ``g`` and the polynomial at ``k``, if the theorem gives one."""
        if not (split := self._split(k, bits)):
            return None
        g = resized(g, self._u.parent())
        others = simple_roots(split[1], balls(bits).complex_field())
        root = _only_zero(
            self._coefficients(g, bits), None if others is None else split[0] + others
        )
        if root is None or not self._vanishes(resultant_in(self._polynomials[k], g, self._u)):
            return None
        return root

    def _found(self, bits: int) -> Found:
        roots = []
        for k in range(len(self._polynomials)):
            if not (split := self._split(k, bits)) or (simple := isolated(split[1])) is None:
                return None
            roots += [(k, ball) for ball in (*split[0], *simple)]
        groups: list[tuple[set[int], Ball]] = []
        for k, ball in sorted(roots, key=lambda pair: pair[1].lower()):
            if not groups or groups[-1][1] < ball:
                groups.append(({k}, ball))
            elif k in groups[-1][0]:
                return None
            else:
                groups[-1] = groups[-1][0] | {k}, groups[-1][1].union(ball)
        if not all(a < b for (_, a), (_, b) in zip(groups, groups[1:])):
            return None
        for place, (owners, _) in enumerate(groups):
            first, *others = sorted(owners)
            for k in others:
                if _place(groups, self.meeting(first, self._polynomials[k], bits)) != place:
                    return None
        return groups


def _only_zero(coefficients: Sequence[Ball], points: Sequence[Any] | None) -> Ball | None:
    """Return the real part of the one point at which a polynomial may vanish, if there is one."""
    left = [z for z in points or () if evaluated(coefficients, z).contains_zero()]
    return left[0].real() if len(left) == 1 else None


def _place(groups: Found, root: Ball | None) -> int | None:
    """Return which of some disjoint balls holds a root that is known to lie in one of them."""
    near = [
        k for k, (_, ball) in enumerate(groups or ()) if root is not None and ball.overlaps(root)
    ]
    return near[0] if len(near) == 1 else None


class NearRoot(NamedTuple):
    """The real root at this ``place`` on a ``line``. It is one of the polynomial at ``owner``."""

    line: Line
    place: int
    owner: int

    def ball(self, bits: int) -> Ball:
        """Return a ball that holds it, and no other root on the line."""
        return next(filter(None, map(self.line.found, precisions(bits))))[self.place][1]

    def is_zero_of(self, g: Polynomial) -> bool:
        """Return ``True`` only if ``g`` vanishes here."""
        line = self.line
        tries = (_place(line.found(k), line.meeting(self.owner, g, k)) for k in TRIED_BITS)
        return self.place in tries

    def exact(self) -> Root:
        """Return it as a root over the field."""
        return self.line.exact(self.place, self.owner)
