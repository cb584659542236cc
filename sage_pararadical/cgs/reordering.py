"""A CGS in the caller's order, from one in a degree order.

**Theorem.** A Gröbner basis whose elements keep their leading monomials in another order is a basis
for that order too: the same monomials are then a linear basis of the quotient. A finite fibre is
the kernel of the matrix of normal forms, which gives its basis for any order (Faugère, Gianni,
Lazard and Mora). That matrix is Frobenius's ``Φ_0``.
"""

from __future__ import annotations

from ..algebra import kernel
from ..algebra.kernel.flat import graded, size
from ..routes import Route
from .cases import Case
from .generic_basis import GenericBasis, generic_degree
from .kapur_sun_wang import cgs_from_basis, cgs_step
from .nilradicals import Nilradical
from .strata import Outcome, Stratum

# Below this product of the terms of a basis and its degree, Singular changes the order as quickly,
# and with fewer conditions.
_SMALL_TERMS_TIMES_DEGREE = 100
# A family of a higher degree is in reach only if it is sparse, and then Singular is quicker.
_FEW_ROWS = 32


def reordering_step(stratum: Stratum) -> list[Outcome]:
    """Take a step of Algorithm 1, with the change of order last."""
    ring, work = stratum.ring, stratum.ring.with_order(graded(stratum.ring.n))
    direct = stratum._replace(generators=ring.adopt(stratum.generators))
    if ring is work or _has_coprime_leads(direct) or not Route.ORDER_LAST.is_open():
        return cgs_step(direct)
    basis = GenericBasis(work, work.adopt(stratum.generators), stratum.locus.equations_in(work))
    return reordered(stratum, basis) or cgs_step(direct)


def _has_coprime_leads(stratum: Stratum) -> bool:
    """Return whether the generators are a basis of the generic fibre, by their leads in ``X``."""
    leads = (stratum.ring.leading_monomial(f) for f in stratum.generators if f)
    return all(sum(map(bool, column)) <= 1 for column in zip(*leads))


def reordered(stratum: Stratum, basis: GenericBasis) -> list[Outcome] | None:
    """Do the same from its ``basis`` in a degree order, unless that needs a new Gröbner basis."""
    ring, work = stratum.ring, basis.ring
    if ring is work or basis.obstruction:
        return cgs_from_basis(stratum, basis)
    moved = ring.adopt(basis.dickson)
    is_basis = tuple(map(ring.leading_monomial, moved)) == tuple(basis.staircase)
    d = generic_degree(basis)
    pays = d <= _FEW_ROWS and size(moved) * d > _SMALL_TERMS_TIMES_DEGREE
    if not ((is_basis or d) and Route.ORDER_LAST.chosen(is_basis or pays)):
        return None
    outcomes: list[Outcome] = []
    for item in cgs_from_basis(stratum, basis):
        if isinstance(item, Case) and not is_basis:
            outcomes += _by_matrix(stratum._replace(locus=item.locus, generators=item.basis))
        else:
            outcomes.append(item._replace(basis=moved) if isinstance(item, Case) else item)
    return outcomes


def _by_matrix(stratum: Stratum) -> list[Outcome]:
    """Change the order of generators that are a basis of a finite fibre at every point."""
    locus, work = stratum.locus, stratum.ring.with_order(graded(stratum.ring.n))
    linear = [work.constant(f) for f in locus.equations if f.degree() == 1]
    basis = [kernel.normal_form(g, linear) for g in stratum.generators]
    form, curved = Nilradical(stratum.ring, work, basis, locus.curved()), locus.curved()
    pivot, minors = form.image(0, curved)
    needed = [form.determinant(pivot)] if locus.is_plainly_prime() else minors
    generic, parts, omitted = stratum.divide([(f,) for f in needed])
    cases = [stratum.case(generic, form.basis(pivot, curved))] if generic else []
    return [*cases, *(stratum._replace(step=_by_matrix, locus=part) for part in parts), *omitted]
