"""An independent check of a system, fibre by fibre.

It reads the system through ``E``, ``N`` and ``G`` alone, and takes the truth from Sage's own
``groebner_basis`` and ``radical``. Those do not survive an interrupt, so they run in a child.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice
from random import Random
from typing import TYPE_CHECKING, Any

from .. import singular
from .._sage import Element, Ideal, PolynomialRing, SageObject
from ..loci.clauses import Point
from ..rings.fields import tuples
from ..rings.scalars import scalars
from ..running.child import Child
from . import plain_data

if TYPE_CHECKING:
    from .systems import System


class Verification(SageObject):  # type: ignore[misc]
    """The result of ``system.verify()``. It is true if no point failed.

    EXAMPLES::

        sage: from sage_pararadical import parametric_radical
        sage: result = parametric_radical(GF(5)['a']['x']('x^2 - a')).verify(); result
        Correct at all 5 points of the parameter space
        sage: bool(result)
        True
    """

    def __init__(
        self, exhaustive: bool, checked: int, point: Point | None = None, fault: str = ""
    ) -> None:
        self._exhaustive, self._checked, self._point, self._fault = (
            exhaustive,
            checked,
            point,
            fault,
        )

    def __bool__(self) -> bool:
        return not self._fault

    def is_exhaustive(self) -> bool:
        """Return whether the check was of the whole space, and not of a sample.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: parametric_radical(QQ['a']['x']('x^2 - a')).verify().is_exhaustive()
            False
        """
        return self._exhaustive

    def points_checked(self) -> int:
        """Return the number of points checked.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: parametric_radical(GF(5)['a']['x']('x^2 - a')).verify().points_checked()
            5
        """
        return self._checked

    def failing_point(self) -> tuple[Element, ...] | None:
        """Return the first point at which the system is wrong, if there is one.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: parametric_radical(GF(5)['a']['x']('x^2 - a')).verify().failing_point() is None
            True
        """
        return self._point

    def _repr_(self) -> str:
        """Return the verdict, and how far it reaches.

        EXAMPLES::

            sage: from sage_pararadical import Verification
            sage: Verification(True, 3, (2, 0), "it lies in 2 segments")
            Wrong at the point (2, 0): it lies in 2 segments
        """
        if self._fault:
            where = "" if self._point is None else f" at the point {self._point}"
            return f"Wrong{where}: {self._fault}"
        if self._exhaustive:
            return f"Correct at all {self._checked} points of the parameter space"
        return f"Correct at {self._checked} sampled points, which meet every segment"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Verification) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash((self._exhaustive, self._checked, self._fault))

    def __reduce__(self) -> tuple[Any, ...]:
        point = self._point and [
            [plain_data.from_field(c.parent()), plain_data.from_scalar(c)] for c in self._point
        ]
        data = {"exhaustive": self._exhaustive, "checked": self._checked, "fault": self._fault}
        return plain_data.reduction("Verification", None, {**data, "point": point})

    @classmethod
    def _from_plain(cls, frame: None, data: dict[str, Any]) -> Verification:
        point = data["point"] and tuple(
            plain_data.to_scalar(plain_data.to_field(field), c) for field, c in data["point"]
        )
        return cls(data["exhaustive"], data["checked"], point, data["fault"])


@singular.guarded()
def verify(system: System, limit: int, samples: int) -> Verification:
    """Check all points if there are at most ``limit``, and else ``samples`` in each segment."""
    if samples < 1:
        raise ValueError("samples must be at least 1, so that every segment is checked")
    with Child() as child, child:
        return child.call(_verify, system, limit, samples)


def _verify(system: System, limit: int, samples: int) -> Verification:
    domain, frame = system.domain(), system._frame.parameters
    q, m = domain._space.q, len(frame.names)
    exhaustive = not m or (q is not None and q**m <= limit)
    points: Iterable[Point]
    if exhaustive:
        points = tuples(frame.scalars.public, m) if m else [()]
    else:
        rng, sets = Random(0), [domain, *(segment.locus() for segment in system)]
        drawn = (point for s in sets for point in islice(s._sample(rng), samples))
        points = {(point[0].parent(), *map(str, point)): point for point in drawn}.values()
    triples = [[[system._frame.inward(f) for f in part] for part in segment] for segment in system]
    unmet, checked = set(range(len(system))), 0
    for checked, point in enumerate(points, 1):
        fibres = [[_fibre(system, part, point) for part in triple[:2]] for triple in triples]
        owners = [i for i, (E, N) in enumerate(fibres) if E.is_zero() and not N.is_zero()]
        unmet -= set(owners)
        if len(owners) != (point in domain):
            return Verification(exhaustive, checked, point, f"it lies in {len(owners)} segments")
        if owners and (fault := _fault(system, triples[owners[0]][2], point)):
            return Verification(exhaustive, checked, point, fault)
    return Verification(
        exhaustive, checked, None, f"segment {min(unmet)} is empty" if unmet else ""
    )


def _fibre(system: System, polynomials: Sequence[Any], point: Point) -> Ideal:
    """Specialise, into a ring that Singular can compute in and whose names clash with nothing."""
    frame = system._frame
    ideal = frame.fibre(polynomials, *frame.parameters.read_point(point))
    field = scalars(ideal.base_ring())
    prefix = "w" if field.internal.variable_name().startswith("v") else "v"
    ring = PolynomialRing(field.internal, frame.ring.n, prefix, order=ideal.ring().term_order())
    return ring.ideal(
        [ring({e: field.inward(c) for e, c in g.dict().items()}) for g in ideal.gens()]
    )


def _fault(system: System, basis: Sequence[Any], point: Point) -> str:
    """Return what is wrong with ``basis`` at ``point``, if anything."""
    truth = _fibre(system, system._generators, point)
    if system._subject == "radical" and not truth.is_zero():
        truth = truth.radical()
    elif system._subject == "inverse image":
        truth = _inverse_image(truth)
    claimed = _fibre(system, basis, point)
    leads = [tuple(g.lm().degrees()) for g in claimed.gens() if g]
    if leads != [system._frame.ring.leading_monomial(g) for g in basis if g]:
        return "a leading coefficient vanishes"
    if claimed != truth:
        return f"the basis does not generate the {system._subject}"
    if sorted(leads) != sorted(tuple(g.lm().degrees()) for g in truth.groebner_basis() if g):
        return "the basis is not a minimal Gröbner basis"
    return ""


def _inverse_image(ideal: Ideal) -> Ideal:
    ring = ideal.ring()
    n, q = ring.ngens(), ring.base_ring().order()
    larger = PolynomialRing(ring.base_ring(), 2 * n, ring.variable_name())
    xs, ys = larger.gens()[:n], larger.gens()[n:]
    graph = [*map(ring.hom(xs, larger), ideal.gens()), *(y - x**q for x, y in zip(xs, ys))]
    back = larger.hom([ring.zero()] * n + list(ring.gens()), ring)
    return ring.ideal([back(g) for g in larger.ideal(graph).elimination_ideal(xs).gens()])
