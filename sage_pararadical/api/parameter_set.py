"""What the two kinds of set have in common: their algebra, their points and their geometry."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from functools import partial
from typing import Any

from ..algebra import kernel
from ..algebra.kernel.sage_names import ZZ, Element, Ring
from ..convert.common_field import common_frame, moved, with_constants
from ..convert.expressions import relation
from ..convert.frames import ParameterFrame
from ..convert.points import outward_point, read_point
from ..convert.problems.conditions import are_relations, read_conditions
from ..display import text
from ..display.plots.plotting import plot
from ..display.typeset import Latex, Typeset, as_latex
from ..running.asking import asked, streamed
from ..sets import elements, geometry
from ..sets.regions import NOWHERE, Region
from ..sets.subsets import Subset, union_of

# The two kinds enter themselves here by name, since each has operations that give the other.
KINDS: dict[str, Any] = {}


class ParameterSet(Typeset):
    """A :class:`LocallyClosedSet` or a :class:`ConstructibleSet`.

    Wherever a set is expected, either kind will do, and so will a list of sets for their union,
    or symbolic relations that all hold, as in ``S & (a != 3)``.
    """

    _frame: ParameterFrame
    _subset: Subset

    def _contents(self) -> Subset:
        return self._subset

    def _with(self, other: Any) -> tuple[ParameterFrame, Subset, Subset]:
        """Return a frame that serves this set and ``other``, and the contents of both in it."""
        if not is_set(other) and are_relations(other):
            with kernel.guarded():
                own = with_constants(self._frame, self._frame.translated(other))
                other = as_set(own, Region(own.space, read_conditions(own, other)))
        frame = common_frame(frames_of([self, other]))
        return frame, read_set(self, frame), read_set(other, frame)

    def ring(self) -> Ring:
        """Return the ring of the parameters.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: LocallyClosedSet(GF(5)['a,b']).ring()
            Multivariate Polynomial Ring in a, b over Finite Field of size 5
        """
        return self._frame.public

    def relations(self) -> list[list[Any]]:
        """Return symbolic relations for the set: a list, for "or", of lists, for "and".

        They are SymPy's if the input was. Over a finite field they have integers for residues,
        and a symbol for its generator.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: a, b, c = var("a b c")
            sage: LocallyClosedSet([a, b, c], [a == sqrt(2)*b], [b, c]).relations()
            [[-sqrt(2)*b + a == 0, b != 0], [-sqrt(2)*b + a == 0, c != 0]]
        """
        written = partial(relation, self._frame)
        return [
            [*(written(f, "eq") for f in part.equations if f), *(written(f, "ne") for f in choice)]
            for part in self._contents().conditions()
            for choice in part.choices()
        ]

    def is_empty(self) -> bool:
        """Return whether the set has no point.

        ALGORITHM:

        Over a finite field, look for a point. If none turns up at once, a tiny field takes
        Tanaka's Algorithm 5, and a larger one a proof whose cost does not grow with the field.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(32003)[]
            sage: LocallyClosedSet(A, [a^2 + b^2], [a]).is_empty()
            True
            sage: LocallyClosedSet(A, [a^2 + b^2], [a], closure=True).is_empty()
            False
        """
        return asked(elements.is_empty, self._contents())

    def __bool__(self) -> bool:
        return not self.is_empty()

    def an_element(self) -> tuple[Element, ...]:
        """Return a point, the same one on every run. Over the closure it may lie in an extension.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(32003)[]
            sage: LocallyClosedSet(A, [a^2 + (b - 1)^2]).an_element()
            (0, 1)
            sage: B.<t> = QQ[]
            sage: LocallyClosedSet(B, [t^2 - 2]).an_element()[0]^2
            2
        """
        point = asked(elements.some_point, self._contents())
        if point is None:
            raise ValueError("the set is empty; test with is_empty() first")
        return outward_point(self._frame, point)

    def __contains__(self, point: Any) -> bool:
        place = read_point(self._frame, point)
        return any(place.satisfies(region.conditions) for region in self._contents().inside)

    def points(self) -> Iterator[tuple[Element, ...]]:
        """Return an iterator that gives each point once.

        Over an algebraic closure, the set must be finite, with its points in the base field.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(3)[]
            sage: sorted((~LocallyClosedSet(A, excluded=[a*b])).points())
            [(0, 0), (0, 1), (0, 2), (1, 0), (2, 0)]
        """
        subset = self._contents()
        start = partial(elements.points, subset)
        found = streamed(start) if subset.space.q else asked(lambda: list(start()))
        return (outward_point(self._frame, point) for point in found)

    def cardinality(self, limit: int = 10**6) -> Any:
        """Return the exact number of points; over the closure it may be ``+Infinity``.

        INPUT:

        - ``limit`` -- the most steps to take, each a count of the roots on one line; a count
          that needs more is refused at once with a ``NotImplementedError``

        EXAMPLES:

        The squarefree quartics `x^4 + a x^2 + b x + c`::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b,c> = GF(101)[]
            sage: x = polygen(A)
            sage: D = (x^4 + a*x^2 + b*x + c).discriminant()
            sage: LocallyClosedSet(A, excluded=[D]).cardinality() == 101^3 - 101^2
            True
        """
        return asked(elements.count, self._contents(), limit)

    def dimension(self) -> Any:
        """Return the largest dimension of a component that has a point; -1 for the empty set.

        Over a finite field the points are finitely many, so this is a property of the conditions:
        their components are irreducible over the field, and are measured over its closure. Equal
        sets can differ in it. ``S | T`` has the larger dimension of the two, and ``S & T`` and
        ``S - T`` have that of the conditions put together.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(7)[]
            sage: LocallyClosedSet(A, [a*b], [a]).dimension()
            1
            sage: conic, origin = LocallyClosedSet(A, [a^2 + b^2]), LocallyClosedSet(A, [a, b])
            sage: conic == origin
            True
            sage: [S.dimension() for S in (conic, origin, origin | conic, conic - origin)]
            [1, 0, 1, -1]
        """
        return ZZ(asked(self._contents().dimension))

    def closure(self) -> Any:
        """Return the Zariski closure, as a :class:`LocallyClosedSet` with equations only.

        It is that of the conditions over the algebraic closure, unless the set is empty.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(7)[]
            sage: LocallyClosedSet(A, [a*b], [a]).closure()
            {(a, b) in GF(7)^2 : b = 0}
        """
        return as_set(self._frame, asked(geometry.closure, self._contents()))

    def components(self) -> list[Any]:
        """Return the components, irreducible over the base field, the largest first.

        Each is the part of the set on one component of its :meth:`closure`, so they may overlap.
        It is a :class:`LocallyClosedSet` if one piece serves. Like the closure, they are those of
        the conditions over the algebraic closure: over a finite field, one may have no point.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b,c> = GF(7)[]
            sage: LocallyClosedSet(A, [a*b, a*c], [a - 1]).components()
            [{(a, b, c) in GF(7)^3 : a = 0}, {(a, b, c) in GF(7)^3 : b = 0, c = 0, a - 1 ≠ 0}]
        """
        return [as_either(self._frame, c) for c in asked(geometry.components, self._contents())]

    def union(self, other: Any) -> Any:
        """Return the points of either set, also written ``self | other``.

        OUTPUT: a :class:`ConstructibleSet`

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: LocallyClosedSet(A, [a], [b]) | LocallyClosedSet(A, [b])
            {(a, b) in GF(5)^2 : a*b = 0}
        """
        frame, ours, theirs = self._with(other)
        return as_union(frame, asked(ours.union, theirs))

    def intersection(self, other: Any) -> Any:
        """Return the common points, also written ``self & other``.

        OUTPUT: a :class:`LocallyClosedSet` if both sets are, and else a :class:`ConstructibleSet`

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: LocallyClosedSet(A, [a*b]) & LocallyClosedSet(A, excluded=[a])
            {(a, b) in GF(5)^2 : b = 0, a ≠ 0}
        """
        frame, ours, theirs = self._with(other)
        both = asked(ours.intersection, theirs)
        if isinstance(self, list) or (isinstance(other, (list, tuple)) and is_set(other)):
            return as_union(frame, both)
        return as_set(frame, both.inside[0] if both.inside else Region(both.space, NOWHERE))

    def difference(self, other: Any) -> Any:
        """Return the points outside ``other``, also written ``self - other``.

        OUTPUT: a :class:`ConstructibleSet`

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: LocallyClosedSet(A, [a*b]) - LocallyClosedSet(A, [a])
            {(a, b) in GF(5)^2 : b = 0, a ≠ 0}
        """
        frame, ours, theirs = self._with(other)
        return as_union(frame, asked(ours.difference, theirs))

    def complement(self) -> Any:
        r"""Return all other points of the parameter space, also written ``~self``.

        OUTPUT: a :class:`ConstructibleSet`

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: S = ~LocallyClosedSet(A, [a], [b]); S
            complement of {(a, b) in GF(5)^2 : a = 0, b ≠ 0}
            sage: list(S)
            [{(a, b) in GF(5)^2 : a ≠ 0}, {(a, b) in GF(5)^2 : a = 0, b = 0}]
        """
        return as_union(self._frame, asked(self._contents().complement))

    def is_subset(self, other: Any) -> bool:
        """Return whether every point lies in ``other``, also written ``self <= other``.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(7)[]
            sage: LocallyClosedSet(A, [a^2 + b^2]).is_subset(LocallyClosedSet(A, [a]))
            True
        """
        _, ours, theirs = self._with(other)
        return asked(ours.is_within, theirs)

    __or__ = __ror__ = union
    __and__ = __rand__ = intersection
    __sub__ = difference
    __invert__ = complement
    __le__ = is_subset

    def __rsub__(self, other: Any) -> Any:
        frame, ours, theirs = self._with(other)
        return as_union(frame, asked(theirs.difference, ours))

    def __ge__(self, other: Any) -> bool:
        _, ours, theirs = self._with(other)
        return asked(theirs.is_within, ours)

    def __lt__(self, other: Any) -> bool:
        return self <= other and not self >= other

    def __gt__(self, other: Any) -> bool:
        return self >= other and not self <= other

    def __eq__(self, other: object) -> bool:
        if is_compared_as_relations(other):
            return self <= other and self >= other
        if not (isinstance(other, (ParameterSet, list)) and is_set(other)):
            return NotImplemented
        frames = frames_of([self, other])
        return all(map(common_frame(frames).holds, frames)) and self <= other and self >= other

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self._frame.names, self._frame.closure))

    def plot(self, fixed: Any = None, window: Any = None, **values: Any) -> Any:
        """Return a picture of the set, with a colour for each piece.

        INPUT: as for the ``plot`` of a system

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(13)[]
            sage: LocallyClosedSet(A, [b^2 - a^3 - 1]).plot()
            Graphics object consisting of ... graphics primitives
        """

        subset = self._contents()
        sets = [(r.conditions, f"a piece with {r.conditions.size()} terms") for r in subset.inside]
        return plot(self._frame, sets, asked(subset.others), (fixed, window, values), False)

    def latex(self, terms: int | None = None) -> str:
        r"""Return the set in LaTeX, with polynomials cut after ``terms`` terms; whole by default.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: LocallyClosedSet(A, [a], [b]).latex()
            \left\{ (a, b) \in \mathbb{F}_{5}^{2} : a = 0,\ b \neq 0 \right\}
        """
        return as_latex(asked(Latex(self._frame, terms).union, self._contents()))

    def _repr_(self) -> str:
        """Return the set in set-builder form, with its conditions factored.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b,c> = QQ[]
            sage: LocallyClosedSet(A, [a^2 - b^2], [a*c, b*c])
            {(a, b, c) in the algebraic closure of QQ : (a - b)*(a + b) = 0, c ≠ 0, (a, b) ≠ (0, 0)}
        """
        return asked(text.Text(self._frame).union, self._contents())


def _holding(kind: str, frame: ParameterFrame, subset: Subset) -> Any:
    result = KINDS[kind].__new__(KINDS[kind])
    result._frame, result._subset = frame, subset  # noqa: SLF001
    return result


def as_set(frame: ParameterFrame, region: Region) -> Any:
    """Return the :class:`LocallyClosedSet` that holds ``region``."""
    return _holding("LocallyClosedSet", frame, Subset(frame.space, (region,)))


def as_union(frame: ParameterFrame, subset: Subset) -> Any:
    """Return the :class:`ConstructibleSet` that holds ``subset``."""
    return _holding("ConstructibleSet", frame, subset)


def as_either(frame: ParameterFrame, subset: Subset) -> Any:
    """Return a :class:`LocallyClosedSet` if ``subset`` has one region."""
    return as_set(frame, *subset.inside) if len(subset.inside) == 1 else as_union(frame, subset)


def is_set(item: Any) -> bool:
    """Return whether ``item`` is a set, or a list or tuple of sets."""
    return isinstance(item, ParameterSet) or (
        isinstance(item, (list, tuple)) and all(map(is_set, item))
    )


def is_compared_as_relations(other: Any) -> bool:
    """Return whether ``==`` takes ``other`` for relations. Warn of what may have been meant so."""
    if isinstance(other, bool):
        warnings.warn(
            f"a set is compared with {other}: between polynomials, a relation gives a truth "
            "value; write it as a string, such as 'a != 3'",
            stacklevel=3,
        )
    is_prose = isinstance(other, str) and not set(other) & set("<=>")
    return not is_prose and are_relations(other)


def frames_of(item: Any) -> list[ParameterFrame]:
    """Return the frames of the sets in ``item``, or refuse what is no set."""
    if isinstance(item, ParameterSet):
        return [item._frame]  # noqa: SLF001
    if isinstance(item, (list, tuple)):
        return [frame for entry in item for frame in frames_of(entry)]
    if isinstance(item, bool):
        raise TypeError(
            f"expected a set or a symbolic relation, not {item}: between polynomials, == and != "
            "give a truth value; write the relation as a string, such as 'a != 3'"
        )
    raise TypeError(
        f"expected a LocallyClosedSet, a ConstructibleSet or a list of them, not "
        f"{type(item).__name__}; build one with LocallyClosedSet(ring, equations, excluded)"
    )


def read_set(item: Any, frame: ParameterFrame) -> Subset:
    """Return the contents of a set of ``frame``, or the union of a list of such sets."""
    for other in frames_of(item):
        if not frame.holds(other):
            raise ValueError(
                f"the sets lie in different spaces, {text.space(frame)} and "
                f"{text.space(other)}; build both over one ring, with the same closure="
            )
    if isinstance(item, ParameterSet):
        return moved(item._contents(), item._frame, frame)  # noqa: SLF001
    return asked(
        union_of, frame.space, [r for entry in item for r in read_set(entry, frame).inside]
    )
