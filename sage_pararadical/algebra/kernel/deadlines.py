"""Giving up work that has become too long to run where an interrupt could reach it."""

from __future__ import annotations

import time

_deadline: float | None = None
_wary = True
_in_child = False


class NeedsChild(BaseException):
    """The work should start again in a child process. No ``except Exception`` may catch this."""


def set_deadline(deadline: float | None, wary: bool = True) -> None:
    """Make :func:`checkpoint` raise after this ``time.monotonic()``, or never."""
    global _deadline, _wary
    _deadline, _wary = deadline, wary


def checkpoint(heavy: bool = False) -> None:
    """Under a deadline, stop if it has passed, or if we are wary and a ``heavy`` call is next."""
    if _deadline is not None and ((heavy and _wary) or time.monotonic() > _deadline):
        raise NeedsChild


def enter_child() -> None:
    """Note that this process is one that an interrupt simply kills."""
    global _in_child
    _in_child = True


def demand_child() -> None:
    """Stop unless this is such a process, with or without a deadline."""
    if not _in_child:
        raise NeedsChild
