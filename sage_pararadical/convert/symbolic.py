"""Symbolic constants: the field that they generate, and their values in it."""

from __future__ import annotations

import operator
from collections.abc import Collection, Iterable
from functools import reduce
from typing import Any

from ..algebra.kernel.sage_names import QQ, ZZ, Element, Field, NumberFieldBase, parent
from ..resolving.trees import folded, nodes
from . import constants
from .reader.building import zero_denominator
from .reader.from_sage import is_symbolic, operation
from .scalars import embedded, takes


def field_of(items: Iterable[Any], base: Field, taken: Collection[str]) -> Field:
    """Return the field that the constants in the symbolic ones of ``items`` generate over ``base``.

    A finite field cannot be extended so, but constants that lie in one replace ``QQ`` by it.
    """
    parts = nodes(filter(is_symbolic, items), _operands)
    leaves = [e for e in parts if not (_operands(e) or e.variables())]
    for source in (parent(leaf.pyobject()) for leaf in leaves if leaf.is_numeric()):
        if base is QQ and hasattr(source, "characteristic") and source.characteristic():
            base = source
    if base.is_finite():
        return base
    atoms = (atom for leaf in leaves if (atom := _irrational(leaf, base)) is not None)
    # Algebraic numbers print as decimals that end in "?", so different ones can print alike.
    found = {(str(atom), "?" in str(atom) and k): atom for k, atom in enumerate(atoms)}
    return constants.adjoined(base, found.values(), taken)


def _operands(e: Any) -> list[Any]:
    """Return the operands of a sum or a product, or the base of a whole power."""
    name = operation(e)
    if name == "pow":
        base, exponent = e.operands()
        return [base] if exponent.is_numeric() and exponent.pyobject() in ZZ else []
    return list(e.operands()) if name in ("add", "mul") else []


def _irrational(leaf: Any, field: Field) -> Any:
    """Return the constant to adjoin for ``leaf``, unless ``field`` takes it as it is."""
    if leaf.is_numeric():
        source = parent(leaf.pyobject())
        if takes(field, source):
            return None
        if isinstance(source, NumberFieldBase):
            leaf = leaf.parent()(source.gen())
    _value(leaf)
    return leaf


def _value(leaf: Any) -> Element:
    value = constants.algebraic(leaf)
    if value is None:
        raise ValueError(
            f"{leaf} is not known to be an algebraic number; write a new parameter for it"
        )
    return value


def scalar(field: Field, e: Any) -> Element:
    """Return an exact expression without symbols as an element of ``field``."""
    if e.variables():
        raise ValueError(f"{e} is not a number; give an element of {field}")

    def combine(e: Any, parts: list[Element]) -> Element:
        if not parts:
            return _element(field, e)
        if (name := operation(e)) != "pow":
            return reduce(getattr(operator, name), parts)
        base, k = e.operands()
        if int(k) < 0 and not parts[0]:
            raise zero_denominator(base)
        return parts[0] ** int(k)

    return folded(e, combine, _operands)


def _element(field: Field, e: Any) -> Element:
    if e.is_numeric() and takes(field, parent(e.pyobject())):
        return embedded(field, e.pyobject())
    value = _value(e)
    found = None if field.is_finite() else constants.located(field, value)
    if found is None:
        raise ValueError(
            f"{e} is not an element of {field}; use a field that holds it, or write a parameter "
            "for it and give its equation in on="
        )
    return found
