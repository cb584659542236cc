"""Values and equations whose ``subs`` reaches the parameters.

In a nested ring, Sage's own ``subs`` looks at the outer generators alone, and passes over any other
name without a word.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from math import prod
from typing import Any

from ..algebra import kernel
from ..algebra.kernel.flat import flat_ring, graded
from ..algebra.kernel.sage_names import (
    QQ,
    FractionField_generic,
    FractionFieldElement,
    MPolynomial_polydict,
    MPolynomialRing_base,
    NumberFieldBase,
    Polynomial,
    PolynomialRing,
    parent,
)
from .assignments import assignments
from .expressions import expression, in_sympy
from .frames import Frame
from .reader.from_sage import is_symbolic
from .reader.from_sympy import is_sympy, name_of
from .reader.reading import read_value
from .scalars import scalars
from .spellings import Symbols
from .towers import flattened, over_field, tower


class _Substitutable:
    """What the two kinds of element share. The next class in line is Sage's."""

    spellings: Symbols = {}

    def subs(self, *given: Any, **keywords: Any) -> Any:
        """Substitute for parameters and unknowns: by keywords, a dict, or equations ``a == 2``."""
        source = tower(parent(self))
        pairs = [pair for item in given if item is not None for pair in assignments(item)]
        values = {name_of(key, source.names): c for key, c in (*pairs, *keywords.items())}
        unknowns = source.levels[0].gens_dict()
        is_sages = not any(name in values for name in source.names if name not in unknowns)
        if is_sages and not any(map(_is_foreign, values.values())):
            own = {x: values[name] for name, x in unknowns.items() if name in values}
            return substitutable(super().subs(own))  # type: ignore[misc]
        with kernel.guarded():
            return _substituted(self, values)

    substitute = subs

    def _symbolic_(self, ring: Any) -> Any:
        return expression(self)

    def _sympy_(self) -> Any:
        return in_sympy(expression(self), self.spellings)

    def __call__(self, *values: Any, **keywords: Any) -> Any:
        if not keywords:
            return super().__call__(*values)  # type: ignore[misc]
        result = self.subs(**keywords)
        return result(*values) if values else result


class Value(_Substitutable, FractionFieldElement):  # type: ignore[misc]
    """A quotient in ``K[U][X]``. It is saved as Sage's own."""


class Equation(_Substitutable, MPolynomial_polydict):  # type: ignore[misc]
    """A polynomial in ``K[U][X]``. It is saved as Sage's own."""

    def __reduce__(self) -> tuple[Any, ...]:
        return MPolynomial_polydict, (self.parent(), self.element())


def substitutable(f: Any) -> Any:
    """Return ``f`` with a ``subs`` that reaches every level of its ring."""
    ring = parent(f)
    if not isinstance(ring, MPolynomialRing_base) or len(tower(ring).levels) == 1:
        return f
    return _equation(f)


def spelled(f: Any, spellings: Symbols) -> Any:
    """Return a polynomial or a quotient that SymPy converts to the caller's own symbols."""
    if spellings and isinstance(parent(f), MPolynomialRing_base):
        f = _equation(f)
    if isinstance(f, _Substitutable):
        f.spellings = spellings
    return f


def _equation(f: Polynomial) -> Equation:
    ring = f.parent()
    if not isinstance(f, MPolynomial_polydict):
        names, order = ring.variable_names(), ring.term_order()
        ring = PolynomialRing(
            ring.base_ring(), len(names), names, order=order, implementation="generic"
        )
        f = ring(f.dict())
    return Equation(ring, f.element())


def convertible(c: Any) -> Any:
    """Return a scalar that ``SR`` and SymPy can take, whatever its number field."""
    field = parent(c)
    if field is QQ or not isinstance(field, NumberFieldBase):
        return c
    kind: Any = type(c)
    return _convertible(kind)(field, c.polynomial())


