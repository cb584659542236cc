"""The part of the parameter space that a picture shows."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import inf
from typing import Any, NamedTuple

from ...algebra.kernel.sage_names import Element

Range = tuple[Any, Any]

# The room beyond the landmarks, as a part of their span; and around a single one.
_MARGIN, _PLAIN_MARGIN = 0.3, 3.0
# Floats cannot draw a window that is a smaller part than this of its distance from the origin. The
# room is then this part of that distance.
_FINEST, _FAR_MARGIN = 1e-10, 1e-3


class View(NamedTuple):
    """The positions of the parameters on the ``axes``, and the values of the others in each slice.

    Over a finite field, the ``ranges`` hold the numbers of elements. ``options`` are Sage's, and
    ``colors`` is the caller's keyword.
    """

    axes: list[int]
    ranges: list[Range]
    slices: list[dict[int, Element]]
    options: dict[str, Any]
    colors: Any

    def fitted(self, landmarks: Callable[[], Sequence[Sequence[float]]]) -> View:
        """Choose the ends that are ``None``, so that the ``landmarks`` of each axis show."""
        is_open = any(None in span for span in self.ranges)
        ranges = list(map(_fitted, self.ranges, landmarks())) if is_open else self.ranges
        for low, high in ranges:
            if isinstance(low, float) and not max(-low, high) * _FINEST / 100 < high - low < inf:
                raise ValueError(
                    f"floats cannot draw the range from {low} to {high}; give another window, or "
                    "shift or scale that parameter"
                )
        return self._replace(ranges=ranges)


def _fitted(span: Range, marks: Sequence[float]) -> Range:
    low, high = span
    marks = [*marks, *(end for end in span if end is not None)] or [0.0]
    least, most, far = min(marks), max(marks), max(map(abs, marks))
    margin = (most - least) * _MARGIN or _PLAIN_MARGIN
    if margin < far * _FINEST:
        margin = far * _FAR_MARGIN
    return least - margin if low is None else low, most + margin if high is None else high
