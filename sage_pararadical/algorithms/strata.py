"""The unit of work and the unit of result.

Every algorithm is a *step*: it takes one stratum, settles a part of its locus, and hands back the
rest as new strata. Strata do not depend on one another, so a work list can run them in any order
or place, and no recursion is needed.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple, Union

from .. import kernel
from ..kernel.sage_names import Polynomial
from ..loci.clauses import Conditions
from ..loci.locus import Locus
from ..points.slicing import Slice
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


class Cell(NamedTuple):
    """A finished segment whose ``conditions`` stay as they are, with no Gröbner basis.

    They have a point on the slice ``witness``, and lie in the locus ``ambient``. The ``dimension``
    only orders the segments, and may be too low.
    """

    ambient: Locus
    conditions: Conditions
    witness: Slice
    dimension: int
    basis: Sequence[Polynomial]


class Omitted(NamedTuple):
    """A part of the locus ``ambient`` that is too small to be wanted. It may be empty."""

    ambient: Locus
    conditions: Conditions


class Stratum(NamedTuple):
    """Work to do: run ``step`` on the ideal of ``generators``, over the non-empty ``locus``.

    Parts whose dimension is below ``floor`` may be omitted.
    """

    step: Step
    ring: ParametricRing
    space: Space
    locus: Locus
    generators: Sequence[Polynomial]
    twist: int = 0
    floor: int = 0

    def generators_in(self, ring: ParametricRing) -> list[Polynomial]:
        """Return the generators in a ring with any order, reduced modulo the locus."""
        equations = self.locus.equations_in(ring)
        return [kernel.normal_form(f, equations) for f in ring.adopt(self.generators)]

    def omits_below(self, locus: Locus) -> bool:
        """Return whether the parts of ``locus`` that have a lower dimension may all be omitted."""
        return 0 < self.floor >= locus.dimension()

    def divide(
        self, clauses: Sequence[Sequence[Polynomial]]
    ) -> tuple[Locus | None, list[Locus], list[Omitted]]:
        """Return the part where ``clauses`` hold, and the rest as non-empty loci or as omitted.

        On an irreducible locus the rest has a lower dimension. If that is not wanted, its bases,
        which are often the hardest of all, are never computed.
        """
        locus = self.locus
        if self.omits_below(locus) and locus.is_plainly_prime():
            fresh = locus.new_clauses(clauses)
            if fresh is not None:
                omitted = [
                    Omitted(locus, Conditions(locus.equations + c, (*locus.clauses, *fresh[:i])))
                    for i, c in enumerate(fresh)
                ]
                return self.space.subset(locus, clauses=fresh), [], omitted
        return *self.space.divide(locus, clauses), []


Outcome = Union[Case, Cell, Omitted, Stratum]
Step = Callable[[Stratum], list[Outcome]]


def wanted(outcomes: Sequence[Outcome], floor: int) -> list[Outcome]:
    """Omit the strata and cases below ``floor``. Cases with chosen conditions have larger ones.

    Every outcome passes through here, so an answer that must be whole cannot get a remainder.
    """
    if not floor and any(isinstance(item, Omitted) for item in outcomes):
        raise ArithmeticError("a part of the domain was left out unasked; please report the input")
    return [
        Omitted(item.locus, item.locus.conditions())
        if floor
        and (isinstance(item, Stratum) or (isinstance(item, Case) and not item.conditions))
        and item.locus.dimension() < floor
        else item
        for item in outcomes
    ]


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
