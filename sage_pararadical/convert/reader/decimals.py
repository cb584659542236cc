"""Floating-point numbers, read as the decimals that were typed."""

from __future__ import annotations

from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import count
from math import inf, log10
from typing import Any

from ...algebra.kernel.sage_names import QQ, Element, Parent, Ring, parent
from ..towers import assembled, flattened, is_function_field, over_field, tower
from .limits import check_digits

# A float of 53 bits holds 15 digits. Were all of them read, many a rounded result would pass for
# typed; with three to spare, one in a thousand at most does.
_DIGITS = 12
_SPARE_DIGITS = 3
_DOUBLE_BITS = 53
# The bits of NumPy's narrow floats, by their size in bytes.
_NARROW_BITS = {2: 11, 4: 24}


@lru_cache(maxsize=256)
def is_float_field(ring: Any) -> bool:
    """Return whether ``ring`` is a real or complex field of Sage with a fixed precision."""
    return (
        isinstance(ring, Parent)
        and hasattr(ring, "precision")
        and hasattr(ring.zero(), "imag")
        and hasattr(ring.zero().imag(), "as_integer_ratio")
    )


def is_float(c: Any) -> bool:
    """Return whether ``c`` is a real or complex float of Sage, Python or NumPy."""
    is_numpys = hasattr(type(c), "dtype") and getattr(c.dtype, "kind", "") == "f" and not c.ndim
    return isinstance(c, (float, complex)) or is_numpys or is_float_field(parent(c))


def exact(c: Any) -> Element:
    """Return a float as a rational number, or if it is not real as a symbolic constant."""
    if isinstance(parent(c), Parent):
        parts, bits = (c.real(), c.imag()), int(c.parent().precision())
        for part in (part for part in parts if part and abs(part) < inf):
            check_digits(abs(abs(part).log10()))
    else:
        parts, bits = (c.real, c.imag), _NARROW_BITS.get(getattr(c, "itemsize", 0), _DOUBLE_BITS)
    try:
        real, imaginary = (Fraction(*map(int, part.as_integer_ratio())) for part in parts)
    except (OverflowError, ValueError):
        raise ValueError(f"{c} is not a finite number; give a decimal or a fraction") from None
    if not imaginary:
        return typed(real, bits)
    from sage.symbolic.constants import I

    return typed(real, bits) + typed(imaginary, bits) * I


def typed(value: Fraction, bits: int) -> Element:
    """Return the short decimal that is ``value`` once it is rounded to so many ``bits``."""
    # The denominator is a power of 2, so this is half the step between floats of this size.
    exponent = abs(value.numerator).bit_length() - value.denominator.bit_length()
    error = Fraction(2) ** (exponent - bits)
    above, below = Decimal(value.numerator), Decimal(value.denominator)
    roundings = (Context(prec=digits).divide(above, below) for digits in count(1))
    digits, shortest = next(
        (k, c) for k, c in enumerate(roundings, 1) if abs(Fraction(c) - value) <= error
    )
    most = max(min(_DIGITS, int((bits - 1) * log10(2)) - _SPARE_DIGITS), 1)
    if digits > most:
        raise ValueError(
            f"{shortest} is a floating-point number of more than {most} significant digits, and "
            "every answer is exact; write a fraction, such as 1/3 for 0.333..."
        )
    return rational(shortest)


def rational(c: Fraction | Decimal) -> Element:
    """Return an exact number of Python's as Sage's."""
    if isinstance(c, Decimal):
        if not c.is_finite():
            raise ValueError(f"{c} is not a finite number; give a decimal or a fraction")
        check_digits(abs(c.adjusted()))
    return QQ(c.as_integer_ratio())


def exactly(item: Any) -> Any:
    """Return a number or a polynomial without floats. Any other object stays as it is."""
    if isinstance(item, (Decimal, Fraction)):
        return rational(item)
    if is_float(item):
        return exact(item)
    return item if exact_ring(parent(item)) is parent(item) else _over_the_rationals(item)


def exact_ring(ring: Ring) -> Ring:
    """Return a ring of polynomials with floats, as Sage makes of ``0.5*a``, over ``QQ``."""
    levels, base, _ = tower(ring)
    return over_field(levels, QQ) if is_float_field(base) else ring


def _over_the_rationals(f: Any) -> Any:
    ring = parent(f)
    if is_function_field(ring):
        return _over_the_rationals(f.numerator()) / _over_the_rationals(f.denominator())
    found, denominators = flattened(f)
    if denominators or any(c.imag() for c in found.values()):
        raise NotImplementedError(
            f"the base ring of {ring} is not exact; build {f} over QQ or a number field"
        )
    terms = {e: exact(c) if is_float(c) else QQ(c) for e, c in found.items()}
    return assembled(tower(exact_ring(ring)).levels, terms)
