"""Collections of input: lists, ideals, vectors and matrices; and the list that means "or"."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from itertools import islice
from typing import Any

from ...algebra.kernel.sage_names import Ideal_generic, RingElement
from ...resolving.trees import folded
from ..doubts import warn
from ..towers import is_function_field, is_polynomial_ring
from . import from_sympy
from .connectives import Connective
from .limits import LENGTH, check_tree

# Where our own results are defined. Many can be iterated over, but none is a list of polynomials.
_RESULTS = __name__.partition(".")[0] + ".api."
# A bracket belongs to a name only if it follows one, as in ``a[1, 2]``.
_NAME = re.compile(r"(?:[^\s,;()\[\]{}]+(?:\[[^]]*]|{[^}]*}|\([^)]*\))*)+")


class RelationRow(list[Any]):
    """One of some :class:`Alternatives`, which all have one ``origin``. It is saved as a list."""

    origin: object = None

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)


class Alternatives(list[Any]):
    """What ``relations()`` gives: the one list that is read as "or". A slice of it is one too."""

    @classmethod
    def of(cls, rows: Iterable[Iterable[Any]]) -> Alternatives:
        """Return the alternatives with these relations."""
        found, origin = cls(map(RelationRow, rows)), object()
        for row in found:
            row.origin = origin
        return found

    def __getitem__(self, index: Any) -> Any:
        found = super().__getitem__(index)
        return Alternatives(found) if isinstance(index, slice) else found

    def copy(self) -> Alternatives:
        return Alternatives(self)


def _deferring(name: str) -> Callable[[Any, Any], Any]:
    """Leave a comparison with a set to that set, although it may be a list too."""
    return lambda self, other: (
        NotImplemented if _is_result(other) else getattr(list, name)(self, other)
    )


for _name in "__eq__", "__ne__", "__lt__", "__le__", "__gt__", "__ge__":
    setattr(Alternatives, _name, _deferring(_name))


def _is_result(item: Any) -> bool:
    return type(item).__module__.startswith(_RESULTS)


def entries(items: Any, whole: Any = (Alternatives, Connective)) -> list[Any]:
    """Return the polynomials, relations or symbols in collections, vectors and matrices.

    A collection of the type ``whole`` is one entry.
    """
    if type(items) in (list, tuple) and all(isinstance(item, RingElement) for item in items):
        return listed(items)
    inner: dict[int, list[Any] | None] = {}

    def parts(item: Any) -> list[Any]:
        found = inner[id(item)] = None if isinstance(item, whole) else _members(item)
        origins = [row.origin for row in found or () if isinstance(row, RelationRow)]
        if whole and len(set(origins)) < len(origins):
            warn(
                'rows of relations() in a plain list are read as "and"; for their "or", keep '
                "the list whole, as in [equation, S.relations()]"
            )
        return found or []

    def combine(item: Any, groups: list[list[Any]]) -> list[Any]:
        return [item] if inner[id(item)] is None else [entry for group in groups for entry in group]

    return folded(items, combine, parts, check_tree)


def _members(items: Any) -> list[Any] | None:
    if _is_result(items):
        raise TypeError(
            f"expected polynomials, not a {type(items).__name__}; a segment is taken only as the "
            "whole input, so go through a system one segment at a time, or use its basis() with "
            "on=segment.locus(). A set goes in on="
        )
    if isinstance(items, Connective):
        return [items.variables, *items.parts]
    if from_sympy.is_sympy(items):
        return from_sympy.members(items)
    found = items.list() if hasattr(type(items), "nrows") else listed(items)
    is_single = len(found) == 1 and found[0] is items and not isinstance(items, list)
    return None if is_single else found


def listed_symbols(symbols: Any) -> list[Any] | set[Any] | None:
    """Return the symbols or names in a string, a ring or a collection, which may be a set."""
    if symbols is None:
        return None
    if is_polynomial_ring(symbols) or is_function_field(symbols):
        symbols = symbols.gens()
    found = [u for s in entries(symbols) for u in (_NAME.findall(s) if isinstance(s, str) else [s])]
    return set(found) if isinstance(symbols, (set, frozenset)) else found


def listed(items: Any) -> list[Any]:
    """Return the generators of an ideal, the entries of an iterable, or one item, as a list.

    A ring element is one item, although many can be iterated over; so is a string.
    """
    if isinstance(items, Ideal_generic):
        return list(items.gens())
    if isinstance(items, (RingElement, str)):
        return [items]
    if not (hasattr(items, "__iter__") or hasattr(items, "__len__")):
        return [items]
    found = list(islice(items, LENGTH + 1))
    check_tree(0, len(found))
    return found
