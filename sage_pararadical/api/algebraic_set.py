"""What locally closed and constructible sets have in common: their points and their geometry."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from ..algebra.kernel.sage_names import ZZ, Element
from ..convert.common_field import common_frame, moved, with_constants
from ..convert.expressions import relation
from ..convert.frames import ParameterFrame
from ..convert.points import outward_point, read_point
from ..convert.problems.conditions import read_conditions
from ..convert.reader.collections import Alternatives
from ..display import text
from ..display.plots.plotting import plot
from ..display.typeset import Latex, as_latex
from ..resolving import statements
from ..resolving.formulas import Formula, atom
from ..resolving.statements import Statement
from ..running.asking import asked, streamed
from ..sets import elements, geometry
from ..sets.clauses import Conditions
from ..sets.regions import NOWHERE, Region
from ..sets.subsets import Subset, union_of
from .parameter_set import (
    KINDS,
    ParameterSet,
    different_spaces,
    frames_of,
    has_real_set,
    members_of,
)


class AlgebraicSet(ParameterSet):
    """A :class:`LocallyClosedSet` or a :class:`ConstructibleSet`, as disjoint regions."""

    _subset: Subset

    def _contents(self) -> Subset:
        return self._subset

    def _formula(self) -> tuple[ParameterFrame, Formula]:
        """Return what it says of a point, and the frame that names the variables."""
        return self._frame, Formula("or", tuple(map(atom, self._contents().conditions())))

    def relations(self) -> list[list[Any]]:
        """Return symbolic relations for the set: a list, for "or", of lists, for "and".

        They are SymPy's if the input was. Over a finite field they have integers for residues,
        and a symbol for its generator. Given back whole, the list is read as this set.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: a, b, c = var("a b c")
            sage: LocallyClosedSet([a, b, c], [a == sqrt(2)*b], [b, c]).relations()
            [[-sqrt(2)*b + a == 0, b != 0], [-sqrt(2)*b + a == 0, c != 0]]
        """
        return relations_of(self._frame, self._contents().conditions())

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

    def an_element(self) -> tuple[Element, ...]:
        """Return a point, the same one on every run. Over the closure it may lie in an extension.

        Over ``QQ``, that is slow for a finite set whose points have a high degree.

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

        The default refuses the squarefree quintics over ``GF(32003)``, and an elliptic curve over a
        256-bit prime. Fix a parameter, or use Sage's ``EllipticCurve``.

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

        Long conditions, as :class:`ConstructibleSet` defines them, have all their components
        counted over a finite field, with or without a point.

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

    @classmethod
    def _of(cls, frame: ParameterFrame, item: Any) -> ParameterSet:
        subset, is_list = read_set(item, frame), isinstance(item, (list, tuple))
        found: ParameterSet = as_union(frame, subset) if is_list else as_set(frame, *subset.inside)
        return found

    @classmethod
    def _are_comparable(cls, frames: Sequence[ParameterFrame]) -> bool:
        return all(map(common_frame(frames).holds, frames))

    def _described(self, statement: Statement) -> ParameterSet:
        if statements.is_ordered(statement) and not self._frame.flat.characteristic():
            found: ParameterSet = KINDS["SemialgebraicSet"](self._frame, statement)
            return found
        return described(with_constants(self._frame, statement), statement)

    def _union(self, other: Any) -> Any:
        return as_union(self._frame, asked(self._subset.union, other._subset))  # noqa: SLF001

    def _intersection(self, other: Any) -> Any:
        both = asked(self._subset.intersection, other._subset)  # noqa: SLF001
        if isinstance(self, list) or isinstance(other, list):
            return as_union(self._frame, both)
        return as_set(self._frame, both.inside[0] if both.inside else Region(both.space, NOWHERE))

    def _difference(self, other: Any) -> Any:
        return as_union(self._frame, asked(self._subset.difference, other._subset))  # noqa: SLF001

    def _complement(self) -> Any:
        return as_union(self._frame, asked(self._contents().complement))

    def _is_within(self, other: Any) -> bool:
        return asked(self._subset.is_within, other._subset)  # noqa: SLF001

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


def relations_of(frame: ParameterFrame, parts: Sequence[Conditions]) -> Alternatives:
    """Return a union as symbolic relations, with a row for each choice from the clauses."""
    written = partial(relation, frame)
    return Alternatives.of(
        [*(written(f, "eq") for f in part.equations if f), *(written(f, "ne") for f in choice)]
        for part in parts
        for choice in part.choices()
    )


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


def described(frame: ParameterFrame, statement: Statement) -> AlgebraicSet:
    """Return the set of a statement; a locally closed one, if it has no connective but "and"."""
    found: AlgebraicSet = statements.as_set(
        statement, lambda own: as_set(frame, Region(frame.space, read_conditions(frame, own)))
    )
    return found


def refuse_real(item: Any) -> None:
    """Refuse a semialgebraic set where equations and inequations must describe one."""
    if has_real_set(item):
        raise TypeError(
            "a real Resolution or a SemialgebraicSet is not taken here, where points are not "
            "ordered; use real_solve, or a LocallyClosedSet"
        )


def read_set(item: Any, frame: ParameterFrame) -> Subset:
    """Return the contents of a set of ``frame``, or the union of a list of such sets."""
    refuse_real(item)
    for other in frames_of(item):
        if not frame.holds(other):
            raise different_spaces(frame, other)
    if isinstance(item, AlgebraicSet):
        return moved(item._contents(), item._frame, frame)  # noqa: SLF001
    return asked(
        union_of,
        frame.space,
        [r for entry in members_of(item) or () for r in read_set(entry, frame).inside],
    )
