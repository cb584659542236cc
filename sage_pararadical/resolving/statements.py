"""Statements: relations between terms, under connectives and quantifiers.

A relation is false where one of its terms is undefined.

EXAMPLES::

    sage: from sage_pararadical.convert.reader.reading import read_statement
    sage: statement = read_statement("exists(x, 0 < x/x <= a) or a = 2")
    sage: type(statement).__name__, statement.parts[0].variables
    ('Or', ('x',))
    sage: [str(relation) for relation in statement.parts[0].body.parts]
    ['0 < x/x', 'x/x <= a']
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import reduce
from operator import and_, or_
from typing import Any, ClassVar, Union

from .terms import MINUS_ONE, ONE, ZERO, Product, Sum, Term, written
from .trees import folded, nodes

# The relations, by their names in ``operator``.
SIGNS = {"eq": "==", "ne": "!=", "lt": "<", "le": "<=", "gt": ">", "ge": ">="}


@dataclass(frozen=True, eq=False)
class Relation:
    """Two terms, and a key of ``SIGNS``. A term that was given alone ``is_bare``, and equals 0."""

    left: Term
    operator: str = "eq"
    right: Term = ZERO
    is_bare: bool = False

    @property
    def parts(self) -> tuple[Term, Term]:
        """The two sides."""
        return self.left, self.right

    def difference(self) -> Term:
        """Return the left side less the right."""
        return self.left if self.is_bare else Sum((self.left, Product((MINUS_ONE, self.right))))

    def is_inequality(self) -> bool:
        """Return whether it needs an ordered field."""
        return self.operator not in ("eq", "ne")

    def __str__(self) -> str:
        left, right = map(written, self.parts)
        return left if self.is_bare else f"{left} {SIGNS[self.operator]} {right}"


@dataclass(frozen=True, eq=False)
class And:
    """All of ``parts`` hold. Build one with :func:`all_of`."""

    parts: tuple[Statement, ...]
    word: ClassVar[str] = "and"


@dataclass(frozen=True, eq=False)
class Or:
    """At least one of ``parts`` holds. Build one with :func:`any_of`."""

    parts: tuple[Statement, ...]
    word: ClassVar[str] = "or"


@dataclass(frozen=True, eq=False)
class Not:
    """The one part is false, perhaps because it is undefined."""

    parts: tuple[Statement]
    word: ClassVar[str] = "not"


@dataclass(frozen=True, eq=False)
class Implies:
    """The first part is false, or the second holds."""

    parts: tuple[Statement, Statement]
    word: ClassVar[str] = "implies"


@dataclass(frozen=True, eq=False)
class Quantified:
    """The ``word`` is "forall" or "exists"; with a ``count``, "for exactly so many"."""

    word: str
    variables: tuple[str, ...]
    body: Statement
    count: int | None = None

    @property
    def parts(self) -> tuple[Statement]:
        """The body."""
        return (self.body,)


Statement = Union[Relation, And, Or, Not, Implies, Quantified]
STATEMENTS = Relation, And, Or, Not, Implies, Quantified
TRUE, FALSE = Relation(ONE, "ne"), Relation(ZERO, "ne")


def all_of(statements: Iterable[Statement]) -> Statement:
    """Return a conjunction in which no part is one again."""
    parts = [part for statement in statements for part in conjuncts(statement)]
    return parts[0] if len(parts) == 1 else And(tuple(parts))


def any_of(statements: Iterable[Statement]) -> Statement:
    """Return a disjunction in which no part is one again."""
    parts = [part for s in statements for part in (s.parts if isinstance(s, Or) else [s])]
    return Or(tuple(parts)) if len(parts) > 1 else parts[0] if parts else FALSE


def conjuncts(statement: Statement) -> tuple[Statement, ...]:
    """Return the statements that ``statement`` joins by "and"; or itself."""
    return statement.parts if isinstance(statement, And) else (statement,)


def split(statement: Statement) -> tuple[list[Relation], list[Statement]]:
    """Return the conjuncts that are relations, and the others."""
    parts = conjuncts(statement)
    relations = [part for part in parts if isinstance(part, Relation)]
    return relations, [part for part in parts if not isinstance(part, Relation)]


def is_ordered(statement: Statement) -> bool:
    """Return whether an inequality occurs."""
    return any(r.is_inequality() for r in nodes([statement]) if isinstance(r, Relation))


def relations_of(statement: Statement) -> list[Relation]:
    """Return the relations of a conjunction. Refuse any other statement, by name."""
    relations, others = split(statement)
    if others:
        other = others[0]
        _refuse_quantifier(other)
        assert not isinstance(other, Relation)
        raise TypeError(
            f'"{other.word}" is not taken here, only relations that all hold; solve each '
            "alternative by itself, or use resolve. A condition on the "
            "parameters alone may have it, in on="
        )
    return relations


def _refuse_quantifier(statement: Statement) -> None:
    if isinstance(statement, Quantified):
        raise TypeError(
            f'the quantifier "{statement.word}" is not taken here; use resolve, or solve for '
            f"{', '.join(statement.variables)}, and ask the answer for its solvable_locus()"
        )


def as_set(statement: Statement, basic: Callable[[list[Relation]], Any]) -> Any:
    """Return the set of a statement without quantifiers, by the operators ``&``, ``|`` and ``~``.

    ``basic`` gives the set on which some relations all hold.
    """

    def parts(node: Statement) -> Iterable[Statement]:
        _refuse_quantifier(node)
        return split(node)[1] if isinstance(node, (Relation, And)) else node.parts

    def combine(node: Statement, sets: list[Any]) -> Any:
        if isinstance(node, (Relation, And)):
            return reduce(and_, sets, basic(split(node)[0]))
        if isinstance(node, Or):
            return reduce(or_, sets)
        return ~sets[0] if isinstance(node, Not) else ~sets[0] | sets[1]

    return folded(statement, combine, parts)
