"""The part of the parameter space that a picture shows."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ..kernel.sage_names import Element

Range = tuple[Any, Any]

# The room beyond the landmarks, as a part of their span; and around a single one.
_MARGIN, _PLAIN_MARGIN = 0.3, 3.0


class View(NamedTuple):
    """The positions of the parameters on the ``axes``, and the values of the others in each slice.

    Over a finite field, the ``ranges`` hold the numbers of elements. ``options`` are Sage's.
    """

    axes: list[int]
    ranges: list[Range]
    slices: list[dict[int, Element]]
    options: dict[str, Any]

    def fitted(self, landmarks: Callable[[], Sequence[Sequence[float]]]) -> View:
        """Choose the ends that are ``None``, so that the ``landmarks`` of each axis show."""
        if all(None not in span for span in self.ranges):
            return self
        return self._replace(ranges=list(map(_fitted, self.ranges, landmarks())))


def _fitted(span: Range, marks: Sequence[float]) -> Range:
    low, high = span
    marks = [*marks, *(end for end in span if end is not None)] or [0.0]
    margin = (max(marks) - min(marks)) * _MARGIN or _PLAIN_MARGIN
    return min(marks) - margin if low is None else low, max(
        marks
    ) + margin if high is None else high
