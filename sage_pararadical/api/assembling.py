"""Segments and systems from their parts, for the paper's algorithms, which vouch for them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any

from ..algebra import kernel
from ..algebra.kernel.flat import term_order
from ..algebra.kernel.sage_names import Polynomial, PolynomialRing, Ring
from ..cgs.cases import Case
from ..cgs.frobenius.inverse_image import check_field
from ..convert.frames import FamilyFrame
from ..convert.problems.families import family_frame, read_family, refuse_inequations
from ..convert.problems.naming import Naming
from ..running.answers import Answer
from ..running.asking import asked
from .algebraic_set import read_set
from .locally_closed_set import LocallyClosedSet
from .segment import Segment, as_segment, contents_of
from .systems import S, as_system


@lru_cache(maxsize=64)
def _frame(ring: Ring) -> FamilyFrame:
    return family_frame(ring, Naming(), None, False)[0]


@kernel.guarded()
def nested(F: Any) -> tuple[Ring, list[Polynomial]]:
    """Return ``F_q[U][X]`` or ``F_q[X]``, multivariate at each level; and ``F`` in it."""
    family = read_family(F, Naming(), None, False, is_wary=False)
    frame, base = family.frame, family.frame.scalars.public
    refuse_inequations([*family.nonzero, *family.denominators])
    check_field(frame.parameters.space, "use parametric_radical")
    if names := frame.parameters.names:
        base = PolynomialRing(base, len(names), names)
    ring = PolynomialRing(base, frame.ring.n, frame.variables, order=term_order(frame.ring.order))
    return ring, list(map(_frame(ring).outward, family.generators)) or [ring.zero()]


@kernel.guarded()
def reduced_basis(ring: Ring, F: Iterable[Polynomial]) -> list[Polynomial]:
    """Return the reduced Gröbner basis, largest first. For ``K[U][X]``, ``X >> U``."""
    frame = _frame(ring)
    basis = asked(kernel.groebner, list(map(frame.inward, F)))
    return [frame.outward(g) for g in reversed(kernel.ascending(basis))]


@kernel.guarded()
def segment(ring: Ring, locus: LocallyClosedSet, G: Iterable[Polynomial]) -> Segment:
    """Return the segment with this basis on this locus."""
    frame = _frame(ring)
    [region] = read_set(locus, frame.parameters).inside
    basis = kernel.ascending(filter(None, map(frame.inward, G)))[::-1]
    return as_segment(frame, Case(region, basis).readable())


@kernel.guarded()
def system(
    kind: type[S], subject: str, locus: LocallyClosedSet, F: Any, segments: Sequence[Segment]
) -> S:
    """Return the system for the ``subject`` of ``F``, whose ``segments`` partition ``locus``."""
    ring, F = nested(F)
    frame, cases = _frame(ring), tuple(contents_of(part)[1] for part in segments)
    generators = tuple(filter(None, map(frame.inward, F)))
    domain = read_set(locus, frame.parameters)
    return as_system(
        kind, frame, Answer(frame.ring, subject, generators, (), domain, cases=cases), False
    )
