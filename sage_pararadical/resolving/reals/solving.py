"""A formula solved for its unknowns by cells, with the unknowns last.

Over one cell of the parameters, the solutions are a union of *boxes*: bounds on one unknown after
another. A bound is a section, which may have several names, as ``sqrt(a)`` and ``-sqrt(a)`` do at
0. A few names are chosen that cover all solutions, and each gets the cells over which it is a box.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache
from itertools import permutations, product
from typing import NamedTuple

from ...algebra import kernel
from ...algebra.budgets import Budget, Exhausted
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.one_variable import leading, tail
from ...real.cells import Cell, Decomposition, Node, leaves, stack
from ...real.descriptions import support_of
from ...real.formulas import (
    ABOVE,
    BELOW,
    EQUAL,
    Formula,
    RealSet,
    Sign,
    all_of,
    atoms,
    combined,
    conjuncts,
    normalised,
    required,
    truth,
)
from ...real.points import Ground, RealPoint
from ...real.projection import Borders, Level
from ..alternatives import Step
from .conditions import price, where
from .deciding import Decider
from .shapes import free
from .simplifying import Simplifier
from .values import Box, Limit, RealRow, Value, defined, formulas

# The names of several unknowns multiply. So then a section is known by at most so many.
_NAMES = 4

# The limits of a box, each as its variable, its relation and the number of its value.
_Box = tuple[tuple[int, int, int], ...]


class _Need(NamedTuple):
    """A cell of solutions, by its ``codimension`` and the ``boxes`` that hold it."""

    codimension: int
    boxes: frozenset[_Box]


class _Form(NamedTuple):
    """A polynomial where all before it vanish, and its ``lead`` does not.

    Its ``roots`` are the numbers of values, each with the formula that the unknown equals it.
    """

    lead: Polynomial
    roots: list[tuple[int, Formula]]


def solved(
    ground: Ground, formula: Formula, unknowns: Sequence[int], units: float
) -> list[RealRow] | None:
    """Return rows for a simplified formula, or ``None`` if that takes more than so much work.

    Each unknown is bounded in terms of the earlier ones.
    """
    with suppress(Exhausted):
        return _Solver(ground, formula, unknowns, Budget(units)).rows()
    return None


def as_they_are(
    ground: Ground, formula: Formula, steps: Sequence[Step], unknowns: Sequence[int]
) -> list[RealRow]:
    """Return rows with a formula for each step that has one, provided that it is real. No cells."""
    simplified, choices = Simplifier(ground).simplified, []
    for x, f in steps:
        i, values = ground.ring.gens().index(x), formulas(normalised(f), x)
        own = [Box((Limit(i, EQUAL, v),), defined(v.formula, True)) for v in values if v.formula]
        choices.append(own or [Box((), Sign(f, EQUAL))])
    found = []
    for boxes in product(*choices):
        parts = conjuncts(simplified(all_of([formula, *(box.provided for box in boxes)]), {}))
        case = all_of(part for part in parts if free(part).isdisjoint(unknowns))
        provided = all_of(part for part in parts if not free(part).isdisjoint(unknowns))
        limits = tuple(limit for box in boxes for limit in box.limits)
        found.append(RealRow(RealSet(case), (Box(limits, provided),)))
    return found


class _Solver:
    def __init__(
        self, ground: Ground, formula: Formula, unknowns: Sequence[int], budget: Budget
    ) -> None:
        self._ground, self._formula, self._budget = ground, formula, budget
        self._decider, self._simplifier = Decider(ground), Simplifier(ground)
        self._numbers: dict[Value, int] = {}
        self._values: list[Value] = []
        self._forms: dict[int, list[list[_Form]]] = {}
        self._sections: dict[int, Polynomial] = {}
        parameters = sorted(free(formula).difference(unknowns))
        borders = self._decider.borders(formula, unknowns)
        borders.budget = budget
        self._upper: list[Level] = []
        for i in reversed(unknowns):
            self._upper.insert(
                0, level := borders.eliminate(i, not parameters and i == unknowns[0])
            )
            self._forms[i] = [list(self._formed(f, i, borders)) for f in level.polynomials]
        self._domain = all_of(s for s in required(formula) if free(s).isdisjoint(unknowns))
        self._cells = Decomposition(borders.levels(parameters), self._domain, False)

    def _number(self, value: Value) -> int:
        if value not in self._numbers:
            self._numbers[value] = len(self._values)
            self._values.append(value)
        return self._numbers[value]

    def _formed(self, f: Polynomial, i: int, borders: Borders) -> Iterator[_Form]:
        """Yield the forms of ``f``, and make its degree and their domains constant on each cell.

        **Theorem.** A formula that is defined on a connected cell gives a continuous root of ``f``
        there. So it is one section over the whole cell, if it is that over one point.
        """
        x, simplified = f.parent().gen(i), self._simplifier.simplified
        zeros: list[Polynomial] = []
        while f.degree(x) > 0:
            form = _Form(leading(f, x), [])
            borders.add_variety([*zeros, form.lead])
            for g in (normalised(g) for g in kernel.factors(f) if g.degree(x)):
                for value in formulas(g, x):
                    assert value.formula is not None
                    domain = simplified(defined(value.formula), {})
                    for atom in atoms(domain):
                        borders.add_variety([*zeros, atom.polynomial])
                    equal = simplified(Limit(i, EQUAL, value).formula(), {})
                    form.roots.append((self._number(value), all_of([domain, equal])))
            yield form
            if form.lead.is_constant():
                return
            zeros, f = [*zeros, form.lead], tail(f, x)

    def _names(self, base: RealPoint, level: Level, cells: Sequence[Cell], k: int) -> list[int]:
        """Return the numbers of the values that are the section at ``k``."""
        cell, found = cells[k], []
        for j in sorted(cell.roots):
            forms = self._forms[level.variable][j]
            if form := next((form for form in forms if base.sign(form.lead)), None):
                own = [number for number, equal in form.roots if truth(equal, cell.point)]
                place = sum(j in lower.roots for lower in cells[:k])
                found += own or [self._number(Value(level.polynomials[j], None, place))]
        assert cell.section is not None
        found = found or [self._number(Value(cell.section.polynomial, None, cell.section.place))]
        return sorted(dict.fromkeys(found), key=lambda n: (self._values[n].key(), n))[
            : _NAMES if self._upper[1:] else None
        ]

    def _needs(self, point: RealPoint, levels: Sequence[Level]) -> list[_Need]:
        """Return the cells of solutions over a point. Each box is as wide as it can be."""
        if (value := self._decider.holds(self._formula, point)) is not None:
            return [_Need(0, frozenset([()]))] * value
        level, i = levels[0], levels[0].variable
        self._budget.spend(price(point.exact) * len(level.polynomials))
        cells = stack(point, level)
        bounding = (cell.section.polynomial for cell in cells if cell.section)
        self._sections.update((id(f), f) for f in bounding)
        above = [self._needs(cell.point, levels[1:]) for cell in cells]
        present = [frozenset().union(*(need.boxes for need in needs)) for needs in above]
        names = cache(lambda k: self._names(point, level, cells, k))

        def ends(k: int, side: int, step: int) -> list[_Box]:
            if k % 2:
                return [((i, side | EQUAL, n),) for n in names(k)]
            return (
                [((i, side, n),) for n in names(k + step)] if 0 <= k + step < len(cells) else [()]
            )

        def boxes(upper: _Box, k: int) -> list[_Box]:
            first = last = k
            while first and upper in present[first - 1]:
                first -= 1
            while last + 1 < len(cells) and upper in present[last + 1]:
                last += 1
            if first == last and k % 2:
                pairs = permutations(names(k), 2)
                ranges: list[_Box] = [
                    ((i, ABOVE | EQUAL, a), (i, BELOW | EQUAL, b)) for a, b in pairs
                ]
                ranges += ends(k, 0, 0)
            else:
                ranges = [a + b for a, b in product(ends(first, ABOVE, -1), ends(last, BELOW, 1))]
            return [own + upper for own in ranges]

        return [
            _Need(codimension + k % 2, frozenset(b for upper in uppers for b in boxes(upper, k)))
            for k, needs in enumerate(above)
            for codimension, uppers in needs
        ]

    def rows(self) -> list[RealRow]:
        tree = self._cells.tree(self._ground.origin(), lambda p: self._needs(p, self._upper))
        needs = [
            need._replace(codimension=need.codimension + sum(k % 2 for k in leaf.path))
            for leaf in leaves(tree)
            for need in leaf.label
        ]
        cases: dict[tuple[bool, ...], list[_Box]] = {}
        for box in self._cover(needs):
            cases.setdefault(tuple(_has(leaf.label, box) for leaf in leaves(tree)), []).append(box)
        return [row for boxes in cases.values() for row in self._rows(tree, boxes)]

    def _cover(self, needs: Sequence[_Need]) -> list[_Box]:
        """Choose boxes greedily, for the largest cells first. Drop those that others replace."""
        chosen, left = [], sorted(needs, key=lambda need: need.codimension)
        while left:
            gains = Counter(box for need in left for box in need.boxes & left[0].boxes)
            sizes = {box: [self._values[n].key() for _, _, n in box] for box in gains}
            chosen.append(best := min(gains, key=lambda b: (-gains[b], len(b), sizes[b], b)))
            left = [need for need in left if best not in need.boxes]
        for box in reversed(chosen):
            others = [other for other in chosen if other != box]
            if not any(need.boxes.isdisjoint(others) for need in needs):
                chosen = others
        return sorted(chosen, key=lambda b: next(k for k, n in enumerate(needs) if b in n.boxes))

    def _rows(self, tree: Sequence[Node], boxes: Sequence[_Box]) -> Iterator[RealRow]:
        """Yield a row for each of some boxes that lie over the same cells."""

        def label(point: RealPoint) -> bool:
            return _has(self._needs(point, self._upper), boxes[0])

        found = where(self._ground, self._cells, _labelled(tree, boxes[0]), label)
        case = combined(all_of([self._domain, found.formula]), found)
        for box in boxes:
            limits = tuple(Limit(i, relation, self._values[n]) for i, relation, n in box)
            is_plain = all(v.formula or v.polynomial.nvariables() == 1 for _, _, v in limits)
            yield RealRow(case, (Box(limits),), () if is_plain else self._support(tree))

    def _support(self, tree: Sequence[Node]) -> tuple[Polynomial, ...]:
        levels = *self._cells.levels, *self._upper
        return tuple(dict.fromkeys((*support_of(levels, tree), *self._sections.values())))


def _has(needs: Sequence[_Need], box: _Box) -> bool:
    return any(box in need.boxes for need in needs)


def _labelled(nodes: Sequence[Node], box: _Box) -> list[Node]:
    """Return the tree with the label of each cell saying whether the box lies over it."""
    return [
        node._replace(
            above=_labelled(node.above, box),
            label=None if node.label is None else _has(node.label, box),
        )
        for node in nodes
    ]
