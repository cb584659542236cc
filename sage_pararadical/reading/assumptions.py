"""Assumptions on symbols. ``real_solve`` takes them as relations, and the others warn of them."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from importlib import import_module
from operator import eq, ge, gt, le, lt, ne
from typing import Any

from . import from_sympy
from .symbolic import is_symbolic

# What SymPy may know of a symbol that every complex number satisfies.
_ALWAYS = {"commutative": True, "complex": True, "finite": True, "infinite": False}
# What it may know of a sign, the strongest first; and of other things.
_SYMPY_SIGNS = {
    "zero": eq,
    "positive": gt,
    "negative": lt,
    "nonnegative": ge,
    "nonpositive": le,
    "nonzero": ne,
}
_SYMPY_KINDS = "rational", "irrational", "noninteger", "transcendental"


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


def real_assumptions(items: Iterable[Any], known: Collection[str]) -> tuple[list[Any], list[str]]:
    """Return what is assumed of the symbols in ``items`` as relations; and where it is none.

    A relation of Sage's may bring in further symbols, whose assumptions then count too.
    """
    ours: dict[str, Any] = {}
    found, ignored = [], set()
    for item in items:
        if is_symbolic(item):
            ours.update((str(x), x) for x in item.variables())
        for symbol in from_sympy.symbols_in(item) if from_sympy.is_sympy(item) else ():
            x, facts = from_sympy.to_sage(symbol, known), symbol.assumptions0
            found += [holds(x, 0) for fact, holds in _SYMPY_SIGNS.items() if facts.get(fact)][:1]
            if facts.get("real") is False or any(facts.get(fact) for fact in _SYMPY_KINDS):
                ignored.add(str(x))
    waiting = list(ours.values())
    for x in waiting:
        for fact in import_module("sage.symbolic.assumptions").assumptions(x):
            if is_symbolic(fact):
                found.append(fact)
                waiting += [
                    ours.setdefault(str(u), u) for u in fact.variables() if str(u) not in ours
                ]
            elif str(fact) not in (f"{x} is real", f"{x} is complex"):
                ignored.add(str(x))
    return list({str(f): f for f in found}.values()), sorted(ignored)
