"""Systems on the way to being solved, and their split by the factors of their equations."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ...algebra import kernel
from ...algebra.budgets import Budget
from ...algebra.kernel import effort
from ...algebra.kernel.flat import size
from ...algebra.kernel.sage_names import Polynomial
from ...sets.clauses import Clause, Conditions, irredundant, simplify
from ...sets.locus import Locus
from ..alternatives import characters

# Conditions on the parameters get a Gröbner basis up to this product of terms and degree.
_TERMS_TIMES_DEGREE = 400
# Nor do they get one past so many characters. A clause with more terms does not saturate it.
_BASIS_CHARACTERS, _CLAUSE_TERMS = 500, 12
# Such a basis costs about as much as this many products of terms, for each term of the input.
_BASIS_UNITS = 4000
_BRANCH_UNITS = 3000


class Branch(NamedTuple):
    """The points where ``equations`` and ``fixed`` vanish, and ``clauses`` hold.

    Those in ``fixed`` hold no unknown, and ``basis`` is a Gröbner basis that vanishes with them.
    The zeros of a polynomial in ``covered`` belong to another branch. So an answer may leave them
    out, and need not say so. The unknown in ``focus`` is half eliminated, and comes next.
    """

    equations: tuple[Polynomial, ...]
    clauses: tuple[Clause, ...] = ()
    covered: tuple[Polynomial, ...] = ()
    fixed: tuple[Polynomial, ...] = ()
    basis: tuple[Polynomial, ...] = ()
    focus: Polynomial | None = None

    def conditions(self) -> Conditions:
        """Return all equations and clauses."""
        return Conditions((*self.fixed, *self.equations), self.clauses)

    def nonzero(self) -> list[Polynomial]:
        """Return the polynomials that an equation may be divided by."""
        return [*(c[0] for c in self.clauses if len(c) == 1), *self.covered]

    def replacing(
        self, old: Sequence[Polynomial], new: Iterable[Polynomial], *clauses: Iterable[Polynomial]
    ) -> Branch:
        """Return the branch with ``new`` equations for the ``old``, and with more clauses."""
        kept = (f for f in self.equations if not any(f is g for g in old))
        return self._replace(equations=(*kept, *new), clauses=(*self.clauses, *map(tuple, clauses)))


class Splitter:
    """Brings branches in some ``unknowns`` to a form in which each polynomial is irreducible."""

    def __init__(self, unknowns: Sequence[Polynomial], budget: Budget) -> None:
        self.unknowns, self.budget = unknowns, budget
        self._places = {x: i for i, x in enumerate(unknowns)}

    def unknowns_of(self, f: Polynomial) -> list[Polynomial]:
        """Return the unknowns that occur in ``f``."""
        return [x for x in f.variables() if x in self._places]

    def place(self, x: Polynomial) -> int:
        """Return where an unknown stands in the caller's order."""
        return self._places[x]

    def split(self, branch: Branch) -> Iterator[Branch]:
        """Yield such branches for the same points. Each of their equations holds an unknown."""
        waiting = [branch]
        while waiting:
            self.budget.spend(_BRANCH_UNITS)
            if (current := self._with_short_clauses(waiting.pop())) is None:
                continue
            products = self._products(current)
            if not all(products):
                continue
            bare = (p for p in products if not any(map(self.unknowns_of, p)))
            chosen = min(bare, key=size, default=None) or min(
                (p for p in products if p[1:]), key=size, default=None
            )
            rest = tuple(self._whole(p) for p in products if p is not chosen)
            current = current._replace(equations=rest)
            if chosen is None:
                yield current
            elif chosen[1:]:
                waiting += [
                    current._replace(equations=(*rest, f), covered=(*current.covered, *chosen[:i]))
                    for i, f in enumerate(chosen)
                ][::-1]
            else:
                waiting += self._fixing(current, chosen[0])[::-1]

    def _whole(self, factors: Sequence[Polynomial]) -> Polynomial:
        found = factors[0]
        for f in factors[1:]:
            found = self.budget.product(found, f)
        return found

    def _products(self, branch: Branch) -> list[tuple[Polynomial, ...]]:
        """Return the factors of each equation that may vanish; none for one that never holds."""
        nonzero, found = set(branch.nonzero()), []
        for f in sorted(branch.equations, key=lambda f: f.number_of_terms()):
            if f := self.reduced(f, branch.basis):
                found.append(tuple(g for g in self.budget.factors(f) if g not in nonzero))
                if not found[-1]:
                    break
        return list(dict.fromkeys(found))

    def reduced(self, f: Polynomial, basis: Sequence[Polynomial]) -> Polynomial:
        """Return the remainder by ``basis`` if it is shorter, or lower in an unknown."""
        if not (basis and f):
            return f
        self.budget.spend(f.number_of_terms() * size(basis))
        r = kernel.normal_form(f, basis)
        is_better = r.number_of_terms() <= f.number_of_terms() or any(
            r.degree(x) < f.degree(x) for x in self.unknowns_of(f)
        )
        return r if is_better or all(g.degree() == 1 for g in basis) else f

    def _with_short_clauses(self, branch: Branch) -> Branch | None:
        clauses: list[Clause] = []
        for clause in branch.clauses:
            members = [g for f in clause if (g := self.reduced(f, branch.basis))]
            if not members:
                return None
            if members[1:] and not any(f.is_constant() for f in members):
                for f in members:
                    self.budget.factors(f)
                clauses += simplify([members], (), clauses) or ()
            elif not members[1:]:
                clauses += zip(self.budget.factors(members[0]))
        covered = [self.reduced(f, branch.basis) for f in branch.covered]
        if not all(covered):
            return None
        factors = (g for f in covered for g in self.budget.factors(f))
        return branch._replace(
            clauses=tuple(irredundant(list(dict.fromkeys(clauses)))),
            covered=tuple(dict.fromkeys(factors)),
        )

    def _fixing(self, branch: Branch, f: Polynomial) -> list[Branch]:
        """Add an irreducible condition on the parameters."""
        fixed = (*branch.fixed, f)
        if not branch.fixed:
            return [branch._replace(fixed=fixed, basis=fixed)]
        alike = [g for g in fixed if g.variables() == f.variables()]
        if f.nvariables() == 1 and kernel.gcd(alike).is_one():
            return []
        parts = None
        if characters(fixed) <= _BASIS_CHARACTERS:
            clauses = (
                c for c in (*branch.clauses, *zip(branch.covered)) if size(c) <= _CLAUSE_TERMS
            )
            own = [c for c in clauses if not any(map(self.unknowns_of, c))]
            self.budget.spend(_BASIS_UNITS * size(fixed))
            parts = effort.within(_TERMS_TIMES_DEGREE, partial(_components, fixed, own))
        if parts is None or any(characters(part) > 2 * characters(fixed) for part in parts):
            return [branch._replace(fixed=fixed)]
        return [branch._replace(fixed=part, basis=part) for part in parts]


def _components(
    equations: Sequence[Polynomial], clauses: Sequence[Clause]
) -> list[tuple[Polynomial, ...]]:
    """Return bases of irreducible polynomials, for parts of the zeros that miss no wanted point."""
    locus = Locus(equations[0].parent()).restrict(equations, clauses)
    return [part.equations for part in locus.parts()] if locus else []
