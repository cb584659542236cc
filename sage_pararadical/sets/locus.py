r"""The working form of a locally closed set ``V(E) \ V(N)``.

``N`` is a list of clauses, and ``E`` a reduced Gröbner basis saturated by them. So a locus always
has a point over the algebraic closure. Whether it has one in the parameter space is for the space
to say. A clause holds factors of remainders modulo ``E``. So no leading monomial of ``E`` divides
one of theirs, and the parameter that leads a linear equation occurs nowhere else.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence

from ..algebra import kernel
from ..algebra.kernel import staircase
from ..algebra.kernel.flat import leading_exponents
from ..algebra.kernel.groups import disjoint_groups
from ..algebra.kernel.sage_names import Polynomial, Ring
from ..algebra.parametric_ring import ParametricRing
from .clauses import Clause, Conditions, Point, irredundant, simplify, strip, variables


class Locus:
    """The points where ``equations`` vanish and ``clauses`` hold.

    The one constructor gives the whole space of the flat ``ring``. Every other locus comes from a
    method that keeps the form above, and none can be changed.

    EXAMPLES:

    Once ``a`` is not zero, the equation ``a*b = 0`` becomes ``b = 0``::

        sage: from sage_pararadical.sets.locus import Locus
        sage: A.<a,b> = QQ[]
        sage: axes = Locus(A).restrict([a*b])
        sage: part = axes.restrict(clauses=[[a]])
        sage: part.equations, part.clauses
        ((b,), ((a,),))
        sage: part.restrict(clauses=[[b]]) is None
        True
    """

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self._equations: tuple[Polynomial, ...] = ()
        self._clauses: tuple[Clause, ...] = ()
        self._curved: list[Polynomial] = []
        self._witness: Point | None = None
        self._lifted: dict[ParametricRing, list[Polynomial]] = {}

    def _derived(self, equations: Iterable[Polynomial], clauses: Iterable[Clause]) -> Locus:
        locus = Locus(self.ring)
        locus._equations, locus._clauses = tuple(equations), tuple(clauses)
        locus._curved = [f for f in locus._equations if f.degree() > 1]
        return locus

    @property
    def equations(self) -> tuple[Polynomial, ...]:
        """The reduced Gröbner basis ``E``."""
        return self._equations

    @property
    def clauses(self) -> tuple[Clause, ...]:
        """The factors of ``N``."""
        return self._clauses

    @property
    def witness(self) -> Point | None:
        """A point over the base field, once one is known. No answer depends on which."""
        return self._witness

    def conditions(self) -> Conditions:
        """Return the equations and the clauses."""
        return Conditions(self.equations, self.clauses)

    def remember(self, point: Point | None) -> None:
        """Keep ``point`` as the witness, if it lies in the locus."""
        if point is not None and point in self:
            self._witness = point

    def __getstate__(self) -> dict[str, object]:
        return {**vars(self), "_lifted": {}}

    def restrict(
        self, equations: Iterable[Polynomial] = (), clauses: Iterable[Sequence[Polynomial]] = ()
    ) -> Locus | None:
        """Return the part where these conditions hold too, or ``None`` if algebra rules it out."""
        fresh = self.new_clauses(clauses)
        reduced = (kernel.normal_form(f, self.equations) for f in equations)
        return None if fresh is None else self._with([f for f in reduced if f], fresh)

    def under(self, conditions: Conditions) -> Locus | None:
        """Do the same for conditions that come together."""
        return self.restrict(conditions.equations, conditions.clauses)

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
                kernel.groebner([*extra, *(kernel.normal_form(f, linear) for f in basis)])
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
        part = self._derived(basis, irredundant(held))
        part.remember(self.witness)
        return part

    def keeping(self, clauses: Collection[Clause]) -> Locus:
        """Return the larger locus that has only those of its clauses that are in ``clauses``."""
        return self._derived(self.equations, (c for c in self.clauses if c in clauses))

    def closure(self) -> Locus:
        """Return the Zariski closure, which is ``V(E)`` because ``E`` is saturated."""
        return self.keeping(())

    def without_linear_equations(self) -> Locus:
        """Return the locus on which the parameters that linear equations fix are free."""
        return self._derived(self.curved(), self.clauses)

    def shortened(self, clause: Clause) -> Locus:
        """Return the same set, with one of its clauses cut down to the polynomials that matter.

        One that vanishes wherever the shorter ones do, and the other clauses hold, can go. A prime
        of ``E`` that contained the shorter clause would contain an old one: ``E`` stays saturated.
        """
        rest = self.keeping([c for c in self.clauses if c != clause])
        kept: list[Polynomial] = []
        failing: Locus | None = rest
        for f in clause:
            if failing is None:
                return rest
            if kernel.normal_form(f, failing.equations):
                kept.append(f)
                failing = failing if f is clause[-1] else failing.restrict([f])
        return self._derived(self.equations, [*rest.clauses, *(rest.new_clauses([kept]) or ())])

    def __contains__(self, point: Point) -> bool:
        return point in self.conditions()

    def new_clauses(self, clauses: Iterable[Sequence[Polynomial]]) -> list[Clause] | None:
        """Return ``clauses`` simplified, less those known to hold; ``None`` if one never holds."""
        simplified = simplify(clauses, self.equations, self.clauses)
        return simplified and [c for c in simplified if c not in self.clauses]

    def divide(
        self, clauses: Iterable[Sequence[Polynomial]], has_point: Callable[[Locus], bool]
    ) -> tuple[Locus | None, list[Locus]]:
        """Return the part where ``clauses`` hold, and disjoint loci that cover the rest.

        All that are returned have a point. As in line 27 of Algorithm 1, each part assumes the
        clauses before its own. A clause that never fails is left out.
        """
        fresh = self.new_clauses(clauses)
        if fresh is None:
            return None, list(filter(has_point, self.parts()))
        needed: list[Clause] = []
        rest: list[Locus] = []
        for clause in fresh:
            failing = self._with(clause, needed)
            if parts := failing and list(filter(has_point, failing.parts())):
                needed.append(clause)
                rest += parts
        holding = self._with((), needed)
        return holding if holding and has_point(holding) else None, rest

    def parts(self) -> Iterator[Locus]:
        """Split into disjoint loci whose equations are all irreducible."""
        waiting = [self]
        while waiting:
            locus = waiting.pop()
            factors = next((f for f in map(kernel.factors, locus.curved()) if len(f) > 1), None)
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
        equations, clauses = [(f,) for f in self.equations], set(self.clauses)
        return [
            self._derived(
                (c[0] for c in group if c not in clauses), (c for c in group if c in clauses)
            )
            for group in disjoint_groups([*equations, *self.clauses], variables)
        ]

    def is_plainly_prime(self) -> bool:
        """Return whether all equations are linear, but for at most one that is irreducible."""
        return _is_plainly_prime(self.curved())

    def is_plainly_unmixed(self) -> bool:
        """Return ``True`` only if all components have one dimension."""
        is_complete = len(self.equations) + self.dimension() == self.ring.ngens()
        return is_complete or staircase.is_plainly_unmixed(self._staircase(), self.ring.ngens())

    def curved(self) -> list[Polynomial]:
        """Return the equations that are not linear. Each of the others fixes its own parameter."""
        return list(self._curved)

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
        return staircase.independent_set(self._staircase(), self.ring.ngens())

    def degree(self) -> int:
        """Return the degree of the equations, which counts multiplicities."""
        return staircase.degree(self._staircase())

    def _staircase(self) -> staircase.Staircase:
        return staircase.minimal(map(leading_exponents, self.equations))

    def dimension(self) -> int:
        """Return the dimension over the algebraic closure."""
        if len(self._curved) <= 1:
            return int(self.ring.ngens()) - len(self.equations)
        return len(self.free_parameters())


def largest_closures(
    loci: Iterable[Locus], part: Callable[[Locus], Locus | None] = lambda locus: locus
) -> list[Locus]:
    """Return the closures of a ``part`` of each locus, less those that plainly lie in another."""
    found: list[Locus] = []
    for locus in sorted(loci, key=Locus.dimension, reverse=True):
        is_inside = any(kernel.contains(locus.equations, other.equations) for other in found)
        if not is_inside and (new := part(locus)):
            found = [old for old in found if not kernel.contains(old.equations, new.equations)]
            found.append(new.closure())
    return found


def coprime_dimension(ring: Ring, equations: Sequence[Polynomial]) -> int | None:
    """Return the dimension that all components of the zeros have, if no basis is needed for it.

    Linear equations leave a polynomial ring, where two coprime polynomials are a regular sequence.
    """
    flat = Locus(ring).restrict(f for f in equations if f.degree() <= 1)
    if flat is None:
        return None
    curved = list(filter(None, (kernel.normal_form(f, flat.equations) for f in equations)))
    if len(curved) <= 1 or (len(curved) == 2 and kernel.gcd(curved).is_one()):
        return flat.dimension() - len(curved)
    return None


def _is_plainly_prime(curved: Sequence[Polynomial]) -> bool:
    return len(curved) <= 1 and all(kernel.factors(f) == (f,) for f in curved)


def _saturation(basis: Sequence[Polynomial], clauses: Sequence[Clause]) -> list[Polynomial]:
    """Return the equations that removing the components outside ``clauses`` adds to ``basis``.

    Linear equations and one irreducible one generate a prime ideal, which a clause that does not
    reduce to zero leaves alone.
    """
    curved = [f for f in basis if f.degree() > 1]
    if _is_plainly_prime(curved):
        return []
    saturated = curved
    for clause in clauses:
        saturated = kernel.saturation(saturated, clause)
        if saturated[0].is_one():
            break
    return [] if saturated == curved else saturated
