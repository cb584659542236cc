"""Terms and relations from their parts. Only arithmetic on constants is carried out."""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from functools import reduce
from importlib import import_module
from math import inf, log10
from typing import Any

from ...algebra import kernel
from ...algebra.kernel.sage_names import QQ, parent
from ...resolving.statements import FALSE, TRUE, Relation
from ...resolving.terms import (
    MINUS_ONE,
    ONE,
    ZERO,
    Abs,
    Applied,
    Constant,
    Given,
    Power,
    Product,
    Sum,
    Term,
    Variable,
    written,
)
from ...resolving.trees import folded
from .limits import check_digits

# These two stand only as one side of a relation.
INFINITY, MINUS_INFINITY = Given(inf), Given(-inf)
# A power of an irrational constant is taken to grow at least as one of 2 does.
_LEAST_DIGITS = log10(2)
# Exponents are cut down to this in estimates, which are floats.
_VAST = 10**18


def symbolic_ring() -> Any:
    """Return Sage's ``SR``, which an install may lack."""
    return import_module("sage.symbolic.ring").SR


def constant(value: Any, digits: float = 0) -> Constant:
    """Return an exact number or symbolic constant; in ``QQ``, if it is plainly rational."""
    c = value.pyobject() if hasattr(type(value), "is_numeric") and value.is_numeric() else value
    if not QQ.has_coerce_map_from(parent(c)):
        return Constant(value, digits)
    c = QQ(c)
    return Constant(c, log10(int(c.height())))


def check_finite(terms: Sequence[Term]) -> None:
    """Refuse infinity as an operand."""
    if INFINITY in terms or MINUS_INFINITY in terms:
        raise ValueError("infinity is no number; it may only be one side of a relation, as a < oo")


def _combined(kind: Callable[[Any], Term], operation: Any, terms: Sequence[Term]) -> Term:
    """Return a sum or a product, with its constants made one."""

    def merged(a: Constant, b: Constant) -> Constant:
        c = constant(
            operation(a.value, b.value),
            max(a.digits, b.digits) if kind is Sum else a.digits + b.digits,
        )
        check_digits(c.digits)
        return c

    check_finite(terms)
    constants = [term for term in terms if isinstance(term, Constant)]
    own: list[Term] = [reduce(merged, constants)] if constants else []
    others = [term for term in terms if not isinstance(term, Constant)]
    parts = [*others, *own] if kind is Sum else [*own, *others]
    return parts[0] if len(parts) == 1 else kind(tuple(parts))


def total(terms: Sequence[Term]) -> Term:
    """Return the sum of at least one term."""
    return _combined(Sum, operator.add, terms)


def product(terms: Sequence[Term]) -> Term:
    """Return the product of at least one term."""
    return _combined(Product, operator.mul, terms)


def negative(term: Term) -> Term:
    """Return the term with the other sign."""
    if term in (INFINITY, MINUS_INFINITY):
        return MINUS_INFINITY if term is INFINITY else INFINITY
    return product([MINUS_ONE, *(term.parts if isinstance(term, Product) else [term])])


def power(base: Term, exponent: Term) -> Term:
    """Return a power."""
    check_finite([base, exponent])
    if not (
        isinstance(exponent, Constant) and (exponent.is_rational() or isinstance(base, Constant))
    ):
        return Applied(operator.pow, (base, exponent))
    k = exponent.value
    if exponent.is_rational():
        kernel.check_degree(k.denominator())
    if not isinstance(base, Constant):
        return Power(base, k)
    growth = base.digits if base.is_rational() else max(base.digits, _LEAST_DIGITS)
    times = (
        min(abs(k), _VAST) if exponent.is_rational() else 10 ** min(exponent.digits, log10(_VAST))
    )
    digits = growth * float(times)
    check_digits(digits)
    is_whole = exponent.is_rational() and k.is_integer()
    if is_whole and not growth:
        # Of 0, 1 and -1, Sage would refuse a vast power all the same.
        k = k.sign() * (2 - k % 2)
    try:
        return constant(base.value**k if is_whole else symbolic_ring()(base.value) ** k, digits)
    except ZeroDivisionError:
        raise zero_denominator(written(base)) from None


def absolute(term: Term) -> Term:
    """Return an absolute value."""
    check_finite([term])
    return constant(abs(term.value), term.digits) if isinstance(term, Constant) else Abs((term,))


def relation(left: Term, name: str, right: Term) -> Relation:
    """Return a relation. With an infinite side, it holds wherever it is defined, or nowhere."""
    a, b = ((side is INFINITY) - (side is MINUS_INFINITY) for side in (left, right))
    if not (a or b):
        return Relation(left, name, right)
    holds = getattr(operator, name)(a, b)
    if a and b:
        return TRUE if holds else FALSE
    zero = Product((ZERO, right if a else left))
    return Relation(zero, "ne" if name in ("eq", "ne") else "lt", ONE if holds else ZERO)


def bare(term: Term) -> Relation:
    """Return the equation that a term stands for."""
    check_finite([term])
    return Relation(term, is_bare=True)


def zero_denominator(text: Any) -> ValueError:
    """Return the refusal of a division by zero."""
    return ValueError(f"the denominator {text} is zero; leave out the term that has it")


def as_sage(term: Term) -> Any:
    """Return a term as a number or in Sage's symbols, where its poles may cancel."""

    def combine(term: Term, parts: list[Any]) -> Any:
        if isinstance(term, Variable):
            return symbolic_ring().symbol(term.name)
        if isinstance(term, (Constant, Given)):
            return term.value
        if isinstance(term, Power):
            if term.exponent < 0 and parts[0].is_trivial_zero():
                raise zero_denominator(written(term.base))
            return parts[0] ** term.exponent
        if isinstance(term, Applied):
            return term.function(*parts)
        if isinstance(term, Abs):
            return abs(parts[0])
        return reduce(operator.add if isinstance(term, Sum) else operator.mul, parts)

    return folded(term, combine)
