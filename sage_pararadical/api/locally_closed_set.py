r"""Locally closed sets ``V(E) \ V(N)`` of parameters, as users see them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from .. import saved
from ..algebra import kernel
from ..algebra.kernel.sage_names import Element, Polynomial, Ring
from ..convert.frames import ParameterFrame
from ..convert.problems.conditions import read_conditions, read_set_input
from ..convert.problems.keywords import read_options
from ..convert.signatures import with_true_signature
from ..convert.storage import plain_data
from ..resolving.statements import all_of, relations_of, split
from ..running.asking import asked
from ..sets.clauses import Conditions, as_one_clause
from ..sets.regions import NOWHERE, Region
from ..sets.subsets import Subset
from .algebraic_set import AlgebraicSet, as_set, described, read_set
from .parameter_set import KINDS


class LocallyClosedSet(AlgebraicSet):
    """The points where all of ``equations`` vanish and not all of ``excluded`` do.

    INPUT:

    - ``ring`` -- the ring `K[U]` of the parameters, or a list of symbols

    - ``equations``, ``excluded`` -- polynomials of ``ring``, or symbolic expressions. Among
      ``equations``, relations with ``==`` and ``!=`` mean what they say. Poles are left out.
      ``or`` and ``not`` are taken if the set is then found to be one piece.

    - ``closure`` -- whether the points range over the algebraic closure of a finite field `K`;
      in characteristic zero they always do

    - ``field`` -- the field for symbolic input; by default ``QQ`` with the constants that occur

    EXAMPLES::

        sage: from sage_pararadical import LocallyClosedSet
        sage: A.<a,b> = GF(5)[]
        sage: S = LocallyClosedSet(A, [a*b - 1], [a - 1]); S
        {(a, b) in GF(5)^2 : a*b - 1 = 0, a - 1 ≠ 0}
        sage: (2, 3) in S, {a: 1, b: 1} in S
        (True, False)
        sage: sorted(S)
        [(2, 3), (3, 2), (4, 4)]

    Symbols will do for a ring::

        sage: u, v = var("u v")
        sage: LocallyClosedSet([u, v], [u/v == sqrt(2), u != 1])
        {(u, v) in the algebraic closure of QQ(sqrt2) : u - sqrt2*v = 0, v*(u - 1) ≠ 0}

    Sets compare by their points::

        sage: LocallyClosedSet(A, [a^4 - 1]) == LocallyClosedSet(A, excluded=[a])
        True
    """

    @with_true_signature
    def __init__(
        self,
        ring: Ring,
        equations: Any = (),
        excluded: Any = (1,),
        *,
        closure: bool = False,
        field: Any = None,
    ) -> None:
        options = read_options(locals())
        with kernel.guarded():
            frame, (statement, others) = read_set_input(
                ring, (equations, excluded), options.naming.field, options.closure
            )
            relations, connected = split(statement)
            conditions = read_conditions(frame, relations, relations_of(others))
            if connected:
                conditions &= _one_piece(described(frame, all_of(connected)), frame)
        self._frame, self._subset = frame, Subset(frame.space, (Region(frame.space, conditions),))

    @property
    def _region(self) -> Region:
        return self._subset.inside[0]

    def equations(self) -> list[Polynomial]:
        """Return the polynomials ``E``, which all vanish on the set.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: LocallyClosedSet(A, [a*b], [a, b]).equations()
            [a*b]
        """
        return [self._frame.outward(f) for f in self._region.conditions.equations]

    def excluded(self) -> list[Polynomial]:
        """Return the polynomials ``N``, whose common zeros are left out.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet
            sage: A.<a,b> = GF(5)[]
            sage: LocallyClosedSet(A, [a*b], [a, b]).excluded()
            [a, b]
        """
        conditions, ring = self._region.conditions, self._frame.flat
        return list(map(self._frame.outward, asked(as_one_clause, ring, conditions.clauses)))

    def __iter__(self) -> Iterator[tuple[Element, ...]]:
        return self.points()

    def __reduce__(self) -> tuple[Any, ...]:
        return saved.reduction(
            "LocallyClosedSet", self._frame, plain_data.from_region(self._region)
        )


def _one_piece(found: AlgebraicSet, frame: ParameterFrame) -> Conditions:
    pieces = read_set(found, frame).conditions()
    if len(pieces) > 1:
        raise ValueError(
            'with its "or" or "not", this set has several pieces; for a ConstructibleSet, write '
            "LocallyClosedSet(ring) & relations"
        )
    return pieces[0] if pieces else NOWHERE


KINDS["LocallyClosedSet"] = LocallyClosedSet


@saved.opens("LocallyClosedSet")
def _opened(frame: ParameterFrame, data: dict[str, Any]) -> Any:
    return as_set(frame, plain_data.to_region(frame.space, data))
