"""One run of an algorithm, from its input to tidy cases."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from ..algebra import kernel
from ..algebra.inverses import Inverses, cancelled
from ..algebra.kernel.sage_names import Polynomial
from ..cgs.cases import Case, in_order
from ..cgs.frobenius.inverse_image import inverse_frobenius_step
from ..cgs.inequations import saturating_step
from ..cgs.jacobian.step import jacobian_step
from ..cgs.kapur_sun_wang import cgs_step
from ..cgs.strata import Outcome, Step, Stratum, wanted
from ..cgs.tidying import tidy
from ..sets.clauses import Conditions
from ..sets.exclusion import is_plainly_empty
from ..sets.locus import Locus
from ..sets.regions import Form, Region
from ..sets.subsets import Subset
from . import deferring, schedules
from .answers import Answer
from .child import Child, ChildDied, OutOfTime
from .context import UNLIMITED, Context
from .worklist import Worklist

# The step for each subject, at single points.
_STEPS: dict[str, Step] = {
    "ideal": cgs_step,
    "radical": jacobian_step,
    "inverse image": inverse_frobenius_step,
}


class Unfinished(Exception):
    """The run stopped early, for the reason in ``__cause__``.

    The cases of ``answer`` are not tidy, since that takes time. Its remainder starts with the
    regions that are still ``waiting``.
    """

    def __init__(self, family: Answer, leaves: Sequence[Outcome] | None) -> None:
        cases, omitted, waiting = _sorted(leaves or ())
        self.waiting = list(family.domain.inside) if leaves is None else waiting
        self.answer = _filled(family._replace(omitted_from=0), cases, [*self.waiting, *omitted])


class Run:
    """The work on one ``family``, which can pause before its deep cases, and go on later.

    The answer last goes through ``finish``, under the same deadline.
    """

    def __init__(
        self, family: Answer, step: Step, finish: Callable[[Answer], Answer] | None = None
    ) -> None:
        self._family, self._step, self._finish = family, step, finish
        self._worklist: Worklist | None = None
        self.deferred: Sequence[Region] = ()

    def answer(self, context: Context, may_defer: bool = False) -> Answer:
        """Return the tidy cases. The regions that are :attr:`deferred` end the remainder.

        The whole answer is the same with and without a pause.
        """
        with Child() as child, child:
            call = context.caller(child)
            try:
                leaves = self._leaves(call, context, may_defer)
                answer = _tidy_answer(self._family, leaves, call)
                answer = answer if self._finish is None else call(self._finish, answer)
            except (OverflowError, ImportError, schedules.SharedProcessError):
                raise
            except Exception as error:
                if context.executor is None and not isinstance(error, (ChildDied, OutOfTime)):
                    raise
                raise self.unfinished() from error
        self.deferred = _sorted(leaves)[2]
        return answer._replace(remainder=(*answer.remainder, *self.deferred))

    def unfinished(self) -> Unfinished:
        """Return what is done so far."""
        return Unfinished(self._family, self._worklist.partition() if self._worklist else None)

    def _leaves(self, call: Callable[..., Any], context: Context, may_defer: bool) -> list[Outcome]:
        """Run the generic case and the hypersurfaces first, if the rest may never be run."""
        if self._worklist is None:
            start = call(_first_strata, self._family, self._step)
        else:
            start = self._worklist.partition()
        in_stages = may_defer or context.deadline is not None
        deep, dear = deferring.tests(start) if in_stages else (None, None)
        self._worklist = worklist = Worklist(start, context, deep)
        with worklist:
            schedules.run(worklist, call, context)
            hold = dear if may_defer else None
            if worklist.held and not (hold and any(map(hold, worklist.held.values()))):
                worklist.release(hold)
                schedules.run(worklist, call, context)
        return list(worklist.leaves().values())


def compute(
    family: Answer,
    step: Step,
    context: Context = UNLIMITED,
    finish: Callable[[Answer], Answer] | None = None,
) -> Answer:
    """Return ``family`` with all the tidy cases that ``step`` finds."""
    return Run(family, step, finish).answer(context)


def _sorted(leaves: Sequence[Outcome]) -> tuple[list[Case], list[Region], list[Region]]:
    """Return the cases, the regions that are omitted, and those that are still to do."""
    return (
        [item for item in leaves if isinstance(item, Case)],
        [item for item in leaves if isinstance(item, Region)],
        [item.region() for item in leaves if isinstance(item, Stratum)],
    )


def _tidy_answer(family: Answer, leaves: Sequence[Outcome], call: Callable[..., Any]) -> Answer:
    found, omitted, _ = _sorted(leaves)
    tiles = [case for case in found if case.region.form is Form.UNSOLVED]
    cases = [case for case in found if case.region.form is not Form.UNSOLVED]
    around = [case.region.ambient for case in tiles]
    around += [item.locus for item in leaves if isinstance(item, Stratum)]
    cases, omitted = call(_tidy, family, cases, around, omitted)
    return _filled(family, [*cases, *tiles], omitted)


def _filled(family: Answer, cases: Sequence[Case], remainder: Sequence[Region]) -> Answer:
    ordered = (
        case._replace(basis=kernel.ascending(case.basis)[::-1]).readable()
        for case in in_order(cases)
    )
    return family._replace(cases=tuple(ordered), remainder=tuple(remainder))


def _first_strata(family: Answer, step: Step) -> list[Outcome]:
    """Return the work on each part of the domain. An inequation without unknowns only splits it."""
    ring, space, domain = family.source, family.space, family.domain.loci()
    factors = [h for h in family.nonzero if h and ring.support(h)]
    if factors or family.hidden:
        step = partial(saturating_step, step, Inverses(family.ring, factors, family.hidden))
    reduced = [g for f in family.generators if (g := space.reduce(cancelled(f, factors)))]
    floor = _floor(family, domain)
    whole = Stratum(step, ring, space, Locus(space.ring), reduced, floor=floor, nonzero=factors)
    whole = whole._replace(is_real=family.is_real)
    clauses = [[ring.coefficient(h)] for h in family.nonzero if not (h and ring.support(h))]
    outcomes: list[Outcome] = []
    for part in (part for locus in domain for part in space.parts(locus)):
        holding, failing = space.divide(part, clauses) if clauses else (part, [])
        outcomes += [whole._replace(locus=holding)] if holding else []
        outcomes += (whole.case(locus, [family.ring.flat.one()]) for locus in failing)
    return wanted(outcomes, whole)


def _floor(family: Answer, domain: Sequence[Locus]) -> int:
    """Return the least dimension that is wanted. What has no point does not count.

    The loci of ``domain`` are reduced by the field equations, which can change a dimension either
    way. The lower one leaves less out.
    """
    if family.omitted_from is None:
        return 0
    top = min(family.domain.dimension(), max(map(family.space.dimension, domain), default=-1))
    return max(top + 1 - family.omitted_from, 0)


def _tidy(
    family: Answer, cases: Sequence[Case], around_tiles: Sequence[Locus], omitted: Sequence[Region]
) -> tuple[list[Case], list[Region]]:
    space = family.space
    outside = [locus for region in family.domain.others() for locus in space.parts(region.locus)]
    omitted = [part for part in omitted if not is_plainly_empty(space, part.all_conditions())]
    around = [*around_tiles, *(part.ambient for part in omitted if part.ambient)]
    outside += {locus.conditions(): locus for locus in around}.values()
    return tidy(family.ring, space, cases, outside), omitted


def cases_around(answer: Answer, equations: Sequence[Polynomial]) -> tuple[Case, ...]:
    """Return cases that cover the finitely many zeros of ``equations``, from the generators."""
    zeros = Subset(answer.space, (Region(answer.space, Conditions(equations)),))
    family = answer._replace(domain=zeros, omitted_from=None, cases=(), remainder=())
    return compute(family, _STEPS[answer.subject]).cases
