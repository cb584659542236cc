"""The colours of the sets in a picture: an ordered palette, or the caller's ``colors=``."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from numbers import Real
from typing import Any, Literal

from matplotlib import colormaps
from matplotlib.colors import Colormap, to_rgb
from sage.plot.colors import Color

Colour = tuple[float, ...]
Kind = Literal["counts", "cases", "pieces"]

# CIE lightness. The palest colour must differ from white, and the darkest from an outline.
_PALEST, _DARKEST, _SINGLE = 91, 34, 72
# Past so many cases, neighbours are too close in lightness, and so get opposite hues too.
_SHADES = 5
# The two ramps are Brewer and Harrower's. Blue and orange stay apart for colour-blind readers.
_RAMPS = "YlGnBu", "YlOrBr"
# A colour map of up to so many colours is a list of them; a longer one is a scale.
_LISTED_COLOURS = 20


def ordered(n: int, kind: Kind) -> list[Colour]:
    """Return ``n`` colours whose lightness falls in equal steps, so that greyscale keeps the order.

    The first count or case is pale, and the pieces of a set stand out from white.
    """
    first = _SINGLE if kind == "pieces" else _PALEST
    found = []
    for k in range(n):
        goal = first + (_DARKEST - first) * k / max(n - 1, 1)
        ramp = colormaps[_RAMPS[k % 2 if n > _SHADES and kind != "counts" else 0]]
        shades = (_rgb(ramp(i)) for i in range(ramp.N))
        found.append(min(shades, key=lambda colour: abs(_lightness(colour) - goal)))
    return found


def _lightness(colour: Colour) -> float:
    linear = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in colour)
    luminance = sum(weight * c for weight, c in zip((0.2126, 0.7152, 0.0722), linear))
    return float(116 * luminance ** (1 / 3) - 16)


def overrides(colors: Any, keys: Sequence[float]) -> dict[float, Colour]:
    """Read ``colors=`` for a legend with these ``keys``: counts, or the numbers of cases."""
    if colors is None:
        return {}
    if isinstance(colors, Mapping):
        try:
            return {float(key): _colour(colour) for key, colour in colors.items()}
        except TypeError:
            raise ValueError("the keys of colors must be counts, or numbers of cases") from None
    is_named_map = isinstance(colors, str) and colors in colormaps
    if isinstance(colors, Colormap) or (is_named_map and (keys[1:] or not _parsed(colors))):
        colors = _spread(colormaps[colors] if is_named_map else colors, len(keys))
    is_list = isinstance(colors, Iterable) and not _is_one_colour(colors)
    given = list(map(_colour, colors if is_list else [colors]))
    if len(given) < len(keys):
        raise ValueError(
            f"this picture has {len(keys)} colours, and colors gives {len(given)}; give one for "
            "each entry of the legend, or a dict for some of them"
        )
    return dict(zip(keys, given))


def _spread(scale: Any, n: int) -> list[Colour]:
    """Take ``n`` colours from a map. The ends of a scale are left out, as they are often white."""
    if scale.N <= _LISTED_COLOURS:
        return [_rgb(scale(k % scale.N)) for k in range(n)]
    return [_rgb(scale(0.15 + 0.7 * k / (n - 1) if n > 1 else 0.5)) for k in range(n)]


def _is_one_colour(item: Any) -> bool:
    is_triple = isinstance(item, (tuple, list)) and item and all(isinstance(c, Real) for c in item)
    return bool(is_triple) or isinstance(item, (str, Color))


def _rgb(colour: Any) -> Colour:
    return tuple(map(float, to_rgb(colour)))


def _parsed(item: Any) -> Colour | None:
    try:
        return _rgb(item if isinstance(item, str) else tuple(map(float, item)))
    except (TypeError, ValueError):
        return None


def _colour(item: Any) -> Colour:
    if colour := _parsed(item):
        return colour
    raise ValueError(
        f'{item!r} is no colour; give a name such as "red", a code such as "#1f77b4", or three '
        "numbers from 0 to 1. For all of colors, a colour map or its name will do too"
    )
