"""Triangular systems, by steps that hold in every characteristic at once.

A step is a product, a pseudo-remainder, a factorisation over the integers, or a split into
``f = 0`` and ``f ≠ 0``. Just one depends on the characteristic: taking an integer for a unit. Each
such integer is noted as a :class:`Doubt`. Over a finite field there is none.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import combinations
from math import gcd
from typing import Any, NamedTuple

from ...algebra import kernel
from ...algebra.budgets import Budget
from ...algebra.kernel.sage_names import QQ, Polynomial
from ...algebra.one_variable import integral, leading, remainder, tail
from ...sets.clauses import Conditions, variables
from ..alternatives import Step
from .probes import probe, value


class Doubt(NamedTuple):
    """Modulo a prime factor of ``number``, a step may be wrong at points of ``conditions``."""

    number: int
    conditions: Conditions


class Chain(NamedTuple):
    """The points at which all ``steps`` hold, and nothing in ``nonzero`` vanishes.

    No step holds the unknown of an earlier one, and no divisor vanishes. All polynomials are
    irreducible. Steps are for the variables of the first of ``blocks`` as long as there are any,
    then for the second, and so on. The primes of ``unit`` are in doubt already.
    """

    blocks: tuple[frozenset[Polynomial], ...] = ()
    steps: tuple[Step, ...] = ()
    nonzero: tuple[Polynomial, ...] = ()
    unit: int = 1

    def conditions(self, more: Iterable[Polynomial] = ()) -> Conditions:
        """Return its conditions, with ``more`` equations."""
        return Conditions().where([*(step.equation for step in self.steps), *more], self.nonzero)


def content(f: Polynomial) -> int:
    """Return the greatest common divisor of the numerators of the coefficients."""
    return gcd(*(int(c.numerator()) for c in f.coefficients())) if f.base_ring() is QQ else 1


def resultant(f: Polynomial, g: Polynomial) -> int:
    """Return an integer in the ideal of two coprime polynomials in one variable; modulo p, 1."""
    if f.base_ring() is not QQ:
        return 1
    if constants := [abs(int(h.lc())) for h in (f, g) if h.is_constant()]:
        return min(constants)
    return abs(int(f.univariate_polynomial().resultant(g.univariate_polynomial())))


class Triangulator:
    """Splits chains, and collects the ``doubts``. Each split is into disjoint parts."""

    def __init__(self, budget: Budget) -> None:
        self.doubts: list[Doubt] = []
        self.budget, self._probe = budget, cache(probe)

    def doubting(self, chain: Chain, number: int, zeros: Iterable[Polynomial] = ()) -> Chain:
        """Take ``number`` for a unit on the points of the chain at which ``zeros`` vanish."""
        while (common := gcd(number, chain.unit)) > 1:
            number //= common
        if number > 1:
            self.doubts.append(Doubt(number, chain.conditions(zeros)))
        return chain._replace(unit=chain.unit * number)

    def _factors(self, f: Polynomial) -> list[Polynomial]:
        """By Gauss's lemma, ``f`` is plus or minus its content times powers of these."""
        return list(map(integral, self.budget.factors(f)))

    def rest(self, f: Polynomial, g: Polynomial, x: Polynomial) -> Polynomial:
        """Return the pseudo-remainder."""
        return remainder(f, g, x, self.budget)[0]

    def reduced(self, f: Polynomial, chain: Chain) -> Polynomial:
        """Return a polynomial that is ``f`` on the chain, times what does not vanish there."""
        for x, g in chain.steps:
            f = self.rest(f, g, x)
        return f

    def is_seen_nonzero(self, f: Polynomial, chain: Chain) -> bool:
        """Return ``True`` only if ``f`` does not vanish at some zero of the steps."""
        point = self._probe(chain.steps)
        return point is not None and bool(value(f, point))

    def vanishes(self, f: Polynomial, chain: Chain) -> bool:
        """Return whether ``f`` reduces to 0. A lead that divides it on the way is taken out."""
        if not any(f.degree(x) >= g.degree(x) for x, g in chain.steps):
            return not f
        if self.is_seen_nonzero(f, chain):
            return False
        for step in chain.steps:
            if (rest := self.rest(f, step.equation, step.unknown)) is not f:
                f = _without(rest, self._factors(step.divisor()))
        return not f

    def where(
        self, chain: Chain, zeros: Iterable[Polynomial] = (), nonzero: Iterable[Polynomial] = ()
    ) -> Iterator[Chain]:
        """Yield the part of a chain on which some polynomials vanish, and others do not."""
        for h in nonzero:
            if self.vanishes(h, chain):
                return
            chain = self._avoiding(chain, h)
        if new := [f for f in zeros if not self.vanishes(f, chain)]:
            yield from self._triangular(chain._replace(steps=()), chain.conditions().equations, new)
        else:
            yield chain

    def _avoiding(self, chain: Chain, h: Polynomial, zeros: Iterable[Polynomial] = ()) -> Chain:
        chain = self.doubting(chain, content(h), zeros)
        return chain._replace(nonzero=tuple(dict.fromkeys((*chain.nonzero, *self._factors(h)))))

    def _triangular(
        self, chain: Chain, zeros: Sequence[Polynomial], new: Sequence[Polynomial]
    ) -> Iterator[Chain]:
        """Add steps for more equations, which hold no unknown of a step. The ``new`` may factor."""
        if new := sorted(filter(None, new), key=lambda f: (f.degree(), f.number_of_terms())):
            f, *later = new
            chain = self.doubting(chain, content(f), [*zeros, *later])
            factors = [g for g in self._factors(f) if g not in chain.nonzero]
            if any(g in zeros for g in factors):
                yield from self._triangular(chain, zeros, later)
                return
            for k, g in enumerate(factors):
                own = chain._replace(nonzero=(*chain.nonzero, *factors[:k]))
                yield from self._triangular(own, [*zeros, g], later)
            return
        if not zeros:
            if not any(self.vanishes(h, chain) for h in chain.nonzero):
                yield chain
            return
        single = [f for f in zeros if f.nvariables() == 1]
        lines = (pair for pair in combinations(single, 2) if len(variables(pair)) == 1)
        if resultants := [resultant(*pair) for pair in lines]:
            # They are irreducible and distinct.
            self.doubting(chain, gcd(*resultants), zeros)
            return
        x, g = step = self._pivot(chain, zeros)
        rest, generic = (
            [f for f in zeros if f is not g],
            self._avoiding(chain, step.divisor(), zeros),
        )
        if others := [f for f in rest if f.degree(x)]:
            kept = [f for f in zeros if f is g or not f.degree(x)]
            yield from self._triangular(generic, kept, [self.rest(f, g, x) for f in others])
        else:
            yield from self._triangular(generic._replace(steps=(*chain.steps, step)), rest, ())
        if generic.nonzero != chain.nonzero:
            special = chain._replace(unit=generic.unit)
            yield from self._triangular(special, rest, [leading(g, x), tail(g, x)])

    def _pivot(self, chain: Chain, zeros: Sequence[Polynomial]) -> Step:
        """Choose an unknown of the first block, and an equation of the least degree in it."""
        users: dict[Polynomial, list[Polynomial]] = {}
        for f in zeros:
            for x in f.variables():
                users.setdefault(x, []).append(f)
        block = next((own for own in chain.blocks if not own.isdisjoint(users)), users.keys())
        own = sorted((x for x in users if x in block), reverse=True)
        found: list[tuple[Any, Step]] = []
        for place, x in enumerate([x for x in own if not users[x][1:]] or own):
            least, n = min(f.degree(x) for f in users[x]), len(users[x])
            for f in (f for f in users[x] if f.degree(x) == least):
                c = leading(f, x)
                risk = sum(g.number_of_terms() for g in self._factors(c) if g not in chain.nonzero)
                key = bool(risk) and n == 1, least, risk, c.degree(), n, f.number_of_terms(), -place
                found.append((key, Step(x, f)))
        return min(found, key=lambda pair: pair[0])[1]

    def stripped(self, chain: Chain, f: Polynomial) -> tuple[Chain, Polynomial]:
        """Divide ``f`` by its content, and by what does not vanish on the chain."""
        chain, f = self.doubting(chain, c := content(f)), f * ~f.base_ring()(c)
        return chain, _without(f, chain.nonzero)


def _without(f: Polynomial, factors: Iterable[Polynomial]) -> Polynomial:
    for h in factors:
        while f and h.divides(f):
            f = kernel.divided(f, h)
    return f
