"""Finite disjoint unions of locally closed sets, as users see them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from operator import is_
from typing import Any

from .. import saved
from ..convert.common_field import common_frame
from ..convert.frames import ParameterFrame
from ..convert.signatures import WithTrueSignature
from ..convert.storage import plain_data
from ..running.asking import asked
from ..sets.subsets import Subset
from .algebraic_set import AlgebraicSet, as_set, as_union, read_set
from .locally_closed_set import LocallyClosedSet
from .parameter_set import KINDS, ParameterSet, frames_of, members_of

_USES = (
    "__add__ __delitem__ __getitem__ __iadd__ __imul__ __iter__ __len__ __mul__ __reversed__ "
    "__rmul__ __setitem__ append clear copy count extend index insert pop remove reverse sort"
)


class _LazyList(list[Any]):
    """Every method of ``list`` first fills this one, and any other that it is given."""

    _filled = False

    def _entries(self) -> Iterable[Any]:
        raise NotImplementedError

    def _fill(self) -> None:
        if not self._filled:
            list.__setitem__(self, slice(None), self._entries())
            self._filled = True

    def __radd__(self, other: Any) -> Any:
        """Leave the sum to the list on the left, so that its ``+=`` still works in place."""
        self._fill()
        return NotImplemented


def _filling(method: Callable[..., Any]) -> Callable[..., Any]:
    def use(*arguments: Any, **keywords: Any) -> Any:
        for argument in arguments:
            if isinstance(argument, _LazyList):
                argument._fill()  # noqa: SLF001
        return method(*arguments, **keywords)

    use.__name__, use.__doc__, use.__module__ = method.__name__, method.__doc__, list.__module__
    return use


for _name in _USES.split():
    setattr(_LazyList, _name, _filling(getattr(list, _name)))


def _advertised(names: Iterable[str]) -> list[str]:
    """Leave out the methods of ``list``. They work, but are no operations on a set."""
    return [name for name in names if name.startswith("_") or not hasattr(list, name)]


class _Discreet(WithTrueSignature):
    """Completion and help look at the class of an object too."""

    def __dir__(cls) -> list[str]:
        return _advertised(super().__dir__())


class ConstructibleSet(AlgebraicSet, _LazyList, metaclass=_Discreet):
    """A finite union of disjoint sets of type :class:`LocallyClosedSet`, its *pieces*.

    INPUT:

    - ``sets`` -- a set of either kind, or a non-empty iterable of them, which may overlap

    ``len``, indexing and iteration give the pieces. None of them is empty, which can take long to
    prove; ``in``, printing and saving need no such proof. It is a ``list``: if a program changes
    that, the set is the union of what it then holds.

    A union that is locally closed is one piece if its conditions are *short*. That is up to 500
    terms in a piece, or 120 for a case of the trace form, and not many times more when joined. The
    set and its complement must also have at most 80 pieces. Long pieces are joined only where their
    form shows how, and one may print although it has no point.

    For long conditions, printing, ``in``, ``an_element()``, saving and ``|``, ``&``, ``-``, ``~``
    take no Gröbner basis; nor do ``specialize`` and the questions of their system. Counting,
    comparing, listing the pieces, ``closure()`` and ``components()`` may, and can take far longer
    than the system did. So can ``dimension()``, with three or more curved equations.

    EXAMPLES::

        sage: from sage_pararadical import ConstructibleSet, LocallyClosedSet
        sage: A.<a,b,c> = GF(7)[]
        sage: S = ConstructibleSet([LocallyClosedSet(A, [a], [b]), LocallyClosedSet(A, [a, b, c])])
        sage: S
        {(a, b, c) in GF(7)^3 : a = 0, b ≠ 0} ∪ {(a, b, c) in GF(7)^3 : a = 0, b = 0, c = 0}
        sage: (0, 3, 1) in S, (0, 0, 1) in S
        (True, False)
        sage: [piece.cardinality() for piece in S]
        [42, 1]
        sage: S | LocallyClosedSet(A, [a, b])
        {(a, b, c) in GF(7)^3 : a = 0}
    """

    _pieces: tuple[LocallyClosedSet, ...] = ()

    def __new__(cls, *arguments: Any, **keywords: Any) -> ConstructibleSet:
        """Allocate as a list. Sage's base class, which comes first, cannot."""
        return list.__new__(cls)

    def __init__(self, sets: Any) -> None:
        if not isinstance(sets, ParameterSet) and hasattr(sets, "__iter__"):
            sets = list(sets)
        if not (frames := frames_of(sets)):
            raise ValueError(
                "there is no set to take a ring from; the empty set is ~LocallyClosedSet(ring)"
            )
        self._frame = common_frame(frames)
        self._subset = asked(read_set(sets, self._frame).shortened)

    def __dir__(self) -> list[str]:
        return _advertised(super().__dir__())

    def _entries(self) -> tuple[LocallyClosedSet, ...]:
        self._pieces = tuple(filter(None, (as_set(self._frame, r) for r in self._subset.inside)))
        return self._pieces

    def _is_changed(self) -> bool:
        return self._filled and not (
            len(self) == len(self._pieces) and all(map(is_, self, self._pieces))
        )

    def _contents(self) -> Subset:
        return read_set(list(self), self._frame) if self._is_changed() else self._subset

    def _is_plain_list(self) -> bool:
        """Return whether the list has been given entries that are no sets of its space."""
        if not self._is_changed():
            return False
        members = members_of(list(self))
        return members is None or not all(
            isinstance(S, AlgebraicSet) and self._frame.holds(*frames_of(S)) for S in members
        )

    def __bool__(self) -> bool:
        return len(self) > 0 if self._filled else not self.is_empty()

    def __contains__(self, item: Any) -> bool:
        """Return whether a point lies in the set, or whether a set is one of the pieces."""
        if item is None or isinstance(item, ParameterSet) or self._is_plain_list():
            return item in list(self)
        return super().__contains__(item)

    def __eq__(self, other: object) -> bool:
        return list(self) == other if self._is_plain_list() else super().__eq__(other)

    __hash__ = ParameterSet.__hash__  # type: ignore[assignment]

    def _repr_(self) -> str:
        """Return the pieces joined by ``∪``, or the complement if that is shorter.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: ~LocallyClosedSet(GF(7)['a'])
            ∅
        """
        return repr(list(self)) if self._is_plain_list() else super()._repr_()

    def _rich_repr_(self, display_manager: Any, **keywords: Any) -> Any:
        """Keep Sage's prompt from looking into the list, which would prove its pieces non-empty."""
        typeset = super()._rich_repr_(display_manager, **keywords)
        if typeset is None and display_manager.preferences.text in (None, "plain"):
            return display_manager.types.OutputPlainText(repr(self))
        return typeset

    def __reduce__(self) -> tuple[Any, ...]:
        subset = Subset(self._frame.space, ()) if self._is_changed() else self._subset
        call = saved.reduction("ConstructibleSet", self._frame, plain_data.from_subset(subset))
        return (*call, None, iter(self)) if self._is_changed() else call


KINDS["ConstructibleSet"] = ConstructibleSet


@saved.opens("ConstructibleSet")
def _opened(frame: ParameterFrame, data: dict[str, Any]) -> Any:
    return as_union(frame, plain_data.to_subset(frame.space, data))
