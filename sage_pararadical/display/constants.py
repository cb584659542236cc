"""What a reader must be told about the generators of a number field."""

from __future__ import annotations

from decimal import Context
from functools import cache
from itertools import count
from typing import NamedTuple

from ..algebra.kernel.sage_names import QQ, Element, Field, Polynomial, latex
from ..convert.constants import conjugates, ends_in_a_power, into_complex, levels, origin_of
from ..convert.scalars import generators


class Unnamed(NamedTuple):
    """A generator, with the constant that it came from if that is known.

    In any case it is the root of ``equation`` that is rounded to ``value``.
    """

    name: str
    typeset: str
    origin: str | None
    equation: Polynomial
    value: str


def unnamed_constants(field: Field) -> list[Unnamed]:
    """Return the generators that are called ``theta`` for want of a plain name."""
    unnamed = (level for level in levels(field) if level.variable_name().startswith("theta"))
    return [_described(level)._replace(origin=origin_of(level)) for level in unnamed][::-1]


@cache
def _described(field: Field) -> Unnamed:
    name, root = field.variable_name(), into_complex(field)(field.gen())
    equation = field.relative_polynomial().change_variable_name(name)
    if equation.base_ring() is QQ:
        equation *= equation.denominator()
    roots = conjugates(field)
    digits = next(k for k in count(6, 2) if len({_rounded(r, k) for r in roots}) == len(roots))
    return Unnamed(name, str(latex(field.gen())), None, equation, _rounded(root, digits))


def _rounded(root: Element, digits: int) -> str:
    def written(c: Element) -> str:
        exact, context = c.n(4 * digits + 53).exact_rational(), Context(prec=digits)
        rounded = context.divide(int(exact.numerator()), int(exact.denominator()))
        return f"{rounded.normalize(context):f}"

    value, imaginary = written(root.real()), root.imag()
    return f"{value} {'-+'[imaginary > 0]} {written(abs(imaginary))}*I" if imaginary else value


@cache
def raised_names(field: Field) -> list[str]:
    """Return the LaTeX of the generators whose powers need brackets, as ``2^{1/3}`` does."""
    return list(filter(ends_in_a_power, (str(latex(c)) for c in generators(field).values())))
