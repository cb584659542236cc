"""From the arguments of ``resolve`` to the parts of its answer."""

# A set is written into a statement by its private contents.
# ruff: noqa: SLF001

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from ..algebra import kernel
from ..algebra.kernel.sage_names import QQ, Polynomial, parent
from ..convert.doubts import warn
from ..convert.problems.keywords import Options
from ..convert.problems.questions import IntegralQuestion, Question, read_question
from ..convert.problems.real_questions import RealQuestion
from ..convert.reader.collections import Alternatives, listed
from ..convert.reader.connectives import Connective, with_parts
from ..convert.reader.from_sage import is_symbolic
from ..convert.reader.limits import check_tree
from ..convert.real_statements import real_statement
from ..convert.towers import tower
from ..resolving.closed.emptiness import is_inhabited
from ..resolving.closed.resolver import Resolver, calls
from ..resolving.finite import listing
from ..resolving.finite.ground import place
from ..resolving.formulas import Formula
from ..resolving.statements import Not, Quantified, Relation, Statement, all_of, any_of
from ..resolving.terms import ZERO, Constant, Given, Product, Variable
from ..resolving.trees import folded, nodes
from ..running.asking import asked
from .closed_resolving import Resolved, closed_resolved
from .errors import read_in_time
from .finite_resolving import FiniteResolved, finite_resolved
from .parameter_set import ParameterSet, has_real_set
from .prime_resolving import PrimeResolved, prime_resolved
from .real_resolving import RealResolved, has_real_point, real_resolved


def _statement_of(item: Any) -> Statement:
    # These hold everywhere, and keep each coordinate of the set among the variables.
    mentions = [Relation(Product((ZERO, Variable(name)))) for name in item._frame.names]
    if item._is_real:
        return all_of([*mentions, real_statement(item._frame, item._semialgebraic._subset.formula)])
    frame, formula = item._formula()
    if hasattr(item, "_in_every_characteristic"):
        frame, formula, undefined = item._in_every_characteristic()
        mentions += (Relation(Product((ZERO, Constant(1 / QQ(p))))) for p in undefined)

    def relation(f: Polynomial, operator: str) -> Relation:
        return Relation(Given(frame.outward(f)), operator, is_bare=True)

    def written(node: Formula) -> Statement:
        parts, own = list(map(written, node.parts)), node.conditions
        if node.word == "exists":
            names = tuple(frame.names[place(x)] for x in node.variables)
            return Quantified("exists", names, parts[0], node.exactly)
        if node.word == "not":
            return Not((parts[0],))
        parts += (relation(f, "eq") for f in own.equations)
        parts += (any_of(relation(h, "ne") for h in clause) for clause in own.clauses)
        return any_of(parts) if node.word == "or" else all_of(parts)

    return all_of([*mentions, written(formula)])


def _takes_truth_values(given: Any, parts: Callable[[Any], Any]) -> bool:
    """Return whether it is a statement of ``logic`` in symbols, where ``4 == 0`` may occur."""
    folded(given, lambda *_: None, parts, check_tree)
    items = list(nodes([given], parts))
    items += (x for c in items[:] if isinstance(c, Connective) for x in listed(c.variables))
    has_rings = any(tower(parent(item)).levels for item in items)
    return isinstance(given, Connective) and any(map(is_symbolic, items)) and not has_rings


def _question(options: Options, given: Any) -> Question | RealQuestion | IntegralQuestion:
    """Read the input, with a statement in the place of each set."""
    sets: list[ParameterSet] = []

    def parts(item: Any) -> Any:
        if isinstance(item, (ParameterSet, Alternatives)):
            return ()
        if isinstance(item, Connective):
            return item.parts
        return item if type(item) in (list, tuple) else ()

    def combine(item: Any, found: list[Any]) -> Any:
        if isinstance(item, bool) and _takes_truth_values(given, parts):
            warn(
                f"a part of the statement is Python's {item}, and is read as such; == gives that "
                "between numbers, but also between polynomials of a ring: write those as lhs - rhs"
            )
            return all_of(()) if item else any_of(())
        if isinstance(item, ParameterSet):
            sets.append(item)
            return _statement_of(item)
        if isinstance(item, Connective):
            return with_parts(item, found)
        return found or item

    statement = folded(given, combine, parts, check_tree)
    frames = [item._frame for item in sets]
    are_integral = all(hasattr(item, "_in_every_characteristic") for item in sets)
    if options.characteristic and not are_integral:
        raise ValueError(
            'a set of one characteristic says nothing of the others; with characteristic="all", '
            "give its relations"
        )
    is_integral = options.characteristic or (None if sets and are_integral else False)
    naming, closure = options.naming, options.closure
    return read_question(statement, naming, closure, frames, has_real_set(sets), is_integral)


@kernel.guarded()
def resolved(
    given: Any, options: Options
) -> Resolved | FiniteResolved | RealResolved | PrimeResolved:
    """Return the answer to a statement."""
    context = options.context
    question = read_in_time(context, partial(_question, options), given)
    if isinstance(question, RealQuestion):
        return real_resolved(question, context)
    if isinstance(question, IntegralQuestion):
        return prime_resolved(*question, context)
    if not question.frame.closure:
        return finite_resolved(question, options)
    return closed_resolved(question, context)


@kernel.guarded()
def is_satisfiable(given: Any, options: Options) -> bool:
    """Return whether a statement holds anywhere, and solve for nothing."""
    question = _question(options, given)
    if isinstance(question, RealQuestion):
        return has_real_point(question, options.context)
    if isinstance(question, IntegralQuestion):
        _, generic, exceptions = prime_resolved(*question, options.context)
        answers = generic, *exceptions.answers.values()
        is_found = any(asked(is_inhabited, own.pieces) for own in answers)
        if exceptions.unfactored and not is_found:
            warn("the comparison leaves out some large primes; print the difference to see which")
        return is_found
    if not question.frame.closure:
        _, ground, found, _ = finite_resolved(question, options)
        return not asked(listing.is_empty, ground, found)
    with calls(options.context) as call:
        pieces = Resolver(question.whole.flat, (), options.context, call).pieces(question.formula)
    return asked(is_inhabited, pieces)
