"""Whether a formula has a point, by chains. Over the integers, the doubts say at which primes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import count
from math import inf

from ...algebra.budgets import Budget, Exhausted
from ...algebra.kernel.sage_names import Polynomial
from ...sets.clauses import Clause, Conditions, variables
from ..formulas import Formula, apart_from, subformulas
from .chains import Chain, Doubt
from .shadows import Projector

# Each order gets this much work, about a fifth of a second; in each new round, so many times more.
_FIRST_UNITS, _GROWTH = 5 * 10**6, 4


def doubts(formula: Formula, orders: Sequence[Sequence[Polynomial]]) -> list[Doubt] | None:
    """Return ``None`` if a formula has a point, and else the doubts of the proof that it has none.

    Over ``QQ`` its coefficients must be integers; over a finite field it must have no count. The
    unknowns are solved for first: in any order, or if that swells, in one of the ``orders``.

    **Theorem.** A point of the formula in characteristic ``p`` lies in the conditions of a doubt
    whose number ``p`` divides.
    """
    ways = [(frozenset(orders[0]),), *(tuple(frozenset([x]) for x in order) for order in orders)]
    ways = list(dict.fromkeys(ways)) if orders[0][1:] else ways[:1]
    bound = [x for part in subformulas(formula) for x in part.variables]
    for k, blocks in ((k, blocks) for k in count() for blocks in ways):
        refuter = _Refuter(Budget(_FIRST_UNITS * _GROWTH**k if ways[1:] else inf))
        with suppress(Exhausted):
            if any(map(refuter.has_point, refuter.within(Chain(blocks), formula, True))):
                return None
            break
    return list(dict.fromkeys(Doubt(n, apart_from(own, bound)) for n, own in refuter.doubts))


class _Refuter(Projector):
    def within(
        self, chain: Chain, formula: Formula, is_true: bool, is_disjoint: bool = False
    ) -> Iterator[Chain]:
        """Yield the part of a chain on which a formula is true, or else false."""
        word, parts = formula.word, formula.parts
        if word == "not":
            yield from self.within(chain, parts[0], not is_true, is_disjoint)
        elif word == "exists":
            yield from self._quantified(chain, formula, is_true, is_disjoint)
        elif word == "holds" or (word == "or" and all(f.word == "holds" for f in parts)):
            sets = [f.conditions for f in (parts if word == "or" else [formula])]
            yield from self._in(chain, sets, is_disjoint) if is_true else self._without(chain, sets)
        elif not parts:
            yield from [chain] * is_true
        else:
            # The first part settles the whole if it has this value.
            settling, rest = word == "or", formula._replace(parts=parts[1:])
            if settling == is_true:
                yield from self.within(chain, parts[0], settling, is_disjoint)
            is_open = settling == is_true and not is_disjoint
            for own in (
                [chain] if is_open else self.within(chain, parts[0], not settling, is_disjoint)
            ):
                yield from self.within(own, rest, is_true, is_disjoint)

    def _in(self, chain: Chain, sets: Sequence[Conditions], is_disjoint: bool) -> Iterator[Chain]:
        for k, own in enumerate(sets):
            for part in self.where(chain, own.equations, own.nonzero()):
                for inside in self.holding(part, [c for c in own.clauses if len(c) != 1]):
                    yield from self._without(inside, sets[:k] if is_disjoint else ())

    def _without(self, chain: Chain, sets: Sequence[Conditions]) -> Iterator[Chain]:
        """Yield disjoint parts outside some sets. One that holds most of the chain is first."""
        sets = [own for own in sets if all(self._may_hold(chain, c) for c in own.clauses)]
        if not sets:
            yield chain
            return
        first = next((own for own in sets if self._is_dense(chain, own)), None)
        if first is None and not self.has_point(chain):
            return
        first = first or min(sets, key=lambda own: self._distance(chain, own))
        others, inside = [own for own in sets if own is not first], [chain]
        for f in sorted(first.equations, key=lambda f: f.number_of_terms()):
            for part in (part for own in inside for part in self.where(own, nonzero=[f])):
                yield from self._without(part, others)
            inside = [part for own in inside for part in self.where(own, [f])]
        for clause in first.clauses:
            for part in (part for own in inside for part in self.where(own, clause)):
                yield from self._without(part, others)
            inside = [part for own in inside for part in self.holding(own, [clause])]

    def _may_hold(self, chain: Chain, clause: Clause) -> bool:
        return not all(self.vanishes(h, chain) for h in clause)

    def _is_dense(self, chain: Chain, own: Conditions) -> bool:
        """Return whether its equations reduce to 0."""
        if chain.steps and any(self.is_seen_nonzero(f, chain) for f in own.equations):
            return False
        return all(self.vanishes(f, chain) for f in own.equations)

    def _distance(self, chain: Chain, own: Conditions) -> int:
        """Return how many equations fail somewhere on the chain. No proof rests on that."""
        kept = len(self.doubts)
        found = sum(any(map(self.has_point, self.where(chain, (), [f]))) for f in own.equations)
        del self.doubts[kept:]
        return found

    def _quantified(
        self, chain: Chain, formula: Formula, is_true: bool, is_disjoint: bool
    ) -> Iterator[Chain]:
        """Project the body over the chain; or over everything, if that uses the same names."""
        bound, wanted = formula.variables, formula.exactly
        is_apart = variables(chain.conditions().polynomials()).isdisjoint(bound)
        start = (chain if is_apart else Chain())._replace(blocks=(frozenset(bound), *chain.blocks))
        body = self.within(start, formula.parts[0], True, bool(wanted))
        shadows = (pair for part in body for pair in self.shadows(part, bound, bool(wanted)))
        if wanted is None:
            sets = list(dict.fromkeys(part.conditions() for part, _ in shadows))
            yield from self._in(chain, sets, is_disjoint) if is_true else self._without(chain, sets)
            return
        totals: list[tuple[Chain, float]] = [(chain, 0)]
        for shadow, k in shadows:
            sets, before, totals = [shadow.conditions()], totals, []
            for part, total in before:
                if total > wanted:
                    totals.append((part, total))
                    continue
                totals += ((own, total + k) for own in self._in(part, sets, True))
                totals += ((own, total) for own in self._without(part, sets))
        yield from (part for part, total in totals if (total == wanted) == is_true)