@cache
def _convertible(kind: Any) -> Any:
    """Return a subclass of one of Sage's classes of elements. It is saved as Sage's own."""

    class Constant(kind):  # type: ignore[misc]
        def _symbolic_(self, ring: Any) -> Any:
            return expression(self)

        def _sympy_(self) -> Any:
            return in_sympy(expression(self), {})

        def __reduce__(self) -> Any:
            return kind(self.parent(), self.polynomial()).__reduce__()

    return Constant


def quotient(numerator: Polynomial, denominator: Polynomial) -> Any:
    """Return the quotient of two coprime polynomials, in the fractions of their ring."""
    ring = numerator.parent()
    # Sage does not know that a ring over ``Zmod(p)`` is a domain.
    is_domain = hasattr(ring, "fraction_field")
    field = ring.fraction_field() if is_domain else FractionField_generic(ring)
    if len(tower(ring).levels) == 1 and ring.base_ring().is_prime_field():
        return type(field.one())(field, numerator, denominator, reduce=False)
    return Value(field, *map(substitutable, (numerator, denominator)), coerce=False, reduce=False)


def _is_foreign(c: Any) -> bool:
    return isinstance(c, str) or is_sympy(c)


def _substituted(f: Any, values: Mapping[str, Any]) -> Any:
    """Stay in the ring of ``f`` and its fractions if the values do; else Sage coerces."""
    source = tower(f.parent())
    flat = flat_ring(scalars(source.base).internal, graded(len(source.names)))
    frame = Frame(over_field(source.levels, source.base), source.names, flat)
    images, foreign = {}, []
    for name in filter(values.__contains__, frame.names):
        c = values[name]
        try:
            images[name] = _image(frame, c)
        except (TypeError, ValueError):
            images[name] = read_value(c, frame.names) if _is_foreign(c) else c
            foreign.append(images[name])
    field = sum(foreign, source.base.zero()).parent()
    if is_symbolic(field.zero()):
        images = {name: field.symbol(name) for name in frame.names} | images
    else:
        ring = over_field(source.levels, field)
        images = {name: ring(u) for name, u in ring.gens_dict_recursive().items()} | images

    def evaluated(g: Polynomial) -> Any:
        point = [images[name] for name in tower(g.parent()).names]
        terms = flattened(g)[0].items()
        return sum(prod((u**i for u, i in zip(point, e) if i), start=c) for e, c in terms)

    above = evaluated(f)
    below = prod(map(evaluated, flattened(f)[1]), start=source.base.one())
    if below == 0:
        raise ZeroDivisionError(
            "a denominator vanishes at these values, so they lie outside this case; "
            "segment_at() gives the case that holds them"
        )
    if foreign:
        return above / below
    top, bottom = frame.fraction(above), frame.fraction(below)
    numerator, denominator = _cancelled(
        frame, top.numerator * bottom.denominator, top.denominator * bottom.numerator
    )
    if isinstance(f, Equation) and denominator == 1:
        return substitutable(numerator)
    return quotient(numerator, denominator)


def _cancelled(frame: Frame, f: Polynomial, g: Polynomial) -> tuple[Polynomial, Polynomial]:
    """Return an internal ``f / g`` in lowest terms for the caller. A constant divides ``f``."""
    common = kernel.gcd([f, g])
    f, g = kernel.divided(f, common), kernel.divided(g, common)
    scale = ~g.lc() if g.is_constant() else 1
    return frame.outward(f * scale), frame.outward(g * scale)


def _image(frame: Frame, c: Any) -> Any:
    """Return a value as a number, or in the ring of ``frame`` or its fractions."""
    value = frame.fraction(c)
    f, g = value.numerator, value.denominator
    if f.is_constant() and g.is_constant():
        return frame.scalars.outward(f.constant_coefficient() / g.lc())
    numerator, denominator = _cancelled(frame, f, g)
    return numerator if denominator == 1 else quotient(numerator, denominator)
