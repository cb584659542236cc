"""Statements in strings, from the tree that Python's parser gives. Nothing is run."""

from __future__ import annotations

import ast
import re
from collections.abc import Collection, Iterator, Sequence
from decimal import Decimal, InvalidOperation
from importlib import import_module
from math import inf
from typing import Any

from ...algebra.kernel.sage_names import QQ, ZZ
from ...resolving.statements import (
    STATEMENTS,
    Implies,
    Not,
    Quantified,
    Relation,
    Statement,
    all_of,
    any_of,
)
from ...resolving.terms import MINUS_ONE, Constant, Term, Variable
from ...resolving.trees import folded
from ..doubts import warn
from . import building, decimals
from .from_sage import applied
from .limits import check_digits, check_tree
from .tokens import Respelled, Token

_RELATIONS = {
    ast.Eq: "eq",
    ast.NotEq: "ne",
    ast.Lt: "lt",
    ast.LtE: "le",
    ast.Gt: "gt",
    ast.GtE: "ge",
}
_ROOTS = {"sqrt": Constant(QQ((1, 2))), "cbrt": Constant(QQ((1, 3)))}
_OWN = "sqrt", "abs", "implies", "exists", "forall"
_SHOWN_CHARACTERS = 80

# The operands of a chain, each with the operator before it.
_Chain = Sequence[tuple[Any, Any]]


def statement_of(text: str, known: Collection[str] = ()) -> Statement:
    """Return what a text says. The ``known`` names are variables, whatever else they could be."""
    try:
        respelled = Respelled(text, known, _Functions())
        try:
            tree = ast.parse(respelled.source, mode="eval").body
        except SyntaxError:
            raise ValueError(
                "an operand is missing; write as in 'x^2 == a*(x + 1), x != 0'"
            ) from None
        except (MemoryError, RecursionError):
            raise ValueError("signs and powers are nested too deep; expand some") from None
        reader = _Reader(respelled.atoms, known)
        statement = _statement(
            folded(tree, reader.value, _parts, lambda depth, _: check_tree(depth, 0))
        )
    except ValueError as error:
        shown = text[:_SHOWN_CHARACTERS] + "..." * (len(text) > _SHOWN_CHARACTERS)
        raise ValueError(f"cannot read {shown!r} ({error})") from None
    for doubt in respelled.doubts:
        warn(doubt)
    return statement


class _Functions:
    """The names of our functions and of Sage's. The symbolic ring is loaded only to look."""

    def __contains__(self, name: object) -> bool:
        return name in _OWN or (len(str(name)) > 1 and name in _sages_functions())


def _sages_functions() -> Any:
    return import_module("sage.symbolic.expression").symbol_table["functions"]


def _parts(node: Any) -> list[Any]:
    if isinstance(node, ast.Compare):
        return [node.left, *node.comparators]
    if isinstance(node, ast.Call):
        return list(node.args)
    return [part for part in ast.iter_child_nodes(node) if isinstance(part, ast.expr)]


class _Reader:
    """Gives each node a value: a term, a statement, or a list of values."""

    def __init__(self, atoms: Sequence[Token], known: Collection[str]) -> None:
        self._atoms, self._known = atoms, known
        self._terms: dict[str, Term] = {}

    def _token(self, node: Any) -> Token:
        return self._atoms[int(node.id[1:])]

    def value(self, node: Any, parts: list[Any]) -> Any:
        """Return the value of a node, from those of its parts."""
        if isinstance(node, ast.Name):
            text = (token := self._token(node)).text
            if text not in self._terms:
                self._terms[text] = _number(text) if token.kind == "number" else self._name(text)
            return self._terms[text]
        if isinstance(node, ast.Compare):
            return _comparison(list(zip([None, *map(type, node.ops)], parts)))
        if isinstance(node, ast.BinOp):
            return building.power(*map(_term, parts))
        if isinstance(node, ast.UnaryOp):
            return _unary(node.op, *parts)
        if isinstance(node, ast.BoolOp):
            return (all_of if isinstance(node.op, ast.And) else any_of)(map(_statement, parts))
        if isinstance(node, ast.Call):
            return _call(self._token(node.func).text, parts)
        return _listed(parts) if isinstance(node, ast.Tuple) else ...

    def _name(self, name: str) -> Term:
        if name in self._known:
            return Variable(name)
        if name in ("∞", "oo", "Infinity"):
            return building.INFINITY
        if name in ("I", "pi"):
            value = getattr(import_module("sage.symbolic.constants"), name)
            return Constant(building.symbolic_ring()(value))
        if root := re.fullmatch(r"(sqrt|cbrt)(\d+)", name):
            return building.power(_number(root[2]), _ROOTS[root[1]])
        return Variable(name)


