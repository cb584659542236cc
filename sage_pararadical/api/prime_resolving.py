"""From a question about every characteristic to the parts of its answer."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import lcm
from typing import Any, NamedTuple

from ..algebra.kernel.flat import resized, transport
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.one_variable import integral
from ..convert.problems.questions import Question, in_characteristic
from ..display.resolutions import ResolvedText
from ..resolving.closed.resolver import Resolver, calls
from ..resolving.formulas import Formula, atom, reduction, subformulas
from ..resolving.primes.chains import Doubt, content
from ..resolving.primes.factoring import prime_factors
from ..resolving.primes.refuting import doubts
from ..running.context import Context
from ..sets.clauses import Conditions
from .checking.resolved_text import denominators, read_lines, written_lines
from .closed_resolving import Resolved, closed_resolved
from .errors import STOPS, stopped

# With more doubts on one prime than these, it is checked everywhere at once.
_SINGLE_DOUBTS = 12


class Exceptions(NamedTuple):
    """The ``answers`` for the exceptional primes at which the statement is defined.

    At the ``undefined`` ones it is not. Nothing is known of the prime factors of ``unfactored``.
    """

    answers: dict[int, Any]
    undefined: list[int]
    unfactored: list[int]


class PrimeResolved(NamedTuple):
    """A ``question`` with integer coefficients, its answer in characteristic 0, and the rest."""

    question: Question
    generic: Resolved
    exceptions: Exceptions


class _Claim(NamedTuple):
    """That a formula, the ``truth``, is the union of the sets ``shown``, and has no ``poles``.

    The ``orders`` are those in which the lines solve for the unknowns, from the last one back.
    """

    truth: Formula
    shown: Sequence[Conditions]
    poles: Sequence[Conditions]
    orders: Sequence[Sequence[Polynomial]]

    def faults(self) -> list[Formula]:
        """Return the ways in which it can be wrong."""
        extra = (Formula("and", (atom(part), Formula("not", (self.truth,)))) for part in self.shown)
        missing = Formula("and", (self.truth, Formula("not", (_union(self.shown),))))
        return [*map(atom, self.poles), *extra, missing]


def _union(sets: Sequence[Conditions]) -> Formula:
    return Formula("or", tuple(map(atom, sets)))


def _claim(question: Question, answer: Resolved) -> tuple[_Claim, int]:
    """Read the text back, so that what is proved is what is printed.

    Return also a number whose primes make one of its denominators vanish.
    """
    frame, ring, unknowns = question.frame, question.whole.flat, question.unknown_generators()
    lines = written_lines(ResolvedText(frame, question.unknowns, None, True), answer.rows())
    shown, poles = (
        [part.map(lambda f: integral(resized(f, ring))) for part in parts]
        for parts in read_lines(frame, lines)
    )
    solved = ([resized(x, ring) for x, _ in part.steps[::-1]] for part in answer.alternatives)
    orders = [tuple(dict.fromkeys((*order, *unknowns))) for order in (*solved, unknowns[::-1])]
    divisor = lcm(*map(content, denominators(frame, lines)))
    return _Claim(question.formula, shown, poles, orders), divisor


def prime_resolved(question: Question, denominator: int, context: Context) -> PrimeResolved:
    """Return the answer in characteristic 0, and find the primes at which it is wrong."""
    generic = closed_resolved(in_characteristic(question, 0), context)
    claim, divisor = _claim(question, generic)
    try:
        with calls(context) as call:
            found = [call(doubts, fault, claim.orders) for fault in claim.faults()]
            if None in found:
                raise ArithmeticError("the answer has failed its proof; please report the input")
            numbers = [denominator, divisor, *(doubt.number for own in found for doubt in own)]
            primes, unfactored = call(prime_factors, numbers)
            wrong = {}
            for p in (p for p in primes if denominator % p):
                try:
                    own = in_characteristic(question, p)
                except NotImplementedError:  # A large prime needs python-flint.
                    unfactored.append(p)
                    continue
                if not divisor % p or _is_wrong(own, claim, found, context, call):
                    wrong[p] = own
    except STOPS as stop:
        stopped(stop, context, (), ())
    answers = {p: closed_resolved(own, context) for p, own in wrong.items()}
    undefined = [p for p in primes if not denominator % p]
    return PrimeResolved(question, generic, Exceptions(answers, undefined, sorted(unfactored)))


def _is_wrong(
    own: Question,
    claim: _Claim,
    found: Sequence[Sequence[Doubt]],
    context: Context,
    call: Callable[..., Any],
) -> bool:
    """Decide whether the text fails for a prime. Each fault can only lie where it has doubts."""
    ring = own.whole.flat
    p = int(ring.characteristic())
    if any(part.exactly for part in subformulas(own.formula)):
        resolver = Resolver(ring, own.unknown_generators(), context, call)
        claim = claim._replace(truth=_union(resolver.pieces(own.formula)))
    orders = [
        [transport(x, ring, tuple, ring.base_ring()) for x in order] for order in claim.orders
    ]
    for fault, own_doubts in zip(claim.faults(), found):
        places = [doubt.conditions for doubt in own_doubts if not doubt.number % p]
        if len(places) > _SINGLE_DOUBTS or Conditions() in places:
            places = [Conditions()]
        doubted = Formula("and", (_union(places), fault))
        if places and call(doubts, reduction(doubted, ring), orders) is None:
            return True
    return False
