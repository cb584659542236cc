"""Systems: immutable sequences of segments whose loci partition the parameter space."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar, cast

from .. import saved
from ..algebra import kernel
from ..algebra.kernel.sage_names import Ideal, Ring
from ..convert.fibre_solutions import fibre_solutions
from ..convert.frames import FamilyFrame
from ..convert.points import Place, read_point
from ..convert.problems.keywords import read_integers, read_options
from ..convert.signatures import with_true_signature
from ..convert.storage import plain_data
from ..display.cases import solutions_of
from ..display.notation import TERMS
from ..display.plots.legends import fibre_words
from ..display.plots.plotting import plot
from ..display.text import Text
from ..display.typeset import Latex, Typeset, as_latex
from ..running.answers import Answer
from ..running.asking import asked
from ..running.computation import cases_around
from ..sets.regions import Form, Region
from ..sets.subsets import Subset
from ..solve import shapes
from ..solve.membership import membership_locus
from ..solve.radicality import non_radical_locus
from . import solving
from .algebraic_set import as_either, as_union
from .constructible_set import ConstructibleSet
from .locally_closed_set import LocallyClosedSet
from .segment import Segment, as_segment
from .summary import Summary, summary
from .verification import Verification, verify

S = TypeVar("S", bound="System")

_CUT_NOTE = "\nThis answer is cut. resolve(equations, unknowns) often gives a far shorter one."


class Rest(NamedTuple):
    """The ``regions`` that are deferred, and the call that gives the ``whole`` answer."""

    regions: Sequence[Region]
    whole: Callable[[], Answer]


class _State(NamedTuple):
    """What a system has so far. The regions of its ``rest`` end the remainder of ``answer``."""

    answer: Answer
    segments: tuple[Segment, ...]
    rest: Rest | None


class System(Typeset, Sequence[Segment]):
    """What :class:`CGS` and :class:`ParametricRadicalSystem` have in common.

    Long cases of codimension 2 or more may be *deferred*. Printing then shows the others, and the
    conditions of the rest. :meth:`specialize`, :meth:`solutions` and :meth:`domain` do without the
    rest. Whatever needs it, such as ``len``, a loop or :meth:`table`, computes it first.

    The printed conditions of deferred cases can have no point, since that proof is deferred too.
    """

    _frame: FamilyFrame
    _as_solutions: bool
    _state: _State

    def _keep(self, answer: Answer, rest: Rest | None = None) -> None:
        nonzero, solved = answer.inequations(), self._as_solutions
        segments = (as_segment(self._frame, case, nonzero, solved) for case in answer.cases)
        self._state = _State(answer, tuple(segments), rest)

    def _finished(self) -> _State:
        if self._state.rest:
            self._keep(self._state.rest.whole())
        return self._state

    @property
    def _answer(self) -> Answer:
        return self._finished().answer

    @property
    def _segments(self) -> tuple[Segment, ...]:
        return self._finished().segments

    def _is_whole(self) -> bool:
        """Return whether there is no remainder. Only ``codimension=`` can add one to the rest."""
        answer, _, rest = self._state
        return bool(rest and answer.omitted_from is None) or not self._answer.remainder

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        raise TypeError("systems come from parametric_radical and comprehensive_groebner_system")

    def __len__(self) -> int:
        return len(self._segments)

    def __getitem__(self, index: Any) -> Any:
        return self._segments[index]

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, System)
            and self._frame.same_ring(other._frame)
            and self._answer.subject == other._answer.subject
            and self._segments == tuple(other)
        )

    def __hash__(self) -> int:
        return hash(self._segments)

    def ring(self) -> Ring:
        """Return the ring `K[U][X]` of the bases.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: R.<a,x> = GF(7)[]
            sage: parametric_radical(x^2 - a, parameters=a).ring()
            Multivariate Polynomial Ring in x over Multivariate Polynomial Ring in a over Finite
            Field of size 7
        """
        return self._frame.public

    def domain(self) -> LocallyClosedSet | ConstructibleSet:
        """Return the set that the segments cover: ``on``, less the zeros of any denominators.

        If there is a :meth:`remainder`, that is left out too, in a :class:`ConstructibleSet`.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: K.<a,b> = GF(7)[]
            sage: R.<x> = K.fraction_field()[]
            sage: parametric_radical(x^2 - a/b).domain()
            {(a, b) in GF(7)^2 : b ≠ 0}
        """
        if not self._is_whole():
            return self.where()
        domain: LocallyClosedSet | ConstructibleSet = as_either(
            self._frame.parameters, self._state.answer.domain
        )
        return domain

    def _asked(self, question: Callable[..., Subset], *arguments: Any) -> ConstructibleSet:
        subset = asked(question, self._answer, *arguments)
        result: ConstructibleSet = as_union(self._frame.parameters, subset)
        return result

    def remainder(self) -> ConstructibleSet:
        """Return the set that ``codimension=`` or a time limit left out; otherwise it is empty.

        A heading can speak of a remainder that has no point, since that proof may be the very work
        that was spared. Its ``is_empty()`` decides.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: system = parametric_radical(QQ['a,b']['x']('x^3 + a*x + b'), codimension=0)
            sage: system
            Parametric radical system for (a, b) in the algebraic closure of QQ: 1 segment and a
                remainder
              0  4*a^3 + 27*b^2 ≠ 0  ⟹  [x^3 + a*x + b]
            sage: system.remainder()
            {(a, b) in the algebraic closure of QQ : 4*a^3 + 27*b^2 = 0}
            sage: system.specialize(a=-3, b=2).gens()
            [x^2 + x - 2]
        """
        if self._is_whole():
            nothing = Subset(self._state.answer.space, ())
            return cast("ConstructibleSet", as_union(self._frame.parameters, nothing))
        return self._asked(shapes.left_out)

    def segment_at(self, point: Any = None, **values: Any) -> Segment:
        """Return the segment that holds ``point``.

        INPUT:

        - ``point`` -- a sequence of field elements, or a dict keyed by the parameters or their
          names; over the algebraic closure they may lie in an extension

        - ``values`` -- the same as keywords, as in ``a=1, b=2``

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: R = GF(7)['a,b']['x']
            sage: parametric_radical(R('x^2 + a*x + b')).segment_at({'a': 2, 'b': 1})
            a^2 + 3*b = 0  ⟹  [x - 3*a]
        """
        place, (answer, segments, _) = (
            read_point(self._frame.parameters, point, values),
            self._state,
        )
        # A tile is not tidied, so the deferred cases cannot change it.
        for region, segment in zip(answer.regions(), segments):
            if region.form is Form.UNSOLVED and place.satisfies(region.conditions):
                return segment
        return self._segments[self._number_at(self._answer, place)]

    @staticmethod
    def _number_at(answer: Answer, place: Place) -> int:
        for i, region in enumerate(answer.regions()):
            if place.satisfies(region.conditions):
                return i
        if any(map(place.satisfies, answer.domain.conditions())):
            raise ValueError(
                f"the point {place.coordinates} lies in the remainder, which has no segments; "
                "use specialize(), or compute a system with on=system.remainder()"
            )
        raise ValueError(
            f"the point {place.coordinates} lies outside the set that the system is on, "
            f"{as_either(place.frame, answer.domain)}; choose a point of domain(), "
            "or compute a system with another on="
        )

    def specialize(self, point: Any = None, **values: Any) -> Ideal:
        """Return the ideal of `K[X]` at ``point``, generated by a monic Gröbner basis.

        INPUT: as for :meth:`segment_at`

        At a point of the :meth:`remainder`, the ideal is computed from the generators.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: R = QQ['a']['x,y']
            sage: system = parametric_radical([R('x^2 - a^2 + 2'), R('y - a*x')])
            sage: system.specialize(a=1).gens()
            [y^2 + 1, x - y]
            sage: L.<r> = QuadraticField(2)
            sage: system.specialize([r])
            Ideal (x, y) of Multivariate Polynomial Ring in x, y over Number Field in r ...
        """
        return self._fibre(read_point(self._frame.parameters, point, values))

    def _fibre(self, place: Place) -> Ideal:
        answer = self._state.answer
        if any(place.satisfies(region.conditions) for region in answer.remainder):
            with kernel.guarded():
                cases = cases_around(answer, place.vanishing_polynomials())
            found = next(case for case in cases if place.satisfies(case.region.conditions))
        else:
            found = answer.cases[self._number_at(answer, place)]
        ideal = place.fibre(self._frame, found.basis, found.twist)
        return ideal.ring().ideal([g and kernel.monic(g) for g in ideal.gens()])

    def solutions(self, point: Any = None, ring: Any = None, **values: Any) -> list[Any]:
        """Return the solutions at ``point`` that lie in its field, as Sage's ``variety`` does.

        INPUT:

        - ``point``, ``values`` -- as for :meth:`segment_at`; the fibre there must be finite, or the
          field a finite one whose order, to the power of the dimension, is at most `10^5`.
          After ``eliminate=`` only a finite one is listed, since any other may hold mere limits

        - ``ring`` -- a larger field to take the solutions in, such as ``QQbar``

        OUTPUT: a list of dicts, each of which the ``subs`` of a symbolic expression takes

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: system = parametric_radical(GF(7)['a']['x']('x^3 - a*x'))
            sage: system.solutions(a=2)
            [{x: 0}, {x: 3}, {x: 4}]
            sage: len(system.solutions(a=3)), len(system.solutions(a=3, ring=GF(49)))
            (1, 3)
            sage: len(parametric_radical(GF(7)['a']['x,y']('x*y - a')).solutions(a=1))
            6
        """
        frame, place = self._frame, read_point(self._frame.parameters, point, values)
        answer, ideal = self._state.answer, self._fibre(place)
        nonzero = None if answer.hidden else [place.fibre(frame, [h]) for h in answer.inequations()]
        with kernel.guarded():
            found = fibre_solutions(ideal, ring, nonzero)
        return [solving.for_sympy(frame.parameters, solution) for solution in found]

    def solution_counts(self, limit: int = 10**7, progress: bool = False) -> dict[int, int]:
        """Return a dict from `k` to the number of points with `k` solutions in `F_q` itself.

        INPUT:

        - ``limit`` -- the most points to visit; a count that needs more is refused at once with a
          ``NotImplementedError``

        - ``progress`` -- whether to show how many are done; this needs ``tqdm``

        ALGORITHM:

        A segment of degree 0 or 1 needs only its cardinality, and one of degree 2 that of its
        solutions too. Where a parameter occurs linearly, the unknowns run through the field and
        give its value. Otherwise the fibre is solved at each point.

        EXAMPLES:

        The differential spectrum of the Kasami map `x^{13}`, which is almost perfect nonlinear::

            sage: from sage_pararadical import parametric_radical
            sage: R = GF(2^7)['b']['x']
            sage: parametric_radical(R('(x + 1)^13 + x^13 + b')).solution_counts()
            {0: 64, 2: 64}
        """
        return solving.solution_counts(self._answer, read_options(locals()))

    @with_true_signature
    def where(
        self, dimension: Any = None, degree: Any = None, *, finite: bool | None = None
    ) -> ConstructibleSet:
        """Return the set where the fibres meet all the conditions that are given.

        Solutions are counted in the algebraic closure, also where the parameters lie in `F_q`. For
        those in `F_q` itself, use :meth:`solutions` or :meth:`solution_counts`.

        INPUT:

        - ``dimension`` -- an integer, or a list or range of them. An empty fibre has dimension -1.

        - ``degree`` -- likewise. That of a finite fibre is its number of solutions in the algebraic
          closure: distinct ones in a radical system, and with multiplicities in a CGS. A line has
          degree 1 too, so add ``finite=True`` if there may be infinitely many.

        - ``finite`` -- ``False`` for infinitely many solutions in the algebraic closure, of any
          dimension; ``True`` for finitely many, or none

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: system = parametric_radical(GF(7)['a,b']['x']('a*x^2 + b*x'))
            sage: system.where(dimension=0, degree=1)
            {(a, b) in GF(7)^2 : a*b = 0, (a, b) ≠ (0, 0)}
            sage: system.where(degree=[1, 2], finite=True)
            {(a, b) in GF(7)^2 : (a, b) ≠ (0, 0)}
            sage: system.where(finite=False)
            {(a, b) in GF(7)^2 : a = 0, b = 0}
        """
        if finite not in (None, True, False):
            raise TypeError(f"finite must be True, False or None, not {finite!r}")
        asked_for = read_integers("dimension", dimension)
        dimensions = [
            k
            for k in range(-1, self._frame.ring.n + 1)
            if (asked_for is None or k in asked_for) and finite in (None, k <= 0)
        ]
        return self._asked(shapes.where, dimensions, read_integers("degree", degree))

    def solvable_locus(self) -> ConstructibleSet:
        """Return the set where there is a solution in the algebraic closure.

        Over `F_q` the set prints as "in GF(q)", which speaks of the parameters alone. A solution
        need not lie in `F_q`. To ask for one that does, add the equations `x^q = x`.

        EXAMPLES::

            sage: from sage_pararadical import parametric_solve
            sage: R.<x> = GF(5)['a'][]
            sage: parametric_solve(R('x^2 - a')).solvable_locus()
            {a in GF(5)}
            sage: sorted(parametric_solve([R('x^2 - a'), x^5 - x]).solvable_locus().points())
            [(0,), (1,), (4,)]

        The image of the map `(u, v) ↦ (u, u v)`::

            sage: from sage_pararadical import comprehensive_groebner_system
            sage: R = QQ['x,y']['u,v']
            sage: comprehensive_groebner_system([R('x - u'), R('y - u*v')]).solvable_locus()
            complement of {(x, y) in the algebraic closure of QQ : x = 0, y ≠ 0}
        """
        return self._asked(shapes.where, range(self._answer.ring.n + 1))

    def summary(self) -> Summary:
        """Return a table with a row for each dimension and degree of the fibres, and its set.

        Over a finite field a row has its number of points, unless that count would be slow.
        :meth:`where` gives the set of a row.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: parametric_radical(GF(7)['a,b,c']['x']('a*x^2 + b*x + c')).summary()
            Fibres for (a, b, c) in GF(7)^3:
              dimension  degree  points  where
                      0       2     252  a*(b^2 + 3*a*c) ≠ 0
                      0       1      84  a*(b^2 + 3*a*c) = 0, (a, b) ≠ (0, 0)
                     -1       0       6  a = 0, b = 0, c ≠ 0
                      1       1       1  a = 0, b = 0, c = 0
        """
        return summary(self._frame, self._answer)

    def membership_locus(self, f: Any) -> ConstructibleSet:
        """Return the set where ``f`` lies in the system's ideal.

        For a radical system that is the radical, so ``f`` vanishes on the whole fibre there.

        EXAMPLES::

            sage: from sage_pararadical import comprehensive_groebner_system, parametric_radical
            sage: A.<a,b> = GF(7)[]
            sage: R.<x> = A[]
            sage: parametric_radical([x^2 - a, b*x]).membership_locus(x)
            complement of {(a, b) in GF(7)^2 : b = 0, a ≠ 0}
            sage: comprehensive_groebner_system([x^2 - a, b*x]).membership_locus(x)
            {(a, b) in GF(7)^2 : b ≠ 0}
        """
        with kernel.guarded():
            return self._asked(membership_locus, self._frame.inward(f))

    def verify(
        self, limit: int = 2000, samples: int = 3, timeout: float | None = None
    ) -> Verification:
        """Check the system against Sage's own computation of single fibres.

        Over a very large field Sage has no radical. There each claimed one is proved to contain
        the ideal, to have its zeros, and to be radical.

        At each point, what is shown must agree: the printed table, read back from its text;
        :meth:`Segment.solved`; and :meth:`Segment.formulas`. The last two are left out for a
        long case, of over 150 terms, and so are formulas that need a hard change of order.

        A sample would miss a lost point, so the segments are also subtracted from the domain. What
        is left must be the remainder that was asked for. Long conditions over ``QQ`` are
        subtracted modulo a prime, and very long ones not at all, as the verdict then says.

        INPUT:

        - ``limit`` -- a parameter space with at most this many points is checked whole

        - ``samples`` -- otherwise, how many points to check in every segment and in the domain

        - ``timeout`` -- seconds after which to raise :class:`TimeLimitExceeded`

        OUTPUT: a :class:`Verification`, which is true if no point failed

        Over ``QQ``, the points of a finite case can lie in so large a number field that the check
        does not end. Give a ``timeout`` there.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: parametric_radical(GF(7)['a,b']['x']('x^3 + a*x + b')).verify()
            Correct at all 49 points of the parameter space
            sage: parametric_radical(GF(32003)['a,b']['x']('x^3 + a*x + b')).verify()
            Correct at 10 sampled points, which meet every segment
        """
        return verify(self._frame, self._answer, self._as_solutions, limit, samples, timeout)

    def plot(self, fixed: Any = None, window: Any = None, **values: Any) -> Any:
        """Return a picture of the parameter space, coloured by segment.

        INPUT:

        - ``fixed``, ``values`` -- values of parameters, as a dict, as keywords or as ``b == 1``; a
          list of values gives one slice for each. If three parameters are left, the last one is
          sliced.
        - ``window`` -- a range ``(low, high)`` for both axes, or a pair of ranges; by default
          one that shows the special cases over ``QQ``, and else the whole field.
          Sage's forms work too:
          ``plot((-5, 5))``, ``plot((a, -1, 1), (b, 0, 5))``, and ``xmin``, ``xmax``, ``ymin`` and
          ``ymax``.
        - ``colors`` -- a list in the order of the legend, a dict by the numbers of segments, or a
          colour map of matplotlib's or its name; by default a later segment is darker
        - other keywords -- the options of Sage's ``show``, such as ``figsize`` and ``title``

        Over ``QQ`` the picture shows real points. Over a finite field it shows the field's own;
        past 128 values on an axis, a sample of the thin segments lies on the colour of the generic
        one. Points outside the domain are white. Where the conditions of a segment are long, the
        legend says what its solutions are.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: system = parametric_radical(GF(13)['a,b,c']['x']('x^4 + a*x^2 + b*x + c'))
            sage: system.plot(c=0, figsize=4, title="Quartics")
            Graphics object consisting of ... graphics primitives
            sage: system.plot(a=[0, 1])
            Graphics Array of size 1 x 3
        """

        answer, is_radical = self._answer, self._answer.subject == "radical"
        sets = [
            (case.region.conditions, fibre_words(answer.ring.shape(case.basis), is_radical))
            for case in answer.cases
        ]
        blank = [*answer.remainder, *asked(answer.domain.others)]
        return plot(self._frame.parameters, sets, blank, (fixed, window, values), True)

    def table(self, terms: int | None = None) -> str:
        """Return the printed table, with polynomials cut after ``terms`` terms; whole by default.

        Printing a system cuts them after 30. A cut table may write the generic case last, as
        "otherwise".

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: print(parametric_radical(GF(7)['a']['x']('x^2 - a')).table())
            Parametric radical system for a in GF(7): 2 segments
              0  a ≠ 0  ⟹  [x^2 - a]
              1  a = 0  ⟹  [x]
        """
        return asked(self._written, Text(self._frame, terms), self._finished())

    def latex(self, terms: int | None = None) -> str:
        """Return the system in LaTeX, with polynomials cut after ``terms`` terms; whole by default.

        Sage's ``latex(system)`` cuts them after 30. Each case has the number of its segment.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: system = parametric_radical(GF(101)['a']['x']('x - (a + 1)^40 - a'))
            sage: "more~terms" in latex(system), "more~terms" in system.latex()
            (True, False)
        """
        return as_latex(asked(self._written, Latex(self._frame, terms), self._finished()))

    def _latex_(self) -> str:
        """Return the LaTeX of what printing shows.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: system = parametric_radical(GF(7)['a']['x']('x^2 - a'))
            sage: latex(system) == system.latex()
            True
        """
        return as_latex(asked(self._written, Latex(self._frame, TERMS), self._state))

    def _written(self, style: Text | Latex, state: _State) -> str:
        answer, _, rest = state
        deferred = [region.conditions for region in rest.regions] if rest else []
        if self._as_solutions:
            return style.solutions(solutions_of(answer), deferred)
        return style.system(answer, deferred)

    def _repr_(self) -> str:
        """Return a table of the cases.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: parametric_radical(GF(7)['a,b']['x']('a*x^2 + b*x'))
            Parametric radical system for (a, b) in GF(7)^2: 3 segments
              0  a*b ≠ 0                   ⟹  [a*x^2 + b*x]
              1  a*b = 0, (a, b) ≠ (0, 0)  ⟹  [x]
              2  a = 0, b = 0              ⟹  [0]
        """
        text = asked(self._written, Text(self._frame, TERMS), self._state)
        is_cut = self._as_solutions and re.search(r"\[\d+ more \w+\]", text)
        return text + _CUT_NOTE * bool(is_cut)

    def show(self) -> None:
        """Show the typeset system, as ``show(system)`` does.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: parametric_radical(GF(7)['a']['x']('x^2 - a')).show()
            Parametric radical system ...
        """
        from sage.repl.rich_output.pretty_print import pretty_print

        pretty_print(self)

    def __reduce__(self) -> tuple[Any, ...]:
        data = {**plain_data.from_answer(self._answer), "solved": self._as_solutions}
        return saved.reduction(type(self).__name__, self._frame, data)


class CGS(System):
    """A comprehensive Gröbner system: cases of the parameters, with a basis of the ideal in each.

    It is an immutable sequence of objects of type :class:`Segment`.

    EXAMPLES::

        sage: from sage_pararadical import comprehensive_groebner_system
        sage: system = comprehensive_groebner_system(GF(7)['a']['x']('a*x^2 + x'))
        sage: [G for E, N, G in system]
        [[a*x^2 + x], [x]]
    """


class ParametricRadicalSystem(System):
    """A parametric radical system: cases of the parameters, with a basis of the radical in each.

    It is an immutable sequence of objects of type :class:`Segment`. The radical has the solutions
    of the ideal, each once.

    EXAMPLES::

        sage: from sage_pararadical import parametric_radical
        sage: system = parametric_radical(GF(7)['a']['x']('x^3 - a*x^2'))
        sage: [G for E, N, G in system]
        [[x^2 + 6*a*x], [x]]
    """

    def non_radical_locus(self) -> ConstructibleSet:
        """Return the set where the input is not radical.

        EXAMPLES::

            sage: from sage_pararadical import parametric_radical
            sage: parametric_radical(QQ['a,b']['x']('x^3 + a*x + b')).non_radical_locus()
            {(a, b) in the algebraic closure of QQ : 4*a^3 + 27*b^2 = 0}
        """
        return self._asked(non_radical_locus)


def as_system(
    kind: type[S], frame: FamilyFrame, answer: Answer, as_solutions: bool, rest: Rest | None = None
) -> S:
    """Return the system that holds ``answer``, and prints its bases or else ``as_solutions``."""
    system: S = kind.__new__(kind)
    system._frame, system._as_solutions = frame, as_solutions  # noqa: SLF001
    system._keep(answer, rest)  # noqa: SLF001
    return system


@saved.opens("CGS")
@saved.opens("ParametricRadicalSystem")
def _opened(frame: FamilyFrame, data: dict[str, Any]) -> System:
    kind = CGS if data["kind"] == "CGS" else ParametricRadicalSystem
    return as_system(kind, frame, plain_data.to_answer(frame, data), data.get("solved", False))
