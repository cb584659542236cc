"""Terms, as they were written. Nothing in them cancels, so they keep every pole and every root."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Union

from ..algebra.kernel.sage_names import QQ, Element
from .trees import folded, nodes


class _Leaf:
    parts = ()


@dataclass(frozen=True, eq=False)
class Variable(_Leaf):
    """An unknown, a parameter or a bound variable, by its name."""

    name: str


@dataclass(frozen=True, eq=False)
class Constant(_Leaf):
    """An element of ``QQ``, or a symbolic constant. Written out, it has about so many digits."""

    value: Any
    digits: float = 0

    def is_rational(self) -> bool:
        """Return whether the value lies in ``QQ``, and not in the symbolic ring."""
        return self.value.parent() is QQ


@dataclass(frozen=True, eq=False)
class Given(_Leaf):
    """A polynomial, a quotient or a scalar that came in a ring of the caller's."""

    value: Any


@dataclass(frozen=True, eq=False)
class Sum:
    """The sum of some terms."""

    parts: tuple[Term, ...]


@dataclass(frozen=True, eq=False)
class Product:
    """The product of some terms. A divisor is a power with the exponent -1."""

    parts: tuple[Term, ...]


@dataclass(frozen=True, eq=False)
class Power:
    """A power with a rational exponent. A root is the one that is real and not negative."""

    base: Term
    exponent: Element

    @property
    def parts(self) -> tuple[Term]:
        """The base."""
        return (self.base,)


@dataclass(frozen=True, eq=False)
class Abs:
    """An absolute value."""

    parts: tuple[Term]


@dataclass(frozen=True, eq=False)
class Applied:
    """Any other function of variables, such as ``sin(x)`` or ``x^a``. No solver takes one."""

    function: Callable[..., Any]
    parts: tuple[Term, ...]


Term = Union[Variable, Constant, Given, Sum, Product, Power, Abs, Applied]
ZERO, ONE, MINUS_ONE = (Constant(QQ(k)) for k in (0, 1, -1))


def names_in(trees: Iterable[Any]) -> set[str]:
    """Return the names of the variables in some terms or statements."""
    return {node.name for node in nodes(trees) if isinstance(node, Variable)} if trees else set()


def constants_in(trees: Iterable[Any]) -> list[Any]:
    """Return their symbolic constants."""
    return [n.value for n in nodes(trees) if isinstance(n, Constant) and not n.is_rational()]


def written(term: Term) -> str:
    """Return a term as text, for a message."""
    return folded(term, _written)


def _written(term: Term, parts: list[str]) -> str:
    if isinstance(term, Variable):
        return term.name
    if isinstance(term, (Constant, Given)):
        return str(term.value)
    if isinstance(term, Sum):
        return " + ".join(parts).replace("+ -", "- ")
    if isinstance(term, Abs):
        return f"abs({parts[0]})"
    if isinstance(term, Product):
        factors = (f"({text})" if " " in text else text for text in parts)
        return "*".join(factors).replace("-1*", "-", parts[0] == "-1").replace("*1/", "/")
    if isinstance(term, Applied):
        return (
            _power(*parts)
            if term.function is operator.pow
            else f"{term.function}({', '.join(parts)})"
        )
    return _power(parts[0], str(term.exponent))


def _power(base: str, k: str) -> str:
    if k == "1/2":
        return f"sqrt({base})"
    base, shown = (s if s.isidentifier() or s.isdigit() else f"({s})" for s in (base, k))
    return f"1/{base}" if k == "-1" else f"{base}^{shown}"
