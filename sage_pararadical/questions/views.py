"""The part of the parameter space that a picture shows."""

from __future__ import annotations

from typing import Any, NamedTuple

from ..kernel.sage_names import Element

Range = tuple[Any, Any]


class View(NamedTuple):
    """The positions of the parameters on the ``axes``, and the values of the others in each slice.

    Over a finite field, the ``ranges`` hold the numbers of elements. ``options`` are Sage's.
    """

    axes: list[int]
    ranges: list[Range]
    slices: list[dict[int, Element]]
    options: dict[str, Any]
