"""A segment whose basis needs roots of the parameters, written in those roots."""

from __future__ import annotations

from collections.abc import Iterable

from ..kernel.flat import term_order, transport
from ..kernel.sage_names import Polynomial, PolynomialRing
from ..loci.clauses import Conditions
from ..reading.frames import FamilyFrame, ParameterFrame
from ..rings.fields import pth_root
from ..sets.regions import Region
from .contents import Piece


def in_roots(piece: Piece) -> Piece:
    """Return the piece in new parameters ``v``, where ``u = v^r`` and ``r`` undoes the twist.

    The ``r``-th root of ``c(u)`` is ``c(v)`` with the roots of its scalars, and has the same zeros.
    """

    def rooted(polynomials: Iterable[Polynomial]) -> tuple[Polynomial, ...]:
        return tuple(
            transport(f, f.parent(), tuple, lambda c: pth_root(c, piece.twist)) for f in polynomials
        )

    old = piece.region
    equations, clauses = old.conditions
    conditions = Conditions(rooted(equations), tuple(map(rooted, clauses)))
    region = Region(old.space, conditions, old.witness and rooted(old.witness))
    return Piece(_renamed(piece.frame), region, rooted(piece.basis))


def _renamed(frame: FamilyFrame) -> FamilyFrame:
    """Give the parameters new names, so that nothing takes a root for the parameter itself."""
    field, suffix = frame.scalars.public, "_root"
    while any(
        u + suffix in (*frame.names, *field.variable_names()) for u in frame.parameters.names
    ):
        suffix += "_"
    names, variables = [u + suffix for u in frame.parameters.names], frame.variables
    base = PolynomialRing(field, len(names), names)
    public = PolynomialRing(base, len(variables), variables, order=term_order(frame.ring.order))
    parameters = ParameterFrame(base, frame.parameters.closure)
    return FamilyFrame(public, parameters, variables, frame.ring.order)
