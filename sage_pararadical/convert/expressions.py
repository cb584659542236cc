"""The way back: polynomials and constants as expressions of Sage's symbolic ring, or of SymPy."""

from __future__ import annotations

import operator
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache
from importlib import import_module
from math import prod
from typing import Any

from ..algebra.kernel.flat import terms
from ..algebra.kernel.sage_names import QQ, Element, Field, NumberFieldBase, Polynomial, parent
from ..solve.quadratics import Surd
from . import constants
from .frames import FamilyFrame, Frame, ParameterFrame
from .reader.building import symbolic_ring
from .reader.reading import read_value
from .spellings import Symbols, symbol_of
from .towers import flattened, tower

# Expressions, by the symbols that they are the values of.
Values = dict[Any, Any]


def number(c: Element) -> Any:
    """Return a scalar with the constants that the generators of its field stand for.

    In a finite field, residues become integers, and the generator a symbol.
    """
    SR, field = symbolic_ring(), parent(c)
    if isinstance(field, NumberFieldBase) and field is not QQ:
        return sum((number(a) * _generator(field) ** k for k, a in enumerate(c.list())), SR(0))
    if not getattr(field, "characteristic", int)():
        return SR(c)
    if field.is_prime_field():
        return SR(c.lift_centered())
    t = SR.symbol(field.variable_name())
    return sum((number(a) * t**k for k, a in enumerate(c.polynomial())), SR(0))


@cache
def _generator(field: Field) -> Any:
    """Try the constant that a generator is named after, and else write its value."""
    value = constants.into_complex(field)(field.gen())
    text = constants.origin_of(field) or field.variable_name().rstrip("_")
    if named := re.fullmatch(r"root(\d+)_(\d+)", text):
        text = f"{named[2]}^(1/{named[1]})"
    with suppress(ValueError):
        if constants.algebraic(guess := read_value(text)) == value:
            return symbolic_ring()(guess)
    return symbolic_ring()(value.radical_expression())


def _sum(names: tuple[str, ...], pairs: Any) -> Any:
    SR = symbolic_ring()
    symbols = list(map(SR.symbol, names))
    monomials = (prod((u**k for u, k in zip(symbols, e) if k), start=number(c)) for e, c in pairs)
    return sum(monomials, SR(0))


def symbolic(frame: Frame, f: Polynomial) -> Any:
    """Return an internal polynomial in Sage's symbols."""
    return _sum(frame.names, ((e, frame.scalars.outward(c)) for e, c in terms(f)))


def symbolic_solutions(frame: FamilyFrame, alternatives: Iterable[Sequence[Surd]]) -> list[Values]:
    """Return a dict of expressions for each choice of signs in each of the ``alternatives``."""
    unknowns = [symbolic(frame, x) for x in frame.ring.variables]
    found = []
    for roots in alternatives:
        partial_solutions: list[Values] = [{}]
        for root in roots:
            partial_solutions = [
                {**known, unknowns[root.unknown]: value}
                for known in partial_solutions
                for value in _values(frame, root, known)
            ]
        found += partial_solutions
    return [{x: known[x] for x in unknowns if x in known} for known in found]


def _values(frame: FamilyFrame, root: Surd, known: Values) -> list[Any]:
    """Return the values of one unknown, given those of the unknowns that it depends on."""
    centre, scale, radicand, denominator = (
        symbolic(frame, f).subs(known) for f in root.polynomials()
    )
    if known:
        centre, radicand = centre.expand(), radicand.expand()
    spread = [-scale * radicand.sqrt(), scale * radicand.sqrt()] if root.scale else [0]
    return [(centre + term) / denominator for term in spread]


def expression(f: Any) -> Any:
    """Return a scalar, a polynomial or a quotient of the caller's rings in Sage's symbols."""
    source = tower(parent(f))
    if not source.levels:
        return number(f)
    found, denominators = flattened(f)
    return _sum(source.names, found.items()) / prod(map(expression, denominators))


def in_sympy(e: Any, symbols: Symbols) -> Any:
    """Return an expression in SymPy, with the caller's own ``symbols``."""
    converted = import_module("sympy").sympify(e)
    own = {u: symbol_of(u.name, symbols) for u in converted.free_symbols if u.name in symbols}
    return converted.xreplace(own)


def for_caller(frame: ParameterFrame, e: Any) -> Any:
    """Return an expression in the system that the caller writes in."""
    return in_sympy(e, frame.sympy) if frame.sympy else e


def relation(frame: ParameterFrame, f: Polynomial, name: str) -> Any:
    """Compare an internal polynomial with 0, by the function of ``operator`` with this name."""
    return compared(frame, symbolic(frame, f), name)


def compared(frame: ParameterFrame, e: Any, name: str, other: Any = 0) -> Any:
    """Do the same for an expression of Sage's, which may be compared with an ``other`` one."""
    left, right = for_caller(frame, e), for_caller(frame, other)
    if frame.sympy:
        return import_module("sympy").Rel(left, right, name, evaluate=False)
    return getattr(operator, name)(left, right)
