"""Assumptions on symbols, which have no bearing on an answer, though the caller may think so."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Any

from . import from_sympy
from .symbolic import is_symbolic

# What SymPy may know of a symbol that every complex number satisfies.
_ALWAYS = {"commutative": True, "complex": True, "finite": True, "infinite": False}


def assumed(items: Iterable[Any], known: Collection[str]) -> set[str]:
    """Return the names of those symbols in ``items`` that an assumption restricts."""
    ours: set[Any] = set()
    names: set[str] = set()
    for item in items:
        if is_symbolic(item):
            ours.update(item.variables())
        elif from_sympy.is_sympy(item):
            restricted = filter(_sympy_restricts, from_sympy.symbols_in(item))
            names.update(from_sympy.name_of(symbol, known) for symbol in restricted)
    return names | {str(x) for x in ours if _sage_restricts(x)}


def _sympy_restricts(symbol: Any) -> bool:
    return any(_ALWAYS.get(fact) != value for fact, value in symbol.assumptions0.items())


def _sage_restricts(x: Any) -> bool:
    from sage.symbolic.assumptions import assumptions

    is_declared = x.is_real() or x.is_integer()
    return is_declared or any(str(fact) != f"{x} is complex" for fact in assumptions(x))
