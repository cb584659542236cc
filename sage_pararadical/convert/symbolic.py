"""Sage's symbolic expressions. Nothing here imports the symbolic ring."""

from __future__ import annotations

import operator
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import reduce
from typing import Any, NamedTuple

from ..algebra import kernel
from ..algebra.kernel.sage_names import (
    QQ,
    ZZ,
    Element,
    Field,
    NumberFieldBase,
    Parent,
    Polynomial,
    Ring,
    parent,
)
from . import constants, decimals
from .scalars import embedded, takes


class Quotient(NamedTuple):
    """A rational function that is defined where none of ``poles`` vanishes, even if they cancel."""

    numerator: Polynomial
    denominator: Polynomial
    poles: tuple[Polynomial, ...] = ()


def is_symbolic(item: Any) -> bool:
    """Return whether ``item`` is an expression or a relation of Sage's symbolic ring."""
    return hasattr(type(item), "is_relational")


def is_inequation(item: Any) -> bool:
    """Return whether ``item`` is written with ``!=``."""
    return is_symbolic(item) and item.operator() is operator.ne


def symbols(items: Iterable[Any]) -> list[str]:
    """Return the names in the symbolic ones among ``items``, in alphabetical order."""
    return sorted({str(v) for item in items if is_symbolic(item) for v in item.variables()})


def field_of(items: Iterable[Any], base: Field, taken: Collection[str]) -> Field:
    """Return the field that the constants of ``items`` generate over ``base``.

    A finite field cannot be extended so, but constants that lie in one replace ``QQ`` by it.
    """
    leaves = [leaf for item in items if is_symbolic(item) for leaf in _constants(item)]
    for source in (parent(leaf.pyobject()) for leaf in leaves if leaf.is_numeric()):
        if base is QQ and hasattr(source, "characteristic") and source.characteristic():
            base = source
    if base.is_finite():
        return base
    atoms = (atom for leaf in leaves if (atom := _irrational(leaf, base)) is not None)
    # Algebraic numbers print as decimals that end in "?", so different ones can print alike.
    found = {(str(atom), "?" in str(atom) and k): atom for k, atom in enumerate(atoms)}
    return constants.adjoined(base, found.values(), taken)


def _operation(e: Any) -> str:
    """Return which operation of a field ``e`` is, or "" if it is none."""
    name = str(getattr(e.operator(), "__name__", ""))
    if name == "pow":
        exponent = e.operands()[1]
        return name if exponent.is_numeric() and _is_whole(exponent.pyobject()) else ""
    return {"add_vararg": "add", "mul_vararg": "mul", "eq": "sub", "ne": "sub"}.get(name, "")


def _is_whole(c: Any) -> bool:
    return (decimals.is_float(c) or QQ.has_coerce_map_from(parent(c))) and c in ZZ


def _constants(e: Any) -> Iterator[Any]:
    """Yield the leaves that are no symbols. Refuse those that are not constant."""
    if operation := _operation(e):
        for operand in e.operands()[: 1 if operation == "pow" else None]:
            yield from _constants(operand)
    elif not e.is_symbol():
        yield _checked(e)


def _checked(leaf: Any) -> Any:
    if leaf.is_relational():
        raise ValueError(
            f"{leaf} is an inequality, and solutions are not ordered here; "
            "use real_solve, or only == and !="
        )
    if leaf.variables():
        raise ValueError(f"{leaf} is not a polynomial or a quotient of two; {_remedy(leaf)}")
    return without_floats(leaf)


