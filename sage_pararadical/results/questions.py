"""The computations behind the questions that systems and segments answer."""

from __future__ import annotations

from collections.abc import Sequence

from ..algorithms.paper.algorithm_1_cgs import cgs_step
from ..algorithms.paper.algorithm_4_ideal_equality import remainder_coefficients
from ..algorithms.strata import Stratum, finish
from ..kernel import staircase
from ..kernel.flat import graded
from ..kernel.sage_names import Polynomial
from ..loci.locus import Locus
from ..tidying.unions import union
from .contents import Answer, Piece, Region


def degrees(piece: Piece) -> set[int]:
    """Return the degrees of the fibres. For finite ones, or a degree order, the leads tell."""
    ring, region = piece.frame.ring, piece.region
    work = ring.with_order(graded(ring.n))
    if ring is work or staircase.dimension(piece.staircase(), ring.n) <= 0 or not region.locus:
        return {staircase.degree(piece.staircase())}
    cases = finish(Stratum(cgs_step, work, region.space, region.locus, work.adopt(piece.basis)))
    return {staircase.degree(work.staircase(case.basis)) for case in cases}


def equal_and_unequal(first: Piece, second: Piece) -> tuple[Piece, Piece]:
    """Split ``second``, whose region lies in that of ``first``, by whether their fibres agree."""
    frame, region = first.frame, second.region
    h = []
    if region.locus:
        for a, b in (first, second), (second, first):
            h += remainder_coefficients(frame.ring, region.space, region.locus, a.basis, b.basis)
    return (
        Piece(frame, region.where(equations=h), first.basis),
        Piece(frame, region.where(clauses=[h]), second.basis),
    )


def membership_locus(answer: Answer, f: Polynomial) -> list[Region]:
    """Return where the pseudo-remainder of ``f`` vanishes."""
    ring, space = answer.frame.ring, answer.domain.space
    inside: list[Locus] = []
    outside: list[Locus] = []
    for piece in answer.pieces:
        locus = piece.region.locus
        assert locus is not None
        *basis, g = space.lowest_twist([*piece.basis, f])
        off, on = space.divide(locus, [remainder_coefficients(ring, space, locus, basis, [g])])
        inside += on
        outside += [off] if off else []
    return _joined(answer, inside, outside)


def non_radical_locus(answer: Answer) -> list[Region]:
    """Return where the fibre and its radical have different staircases.

    One contains the other, so they are equal exactly when their staircases are.
    """
    ring, space = answer.frame.ring, answer.domain.space
    inside: list[Locus] = []
    outside: list[Locus] = []
    for piece in answer.pieces:
        assert piece.region.locus is not None
        for case in finish(Stratum(cgs_step, ring, space, piece.region.locus, answer.generators)):
            radical = ring.staircase(case.basis) == piece.staircase()
            (outside if radical else inside).append(case.locus)
    return _joined(answer, inside, outside)


def _joined(answer: Answer, inside: Sequence[Locus], outside: Sequence[Locus]) -> list[Region]:
    """Return ``inside`` in few pieces. With ``outside`` it partitions what ``answer`` covers.

    A union would need the bases of the remainder, which was left out to spare them.
    """
    domain = answer.domain
    if answer.remainder or not inside:
        return list(map(domain.tidy, inside))
    assert domain.locus is not None
    outside = [*outside, *domain.space.complement(domain.locus)]
    loci = dict(enumerate(sorted(inside, key=Locus.dimension, reverse=True)))
    for i in range(len(inside)):
        if i in loci:
            loci[i], taken = union(domain.space, loci, i, [j for j in loci if j != i], outside)
            for j in taken:
                del loci[j]
    return [domain.tidy(locus) for locus in loci.values()]
