"""Values for symbols, however they are given."""

from __future__ import annotations

import operator
from collections.abc import Mapping
from typing import Any

from .reader import from_sympy
from .reader.collections import listed
from .reader.from_sage import is_symbolic


def is_equation(item: Any) -> bool:
    """Return whether ``item`` is a symbolic equation, of Sage or of SymPy."""
    if from_sympy.is_sympy(item):
        return type(item).__name__ == "Equality"
    return is_symbolic(item) and item.operator() is operator.eq


def assignments(given: Any) -> list[tuple[Any, Any]]:
    """Return the keys and values of a dict, of a list of pairs, or of equations ``a == 1``."""
    if isinstance(given, Mapping):
        return list(given.items())
    pairs = []
    for item in listed(given):
        if is_equation(item):
            left, right = item.args if from_sympy.is_sympy(item) else item.operands()
            pairs.append(
                (left, right) if _is_symbol(left) or not _is_symbol(right) else (right, left)
            )
        elif isinstance(item, (list, tuple)) and len(item) == 2:
            pairs.append((item[0], item[1]))
        elif isinstance(item, bool):
            raise TypeError(
                "between polynomials, == gives a truth value; write a=1 or {a: 1}, not a == 1"
            )
        else:
            raise TypeError(f"{item!r} gives a parameter no value; write a=1, {{a: 1}} or a == 1")
    if odd := [key for key, _ in pairs if hasattr(key, "is_symbol") and not _is_symbol(key)]:
        raise ValueError(f"{odd[0]} is not a symbol; give each parameter a value of its own")
    return pairs


def _is_symbol(e: Any) -> bool:
    return bool(e.is_symbol if from_sympy.is_sympy(e) else e.is_symbol())
