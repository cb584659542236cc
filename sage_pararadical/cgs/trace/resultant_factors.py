"""The zeros of a long polynomial ``g`` on a short hypersurface ``f = 0``, through their resultant.

In a family with a symmetry, ``g`` often meets the hypersurface with a high multiplicity, and so is
far longer than the equations of the intersection. The resultant vanishes wherever both do. Its
irreducible factors have no multiplicity, so they are short, and cut the hypersurface cheaply.
"""

from __future__ import annotations

from ...algebra.kernel.arithmetic import arithmetic
from ...algebra.kernel.flat import size
from ...algebra.kernel.sage_names import Polynomial
from ...sets.clauses import Conditions
from ...sets.locus import Locus

# The most terms of ``f``, and of all the factors together; and the most of ``g``.
_HYPERSURFACE_TERMS = 25  # ksw-S7 over GF(32003)
_POLYNOMIAL_TERMS = 300  # ksw-S7 over GF(32003)


def short_parts(locus: Locus, conditions: Conditions, g: Polynomial) -> list[Locus] | None:
    """Cover the zeros of ``g`` on a hypersurface with these ``conditions``, if that is short."""
    [f] = locus.curved()
    if size([f]) > _HYPERSURFACE_TERMS or size([g]) > _POLYNOMIAL_TERMS:
        return None
    resultants = (arithmetic(f.parent()).resultant(f, g, u) for u in f.variables())
    factors = min(map(conditions.unknown_factors, resultants), key=size)
    if size(factors) > _HYPERSURFACE_TERMS:
        return None
    over = (part for cut in locus.split(factors) for part in cut.parts())
    zeros = (part.restrict([g]) for part in over)
    return [piece for part in zeros if part for piece in part.parts()]