def _remedy(leaf: Any) -> str:
    """Say how to do without a function. A new symbol with an equation forgets its branch."""
    name = getattr(leaf.operator(), "__name__", None) or str(leaf.operator())
    if name == "abs":
        [f] = leaf.operands()
        return (
            f"real_solve takes it. Or solve once with {f} in its place and once with {-f}, and "
            "keep only the real solutions at which what you put in is not negative"
        )
    if name == "pow" and (power := leaf.operands()[1]).is_numeric():
        exponent = without_floats(power).pyobject()
        if exponent in QQ:
            base, k = leaf.operands()[0], QQ(exponent).denominator()
            return (
                f"real_solve takes it. Or write a new symbol r for the root, with r^{k} == {base}. "
                "That admits every root, so keep only the solutions at which r is the one that "
                "you mean"
            )
    return (
        "write a new symbol for it, and add the equation that ties it to the others, such as "
        "s^2 + c^2 == 1. That can admit more solutions, so test each in your own equations"
    )


def without_floats(constant: Any) -> Any:
    """Return a constant with each decimal in it read as typed."""
    if not constant.is_numeric():
        operands = list(map(without_floats, constant.operands()))
        is_same = list(map(str, operands)) == list(map(str, constant.operands()))
        return constant if is_same else constant.operator()(*operands)
    c = constant.pyobject()
    if decimals.is_float(c):
        return constant.parent()(decimals.exact(c))
    if isinstance(parent(c), Parent) and not parent(c).is_exact():
        raise ValueError(f"{c} is not an exact number, and every answer is exact; write a fraction")
    return constant


def _irrational(leaf: Any, field: Field) -> Any:
    """Return the constant to adjoin for ``leaf``, unless ``field`` takes it as it is."""
    if leaf.is_numeric():
        source = parent(leaf.pyobject())
        if takes(field, source):
            return None
        if isinstance(source, NumberFieldBase):
            leaf = leaf.parent()(source.gen())
    _value(leaf)
    return leaf


def _value(leaf: Any) -> Element:
    value = constants.algebraic(leaf)
    if value is None:
        raise ValueError(
            f"{leaf} is not known to be an algebraic number; write a new parameter for it"
        )
    return value


def scalar(field: Field, e: Any) -> Element:
    """Return an expression without symbols as an element of ``field``."""
    if e.variables() or e.is_relational():
        raise ValueError(f"{e} is not a number; give an element of {field}")
    if operation := _operation(e):
        first, *others = e.operands()
        if operation == "pow":
            return scalar(field, first) ** int(others[0])
        return reduce(getattr(operator, operation), (scalar(field, c) for c in e.operands()))
    e = _checked(e)
    if e.is_numeric() and takes(field, parent(e.pyobject())):
        return embedded(field, e.pyobject())
    value = _value(e)
    found = None if field.is_finite() else constants.located(field, value)
    if found is None:
        raise ValueError(
            f"{e} is not an element of {field}; use a field that holds it, or write a parameter "
            "for it and give its equation in on="
        )
    return found


def quotient(
    e: Any, ring: Ring, generator: Callable[[str], Polynomial], constant: Callable[[Any], Element]
) -> Quotient:
    """Return an expression, or the difference of the sides of a relation, over a flat ``ring``."""
    poles: list[Polynomial] = []

    def walk(e: Any) -> tuple[Polynomial, Polynomial]:
        operation = _operation(e)
        if not operation:
            return generator(str(e)) if e.is_symbol() else ring(constant(_checked(e))), ring.one()
        first, *others = e.operands()
        f, g = walk(first)
        if operation == "pow":
            k = int(others[0])
            kernel.check_degree(abs(k) * max(kernel.degree(f), kernel.degree(g)))
            if k < 0:
                if not f:
                    raise ValueError(f"the denominator {first} is zero; leave out the term {e}")
                poles.append(f)
                f, g = g, f
            return f ** abs(k), g ** abs(k)
        for u, v in map(walk, others):
            if operation == "mul":
                f, g = f * u, g * v
            else:
                common = kernel.gcd([g, v])
                ours, theirs = kernel.divided(v, common), kernel.divided(g, common)
                f, g = getattr(operator, operation)(f * ours, u * theirs), g * ours
        return f, g

    f, g = walk(e)
    kernel.check_degree(kernel.degree(f))
    common = kernel.gcd([f, g])
    return Quotient(kernel.divided(f, common), kernel.divided(g, common), tuple(poles))
