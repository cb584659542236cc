"""Statements whose relations have become conditions on the generators of one flat ring."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from operator import and_
from typing import NamedTuple

from ..algebra.kernel.flat import transport
from ..algebra.kernel.sage_names import Polynomial, Ring
from ..sets.clauses import Conditions, variables


class Formula(NamedTuple):
    """The ``word`` is "and", "or", "not", "exists", or "holds" for some ``conditions``.

    "Exists" binds ``variables``, and may say that ``exactly`` so many values do. A
    generator may be bound in one place and free in another.
    """

    word: str
    parts: tuple[Formula, ...] = ()
    conditions: Conditions = Conditions()
    variables: tuple[Polynomial, ...] = ()
    exactly: int | None = None


def atom(conditions: Conditions) -> Formula:
    """Return the formula that says ``conditions``."""
    return Formula("holds", conditions=conditions)


def _is_clause(formula: Formula) -> bool:
    own = formula.conditions
    return formula.word == "holds" and not own.equations and len(own.clauses) == 1


def conjunction(parts: Sequence[Formula]) -> Formula:
    """Return "and", with all plain conditions in its first part."""
    plain = reduce(and_, (f.conditions for f in parts if f.word == "holds"), Conditions())
    others = [f for f in parts if f.word != "holds"]
    return Formula("and", (atom(plain), *others)) if others else atom(plain)


def disjunction(parts: Sequence[Formula]) -> Formula:
    """Return "or", with all inequations in one clause."""
    members = [g for f in parts if _is_clause(f) for g in f.conditions.clauses[0]]
    found = [f for f in parts if not _is_clause(f)]
    if members or not found:
        found.insert(0, atom(Conditions((), [members])))
    return Formula("or", tuple(found)) if found[1:] else found[0]


def negation(formula: Formula) -> Formula:
    """Return "not", as plain conditions if that is possible."""
    if _is_clause(formula):
        return atom(Conditions(formula.conditions.clauses[0]))
    if formula.word == "holds" and not formula.conditions.clauses:
        return atom(Conditions((), [formula.conditions.equations]))
    return formula.parts[0] if formula.word == "not" else Formula("not", (formula,))


def existence(variables: Iterable[Polynomial], body: Formula, count: int | None = None) -> Formula:
    """Return "exists", as one block with any that follows it at once."""
    variables = tuple(dict.fromkeys(variables))
    if count == 0:
        return negation(existence(variables, body))
    if not variables:
        return body if count in (None, 1) else disjunction([])
    if count is None and body.word == "exists" and body.exactly is None:
        return existence(variables + body.variables, body.parts[0])
    return Formula("exists", (body,), variables=variables, exactly=count)


def apart_from(conditions: Conditions, variables: Iterable[Polynomial]) -> Conditions:
    """Return those of ``conditions`` that hold none of ``variables``."""
    banned = set(variables)

    def is_free(f: Polynomial) -> bool:
        return banned.isdisjoint(f.variables())

    clauses = (clause for clause in conditions.clauses if all(map(is_free, clause)))
    return Conditions(filter(is_free, conditions.equations), clauses)


def about(conditions: Conditions, variables: Iterable[Polynomial]) -> Conditions:
    """Return the others."""
    rest = apart_from(conditions, variables)
    return Conditions(
        (f for f in conditions.equations if f not in rest.equations),
        (clause for clause in conditions.clauses if clause not in rest.clauses),
    )


def free_variables(formula: Formula) -> set[Polynomial]:
    """Return the generators that occur outside their quantifiers."""
    own = variables(formula.conditions.polynomials()).union(*map(free_variables, formula.parts))
    return own.difference(formula.variables)


def mapped(formula: Formula, image: Callable[[Polynomial], Polynomial]) -> Formula:
    """Return the formula with the ``image`` of each polynomial."""
    return formula._replace(
        parts=tuple(mapped(part, image) for part in formula.parts),
        conditions=formula.conditions.map(image),
        variables=tuple(map(image, formula.variables)),
    )


def reduction(formula: Formula, ring: Ring) -> Formula:
    """Return a formula over the integers in a flat ring, without conditions that plainly hold."""

    def image(f: Polynomial) -> Polynomial:
        return f if f.parent() is ring else transport(f, ring, tuple, ring.base_ring())

    own = formula.conditions.map(image)
    clauses = (c for c in own.clauses if not any(f and f.is_constant() for f in c))
    return formula._replace(
        parts=tuple(reduction(part, ring) for part in formula.parts),
        conditions=Conditions(filter(None, own.equations), clauses),
        variables=tuple(map(image, formula.variables)),
    )


def subformulas(formula: Formula) -> Iterator[Formula]:
    """Yield the formula, and all that are inside it."""
    yield formula
    for part in formula.parts:
        yield from subformulas(part)


def opened(formula: Formula) -> Formula:
    """Return it with "not" inside each "or", and with no "and" just inside another.

    The equations of a premise then stand at the front of a counterexample.
    """
    word, parts = formula.word, formula.parts
    if word == "not" and parts[0].word == "or":
        word, parts = "and", tuple(map(negation, parts[0].parts))
    parts = tuple(map(opened, parts))
    if word != "and":
        return formula._replace(parts=parts)
    return conjunction(
        [f for part in parts for f in (part.parts if part.word == "and" else [part])]
    )
