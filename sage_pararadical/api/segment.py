"""A segment ``(E, N, G)``: a locus, and a Gröbner basis that is right at each of its points."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

from .. import saved
from ..algebra import kernel
from ..algebra.kernel import staircase
from ..algebra.kernel.sage_names import ZZ, Polynomial
from ..cgs.cases import Case
from ..cgs.frobenius.equality import remainder
from ..convert.frames import FamilyFrame
from ..convert.problems.naming import Naming
from ..convert.storage import plain_data
from ..display import cases
from ..display.text import Text
from ..display.typeset import Latex, Typeset, as_latex
from ..running.asking import asked
from ..sets.regions import Region
from ..solve import shapes
from ..solve.outlines import outline
from . import solving
from .algebraic_set import as_set
from .locally_closed_set import LocallyClosedSet


class Segment(Typeset):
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
    _case: Case
    # The inequations of its system, and whether that prints as solved cases.
    _nonzero: Sequence[Polynomial]
    _is_solved: bool

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        raise TypeError(
            "segments come from systems; use comprehensive_groebner_system(G, on=locus)[0]"
        )

    def locus(self) -> LocallyClosedSet:
        """Return the set of parameters where the basis holds.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: R = GF(7)['a']['x']
            sage: parametric_radical(R('x^2 - a'))[0].locus()
            {a in GF(7) : a ≠ 0}
        """
        locus: LocallyClosedSet = as_set(self._frame.parameters, self._case.region)
        return locus

    def basis(self) -> list[Polynomial]:
        """Return ``G``. The zero ideal has ``[0]`` and the unit ideal ``[1]``.

        A root of a parameter, which prints as ``b^(1/2)``, is the power ``b^(q/2)`` here. So it is
        in :meth:`solved`, :meth:`reduce` and unpacking. If that exponent reaches `2^{16}`, or the
        parameters range over the closure, they raise an error; use :meth:`root_form`.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: R = GF(7)['a']['x']
            sage: [segment.basis() for segment in parametric_radical(R('a*x^2'))]
            [[x], [0]]
        """
        frame = self._frame
        return [frame.outward(g) for g in self._case.without_roots().basis] or [frame.public.zero()]

    def root_form(self) -> tuple[Segment, int]:
        """Return the segment in the roots of the parameters that its basis needs, and their index.

        OUTPUT: a segment and a power `r` of the characteristic. In the segment, the parameter
        ``b_root`` stands for the one `r`-th root of ``b``, and the basis is polynomial. If no
        root is needed, they are this segment and 1.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: system = parametric_radical(GF(2^128)['a,b']['x']('x^2 + a*x + b')); system
            Parametric radical system for (a, b) in GF(2^128)^2: 2 segments
              0  a ≠ 0  ⟹  [x^2 + a*x + b]
              1  a = 0  ⟹  [x + b^(1/2)]
            sage: segment, r = system[1].root_form()
            sage: segment.basis(), r
            ([x + b_root], 2)
        """
        case = self._case
        segment = as_segment(self._frame.for_roots(), case.in_roots()) if case.twist else self
        return segment, ZZ(case.root_index())

    def __iter__(self) -> Iterator[list[Polynomial]]:
        locus = self.locus()
        return iter((locus.equations(), locus.excluded(), self.basis()))

    def solved(self) -> tuple[dict[Polynomial, Any], list[Polynomial], list[Polynomial]] | None:
        """Return the solutions as ``values, equations, free``; ``None`` if there are none.

        OUTPUT:

        - ``values`` -- a dict from unknowns to rational functions of the parameters and the other
          unknowns. No denominator holds an unknown, or vanishes on the locus. Symbols and names
          serve as keys too, and the ``subs`` of a symbolic expression takes the dict.
          The ``subs`` of a value or of an equation takes parameters as well as unknowns.

        - ``equations`` -- the polynomials in the other unknowns that must still vanish

        - ``free`` -- the unknowns that have no value and occur in no equation

        With ``nonzero=``, infinitely many solutions come with their limits, at which an inequation
        may fail.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: R = QQ['a']['x,y,z']
            sage: form = parametric_radical([R('a*x - y - z'), R('y^2 - a')])[0].solved(); form
            ({x: (y + z)/a}, [y^2 - a], [z])
            sage: form[0]['x'].subs(a=4, y=2)
            1/4*z + 1/2
        """
        with kernel.guarded():
            return solving.solved(self._frame, self._case.without_roots())

    def formulas(self) -> list[dict[Any, Any]]:
        """Return the solutions as ``solve(..., solution_dict=True)`` does, in characteristic 0.

        OUTPUT: a list of plain dicts of symbolic expressions; of SymPy's, if the input was. They
        hold at every point of the locus. An unknown without an entry is free: it takes any value
        at which no denominator vanishes, and which the inequations allow.

        An equation of degree above 2 that does not factor raises a ``ValueError``.

        A segment of a radical system may also be refused if a formula breaks an inequation on a
        part of it. :func:`parametric_solve` splits such a case.

        EXAMPLES::

            sage: from sage_pararadical import parametric_solve
            sage: x, y, a = var("x y a")
            sage: generic = parametric_solve([x^3 == a*x, y == sqrt(2)*x], x, y)[0]
            sage: generic.formulas()
            [{x: 0, y: 0},
             {x: -sqrt(a), y: -sqrt(2)*sqrt(a)},
             {x: sqrt(a), y: sqrt(2)*sqrt(a)}]
            sage: [(x*y).subs(solution) for solution in generic.formulas()]
            [0, sqrt(2)*a, sqrt(2)*a]
        """
        return solving.formulas(self._frame, self._case, self._nonzero)

    def reduce(self, f: Any) -> Polynomial:
        """Return the remainder of ``f`` on division by the basis, with denominators cleared.

        At each point of the locus it is a non-zero multiple of the normal form of ``f``, so it
        vanishes exactly where ``f`` lies in the ideal. Its coefficients are reduced modulo the
        equations of the locus.

        EXAMPLES::

            sage: from sage_pararadical import comprehensive_groebner_system
            sage: A.<a,b> = GF(7)[]
            sage: R.<x> = A[]
            sage: comprehensive_groebner_system(a*x - b)[0].reduce(x^2 - 1)
            -a^2 + b^2
        """
        frame, case = self._frame, self._case.without_roots()
        region, basis = case.region, case.basis
        with kernel.guarded():
            g = frame.inward(f)
            return frame.outward(
                asked(lambda: remainder(frame.ring, region.space, region.reducers(), basis, g))
            )

    def dimension(self) -> Any:
        """Return the dimension of the fibres; an empty fibre has dimension -1.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: R = GF(7)['a']['x,y']
            sage: [s.dimension() for s in parametric_radical([R('x*y'), R('a*x + a*y')])]
            [0, 1]
        """
        ring = self._frame.ring
        return ZZ(staircase.dimension(ring.staircase(self._case.basis), ring.n))

    def degree(self) -> Any:
        """Return the degree of the projective closure of the fibres; 0 if they are empty.

        For finite fibres of a radical system, this is the number of distinct solutions over the
        algebraic closure. The staircase gives the degree only for finite fibres or a degree
        order, so otherwise the fibres are taken to such an order. There the degree can vary
        within the segment, which raises a ``ValueError``: in ``lex``, ``x - a*y^2`` is one segment
        of the degrees 1 and 2. The system's ``where(degree=k)`` tells them apart.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: A.<a> = GF(7)[]
            sage: R.<x,y> = PolynomialRing(A, order='lex')
            sage: [s.degree() for s in parametric_radical([x^2 - a, y^3 - y])]
            [6, 3]
            sage: parametric_radical(x - y^3 - a)[0].degree()
            3
        """
        degrees = {shape.degree for _, shape in asked(shapes.shapes, self._frame.ring, self._case)}
        if len(degrees) > 1:
            raise ValueError(
                f"the fibres of this segment have different degrees, {sorted(degrees)}, which its "
                "term order does not tell apart; compute the system with order='degrevlex'"
            )
        return ZZ(degrees.pop() if degrees else 0)

    def latex(self, terms: int | None = None) -> str:
        r"""Return the case in LaTeX, with polynomials cut after ``terms`` terms; whole by default.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: parametric_radical(GF(7)['a']['x']('x^2 - a'))[0].latex()
            \langle x^{2} - a \rangle \quad \text{if } a \neq 0
        """
        return as_latex(asked(self._written, Latex(self._frame, terms)))

    def _written(self, style: Text | Latex) -> str:
        if not self._is_solved:
            return style.segment(self._case)
        shown = outline(self._frame.ring, self._case, self._nonzero)
        return style.row(cases.line(style, "", self._case, shown))

    @cached_property
    def _identity(self) -> tuple[Sequence[Polynomial], int]:
        """What equal segments share. Older files hold a root as its power."""
        with suppress(ValueError, kernel.ExponentLimitError):
            return self._case.without_roots().basis, 0
        return self._case.basis, self._case.twist

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Segment)
            and self._frame.same_ring(other._frame)
            and self._identity == other._identity
            and self.locus() == other.locus()
        )

    def __hash__(self) -> int:
        return hash((self._frame.names, self._identity))

    def _repr_(self) -> str:
        """Return the conditions and the basis; in a solved system, the solutions.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: parametric_radical(GF(7)['a']['x']('x^2 - a'))[0]
            a ≠ 0  ⟹  [x^2 - a]
        """
        return asked(self._written, Text(self._frame))

    def __reduce__(self) -> tuple[Any, ...]:
        own = {"nonzero": plain_data.from_polynomials(self._nonzero), "solved": self._is_solved}
        return saved.reduction("Segment", self._frame, {**plain_data.from_case(self._case), **own})


def as_segment(
    frame: FamilyFrame, case: Case, nonzero: Sequence[Polynomial] = (), is_solved: bool = False
) -> Segment:
    """Return the segment that holds ``case``, whose basis is saturated by ``nonzero``."""
    segment: Segment = Segment.__new__(Segment)
    segment._frame, segment._case = frame, case  # noqa: SLF001
    segment._nonzero, segment._is_solved = nonzero, is_solved  # noqa: SLF001
    return segment


def contents_of(segment: Segment) -> tuple[FamilyFrame, Case]:
    """Undo :func:`as_segment`."""
    return segment._frame, segment._case  # noqa: SLF001


def part_of(segment: Segment, region: Region) -> Segment:
    """Return ``segment`` on a smaller ``region``."""
    frame, case = contents_of(segment)
    return as_segment(frame, case._replace(region=region), segment._nonzero)  # noqa: SLF001


def unpacked(F: Any, naming: Naming) -> tuple[Any, Naming, LocallyClosedSet | None]:
    """Return the basis of a segment, its naming and its locus. Other input stays as it is."""
    if not isinstance(F, Segment):
        return F, naming, None
    names = list(contents_of(F)[0].parameters.names)
    if naming.parameters is None and naming.variables is None:
        naming = naming._replace(parameters=names)
    return F.basis(), naming, F.locus()


@saved.opens("Segment")
def _opened(frame: FamilyFrame, data: dict[str, Any]) -> Segment:
    nonzero = plain_data.to_polynomials(frame.flat, data.get("nonzero", ()))
    is_solved = data.get("solved", "nonzero" in data)
    return as_segment(frame, plain_data.to_case(frame, data), nonzero, is_solved)
