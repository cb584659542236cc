"""Dense polynomials over a finite field that is not prime, as FLINT's polynomials in one variable.

Kronecker's substitution ``u_i → T^(s_i)`` keeps products and exact quotients. With the ``s_i`` the
strides of a box, it can be undone on the polynomials whose exponents lie in that box.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from itertools import accumulate
from operator import mul
from typing import Any

from . import flint_types
from .extensions import KEPT_ELEMENTS
from .flat import terms
from .numbering import element, index
from .sage_names import ZZ, Element, Polynomial, Ring
from .staircase import Monomial

# Exponents, each with its coefficient in FLINT's form.
Terms = list[tuple[Monomial, Any]]


def strides(box: Sequence[int]) -> list[int]:
    """Return the strides of the box with these highest exponents, and then its volume."""
    return [1, *accumulate((d + 1 for d in box), mul)]


class Packing:
    """FLINT's ``line`` over the field of a flat ``ring``, and the maps of scalars both ways."""

    def __init__(self, ring: Ring) -> None:
        self.ring, field = ring, ring.base_ring()
        p = int(field.characteristic())
        scalars, self.line = flint_types.extension(p, [int(c) for c in field.modulus()])
        self.zero = scalars.zero()
        inward = lru_cache(KEPT_ELEMENTS)(lambda n: scalars([*map(int, ZZ(n).digits(p))]))
        outward = lru_cache(KEPT_ELEMENTS)(lambda digits: element(field, int(ZZ(digits, p))))
        self.inward: Callable[[Element], Any] = lambda c: inward(index(c))
        self.outward: Callable[[Any], Element] = lambda c: outward(tuple(map(int, c.to_list())))

    def unpacked(self, image: Any, box: Sequence[int]) -> Dense:
        """Undo :meth:`Dense.packed`."""
        places = list(zip(strides(box), box))
        found = [
            (tuple([i // stride % (d + 1) for stride, d in places]), c)
            for i, c in enumerate(image.coeffs())
            if not c.is_zero()
        ]
        return Dense(self, found or self.ring.zero())


class Dense:
    """A polynomial in Singular's form, or by its non-zero terms. The other is found on demand."""

    def __init__(self, packing: Packing, source: Polynomial | Terms) -> None:
        self._packing = packing
        if isinstance(source, list):
            self._terms, self.length = source, len(source)
            self.degrees = tuple(map(max, zip(*(e for e, _ in source))))
        else:
            self.plain, self.length = source, source.number_of_terms()
            self.degrees = tuple(max(d, 0) for d in source.degrees())

    @cached_property
    def plain(self) -> Polynomial:
        """Singular's form."""
        return self._packing.ring({e: self._packing.outward(c) for e, c in self._terms})

    @cached_property
    def _terms(self) -> Terms:
        return [(e, self._packing.inward(c)) for e, c in terms(self.plain)]

    def is_plain(self) -> bool:
        """Return whether Singular's form is at hand."""
        return "plain" in vars(self)

    def packed(self, box: Sequence[int]) -> Any:
        """Return the image under the substitution for a ``box`` that holds this polynomial."""
        steps = strides(box)
        coefficients = [self._packing.zero] * (1 + sum(map(mul, self.degrees, steps)))
        for e, c in self._terms:
            coefficients[sum(map(mul, e, steps))] = c
        return self._packing.line(coefficients)

    def __bool__(self) -> bool:
        return self.length > 0

    def __neg__(self) -> Dense:
        source = -self.plain if self.is_plain() else [(e, -c) for e, c in self._terms]
        return Dense(self._packing, source)

    def __pow__(self, k: int) -> Dense:
        return Dense(self._packing, self.plain**k)

    def __mul__(self, other: Dense) -> Dense:
        return Dense(self._packing, self.plain * other.plain)

    def gcd(self, other: Dense) -> Dense:
        """Return a greatest common divisor."""
        return Dense(self._packing, self.plain.gcd(other.plain))
