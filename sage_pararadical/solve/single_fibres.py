"""The basis at one point of a remainder, from the generators."""

from __future__ import annotations

from collections.abc import Sequence

from ..algebra.kernel.sage_names import Polynomial
from ..cgs.cases import Case
from ..cgs.frobenius.inverse_image import inverse_frobenius_step
from ..cgs.jacobian.step import jacobian_step
from ..cgs.kapur_sun_wang import cgs_step
from ..cgs.strata import Step
from ..running.answers import Answer
from ..running.computation import compute
from ..sets.clauses import Conditions
from ..sets.regions import Region
from ..sets.subsets import Subset

_STEPS: dict[str, Step] = {
    "ideal": cgs_step,
    "radical": jacobian_step,
    "inverse image": inverse_frobenius_step,
}


def cases_around(answer: Answer, equations: Sequence[Polynomial]) -> tuple[Case, ...]:
    """Return cases that cover the finitely many zeros of ``equations``."""
    zeros = Subset(answer.space, (Region(answer.space, Conditions(equations)),))
    family = answer._replace(domain=zeros, omitted_from=None, cases=(), remainder=())
    return compute(family, _STEPS[answer.subject]).cases
