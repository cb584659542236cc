"""Sets over a finite field: polynomial conditions, and conditions on numbers of roots."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ..algebra.kernel.sage_names import Polynomial
from ..algebra.one_variable import coefficients, leading
from ..sets.clauses import Clause, Conditions, variables
from . import formulas
from .alternatives import characters
from .formulas import Formula, about, apart_from

POWER, TRACE, ROOTS = "power", "trace", "roots"

# The characters of the words in a tally, and of those between two pieces.
_TALLY_CHARACTERS, _PIECE_CHARACTERS = 12, 6


class Tally(NamedTuple):
    """The number of roots of ``equation`` in the field, at which ``inner`` holds, is in ``counts``.

    The roots are values of ``variable``, which is ``T`` here. It is false where its guard fails.

    - A ``POWER`` has the equation ``v T^k - u``, where ``k`` divides ``q - 1``. It has one root if
      ``u`` is 0, and else ``k`` roots if ``u/v`` is a ``k``-th power, or none.
    - A ``TRACE`` has ``v (T^p - T) - u``, with ``p`` roots if ``u/v`` has the trace 0, or none.
    - ``ROOTS`` has any equation. Only this kind has an ``inner`` piece.
    """

    kind: str
    variable: Polynomial
    equation: Polynomial
    counts: frozenset[int]
    inner: Piece | None = None

    def degree(self) -> int:
        """Return the most roots that there can be."""
        return int(self.equation.degree(self.variable))

    def outcomes(self) -> frozenset[int]:
        """Return the numbers of roots that the kind allows."""
        n = self.degree()
        return frozenset({POWER: (0, 1, n), TRACE: (0, n)}.get(self.kind, range(n + 1)))

    def fraction(self) -> tuple[Polynomial, Polynomial]:
        """Return ``u`` and ``v``."""
        parts = coefficients(self.equation, self.variable)
        return -parts.get(0, 0 * self.equation), parts[self.degree()]

    def guard(self) -> Clause:
        """Return ``v``; for ``ROOTS``, all coefficients."""
        if self.kind == ROOTS:
            return tuple(coefficients(self.equation, self.variable).values())
        return (leading(self.equation, self.variable),)

    def guarded(self) -> Conditions:
        """Return the conditions under which it has a meaning."""
        guard = self.guard()
        return Conditions((), [] if any(f.is_constant() for f in guard) else [guard])

    def body(self) -> Piece:
        """Return the conditions on the values that are counted."""
        return Piece(Conditions([self.equation])) & (self.inner or Piece())

    def variables(self) -> set[Polynomial]:
        """Return the free variables."""
        return self.body().variables() - {self.variable}

    def bound(self) -> set[Polynomial]:
        """Return its own variable, and those of the tallies inside it."""
        return {self.variable}.union(*(tally.bound() for tally in self.body().tallies))

    def negated(self) -> Tally:
        """Return the tally with the other counts."""
        return self._replace(counts=self.outcomes() - self.counts)

    def map(self, image: Callable[[Polynomial], Polynomial]) -> Tally:
        """Return it with the ``image`` of each polynomial."""
        inner = self.inner and self.inner.map(image)
        return Tally(self.kind, image(self.variable), image(self.equation), self.counts, inner)

    def formula(self) -> Formula:
        """Return what it says, with quantifiers."""
        body, is_negated = self.body().formula(), 0 in self.counts
        own = self.negated() if is_negated else self
        counts: Iterable[int | None] = sorted(own.counts)
        if own.counts == self.outcomes() - {0}:
            counts = [None]
        found = formulas.disjunction([formulas.existence([self.variable], body, k) for k in counts])
        found = formulas.negation(found) if is_negated else found
        return formulas.conjunction([formulas.atom(self.guarded()), found])


class Piece(NamedTuple):
    """The points of the field at which ``conditions`` and all ``tallies`` hold."""

    conditions: Conditions = Conditions()
    tallies: tuple[Tally, ...] = ()

    def __and__(self, other: Piece) -> Piece:
        return Piece(self.conditions & other.conditions, self.tallies + other.tallies)

    def where(
        self, equations: Iterable[Polynomial] = (), nonzero: Iterable[Polynomial] = ()
    ) -> Piece:
        """Return it with more conditions."""
        return Piece(self.conditions.where(equations, nonzero), self.tallies)

    def polynomials(self) -> list[Polynomial]:
        """Return all that occur, at any depth."""
        inner = (f for tally in self.tallies for f in tally.body().polynomials())
        return [*self.conditions.polynomials(), *inner]

    def variables(self) -> set[Polynomial]:
        """Return the free variables."""
        own = variables(self.conditions.polynomials())
        return own.union(*(tally.variables() for tally in self.tallies))

    def split(self, given: Sequence[Polynomial]) -> tuple[Piece, Piece]:
        """Return the part that holds none of the ``given`` variables, and the rest."""
        free = tuple(tally for tally in self.tallies if tally.variables().isdisjoint(given))
        rest = tuple(tally for tally in self.tallies if tally not in free)
        own = self.conditions
        return Piece(apart_from(own, given), free), Piece(about(own, given), rest)

    def atoms(self) -> list[Piece]:
        """Return each equation, clause and tally as a piece."""
        return [
            *(Piece(Conditions([f])) for f in self.conditions.equations),
            *(Piece(Conditions((), [clause])) for clause in self.conditions.clauses),
            *(Piece(tallies=(tally,)) for tally in self.tallies),
        ]

    def failures(self) -> list[Piece]:
        """Return pieces for the complement. Those of one atom are disjoint."""
        equations, clauses = self.conditions.equations, list(self.conditions.clauses)
        clauses += (clause for tally in self.tallies for clause in tally.guarded().clauses)
        return [
            *([Piece(Conditions((), [equations]))] if equations else []),
            *(Piece(Conditions(clause)) for clause in dict.fromkeys(clauses)),
            *(Piece(tally.guarded(), (tally.negated(),)) for tally in self.tallies),
        ]

    def map(self, image: Callable[[Polynomial], Polynomial]) -> Piece:
        """Return it with the ``image`` of each polynomial."""
        return Piece(self.conditions.map(image), tuple(tally.map(image) for tally in self.tallies))

    def formula(self) -> Formula:
        """Return what it says, with quantifiers."""
        own = formulas.atom(self.conditions)
        return formulas.conjunction([own, *(tally.formula() for tally in self.tallies)])


def all_of(pieces: Iterable[Piece]) -> Piece:
    """Return the intersection."""
    found = Piece()
    for piece in pieces:
        found &= piece
    return found


def union_formula(pieces: Iterable[Piece]) -> Formula:
    """Return what a union says, with quantifiers."""
    return formulas.disjunction([piece.formula() for piece in pieces])


def length(pieces: Iterable[Piece]) -> int:
    """Return about how many characters a union takes."""
    return sum(
        _PIECE_CHARACTERS + _TALLY_CHARACTERS * len(piece.tallies) + characters(piece.polynomials())
        for piece in pieces
    )
