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
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from multiprocessing.connection import wait
from socket import socket, socketpair
from typing import Any, TypeVar

from ..algebra.kernel import deadlines
from ..algebra.kernel.sage_names import setsignal
from ..routes import Route
from .messages import packed

T = TypeVar("T")

_SET_PARENT_DEATH_SIGNAL = 1

# Seconds for which work may stay in the caller's process: less than a person takes to react.
GRACE_SECONDS = 0.25
# A computation sets up its strata in one call, and takes its first step in the next.
_FIRST_CALLS = 2

# Seconds between two looks at whether a call is still wanted.
_GLANCE_SECONDS = 0.1


class OutOfTime(Exception):
    """The deadline passed before the call returned."""


class Abandoned(Exception):
    """Nobody waits for the call any more."""


class ChildDied(Exception):
    """The child process ended in the middle of a call."""


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold back Ctrl-C and alarms, so that no child is started or stopped by halves.

    Blocking the signals would not do: any other thread, and Jupyter has several, would take them.
    So their Python handlers, which run in the main thread only, are put off. Sage's alarm goes
    through that of Ctrl-C. The handlers of the operating system stay as they are.
    """
    in_main = threading.current_thread() is threading.main_thread()
    numbers = (signal.SIGINT, signal.SIGALRM) if in_main else ()
    handlers = {int(n): h for n in numbers if callable(h := signal.getsignal(n))}
    held: list[int] = []
    try:
        for number in handlers:
            setsignal(number, lambda n, _: held.append(n))
        yield
    finally:
        for number, handler in handlers.items():
            setsignal(number, handler)
        for number in held:
            handlers[number](number, None)


def briefly(function: Callable[[], T], seconds: float, wary: bool = True) -> T:
    """Run here, or raise ``NeedsChild`` if that takes longer, or an alarm may ring meanwhile.

    If ``wary``, a heavy basis is not begun. An interrupt can cut one clean-up short, but not both.
    """
    is_safe = seconds > 0 and not 0 < signal.getitimer(signal.ITIMER_REAL)[0] < 1
    if not (is_safe and Route.IN_PROCESS.chosen()):
        raise deadlines.NeedsChild
    try:
        try:
            deadlines.set_deadline(time.monotonic() + seconds, wary)
            return function()
        finally:
            deadlines.set_deadline(None)
    finally:
        deadlines.set_deadline(None)


def _left(deadline: float | None) -> float | None:
    return None if deadline is None else max(deadline - time.monotonic(), 0)


def _send(pipe: socket, message: object) -> None:
    """Send over a bare socket.

    Python drops an interrupt that lands in a ``__del__``, which ``multiprocessing``'s pipes have.
    """
    data = packed(message)
    pipe.sendall(len(data).to_bytes(8, "big") + data)


def _receive(pipe: socket) -> Any:
    def read(length: int) -> bytearray:
        data = bytearray()
        while len(data) < length:
            if not (chunk := pipe.recv(min(length - len(data), 2**20))):
                raise EOFError
            data += chunk
        return data

    return pickle.loads(read(int.from_bytes(read(8), "big")))


class Child:
    """A process that starts at the first :meth:`call` and lives until :meth:`stop`.

    It is a fork of this one, or with ``fresh`` a new interpreter. Enter it twice, as in
    ``with Child() as child, child:``. An interrupt can cut one exit short, but not both.
    """

    def __init__(self, fresh: bool = False) -> None:
        self._fresh = fresh
        self._born, self._calls = time.monotonic(), 0
        self._pipe: socket | None = None
        self._pid = 0
        self._process: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> Child:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def call(
        self,
        function: Callable[..., T],
        *arguments: Any,
        deadline: float | None = None,
        wanted: Callable[[], bool] | None = None,
    ) -> T:
        """Return ``function(*arguments)``, from the child, by a ``time.monotonic()`` deadline.

        The call is :class:`Abandoned` as soon as ``wanted()`` is false.
        """
        if wanted and not wanted():
            raise Abandoned
        try:
            if deadline is not None and deadline <= time.monotonic():
                raise OutOfTime
            pipe = self._pipe or self._start()
            _send(pipe, (_left(deadline), function, arguments))
            while not wait([pipe], _GLANCE_SECONDS if wanted else _left(deadline)):
                if _left(deadline) == 0:
                    raise OutOfTime
                if wanted and not wanted():
                    raise Abandoned
            failed, value = _receive(pipe)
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

        A fork takes longer than most computations do, so the first moments go without. A call that
        outlasts them starts again in the child, and later ones follow it. So does a first step
        that meets a heavy basis; most later ones that seem heavy take less than the fork.
        """
        self._calls += 1
        if self._pipe is None:
            with suppress(deadlines.NeedsChild):
                left = self._born + GRACE_SECONDS - time.monotonic()
                return briefly(partial(function, *arguments), left, self._calls <= _FIRST_CALLS)
        return self.call(function, *arguments)

    def _start(self) -> socket:
        with _uninterrupted():
            ours, theirs = socketpair()
            ours.setblocking(True)
            if self._fresh:
                code = (
                    f"import sys; sys.path[:] = {sys.path!r}; "
                    f"from {__name__} import serve, socket; "
                    f"serve(socket(fileno={theirs.fileno()}))"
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
        if self._pipe is None:
            return
        with _uninterrupted():
            if self._process:
                self._process.kill()
                self._process.wait()
            else:
                with suppress(ProcessLookupError, ChildProcessError):
                    os.kill(self._pid, signal.SIGKILL)
                    os.waitpid(self._pid, 0)
            self._pipe.close()
            self._pipe, self._pid, self._process = None, 0, None


# A fork inherits these calls, which therefore need not be picklable.
_inherited: dict[int, Callable[[], Any]] = {}


@contextmanager
def inherited(function: Callable[[], T]) -> Iterator[Callable[[], T]]:
    """Give a picklable call that stands for ``function`` in the forks made during the block."""
    try:
        _inherited[id(function)] = function
        yield partial(_call_inherited, id(function))
    finally:
        _inherited.pop(id(function), None)


def forked(function: Callable[[], T], deadline: float | None = None) -> T:
    """Return ``function()`` from a fork of its own, which sees all that this process holds."""
    with inherited(function) as call, Child() as child, child:
        return child.call(call, deadline=deadline)


def _call_inherited(key: int) -> Any:
    return _inherited[key]()


def serve(pipe: socket) -> None:
    """Answer calls until the parent goes away; never return.

    The parent handles Ctrl-C. Should it be killed, Linux kills the child too; elsewhere a timer
    ends a call soon after its deadline.
    """
    try:
        deadlines.enter_child()
        pipe.setblocking(True)
        if sys.platform == "linux":
            ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, int(signal.SIGKILL))
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        while True:
            seconds, function, arguments = _receive(pipe)
            signal.setitimer(signal.ITIMER_REAL, 0 if seconds is None else seconds + 5)
            try:
                answer = False, function(*arguments)
            except Exception as error:
                answer = True, error
            signal.setitimer(signal.ITIMER_REAL, 0)
            _send(pipe, answer)
    finally:
        os._exit(0)
