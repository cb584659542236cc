"""Real formulas as statements in the caller's names, so that a set can stand in a new statement."""

from __future__ import annotations

from collections.abc import Sequence

from ..algebra.kernel.sage_names import Polynomial, PolynomialRing
from ..real.formulas import EQUAL, OPERATORS, AllOf, Bound, Formula, NoneOf, Sign, Some
from ..resolving import statements
from ..resolving.statements import Not, Quantified, Relation, Statement, all_of
from ..resolving.terms import Given, Variable
from .frames import ParameterFrame
from .scalars import generators


def real_statement(frame: ParameterFrame, formula: Formula, n: int = 0) -> Statement:
    """Return what a formula says. Its ring is that of the frame, or has ``n`` variables."""
    taken = {*frame.names, *generators(frame.scalars.public)}
    prefix = "t" + "_" * max(map(len, taken), default=0)
    names = [*frame.names, *(f"{prefix}{k}" for k in range(len(frame.names), n))]
    if n > len(frame.names):
        frame = ParameterFrame(PolynomialRing(frame.scalars.public, n, names), True)

    def sign(f: Polynomial, relation: int) -> Relation:
        return Relation(Given(frame.outward(f)), OPERATORS[relation], is_bare=True)

    def written(f: Formula) -> Statement:
        if isinstance(f, Sign):
            return sign(f.polynomial, f.relation) if f.relation in OPERATORS else _constant(f)
        if isinstance(f, Bound):
            return _bound(
                f, sign(f.polynomial, EQUAL), [names[f.variable], prefix + "a", prefix + "b"]
            )
        parts = list(map(written, f.parts))
        if isinstance(f, Some):
            return Quantified("exists", tuple(names[i] for i in f.variables), parts[0], f.exactly)
        if isinstance(f, AllOf):
            return all_of(parts)
        return (
            Not((statements.any_of(parts),)) if isinstance(f, NoneOf) else statements.any_of(parts)
        )

    return written(formula)


def _constant(f: Sign) -> Statement:
    return statements.TRUE if f.relation else statements.FALSE


def _bound(bound: Bound, equation: Relation, names: Sequence[str]) -> Statement:
    """Say that there is a root with so many roots below it, and how the coordinate lies to that.

    The name of the coordinate is bound anew, for the root and again for the lower ones.
    """
    x, given, root = map(Variable, names)

    def some(u: Variable, *parts: Statement, count: int | None = None) -> Statement:
        return Quantified("exists", (u.name,), all_of(parts), count)

    lower = some(x, equation, Relation(x, "lt", root), count=bound.place)
    is_placed = some(root, Relation(root, "eq", x), lower)
    compared = Relation(given, OPERATORS[bound.relation], x)
    return some(given, Relation(given, "eq", x), some(x, equation, compared, is_placed))
