"""Emptying a work list: one stratum after another, or side by side on an executor."""

from __future__ import annotations

import os
import pickle
import threading
import time
import uuid
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple, TypeVar, cast

from ..algebra import kernel
from ..cgs.strata import Outcome, Stratum, wanted
from .child import Abandoned, Child, OutOfTime
from .context import Context
from .leases import is_wanted, lease
from .messages import packed
from .worklist import Hold, Path, Task, Worklist

T = TypeVar("T")

# With the process id, this tells one process from all others, forks and other machines included.
_IMPORT = uuid.uuid4()
_per_thread = threading.local()

# With more strata than this waiting, a call goes on for so many seconds.
_MANY_STRATA = 8
_BATCH_SECONDS = 0.1


class SharedProcessError(ValueError):
    """An executor runs its tasks in threads of the caller's process."""

    def __str__(self) -> str:
        return (
            "the executor runs tasks in threads of this process, and Singular is not thread-safe; "
            "use separate processes, such as a concurrent.futures.ProcessPoolExecutor"
        )


def check_executor(executor: Any) -> None:
    """Refuse what is not an executor, or is plainly a thread pool."""
    if isinstance(executor, ThreadPoolExecutor):
        raise SharedProcessError
    if not isinstance(executor, Executor):
        raise TypeError(
            f"executor must be a concurrent.futures.Executor, not {type(executor).__name__}; "
            "for a dask client, pass client.get_executor()"
        )


def run(worklist: Worklist, call: Callable[..., Any], context: Context) -> None:
    """Empty a work list: on the executor if there is one, and else through ``call``."""
    if context.executor is None:
        run_serially(worklist, call)
    else:
        run_on(worklist, context.executor, context.deadline)


def results_of(
    functions: Sequence[Callable[[], T]], call: Callable[..., Any], context: Context
) -> list[T]:
    """Return the values of picklable functions, which run as strata would."""
    with Worklist(list(map(Task, functions)), context) as worklist:
        run(worklist, call, context)
    return cast("list[T]", list(worklist.leaves().values()))


def take_step(stratum: Stratum | Task) -> list[Outcome]:
    """Run the step of one stratum."""
    with kernel.guarded():
        if isinstance(stratum, Task):
            return [stratum.function()]
        return wanted(stratum.step(stratum), stratum)


def take_steps(stratum: Stratum, seconds: float, hold: Hold = None) -> dict[Path, Outcome]:
    """Run a stratum, and those below it until ``seconds`` have passed. Return the leaves."""
    end, tree = time.monotonic() + seconds, Worklist(take_step(stratum), hold=hold)
    while tree.waiting and time.monotonic() < end:
        path, stratum = tree.waiting.popitem()
        tree.enter(path, take_step(stratum))
    return tree.leaves()


def run_serially(worklist: Worklist, call: Callable[..., dict[Path, Outcome]]) -> None:
    """Run all strata through ``call``, the oldest and most generic first.

    Where many wait, a step is quicker than the way to a child and back, so a call takes several.
    """
    while worklist.waiting:
        path, stratum = next(iter(worklist.waiting.items()))
        seconds = _BATCH_SECONDS if len(worklist.waiting) > _MANY_STRATA else 0
        worklist.record(path, call(take_steps, stratum, seconds, worklist.hold))


def run_on(worklist: Worklist, executor: Executor, deadline: float | None) -> None:
    """Submit each stratum as soon as it is known. However this ends, the workers are freed.

    A task that comes back undone was run where the lease cannot be seen, and goes again without.
    """
    running: dict[Future[bytes | None], Path] = {}
    with lease() as name:
        visible: str | None = name
        try:
            while worklist.waiting:
                seconds = None if deadline is None else deadline - time.monotonic()
                if seconds is not None and seconds <= 0:
                    raise OutOfTime
                for path in sorted(worklist.waiting.keys() - running.values()):
                    payload = packed(worklist.waiting[path])
                    # Dask takes calls with equal arguments for one task, even if it was cancelled.
                    ticket = _Ticket(_identity(), visible, seconds, uuid.uuid4())
                    running[executor.submit(_task, payload, ticket)] = path
                done, _ = wait(running, seconds, FIRST_COMPLETED)
                # Record the tasks that came back before a lost one ends the run.
                for future in sorted(
                    done, key=lambda f: f.cancelled() or f.exception() is not None
                ):
                    result, path = future.result(), running.pop(future)
                    if result is None:
                        visible = None
                    elif isinstance(outcomes := pickle.loads(result), Exception):
                        raise outcomes
                    else:
                        worklist.record(path, {(i,): item for i, item in enumerate(outcomes)})
        finally:
            for future in running:
                future.cancel()


class _Ticket(NamedTuple):
    """Who asks for a task, and for how long."""

    caller: tuple[uuid.UUID, int]
    lease: str | None
    seconds: float | None
    number: uuid.UUID


def _identity() -> tuple[uuid.UUID, int]:
    return _IMPORT, os.getpid()


def _task(payload: bytes, ticket: _Ticket) -> bytes | None:
    """Run one stratum in a worker. It comes as bytes, so that nothing touches Sage too early.

    Each thread of a worker keeps a child for this, which it can kill if the task is abandoned.
    Sage's libraries work in the main thread only, so for other threads, such as dask's, the child
    is a new interpreter.
    """
    deadline = None if ticket.seconds is None else time.monotonic() + ticket.seconds
    in_main = threading.current_thread() is threading.main_thread()
    if ticket.caller == _identity():
        if not in_main:
            raise SharedProcessError
        with Child() as child, child:
            return child.call(_pickled_step, payload, deadline=deadline)
    if not hasattr(_per_thread, "child"):
        _per_thread.child = Child(fresh=not in_main)
    kept: Child = _per_thread.child
    awaited = partial(is_wanted, ticket.lease)
    with suppress(Abandoned):
        return kept.call(_pickled_step, payload, deadline=deadline, wanted=awaited)
    return None


def _pickled_step(payload: bytes) -> bytes:
    """Return the outcomes, or the exception, which may hold polynomials too."""
    try:
        return packed(take_step(pickle.loads(payload)))
    except Exception as error:
        return packed(error)
