"""The points of a union over a finite field: whether there are any, and which."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from random import Random

import numpy

from ...algebra.budgets import Budget, Exhausted, Swollen
from ...algebra.kernel.deadlines import checkpoint
from ...algebra.kernel.numbering import element
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.one_variable import resultant
from ...sets.clauses import Conditions, Point
from ...sets.spaces import parameter_space
from ..pieces import POWER, ROOTS, Piece, Tally, union_formula
from . import visiting
from .arrays import Array
from .closed_forms import summed
from .describing import Describer
from .fibres import Fibres
from .ground import Ground, Unsettled
from .unions import Pieces
from .values import Tabulator

# All points are visited if that takes at most so many steps, or more for a union of many pieces.
_QUICK_STEPS, _MANY_PIECES = 2 * 10**7, 40
# After so many points in a row have failed the tallies, algebra is asked whether any will pass.
# After so many more, the search is given up.
_DOUBTFUL_MISSES, _HOPELESS_MISSES = 100, 2 * 10**4
_PROVING_UNITS, _COUNTING_STEPS = 10**8, 10**4


def truth_table(
    ground: Ground, pieces: Sequence[Piece], steps: float
) -> tuple[Describer, Array] | None:
    """Return the truth at each point of the space, if that takes at most so many ``steps``."""
    q, variables = ground.q, ground.ring.gens()[: ground.free]
    each = visiting.steps_at_point(union_formula(_with_roots(pieces)), q)
    needed = q**ground.free * max(each, visiting.POINT_STEPS)
    if not variables or q > visiting.LARGEST_ORDER or needed > steps:
        return None
    visitor = visiting.Visitor(ground.field, lambda _: checkpoint())
    describer = Describer(ground.over_field(), visitor, variables)
    return describer, describer.truth(pieces)


def _with_roots(pieces: Sequence[Piece]) -> Iterator[Piece]:
    """Yield the tallies for which a visit runs through the field."""
    return (Piece(tallies=(t,)) for piece in pieces for t in piece.tallies if t.kind == ROOTS)


def quick_steps(pieces: Sequence[Piece]) -> int:
    """Return up to how many steps a visit is better than algebra."""
    return _QUICK_STEPS * (10**3 if len(pieces) > _MANY_PIECES else 1)


def in_polynomials(ground: Ground, pieces: Sequence[Piece], steps: int) -> list[Conditions] | None:
    """Return the union without tallies, in the free variables; ``None`` in too large a space."""
    if any(piece.tallies for piece in pieces):
        if (found := truth_table(ground, pieces, steps)) is None:
            return None
        pieces = found[0].described(found[1], tallies=False) or []
    own = ground.over_field().resized(max(ground.free, 1))
    return [piece.conditions.map(own.adopt) for piece in pieces]


def points(ground: Ground, pieces: Sequence[Piece]) -> Iterator[Point]:
    """Yield each point once: in order if the space is small, and else scattered."""
    q, m = ground.q, ground.free
    if not m:
        yield from [(ground.field.zero(),)] * bool(pieces)
    elif found := truth_table(ground, pieces, quick_steps(pieces)):
        for number in numpy.flatnonzero(found[1]).tolist():
            yield tuple(element(ground.field, number // q**k % q) for k in reversed(range(m)))
    else:
        for i, piece in enumerate(pieces):
            for point in (p for part in _strata(piece) for p in scattered(ground, part)):
                if not any(ground.holds(other, dict(enumerate(point))) for other in pieces[:i]):
                    yield point


def border(tally: Tally) -> Polynomial | None:
    """Return a polynomial that vanishes where the equation has a multiple root, if it is short."""
    x, g = tally.variable, tally.equation
    if tally.kind != ROOTS:
        return tally.fraction()[0] if tally.kind == POWER else None
    if (slope := g.derivative(x)).degree(x) > 0:
        with suppress(Exhausted, Swollen):
            return resultant(g, slope, x, Budget(_PROVING_UNITS // 100))
    return None


def _strata(piece: Piece) -> Pieces:
    """Split off the borders, on which a tally can hold although it fails at most other points.

    Off its border, a polynomial of degree ``n`` never has just ``n - 1`` roots.
    """
    found = [piece]
    for tally in piece.tallies:
        is_thin = 1 in tally.counts if tally.kind == POWER else tally.degree() - 1 in tally.counts
        if is_thin and (h := border(tally)):
            is_alone = tally.kind == ROOTS and len(tally.counts) == 1 and not tally.inner
            off = [] if is_alone else [own.where((), [h]) for own in found]
            found = [own.where([h]) for own in found] + off
    return found


def scattered(ground: Ground, piece: Piece) -> Iterator[Point]:
    """Yield those points of the polynomial conditions that pass the tallies."""
    space, misses = parameter_space(ground.field, ground.free, False), 0
    locus = space.locus(piece.conditions.map(ground._replace(ring=space.ring).adopt))
    for point in space.sample(locus, Random(0)) if locus else ():
        checkpoint()
        misses += 1
        if ground.holds(Piece(tallies=piece.tallies), dict(enumerate(point))):
            misses = 0
            yield point
        elif misses == _DOUBTFUL_MISSES and _has_point(ground, piece) is False:
            return
        elif misses == _HOPELESS_MISSES:
            raise NotImplementedError(
                f"none of {misses} points in a row meets the conditions on roots, and algebra does "
                "not show that no other does; fix a variable with subs()"
            )


def _has_point(ground: Ground, piece: Piece) -> bool | None:
    """Eliminate all variables, or else count. Return ``None`` if neither succeeds."""
    eliminator = Tabulator(ground, Budget(_PROVING_UNITS))
    with suppress(Unsettled, Exhausted, Swollen):
        found = eliminator.counts(
            _by_discriminants(eliminator, piece), ground.ring.gens()[: ground.free], 1
        )
        return bool(eliminator.simplified(found.get(1, [])))
    count = summed(ground, [piece], _COUNTING_STEPS)
    return None if count is None else bool(count)


def _by_discriminants(unions: Tabulator, piece: Piece) -> Pieces:
    """Say of each cubic that is to have no root, or three, that it has not one or two."""
    found, fibres = [piece], Fibres(unions.ground, unions.budget)
    for tally in piece.tallies:
        if (
            tally.kind == ROOTS
            and tally.degree() == 3
            and not (tally.inner or tally.counts & {1, 2})
        ):
            found = unions.without(found, fibres.where(tally.equation, tally.variable, {1, 2}))
    return found


def some_point(ground: Ground, pieces: Sequence[Piece]) -> Point | None:
    """Return the same point on every run, if there is one."""
    return next(points(ground, pieces), None)


def is_empty(ground: Ground, pieces: Sequence[Piece]) -> bool:
    """Return whether there is no point."""
    return some_point(ground, pieces) is None
