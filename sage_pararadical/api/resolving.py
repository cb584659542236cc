"""From the arguments of ``resolve`` to the parts of its answer."""

# A set is written into a statement by its private contents.
# ruff: noqa: SLF001

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from ..algebra import kernel
from ..algebra.kernel.flat import resized
from ..algebra.kernel.sage_names import Polynomial, parent
from ..convert.doubts import warn
from ..convert.problems.keywords import Options
from ..convert.problems.questions import Question, read_question
from ..convert.problems.real_questions import RealQuestion
from ..convert.reader.collections import Alternatives, listed
from ..convert.reader.connectives import Connective, with_parts
from ..convert.reader.from_sage import is_symbolic
from ..convert.reader.limits import check_tree
from ..convert.real_statements import real_statement
from ..convert.towers import tower
from ..resolving.alternatives import Alternative
from ..resolving.closed.emptiness import is_inhabited
from ..resolving.closed.resolver import Resolver, calls
from ..resolving.finite import listing
from ..resolving.finite.ground import place
from ..resolving.formulas import Formula
from ..resolving.resolved import Solution
from ..resolving.statements import Not, Quantified, Relation, Statement, all_of, any_of
from ..resolving.terms import ZERO, Given, Product, Variable
from ..resolving.trees import folded, nodes
from ..running.asking import asked
from ..sets.clauses import Conditions
from .errors import STOPS, read_in_time, stopped
from .finite_resolving import FiniteResolved, finite_resolved
from .parameter_set import ParameterSet, has_real_set
from .real_resolving import RealResolved, has_real_point, real_resolved


class Resolved(NamedTuple):
    """A ``question``, and its set twice: as unsolved ``pieces``, and as ``alternatives``.

    Both lie in the ring of its frame.
    """

    question: Question
    pieces: list[Conditions]
    alternatives: list[Alternative]


def _statement_of(item: Any) -> Statement:
    # These hold everywhere, and keep each coordinate of the set among the variables.
    mentions = [Relation(Product((ZERO, Variable(name)))) for name in item._frame.names]
    if item._is_real:
        return all_of([*mentions, real_statement(item._frame, item._semialgebraic._subset.formula)])
    frame, formula = item._formula()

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


def _question(options: Options, given: Any) -> Question | RealQuestion:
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
    return read_question(statement, options.naming, options.closure, frames, has_real_set(sets))


@kernel.guarded()
def resolved(given: Any, options: Options) -> Resolved | FiniteResolved | RealResolved:
    """Return the answer to a statement."""
    context = options.context
    question = read_in_time(context, partial(_question, options), given)
    if isinstance(question, RealQuestion):
        return real_resolved(question, context)
    if not question.frame.closure:
        return finite_resolved(question, options)
    frame, ring = question.frame, question.whole.flat
    unknowns = ring.gens()[len(frame.names) - question.unknowns : len(frame.names)]
    try:
        with calls(context) as call:
            own = Resolver(ring, unknowns, context, call)
            pieces = own.pieces(question.formula)
            found = own.alternatives(pieces)
    except STOPS as stop:
        stopped(stop, context, (), ())
    if not unknowns:
        pieces = [part.conditions for part in found]

    def narrowed(f: Polynomial) -> Polynomial:
        return resized(f, frame.flat)

    alternatives = [Solution(part).map(narrowed).alternative for part in found]
    return Resolved(question, [piece.map(narrowed) for piece in pieces], alternatives)


@kernel.guarded()
def is_satisfiable(given: Any, options: Options) -> bool:
    """Return whether a statement holds anywhere, and solve for nothing."""
    question = _question(options, given)
    if isinstance(question, RealQuestion):
        return has_real_point(question, options.context)
    if not question.frame.closure:
        _, ground, found, _ = finite_resolved(question, options)
        return not asked(listing.is_empty, ground, found)
    with calls(options.context) as call:
        pieces = Resolver(question.whole.flat, (), options.context, call).pieces(question.formula)
    return asked(is_inhabited, pieces)
