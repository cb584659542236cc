"""Conditions on the parameters: equations, and clauses that say "not all of these vanish".

The paper multiplies the sets ``N`` together as it goes. Here the product stays factored, as a list
of clauses that must all hold. Most clauses are one irreducible polynomial.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import product
from math import prod

from ..algebra import kernel
from ..algebra.kernel.flat import size, value_at
from ..algebra.kernel.sage_names import Element, Polynomial, Ring

Clause = tuple[Polynomial, ...]
Point = tuple[Element, ...]

# Past this many products of the clauses, their ideals are intersected instead.
_MANY_PRODUCTS = 100  # ksw-S5 over GF(3)
# Several curved equations with more terms than this are costly to saturate.
_COSTLY_EQUATION_TERMS = 30  # the job of SPLICING


@dataclass(init=False, unsafe_hash=True)
class Conditions:
    """A description of a locally closed set, in no normal form."""

    equations: tuple[Polynomial, ...]
    clauses: tuple[Clause, ...]

    def __init__(
        self, equations: Iterable[Polynomial] = (), clauses: Iterable[Iterable[Polynomial]] = ()
    ) -> None:
        self.equations, self.clauses = tuple(equations), tuple(map(tuple, clauses))

    def __and__(self, other: Conditions) -> Conditions:
        return Conditions(self.equations + other.equations, self.clauses + other.clauses)

    def __contains__(self, point: Point) -> bool:
        return self.hold(lambda f: value_at(f, point))

    def hold(self, value: Callable[[Polynomial], Element]) -> bool:
        """Return whether they hold at the point where each polynomial has this ``value``."""
        return not any(map(value, self.equations)) and all(any(map(value, c)) for c in self.clauses)

    def where(
        self, equations: Iterable[Polynomial] = (), nonzero: Iterable[Polynomial] = ()
    ) -> Conditions:
        """Return these conditions with more, as they are."""
        return self & Conditions(equations, zip(nonzero))

    def map(self, image: Callable[[Polynomial], Polynomial]) -> Conditions:
        """Return the conditions with the ``image`` of each polynomial in its place."""
        return Conditions(map(image, self.equations), (map(image, c) for c in self.clauses))

    def are_trivial(self) -> bool:
        """Return whether there is no condition."""
        return not (self.equations or self.clauses)

    def size(self) -> int:
        """Return the number of terms in all."""
        return size(self.polynomials())

    def polynomials(self) -> list[Polynomial]:
        """Return the equations, and the members of the clauses."""
        return [f for part in (self.equations, *self.clauses) for f in part]

    def curved(self) -> list[Polynomial]:
        """Return the equations that are not linear."""
        return [f for f in self.equations if f.degree() > 1]

    def nonzero(self) -> list[Polynomial]:
        """Return the polynomials that are clauses by themselves."""
        return [clause[0] for clause in self.clauses if len(clause) == 1]

    def choices(self) -> Iterable[Clause]:
        """Return lists of polynomials. The clauses hold where one list has no zero."""
        open_ = (c for c in self.clauses if not any(f and f.is_constant() for f in c))
        return product(*([f for f in clause if f] for clause in open_))

    def unknown_factors(self, f: Polynomial) -> list[Polynomial]:
        """Return the irreducible factors of ``f`` that no clause keeps from vanishing."""
        return [g for g in kernel.factors(f) if (g,) not in self.clauses]


def are_costly(equations: Sequence[Polynomial]) -> bool:
    """Return whether the equations are costly to saturate."""
    return sum(f.degree() > 1 for f in equations) > 1 and size(equations) > _COSTLY_EQUATION_TERMS


def variables(polynomials: Iterable[Polynomial]) -> set[Polynomial]:
    """Return the parameters that occur in ``polynomials``."""
    return {u for f in polynomials for u in f.variables()}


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
