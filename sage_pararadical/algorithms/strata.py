"""The unit of work and the unit of result.

Every algorithm is a *step*: it takes one stratum, settles a part of its locus, and hands back the
rest as new strata. Strata do not depend on one another, so a work list can run them in any order
or place, and no recursion is needed.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple, Union

from ..kernel.sage_names import Polynomial
from ..loci.clauses import Conditions
from ..loci.locus import Locus
from ..points.spaces import Space
from ..rings.parametric_ring import ParametricRing


class Case(NamedTuple):
    """A finished segment: ``basis`` is a minimal Gröbner basis at each point of ``locus``.

    The zero ideal has no elements here. With a ``twist`` of ``k``, the basis is that of the fibre
    with its coefficients raised to the power ``p^k``: it takes far lower degrees to write.
    ``conditions`` is the description of the locus to show, once one is chosen.
    """

    locus: Locus
    basis: Sequence[Polynomial]
    twist: int = 0
    conditions: Conditions | None = None


class Stratum(NamedTuple):
    """Work to do: run ``step`` on the ideal of ``generators``, over the non-empty ``locus``."""

    step: Step
    ring: ParametricRing
    space: Space
    locus: Locus
    generators: Sequence[Polynomial]
    twist: int = 0


class Inseparable(Exception):
    """On the locus ``args[0]``, the radical needs a ``p``-th root that is no polynomial."""


Outcome = Union[Case, Stratum]
Step = Callable[[Stratum], list[Outcome]]


def finish(stratum: Stratum) -> list[Case]:
    """Run a stratum and all that descend from it, here and now."""
    cases = []
    waiting: list[Outcome] = [stratum]
    while waiting:
        item = waiting.pop()
        if isinstance(item, Case):
            cases.append(item)
        else:
            waiting += reversed(item.step(item))
    return cases
