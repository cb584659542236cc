"""What the result objects hold: internal polynomials, with the frame that shows them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from random import Random
from typing import Any, NamedTuple

from .. import kernel
from ..display.style import Row
from ..kernel.flat import transport
from ..kernel.sage_names import Polynomial
from ..kernel.staircase import Staircase
from ..loci.clauses import Conditions, Point
from ..loci.locus import Locus, coprime_dimension
from ..points import slicing
from ..points.slicing import Slice
from ..reading.frames import FamilyFrame, ParameterFrame
from ..reading.points import outward_point
from ..rings.small_multiples import with_small_coefficients
from ..storage import plain_data
from ..tidying.conditions import short_conditions
from ..tidying.exclusion import are_long

_NEVER = Conditions((), ((),))


class Region:
    """The points of ``frame`` where ``conditions`` hold. Their locus is computed when needed.

    If a slice is given as ``witness``, they have a point there, and few questions need the locus.
    """

    def __init__(
        self, frame: ParameterFrame, conditions: Conditions, witness: Slice | None = None
    ) -> None:
        self.frame, self.space, self.conditions = frame, frame.space, conditions
        self.witness = witness

    @classmethod
    def shown(
        cls, frame: ParameterFrame, conditions: Conditions, witness: Slice | None = None
    ) -> Region:
        """Return the region of conditions that an algorithm gave, scaled to read well."""
        equations, clauses = conditions
        scaled = Conditions(
            tuple(with_small_coefficients(f) for f in equations if f not in frame.pinned),
            tuple(tuple(map(with_small_coefficients, clause)) for clause in clauses),
        )
        return cls(frame, scaled, witness)

    @classmethod
    def of_locus(
        cls, frame: ParameterFrame, locus: Locus, conditions: Conditions | None = None
    ) -> Region:
        """Return ``locus``, described by ``conditions`` or else by its own."""
        region = cls.shown(frame, conditions or Conditions(locus.equations, locus.clauses))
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

    def is_empty(self) -> bool:
        """Return whether the region has no point. Long conditions are searched before solved."""
        if self.witness is not None:
            return False
        if "locus" not in vars(self) and are_long(self.conditions.equations):
            found = slicing.has_point(self.space, self.all_conditions())
            if found is not None:
                return not found
        return not (self.locus and self.space.meets(self.locus))

    def dimension(self) -> int:
        """Return the dimension of the conditions over the closure; -1 if there is no point."""
        if self.is_empty():
            return -1
        known = coprime_dimension(self.space.ring, self.all_conditions().equations)
        if known is None:
            assert self.locus is not None
            return self.locus.dimension()
        return known

    def reducers(self) -> Sequence[Polynomial]:
        """Return a Gröbner basis that vanishes here: that of the locus, unless it is costly."""
        equations = self.all_conditions().equations
        if self.witness is None or not are_long(equations):
            return self.locus.equations if self.locus else ()
        linear = [f for f in equations if f.degree() == 1]
        return kernel.groebner([*linear, next(f for f in equations if f.degree() > 1)])

    def data(self) -> dict[str, Any]:
        """Return the saved form."""
        return plain_data.from_set(self.conditions, self.witness)

    @classmethod
    def opened(cls, frame: ParameterFrame, data: dict[str, Any]) -> Region:
        """Undo :meth:`data`."""
        return cls(frame, *plain_data.to_set(frame.flat, data))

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
        """Return scattered points, in the caller's field or an extension."""
        points: Iterable[Point]
        if self.witness is not None:
            points = slicing.sample(self.space, self.all_conditions(), self.witness, rng)
        else:
            points = self.space.sample(self.locus, rng) if self.locus else ()
        return (outward_point(self.frame, point) for point in points)


class Piece:
    """The contents of a segment: ``basis`` is right at each point of ``region``."""

    def __init__(self, frame: FamilyFrame, region: Region, basis: Sequence[Polynomial]) -> None:
        self.frame, self.region = frame, region
        self.basis = tuple(with_small_coefficients(kernel.monic(g)) for g in basis)

    def staircase(self) -> Staircase:
        """Return the leading monomials of the basis."""
        return self.frame.ring.staircase(self.basis)

    def row(self) -> Row:
        """Return what printing needs."""
        return self.region.conditions, self.basis

    def data(self) -> dict[str, Any]:
        """Return the saved form."""
        return {"locus": self.region.data(), "basis": plain_data.from_polynomials(self.basis)}

    @classmethod
    def opened(cls, frame: FamilyFrame, data: dict[str, Any]) -> Piece:
        """Undo :meth:`data`."""
        basis = plain_data.to_polynomials(frame.flat, data["basis"])
        return cls(frame, Region.opened(frame.parameters, data["locus"]), basis)


class Answer(NamedTuple):
    """The contents of a system, whose ``pieces`` and ``remainder`` partition ``domain``.

    At a point, a basis generates the ``subject``: the "ideal" of ``generators``, its "radical" or
    its "inverse image".
    """

    frame: FamilyFrame
    subject: str
    generators: tuple[Polynomial, ...]
    domain: Region
    pieces: tuple[Piece, ...]
    remainder: tuple[Region, ...]
