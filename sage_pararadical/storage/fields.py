"""Fields and their elements as plain data."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from ..kernel.sage_names import (
    GF,
    QQ,
    Element,
    Field,
    FiniteField,
    IntegerModRing,
    PolynomialRing,
    seed,
)


def from_scalar(c: Element) -> Any:
    """Return an integer, a fraction as a string, or the list of coordinates in an extension."""
    field = c.parent()
    if field is QQ:
        return str(c)
    if field.is_finite() and field.order() == field.characteristic():
        return int(c)
    return [from_scalar(k) for k in (c.polynomial() if field.is_finite() else c).list()]


def to_scalar(field: Field, data: Any) -> Element:
    """Undo :func:`from_scalar`."""
    if not isinstance(data, list):
        return field(QQ(data))
    return field.sum(to_scalar(field.base_ring(), k) * field.gen() ** i for i, k in enumerate(data))


def from_field(field: Field) -> dict[str, Any]:
    """Return a description that rebuilds the very same Sage field, or else an isomorphic one."""
    descriptions = list(_descriptions(field))
    return next((d for d in descriptions if to_field(d) is field), descriptions[0])


def _descriptions(field: Field) -> Iterator[dict[str, Any]]:
    if field is QQ:
        yield {"type": "QQ"}
    elif field.is_finite() and field.order() == field.characteristic():
        yield {
            "type": "GF" if isinstance(field, FiniteField) else "Zmod",
            "order": int(field.order()),
        }
    elif field.is_finite():
        plain = {"type": "GF", "order": int(field.order())}
        named = {**plain, "name": field.variable_name(), "modulus": list(map(int, field.modulus()))}
        yield named
        if hasattr(field, "_prefix"):
            yield plain
    else:
        modulus = field.polynomial() if field.is_absolute() else field.relative_polynomial()
        general = {
            "type": "NumberField",
            "base": from_field(field.base_ring()),
            "name": field.variable_name(),
            "modulus": [from_scalar(c) for c in modulus],
        }
        if field.coerce_embedding() is None:
            yield general
            return
        root = complex(field.gen())
        yield {**general, "embedding": [repr(root.real), repr(root.imag)]}
        if hasattr(field, "_n"):
            yield {**general, "type": "CyclotomicField", "order": int(field._n())}
        elif modulus.degree() == 2 and modulus.is_monic() and not modulus[1]:
            yield {**general, "type": "QuadraticField"}


def to_field(data: dict[str, Any]) -> Field:
    """Undo :func:`from_field`."""
    kind = data["type"]
    if kind == "QQ":
        return QQ
    if kind == "Zmod":
        return IntegerModRing(data["order"])
    if kind == "GF":
        with seed(0):
            return GF(data["order"], data.get("name"), modulus=data.get("modulus"))
    from sage.rings.cc import CC
    from sage.rings.number_field import number_field

    base = to_field(data["base"])
    modulus = PolynomialRing(base, "x")([to_scalar(base, c) for c in data["modulus"]])
    if kind == "CyclotomicField":
        return number_field.CyclotomicField(data["order"], data["name"])
    if kind == "QuadraticField":
        return number_field.QuadraticField(-modulus[0], data["name"])
    root = CC(*map(float, data["embedding"])) if "embedding" in data else None
    if root is not None and root.is_real():
        root = root.real()
    return number_field.NumberField(modulus, data["name"], embedding=root)
