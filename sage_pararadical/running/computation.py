"""One run of an algorithm, from its input to tidy cases."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import Executor
from functools import partial
from typing import NamedTuple

from ..algorithms.strata import Case, Inseparable, Step, Stratum
from ..kernel.sage_names import Polynomial
from ..loci.clauses import Conditions
from ..loci.locus import Locus
from ..points.spaces import Space
from ..rings.parametric_ring import ParametricRing
from ..tidying import tidy
from ..tidying.bases import final_basis
from . import schedules
from .child import Child, ChildDied, OutOfTime
from .worklist import Worklist


class Job(NamedTuple):
    """Run ``step`` on the ideal of ``generators``, where the conditions of ``domain`` hold."""

    step: Step
    ring: ParametricRing
    space: Space
    domain: Conditions
    generators: Sequence[Polynomial]


class Unfinished(Exception):
    """The run stopped early, for the reason in ``__cause__``.

    ``cases`` are finished but not tidy, since that takes time. ``waiting`` holds the other loci, or
    is ``None`` if the run had not begun.
    """

    def __init__(self, space: Space, worklist: Worklist | None) -> None:
        self.cases: list[Case] = []
        self.waiting: list[Locus] | None = None
        if worklist is not None:
            self.cases = [c._replace(basis=final_basis(space, c)) for c in worklist.cases()]
            self.waiting = [worklist.waiting[path].locus for path in sorted(worklist.waiting)]


def compute(
    job: Job, progress: bool, deadline: float | None, executor: Executor | None
) -> list[Case]:
    """Return the tidy cases of ``job``, by a ``time.monotonic()`` deadline."""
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
            return call(_tidy, job, worklist.cases())
        except (Inseparable, OverflowError, ImportError, schedules.SharedProcessError):
            raise
        except Exception as error:
            if executor is None and not isinstance(error, (ChildDied, OutOfTime)):
                raise
            raise Unfinished(job.space, worklist) from error


def _first_strata(job: Job) -> list[Stratum]:
    space = job.space
    domain = space.locus(job.domain)
    reduced = [f for f in map(space.reduce, job.generators) if f]
    parts = filter(space.meets, domain.parts() if domain else ())
    return [Stratum(job.step, job.ring, space, part, reduced) for part in parts]


def _tidy(job: Job, cases: Sequence[Case]) -> list[Case]:
    domain = job.space.locus(job.domain)
    outside = job.space.complement(domain) if domain and any(job.domain) else []
    return tidy(job.ring, job.space, cases, outside)
