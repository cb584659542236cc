"""The computations behind the questions that systems and segments answer."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

from .. import kernel
from ..algorithms.paper.algorithm_1_cgs import cgs_step
from ..algorithms.paper.algorithm_4_ideal_equality import remainder_coefficients
from ..algorithms.strata import Case, Stratum, finish
from ..kernel import staircase
from ..kernel.flat import graded
from ..kernel.sage_names import Polynomial
from ..loci.locus import Locus
from ..rings.inverses import Inverses
from ..rings.parametric_ring import ParametricRing
from ..sets.overlay import overlay
from ..sets.regions import Region
from ..sets.subsets import Subset, joined, shorter
from .contents import Answer, Piece

# The dimension and the degree of a fibre.
Shape = tuple[int, int]
T = TypeVar("T")


def _cases(ring: ParametricRing, region: Region, generators: Sequence[Polynomial]) -> list[Case]:
    if region.locus is None:
        return []
    return finish(Stratum(cgs_step, ring, region.space, region.locus, ring.adopt(generators)))


def _shape(ring: ParametricRing, basis: Sequence[Polynomial]) -> Shape:
    leads = ring.staircase(basis)
    return staircase.dimension(leads, ring.n), staircase.degree(leads)


def _labelled(region: Region, parts: Sequence[tuple[Locus, T]]) -> list[tuple[Region, T]]:
    """Return the labelled parts of a region, or the region itself if they have one label."""
    labels = {label for _, label in parts}
    if len(labels) == 1:
        return [(region, labels.pop())]
    return [(Region.of_locus(region.space, locus), label) for locus, label in parts]


def shapes(piece: Piece) -> list[tuple[Region, Shape]]:
    """Split a segment by the shape of its fibres. For finite ones or a degree order, leads tell."""
    ring, shape = piece.frame.ring, _shape(piece.frame.ring, piece.basis)
    work = ring.with_order(graded(ring.n))
    if ring is work or shape[0] <= 0:
        return [(piece.region, shape)]
    cases = _cases(work, piece.region, piece.basis)
    return _labelled(piece.region, [(case.locus, _shape(work, case.basis)) for case in cases])


def chosen(answer: Answer, parts: Iterable[tuple[Region, bool]]) -> Subset:
    """Return the union of the marked ones among ``parts``, which partition the segments."""
    sides: tuple[list[Region], list[Region]] = [], []
    for region, is_inside in parts:
        sides[is_inside].append(region)
    outside, inside = sides
    is_segment = len(inside) == 1 and any(piece.region is inside[0] for piece in answer.pieces)
    if is_segment and not inside[0].has_long_clause():
        return Subset(answer.domain.space, tuple(inside))
    outside += [*answer.remainder, *answer.domain.others()]
    return joined(answer.domain.space, inside, outside)


def where(
    answer: Answer, dimensions: Container[int] | None, degrees: Container[int] | None = None
) -> Subset:
    """Return where the fibres have one of these each. Only a degree can make a segment split."""

    def parts(piece: Piece) -> Iterator[tuple[Region, bool]]:
        dimension = staircase.dimension(piece.staircase(), piece.frame.ring.n)
        fits = dimensions is None or dimension in dimensions
        if degrees is None or not fits:
            yield piece.region, fits
        else:
            yield from ((region, shape[1] in degrees) for region, shape in shapes(piece))

    return chosen(answer, (part for piece in answer.pieces for part in parts(piece)))


def left_out(answer: Answer) -> Subset:
    """Return the remainder. Its regions are not joined, since that is the work that was spared."""
    if len(answer.remainder) <= 1:
        return Subset(answer.domain.space, answer.remainder)
    outside = (*(piece.region for piece in answer.pieces), *answer.domain.others())
    return Subset(answer.domain.space, answer.remainder, outside)


def solvable_locus(answer: Answer) -> Subset:
    """Return where the fibre is not the unit ideal."""
    return chosen(answer, ((p.region, all(map(any, p.staircase()))) for p in answer.pieces))


def remainder(piece: Piece, f: Polynomial) -> Polynomial:
    """Return the pseudo-remainder of ``f``, reduced modulo the locus."""
    ring, region = piece.frame.ring, piece.region
    equations = list(map(ring.constant, region.reducers()))
    return region.space.reduce(ring.pseudo_remainder(f, piece.basis, equations))


def equal_and_unequal(first: Piece, second: Piece) -> tuple[Region, Region]:
    """Split the region of ``second``, inside that of ``first``, by whether their fibres agree."""
    ring, space, locus = first.frame.ring, second.region.space, second.region.locus
    if locus is None:
        return second.region, second.region
    twist = max(first.twist, second.twist)
    bases = [[ring.conjugate(g, twist - p.twist) for g in p.basis] for p in (first, second)]
    h = []
    for ours, theirs in bases, bases[::-1]:
        h += remainder_coefficients(ring, space, locus.equations, ours, theirs)
    return Region.tidy(space, locus.restrict(h)), Region.tidy(space, locus.restrict(clauses=[h]))


def membership_locus(answer: Answer, f: Polynomial) -> Subset:
    """Return where the pseudo-remainder of ``f`` vanishes."""
    ring, space = answer.frame.ring, answer.domain.space
    parts = []
    for piece in answer.pieces:
        *basis, g = space.lowest_twist([*piece.basis, ring.conjugate(f, piece.twist)])
        h = remainder_coefficients(ring, space, piece.region.reducers(), basis, [g])
        parts += [(piece.region.where(h), True), (piece.region.where(clauses=[h]), False)]
    return chosen(answer, ((region, inside) for region, inside in parts if region))


def non_radical_locus(answer: Answer) -> Subset:
    """Return where the fibre and its radical differ.

    One contains the other, so they are equal exactly when their staircases are.
    """
    ring, inverses = answer.frame.ring, Inverses(answer.frame.ring, answer.nonzero)
    if _has_simple_equations(ring, answer.generators):
        return Subset(answer.domain.space, ())
    generators = list(map(answer.domain.space.reduce, inverses.generators(answer.generators)))
    parts: list[tuple[Region, bool]] = []
    finite: dict[Region, Shape] = {}
    for piece in answer.pieces:
        region, shape = piece.region, _shape(ring, piece.basis)
        if shape[0] < 0:
            parts.append((region, False))
        elif shape[0] > 0:
            verdicts = [
                (case.locus, ring.staircase(inverses.eliminated(case.basis)) != piece.staircase())
                for case in _cases(inverses.larger, region, generators)
            ]
            parts += _labelled(region, verdicts)
        else:
            finite[region] = shape
    work = ring.with_order(graded(inverses.larger.n))
    return chosen(answer, [*parts, *_multiple_points(answer, work, generators, finite)])


def _has_simple_equations(ring: ParametricRing, generators: Sequence[Polynomial]) -> bool:
    """Return whether each unknown has a squarefree generator of its own, such as ``x^q - x``.

    Then every fibre is radical, by Seidenberg's lemma.
    """
    alone = (f for f in generators if f.nvariables() == 1)
    simple = {f.variable(0) for f in alone if kernel.gcd([f, f.derivative(f.variable(0))]).is_one()}
    return simple.issuperset(ring.variables)


def _multiple_points(
    answer: Answer,
    work: ParametricRing,
    generators: Sequence[Polynomial],
    finite: Mapping[Region, Shape],
) -> Iterator[tuple[Region, bool]]:
    """Split the regions with finite fibres by whether those have more than the radical's degree.

    A degree is the same in every order, and with the inverses, so one CGS serves them all. It does
    not go down for the sake of a single point, whose own fibre is quicker.
    """
    points = [region for region in finite if region.is_point()]
    larger = [region for region in finite if region not in points]
    for layer in overlay(work, answer.domain, work.adopt(generators), larger):
        met = {point: point for point in points if layer.region.holds(point)}
        points = [point for point in points if point not in met]
        shape, parts = _shape(work, layer.basis), {**layer.parts, **met}
        radical = [part for region, part in parts.items() if finite[region] == shape]
        others = [part for part in parts.values() if part not in radical]
        if not answer.remainder and shape[0] == 0:
            others = shorter(layer.region, others, radical)
        yield from ((part, False) for part in radical)
        yield from ((part, True) for part in others)
    for point in points:
        [case] = _cases(work, point, generators)
        yield point, _shape(work, case.basis) != finite[point]
