"""From the arguments of ``real_solve`` to its answer, or to the exception that says why not."""

from __future__ import annotations

import warnings
from concurrent.futures import Executor
from typing import Any

from ..algebra import kernel
from ..convert.common_field import common_frame
from ..convert.problems.keywords import read_codimension, read_deadline
from ..convert.problems.naming import Naming
from ..convert.problems.real_input import read_real
from ..convert.real_numbers import ground_of
from ..real.classification import Classification, classified, set_of
from ..real.formulas import all_of, combined
from ..running.child import ChildDied, OutOfTime
from ..running.computation import Unfinished
from ..running.schedules import check_executor
from .errors import failure, stopped
from .real_solutions import RealSolutions, as_real_solutions
from .segment import unpacked
from .semialgebraic_set import SemialgebraicSet, contents_in, is_real_set, real_frames


@kernel.guarded()
def real_solutions(
    relations: Any,
    naming: Naming,
    on: Any,
    codimension: Any,
    progress: bool,
    timeout: Any,
    executor: Executor | None,
) -> RealSolutions:
    """Read the arguments and classify. Under a time limit, the open regions are done first."""
    last, deadline = read_codimension(codimension), read_deadline(timeout)
    if executor is not None:
        check_executor(executor)
    relations, naming, locus = unpacked(relations, naming)
    if locus is not None:
        real_points = SemialgebraicSet(locus.ring()) & locus
        on = real_points if on is None else real_points & on
    sets = [on] if is_real_set(on) else []
    naming = naming._replace(around=common_frame(real_frames(on)) if sets else None)
    frame, found, bounds, doubts = read_real(relations, () if sets or on is None else on, naming)
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=4)
    ground, answer = ground_of(frame.parameters), None
    try:
        parts = [
            set_of(ground, bounds, deadline),
            *(contents_in(frame.parameters, s) for s in sets),
        ]
        domain = combined(all_of(part.formula for part in parts), *parts, short=ground.m > 1)
        family = answer = Classification(ground, found, domain)
        for stage in [0] * (deadline is not None and last != 0) + [last]:
            answer = classified(family, stage, progress, deadline, executor)
    except (Unfinished, OutOfTime, ChildDied) as stop:
        cause = stop.__cause__ if isinstance(stop, Unfinished) else stop
        raise stopped(
            cause, timeout, (), (), answer and as_real_solutions(frame, answer)
        ) from failure(cause)
    return as_real_solutions(frame, answer)
