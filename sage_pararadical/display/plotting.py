"""Pictures of the parameter space, coloured by segment."""

from __future__ import annotations

import itertools
import re
import textwrap
from collections.abc import Mapping, Sequence
from math import ceil, sqrt
from random import Random
from typing import Any

from matplotlib import colormaps
from matplotlib.colors import ListedColormap
from sage.plot.all import Graphics, graphics_array, implicit_plot, matrix_plot, point2d, polygon2d

from .. import kernel
from ..kernel.flat import terms
from ..kernel.sage_names import QQ, Element, Polynomial, parent
from ..loci.clauses import Conditions, satisfies
from ..loci.locus import Locus
from ..points.slicing import cut
from ..points.spaces import parameter_space
from ..reading.frames import ParameterFrame
from ..reading.scalars import embedded, takes
from ..rings.fields import element, index
from .text import Text

Colour = tuple[float, ...]

# The most values on an axis for which every point gets a cell, and the most dots for a segment.
_CELLS = 128
_DOTS = 1500

_WHITE = (1.0, 1.0, 1.0)


def read_fixed(fixed: Any, values: Mapping[str, Any]) -> dict[str, Any]:
    """Return the values that a dict and keywords give to parameters, by their names."""
    if isinstance(fixed, bool):
        raise TypeError("to fix a parameter write a=1 or {a: 1}, not a == 1")
    return {str(key): value for key, value in dict(fixed or {}, **values).items()}


@kernel.guarded()
def plot(
    frame: ParameterFrame,
    sets: Sequence[Conditions],
    blank: Sequence[Conditions],
    fixed: Mapping[str, Any],
    window: Sequence[float],
    generic: bool = True,
) -> Any:
    """Return one picture, or an array of slices with the legend in a panel of its own.

    The other points, in ``blank``, are white. If the first set is ``generic``, its colour is pale.
    """
    field = frame.scalars.internal
    if not (field.is_finite() or field is QQ):
        raise NotImplementedError("there is no picture over a number field; use QQ or GF(q)")
    if unknown := sorted(set(fixed) - set(frame.names)):
        raise ValueError(f"unknown parameter {unknown[0]}; choose among {list(frame.names)}")
    choices = {
        name: [_value(frame, c) for c in (v if isinstance(v, (list, tuple, range)) else [v])]
        for name, v in fixed.items()
    }
    axes = [name for name in frame.names if name not in choices]
    if len(axes) == 3:
        few = field.is_finite() and field.order() <= 8
        values = [element(field, k) for k in range(field.order() if few else 3 * field.is_finite())]
        choices[axes.pop()] = values or [field(c) for c in (-1, 0, 1)]
    if not 1 <= len(axes) <= 2 or not all(choices.values()):
        raise ValueError(
            f"a plot needs one, two or three free parameters, not {len(axes)}; "
            "fix the others, as in plot(a=1)"
        )
    colours = [*(_colour(i + (not generic)) for i in range(len(sets))), *[_WHITE] * len(blank)]
    canvas = _Canvas(
        frame, [*sets, *blank], colours, [frame.names.index(name) for name in axes], window
    )
    pictures, shown = [], set()
    for chosen in itertools.product(*choices.values()):
        picture, seen = canvas.draw({frame.names.index(n): c for n, c in zip(choices, chosen)})
        picture._extra_kwds.update(
            title=", ".join(
                f"{name} = {frame.scalars.outward(c)}" for name, c in zip(choices, chosen)
            )
            or None,
            axes_labels=[*axes, ""][:2],
            axes_labels_size=1.2,
        )
        pictures.append(picture)
        shown |= seen
    text = Text(frame, limit=2)
    labels = {_label(i, text.where(sets[i])): colours[i] for i in sorted(shown) if i < len(sets)}
    if len(pictures) == 1:
        return _with_legend(pictures[0], labels, loc=(1.03, 0))
    legend = _with_legend(Graphics(), labels, loc="center left")
    legend.axes(False)
    panels = len(pictures) + 1
    columns = panels if panels <= 3 else ceil(sqrt(panels))
    return graphics_array([*pictures, legend], ncols=columns)


def _value(frame: ParameterFrame, c: Any) -> Element:
    field = frame.scalars.public
    return frame.scalars.inward(embedded(field, c) if takes(field, parent(c)) else field(c))


def _label(i: int, conditions: str) -> str:
    """Return a few short lines; the segment's number leads to its full conditions."""
    brief = re.sub(r" \[\d+ more terms\]", "", conditions)
    brief = re.sub(r" ([=≠]) ", "\xa0\\1\xa0", brief)
    return textwrap.fill(f"{i}: {brief}", 26, max_lines=3, placeholder=" ...")


def _colour(i: int) -> Colour:
    """Return a pale colour for the generic segment, and strong ones for the rest."""
    if not i:
        return (0.93, 0.9, 0.8)
    return tuple(colormaps["tab10"](i - 1) if i <= 10 else colormaps["tab20b"](7 * i % 20))[:3]


def _with_legend(picture: Any, labels: Mapping[str, Colour], loc: Any) -> Any:
    options = dict(picture._extra_kwds)
    for label, colour in labels.items():
        picture += polygon2d([(0, 0)] * 3, color=colour, legend_label=label, thickness=0)
    picture._extra_kwds.update(options)
    picture.set_legend_options(
        loc=loc, font_size=8, handlelength=1, back_color="white", shadow=False
    )
    return picture


