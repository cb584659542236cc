"""Algorithm 4, ``ParaIdealEqualityLCS``: where two parametric ideals agree.

A polynomial lies in the fibre of a segment exactly where all coefficients of its pseudo-remainder
vanish (Proposition 4.2), because the division commutes with specialisation.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ...algebra.kernel.sage_names import Polynomial
from ...algebra.parametric_ring import ParametricRing
from ...sets.locus import Locus
from ...sets.spaces import Space


def remainder(
    ring: ParametricRing,
    space: Space,
    modulo: Sequence[Polynomial],
    basis: Sequence[Polynomial],
    f: Polynomial,
) -> Polynomial:
    """Return the pseudo-remainder of ``f``. The Gröbner basis ``modulo`` vanishes on the locus."""
    return space.reduce(ring.pseudo_remainder(f, basis, list(map(ring.constant, modulo))))


def remainder_coefficients(
    ring: ParametricRing,
    space: Space,
    modulo: Sequence[Polynomial],
    basis: Sequence[Polynomial],
    others: Iterable[Polynomial],
) -> list[Polynomial]:
    """Return the paper's ``H``: it vanishes where ``others`` lie in the fibre of ``basis``."""
    remainders = (remainder(ring, space, modulo, basis, f) for f in others)
    return [c for r in remainders for c in ring.coefficients(r).values()]


def equality_split(
    ring: ParametricRing,
    space: Space,
    locus: Locus,
    basis: Sequence[Polynomial],
    larger: Sequence[Polynomial],
) -> tuple[Locus | None, Locus | None]:
    """Return the parts of ``locus`` where ``basis`` and ``larger`` have equal and unequal fibres.

    Both are bases on ``locus``, and the fibres of ``larger`` contain those of ``basis``.
    """
    h = remainder_coefficients(ring, space, locus.equations, basis, larger)
    return space.subset(locus, h), space.subset(locus, clauses=[h])
