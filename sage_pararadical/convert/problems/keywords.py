"""Reading keywords that are numbers, such as ``timeout=`` and ``codimension=``."""

from __future__ import annotations

import numbers
import time
from collections.abc import Callable, Container, Iterable
from math import inf
from typing import Any

from ...algebra.kernel.sage_names import RingElement

# How Sage, Python and SymPy print it.
_INFINITIES = "+Infinity", "inf", "oo"


def _is_integer(value: Any) -> bool:
    return isinstance(value, numbers.Integral) and not isinstance(value, bool)


def read_integer(name: str, value: Any) -> int | None:
    """Return the keyword ``name``, which is an integer or ``None``."""
    if value is not None and not _is_integer(value):
        raise TypeError(f"{name} must be an integer or None, not {value!r}")
    return None if value is None else int(value)


def read_integers(name: str, value: Any) -> Container[int] | None:
    """Return the keyword ``name``, which is an integer, a collection of them, or ``None``."""
    if value is None or isinstance(value, range):
        return value
    is_several = isinstance(value, Iterable) and not isinstance(value, (str, RingElement))
    values = list(value) if is_several else [value]
    if not all(map(_is_integer, values)):
        raise TypeError(
            f"{name} must be an integer, a list or range of them, or None, not {value!r}"
        )
    return set(map(int, values))


def read_counts(value: Any) -> Callable[[float], bool]:
    """Return the test for a number of solutions, for ``Infinity``, or for a collection of those."""
    if isinstance(value, range):
        return lambda k: k < inf and k in value
    is_several = isinstance(value, Iterable) and not isinstance(value, (str, RingElement))
    values = [inf if str(k) in _INFINITIES else k for k in (value if is_several else [value])]
    if not all(k is inf or _is_integer(k) for k in values):
        raise TypeError(f"give an integer, Infinity, or a list or range of them, not {value!r}")
    return {k if k is inf else int(k) for k in values}.__contains__


def read_codimension(codimension: Any) -> int | None:
    """Return the highest codimension that is wanted, or ``None`` for all."""
    highest = read_integer("codimension", codimension)
    if highest is not None and highest < 0:
        raise ValueError("codimension must not be negative; 0 gives the generic case")
    return highest


def read_deadline(timeout: Any) -> float | None:
    """Return the ``time.monotonic()`` at which ``timeout`` seconds from now have passed."""
    if timeout is None:
        return None
    if isinstance(timeout, bool) or not isinstance(timeout, numbers.Real):
        raise TypeError(f"timeout must be a number of seconds or None, not {timeout!r}")
    if not float(timeout) >= 0:
        raise ValueError(f"timeout must not be negative; give a number of seconds, not {timeout}")
    return time.monotonic() + min(float(timeout), 10**6)
