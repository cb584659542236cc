"""Bytes for another process. Sage's own pickle of a long polynomial takes eight times as long."""

from __future__ import annotations

import pickle
from collections.abc import Sequence
from io import BytesIO
from typing import Any

from ..algebra.kernel.flat import builder
from ..algebra.kernel.sage_names import QQ, Element, MPolynomial_libsingular, Polynomial, Ring
from ..algebra.kernel.staircase import Monomial

# Polynomials with at most this many terms are looked up among those sent.
_SHARED_TERMS = 4
# Past this many variables, Sage's sparse exponent vectors are the quicker to send.
_DENSE_VARIABLES = 50  # the solved system of 600 unknowns


def packed(message: object) -> bytes:
    """Return what ``pickle.loads`` turns back into ``message``."""
    data = BytesIO()
    _Packer(data).dump(message)
    return data.getvalue()


class _Packer(pickle.Pickler):
    """Short polynomials recur in many cases, and each of them is sent once."""

    def __init__(self, file: BytesIO) -> None:
        super().__init__(file)
        self._sent: dict[tuple[int, str], Polynomial] = {}

    def reducer_override(self, f: Any) -> Any:
        if not isinstance(f, MPolynomial_libsingular):
            return NotImplemented
        if f.number_of_terms() <= _SHARED_TERMS:
            first = self._sent.setdefault((id(f.parent()), repr(f)), f)
            if first is not f:
                return _same, (first,)
        field, coefficients = f.base_ring(), f.coefficients()
        if field is QQ:
            coefficients = [int(c) if c.is_integer() else c for c in coefficients]
        elif field.is_finite() and field.is_prime_field():
            coefficients = list(map(int, coefficients))
        exponents = f.exponents(as_ETuples=f.parent().ngens() > _DENSE_VARIABLES)
        return _polynomial, (f.parent(), exponents, coefficients)


def _same(f: Polynomial) -> Polynomial:
    return f


def _polynomial(
    ring: Ring, exponents: Sequence[Monomial], coefficients: Sequence[Element]
) -> Polynomial:
    return builder(ring)(dict(zip(exponents, coefficients)))
