"""From the arguments of an entry point to its answer, or to the exception that says why not."""

from __future__ import annotations

from collections.abc import Iterable
from concurrent.futures import Executor
from typing import Any

from .. import kernel
from ..algorithms.strata import Case, Inseparable, Step
from ..loci.clauses import Conditions
from ..loci.locus import Locus
from ..reading.families import read_family, warn_if_unnamed
from ..reading.time_limits import read_deadline
from ..running.child import OutOfTime
from ..running.computation import Job, Unfinished, compute
from .contents import Answer, Piece, Region
from .errors import IncompleteComputation, TimeLimitExceeded
from .locally_closed_set import LocallyClosedSet, as_set, region_of
from .segment import as_segment


class Problem:
    """A checked input: its ``frame``, its ``generators`` and the ``domain`` of its parameters."""

    @kernel.guarded()
    def __init__(self, F: Any, parameters: Any, on: Any, order: Any, closure: bool) -> None:
        if on is not None and not isinstance(on, LocallyClosedSet):
            raise TypeError(
                f"on must be a LocallyClosedSet, not {type(on).__name__}; "
                "build one with LocallyClosedSet(ring, equations, excluded)"
            )
        closure = bool(closure) or (on is not None and region_of(on).frame.closure)
        self.frame, self.generators, denominators = read_family(F, parameters, order, closure)
        warn_if_unnamed(self.frame, parameters, stacklevel=4)
        frame = self.frame.parameters
        equations, clauses = Conditions() if on is None else region_of(on).conditions_in(frame)
        clauses += tuple((d,) for d in dict.fromkeys(denominators) if not d.is_constant())
        self.domain = Region(frame, Conditions(equations, clauses))

    @kernel.guarded()
    def answer(
        self, subject: str, step: Step, progress: bool, timeout: Any, executor: Executor | None
    ) -> Answer:
        """Return the answer that ``step`` computes, whose bases generate the ``subject``."""
        frame, domain = self.frame, self.domain
        job = Job(step, frame.ring, domain.space, domain.all_conditions(), self.generators)
        try:
            cases = compute(job, progress, read_deadline(timeout), executor)
        except Inseparable as error:
            raise self._inseparable(error.args[0]) from None
        except Unfinished as stop:
            cause = stop.__cause__
            segments = list(map(as_segment, self._pieces(stop.cases)))
            rest = [as_set(domain)] if stop.waiting is None else list(map(self._set, stop.waiting))
            if isinstance(cause, OutOfTime):
                message = f"the time limit of {float(timeout):g} s has passed"
                raise TimeLimitExceeded(message, segments, rest) from None
            message = f"a task failed with {type(cause).__name__}: {cause}"
            raise IncompleteComputation(message, segments, rest) from cause
        return Answer(frame, subject, tuple(self.generators), domain, self._pieces(cases))

    def _set(self, locus: Locus) -> LocallyClosedSet:
        return as_set(Region.of_locus(self.frame.parameters, locus))

    def _pieces(self, cases: Iterable[Case]) -> tuple[Piece, ...]:
        frame = self.frame
        return tuple(
            Piece(frame, Region.of_locus(frame.parameters, case.locus, case.conditions), case.basis)
            for case in cases
        )

    def _inseparable(self, locus: Locus) -> ValueError:
        p = self.frame.ring.field.characteristic()
        return ValueError(
            f"the family is inseparable on the locus {self._set(locus)}: the radical there needs "
            f"a p-th root of the parameters, for p = {p}, so it is not polynomial in them; write "
            f"u^{p} for each parameter u in the input, leave that locus out with on=, or drop "
            "closure=True"
        )
