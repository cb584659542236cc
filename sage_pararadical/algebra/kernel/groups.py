"""Groups of things that share no variable, and the things that lie in no other."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

T = TypeVar("T")


def disjoint_groups(items: Iterable[T], used: Callable[[T], Iterable[Hashable]]) -> list[list[T]]:
    """Return the smallest groups such that no two use one variable. The order is kept."""
    listed = list(items)
    leader = list(range(len(listed)))

    def find(i: int) -> int:
        while leader[i] != i:
            leader[i] = leader[leader[i]]
            i = leader[i]
        return i

    first_user: dict[Hashable, int] = {}
    for i, item in enumerate(listed):
        for variable in used(item):
            leader[find(i)] = find(first_user.setdefault(variable, i))
    groups: dict[int, list[T]] = {}
    for i, item in enumerate(listed):
        groups.setdefault(find(i), []).append(item)
    return list(groups.values())


def maximal(items: Iterable[T], lies_in: Callable[[T, T], bool]) -> list[T]:
    """Keep the items that lie in no other; of equal ones, the first."""
    kept: list[T] = []
    for item in items:
        if not any(lies_in(item, other) for other in kept):
            kept = [*(other for other in kept if not lies_in(other, item)), item]
    return kept
