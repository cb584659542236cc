"""The pieces of work in resolving a formula. Each has a bound, and may run in another process."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial

from ...algebra.budgets import Budget, Exhausted, Swollen
from ...algebra.kernel import effort
from ...algebra.kernel.sage_names import Polynomial, Ring
from ...sets.clauses import Conditions, variables
from ...sets.regions import Region
from ...sets.spaces import parameter_space
from ...sets.subsets import union_of
from ..alternatives import Alternative, Step
from ..formulas import about
from .branches import Branch, Splitter
from .emptiness import Prover
from .merging import merged, widened
from .moves import Eliminator, Solver
from .polishing import Polisher
from .search import BOUNDS, Search

# A unit is about 40 nanoseconds.
_SEARCH_UNITS = 3 * 10**7
_POLISHING_UNITS = _PRUNING_UNITS = 10**7
# A union is also written by Gröbner bases up to so many terms, and this many times the degree.
_JOINED_TERMS, _TERMS_TIMES_DEGREE = 40, 200


def peeled(
    piece: Conditions, unknowns: Sequence[Polynomial]
) -> tuple[Conditions, tuple[Step, ...]]:
    """Take off, again and again, an equation that is the value of an unknown which nothing uses."""
    used = variables(f for clause in piece.clauses for f in clause)
    left = dict(enumerate(piece.equations))
    users: dict[Polynomial, set[int]] = {x: set() for x in unknowns if x not in used}
    for i, f in left.items():
        for x in users.keys() & f.variables():
            users[x].add(i)

    def steps() -> Iterator[tuple[int, Step]]:
        return ((i, Step(x, left[i])) for x, own in users.items() if len(own) == 1 for i in own)

    found = []
    while pair := next(
        (p for p in steps() if p[1].degree() == 1 and p[1].divisor().is_constant()), None
    ):
        found.append(pair[1])
        for x in users.keys() & left.pop(pair[0]).variables():
            users[x].remove(pair[0])
    return Conditions(left.values(), piece.clauses), tuple(found[::-1])


def solved(piece: Conditions, unknowns: Sequence[Polynomial]) -> list[Alternative] | None:
    """Return the solutions, one unknown at a time; ``None`` if they swell."""
    search = Search(Solver(unknowns, Budget(_SEARCH_UNITS)))
    return search.shortest(Branch(piece.equations, piece.clauses), BOUNDS[:-1])


def solved_in_general(
    piece: Conditions, unknowns: Sequence[Polynomial]
) -> list[Alternative] | None:
    """Do the same with more work, and leave a special branch as its equations if it swells."""
    search = Search(Solver(unknowns, Budget(3 * _SEARCH_UNITS)), may_leave=True)
    return search.shortest(Branch(piece.equations, piece.clauses), BOUNDS[-2:])


def projected(piece: Conditions, variables: Sequence[Polynomial]) -> list[Conditions] | None:
    """Return where some values of ``variables`` satisfy ``piece``; ``None`` if that swells."""
    search = Search(Eliminator(variables, Budget(_SEARCH_UNITS)))
    found = search.shortest(Branch(piece.equations, piece.clauses))
    return None if found is None else [part.conditions for part in found]


def finished(found: Sequence[Alternative], unknowns: Sequence[Polynomial]) -> list[Alternative]:
    """Solve the equations that a Gröbner basis has left unsolved, where that is cheap."""
    result, budget = [], Budget(_SEARCH_UNITS)
    for conditions, steps in found:
        parts = None
        if about(conditions, unknowns).equations:
            parts = Search(Solver(unknowns, budget)).shortest(
                Branch(conditions.equations, conditions.clauses)
            )
        if parts is None:
            parts = [Alternative(conditions)]
        result += [Alternative(part.conditions, part.steps + steps) for part in parts]
    return result


def polished(
    groups: Sequence[tuple[Conditions, Sequence[Alternative]]], unknowns: Sequence[Polynomial]
) -> list[Alternative]:
    """Return few and short alternatives, from some pieces and the solutions of each."""
    polisher = Polisher(unknowns, _POLISHING_UNITS)
    parts = [p for source, own in groups for a in own for p in polisher.polished(a, source)]
    return merged(parts, polisher)


def common(first: Sequence[Conditions], second: Sequence[Conditions]) -> list[Conditions]:
    """Return the intersection of two unions."""
    parts, prover = [a & b for a in first for b in second], Prover(_PRUNING_UNITS)
    return [part for part in parts if not (parts[1:] and prover.is_empty(part))]


def without(pieces: Sequence[Conditions], other: Conditions) -> list[Conditions]:
    """Return the points of a union that ``other`` lacks."""
    return Prover(_PRUNING_UNITS).without(pieces, other)


def disjoint(pieces: Sequence[Conditions], bound: Sequence[Polynomial]) -> list[Conditions]:
    """Return a union in disjoint pieces, in which each clause on ``bound`` has one member."""
    prover = Prover(_PRUNING_UNITS * len(pieces))

    def split(part: Conditions, ways: Iterable[Conditions]) -> list[Conditions]:
        return [both for way in ways if not prover.is_empty(both := part & way)]

    waiting, found = [], []
    for i, piece in enumerate(pieces):
        parts = [piece]
        for other in pieces[:i]:
            equations, clauses = other.equations, other.clauses
            ways = [Conditions((), [equations])]
            ways += (Conditions(equations + c, clauses[:k]) for k, c in enumerate(clauses))
            apart = [part for part in parts if prover.is_empty(part & other)]
            parts = apart + [p for part in parts if part not in apart for p in split(part, ways)]
        waiting += parts
    while waiting:
        piece = waiting.pop()
        if long := next((clause for clause in about(piece, bound).clauses if clause[1:]), None):
            rest = Conditions(piece.equations, (c for c in piece.clauses if c != long))
            waiting += split(rest, (Conditions(long[:i], [[f]]) for i, f in enumerate(long)))
        else:
            found.append(piece)
    return found


def are_everything(pieces: Sequence[Conditions]) -> bool:
    """Return ``True`` only if every point lies in one of ``pieces``."""
    return Prover(_PRUNING_UNITS // 10).covers(pieces, Conditions())


def tidied(
    ring: Ring, pieces: Sequence[Conditions], unknowns: Sequence[Polynomial]
) -> list[Conditions]:
    """Return a union in few and short pieces. Equations in ``unknowns`` are only factored."""
    found = _each_tidied(pieces, unknowns)
    if found[1:]:
        found = widened(found, Prover(_PRUNING_UNITS // 2))
    if found[1:] and sum(piece.size() for piece in found) <= _JOINED_TERMS:
        other = effort.within(_TERMS_TIMES_DEGREE, partial(_joined, ring, found))
        if other is not None:
            return min(found, _each_tidied(other, unknowns), other, key=_characters)
    return found


def _each_tidied(pieces: Sequence[Conditions], unknowns: Sequence[Polynomial]) -> list[Conditions]:
    groups, splitter = [], Splitter(unknowns, Budget(_SEARCH_UNITS))
    for piece in pieces:
        parts = [piece]
        with suppress(Swollen, Exhausted):
            parts = [b.conditions() for b in splitter.split(Branch(piece.equations, piece.clauses))]
        groups.append((piece, list(map(Alternative, parts))))
    return [part.conditions for part in polished(groups, ())]


def _joined(ring: Ring, pieces: Sequence[Conditions]) -> list[Conditions]:
    space = parameter_space(ring.base_ring(), ring.ngens(), True)
    return union_of(space, [Region(space, piece) for piece in pieces]).shortened().conditions()


def _characters(pieces: Sequence[Conditions]) -> int:
    return sum(Alternative(piece).characters() for piece in pieces)
