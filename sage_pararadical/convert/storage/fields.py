"""Fields and their elements as plain data."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

from ...algebra.kernel.sage_names import (
    GF,
    QQ,
    Element,
    Field,
    FiniteField,
    IntegerModRing,
    NumberFieldBase,
    Polynomial,
    PolynomialRing,
    seed,
)
from ..constants import ORIGINS, embedded_generator, nearest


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
    """Return a description that rebuilds the very same Sage field, or else a twin of it."""
    if field is QQ:
        return {"type": "QQ"}
    descriptions = list((_finite_fields if field.is_finite() else _number_fields)(field))
    return next((d for d in descriptions if to_field(d) is field), descriptions[0])


def _finite_fields(field: Field) -> Iterator[dict[str, Any]]:
    plain = {
        "type": "GF" if isinstance(field, FiniteField) else "Zmod",
        "order": int(field.order()),
    }
    if plain["type"] == "Zmod":
        yield plain
        return
    named = {**plain, "name": field.variable_name(), "modulus": list(map(int, field.modulus()))}
    yield plain if field.is_prime_field() else named
    if hasattr(field, "_factory_data"):
        _, _, _, impl, _, _, proof, prefix, shown, elem_cache, *_ = field._factory_data[2]
        options = dict(impl=impl, proof=proof, prefix=prefix, repr=shown, elem_cache=elem_cache)
        options = {key: value for key, value in options.items() if value is not None}
        yield {**(plain if prefix else named), "options": options}


def _number_fields(field: Field) -> Iterator[dict[str, Any]]:
    modulus = field.polynomial() if field.is_absolute() else field.relative_polynomial()
    general = {
        "type": "NumberField",
        "base": from_field(field.base_ring()),
        "name": field.variable_name(),
        "latex_name": str(field.latex_variable_names()[0]),
        "variable": modulus.variable_name(),
        "modulus": [from_scalar(c) for c in modulus],
    }
    if field in ORIGINS:
        general["constant"] = ORIGINS[field]
    if field.is_absolute() and field.gen_embedding() is not None:
        general.update(_from_embedding(field))
    yield general
    if "embedding" in general:
        yield {**general, "exact": True}
    if hasattr(field, "_n"):
        cyclotomic = {**general, "type": "CyclotomicField", "order": int(field._n())}
        yield from (cyclotomic, {**cyclotomic, "standard": False})


def _from_embedding(field: Field) -> dict[str, Any]:
    """Describe the image of the generator, if it is a complex or an algebraic number."""
    from sage.rings.cc import CC
    from sage.rings.qqbar import AA, QQbar
    from sage.rings.real_mpfr import RR

    image = field.gen_embedding()
    target = image.parent()
    if isinstance(target, NumberFieldBase):
        return {"into": from_field(target), "image": from_scalar(image)}
    if target in (AA, QQbar):
        roots = field.polynomial().roots(target, multiplicities=False)
        return {"into": "AA" if target is AA else "QQbar", "image": sorted(roots).index(image)}
    if not CC.has_coerce_map_from(target):
        return {}
    near, real = embedded_generator(field), {"real": RR.has_coerce_map_from(target)}
    if near is not None and near.prec() > CC.prec():
        return {"embedding": [part.str() for part in near], "bits": int(near.prec()), **real}
    root = complex(CC(image))
    return {"embedding": [repr(root.real), repr(root.imag)], **real}


def to_field(data: dict[str, Any]) -> Field:
    """Undo :func:`from_field`, of this format or an earlier one."""
    kind = data["type"]
    if kind == "QQ":
        return QQ
    if kind == "Zmod":
        return IntegerModRing(data["order"])
    if kind == "GF":
        build = partial(GF, data["order"], data.get("name"), modulus=data.get("modulus"))
        with seed(0):
            try:
                return build(**data.get("options", {}))
            except ImportError:
                return build()
    from sage.rings.number_field import number_field

    base = to_field(data["base"])
    line = PolynomialRing(base, data.get("variable", "x"))
    modulus, name = line([to_scalar(base, c) for c in data["modulus"]]), data["name"]
    if kind == "QuadraticField":
        return number_field.QuadraticField(-modulus[0], name)
    root = _to_embedding(modulus, data)
    if kind == "CyclotomicField":
        return number_field.CyclotomicField(
            data["order"], name, embedding=data.get("standard", True) or root
        )
    typeset = data.get("latex_name")
    field = number_field.NumberField(modulus, name, embedding=root, latex_name=typeset)
    if "constant" in data:
        ORIGINS.setdefault(field, data["constant"])
    return field


def _to_embedding(modulus: Polynomial, data: dict[str, Any]) -> Element | None:
    from sage.rings import qqbar
    from sage.rings.complex_mpfr import ComplexField
    from sage.rings.real_lazy import CLF, RLF

    target = data.get("into")
    if isinstance(target, dict):
        return to_scalar(to_field(target), data["image"])
    if target:
        roots = modulus.roots(qqbar.AA if target == "AA" else qqbar.QQbar, multiplicities=False)
        return sorted(roots)[data["image"]]
    if "embedding" not in data:
        return None
    root = ComplexField(data.get("bits", 53))(*data["embedding"])
    if data.get("exact") or "bits" in data:
        # Sage's own way to build a field such as ``QQ[I]``. It would match a float at 53 bits.
        roots = modulus.roots(qqbar.QQbar, multiplicities=False)
        return (RLF if data["real"] else CLF)(nearest(roots, root))
    return root.real() if data.get("real", root.is_real()) else root
