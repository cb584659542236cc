"""From the arguments of an entry point to its answer, or to the exception that says why not."""

from __future__ import annotations

import warnings
from concurrent.futures import Executor
from contextlib import suppress
from typing import Any

from ..algebra import kernel
from ..cgs.frobenius.inverse_image import check_field
from ..cgs.methods import RADICAL_STEPS
from ..cgs.strata import Step
from ..convert.problems.families import read_family
from ..convert.problems.keywords import read_codimension, read_deadline
from ..convert.problems.naming import Naming, warn_of_integers
from ..running.answers import Answer
from ..running.child import ChildDied, OutOfTime
from ..running.computation import Unfinished, compute
from ..solve.branches import branches, generic_first
from ..solve.textbook import in_textbook_order
from .branches import SolutionBranches, as_branches
from .domains import read_domain, surrounded
from .errors import failure, stopped
from .parameter_set import as_set
from .segment import unpacked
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
        warn_of_integers(naming.field, 5)
        F, naming, locus = unpacked(F, naming)
        if locus is not None:
            on = locus if on is None else locus & on
        naming, closure = surrounded(naming, on, closure)
        family = read_family(F, naming, order, closure, nonzero)
        self.frame, self.generators, denominators, self.nonzero, doubts, self._hidden = family
        for doubt in doubts:
            warnings.warn(doubt, stacklevel=4)
        self.domain = read_domain(on, self.frame.parameters, denominators)

    def _family(self, subject: str, codimension: Any = None) -> Answer:
        last = read_codimension(codimension)
        omitted_from = None if last is None else last + 1
        given = tuple(self.generators), tuple(self.nonzero), self.domain, omitted_from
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
        return self.solve(ParametricRadicalSystem, "radical", self._step(algorithm), *controls)

    def _step(self, algorithm: str) -> Step:
        if not isinstance(algorithm, str) or algorithm not in RADICAL_STEPS:
            raise ValueError(
                f"unknown algorithm {algorithm!r}; choose one of {list(RADICAL_STEPS)}"
            )
        if algorithm == "frobenius":
            check_field(self.domain.space, 'use algorithm="auto"')
        return RADICAL_STEPS[algorithm]

    @kernel.guarded()
    def branches(
        self,
        algorithm: str,
        codimension: Any,
        progress: bool,
        timeout: Any,
        executor: Executor | None,
    ) -> SolutionBranches:
        """Return a solved system for each component of the solutions."""
        family, step = self._family("radical", codimension), self._step(algorithm)
        found: list[Answer] = []
        try:
            for answer in branches(family, step, progress, read_deadline(timeout), executor):
                found.append(answer)
        except (Unfinished, OutOfTime, ChildDied) as stop:
            finished = as_branches(self.frame, family, generic_first(found), False)
            cause = stop.__cause__ if isinstance(stop, Unfinished) else stop
            raise stopped(cause, timeout, (), (), finished) from failure(cause)
        return as_branches(self.frame, family, generic_first(found), True)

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
        family = self._family(subject, codimension)
        finish = in_textbook_order if self._as_solutions else None
        try:
            answer = compute(family, step, progress, read_deadline(timeout), executor, finish)
        except Unfinished as stop:
            system = as_system(kind, self.frame, stop.answer, self._as_solutions)
            cause, rest = stop.__cause__, [as_set(self.frame.parameters, r) for r in stop.waiting]
            raise stopped(cause, timeout, system, rest, system) from failure(cause)
        return as_system(kind, self.frame, answer, self._as_solutions)
