r"""Locally closed sets ``V(E) \ V(N)`` of parameters, as users see them."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from math import prod
from random import Random
from typing import Any

from .. import singular
from .._sage import ZZ, Element, Polynomial, Ring
from ..loci.clauses import Conditions, Point
from ..loci.locus import Locus
from ..loci.spaces import Space, parameter_space
from ..rings.flat import transport
from ..rings.frames import ParameterFrame
from ..rings.scalars import scalars, with_small_coefficients
from ..rings.towers import listed, over_field, tower
from ..tidying.conditions import short_conditions
from . import plain_data, printing


class LocallyClosedSet(printing.Typeset):
    """The points where all of ``equations`` vanish and not all of ``excluded`` do.

    INPUT:

    - ``ring`` -- the ring ``K[U]`` of the parameters

    - ``equations``, ``excluded`` -- polynomials of ``ring``

    - ``closure`` -- whether the points range over the algebraic closure of a finite field ``K``;
      in characteristic zero they always do

    EXAMPLES::

        sage: from sage_pararadical import LocallyClosedSet
        sage: A.<a,b> = GF(5)[]
        sage: S = LocallyClosedSet(A, [a*b - 1], [a - 1]); S
        {(a, b) in GF(5)^2 : a*b - 1 = 0, a - 1 ≠ 0}
        sage: (2, 3) in S, {a: 1, b: 1} in S
        (True, False)
        sage: sorted(S)
        [(2, 3), (3, 2), (4, 4)]

    Sets compare by their points::

        sage: LocallyClosedSet(A, [a^4 - 1]) == LocallyClosedSet(A, excluded=[a])
        True
    """

    def __init__(
        self, ring: Ring, equations: Any = (), excluded: Any = (1,), *, closure: bool = False
    ) -> None:
        source = tower(ring)
        if not source.levels:
            raise TypeError(
                f"{ring} is not a polynomial ring; give the ring K[U] of the parameters"
            )
        with singular.guarded():
            frame = ParameterFrame(over_field(source.levels, scalars(source.base).public), closure)
            closed, clause = (tuple(map(frame.inward, listed(f))) for f in (equations, excluded))
        self._frame, self._conditions = frame, Conditions(closed, (clause,))

    @classmethod
    def _of(
        cls, frame: ParameterFrame, conditions: Conditions | None, locus: Locus | None = None
    ) -> LocallyClosedSet:
        """Return the set of ``conditions``, or else of ``locus``; with neither it is empty."""
        self: LocallyClosedSet = cls.__new__(cls)
        self._frame = frame
        if locus is None:
            self._conditions = Conditions((), ((),)) if conditions is None else conditions
            return self
        equations, clauses = conditions or (locus.equations, locus.clauses)
        self._conditions = Conditions(
            tuple(with_small_coefficients(f) for f in equations if f not in frame.pinned),
            tuple(tuple(map(with_small_coefficients, clause)) for clause in clauses),
        )
        self._locus = locus
        return self

    @property
    def _space(self) -> Space:
        flat = self._frame.flat
        return parameter_space(flat.base_ring(), flat.ngens(), self._frame.closure)

    def _all_conditions(self) -> Conditions:
        equations, clauses = self._conditions
        return Conditions(equations + self._frame.pinned, clauses)

    @cached_property
    def _locus(self) -> Locus | None:
        with singular.guarded():
            return self._space.locus(self._all_conditions())

    def _conditions_in(self, frame: ParameterFrame) -> Conditions:
        """Return the conditions in a frame with the same parameters, perhaps in another order."""
        ours = self._frame
        if sorted(ours.names) != sorted(frame.names) or ours.flat is not frame.flat:
            raise ValueError(
                f"the set lies over another ring, {ours.public}; build it over {frame.public}"
            )
        if ours.names == frame.names:
            return self._conditions
        places = [ours.names.index(name) for name in frame.names]
        equations, *clauses = (
            tuple(transport(f, frame.flat, lambda e: tuple(e[i] for i in places)) for f in part)
            for part in (self._conditions.equations, *self._conditions.clauses)
        )
        return Conditions(equations, tuple(clauses))

    def _tidy(self, locus: Locus | None) -> LocallyClosedSet:
        """Return a locus of the same space as a set with a short description."""
        if locus is None or locus.is_empty():
            return self._of(self._frame, None)
        return self._of(self._frame, short_conditions(locus, ()), locus)

    def _where(
        self, equations: Iterable[Polynomial] = (), clauses: Iterable[Sequence[Polynomial]] = ()
    ) -> LocallyClosedSet:
        return self._tidy(self._locus and self._locus.restrict(equations, clauses))

    def _rational_slice(self, fixed: Mapping[int, Element]) -> Locus | None:
        """Return the part with parameters fixed by position; over ``F_q``, its rational points."""
        flat = self._frame.flat
        locus = parameter_space(flat.base_ring(), flat.ngens(), False).locus(self._conditions)
        return locus and locus.subset(flat.gen(i) - c for i, c in fixed.items())

    def _operand(self, other: Any) -> Locus | None:
        if not isinstance(other, LocallyClosedSet):
            raise TypeError(f"expected a LocallyClosedSet, not {type(other).__name__}")
        if not self._frame.same_space(other._frame):
            raise ValueError(
                f"the sets lie in different spaces, {printing.space(self._frame)} and "
                f"{printing.space(other._frame)}; build both over one ring, with the same closure="
            )
        return other._locus

    def ring(self) -> Ring:
        """Return the ring of the parameters.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: LocallyClosedSet(GF(5)['a,b']).ring()
            Multivariate Polynomial Ring in a, b over Finite Field of size 5
        """
        return self._frame.public

    def equations(self) -> list[Polynomial]:
        """Return the polynomials ``E``, which all vanish on the set.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: LocallyClosedSet(A, [a*b], [a, b]).equations()
            [a*b]
        """
        return [self._frame.outward(f) for f in self._conditions.equations]

    def excluded(self) -> list[Polynomial]:
        """Return the polynomials ``N``, whose common zeros are left out.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: LocallyClosedSet(A, [a*b], [a, b]).excluded()
            [a, b]
        """
        one = self._frame.flat.one()
        products = (prod(fs, start=one) for fs in itertools.product(*self._conditions.clauses))
        return [self._frame.outward(f) for f in dict.fromkeys(products)]

    def is_empty(self) -> bool:
        """Return whether the set has no point (Algorithm 5).

        ALGORITHM:

        Over a finite field, look for a point. If none turns up at once, a tiny field takes the
        paper's test, and a larger one a proof whose cost does not grow with the field.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(32003)[]
            sage: LocallyClosedSet(A, [a^2 + b^2], [a]).is_empty()
            True
            sage: LocallyClosedSet(A, [a^2 + b^2], [a], closure=True).is_empty()
            False
        """
        with singular.guarded():
            return self._locus is None or self._locus.is_empty()

    def __bool__(self) -> bool:
        return not self.is_empty()

    def _sample(self, rng: Random) -> Iterator[Point]:
        if self._locus:
            yield from map(self._outward, self._space.sample(self._locus, rng))

    def _outward(self, point: Point) -> Point:
        frame = self._frame
        if point[0].parent() is frame.scalars.internal:
            point = tuple(map(frame.scalars.outward, point))
        return point[: len(frame.names)]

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
        with singular.guarded():
            point = next(self._sample(Random(0)), None)
        if point is None:
            raise ValueError("the set is empty; test with is_empty() first")
        return point

    def __contains__(self, point: Any) -> bool:
        frame = self._frame
        field, coordinates = frame.read_point(point)
        equations, clauses = self._conditions
        return not any(frame.value(f, field, coordinates) for f in equations) and all(
            any(frame.value(f, field, coordinates) for f in clause) for clause in clauses
        )

    def __iter__(self) -> Iterator[tuple[Element, ...]]:
        return map(self._outward, self._space.points(self._locus) if self._locus else ())

    def cardinality(self, limit: int = 10**6) -> Any:
        """Return the exact number of points; over the closure it may be ``+Infinity``.

        INPUT:

        - ``limit`` -- the most steps to take, each a count of the roots on one line; a count
          that needs more is refused at once with a ``NotImplementedError``

        EXAMPLES:

        The squarefree quartics ``x^4 + a x^2 + b x + c``::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b,c> = GF(101)[]
            sage: x = polygen(A)
            sage: D = (x^4 + a*x^2 + b*x + c).discriminant()
            sage: LocallyClosedSet(A, excluded=[D]).cardinality() == 101^3 - 101^2
            True
        """
        with singular.guarded():
            return self._space.count(self._locus, limit) if self._locus else ZZ(0)

    def intersection(self, other: LocallyClosedSet) -> LocallyClosedSet:
        """Return the common points, also written ``self & other``.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: LocallyClosedSet(A, [a*b]) & LocallyClosedSet(A, excluded=[a])
            {(a, b) in GF(5)^2 : b = 0, a ≠ 0}
        """
        with singular.guarded():
            theirs = self._operand(other)
            return self._where(theirs.equations, theirs.clauses) if theirs else self._tidy(None)

    __and__ = intersection

    def difference(self, other: LocallyClosedSet) -> list[LocallyClosedSet]:
        """Return the points outside ``other``, also written ``self - other``.

        OUTPUT: a list of disjoint non-empty sets, since a difference need not be locally closed

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: LocallyClosedSet(A) - LocallyClosedSet(A, [a], [b])
            [{(a, b) in GF(5)^2 : a ≠ 0}, {(a, b) in GF(5)^2 : a = 0, b = 0}]
        """
        with singular.guarded():
            return [self._tidy(part) for part in self._outside(other)]

    __sub__ = difference

    def _outside(self, other: LocallyClosedSet) -> list[Locus]:
        theirs = self._operand(other)
        if self._locus is None or self._locus.is_empty():
            return []
        return self._locus.minus(theirs) if theirs else [self._locus]

    def is_subset(self, other: LocallyClosedSet) -> bool:
        """Return whether every point lies in ``other``.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(7)[]
            sage: LocallyClosedSet(A, [a^2 + b^2]).is_subset(LocallyClosedSet(A, [a]))
            True
        """
        with singular.guarded():
            return not self._outside(other)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LocallyClosedSet) or not self._frame.same_space(other._frame):
            return False
        return self._conditions == other._conditions or (
            self.is_subset(other) and other.is_subset(self)
        )

    def __hash__(self) -> int:
        return hash((self._frame.names, self._frame.closure))

    def _repr_(self) -> str:
        """Return the set in set-builder form, with its conditions factored.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b,c> = QQ[]
            sage: LocallyClosedSet(A, [a^2 - b^2], [a*c, b*c])
            {(a, b, c) in the algebraic closure of QQ : (a - b)*(a + b) = 0, c ≠ 0, (a, b) ≠ (0, 0)}
        """
        return printing.Text(self._frame).set(self._conditions)

    def _latex_(self) -> str:
        r"""Return the same in LaTeX.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: latex(LocallyClosedSet(A, [a], [b]))
            \left\{ (a, b) \in \mathbb{F}_{5}^{2} : a = 0,\ b \neq 0 \right\}
        """
        return printing.Latex(self._frame).set(self._conditions)

    def _plain(self) -> dict[str, Any]:
        equations, clauses = self._conditions
        return {
            "equations": plain_data.from_polynomials(equations),
            "clauses": [plain_data.from_polynomials(clause) for clause in clauses],
        }

    @classmethod
    def _from_plain(cls, frame: ParameterFrame, data: dict[str, Any]) -> LocallyClosedSet:
        equations, *clauses = (
            plain_data.to_polynomials(frame.flat, part)
            for part in (data["equations"], *data["clauses"])
        )
        return cls._of(frame, Conditions(equations, tuple(clauses)))

    def __reduce__(self) -> tuple[Any, ...]:
        return plain_data.reduction("LocallyClosedSet", self._frame, self._plain())
