"""From the arguments of an entry point to its answer, or to the exception that says why not."""

from __future__ import annotations

import warnings
from concurrent.futures import Executor
from contextlib import suppress
from typing import Any

from .. import kernel
from ..algorithms.methods import RADICAL_STEPS
from ..algorithms.paper.algorithm_3_inverse_frobenius import check_field
from ..algorithms.strata import Step
from ..reading.families import read_family
from ..reading.limits import read_codimension, read_deadline
from ..reading.naming import Naming
from ..running.answers import Answer
from ..running.child import OutOfTime
from ..running.computation import Unfinished, compute
from .domains import read_domain, surrounded
from .errors import IncompleteComputation, TimeLimitExceeded
from .parameter_set import as_set
from .solving import check_counting, solution_counts
from .systems import ParametricRadicalSystem, S, as_system


class Problem:
    """A checked input: its ``frame``, its ``generators`` and the ``domain`` of its parameters."""

    @kernel.guarded()
    def __init__(
        self,
        F: Any,
        naming: Naming,
        on: Any,
        order: Any,
        closure: bool,
        nonzero: Any = None,
        as_solutions: bool = False,
    ) -> None:
        self._as_solutions = as_solutions
        naming, closure = surrounded(naming, on, closure)
        family = read_family(F, naming, order, closure, nonzero)
        self.frame, self.generators, denominators, self.nonzero, doubts, self._hidden = family
        for doubt in doubts:
            warnings.warn(doubt, stacklevel=4)
        self.domain = read_domain(on, self.frame.parameters, denominators)

    def _family(self, subject: str) -> Answer:
        given = tuple(self.generators), tuple(self.nonzero), self.domain
        return Answer(self.frame.ring, subject, *given, hidden=self._hidden)

    def solution_counts(self, limit: Any, progress: bool) -> dict[int, int]:
        """Count from the generators if that is within the limit, and else from a system."""
        if not self._hidden:
            with suppress(NotImplementedError):
                return solution_counts(self._family("ideal"), limit, progress)
        check_counting(self.domain.space, limit)
        return self.radical("auto", None, False, None, None).solution_counts(limit, progress)

    def radical(self, algorithm: str, *controls: Any) -> ParametricRadicalSystem:
        """Return the radical system by the named method; ``controls`` go to :meth:`solve`."""
        if not isinstance(algorithm, str) or algorithm not in RADICAL_STEPS:
            raise ValueError(
                f"unknown algorithm {algorithm!r}; choose one of {list(RADICAL_STEPS)}"
            )
        if algorithm == "frobenius":
            check_field(self.domain.space, 'use algorithm="auto"')
        return self.solve(ParametricRadicalSystem, "radical", RADICAL_STEPS[algorithm], *controls)

    @kernel.guarded()
    def solve(
        self,
        kind: type[S],
        subject: str,
        step: Step,
        codimension: Any,
        progress: bool,
        timeout: Any,
        executor: Executor | None,
    ) -> S:
        """Return the system that ``step`` computes, whose bases generate the ``subject``."""
        last = read_codimension(codimension)
        family = self._family(subject)._replace(omitted_from=None if last is None else last + 1)
        try:
            answer = compute(family, step, progress, read_deadline(timeout), executor)
        except Unfinished as stop:
            system = as_system(kind, self.frame, stop.answer, self._as_solutions)
            cause, rest = stop.__cause__, [as_set(self.frame.parameters, r) for r in stop.waiting]
            if isinstance(cause, OutOfTime):
                message = f"the time limit of {float(timeout):g} s has passed"
                raise TimeLimitExceeded(message, system, rest, system) from None
            message = f"a task failed with {type(cause).__name__}: {cause}"
            raise IncompleteComputation(message, system, rest, system) from cause
        return as_system(kind, self.frame, answer, self._as_solutions)
