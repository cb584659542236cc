"""Sketches as Sage's graphics, coloured by set."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from math import ceil, sqrt
from typing import Any

from matplotlib import colormaps
from matplotlib.colors import ListedColormap
from sage.plot.all import Graphics, line2d, matrix_plot, point2d, polygon2d
from sage.plot.multigraphics import GraphicsArray

from ...algebra.kernel.numbering import element
from ...convert.frames import ParameterFrame
from .layers import Layer, Sketch
from .views import Range, View

Colour = tuple[float, ...]

_WHITE, _PALE, _GREY = (1.0, 1.0, 1.0), (0.89, 0.85, 0.72), (0.35, 0.35, 0.35)
# The side of a panel, in inches.
_PANEL_INCHES = 3.8
# Past this, coordinates are drawn as fractions of the order of the field.
_VAST_ORDER = 2**40


class Picture(Graphics):  # type: ignore[misc]
    """Graphics that keep their options when Sage's ``plot`` adds its own."""

    def _set_extra_kwds(self, options: Mapping[str, Any]) -> None:
        self._extra_kwds.update(options)


class Panels(GraphicsArray):  # type: ignore[misc]
    """An array that remembers its size and title, as one picture does."""

    def __init__(self, panels: Sequence[Any], options: Mapping[str, Any]) -> None:
        columns = len(panels) if len(panels) <= 3 else ceil(sqrt(len(panels)))
        filled = [*panels, *(_blank() for _ in range(-len(panels) % columns))]
        super().__init__([filled[i : i + columns] for i in range(0, len(filled), columns)])
        self._extra_kwds = {
            "figsize": (_PANEL_INCHES * columns, _PANEL_INCHES * self.nrows()),
            **options,
        }

    def _set_extra_kwds(self, options: Mapping[str, Any]) -> None:
        """Leave the ranges, which are read already, and the shape of the panels alone."""
        self._extra_kwds.update((k, v) for k, v in options.items() if k in ("figsize", "title"))

    def matplotlib(self, figure: Any = None, figsize: Any = None, **options: Any) -> Any:
        title = options.pop("title", self._extra_kwds.get("title"))
        figure = super().matplotlib(figure, figsize or self._extra_kwds["figsize"], **options)
        if title:
            figure.suptitle(title)
        return figure

    def save(self, filename: Any, figsize: Any = None, **options: Any) -> None:
        own = {k: v for k, v in self._extra_kwds.items() if k in ("dpi", "transparent")}
        super().save(filename, figsize, **{**own, **options})


def draw(
    frame: ParameterFrame,
    view: View,
    found: Sequence[Sketch],
    entries: Sequence[str],
    has_generic: bool,
    names_blank: bool = False,
) -> Any:
    """Return one picture, or an array of slices with the legend in a panel of its own.

    Each set has one of the ``entries`` for the legend, and those past them are white. The first
    set may be a generic one, which is pale.
    """
    shown = sorted({i for sketch in found for i in sketch.numbers()})
    colours = [_colour(i + (not has_generic)) for i in range(len(entries))]
    colours += [_WHITE] * (max(shown, default=0) + 1 - len(colours))
    legend = {entries[i]: colours[i] for i in shown if i < len(entries) and entries[i]}
    if names_blank and any(i >= len(entries) for i in shown):
        legend["left out"] = _WHITE
    pictures = [_Canvas(frame, view, colours).draw(*pair) for pair in zip(found, view.slices)]
    whole = {
        k: v for k, v in view.options.items() if k in ("figsize", "title", "dpi", "transparent")
    }
    for picture in pictures:
        own = {k: v for k, v in view.options.items() if len(pictures) == 1 or k not in whole}
        picture._extra_kwds.update(own)
    if len(pictures) == 1:
        return _with_legend(pictures[0], legend, (1.03, 0))
    return Panels([*pictures, _with_legend(_blank(), legend, "center left")], whole)


def _colour(i: int) -> Colour:
    """Return a pale colour for the generic segment, and strong ones for the rest."""
    if not i:
        return _PALE
    return tuple(colormaps["tab10"](i - 1) if i <= 10 else colormaps["tab20b"](7 * i % 20))[:3]


def _blank() -> Any:
    picture = Graphics()
    picture.axes(False)
    return picture


def _add(picture: Any, part: Any) -> None:
    """Add the primitives of ``part``, and none of its options."""
    for primitive in part:
        picture.add_primitive(primitive)


