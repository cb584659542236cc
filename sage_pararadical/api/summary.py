"""The table of a system by the dimension and degree of its fibres."""

from __future__ import annotations

from typing import Any

from .. import saved
from ..convert.frames import FamilyFrame
from ..display.style import SummaryRow
from ..display.text import Text
from ..display.typeset import Latex, Typeset
from ..running.answers import Answer
from ..running.asking import asked
from ..sets import elements
from ..solve import shapes


class Summary(Typeset, str):
    """The text of ``system.summary()``. A prompt shows it as a table, and a notebook in LaTeX."""

    _typeset: str

    def __repr__(self) -> str:
        return str.__str__(self)

    __str__ = __repr__
    __hash__ = str.__hash__

    def _latex_(self) -> str:
        return self._typeset

    def __reduce__(self) -> tuple[Any, ...]:
        return saved.reduction("Summary", None, {"text": str(self), "latex": self._typeset})


def summary(frame: FamilyFrame, answer: Answer) -> Summary:
    """Return the summary of a system."""
    return _opened(None, asked(_written, frame, answer))


def _written(frame: FamilyFrame, answer: Answer) -> dict[str, str]:
    parts = [part for case in answer.cases for part in shapes.shapes(answer.ring, case)]
    sets = {
        shape: shapes.chosen(answer, ((region, other == shape) for region, other in parts))
        for shape in dict.fromkeys(shape for _, shape in parts)
    }
    counts = elements.quick_counts(list(sets.values()), None if answer.remainder else answer.domain)
    rows = [SummaryRow(*shape, n, subset) for (shape, subset), n in zip(sets.items(), counts)]
    shown = answer.domain.conditions(), rows, bool(answer.remainder)
    return {"text": Text(frame).summary(*shown), "latex": Latex(frame).summary(*shown)}


@saved.opens("Summary")
def _opened(frame: None, data: dict[str, str]) -> Summary:
    result: Summary = str.__new__(Summary, data["text"])
    result._typeset = data["latex"]  # noqa: SLF001
    return result
