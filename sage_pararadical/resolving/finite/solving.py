"""The unknowns over a finite field: solved as over the closure, and where that has roots."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from math import inf
from typing import Any, Union

from ...algebra.budgets import Budget
from ...algebra.kernel.flat import builder
from ...algebra.kernel.sage_names import Polynomial
from ...running.context import Context
from ...sets.clauses import Conditions
from ..alternatives import Alternative, Step
from ..closed.emptiness import Prover
from ..closed.resolver import Resolver
from ..pieces import ROOTS, Piece, Tally, all_of
from ..resolved import Solution
from .fibres import Fibres
from .ground import Ground, Unsettled
from .values import Tabulator

# A case that a step needs is solved again, so many times over.
_ROUNDS = 3
_GUARD_UNITS = 10**6
# The most rows in a table of the values of unknowns.
_MOST_ROWS = 2**16


def guarded(piece: Piece) -> Piece:
    """Return the piece with each guard among its conditions, unless that follows from them."""
    conditions, prover = piece.conditions, Prover(_GUARD_UNITS)
    for clause in (clause for tally in piece.tallies for clause in tally.guarded().clauses):
        if clause not in conditions.clauses and not prover.is_empty(conditions.where(clause)):
            conditions &= Conditions((), [clause])
    tallies = (
        tally._replace(inner=tally.inner and guarded(tally.inner)) for tally in piece.tallies
    )
    return Piece(conditions, tuple(tallies))


def solutions(
    ground: Ground,
    pieces: Sequence[Piece],
    unknowns: Sequence[Polynomial],
    context: Context,
    call: Callable[..., Any],
) -> list[Solution]:
    """Return a union with the unknowns solved for, in the ring of ``ground``.

    The work is done over the prime field if that holds the scalars, and all constant values.
    """

    def solved(own: Ground, waiting: Sequence[Piece], rounds: int) -> Iterator[Solution]:
        closed_unknowns = list(map(own.adopt, unknowns))
        closed = Resolver(own.ring, closed_unknowns, context, call)
        groups: dict[tuple[Tally, ...], list[Conditions]] = {}
        for piece in waiting:
            if (branches := call(_branches, own, piece, closed_unknowns)) is None:
                groups.setdefault(piece.tallies, []).append(piece.conditions)
            for rest, rows in branches or ():
                for (conditions, steps), tallies in solved(own, [rest], rounds):
                    yield from (Solution(Alternative(conditions, v + steps), tallies) for v in rows)
        for tallies, group in groups.items():
            found = [Solution(part, tallies) for part in closed.alternatives(group)]
            for part in call(_with_roots, own, found, rounds > 0):
                yield from solved(own, [part], rounds - 1) if isinstance(part, Piece) else [part]

    for own in dict.fromkeys([ground.lowered(f for p in pieces for f in p.polynomials()), ground]):
        found = list(solved(own, [piece.map(own.adopt) for piece in pieces], _ROUNDS))
        steps = (step for part in found for step in part.alternative.steps)
        if not any(step.degree() > 1 and step.equation.nvariables() == 1 for step in steps):
            break
    return [part.map(ground.adopt) for part in dict.fromkeys(found)]


def _branches(
    ground: Ground, piece: Piece, unknowns: Sequence[Polynomial]
) -> list[tuple[Piece, list[tuple[Step, ...]]]] | None:
    """Return what is left of a piece for the values of those unknowns that have few, if any do."""
    tabulator, build = Tabulator(ground, Budget(inf)), builder(ground.ring)
    tabulator.rows = _MOST_ROWS
    if not (known := tabulator.known(piece, unknowns)):
        return None
    known = {x: known[x] for x in unknowns if x in known}
    zero = (0,) * ground.ring.ngens()
    steps = [{c: Step(x, x - build({zero: c})) for c in values} for x, values in known.items()]
    try:
        outer, left = tabulator.residues(piece, known)
    except Unsettled:
        raise NotImplementedError(
            f"the unknowns have more than {_MOST_ROWS} combinations of values to go through; fix "
            "some of them, or bind them by Exists"
        ) from None
    return [
        (outer & Piece(part), [tuple(own[c] for own, c in zip(steps, row)) for row in rows])
        for part, rows in left.items()
    ]


Outcome = Union[Solution, Piece]


def _with_roots(ground: Ground, found: Sequence[Solution], may_split: bool) -> list[Outcome]:
    """Say where each step has a root in the field, if there are words for that.

    A case that needs more equations comes back as a piece, to be solved again.
    """
    unions = Tabulator(ground, Budget(inf))
    fibres = Fibres(ground, unions.budget)

    def outcomes(solution: Solution, start: int) -> Iterator[Outcome]:
        (conditions, steps), tallies = solution
        i = next((i for i in range(start, len(steps)) if steps[i].degree() > 1), None)
        if i is None:
            conditions = guarded(Piece(conditions, tallies)).conditions
            yield Solution(Alternative(conditions, steps), tallies)
            return
        x, g = steps[i]
        earlier = Piece(conditions.where(step.equation for step in steps[:i]), tallies)
        known, _ = earlier.split([step.unknown for step in steps[i:]])
        known = known.where(nonzero=[steps[i].divisor()])
        ways = [
            all_of(atom for atom in way.atoms() if unions.common([known], atom.failures()))
            for way in fibres.where(g, x, range(1, steps[i].degree() + 1))
            if not unions.is_empty(known & way)
        ]
        is_split = any(way.conditions.equations for way in ways)
        if any(t.kind == ROOTS for way in ways for t in way.tallies) or (
            is_split and not may_split
        ):
            ways = [Piece()]
        for way in [Piece()] if Piece() in ways else ways:
            if way.conditions.equations:
                yield solution.piece() & way
            else:
                more = Alternative(conditions & way.conditions, steps)
                yield from outcomes(Solution(more, tallies + way.tallies), i + 1)

    kept = (solution for solution in found if not _is_empty(unions, solution))
    return [outcome for solution in kept for outcome in outcomes(solution, 0)]


def _is_empty(unions: Tabulator, solution: Solution) -> bool:
    """Look at the conditions, with the steps that tallies need."""
    needed = Piece(tallies=solution.tallies).variables()
    return unions.is_empty(Piece(solution.alternative.up_to(needed).flat(), solution.tallies))
