"""What there is to draw in a slice, as plain numbers."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

Dot = tuple[float, ...]


class Layer(NamedTuple):
    """The set with this ``number``, which fills the slice if its ``codimension`` is 0.

    Its ``dots`` are its isolated points, or else ``sampled`` ones. If it has ``areas``, it fills
    only those.
    """

    number: int
    codimension: int
    lines: Sequence[Sequence[Dot]] = ()
    dots: Sequence[Dot] = ()
    sampled: bool = False
    areas: Sequence[Sequence[Dot]] = ()


class Sketch(NamedTuple):
    """A slice: rows of ``squares``, each 1 more than the number of its set, or else ``layers``."""

    squares: list[list[int]]
    layers: list[Layer]

    def numbers(self) -> set[int]:
        """Return the numbers of the sets that show."""
        return {k - 1 for row in self.squares for k in row if k} | {a.number for a in self.layers}
