"""Proving that a tile has a point in characteristic 0, from a point modulo a prime.

**Theorem.** Let a set be cut out by ``c`` equations with ``p``-integral coefficients near a point
modulo ``p``, on a slice of dimension ``c``. If the point is isolated in the set modulo ``p``, it is
the reduction of a point of the set in characteristic 0. Indeed, by Krull's theorem its component
over the integers has dimension at least 1, and so does not lie over ``p`` alone.

The set is a tile with its plain conditions, or else the part of :meth:`Certificates.codimension`.
The latter need a ``p`` above the degree of the fibres, and the point is isolated for them if it is
for the conditions, provided that each ``Δ`` keeps the zeros of its factors modulo ``p``.
:meth:`Certificates.prime_fields` sees to both.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import cycle, islice
from random import Random

from ...algebra import kernel
from ...algebra.kernel import residues
from ...algebra.kernel.flat import flat_ring, leading_exponents, modulo, transport
from ...algebra.kernel.projections import Projection
from ...algebra.kernel.sage_names import Field, Polynomial
from ...sets.clauses import Conditions, Point
from ...sets.graph import Graph
from ...sets.witnesses import Slice, cut, finite_zeros
from ..nilradicals import NormalSet
from .family import FiniteFamily

# So many primes are tried for one witness, each with a slice.
_TRIED_PRIMES = 12
# After this many slices with no finite set of points, those of that dimension are given up.
_FAILED_SLICES = 3


class Certificates:
    """Certificates for the tiles of a ``family`` over ``QQ``."""

    def __init__(self, family: FiniteFamily) -> None:
        self._family, self._form = family, family.form

    def prime_fields(self, polynomials: Iterable[Polynomial]) -> Iterator[Field]:
        """Yield the fields modulo which ``polynomials``, the basis and each ``Δ`` reduce well.

        Their characteristic exceeds the degree of the fibres, so Hermite's form is right there too.
        """
        family, form = self._family, self._form
        known = [*polynomials, *family.basis, *form.algebra.poles, *family.determinants]
        known += [] if family.weight is None else [family.weight]
        return residues.prime_fields(max(residues.SEARCH_PRIMES, len(form.standard)), known)

    def codimension(self, normal_set: NormalSet) -> int:
        """Return how many equations cut out a part of the tile, through a given monogenic fibre.

        There the family is that of one polynomial. By Hensel's lemma it has a factor of degree
        ``k`` for each root of multiplicity ``k``. Since ``p > k``, it takes ``k - 1`` equations for
        that factor to stay a power, also if the weight removes its root; and then one more for the
        weight to stay zero there. In all, that is the degree less the size of ``normal_set``.
        """
        form, curved = self._form, self._family.stratum.locus.curved()
        lost = len(form.standard) - len(normal_set)
        return len(curved) + lost + form.order_conditions(normal_set, curved)

    def normal_set_at(self, point: Point) -> NormalSet | None:
        """Return the normal set at a point modulo a prime, if a linear form generates the fibre."""
        family, field, rng = self._family, point[0].parent(), Random(0)
        ring, work = flat_ring(field, family.work.order), family.work

        def value(f: Polynomial) -> Polynomial:
            return ring({m: modulo(c, field)(*point) for m, c in work.coefficients(f).items()})

        if not all(modulo(work.leading_coefficient(g), field)(*point) for g in family.basis):
            return None
        fibre = list(map(value, family.basis))
        form = sum(rng.randrange(1, field.order()) * x for x in ring.gens())
        if not Projection(fibre, form).is_simple():
            return None
        ordered = flat_ring(field, family.ring.order)
        radical = kernel.finite_radical(kernel.groebner(fibre))
        if family.weight is not None:
            radical = kernel.saturation(radical, [value(family.weight)])
        basis = kernel.groebner(transport(f, ordered) for f in radical)
        return self._form.normal_set(tuple(map(leading_exponents, basis)))

    def witness(
        self,
        normal_set: NormalSet,
        conditions: Conditions,
        implied: Sequence[Polynomial],
        free: int,
    ) -> Slice | None:
        """Return a slice of dimension ``free`` on which a tile has a point, if one is found.

        A point lifts if the ``conditions`` have that few equations, or if its fibre is monogenic.
        Failing that, a slice that has points modulo a prime is solved over ``QQ``. The ``implied``
        equations hold on the tile, modulo the prime too.
        """
        family, parameters = self._family, self._family.parameters
        counted = sum(f.lm().variable(0) in parameters for f in conditions.equations) <= free
        may_lift = counted or self.codimension(normal_set) <= free
        if may_lift and not counted and free == len(parameters):
            # In all the parameters, the plain conditions alone meet too many times over.
            conditions = conditions.where(implied)
        are_single = len(conditions.nonzero()) == len(conditions.clauses)
        trials = zip(cycle(family.slices(free)), self.prime_fields(conditions.polynomials()))
        chances, promising = _FAILED_SLICES, None
        count = _TRIED_PRIMES if may_lift else _FAILED_SLICES if free < len(parameters) else 0
        for fixed, field in islice(trials, count):
            image = cut(conditions, fixed).map(partial(modulo, field=field))
            points = finite_zeros(image.equations[0].parent(), image)
            if points is None:
                if not (chances := chances - 1):
                    break
            elif counted and are_single and len(image.curved()) > 1:
                # The finite set is saturated, so it has a point, if only in an extension.
                return fixed
            elif may_lift and any(
                counted or self.normal_set_at(p) == normal_set for p in islice(points, 2)
            ):
                return fixed
            else:
                promising = promising or fixed
                if not may_lift:
                    break
        if promising and are_single:
            exact = cut(conditions, promising)
            if Graph(family.space.ring).where(exact.equations, exact.nonzero()).dimension() >= 0:
                return promising
        return None
