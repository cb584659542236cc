"""What a computation starts from and what it gives: one record, before and after."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..algebra.kernel.flat import eliminated, graded
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.parametric_ring import ParametricRing
from ..cgs.cases import Case
from ..sets.regions import Region
from ..sets.spaces import Space
from ..sets.subsets import Subset


class Answer(NamedTuple):
    """A family, with ``cases`` and a ``remainder`` that partition its ``domain`` once it is run.

    At a point, a basis generates the ``subject``: the "ideal" of ``generators``, its "radical" or
    its "inverse image". The ideal is first saturated by the irreducible polynomials ``nonzero``.
    It is then cut down to ``ring``, which lacks the first ``hidden`` unknowns of both.
    The remainder may hold what has at least the codimension ``omitted_from`` in the domain, or
    nothing if that is ``None``. If the question ``is_real``, all this holds at real points alone.
    """

    ring: ParametricRing
    subject: str
    generators: tuple[Polynomial, ...]
    nonzero: tuple[Polynomial, ...]
    domain: Subset
    omitted_from: int | None = None
    cases: tuple[Case, ...] = ()
    remainder: tuple[Region, ...] = ()
    hidden: int = 0
    is_real: bool = False

    @property
    def space(self) -> Space:
        """Where the parameters range."""
        return self.domain.space

    @property
    def source(self) -> ParametricRing:
        """The ring of the generators."""
        return self.ring.with_order(graded(self.hidden) + self.ring.order)

    def inequations(self) -> Sequence[Polynomial]:
        """Return those of ``nonzero`` that speak of no hidden unknown, as elements of ``ring``."""
        return eliminated(self.nonzero, self.ring.flat) if self.hidden else self.nonzero

    def regions(self) -> list[Region]:
        """Return the regions of the cases."""
        return [case.region for case in self.cases]
