"""A list whose entries are found at its first use."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

_USES = (
    "__add__ __delitem__ __getitem__ __iadd__ __imul__ __iter__ __len__ __mul__ __reversed__ "
    "__rmul__ __setitem__ append clear copy count extend index insert pop remove reverse sort"
)


class LazyList(list[Any]):
    """Every method of ``list`` first fills this one, and any other that it is given."""

    _filled = False

    def _entries(self) -> Iterable[Any]:
        raise NotImplementedError

    def _fill(self) -> None:
        if not self._filled:
            list.__setitem__(self, slice(None), self._entries())
            self._filled = True

    def __radd__(self, other: Any) -> Any:
        """Leave the sum to the list on the left, so that its ``+=`` still works in place."""
        self._fill()
        return NotImplemented


def _filling(method: Callable[..., Any]) -> Callable[..., Any]:
    def use(*arguments: Any, **keywords: Any) -> Any:
        for argument in arguments:
            if isinstance(argument, LazyList):
                argument._fill()  # noqa: SLF001
        return method(*arguments, **keywords)

    use.__name__, use.__doc__, use.__module__ = method.__name__, method.__doc__, list.__module__
    return use


for _name in _USES.split():
    setattr(LazyList, _name, _filling(getattr(list, _name)))
