"""Quantifiers over a finite field, written with fewer bound variables or fewer alternations."""

from __future__ import annotations

from itertools import combinations

from ...algebra.one_variable import leading, renamed, tail
from ...routes import Route
from ...sets.clauses import Conditions
from ..formulas import Formula, atom, existence


def rewritten(formula: Formula) -> Formula:
    """Return a formula with the same set."""
    formula = formula._replace(parts=tuple(map(rewritten, formula.parts)))
    if formula.word == "exists" and formula.exactly is None:
        formula = Route.ONTO_AS_ONE_TO_ONE.tried(_one_to_one, formula) or formula
        formula = Route.TRANSLATION.tried(_translated, formula) or formula
    return formula


def _one_to_one(formula: Formula) -> Formula | None:
    """Write "some ``y`` is not ``f(x)`` for any ``x``" as "``f(x) = f(y)`` for some ``x != y``".

    **Theorem.** A map of a finite set to itself is onto just if it is one to one; and each value
    is then taken exactly once.
    """
    if formula.parts[0].word != "not":
        return None
    [inner] = formula.parts[0].parts
    if inner.word != "exists" or inner.exactly not in (None, 1) or inner.parts[0].word != "holds":
        return None
    (x, *others), conditions = inner.variables, inner.parts[0].conditions
    if others or conditions.clauses or len(conditions.equations) != 1 or x in formula.variables:
        return None
    [g] = conditions.equations
    for y in formula.variables:
        if g.degree(y) == 1 and leading(g, y).is_constant():
            f = tail(g, y)
            pair = Conditions([f - renamed(f, x, y)], [[x - y]])
            return existence([*formula.variables, x], atom(pair))
    return None


def _translated(formula: Formula) -> Formula | None:
    """Drop ``y`` if the conditions hold ``x`` and ``y`` only as ``x - y``, as for additive maps."""
    if formula.parts[0].word != "holds":
        return None
    conditions = formula.parts[0].conditions
    for x, y in combinations(formula.variables, 2):
        if any(f.derivative(x) + f.derivative(y) for f in conditions.polynomials()):
            continue
        moved = conditions.map(lambda f, x=x, y=y: f.parent()(f.subs({x: x + y})))  # type: ignore[misc]
        if all(f.degree(y) < 1 for f in moved.polynomials()):
            return existence((u for u in formula.variables if u != y), atom(moved))
    return None
