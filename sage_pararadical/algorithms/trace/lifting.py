"""Proving that a cell has a point in characteristic 0, from a point modulo a prime.

**Theorem.** Let a set be cut out by ``c`` equations with ``p``-integral coefficients near a point
modulo ``p``, on a slice of dimension ``c``. If the point is isolated in the set modulo ``p``, it is
the reduction of a point of the set in characteristic 0. Indeed, by Krull's theorem its component
over the integers has dimension at least 1, and so does not lie over ``p`` alone.

For a cell, the equations are either its plain conditions, or those of :meth:`Lifting.codimension`.
The latter need a ``p`` above the degree of the fibres, and the point is isolated for them if it is
for the conditions, provided that each ``Δ`` keeps the zeros of its factors modulo ``p``.
:meth:`Lifting.prime_fields` sees to both.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, cycle, islice
from random import Random

from ... import kernel
from ...kernel import residues
from ...kernel.flat import flat_ring, graded, leading_exponents, modulo, transport
from ...kernel.sage_names import Field, Polynomial
from ...loci.clauses import Conditions, Point
from ...loci.graph import Graph
from ...points.slicing import Slice, cut, finite_zeros
from .family import FiniteFamily
from .hermite import Stair

_PRIMES = 12
# After this many slices with no finite set of points, those of that dimension are given up.
_PATIENCE = 3


class Lifting:
    """Certificates for the cells of a ``family`` over ``QQ``."""

    def __init__(self, family: FiniteFamily) -> None:
        self._family, self._form = family, family.form

    def prime_fields(self, polynomials: Iterable[Polynomial]) -> Iterator[Field]:
        """Yield the fields modulo which ``polynomials``, the basis and each ``Δ`` reduce well.

        Their characteristic exceeds the degree of the fibres, so Hermite's form is right there too.
        """
        family, form = self._family, self._form
        known = [*polynomials, *family.basis, *form.traces.poles, *family.determinants]
        return residues.prime_fields(max(residues.SEARCH_PRIMES, len(form.standard)), known)

    def codimension(self, stair: Stair) -> int:
        """Return how many equations cut out the cell of ``stair``, near a monogenic fibre.

        There the family is that of one polynomial, and ``k`` subdiscriminants say that it has lost
        ``k`` distinct roots.
        """
        form, equations = self._form, len(self._family.stratum.locus.curved())
        return equations + len(form.standard) - len(stair) + form.order_conditions(stair)

    def stair_at(self, point: Point) -> Stair | None:
        """Return the stair at a point modulo a prime, if one linear form generates the fibre."""
        form, field, rng = self._form, point[0].parent(), Random(0)
        n = form.ring.n
        larger = flat_ring(field, graded(n + 1))
        *variables, z = larger.gens()
        linear = z - sum(rng.randrange(1, field.order()) * x for x in variables)
        fibre = [linear]
        for g in self._family.basis:
            values = {
                (*m, 0): modulo(c, field)(*point)
                for m, c in self._family.work.coefficients(g).items()
            }
            if not next(iter(values.values())):
                return None
            fibre.append(larger(values))
        minimal = next(
            f for f in kernel.univariate_polynomials(kernel.groebner(fibre)) if f.degree(z)
        )
        if minimal.degree() < len(form.standard):
            return None
        squarefree = kernel.divided(minimal, kernel.gcd([minimal, minimal.derivative(z)]))
        ordered = flat_ring(field, graded(1) + form.ring.order)
        radical = (transport(f, ordered, lambda e: (e[n], *e[:n])) for f in (*fibre, squarefree))
        leads = [leading_exponents(g) for g in kernel.groebner(radical)]
        return form.stair(tuple(e[1:] for e in leads if not e[0]))

    def witness(self, stair: Stair, conditions: Conditions, free: int) -> Slice | None:
        """Return a slice of dimension ``free`` on which a cell has a point, if one is found.

        A point lifts if the ``conditions`` have that few equations, or if its fibre is monogenic.
        Failing that, a slice that has points modulo a prime is solved over ``QQ``.
        """
        family, parameters = self._family, self._family.parameters
        counted = sum(f.lm().variable(0) in parameters for f in conditions.equations) <= free
        may_lift = counted or self.codimension(stair) <= free
        parts = (conditions.equations, *conditions.clauses)
        trials = zip(cycle(family.slices(free)), self.prime_fields(chain(*parts)))
        patience, promising = _PATIENCE, None
        count = _PRIMES if may_lift else _PATIENCE if free < len(parameters) else 0
        for fixed, field in islice(trials, count):
            exact = cut(conditions, fixed)
            equations, *clauses = (
                tuple(modulo(f, field) for f in p) for p in (exact.equations, *exact.clauses)
            )
            points = finite_zeros(equations[0].parent(), Conditions(equations, tuple(clauses)))
            if points is None:
                if not (patience := patience - 1):
                    break
            elif may_lift and any(counted or self.stair_at(p) == stair for p in islice(points, 2)):
                return fixed
            else:
                promising = promising or fixed
                if not may_lift:
                    break
        if promising and len(conditions.nonzero()) == len(conditions.clauses):
            exact = cut(conditions, promising)
            if Graph(family.space.ring).where(exact.equations, exact.nonzero()).dimension() >= 0:
                return promising
        return None
