"""The caller's real algebraic numbers, and the way back to ``QQ`` and ``AA``."""

from __future__ import annotations

from collections.abc import Mapping
from importlib import import_module
from typing import Any

from ..algebra.kernel.number_fields import T
from ..algebra.kernel.sage_names import QQ, Element, NumberFieldBase, PolynomialRing, parent, pari
from ..real.numbers import RealField, Root, balls, located
from ..real.points import Ground, Number
from . import constants
from .frames import ParameterFrame
from .points import read_values
from .reader.reading import read_value


def _number(c: Any) -> Number | None:
    if QQ.has_coerce_map_from(parent(c)):
        return (-QQ(c), QQ(1)), 0
    if isinstance(parent(c), NumberFieldBase):
        c = constants.into_complex(parent(c))(c)
    value = constants.algebraic(c)
    if value is None or value.imag():
        return None
    real, intervals = value.real(), import_module("sage.rings.real_mpfi").RealIntervalField
    minimal = real.minpoly().list()
    root = located(
        pari.Polrev(minimal, T), lambda bits: balls(bits)(real.interval(intervals(bits)))
    )
    return tuple(minimal), root.place


def ground_of(frame: ParameterFrame) -> Ground:
    """Return the real space of a frame, whose constants must be real."""
    scalars, place = frame.scalars, 0
    if scalars.internal is not QQ:
        if (number := _number(scalars.outward(scalars.internal.gen()))) is None:
            raise ValueError(
                f"the constants are not all real, since they generate {scalars.public}; write the "
                "real and the imaginary part as two equations"
            )
        place = number[1]
    return Ground(frame.flat, len(frame.names), place)


def read_real_point(
    frame: ParameterFrame, point: Any, keywords: Mapping[str, Any] | None = None
) -> list[Number]:
    """Return the coordinates that a sequence, a dict or ``keywords`` give."""
    numbers = []
    for c in read_values(frame, point, keywords):
        if (number := _number(read_value(c))) is None:
            raise ValueError(
                f"the coordinate {c!r} of the point is not a real algebraic number; give a "
                "rational number, an element of AA, or an expression such as sqrt(2)"
            )
        numbers.append(number)
    return numbers


def real_number(number: Number) -> Element:
    """Return a number in ``QQ`` if it is rational, and else in ``AA``."""
    coefficients, place = number
    if len(coefficients) == 2:
        return -coefficients[0] / coefficients[1]
    ball = Root(RealField(), pari.Polrev(list(coefficients), T), place).ball(64)
    interval = import_module("sage.rings.real_mpfi").RealIntervalField(ball.parent().precision())
    equation = PolynomialRing(QQ, "x")(list(coefficients))
    return real_algebraic_field().polynomial_root(equation, interval(ball))


def real_algebraic_field() -> Any:
    """Return Sage's ``AA``."""
    return import_module("sage.rings.qqbar").AA
