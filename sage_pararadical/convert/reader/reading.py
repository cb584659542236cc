"""From any input to its statement."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Any

from ...algebra.kernel.sage_names import Field
from ...resolving.statements import (
    STATEMENTS,
    Relation,
    Statement,
    all_of,
    any_of,
    relations_of,
)
from ...resolving.terms import Given
from ...resolving.trees import folded
from ..towers import refuse_truth_value
from . import building, decimals, from_sage, from_sympy, strings
from .collections import Alternatives, RelationRow, entries, listed_symbols
from .connectives import Connective, joined
from .from_sage import is_symbolic
from .from_sympy import is_sympy, name_of
from .limits import check_tree
from .tokens import RELATION_SIGNS


def read_statement(given: Any, known: Collection[str] = ()) -> Statement:
    """Return what ``given`` says. A list says all of its entries, and a polynomial that it is 0.

    The ``known`` names are those that variables have already, in a ring or in other arguments.
    """
    return all_of(read_entry(item, known) for item in items_of(given))


def items_of(given: Any) -> list[Any]:
    """Return the entries of an argument that holds polynomials or relations."""
    if isinstance(given, (bytes, dict)):
        raise TypeError(
            f"expected polynomials, not a {type(given).__name__}; "
            "build them in a ring, as in R = GF(5)['a']['x']; R('x^2 - a')"
        )
    return entries(given)


def read_entry(item: Any, known: Collection[str]) -> Statement:
    """Return what one of those entries says."""
    if isinstance(item, STATEMENTS):
        return item
    if isinstance(item, Connective):
        return _connected(item, known)
    if isinstance(item, Alternatives):
        return any_of(read_statement(row, known) for row in item)
    if isinstance(item, str):
        return strings.statement_of(item, known)
    if is_sympy(item):
        return from_sympy.statement_of(item, known)
    refuse_truth_value(item)
    exact = decimals.exactly(item)
    return from_sage.relation_of(exact) if is_symbolic(exact) else building.bare(Given(exact))


def _connected(root: Connective, known: Collection[str]) -> Statement:
    """Return what a statement of ``logic`` says. Each part is a list, for "and", of its entries."""

    def parts(item: Any) -> list[Any]:
        if isinstance(item, Connective):
            return list(map(items_of, item.parts))
        return item if type(item) is list else []

    def combine(item: Any, found: list[Statement]) -> Statement:
        if isinstance(item, Connective):
            names = [name_of(x, known) for x in listed_symbols(item.variables) or ()]
            return joined(item, found, sorted(names) if isinstance(item.variables, set) else names)
        return all_of(found) if type(item) is list else read_entry(item, known)

    return folded(root, combine, parts, check_tree)


def read_relation(item: Any, known: Collection[str] = ()) -> Relation:
    """Return one relation, or one polynomial or expression as its equation."""
    found = relations_of(read_entry(item, known))
    if len(found) != 1:
        raise ValueError(f"{item!r} is not one expression; give them one at a time")
    return found[0]


def read_value(item: Any, known: Collection[str] = ()) -> Any:
    """Return a coordinate, or a value to substitute, as an exact object of Sage."""
    if not (isinstance(item, str) or is_sympy(item) or is_symbolic(item)):
        return decimals.exactly(item)
    if not (found := read_relation(item, known)).is_bare:
        raise ValueError(f"{item} is not a number, but a relation; give its value alone")
    return building.as_sage(found.left)


def are_relations(given: Any) -> bool:
    """Return whether ``given`` is written as relations, and not as polynomials or as sets."""

    def combine(item: Any, parts: list[bool]) -> bool:
        if isinstance(item, str):
            return any(sign in item for sign in RELATION_SIGNS)
        if is_sympy(item) and not parts:
            return from_sympy.is_statement(item)
        if is_symbolic(item):
            return bool(item.is_relational())
        return isinstance(item, (Alternatives, RelationRow, Connective, *STATEMENTS)) or (
            bool(parts) and all(parts)
        )

    def parts(item: Any) -> Any:
        # An equation of matrices is a relation, although its members are expressions.
        if is_sympy(item) and type(item).__name__ != "Equality":
            return from_sympy.members(item) or ()
        return item if type(item) in (list, tuple) else ()

    return folded(given, combine, parts, check_tree)


def check_moduli(items: Iterable[Any], field: Field) -> None:
    """Refuse a polynomial of SymPy's whose modulus is not the characteristic of ``field``."""
    for f in filter(is_sympy, items):
        if from_sympy.moduli(f) - {field.characteristic()}:
            raise ValueError(f"{f} is not a polynomial over {field}; give all of them one modulus")
