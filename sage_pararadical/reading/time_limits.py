"""Reading ``timeout=``."""

from __future__ import annotations

import numbers
import time
from typing import Any


def read_deadline(timeout: Any) -> float | None:
    """Return the ``time.monotonic()`` at which ``timeout`` seconds from now have passed."""
    if timeout is None:
        return None
    if isinstance(timeout, bool) or not isinstance(timeout, numbers.Real):
        raise TypeError(f"timeout must be a number of seconds or None, not {timeout!r}")
    if not float(timeout) >= 0:
        raise ValueError(f"timeout must not be negative; give a number of seconds, not {timeout}")
    return time.monotonic() + min(float(timeout), 10**6)
