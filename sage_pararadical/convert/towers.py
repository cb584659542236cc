"""The caller's polynomial rings: flat, nested, or with a level of rational functions.

A polynomial is taken apart into terms by the names of its generators and put together the same
way, since Sage's conversions between such rings are not reliable.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..algebra.kernel.flat import per_ring, terms
from ..algebra.kernel.sage_names import (
    Element,
    FractionField_generic,
    MPolynomial_libsingular,
    MPolynomialRing_base,
    Polynomial,
    Ring,
    UnivariateRing,
    parent,
)
from ..algebra.kernel.staircase import Monomial


class Tower(NamedTuple):
    """The polynomial rings that make up a ring, outermost first, and the ``base`` under them.

    The ``names`` are those of all generators, in the same order.
    """

    levels: tuple[Ring, ...]
    base: Ring
    names: tuple[str, ...]


def inner_first(levels: Sequence[Ring]) -> list[str]:
    """Return the names of the generators of some levels of a tower, innermost level first."""
    return [name for level in reversed(levels) for name in level.variable_names()]


def is_polynomial_ring(ring: Ring) -> bool:
    """Return whether ``ring`` is an ordinary polynomial ring; a Boolean one is a quotient."""
    return isinstance(ring, (UnivariateRing, MPolynomialRing_base)) and not hasattr(
        type(ring), "cover_ring"
    )


def is_function_field(ring: Ring) -> bool:
    """Return whether ``ring`` is the fraction field of a polynomial ring, however built."""
    if hasattr(type(ring), "rational_function_field"):
        return ring.rational_function_field() is ring
    return isinstance(ring, FractionField_generic) and is_polynomial_ring(ring.ring())


def _numerators(field: Ring) -> Ring:
    """Return the polynomial ring of a function field."""
    return field.one().numerator().parent()


def refuse_truth_value(f: Any) -> None:
    """Refuse what ``==`` and ``!=`` give for polynomials, which would pass for 0 or 1."""
    if type(f).__name__ in ("bool", "bool_"):
        raise TypeError(
            f"expected a polynomial, not {f}: between polynomials, vectors or matrices, == and != "
            "give a truth value; write lhs - rhs, such as A*X - B for A*X == B. If a name is left "
            "from a polynomial ring, var() makes it a symbol again"
        )


def refuse_quotient(ring: Any) -> None:
    """Refuse a quotient of a polynomial ring, or a ring over one."""
    kind = type(tower(ring).base).__name__
    if "Boolean" in kind or "Quotient" in kind:
        raise NotImplementedError(
            "quotient rings and Boolean rings are not supported; work in the polynomial ring, such "
            "as GF(2)['a']['x'], and add the relations, such as x^2 + x, to the equations"
        )


@per_ring
def tower(ring: Ring) -> Tower:
    """Return the levels of ``ring``. A fraction field counts as its polynomial ring."""
    levels = []
    while is_polynomial_ring(ring) or is_function_field(ring):
        if is_function_field(ring):
            ring = _numerators(ring)
        levels.append(ring)
        ring = ring.base_ring()
    return Tower(tuple(levels), ring, tuple(u for level in levels for u in level.variable_names()))


def check_names(ring: Ring) -> None:
    """Refuse a tower in which two generators have one name."""
    names = tower(ring).names
    if len(set(names)) < len(names):
        raise ValueError(f"a name is repeated among the generators of {ring}; rename one of them")


def _level_terms(f: Polynomial) -> list[tuple[Monomial, Element]]:
    if isinstance(f.parent(), UnivariateRing):
        return [((int(e),), c) for e, c in f.dict().items()]
    if isinstance(f, MPolynomial_libsingular):
        return list(terms(f))
    return [(tuple(e), c) for e, c in f.dict().items()]


def flattened(f: Polynomial) -> tuple[dict[Monomial, Element], list[Polynomial]]:
    """Return the terms of a multiple of ``f``, by :attr:`Tower.names`, and its denominators."""
    ring = parent(f)
    if is_function_field(ring):
        found, denominators = flattened(f.numerator())
        return found, [*denominators, f.denominator()]
    if not is_polynomial_ring(ring):
        return {(): f}, []
    pairs, denominators = _level_terms(f), []
    if len(tower(ring).levels) == 1:
        return dict(pairs), []
    if is_function_field(ring.base_ring()):
        denominators = list(dict.fromkeys(c.denominator() for _, c in pairs))
        one = _numerators(ring.base_ring()).one()
        pairs = [
            (e, c.numerator() * one.parent().prod(d for d in denominators if d != c.denominator()))
            for e, c in pairs
        ]
    found = {}
    for e, c in pairs:
        inner, more = flattened(c)
        if more:
            raise NotImplementedError(
                f"{ring} has fractions at more than one level, or below a level of parameters; "
                "put all parameters in one field K(a, b, ...) directly under the variables"
            )
        found.update((e + k, value) for k, value in inner.items())
    return found, denominators


def assembled(levels: Sequence[Ring], found: dict[Monomial, Element]) -> Polynomial:
    """Return the element of ``levels[0]`` with these terms: the inverse of :func:`flattened`."""
    ring, *inner = levels
    n = ring.ngens()
    if inner:
        grouped: dict[Monomial, dict[Monomial, Element]] = {}
        for e, c in found.items():
            grouped.setdefault(e[:n], {})[e[n:]] = c
        found = {e: assembled(inner, c) for e, c in grouped.items()}
    if not n:
        return ring(sum(found.values()))
    if isinstance(ring, UnivariateRing):
        return ring({e[0]: c for e, c in found.items()})
    return ring(found)


def over_field(levels: Sequence[Ring], field: Ring) -> Ring:
    """Return the tower of ``levels`` over ``field``, without fractions: itself, if it is that."""
    ring = field
    for level in reversed(levels):
        ring = level if level.base_ring() is ring else level.change_ring(ring)
    return ring
