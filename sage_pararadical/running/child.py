"""A child process to run calls in, so that they can be stopped at any moment.

Killing a process is the one way to stop Singular that cannot damage the caller's process. Sage's
own way is to jump out of the running C code, and once in a few hundred times that leaves the
allocator locked.
"""

from __future__ import annotations

import ctypes
import os
import pickle
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, Pipe
from typing import Any, TypeVar

T = TypeVar("T")

_SET_PARENT_DEATH_SIGNAL = 1
_INTERRUPTS = {signal.SIGINT, signal.SIGALRM}

# Seconds for which work may stay in the caller's process: less than a person takes to react.
_GRACE = 0.25


class OutOfTime(Exception):
    """The deadline passed before the call returned."""


class ChildDied(Exception):
    """The child process ended in the middle of a call."""


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold back Ctrl-C and alarms, so that no child is started or stopped by halves."""
    before = signal.pthread_sigmask(signal.SIG_BLOCK, ())
    try:
        signal.pthread_sigmask(signal.SIG_BLOCK, _INTERRUPTS)
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class Child:
    """A process that starts at the first :meth:`call` and lives until :meth:`stop`.

    It is a fork of this one, or with ``fresh`` a new interpreter.
    """

    def __init__(self, fresh: bool = False) -> None:
        self._fresh = fresh
        self._born = time.monotonic()
        self._pipe: Connection | None = None
        self._pid = 0
        self._process: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Child:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def call(self, function: Callable[..., T], *arguments: Any, deadline: float | None = None) -> T:
        """Return ``function(*arguments)``, from the child, by a ``time.monotonic()`` deadline."""
        try:
            if deadline is not None and deadline <= time.monotonic():
                raise OutOfTime
            pipe = self._pipe or self._start()
            seconds = None if deadline is None else max(deadline - time.monotonic(), 0)
            pipe.send_bytes(pickle.dumps((seconds, function, arguments)))
            if not pipe.poll(seconds):
                raise OutOfTime
            failed, value = pickle.loads(pipe.recv_bytes())
        except (EOFError, ConnectionError):
            self.stop()
            raise ChildDied("the worker process died") from None
        except BaseException:
            self.stop()
            raise
        if failed:
            raise value
        result: T = value
        return result

    def shelter(self, function: Callable[..., T], *arguments: Any) -> T:
        """Run a call here while no interrupt is to be expected, and otherwise in the child.

        A fork takes longer than most computations do, so the first moments go without, unless an
        alarm is about to ring.
        """
        alarm_in = signal.getitimer(signal.ITIMER_REAL)[0]
        if time.monotonic() - self._born < _GRACE and not 0 < alarm_in < 4 * _GRACE:
            return function(*arguments)
        return self.call(function, *arguments)

    def _start(self) -> Connection:
        with _uninterrupted():
            ours, theirs = Pipe()
            if self._fresh:
                code = (
                    f"import sys; sys.path[:] = {sys.path!r}; "
                    f"from {__name__} import Connection, serve; "
                    f"serve(Connection({theirs.fileno()}))"
                )
                self._process = subprocess.Popen(
                    [sys.executable, "-c", code], pass_fds=[theirs.fileno()]
                )
            elif pid := os.fork():
                self._pid = pid
            else:
                ours.close()
                serve(theirs)
            self._pipe = ours
            theirs.close()
        return ours

    def stop(self) -> None:
        """End the process, if there is one, and wait for it."""
        with _uninterrupted():
            if self._process:
                self._process.kill()
                self._process.wait()
            elif self._pid:
                with suppress(ProcessLookupError, ChildProcessError):
                    os.kill(self._pid, signal.SIGKILL)
                    os.waitpid(self._pid, 0)
            if self._pipe:
                self._pipe.close()
            self._pipe, self._pid, self._process = None, 0, None


def serve(pipe: Connection) -> None:
    """Answer calls until the parent goes away; never return.

    The parent handles Ctrl-C. Should it be killed, Linux kills the child too; elsewhere a timer
    ends a call soon after its deadline.
    """
    try:
        if sys.platform == "linux":
            ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, int(signal.SIGKILL))
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _INTERRUPTS)
        while True:
            seconds, function, arguments = pickle.loads(pipe.recv_bytes())
            signal.setitimer(signal.ITIMER_REAL, 0 if seconds is None else seconds + 5)
            try:
                answer = False, function(*arguments)
            except Exception as error:
                answer = True, error
            signal.setitimer(signal.ITIMER_REAL, 0)
            pipe.send_bytes(pickle.dumps(answer))
    finally:
        os._exit(0)
