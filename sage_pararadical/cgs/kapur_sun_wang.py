"""Algorithm 1, ``CGSoverFiniteField``: a comprehensive Gröbner system, after Kapur, Sun and Wang.

The parameter space enters only through the emptiness test, so the same step serves ``F_q^m`` and
algebraically closed fields. The recursive calls of the paper are the strata that a step returns.
"""

from __future__ import annotations

from ..algebra import kernel
from ..algebra.kernel.flat import size
from ..sets.searching.nullstellensatz import field_equations
from .generic_basis import GenericBasis
from .strata import Outcome, Stratum

# A basis that is this many times longer than its generators is the worse start for the next one.
_SWOLLEN_FACTOR = 20


def cgs_step(stratum: Stratum) -> list[Outcome]:
    """Settle the generic part of a stratum, and return the rest with more equations."""
    ring = stratum.ring
    basis = GenericBasis(ring, stratum.generators, stratum.locus.equations_in(ring))
    return cgs_from_basis(stratum, basis)


def rational_cgs_step(stratum: Stratum) -> list[Outcome]:
    """Do the same with ``u^q - u`` among the equations, which keeps degrees in ``U`` below ``q``.

    No rational point is lost. The conditions explain less, so this is for hard strata only.
    """
    space = stratum.space
    assert space.q is not None
    equations = kernel.groebner([*stratum.locus.equations, *field_equations(space.ring, space.q)])
    lifted = [stratum.ring.constant(f) for f in equations]
    return cgs_from_basis(stratum, GenericBasis(stratum.ring, stratum.generators, lifted))


def cgs_from_basis(stratum: Stratum, basis: GenericBasis) -> list[Outcome]:
    """Run lines 5 to 29 of Algorithm 1, given the basis of line 4."""
    if basis.obstruction:
        clauses, elements = [basis.obstruction], [stratum.ring.flat.one()]
    else:
        clauses, elements = basis.dickson_clauses(), basis.dickson
    generic, rest, omitted = stratum.divide(clauses)
    outcomes: list[Outcome] = [stratum.case(generic, elements)] if generic else []
    swollen = size(basis.elements) > _SWOLLEN_FACTOR * size(basis.generators)
    generators = basis.generators if swollen else basis.elements
    outcomes += (stratum._replace(locus=part, generators=generators) for part in rest)
    return [*outcomes, *omitted]
