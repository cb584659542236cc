"""A resolved statement, as rows: one right side under one or more conditions on the parameters."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..algebra.kernel.sage_names import Polynomial
from ..sets.clauses import Conditions
from .alternatives import Alternative, Step
from .pieces import Piece, Tally


class Solution(NamedTuple):
    """An ``alternative``; over a finite field, with the ``tallies`` that hold there too."""

    alternative: Alternative
    tallies: tuple[Tally, ...] = ()

    def piece(self) -> Piece:
        """Return all conditions, unsolved."""
        return Piece(self.alternative.flat(), self.tallies)

    def map(self, image: Callable[[Polynomial], Polynomial]) -> Solution:
        """Return it with the ``image`` of each polynomial."""
        conditions, steps = self.alternative
        own = Alternative(conditions.map(image), tuple(Step(*map(image, step)) for step in steps))
        return Solution(own, tuple(tally.map(image) for tally in self.tallies))


class Row(NamedTuple):
    """Where one of ``cases`` holds of the parameters, ``solution`` gives the unknowns.

    Over a finite field, each case has its ``tallies`` too, and the solution ``needs`` some.
    """

    cases: tuple[Conditions, ...]
    solution: Alternative
    tallies: tuple[tuple[Tally, ...], ...]
    needs: tuple[Tally, ...]

    def alternatives(self) -> list[Alternative]:
        """Return one for each case."""
        conditions, steps = self.solution
        return [Alternative(case & conditions, steps) for case in self.cases]

    def solutions(self) -> list[Solution]:
        """Return the same with the tallies."""
        pairs = zip(self.alternatives(), self.tallies)
        return [Solution(alternative, own + self.needs) for alternative, own in pairs]


def rows_of(solutions: Sequence[Solution], unknowns: Sequence[Polynomial]) -> list[Row]:
    """Join the alternatives that say the same of the unknowns, if there are unknowns."""
    groups: dict[tuple[int, Solution], list[Piece]] = {}
    for i, ((conditions, steps), tallies) in enumerate(solutions):
        (case, own), rest = Piece(conditions, tallies).split(unknowns)
        key = 0 if unknowns else i, Solution(Alternative(rest.conditions, steps), rest.tallies)
        equations = sorted(
            case.equations, key=lambda f: (f.degree() > 1, [-k for k in f.lm().degrees()])
        )
        groups.setdefault(key, []).append(Piece(Conditions(equations, case.clauses), own))
    return [
        Row(tuple(c.conditions for c in cases), solution, tuple(c.tallies for c in cases), needs)
        for (_, (solution, needs)), cases in groups.items()
    ]
