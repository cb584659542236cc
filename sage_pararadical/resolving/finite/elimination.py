"""Counting the values of bound variables by algebra, one variable after another."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from math import prod

from ...algebra import kernel
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.one_variable import coefficients, leading, remainder, renamed, resultant, tail
from ...sets.clauses import Conditions
from ..alternatives import Step
from ..closed.branches import Branch
from ..closed.moves import Solver
from ..pieces import ROOTS, Piece, Tally
from .fibres import Fibres
from .ground import Unsettled, place
from .unions import Image, Pieces, Unions

# Where there are so many values, for each number from 1 to a cap. The cap means "at least".
Counts = dict[int, Pieces]

# In a field of at most this order, a variable without an equation takes each value in turn.
_SMALL_ORDER = 64
# No resultant of a higher degree is taken to see that an inequation holds at all roots.
_RESULTANT_DEGREE = 4
_FIBRE_UNITS = 10**4


def merged(cases: Iterable[Counts]) -> Counts:
    """Join the counts of some cases, each of which is right wherever it says anything."""
    found: Counts = {}
    for case in cases:
        for k, pieces in case.items():
            if pieces:
                found.setdefault(k, []).extend(pieces)
    return found


def scaled(counts: Counts, k: int, cap: int) -> Counts:
    """Return the counts if each value stands for ``k``."""
    return merged({min(j * k, cap): own} for j, own in counts.items())


def _everywhere(counts: Counts) -> Pieces:
    return [piece for pieces in counts.values() for piece in pieces]


class Eliminator(Unions):
    """Counts the points of finite fibres, and of lines less finitely many points.

    If it ``may_enumerate``, a variable that nothing else settles takes each value of a small field.
    """

    may_enumerate = True

    @abstractmethod
    def on_curve(self, outer: Piece, own: Piece, x: Polynomial, cap: int) -> Counts:
        """Count the values of ``x`` in ``own``, which has tallies and no equation."""

    def restated(self, tally: Tally, image: Image) -> Pieces:
        x, n, equation = tally.variable, tally.degree(), image(tally.equation)
        if not equation or (tally.kind != ROOTS and equation.degree(x) < n):
            return []
        guard = Piece(tally._replace(equation=equation).guarded())
        if tally.kind != ROOTS:
            own = Fibres(self.ground, self.budget).where(equation, x, tally.counts)
            return [guard & piece for piece in own]
        wanted = (tally.negated() if 0 in tally.counts else tally).counts
        cap = min(k for k in range(1, n + 1) if len({j in wanted for j in range(k, n + 1)}) == 1)
        bodies = self._mapped(tally.inner or Piece(), image)
        counts = self._parts_along([guard.where([equation]) & own for own in bodies], x, cap)
        found = [piece for k in sorted(wanted) for piece in counts.get(k, ())]
        return self.without([guard], found) if 0 in tally.counts else found

    def _mapped(self, piece: Piece, image: Image) -> Pieces:
        """Return the set of a piece with the ``image`` of each polynomial."""
        found = [Piece(piece.conditions.map(image))]
        for tally in piece.tallies:
            is_kept = tally.map(image) == tally
            own = [Piece(tallies=(tally,))] if is_kept else self.restated(tally, image)
            found = [first & second for first in found for second in own]
        return found

    def _parts_along(self, pieces: Sequence[Piece], x: Polynomial, cap: int) -> Counts:
        """Count the values of one variable in a union."""
        parts = self.disjoint(pieces) if cap > 1 else pieces
        return self.summed((self.along(part, x, cap) for part in parts), cap)

    def counts(self, pieces: Sequence[Piece], bound: Sequence[Polynomial], cap: int) -> Counts:
        """Return how many values of the ``bound`` variables a union has."""
        if not bound:
            return {1: list(pieces)}
        parts = self.disjoint(pieces) if cap > 1 else pieces
        return self.summed((self.of_piece(piece, bound, cap) for piece in parts), cap)

    def of_piece(self, piece: Piece, bound: Sequence[Polynomial], cap: int) -> Counts:
        """Do the same for one piece. Linear equations go first, since they leave no tally."""

        def promise(x: Polynomial) -> tuple[object, ...]:
            own = [f for f in piece.conditions.equations if f.degree(x) > 0]
            is_tallied = any(x in tally.variables() for tally in piece.tallies)
            keys = [(f.degree(x), not leading(f, x).is_constant(), len(own)) for f in own]
            return (1, *min(keys), is_tallied) if own else (2 * is_tallied,)

        x = min(bound, key=promise)
        rest, parts = [u for u in bound if u != x], []
        for k, pieces in self.along(piece, x, cap).items():
            parts.append(scaled(self.counts(self.simplified(pieces), rest, -(-cap // k)), k, cap))
        return self.summed(parts, cap) if rest else merged(parts)

    def summed(self, parts: Iterable[Counts], cap: int) -> Counts:
        """Return the counts of the union of disjoint sets, from those of each."""
        total: Counts = {}
        for part in parts:
            if cap == 1 or not (total and part):
                total = merged([total, part])
                continue
            ours, theirs = _everywhere(total), _everywhere(part)
            cases = [{k: self.without(own, theirs) for k, own in total.items()}]
            cases.append({k: self.without(own, ours) for k, own in part.items()})
            for i, j in ((i, j) for i in total for j in part):
                cases.append({min(i + j, cap): self.common(total[i], part[j])})
            total = merged(cases)
        return total

    def along(self, piece: Piece, x: Polynomial, cap: int) -> Counts:
        """Return how many values of one variable a piece has."""
        outer, own = piece.split([x])
        return merged(self._fibre(case, own, x, cap) for case in self.simplified([outer]))

    def _cases(self, pieces: Iterable[Piece], x: Polynomial, cap: int) -> Counts:
        """Count in pieces that each have the whole fibre wherever they have a part of it."""
        return merged(self.along(piece, x, cap) for piece in pieces)

    def _fibre(self, outer: Piece, own: Piece, x: Polynomial, cap: int) -> Counts:
        """Count in the part ``own`` that holds ``x``, where the simple piece ``outer`` holds."""
        self.budget.spend(_FIBRE_UNITS)
        basis, nonzero = outer.conditions.equations, set(outer.conditions.nonzero())
        conditions = own.conditions.map(lambda f: self.ground.reduced(self.reduced(f, basis)))
        if conditions != own.conditions:
            return self.along(outer & own._replace(conditions=conditions), x, cap)
        for tally in own.tallies:
            if (new := self.reduced_tally(tally, basis)) is not None:
                kept = outer & Piece(conditions, tuple(t for t in own.tallies if t != tally))
                return self._parts_along([kept & part for part in new], x, cap)
        if not conditions.equations:
            return (self.on_curve if own.tallies else self._on_line)(outer, own, x, cap)
        g, *others = sorted(conditions.equations, key=lambda f: (f.degree(x), f.number_of_terms()))
        rest = Piece(Conditions(others, conditions.clauses), own.tallies)
        if own.variables() == {x}:
            roots = self.ground.roots(g, x, {})
            k = sum(self.ground.holds(rest, {place(x): c}) for c in roots)
            return {min(k, cap): [outer]} if k else {}
        whole, factors = outer & rest, [h for h in self.budget.factors(g) if h not in nonzero]
        if bare := [h for h in factors if not h.degree(x)]:
            divided = whole.where([prod(h for h in factors if h not in bare)], bare)
            return self._cases([*(whole.where([h]) for h in bare), divided], x, cap)
        if len(factors) != 1:
            parts = (whole.where([h], factors[:i] * (cap > 1)) for i, h in enumerate(factors))
            return self.summed((self.along(part, x, cap) for part in parts), cap)
        [g] = factors
        if (zeros := self.ground.zeros(g)) != [g]:
            return self.along(whole.where(zeros), x, cap)
        if others and g.degree(x) > 1:
            branch = Branch((g, *others))
            moves = Solver([x], self.budget).outcomes(branch, Step(x, g))
            kept = outer & Piece(Conditions((), conditions.clauses), own.tallies)
            return self._cases((kept & Piece(move.branch.conditions()) for move in moves), x, cap)
        if rest == Piece() and g.degree(x) > 1:
            return self._roots(outer, g, x, cap)
        lead = leading(g, x)
        lower = [] if nonzero.issuperset(self.budget.factors(lead)) else [lead, tail(g, x)]
        found = self._at_roots(outer.where((), [lead]), rest, g, x, cap)
        return merged([found, self.along(whole.where(lower), x, cap) if lower else {}])

    def _roots(self, outer: Piece, g: Polynomial, x: Polynomial, cap: int) -> Counts:
        """Count the roots of one polynomial, which may be zero."""
        fibres, n = Fibres(self.ground, self.budget), int(g.degree(x))
        found = {
            k: self.common([outer], fibres.where(g, x, range(k, n + 1 if k == cap else k + 1)))
            for k in range(1, min(n, cap) + 1)
        }
        everything = self.simplified([outer.where(coefficients(g, x).values())])
        return merged([found, {min(self.ground.q, cap): everything}])

    def _at_roots(
        self, outer: Piece, rest: Piece, g: Polynomial, x: Polynomial, cap: int
    ) -> Counts:
        """Count the roots of ``g`` in ``rest``. Its leading coefficient is not 0 on ``outer``."""
        n = int(g.degree(x))

        def lower(f: Polynomial) -> Polynomial:
            return remainder(f, g, x, self.budget)[0]

        if any(not tally.bound().isdisjoint(g.variables()) for tally in rest.tallies):
            raise Unsettled
        if n == 1:
            return {1: self.common([outer], self._mapped(rest, lower))}
        if rest.map(lower) != rest:
            parts = [outer.where([g]) & part for part in self._mapped(rest, lower)]
            return self._parts_along(parts, x, cap)
        own = rest.conditions
        for clause in own.clauses:
            others = Conditions((), (c for c in own.clauses if c != clause))
            kept = outer & Piece(others, rest.tallies)
            if clause[1:]:
                parts = [kept.where([g, *clause[:i]], [h]) for i, h in enumerate(clause)]
                return self.summed((self.along(part, x, cap) for part in parts), cap)
            if (cases := self._avoiding(kept, g, clause[0], x)) is not None:
                return self._cases(cases, x, cap)
        taken = (rest.variables() | set(g.variables())).union(*(t.bound() for t in rest.tallies))
        dummy = self.ground.dummy(taken - {x})
        body = Tally(ROOTS, x, g, frozenset(), rest).map(lambda f: renamed(f, x, dummy))
        counts = {k: range(k, n + 1 if k == cap else k + 1) for k in range(1, min(n, cap) + 1)}
        return {
            k: [outer & Piece(tallies=(body._replace(counts=frozenset(own)),))]
            for k, own in counts.items()
        }

    def _avoiding(self, rest: Piece, g: Polynomial, h: Polynomial, x: Polynomial) -> Pieces | None:
        """Return cases for ``g = 0, h != 0``, in which ``h`` is gone or ``g`` has a lower degree.

        Where their resultant is not 0, no root of ``g`` is one of ``h``. Where it is 0, a linear
        ``h`` divides ``g``, or is a constant.
        """
        if h.degree(x) > 1 and g.degree(x) > _RESULTANT_DEGREE:
            return None
        last = resultant(g, h, x, self.budget)
        if h.degree(x) > 1:
            return [rest.where([g])] if self.is_empty(rest.split([x])[0].where([last])) else None
        lead, (left, steps) = leading(h, x), remainder(g, h, x, self.budget)
        quotient = kernel.divided(self.budget.power(lead, steps) * g - left, h)
        return [
            rest.where([g], [last]),
            rest.where([quotient, last], [lead, h]),
            rest.where([g, lead], [tail(h, x)]),
        ]

    def _on_line(self, outer: Piece, own: Piece, x: Polynomial, cap: int) -> Counts:
        """Count where only clauses hold ``x``. Each fails at few values, or at all."""
        q, clauses = self.ground.q, own.conditions.clauses
        if not clauses:
            return {min(q, cap): [outer]}
        if q - excluded_values(own.conditions, x) >= cap:
            return {cap: [outer & Piece(somewhere(own.conditions, x))]}
        return self.value_by_value(outer & own, x, cap)

    def value_by_value(self, piece: Piece, x: Polynomial, cap: int) -> Counts:
        """Count at the roots of each factor of ``x^q - x``, if the field is small."""
        if self.ground.q > _SMALL_ORDER or not self.may_enumerate:
            raise Unsettled
        factors = self.budget.factors(x**self.ground.q - x)
        return self.summed((self.along(piece.where([h]), x, cap) for h in factors), cap)


def excluded_values(conditions: Conditions, x: Polynomial) -> int:
    """Return a bound on the values of ``x`` at which a clause fails, unless one fails at all."""
    return sum(max(int(f.degree(x)) for f in clause) for clause in conditions.clauses)


def somewhere(conditions: Conditions, x: Polynomial) -> Conditions:
    """Return where no clause fails for all ``x`` of the closure."""
    parts = ([c for f in own for c in coefficients(f, x).values()] for own in conditions.clauses)
    return Conditions((), parts)
