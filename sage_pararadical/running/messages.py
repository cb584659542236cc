"""Bytes for another process. Sage's own pickle of a long polynomial takes eight times as long."""

from __future__ import annotations

import pickle
from collections.abc import Sequence
from io import BytesIO
from typing import Any

from ..kernel.sage_names import Element, MPolynomial_libsingular, Polynomial, Ring
from ..kernel.staircase import Monomial


def packed(message: object) -> bytes:
    """Return what ``pickle.loads`` turns back into ``message``."""
    data = BytesIO()
    _Packer(data).dump(message)
    return data.getvalue()


class _Packer(pickle.Pickler):
    def reducer_override(self, f: Any) -> Any:
        if not isinstance(f, MPolynomial_libsingular):
            return NotImplemented
        field, coefficients = f.base_ring(), f.coefficients()
        if field.is_finite() and field.is_prime_field():
            coefficients = list(map(int, coefficients))
        return _polynomial, (f.parent(), f.exponents(as_ETuples=False), coefficients)


def _polynomial(
    ring: Ring, exponents: Sequence[Monomial], coefficients: Sequence[Element]
) -> Polynomial:
    return ring(dict(zip(exponents, coefficients)))
