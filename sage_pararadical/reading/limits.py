"""Reading ``timeout=`` and ``codimension=``, which limit the work."""

from __future__ import annotations

import numbers
import time
from typing import Any


def read_codimension(codimension: Any) -> int | None:
    """Return the highest codimension that is wanted, or ``None`` for all."""
    if codimension is None:
        return None
    if isinstance(codimension, bool) or not isinstance(codimension, numbers.Integral):
        raise TypeError(f"codimension must be an integer or None, not {codimension!r}")
    if int(codimension) < 0:
        raise ValueError("codimension must not be negative; 0 gives the generic case")
    return int(codimension)


def read_deadline(timeout: Any) -> float | None:
    """Return the ``time.monotonic()`` at which ``timeout`` seconds from now have passed."""
    if timeout is None:
        return None
    if isinstance(timeout, bool) or not isinstance(timeout, numbers.Real):
        raise TypeError(f"timeout must be a number of seconds or None, not {timeout!r}")
    if not float(timeout) >= 0:
        raise ValueError(f"timeout must not be negative; give a number of seconds, not {timeout}")
    return time.monotonic() + min(float(timeout), 10**6)
