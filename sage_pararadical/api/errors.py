"""Exceptions that carry the work done so far."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any, NoReturn, TypeVar

from .. import saved
from ..convert.reader.collections import listed
from ..convert.signatures import WithTrueSignature
from ..running.child import ChildDied, OutOfTime
from ..running.computation import Unfinished
from ..running.context import Context
from .locally_closed_set import LocallyClosedSet
from .segment import Segment

T = TypeVar("T")

# What ends a run early.
STOPS = Unfinished, OutOfTime, ChildDied


class IncompleteComputation(RuntimeError, metaclass=WithTrueSignature):
    """A computation stopped early, because a task failed or a worker died.

    The attribute ``system`` is the finished part, not yet merged or shortened, and its
    ``remainder()`` is the rest. It is ``None`` if no system had been begun. The attribute
    ``segments`` holds the same segments, and ``open_loci`` the sets still to do: running them with
    ``on=`` completes the answer.

    From :func:`solution_branches`, ``system`` is the list of the finished branches, and from
    :func:`real_solve` a :class:`RealSolutions` with a remainder. The other two are then empty.

    EXAMPLES::

        sage: from sage_pararadical import IncompleteComputation, TimeLimitExceeded
        sage: issubclass(TimeLimitExceeded, IncompleteComputation)
        True
    """

    def __init__(
        self,
        reason: str,
        segments: Sequence[Segment],
        open_loci: Sequence[LocallyClosedSet],
        system: Any = None,
    ) -> None:
        super().__init__(reason)
        self.segments, self.open_loci = tuple(segments), tuple(open_loci)
        self.system = system

    def __str__(self) -> str:
        advice = []
        if self.system is not None:
            advice.append("Catch this exception as e, and e.system is what was finished.")
        elif self.segments:
            advice.append("Catch this exception as e, and e.segments are the finished cases.")
        if self.open_loci:
            advice.append("To compute the rest, call again with on=e.open_loci.")
        return " ".join([self.args[0] + "." * bool(advice), *advice])

    def __reduce__(self) -> tuple[Any, ...]:
        data = {"reason": self.args[0], "segments": self.segments, "open_loci": self.open_loci}
        return saved.reduction(type(self).__name__, None, {**data, "system": self.system})


class TimeLimitExceeded(IncompleteComputation, TimeoutError):
    """The time given by ``timeout=`` has passed. See :class:`IncompleteComputation`.

    EXAMPLES::

        sage: from sage_pararadical import TimeLimitExceeded, parametric_radical
        sage: f = GF(7)['a']['x']('x^2 - a')
        sage: try:
        ....:     parametric_radical(f, timeout=0)
        ....: except TimeLimitExceeded as stop:
        ....:     done, rest = list(stop.system), stop.system.remainder()
        sage: done + list(parametric_radical(f, on=rest))
        [a ≠ 0  ⟹  [x^2 - a], a = 0  ⟹  [x]]
    """


def stopped(stop: BaseException, context: Context, *finished: Any, advice: str = "") -> NoReturn:
    """Raise the exception for a run that ``stop`` ended, with the work that was ``finished``."""
    cause = stop.__cause__ if isinstance(stop, Unfinished) else stop
    if isinstance(cause, OutOfTime):
        reason = f"the time limit of {context.timeout:g} s has passed{advice}"
        raise TimeLimitExceeded(reason, *finished) from None
    reason = f"a task failed with {type(cause).__name__}: {cause}"
    raise IncompleteComputation(reason, *finished) from cause


def in_time(context: Context, question: Callable[[], T], advice: str = "") -> T:
    """Answer a question that has no parts to keep, in a fork."""
    try:
        return context.forked(question)
    except OutOfTime as stop:
        stopped(stop, context, (), (), advice=advice)


def read_in_time(context: Context, read: Callable[[Any], T], given: Any) -> T:
    """Return ``read(given)``. A time limit that falls in it leaves no system."""
    given = listed(given) if isinstance(given, Iterator) else given
    try:
        return context.rehearsed(partial(read, given))
    except STOPS as stop:
        stopped(stop, context, (), (), advice=", or half of it, in reading the input")


@saved.opens("IncompleteComputation")
@saved.opens("TimeLimitExceeded")
def _opened(frame: None, data: dict[str, Any]) -> IncompleteComputation:
    kind = TimeLimitExceeded if data["kind"] == "TimeLimitExceeded" else IncompleteComputation
    return kind(data["reason"], data["segments"], data["open_loci"], data.get("system"))
