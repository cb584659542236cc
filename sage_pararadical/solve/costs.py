"""The plans that count solutions: their progress, and what their steps cost."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from ..sets.counting.plans import Plan
from .tables import Sweep

# Some steps that are done, and what they add to the distribution.
Progress = tuple[int, Counter[int]]

Count = Plan[Iterator[Progress]]

# What things cost, in evaluations of one term at one point: a row of a table, counting the roots of
# a polynomial or finding a point of a locus, solving a system, and planning a count.
ROW = 10
ROOTS = 600
SYSTEM = 10**4
PLANNING = 10**5


def sweeping(sweep: Sweep) -> int:
    """Return the cost of a sweep."""
    return sweep.steps * (ROW + sweep.terms)
