"""Sketches as Sage's graphics, coloured by set."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from math import ceil, sqrt
from typing import Any

from matplotlib.colors import ListedColormap
from matplotlib.ticker import MaxNLocator
from sage.plot.all import Graphics, line2d, matrix_plot, point2d, polygon2d
from sage.plot.multigraphics import GraphicsArray

from ...algebra.kernel.numbering import element
from ...convert.frames import ParameterFrame
from ..typeset import Latex
from .layers import Layer, Sketch
from .legends import label
from .palettes import Colour, Kind, ordered, overrides
from .views import Range, View

_WHITE, _INK = (1.0, 1.0, 1.0), (0.1, 0.1, 0.1)
# The side of a panel, in inches.
_PANEL_INCHES = 3.8
# The most intervals between the ticks of a real axis.
_REAL_TICKS = 6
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
    keys: Sequence[float],
    entry: Callable[[Any], str],
    kind: Kind,
) -> Any:
    """Return one picture, or an array of slices with the legend in a panel of its own.

    Each set has one of the ``keys``, for ``colors=`` and for its ``entry`` in the legend. The sets
    past them are white. A count keeps its colour in every picture of an answer. Cases and pieces
    can be many, so only those that show are typeset, and share the palette.
    """
    numbers = {i for sketch in found for i in sketch.numbers()}
    shown = [key for i, key in enumerate(keys) if i in numbers]
    ranked = keys if kind == "counts" else shown
    palette = dict(zip(ranked, ordered(len(ranked), kind)))
    palette.update(overrides(view.colors, shown))
    colours = [palette.get(key, _WHITE) for key in keys]
    colours += [_WHITE] * (max(numbers, default=0) + 1 - len(colours))
    legend = {text: palette[key] for key in shown if (text := entry(key))}
    if kind != "pieces" and len(shown) < len(numbers):
        legend["left out"] = _WHITE
    canvas = _Canvas(frame, view, colours, not legend)
    pictures = [canvas.draw(*pair) for pair in zip(found, view.slices)]
    whole = {
        k: v for k, v in view.options.items() if k in ("figsize", "title", "dpi", "transparent")
    }
    for picture in pictures:
        own = {k: v for k, v in view.options.items() if len(pictures) == 1 or k not in whole}
        picture._extra_kwds.update(own)
    if len(pictures) == 1:
        return _with_legend(pictures[0], legend, (1.03, 0))
    return Panels([*pictures, _with_legend(_blank(), legend, "center left")], whole)


def _blank() -> Any:
    picture = Graphics()
    picture.axes(False)
    return picture


def _add(picture: Any, part: Any) -> None:
    """Add the primitives of ``part``, and none of its options."""
    for primitive in part:
        picture.add_primitive(primitive)


def _with_legend(picture: Any, legend: Mapping[str, Colour], place: Any) -> Any:
    for text, colour in legend.items():
        edge = {"edgecolor": _INK, "thickness": 0.5}
        _add(picture, polygon2d([(0, 0)] * 3, color=colour, legend_label=text, zorder=-2, **edge))
    picture.legend(bool(legend))
    # Sage asks for a medium weight, which the default font lacks; a recent matplotlib says so.
    font = {"font_size": 10, "font_weight": "normal"}
    picture.set_legend_options(loc=place, handlelength=1, back_color="white", shadow=False, **font)
    return picture


class _Canvas:
    """The plane of a view. With one axis, it is a strip. A single set has its borders in ink."""

    def __init__(
        self, frame: ParameterFrame, view: View, colours: Sequence[Colour], is_single: bool
    ) -> None:
        self._frame, self._view, self._colours = frame, view, colours
        self._field, self._is_single = frame.space.field, is_single
        self._label = partial(label, Latex(frame, None))
        self._names = list(map(self._label, frame.flat.gens()))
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
        labels = across and [text.replace(" + ", "$\n$+") for text in across], up
        values = (f"{self._names[i]} = {self._label(frame.flat(c))}" for i, c in fixed.items())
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
            title=", ".join(values).replace("$ = $", " = ") or None,
            axes_labels=[*(self._names[i] for i in view.axes), ""][:2],
            axes_labels_size=1.4,
            axes_pad=0.02 * (self._field.is_finite() and not sketch.squares),
        )
        return picture

    def _paint(self, picture: Any, layer: Layer, corners: Sequence[Any]) -> None:
        """Paint a set over those of a higher dimension. Its lines and points are outlined.

        Smoothing leaves a seam between two areas that touch. So each lies on its own outline.
        """
        colour, height = self._colours[layer.number], 3 * layer.codimension
        for area in () if layer.codimension else layer.areas or [corners]:
            _add(picture, polygon2d(area, color=colour, fill=False, thickness=1.5, zorder=-1))
            _add(picture, polygon2d(area, color=colour, thickness=0, zorder=0))
        for line in layer.lines:
            for k, stroke in enumerate(self._strokes(colour)):
                _add(picture, line2d(line, zorder=height + k, **stroke))
        if dots := [(*(c / self._unit for c in dot), 0)[:2] for dot in layer.dots]:
            if layer.sampled:
                colour = _INK if colour is _WHITE else colour
                _add(picture, point2d(dots, color=colour, size=5, zorder=height))
            else:
                _add(picture, point2d(dots, color=_WHITE, size=85, zorder=8))
                _add(picture, point2d(dots, color=colour, markeredgecolor=_INK, size=42, zorder=9))

    def _strokes(self, colour: Colour) -> list[dict[str, Any]]:
        """Return how a line is drawn, from below. One that is left out is dashed."""
        if colour is _WHITE:
            dashes = {"color": _INK, "thickness": 1, "linestyle": "--"}
            return [{"color": _WHITE, "thickness": 1.5}, dashes]
        if self._is_single:
            return [{"color": _INK, "thickness": 1.5}]
        return [{"color": _INK, "thickness": 3.4}, {"color": colour, "thickness": 2.4}]

    def _ticks(self, span: Range) -> tuple[Any, Any]:
        """Return the ticks of an axis, and any labels. Sage's own real ticks can overlap."""
        (low, high), field = span, self._field
        if not field.is_finite():
            return MaxNLocator(_REAL_TICKS, steps=[1, 2, 5, 10]), None
        ticks = list(range(low, high + 1)) if high - low < 13 else [low, (low + high) // 2, high]
        if self._unit > 1:
            names = {0: "0", (self._unit - 1) // 2: "q/2", self._unit - 1: "q"}
            labels = [f"${names.get(k) or self._share(k)}$" for k in ticks]
        elif field.order() <= 9 and not field.is_prime_field():
            labels = [self._label(self._frame.flat(element(field, k))) for k in ticks]
        else:
            labels = list(map(str, ticks))
        return [k / self._unit for k in ticks], labels

    def _share(self, k: int) -> str:
        """Write a number as a part of the order of the field."""
        digits, _, power = f"{k / self._unit:.2g}".partition("e")
        return digits + (rf" \cdot 10^{{{int(power)}}}" if power else "") + r"\,q"
