"""What a reader must be told about the generators of a number field."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple

from ..kernel.sage_names import QQ, Field, Polynomial, latex
from ..reading.constants import ORIGINS, ends_in_a_power, into_complex, levels
from ..reading.scalars import generators


class Unnamed(NamedTuple):
    """A generator, with the constant that it came from if that is known.

    In any case it is the root of ``equation`` near the decimal ``value``.
    """

    name: str
    typeset: str
    origin: str | None
    equation: Polynomial
    value: str


def unnamed_constants(field: Field) -> list[Unnamed]:
    """Return the generators that are called ``theta`` for want of a plain name."""
    unnamed = (level for level in levels(field) if level.variable_name().startswith("theta"))
    return [_described(level)._replace(origin=ORIGINS.get(level)) for level in unnamed][::-1]


@cache
def _described(field: Field) -> Unnamed:
    name, root = field.variable_name(), into_complex(field)(field.gen())
    equation = field.relative_polynomial().change_variable_name(name)
    if equation.base_ring() is QQ:
        equation *= equation.denominator()
    value = f"{float(root.real()):.6g}"
    if imaginary := root.imag():
        value += f" {'+' if imaginary > 0 else '-'} {abs(float(imaginary)):.6g}*I"
    return Unnamed(name, str(latex(field.gen())), None, equation, value)


@cache
def raised_names(field: Field) -> list[str]:
    """Return the LaTeX of the generators whose powers need brackets, as ``2^{1/3}`` does."""
    return list(filter(ends_in_a_power, (str(latex(c)) for c in generators(field).values())))
