"""Prime fields that Singular takes for rings: those from ``2^29`` up.

There it has ``std``, ``quotient`` and ``reduce``, but no gcd, division, factors, resultants or
extension fields. The kernel hands those to FLINT.
"""

from __future__ import annotations

from functools import cache

from .sage_names import GF, LARGE_PRIME, Field, FiniteField

# In an extension field past this order, Singular's procedures can stall on two short generators.
_LARGEST_EXTENSION = 2**16


@cache
def is_large(field: Field) -> bool:
    """Return whether Singular takes ``field`` for a ring. So it does ``Zmod(p)``, for any ``p``."""
    p = field.characteristic()
    return bool(p and (p >= LARGE_PRIME or not isinstance(field, FiniteField)))


def has_extensions(field: Field) -> bool:
    """Return whether the kernel computes over the finite extensions of ``field``."""
    return not is_large(field)


def has_library(field: Field) -> bool:
    """Return whether Singular's procedures, ``radical`` and the like, serve over ``field``."""
    is_vast = field.is_finite() and field.degree() > 1 and field.order() > _LARGEST_EXTENSION
    return not (is_vast or is_large(field))


def prime_field(p: int) -> Field:
    """Return the internal field of a known prime, without proving a large one prime again."""
    return GF(p) if p < LARGE_PRIME else GF(p, proof=False)
