"""From the arguments of an entry point to its answer, or to the exception that says why not."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from ..algebra import kernel
from ..cgs.frobenius.inverse_image import check_field
from ..cgs.methods import RADICAL_STEPS
from ..cgs.strata import Step
from ..convert.frames import FamilyFrame
from ..convert.problems.families import Family, read_family
from ..convert.problems.keywords import Options
from ..running.answers import Answer
from ..running.computation import Run, Unfinished
from ..running.context import Context
from ..sets.subsets import Subset
from ..solve.branches import branches, generic_first
from ..solve.textbook import in_textbook_order
from .algebraic_set import as_set
from .branches import SolutionBranches, as_branches
from .domains import read_domain, surrounded
from .errors import STOPS, read_in_time, stopped
from .segment import unpacked
from .solving import check_counting, solution_counts
from .systems import ParametricRadicalSystem, Rest, S, System, as_system


def _read(options: Options, F: Any) -> tuple[Family, Subset]:
    F, naming, locus = unpacked(F, options.naming)
    on = options.on
    if locus is not None:
        on = locus if on is None else locus & on
    naming, closure = surrounded(naming, on, options.closure)
    family = read_family(F, naming, options.order, closure, options.nonzero)
    on = family.restriction or on
    return family, read_domain(on, family.frame.parameters, family.denominators)


class Problem:
    """A checked input: its ``family``, and the ``domain`` of its parameters."""

    @kernel.guarded()
    def __init__(self, F: Any, options: Options, as_solutions: bool = False) -> None:
        self._options, self._as_solutions = options, as_solutions
        self.family, self.domain = read_in_time(options.context, partial(_read, options), F)

    def _start(self, subject: str) -> Answer:
        family, last = self.family, self._options.codimension
        return Answer(
            family.frame.ring,
            subject,
            tuple(family.generators),
            tuple(family.nonzero),
            self.domain,
            omitted_from=None if last is None else last + 1,
            hidden=family.hidden,
        )

    def solution_counts(self) -> dict[int, int]:
        """Count from the generators if that is within the limit, and else from a system."""
        check_counting(self.domain.space)
        if not self.family.hidden:
            with suppress(NotImplementedError):
                return solution_counts(self._start("ideal"), self._options)
        progress = bool(self._options.context.progress)
        return self.radical().solution_counts(self._options.limit, progress)

    def radical(self) -> ParametricRadicalSystem:
        """Return the radical system."""
        return self.solve(ParametricRadicalSystem, "radical", self._step())

    def _step(self) -> Step:
        if self._options.algorithm == "frobenius":
            check_field(self.domain.space, 'use algorithm="auto"')
        return RADICAL_STEPS[self._options.algorithm]

    @kernel.guarded()
    def branches(self) -> SolutionBranches:
        """Return a solved system for each component of the solutions."""
        frame, start, context = self.family.frame, self._start("radical"), self._options.context
        found: list[Answer] = []
        try:
            for answer in branches(start, self._step(), context):
                found.append(answer)
        except STOPS as stop:
            stopped(stop, context, (), (), as_branches(frame, start, generic_first(found), False))
        return as_branches(frame, start, generic_first(found), True)

    @kernel.guarded()
    def solve(self, kind: type[S], subject: str, step: Step) -> S:
        """Return the system that ``step`` computes, whose bases generate the ``subject``."""
        frame, context = self.family.frame, self._options.context
        run = Run(self._start(subject), step, in_textbook_order if self._as_solutions else None)
        wrap = partial(as_system, kind, frame, as_solutions=self._as_solutions)
        may_defer = context.deadline is None and context.executor is None
        answer = _answer(run, frame, wrap, context, may_defer)
        if not run.deferred:
            return wrap(answer)
        later = context._replace(progress=context.progress or None)
        return wrap(answer, rest=Rest(run.deferred, partial(_answer, run, frame, wrap, later)))


@kernel.guarded()
def _answer(
    run: Run,
    frame: FamilyFrame,
    wrap: Callable[[Answer], System],
    context: Context,
    may_defer: bool = False,
) -> Answer:
    """Return the answer of a run. Whatever stops it gets the finished part as its ``system``."""
    try:
        return run.answer(context, may_defer)
    except Unfinished as stop:
        system = wrap(stop.answer)
        stopped(stop, context, system, [as_set(frame.parameters, r) for r in stop.waiting], system)
    except KeyboardInterrupt as interrupt:
        vars(interrupt)["system"] = wrap(run.unfinished().answer)
        raise
