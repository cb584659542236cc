"""The statements of ``sage_pararadical.logic``. They keep their parts as given, to read later."""

from __future__ import annotations

import numbers
from collections.abc import Sequence
from copy import copy
from typing import Any

from ...resolving.statements import Implies as Implication
from ...resolving.statements import Not as Negation
from ...resolving.statements import Quantified, Statement, all_of, any_of
from ..signatures import WithTrueSignature


class Connective(metaclass=WithTrueSignature):
    """A statement that is built from others. ``&``, ``|`` and ``~`` build more."""

    variables: Any = ()

    def __init__(self, *parts: Any) -> None:
        self.parts = parts

    def _arguments(self) -> list[str]:
        return list(map(repr, self.parts))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(self._arguments())})"

    def __bool__(self) -> bool:
        raise TypeError(
            "a statement has no truth value before it is resolved; use bool(resolve(statement)), "
            "and join statements by And, Or and Not, not by Python's and, or and not"
        )

    def __and__(self, other: Any) -> Connective:
        return And(self, other)

    def __rand__(self, other: Any) -> Connective:
        return And(other, self)

    def __or__(self, other: Any) -> Connective:
        return Or(self, other)

    def __ror__(self, other: Any) -> Connective:
        return Or(other, self)

    def __invert__(self) -> Connective:
        return Not(self)


class And(Connective):
    """All of the statements hold. A list says the same.

    EXAMPLES::

        sage: from sage_pararadical import resolve
        sage: from sage_pararadical.logic import And
        sage: x, a = var("x a")
        sage: resolve(And(x^2 == a*x, x != 0), x)
        Solutions for x over the complex numbers:
          0  a ≠ 0      ⟹  x = a
             otherwise  ⟹  no solution
    """


class Or(Connective):
    """At least one of the statements holds. A list among them means "and"; spread one with ``*``.

    EXAMPLES::

        sage: from sage_pararadical import resolve
        sage: from sage_pararadical.logic import Or
        sage: x = var("x")
        sage: resolve(Or(x == 2, x == -2), x)
        Solutions for x over the complex numbers:
          0  x = ±2
    """


class Not(Connective):
    """The statement is false. A relation is false at its poles, so its negation holds there.

    EXAMPLES::

        sage: from sage_pararadical import resolve
        sage: from sage_pararadical.logic import Not
        sage: a = var("a")
        sage: resolve(Not(1/a != 0))
        Condition on a over the complex numbers:
          a = 0
    """

    def __init__(self, statement: Any) -> None:
        super().__init__(statement)


class Implies(Connective):
    """The ``premise`` is false, or the ``conclusion`` holds.

    EXAMPLES::

        sage: from sage_pararadical import ForAll, resolve
        sage: from sage_pararadical.logic import Implies
        sage: x, a = var("x a")
        sage: resolve(ForAll(x, Implies(x^2 == a, x == 0)))
        Condition on a over the complex numbers:
          a = 0
    """

    def __init__(self, premise: Any, conclusion: Any) -> None:
        super().__init__(premise, conclusion)


class ForAll(Connective):
    """The statement holds for all values of a variable, or of a list of ``variables``.

    EXAMPLES::

        sage: from sage_pararadical import ForAll, resolve
        sage: x, a, b = var("x a b")
        sage: resolve(ForAll(x, (x + a)^2 == x^2 + 6*x + b))
        Condition on a, b over the complex numbers:
          a = 3, b = 9
    """

    def __init__(self, variables: Any, statement: Any) -> None:
        super().__init__(statement)
        self.variables = variables

    def _arguments(self) -> list[str]:
        return [repr(self.variables), *super()._arguments()]


class Exists(Connective):
    """The statement holds for some value of a variable, or of a list of ``variables``.

    With ``count=k``, it holds for exactly ``k`` distinct values.

    EXAMPLES::

        sage: from sage_pararadical import Exists, resolve
        sage: x, a, b = var("x a b")
        sage: resolve(Exists(x, x^2 + a*x + b == 0, count=1))
        Condition on a, b over the complex numbers:
          a^2 - 4*b = 0
    """

    def __init__(self, variables: Any, statement: Any, count: int | None = None) -> None:
        if count is not None:
            if isinstance(count, bool) or not isinstance(count, numbers.Integral):
                raise TypeError(
                    f"count must be an integer or None, not {count!r}; several statements go in "
                    "one list"
                )
            if count < 0:
                raise ValueError(f"count must not be negative, and is {count}")
        super().__init__(statement)
        self.variables, self.count = variables, None if count is None else int(count)

    def _arguments(self) -> list[str]:
        count: list[str] = [] if self.count is None else [f"count={self.count}"]
        return [repr(self.variables), *super()._arguments(), *count]


class Composed(Connective):
    """A statement that stands for a longer one."""

    def statement(self, parts: Sequence[Statement], names: Sequence[str]) -> Statement:
        """Return that, given what its parts say and the names of its variables."""
        raise NotImplementedError


def with_parts(item: Connective, parts: Sequence[Any]) -> Connective:
    """Return the same connective of other parts."""
    other = copy(item)
    other.parts = tuple(parts)
    return other


def joined(item: Connective, parts: Sequence[Statement], names: Sequence[str]) -> Statement:
    """Return what it says, given what its parts say and the names of its variables."""
    if isinstance(item, Composed):
        return item.statement(parts, names)
    if isinstance(item, (And, Or)):
        return all_of(parts) if isinstance(item, And) else any_of(parts)
    if isinstance(item, Not):
        return Negation((parts[0],))
    if isinstance(item, Implies):
        return Implication((parts[0], parts[1]))
    if isinstance(item, Exists):
        return Quantified("exists", tuple(names), parts[0], item.count)
    return Quantified("forall", tuple(names), parts[0])
