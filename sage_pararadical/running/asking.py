"""Running a question so that an interrupt is harmless.

A question has no steps to hand over. So it starts in this process, and once it proves long or meets
a heavy call it starts again in a fork, which an interrupt simply kills.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Generator, Iterator
from functools import partial
from itertools import islice
from typing import Any, TypeVar

from ..algebra import kernel
from ..algebra.kernel import deadlines
from .child import GRACE_SECONDS, Child, briefly, forked, inherited

T = TypeVar("T")

# Seconds of work for one batch of a stream.
_BATCH_SECONDS = 0.1


def asked(function: Callable[..., T], *arguments: Any) -> T:
    """Return ``function(*arguments)``, which must be picklable and must not ask in its turn."""
    with kernel.guarded():
        try:
            return briefly(partial(function, *arguments), GRACE_SECONDS)
        except deadlines.NeedsChild:
            pass
        return forked(partial(function, *arguments))


def streamed(start: Callable[[], Iterator[T]]) -> Generator[T, None, None]:
    """Yield the items of ``start()``, which must give the same ones each time."""
    given, spent, items = 0, 0.0, None
    try:
        while True:
            began = time.monotonic()
            with kernel.guarded():
                items = items or briefly(start, GRACE_SECONDS)
                batch = briefly(partial(_batch, items, given + 1), GRACE_SECONDS - spent)
            spent += time.monotonic() - began
            if not batch:
                return
            given += len(batch)
            yield from batch
    except deadlines.NeedsChild:
        pass
    rest = _after(start, given)

    def more() -> list[T]:
        with kernel.guarded():
            return _batch(rest, 2**14)

    with Child() as child, child, inherited(more) as call:
        while batch := child.call(call):
            yield from batch


def _after(start: Callable[[], Iterator[T]], given: int) -> Iterator[T]:
    yield from islice(start(), given, None)


def _batch(items: Iterator[T], most: int) -> list[T]:
    batch, end = [], time.monotonic() + _BATCH_SECONDS
    for item in islice(items, most):
        batch.append(item)
        deadlines.checkpoint()
        if time.monotonic() > end:
            break
    return batch
