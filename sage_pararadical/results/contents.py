"""What the result objects hold: internal polynomials, with the frame that shows them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from random import Random
from typing import NamedTuple

from .. import kernel
from ..display.style import Row
from ..kernel.flat import transport
from ..kernel.sage_names import Polynomial
from ..kernel.staircase import Staircase
from ..loci.clauses import Conditions, Point
from ..loci.locus import Locus
from ..reading.frames import FamilyFrame, ParameterFrame
from ..reading.points import outward_point
from ..rings.small_multiples import with_small_coefficients
from ..tidying.conditions import short_conditions

_NEVER = Conditions((), ((),))


class Region:
    """The points of ``frame`` where ``conditions`` hold. Their locus is computed when needed."""

    def __init__(self, frame: ParameterFrame, conditions: Conditions) -> None:
        self.frame, self.space, self.conditions = frame, frame.space, conditions

    @classmethod
    def of_locus(
        cls, frame: ParameterFrame, locus: Locus, conditions: Conditions | None = None
    ) -> Region:
        """Return ``locus``, described by ``conditions`` or else by its own."""
        equations, clauses = conditions or (locus.equations, locus.clauses)
        region = cls(
            frame,
            Conditions(
                tuple(with_small_coefficients(f) for f in equations if f not in frame.pinned),
                tuple(tuple(map(with_small_coefficients, clause)) for clause in clauses),
            ),
        )
        region.locus = locus
        return region

    def all_conditions(self) -> Conditions:
        """Return the conditions, with the one that stands for having no parameter."""
        equations, clauses = self.conditions
        return Conditions(equations + self.frame.pinned, clauses)

    @cached_property
    def locus(self) -> Locus | None:
        """The working form, or ``None`` if algebra shows that the region is empty."""
        with kernel.guarded():
            return self.space.locus(self.all_conditions())

    def conditions_in(self, frame: ParameterFrame) -> Conditions:
        """Return the conditions in a frame with the same parameters, perhaps in another order."""
        ours = self.frame
        if sorted(ours.names) != sorted(frame.names) or not ours.same_field(frame):
            raise ValueError(
                f"the set lies over another ring, {ours.public}; build it over {frame.public}"
            )
        if ours.names == frame.names:
            return self.conditions
        places = [ours.names.index(name) for name in frame.names]
        equations, *clauses = (
            tuple(transport(f, frame.flat, lambda e: tuple(e[i] for i in places)) for f in part)
            for part in (self.conditions.equations, *self.conditions.clauses)
        )
        return Conditions(equations, tuple(clauses))

    def tidy(self, locus: Locus | None) -> Region:
        """Return a locus of the same space as a region with a short description."""
        if locus is None or not self.space.meets(locus):
            return Region(self.frame, _NEVER)
        return self.of_locus(self.frame, locus, short_conditions(self.space, locus, ()))

    def where(
        self, equations: Iterable[Polynomial] = (), clauses: Iterable[Sequence[Polynomial]] = ()
    ) -> Region:
        """Return the part where these conditions hold too."""
        return self.tidy(self.locus and self.locus.restrict(equations, clauses))

    def outside(self, other: Region) -> list[Locus]:
        """Return disjoint non-empty loci that cover the points which ``other`` lacks."""
        if self.locus is None or not self.space.meets(self.locus):
            return []
        return self.space.minus(self.locus, other.locus) if other.locus else [self.locus]

    def sample(self, rng: Random) -> Iterator[Point]:
        """Yield scattered points, in the caller's field or an extension."""
        if self.locus:
            yield from (outward_point(self.frame, p) for p in self.space.sample(self.locus, rng))


class Piece:
    """The contents of a segment: ``basis`` is right at each point of ``region``."""

    def __init__(self, frame: FamilyFrame, region: Region, basis: Sequence[Polynomial]) -> None:
        self.frame, self.region = frame, region
        self.basis = tuple(with_small_coefficients(kernel.monic(g)) for g in basis)

    def staircase(self) -> Staircase:
        """Return the leading monomials of the basis."""
        return self.frame.ring.staircase(self.basis)

    def row(self) -> Row:
        """Return what printing and saving need."""
        return self.region.conditions, self.basis


class Answer(NamedTuple):
    """The contents of a system, whose ``pieces`` partition ``domain``.

    At a point, a basis generates the ``subject``: the "ideal" of ``generators``, its "radical" or
    its "inverse image".
    """

    frame: FamilyFrame
    subject: str
    generators: tuple[Polynomial, ...]
    domain: Region
    pieces: tuple[Piece, ...]
