"""The basis at one point of a remainder, from the generators."""

from __future__ import annotations

from collections.abc import Sequence

from ..algorithms.cases import Case
from ..algorithms.jacobian.step import jacobian_step
from ..algorithms.paper.algorithm_1_cgs import cgs_step
from ..algorithms.paper.algorithm_3_inverse_frobenius import inverse_frobenius_step
from ..algorithms.strata import Step
from ..kernel.sage_names import Polynomial
from ..loci.clauses import Conditions
from ..points.regions import Region
from ..running.answers import Answer
from ..running.computation import compute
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
