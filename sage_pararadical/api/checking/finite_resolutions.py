"""A printed resolution over a finite field against its statement, at single points."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from random import Random

from ...algebra.fields import tuples
from ...algebra.kernel.sage_names import Polynomial
from ...convert.points import outward_point
from ...convert.problems.questions import Question
from ...display.finite_resolutions import FiniteText
from ...resolving.finite import listing
from ...resolving.finite.ground import Ground, place
from ...resolving.formulas import Formula, existence, opened
from ...resolving.pieces import Piece
from ...resolving.resolved import Row
from ...sets.clauses import Conditions, Point
from ...sets.spaces import Space
from .finite_text import Reading
from .reading_back import Misprint, is_readable

# A space with at most so many points is checked at each.
_FEW_POINTS = 128
# So many values are tried for the variables of one quantifier.
_TRIED_VALUES = 300


class _Undecided(Exception):
    """The values of a quantifier are too many to try."""


def verdict(
    question: Question, ground: Ground, style: FiniteText, rows: Sequence[Row], samples: int
) -> tuple[bool, int, Point | None, str]:
    """Return whether all points were checked, how many were, and the first fault."""
    frame, space, checked = question.frame, question.whole.space, 0
    formula = opened(question.formula)
    pieces = [solution.piece() for row in rows for solution in row.solutions()]
    is_small = ground.q**ground.free <= _FEW_POINTS
    points = tuples(ground.field, ground.free) if is_small else _points(ground, pieces, samples)
    reading = Reading(ground, style, rows) if is_readable(style.frame) else None
    for point in dict.fromkeys(points):
        values, here = dict(enumerate(point)), outward_point(frame, (*point, ground.field.zero()))
        try:
            shown = (
                reading.holds(values) if reading else any(ground.holds(p, values) for p in pieces)
            )
        except (Misprint, SyntaxError) as error:
            return False, checked, here, f"the printed text has no meaning: {error}"
        with suppress(_Undecided):
            is_true = _holds(formula, space, (*point, *[0] * space.m)[: space.m])
            checked += 1
            if shown != is_true:
                faults = (
                    "the statement is true, but the answer lacks it",
                    "the answer holds it, but the statement is false",
                )
                return False, checked, here, faults[shown]
    if not checked:
        raise NotImplementedError("no point can be checked: each has too many values to try")
    return checked == ground.q**ground.free, checked, None, ""


def _points(ground: Ground, pieces: Sequence[Piece], samples: int) -> Iterator[Point]:
    """Yield points: anywhere, in each piece, where one of its conditions fails, and on the axes."""
    sets = [Piece(), *(Piece().where([u]) for u in ground.ring.gens()[: ground.free])]
    for piece in pieces[:_FEW_POINTS]:
        closed = Piece(Conditions(piece.conditions.equations))
        borders = (closed.where([h]) for tally in piece.tallies if (h := listing.border(tally)))
        sets += chain([piece, closed], (closed.where(c) for c in piece.conditions.clauses), borders)
    for piece in dict.fromkeys(sets):
        with suppress(NotImplementedError):
            yield from islice(listing.scattered(ground, piece), samples)


def _holds(formula: Formula, space: Space, point: Point) -> bool:
    """Return the truth at a point of all variables. Gröbner bases find the values of bound ones."""
    word, parts = formula.word, formula.parts
    if word == "holds":
        return tuple(map(space.field, point)) in formula.conditions
    if word != "exists":
        truths = (_holds(part, space, point) for part in parts)
        return not next(truths) if word == "not" else (all if word == "and" else any)(truths)
    bound, body = formula.variables, parts[0]
    if body.word == "or" and formula.exactly is None:
        return any(_holds(existence(bound, part), space, point) for part in body.parts)
    found, cap = 0, 1 if formula.exactly is None else formula.exactly + 1
    for tried, values in enumerate(_candidates(body, bound, space, point)):
        found += _holds(body, space, values)
        if found == cap:
            break
        if tried == _TRIED_VALUES:
            raise _Undecided
    return found == (formula.exactly or 1)


def _candidates(
    body: Formula, bound: Sequence[Polynomial], space: Space, point: Point
) -> Iterator[Point]:
    """Yield the points of the plain conditions that differ from ``point`` only in ``bound``."""
    places = set(map(place, bound))
    fixed = {
        u: space.field(c)
        for i, (u, c) in enumerate(zip(space.ring.gens(), point))
        if i not in places
    }
    plain = (body.parts[0] if body.word == "and" else body).conditions
    conditions = plain.map(lambda f: space.ring(f.subs(fixed))).where(
        u - c for u, c in fixed.items()
    )
    if locus := space.locus(conditions):
        yield from space.sample(locus, Random(0))
