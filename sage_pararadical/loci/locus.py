r"""The working form of a locally closed set ``V(E) \ V(N)``.

``N`` is a list of clauses, and ``E`` a reduced Gröbner basis saturated by them. So a locus always
has a point over the algebraic closure. Whether it has one in the parameter space is for the space
to say.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from .. import singular
from .._sage import Polynomial
from ..rings import staircase
from ..rings.flat import leading_exponents
from ..rings.parametric_ring import ParametricRing
from .clauses import Clause, Point, irredundant, satisfies, simplify, strip, variables

if TYPE_CHECKING:
    from .spaces import Space


class Locus:
    """The points of ``space`` where ``equations`` vanish and ``clauses`` hold.

    Build one by restricting ``Locus(space)``, the whole space. ``witness`` is a point of the
    locus, once one is known. It only ever saves work: no answer depends on it.
    """

    def __init__(
        self,
        space: Space,
        equations: Sequence[Polynomial] = (),
        clauses: Sequence[Clause] = (),
    ) -> None:
        self.space = space
        self.equations = tuple(equations)
        self.clauses = tuple(clauses)
        self.witness: Point | None = None
        self._lifted: dict[ParametricRing, list[Polynomial]] = {}

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "_lifted": {}}

    def restrict(
        self, equations: Iterable[Polynomial] = (), clauses: Iterable[Sequence[Polynomial]] = ()
    ) -> Locus | None:
        """Return the part where these conditions hold too, or ``None`` if algebra rules it out."""
        fresh = self.new_clauses(clauses)
        reduced = (singular.normal_form(f, self.equations) for f in equations)
        return None if fresh is None else self._with([f for f in reduced if f], fresh)

    def _with(self, extra: Sequence[Polynomial], fresh: Sequence[Clause]) -> Locus | None:
        """Restrict by equations and clauses that are reduced and simplified already.

        A saturated ideal is not saturated again when its clauses are simplified: a prime that
        contains a simplified clause, and the ideal, contains one of the original clauses.
        """
        basis = self.equations
        if not extra and not fresh:
            return self
        held: Sequence[Clause] = [*self.clauses, *fresh]
        saturated = not extra
        extra = _saturation(basis, fresh) if saturated else [strip(f, held) for f in extra]
        while extra:
            linear = [f for f in extra if f.degree() == 1]
            basis = tuple(
                singular.groebner([*extra, *(singular.normal_form(f, linear) for f in basis)])
            )
            simplified = None if basis[0].is_one() else simplify(held, basis)
            if simplified is None:
                return None
            stripped = [f if f.degree() == 1 else strip(f, [*held, *simplified]) for f in basis]
            held = simplified
            if extra := [f for f, g in zip(stripped, basis) if f != g]:
                saturated = False
            elif not saturated:
                extra, saturated = _saturation(basis, held), True
        part = Locus(self.space, basis, irredundant(held))
        if self.witness is not None and self.witness in part:
            part.witness = self.witness
        return part

    def subset(
        self, equations: Iterable[Polynomial] = (), clauses: Iterable[Sequence[Polynomial]] = ()
    ) -> Locus | None:
        """Return the part where these conditions hold too, or ``None`` if it has no point."""
        part = self.restrict(equations, clauses)
        return None if part is None or part.is_empty() else part

    def is_empty(self) -> bool:
        """Return whether no point of the space lies in this locus."""
        return self.witness is None and not self.space.meets(self)

    def __contains__(self, point: Point) -> bool:
        return satisfies(point, self.equations, self.clauses)

    def new_clauses(self, clauses: Iterable[Sequence[Polynomial]]) -> list[Clause] | None:
        """Return ``clauses`` simplified, less those known to hold; ``None`` if one never holds."""
        simplified = simplify(clauses, self.equations, self.clauses)
        return simplified and [c for c in simplified if c not in self.clauses]

    def divide(self, clauses: Iterable[Sequence[Polynomial]]) -> tuple[Locus | None, list[Locus]]:
        """Return the part where ``clauses`` hold, and disjoint non-empty loci that cover the rest.

        As in line 27 of Algorithm 1, each piece assumes the clauses before its own. A clause
        that never fails is left out.
        """
        fresh = self.new_clauses(clauses)
        if fresh is None:
            return None, [part for part in self.parts() if not part.is_empty()]
        needed: list[Clause] = []
        rest: list[Locus] = []
        for clause in fresh:
            failing = self._with(clause, needed)
            if parts := failing and [part for part in failing.parts() if not part.is_empty()]:
                needed.append(clause)
                rest += parts
        holding = self._with((), needed)
        return None if holding is None or holding.is_empty() else holding, rest

    def minus(self, other: Locus) -> list[Locus]:
        """Return disjoint non-empty loci that cover the points outside ``other``."""
        if self.subset(other.equations, other.clauses) is None:
            return [] if self.is_empty() else [self]
        off, on = self.subset(clauses=[other.equations]), self.restrict(other.equations)
        return ([off] if off else []) + (on.divide(other.clauses)[1] if on else [])

    def parts(self) -> Iterator[Locus]:
        """Split into disjoint loci whose equations are all irreducible."""
        waiting = [self]
        while waiting:
            locus = waiting.pop()
            factors = next((f for f in map(singular.factors, locus.curved()) if len(f) > 1), None)
            if factors is None:
                yield locus
            else:
                waiting += reversed(locus.split(factors))

    def split(self, factors: Sequence[Polynomial]) -> list[Locus]:
        """Return disjoint loci that cover the points where one of ``factors`` vanishes."""
        pieces = (self.restrict([f], [(g,) for g in factors[:i]]) for i, f in enumerate(factors))
        return [piece for piece in pieces if piece]

    def independent_parts(self) -> list[Locus]:
        """Return loci that share no parameter and intersect in this one."""
        groups: list[set[Polynomial]] = []
        for used in map(variables, [*((f,) for f in self.equations), *self.clauses]):
            touched = [group for group in groups if group & used]
            groups = [group for group in groups if group not in touched] + [used.union(*touched)]
        return [
            Locus(
                self.space,
                [f for f in self.equations if variables([f]) <= group],
                [clause for clause in self.clauses if variables(clause) <= group],
            )
            for group in groups
        ]

    def curved(self) -> list[Polynomial]:
        """Return the equations that are not linear. Each of the others fixes its own parameter."""
        return [f for f in self.equations if f.degree() > 1]

    def excluded_degree(self) -> int:
        """Return the degree of the paper's ``N``, the product of the clauses."""
        return sum(max(f.degree() for f in clause) for clause in self.clauses)

    def equations_in(self, ring: ParametricRing) -> list[Polynomial]:
        """Return the equations as elements of ``ring``."""
        if ring not in self._lifted:
            self._lifted[ring] = [ring.constant(f) for f in self.equations]
        return self._lifted[ring]

    def free_parameters(self) -> tuple[int, ...]:
        """Return the positions of a largest set of parameters that no equation ties together."""
        return staircase.independent_sets(self._staircase(), self.space.m)[0]

    def degree(self) -> int:
        """Return the degree of the equations, which counts multiplicities."""
        return staircase.degree(self._staircase(), self.space.m)

    def _staircase(self) -> staircase.Staircase:
        return staircase.minimal(map(leading_exponents, self.equations))

    def dimension(self) -> int:
        """Return the dimension over the algebraic closure."""
        if len(self.curved()) <= 1:
            return self.space.m - len(self.equations)
        return len(self.free_parameters())


def _saturation(basis: Sequence[Polynomial], clauses: Sequence[Clause]) -> list[Polynomial]:
    """Return the equations that removing the components outside ``clauses`` adds to ``basis``.

    Linear equations and one irreducible one generate a prime ideal, which a clause that does not
    reduce to zero leaves alone.
    """
    curved = [f for f in basis if f.degree() > 1]
    if len(curved) <= 1 and all(singular.factors(f) == (f,) for f in curved):
        return []
    saturated = curved
    for clause in clauses:
        saturated = singular.saturation(saturated, clause)
        if saturated[0].is_one():
            break
    return [] if saturated == curved else saturated
