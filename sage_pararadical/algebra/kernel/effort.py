"""A limit on the ideals that Singular is given, for work that may be left undone.

It looks at sizes alone, so the same work is left undone on every run.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import inf
from typing import Any, TypeVar

from .flat import size
from .polynomials import degree, length
from .sage_names import Polynomial

T = TypeVar("T")

# The numbers are measured only within this factor of the limit.
_CHARACTERS_PER_TERM, _LONG_NUMBERS_FACTOR = 14, 20

_limit: float = inf


class _TooHard(Exception):
    pass


def check(generators: Sequence[Polynomial]) -> None:
    """Give up if the terms of ``generators`` times their degree are past the limit.

    A term with a long rational number counts as several.
    """
    if _limit < inf:
        terms, highest = size(generators), max(map(degree, generators))
        if terms * highest > _limit / _LONG_NUMBERS_FACTOR:
            terms = max(terms, length(generators) // _CHARACTERS_PER_TERM)
        if terms * highest > _limit:
            raise _TooHard


def within(limit: float, function: Callable[..., T], *arguments: Any) -> T | None:
    """Return ``function(*arguments)``, or ``None`` once it needs an ideal past ``limit``."""
    global _limit
    outer = _limit
    try:
        _limit = limit
        return function(*arguments)
    except _TooHard:
        return None
    finally:
        _limit = outer
