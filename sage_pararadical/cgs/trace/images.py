"""The inverse image of finite fibres under ``x → x^q``, as the kernel of Frobenius's matrix."""

from __future__ import annotations

from ...algebra.kernel.flat import graded
from ...routes import Route
from ..frobenius.inverse_image import inverse_frobenius_step
from ..generic_basis import GenericBasis, generic_degree
from ..strata import Outcome, Step, Stratum
from .family import FiniteFamily

# A family of a higher degree is in reach only if it is sparse, and then elimination is quicker.
_FEW_ROWS = 32  # tanaka over GF(4)


def image_step(radical: Step, stratum: Stratum) -> list[Outcome]:
    """Settle the generic segment of the CGS by matrices if it is finite, and else by Algorithm 3.

    In an algebra of dimension at most ``q``, the ``q``-th power of every nilpotent element is zero.
    So there the image is the radical, and goes to the step ``radical``.
    """
    work, q = stratum.ring.with_order(graded(stratum.ring.n)), stratum.space.q
    assert q is not None
    basis = GenericBasis(work, work.adopt(stratum.generators), stratum.locus.equations_in(work))
    d = generic_degree(basis)
    if not (d and Route.IMAGE_BY_MATRIX.chosen(d <= max(q, _FEW_ROWS))):
        return inverse_frobenius_step(stratum)
    generic, parts, pending = stratum.divide(basis.dickson_clauses())
    rest = [*(stratum._replace(locus=part) for part in parts), *pending]
    if generic is None:
        return rest
    if d <= q:
        return [stratum._replace(step=radical, locus=generic), *rest]
    family = FiniteFamily(stratum._replace(locus=generic), basis.dickson)
    pivot, minors = family.form.image(int(work.field.degree()), generic.equations)
    tile, parts = stratum.space.divide(generic, [(f,) for f in minors])
    cases = [family.case(tile, family.radical(pivot, tile.equations))] if tile else []
    return [*cases, *(stratum._replace(locus=part) for part in parts), *rest]
