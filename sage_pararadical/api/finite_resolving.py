"""From a question over a finite field to the parts of its answer."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..algebra.kernel.flat import flat_ring, graded, transport
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.numerals import rough
from ..convert.problems.keywords import Options
from ..convert.problems.questions import Question
from ..display.text import field_name
from ..resolving.alternatives import Alternative
from ..resolving.closed.resolver import Resolver, calls
from ..resolving.finite import solving
from ..resolving.finite.ground import Ground, place
from ..resolving.finite.resolver import FiniteResolver, TooLong
from ..resolving.formulas import mapped, subformulas
from ..resolving.pieces import Piece
from ..resolving.resolved import Solution
from .errors import STOPS, stopped

# The most steps for a visit, unless the caller says otherwise.
LIMIT = 10**10
# The spare variables, beside one for each that a quantifier binds; and the most.
_SPARE, _MOST_SPARE = 2, 8


class FiniteResolved(NamedTuple):
    """A ``question``, and its set twice: as unsolved ``pieces``, and as ``solutions``.

    Both lie in the ring of ``ground``, which has no bound variables.
    """

    question: Question
    ground: Ground
    pieces: list[Piece]
    solutions: list[Solution]


def assembled(
    question: Question, ground: Ground, pieces: Sequence[Piece], solutions: Sequence[Solution]
) -> FiniteResolved:
    """Return the answer in the least ring that holds it."""
    every = [*pieces, *(solution.piece() for solution in solutions)]
    bound = [place(x) for piece in every for tally in piece.tallies for x in tally.bound()]
    spare = max(bound, default=ground.free) + 1 - ground.free
    ground = ground._replace(spare=spare + _SPARE).resized(ground.free + spare + _SPARE)
    ground = ground.lowered(f for piece in every for f in piece.polynomials())
    own = [piece.map(ground.adopt) for piece in pieces]
    return FiniteResolved(question, ground, own, [part.map(ground.adopt) for part in solutions])


def finite_resolved(question: Question, options: Options) -> FiniteResolved:
    """Return the answer to a question."""
    context, names, m = options.context, question.whole.names, len(question.frame.names)
    field = question.whole.flat.base_ring()
    spare = min(_SPARE + sum(len(f.variables) for f in subformulas(question.formula)), _MOST_SPARE)
    ground = Ground(flat_ring(field, graded(len(names) + spare)), field, m, spare)

    def widened(f: Polynomial) -> Polynomial:
        return transport(f, ground.ring, lambda e: (*e[:m], *[0] * spare, *e[m : len(names)]))

    formula = mapped(question.formula, widened)
    unknowns = ground.ring.gens()[m - question.unknowns : m]
    try:
        with calls(context) as call:
            if unknowns and not any(part.variables for part in subformulas(formula)):
                # The closure has the same Boolean operations, and keeps the equations as they are.
                plain = Resolver(ground.ring, unknowns, context, call).pieces(formula)
                pieces = [Piece(conditions.map(ground.reduced)) for conditions in plain]
            else:
                resolver = FiniteResolver(ground, options.limit, context, call)
                pieces = list(map(solving.guarded, resolver.pieces(formula, not unknowns)))
            if unknowns:
                found = solving.solutions(ground, pieces, unknowns, context, call)
            else:
                found = [Solution(Alternative(own), tallies) for own, tallies in pieces]
    except STOPS as stop:
        stopped(stop, context, (), ())
    except TooLong as stop:
        quantifier, steps = stop.args
        bound = [names[i - spare * (i >= m)] for i in map(place, quantifier.variables)]
        raise NotImplementedError(
            f"algebra does not settle the quantifier over {', '.join(bound) or 'its variables'} in "
            f"{field_name(question.frame)}, and a visit to the points may take {rough(steps)} "
            f"steps, more than the limit of {options.limit}; fix a parameter, take a smaller "
            "field, or pass a larger limit="
        ) from None
    return assembled(question, ground, pieces, found)
