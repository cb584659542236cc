"""What all sets of parameters have in common: their Boolean operations and comparisons."""

# The operands of the back ends are sets, whose private methods this file alone calls.
# ruff: noqa: SLF001

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Sequence
from typing import Any

from ..algebra import kernel
from ..algebra.kernel.sage_names import Element, Ring
from ..convert.common_field import common_frame
from ..convert.doubts import warn
from ..convert.frames import ParameterFrame
from ..convert.reader.collections import Alternatives, RelationRow
from ..convert.reader.reading import are_relations
from ..display import text
from ..display.typeset import Typeset
from ..resolving.statements import Statement
from ..resolving.trees import nodes

# The kinds of set enter themselves here by name, since each has operations that give the others.
KINDS: dict[str, Any] = {}


class ParameterSet(Typeset):
    """A :class:`LocallyClosedSet`, a :class:`ConstructibleSet` or a :class:`SemialgebraicSet`.

    An operand is a set of any kind, with the same parameters in any order; or a list of sets, for
    their union; or relations, as in ``S & (a != 3)``. Beside a semialgebraic set or an inequality,
    the other kinds stand for their real points.

    A back end supplies the abstract methods. Both operands of each are its own, in one frame.
    """

    _frame: ParameterFrame
    # Of two operands, the one with the higher rank decides on the back end.
    _rank = 0
    # Whether its points are real. Such a set has a ``_semialgebraic`` one with the same points.
    _is_real = False

    @classmethod
    @abstractmethod
    def _of(cls, frame: ParameterFrame, item: Any) -> ParameterSet:
        """Return a set, or the union of a list of sets, in this back end and in ``frame``."""

    @classmethod
    @abstractmethod
    def _are_comparable(cls, frames: Sequence[ParameterFrame]) -> bool:
        """Return whether sets of these frames lie in one space."""

    @abstractmethod
    def _described(self, statement: Statement) -> ParameterSet:
        """Return the set of a statement about the same parameters."""

    @abstractmethod
    def _union(self, other: Any) -> Any: ...

    @abstractmethod
    def _intersection(self, other: Any) -> Any: ...

    @abstractmethod
    def _difference(self, other: Any) -> Any: ...

    @abstractmethod
    def _complement(self) -> Any: ...

    @abstractmethod
    def _is_within(self, other: Any) -> bool: ...

    @abstractmethod
    def __contains__(self, point: Any) -> bool: ...

    @abstractmethod
    def is_empty(self) -> bool:
        """Return whether the set has no point."""

    @abstractmethod
    def an_element(self) -> tuple[Element, ...]:
        """Return a point, the same one on every run."""

    @abstractmethod
    def dimension(self) -> Any:
        """Return the dimension; -1 for the empty set."""

    @abstractmethod
    def relations(self) -> list[list[Any]]:
        """Return a list, for "or", of lists of relations, for "and"."""

    @abstractmethod
    def plot(self, fixed: Any = None, window: Any = None, **values: Any) -> Any:
        """Return a picture."""

    def _with(self, other: Any) -> tuple[Any, Any]:
        """Return this set and ``other`` in one back end, with this one's order of parameters."""
        if members_of(other) is None and are_relations(other):
            with kernel.guarded():
                other = self._described(self._frame.statement(other))
        frame, kind = common_frame(frames_of([self, other])), _back_end([self, other])
        return kind._of(frame, self), kind._of(frame, other)

    def ring(self) -> Ring:
        """Return the ring of the parameters.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: LocallyClosedSet(GF(5)['a,b']).ring()
            Multivariate Polynomial Ring in a, b over Finite Field of size 5
        """
        return self._frame.public

    def union(self, other: Any) -> Any:
        """Return the points of either set, also written ``self | other``.

        OUTPUT: a :class:`SemialgebraicSet` for real sets, and else a :class:`ConstructibleSet`

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: LocallyClosedSet(A, [a], [b]) | LocallyClosedSet(A, [b])
            {(a, b) in GF(5)^2 : a*b = 0}
            sage: from sage_pararadical import SemialgebraicSet
            sage: LocallyClosedSet("a", "a = 1").union(SemialgebraicSet("a", "0 < a < 1"))
            {a in RR : 0 < a ≤ 1}
        """
        ours, theirs = self._with(other)
        return ours._union(theirs)

    def intersection(self, other: Any) -> Any:
        """Return the common points, also written ``self & other``.

        OUTPUT: a :class:`LocallyClosedSet` if both sets are, and else as for :meth:`union`

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: LocallyClosedSet(A, [a*b]) & LocallyClosedSet(A, excluded=[a])
            {(a, b) in GF(5)^2 : b = 0, a ≠ 0}
        """
        ours, theirs = self._with(other)
        return ours._intersection(theirs)

    def difference(self, other: Any) -> Any:
        """Return the points outside ``other``, also written ``self - other``.

        OUTPUT: a :class:`SemialgebraicSet` for real sets, and else a :class:`ConstructibleSet`

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: LocallyClosedSet(A, [a*b]) - LocallyClosedSet(A, [a])
            {(a, b) in GF(5)^2 : b = 0, a ≠ 0}
        """
        ours, theirs = self._with(other)
        return ours._difference(theirs)

    def complement(self) -> Any:
        r"""Return all other points of the parameter space, also written ``~self``.

        OUTPUT: a :class:`SemialgebraicSet` for real sets, and else a :class:`ConstructibleSet`

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: S = ~LocallyClosedSet(A, [a], [b]); S
            complement of {(a, b) in GF(5)^2 : a = 0, b ≠ 0}
            sage: list(S)
            [{(a, b) in GF(5)^2 : a ≠ 0}, {(a, b) in GF(5)^2 : a = 0, b = 0}]
        """
        return self._complement()

    def is_subset(self, other: Any) -> bool:
        """Return whether every point lies in ``other``, also written ``self <= other``.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(7)[]
            sage: LocallyClosedSet(A, [a^2 + b^2]).is_subset(LocallyClosedSet(A, [a]))
            True
        """
        ours, theirs = self._with(other)
        return bool(ours._is_within(theirs))

    __or__ = __ror__ = union
    __and__ = __rand__ = intersection
    __sub__ = difference
    __invert__ = complement
    __le__ = is_subset

    def __rsub__(self, other: Any) -> Any:
        ours, theirs = self._with(other)
        return theirs._difference(ours)

    def __ge__(self, other: Any) -> bool:
        ours, theirs = self._with(other)
        return bool(theirs._is_within(ours))

    def __lt__(self, other: Any) -> bool:
        ours, theirs = self._with(other)
        return bool(ours._is_within(theirs) and not theirs._is_within(ours))

    def __gt__(self, other: Any) -> bool:
        ours, theirs = self._with(other)
        return bool(theirs._is_within(ours) and not ours._is_within(theirs))

    def __eq__(self, other: object) -> bool:
        if isinstance(other, bool):
            warn(
                f"a set is compared with {other}: between polynomials, a relation gives a truth "
                "value; write it as a string, such as 'a != 3'"
            )
        if members_of(other) is None or (isinstance(other, tuple) and not other):
            if not are_relations(other):
                return NotImplemented
        elif not _back_end([self, other])._are_comparable(frames_of([self, other])):
            return False
        ours, theirs = self._with(other)
        return bool(ours._is_within(theirs) and theirs._is_within(ours))

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(frozenset(self._frame.names))

    def __bool__(self) -> bool:
        return not self.is_empty()


