"""The list of strata still to do, and the cases found so far."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple, Optional

from ..cgs.strata import Outcome, Stratum
from .context import UNLIMITED, Context

# The place of an outcome in the tree of strata. It fixes the order, whoever finishes first.
Path = tuple[int, ...]


class Task(NamedTuple):
    """Work that is no stratum. The value of its ``function`` is its one outcome."""

    function: Callable[[], Any]


# A picklable test for the strata that are not to be run yet.
Hold = Optional[Callable[[Stratum], bool]]


class Worklist:
    """The state of one computation. At all times its loci partition the starting locus.

    The strata for which ``hold`` is true are ``held``, and the others are ``waiting``.
    """

    def __init__(
        self, strata: Sequence[Outcome | Task], context: Context = UNLIMITED, hold: Hold = None
    ) -> None:
        self.hold = hold
        self.waiting: dict[Path, Any] = {}
        self.held: dict[Path, Stratum] = {}
        self._finished: dict[Path, Outcome] = {}
        self.enter((), strata)
        style = "{n} cases done{postfix} [{elapsed}]"
        self._new_bar = partial(context.bar, len(self.waiting), bar_format=style)
        self._bar: Any = None

    def __enter__(self) -> Worklist:
        self._bar = self._new_bar().__enter__()
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def record(self, path: Path, leaves: Mapping[Path, Outcome]) -> None:
        """Replace the stratum at ``path`` by the leaves of the tree that has grown from it."""
        for below, item in leaves.items():
            self._place((*path, *below), item)
        del self.waiting[path]
        if self._bar is not None and not self._bar.disable:
            self._bar.total = self._bar.n + 1 + len(self.waiting)
            self._bar.set_postfix_str(f"{len(self.waiting)} waiting", refresh=False)
            self._bar.update()

    def enter(self, path: Path, outcomes: Sequence[Outcome | Task]) -> None:
        """Add the outcomes of the step at ``path``."""
        for i, item in enumerate(outcomes):
            self._place((*path, i), item)

    def release(self, hold: Hold = None) -> None:
        """Hold back by another test from now on."""
        self.hold = hold
        for path, stratum in sorted(self.held.items()):
            if not (hold and hold(stratum)):
                self.waiting[path] = stratum
                del self.held[path]

    def _place(self, path: Path, item: Outcome | Task) -> None:
        if isinstance(item, Stratum) and self.hold and self.hold(item):
            self.held[path] = item
        elif isinstance(item, (Stratum, Task)):
            self.waiting[path] = item
        else:
            self._finished[path] = item

    def leaves(self) -> dict[Path, Outcome]:
        """Return all that waits or is finished."""
        return dict(sorted({**self.waiting, **self.held, **self._finished}.items()))

    def partition(self) -> list[Outcome]:
        """Return the same after an interrupt, which may have cut :meth:`record` short."""
        return [
            item
            for path, item in self.leaves().items()
            if not any(path[:k] in self.waiting for k in range(len(path)))
        ]
