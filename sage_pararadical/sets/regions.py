"""A locally closed set by its conditions, whose Gröbner basis is taken only when it is needed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from enum import Enum
from functools import cached_property
from math import prod
from random import Random
from typing import Final

from ..algebra import kernel
from ..algebra.kernel.flat import size
from ..algebra.kernel.sage_names import Polynomial
from . import witnesses
from .clauses import Conditions, Point, are_costly
from .locus import Locus, coprime_dimension
from .spaces import Space
from .witnesses import Slice

# Conditions with at most this many terms are solved whenever that can shorten an answer.
_SOLVED_TERMS = 500  # the job of LEVELS
# The bound is lower for those that an algorithm left unsolved, which are hard for their length.
UNSOLVED_TERMS = 120
_LONG_CLAUSE_TERMS = 12

# A clause that never holds.
NOWHERE = Conditions((), [()])


class Form(Enum):
    """What has been done with the conditions of a region."""

    GIVEN = "as the caller or a locus gives them"
    TIDY = "shortened, so that none follows from the others"
    UNSOLVED = "left without a Gröbner basis by an algorithm, or derived from such"


class Region:
    """The points of ``space`` that ``source`` describes: some conditions, or a locus by its own.

    The keywords are what the maker knows, and spare Gröbner bases: the ``locus`` of the conditions,
    a ``witness`` slice on which they have a point, an ``ambient`` locus that holds all their
    points, and a lower bound for their dimension.

    EXAMPLES:

    The conditions stay as they are given. Only the locus has a Gröbner basis::

        sage: from sage_pararadical.sets.clauses import Conditions
        sage: from sage_pararadical.sets.regions import Region
        sage: from sage_pararadical.sets.spaces import parameter_space
        sage: plane = parameter_space(GF(7), 2, False)
        sage: a, b = plane.ring.gens()
        sage: region = Region(plane, Conditions([a*b], [[a]]))
        sage: region.conditions.equations == (a*b,), region.locus.equations == (b,)
        (True, True)
        sage: Region(plane, Conditions([a^2 + b^2], [[a]])).is_empty()
        True
    """

    def __init__(
        self,
        space: Space,
        source: Conditions | Locus,
        form: Form = Form.GIVEN,
        *,
        locus: Locus | None = None,
        witness: Slice | None = None,
        ambient: Locus | None = None,
        least_dimension: int = 0,
    ) -> None:
        self.space: Final = space
        self.form: Final = form if witness is None else Form.UNSOLVED
        self.witness: Final = witness
        self.ambient: Final = ambient
        self.least_dimension: Final = least_dimension
        self._source, self._known = source, source if isinstance(source, Locus) else locus

    @cached_property
    def conditions(self) -> Conditions:
        """The description that users see."""
        source = self._source
        return self.space.readable(source.conditions()) if isinstance(source, Locus) else source

    def all_conditions(self) -> Conditions:
        """Return the conditions, with the one that stands for having no parameter."""
        return self.conditions.where(self.space.pinned)

    @cached_property
    def locus(self) -> Locus | None:
        """The working form, or ``None`` if algebra shows that the region is empty."""
        if self._known is None and self.all_conditions().are_trivial():
            return Locus(self.space.ring)
        return self._known or self.space.locus(self.all_conditions())

    def variety(self) -> Locus | None:
        """Return the locus of the conditions over the algebraic closure."""
        if self.space.q is None:
            return self.locus
        return Locus(self.space.ring).under(self.all_conditions())

    def is_short(self) -> bool:
        """Return whether the locus is cheap. Conditions with a witness have not been saturated."""
        is_costly = self.witness is not None and are_costly(self.conditions.equations)
        return (
            self.conditions.size()
            <= (UNSOLVED_TERMS if self.form is Form.UNSOLVED else _SOLVED_TERMS)
            and not is_costly
        )

    def is_point(self) -> bool:
        """Return whether linear equations fix every parameter."""
        return len(self._linear) == self.space.m

    def holds(self, point: Region) -> bool:
        """Return whether a region that :meth:`is_point` lies in this one."""
        return point.undecided(self.conditions) is not None

    def has_long_clause(self) -> bool:
        """Return whether a clause may be longer than the equations of the set that it omits."""
        return any(len(c) > 1 and size(c) > _LONG_CLAUSE_TERMS for c in self.conditions.clauses)

    def is_empty(self) -> bool:
        """Return whether the region has no point."""
        return self.witness is None and not (self.locus and self.space.meets(self.locus))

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
        if self.witness is None or not are_costly(self.conditions.equations):
            return self.locus.equations if self.locus else ()
        return kernel.groebner([*self._linear, self.conditions.curved()[0]])

    def sample(self, rng: Random) -> Iterator[Point]:
        """Return scattered points, in the field or an extension."""
        if self.witness is not None:
            return witnesses.sample(self.space, self.all_conditions(), self.witness, rng)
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

    def undecided(self, conditions: Conditions) -> Conditions | None:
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
        return Conditions(equations, clauses)

    def may_meet(self, other: Region) -> bool:
        """Return ``False`` only if the two are plainly disjoint."""
        return None not in (self.undecided(other.conditions), other.undecided(self.conditions))

    def meet(self, other: Region) -> Region | None:
        """Return the common points, or ``None`` if it is cheap to see that there are none.

        A short result has a point, and a long one may have none.
        """
        new = self.undecided(other.conditions)
        if new is None or (own := other.undecided(self.conditions)) is None:
            return None
        if new.are_trivial() or own.are_trivial():
            part = self if new.are_trivial() else other
        else:
            form = Form.UNSOLVED if Form.UNSOLVED in (self.form, other.form) else Form.GIVEN
            part = Region(self.space, self.conditions & new, form)
            if self.is_short() and other.is_short() and part.is_short():
                if not (locus := self.locus and self.locus.under(new)):
                    return None
                part = Region(self.space, part.conditions, form, locus=locus)
        return None if part.is_short() and part.is_empty() else part

    def where(
        self, equations: Iterable[Polynomial] = (), clauses: Iterable[Sequence[Polynomial]] = ()
    ) -> Region | None:
        """Return the part where these conditions hold too, as :meth:`meet` does."""
        return self.meet(Region(self.space, Conditions(equations, clauses), Form.UNSOLVED))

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
        form = Form.GIVEN if self.form is Form.TIDY else self.form
        return common([whole], [Region(self.space, part, form) for part in failing])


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
