"""Counts in waiting. Each knows its work, so one that is too long is refused before it starts."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Plan(Generic[T]):
    """``run()`` takes so many ``steps``, each a line or a point to visit.

    Where plans with different kinds of step are compared, they state their ``cost`` too.
    """

    steps: int
    run: Callable[[], T]
    cost: int = 0


def together(plans: Iterable[Plan[T]], combine: Callable[[Iterable[T]], T]) -> Plan[T]:
    """Return the plan that runs all of ``plans``, and combines their results."""
    parts = list(plans)
    steps, cost = sum(p.steps for p in parts), sum(p.cost for p in parts)
    return Plan(steps, lambda: combine(p.run() for p in parts), cost)
