"""From the arguments of ``real_solve`` to its answer, or to the exception that says why not."""

from __future__ import annotations

from functools import partial
from typing import Any

from ..algebra import kernel
from ..convert.common_field import common_frame
from ..convert.frames import FamilyFrame
from ..convert.problems.keywords import Options
from ..convert.problems.real_input import read_real
from ..convert.real_numbers import ground_of
from ..real.classification import Classification, classified
from ..real.formulas import all_of, combined
from .errors import STOPS, read_in_time, stopped
from .parameter_set import frames_of, members_of
from .real_solutions import RealSolutions, as_real_solutions
from .segment import unpacked
from .semialgebraic_set import SemialgebraicSet, contents_in, domain_of


def _read(options: Options, relations: Any) -> tuple[FamilyFrame, Classification]:
    relations, naming, locus = unpacked(relations, options.naming)
    on = options.on
    if locus is not None:
        real_points = SemialgebraicSet(locus.ring()) & locus
        on = real_points if on is None else real_points & on
    sets = [on] if members_of(on) else []
    naming = naming._replace(around=common_frame(frames_of(on)) if sets else None)
    family = read_real(relations, () if sets or on is None else on, naming)
    frame, ground = family.frame, ground_of(family.frame.parameters)
    parts = [domain_of(family), *(contents_in(frame.parameters, s) for s in sets)]
    domain = combined(all_of(part.formula for part in parts), *parts, short=ground.m > 1)
    return frame, Classification(ground, family.relations, domain)


@kernel.guarded()
def real_solutions(relations: Any, options: Options) -> RealSolutions:
    """Read the arguments and classify. Under a time limit, the open regions are done first."""
    context, last = options.context, options.codimension
    frame, answer = read_in_time(context, partial(_read, options), relations)
    start = answer
    try:
        for stage in [0] * (context.deadline is not None and last != 0) + [last]:
            answer = classified(start, stage, context)
    except STOPS as stop:
        stopped(stop, context, (), (), as_real_solutions(frame, answer))
    return as_real_solutions(frame, answer)
