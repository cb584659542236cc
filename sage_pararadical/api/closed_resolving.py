"""From a question over an algebraically closed field to the parts of its answer."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from ..algebra.kernel.flat import resized
from ..convert.problems.questions import Question
from ..resolving.alternatives import Alternative
from ..resolving.closed.resolver import Resolver, calls
from ..resolving.resolved import Row, Solution, rows_of
from ..running.context import Context
from ..sets.clauses import Conditions
from .errors import STOPS, stopped


class Resolved(NamedTuple):
    """A ``question``, and its set twice: as unsolved ``pieces``, and as ``alternatives``.

    Both lie in the ring of its frame.
    """

    question: Question
    pieces: list[Conditions]
    alternatives: list[Alternative]

    def rows(self) -> list[Row]:
        """Return the alternatives as they are printed."""
        frame, unknowns = self.question[:2]
        gens = frame.flat.gens()[len(frame.names) - unknowns : len(frame.names)]
        return rows_of(list(map(Solution, self.alternatives)), gens)


def closed_resolved(question: Question, context: Context) -> Resolved:
    """Return the answer to a question."""
    unknowns = question.unknown_generators()
    try:
        with calls(context) as call:
            own = Resolver(question.whole.flat, unknowns, context, call)
            pieces = own.pieces(question.formula)
            found = own.alternatives(pieces)
    except STOPS as stop:
        stopped(stop, context, (), ())
    if not unknowns:
        pieces = [part.conditions for part in found]
    narrowed = partial(resized, target=question.frame.flat)
    alternatives = [Solution(part).map(narrowed).alternative for part in found]
    return Resolved(question, [piece.map(narrowed) for piece in pieces], alternatives)