def _leaves(item: Any) -> list[Any]:
    """Return the entries of nested lists and tuples. A set is one, though it may be a list."""

    def is_list(item: Any) -> bool:
        return isinstance(item, (list, tuple)) and not isinstance(
            item, (ParameterSet, Alternatives, RelationRow)
        )

    found = nodes([item], lambda item: item if is_list(item) else ())
    return [leaf for leaf in found if not is_list(leaf)]


def members_of(item: Any) -> list[ParameterSet] | None:
    """Return the sets in a set or in a list of sets; ``None`` if ``item`` is neither."""
    leaves = _leaves(item)
    return leaves if all(isinstance(leaf, ParameterSet) for leaf in leaves) else None


def has_real_set(item: Any) -> bool:
    """Return whether ``item`` is a set of real points, or a list of sets with such a one."""
    return any(member._is_real for member in members_of(item) or ())


def _back_end(item: Any) -> type[ParameterSet]:
    return type(max(_leaves(item), key=lambda member: member._rank))


def frames_of(item: Any) -> list[ParameterFrame]:
    """Return the frames of the sets in ``item``, or refuse what is no set."""
    leaves = _leaves(item)
    for leaf in leaves:
        if isinstance(leaf, bool):
            raise TypeError(
                f"expected a set or a symbolic relation, not {leaf}: between polynomials, == and "
                "!= give a truth value; write the relation as a string, such as 'a != 3'"
            )
        if not isinstance(leaf, ParameterSet):
            raise TypeError(
                f"expected a set or relations, not {type(leaf).__name__}; build a set with "
                "LocallyClosedSet(ring, equations, excluded) or SemialgebraicSet(parameters, "
                "relations). A list holds only sets, or only relations"
            )
    return [leaf._frame for leaf in leaves]


def different_spaces(frame: ParameterFrame, other: ParameterFrame) -> ValueError:
    """Return the refusal of two sets that cannot be combined."""
    return ValueError(
        f"the sets lie in different spaces, {text.space(frame)} and {text.space(other)}; "
        "build both over one ring, with the same closure="
    )
