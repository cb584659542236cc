"""How a computation is to run: by when, with or without a bar, and on which processes."""

from __future__ import annotations

import time
import warnings
from collections.abc import Callable
from concurrent.futures import Executor
from contextlib import nullcontext, suppress
from functools import partial
from importlib.util import find_spec
from typing import Any, NamedTuple, TypeVar

from ..algebra.kernel.installing import install_command
from .child import Child, forked

T = TypeVar("T")

# Reading may always take so long, so that even the shortest limit gives a system and its remainder.
_READING_SECONDS = 1.0


class Context(NamedTuple):
    """The ``deadline`` is a ``time.monotonic()``, and lies ``timeout`` seconds after the call.

    With ``progress=None`` there is a bar only if someone can see it, and ``tqdm`` is there.
    """

    timeout: float | None = None
    deadline: float | None = None
    progress: bool | None = False
    executor: Executor | None = None

    @classmethod
    def starting_now(
        cls, timeout: float | None, progress: bool = False, executor: Executor | None = None
    ) -> Context:
        """Return the context of a call that has just been made."""
        deadline = None if timeout is None else time.monotonic() + min(timeout, 10**6)
        return cls(timeout, deadline, progress, executor)

    def caller(self, child: Child) -> Callable[..., Any]:
        """Return the way to make a call: in ``child`` if it has a deadline or proves long."""
        return (
            child.shelter if self.deadline is None else partial(child.call, deadline=self.deadline)
        )

    def forked(self, function: Callable[[], T]) -> T:
        """Return ``function()`` from a fork of its own."""
        return forked(function, self.deadline)

    def rehearsed(self, read: Callable[[], T]) -> T:
        """Return ``read()`` from this process, where its rings are needed and nothing can stop it.

        So under a deadline it is first run in a fork, to see that there is time to run it again.
        """
        if self.deadline is not None:
            start = time.monotonic()
            allowed = max((self.deadline - start) / 2, _READING_SECONDS)
            forked(partial(_quietly, read), start + allowed)
        return read()

    def bar(self, total: int, **options: Any) -> Any:
        """Return a ``tqdm`` bar to enter; without ``progress``, one that enters as ``None``."""
        if self.progress is None and find_spec("tqdm"):
            options = {**options, "disable": None, "leave": False}
        elif not self.progress:
            return nullcontext()
        try:
            from tqdm.auto import tqdm
        except ImportError as error:
            advice = f"install it with: {install_command('tqdm')}"
            raise ImportError(f"progress=True needs tqdm; {advice}") from error
        return tqdm(total=total, **options)


UNLIMITED = Context()


def _quietly(read: Callable[[], object]) -> None:
    """Leave the warnings and the refusals to the run that counts."""
    with warnings.catch_warnings(), suppress(Exception):
        warnings.simplefilter("ignore")
        read()
