"""Algebraic constants such as ``sqrt(2)`` and ``I``, as elements of number fields.

A generator without an embedding stands for the *principal* root of its equation: the one furthest
right in the complex plane, and of two the upper. So a tower such as ``QQ(I)(sqrt2)`` knows its
constants by its equations alone, and still does once it is saved.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable
from functools import cache
from itertools import combinations, count
from typing import Any, NamedTuple

from ..algebra.kernel.sage_names import (
    QQ,
    ZZ,
    Element,
    Field,
    NumberFieldBase,
    PolynomialRing,
    latex,
    pari,
)

# For a field whose generator has no plain name, the constant that it was adjoined for.
ORIGINS: dict[Field, str] = {}


def algebraic(constant: Any) -> Element | None:
    """Return the value of a symbolic constant in ``QQbar``, if it is known to have one."""
    from sage.rings.qqbar import QQbar

    try:
        return QQbar(constant)
    except (TypeError, ValueError, ZeroDivisionError, RuntimeError):
        return None


@cache
def into_complex(field: Field) -> Callable[[Element], Element]:
    """Return the map from a field of characteristic 0 into ``QQbar``."""
    from sage.rings.qqbar import QQbar

    if field is QQ:
        return QQbar  # type: ignore[no-any-return]
    below, line = into_complex(field.base_field()), PolynomialRing(QQbar, "z")
    if (near := embedded_generator(field)) is not None:
        root = nearest(conjugates(field), near)
    else:
        root = max(conjugates(field), key=lambda r: (r.real(), r.imag()))
    return lambda c: line(list(map(below, c.list())))(root)


def conjugates(field: Field) -> list[Element]:
    """Return the roots in ``QQbar`` of the generator's equation over the field below."""
    from sage.rings.qqbar import QQbar

    equation = field.relative_polynomial().monic()
    if not field.is_absolute():
        equation = PolynomialRing(QQbar, "z")(list(map(into_complex(field.base_field()), equation)))
    return list(equation.roots(QQbar, multiplicities=False))


def embedded_generator(field: Field) -> Element | None:
    """Return the generator as a complex float, if it has an embedding.

    The float has twice the bits that tell it from its conjugates, and at least 53. It depends on
    the equation and on the root alone.
    """
    from sage.rings.complex_mpfr import ComplexField

    if not (field.is_absolute() and ComplexField().has_coerce_map_from(field)):
        return None
    image = field.gen_embedding()
    if isinstance(image.parent(), NumberFieldBase):
        image = into_complex(image.parent())(image)
    equation = pari.Polrev(field.polynomial().monic().list())
    for bits in (53 << k for k in count()):
        roots = list(map(ComplexField(bits), equation.polroots(precision=bits)))
        blur = max(map(abs, roots)) >> (bits // 2)
        if all(abs(r - s) > blur for r, s in combinations(roots, 2)):
            break
    return nearest(roots, ComplexField(bits)(image))


def nearest(roots: Iterable[Element], near: Element) -> Element:
    """Return the root that is closest to a complex float, at the precision of that."""
    return min(roots, key=lambda r: abs(near.parent()(r) - near))


def origin_of(field: Field) -> str | None:
    """Return the constant that a generator was adjoined for, unless that prints as a decimal."""
    text = ORIGINS.get(field)
    return None if text is None or "?" in text else text


def located(field: Field, value: Element) -> Element | None:
    """Return the element of a field of characteristic 0 that has this algebraic value, if any."""
    roots = value.minpoly().change_ring(field).roots(multiplicities=False)
    return next((r for r in roots if into_complex(field)(r) == value), None)


def adjoined(field: Field, constants: Iterable[Any], taken: Collection[str]) -> Field:
    """Return ``field`` with a generator for each constant that it lacks, by names not ``taken``."""
    for constant in sorted(constants, key=lambda c: (len(str(c)), str(c))):
        value = algebraic(constant)
        if located(field, value) is None:
            name, typeset = _names(constant)
            origin = str(constant) if name == "theta" else None
            field = _extension(field, value, Generator(name, typeset, origin), taken)
    return field


def compositum(field: Field, other: Field, taken: Collection[str]) -> Field:
    """Return ``field`` with each generator of ``other`` that it lacks."""
    for level in reversed(levels(other)):
        value = into_complex(level)(level.gen())
        if located(field, value) is None:
            generator = Generator(
                level.variable_name(), str(latex(level.gen())), ORIGINS.get(level)
            )
            field = _extension(field, value, generator, taken)
    return field


def levels(field: Field) -> list[Field]:
    """Return a number field and those below it in its tower; none for any other field."""
    return [] if field is QQ or field.is_finite() else [field, *levels(field.base_field())]


class Generator(NamedTuple):
    """How a generator is written, and the constant that it stands for if its name does not say."""

    name: str
    typeset: str
    origin: str | None = None


def _extension(field: Field, value: Element, generator: Generator, taken: Collection[str]) -> Field:
    """Adjoin ``value``. If it is not a principal root, a simple extension of ``QQ`` must serve."""
    from sage.rings.number_field.number_field import NumberField
    from sage.rings.qqbar import AA, number_field_elements_from_algebraics

    name, typeset, origin = generator
    while name in (*taken, *field.variable_names()):
        name += "_"
    minimal, into = value.minpoly(), into_complex(field)
    if field is QQ:
        embedding = value if value.imag() else AA(value)
        larger = NumberField(minimal, name, embedding=embedding, latex_name=typeset)
    else:
        factors = (factor for factor, _ in minimal.change_ring(field).factor())
        own = next(f for f in factors if not sum(into(c) * value**k for k, c in enumerate(f)))
        larger = field.extension(own, name, latex_name=typeset)
        if into_complex(larger)(larger.gen()) != value:
            values = [value, *map(into, field.gens())]
            simple, _, back = number_field_elements_from_algebraics(values, minimal=True)
            return _extension(QQ, back(simple.gen()), Generator("theta_" + name, r"\theta"), taken)
    if origin:
        ORIGINS[larger] = origin
    return larger


def _names(constant: Any) -> tuple[str, str]:
    """Name ``I`` and the roots of integers as ``sqrt2``, ``cbrt2`` and ``root5_2``; and in LaTeX.

    There a power is put in brackets, since Sage will write its own powers right after it.
    """
    typeset = r"\theta" if "?" in str(constant) else str(latex(constant))
    if str(constant) == "I":
        return "I", typeset
    if getattr(constant.operator(), "__name__", "") == "pow":
        base, exponent = constant.operands()
        if base.is_numeric() and base in ZZ and ZZ(base) > 0 and QQ(exponent).numerator() == 1:
            k = QQ(exponent).denominator()
            name = {2: "sqrt", 3: "cbrt"}.get(k, f"root{k}_") + str(base)
            return name, typeset if k == 2 else rf"\sqrt[{k}]{{{base}}}"
    return "theta", rf"\left({typeset}\right)" if ends_in_a_power(typeset) else typeset


def ends_in_a_power(typeset: str) -> bool:
    """Return whether a second superscript may not follow this LaTeX."""
    while (outer := re.sub(r"\{[^{}]*\}", "_", typeset)) != typeset:
        typeset = outer
    return bool(re.search(r"[\^'][^()]*$", typeset))
