"""A segment ``(E, N, G)``: a locus, and a Gröbner basis that is right at each of its points."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from .. import singular
from .._sage import ZZ, Polynomial
from ..algorithms.cgs import cgs_step
from ..algorithms.strata import Stratum, finish
from ..rings import staircase
from ..rings.flat import graded
from ..rings.frames import FamilyFrame
from ..rings.scalars import with_small_coefficients
from . import plain_data, printing
from .locally_closed_set import LocallyClosedSet


class Segment(printing.Typeset):
    """One case of a system. It unpacks as ``E, N, G``.

    At each point of the locus no leading coefficient of ``G`` vanishes, and ``G`` specialises to
    a minimal Gröbner basis. Segments come from systems, which vouch for that.

    EXAMPLES::

        sage: from sage_pararadical import parametric_radical
        sage: A.<a,b> = GF(7)[]
        sage: R.<x> = A[]
        sage: segment = parametric_radical(x^2 + a*x + b)[1]; segment
        a^2 + 3*b = 0  ⟹  [x - 3*a]
        sage: E, N, G = segment
        sage: E, N, G
        ([a^2 + 3*b], [1], [x - 3*a])
    """

    _frame: FamilyFrame
    _set: LocallyClosedSet
    _basis: tuple[Polynomial, ...]

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        raise TypeError(
            "segments come from systems; use comprehensive_groebner_system(G, on=locus)[0]"
        )

    @classmethod
    def _of(
        cls, frame: FamilyFrame, locus: LocallyClosedSet, basis: Sequence[Polynomial]
    ) -> Segment:
        self: Segment = cls.__new__(cls)
        self._frame, self._set = frame, locus
        self._basis = tuple(with_small_coefficients(singular.monic(g)) for g in basis)
        return self

    def locus(self) -> LocallyClosedSet:
        """Return the set of parameters where the basis holds.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: R = GF(7)['a']['x']
            sage: parametric_radical(R('x^2 - a'))[0].locus()
            {a in GF(7) : a ≠ 0}
        """
        return self._set

    def basis(self) -> list[Polynomial]:
        """Return ``G``. The zero ideal has ``[0]`` and the unit ideal ``[1]``.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: R = GF(7)['a']['x']
            sage: [segment.basis() for segment in parametric_radical(R('a*x^2'))]
            [[x], [0]]
        """
        return [self._frame.outward(g) for g in self._basis] or [self._frame.public.zero()]

    def __iter__(self) -> Iterator[list[Polynomial]]:
        return iter((self._set.equations(), self._set.excluded(), self.basis()))

    def reduce(self, f: Any) -> Polynomial:
        """Return the paper's ``prem`` of ``f``, with coefficients reduced modulo the locus.

        At each point of the locus it is a non-zero multiple of the normal form of ``f``, so it
        vanishes exactly where ``f`` lies in the ideal (Proposition 4.2).

        EXAMPLES::

            sage: from sage_pararadical import comprehensive_groebner_system
            sage: A.<a,b> = GF(7)[]
            sage: R.<x> = A[]
            sage: comprehensive_groebner_system(a*x - b)[0].reduce(x^2 - 1)
            -a^2 + b^2
        """
        ring, locus = self._frame.ring, self._set._locus
        with singular.guarded():
            equations = locus.equations_in(ring) if locus else []
            remainder = ring.pseudo_remainder(self._frame.inward(f), self._basis, equations)
            return self._frame.outward(self._set._space.reduce(remainder))

    def _staircase(self) -> staircase.Staircase:
        return self._frame.ring.staircase(self._basis)

    def dimension(self) -> Any:
        """Return the dimension of the fibres; an empty fibre has dimension -1.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: R = GF(7)['a']['x,y']
            sage: [s.dimension() for s in parametric_radical([R('x*y'), R('a*x + a*y')])]
            [0, 1]
        """
        return ZZ(staircase.dimension(self._staircase(), self._frame.ring.n))

    def degree(self) -> Any:
        """Return the degree of the projective closure of the fibres; 0 if they are empty.

        For finite fibres of a radical system, this is the number of distinct solutions over the
        algebraic closure. The staircase gives the degree only for finite fibres or a degree
        order, so otherwise the fibres are taken to such an order. There the degree can vary
        within the segment, which raises a ``ValueError``.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: A.<a> = GF(7)[]
            sage: R.<x,y> = PolynomialRing(A, order='lex')
            sage: [s.degree() for s in parametric_radical([x^2 - a, y^3 - y])]
            [6, 3]
            sage: parametric_radical(x - y^3 - a)[0].degree()
            3
        """
        ring, locus = self._frame.ring, self._set._locus
        work = ring.with_order(graded(ring.n))
        if ring is work or self.dimension() <= 0 or locus is None:
            return ZZ(staircase.degree(self._staircase(), ring.n))
        with singular.guarded():
            cases = finish(Stratum(cgs_step, work, locus, work.adopt(self._basis)))
        degrees = {staircase.degree(work.staircase(case.basis), ring.n) for case in cases}
        if len(degrees) > 1:
            raise ValueError(
                f"the fibres of this segment have different degrees, {sorted(degrees)}, which its "
                "term order does not tell apart; compute the system with order='degrevlex'"
            )
        return ZZ(degrees.pop() if degrees else 0)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Segment)
            and self._frame.same_ring(other._frame)
            and (self._basis, self._set) == (other._basis, other._set)
        )

    def __hash__(self) -> int:
        return hash((self._frame.names, self._basis))

    def _row(self) -> printing.Row:
        return self._set._conditions, self._basis

    def _repr_(self) -> str:
        """Return the conditions and the basis.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: parametric_radical(GF(7)['a']['x']('x^2 - a'))[0]
            a ≠ 0  ⟹  [x^2 - a]
        """
        return printing.Text(self._frame.parameters, self._frame).segment(self._row())

    def _latex_(self) -> str:
        r"""Return the same in LaTeX.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: latex(parametric_radical(GF(7)['a']['x']('x^2 - a'))[1])
            \langle x \rangle \quad \text{if } a = 0
        """
        return printing.Latex(self._frame.parameters, self._frame).segment(self._row())

    def _plain(self) -> dict[str, Any]:
        return {"locus": self._set._plain(), "basis": plain_data.from_polynomials(self._basis)}

    @classmethod
    def _from_plain(cls, frame: FamilyFrame, data: dict[str, Any]) -> Segment:
        locus = LocallyClosedSet._from_plain(frame.parameters, data["locus"])
        return cls._of(frame, locus, plain_data.to_polynomials(frame.flat, data["basis"]))

    def __reduce__(self) -> tuple[Any, ...]:
        return plain_data.reduction("Segment", self._frame, self._plain())