def _number(text: str) -> Term:
    """A decimal is exact: all of its digits count, which those of a float do not."""
    if text.endswith("!"):
        return applied(_sages_functions()["factorial"], [_number(text[:-1])])
    check_digits(len(text))
    if text.isascii() and text.isdigit():
        return building.constant(ZZ(text, 10))
    try:
        return building.constant(decimals.rational(Decimal(text)))
    except InvalidOperation:
        check_digits(inf)
        raise


def _term(value: Any) -> Term:
    if isinstance(value, (list, *STATEMENTS)) or value is ...:
        raise ValueError("a list or a relation stands where a number should; look at the commas")
    term: Term = value
    return term


def _statement(value: Any) -> Statement:
    if isinstance(value, list):
        return all_of(map(_statement, value))
    return value if isinstance(value, STATEMENTS) else building.bare(_term(value))


def _listed(values: list[Any]) -> Any:
    """Return the entries between commas; or, if a loose "or" is among them, their statement."""
    if not any(value is ... for value in values):
        return values
    groups: list[list[Any]] = [[]]
    for value in values:
        if value is ...:
            groups.append([])
        else:
            groups[-1].append(value)
    if not all(groups):
        raise ValueError('an "or" lacks one of its sides')
    return any_of(map(_statement, groups))


def _unary(sign: Any, value: Any) -> Any:
    if isinstance(sign, ast.Not):
        return Not((_statement(value),))
    if isinstance(sign, ast.Invert):
        return building.power(_term(value), _ROOTS["sqrt"])
    return building.negative(_term(value)) if isinstance(sign, ast.USub) else _term(value)


def _cut(chain: _Chain, operators: Collection[Any]) -> Iterator[_Chain]:
    """Yield the stretches of a chain that start at one of these operators, or at its start."""
    starts = [0, *(i for i, (sign, _) in enumerate(chain) if i and sign in operators)]
    return (chain[i:j] for i, j in zip(starts, [*starts[1:], len(chain)]))


def _comparison(chain: _Chain) -> Any:
    """Return a sum of products, or the relations between several, as in ``0 < x < 1``."""
    sides = [(side[0][0], _sum(side)) for side in _cut(chain, _RELATIONS)]
    if len(sides) == 1:
        return sides[0][1]
    return all_of(_related(a, _RELATIONS[sign], b) for (_, a), (sign, b) in zip(sides, sides[1:]))


def _sum(chain: _Chain) -> Any:
    if len(chain) == 1:
        return chain[0][1]
    terms = []
    for (sign, first), *rest in _cut(chain, (ast.In, ast.NotIn)):
        others = (
            building.power(_term(f), MINUS_ONE) if joint is ast.IsNot else _term(f)
            for joint, f in rest
        )
        term = building.product([_term(first), *others]) if rest else _term(first)
        terms.append(building.negative(term) if sign is ast.NotIn else term)
    return building.total(terms)


def _related(left: Any, name: str, right: Any) -> Statement:
    """Two tuples are equal if all their entries are, as in ``(a, b) != (0, 0)``."""
    are_tuples = isinstance(left, list) and isinstance(right, list) and len(left) == len(right)
    if not (are_tuples and name in ("eq", "ne")):
        return building.relation(_term(left), name, _term(right))
    relations = (building.relation(_term(a), name, _term(b)) for a, b in zip(left, right))
    return (all_of if name == "eq" else any_of)(relations)


def _call(name: str, arguments: list[Any]) -> Any:
    if name in ("exists", "forall"):
        return _quantified(name, arguments)
    if name not in _OWN:
        return applied(_sages_functions()[name], list(map(_term, arguments)))
    if len(arguments) != (wanted := 1 + (name == "implies")) or ... in arguments:
        raise ValueError(f"{name} takes {wanted} argument{'s' * (wanted > 1)}")
    if name == "implies":
        return Implies((_statement(arguments[0]), _statement(arguments[1])))
    term = _term(*arguments)
    return building.absolute(term) if name == "abs" else building.power(term, _ROOTS[name])


def _quantified(word: str, arguments: list[Any]) -> Statement:
    bound, *rest = arguments or [[]]
    count = _count(rest[-1]) if word == "exists" and len(rest) == 2 else None
    variables = bound if isinstance(bound, list) else [bound]
    if len(rest) != 1 + (count is not None) or not all(isinstance(x, Variable) for x in variables):
        raise ValueError(f"write {word}(x, statement), or {word}([x, y], statement)")
    return Quantified(word, tuple(x.name for x in variables), _statement(rest[0]), count)


def _count(value: Any) -> int | None:
    """Return the ``k`` of ``count=k``."""
    found = isinstance(value, Relation) and re.fullmatch(r"count == (\d+)", str(value))
    return int(found[1]) if found else None
