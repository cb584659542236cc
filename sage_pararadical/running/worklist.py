"""The list of strata still to do, and the cases found so far."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..algorithms.strata import Case, Cell, Omitted, Outcome, Stratum

# The place of an outcome in the tree of strata. It fixes the order, whoever finishes first.
Path = tuple[int, ...]


class Results(NamedTuple):
    """What is not waiting any more, each kind in the order of the tree."""

    cases: list[Case]
    cells: list[Cell]
    omitted: list[Omitted]


class Worklist:
    """The state of one computation. At all times its loci partition the starting locus."""

    def __init__(self, strata: Sequence[Outcome], progress: bool = False) -> None:
        self.waiting: dict[Path, Stratum] = {}
        self._finished: dict[Path, Case | Cell | Omitted] = {}
        self._enter((), strata)
        self._bar = _progress_bar(len(self.waiting)) if progress else None

    def __enter__(self) -> Worklist:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def record(self, path: Path, outcomes: Sequence[Outcome]) -> None:
        """Replace the stratum at ``path`` by the outcomes of its step."""
        del self.waiting[path]
        self._enter(path, outcomes)
        if self._bar is not None:
            self._bar.total = self._bar.n + 1 + len(self.waiting)
            self._bar.set_postfix_str(f"{len(self.waiting)} waiting", refresh=False)
            self._bar.update()

    def _enter(self, path: Path, outcomes: Sequence[Outcome]) -> None:
        for i, item in enumerate(outcomes):
            if isinstance(item, Stratum):
                self.waiting[(*path, i)] = item
            else:
                self._finished[(*path, i)] = item

    def results(self) -> Results:
        """Return all that is finished."""
        found = [self._finished[path] for path in sorted(self._finished)]
        return Results(
            [item for item in found if isinstance(item, Case)],
            [item for item in found if isinstance(item, Cell)],
            [item for item in found if isinstance(item, Omitted)],
        )


def _progress_bar(total: int) -> Any:
    try:
        from tqdm.auto import tqdm
    except ImportError as error:
        raise ImportError("progress=True needs tqdm; install it with: pip install tqdm") from error
    return tqdm(total=total, bar_format="{n} strata done{postfix} [{elapsed}]")
