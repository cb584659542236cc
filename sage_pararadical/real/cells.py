"""Lifting: the cells over a point, and the tree of all cells with a label on each."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import takewhile
from typing import Any, NamedTuple

from ..algebra.kernel.deadlines import checkpoint
from ..algebra.kernel.number_fields import T
from ..algebra.kernel.sage_names import Polynomial, pari
from ..routes import Route
from .formulas import EQUAL, Bound, Formula, truth
from .numbers import Ball, between, ordered, sign_of
from .points import RealPoint
from .projection import Level

Labelling = Callable[[RealPoint], Any]

_BITS = 64


class Cell(NamedTuple):
    """A ``section`` of a cylinder, or else a sector, with the ``signs`` of its level there.

    ``roots`` has the positions of the polynomials that the section is a root of.
    """

    point: RealPoint
    section: Bound | None
    signs: tuple[int, ...]
    roots: frozenset[int] = frozenset()


def stack(point: RealPoint, level: Level) -> list[Cell]:
    """Return the cells over a point from the bottom up: sectors, with a section between two."""
    checkpoint()
    i, polynomials = level.variable, level.polynomials
    base = point.exact
    roots: Sequence[tuple[Any, set[int], Ball]] | None = point.roots_above(polynomials, i)
    bounding, lines = polynomials, []
    if roots is None:
        bounding = [_residue(base, f) for f in polynomials]
        lines = [base.line(f, i) for f in bounding]
        roots = ordered(base.field, lines)
    ends = [None, *(ball for _, _, ball in roots), None]
    samples = [base.child(i, pari(between(low, high))) for low, high in zip(ends, ends[1:])]

    def sign(k: int, at: RealPoint) -> int:
        if not lines:
            return at.sign(polynomials[k])
        is_own = bounding[k] is polynomials[k]
        return base.field.sign(lines[k].subst(T, at.values[i])) if is_own else 0

    signs = [sign(k, samples[0]) for k in range(len(bounding))]
    cells, places = [Cell(samples[0], None, tuple(signs))], [0] * len(bounding)
    for (root, owners, ball), sample in zip(roots, samples[1:]):
        simplest = min(owners, key=lambda k: (bounding[k].degrees()[i], k))
        here = tuple(0 if k in owners else s for k, s in enumerate(signs))
        f = bounding[simplest]
        within = (*(end.exact_rational() for end in ball.endpoints()),)
        section = Bound(f, EQUAL, i, places[simplest], within if f.nvariables() == 1 else None)
        cells.append(Cell(base.child(i, root), section, here, frozenset(owners)))
        for k in owners:
            signs[k], places[k] = sign(k, sample), places[k] + 1
        cells.append(Cell(sample, None, tuple(signs)))
    for cell in cells:
        cell.point.record(polynomials, cell.signs)
    return cells


def _residue(point: RealPoint, f: Polynomial) -> Polynomial:
    """Return the derivative whose values over the point are Lazard's evaluation of ``f``."""
    if point.is_nullified(f):
        for first in point.ancestors():
            while first.is_nullified(f):
                f = f.derivative(f.parent().gen(first.last))
    return f


def _touching(base: RealPoint, level: Level, cells: Sequence[Cell]) -> Sequence[int]:
    """Return positions in the stack over a section whose cells touch those over a sector beside it.

    They count from the bottom, or if negative from the top. Where no leading coefficient vanishes,
    each root over the sector tends to one over the section, and just one tends to a simple root. So
    the two stacks match from either end, up to the first root that is multiple or shared.
    """
    u = level.polynomials[0].parent().gen(level.variable) if level.polynomials else None
    leading = (f.coefficient({u: f.degree(u)}) for f in level.polynomials)
    if not all(c.is_constant() or sign_of(base.ball(c, _BITS)) for c in leading):
        return ()
    slopes = [f.derivative(u) for f in level.polynomials]

    def is_plain(cell: Cell) -> bool:
        own = (slopes[k] for k in cell.roots)
        return len(cell.roots) <= 1 and all(sign_of(cell.point.ball(g, _BITS)) for g in own)

    low, high = (sum(1 for _ in takewhile(is_plain, side)) for side in (cells, cells[::-1]))
    return range(low) if low == len(cells) else range(-high, low)


class Node(NamedTuple):
    """A cell without its point. It has the cells ``above`` it, or else a ``label``.

    A cell that is left out has neither.
    """

    section: Bound | None
    signs: tuple[int, ...]
    roots: frozenset[int]
    above: Sequence[Node] = ()
    label: Any = None


class Decomposition(NamedTuple):
    """The cells of some ``levels`` inside a ``domain``; with ``is_open``, the open ones."""

    levels: Sequence[Level]
    domain: Formula
    is_open: bool

    def tree(self, point: RealPoint, label: Labelling, share: slice = slice(None)) -> list[Node]:
        """Return a ``share`` of the cells over ``point``, with all that lies above them."""
        if not self.levels:
            inside = truth(self.domain, point)
            return [Node(None, (), frozenset(), (), label(point) if inside else None)][share]
        return self._nodes(stack(point, self.levels[0])[share], label, (share.step or 1) == 1)

    def _nodes(self, cells: Sequence[Cell], label: Labelling, are_all: bool = True) -> list[Node]:
        """Return the tree over some cells of a stack. Top cells learn which they touch."""
        upper, nodes = self._replace(levels=self.levels[1:]), []
        beside: tuple[RealPoint, list[Cell]] | None = None
        for cell in cells:
            sample, node = cell.point, Node(cell.section, cell.signs, cell.roots)
            before, beside = beside, None
            if (self.is_open and node.section) or truth(self.domain, sample) is False:
                nodes.append(node)
            elif upper.levels:
                beside = sample, (above := stack(sample, upper.levels[0]))
                if before and are_all and len(upper.levels) == 1 and Route.ADJACENT_CELLS.chosen():
                    base, over_section = beside if node.section else before
                    for k in _touching(base, upper.levels[0], over_section):
                        above[k].point.beside = before[1][k].point.notes
                nodes.append(node._replace(above=upper._nodes(above, label)))  # noqa: SLF001
            else:
                nodes.append(node._replace(label=label(sample)))
        return nodes


class Leaf(NamedTuple):
    """A labelled cell, by its ``path`` of positions in the stacks."""

    path: tuple[int, ...]
    signs: tuple[int, ...]
    label: Any


def leaves(
    nodes: Sequence[Node], path: tuple[int, ...] = (), signs: tuple[int, ...] = ()
) -> Iterator[Leaf]:
    """Yield the labelled cells, with the signs of all levels, the lowest first."""
    for k, node in enumerate(nodes):
        if node.label is not None:
            yield Leaf((*path, k), signs + node.signs, node.label)
        yield from leaves(node.above, (*path, k), signs + node.signs)
