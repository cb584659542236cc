"""The unit of result, from the step that finds it to the segment that shows it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

from ..algebra import kernel
from ..algebra.fields import scalar_roots
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.small_multiples import with_small_coefficients
from ..sets.locus import Locus
from ..sets.regions import Form, Region
from ..sets.spaces import RationalPoints


class Case(NamedTuple):
    """At each point of ``region``, ``basis`` specialises to a minimal Gröbner basis of the fibre.

    The zero ideal has the empty basis. With a ``twist`` of ``k``, take the ``p^k``-th root of each
    coefficient after specialising: ``x - a`` with a twist of 1 stands for ``x - a^(1/p)``. As a
    polynomial, that root would have the far higher degree ``q/p``.
    """

    region: Region
    basis: Sequence[Polynomial]
    twist: int = 0

    @property
    def locus(self) -> Locus:
        """The working form of a region that is known to have a point."""
        assert self.region.locus is not None
        return self.region.locus

    def readable(self) -> Case:
        """Return the case with its basis scaled to read well."""
        return self._replace(
            basis=tuple(with_small_coefficients(kernel.monic(g)) for g in self.basis)
        )

    def root_index(self) -> int:
        """Return which root of its coefficients the basis needs; 1 for none."""
        return int(self.region.space.field.characteristic() ** self.twist)

    def without_roots(self) -> Case:
        """Return the same with a power for each root, as ``u^(q/p)`` is for ``u^(1/p)``."""
        space = self.region.space
        if not self.twist:
            return self
        need = f"this basis has roots of the parameters, such as u^(1/{self.root_index()})"
        remedy = "the segment's root_form() gives it in new parameters for those roots"
        if not isinstance(space, RationalPoints):
            raise ValueError(f"{need}, which are no polynomials over the closure; {remedy}")
        try:
            return Case(
                self.region, [space.frobenius(g, -self.twist) for g in self.basis]
            ).readable()
        except kernel.ExponentLimitError:
            raise kernel.ExponentLimitError(
                f"{need}, which in this field are powers past Singular's limit of "
                f"{kernel.EXPONENT_LIMIT - 1}; {remedy}"
            ) from None

    def in_roots(self) -> Case:
        """Return the case in new parameters ``v``, where ``u = v^r`` and ``r`` undoes the twist.

        The ``r``-th root of ``c(u)`` is ``c(v)`` with the roots of its scalars, and has its zeros.
        """
        old, root = self.region, partial(scalar_roots, times=self.twist)
        witness = old.witness and tuple(map(root, old.witness))
        region = Region(old.space, old.conditions.map(root), witness=witness)
        return Case(region, list(map(root, self.basis))).readable()


def in_order(cases: Sequence[Case]) -> Sequence[Case]:
    """Return the cases sorted by :func:`generic_first`."""
    return sorted(cases, key=generic_first) if cases[1:] else cases


def generic_first(case: Case) -> tuple[Any, ...]:
    """Return a sort key: larger loci first, then by their equations, with ``a`` before ``b``."""
    is_unsolved = case.region.form is Form.UNSOLVED
    equations = case.region.conditions.equations if is_unsolved else case.locus.equations
    return -known_dimension(case), [kernel.shortest_first(f) for f in reversed(equations)]


def known_dimension(case: Case) -> int:
    """Return the dimension of the locus; if that has no basis yet, the algorithm's lower bound."""
    is_unsolved = case.region.form is Form.UNSOLVED
    return case.region.least_dimension if is_unsolved else case.locus.dimension()
