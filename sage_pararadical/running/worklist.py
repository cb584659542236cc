"""The list of strata still to do, and the cases found so far."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..algorithms.strata import Case, Outcome, Stratum

# The place of an outcome in the tree of strata. It fixes the order, whoever finishes first.
Path = tuple[int, ...]


class Worklist:
    """The state of one computation. At all times its loci partition the starting locus."""

    def __init__(self, strata: Sequence[Stratum], progress: bool = False) -> None:
        self.waiting: dict[Path, Stratum] = {(i,): stratum for i, stratum in enumerate(strata)}
        self._finished: dict[Path, Case] = {}
        self._bar = _progress_bar(len(strata)) if progress else None

    def __enter__(self) -> Worklist:
        return self

    def __exit__(self, *_: object) -> None:
        if self._bar is not None:
            self._bar.close()

    def record(self, path: Path, outcomes: Sequence[Outcome]) -> None:
        """Replace the stratum at ``path`` by the outcomes of its step."""
        del self.waiting[path]
        for i, item in enumerate(outcomes):
            if isinstance(item, Case):
                self._finished[(*path, i)] = item
            else:
                self.waiting[(*path, i)] = item
        if self._bar is not None:
            self._bar.total = self._bar.n + 1 + len(self.waiting)
            self._bar.set_postfix_str(f"{len(self.waiting)} waiting", refresh=False)
            self._bar.update()

    def cases(self) -> list[Case]:
        """Return the finished cases, in the order of the tree."""
        return [self._finished[path] for path in sorted(self._finished)]


def _progress_bar(total: int) -> Any:
    try:
        from tqdm.auto import tqdm
    except ImportError as error:
        raise ImportError("progress=True needs tqdm; install it with: pip install tqdm") from error
    return tqdm(total=total, bar_format="{n} strata done{postfix} [{elapsed}]")
