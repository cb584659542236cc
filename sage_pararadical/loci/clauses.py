"""Conditions on the parameters: equations, and clauses that say "not all of these vanish".

The paper multiplies the sets ``N`` together as it goes. Here the product stays factored, as a list
of clauses that must all hold. Most clauses are one irreducible polynomial.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import product
from math import prod
from typing import NamedTuple

from .. import kernel
from ..kernel.flat import size, value_at
from ..kernel.sage_names import Element, Polynomial, Ring

Clause = tuple[Polynomial, ...]
Point = tuple[Element, ...]

_MANY_PRODUCTS = 100


class Conditions(NamedTuple):
    """A description of a locally closed set, in no normal form."""

    equations: tuple[Polynomial, ...] = ()
    clauses: tuple[Clause, ...] = ()

    def where(
        self, equations: Iterable[Polynomial] = (), nonzero: Iterable[Polynomial] = ()
    ) -> Conditions:
        """Return these conditions with more, as they are."""
        return Conditions((*self.equations, *equations), (*self.clauses, *((f,) for f in nonzero)))

    def size(self) -> int:
        """Return the number of terms in all."""
        return size(self.polynomials())

    def polynomials(self) -> list[Polynomial]:
        """Return the equations, and the members of the clauses."""
        return [f for part in (self.equations, *self.clauses) for f in part]

    def nonzero(self) -> list[Polynomial]:
        """Return the polynomials that are clauses by themselves."""
        return [clause[0] for clause in self.clauses if len(clause) == 1]

    def unknown_factors(self, f: Polynomial) -> list[Polynomial]:
        """Return the irreducible factors of ``f`` that no clause keeps from vanishing."""
        return [g for g in kernel.factors(f) if (g,) not in self.clauses]


class Sides(NamedTuple):
    """A description of a constructible set: its disjoint pieces, and perhaps its complement's."""

    inside: Sequence[Conditions]
    outside: Sequence[Conditions] | None = None


def variables(polynomials: Iterable[Polynomial]) -> set[Polynomial]:
    """Return the parameters that occur in ``polynomials``."""
    return {u for f in polynomials for u in f.variables()}


def satisfies(point: Point, equations: Iterable[Polynomial], clauses: Iterable[Clause]) -> bool:
    """Return whether ``equations`` vanish and ``clauses`` hold at a point over the base field."""
    return not any(value_at(f, point) for f in equations) and all(
        any(value_at(f, point) for f in clause) for clause in clauses
    )


def simplify(
    clauses: Iterable[Sequence[Polynomial]],
    basis: Sequence[Polynomial],
    known: Sequence[Clause] = (),
) -> list[Clause] | None:
    """Return short clauses that say the same where ``basis`` vanishes and ``known`` holds.

    Return ``None`` if one of them reduces to zero. A factor common to a clause becomes a clause
    of its own, and a factor known not to vanish is left out.
    """
    singles: dict[Clause, None] = {}
    longer = []
    for clause in clauses:
        reduced = [f for f in (kernel.normal_form(g, basis) for g in clause) if f]
        if not reduced:
            return None
        if any(f.is_constant() for f in reduced):
            continue
        common = kernel.gcd(reduced) if len(reduced) > 1 else reduced[0]
        singles.update(((f,), None) for f in kernel.factors(common))
        if len(reduced) > 1:
            longer.append([kernel.divided(f, common) for f in reduced])
    result = list(singles)
    for clause in longer:
        stripped = {strip(f, [*known, *singles]): None for f in clause}
        if not any(f.is_constant() for f in stripped):
            rest = tuple(sorted(stripped, key=kernel.shortest_first))
            if len(rest) > 1 and kernel.gcd(rest).is_one():
                result.append(rest)
            else:
                result += simplify([rest], basis, known) or []
    return list(dict.fromkeys(result))


def as_one_clause(ring: Ring, clauses: Sequence[Clause]) -> list[Polynomial]:
    """Return the paper's ``N``: all products with a factor from each clause, unless they are many.

    Their number grows exponentially. The intersection of the ideals has the same zeros.
    """
    is_product = sum(len(clause) > 1 for clause in clauses) > 1 and all(map(any, clauses))
    if is_product and prod(map(len, clauses)) > _MANY_PRODUCTS:
        several = (kernel.groebner(clause) for clause in clauses if len(clause) > 1)
        clauses = [
            *(c for c in clauses if len(c) == 1),
            tuple(reduce(kernel.intersection, several)),
        ]
    return list(dict.fromkeys(prod(fs, start=ring.one()) for fs in product(*clauses)))


def separated(clause: Clause) -> list[Clause]:
    """Write a clause of all the products ``f g``, from two lists, as the two clauses of those."""
    members = set(map(kernel.monic, clause))
    for f in kernel.factors(clause[0]) if len(clause) > 3 else ():
        right = tuple(kernel.divided(h, f) for h in clause if f.divides(h))
        left = tuple(kernel.divided(h, right[0]) for h in clause if right[0].divides(h))
        products = [kernel.monic(g * h) for g in left for h in right]
        is_proper = min(len(left), len(right)) > 1 and min(map(kernel.degree, left + right)) > 0
        if is_proper and len(products) == len(clause) and set(products) == members:
            return [*separated(left), *separated(right)]
    return [clause]


def irredundant(clauses: Sequence[Clause]) -> list[Clause]:
    """Drop each clause that contains another, and so follows from it."""
    if all(len(c) == 1 for c in clauses):
        return list(clauses)
    sets = [set(c) for c in clauses]
    return [c for c, s in zip(clauses, sets) if len(c) == 1 or not any(t < s for t in sets)]


def strip(f: Polynomial, clauses: Sequence[Clause]) -> Polynomial:
    """Return ``f`` without repeated factors and factors that ``clauses`` keep from vanishing."""
    kept = (g for g in kernel.factors(f) if (g,) not in clauses)
    return prod(kept, start=f.parent().one())
