"""The list of strata still to do, and the cases found so far."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from ..cgs.strata import Outcome, Stratum
from .context import UNLIMITED, Context

# The place of an outcome in the tree of strata. It fixes the order, whoever finishes first.
Path = tuple[int, ...]


class Task(NamedTuple):
    """Work that is no stratum. The value of its ``function`` is its one outcome."""

    function: Callable[[], Any]


class Worklist:
    """The state of one computation. At all times its loci partition the starting locus."""

    def __init__(self, strata: Sequence[Outcome | Task], context: Context = UNLIMITED) -> None:
        self.waiting: dict[Path, Any] = {}
        self._finished: dict[Path, Outcome] = {}
        self.enter((), strata)
        style = "{n} cases done{postfix} [{elapsed}]"
        self._bar = context.bar(len(self.waiting), bar_format=style) if context.progress else None

    def __enter__(self) -> Worklist:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def record(self, path: Path, leaves: Mapping[Path, Outcome]) -> None:
        """Replace the stratum at ``path`` by the leaves of the tree that has grown from it."""
        del self.waiting[path]
        for below, item in leaves.items():
            self._place((*path, *below), item)
        if self._bar is not None:
            self._bar.total = self._bar.n + 1 + len(self.waiting)
            self._bar.set_postfix_str(f"{len(self.waiting)} waiting", refresh=False)
            self._bar.update()

    def enter(self, path: Path, outcomes: Sequence[Outcome | Task]) -> None:
        """Add the outcomes of the step at ``path``."""
        for i, item in enumerate(outcomes):
            self._place((*path, i), item)

    def _place(self, path: Path, item: Outcome | Task) -> None:
        if isinstance(item, (Stratum, Task)):
            self.waiting[path] = item
        else:
            self._finished[path] = item

    def leaves(self) -> dict[Path, Outcome]:
        """Return all that waits or is finished."""
        return dict(sorted({**self.waiting, **self._finished}.items()))
