"""One run of an algorithm, from the caller's arguments to the result object."""

from __future__ import annotations

import numbers
import time
from collections.abc import Sequence
from concurrent.futures import Executor
from functools import partial
from typing import Any, TypeVar

from . import singular
from ._sage import Polynomial
from .algorithms.jacobian_radical import Inseparable
from .algorithms.strata import Case, Step, Stratum
from .loci.clauses import Conditions
from .loci.locus import Locus
from .loci.spaces import Space
from .reading import read_family
from .results.errors import IncompleteComputation, TimeLimitExceeded
from .results.locally_closed_set import LocallyClosedSet
from .results.segment import Segment
from .results.systems import System
from .rings.parametric_ring import ParametricRing
from .running import schedules
from .running.child import Child, ChildDied, OutOfTime
from .running.worklist import Worklist
from .tidying import tidy
from .tidying.bases import final_basis

S = TypeVar("S", bound=System)


class Computation:
    """A checked input: its ``frame``, its ``generators`` and the ``domain`` of its parameters."""

    @singular.guarded()
    def __init__(self, F: Any, parameters: Any, on: Any, order: Any, closure: bool) -> None:
        if on is not None and not isinstance(on, LocallyClosedSet):
            raise TypeError(
                f"on must be a LocallyClosedSet, not {type(on).__name__}; "
                "build one with LocallyClosedSet(ring, equations, excluded)"
            )
        closure = bool(closure) or (on is not None and on._frame.closure)
        self.frame, self.generators, denominators = read_family(F, parameters, order, closure)
        frame = self.frame.parameters
        equations, clauses = Conditions() if on is None else on._conditions_in(frame)
        clauses += tuple((d,) for d in dict.fromkeys(denominators) if not d.is_constant())
        self.domain = LocallyClosedSet._of(frame, Conditions(equations, clauses))

    @singular.guarded()
    def run(
        self,
        kind: type[S],
        subject: str,
        step: Step,
        progress: bool,
        timeout: Any,
        executor: Executor | None,
    ) -> S:
        """Return the system that ``step`` computes, whose bases generate the ``subject``."""
        deadline = _deadline(timeout)
        if executor is not None:
            schedules.check_executor(executor)
        ring, space = self.frame.ring, self.domain._space
        conditions = self.domain._all_conditions()
        worklist = None
        with Child() as child, child:
            call = child.shelter if deadline is None else partial(child.call, deadline=deadline)
            try:
                strata = call(_first_strata, step, ring, space, conditions, self.generators)
                with Worklist(strata, progress) as worklist:
                    if executor is None:
                        schedules.run_serially(worklist, call)
                    else:
                        schedules.run_on(worklist, executor, deadline)
                cases = call(_tidy_on, ring, space, conditions, worklist.cases())
            except Inseparable as error:
                raise self._inseparable(error.args[0]) from None
            except OutOfTime:
                message = f"the time limit of {float(timeout):g} s has passed"
                raise TimeLimitExceeded(message, *self._state(worklist)) from None
            except (OverflowError, ImportError, schedules.SharedProcessError):
                raise
            except Exception as error:
                if executor is None and not isinstance(error, ChildDied):
                    raise
                message = f"a task failed with {type(error).__name__}: {error}"
                raise IncompleteComputation(message, *self._state(worklist)) from error
        segments = [self._segment(case) for case in cases]
        return kind._of(self.frame, self.generators, self.domain, segments, subject)

    def _set(self, locus: Locus, conditions: Conditions | None = None) -> LocallyClosedSet:
        return LocallyClosedSet._of(self.frame.parameters, conditions, locus)

    def _segment(self, case: Case) -> Segment:
        return Segment._of(self.frame, self._set(case.locus, case.conditions), case.basis)

    def _state(self, worklist: Worklist | None) -> tuple[list[Segment], list[LocallyClosedSet]]:
        """Return the finished segments as they are, since tidying takes time, and the open loci."""
        if worklist is None:
            return [], [self.domain]
        cases = (case._replace(basis=final_basis(case)) for case in worklist.cases())
        waiting = (worklist.waiting[path].locus for path in sorted(worklist.waiting))
        return [self._segment(case) for case in cases], [self._set(locus) for locus in waiting]

    def _inseparable(self, locus: Locus) -> ValueError:
        p = self.frame.ring.field.characteristic()
        return ValueError(
            f"the family is inseparable on the locus {self._set(locus)}: the radical there needs "
            f"a p-th root of the parameters, for p = {p}, so it is not polynomial in them; write "
            f"u^{p} for each parameter u in the input, leave that locus out with on=, or drop "
            "closure=True"
        )


def _deadline(timeout: Any) -> float | None:
    if timeout is None:
        return None
    if isinstance(timeout, bool) or not isinstance(timeout, numbers.Real):
        raise TypeError(f"timeout must be a number of seconds or None, not {timeout!r}")
    if not float(timeout) >= 0:
        raise ValueError(f"timeout must not be negative; give a number of seconds, not {timeout}")
    return time.monotonic() + min(float(timeout), 10**6)


def _first_strata(
    step: Step,
    ring: ParametricRing,
    space: Space,
    conditions: Conditions,
    generators: Sequence[Polynomial],
) -> list[Stratum]:
    domain = space.locus(conditions)
    reduced = [f for f in map(space.reduce, generators) if f]
    parts = domain.parts() if domain else ()
    return [Stratum(step, ring, part, reduced) for part in parts if not part.is_empty()]


def _tidy_on(
    ring: ParametricRing, space: Space, conditions: Conditions, cases: Sequence[Case]
) -> list[Case]:
    domain = space.locus(conditions)
    return tidy(ring, cases, Locus(space).minus(domain) if domain and any(conditions) else [])
