"""The basis at one point of a remainder, from the generators."""

from __future__ import annotations

from ..algorithms.jacobian.step import jacobian_step
from ..algorithms.paper.algorithm_1_cgs import cgs_step
from ..algorithms.paper.algorithm_3_inverse_frobenius import inverse_frobenius_step
from ..algorithms.strata import Case, Step
from ..loci.clauses import Conditions
from ..reading.points import Place
from ..running.computation import Job, compute
from .contents import Answer

_STEPS: dict[str, Step] = {
    "ideal": cgs_step,
    "radical": jacobian_step,
    "inverse image": inverse_frobenius_step,
}


def case_at(answer: Answer, place: Place) -> Case:
    """Return a case that is right at ``place``, from the system on a finite set around it."""
    ring, space = answer.frame.ring, answer.domain.space
    around = Conditions(place.vanishing_polynomials())
    job = Job(
        _STEPS[answer.subject], ring, space, [around], answer.generators, None, answer.nonzero
    )
    return next(
        case
        for case in compute(job, False, None, None).cases
        if place.satisfies(case.locus.conditions())
    )
