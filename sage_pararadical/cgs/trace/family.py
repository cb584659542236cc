"""A segment of a CGS with finite fibres, and the segments that it is cut into."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from math import prod
from random import Random

from ...algebra import kernel
from ...algebra.kernel.flat import graded
from ...algebra.kernel.sage_names import Polynomial
from ...algebra.parametric_ring import Twisted
from ...sets import witnesses
from ...sets.clauses import Conditions, Point, variables
from ...sets.graph import Graph
from ...sets.locus import Locus
from ...sets.regions import Region
from ...sets.searching import plane
from ...sets.witnesses import Slice
from ..cases import Case
from ..fibres import interpolated, radicals_at
from ..nilradicals import Nilradical, Pivot
from ..strata import Stratum

# More points than this with one staircase are one segment, with an interpolated basis.
_SEPARATE_POINTS = 2  # distance-to-ellipsoid over GF(32003)

# A form serves several steps, between which those of other families run.
_form = lru_cache(maxsize=16)(Nilradical)


class FiniteFamily:
    """The fibres of ``stratum``, which have the ``basis`` for a degree order at all its points.

    Only the ``parameters`` matter to them and to the curved conditions. The locus has ``unused``
    dimensions more. A parameter that leads a linear equation of the locus is none of them: the
    basis is reduced by those equations, since its own locus may have had fewer.

    With inequations, the fibres are saturated by their product, the ``weight``.

    All tiles lie in ``ambient``, which tells tidying to keep away. Their conditions come from
    ``determinants``.
    """

    def __init__(self, stratum: Stratum, basis: Sequence[Polynomial]) -> None:
        self.stratum, self.space = stratum, stratum.space
        self.ambient = locus = stratum.locus
        self.conditions = locus.conditions()
        self.ring, self.work = stratum.ring, stratum.ring.with_order(graded(stratum.ring.n))
        self._linear = tuple(f for f in locus.equations if f.degree() == 1)
        linear = list(map(self.work.constant, self._linear))
        self.basis = [kernel.normal_form(g, linear) for g in basis]
        weight = prod(self.work.adopt(stratum.nonzero), start=self.work.flat.one())
        self.weight = kernel.normal_form(weight, linear) if stratum.nonzero else None
        self.determinants: list[Polynomial] = []
        used = variables([*locus.curved(), *(f for clause in locus.clauses for f in clause)])
        for g in filter(None, [*self.basis, self.weight]):
            used.update(u for u, d in zip(locus.ring.gens(), g.degrees()[self.ring.n :]) if d)
        self.parameters = sorted(used, reverse=True)
        bound = {*used, *(f.lm() for f in self._linear)}
        self._others = [u for u in locus.ring.gens() if u not in bound]
        self.unused = len(self._others)

    def __getstate__(self) -> dict[str, object]:
        """A copy builds its form anew, or finds it in the cache."""
        own = {key: value for key, value in vars(self).items() if key != "form"}
        return {**own, "determinants": list(self.determinants)}

    @cached_property
    def form(self) -> Nilradical:
        """The matrices of the fibres."""
        curved = tuple(self.stratum.locus.curved())
        return _form(self.ring, self.work, tuple(self.basis), curved, self.weight)

    def factors(self, pivot: Pivot, conditions: Conditions) -> list[Polynomial]:
        """Return the factors of its ``Δ`` that may vanish under ``conditions``."""
        self.determinants.append(self.form.determinant(pivot))
        return conditions.unknown_factors(self.determinants[-1])

    def slices(self, free: int) -> Iterator[Slice]:
        """Yield a few slices of the locus's linear span, in which ``free`` parameters matter."""
        return witnesses.slices(self.parameters, free, self._others)

    def through(self, point: Point) -> Slice:
        """Return the slice that has the values of :attr:`parameters` at ``point``."""
        fixed = witnesses.through(self.space.ring, point)
        return (*(f for f in fixed if f.lm() in self.parameters), *self._others)

    def witness_in(self, locus: Locus) -> Slice:
        """Return a witness for a locus that has a point. Over the closure it fixes nothing."""
        if self.space.q is None:
            return ()
        return self.through(next(self.space.sample(locus, Random(0))))

    def radical(self, pivot: Pivot, equations: Sequence[Polynomial] = ()) -> Twisted:
        """Return the basis of the tile of ``pivot``, where ``equations`` hold."""
        twist = self.space.effective_twist(pivot.twist)
        return self.ring.plain_roots(self.form.basis(pivot, equations), twist)

    def case(self, locus: Locus, radical: Twisted) -> Case:
        """Return a case that is to be tidied."""
        return Case(Region(self.space, locus), *radical)

    def tile(
        self, conditions: Conditions, witness: Slice, dimension: int, radical: Twisted
    ) -> Case:
        """Return a case whose conditions stay as they are, and have at least this ``dimension``."""
        region = Region(
            self.space,
            self.space.readable(conditions),
            witness=witness,
            ambient=self.ambient,
            least_dimension=dimension,
        )
        return Case(region, *radical)

    def witness_off(
        self, locus: Locus, conditions: Conditions, factors: Sequence[Polynomial]
    ) -> Slice | None:
        """Return a witness, if any, for where no factor vanishes on an irreducible locus."""
        slices = self.slices(len(locus.curved()))
        witness = witnesses.find_witness(self.space, conditions.where(nonzero=factors), slices)
        if witness is None and (part := self.space.subset(locus, clauses=[(f,) for f in factors])):
            return self.witness_in(part)
        return witness

    def points_of(self, graph: Graph, conditions: Conditions) -> Iterator[Point]:
        """Yield the finitely many values of :attr:`parameters` on a graph, and 0 for the others."""
        gens, zero = self.space.ring.gens(), self.space.field.zero()
        finite = graph.where(self._others) if self._others else graph
        for point in witnesses.rational_zeros(finite, conditions):
            yield tuple(c if u in self.parameters else zero for u, c in zip(gens, point))

    def points_on(self, conditions: Conditions, f: Polynomial, g: Polynomial) -> Iterator[Point]:
        """Do the same for the zeros of coprime ``f`` and ``g`` in two parameters."""
        points = plane.common_zeros(f, g, *self.axes(f))
        return (point for point in points if point in Conditions((), conditions.clauses))

    def axes(self, f: Polynomial) -> tuple[Polynomial, Polynomial]:
        """Return the two parameters. The second occurs in ``f``, and is the one to eliminate."""
        v = min(f.variables(), key=f.degree)
        return next(u for u in self.parameters if u != v), v

    def at_points(self, points: Iterable[Point]) -> Iterator[Case]:
        """Yield tiles for some rational values of :attr:`parameters`, from their own radicals."""
        for radicals in radicals_at(self.ring, self.basis, points, self.weight).values():
            if len(radicals) > _SEPARATE_POINTS:
                interpolation, basis = interpolated(self.ring, radicals)
                yield self._finite(interpolation.vanishing_ideal, next(iter(radicals)), basis)
            else:
                for point, basis in radicals.items():
                    yield self._finite(self.through(point), point, basis)

    def _finite(self, ideal: Sequence[Polynomial], point: Point, basis: list[Polynomial]) -> Case:
        equations = (f for f in ideal if f.variable(0) in self.parameters)
        ordered = sorted((*self._linear, *equations), key=kernel.shortest_first)
        return self.tile(Conditions(ordered), self.through(point), self.unused, (basis, 0))
