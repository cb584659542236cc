"""Where a long polynomial meets a short hypersurface to a high order, as a symmetry makes it do.

The cells there are few, but most stairs are empty, and each would need a proof. A resultant of the
two vanishes wherever both do, and its irreducible factors, the *shadows*, have shed that order.
"""

from __future__ import annotations

from ...kernel.arithmetic import arithmetic
from ...kernel.flat import size
from ...kernel.sage_names import Polynomial
from ...loci.clauses import Conditions
from ...loci.locus import Locus

# The terms of a hypersurface, and of all its shadows; and of the polynomial that meets it.
_SHORT = 25
_LONG = 300


def short_parts(locus: Locus, conditions: Conditions, g: Polynomial) -> list[Locus] | None:
    """Cover the zeros of ``g`` on a hypersurface with these ``conditions``, if that is short."""
    [f] = locus.curved()
    if size([f]) > _SHORT or size([g]) > _LONG:
        return None
    resultants = (arithmetic(f.parent()).resultant(f, g, u) for u in f.variables())
    shadows = min(map(conditions.unknown_factors, resultants), key=size)
    if size(shadows) > _SHORT:
        return None
    over = (part for shadow in locus.split(shadows) for part in shadow.parts())
    zeros = (part.restrict([g]) for part in over)
    return [piece for part in zeros if part for piece in part.parts()]
