"""Two statements that modellers ask for: a stable Jacobian, and a least value."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from itertools import combinations
from typing import Any

from ..resolving.statements import Not, Quantified, Relation, Statement, all_of, conjuncts
from ..resolving.terms import (
    MINUS_ONE,
    ONE,
    ZERO,
    Abs,
    Applied,
    Constant,
    Power,
    Product,
    Sum,
    Term,
    Variable,
    names_in,
    written,
)
from ..resolving.trees import folded, nodes
from .problems.common_ring import in_symbols
from .reader.connectives import Composed


class Stable(Composed):
    """All eigenvalues of the Jacobian of ``flow`` have negative real parts.

    These are the Hurwitz conditions, in the form of Liénard and Chipart. At an equilibrium, they
    say that it is linearly stable. They do not ask for one: list ``flow`` beside them for that.

    INPUT:

    - ``flow`` -- the right sides of the differential equations, one for each unknown

    - ``unknowns`` -- the state variables, in the same order

    EXAMPLES::

        sage: from sage_pararadical import resolve
        sage: from sage_pararadical.logic import Stable
        sage: x, a = var("x a")
        sage: flow = [a*x - x^3]
        sage: resolve([flow, Stable(flow, [x])], x)
        Solutions for x over the real numbers:
          0  a < 0      ⟹  x = 0
          1  a > 0      ⟹  x = ±sqrt(a)
             otherwise  ⟹  no solution
    """

    def __init__(self, flow: Any, unknowns: Any) -> None:
        if isinstance(unknowns, (set, frozenset)):
            raise TypeError("a set has no order; list the unknowns in the order of the flow")
        super().__init__(flow)
        self.variables = unknowns

    def _arguments(self) -> list[str]:
        return [*super()._arguments(), repr(self.variables)]

    def statement(self, parts: Sequence[Statement], names: Sequence[str]) -> Statement:
        """Return the conditions, given what the flow says as a list of equations."""
        flow = [_term(part, "each entry of the flow") for part in conjuncts(parts[0])]
        if not len(flow) == len(names) == len(set(names)) > 0:
            raise ValueError(
                f"the flow has {len(flow)} entries, for {len(set(names))} distinct unknowns; give "
                "one for each"
            )
        n, minor = len(names), _Minors([[_derivative(f, x) for x in names] for f in flow])
        c = {
            k: _sum([_product([MINUS_ONE] * k + [minor(s, s)]) for s in combinations(range(n), k)])
            for k in range(n + 1)
        }
        hurwitz = _Minors([[c.get(2 * j - i + 1, ZERO) for j in range(n)] for i in range(n)])
        corners = (hurwitz(s := tuple(range(k)), s) for k in range(n - 1, 0, -2))
        positive = (Relation(f, "gt") for f in (*(c[k] for k in range(n, 0, -2)), *corners))
        return all_of([*positive, *(Relation(Product((ZERO, f))) for f in flow if _may_fail(f))])


class Minimum(Composed):
    """``v`` is the least value that ``f`` takes where the ``constraints`` hold.

    It is false where there is no least value, as on an empty set. ``unknowns`` are the variables
    that range. For a greatest value, give ``-v`` and ``-f``.

    EXAMPLES::

        sage: from sage_pararadical import resolve
        sage: from sage_pararadical.logic import Minimum
        sage: x, a, v = var("x a v")
        sage: resolve(Minimum(v, x^2 + a*x, x, [0 <= x, x <= 1]), v)
        Solutions for v over the real numbers:
          0  a ≤ -2      ⟹  v = a + 1
          1  -2 ≤ a ≤ 0  ⟹  v = -a^2/4
          2  a ≥ 0       ⟹  v = 0
    """

    def __init__(self, v: Any, f: Any, unknowns: Any, constraints: Any = ()) -> None:
        super().__init__(v, f, constraints)
        self.variables = unknowns

    def _arguments(self) -> list[str]:
        v, f, constraints = super()._arguments()
        return [v, f, repr(self.variables), constraints]

    def statement(self, parts: Sequence[Statement], names: Sequence[str]) -> Statement:
        """Return that some point has the value, and none a lower one."""
        v, f = _term(parts[0], "the least value"), _term(parts[1], "the function")
        if shared := sorted(names_in([v]).intersection(names)):
            raise ValueError(
                f"{shared[0]} is an unknown of the function; give its value a new name"
            )
        taken, lower = (
            Quantified("exists", tuple(names), all_of([parts[2], Relation(f, operator, v)]))
            for operator in ("eq", "lt")
        )
        return all_of([taken, Not((lower,))])


def _term(statement: Statement, role: str) -> Term:
    if not (isinstance(statement, Relation) and statement.is_bare):
        raise TypeError(f"{role} must be one expression, and not a relation")
    return in_symbols(statement).left


def _may_fail(f: Term) -> bool:
    """Return whether a term has a pole or a root, which its derivatives may have lost."""
    powers = (node.exponent for node in nodes([f]) if isinstance(node, Power))
    return any(k < 0 or not k.is_integer() for k in powers)


def _sum(parts: Sequence[Term]) -> Term:
    return Sum(own) if (own := tuple(part for part in parts if part is not ZERO)) else ZERO


def _product(parts: Sequence[Term]) -> Term:
    return ZERO if ZERO in parts else Product(tuple(parts))


def _derivative(f: Term, name: str) -> Term:
    def combine(term: Term, slopes: list[Term]) -> Term:
        parts: Sequence[Term] = term.parts
        if isinstance(term, Sum):
            return _sum(slopes)
        if isinstance(term, Product):
            return _sum([_product([*parts[:k], s, *parts[k + 1 :]]) for k, s in enumerate(slopes)])
        if isinstance(term, Power):
            k = term.exponent
            return _product([Constant(k), Power(term.base, k - 1), *slopes]) if k else ZERO
        if isinstance(term, Abs):
            return _product([term, Power(parts[0], MINUS_ONE.value), *slopes])
        if isinstance(term, Applied):
            raise ValueError(f"{written(term)} is not algebraic; use a polynomial for it")
        return ONE if isinstance(term, Variable) and term.name == name else ZERO

    return folded(f, combine)


class _Minors:
    """The minors of a matrix of terms, by Laplace's rule. They share their smaller ones."""

    def __init__(self, entries: Sequence[Sequence[Term]]) -> None:
        self._entries, self._minor = entries, cache(self._expanded)

    def __call__(self, rows: tuple[int, ...], columns: tuple[int, ...]) -> Term:
        return self._minor(rows, columns) if rows else ONE

    def _expanded(self, rows: tuple[int, ...], columns: tuple[int, ...]) -> Term:
        row, parts = self._entries[rows[0]], []
        for k, j in enumerate(columns):
            minor = self(rows[1:], columns[:k] + columns[k + 1 :])
            parts.append(_product([MINUS_ONE] * (k % 2) + [row[j], minor]))
        return _sum(parts)
