"""From the arguments of an entry point to its answer, or to the exception that says why not."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from concurrent.futures import Executor
from typing import Any

from .. import kernel
from ..algorithms.methods import RADICAL_STEPS
from ..algorithms.paper.algorithm_3_inverse_frobenius import check_field
from ..algorithms.strata import Case, Cell, Step
from ..loci.locus import Locus
from ..reading.families import read_family
from ..reading.limits import read_codimension, read_deadline
from ..reading.naming import Naming
from ..running.child import OutOfTime
from ..running.computation import Job, Unfinished, compute
from ..running.worklist import Results
from ..sets.regions import Region
from ..tidying.conditions import generic_first
from .contents import Answer, Piece
from .domains import read_domain, surrounded
from .errors import IncompleteComputation, TimeLimitExceeded
from .parameter_set import as_set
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
        self.frame, self.generators, denominators, self.nonzero, doubts = family
        for doubt in doubts:
            warnings.warn(doubt, stacklevel=4)
        self.domain = read_domain(on, self.frame.parameters, denominators)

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
        domain = self.domain
        job = Job(
            step,
            self.frame.ring,
            domain.space,
            [region.all_conditions() for region in domain.inside],
            self.generators,
            read_codimension(codimension),
            self.nonzero,
        )
        try:
            results = compute(job, progress, read_deadline(timeout), executor)
        except Unfinished as stop:
            waiting = (
                domain.inside if stop.waiting is None else list(map(self._region, stop.waiting))
            )
            system = as_system(kind, self._answer(subject, stop.results, waiting, 0))
            cause, rest = stop.__cause__, [as_set(self.frame.parameters, r) for r in waiting]
            if isinstance(cause, OutOfTime):
                message = f"the time limit of {float(timeout):g} s has passed"
                raise TimeLimitExceeded(message, system, rest, system) from None
            message = f"a task failed with {type(cause).__name__}: {cause}"
            raise IncompleteComputation(message, system, rest, system) from cause
        omitted_from = None if job.codimension is None else job.codimension + 1
        return as_system(kind, self._answer(subject, results, [], omitted_from))

    def _answer(
        self, subject: str, results: Results, waiting: Sequence[Region], omitted_from: int | None
    ) -> Answer:
        segments: list[Case | Cell] = [*results.cases, *results.cells]
        pieces = tuple(map(self._piece, sorted(segments, key=generic_first)))
        omitted = (Region.shown(self.domain.space, o.conditions) for o in results.omitted)
        generators = tuple(self.generators)
        return Answer(
            self.frame,
            subject,
            generators,
            self.domain,
            pieces,
            (*waiting, *omitted),
            tuple(self.nonzero),
            self._as_solutions,
            omitted_from,
        )

    def _region(self, locus: Locus) -> Region:
        return Region.of_locus(self.domain.space, locus)

    def _piece(self, segment: Case | Cell) -> Piece:
        space, basis = self.domain.space, kernel.ascending(segment.basis)[::-1]
        if isinstance(segment, Cell):
            region = Region.shown(space, segment.conditions, segment.witness)
            return Piece(self.frame, region, basis)
        region = Region.of_locus(space, segment.locus, segment.conditions)
        return Piece(self.frame, region, basis, segment.twist)
