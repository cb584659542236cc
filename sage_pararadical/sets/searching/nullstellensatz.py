r"""Algorithm 5, ``IsEmptyLCS``: emptiness over ``F_q`` by the Nullstellensatz of Gao et al.

The polynomials that vanish on the rational points of ``V(E)`` are the ideal of ``E`` and the field
equations ``u^q - u``. So ``V(E) \ V(N)`` is empty exactly when ``N`` lies in that ideal.
"""

from __future__ import annotations

from collections.abc import Sequence

from ...algebra import kernel
from ...algebra.kernel.sage_names import Polynomial, Ring
from ..clauses import Clause


def field_equations(ring: Ring, q: int) -> list[Polynomial]:
    """Return ``u^q - u`` for each generator ``u`` of ``ring``."""
    return [u**q - u for u in ring.gens()]


def is_empty_lcs(
    ring: Ring, q: int, equations: Sequence[Polynomial], clauses: Sequence[Clause]
) -> bool:
    """Return whether no point over ``F_q`` satisfies ``equations`` and ``clauses``.

    ``N`` is the product of the clauses, and is multiplied out modulo the ideal.

    EXAMPLES::

        sage: from sage_pararadical.sets.searching.nullstellensatz import is_empty_lcs
        sage: A.<a,b> = GF(3)[]
        sage: is_empty_lcs(A, 3, [a^2 + b^2], [(a,)])
        True
        sage: is_empty_lcs(A, 3, [a^2 - b^2], [(a,)])
        False
    """
    ideal = kernel.groebner([*equations, *field_equations(ring, q)])
    excluded = [ring.one()]
    for clause in sorted(clauses, key=len):
        products = (kernel.normal_form(f * g, ideal) for f in excluded for g in clause)
        excluded = list({kernel.monic(f): None for f in products if f})
    return kernel.contains(ideal, excluded)
