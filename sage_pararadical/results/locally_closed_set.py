r"""Locally closed sets ``V(E) \ V(N)`` of parameters, as users see them."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from math import prod
from random import Random
from typing import Any

from .. import kernel, saved
from ..display import text
from ..display.signatures import with_true_signature
from ..display.typeset import Latex, Typeset
from ..kernel.sage_names import ZZ, Element, Polynomial, Ring
from ..reading.families import read_conditions
from ..reading.frames import ParameterFrame
from ..reading.points import outward_point, read_point
from .contents import Region


class LocallyClosedSet(Typeset):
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

    @with_true_signature
    def __init__(
        self, ring: Ring, equations: Any = (), excluded: Any = (1,), *, closure: bool = False
    ) -> None:
        with kernel.guarded():
            self._region = Region(*read_conditions(ring, equations, excluded, closure))

    def _operand(self, other: Any) -> Region:
        if not isinstance(other, LocallyClosedSet):
            raise TypeError(f"expected a LocallyClosedSet, not {type(other).__name__}")
        ours, theirs = self._region.frame, region_of(other).frame
        if not ours.same_space(theirs):
            raise ValueError(
                f"the sets lie in different spaces, {text.space(ours)} and "
                f"{text.space(theirs)}; build both over one ring, with the same closure="
            )
        return region_of(other)

    def ring(self) -> Ring:
        """Return the ring of the parameters.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: LocallyClosedSet(GF(5)['a,b']).ring()
            Multivariate Polynomial Ring in a, b over Finite Field of size 5
        """
        return self._region.frame.public

    def equations(self) -> list[Polynomial]:
        """Return the polynomials ``E``, which all vanish on the set.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: LocallyClosedSet(A, [a*b], [a, b]).equations()
            [a*b]
        """
        return [self._region.frame.outward(f) for f in self._region.conditions.equations]

    def excluded(self) -> list[Polynomial]:
        """Return the polynomials ``N``, whose common zeros are left out.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: LocallyClosedSet(A, [a*b], [a, b]).excluded()
            [a, b]
        """
        one = self._region.frame.flat.one()
        products = (
            prod(fs, start=one) for fs in itertools.product(*self._region.conditions.clauses)
        )
        return [self._region.frame.outward(f) for f in dict.fromkeys(products)]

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
        with kernel.guarded():
            return self._region.is_empty()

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
        with kernel.guarded():
            point = next(self._region.sample(Random(0)), None)
        if point is None:
            raise ValueError("the set is empty; test with is_empty() first")
        return point

    def __contains__(self, point: Any) -> bool:
        return read_point(self._region.frame, point).satisfies(self._region.conditions)

    def __iter__(self) -> Iterator[tuple[Element, ...]]:
        region = self._region
        points = region.space.points(region.locus) if region.locus else ()
        return (outward_point(region.frame, point) for point in points)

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
        with kernel.guarded():
            locus = self._region.locus
            return self._region.space.count(locus, limit) if locus else ZZ(0)

    def dimension(self) -> Any:
        """Return the dimension of the conditions over the algebraic closure; -1 for the empty set.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(7)[]
            sage: LocallyClosedSet(A, [a*b], [a]).dimension()
            1
            sage: LocallyClosedSet(A, [a^2 + b^2], [a]).dimension()
            -1
        """
        with kernel.guarded():
            return ZZ(self._region.dimension())

    def intersection(self, other: LocallyClosedSet) -> LocallyClosedSet:
        """Return the common points, also written ``self & other``.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: LocallyClosedSet(A, [a*b]) & LocallyClosedSet(A, excluded=[a])
            {(a, b) in GF(5)^2 : b = 0, a ≠ 0}
        """
        with kernel.guarded():
            theirs = self._operand(other).locus
            if theirs is None:
                return as_set(self._region.tidy(None))
            return as_set(self._region.where(theirs.equations, theirs.clauses))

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
        with kernel.guarded():
            parts = self._region.outside(self._operand(other))
            return [as_set(self._region.tidy(part)) for part in parts]

    __sub__ = difference

    def is_subset(self, other: LocallyClosedSet) -> bool:
        """Return whether every point lies in ``other``.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(7)[]
            sage: LocallyClosedSet(A, [a^2 + b^2]).is_subset(LocallyClosedSet(A, [a]))
            True
        """
        with kernel.guarded():
            return not self._region.outside(self._operand(other))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, LocallyClosedSet):
            return NotImplemented
        ours, theirs = self._region, region_of(other)
        return ours.frame.same_space(theirs.frame) and (
            ours.conditions == theirs.conditions
            or (self.is_subset(other) and other.is_subset(self))
        )

    def __hash__(self) -> int:
        return hash((self._region.frame.names, self._region.frame.closure))

    def _repr_(self) -> str:
        """Return the set in set-builder form, with its conditions factored.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b,c> = QQ[]
            sage: LocallyClosedSet(A, [a^2 - b^2], [a*c, b*c])
            {(a, b, c) in the algebraic closure of QQ : (a - b)*(a + b) = 0, c ≠ 0, (a, b) ≠ (0, 0)}
        """
        return text.Text(self._region.frame).set(self._region.conditions)

    def _latex_(self) -> str:
        r"""Return the same in LaTeX.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: latex(LocallyClosedSet(A, [a], [b]))
            \left\{ (a, b) \in \mathbb{F}_{5}^{2} : a = 0,\ b \neq 0 \right\}
        """
        return Latex(self._region.frame).set(self._region.conditions)

    def __reduce__(self) -> tuple[Any, ...]:
        return saved.reduction("LocallyClosedSet", self._region.frame, self._region.data())


def as_set(region: Region) -> LocallyClosedSet:
    """Return the set that holds ``region``."""
    result: LocallyClosedSet = LocallyClosedSet.__new__(LocallyClosedSet)
    result._region = region  # noqa: SLF001
    return result


def region_of(subset: LocallyClosedSet) -> Region:
    """Undo :func:`as_set`."""
    return subset._region  # noqa: SLF001


@saved.opens("LocallyClosedSet")
def _opened(frame: ParameterFrame, data: dict[str, Any]) -> LocallyClosedSet:
    return as_set(Region.opened(frame, data))
