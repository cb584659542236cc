"""One run of an algorithm, from its input to tidy cases."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import Executor
from functools import partial
from typing import NamedTuple

from ..algorithms.strata import Case, Omitted, Outcome, Step, Stratum, wanted
from ..kernel.sage_names import Polynomial
from ..loci.clauses import Conditions
from ..loci.locus import Locus
from ..points.spaces import Space
from ..rings.inverses import Inverses
from ..rings.parametric_ring import ParametricRing
from ..sets.regions import Region
from ..sets.subsets import Subset
from ..tidying import tidy
from ..tidying.exclusion import is_plainly_empty
from . import schedules
from .child import Child, ChildDied, OutOfTime
from .worklist import Results, Worklist


class Job(NamedTuple):
    """Run ``step`` on the ideal of ``generators``, on the disjoint parts of ``domain``.

    What has a higher ``codimension`` in the domain is left out, unless that is ``None``. The
    fibres are saturated by the irreducible polynomials ``nonzero``.
    """

    step: Step
    ring: ParametricRing
    space: Space
    domain: Sequence[Conditions]
    generators: Sequence[Polynomial]
    codimension: int | None
    nonzero: Sequence[Polynomial] = ()

    def inverses(self) -> Inverses:
        """Return the ring to work in. A factor without unknowns only splits the domain."""
        return Inverses(self.ring, [h for h in self.nonzero if h and self.ring.support(h)])

    def results(self, worklist: Worklist) -> Results:
        """Return what is finished, in the caller's variables alone."""
        eliminated = self.inverses().eliminated
        cases, cells, omitted = worklist.results()
        return Results(
            [case._replace(basis=eliminated(case.basis)) for case in cases],
            [cell._replace(basis=eliminated(cell.basis)) for cell in cells],
            omitted,
        )


class Unfinished(Exception):
    """The run stopped early, for the reason in ``__cause__``.

    The ``results`` are not tidy, since that takes time. ``waiting`` holds the other loci, or is
    ``None`` if the run had not begun.
    """

    def __init__(self, job: Job, worklist: Worklist | None) -> None:
        self.results = Results([], [], [])
        self.waiting: list[Locus] | None = None
        if worklist is not None:
            self.results = job.results(worklist)
            self.waiting = [worklist.waiting[path].locus for path in sorted(worklist.waiting)]


def compute(job: Job, progress: bool, deadline: float | None, executor: Executor | None) -> Results:
    """Return the tidy results of ``job``, by a ``time.monotonic()`` deadline."""
    if executor is not None:
        schedules.check_executor(executor)
    worklist = None
    with Child() as child, child:
        call = child.shelter if deadline is None else partial(child.call, deadline=deadline)
        try:
            with Worklist(call(_first_strata, job), progress) as worklist:
                if executor is None:
                    schedules.run_serially(worklist, call)
                else:
                    schedules.run_on(worklist, executor, deadline)
            cases, cells, omitted = job.results(worklist)
            cases, omitted = call(_tidy, job, cases, [cell.ambient for cell in cells], omitted)
            return Results(cases, cells, omitted)
        except (OverflowError, ImportError, schedules.SharedProcessError):
            raise
        except Exception as error:
            if executor is None and not isinstance(error, (ChildDied, OutOfTime)):
                raise
            raise Unfinished(job, worklist) from error


def _first_strata(job: Job) -> list[Outcome]:
    space = job.space
    domain = list(filter(None, map(space.locus, job.domain)))
    inverses = job.inverses()
    reduced = [f for f in map(space.reduce, inverses.generators(job.generators)) if f]
    parts = [part for locus in domain for part in space.parts(locus)]
    floor = _floor(job, domain)
    clauses = [[job.ring.coefficient(h)] for h in job.nonzero if not (h and job.ring.support(h))]
    outcomes: list[Outcome] = []
    for part in parts:
        holding, failing = space.divide(part, clauses) if clauses else (part, [])
        if holding:
            outcomes.append(Stratum(job.step, inverses.larger, space, holding, reduced, 0, floor))
        outcomes += (Case(locus, [inverses.larger.flat.one()]) for locus in failing)
    return wanted(outcomes, floor)


def _floor(job: Job, domain: Sequence[Locus]) -> int:
    """Return the least dimension that is wanted. What has no point does not count.

    The loci of ``domain`` are reduced by the field equations, which can change a dimension either
    way. The lower one leaves less out.
    """
    if job.codimension is None:
        return 0
    given = Subset(job.space, tuple(Region(job.space, part) for part in job.domain))
    top = min(given.dimension(), max(map(job.space.dimension, domain), default=-1))
    return max(top - job.codimension, 0)


def _tidy(
    job: Job, cases: Sequence[Case], around_cells: Sequence[Locus], omitted: Sequence[Omitted]
) -> tuple[list[Case], list[Omitted]]:
    space = job.space
    is_whole = not all(map(any, job.domain))
    outside = [] if is_whole else space.complement(filter(None, map(space.locus, job.domain)))
    omitted = [part for part in omitted if not is_plainly_empty(space, part.conditions)]
    around = [*around_cells, *(part.ambient for part in omitted)]
    outside += {(a.equations, a.clauses): a for a in around}.values()
    return tidy(job.ring, space, cases, outside), omitted
