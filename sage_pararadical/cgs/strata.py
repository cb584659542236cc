"""The unit of work.

Every algorithm is a *step*: it takes one stratum, settles a part of its locus, and hands back the
rest as new strata. Strata do not depend on one another, so a work list can run them in any order
or place, and no recursion is needed.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple, Union

from ..algebra import kernel
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.parametric_ring import ParametricRing
from ..sets.clauses import Conditions
from ..sets.locus import Locus
from ..sets.regions import Form, Region
from ..sets.spaces import Space
from .cases import Case


class Stratum(NamedTuple):
    """Work to do: run ``step`` on the ideal of ``generators``, over the non-empty ``locus``.

    Parts whose dimension is below ``floor`` may be omitted. Only a step that saturates the fibres
    is given ``nonzero``, the polynomials to saturate by.
    """

    step: Step
    ring: ParametricRing
    space: Space
    locus: Locus
    generators: Sequence[Polynomial]
    twist: int = 0
    floor: int = 0
    nonzero: Sequence[Polynomial] = ()

    def generators_in(self, ring: ParametricRing) -> list[Polynomial]:
        """Return the generators in a ring with any order, reduced modulo the locus."""
        equations = self.locus.equations_in(ring)
        return [kernel.normal_form(f, equations) for f in ring.adopt(self.generators)]

    def case(self, locus: Locus, basis: Sequence[Polynomial]) -> Case:
        """Return the case that ``basis`` settles, with the twist of the generators."""
        return Case(Region(self.space, locus), basis, self.twist)

    def omitted(self, ambient: Locus, conditions: Conditions) -> Region:
        """Return a part of ``ambient`` that is too small to be wanted. It may be empty."""
        return Region(self.space, self.space.readable(conditions), Form.UNSOLVED, ambient=ambient)

    def omits_below(self, locus: Locus) -> bool:
        """Return whether the parts of ``locus`` that have a lower dimension may all be omitted."""
        return 0 < self.floor >= locus.dimension()

    def divide(
        self, clauses: Sequence[Sequence[Polynomial]]
    ) -> tuple[Locus | None, list[Locus], list[Region]]:
        """Return the part where ``clauses`` hold, and the rest as non-empty loci or as omitted.

        On an irreducible locus the rest has a lower dimension. If that is not wanted, its bases,
        which are often the hardest of all, are never computed.
        """
        locus = self.locus
        if self.omits_below(locus) and locus.is_plainly_prime():
            fresh = locus.new_clauses(clauses)
            if fresh is not None:
                omitted = [
                    self.omitted(
                        locus, Conditions(locus.equations + c, (*locus.clauses, *fresh[:i]))
                    )
                    for i, c in enumerate(fresh)
                ]
                return self.space.subset(locus, clauses=fresh), [], omitted
        return *self.space.divide(locus, clauses), []


# What a step gives: finished cases, regions for the remainder, and more work.
Outcome = Union[Case, Region, Stratum]
Step = Callable[[Stratum], list[Outcome]]


def converted(convert: Callable[[Case], Case], step: Step, stratum: Stratum) -> list[Outcome]:
    """Take ``step`` in another ring than the answer's, and ``convert`` its cases, now or later."""

    def passed(item: Outcome) -> Outcome:
        if isinstance(item, Stratum):
            return item._replace(step=partial(converted, convert, item.step))
        return convert(item) if isinstance(item, Case) else item

    return list(map(passed, step(stratum._replace(step=step))))


def wanted(outcomes: Sequence[Outcome], whole: Stratum) -> list[Outcome]:
    """Return the outcomes, with those of a dimension below the floor of ``whole`` as remainder.

    A case that has its conditions already is kept in any dimension. Every outcome passes through
    here, so an answer that must be whole cannot get a remainder.
    """

    def kept(item: Outcome) -> Outcome:
        if isinstance(item, Region):
            if not whole.floor:
                raise ArithmeticError("a part of the domain was left out unasked; please report it")
        elif (
            whole.floor
            and (isinstance(item, Stratum) or item.region.form is Form.GIVEN)
            and item.locus.dimension() < whole.floor
        ):
            return whole.omitted(item.locus, item.locus.conditions())
        return item

    return list(map(kept, outcomes))


def finish(stratum: Stratum) -> list[Case]:
    """Run a stratum and all that descend from it, here and now. It must give only cases."""
    cases = []
    waiting: list[Outcome] = [stratum]
    while waiting:
        item = waiting.pop()
        if isinstance(item, Case):
            cases.append(item)
        else:
            assert isinstance(item, Stratum)
            waiting += reversed(item.step(item))
    return cases
