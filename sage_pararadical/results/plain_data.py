"""Fields, rings and polynomials as plain data: the parts of the saved form.

The form is described in ``docs/architecture.md``. It holds only dicts, lists, strings, integers
and booleans, so that neither this package's classes nor Sage's are part of it.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from importlib import import_module
from typing import Any

from .._sage import (
    GF,
    QQ,
    Element,
    Field,
    FiniteField,
    IntegerModRing,
    Polynomial,
    PolynomialRing,
    Ring,
    UnivariateRing,
    seed,
)
from ..rings.flat import Order, order_of, term_order, terms
from ..rings.frames import FamilyFrame, ParameterFrame
from ..rings.towers import tower

FORMAT = 1


def reduction(
    kind: str, frame: FamilyFrame | ParameterFrame | None, data: dict[str, Any]
) -> tuple[Any, ...]:
    """Return what ``__reduce__`` returns: the one function that saved files name, and its data."""
    restore = import_module("sage_pararadical.saved").restore
    return restore, ({"format": FORMAT, "kind": kind, "frame": _from_frame(frame), **data},)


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


def from_polynomials(polynomials: Iterable[Polynomial]) -> list[Any]:
    """Return each internal polynomial as a list of pairs of exponents and coefficient."""
    return [[[list(map(int, e)), from_scalar(c)] for e, c in terms(f)] for f in polynomials]


def to_polynomials(ring: Ring, data: list[Any]) -> tuple[Polynomial, ...]:
    """Undo :func:`from_polynomials`."""
    return tuple(ring({tuple(e): to_scalar(ring.base_ring(), c) for e, c in f}) for f in data)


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


def _from_order(order: Order) -> list[Any]:
    return [[name, length, list(numbers)] for name, length, numbers in order]


def _to_order(data: list[Any]) -> Order:
    return tuple((name, length, tuple(numbers)) for name, length, numbers in data)


def _from_ring(ring: Ring) -> list[Any]:
    return [
        {
            "names": list(level.variable_names()),
            "order": None
            if isinstance(level, UnivariateRing)
            else _from_order(order_of(level.term_order())),
        }
        for level in reversed(tower(ring).levels)
    ]


def _to_ring(ring: Ring, levels: list[Any]) -> Ring:
    for level in levels:
        names, order = level["names"], level["order"]
        if order is None:
            ring = PolynomialRing(ring, names[0])
        else:
            keywords = {"order": term_order(_to_order(order))} if names else {}
            ring = PolynomialRing(ring, len(names), names, **keywords)
    return ring


def _from_frame(frame: FamilyFrame | ParameterFrame | None) -> dict[str, Any] | None:
    if frame is None:
        return None
    parameters = frame.parameters if isinstance(frame, FamilyFrame) else frame
    data = {
        "field": from_field(frame.scalars.public),
        "closure": bool(parameters.closure),
        "parameters": _from_ring(parameters.public),
    }
    if isinstance(frame, FamilyFrame):
        data["ring"] = _from_ring(frame.public)
        data["variables"] = list(frame.variables)
        data["order"] = _from_order(frame.ring.order)
    return data


def to_frame(data: dict[str, Any] | None) -> FamilyFrame | ParameterFrame | None:
    """Return the frame of a saved object, if it has one."""
    if data is None:
        return None
    field = to_field(data["field"])
    parameters = ParameterFrame(_to_ring(field, data["parameters"]), data["closure"])
    if "ring" not in data:
        return parameters
    ring = _to_ring(field, data["ring"])
    return FamilyFrame(ring, parameters, data["variables"], _to_order(data["order"]))
