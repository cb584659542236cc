"""From a question over the real numbers to the parts of its answer."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

from ..algebra.kernel.flat import resized
from ..convert.problems.real_questions import RealQuestion
from ..real.formulas import Some
from ..resolving.closed.resolver import calls
from ..resolving.reals.resolver import RealResolver
from ..resolving.reals.values import RealRow
from ..running.context import Context
from .errors import STOPS, stopped


class RealResolved(NamedTuple):
    """A ``question``, and its set as ``rows`` in the ring of its frame."""

    question: RealQuestion
    rows: list[RealRow]


def real_resolved(question: RealQuestion, context: Context) -> RealResolved:
    """Return the answer to a question."""
    frame, unknowns, ground, formula = question
    m = len(frame.names)
    try:
        with calls(context) as call:
            rows = RealResolver(ground, m, context, call).rows(formula, range(m - unknowns, m))
    except STOPS as stop:
        stopped(stop, context, (), ())
    return RealResolved(question, [row.map(partial(resized, target=frame.flat)) for row in rows])


def has_real_point(question: RealQuestion, context: Context) -> bool:
    """Return whether the formula holds anywhere, and solve for nothing."""
    sentence = Some((question.formula,), tuple(range(len(question.frame.names))))
    with calls(context) as call:
        return bool(RealResolver(question.ground, 0, context, call).rows(sentence, ()))
