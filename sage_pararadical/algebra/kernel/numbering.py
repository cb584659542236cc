"""The elements of a finite field, numbered by their coordinates as base-``p`` digits."""

from __future__ import annotations

from .sage_names import ZZ, Element, Field


def element(field: Field, index: int) -> Element:
    """Return the element with this number. Sage 9 has no ``from_integer``."""
    p = int(field.characteristic())
    if index < p:
        return field(index)
    if hasattr(type(field), "from_integer"):
        return field.from_integer(int(index))
    return field(field.polynomial_ring()(ZZ(index).digits(p)))


def index(c: Element) -> int:
    """Undo :func:`element`."""
    field = c.parent()
    if field.is_prime_field():
        return int(c)
    if hasattr(type(c), "to_integer"):
        return int(c.to_integer())
    return int(ZZ([int(k) for k in c.polynomial()], field.characteristic()))
