"""What there is to draw of loci in each slice."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice, product
from random import Random

from ...algebra.kernel.numbering import element, index
from ...algebra.kernel.sage_names import QQ, Element
from ...sets.clauses import Conditions, Point
from ...sets.locus import Locus
from ...sets.spaces import Space, parameter_space
from ...sets.witnesses import cut
from .layers import Dot, Layer, Sketch
from .real_cells import real_curves, real_points
from .views import View

# The most values on an axis for which every point gets a square, and the most dots for a set.
_MOST_SQUARES = 128
_MOST_DOTS = 1500


Test = Callable[[Point], bool]


def sketches(
    space: Space, sets: Sequence[Conditions], view: View, tests: Sequence[Test | None] = ()
) -> list[Sketch]:
    """Return a sketch of ``sets`` for each slice. A point in several belongs to the first.

    A finite field shows its own points, which must pass any of the ``tests`` that their set has.
    """
    tests = tests or [None] * len(sets)
    space = parameter_space(space.field, space.m, False)
    found = []
    for fixed in view.slices:
        values = tuple(space.ring.gen(i) - c for i, c in fixed.items())
        parts = (space.locus(cut(conditions, values)) for conditions in sets)
        loci = {i: locus for i, locus in enumerate(parts) if locus and space.meets(locus)}
        if space.q and all(high - low < _MOST_SQUARES for low, high in view.ranges):
            found.append(Sketch(_squares(space, loci, tests, fixed, view), []))
        else:
            layers = (_layer(space, i, locus, tests[i], fixed, view) for i, locus in loci.items())
            shown = (a for a in layers if a.lines or a.dots or not a.codimension)
            found.append(Sketch([], sorted(shown, key=lambda a: a.codimension)))
    return found


def _squares(
    space: Space,
    loci: Mapping[int, Locus],
    tests: Sequence[Test | None],
    fixed: Mapping[int, Element],
    view: View,
) -> list[list[int]]:
    across, *up = ([element(space.field, k) for k in range(a, b + 1)] for a, b in view.ranges)

    def owner(*coordinates: Element) -> int:
        values = {**fixed, **dict(zip(view.axes, coordinates))}
        point = tuple(values[i] for i in range(space.m))
        inside = (i for i, locus in loci.items() if point in locus)
        return next((i + 1 for i in inside if not (test := tests[i]) or test(point)), 0)

    return [[owner(x, *y) for x in across] for y in product(*up)]


def _layer(
    space: Space,
    number: int,
    locus: Locus,
    test: Test | None,
    fixed: Mapping[int, Element],
    view: View,
) -> Layer:
    dimension = locus.dimension()
    lines: Sequence[Sequence[Dot]] = ()
    if dimension == len(view.axes) and not test:
        return Layer(number, 0)
    if space.field is QQ:
        lines, dots = (
            real_curves(locus, fixed, view) if dimension else ((), real_points(locus, view))
        )
    else:
        dots = [
            _position(space, point, view) for point in filter(test, _sample(space, locus, view))
        ]
    inside = [p for p in dots if all(low <= c <= high for c, (low, high) in zip(p, view.ranges))]
    codimension = max(len(view.axes) - dimension, 1)
    return Layer(number, codimension, lines, inside, bool(dimension and space.q))


def _position(space: Space, point: Point, view: View) -> Dot:
    q = int(space.field.order())
    return tuple((index(point[i]) - low) % q + low for i, (low, _) in zip(view.axes, view.ranges))


def _sample(space: Space, locus: Locus, view: View) -> Iterator[Point]:
    """Yield some points. In a part of the plane, they come from some rows and columns of it."""
    rng = Random(0)
    if not locus.dimension() or all(high - low + 1 == space.q for low, high in view.ranges):
        yield from islice(space.sample(locus, rng), _MOST_DOTS)
        return
    if locus.dimension() == len(view.axes):
        start, q = next(space.sample(locus, rng)), int(space.field.order())
        for _ in range(_MOST_DOTS):
            own = {i: rng.randint(*span) % q for i, span in zip(view.axes, view.ranges)}
            point = tuple(
                element(space.field, own[i]) if i in own else c for i, c in enumerate(start)
            )
            yield from [point] * (point in locus)
        return
    for i, (low, high) in zip(view.axes, view.ranges):
        for k in range(low, high + 1, 1 + 2 * (high - low) // _MOST_DOTS):
            line = locus.restrict([space.ring.gen(i) - element(space.field, k)])
            yield from space.sample(line, rng) if line and not line.dimension() else ()
