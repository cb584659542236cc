"""An independent check of a system, fibre by fibre.

It evaluates the conditions and the bases, and takes the truth from Sage's own
``groebner_basis`` and ``radical``. Those do not survive an interrupt, so they run in a child.
Over a very large field, :mod:`.fibre_proofs` takes their place. Once the bases are known to be
right, :mod:`.shown` compares all that users read with them.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import islice
from random import Random
from typing import NamedTuple

from ...algebra.fields import tuples
from ...algebra.kernel.deadlines import demand_child
from ...algebra.kernel.sage_names import Ideal, PolynomialRing, Ring
from ...cgs.cases import Case
from ...convert.frames import FamilyFrame, ParameterFrame
from ...convert.points import Place, outward_point, read_point
from ...convert.scalars import scalars
from ...running.answers import Answer
from ...sets.clauses import Point
from ...sets.regions import Region
from . import covers, fibre_proofs
from .reading_back import Misprint
from .shown import Shown


class Verdict(NamedTuple):
    """How far a check reached, and the ``fault`` that it found at a ``point``, if any."""

    exhaustive: bool
    checked: int
    point: Point | None = None
    fault: str = ""
    cover_sampled: bool = False


def verdict(
    family: FamilyFrame, answer: Answer, as_solutions: bool, limit: int, samples: int
) -> Verdict:
    """Check all points if there are at most ``limit``, and else ``samples`` in each case."""
    frame = family.parameters
    q, m = frame.space.q, len(frame.names)
    exhaustive = not m or (q is not None and q**m <= limit)
    points: Iterable[Point]
    if exhaustive:
        points = (outward_point(frame, p) for p in tuples(frame.space.field, m)) if m else [()]
    else:
        rng, regions = Random(0), [*answer.domain.inside, *answer.regions()]
        drawn = (outward_point(frame, p) for r in regions for p in islice(r.sample(rng), samples))
        points = {(point[0].parent(), *map(str, point)): point for point in drawn}.values()
    unmet, checked = set(range(len(answer.cases))), 0
    passed: list[tuple[int, Place]] = []
    for checked, point in enumerate(points, 1):
        place = read_point(frame, point)
        owners = [i for i, p in enumerate(answer.cases) if place.satisfies(p.region.conditions)]
        unmet -= set(owners)
        left = sum(place.satisfies(region.conditions) for region in answer.remainder)
        if len(owners) + left != any(map(place.satisfies, answer.domain.conditions())):
            fault = f"it lies in {len(owners)} segments" + " and in the remainder" * bool(left)
            return Verdict(exhaustive, checked, point, fault)
        if owners and (fault := _fault(family, answer, answer.cases[owners[0]], place)):
            return Verdict(exhaustive, checked, point, fault)
        passed += [(owners[0], place)] if owners else []
    if unmet:
        return Verdict(exhaustive, checked, None, f"segment {min(unmet)} is empty")
    if (found := _cover(frame, answer, exhaustive, checked)).fault:
        return found
    try:
        shown = Shown(family, answer, as_solutions)
        for number, place in passed:
            if fault := shown.fault(number, place):
                return Verdict(exhaustive, checked, place.coordinates, fault)
    except Misprint as error:
        return Verdict(exhaustive, checked, None, str(error))
    return found


def _cover(frame: ParameterFrame, answer: Answer, exhaustive: bool, checked: int) -> Verdict:
    """Check that the segments cover the domain, but for a remainder of the size that was asked."""
    domain, codimension = answer.domain, answer.omitted_from

    def wrong(region: Region, fault: str) -> Verdict:
        point = outward_point(frame, next(region.sample(Random(0))))
        return Verdict(exhaustive, checked, point, fault)

    for region in answer.remainder:
        if codimension is None and not region.is_empty():
            return wrong(region, "it lies in a remainder that was not asked for")
        if codimension and region.is_short():
            highest = max(domain.dimension() - codimension, -1)
            if region.dimension() > highest:
                return wrong(region, "it lies in a remainder of too high a dimension")
    regions = [*answer.regions(), *answer.remainder]
    if not (exhaustive or covers.is_in_reach(regions)):
        return Verdict(exhaustive, checked, cover_sampled=True)
    if not exhaustive and (gap := covers.gap(domain.inside, regions)):
        return wrong(gap, "it lies in 0 segments")
    return Verdict(exhaustive, checked)


def _fault(frame: FamilyFrame, answer: Answer, case: Case, place: Place) -> str:
    """Return what is wrong with the basis of ``case`` at ``place``, if anything."""
    claimed = place.fibre(frame, case.basis, case.twist)
    leads = [tuple(g.lm().degrees()) for g in claimed.gens() if g]
    if leads != list(map(frame.ring.leading_monomial, case.basis)):
        return "a leading coefficient vanishes"
    longest = max((*frame.names, *frame.scalars.public.variable_names()), key=len)
    source = frame.with_hidden([f"{longest}_{i}" for i in range(answer.hidden)])
    ideal = place.fibre(source, answer.generators)
    nonzero = [place.fibre(source, [h]) for h in answer.nonzero]
    if fibre_proofs.are_needed(place.field):
        is_right = fibre_proofs.generates(claimed, ideal, nonzero, answer.subject == "radical")
        is_minimal = fibre_proofs.is_minimal_basis(claimed)
    else:
        truth = _truth(answer.subject, ideal, nonzero, _renamed(claimed).ring())
        is_right = _renamed(claimed) == truth
        true_leads = (tuple(g.lm().degrees()) for g in truth.groebner_basis() if g)
        is_minimal = sorted(leads) == sorted(true_leads)
    if not is_right:
        return f"the basis does not generate the {answer.subject}"
    return "" if is_minimal else "the basis is not a minimal Gröbner basis"


def _renamed(ideal: Ideal) -> Ideal:
    """Move to a ring that Singular can compute in, and whose names clash with nothing."""
    field, source = scalars(ideal.base_ring()), ideal.ring()
    ring = PolynomialRing(field.internal, source.ngens(), "v", order=source.term_order())
    return ring.ideal(
        [ring({e: field.inward(c) for e, c in g.dict().items()}) for g in ideal.gens()]
    )


def _truth(subject: str, ideal: Ideal, nonzero: Sequence[Ideal], ring: Ring) -> Ideal:
    demand_child()
    truth = reduce(_saturation, map(_renamed, nonzero), _renamed(ideal))
    if hidden := truth.ring().gens()[: -ring.ngens()]:
        back = truth.ring().hom([ring.zero()] * len(hidden) + list(ring.gens()), ring)
        truth = ring.ideal([back(g) for g in truth.elimination_ideal(hidden).gens()])
    if subject == "radical" and not truth.is_zero():
        return _radical(truth)
    return _inverse_image(truth) if subject == "inverse image" else truth


def _saturation(ideal: Ideal, divisor: Ideal) -> Ideal:
    """Take quotients until nothing changes, with no new variable."""
    if divisor.is_zero():
        return ideal.ring().ideal(1)
    while not ideal.is_zero() and (larger := ideal.quotient(divisor)) != ideal:
        ideal = larger
    return ideal


def _radical(ideal: Ideal) -> Ideal:
    """Factor a principal ideal: over a large extension field, ``radical`` can stall on one."""
    f, *others = ideal.groebner_basis()
    if others:
        return ideal.radical()
    return ideal.ring().ideal(ideal.ring().prod(g for g, _ in f.factor()))


def _inverse_image(ideal: Ideal) -> Ideal:
    ring = ideal.ring()
    n, q = ring.ngens(), ring.base_ring().order()
    larger = PolynomialRing(ring.base_ring(), 2 * n, ring.variable_name())
    xs, ys = larger.gens()[:n], larger.gens()[n:]
    graph = [*map(ring.hom(xs, larger), ideal.gens()), *(y - x**q for x, y in zip(xs, ys))]
    back = larger.hom([ring.zero()] * n + list(ring.gens()), ring)
    return ring.ideal([back(g) for g in larger.ideal(graph).elimination_ideal(xs).gens()])
