"""Reading the input of ``resolve``: its field, its free variables, and its formula."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from ...algebra.kernel.large_primes import prime_field
from ...algebra.kernel.sage_names import (
    COMPLEX_FIELDS,
    QQ,
    REAL_FIELDS,
    Field,
    Polynomial,
    PolynomialRing,
    parent,
)
from ...resolving import formulas
from ...resolving.formulas import Formula
from ...resolving.statements import And, Implies, Not, Or, Quantified, Relation, Statement
from ...resolving.terms import Abs, Given, Power, constants_in, names_in
from ...resolving.trees import folded, nodes
from ...sets.clauses import Conditions
from ..doubts import warn
from ..frames import ParameterFrame
from ..reader.limits import check_tree
from ..scalars import extends, generators, takes
from ..symbolic import field_of
from ..towers import check_names, flattened, inner_first, refuse_quotient, tower
from .arguments import Input, read_input
from .assumptions import real_assumptions, restricted_names
from .common_ring import given_in, in_symbols
from .conditions import read_conditions
from .families import warn_of_symbols
from .integral_questions import denominator, integral_conditions
from .naming import Naming, known_names, read_field
from .real_questions import RealQuestion, real_question

# The resolver calls itself once for each level of connectives.
_LEVELS = 100


class Question(NamedTuple):
    """A ``formula``. Its ``frame`` has the parameters, and last the ``unknowns``, so many.

    The ring of the formula is that of ``whole``, which goes on with the names that are only bound.
    """

    frame: ParameterFrame
    unknowns: int
    whole: ParameterFrame
    formula: Formula

    def unknown_generators(self) -> Sequence[Polynomial]:
        """Return the unknowns in the ring of the formula."""
        m = len(self.frame.names)
        found: Sequence[Polynomial] = self.whole.flat.gens()[m - self.unknowns : m]
        return found


class IntegralQuestion(NamedTuple):
    """A ``question`` over the integers, for each prime that does not divide ``denominator``."""

    question: Question
    denominator: int


def in_characteristic(question: Question, p: int) -> Question:
    """Return a question over the integers as one over the closure of a prime field."""
    frame, unknowns, whole, formula = question
    if p:
        frame, whole = (
            ParameterFrame(PolynomialRing(prime_field(p), len(f.names), f.names), True, f.sympy)
            for f in (frame, whole)
        )
    return Question(frame, unknowns, whole, formulas.reduction(formula, whole.flat))


def read_question(
    given: Any,
    naming: Naming,
    closure: bool,
    sets: Sequence[ParameterFrame] = (),
    has_real_set: bool = False,
    is_integral: bool | None = False,
) -> Question | RealQuestion | IntegralQuestion:
    """Return what ``given`` asks. The frames are those of the ``sets`` that it holds.

    If it ``is_integral``, it is asked in every characteristic; with ``None``, if it can be.
    """
    is_named, is_real = naming.field is not None, isinstance(naming.field, REAL_FIELDS)
    if has_real_set and is_named and not is_real:
        raise ValueError(
            f"the statement holds a set of real points, which says nothing over {naming.field}; "
            "leave out field="
        )
    if is_real or isinstance(naming.field, COMPLEX_FIELDS):
        naming = naming._replace(field=None)
    read = read_input([given], naming)
    [statement], naming = read.statements, read.naming
    folded(statement, _levels, _parts, check_tree)
    relations = [node for node in nodes([statement], _parts) if isinstance(node, Relation)]
    rings = list(dict.fromkeys([*(s.public for s in sets), *map(parent, given_in(relations))]))
    base = _base(rings, naming.field)
    is_real |= has_real_set or (not (is_named or base.is_finite()) and _needs_order(relations))
    if is_real and (base.is_finite() or closure):
        cause = "closure=True" if closure else f"a polynomial over {base}"
        raise ValueError(f"the statement is about real numbers, which {cause} is not; drop one")
    bound = [
        x for q in nodes([statement], _parts) if isinstance(q, Quantified) for x in q.variables
    ]
    unknowns = naming.variables or []
    constant = set(generators(base)).intersection(naming.spelled) - {*bound, *unknowns}
    free = folded(statement, _free_names, _parts) - constant
    if hidden := [x for x in unknowns if x in bound and x not in free]:
        raise ValueError(
            f"{hidden[0]} is bound by a quantifier, so it cannot be an unknown; drop one of the two"
        )
    listed = [name for ring in rings for name in inner_first(tower(ring).levels)]
    names = [u for u in dict.fromkeys([*listed, *sorted(free)]) if u in free and u not in unknowns]
    names += known_names(unknowns, sorted(unknowns), "unknown")
    every = list(dict.fromkeys([*names, *bound]))
    if odd := [name for name in every if not name.isidentifier()]:
        raise ValueError(f"{odd[0]} is not a symbol; name each variable by itself")
    field = _field(base, relations, every)
    if any(frame.flat.characteristic() != field.characteristic() for frame in sets):
        raise ValueError(
            f"a set in the statement has another characteristic than {field}, and says nothing "
            "there; build or resolve it over that field"
        )
    closure = closure or any(frame.closure for frame in sets)
    for own in (frame.scalars.public for frame in sets if not frame.closure):
        if closure or own.order() != field.order():
            raise ValueError(
                f"a set in the statement has its points in {own} itself, and the variables range "
                "over more; build all parts over one field, with the same closure="
            )
    _warn(read._replace(absent=[x for x in read.absent if x not in free]), is_real)
    sympy = {name: u for frame in sets for name, u in frame.sympy.items()}
    sympy.update(naming.sympy or {})
    frame, whole = (
        ParameterFrame(PolynomialRing(field, len(own), own), closure, sympy)
        for own in (names, every)
    )
    if is_integral is not False and field is QQ and not (is_real or is_named):
        formula = _lowered(statement, whole, integral_conditions)
        question = Question(frame, len(unknowns), whole, formula)
        return IntegralQuestion(question, denominator(whole, relations))
    if is_integral:
        raise ValueError(
            'characteristic="all" takes equations and inequations with rational coefficients, and '
            "no field=; write a new symbol for an algebraic number, and add its equation"
        )
    if is_real:
        return real_question(statement, frame, len(unknowns), every)
    return Question(frame, len(unknowns), whole, _lowered(statement, whole, _conditions))


def _parts(node: Statement) -> Sequence[Statement]:
    return () if isinstance(node, Relation) else node.parts


def _levels(_: Statement, parts: list[int]) -> int:
    if (found := 1 + max(parts, default=0)) > _LEVELS:
        raise ValueError(
            f"the statement is nested more than {_LEVELS} levels deep; resolve an inner part "
            "first, and put its answer in"
        )
    return found


def _free_names(node: Statement, parts: list[set[str]]) -> set[str]:
    if not isinstance(node, Relation):
        return set().union(*parts) - set(node.variables if isinstance(node, Quantified) else ())
    found, waiting = names_in([node]), given_in([node])
    for f in waiting:
        if names := tower(parent(f)).names:
            monomials, denominators = flattened(f)
            found.update(name for name, powers in zip(names, zip(*monomials)) if any(powers))
            waiting += denominators
    return found


def _base(rings: Sequence[Any], field: Any) -> Field:
    """Return the field that was asked for, or else the largest one of the rings."""
    for ring in rings:
        refuse_quotient(ring)
        check_names(ring)
    if field is not None:
        return read_field(field, QQ)
    found = QQ
    for base in (tower(ring).base for ring in rings if not takes(QQ, tower(ring).base)):
        if found is QQ or extends(read_field(base, QQ), found):
            found = read_field(base, QQ)
    return found


def _is_foreign(relation: Relation, field: Field) -> bool:
    """Return whether a polynomial has complex scalars that ``field`` takes only by their values."""
    if not isinstance(relation.left, Given) or field.is_finite():
        return False
    base = tower(parent(relation.left.value)).base
    return not (takes(field, base) or base.characteristic())


def _field(base: Field, relations: Sequence[Relation], names: Sequence[str]) -> Field:
    written_out = [in_symbols(r) if _is_foreign(r, base) else r for r in relations]
    return read_field(field_of(constants_in(written_out), base, names), QQ)


def _needs_order(relations: Sequence[Relation]) -> bool:
    """Return whether an inequality, an absolute value or a root occurs."""
    return any(
        isinstance(node, Abs)
        or (isinstance(node, Relation) and node.is_inequality())
        or (isinstance(node, Power) and not node.exponent.is_integer())
        for node in nodes(relations)
    )


def _warn(read: Input, is_real: bool) -> None:
    warn_of_symbols(read)
    restricted = restricted_names(read)
    if restricted and is_real:
        assumed = real_assumptions(read)
        restricted &= {*names_in(assumed.relations), *assumed.ignored}
    if restricted:
        warn(
            f"the assumptions on {', '.join(sorted(restricted))} are ignored: every variable "
            "ranges over the whole field that the heading names; put inequalities in the statement"
        )


def _conditions(frame: ParameterFrame, relation: Relation) -> Conditions:
    found = read_conditions(frame, [relation])
    clauses = (c for c in found.clauses if not (c[0] and c[0].is_constant()))
    return Conditions(filter(None, found.equations), clauses)


def _lowered(
    statement: Statement,
    frame: ParameterFrame,
    read: Callable[[ParameterFrame, Relation], Conditions],
) -> Formula:
    def combine(node: Statement, parts: list[Formula]) -> Formula:
        if isinstance(node, Relation):
            own = in_symbols(node) if _is_foreign(node, frame.scalars.public) else node
            return formulas.atom(read(frame, own))
        if isinstance(node, And):
            return formulas.conjunction(parts)
        if isinstance(node, Or):
            return formulas.disjunction(parts)
        if isinstance(node, Not):
            return formulas.negation(parts[0])
        if isinstance(node, Implies):
            return formulas.disjunction([formulas.negation(parts[0]), parts[1]])
        variables = map(frame.generator, node.variables)
        if node.word == "exists":
            return formulas.existence(variables, parts[0], node.count)
        return formulas.negation(formulas.existence(variables, formulas.negation(parts[0])))

    return folded(statement, combine, _parts)
