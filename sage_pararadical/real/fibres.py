"""The real solutions over each point, from radical systems.

The fibres are saturated by the polynomials of the strict inequalities. On a case with finite
fibres, the solutions are then distinct, move continuously and meet no inequality's border: their
real number is constant on each connected set of its real points. On a case with infinite fibres,
a free unknown becomes one more parameter. A weak inequality is a strict one or an equation.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product
from math import inf
from typing import NamedTuple, Union

from ..algebra.inverses import distinct_factors
from ..algebra.kernel import staircase
from ..algebra.kernel.flat import resized
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.parametric_ring import ParametricRing, parametric_ring
from ..cgs.methods import auto_step
from ..cgs.strata import Step
from ..cgs.trace.step import trace_step
from ..running.answers import Answer
from ..sets.clauses import Conditions
from ..sets.regions import Region
from ..sets.spaces import parameter_space
from ..sets.subsets import Subset
from .cells import stack
from .counting import FiniteFibres
from .formulas import ABOVE, ALWAYS, EQUAL, UNEQUAL, mirrored
from .points import RealPoint
from .projection import Borders, Level

# From a family to its radical system.
Solve = Callable[[Answer], Answer]


class Relations(NamedTuple):
    """Equations and inequalities in ``ring``, whose first ``hidden`` unknowns the others fix."""

    ring: ParametricRing
    generators: tuple[Polynomial, ...]
    nonzero: tuple[Polynomial, ...] = ()
    positive: tuple[Polynomial, ...] = ()
    nonnegative: tuple[Polynomial, ...] = ()
    hidden: int = 0

    def signs(self) -> list[tuple[Polynomial, int]]:
        """Return each polynomial with the signs that it may have."""
        kinds = {
            EQUAL: self.generators,
            UNEQUAL: self.nonzero,
            ABOVE: self.positive,
            ABOVE | EQUAL: self.nonnegative,
        }
        return [(f, signs) for signs, polynomials in kinds.items() for f in polynomials]


def by_kind(pairs: Iterable[tuple[Polynomial, int]]) -> list[list[Polynomial]]:
    """Sort signs into the four lists of :class:`Relations`, with ``-f > 0`` for ``f < 0``."""
    kinds: dict[int, list[Polynomial]] = {k: [] for k in (EQUAL, UNEQUAL, ABOVE, ABOVE | EQUAL)}
    for f, relation in pairs:
        if relation in kinds:
            kinds[relation].append(f)
        else:
            kinds[mirrored(relation)].append(-f)
    return list(kinds.values())


class InfiniteFibres(NamedTuple):
    """The ``fibres`` with one more parameter, which is cut at the roots of a ``level``."""

    fibres: Fibres
    level: Level | None = None


Part = tuple[Conditions, Union[FiniteFibres, InfiniteFibres]]


class Fibres(NamedTuple):
    """Systems with disjoint solutions, each as its cases that have some; and what they omit."""

    systems: Sequence[Sequence[Part]]
    remainder: Sequence[Conditions] = ()

    def projected(self, borders: Borders) -> Fibres:
        """Add to ``borders`` what the count depends on. Return the fibres with all their levels."""
        systems = [[_projected(part, borders) for part in system] for system in self.systems]
        for conditions in self.remainder:
            if borders.is_open:
                borders.add_variety(conditions.equations)
            else:
                borders.add_conditions(conditions)
        return self._replace(systems=systems)

    def omits(self, point: RealPoint) -> bool:
        """Return whether the point lies in the remainder."""
        return any(conditions.hold(point.sign) for conditions in self.remainder)

    def finite_parts(
        self, point: RealPoint, is_sector: bool = False
    ) -> Iterator[tuple[RealPoint, FiniteFibres, bool]]:
        """Yield finite fibres over the point and its extensions, and whether each can move."""
        for system in self.systems:
            part = next((part for where, part in system if where.hold(point.sign)), None)
            if isinstance(part, FiniteFibres):
                yield point, part, is_sector
            elif part is not None:
                assert part.level is not None
                for cell in sorted(stack(point, part.level), key=lambda c: bool(c.section)):
                    yield from part.fibres.finite_parts(cell.point, is_sector or not cell.section)

    def count_at(self, point: RealPoint) -> float:
        """Return the number of real solutions, which may be ``inf``."""
        total = 0
        for extended, finite, is_sector in self.finite_parts(point):
            total += (found := finite.count(extended))
            if found and is_sector:
                return inf
        return total


def _projected(part: Part, borders: Borders) -> Part:
    conditions, fibres = part
    borders.add_conditions(conditions)
    if isinstance(fibres, FiniteFibres):
        return part
    m = borders.ring.ngens()
    above = Borders(parameter_space(borders.ring.base_ring(), m + 1, True).ring, ALWAYS)
    inner = fibres.fibres.projected(above)
    level = above.eliminate(m)
    borders.take(above)
    return conditions, InfiniteFibres(inner, level)


def radical_step(relations: Relations) -> Step:
    """Inequalities are best taken as weights of Hermite's form, as in ``mapk-26``."""
    return trace_step if relations.positive or relations.nonnegative else auto_step


def fibres(
    relations: Relations, domain: Conditions, solve: Solve, omitted_from: int | None = None
) -> Fibres:
    """Return the fibres on a locally closed set, or on its part of a lower codimension."""
    ring, nonzero, weak = relations.ring, relations.nonzero, relations.nonnegative
    space = parameter_space(ring.field, ring.m, True)
    systems, remainder = [], []
    for are_strict in product((True, False), repeat=len(weak)):
        strict = (*relations.positive, *(g for g, is_strict in zip(weak, are_strict) if is_strict))
        equations = (
            *relations.generators,
            *(g for g, is_strict in zip(weak, are_strict) if not is_strict),
        )
        inverted = tuple(distinct_factors([*nonzero, *strict]))
        on = Subset(space, (Region(space, domain),))
        answer = solve(Answer(ring, "radical", equations, inverted, on, omitted_from, is_real=True))
        remainder += [region.conditions for region in answer.remainder]
        systems.append(
            [
                _part(Relations(ring, tuple(c.basis), nonzero, strict), c.region.conditions, solve)
                for c in answer.cases
                if ring.has_solutions(c.basis)
            ]
        )
    return Fibres(systems, remainder)


def _part(case: Relations, conditions: Conditions, solve: Solve) -> Part:
    """Return the fibres over one case, whose generators are a Gröbner basis.

    If the fibres are infinite, one free unknown is set equal to a new parameter. That lowers their
    dimension by one, and the new family is solved in the same way.
    """
    ring = case.ring
    free = staircase.independent_set(ring.staircase(case.generators), ring.n)
    if not free:
        return conditions, FiniteFibres(ring, case.generators, case.positive)
    larger = parametric_ring(ring.field, ring.order, ring.m + 1)
    kinds = case.generators, case.nonzero, case.positive
    basis, nonzero, positive = (tuple(resized(f, larger.flat) for f in fs) for fs in kinds)
    fixing = larger.variables[free[-1]] - larger.flat.gens()[-1]
    above = Relations(larger, (*basis, fixing), nonzero, positive)
    cylinder = conditions.map(lambda f: resized(f, larger.parameters))
    return conditions, InfiniteFibres(fibres(above, cylinder, solve))
