"""Proving that a cell has a point in characteristic 0, from a point modulo a prime.

Suppose that near a point modulo ``p`` the cell is cut out by ``c`` equations with integer
coefficients, and that the point is isolated in a slice of dimension ``c``. By Krull's theorem its
component over the integers has dimension at least 1, so it does not lie over ``p`` alone. Hence the
cell has a point in characteristic 0 on the same slice, which reduces to the given one.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, cycle, islice
from random import Random

from ... import kernel
from ...kernel.flat import flat_ring, graded, leading_exponents, modulo, transport
from ...kernel.sage_names import GF, ZZ, Field, Polynomial
from ...loci.clauses import Conditions, Point
from ...loci.graph import Graph
from ...points.slicing import Slice, cut, finite_zeros
from .family import FiniteFamily
from .hermite import Stair

_FIRST_PRIME = 30000
_PRIMES = 12
# After this many slices with no finite set of points, those of that dimension are given up.
_PATIENCE = 3


class Lifting:
    """Certificates for the cells of a ``family`` over ``QQ``."""

    def __init__(self, family: FiniteFamily) -> None:
        self._family, self._form = family, family.form

    def prime_fields(self, polynomials: Iterable[Polynomial]) -> Iterator[Field]:
        """Yield fields in which no denominator or leading number vanishes.

        That holds for ``polynomials``, for the basis and its poles, and for every ``Δ`` so far. So
        each of these, and each of their factors, has the zeros modulo the prime that it should.
        """
        form = self._form
        known = [*polynomials, *self._family.basis, *form.traces.poles, *form.determinants.values()]
        numbers = [k for f in known if f for k in (f.denominator(), f.lc().numerator())]
        p = ZZ(_FIRST_PRIME + len(form.standard))
        while True:
            p = p.next_prime()
            if all(k % p for k in numbers):
                yield GF(p)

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
