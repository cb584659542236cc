"""Strings, floats and SymPy's objects, as the exact objects of Sage that the rest reads."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

from ...algebra.kernel.sage_names import QQ, Field, Ring, parent
from .. import decimals, from_sympy
from ..towers import assembled, entries, flattened, is_function_field, over_field, tower
from .strings import parsed


def translated(items: Any, known: Collection[str] = ()) -> list[Any]:
    """Return the entries of ``items``, whose symbols may have the ``known`` names."""
    return [f for item in entries(items) for f in _translated(item, known)]


def translated_one(item: Any, known: Collection[str] = ()) -> Any:
    """Return one polynomial, expression or number. Any other object stays as it is."""
    found = _translated(item, known)
    if len(found) != 1:
        raise ValueError(f"{item!r} is not one expression; give them one at a time")
    return found[0]


def _translated(item: Any, known: Collection[str]) -> list[Any]:
    if isinstance(item, str):
        return entries(parsed(item, known))
    if from_sympy.is_sympy(item):
        return [from_sympy.to_sage(part, known) for part in entries(item)]
    if isinstance(item, (Decimal, Fraction)):
        return [decimals.rational(item)]
    if decimals.is_float(item):
        return [decimals.exact(item)]
    return [item if exact_ring(parent(item)) is parent(item) else _over_the_rationals(item)]


def exact_ring(ring: Ring) -> Ring:
    """Return a ring of polynomials with floats, as Sage makes of ``0.5*a``, over ``QQ``."""
    levels, base = tower(ring)
    return over_field(levels, QQ) if decimals.is_float_field(base) else ring


def _over_the_rationals(f: Any) -> Any:
    ring = parent(f)
    if is_function_field(ring):
        return _over_the_rationals(f.numerator()) / _over_the_rationals(f.denominator())
    found, denominators = flattened(f)
    if denominators or any(c.imag() for c in found.values()):
        raise NotImplementedError(
            f"the base ring of {ring} is not exact; build {f} over QQ or a number field"
        )
    exact = {e: decimals.exact(c) if decimals.is_float(c) else QQ(c) for e, c in found.items()}
    return assembled(tower(exact_ring(ring)).levels, exact)


def check_moduli(items: Iterable[Any], field: Field) -> None:
    """Refuse a polynomial of SymPy's whose modulus is not the characteristic of ``field``."""
    for f in filter(from_sympy.is_sympy, items):
        if from_sympy.moduli(f) - {field.characteristic()}:
            raise ValueError(f"{f} is not a polynomial over {field}; give all of them one modulus")
