"""Visiting the rational points of a locus: which parts to visit, and counting them line by line."""

from __future__ import annotations

from collections.abc import Sequence
from math import prod
from random import Random
from typing import Any

from ..kernel.flat import terms
from ..kernel.sage_names import ZZ, Element, Polynomial, PolynomialRing
from ..loci.locus import Locus
from ..rings.fields import tuples
from .barren import smaller_cover
from .rational import has_point, seems_barren

# Walking this many slices is quicker than a thorough search for barren components.
SHORT_WALK = 3000


def populated(locus: Locus) -> list[Locus]:
    """Return disjoint non-empty loci with the same points, without barren components found."""
    waiting, done = [locus], []
    while waiting:
        part = waiting.pop()
        if has_point(part):
            large = part.ring.base_ring().order() ** part.dimension() > SHORT_WALK
            cover = smaller_cover(part, Random(0) if large and seems_barren(part) else None)
            if cover is None:
                done.append(part)
            else:
                waiting += reversed(cover)
    return done


def count_by_roots(locus: Locus, used: Sequence[Polynomial]) -> Any:
    """Walk all parameters but the last, whose values are the common roots with ``t^q - t``."""
    field = locus.ring.base_ring()
    q, line = field.order(), PolynomialRing(field, "t")
    t = line.gen()
    *walked, last = used
    position = locus.ring.gens().index(last)

    def on_line(polynomials: Sequence[Polynomial], values: dict[Polynomial, Element]) -> Any:
        common = line.zero()
        for f in polynomials:
            restricted = f.subs(values) if values else f
            common = common.gcd(line({e[position]: c for e, c in terms(f.parent()(restricted))}))
        return common

    def roots(f: Any) -> Any:
        if f.degree() <= 1:
            return f.degree() if f else q
        return f.gcd(pow(t, q, f) - t).degree()

    total = ZZ(0)
    for coordinates in tuples(field, len(walked)):
        values = dict(zip(walked, coordinates))
        closed = on_line(locus.equations, values)
        excluded = prod((on_line(c, values) for c in locus.clauses), start=line.one())
        total += roots(closed) - roots(closed.gcd(excluded))
    return total
