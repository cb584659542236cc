"""Finite disjoint unions of locally closed sets, as users see them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

from .. import kernel, saved
from ..display.text import Text
from ..display.typeset import Latex, Typeset
from ..kernel.sage_names import ZZ, Element
from ..reading.frames import ParameterFrame
from ..reading.points import read_point
from .contents import Region
from .locally_closed_set import LocallyClosedSet, as_set, region_of


class ConstructibleSet(Typeset):
    """A finite union of disjoint sets of type :class:`LocallyClosedSet`, its *pieces*.

    Iterating gives the pieces. None of them is empty, which can take long to prove; ``in``,
    printing and saving need no such proof.

    EXAMPLES::

        sage: from sage_pararadical import parametric_radical
        sage: f = GF(7)['a,b']['x']('a*x^2 + b*x')
        sage: rest = parametric_radical(f, codimension=0).remainder(); rest
        {(a, b) in GF(7)^2 : a = 0} ∪ {(a, b) in GF(7)^2 : b = 0, a ≠ 0}
        sage: (0, 3) in rest, (1, 1) in rest
        (True, False)
        sage: [len(parametric_radical(f, on=piece)) for piece in rest]
        [2, 1]
    """

    _frame: ParameterFrame
    _regions: tuple[Region, ...]

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        raise TypeError("constructible sets come from systems, as in system.remainder()")

    @cached_property
    def _pieces(self) -> tuple[LocallyClosedSet, ...]:
        return tuple(filter(None, map(as_set, self._regions)))

    def __iter__(self) -> Iterator[LocallyClosedSet]:
        return iter(self._pieces)

    def __len__(self) -> int:
        return len(self._pieces)

    def __getitem__(self, index: Any) -> Any:
        return self._pieces[index]

    def __contains__(self, point: Any) -> bool:
        place = read_point(self._frame, point)
        return any(place.satisfies(region.conditions) for region in self._regions)

    def __bool__(self) -> bool:
        return any(map(as_set, self._regions))

    def is_empty(self) -> bool:
        """Return whether the set has no point.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: parametric_radical(QQ['a']['x']('x^2 - a')).remainder().is_empty()
            True
        """
        return not self

    def an_element(self) -> tuple[Element, ...]:
        """Return a point, the same one on every run.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: f = QQ['a']['x']('x^2 - a + 2')
            sage: parametric_radical(f, codimension=0).remainder().an_element()
            (2,)
        """
        piece = next(filter(None, map(as_set, self._regions)), None)
        if piece is None:
            raise ValueError("the set is empty; test with is_empty() first")
        return piece.an_element()

    def cardinality(self, limit: int = 10**6) -> Any:
        """Return the exact number of points. The ``limit`` is that of each piece's count.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: f = GF(7)['a,b']['x']('a*x^2 + b*x')
            sage: parametric_radical(f, codimension=0).remainder().cardinality()
            13
        """
        return sum((as_set(region).cardinality(limit) for region in self._regions), ZZ(0))

    def dimension(self) -> Any:
        """Return the largest dimension of a piece; -1 if there is none.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: f = QQ['a,b']['x']('x^3 + a*x + b')
            sage: [parametric_radical(f, codimension=k).remainder().dimension() for k in range(3)]
            [1, 0, -1]
        """
        with kernel.guarded():
            return ZZ(max((region.dimension() for region in self._regions), default=-1))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, LocallyClosedSet):
            theirs: Sequence[LocallyClosedSet] = [other]
            frame = region_of(other).frame
        elif isinstance(other, ConstructibleSet):
            theirs, frame = list(map(as_set, other._regions)), other._frame
        else:
            return False
        ours = list(map(as_set, self._regions))
        return self._frame.same_space(frame) and _covers(ours, theirs) and _covers(theirs, ours)

    def __hash__(self) -> int:
        return hash((self._frame.names, self._frame.closure))

    def _repr_(self) -> str:
        """Return the pieces, joined by ``∪``.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: parametric_radical(GF(7)['a']['x']('x^2 - a')).remainder()
            ∅
        """
        return Text(self._frame).union([region.conditions for region in self._regions])

    def _latex_(self) -> str:
        r"""Return the same in LaTeX.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: latex(parametric_radical(GF(7)['a']['x']('x^2 - a'), codimension=0).remainder())
            \left\{ a \in \mathbb{F}_{7} : a = 0 \right\}
        """
        return Latex(self._frame).union([region.conditions for region in self._regions])

    def __reduce__(self) -> tuple[Any, ...]:
        pieces = [region.data() for region in self._regions]
        return saved.reduction("ConstructibleSet", self._frame, {"pieces": pieces})


def _covers(cover: Sequence[LocallyClosedSet], sets: Sequence[LocallyClosedSet]) -> bool:
    """Return whether ``sets`` lie in the union of ``cover``. Equal conditions need no algebra."""
    known = [region_of(piece).conditions for piece in cover]
    left = [piece for piece in sets if region_of(piece).conditions not in known]
    for piece in cover:
        left = [part for rest in left for part in rest - piece]
    return not any(left)


def as_union(frame: ParameterFrame, regions: Sequence[Region]) -> ConstructibleSet:
    """Return the set that holds disjoint ``regions``, which may be empty."""
    result: ConstructibleSet = ConstructibleSet.__new__(ConstructibleSet)
    result._frame, result._regions = frame, tuple(regions)  # noqa: SLF001
    return result


@saved.opens("ConstructibleSet")
def _opened(frame: ParameterFrame, data: dict[str, Any]) -> ConstructibleSet:
    return as_union(frame, [Region.opened(frame, piece) for piece in data["pieces"]])
