"""A way to count solutions: its input, its progress and its cost."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..kernel.sage_names import Polynomial
from ..rings.parametric_ring import ParametricRing
from ..sets.regions import Region
from .tables import Sweep

# Some steps that are done, and what they add to the distribution.
Progress = tuple[int, Counter[int]]

# A region with its basis, and the twist of that. A twisted fibre has as many rational solutions.
Segment = tuple[Region, Sequence[Polynomial], int]

# What things cost, in evaluations of one term at one point: a row of a table, counting the roots of
# a polynomial or finding a point of a locus, solving a system, and planning a count.
ROW = 10
ROOTS = 600
SYSTEM = 10**4
PLANNING = 10**5


class Way(NamedTuple):
    """A count in waiting. ``run()`` yields its progress."""

    steps: int
    cost: int
    run: Callable[[], Iterator[Progress]]


class Family(NamedTuple):
    """The zeros of ``generators`` at which none of ``nonzero`` vanishes, and their ``segments``.

    Those partition the disjoint regions of ``domain``. A ``radical`` basis has no multiple zero.
    """

    ring: ParametricRing
    generators: Sequence[Polynomial]
    nonzero: Sequence[Polynomial]
    domain: Sequence[Region]
    segments: Sequence[Segment]
    radical: bool

    @property
    def q(self) -> int:
        """The order of the field."""
        return int(self.ring.field.order())


def sweeping(sweep: Sweep) -> int:
    """Return the cost of a sweep."""
    return sweep.steps * (ROW + sweep.terms)
