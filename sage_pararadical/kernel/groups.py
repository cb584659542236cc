"""Sorting things into groups that share no variable."""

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
