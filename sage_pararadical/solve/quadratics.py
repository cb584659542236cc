"""The roots of an equation of degree 1 or 2 in one of its unknowns, in characteristic 0."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from typing import NamedTuple

from ..algebra import kernel
from ..algebra.kernel.sage_names import QQ, Element, Polynomial
from ..algebra.products import factored
from .solved_form import Solver

# Squares of larger primes than this stay under the root: finding them could take long.
_TRIED_PRIME = 10**4


class Surd(NamedTuple):
    """The ``unknown`` at this position is ``(centre ± scale * sqrt(radicand)) / denominator``."""

    unknown: int
    centre: Polynomial
    scale: Polynomial
    radicand: Polynomial
    denominator: Polynomial

    def polynomials(self) -> list[Polynomial]:
        """Return the four parts of the formula, from left to right."""
        return [self.centre, self.scale, self.radicand, self.denominator]

    def equation(self, x: Polynomial) -> Polynomial:
        """Return the polynomial whose roots these are, where ``x`` is the unknown."""
        linear = self.denominator * x - self.centre
        return linear**2 - self.scale**2 * self.radicand if self.scale else linear


def main_unknowns(
    solver: Solver, equations: Sequence[Polynomial], may_divide: Callable[[Polynomial], bool]
) -> list[int | None]:
    """Choose for each equation an unknown to solve it for, which the earlier ones do not hold.

    It has degree at most 2, and a leading coefficient that one ``may_divide`` by.
    """
    ring, found = solver.ring, []
    seen: set[int] = set()
    for f in equations:
        degrees = {i: f.degree(ring.variables[i]) for i in ring.support(f) if i not in seen}
        leads = {i: f.coefficient({ring.variables[i]: d}) for i, d in degrees.items() if d <= 2}
        fitting = sorted(leads, key=lambda i: bool(ring.support(leads[i])))
        found.append(next((i for i in fitting if may_divide(leads[i])), None))
        seen.update(degrees)
    return found


def root(solver: Solver, f: Polynomial, i: int) -> Surd:
    """Return the formula for the unknown at this position."""
    x, one = solver.ring.variables[i], f.parent().one()
    c, b, a = (f.coefficient({x: k}) for k in range(3))
    return (
        Surd(i, *quadratic_formula(c, b, a, solver.reduced)) if a else Surd(i, -c, 0 * one, one, b)
    )


def quadratic_formula(
    c: Polynomial,
    b: Polynomial,
    a: Polynomial,
    reduced: Callable[[Polynomial], Polynomial],
) -> tuple[Polynomial, Polynomial, Polynomial, Polynomial]:
    """Return the four parts of a :class:`Surd` for ``a x^2 + b x + c``, wherever ``a`` is not 0.

    The sign of a square factor that leaves the root does not matter, since both signs are taken.
    """
    half = b * ~QQ(2)
    scale, radicand = _square_and_rest(reduced(half * half - a * c))
    common = kernel.gcd([b, scale, a])
    parts = [kernel.divided(g, common) for g in (-half, scale, a)]
    parts = [g * ~parts[2].lc() for g in parts]
    centre, scale, denominator = (g * _content(parts).denominator() for g in parts)
    is_negative = scale.lc() in QQ and QQ(scale.lc()) < 0
    return centre, -scale if is_negative else scale, radicand, denominator


def _square_and_rest(f: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Return ``s`` and ``r`` with ``f = s^2 r``."""
    square = f.parent().one()
    if not f:
        return f, square
    for g in kernel.factors(f) if f.number_of_terms() == 1 or factored(f) else ():
        while (g * g).divides(f):
            f, square = kernel.divided(f, g * g), square * g
    content = _content([f])
    scale = ~QQ(content.denominator())
    for p, e in (content.numerator() * content.denominator()).factor(limit=_TRIED_PRIME):
        scale *= p ** (e // 2)
    return square * scale, f * scale**-2


def _content(polynomials: Sequence[Polynomial]) -> Element:
    """Return the greatest common divisor of the rational coefficients."""
    scalars = [QQ(c) for f in polynomials for c in f.coefficients() if c in QQ]
    return abs(reduce(lambda a, b: a.gcd(b), scalars)) if scalars else QQ(1)
