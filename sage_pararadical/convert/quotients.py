"""Terms as quotients of internal polynomials, with every pole that they were written with."""

from __future__ import annotations

from collections.abc import Callable
from math import prod
from typing import NamedTuple

from ..algebra import kernel
from ..algebra.kernel.sage_names import Polynomial
from ..resolving.terms import Abs, Applied, Power, Product, Sum, Term, written
from ..resolving.trees import folded
from .reader import building
from .reader.limits import check_digits

_Pair = tuple[Polynomial, Polynomial]


class Quotient(NamedTuple):
    """A rational function that is defined where none of ``poles`` vanishes, even if they cancel."""

    numerator: Polynomial
    denominator: Polynomial
    poles: tuple[Polynomial, ...] = ()


def quotient(term: Term, leaf: Callable[[Term], Polynomial]) -> Quotient:
    """Return a term in lowest terms, from the polynomial of each variable and constant."""
    poles: list[Polynomial] = []

    def combine(term: Term, parts: list[_Pair]) -> _Pair:
        if not parts:
            f = leaf(term)
            return f, f.parent().one()
        if isinstance(term, Sum):
            return _sum(parts)
        if isinstance(term, Product):
            for side in zip(*parts):
                kernel.check_degree(sum(max(kernel.degree(f), 0) for f in side))
            return prod(f for f, _ in parts), prod(g for _, g in parts)
        assert isinstance(term, Power)
        [(f, g)], k = parts, int(_without_root(term).exponent)
        if k < 0:
            if not f:
                raise building.zero_denominator(written(term.base))
            poles.append(f)
            f, g = g, f
        return _power(f, abs(k)), _power(g, abs(k))

    f, g = folded(term, combine, _rational_parts)
    kernel.check_degree(kernel.degree(f))
    if not g.is_one():
        common = kernel.gcd([f, g])
        f, g = kernel.divided(f, common), kernel.divided(g, common)
    return Quotient(f, g, tuple(poles))


def _without_root(term: Power) -> Power:
    """A whole power of ``f`` is one whichever root is meant, as in ``sqrt(f)^2``."""
    inner, k = term.base, term.exponent
    if isinstance(inner, Power) and inner.exponent > 0 and k.is_integer():
        return Power(inner.base, k * inner.exponent)
    return term


def _rational_parts(term: Term) -> tuple[Term, ...]:
    """Return the operands. Refuse all but field operations, and say how to do without."""
    if isinstance(term, Applied):
        raise _no_polynomial(
            term,
            "write a new symbol for it, and add the equation that ties it to the others, such as "
            "s^2 + c^2 == 1. That can admit more solutions, so test each in your own equations",
        )
    if isinstance(term, Abs):
        [f] = term.parts
        other = building.total(list(map(building.negative, f.parts if isinstance(f, Sum) else [f])))
        raise _no_polynomial(
            term,
            f"real_solve takes it. Or solve once with {written(f)} in its place and once with "
            f"{written(other)}, and keep only the real solutions at which what you put in is not "
            "negative",
        )
    if not isinstance(term, Power):
        return term.parts
    if (k := (plain := _without_root(term)).exponent.denominator()) > 1:
        raise _no_polynomial(
            term,
            f"real_solve takes it. Or write a new symbol r for the root, with r^{k} == "
            f"{written(plain.base)}. That admits every root, so keep only the solutions at which r "
            "is the one that you mean",
        )
    return plain.parts


def _no_polynomial(term: Term, remedy: str) -> ValueError:
    return ValueError(f"{written(term)} is not a polynomial or a quotient of two; {remedy}")


def _sum(parts: list[_Pair]) -> _Pair:
    """Add in pairs, so that a long sum is not copied once for each of its terms."""
    while len(parts) > 1:
        parts = [*map(_added, parts[::2], parts[1::2]), *parts[len(parts) // 2 * 2 :]]
    return parts[0]


def _added(first: _Pair, second: _Pair) -> _Pair:
    (f, g), (u, v) = first, second
    if g == v:
        return f + u, g
    common = kernel.gcd([g, v])
    ours, theirs = kernel.divided(v, common), kernel.divided(g, common)
    kernel.check_degree(kernel.degree(g) + kernel.degree(ours))
    return f * ours + u * theirs, g * ours


def _power(f: Polynomial, k: int) -> Polynomial:
    if f.is_one():
        return f
    kernel.check_degree(k * max(kernel.degree(f), 1))
    if k > 1 and not f.base_ring().characteristic():
        check_digits(k * max((len(str(c).lstrip("-")) - 1 for c in f.coefficients()), default=0))
    return f**k