class _Canvas:
    """The plane of the parameters at the positions ``axes``."""

    def __init__(
        self,
        frame: ParameterFrame,
        sets: Sequence[Conditions],
        colours: Sequence[Colour],
        axes: Sequence[int],
        window: Sequence[float],
    ) -> None:
        self.sets, self.colours, self.axes, self.window = sets, colours, axes, window
        self.outward = frame.scalars.outward
        # Over a finite field, only rational points are drawn.
        self.space = parameter_space(frame.space.field, frame.space.m, False)

    def _slice(self, conditions: Conditions, fixed: Mapping[int, Element]) -> Locus | None:
        values = tuple(self.space.ring.gen(i) - c for i, c in fixed.items())
        locus = self.space.locus(cut(conditions, values))
        return locus if locus and self.space.meets(locus) else None

    def draw(self, fixed: Mapping[int, Element]) -> tuple[Any, set[int]]:
        """Return the slice with the other parameters at ``fixed``, and the segments in it."""
        slices = {i: locus for i, s in enumerate(self.sets) if (locus := self._slice(s, fixed))}
        field = self.space.field
        if field.is_finite() and field.order() <= _CELLS:
            picture, seen = self._cells(slices, fixed, field), set(slices)
            low, high = -0.5, int(field.order()) - 0.5
        else:
            low, high = (0, int(field.order()) - 1) if field.is_finite() else self.window
            picture, seen = self._layers(slices, float(low), float(high))
        flat = len(self.axes) == 1
        picture._extra_kwds.update(
            frame=True,
            axes=False,
            xmin=low,
            xmax=high,
            ymin=-0.5 if flat else low,
            ymax=0.5 if flat else high,
            aspect_ratio=(high - low) / 10 if flat else 1,
        )
        small = field.is_finite() and field.order() <= 16
        ticks = list(range(field.order())) if small else None
        picture._extra_kwds["ticks"] = [ticks, [] if flat else ticks]
        if small and not field.is_prime_field():
            names = [
                re.sub("[ *]", "", str(self.outward(element(field, k))))
                for k in range(field.order())
            ]
            if field.order() <= 9:
                picture._extra_kwds["tick_formatter"] = [names, [] if flat else names]
        return picture, seen

    def _cells(self, slices: Mapping[int, Locus], fixed: Mapping[int, Element], field: Any) -> Any:
        values = [element(field, k) for k in range(field.order())]

        def owner(coordinates: Sequence[Element]) -> int:
            point = tuple(
                c for _, c in sorted({**fixed, **dict(zip(self.axes, coordinates))}.items())
            )
            return next((i + 1 for i, locus in slices.items() if point in locus), 0)

        heights = [(y,) for y in values] if len(self.axes) == 2 else [()]
        grid = [[owner((x, *y)) for x in values] for y in heights]
        colours = [_WHITE, *self.colours]
        picture = matrix_plot(
            grid, cmap=ListedColormap(colours), vmin=-0.5, vmax=len(colours) - 0.5, flip_y=False
        )
        picture._extra_kwds.clear()
        return picture

    def _layers(self, slices: Mapping[int, Locus], low: float, high: float) -> tuple[Any, set[int]]:
        """Paint the generic segment, then curves, then points, each over the last."""
        picture, seen = Graphics(), set()
        for i, locus in sorted(slices.items(), key=lambda item: -item[1].dimension()):
            dimension, colour = locus.dimension(), self.colours[i]
            if dimension == len(self.axes):
                y0, y1 = (low, high) if dimension == 2 else (-0.5, 0.5)
                picture += polygon2d([(low, y0), (high, y0), (high, y1), (low, y1)], color=colour)
            elif self.space.field is QQ and dimension:
                curves, isolated = self._curves(locus, colour)
                picture += curves
                picture += point2d(isolated, color=colour, size=40, zorder=9)
            elif dots := self._dots(locus):
                size = 4 if dimension else 40
                picture += point2d(dots, color=colour, size=size, zorder=10 - dimension)
            else:
                continue
            seen.add(i)
        return picture, seen

    def _curves(self, locus: Locus, colour: Colour) -> tuple[Any, list[tuple[float, ...]]]:
        """Return the real curves of a locus, and its points off those curves."""
        plane = [f for f in locus.equations if any(f.degrees()[i] for i in self.axes)]
        common = kernel.gcd(plane)
        curves = Graphics()
        for f in kernel.factors(common):
            monomials = [(float(c), *(e[i] for i in self.axes)) for e, c in terms(f)]
            curves += implicit_plot(
                lambda x, y, t=monomials: sum(c * x**i * y**j for c, i, j in t),
                self.window,
                self.window,
                color=colour,
                linewidth=2,
            )
        curves._extra_kwds.clear()
        rest = locus.restrict(clauses=[(common,)])
        return curves, self._dots(rest) if rest else []

    def _dots(self, locus: Locus) -> list[tuple[float, ...]]:
        points: Any
        if self.space.field is QQ:
            points = ([float(c) for c in point] for point in _real_points(locus))
        else:
            sample = itertools.islice(self.space.sample(locus, Random(0)), _DOTS)
            points = ([index(c) for c in point] for point in sample)
        return [(*(point[i] for i in self.axes), 0)[:2] for point in points]


def _real_points(locus: Locus) -> list[tuple[Element, ...]]:
    """Return the real points of a finite locus over ``QQ``, by exact arithmetic."""
    from sage.rings.qqbar import AA

    minimal: list[Polynomial] = kernel.univariate_polynomials(locus.equations)
    roots = [f.univariate_polynomial().roots(AA, multiplicities=False) for f in minimal]
    return [point for point in itertools.product(*roots) if satisfies(point, locus.equations, ())]
