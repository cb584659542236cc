"""Reading the arguments of ``plot``: which parameters are axes, their ranges, and the slices."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from contextlib import suppress
from itertools import product
from numbers import Real
from typing import Any

from ...algebra.kernel.numbering import element
from ...algebra.kernel.sage_names import QQ, Element, parent
from ...convert.assignments import assignments, is_equation
from ...convert.frames import ParameterFrame
from ...convert.reader.from_sage import is_symbolic
from ...convert.reader.from_sympy import name_of
from ...convert.reader.reading import read_value
from ...convert.scalars import embedded, takes
from ...convert.symbolic import scalar
from .views import Range, View

# A third parameter gets a slice for each element of a field up to this size.
_SLICED_ORDER = 9
_BOUNDS = ("xmin", "xmax"), ("ymin", "ymax")


def read_view(
    frame: ParameterFrame,
    fixed: Any,
    window: Any,
    keywords: Mapping[str, Any],
    known: Collection[str],
) -> View:
    """Return the view. A keyword is a parameter, ``colors``, or one of Sage's ``known`` options."""
    field = frame.scalars.internal
    given, named, window = _positional(frame, fixed, window)
    options = {k: v for k, v in keywords.items() if k in {*known, "colors"} - {*frame.names}}
    values = {name_of(k, frame.names): v for k, v in given}
    values.update((k, v) for k, v in keywords.items() if k not in options)
    if unknown := sorted({*values, *named} - set(frame.names)):
        raise ValueError(
            f"unknown parameter {unknown[0]}; choose among {list(frame.names)}, or among "
            "colors and the options of Sage's show, such as figsize and title"
        )
    choices = {
        name: [_value(frame, c) for c in (v if isinstance(v, (list, tuple, range)) else [v])]
        for name, v in values.items()
    }
    axes = [name for name in dict.fromkeys((*named, *frame.names)) if name not in choices]
    if len(axes) == 3:
        name = axes.pop()
        choices[name] = _some_values(field)
        if not field.is_finite() or field.order() > _SLICED_ORDER:
            options.setdefault("title", f"Three slices; choose others with {name}=[...]")
    if not 1 <= len(axes) <= 2 or not all(choices.values()):
        raise ValueError(
            f"a plot needs one, two or three free parameters, not {len(axes)}; "
            "fix the others, as in plot(a=1)"
        )
    ranges = []
    for name, bounds, shared in zip(axes, _BOUNDS, _windows(field, window)):
        low, high = (options.pop(key, end) for key, end in zip(bounds, named.get(name, shared)))
        ranges.append(_range(field, low, high))
    positions = list(map(frame.names.index, choices))
    slices = [dict(zip(positions, chosen)) for chosen in product(*choices.values())]
    colors = options.pop("colors", None)
    return View(list(map(frame.names.index, axes)), ranges, slices, options, colors)


def _positional(
    frame: ParameterFrame, *arguments: Any
) -> tuple[list[tuple[Any, Any]], dict[str, Range], Any]:
    """Return the values, the named ranges and the window that the first two arguments give."""
    if all(map(_is_number, arguments)):
        return [], {}, arguments
    given, named, windows = [], {}, []
    for place, item in enumerate(arguments):
        is_sequence = isinstance(item, (list, tuple)) and len(item) > 0
        if is_sequence and len(item) == 3 and name_of(item[0], frame.names).isidentifier():
            named[name_of(item[0], frame.names)] = item[1:]
        elif _is_window(item) or (place and is_sequence and not is_equation(item[0])):
            windows.append(item)
        elif item is not None:
            given += assignments(item)
    return given, named, windows if len(windows) > 1 else next(iter(windows), None)


def _is_number(item: Any) -> bool:
    if is_symbolic(item):
        return not (item.variables() or item.is_relational())
    return isinstance(item, Real) and not isinstance(item, bool)


def _is_window(item: Any) -> bool:
    is_pair = isinstance(item, (list, tuple)) and len(item) == 2
    return is_pair and (all(map(_is_number, item)) or all(map(_is_window, item)))


def _value(frame: ParameterFrame, c: Any) -> Element:
    """Return the value of a parameter. For a picture, any float will do."""
    field = frame.scalars.public
    with suppress(ValueError):
        c = read_value(c)
        c = scalar(field, c) if is_symbolic(c) else c
    if is_symbolic(c) and (c.variables() or not c.is_numeric()):
        raise ValueError(f"{c} is not an element of {field}; fix each parameter at one, as a=1")
    return frame.scalars.inward(embedded(field, c) if takes(field, parent(c)) else field(c))


def _some_values(field: Any) -> list[Element]:
    if not field.is_finite():
        return [field(c) for c in (-1, 0, 1)]
    return [
        element(field, k) for k in range(field.order() if field.order() <= _SLICED_ORDER else 3)
    ]


def _windows(field: Any, window: Any) -> list[Range]:
    """Return a range for each of two axes."""
    if window is None:
        window = (0, field.order() - 1) if field.is_finite() else (None, None)
    is_pair = isinstance(window, (list, tuple)) and len(window) == 2
    windows = window if is_pair and isinstance(window[0], (list, tuple)) else [window] * 2
    if not all(isinstance(w, (list, tuple)) and len(w) == 2 for w in windows):
        raise ValueError("window must be a pair (low, high), or one such pair for each axis")
    return list(windows)


def _range(field: Any, low: Any, high: Any) -> Range:
    """Return floats over ``QQ``, and else integers, which in a prime field may be negative.

    An end that is ``None`` is still to be chosen. A finite field is shown whole if the range holds
    too little of it.
    """
    if low is None or high is None:
        return tuple(end if end is None else float(end) for end in (low, high))  # type: ignore[return-value]
    if not low < high:
        raise ValueError(f"the range from {low} to {high} is empty; give the lower end first")
    if not field.is_finite():
        return float(low), float(high)
    q, low, high = int(field.order()), int(QQ(low).ceil()), int(QQ(high).floor())
    first = low if field.is_prime_field() else 0
    low, high = max(low, first), min(high, first + q - 1)
    return (low, high) if low < high else (0, q - 1)
