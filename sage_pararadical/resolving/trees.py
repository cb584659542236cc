"""Walks through a tree. None recurses, so no depth of input can crash them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from operator import attrgetter
from typing import Any, TypeVar

T = TypeVar("T")


def nodes(
    roots: Iterable[Any], parts: Callable[[Any], Iterable[Any]] = attrgetter("parts")
) -> Iterator[Any]:
    """Yield the ``roots`` and all below them, from left to right. A shared node comes once."""
    seen: dict[int, Any] = {}
    waiting = list(roots)[::-1]
    while waiting:
        if id(node := waiting.pop()) not in seen:
            seen[id(node)] = node
            yield node
            waiting += list(parts(node))[::-1]


class _Visit:
    """A node whose parts are under way, with the ``values`` and the ``size`` of those done."""

    __slots__ = "node", "rest", "values", "size"

    def __init__(self, node: Any, parts: Iterable[Any]) -> None:
        self.node, self.rest, self.size = node, iter(parts), 1
        self.values: list[Any] = []


def folded(
    root: Any,
    combine: Callable[[Any, list[T]], T],
    parts: Callable[[Any], Iterable[Any]] = attrgetter("parts"),
    check: Callable[[int, int], None] | None = None,
) -> T:
    """Return ``combine(root, values)``, where the values are found likewise from its ``parts``.

    A shared node is combined once. ``check`` hears of the depth and the size of the tree as they
    grow, and there a shared node counts each time.
    """
    done: dict[int, tuple[T, _Visit]] = {}
    path = [_Visit(root, parts(root))]
    while path:
        visit = path[-1]
        if check:
            check(len(path), visit.size)
        if (node := next(visit.rest, visit)) is visit:
            node = path.pop().node
            done[id(node)] = combine(node, visit.values), visit
        elif id(node) not in done:
            path.append(_Visit(node, parts(node)))
            continue
        if path:
            value, finished = done[id(node)]
            path[-1].values.append(value)
            path[-1].size += finished.size
    return done[id(root)][0]
