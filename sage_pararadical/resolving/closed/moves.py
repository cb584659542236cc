"""The ways to take one unknown out of a branch. Each splits only where a formula would break."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ...algebra.kernel.sage_names import Polynomial
from ...algebra.one_variable import (
    coefficients,
    integral,
    leading,
    remainder,
    resultant,
    subresultants,
    tail,
)
from ...routes import Route
from ...sets.clauses import Clause, Conditions
from ..alternatives import Alternative, Step, characters
from .branches import Branch, Splitter

# A value of at most so many terms is put in at once, and no other move is tried.
_PLAIN_VALUE_TERMS = 2
# A longer polynomial is not worth rewriting just to rule out some branches.
_COVERED_TERMS = 20
_PIVOT_UNITS = 500
# An equation of at most so many characters is split even where no formula breaks.
_REPEATED_CHARACTERS = 80

NOTHING = Alternative(Conditions())


class Outcome(NamedTuple):
    """A ``branch`` to solve, and what is ``done``, which follows each of its solutions."""

    branch: Branch
    done: Alternative = NOTHING


class Solver(Splitter):
    """The moves that keep each unknown, with an equation for it."""

    keeps_unknowns = True

    def is_left_whole(self, branch: Branch) -> bool:
        """Return whether one long equation is left, in one unknown, and has no formula.

        Nothing then divides by its leading coefficient, and a split would only repeat it.
        """
        f, *others = branch.equations
        x, *more = self.unknowns_of(f)
        if others or more or not self.keeps_unknowns or f.degree(x) < 3:
            return False
        is_long = characters([f]) > _REPEATED_CHARACTERS
        may_vanish = self._risk(leading(f, x), set(branch.nonzero())) > 0
        return may_vanish and Route.WHOLE_EQUATION.chosen(is_long)

    def finished(self, branch: Branch) -> Conditions:
        """Return what is left to say of a branch that takes no more moves."""
        return branch.conditions()

    def pivots(self, branch: Branch) -> list[Step]:
        """Return the equations to solve, each for one unknown, the most promising first."""
        users: dict[Polynomial, list[Polynomial]] = {}
        for f in branch.equations:
            for x in self.unknowns_of(f):
                users.setdefault(x, []).append(f)
        if branch.focus in users:
            users = {branch.focus: users[branch.focus]}
        nonzero, found = set(branch.nonzero()), []
        for x, equations in users.items():
            degree = min(f.degree(x) for f in equations)
            for f in (f for f in equations if f.degree(x) == degree):
                self.budget.spend(_PIVOT_UNITS)
                c = leading(f, x)
                risk = self._risk(c, nonzero)
                if degree == 1 and c.is_constant() and self._is_plain_value(f):
                    return [Step(x, f)]
                key: Any = len(equations) > 1, degree, risk, c.number_of_terms(), len(equations)
                found.append(((*key, self.place(x), f.number_of_terms()), Step(x, f)))
        return [step for _, step in sorted(found, key=lambda pair: pair[0])]

    def _risk(self, c: Polynomial, nonzero: set[Polynomial]) -> int:
        """Return 0 if ``c`` cannot vanish, 1 if that depends on the parameters alone, or else 2."""
        doubtful = (g for g in self.budget.factors(c) if g not in nonzero)
        return max((1 + bool(self.unknowns_of(g)) for g in doubtful), default=0)

    def _is_plain_value(self, f: Polynomial) -> bool:
        return f.number_of_terms() <= 1 + _PLAIN_VALUE_TERMS and len(self.unknowns_of(f)) == 1

    def outcomes(self, branch: Branch, pivot: Step) -> Iterator[Outcome]:
        """Yield branches for the same points, in which the unknown is gone or has lower degrees."""
        x, g = pivot
        others = [f for f in branch.equations if f is not g and f.degree(x)]
        if others and pivot.degree() > 1:
            partner = min(others, key=lambda f: (f.degree(x), f.number_of_terms()))
            yield from map(Outcome, self._common_roots(branch._replace(focus=x), partner, g, x))
            return
        values = [remainder(integral(f), integral(g), x, self.budget)[0] for f in others]
        yield from self._solved(branch.replacing([g, *others], values, [pivot.divisor()]), pivot)
        if not pivot.divisor().is_constant():
            yield Outcome(branch.replacing([g], [pivot.divisor(), tail(g, x)]))

    def _solved(self, branch: Branch, step: Step) -> Iterator[Outcome]:
        """Take a step whose unknown is in no equation of the branch."""
        rest, clauses = self._without(branch, step)
        known = self._rewritten([c[0] for c in clauses if len(c) == 1], step)
        yield Outcome(
            rest._replace(covered=(*rest.covered, *known)),
            Alternative(Conditions((), clauses), (step,)),
        )

    def _without(self, branch: Branch, step: Step) -> tuple[Branch, list[Clause]]:
        """Return the branch without any inequation in the unknown, and the clauses that go."""
        x = step.unknown
        own = [c for c in branch.clauses if any(f.degree(x) for f in c)]
        covered = [f for f in branch.covered if not f.degree(x)]
        covered += self._rewritten([f for f in branch.covered if f.degree(x)], step)
        clauses = tuple(c for c in branch.clauses if c not in own)
        return branch._replace(clauses=clauses, covered=tuple(covered)), own

    def _rewritten(self, polynomials: Sequence[Polynomial], step: Step) -> list[Polynomial]:
        """Put the one value of a linear step into those polynomials that stay short."""
        if step.degree() > 1 or step.equation.number_of_terms() > _COVERED_TERMS:
            return []
        short = (f for f in polynomials if f.number_of_terms() <= _COVERED_TERMS)
        values = (remainder(f, step.equation, step.unknown, self.budget)[0] for f in short)
        return [f for f in values if f.number_of_terms() <= _COVERED_TERMS]

    def _common_roots(
        self, branch: Branch, f: Polynomial, g: Polynomial, x: Polynomial
    ) -> Iterator[Branch]:
        """Replace two equations by their greatest common divisor, whichever degree that has.

        **Theorem.** Let ``deg f >= deg g``. Where the leading coefficients do not both vanish, the
        divisor is ``g`` or the subresultant ``S_j`` for the least ``j`` at which that has degree
        ``j``; unless ``g`` is zero. That ``j`` is also the one at which ``S_j`` has degree ``j``
        and ``S_(j-1)`` is zero. Where both vanish, no ``S_j`` has degree ``j``.
        """
        chain = list(subresultants(f, g, x, self.budget))
        for divisor, below in reversed(chain):
            if divisor.degree(x):
                equations = [divisor, *coefficients(below, x).values()]
                yield branch.replacing([f, g], equations, [leading(divisor, x)])
        yield branch.replacing([g], coefficients(g, x).values())
        yield self._both_lower(branch, f, g, x)

    def _both_lower(self, branch: Branch, f: Polynomial, g: Polynomial, x: Polynomial) -> Branch:
        return branch.replacing([f, g], [leading(f, x), leading(g, x), tail(f, x), tail(g, x)])


class Eliminator(Solver):
    """The moves that ask only whether the unknowns have values."""

    keeps_unknowns = False

    def outcomes(self, branch: Branch, pivot: Step) -> Iterator[Outcome]:
        """One or two equations are settled at once, if no inequation holds their unknown.

        A polynomial has a root unless it is a constant other than 0. Two whose leading coefficients
        do not both vanish have a common root just where their resultant vanishes.
        """
        x, g = pivot
        others = [f for f in branch.equations if f is not g and f.degree(x)]
        if others[1:] or any(f.degree(x) for clause in branch.clauses for f in clause):
            yield from super().outcomes(branch, pivot)
            return
        rest = branch._replace(covered=tuple(f for f in branch.covered if not f.degree(x)))
        if not others:
            parts = coefficients(g, x)
            yield Outcome(rest.replacing([g], [], [c for k, c in parts.items() if k]))
            yield Outcome(rest.replacing([g], parts.values()))
            return
        [f] = others
        leads = [leading(f, x), leading(g, x)]
        yield Outcome(rest.replacing([f, g], [resultant(f, g, x, self.budget)], leads))
        yield Outcome(self._both_lower(branch, f, g, x))

    def _solved(self, branch: Branch, step: Step) -> Iterator[Outcome]:
        """Ask for a root at which the clauses hold.

        **Theorem.** A polynomial of degree ``d`` has a root at which ``h`` is not zero, unless it
        divides ``h^d``.
        """
        (x, g), budget = step, self.budget
        rest, clauses = self._without(branch, step)
        if step.degree() == 1:
            values = ([remainder(f, g, x, budget)[0] for f in clause] for clause in clauses)
            yield Outcome(rest.replacing([], [], *values))
        elif long := next((clause for clause in clauses if clause[1:]), None):
            others = tuple(c for c in branch.clauses if c != long)
            for f in long:
                yield from self._solved(branch._replace(clauses=(*others, (f,))), step)
        else:
            h = x.parent().one()
            for (f,) in clauses * step.degree():
                h, _ = remainder(budget.product(h, f), g, x, budget)
            yield Outcome(rest.replacing([], [], coefficients(h, x).values()))

    def finished(self, branch: Branch) -> Conditions:
        """Return where a branch without equations has a point. The field is infinite."""

        def parts(clause: Clause) -> Clause:
            for x in self.unknowns:
                clause = tuple(c for f in clause for c in coefficients(f, x).values())
            return clause

        return Conditions(branch.fixed, map(parts, branch.clauses))
