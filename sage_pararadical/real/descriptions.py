"""From a tree of labelled cells to a formula for each label: in signs, or else in nested bounds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any, NamedTuple

from ..algebra import kernel
from ..algebra.kernel.sage_names import Polynomial
from .cells import Decomposition, Labelling, Leaf, Node, leaves
from .formulas import (
    ABOVE,
    ALWAYS,
    BELOW,
    EQUAL,
    NEVER,
    Bound,
    Formula,
    RealSet,
    all_of,
    any_of,
    normalised,
)
from .points import Ground
from .projection import Borders, Level
from .signs import conflicts, cost, in_signs

# Derivatives are added so many times, to at most so many cells; while the polynomials of the lowest
# level have at most this degree in all, and none has more terms than this.
_ROUNDS = 4
_REFINED_CELLS = 1500
_REFINED_DEGREE = 40
_REFINED_TERMS = 20  # dense-2x2-3, kuramoto-3


class Description(NamedTuple):
    """The ``formulas`` of the labels, which hold within the domain. The rest is as for a set."""

    formulas: dict[Any, Formula]
    support: tuple[Polynomial, ...] = ()
    order: tuple[int, ...] = ()


def described(
    ground: Ground,
    cells: Decomposition,
    tree: Sequence[Node],
    label: Labelling,
    signs_first: bool = False,
) -> Description:
    """Return intervals for one parameter, and otherwise signs if they serve and are not longer."""
    labels = dict.fromkeys(leaf.label for leaf in leaves(tree))
    if not cells.levels or (len(labels) == 1 and not signs_first and ground.m > 1):
        return Description(dict.fromkeys(labels, ALWAYS))
    nested = {own: _nested(cells.levels, tree, own) for own in labels}
    if signs_first or ground.m > 1:
        found = _by_signs(ground, cells, tree, label)
        length = sum(map(cost, nested.values()))
        if found is not None and (signs_first or sum(map(cost, found.values())) <= 2 * length):
            return Description(found)
    order = tuple(level.variable for level in cells.levels)
    return Description(nested, support_of(cells.levels, tree), order)


def support_of(levels: Sequence[Level], tree: Sequence[Node]) -> tuple[Polynomial, ...]:
    """Return polynomials whose signs keep a connected set in one cell."""
    bounding = (section.polynomial for section in _sections(tree))
    return tuple(dict.fromkeys((*_polynomials(levels), *{id(f): f for f in bounding}.values())))


def _sections(nodes: Sequence[Node]) -> Iterator[Bound]:
    """Yield every section, also those that no formula names: see :class:`RealSet`."""
    for node in nodes:
        yield from [node.section] if node.section else []
        yield from _sections(node.above)


def _polynomials(levels: Sequence[Level]) -> list[Polynomial]:
    return [f for level in levels for f in level.polynomials]


def _nested(levels: Sequence[Level], nodes: Sequence[Node], label: Any) -> Formula:
    """Return a formula for the cells with this ``label``, by bounds on one variable after another.

    Neighbouring cells over which the formula in the later variables is the same share one pair of
    bounds.
    """

    def above(node: Node) -> Formula:
        if node.above:
            return _nested(levels[1:], node.above, label)
        return ALWAYS if node.label is not None and node.label == label else NEVER

    def bound(k: int, side: int, step: int) -> Iterator[Bound]:
        if section := nodes[k].section:
            yield replace(section, relation=side | EQUAL)
        elif 0 <= k + step < len(nodes) and (section := nodes[k + step].section):
            yield replace(section, relation=side)

    parts = []
    for formula, run in groupby(range(len(nodes)), key=lambda k: above(nodes[k])):
        first, *others = run
        if not others and nodes[first].section:
            parts.append(all_of([*bound(first, 0, 0), formula]))
        else:
            last = others[-1] if others else first
            parts.append(all_of([*bound(first, ABOVE, -1), *bound(last, BELOW, 1), formula]))
    return any_of(parts)


def _by_signs(
    ground: Ground, cells: Decomposition, tree: Sequence[Node], label: Labelling
) -> dict[Any, Formula] | None:
    """Add derivatives until the signs tell the labels apart, as Brown does; or give up.

    Between two points of a line at which ``f`` has one sign, and a root of ``f``, lies a root of
    its derivative.
    """
    for left in reversed(range(_ROUNDS + 1)):
        found = list(leaves(tree))
        if not (pairs := list(conflicts(found))):
            return in_signs(_polynomials(cells.levels), found, cells.is_open)
        known = _polynomials(cells.levels)
        if (
            not left
            or len(found) > _REFINED_CELLS
            or _lowest_degree(cells.levels) > _REFINED_DEGREE
            or max(f.number_of_terms() for f in known) > _REFINED_TERMS
        ):
            break
        new = {f for pair in pairs for f in _derivatives(cells.levels, tree, *pair)} - set(known)
        borders = Borders(ground.ring, cells.domain, cells.is_open)
        borders.add([*known, *sorted(new, key=kernel.shortest_first)])
        levels = borders.levels((), [level.variable for level in cells.levels])
        if not new or _lowest_degree(levels) > 2 * _REFINED_DEGREE:
            break
        cells = cells._replace(levels=levels)
        tree = cells.tree(ground.origin(), label)
    return None


def _lowest_degree(levels: Sequence[Level]) -> int:
    return sum(f.degree() for f in levels[0].polynomials)


def _derivatives(
    levels: Sequence[Level], nodes: Sequence[Node], first: Leaf, second: Leaf
) -> list[Polynomial]:
    """Return the first new derivative of a polynomial with a root where the two cells part."""
    for (i, polynomials), a, b in zip(levels, first.path, second.path):
        if a == b:
            nodes = nodes[a].above
            continue
        for k in sorted({k for node in nodes[a : b + 1] for k in node.roots}):
            f = polynomials[k]
            while f := f.derivative(f.parent().gen(i)):
                factors = (normalised(g) for g in kernel.factors(f) if g.degrees()[i])
                if new := [g for g in factors if g not in polynomials]:
                    return new
        break
    return []


def as_set(description: Description, formula: Formula) -> RealSet:
    """Return the set of one of the formulas, or of one that is made from them."""
    return RealSet(formula, description.support, description.order, True)
