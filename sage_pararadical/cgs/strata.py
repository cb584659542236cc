"""The unit of work.

Every algorithm is a *step*: it takes one stratum, settles a part of its locus, and hands back the
rest as new strata. Strata do not depend on one another, so a work list can run them in any order
or place, and no recursion is needed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import NamedTuple, Union

from ..algebra import kernel
from ..algebra.kernel.flat import size
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.parametric_ring import ParametricRing
from ..sets.clauses import Conditions
from ..sets.locus import Locus
from ..sets.regions import Form, Region
from ..sets.spaces import Space
from .cases import Case

# Where a curved locus and the clauses have more terms than this, their common zeros are a step of
# their own, which can be deferred.
_PROMPT_TERMS = 40


class Stratum(NamedTuple):
    """Work to do: run ``step`` on the ideal of ``generators``, over the non-empty ``locus``.

    Parts whose dimension is below ``floor`` may be omitted. Only a step that saturates the fibres
    is given ``nonzero``, the polynomials to saturate by. If the question ``is_real``, a tile need
    not be right at its other points.

    With ``pending`` conditions, the work is on their points alone. Those lie in the locus, have a
    lower dimension, and may be none: no Gröbner basis has been taken yet.
    """

    step: Step
    ring: ParametricRing
    space: Space
    locus: Locus
    generators: Sequence[Polynomial]
    twist: int = 0
    floor: int = 0
    nonzero: Sequence[Polynomial] = ()
    pending: Conditions | None = None
    is_real: bool = False

    def dimension(self) -> int:
        """Return the dimension of the points to work on; if they are pending, an upper bound."""
        return self.locus.dimension() - (self.pending is not None)

    def region(self) -> Region:
        """Return the points to work on."""
        if self.pending is None:
            return Region(self.space, self.locus)
        return self.omitted(self.locus, self.pending)

    def later(
        self, work: Callable[[], Iterable[Outcome]], locus: Locus, pending: Conditions | None = None
    ) -> Stratum:
        """Return a stratum whose step is ``work``, which must pickle and have no side effects."""
        return self._replace(step=partial(_resumed, work), locus=locus, pending=pending)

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
    ) -> tuple[Locus | None, list[Locus], list[Outcome]]:
        """Return the part where ``clauses`` hold, and the rest as non-empty loci or as outcomes.

        On an irreducible locus the rest has a lower dimension, and its bases are often the hardest
        of all. They are never computed if it is not wanted, and not yet if they are long.
        """
        locus, omits = self.locus, self.omits_below(self.locus)
        curved = locus.curved()
        is_long = curved and size(curved) + sum(map(size, clauses)) > _PROMPT_TERMS
        if (omits or is_long) and locus.is_plainly_prime():
            fresh = locus.new_clauses(clauses)
            if fresh is not None:
                parts = (
                    Conditions(locus.equations + c, (*locus.clauses, *fresh[:i]))
                    for i, c in enumerate(fresh)
                )
                rest: list[Outcome] = [
                    self.omitted(locus, part)
                    if omits
                    else self.later(partial(self._within, part), locus, part)
                    for part in parts
                ]
                return self.space.subset(locus, clauses=fresh), [], rest
        return *self.space.divide(locus, clauses), []

    def _within(self, conditions: Conditions) -> list[Stratum]:
        return [
            self._replace(locus=part) for part in self.space.parts(self.locus.under(conditions))
        ]


# What a step gives: finished cases, regions for the remainder, and more work.
Outcome = Union[Case, Region, Stratum]
Step = Callable[[Stratum], list[Outcome]]


def _resumed(work: Callable[[], Iterable[Outcome]], _: Stratum) -> list[Outcome]:
    return list(work())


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
            and (item if isinstance(item, Stratum) else item.locus).dimension() < whole.floor
        ):
            pending = item.pending if isinstance(item, Stratum) else None
            return whole.omitted(item.locus, pending or item.locus.conditions())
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
