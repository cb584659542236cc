"""From the arguments of ``resolve`` to the parts of its answer."""

# A set is written into a statement by its private contents.
# ruff: noqa: SLF001

from __future__ import annotations

from functools import partial
from typing import Any, NamedTuple

from ..algebra import kernel
from ..algebra.kernel.flat import transport
from ..algebra.kernel.sage_names import Polynomial
from ..convert.frames import ParameterFrame
from ..convert.problems.keywords import Options
from ..convert.problems.questions import Question, read_question
from ..convert.reader.collections import Alternatives
from ..convert.reader.connectives import Connective, with_parts
from ..convert.reader.limits import check_tree
from ..resolving.alternatives import Alternative, Step
from ..resolving.closed.emptiness import is_inhabited
from ..resolving.closed.resolver import resolver
from ..resolving.statements import Relation, Statement, all_of, any_of
from ..resolving.terms import ZERO, Given, Product, Variable
from ..resolving.trees import folded
from ..running.asking import asked
from ..sets.clauses import Conditions
from .algebraic_set import AlgebraicSet
from .errors import STOPS, read_in_time, stopped
from .parameter_set import ParameterSet


class Resolved(NamedTuple):
    """A ``question``, and its set twice: as unsolved ``pieces``, and as ``alternatives``.

    Both lie in the ring of its frame.
    """

    question: Question
    pieces: list[Conditions]
    alternatives: list[Alternative]


def _statement_of(item: ParameterSet) -> Statement:
    if not isinstance(item, AlgebraicSet):
        raise NotImplementedError(
            "a SemialgebraicSet asks for the real numbers, where resolve does not yet work; use "
            "real_solve, or the set's own operations"
        )

    def relation(f: Polynomial, operator: str) -> Relation:
        return Relation(Given(item._frame.outward(f)), operator, is_bare=True)

    # These hold everywhere, and keep each coordinate of the set among the variables.
    mentions = [Relation(Product((ZERO, Variable(name)))) for name in item._frame.names]
    union = any_of(
        all_of(
            [
                *(relation(f, "eq") for f in piece.equations),
                *(any_of(relation(h, "ne") for h in clause) for clause in piece.clauses),
            ]
        )
        for piece in item._pieces_of_statement()
    )
    return all_of([*mentions, union])


def _question(options: Options, given: Any) -> Question:
    """Read the input, with a statement in the place of each set."""
    frames: list[ParameterFrame] = []

    def parts(item: Any) -> Any:
        if isinstance(item, (ParameterSet, Alternatives)):
            return ()
        if isinstance(item, Connective):
            return item.parts
        return item if type(item) in (list, tuple) else ()

    def combine(item: Any, found: list[Any]) -> Any:
        if isinstance(item, ParameterSet):
            frames.append(item._frame)
            return _statement_of(item)
        if isinstance(item, Connective):
            return with_parts(item, found)
        return found or item

    statement = folded(given, combine, parts, check_tree)
    return read_question(statement, options.naming, options.closure, frames)


@kernel.guarded()
def resolved(given: Any, options: Options) -> Resolved:
    """Return the answer to a statement."""
    context = options.context
    question = read_in_time(context, partial(_question, options), given)
    frame, ring = question.frame, question.whole.flat
    unknowns = ring.gens()[len(frame.names) - question.unknowns : len(frame.names)]
    try:
        with resolver(ring, unknowns, context) as own:
            pieces = own.pieces(question.formula)
            found = own.alternatives(pieces)
    except STOPS as stop:
        stopped(stop, context, (), ())
    if not unknowns:
        pieces = [part.conditions for part in found]

    def narrowed(f: Polynomial) -> Polynomial:
        n = frame.flat.ngens()
        return f if ring is frame.flat else transport(f, frame.flat, lambda e: e[:n])

    alternatives = [
        Alternative(conditions.map(narrowed), tuple(Step(*map(narrowed, s)) for s in steps))
        for conditions, steps in found
    ]
    return Resolved(question, [piece.map(narrowed) for piece in pieces], alternatives)


@kernel.guarded()
def is_satisfiable(given: Any, options: Options) -> bool:
    """Return whether a statement holds anywhere, and solve for nothing."""
    question = _question(options, given)
    with resolver(question.whole.flat, (), options.context) as own:
        pieces = own.pieces(question.formula)
    return asked(is_inhabited, pieces)
