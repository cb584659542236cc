"""Dicts of unknowns that a symbol or a name can look into, and that ``subs`` and ``show`` take.

The ``subs`` of Sage's expressions refuses every subclass of ``dict``, and no plain dict finds one
entry by a name, a symbol and a generator. So the function that reads the arguments of ``subs`` is
wrapped, once the symbolic ring is loaded. It converts our dicts, and passes all else on.
"""

from __future__ import annotations

import sys
from functools import cache, wraps
from typing import Any

from ..algebra.kernel.sage_names import KeyConvertingDict, Polynomial, latex, parent
from .expressions import expression
from .from_sympy import name_of
from .substitution import Equation


class _Unknowns:
    """What the two kinds of dict share."""

    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        if module := sys.modules.get("sage.symbolic.expression"):
            _teach_subs(module)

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


@cache
def _teach_subs(module: Any) -> None:
    read = getattr(module, "_subs_make_dict", None)
    if read is None:
        return

    @wraps(read)
    def with_ours(given: Any) -> Any:
        is_copy = type(given) is dict and any(isinstance(key, Equation) for key in given)
        if is_copy or isinstance(given, (ByName, Solution)):
            given = {expression(x): _value(c) for x, c in given.items()}
        return read(given)

    module._subs_make_dict = with_ours  # noqa: SLF001


def _value(c: Any) -> Any:
    """Leave an element of a finite field as it is, so that it is still reduced."""
    return c if getattr(parent(c), "characteristic", int)() else expression(c)
