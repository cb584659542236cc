"""A locally closed set by its conditions, whose Gröbner basis is taken only when it is needed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from math import prod
from random import Random

from .. import kernel
from ..kernel.flat import size
from ..kernel.sage_names import Polynomial
from ..loci.clauses import Conditions, Point
from ..loci.locus import Locus, coprime_dimension
from ..points import slicing
from ..points.slicing import Slice
from ..points.spaces import Space
from ..rings.small_multiples import with_small_coefficients
from ..tidying.conditions import short_conditions
from ..tidying.exclusion import are_long

# Conditions with at most this many terms are solved whenever that can shorten an answer.
_SHORT = 500
# Those that come from a hard family have escaped a Gröbner basis, and must be shorter than this.
SHORT = 120
_LONG_CLAUSE = 12


class Region:
    """The points of ``space`` where ``conditions`` hold.

    If a slice is given as ``witness``, they have a point there, and few questions need the locus.
    A ``hard`` region has conditions that an algorithm has left unsolved, or derives from such.
    """

    def __init__(
        self, space: Space, conditions: Conditions, witness: Slice | None = None, hard: bool = False
    ) -> None:
        self.space, self.conditions, self.witness = space, conditions, witness
        self.hard, self.is_tidy = hard or witness is not None, False

    @classmethod
    def empty(cls, space: Space) -> Region:
        """Return the region of a clause that never holds."""
        return cls(space, Conditions((), ((),)))

    @classmethod
    def shown(cls, space: Space, conditions: Conditions, witness: Slice | None = None) -> Region:
        """Return the region of conditions that an algorithm gave, scaled to read well."""
        equations, clauses = conditions
        scaled = Conditions(
            tuple(with_small_coefficients(f) for f in equations if f not in space.pinned),
            tuple(tuple(map(with_small_coefficients, clause)) for clause in clauses),
        )
        return cls(space, scaled, witness, hard=True)

    @classmethod
    def of_locus(cls, space: Space, locus: Locus, conditions: Conditions | None = None) -> Region:
        """Return ``locus``, described by tidy ``conditions`` or else by its own."""
        region = cls.shown(space, conditions or locus.conditions())
        region.locus, region.hard, region.is_tidy = locus, False, conditions is not None
        return region

    @classmethod
    def tidy(cls, space: Space, locus: Locus | None) -> Region:
        """Return ``locus`` with a short description."""
        if locus is None or not space.meets(locus):
            return cls.empty(space)
        return cls.of_locus(space, locus, short_conditions(space, locus, ()))

    def shortened(self) -> Region:
        """Return the same points with a short description: this one, if it is the shortest."""
        tidy = self if self.is_tidy else self.tidy(self.space, self.locus)
        return tidy if tidy.conditions.size() <= self.conditions.size() + 1 else self

    def all_conditions(self) -> Conditions:
        """Return the conditions, with the one that stands for having no parameter."""
        return self.conditions.where(self.space.pinned)

    @cached_property
    def locus(self) -> Locus | None:
        """The working form, or ``None`` if algebra shows that the region is empty."""
        return self.space.locus(self.all_conditions())

    def variety(self) -> Locus | None:
        """Return the locus of the conditions over the algebraic closure."""
        if self.space.q is None:
            return self.locus
        return Locus(self.space.ring).restrict(*self.all_conditions())

    def is_short(self) -> bool:
        """Return whether the locus is cheap. Conditions with a witness have not been saturated."""
        is_costly = self.witness is not None and are_long(self.conditions.equations)
        return self.conditions.size() <= (SHORT if self.hard else _SHORT) and not is_costly

    def is_point(self) -> bool:
        """Return whether linear equations fix every parameter."""
        return len(self._linear) == self.space.m

    def holds(self, point: Region) -> bool:
        """Return whether a region that :meth:`is_point` lies in this one."""
        return point.news(self.conditions) is not None

    def has_long_clause(self) -> bool:
        """Return whether a clause may be longer than the equations of the set that it omits."""
        return any(len(c) > 1 and size(c) > _LONG_CLAUSE for c in self.conditions.clauses)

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
        """Return the largest dimension of a component that has a point; -1 if none has.

        The components are those of the conditions, irreducible over the field, and the dimension
        is that over the closure. Long conditions are not taken apart: all their components count.
        """
        return self._dimension

    @cached_property
    def _dimension(self) -> int:
        if self.is_empty():
            return -1
        known = coprime_dimension(self.space.ring, self.all_conditions().equations)
        if known is not None:
            return known
        variety = self.variety()
        assert variety is not None
        return self.space.dimension(variety) if self.is_short() else variety.dimension()

    def reducers(self) -> Sequence[Polynomial]:
        """Return a Gröbner basis that vanishes here: that of the locus, unless it is costly."""
        equations = self.all_conditions().equations
        if self.witness is None or not are_long(equations):
            return self.locus.equations if self.locus else ()
        return kernel.groebner([*self._linear, next(f for f in equations if f.degree() > 1)])

    def sample(self, rng: Random) -> Iterator[Point]:
        """Return scattered points, in the field or an extension."""
        if self.witness is not None:
            return slicing.sample(self.space, self.all_conditions(), self.witness, rng)
        return self.space.sample(self.locus, rng) if self.locus else iter(())

    @cached_property
    def _linear(self) -> list[Polynomial]:
        return kernel.groebner(f for f in self.conditions.equations if f.degree() == 1)

    @cached_property
    def zeros(self) -> set[Polynomial]:
        """The equations, made monic."""
        return {kernel.monic(f) for f in self.conditions.equations if f}

    def _verdict(self, f: Polynomial) -> Polynomial:
        """Return 0 if ``f`` plainly vanishes here, 1 if it plainly never does, and else ``f``."""
        ring = self.space.ring
        for reducers in [()] + [self._linear] * bool(self._linear):
            g = kernel.normal_form(f, reducers)
            if not g or kernel.monic(g) in self.zeros:
                return ring.zero()
            for h in self.conditions.nonzero():
                while 0 < h.degree() <= g.degree() and h.divides(g):
                    g = kernel.divided(g, h)
            if g.is_constant():
                return ring.one()
        return f

    def news(self, conditions: Conditions) -> Conditions | None:
        """Return those of ``conditions`` that do not plainly hold; ``None`` if one never does."""
        equations = tuple(filter(None, map(self._verdict, conditions.equations)))
        if any(f.is_constant() for f in equations):
            return None
        clauses = []
        for clause in conditions.clauses:
            if clause not in self.conditions.clauses:
                open_ = tuple(filter(None, map(self._verdict, clause)))
                if not open_:
                    return None
                clauses += [] if any(f.is_constant() for f in open_) else [open_]
        return Conditions(equations, tuple(clauses))

    def may_meet(self, other: Region) -> bool:
        """Return ``False`` only if the two are plainly disjoint."""
        return None not in (self.news(other.conditions), other.news(self.conditions))

    def meet(self, other: Region) -> Region | None:
        """Return the common points, or ``None`` if it is cheap to see that there are none.

        A short result has a point, and a long one may have none.
        """
        news = self.news(other.conditions)
        if news is None or (theirs := other.news(self.conditions)) is None:
            return None
        if not (any(news) and any(theirs)):
            part = other if any(news) else self
        else:
            equations, clauses = self.conditions
            both = Conditions(equations + news.equations, clauses + news.clauses)
            part = Region(self.space, both, hard=self.hard or other.hard)
            if self.is_short() and other.is_short() and part.is_short():
                part.locus = self.locus and self.locus.restrict(*news)
        return None if part.is_short() and part.is_empty() else part

    def where(
        self, equations: Iterable[Polynomial] = (), clauses: Iterable[Sequence[Polynomial]] = ()
    ) -> Region | None:
        """Return the part where these conditions hold too, as :meth:`meet` does."""
        conditions = Conditions(tuple(equations), tuple(map(tuple, clauses)))
        return self.meet(Region(self.space, conditions, hard=True))

    def complement(self) -> list[Region]:
        """Return disjoint regions for the other points, by the first condition that fails."""
        equations, nonzero = self.conditions.equations, self.conditions.nonzero()
        failing = [Conditions((), (equations,))] if equations else []
        failing += [Conditions((*equations, prod(nonzero)))] if nonzero else []
        held = Conditions(equations).where(nonzero=nonzero)
        for clause in self.conditions.clauses:
            if len(clause) != 1:
                failing.append(held.where(clause))
                held = Conditions(equations, (*held.clauses, clause))
        whole = Region(self.space, Conditions())
        return list(
            filter(None, (whole.meet(Region(self.space, part, hard=self.hard)) for part in failing))
        )


def common(first: Iterable[Region], second: Sequence[Region]) -> list[Region]:
    """Return the intersection of two disjoint unions."""
    return [part for a in first for b in second if (part := a.meet(b))]


def without(regions: Iterable[Region], others: Iterable[Region]) -> list[Region]:
    """Return the points of ``regions`` that lie in none of ``others``."""
    left = list(regions)
    for other in others:
        outside = other.complement() if left else []
        left = [part for a in left for part in (common([a], outside) if a.meet(other) else [a])]
    return left
