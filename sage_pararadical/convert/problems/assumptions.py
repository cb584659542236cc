"""Assumptions on symbols. ``real_solve`` takes them as relations, and the others warn of them."""

from __future__ import annotations

import operator
from collections.abc import Collection, Iterable
from importlib import import_module
from typing import Any

from ...real.formulas import ABOVE, ANY, BELOW, EQUAL, OPERATORS, UNEQUAL
from .. import from_sympy
from ..symbolic import is_symbolic

# What SymPy may know of a symbol that every complex number satisfies.
_ALWAYS = {"commutative": True, "complex": True, "finite": True, "infinite": False}
# What it may know of the sign of a real number.
_SYMPY_SIGNS = {
    "zero": EQUAL,
    "positive": ABOVE,
    "negative": BELOW,
    "nonnegative": ABOVE | EQUAL,
    "nonpositive": BELOW | EQUAL,
    "nonzero": UNEQUAL,
}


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


def _sympy_signs(symbol: Any) -> tuple[int, bool]:
    """Return the signs that a real value may have, and whether all else follows from those."""
    facts, signs = symbol.assumptions0, ANY
    for fact, value in facts.items():
        if own := _SYMPY_SIGNS.get(fact.removeprefix("extended_")):
            signs &= own if value else ~own
    named = {fact: True for fact, own in _SYMPY_SIGNS.items() if own == signs}
    implied = import_module("sympy").Dummy(real=True, **named).assumptions0
    return signs, facts.items() <= implied.items()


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
            x, (signs, is_all) = from_sympy.to_sage(symbol, known), _sympy_signs(symbol)
            found += [getattr(operator, OPERATORS[signs])(x, 0)] if signs in OPERATORS else []
            if not is_all:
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
