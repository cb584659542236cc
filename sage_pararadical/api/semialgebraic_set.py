"""Sets of real parameters that equations and inequalities describe, as users see them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from .. import saved
from ..algebra import kernel
from ..algebra.kernel.sage_names import ZZ, Element
from ..convert.expressions import relation
from ..convert.frames import ParameterFrame
from ..convert.problems.real_input import RealFamily, read_real_set
from ..convert.reader.collections import Alternatives
from ..convert.real_numbers import ground_of, read_real_point, real_number
from ..convert.storage import real_data
from ..display.notation import TERMS
from ..display.plots.plotting import plot_regions
from ..display.real_tables import written_set
from ..display.text import Text
from ..display.typeset import Latex, as_latex
from ..real import ends, sets
from ..real.classification import set_of
from ..real.formulas import (
    OPERATORS,
    Atom,
    Bound,
    Formula,
    RealSet,
    all_of,
    any_of,
    combined,
    compared,
    conjunctions,
    from_conditions,
    negation,
    normalised,
    rewritten,
    truth,
)
from ..real.points import Ground
from ..resolving.statements import And, Statement, as_set, conjuncts
from ..running.asking import asked
from ..sets.clauses import Conditions
from .algebraic_set import AlgebraicSet, read_set
from .parameter_set import KINDS, ParameterSet, different_spaces, frames_of, members_of


class SemialgebraicSet(ParameterSet):
    """The real points at which all ``relations`` hold.

    INPUT:

    - ``parameters`` -- symbols, their names, or a polynomial ring over ``QQ`` or a real field

    - ``relations`` -- as :func:`real_solve` takes them, and also with ``or`` and ``not``. A
      relation is false at its poles, and where a root in it is not real

    The operators ``|``, ``&``, ``-``, ``~``, ``<=`` and ``==`` are exact. On either side, relations
    will do for a set, and a :class:`ConstructibleSet` stands for its real points.

    EXAMPLES::

        sage: from sage_pararadical import SemialgebraicSet
        sage: a, b = var("a b")
        sage: disc = SemialgebraicSet([a, b], a^2 + b^2 <= 2); disc
        {(a, b) in RR^2 : a^2 + b^2 - 2 ≤ 0}
        sage: (1, 1) in disc, {a: sqrt(2), b: 1/10} in disc
        (True, False)
        sage: (disc & (a + b >= 2)) == SemialgebraicSet([a, b], [a == 1, b == 1])
        True
        sage: ~SemialgebraicSet(a, [abs(a - 1) < 2, a^2 != 2])
        {a in RR : a ≤ -1; or a = sqrt(2); or a ≥ 3}
    """

    _subset: RealSet
    _rank, _is_real = 2, True

    def __init__(self, parameters: Any, relations: Any = ()) -> None:
        with kernel.guarded():
            family = read_real_set(parameters, relations)
            self._frame, self._subset = family.frame.parameters, domain_of(family)

    @property
    def _semialgebraic(self) -> SemialgebraicSet:
        return self

    @cached_property
    def _ground(self) -> Ground:
        return ground_of(self._frame)

    @cached_property
    def _short(self) -> RealSet:
        return asked(sets.simplified, self._ground, self._subset)

    @cached_property
    def _largest(self) -> Any:
        return asked(sets.largest_cell, self._ground, self._subset)

    @classmethod
    def _of(cls, frame: ParameterFrame, item: Any) -> ParameterSet:
        for other in frames_of(item):
            if not cls._are_comparable([frame, other]):
                raise different_spaces(frame, other)
        return as_real_set(frame, contents_in(frame, item))

    @classmethod
    def _are_comparable(cls, frames: Sequence[ParameterFrame]) -> bool:
        names = {frozenset(frame.names) for frame in frames}
        return len(names) == 1 and not any(frame.flat.characteristic() for frame in frames)

    def _described(self, statement: Statement) -> ParameterSet:
        return SemialgebraicSet(self._frame, statement)

    def _joined(self, join: Callable[[list[Formula]], Formula], other: Any) -> SemialgebraicSet:
        parts = self._subset, other._subset  # noqa: SLF001
        return as_real_set(self._frame, combined(join([part.formula for part in parts]), *parts))

    def _union(self, other: Any) -> SemialgebraicSet:
        return self._joined(any_of, other)

    def _intersection(self, other: Any) -> SemialgebraicSet:
        return self._joined(all_of, other)

    def _complement(self) -> SemialgebraicSet:
        return as_real_set(self._frame, combined(negation(self._subset.formula), self._subset))

    def _difference(self, other: Any) -> SemialgebraicSet:
        return self._intersection(~other)

    def _is_within(self, other: Any) -> bool:
        is_same = self._subset.formula == other._subset.formula  # noqa: SLF001
        return is_same or self._difference(other).is_empty()

    def __contains__(self, point: Any) -> bool:
        numbers, subset = read_real_point(self._frame, point), self._subset
        return bool(asked(lambda: truth(subset.formula, self._ground.point(numbers, subset.order))))

    def is_empty(self) -> bool:
        """Return whether the set has no point.

        EXAMPLES::

            sage: from sage_pararadical import SemialgebraicSet
            sage: SemialgebraicSet("a, b", "a^2 + b^2 < 2*a*b").is_empty()
            True
        """
        return asked(sets.largest_cell, self._ground, self._subset, True) is None

    def an_element(self) -> tuple[Element, ...]:
        """Return a point, in ``QQ`` and ``AA``. It is rational if the set has an interior.

        EXAMPLES::

            sage: from sage_pararadical import SemialgebraicSet
            sage: SemialgebraicSet("a, b", "a^2 == 2, 0 < b, b < a").an_element()
            (1.414213562373095?, 1)
        """
        if self._largest is None:
            raise ValueError("the set is empty; test with is_empty() first")
        return tuple(map(real_number, self._largest[1]))

    def dimension(self) -> Any:
        """Return the real dimension; -1 for the empty set.

        EXAMPLES::

            sage: from sage_pararadical import SemialgebraicSet
            sage: [SemialgebraicSet("a, b", f"a^2 + b^2 == {c}").dimension() for c in (1, 0, -1)]
            [1, 0, -1]
        """
        return ZZ(-1 if self._largest is None else self._largest[0])

    def relations(self) -> list[list[Any]]:
        """Return symbolic relations for the set: a list, for "or", of lists, for "and".

        Raise a ``ValueError`` if no description in signs alone is found. Given back whole, the list
        is read as this set.

        EXAMPLES::

            sage: from sage_pararadical import real_solve
            sage: real_solve("x^2 == a*x - 1", "x").where(2).relations()
            [[a + 2 < 0], [a - 2 > 0]]
        """
        return Alternatives.of(
            [relation(self._frame, s.polynomial, OPERATORS[s.relation]) for s in row]
            for row in conjunctions(signs_of(self))
        )

    def endpoints(self) -> list[Element]:
        """Return the numbers that end the printed intervals, in ``QQ`` and ``AA``, in their order.

        With several parameters, it is as for the ``endpoints()`` of :class:`RealSolutions`.

        EXAMPLES::

            sage: from sage_pararadical import SemialgebraicSet
            sage: S = SemialgebraicSet("a", "a > 0, a^3 < a + 1"); S
            {a in RR : 0 < a < 1.32471…}
            where 1.32471… is a root of a^3 - a - 1
            sage: S.endpoints()
            [0, 1.324717957244746?]
        """
        found = asked(ends.exact_ends, self._ground, [self._short.formula], [self._subset])
        return sorted(map(real_number, found))

    def plot(self, fixed: Any = None, window: Any = None, **values: Any) -> Any:
        """Return a picture of the set, or of slices of it.

        INPUT: as for the ``plot`` of :class:`RealSolutions`; ``colors`` may be one colour

        A border that belongs to the set is solid, and one that does not is dashed.

        EXAMPLES::

            sage: from sage_pararadical import SemialgebraicSet
            sage: SemialgebraicSet("a, b", "b^2 <= a^3 - a").plot()
            Graphics object consisting of ... graphics primitives
        """
        return plot_regions(self._frame, self._subset, (fixed, window, values))

    def latex(self, terms: int | None = None) -> str:
        r"""Return the set in LaTeX, with polynomials cut after ``terms`` terms; whole by default.

        EXAMPLES::

            sage: from sage_pararadical import SemialgebraicSet
            sage: SemialgebraicSet("a", "a^2 <= 2").latex()
            \left\{ a \in \mathbb{R} : -\sqrt{2} \leq a \leq \sqrt{2} \right\}
        """
        return as_latex(self._written(Latex(self._frame, terms)))

    def _written(self, style: Text | Latex) -> str:
        ground, formula = self._ground, self._short.formula
        return asked(lambda: written_set(style, formula, ends.decimals(ground, [formula])))

    def _repr_(self) -> str:
        """Return the set in set-builder form: by intervals, by signs, or by nested bounds.

        EXAMPLES::

            sage: from sage_pararadical import SemialgebraicSet
            sage: SemialgebraicSet("a", "(a - 1)/(a + 2) >= 0")
            {a in RR : a < -2; or a ≥ 1}
        """
        return self._written(Text(self._frame, TERMS))

    def __reduce__(self) -> tuple[Any, ...]:
        data = real_data.from_real_set(self._subset)
        return saved.reduction("SemialgebraicSet", self._frame, data)


def as_real_set(frame: ParameterFrame, subset: RealSet) -> SemialgebraicSet:
    """Return the :class:`SemialgebraicSet` that holds ``subset``."""
    result: SemialgebraicSet = SemialgebraicSet.__new__(SemialgebraicSet)
    result._frame, result._subset = frame, subset  # noqa: SLF001
    return result


def signs_of(item: SemialgebraicSet) -> Formula:
    """Return a formula for a set in signs alone, or refuse."""
    formula = asked(sets.in_signs_alone, item._ground, item._subset)  # noqa: SLF001
    if formula is None:
        raise ValueError(
            "no signs of a few polynomials were found to describe this set; it prints as "
            "bounds by roots, and `in` tests a point"
        )
    return formula


def domain_of(family: RealFamily) -> RealSet:
    """Return the set to which the parameters of a family are restricted."""
    frame = family.frame.parameters
    plain = set_of(ground_of(frame), family.domain)
    if not conjuncts(family.restriction):
        return plain
    others = as_set(family.restriction, lambda own: SemialgebraicSet(frame, And(tuple(own))))
    return contents_in(frame, as_real_set(frame, plain) & others)


@kernel.guarded()
def contents_in(frame: ParameterFrame, item: Any) -> RealSet:
    """Return the real points of a set, or of the union of a list of sets, in ``frame``."""
    origin, item = ground_of(frame).origin(), getattr(item, "_semialgebraic", item)
    if isinstance(item, AlgebraicSet):
        [own] = frames_of(item)
        parts = (frame.adopt(own, part) for part in read_set(item, own).conditions())
        return RealSet(any_of(from_conditions(origin, part) for part in parts))
    if not isinstance(item, SemialgebraicSet):
        members = [contents_in(frame, entry) for entry in members_of(item) or ()]
        return combined(any_of(part.formula for part in members), *members)
    own, subset = item._frame, item._subset  # noqa: SLF001
    if own.names == frame.names and own.same_field(frame):
        return subset
    frame.adopt(own, Conditions())
    places = [frame.names.index(name) for name in own.names]

    def moved(polynomials: Sequence[Any]) -> tuple[Any, ...]:
        return frame.adopt(own, Conditions(polynomials)).equations

    def image(atom: Atom) -> Formula:
        [f] = moved([atom.polynomial])
        if isinstance(atom, Bound):
            return replace(atom, polynomial=normalised(f), variable=places[atom.variable])
        return compared(origin, f, atom.relation)

    order = tuple(places[i] for i in subset.order)
    return RealSet(rewritten(subset.formula, image), moved(subset.support), order)


KINDS["SemialgebraicSet"] = SemialgebraicSet


@saved.opens("SemialgebraicSet")
def _opened(frame: ParameterFrame, data: dict[str, Any]) -> SemialgebraicSet:
    return as_real_set(frame, real_data.to_real_set(ground_of(frame), data))
