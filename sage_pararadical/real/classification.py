"""One run of ``real_solve``: radical systems, their projection, the cells, and the formulas."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from ..algebra import kernel
from ..algebra.kernel.sage_names import Polynomial
from ..running.child import Child
from ..running.computation import compute
from ..running.context import UNLIMITED, Context
from ..running.schedules import results_of
from ..sets.clauses import Conditions
from .cells import Decomposition, Node
from .descriptions import Description, described
from .fibres import Fibres, Relations, fibres, radical_step
from .formulas import (
    ALWAYS,
    EQUAL,
    NEVER,
    UNEQUAL,
    Formula,
    NoneOf,
    RealSet,
    Sign,
    all_of,
    any_of,
    atoms,
    compared,
    required,
)
from .points import Ground, RealPoint
from .projection import Borders
from .sets import has_open_cell
from .signs import cost

# The label of the cells that have no count.
_OMITTED = -1
# With a bar or an executor, the cells of the lowest level are dealt to so many tasks.
_SHARES = 12


class Classification(NamedTuple):
    """Some ``relations`` on a ``domain``, and once they are run, where they have each count.

    The formulas of ``counts`` hold within the domain, off the zeros of the ``border``. Those zeros
    and the ``omitted`` points are the remainder.
    """

    ground: Ground
    relations: Relations
    domain: RealSet
    counts: Description = Description({})
    omitted: Formula = ALWAYS
    border: tuple[Polynomial, ...] = ()

    def where(self, counts: Sequence[float]) -> RealSet:
        """Return the set with one of these counts."""
        formulas = [f for k, f in self.counts.formulas.items() if k in counts]
        if self.border and self.omitted == NEVER and len(formulas) == len(self.counts.formulas):
            formulas = [ALWAYS]
        inside = all_of([*(Sign(f, UNEQUAL) for f in self.border), any_of(formulas)])
        is_short = len(formulas) <= 1 or (self.left_out() != NEVER and self.ground.m > 1)
        return self._inside(inside, is_short, bool(self.counts.support))

    def left_out(self) -> Formula:
        """Return the formula of the remainder, within the domain."""
        return any_of([self.omitted, *(Sign(f, EQUAL) for f in self.border)])

    def remainder(self) -> RealSet:
        """Return the points of the domain that have no count."""
        return self._inside(self.left_out(), self.ground.m > 1)

    def longest(self) -> float | None:
        """Return the count that is best left to "otherwise", the lowest of equals; if any is."""
        formulas = self.counts.formulas
        if self.ground.m <= 1 or len(formulas) <= 1 or self.omitted != NEVER:
            return None
        longest: float = max(sorted(formulas), key=lambda k: cost(formulas[k]))
        return longest

    def _inside(self, formula: Formula, is_short: bool, is_bounded: bool = False) -> RealSet:
        """Return the part of the domain where ``formula`` holds.

        If it ``is_bounded``, it describes cells of the domain, whose conditions need not be added.
        """
        support, order = self.counts.support, self.counts.order
        whole = formula if is_bounded else all_of([self.domain.formula, formula])
        return RealSet(
            whole, (*self.domain.support, *support), order or self.domain.order, is_short
        )


def classified(
    family: Classification, codimension: int | None, context: Context = UNLIMITED
) -> Classification:
    """Return ``family`` with its counts. A domain without interior is done whole."""
    ground = family.ground
    step = radical_step(family.relations)
    solve = partial(compute, step=step, context=context)
    with Child() as child, child:
        call = context.caller(child)
        if codimension is not None and not (
            ground.m and call(has_open_cell, ground, family.domain)
        ):
            codimension = None
        omitted_from = None if codimension is None else codimension + 1
        found = fibres(family.relations, _around(family), solve, omitted_from)
        found, cells, border = call(_projection, family, found, codimension == 0)
        shares = _SHARES if context.progress or context.executor else 1
        tasks = [
            partial(_lifted, ground, cells, found, slice(k, None, shares)) for k in range(shares)
        ]
        parts = results_of(tasks, call, context)
        tree = [parts[k % shares][k // shares] for k in range(sum(map(len, parts)))]
        answer: Classification = call(_with_formulas, family, found, cells, tree, border)
    return answer


def _around(family: Classification) -> Conditions:
    """Return a locally closed set that holds the domain."""
    signs, ground = required(family.domain.formula), family.ground
    equations = [s.polynomial for s in signs if s.relation == EQUAL]
    nonzero = [s.polynomial for s in signs if not s.relation & EQUAL]
    return Conditions().where([*equations, *ground.ring.gens()[ground.m :]], nonzero)


@kernel.guarded()
def _projection(
    family: Classification, found: Fibres, is_open: bool
) -> tuple[Fibres, Decomposition, list[Polynomial]]:
    """Return the fibres, the cells, and the polynomials off which the count is locally constant."""
    ground, domain = family.ground, family.domain
    borders = Borders(ground.ring, domain.formula, is_open)
    borders.add(domain.polynomials())
    found = found.projected(borders)
    border = list(borders.polynomials)
    levels = borders.levels(range(ground.m), domain.order)
    return found, Decomposition(levels, domain.formula, is_open), border


def _labelling(found: Fibres) -> Callable[[RealPoint], float]:
    return lambda point: _OMITTED if found.omits(point) else found.count_at(point)


@kernel.guarded()
def _lifted(ground: Ground, cells: Decomposition, found: Fibres, share: slice) -> list[Node]:
    return cells.tree(ground.origin(), _labelling(found), share)


@kernel.guarded()
def _with_formulas(
    family: Classification,
    found: Fibres,
    cells: Decomposition,
    tree: Sequence[Node],
    border: Sequence[Polynomial],
) -> Classification:
    """Describe the counts.

    Signs that are proved on the open cells hold wherever they are strict and the border is avoided:
    such a point has a neighbourhood with its signs and its count, which meets an open cell.
    """
    counts = described(family.ground, cells, tree, _labelling(found))
    omitted = counts.formulas.pop(_OMITTED, NEVER)
    if not cells.is_open:
        return family._replace(counts=counts, omitted=omitted)
    if counts.support:
        return family._replace(counts=counts, omitted=NoneOf(tuple(counts.formulas.values())))
    used = (atom.polynomial for f in counts.formulas.values() for atom in atoms(f))
    known = {s.polynomial for s in required(cells.domain) if not s.relation & EQUAL}
    zeros = sorted({*border, *used} - known, key=kernel.shortest_first)
    return family._replace(counts=counts, omitted=omitted, border=tuple(zeros))


def set_of(ground: Ground, relations: Relations) -> RealSet:
    """Return where relations hold that have no unknowns but hidden ones."""
    ring, origin = relations.ring, ground.origin()
    pairs = relations.signs()
    plain = [compared(origin, ring.coefficient(f), r) for f, r in pairs if not ring.support(f)]
    subset = RealSet(all_of(plain), short=ground.m > 1)
    if all(f in ring.variables and r == EQUAL for f, r in pairs if ring.support(f)):
        return subset
    pinned = relations._replace(
        generators=(*relations.generators, *ring.variables[relations.hidden :])
    )
    return classified(Classification(ground, pinned, subset), None).where([1])
