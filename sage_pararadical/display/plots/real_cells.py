"""What there is to draw of real points in a slice. Exact cells decide; floats only place them."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, product
from math import cos, inf, pi
from typing import NamedTuple

from ...algebra import kernel
from ...algebra.kernel.sage_names import QQ, Element, pari
from ...convert.real_numbers import real_algebraic_field
from ...real.cells import Cell, stack
from ...real.formulas import ALWAYS, EQUAL, RealSet, combined, compared, truth
from ...real.points import Ground
from ...real.projection import Borders, Level
from ...sets.locus import Locus
from .layers import Dot, Layer
from .views import Range, View

# The columns across a window, and the least number across one cell.
_COLUMNS, _LEAST_COLUMNS = 160, 12
# The window around a single column is halved so often at most, to be only so many times as high.
_HALVINGS, _SPANS = 8, 5


class _Mark(NamedTuple):
    """A cell of the set with this ``number``: an area, a line or a dot, by its ``dimension``."""

    number: int
    dimension: int
    dots: Sequence[Dot]


def _borders(numbers: Sequence[int]) -> list[int]:
    """Return the sections of a column at which the set changes, counted from 0."""
    return [k for k in range(len(numbers) // 2) if len({*numbers[2 * k : 2 * k + 3]}) > 1]


class _Edge(NamedTuple):
    """The ``numbers`` of the cells over a sector, and the ``heights`` of sections at one end."""

    numbers: list[int]
    heights: list[float]

    def area_at(self, y: float) -> int:
        return self.numbers[2 * bisect(self.heights, y)]

    def line_ends(self) -> list[tuple[int, float]]:
        return [(self.numbers[2 * k + 1], self.heights[k]) for k in _borders(self.numbers)]


class _Sector(NamedTuple):
    """The ``numbers`` of the cells over an interval, and the ``curves`` that bound its areas."""

    numbers: list[int]
    curves: list[list[Dot]]

    def marks(self) -> Iterator[_Mark]:
        for number, below, above in zip(self.numbers[::2], self.curves, self.curves[1:]):
            yield _Mark(number, 2, [*below, *above[::-1]])
        for k in _borders(self.numbers):
            yield _Mark(self.numbers[2 * k + 1], 1, self.curves[k + 1])

    def edge(self, end: int) -> _Edge:
        return _Edge(self.numbers, [curve[end][1] for curve in self.curves[1:-1]])


def landmarks(
    ground: Ground, sets: Sequence[RealSet], fixed: Mapping[int, Element], axes: Sequence[int]
) -> list[list[float]]:
    """Return for each axis some values between which all changes from set to set show."""
    plane = _Plane(ground, sets, fixed, axes)
    across, up = plane.landmarks()
    return [across, up][: len(axes)] if plane.order == list(axes) else [up, across]


def real_layers(
    ground: Ground, sets: Sequence[RealSet], fixed: Mapping[int, Element], view: View
) -> list[Layer]:
    """Return the cells of disjoint sets. A cell in none has the number ``len(sets)``.

    A line is left out if it has the number of both its sides. A dot is left out if it lies
    within an area of its number, or if two or more lines meet there and all have its number.
    """

    def layer(mark: _Mark) -> Layer:
        if mark.dimension == 2:
            return Layer(mark.number, 0, areas=[mark.dots])
        if mark.dimension:
            return Layer(mark.number, 1, lines=[mark.dots])
        return Layer(mark.number, 2, dots=mark.dots)

    plane = _Plane(ground, sets, fixed, view.axes)
    found = plane.marks([view.ranges[view.axes.index(i)] for i in plane.order])
    if plane.order != view.axes:
        found = (mark._replace(dots=[dot[::-1] for dot in mark.dots]) for mark in found)
    return list(map(layer, found))


def real_points(locus: Locus, view: View) -> list[Dot]:
    """Return the real points of a finite locus over ``QQ``."""
    AA, minimal = real_algebraic_field(), kernel.univariate_polynomials(locus.equations)
    roots = [f.univariate_polynomial().roots(AA, multiplicities=False) for f in minimal]
    points = (point for point in product(*roots) if point in locus.closure())
    return [tuple(float(point[i]) for i in view.axes) for point in points]


def real_curves(
    locus: Locus, fixed: Mapping[int, Element], view: View
) -> tuple[list[Sequence[Dot]], list[Dot]]:
    """Return the lines along which a plane locus has real points, and its isolated real points.

    Lifting over the ends of the lines would take large number fields. It is spared: a point there
    at which no line ends is singular, since near a smooth real point the curve is an arc.
    """
    common = kernel.gcd(f for f in locus.equations if any(f.degrees()[i] for i in view.axes))
    rest, ground = locus.restrict(clauses=[(common,)]), Ground(locus.ring, locus.ring.ngens(), 0)
    lines: list[Sequence[Dot]] = []
    dots = real_points(rest, view) if rest else []
    for f in kernel.factors(common):
        curve = RealSet(compared(ground.origin(), f, EQUAL))
        marks = _Plane(ground, [curve], fixed, view.axes).marks(
            view.ranges, not f.degrees()[view.axes[1]]
        )
        own = [mark.dots for mark in marks if not mark.number]
        lines += own
        if singular := locus.restrict([f, *map(f.derivative, f.variables())]):
            dots += [p for p in real_points(singular, view) if not _is_an_end(p, own, view)]
    return lines, dots


def _is_an_end(dot: Dot, lines: Sequence[Sequence[Dot]], view: View) -> bool:
    ends = (end for line in lines for end in (line[0], line[-1]))
    reach = [(high - low) / 100 for low, high in view.ranges]
    return any(all(abs(c - d) <= r for c, d, r in zip(dot, end, reach)) for end in ends)


class _Plane:
    """The cells of a slice, over the first axis in its ``order``. One axis is drawn as a strip."""

    def __init__(
        self,
        ground: Ground,
        sets: Sequence[RealSet],
        fixed: Mapping[int, Element],
        axes: Sequence[int],
    ) -> None:
        ring, start = ground.ring, ground.origin()
        for i, c in fixed.items():
            start = start.child(i, start.value(ring(c)))
        self.order = [i for i in combined(ALWAYS, *sets).order or axes if i in axes]
        values, borders = {ring.gen(i): c for i, c in fixed.items()}, Borders(ring, ALWAYS)
        polynomials = dict.fromkeys(f for part in sets for f in part.polynomials())
        borders.add(ring(f.subs(values)) for f in polynomials)
        self._ring, self._sets, self._levels = ring, sets, borders.levels((), self.order)
        self._start, self._base = start, stack(start, self._levels[0])
        self._across = self._up = -inf, inf

    def landmarks(self) -> tuple[list[float], list[float]]:
        """Return where the sequence of sets in a column changes, and the heights of its borders.

        If those show no shape, as at a cusp or between parallel lines, columns on each side are
        added. Beside a single column, they stay so near that its regions keep a part of the height.
        """
        base = self._base
        columns = {k: self._column(cell) for k, cell in enumerate(base)}
        patterns = [[n for n, _ in groupby(numbers)] for numbers, _ in columns.values()]
        marks = [k for k in range(1, len(base), 2) if patterns[k - 1 : k + 2] != [patterns[k]] * 3]
        inner = range(marks[0], marks[-1] + 1) if marks else [len(base) // 2]
        across = [self._position(base[k], self._levels[0]) for k in marks or inner]
        up = [y for k in inner for y in columns[k][1]]
        span = max(up, default=0) - min(up, default=0)
        if not self._levels[1:] or (span and across[1:]):
            return across, up
        reach = (across[-1] - across[0]) / 2 or 2
        for _ in range(_HALVINGS):
            xs = [x for r in (reach / 2, reach) for x in (across[0] - r, across[-1] + r)]
            ys = [*up, *(y for x in xs for y in self._column(self._at(x))[1])]
            if not span or max(ys) - min(ys) <= _SPANS * span:
                break
            reach /= 2
        return [*across, *xs], ys

    def _at(self, x: float) -> Cell:
        return Cell(self._start.child(self._levels[0].variable, pari(QQ(x))), None, ())

    def _column(self, cell: Cell) -> tuple[list[int], list[float]]:
        """Return the numbers of the cells over one, and the heights at which they change."""
        cells = self._over(cell)
        numbers, heights = list(map(self._number, cells)), self._heights(cells)[1:-1]
        return numbers, [heights[k] for k in _borders(numbers)]

    def _number(self, cell: Cell) -> int:
        holding = (k for k, part in enumerate(self._sets) if truth(part.formula, cell.point))
        return next(holding, len(self._sets))

    def _position(self, cell: Cell, level: Level) -> float:
        return float(cell.point.ball(self._ring.gen(level.variable), 64).mid())

    def _over(self, cell: Cell) -> list[Cell]:
        return (
            stack(cell.point, self._levels[1])
            if self._levels[1:]
            else [cell._replace(section=None)]
        )

    def _heights(self, cells: Sequence[Cell]) -> list[float]:
        low, high = self._up
        inner = (min(max(self._position(c, self._levels[1]), low), high) for c in cells[1::2])
        return [low, *inner, high]

    def marks(self, windows: Sequence[Range], has_sections: bool = True) -> Iterator[_Mark]:
        """Yield the marks, which reach somewhat past the window; also over sections, if asked."""
        wider = [(a - (b - a) / 20, b + (b - a) / 20) for a, b in (*windows, (-0.5, 0.5))]
        self._across, self._up = wider[:2]
        base, (left, right) = self._base, self._across
        cuts = [
            -inf,
            *(self._position(c, self._levels[0]) for c in base[1::2]),
            inf,
        ]
        sectors = {}
        for k, (cell, a, b) in enumerate(zip(base[::2], cuts, cuts[1:])):
            a, b = max(a, left), min(b, right)
            if b - a > (right - left) * 1e-6 and (sector := self._sector(cell, a, b)).curves[0]:
                sectors[k] = sector
                yield from sector.marks()
        for k, (cell, x) in enumerate(zip(base[1::2], cuts[1:])):
            if has_sections and left <= x <= right:
                before = [s.edge(-1) for j, s in sectors.items() if j <= k][-1:]
                after = [s.edge(0) for j, s in sectors.items() if j > k][:1]
                yield from self._section(cell, x, before + after)

    def _sector(self, cell: Cell, a: float, b: float) -> _Sector:
        numbers, (left, right) = list(map(self._number, self._over(cell))), self._across
        n = max(int(_COLUMNS * (b - a) / (right - left)), _LEAST_COLUMNS)
        steps = [1e-5, *((1 - cos(pi * k / n)) / 2 for k in range(1, n)), 1 - 1e-5]
        xs = [a + (b - a) * t for t in (steps if numbers[1:] else (steps[0], steps[-1]))]
        columns = [self._heights(self._over(self._at(x))) for x in xs]
        kept = [(x, ys) for x, ys in zip(xs, columns) if 2 * len(ys) == len(numbers) + 3]
        return _Sector(
            numbers, [[(x, ys[k]) for x, ys in kept] for k in range(len(numbers) // 2 + 2)]
        )

    def _section(self, cell: Cell, x: float, sides: Sequence[_Edge]) -> Iterator[_Mark]:
        """Yield the vertical lines and the dots at which something changes.

        Each curve of the ``sides`` ends at a dot of this column or at infinity, so the sides meet a
        vertical cell in one area each.
        """
        cells = self._over(cell)
        numbers, ys = list(map(self._number, cells)), self._heights(cells)
        ends: list[list[int]] = [[] for _ in ys]
        for k, (number, low, high) in enumerate(zip(numbers[::2], ys, ys[1:])):
            if low < high and any(side.area_at((low + high) / 2) != number for side in sides):
                yield _Mark(number, 1, [(x, low), (x, high)])
                ends[k].append(number)
                ends[k + 1].append(number)
        for number, y in (end for side in sides for end in side.line_ends()):
            nearest = min((abs(y - height), k) for k, height in enumerate(ys))
            ends[nearest[1]].append(number)
        for k, number in enumerate(numbers[1::2], 1):
            around = ends[k] or [numbers[2 * k]] * 2
            if (len(around) == 1 or {*around} != {number}) and ys[0] < ys[k] < ys[-1]:
                yield _Mark(number, 0, [(x, ys[k])])
