"""The internal polynomial rings, and maps between them that act on exponents.

Sage never frees a ring, so each is built once under fixed names, which also keeps the caller's
names out of the computation. Sage's own conversions between rings with block orders are slow and
can fail, so polynomials are moved term by term.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, lru_cache, reduce
from math import prod
from operator import add
from typing import Any, Generic, TypeVar

from .large_primes import is_large
from .sage_names import Element, Field, Polynomial, PolynomialRing, Ring, TermOrder
from .staircase import Monomial

# One block of a term order: Sage's name for it, its length, and its weights or matrix entries.
Block = tuple[str, int, tuple[int, ...]]
Order = tuple[Block, ...]
T = TypeVar("T")

# Past this many terms, a sum of one after another is slow.
_SUMMED_TERMS = 200


def graded(*lengths: int) -> Order:
    """Return the product of degree reverse lexicographic blocks of these lengths."""
    return tuple(("degrevlex", n, ()) for n in lengths if n)


def restricted_order(order: Order, positions: Sequence[int]) -> Order:
    """Return the order on the variables at ``positions``. No block may be given by a matrix."""
    blocks, start = [], 0
    for name, length, weights in order:
        if kept := [i - start for i in positions if start <= i < start + length]:
            blocks.append((name, len(kept), weights and tuple(weights[i] for i in kept)))
        start += length
    return tuple(blocks)


def order_of(term_order: Any) -> Order:
    """Return a Sage term order as plain data."""
    blocks = []
    for block in term_order.blocks():
        name = block.name()
        numbers = block.matrix().list() if name == "matrix" else block.weights() or ()
        blocks.append((name, len(block), tuple(map(int, numbers))))
    return tuple(blocks)


def term_order(order: Order) -> Any:
    """Return the Sage term order that ``order`` describes."""
    blocks = [
        TermOrder(numbers) if name == "matrix" else TermOrder(name, numbers or length)
        for name, length, numbers in order
    ]
    return reduce(add, blocks)


@cache
def flat_ring(field: Field, order: Order) -> Ring:
    """Return the internal ring over ``field`` with this order."""
    n = sum(length for _, length, _ in order)
    return PolynomialRing(field, n, [f"v{i}" for i in range(n)], order=term_order(order))


class per_ring(Generic[T]):
    """A cache by the identity of a ring. Those with equal names hash alike and compare slowly."""

    def __init__(self, function: Callable[[Ring], T]) -> None:
        self._function, self.__doc__ = function, function.__doc__
        self._known: dict[int, tuple[Ring, T]] = {}
        self.cache_clear = self._known.clear

    def __call__(self, ring: Ring) -> T:
        if id(ring) not in self._known:
            self._known[id(ring)] = ring, self._function(ring)
        return self._known[id(ring)][1]


@per_ring
def builder(ring: Ring) -> Callable[[Mapping[Monomial, Element]], Polynomial]:
    """Return the function that gives the polynomial with some terms.

    Over a large prime, Sage spends and leaks a whole Singular ring on each scalar that it converts.
    So short polynomials, whose scalars recur, are put together from constants that are kept. A
    long computation still leaks some hundred bytes for each coefficient, until its child ends.
    """
    if not is_large(ring.base_ring()):
        return ring  # type: ignore[no-any-return]
    constant, one = lru_cache(maxsize=4096)(lambda c: ring(c)), ring.one()

    @lru_cache(maxsize=4096)
    def monomial(e: Monomial) -> Polynomial:
        return prod((u**i for u, i in zip(ring.gens(), e) if i), start=one)

    def build(found: Mapping[Monomial, Element]) -> Polynomial:
        if len(found) > _SUMMED_TERMS:
            return ring(found)
        return sum((constant(int(c)) * monomial(e) for e, c in found.items()), ring.zero())

    return build


def terms(f: Polynomial) -> zip[tuple[Monomial, Element]]:
    """Return the pairs of exponent vector and coefficient, leading term first."""
    return zip(f.exponents(as_ETuples=False), f.coefficients())


def leading_exponents(f: Polynomial) -> Monomial:
    """Return the exponent vector of the leading monomial."""
    exponents: Monomial = f.lm().exponents(as_ETuples=False)[0]
    return exponents


def transport(
    f: Polynomial,
    target: Ring,
    exponents: Callable[[Monomial], Monomial] = tuple,
    coefficients: Callable[[Element], Element] | None = None,
) -> Polynomial:
    """Return ``f`` in ``target``, under an injective map of exponents and a map of scalars."""
    if coefficients is None:
        if exponents is tuple:
            return copied(f, target)
        return builder(target)({exponents(e): c for e, c in terms(f)})
    return target({exponents(e): coefficients(c) for e, c in terms(f)})


def copied(f: Polynomial, target: Ring) -> Polynomial:
    """Return ``f`` in the first variables of a flat ring over its field.

    Over a large prime, Sage's own copy is the one way that converts no scalar.
    """
    if is_large(target.base_ring()):
        return target(f)
    zeros = (0,) * (target.ngens() - f.parent().ngens())
    return target({e + zeros: c for e, c in terms(f)})


def resized(f: Polynomial, target: Ring) -> Polynomial:
    """Return ``f`` in a flat ring that has more variables at its end, or lacks some unused ones."""
    n = target.ngens()
    return f if f.parent() is target else transport(f, target, lambda e: (*e, *[0] * n)[:n])


def shifted(f: Polynomial, target: Ring) -> Polynomial:
    """Return ``f`` in the last variables of a flat ring over its field."""
    zeros = (0,) * (target.ngens() - f.parent().ngens())
    return transport(f, target, lambda e: zeros + e)


def eliminated(basis: Iterable[Polynomial], target: Ring) -> list[Polynomial]:
    """Undo :func:`shifted` for the elements in which no earlier variable occurs."""
    n = target.ngens()
    return [transport(g, target, lambda e: e[-n:]) for g in basis if not any(g.degrees()[:-n])]


def value_at(f: Polynomial, point: Sequence[Element]) -> Element:
    """Return the value of ``f``. Over a large prime, a short one keeps the point from Singular."""
    if f.number_of_terms() > _SUMMED_TERMS // 10 or not is_large(f.base_ring()):
        return f(*point)
    return sum(prod((u**i for u, i in zip(point, e) if i), start=c) for e, c in terms(f))


def modulo(f: Polynomial, field: Field) -> Polynomial:
    """Return a polynomial over ``QQ`` modulo a prime, in a ring with a degree order."""
    return transport(f, flat_ring(field, graded(f.parent().ngens())), tuple, field)


def horner(pairs: Iterable[tuple[Monomial, Element]], point: Sequence[Element]) -> Element:
    """Return the sum of terms at a point. In a number field, Sage's own way is far slower."""
    if not point:
        return sum(c for _, c in pairs)
    columns: dict[int, list[tuple[Monomial, Element]]] = {}
    for e, c in pairs:
        columns.setdefault(e[0], []).append((e[1:], c))
    value, degrees = point[0].parent().zero(), sorted(columns, reverse=True)
    for degree, lower in zip(degrees, [*degrees[1:], 0]):
        value = (value + horner(columns[degree], point[1:])) * point[0] ** (degree - lower)
    return value


def size(polynomials: Sequence[Polynomial]) -> int:
    """Return the number of terms in all."""
    return sum(f.number_of_terms() for f in polynomials)