def _with_legend(picture: Any, legend: Mapping[str, Colour], place: Any) -> Any:
    for label, colour in legend.items():
        edge = _GREY if colour is _WHITE else colour
        _add(picture, polygon2d([(0, 0)] * 3, color=colour, edgecolor=edge, legend_label=label))
    picture.legend(bool(legend))
    # Sage asks for a medium weight, which the default font lacks; a recent matplotlib says so.
    font = {"font_size": 9, "font_weight": "normal"}
    picture.set_legend_options(loc=place, handlelength=1, back_color="white", shadow=False, **font)
    return picture


class _Canvas:
    """The plane of a view. With one axis, it is a strip."""

    def __init__(self, frame: ParameterFrame, view: View, colours: Sequence[Colour]) -> None:
        self._frame, self._view, self._colours = frame, view, colours
        self._field = frame.space.field
        is_vast = (
            self._field.is_finite() and max(abs(c) for r in view.ranges for c in r) > _VAST_ORDER
        )
        self._unit = int(self._field.order()) if is_vast else 1

    def draw(self, sketch: Sketch, fixed: Mapping[int, Any]) -> Any:
        """Return the picture of one slice, at which the other parameters are ``fixed``."""
        frame, view, picture = self._frame, self._view, Picture()
        margin = 0.5 * bool(sketch.squares)
        spans = [(a / self._unit - margin, b / self._unit + margin) for a, b in view.ranges]
        (x0, x1), (y0, y1) = (*spans, (-0.5, 0.5))[:2]
        if sketch.squares:
            colours = [_WHITE, *self._colours]
            scale = {"cmap": ListedColormap(colours), "vmin": -0.5, "vmax": len(colours) - 0.5}
            _add(picture, matrix_plot(sketch.squares, (x0, x1), (y0, y1), flip_y=False, **scale))
        for layer in sketch.layers:
            self._paint(picture, layer, [(x0, y0), (x1, y0), (x1, y1), (x0, y1)])
        ticks, (across, up) = zip(*(*map(self._ticks, view.ranges), ([], []))[:2])
        # Elements such as ``2t+1`` would overlap along the lower axis.
        labels = across and [label.replace("+", "\n+") for label in across], up
        values = (f"{frame.names[i]} = {frame.scalars.outward(c)}" for i, c in fixed.items())
        picture._extra_kwds.update(
            frame=True,
            axes=False,
            xmin=x0,
            xmax=x1,
            ymin=y0,
            ymax=y1,
            aspect_ratio=(x1 - x0) / (y1 - y0) / (1 if len(view.axes) == 2 else 10),
            ticks=list(ticks),
            tick_formatter=list(labels),
            title=", ".join(values) or None,
            axes_labels=[*(frame.names[i] for i in view.axes), ""][:2],
            axes_labels_size=1.2,
        )
        return picture

    def _paint(self, picture: Any, layer: Layer, corners: Sequence[Any]) -> None:
        """Paint a set over those of a higher dimension. What is left out gets a grey outline."""
        colour, height = self._colours[layer.number], 3 * layer.codimension
        for area in () if layer.codimension else layer.areas or [corners]:
            _add(picture, polygon2d(area, color=colour, edgecolor=colour, thickness=0.3, zorder=0))
        for line in layer.lines:
            if colour is _WHITE:
                _add(picture, line2d(line, color=_GREY, thickness=3.5, zorder=height - 1))
            _add(picture, line2d(line, color=colour, thickness=2.5, zorder=height))
        if dots := [(*(c / self._unit for c in dot), 0)[:2] for dot in layer.dots]:
            edge = {"markeredgecolor": _GREY} if colour is _WHITE else {}
            size, height = (4, height) if layer.sampled else (45, 9)
            _add(picture, point2d(dots, color=colour, size=size, zorder=height, **edge))

    def _ticks(self, span: Range) -> tuple[Any, Any]:
        """Return the ticks of an axis and their labels; ``None`` leaves them to Sage."""
        (low, high), field = span, self._field
        if not field.is_finite():
            return None, None
        ticks = list(range(low, high + 1)) if high - low < 13 else [low, (low + high) // 2, high]
        if self._unit > 1:
            names = {0: "0", (self._unit - 1) // 2: "q/2", self._unit - 1: "q"}
            labels = [names.get(k, f"{k / self._unit:.2g} q") for k in ticks]
        elif field.order() <= 9 and not field.is_prime_field():
            outward = self._frame.scalars.outward
            labels = [re.sub("[ *]", "", str(outward(element(field, k)))) for k in ticks]
        else:
            labels = list(map(str, ticks))
        return [k / self._unit for k in ticks], labels
