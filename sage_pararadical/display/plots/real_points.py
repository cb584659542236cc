"""The real points of loci over ``QQ`` in a plane: curves as lines, and the others exactly."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from typing import Any

import numpy
from contourpy import contour_generator

from ...algebra import kernel
from ...algebra.kernel.flat import terms
from ...algebra.kernel.sage_names import Polynomial
from ...sets.locus import Locus
from .views import View

Dot = tuple[float, ...]

# The samples along an axis. They are shifted, so that none lies on a simple curve.
_SAMPLES = 400
_SHIFT = 0.318


def real_points(locus: Locus, view: View) -> list[Dot]:
    """Return the real points of a finite locus, found by exact arithmetic."""
    from sage.rings.qqbar import AA

    minimal = kernel.univariate_polynomials(locus.equations)
    roots = [f.univariate_polynomial().roots(AA, multiplicities=False) for f in minimal]
    points = (point for point in product(*roots) if point in locus.closure())
    return [tuple(float(point[i]) for i in view.axes) for point in points]


def real_curves(locus: Locus, view: View) -> tuple[list[list[Dot]], list[Dot]]:
    """Return the lines along which a plane locus has real points, and its isolated real points.

    An irreducible polynomial changes sign at each smooth zero, so an isolated one is singular.
    """
    common = kernel.gcd(f for f in locus.equations if any(f.degrees()[i] for i in view.axes))
    rest = locus.restrict(clauses=[(common,)])
    lines: list[list[Dot]] = []
    dots = real_points(rest, view) if rest else []
    steps = [(high - low) / _SAMPLES for low, high in view.ranges]
    x, y = numpy.meshgrid(
        *(
            low + h * (numpy.arange(-1, _SAMPLES + 1) + _SHIFT)
            for (low, _), h in zip(view.ranges, steps)
        )
    )
    for f in kernel.factors(common):
        found: Any = contour_generator(x, y, _values(f, view, x, y), line_type="Separate").lines(0)
        lines += [list(map(tuple, line.tolist())) for line in found]
        if singular := locus.restrict([f, *map(f.derivative, f.variables())]):
            dots += [p for p in real_points(singular, view) if _is_isolated(f, view, p, steps)]
    return lines, dots


def _values(f: Polynomial, view: View, x: Any, y: Any) -> Any:
    (i, j), largest = view.axes, max(map(abs, f.coefficients()))
    return sum(float(c / largest) * x ** int(e[i]) * y ** int(e[j]) for e, c in terms(f))


def _is_isolated(f: Polynomial, view: View, point: Dot, steps: Sequence[float]) -> bool:
    """Return whether ``f`` keeps its sign on a small ellipse around one of its zeros."""
    angles = numpy.linspace(0, 2 * numpy.pi, 3600)
    x, y = (c + 2 * h * wave(angles) for c, h, wave in zip(point, steps, (numpy.cos, numpy.sin)))
    values = _values(f, view, x, y)
    return bool(values.min() > 0 or values.max() < 0)
