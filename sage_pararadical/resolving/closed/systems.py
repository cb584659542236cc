"""Blocks that go to a comprehensive Gröbner system, or to a system of radicals."""

from __future__ import annotations

from collections.abc import Sequence

from ...algebra import kernel
from ...algebra.inverses import distinct_factors
from ...algebra.kernel.flat import builder, graded, terms, transport
from ...algebra.kernel.sage_names import Polynomial, Ring
from ...algebra.parametric_ring import parametric_ring
from ...cgs.cases import Case, generic_first
from ...cgs.methods import cases_on
from ...cgs.tidying import tidy
from ...running.answers import Answer
from ...sets.clauses import Conditions, variables
from ...sets.regions import Form, Region
from ...sets.spaces import parameter_space
from ...sets.subsets import Subset
from ..alternatives import Alternative, Step
from ..formulas import about, apart_from


class Block:
    """Some ``conditions`` in the ring ``flat``, as a family in ``unknowns``.

    The other variables that occur are its parameters.
    """

    def __init__(
        self, flat: Ring, conditions: Conditions, unknowns: Sequence[Polynomial], is_lex: bool
    ) -> None:
        self._flat, self._conditions, self._unknowns = flat, conditions, unknowns
        others = variables(conditions.polynomials()) - set(unknowns)
        places = {u: i for i, u in enumerate(flat.gens())}
        self._places = [places[x] for x in unknowns] + sorted(places[u] for u in others)
        field, n = flat.base_ring(), len(unknowns)
        self.space = parameter_space(field, len(others), True)
        self.ring = parametric_ring(field, (("lex", n, ()),) if is_lex else graded(n), self.space.m)

    def _inward(self, f: Polynomial) -> Polynomial:
        zeros = (0,) * len(self.space.pinned)
        return transport(f, self.ring.flat, lambda e: (*(e[i] for i in self._places), *zeros))

    def _outward(self, f: Polynomial, power: int = 1) -> Polynomial:
        """Return ``f`` in the flat ring, with this ``power`` of each unknown in its place."""
        found, n = {}, self.ring.n
        for e, c in terms(f):
            if not any(e[len(self._places) :]):
                exponents = [0] * self._flat.ngens()
                for i, (place, k) in enumerate(zip(self._places, e)):
                    exponents[place] = k * power if i < n else k
                kernel.check_degree(sum(exponents))
                found[tuple(exponents)] = c
        return builder(self._flat)(found)

    def outward(self, conditions: Conditions) -> Conditions:
        """Return conditions on the parameters in the flat ring."""
        found = conditions.map(lambda f: self._outward(self.ring.constant(f)))
        return Conditions(filter(None, found.equations), found.clauses)

    def _domain(self) -> Region:
        own = apart_from(self._conditions, self._unknowns)
        return Region(self.space, own.map(lambda f: self.ring.coefficient(self._inward(f))))

    def question(self, subject: str) -> Answer:
        """Return the family, saturated by its single inequations. Longer clauses are left out."""
        own = about(self._conditions, self._unknowns).map(self._inward)
        nonzero = tuple(distinct_factors(own.nonzero()))
        domain = Subset(self.space, (self._domain(),))
        return Answer(self.ring, subject, own.equations, nonzero, domain)

    def cases(self) -> list[Case]:
        """Return a tidy system of the ideal, here and now, and not saturated."""
        generators = about(self._conditions, self._unknowns).map(self._inward).equations
        domain = self._domain()
        found = cases_on(self.ring, domain, generators)
        if any(case.region.form is Form.UNSOLVED for case in found):
            return sorted(found, key=generic_first)
        outside = [part for r in domain.complement() for part in self.space.parts(r.locus)]
        return sorted(tidy(self.ring, self.space, found, outside), key=generic_first)

    def alternatives(self, cases: Sequence[Case]) -> list[Alternative]:
        """Return the solutions, from the cases of a lexicographic system.

        An element of a basis is a step if its lead is a power of one unknown, which no other that
        is left holds. The others stay as they are, among the conditions.
        """
        ring, found = self.ring, []
        clauses = about(self._conditions, self._unknowns).clauses
        for case in (case for case in cases if ring.has_solutions(case.basis)):
            users = [0] * ring.n
            for g in case.basis:
                for i in ring.support(g):
                    users[i] += 1
            steps, unsolved = [], []
            for g in sorted(case.basis, key=ring.leading_monomial, reverse=True):
                first, *others = (i for i, k in enumerate(ring.leading_monomial(g)) if k)
                equation = self._outward(g, case.root_index())
                if others or users[first] > 1:
                    unsolved.append(equation)
                    continue
                steps.append(Step(self._unknowns[first], equation))
                for i in ring.support(g):
                    users[i] -= 1
            conditions = self.outward(case.region.conditions) & Conditions(unsolved[::-1], clauses)
            found.append(Alternative(conditions, tuple(steps[::-1])))
        return found


def is_linear(equations: Sequence[Polynomial], unknowns: Sequence[Polynomial]) -> bool:
    """Return whether no term of ``equations`` has a degree above 1 in the unknowns."""
    own = set(unknowns)
    places = [i for f in equations[:1] for i, u in enumerate(f.parent().gens()) if u in own]
    return all(sum(e[i] for i in places) <= 1 for f in equations for e, _ in terms(f))
