"""From a question about every characteristic to the parts of its answer."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import lcm
from typing import Any, NamedTuple

from ..algebra.kernel.flat import resized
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


class _Printed(NamedTuple):
    """The set that a text describes, its ``poles``, and a ``divisor`` of its denominators."""

    shown: Formula
    poles: Formula
    divisor: int

    def faults(self, truth: Formula) -> Formula:
        """Return where it is wrong, or divides by zero."""
        pairs = (truth, self.shown), (self.shown, truth)
        return Formula(
            "or", (self.poles, *(Formula("and", (f, Formula("not", (g,)))) for f, g in pairs))
        )


def _printed(answer: Resolved) -> _Printed:
    """Read the text back, so that what is proved is what is printed."""
    frame, ring = answer.question.frame, answer.question.whole.flat
    lines = written_lines(ResolvedText(frame, answer.question.unknowns, None), answer.rows())
    shown, poles = (
        Formula("or", tuple(atom(part.map(lambda f: integral(resized(f, ring)))) for part in parts))
        for parts in read_lines(frame, lines)
    )
    return _Printed(shown, poles, lcm(*map(content, denominators(frame, lines))))


def prime_resolved(question: Question, denominator: int, context: Context) -> PrimeResolved:
    """Return the answer in characteristic 0, and find the primes at which it is wrong."""
    generic = closed_resolved(in_characteristic(question, 0), context)
    try:
        with calls(context) as call:
            printed = _printed(generic)
            found = call(doubts, printed.faults(question.formula), question.unknown_generators())
            if found is None:
                raise ArithmeticError("the answer has failed its proof; please report the input")
            numbers = [denominator, printed.divisor, *(doubt.number for doubt in found)]
            primes, unfactored = call(prime_factors, numbers)
            wrong = [
                p
                for p in primes
                if denominator % p
                and (
                    not printed.divisor % p or _is_wrong(question, printed, found, p, context, call)
                )
            ]
    except STOPS as stop:
        stopped(stop, context, (), ())
    answers = {p: closed_resolved(in_characteristic(question, p), context) for p in wrong}
    undefined = [p for p in primes if not denominator % p]
    return PrimeResolved(question, generic, Exceptions(answers, undefined, unfactored))


def _is_wrong(
    question: Question,
    printed: _Printed,
    found: Sequence[Doubt],
    p: int,
    context: Context,
    call: Callable[..., Any],
) -> bool:
    """Decide whether the text fails modulo ``p``. It can only do so where the proof has doubts."""
    places = [doubt.conditions for doubt in found if not doubt.number % p]
    if len(places) > _SINGLE_DOUBTS or Conditions() in places:
        places = [Conditions()]
    own = in_characteristic(question, p)
    truth, unknowns = own.formula, own.unknown_generators()
    if any(part.exactly for part in subformulas(truth)):
        pieces = Resolver(own.whole.flat, unknowns, context, call).pieces(truth)
        truth = Formula("or", tuple(map(atom, pieces)))

    def modulo(formula: Formula) -> Formula:
        return reduction(formula, own.whole.flat)

    faults = _Printed(modulo(printed.shown), modulo(printed.poles), 1).faults(truth)
    where = modulo(Formula("or", tuple(map(atom, places))))
    return call(doubts, Formula("and", (where, faults)), unknowns) is None
