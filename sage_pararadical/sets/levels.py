r"""The fewest locally closed pieces of a set and of its complement.

Take the closure ``Z_1`` of the set, the closure ``Z_2`` of what it lacks there, the closure ``Z_3``
of what it has in ``Z_2``, and so on. The set is the union of ``Z_1 \ Z_2``, ``Z_3 \ Z_4``, ..., and
is locally closed exactly when ``Z_3`` is empty. The other differences make up its complement.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from ..algebra import kernel
from ..algebra.kernel.flat import size
from .locus import Locus, largest_closures
from .spaces import Space
from .unions import outside_of

# A closure is not worth having if its equations have more terms than this.
_CLOSURE_TERMS = 500  # the job of LEVELS


def closed_union(closures: Sequence[Locus]) -> Locus:
    """Return the union of one or more closed loci."""
    if len(closures) == 1:
        return closures[0]
    ideal = reduce(kernel.intersection, (list(part.equations) for part in closures))
    union = Locus(closures[0].ring).restrict(ideal)
    assert union is not None
    return union


def levels(
    space: Space, inside: Sequence[Locus], outside: Sequence[Locus]
) -> tuple[list[Locus], list[Locus]] | None:
    """Return the same two sides of a partition in few pieces; ``None`` if those would be long.

    Each closure has a lower dimension than the last, unless the sides overlap outside ``F_q^m``.
    """
    found: tuple[list[Locus], list[Locus]] = [], []
    closure = Locus(space.ring)
    for level in range(space.m + 3):
        parts = largest_closures(inside)
        piece = outside_of(closure, [part.equations for part in parts])
        if piece and space.meets(piece):
            found[1 - level % 2].append(piece)
        if not parts:
            return found
        closure = closed_union(parts)
        if size(closure.equations) > _CLOSURE_TERMS:
            break
        within = (space.subset(locus, closure.equations) for locus in outside)
        inside, outside = list(filter(None, within)), inside
    return None
