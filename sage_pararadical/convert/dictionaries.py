"""Dicts of unknowns that a symbol or a name can look into, and that ``subs`` and ``show`` take."""

from __future__ import annotations

import sys
import weakref
from functools import wraps
from typing import Any

from ..algebra.kernel.sage_names import KeyConvertingDict, Polynomial, latex, parent
from .expressions import expression
from .reader.from_sympy import name_of
from .substitution import Equation

_READER = "_subs_make_dict"


class _Adapter:
    """While this object lives, the ``subs`` of Sage's expressions takes our dicts.

    That ``subs`` refuses every subclass of ``dict``, and no plain dict finds one entry by a name, a
    symbol and a generator, whose hashes differ. So the private function that reads its arguments is
    wrapped. Only our dicts and their keys hold the adapter, and with the last of them Sage's own
    function comes back. All other arguments are passed on as they are.
    """

    _current: weakref.ref[_Adapter] | None = None

    def __init__(self, module: Any) -> None:
        read = getattr(module, _READER)

        @wraps(read)
        def with_ours(given: Any) -> Any:
            is_copy = type(given) is dict and any(isinstance(key, Equation) for key in given)
            if is_copy or isinstance(given, _Unknowns):
                given = {expression(x): _value(c) for x, c in given.items()}
            return read(given)

        def restore() -> None:
            if getattr(module, _READER) is with_ours:
                setattr(module, _READER, read)

        setattr(module, _READER, with_ours)
        weakref.finalize(self, restore)

    @classmethod
    def shared(cls) -> _Adapter | None:
        """Return the one adapter, if Sage's symbolic expressions are loaded."""
        module = sys.modules.get("sage.symbolic.expression")
        adapter = cls._current() if cls._current else None
        if adapter is None and hasattr(module, _READER):
            adapter = cls(module)
            cls._current = weakref.ref(adapter)
        return adapter


def _value(c: Any) -> Any:
    """Leave an element of a finite field as it is, so that it is still reduced."""
    return c if getattr(parent(c), "characteristic", int)() else expression(c)


class _Unknowns:
    """What the two kinds of dict share. A plain copy of one keeps its keys."""

    def __init__(self: Any, *arguments: Any) -> None:
        super().__init__(*arguments)
        for holder in self, *(key for key in self if isinstance(key, Equation)):
            holder.adapter = _Adapter.shared()

    def _latex_(self: Any) -> str:
        return str(latex(dict(self.items())))


class ByName(_Unknowns, dict[Polynomial, Any]):
    """Values in which a symbol or a name finds the generator with that name."""

    def __missing__(self, key: Any) -> Any:
        unknowns = {str(unknown): unknown for unknown in self}
        if (name := name_of(key, unknowns)) not in unknowns:
            raise KeyError(key)
        return self[unknowns[name]]

    def __contains__(self, key: object) -> bool:
        names = list(map(str, self))
        return name_of(key, names) in names

    def get(self, key: Any, default: Any = None) -> Any:
        return self[key] if key in self else default  # noqa: SIM401


class Solution(_Unknowns, KeyConvertingDict):  # type: ignore[misc]
    """A point, as Sage's ``variety`` gives it. It is saved as Sage's own."""

    def __reduce__(self) -> tuple[Any, ...]:
        return KeyConvertingDict, (self.key_conversion_function, list(self.items()))
