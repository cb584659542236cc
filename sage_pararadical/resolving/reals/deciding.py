"""The truth of a quantified formula at a point, by the cells above that point.

Each quantifier projects its own body along its own variables, and hands what is left to the formula
around it. So its truth is constant on each cell of that one. Its cells are built only as far as
the answer needs them, as in the partial decomposition of Collins and Hong.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import accumulate
from math import inf
from typing import NamedTuple

from ...algebra import kernel
from ...algebra.kernel.flat import graded, transport
from ...algebra.kernel.sage_names import QQ, Element, Polynomial
from ...algebra.kernel.staircase import Monomial
from ...algebra.parametric_ring import parametric_ring
from ...real.cells import stack
from ...real.fibres import Fibres, Relations, by_kind
from ...real.formulas import (
    ALWAYS,
    EQUAL,
    Bound,
    Formula,
    NoneOf,
    Sign,
    Some,
    all_of,
    bit,
    mapped,
    normalised,
    required,
    truth,
)
from ...real.points import Ground, RealPoint
from ...real.projection import Borders, Level
from ...routes import Route
from ...sets.spaces import parameter_space
from .shapes import equations, free, is_quantified, outermost, places
from .simplifying import Simplifier

# A quantifier keeps so many of its last solutions.
_WITNESSES = 4


@dataclass(frozen=True)
class Fibred(Some):
    """A quantifier over signs, with the ``fibres`` of those over the first ``m`` variables."""

    fibres: Fibres = field(default=Fibres(()), compare=False)
    m: int = 0


def relations_of(f: Some, m: int) -> Relations:
    """Return a conjunction of signs as a family, whose parameters are the first ``m`` variables."""
    signs = required(*f.parts)
    ring = parametric_ring(signs[0].polynomial.base_ring(), graded(len(f.variables)), m)

    def moved(e: Monomial) -> Monomial:
        return *(e[i] for i in f.variables), *(e[i] * (i not in f.variables) for i in range(m))

    pairs = ((transport(s.polynomial, ring.flat, moved), s.relation) for s in signs)
    zeros, nonzero, positive, weak = map(tuple, by_kind(pairs))
    return Relations(ring, zeros, nonzero, positive, weak)


class _Plan(NamedTuple):
    """How to decide a quantifier once its ``free`` variables have values."""

    free: set[int]
    witnesses: dict[object, Formula]
    levels: Sequence[Level] = ()
    is_open: bool = False
    fibres: Fibres | None = None


class Decider:
    """Projects formulas on a ``ground``, and then decides them at points."""

    def __init__(self, ground: Ground) -> None:
        self._ring, self._simplifier = ground.ring, Simplifier(ground)
        # Both are kept by ``id``, with the object that has it.
        self._plans: dict[int, tuple[_Plan, Some]] = {}
        self._factors: dict[int, tuple[list[Polynomial], Sign]] = {}

    def borders(
        self, formula: Formula, variables: Collection[int] = (), is_open: bool = False
    ) -> Borders:
        """Return what keeps the truth of a simplified formula constant on cells.

        The formula is false off its equations in ``variables``. On those, a sign is constant on
        each cell once the common zeros are a union of cells; so its polynomial is not projected.
        """
        zeros = equations(formula, variables)

        def is_whole(f: Polynomial) -> bool:
            return not zeros or places(f).isdisjoint(variables) or f.degree() == 1 == f.nvariables()

        domain = all_of(s for s in required(formula) if is_whole(s.polynomial))
        borders = Borders(self._ring, domain, is_open)
        borders.add_variety(zeros)
        for part in outermost(formula):
            if isinstance(part, Some):
                borders.take(self._projected(part))
                continue
            for f in self._factors_of(part) if isinstance(part, Sign) else [part.polynomial]:
                if is_whole(f):
                    borders.add([f])
                else:
                    borders.add_variety([*zeros, f])
        return borders

    def _factors_of(self, sign: Sign) -> list[Polynomial]:
        if id(sign) not in self._factors:
            self._factors[id(sign)] = list(map(normalised, kernel.factors(sign.polynomial))), sign
        return self._factors[id(sign)][0]

    def _projected(self, f: Some) -> Borders:
        """Plan a quantifier. An open set has a point just if it has an open cell."""
        [body], own = f.parts, free(f)
        if isinstance(f, Fibred):
            borders = Borders(parameter_space(self._ring.base_ring(), f.m, True).ring, ALWAYS)
            plan = _Plan(own, {}, fibres=f.fibres.projected(borders))
        else:
            is_open = _is_open(body)
            borders = self.borders(body, f.variables, is_open and not own)
            order = self._order(body, f.variables) if borders.varieties else ()
            plan = _Plan(own, {}, borders.levels(f.variables, order, not own), is_open)
        self._plans[id(f)] = plan, f
        return borders

    def _order(self, body: Formula, variables: Sequence[int]) -> list[int]:
        """Put last the variables of the lowest degree in the equations."""
        degrees = [g.degrees() for g in equations(body, variables)]
        hardness = {i: (min((d[i] for d in degrees if d[i]), default=inf), i) for i in variables}
        return sorted(variables, key=hardness.__getitem__, reverse=True) if degrees else []

    def holds(self, f: Formula, point: RealPoint) -> bool | None:
        """Return whether a formula that was projected holds; ``None`` if that is open so far."""
        return truth(f, point, self._leaf)

    def _leaf(self, f: Sign | Bound | Some, point: RealPoint) -> bool | None:
        if isinstance(f, Sign):
            return self._has_sign(f, point)
        return self._decided(f, point) if isinstance(f, Some) else truth(f, point)

    def _has_sign(self, f: Sign, point: RealPoint) -> bool | None:
        """The cells know the signs of the factors."""
        total, is_open = 1, False
        for g in self._factors_of(f):
            if point.knows(g):
                total *= point.sign(g)
            else:
                is_open = True
        return None if is_open and total else bool(bit(total) & f.relation)

    def _decided(self, f: Some, point: RealPoint) -> bool | None:
        plan = self._plans[id(f)][0]
        if not plan.free <= point.assigned:
            return None
        while point.parent is not None and point.last not in plan.free:
            point = point.parent
        if (key := (id(self), id(f))) not in point.notes:
            totals = accumulate(self._counts(f, plan, point), initial=0)
            for total in totals:
                if total > (f.exactly or 0):
                    break
            point.notes[key] = total == f.exactly if f.exactly else total > 0
        return bool(point.notes[key])

    def _counts(self, f: Some, plan: _Plan, point: RealPoint) -> Iterator[float]:
        """Yield numbers of solutions, which add up to that of all."""
        if plan.fibres is None:
            yield from self._searched(f, plan, point)
            return
        for extended, part, is_sector in plan.fibres.finite_parts(point):
            if found := part.count(extended):
                yield inf if is_sector else found

    def _searched(self, f: Some, plan: _Plan, point: RealPoint) -> Iterator[float]:
        """Do the same by cells. Where one solution will do, try the last rational ones first.

        Each is kept as the body with its values put in, so that it needs no field of its own.
        """
        [body], witnesses = f.parts, plan.witnesses
        for key, instance in reversed(witnesses.items()):
            if self.holds(instance, point):
                witnesses[key] = witnesses.pop(key)
                yield 1
                return
        for count, found in self._cells(body, point, plan.levels, plan.is_open):
            own = [(i, found.values.get(i)) for i, _ in plan.levels if i in found.assigned]
            is_rational = all(c is not None and c.type() in ("t_INT", "t_FRAC") for _, c in own)
            if (
                is_rational
                and not (f.exactly or is_quantified(body))
                and Route.LAST_WITNESSES.chosen()
            ):
                values = {self._ring.gen(i): QQ(c) for i, c in own}
                instance = mapped(body, partial(_at, values))
                witnesses[tuple(values.items())] = self._simplifier.simplified(instance, {})
                if len(witnesses) > _WITNESSES:
                    del witnesses[next(iter(witnesses))]
            yield count

    def _cells(
        self, body: Formula, point: RealPoint, levels: Sequence[Level], is_open: bool
    ) -> Iterator[tuple[float, RealPoint]]:
        """Yield the size and a point of each cell on which ``body`` holds, the sectors first."""
        if (value := self.holds(body, point)) is not None:
            yield from [(inf if levels else 1, point)] * value
            return
        cells = stack(point, levels[0])
        for cell in cells[::2] if is_open else cells[::2] + cells[1::2]:
            for count, found in self._cells(body, cell.point, levels[1:], is_open):
                yield count if cell.section else inf, found


def _at(values: dict[Polynomial, Element], f: Polynomial) -> Polynomial:
    return f.parent()(f.subs(values))


def _is_open(f: Formula) -> bool:
    """Return ``True`` only for an open set. A projection of one is open too."""
    if isinstance(f, Sign):
        return not f.relation & EQUAL
    if isinstance(f, (Bound, NoneOf)) or (isinstance(f, Some) and f.exactly):
        return False
    return all(map(_is_open, f.parts))
