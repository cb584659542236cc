"""How a worker learns that nobody waits for its task any more.

An ``Executor`` cannot cancel a task that has started. So the caller holds a lock on an empty file
for as long as it waits, and the workers watch that. The lock ends with the caller, however that
ends. A dask worker on another machine cannot see the file, but is told when its task is cancelled.
"""

from __future__ import annotations

import fcntl
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def lease() -> Iterator[str]:
    """Hold a lease for the block, and give its name."""
    descriptor, name = tempfile.mkstemp(prefix="sage_pararadical-")
    try:
        fcntl.lockf(descriptor, fcntl.LOCK_EX)
        yield name
    finally:
        os.close(descriptor)
        os.unlink(name)


def is_wanted(name: str | None) -> bool:
    """Return whether the caller still waits; ``name`` is its lease, if workers can see that."""
    return not _cancelled_in_dask() and (name is None or _is_held(name))


def _is_held(name: str) -> bool:
    try:
        with open(name, "rb") as file:
            fcntl.lockf(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
    except BlockingIOError:
        return True
    except OSError:
        pass
    return False


def _cancelled_in_dask() -> bool:
    dask = sys.modules.get("distributed.worker")
    key = dask and getattr(dask.thread_state, "key", None)
    task = dask and key and dask.get_worker().state.tasks.get(key)
    return bool(task and task.state == "cancelled")
