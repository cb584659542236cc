"""A printed real resolution against its statement, at points of the parameters and on lines."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from random import Random
from typing import Any

from ...algebra.kernel.sage_names import QQ, Element
from ...convert.frames import ParameterFrame
from ...convert.problems.naming import Naming
from ...convert.problems.questions import read_question
from ...convert.problems.real_questions import RealQuestion
from ...convert.reader.reading import read_statement
from ...convert.real_numbers import ground_of, real_number
from ...convert.real_statements import real_statement
from ...display.real_resolutions import RealText
from ...display.style import OrEntry
from ...real.formulas import any_of
from ...resolving import statements
from ...resolving.reals.values import RealRow
from ...resolving.reals.witnesses import some_point
from ...resolving.statements import Not, Relation, Statement, all_of
from ...resolving.terms import Constant, Variable
from ...routes import Route, overruled
from ...running.context import UNLIMITED
from ..real_resolving import has_real_point, real_resolved
from .reading_back import Misprint, is_readable
from .real_text import SIGN, Reader, joined

# A sentence has no point to try. It is decided again, without these.
_SHORTCUTS = Route.TEST_POINTS, Route.SQUARES, Route.REAL_FIBRES


def verdict(question: RealQuestion, rows: Sequence[RealRow], samples: int) -> tuple[Any, ...]:
    """Return whether all parameters were checked, at how many places, and the first fault."""
    frame, first = question.frame, len(question.frame.names) - question.unknowns
    truth = real_statement(frame, question.formula, question.ground.m)
    try:
        shown = _shown(question, rows)
    except (Misprint, SyntaxError, ValueError) as error:
        return False, 0, None, f"the printed text cannot be read: {error}"
    faults = {
        "the answer holds it, but the statement is false": [shown, Not((truth,))],
        "the statement is true, but the answer lacks it": [truth, Not((shown,))],
    }
    checked = 0
    for checked, values in enumerate(dict.fromkeys(_places(frame, rows, first, samples)), 1):
        fixed = [
            Relation(Variable(u), "eq", Constant(c))
            for u, c in zip(frame.names, values)
            if c is not None
        ]
        for fault, parts in faults.items():
            own = read_question(all_of([*fixed, *parts]), Naming(), False, [frame], True)
            assert isinstance(own, RealQuestion)
            with overruled(forbid=() if frame.names else _SHORTCUTS):
                if has_real_point(own, UNLIMITED):
                    return False, checked, *_located(frame, own, fault)
    return not first, checked


def _located(frame: ParameterFrame, wrong: RealQuestion, fault: str) -> tuple[Any, str]:
    """Return a point at which the answer is wrong, if it is rational; and the fault."""
    names = wrong.frame.names
    rows = real_resolved(wrong._replace(unknowns=len(names)), UNLIMITED).rows
    found = dict(zip(names, map(real_number, some_point(ground_of(wrong.frame), rows, 0) or ())))
    point = tuple(found.get(name, QQ(0)) for name in frame.names)
    return (
        (point, fault) if all(c.parent() is QQ for c in point) else (None, f"at {point}, {fault}")
    )


def _places(
    frame: ParameterFrame, rows: Sequence[RealRow], first: int, samples: int
) -> Iterator[tuple[Element | None, ...]]:
    """Yield values for the parameters, in each case and anywhere; and then with one left free.

    Such a line meets the borders of the cases. An irrational coordinate is left free too.
    """
    ground, rng = ground_of(frame), Random(0)
    own = (some_point(ground, [RealRow(row.case)], ground.m) or () for row in rows)
    points = [[-f[0] / f[1] if len(f) == 2 else None for f, _ in p[:first]] for p in own if p]
    for _ in range(samples):
        points.append([QQ((rng.randint(-3, 6), rng.choice([1, 1, 2, 5]))) for _ in range(first)])
    yield from map(tuple, points)
    for k, point in enumerate(points[-samples:]):
        yield tuple(None if i == k % first else c for i, c in enumerate(point))


def _shown(question: RealQuestion, rows: Sequence[RealRow]) -> Statement:
    """Return what the text says. A formula is read as a user's, and is false where undefined."""
    frame, ground = question.frame, ground_of(question.frame)
    if not (rows and frame.names and is_readable(frame)):
        return real_statement(frame, any_of(row.formula() for row in rows))
    lines, condition, notes = RealText(frame, question.unknowns, None).written(ground, rows)
    reader = Reader(frame, ground, notes)

    def formula(text: str) -> Statement:
        return real_statement(frame, reader.formula(text))

    def compared(x: str, sign: str, end: str) -> Statement:
        if "root(" in end or "…" in end:
            return formula(f"{x} {sign} {end}")
        ends = dict.fromkeys(end.replace("±", side) for side in "+-")
        return statements.any_of(read_statement(f"{x} {sign} {e}", frame.names) for e in ends)

    def entry(text: str) -> Statement:
        if re.match("(for )?any ", text):
            return statements.TRUE
        if text.startswith("with "):
            return formula(text.removeprefix("with "))
        if text.endswith(" = 0"):
            return read_statement(text, frame.names)
        *lower, x, sign, end = SIGN.split(text)
        below = [compared(x, {"<": ">", "≤": "≥"}[lower[1]], lower[0])] if lower else []
        return all_of([*below, compared(x, sign, end)])

    found = [formula(joined(condition))] if condition else []
    for line in (line for line in lines if line.conditions is not None):
        boxes: list[list[Statement]] = [[]]
        for text in line.entries:
            boxes += [[]] * isinstance(text, OrEntry)
            boxes[-1].append(entry(text.removeprefix("or ")))
        cases = map(formula, line.conditions or ())
        found.append(all_of([*cases, statements.any_of(map(all_of, boxes))]))
    return statements.any_of(found)
