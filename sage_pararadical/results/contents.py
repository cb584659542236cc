"""What the result objects hold: internal polynomials, with the frame that shows them."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from .. import kernel
from ..display.style import Row
from ..kernel.sage_names import Polynomial
from ..kernel.staircase import Staircase
from ..points.spaces import RationalPoints
from ..reading.frames import FamilyFrame
from ..rings.small_multiples import with_small_coefficients
from ..sets.regions import Region
from ..sets.subsets import Subset
from ..storage import plain_data


class Piece:
    """The contents of a segment: ``basis`` is right at each point of ``region``.

    With a ``twist`` of ``k``, it is so once the ``p^k``-th root of each coefficient is taken.
    """

    def __init__(
        self, frame: FamilyFrame, region: Region, basis: Sequence[Polynomial], twist: int = 0
    ) -> None:
        self.frame, self.region, self.twist = frame, region, twist
        self.basis = tuple(with_small_coefficients(kernel.monic(g)) for g in basis)

    def root_index(self) -> int:
        """Return which root of its coefficients the basis needs; 1 for none."""
        return int(self.frame.ring.field.characteristic() ** self.twist)

    def without_roots(self) -> Piece:
        """Return the same with a power for each root, as ``u^(q/p)`` is for ``u^(1/p)``."""
        space = self.region.space
        if not self.twist:
            return self
        need = f"this basis has roots of the parameters, such as u^(1/{self.root_index()})"
        remedy = "the segment's root_form() gives it in new parameters for those roots"
        if not isinstance(space, RationalPoints):
            raise ValueError(f"{need}, which are no polynomials over the closure; {remedy}")
        try:
            basis = [space.frobenius(g, -self.twist) for g in self.basis]
        except kernel.ExponentLimitError:
            raise kernel.ExponentLimitError(
                f"{need}, which in this field are powers past Singular's limit of "
                f"{kernel.EXPONENT_LIMIT - 1}; {remedy}"
            ) from None
        return Piece(self.frame, self.region, basis)

    def identity(self) -> tuple[tuple[Polynomial, ...], int]:
        """Return what equal segments share. Older files hold a root as its power."""
        with suppress(ValueError, kernel.ExponentLimitError):
            return self.without_roots().basis, 0
        return self.basis, self.twist

    def staircase(self) -> Staircase:
        """Return the leading monomials of the basis."""
        return self.frame.ring.staircase(self.basis)

    def row(self) -> Row:
        """Return what printing needs."""
        return self.region.conditions, self.basis, self.twist

    def data(self) -> dict[str, Any]:
        """Return the saved form."""
        return {
            "locus": plain_data.from_region(self.region),
            "basis": plain_data.from_polynomials(self.basis),
            "twist": self.twist,
        }

    @classmethod
    def opened(cls, frame: FamilyFrame, data: dict[str, Any]) -> Piece:
        """Undo :meth:`data`."""
        basis = plain_data.to_polynomials(frame.flat, data["basis"])
        region = plain_data.to_region(frame.parameters.space, data["locus"])
        return cls(frame, region, basis, data.get("twist", 0))


class Answer(NamedTuple):
    """The contents of a system, whose ``pieces`` and ``remainder`` partition ``domain``.

    At a point, a basis generates the ``subject``: the "ideal" of ``generators``, its "radical" or
    its "inverse image". The ideal is first saturated by the irreducible polynomials ``nonzero``.
    The system prints its bases, or else ``as_solutions``. The remainder was allowed to hold what
    has at least the codimension ``omitted_from`` in the domain, or nothing if that is ``None``.
    """

    frame: FamilyFrame
    subject: str
    generators: tuple[Polynomial, ...]
    domain: Subset
    pieces: tuple[Piece, ...]
    remainder: tuple[Region, ...]
    nonzero: tuple[Polynomial, ...] = ()
    as_solutions: bool = False
    omitted_from: int | None = None

    def data(self) -> dict[str, Any]:
        """Return the saved form."""
        allowed = {} if self.omitted_from is None else {"omitted_from": self.omitted_from}
        return {
            **allowed,
            "subject": self.subject,
            "generators": plain_data.from_polynomials(self.generators),
            "nonzero": plain_data.from_polynomials(self.nonzero),
            "solved": self.as_solutions,
            "domain": plain_data.from_subset(self.domain),
            "segments": [piece.data() for piece in self.pieces],
            "remainder": list(map(plain_data.from_region, self.remainder)),
        }

    @classmethod
    def opened(cls, frame: FamilyFrame, data: dict[str, Any]) -> Answer:
        """Undo :meth:`data`. Older formats lack some keys."""
        space = frame.parameters.space
        unknown = 0 if data["format"] < 7 and data.get("remainder") else None
        return cls(
            frame,
            data["subject"],
            plain_data.to_polynomials(frame.flat, data["generators"]),
            plain_data.to_subset(space, data["domain"]),
            tuple(Piece.opened(frame, segment) for segment in data["segments"]),
            tuple(plain_data.to_region(space, piece) for piece in data.get("remainder", ())),
            plain_data.to_polynomials(frame.flat, data.get("nonzero", [])),
            data.get("solved", False),
            data.get("omitted_from", unknown),
        )
