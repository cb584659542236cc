"""SymPy's symbols in saved files. They are written by ``srepr``, and read without being run."""

from __future__ import annotations

import ast
from collections.abc import Mapping
from functools import cache
from importlib import import_module
from typing import Any

from .doubts import warn

# For each of our names, the caller's symbol; or its spelling, if it comes from a file.
Symbols = Mapping[str, Any]

# Only these are given a string. The others would run one as Python.
_NAMED = "Symbol", "Dummy", "Wild", "Str"
_COMPOUND = "Indexed IndexedBase Idx MatrixSymbol MatrixElement Tuple Integer Rational Add Mul"


def spelling(symbol: Any) -> str:
    """Return the text that is saved for a symbol."""
    return symbol if isinstance(symbol, str) else str(import_module("sympy").srepr(symbol))


def symbol_of(name: str, symbols: Symbols) -> Any:
    """Return the caller's symbol for one of our names."""
    own = symbols[name]
    return _read(name, own) if isinstance(own, str) else own


@cache
def _read(name: str, text: str) -> Any:
    try:
        return _built(ast.parse(text, mode="eval").body)
    except (AttributeError, MemoryError, RecursionError, SyntaxError, TypeError, ValueError):
        warn(f"the saved spelling of {name} is none of a SymPy symbol; a plain one stands for it")
        return import_module("sympy").Symbol(name)


def _built(node: Any) -> Any:
    """A class of the caller's own is read as ``Symbol``, since a file cannot bring it."""
    if not isinstance(node, ast.Call):
        return _number(node)
    sympy = import_module("sympy")
    kind, keywords = node.func.id, {str(k.arg): _number(k.value) for k in node.keywords}  # type: ignore[attr-defined]
    home = {"Str": sympy.core.symbol, "MatrixElement": sympy.matrices.expressions.matexpr}
    if kind in _COMPOUND.split():
        arguments = list(map(_built, node.args))
    else:
        [text] = map(ast.literal_eval, node.args)
        kind, arguments = kind if kind in _NAMED else "Symbol", [str.__str__(text)]
    return getattr(home.get(kind, sympy), kind)(*arguments, **keywords)


def _number(node: Any) -> int | None:
    if (value := ast.literal_eval(node)) is None or isinstance(value, int):
        return value
    raise ValueError
