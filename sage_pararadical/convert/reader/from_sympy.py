"""SymPy's objects as statements, and its symbols as names. SymPy is imported only once in use."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction
from functools import lru_cache, partial
from typing import Any
from zlib import crc32

from ...algebra.kernel.sage_names import QQ
from ...resolving.statements import (
    FALSE,
    SIGNS,
    STATEMENTS,
    TRUE,
    Implies,
    Not,
    Statement,
    all_of,
    any_of,
)
from ...resolving.terms import Term, Variable
from ...resolving.trees import folded, nodes
from . import building, from_sage
from .decimals import typed
from .limits import check_digits, check_tree

_RELATIONS = {sign: name for name, sign in SIGNS.items()}
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")


def is_sympy(item: Any) -> bool:
    """Return whether ``item`` is an object of SymPy's, or of a subclass."""
    return _is_sympys(item.__class__)


@lru_cache(maxsize=256)
def _is_sympys(kind: type) -> bool:
    return any(base.__module__.startswith("sympy.") for base in kind.__mro__)


def is_statement(item: Any) -> bool:
    """Return whether an object of SymPy's is a relation, a connective or a truth value."""
    return bool(getattr(item, "is_Relational", False) or getattr(item, "is_Boolean", False))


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


def _parts(item: Any) -> tuple[Any, ...]:
    """An entry such as ``a[1]`` is one symbol."""
    if getattr(item, "is_Poly", False):
        return item.as_expr(), *item.gens
    return () if getattr(item, "is_symbol", False) else tuple(getattr(item, "args", ()))


def symbols_in(item: Any) -> Iterator[Any]:
    """Yield the symbols of an expression."""
    return (part for part in nodes([item], _parts) if getattr(part, "is_symbol", False))


def plain_name(text: str) -> str:
    """Return a name that Sage's rings take, such as ``a_1`` for ``a_{1}`` or ``a[1]``."""
    if text.isidentifier() and text[0].isalpha():
        return text
    text = re.sub("[₀-₉]+", lambda index: "_" + index[0].translate(_SUBSCRIPTS), text)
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
        return (
            plain_name(key) if isinstance(key, str) and re.search(r"[{[\\'₀-₉]", key) else str(key)
        )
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


def moduli(item: Any) -> set[int]:
    """Return the modulus of each ``Poly`` that has one, at any depth of an expression."""
    found = set()
    for part in nodes([item], _parts):
        if getattr(part, "is_Poly", False):
            domain = part.domain
            while domain.is_Composite:
                domain = domain.domain
            found |= {int(domain.characteristic())} if domain.is_FiniteField else set()
    return found


def statement_of(item: Any, known: Collection[str]) -> Statement:
    """Return an expression, a relation or a Boolean combination of relations."""
    try:
        return _statement(folded(item, partial(_value, known), _operands, check_tree))
    except RecursionError:
        raise ValueError("functions are nested too deep for SymPy to convert them") from None


def _operands(e: Any) -> Iterable[Any]:
    if type(e).__name__ == "Piecewise":
        raise ValueError(
            f"{e} is a Piecewise, as SymPy's real_root makes; solve each piece by itself. For the "
            "real cube root of f, write a new unknown r, with r^3 == f"
        )
    if getattr(e, "is_Relational", False) and any(map(_is_matrix, e.args)):
        raise TypeError(f"{e} is no conjunction of equations; solve each alternative by itself")
    is_operation = any(getattr(e, f"is_{kind}", False) for kind in ("Add", "Mul", "Pow", "Poly"))
    return _parts(e) if is_operation or is_statement(e) or type(e).__name__ == "Abs" else ()


def _statement(value: Any) -> Statement:
    return value if isinstance(value, STATEMENTS) else building.bare(value)


def _value(known: Collection[str], e: Any, parts: list[Any]) -> Any:
    """Return a term or a statement, from those of the operands."""
    if getattr(e, "is_symbol", False):
        return Variable(name_of(e, known))
    if is_statement(e) and not e.is_Relational:
        return _connected(type(e).__name__, list(map(_statement, parts)))
    if not parts:
        return _leaf(e)
    if any(isinstance(part, STATEMENTS) for part in parts):
        raise ValueError(f"a relation in {e} is used as a number; list it beside the others")
    if e.is_Relational:
        return building.relation(parts[0], _RELATIONS[e.rel_op], parts[1])
    if e.is_Add or e.is_Mul:
        return (building.total if e.is_Add else building.product)(parts)
    if e.is_Poly:
        return parts[0]
    return building.power(*parts) if e.is_Pow else building.absolute(*parts)


def _connected(kind: str, parts: list[Statement]) -> Statement:
    if kind in ("BooleanTrue", "BooleanFalse"):
        return TRUE if kind == "BooleanTrue" else FALSE
    if kind in ("And", "Or"):
        return (all_of if kind == "And" else any_of)(parts)
    if kind == "Not":
        return Not((parts[0],))
    if kind == "Implies":
        return Implies((parts[0], parts[1]))
    raise TypeError(f"SymPy's {kind} is not read; write it with And, Or and Not")


def _leaf(e: Any) -> Term:
    if getattr(e, "is_Rational", False):
        return building.constant(QQ((int(e.p), int(e.q))))
    if getattr(e, "is_Float", False):
        sign, mantissa, exponent, _ = e._mpf_
        check_digits(abs(exponent) // 3)
        return building.constant(
            typed((-1) ** sign * int(mantissa) * Fraction(2) ** exponent, e._prec)
        )
    try:
        converted = building.symbolic_ring()(e._sage_())
    except (AttributeError, RuntimeError, TypeError, ValueError):
        raise TypeError(
            f"Sage cannot convert {e} from SymPy; give a list of polynomial equations"
        ) from None
    return from_sage.term_of(converted)
