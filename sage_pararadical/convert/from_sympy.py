"""SymPy's objects as Sage's symbolic ones. SymPy is imported only once it is in use."""

from __future__ import annotations

import operator
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction
from functools import reduce
from importlib import import_module
from typing import Any
from zlib import crc32

from .decimals import typed

_RELATIONS = {"==": "eq", "!=": "ne", "<": "lt", "<=": "le", ">": "gt", ">=": "ge"}


def is_sympy(item: Any) -> bool:
    """Return whether ``item`` is an object of SymPy's."""
    return type(item).__module__.startswith("sympy.")


def _is_matrix(item: Any) -> bool:
    return bool(getattr(item, "is_Matrix", False))


def explicit(matrix: Any) -> Any:
    """Return a matrix expression as a matrix of entries."""
    return matrix.as_explicit() if hasattr(matrix, "as_explicit") else matrix


def members(item: Any) -> list[Any] | None:
    """Return what a conjunction, a collection, a matrix or an equation of matrices holds."""
    kind = type(item).__name__
    if kind in ("And", "Tuple", "FiniteSet"):
        return list(item.args)
    if _is_matrix(item):
        return list(explicit(item))
    if kind == "Equality" and _is_matrix(item.lhs) and _is_matrix(item.rhs):
        return list(explicit(item.lhs) - explicit(item.rhs))
    return None


def symbols_in(item: Any) -> Iterator[Any]:
    """Yield the symbols of an expression. An entry such as ``a[1]`` is one symbol."""
    if getattr(item, "is_symbol", False):
        yield item
    else:
        for part in getattr(item, "args", ()):
            yield from symbols_in(part)


def plain_name(text: str) -> str:
    """Return a name that Sage's rings take, such as ``a_1`` for ``a_{1}`` or ``a[1]``."""
    if text.isidentifier() and text[0].isalpha():
        return text
    name = "_".join(re.findall(r"[^\W_]+", text.replace("'", "_prime").replace("-", "m")))
    return name if name[:1].isalpha() else f"s_{name}"


def _names(symbol: Any) -> tuple[str, str]:
    """Return the name of a symbol, and the one that it takes where another has that too."""
    text = symbol.name if symbol.is_Symbol else str(symbol)
    name = plain_name(text)
    if symbol.is_Dummy:
        return name, f"{name}_{symbol.dummy_index}"
    return name, name if name == text else f"{name}_{crc32(text.encode())}"


def name_of(key: Any, known: Collection[str]) -> str:
    """Return our name for a symbol of any kind, or for its name, among the ``known`` ones."""
    if not (is_sympy(key) and getattr(key, "is_symbol", False)):
        return plain_name(key) if isinstance(key, str) and re.search(r"[{[\\']", key) else str(key)
    name, longer = _names(key)
    return longer if longer in known else name


def longer_names(symbols: Iterable[Any], taken: Collection[str]) -> set[str]:
    """Return the names that tell ``symbols`` apart, from one another and from those ``taken``."""
    sharing: dict[str, set[str]] = defaultdict(set, {name: {name} for name in taken})
    for name, longer in map(_names, symbols):
        sharing[name].add(longer)
    return {longer for group in sharing.values() if len(group) > 1 for longer in group}


def namesakes(symbols: Iterable[Any], known: Collection[str]) -> set[str]:
    """Return the names that stand for several of ``symbols``, which differ in assumptions alone."""
    counts = Counter(name_of(symbol, known) for symbol in set(symbols))
    return {name for name, count in counts.items() if count > 1}


def spellings(symbols: Iterable[Any], known: Collection[str]) -> dict[str, str]:
    """Return for each of our names the text from which SymPy builds its own symbol again."""
    return {name_of(symbol, known): import_module("sympy").srepr(symbol) for symbol in symbols}


def moduli(item: Any) -> set[int]:
    """Return the modulus of each ``Poly`` that has one, at any depth of an expression."""
    if not getattr(item, "is_Poly", False):
        return {p for part in getattr(item, "args", ()) for p in moduli(part)}
    domain = item.domain
    while domain.is_Composite:
        domain = domain.domain
    return {int(domain.characteristic())} if domain.is_FiniteField else set()


def to_sage(e: Any, known: Collection[str]) -> Any:
    """Return an expression or a relation in Sage's symbols. A truth value is an inequation."""
    from sage.symbolic.ring import SR

    kind = type(e).__name__
    if kind in ("BooleanTrue", "BooleanFalse"):
        return SR(int(bool(e))) != 0
    if kind in ("Or", "Not", "Xor", "Implies") or any(map(_is_matrix, _sides(e))):
        raise TypeError(f"{e} is no conjunction of equations; solve each alternative by itself")
    if kind == "Piecewise":
        raise ValueError(
            f"{e} is a Piecewise, as SymPy's real_root makes; solve each piece by itself. For the "
            "real cube root of f, write a new unknown r, with r^3 == f"
        )
    if getattr(e, "is_symbol", False):
        return SR.symbol(name_of(e, known))
    if getattr(e, "is_Poly", False):
        return to_sage(e.as_expr(), known)
    if kind == "Abs":
        return abs(to_sage(e.args[0], known))
    if kind == "Float":
        sign, mantissa, exponent, _ = e._mpf_
        return SR(typed((-1) ** sign * int(mantissa) * Fraction(2) ** exponent, e._prec))
    operation = _RELATIONS[e.rel_op] if _sides(e) else kind.lower()
    if _sides(e) or kind in ("Add", "Mul", "Pow"):
        return reduce(getattr(operator, operation), (to_sage(part, known) for part in e.args))
    try:
        return SR(e._sage_())
    except (AttributeError, NotImplementedError, TypeError, ValueError):
        raise TypeError(
            f"Sage cannot convert {e} from SymPy; give a list of polynomial equations"
        ) from None


def _sides(e: Any) -> tuple[Any, ...]:
    return tuple(e.args) if getattr(e, "is_Relational", False) else ()
