"""The answer of ``resolve`` over a finite field itself."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property, partial
from itertools import islice
from typing import Any

from .. import saved
from ..algebra.fields import embedding
from ..algebra.kernel.flat import flat_ring, graded
from ..algebra.kernel.large_primes import prime_field
from ..algebra.kernel.sage_names import Element, PolynomialRing
from ..convert.dictionaries import ByName
from ..convert.frames import ParameterFrame
from ..convert.points import outward_point, read_point
from ..convert.scalars import generators
from ..convert.storage import resolved_data
from ..display.finite_resolutions import FiniteLatex, FiniteText
from ..display.plots.plotting import plot_tested
from ..resolving.finite import counting, listing
from ..resolving.finite.ground import Ground
from ..resolving.formulas import Formula, mapped
from ..resolving.pieces import Piece, union_formula
from ..resolving.resolved import Row
from ..running.asking import asked, streamed
from ..sets.clauses import Conditions, Point
from .algebraic_set import relations_of
from .checking.finite_resolutions import verdict
from .finite_resolving import LIMIT, FiniteResolved, assembled
from .parameter_set import KINDS
from .resolution import Resolution, own_coordinates

# The most solutions in one list.
_LISTED_SOLUTIONS = 10**5


class FiniteResolution(Resolution):
    """A :class:`Resolution` whose variables range over a finite field."""

    def __init__(self, parts: FiniteResolved) -> None:
        question, self._ground, self._union_pieces, self._solutions = parts
        self._hold(question, self._ground.ring, self._solutions)

    @cached_property
    def _named(self) -> ParameterFrame:
        """The frame of the ground's ring, with a name for each spare variable."""
        frame, ground = self._frame, self._ground
        taken, field = {*frame.names, *generators(frame.scalars.public)}, frame.scalars.public
        letters = (f"{c}{k or ''}" for k in range(len(taken) + ground.spare) for c in "TUVW")
        names = [*frame.names, *islice((c for c in letters if c not in taken), ground.spare)]
        field = field if ground.ring.base_ring() is ground.field else prime_field(ground.p)
        return ParameterFrame(PolynomialRing(field, len(names), names), False)

    def _formula(self) -> tuple[ParameterFrame, Formula]:
        return self._named, union_formula(self._union_pieces)

    def _plain(self, pieces: Sequence[Piece]) -> list[Conditions]:
        """Return a union in polynomials alone, as the other sets are."""
        if (found := asked(listing.in_polynomials, self._ground, pieces, LIMIT // 10)) is None:
            raise ValueError(
                "the set needs conditions on powers, traces or roots, and its space is too large "
                "to write them as polynomials; use `in`, points() or cardinality(), or put it "
                "into another statement"
            )
        return found

    @cached_property
    def _pieces(self) -> list[Conditions]:  # type: ignore[override]
        pinned = self._frame.space.pinned
        return [conditions.where(pinned) for conditions in self._plain(self._union_pieces)]

    def relations(self) -> list[list[Any]]:
        is_plain = not any(part.tallies for part in self._solutions)
        pieces = self._plain(
            [s.piece() for s in self._solutions] if is_plain else self._union_pieces
        )
        return relations_of(self._frame, list(map(self._frame.space.readable, pieces)))

    def _part(self, rows: Sequence[Row]) -> Resolution:
        solutions = [solution for row in rows for solution in row.solutions()]
        pieces, whole = [solution.piece() for solution in solutions], self._ground.over_field()
        names = self._named.names
        frame = ParameterFrame(PolynomialRing(self._frame.scalars.public, len(names), names), False)
        formula = mapped(union_formula(pieces), whole.adopt)
        question = self._question._replace(whole=frame, formula=formula)
        return FiniteResolution(FiniteResolved(question, self._ground, pieces, solutions))

    def __contains__(self, point: Any) -> bool:
        frame = self._frame
        coordinates = read_point(frame, own_coordinates(frame.names, point)).coordinates
        inner = tuple(map(frame.scalars.inward, coordinates))
        return any(_holds(self._ground, part.piece(), inner) for part in self._solutions)

    def is_empty(self) -> bool:
        return asked(listing.is_empty, self._ground, self._union_pieces)

    def _some_point(self) -> Point | None:
        return listing.some_point(self._ground, self._union_pieces)

    def points(self) -> Iterator[tuple[Element, ...]]:
        found = streamed(partial(listing.points, self._ground, self._union_pieces))
        return (outward_point(self._frame, point) for point in found)

    def cardinality(self, limit: int = 10**6) -> Any:
        return asked(
            counting.cardinality, self._ground, self._union_pieces, self._question.formula, limit
        )

    def _listed(self, ring: Any) -> list[Any]:
        field = self._frame.scalars.public
        if (count := self.cardinality()) > _LISTED_SOLUTIONS:
            raise ValueError(
                f"there are {count} solutions at this point, too many to list; use "
                "subs() to see them, or its points()"
            )
        found = sorted(self.points(), key=str)
        if ring is not None and ring is not field:
            if not (embed := ring.is_finite() and embedding(ring, field)):
                raise ValueError(f"the solutions lie in {field}; ring= must be a subfield of it")
            found = [point for point in found if all(c ** ring.order() == c for c in point)]
            back = {} if ring.is_prime_field() else {embed(c): c for c in ring}
            found = [tuple(back[c] if back else ring(c) for c in point) for point in found]
        return [ByName(zip(self._frame.public.gens(), point)) for point in found]

    def plot(self, fixed: Any = None, window: Any = None, **values: Any) -> Any:
        style, own = self._styles(None)[1], self._ground._replace(ring=self._frame.flat)
        sets = [
            (
                piece.conditions.map(own.adopt),
                partial(_holds, self._ground, Piece(tallies=piece.tallies))
                if piece.tallies
                else None,
                style.case(*piece),
            )
            for piece in (solution.piece() for solution in self._solutions)
        ]
        return plot_tested(self._frame, sets, (fixed, window, values))

    def _verdict(self, samples: int) -> tuple[bool, int, Point | None, str]:
        return verdict(self._question, self._ground, self._styles(None)[0], self._rows, samples)

    def _styles(self, terms: int | None) -> tuple[FiniteText, FiniteLatex]:
        arguments = self._named, self._frame, len(self._unknowns), terms
        return FiniteText(*arguments), FiniteLatex(*arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        adopt = self._ground.over_field().adopt
        data = {
            **resolved_data.from_question(self._question),
            "spare": self._ground.spare,
            "pieces": [resolved_data.from_piece(piece.map(adopt)) for piece in self._union_pieces],
            "alternatives": [resolved_data.from_solution(s.map(adopt)) for s in self._solutions],
        }
        return saved.reduction("FiniteResolution", self._frame, data)


KINDS["FiniteResolved"] = FiniteResolution


def _holds(ground: Ground, piece: Piece, point: Point) -> bool:
    return ground.holds(piece, dict(enumerate(point)))


@saved.opens("FiniteResolution")
def _opened(frame: ParameterFrame, data: dict[str, Any]) -> Resolution:
    field, m = frame.flat.base_ring(), len(frame.names)
    ground = Ground(flat_ring(field, graded(m + data["spare"])), field, m, data["spare"])
    pieces = [resolved_data.to_piece(ground.ring, piece) for piece in data["pieces"]]
    parts = [resolved_data.to_solution(ground.ring, part) for part in data["alternatives"]]
    return FiniteResolution(
        assembled(resolved_data.to_question(frame, data), ground, pieces, parts)
    )
