"""The loci that answer questions about a system."""

from __future__ import annotations

from collections.abc import Sequence

from .._sage import Polynomial
from ..algorithms.cgs import cgs_step
from ..algorithms.ideal_equality import remainder_coefficients
from ..algorithms.strata import Stratum, finish
from ..loci.locus import Locus
from ..loci.unions import union
from .locally_closed_set import LocallyClosedSet
from .segment import Segment


def membership_locus(
    domain: LocallyClosedSet, segments: Sequence[Segment], f: Polynomial
) -> list[LocallyClosedSet]:
    """Return where the pseudo-remainder of ``f`` vanishes."""
    inside: list[Locus] = []
    outside: list[Locus] = []
    for segment in segments:
        locus = segment.locus()._locus
        assert locus is not None
        *basis, g = locus.space.lowest_twist([*segment._basis, f])
        h = remainder_coefficients(segment._frame.ring, locus, basis, [g])
        off, on = locus.divide([h])
        inside += on
        outside += [off] if off else []
    return _joined(domain, inside, outside)


def non_radical_locus(
    domain: LocallyClosedSet, segments: Sequence[Segment], generators: Sequence[Polynomial]
) -> list[LocallyClosedSet]:
    """Return where the fibre and its radical have different staircases.

    One contains the other, so they are equal exactly when their staircases are.
    """
    inside: list[Locus] = []
    outside: list[Locus] = []
    for segment in segments:
        ring, locus = segment._frame.ring, segment.locus()._locus
        assert locus is not None
        for case in finish(Stratum(cgs_step, ring, locus, generators)):
            radical = ring.staircase(case.basis) == segment._staircase()
            (outside if radical else inside).append(case.locus)
    return _joined(domain, inside, outside)


def _joined(
    domain: LocallyClosedSet, inside: Sequence[Locus], outside: Sequence[Locus]
) -> list[LocallyClosedSet]:
    """Return ``inside`` in few pieces. With ``outside`` it partitions ``domain``."""
    if not inside:
        return []
    assert domain._locus is not None
    outside = [*outside, *Locus(domain._space).minus(domain._locus)]
    loci = dict(enumerate(sorted(inside, key=Locus.dimension, reverse=True)))
    for i in range(len(inside)):
        if i in loci:
            loci[i], taken = union(loci, i, [j for j in loci if j != i], outside)
            for j in taken:
                del loci[j]
    return [domain._tidy(locus) for locus in loci.values()]
