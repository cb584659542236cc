"""Warnings that the input may not be read as it was meant."""

from __future__ import annotations

import inspect
import warnings

_PACKAGE = __name__.partition(".")[0]


def warn(doubt: str) -> None:
    """Warn, at the line from which the package was called."""
    frame, level, outermost = inspect.currentframe(), 1, 1
    while frame is not None:
        if frame.f_globals.get("__name__", "").partition(".")[0] == _PACKAGE:
            outermost = level
        frame, level = frame.f_back, level + 1
    warnings.warn(doubt, stacklevel=outermost + 1)
