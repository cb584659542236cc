"""Unions of pieces over a finite field: their simple form, and their Boolean operations."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from ...algebra import kernel
from ...algebra.budgets import Budget
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.one_variable import leading, remainder
from ...sets.clauses import Conditions
from ..closed.branches import Branch, Splitter
from ..closed.emptiness import Prover
from ..pieces import POWER, Piece, Tally, all_of
from .ground import Ground

Pieces = list[Piece]
Image = Callable[[Polynomial], Polynomial]

# A polynomial in one variable of a higher degree than this is a list of values, and stays whole.
LISTED_DEGREE = 8
_PROVING_UNITS = 10**7
# A piece costs so many units to simplify, and so does each of its tallies.
_PIECE_UNITS = 8000


class Unions(ABC):
    """Works on unions over ``ground``, whose pieces may overlap and may have no point."""

    def __init__(self, ground: Ground, budget: Budget) -> None:
        self.ground, self.budget = ground, budget
        self._splitter, self._prover = Splitter((), budget), Prover(_PROVING_UNITS)
        self._simple: dict[Piece, Pieces] = {}

    @abstractmethod
    def restated(self, tally: Tally, image: Image) -> Pieces:
        """Return the set of a tally with the ``image`` of each polynomial, in its right form."""

    def simplified(self, pieces: Iterable[Piece]) -> Pieces:
        """Return the same points, with irreducible equations and all else reduced by them."""
        found: Pieces = []
        for piece in pieces:
            if (own := self._simple.get(piece)) is None:
                own = self._simple[piece] = list(self._parts(piece))
            found += own
        return [Piece()] if Piece() in found else list(dict.fromkeys(found))

    def _parts(self, piece: Piece) -> Iterator[Piece]:
        self.budget.spend(_PIECE_UNITS * (1 + len(piece.tallies)))
        if (plain := self._with_few_tallies(piece)) is None:
            return
        lists, rest = _lists(plain.conditions.map(self.ground.reduced))
        zeros = self.ground.zeros
        for branch in self._splitter.split(Branch(rest.equations, rest.clauses)):
            clauses = (c if c[1:] else zeros(c[0]) for c in branch.clauses)
            conditions = Conditions((g for f in branch.fixed for g in zeros(f)), clauses)
            if conditions != branch.conditions():
                yield from self.simplified([Piece(conditions & lists, plain.tallies)])
                continue
            if branch.basis != branch.fixed and self._prover.is_empty(conditions):
                continue
            own = Piece(conditions & lists.map(partial(self.reduced, basis=branch.basis)))
            tallies = [self.reduced_tally(tally, branch.basis) for tally in plain.tallies]
            if (conditions & lists) != own.conditions or any(new is not None for new in tallies):
                parts = [own]
                for tally, new in zip(plain.tallies, tallies):
                    parts = _products(parts, [Piece(tallies=(tally,))] if new is None else new)
                yield from self.simplified(parts)
            elif last := self._with_few_tallies(own._replace(tallies=plain.tallies)):
                is_settled = last.conditions.equations == own.conditions.equations
                is_settled &= set(last.conditions.clauses) <= set(own.conditions.clauses)
                yield from [last] if is_settled else self.simplified([last])

    def reduced(self, f: Polynomial, basis: Sequence[Polynomial]) -> Polynomial:
        """Return ``f``, or its remainder by ``basis`` if that is no longer.

        A curved equation that gives the value of a variable of its own is used for that alone.
        """
        others = []
        for g in basis:
            linear = (u for u in g.variables() if g.degree(u) == 1 and leading(g, u).is_constant())
            own = (u for u in linear if sum(h.degree(u) > 0 for h in basis) == 1)
            if g.degree() == 1 or (u := next(own, None)) is None:
                others.append(g)
            elif f.degree(u) > 0:
                value, _ = remainder(f, g * ~leading(g, u).lc(), u, self.budget)
                f = min(value, f, key=lambda h: h.number_of_terms())
        return self._splitter.reduced(f, others)

    def reduced_tally(self, tally: Tally, basis: Sequence[Polynomial]) -> Pieces | None:
        """Return the set of a tally where ``basis`` vanishes; ``None`` if that changes nothing."""
        bound = tally.bound()
        basis = [g for g in basis if bound.isdisjoint(g.variables())]
        image = partial(self.reduced, basis=basis)
        return None if not basis or tally.map(image) == tally else self.restated(tally, image)

    def _with_few_tallies(self, piece: Piece) -> Piece | None:
        """Join the tallies of one equation, and take out those that polynomials can say."""
        conditions, joined = piece.conditions, dict[Tally, Tally]()
        for tally in piece.tallies:
            key, counts = tally._replace(counts=frozenset()), tally.counts
            if is_square := tally.kind == POWER and tally.degree() == 2:
                key = key._replace(equation=kernel.monic(tally.fraction()[0]))
            first = joined.setdefault(key, tally)
            if is_square and first is not tally:
                ratio = first.fraction()[0].lc() / tally.fraction()[0].lc()
                counts = (
                    counts if self.ground.is_power(ratio, 2) else frozenset(2 - k for k in counts)
                )
            joined[key] = first._replace(counts=first.counts & counts)
        kept, nonzero = [], set(conditions.nonzero())
        for tally in joined.values():
            counts, guard = tally.counts, tally.guarded()
            if not tally.variables():
                if not self.ground.holds(Piece(tallies=(tally,)), {}):
                    return None
                continue
            if tally.kind == POWER:
                above = tally.fraction()[0]
                if nonzero.issuperset(self.budget.factors(above)):
                    counts -= {1}
                if counts == {1} or counts == tally.outcomes() - {1}:
                    conditions &= guard.where([above]) if 1 in counts else guard.where((), [above])
                    continue
            if not counts:
                return None
            if counts == tally.outcomes():
                conditions &= guard
            else:
                kept.append(tally._replace(counts=counts))
        return Piece(conditions, tuple(kept))

    def concise(self, piece: Piece) -> Piece:
        """Write ``f != 0`` and "``f`` is a square" as "``f`` is a nonzero square"."""
        piece = self._with_few_tallies(piece) or piece
        strict = (t for t in piece.tallies if t.kind == POWER and 1 not in t.counts)
        said = {(g,) for tally in strict for g in self.budget.factors(tally.fraction()[0])}
        clauses = (clause for clause in piece.conditions.clauses if clause not in said)
        return Piece(Conditions(piece.conditions.equations, clauses), piece.tallies)

    def is_empty(self, piece: Piece) -> bool:
        """Return ``True`` only if there is no point."""
        return not self.simplified([piece])

    def common(self, first: Iterable[Piece], second: Sequence[Piece]) -> Pieces:
        """Return the intersection of two unions."""
        return self.simplified(_products(first, second))

    def without(self, pieces: Sequence[Piece], others: Sequence[Piece]) -> Pieces:
        """Return the points of ``pieces`` that ``others`` lack."""
        found = list(pieces)
        for other in others:
            parts, found = found, []
            for piece in parts:
                is_apart = piece != Piece() and self.is_empty(piece & other)
                found += [piece] if is_apart else self.common([piece], other.failures())
            found = self._outermost(found)
        return found

    def _outermost(self, pieces: Pieces) -> Pieces:
        """Drop each piece that has all the atoms of another."""
        atoms = {frozenset(piece.atoms()): piece for piece in pieces}
        self.budget.spend(len(atoms) ** 2)
        return [piece for own, piece in atoms.items() if not any(other < own for other in atoms)]

    def disjoint(self, pieces: Sequence[Piece]) -> Pieces:
        """Return a union in disjoint pieces."""
        found = []
        for i, piece in enumerate(pieces):
            parts = [piece]
            for other in pieces[:i]:
                atoms = other.atoms()
                ways = [all_of([*atoms[:k], w]) for k, a in enumerate(atoms) for w in a.failures()]
                apart = [part for part in parts if self.is_empty(part & other)]
                cut = _products((part for part in parts if part not in apart), ways)
                parts = apart + [part for part in cut if not self.is_empty(part)]
            found += parts
        return found


def _products(first: Iterable[Piece], second: Sequence[Piece]) -> Pieces:
    return [a & b for a in first for b in second]


def is_list(f: Polynomial) -> bool:
    """Return whether ``f`` stands for a long list of values of one variable."""
    return bool(f.nvariables() == 1 and f.degree() > LISTED_DEGREE)


def _lists(conditions: Conditions) -> tuple[Conditions, Conditions]:
    """Return the lists among the conditions, and the others. Those of one variable are joined."""
    equations = [f for f in conditions.equations if not is_list(f)]
    clauses = [c for c in conditions.clauses if len(c) != 1 or not is_list(c[0])]
    avoided = [c[0] for c in dict.fromkeys(conditions.clauses) if c not in clauses]
    listed: dict[Polynomial, Polynomial] = {}
    for f in filter(is_list, conditions.equations):
        listed[f.variable(0)] = kernel.gcd([f, listed.get(f.variable(0), f)])
    for u, f in listed.items():
        for h in [h for h in avoided if h.variable(0) == u]:
            while not (common := kernel.gcd([f, h])).is_one():
                f = kernel.divided(f, common)
            avoided.remove(h)
        listed[u] = f
    equations += (f for f in listed.values() if not is_list(f))
    lists = Conditions(filter(is_list, listed.values()), zip(avoided))
    return lists, Conditions(equations, clauses)
