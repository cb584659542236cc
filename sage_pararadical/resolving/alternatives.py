"""The parts of a resolved statement: conditions, and then the unknowns one after another."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from ..algebra.kernel.sage_names import Polynomial
from ..algebra.one_variable import integral, leading
from ..sets.clauses import Conditions, variables
from .formulas import apart_from

# The characters that a line takes beside its polynomials.
_LINE_CHARACTERS = 15


class Step(NamedTuple):
    """An equation that gives the variable ``unknown``, once all its others have values."""

    unknown: Polynomial
    equation: Polynomial

    def degree(self) -> int:
        """Return the number of values, with their multiplicities."""
        return int(self.equation.degree(self.unknown))

    def divisor(self) -> Polynomial:
        """Return the leading coefficient, which a formula divides by."""
        return leading(self.equation, self.unknown)


class Alternative(NamedTuple):
    """The points at which ``conditions`` and all ``steps`` hold.

    No step holds the unknown of a later one. No divisor vanishes where the earlier steps hold,
    with those conditions that are free of the later unknowns. An equation among the conditions
    holds no unknown of a step; if it holds another, it has been left unsolved.
    """

    conditions: Conditions
    steps: tuple[Step, ...] = ()

    def flat(self) -> Conditions:
        """Return all equations and clauses."""
        return self.conditions.where(step.equation for step in self.steps)

    def up_to(self, polynomials: Iterable[Polynomial]) -> Alternative:
        """Return the steps up to the last one that ``polynomials`` need, with their conditions."""
        steps, occurring = self.steps, variables(polynomials)
        end = max((i + 1 for i, step in enumerate(steps) if step.unknown in occurring), default=0)
        return Alternative(apart_from(self.conditions, (x for x, _ in steps[end:])), steps[:end])

    def essence(self) -> Conditions:
        """Return conditions that have a point just if this has. A later step always has a root."""
        return self.up_to(self.conditions.polynomials()).flat()

    def characters(self) -> int:
        """Return about how long it is to write."""
        return _LINE_CHARACTERS + characters(self.flat().polynomials())


def characters(polynomials: Iterable[Polynomial]) -> int:
    """Return about how long the equations with these sides are, whatever the names."""
    return sum(_characters(id(f.parent()), f) for f in polynomials)


@lru_cache(maxsize=1024)
def _characters(_: int, f: Polynomial) -> int:
    """The ``id`` tells apart rings that Sage takes for equal."""
    text = str(integral(f))
    return len(text) - text.count("v") + 5
