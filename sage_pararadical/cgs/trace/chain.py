"""The tiles in a long closed set, one normal set after another.

At a point, the normal set is the first in the chain whose ``Δ`` does not vanish. So a tile is where
its own ``Δ`` is not zero and the earlier ones are. Those of empty tiles need no mention.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from math import prod

from ...algebra.kernel.flat import size
from ...algebra.kernel.sage_names import QQ, Polynomial
from ...routes import Route
from ...sets import witnesses
from ...sets.clauses import Conditions
from ...sets.graph import Graph
from ...sets.locus import Locus
from ...sets.witnesses import Slice
from ..nilradicals import NormalSet, Pivot
from ..strata import Outcome
from .certificates import Certificates
from .containment import is_impossible
from .family import FiniteFamily

# A graph with at most this many terms is cheap to project, and then to saturate and split.
_SHORT_GRAPH_TERMS = 100  # epidemic-equilibria and distance-to-ellipsoid over QQ


class Chain:
    """The zeros of ``g`` on a hypersurface ``locus``, whose plain ``conditions`` are given.

    A tile is sought on slices first. Only if that fails is a Gröbner basis taken, of all that is
    left. Once that is short, finite or too small to be wanted, the chain stops; short parts are
    ``leftover``. Certificates keep clear of the zeros of ``siblings``.
    """

    def __init__(
        self,
        family: FiniteFamily,
        locus: Locus,
        conditions: Conditions,
        g: Polynomial,
        siblings: Sequence[Polynomial],
    ) -> None:
        self._family, self._locus, self._siblings = family, locus, siblings
        self._conditions = conditions.where([g])
        # The same, with an equation for each tile that has no rational point, for the remainder.
        self._narrow = self._conditions
        # What is left is the part of ``_left`` where ``_pending`` holds.
        self._left, self._pending = Graph(locus.ring), self._conditions
        self.leftover: list[Locus] = []

    def tiles_after(self, first: Pivot) -> Iterator[Outcome]:
        """Yield the tiles with a point, for the pivots that follow ``first``."""
        family, form, curved = self._family, self._family.form, self._locus.curved()
        is_ruled_out = cache(self._is_ruled_out)
        for pivot in form.after(first):
            if is_ruled_out(pivot.normal_set) or form.vanishes(pivot, curved):
                continue
            factors = family.factors(pivot, self._conditions)
            conditions = self._conditions.where(nonzero=factors)
            found = Route.TILE_WITNESSES.tried(self._on_slices, pivot.normal_set, conditions)
            if found is None:
                pending = self._pending.where(self._implied(pivot.normal_set))
                self._left = self._left.where(pending.equations, pending.nonzero())
                self._pending = Conditions()
                if (last := self._all_that_is_left()) is not None:
                    yield from last
                    return
                found = self._by_a_basis(factors)
            if found and found[1] < family.stratum.floor:
                yield family.stratum.omitted(family.ambient, self._narrow.where(nonzero=factors))
            elif found:
                yield family.tile(conditions, *found, family.radical(pivot, curved))
            if not factors:
                return
            self._pending = self._pending.where([prod(factors)])
            if found or family.space.q:
                self._narrow = self._narrow.where([prod(factors)])
            if found:
                self._conditions = self._conditions.where([prod(factors)])

    def _is_ruled_out(self, normal_set: NormalSet) -> bool:
        is_special = normal_set != self._family.form.standard[: len(normal_set)]
        return is_special and bool(Route.CONTAINMENT.tried(is_impossible, self._family, normal_set))

    def _implied(self, normal_set: NormalSet) -> list[Polynomial]:
        """Return more minors that vanish on what is left. The ``Δ`` alone meet many times over."""
        return (
            self._family.form.too_large(len(normal_set)) if Route.BORDERED_MINORS.chosen() else []
        )

    def _on_slices(self, normal_set: NormalSet, conditions: Conditions) -> tuple[Slice, int] | None:
        """Return a witness, and the dimension that it shows. ``None`` proves nothing."""
        family, used = self._family, len(self._family.parameters)
        # Once what is left has a basis, that is the better start for a search in all parameters.
        most = min(used - bool(self._left.basis), used + family.unused - family.stratum.floor)
        for free in range(2, most + 1):
            witness, implied = None, self._implied(normal_set)
            if family.space.field is QQ:
                clear = conditions.where(nonzero=self._siblings)
                witness = Certificates(family).witness(normal_set, clear, implied, free)
            elif free < used and family.space.field.is_finite():
                thin = conditions.where(implied)
                witness = witnesses.find_witness(family.space, thin, family.slices(free))
            if witness is not None:
                return witness, family.unused + used - free
        return None

    def _all_that_is_left(self) -> Sequence[Outcome] | None:
        """Return outcomes for all points that have no tile yet; ``None`` if that is not easy.

        It is easy if there are none, if their dimension is not wanted, if they are finitely many
        over a finite field, or if their equations are short.
        """
        family, left = self._family, self._left
        if left.dimension() < 0:
            return []
        if left.dimension() < family.stratum.floor:
            return [family.stratum.omitted(family.ambient, self._narrow)]
        if family.space.q and left.dimension() == family.unused:
            return list(family.at_points(family.points_of(left, self._conditions)))
        if not Route.SHORT_LEFTOVER.chosen(size(left.basis) <= _SHORT_GRAPH_TERMS):
            return None
        part = self._locus.restrict(left.equations())
        self.leftover = list(part.parts()) if part else []
        return []

    def _by_a_basis(self, factors: Sequence[Polynomial]) -> tuple[Slice, int] | None:
        """Return a witness and the dimension of a tile, by a Gröbner basis; ``None`` if empty.

        The tile holds the points that are in no earlier one, and at which none of ``factors``
        vanishes. An inverse of those is the dearest way to tell, so it comes last. If their zeros
        have a lower dimension than all that is left, the tile has that of the whole.
        """
        family, conditions, left = self._family, self._conditions, self._left
        is_exact = family.space.q is None and len(conditions.nonzero()) == len(conditions.clauses)
        if factors and left.plainly_vanishes(prod(factors)):
            return None
        if factors and is_exact:
            self._left = left.where([prod(factors)])
            if self._left.dimension() < left.dimension():
                return (), left.dimension()
        tile = left.where(nonzero=factors)
        if tile.dimension() < 0:
            return None
        if is_exact:
            return (), tile.dimension()
        if family.space.q and tile.dimension() == family.unused:
            point = next(family.points_of(tile, conditions), None)
            return None if point is None else (family.through(point), family.unused)
        part = family.space.subset(self._locus, tile.equations(), [(f,) for f in factors])
        return (family.witness_in(part), part.dimension()) if part else None
