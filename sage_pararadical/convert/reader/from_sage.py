"""Sage's symbolic expressions as terms and relations."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ...algebra.kernel.sage_names import Parent, parent
from ...resolving.statements import SIGNS, Relation
from ...resolving.terms import Applied, Constant, Term, Variable, written
from ...resolving.trees import folded
from . import building, decimals
from .limits import ARGUMENT_DIGITS, check_digits, check_tree


def is_symbolic(item: Any) -> bool:
    """Return whether ``item`` is an expression or a relation of Sage's symbolic ring."""
    return hasattr(type(item), "is_relational")


def operation(e: Any) -> str:
    """Return the name of the outermost operation, such as "add", "pow", "eq" or "sin"."""
    function = e.operator()
    name = str(getattr(function, "__name__", function or ""))
    return name.removesuffix("_vararg")


def relation_of(e: Any) -> Relation:
    """Return a relation, or an expression as the equation that it stands for."""
    if not e.is_relational():
        return building.bare(term_of(e))
    left, right = map(term_of, e.operands())
    return building.relation(left, operation(e), right)


def term_of(e: Any, values: Mapping[str, Term] | None = None) -> Term:
    """Return an expression, with ``values`` in place of the symbols that have those names."""

    def combine(e: Any, parts: list[Term]) -> Term:
        if e.is_symbol():
            name = str(e)
            return values[name] if values and name in values else Variable(name)
        if not parts:
            return _constant(e)
        if (name := operation(e)) in SIGNS:
            raise ValueError(f"the relation {e} is used as a number; list it beside the others")
        if name in ("add", "mul"):
            return (building.total if name == "add" else building.product)(parts)
        if name == "pow":
            return building.power(*parts)
        if name == "abs":
            return building.absolute(*parts)
        if not all(isinstance(part, Constant) for part in parts):
            return Applied(e.operator(), tuple(parts))
        return applied(e.operator(), parts)

    return folded(e, combine, lambda e: e.operands(), check_tree)


def _constant(e: Any) -> Term:
    if e.is_infinity() and (e.is_positive_infinity() or e.is_negative_infinity()):
        return building.INFINITY if e.is_positive_infinity() else building.MINUS_INFINITY
    if e.is_numeric():
        c = e.pyobject()
        if decimals.is_float(c):
            return building.constant(decimals.exact(c))
        if isinstance(parent(c), Parent) and not parent(c).is_exact():
            raise ValueError(
                f"{c} is not an exact number, and every answer is exact; write a fraction"
            )
    return building.constant(e)


def applied(function: Callable[..., Any], arguments: Sequence[Term]) -> Term:
    """Return the value of a function of Sage's.

    So ``binomial(x, 2)`` is a polynomial. The function sees new symbols, without assumptions.
    """
    building.check_finite(arguments)
    SR, text = building.symbolic_ring(), f"{function}({', '.join(map(written, arguments))})"
    digits = max((c.digits for c in arguments if isinstance(c, Constant)), default=0)
    if digits > ARGUMENT_DIGITS:
        raise ValueError(f"a number in {function}(...) is too large, past 10^{ARGUMENT_DIGITS}")
    given = [SR(c.value) if isinstance(c, Constant) else SR.symbol() for c in arguments]
    try:
        value = SR(function(*given))
    except (ArithmeticError, RuntimeError, TypeError) as error:
        raise ValueError(f"{text} has no value ({error})") from None
    if value.is_infinity():
        raise ValueError(f"{text} has no finite value")
    if not value.variables():
        found = building.constant(value, digits)
        check_digits(found.digits)
        return found
    return term_of(value, {str(u): c for u, c in zip(given, arguments) if u.is_symbol()})
