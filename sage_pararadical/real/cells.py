"""Lifting: the cells over a point, and the tree of all cells with a label on each."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from ..algebra.kernel.deadlines import checkpoint
from ..algebra.kernel.number_fields import T
from ..algebra.kernel.sage_names import Polynomial, pari
from .formulas import EQUAL, Bound, Formula, truth
from .numbers import between, ordered
from .points import RealPoint
from .projection import Level

Labelling = Callable[[RealPoint], Any]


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
    bounding = [_residue(base, f) for f in polynomials]
    lines = [base.line(f, i) for f in bounding]
    roots = ordered(base.field, lines)
    ends = [None, *(ball for _, _, ball in roots), None]
    samples = [pari(between(low, high)) for low, high in zip(ends, ends[1:])]

    def sign(k: int, at: Any) -> int:
        return base.field.sign(lines[k].subst(T, at)) if bounding[k] is polynomials[k] else 0

    signs = [sign(k, samples[0]) for k in range(len(lines))]
    cells, places = [Cell(base.child(i, samples[0]), None, tuple(signs))], [0] * len(lines)
    for (root, owners, ball), sample in zip(roots, samples[1:]):
        simplest = min(owners, key=lambda k: (bounding[k].degrees()[i], k))
        here = tuple(0 if k in owners else s for k, s in enumerate(signs))
        f = bounding[simplest]
        within = (*(end.exact_rational() for end in ball.endpoints()),)
        section = Bound(f, EQUAL, i, places[simplest], within if f.nvariables() == 1 else None)
        cells.append(Cell(base.child(i, root), section, here, frozenset(owners)))
        for k in owners:
            signs[k], places[k] = sign(k, sample), places[k] + 1
        cells.append(Cell(base.child(i, sample), None, tuple(signs)))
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
        upper, nodes = self._replace(levels=self.levels[1:]), []
        for cell in stack(point, self.levels[0])[share]:
            sample, node = cell.point, Node(cell.section, cell.signs, cell.roots)
            if (self.is_open and node.section) or truth(self.domain, sample) is False:
                nodes.append(node)
            elif upper.levels:
                nodes.append(node._replace(above=upper.tree(sample, label)))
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
