"""The answer of ``real_solve``, as users see it."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from math import inf
from typing import Any, TypeVar

from .. import saved
from ..algebra import kernel
from ..algebra.kernel.sage_names import ZZ, Element, Infinity, PolynomialRing
from ..convert.dictionaries import Solution
from ..convert.frames import FamilyFrame
from ..convert.problems.keywords import read_counts, read_options
from ..convert.real_numbers import ground_of, read_real_point, real_algebraic_field, real_number
from ..convert.storage import real_data
from ..display.notation import TERMS
from ..display.plots.plotting import plot_regions
from ..display.real_tables import Counts, written_counts
from ..display.text import Text
from ..display.typeset import Latex, Typeset, as_latex
from ..real import ends
from ..real.classification import Classification
from ..real.formulas import NEVER, RealSet, truth
from ..real.points import Number
from ..real.single_points import count_at, solutions_at
from ..running.asking import asked
from ..running.child import forked
from .checking.real_counts import real_verdict
from .errors import in_time
from .semialgebraic_set import SemialgebraicSet, as_real_set
from .solving import for_sympy
from .verification import Verification

T = TypeVar("T")


class RealSolutions(Typeset):
    """The number of distinct real solutions, at every real point of the parameters.

    It comes from :func:`real_solve`.

    EXAMPLES::

        sage: from sage_pararadical import real_solve
        sage: x, k = var("x k")
        sage: answer = real_solve([x^2 - k*x + k + 3 == 0, x > 0], x); answer
        Real solutions for k in RR:
          2  k > 6
          1  k < -3; or k = 6
          0  -3 ≤ k < 6
        sage: answer.where(2) <= answer.solvable_locus()
        True
    """

    _frame: FamilyFrame
    _answer: Classification

    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        raise TypeError("real solutions come from real_solve")

    def _set(self, subset: RealSet) -> SemialgebraicSet:
        return as_real_set(self._frame.parameters, subset)

    def counts(self) -> list[Any]:
        """Return the numbers of real solutions that occur, in their order; ``+Infinity`` is one.

        EXAMPLES::

            sage: from sage_pararadical import real_solve
            sage: real_solve("x^2 + y^2 == a", "x, y").counts()
            [0, 1, +Infinity]
        """
        return list(map(_count, sorted(self._answer.counts.formulas)))

    def where(self, k: Any) -> SemialgebraicSet:
        """Return the set with ``k`` real solutions; ``k`` may be ``Infinity``, a list or a range.

        EXAMPLES::

            sage: from sage_pararadical import real_solve
            sage: real_solve("x^3 + p*x + q == 0", "x").where([2, 3])
            {(p, q) in RR^2 : 4*p^3 + 27*q^2 ≤ 0, p < 0}
        """
        wanted = read_counts(k)
        return self._set(self._answer.where([n for n in self._answer.counts.formulas if wanted(n)]))

    def solvable_locus(self) -> SemialgebraicSet:
        """Return the set where there is a real solution.

        EXAMPLES::

            sage: from sage_pararadical import real_solve
            sage: real_solve("x^2 + a*x + b <= 0", "x").solvable_locus()
            {(a, b) in RR^2 : a^2 - 4*b ≥ 0}
        """
        return self._set(self._answer.where([n for n in self._answer.counts.formulas if n]))

    def domain(self) -> SemialgebraicSet:
        """Return the set that the counts cover: the one that was asked for, less any remainder.

        EXAMPLES::

            sage: from sage_pararadical import real_solve
            sage: real_solve("x^2 == 1/a, a < 1", "x").domain()
            {a in RR : a < 0; or 0 < a < 1}
        """
        answer = self._answer
        is_whole = answer.left_out() == NEVER
        return self._set(answer.domain if is_whole else answer.where(list(answer.counts.formulas)))

    def remainder(self) -> SemialgebraicSet:
        """Return the set that ``codimension=`` or a time limit left out; otherwise it is empty.

        With ``codimension=0``, it can hold points at which the count does not change.

        EXAMPLES::

            sage: from sage_pararadical import real_solve
            sage: real_solve("x^2 + a*x + b == 0", "x", codimension=0).remainder()
            {(a, b) in RR^2 : a^2 - 4*b = 0}
        """
        return self._set(self._answer.remainder())

    def _located(self, point: Any, values: dict[str, Any]) -> tuple[list[Number], float | None]:
        """Return the coordinates of a point of the domain, and its count if that is known."""
        answer, numbers = self._answer, read_real_point(self._frame.parameters, point, values)

        def look() -> tuple[bool, float | None]:
            at = answer.ground.point(numbers, answer.counts.order)
            owners = (k for k in answer.counts.formulas if truth(answer.where([k]).formula, at))
            return bool(truth(answer.domain.formula, at)), next(owners, None)

        is_inside, count = asked(look)
        if not is_inside:
            raise ValueError(
                f"the point {tuple(map(real_number, numbers))} lies outside the set that was asked "
                f"for, {self._set(answer.domain)}; choose a point of domain()"
            )
        return numbers, count

    def _solved(self, method: Callable[..., T], numbers: list[Number]) -> T:
        with kernel.guarded():
            return forked(partial(method, self._answer.ground, self._answer.relations, numbers))

    def count(self, point: Any = None, **values: Any) -> Any:
        """Return the number of real solutions at a point. In the remainder, they are solved for.

        INPUT:

        - ``point`` -- a sequence of rational or real algebraic numbers, or a dict keyed by the
          parameters or their names

        - ``values`` -- the same as keywords, as in ``a=1, b=sqrt(2)``

        EXAMPLES::

            sage: from sage_pararadical import real_solve
            sage: cubic = real_solve("x^3 + p*x + q == 0", "x")
            sage: cubic.count((-1, 0)), cubic.count(p=-6, q=4*sqrt(2))
            (3, 2)
        """
        numbers, count = self._located(point, values)
        return _count(self._solved(count_at, numbers) if count is None else count)

    def solutions(self, point: Any = None, **values: Any) -> list[Any]:
        """Return the real solutions at a point, as dicts with values in ``AA``, in their order.

        INPUT: as for :meth:`count`, which must be finite

        This is slow at a point whose coordinates have a high degree, and so is :meth:`verify`.

        EXAMPLES::

            sage: from sage_pararadical import real_solve
            sage: real_solve("x^3 + p*x + q == 0", "x").solutions(p=-2, q=0)
            [{x: -1.414213562373095?}, {x: 0}, {x: 1.414213562373095?}]
        """
        found = self._solved(solutions_at, self._located(point, values)[0])
        if found is None:
            raise ValueError(
                "there are infinitely many real solutions at this point, so they cannot be listed; "
                "make some of the unknowns parameters to see where they lie"
            )
        AA, names = real_algebraic_field(), self._frame.variables
        ring = PolynomialRing(AA, len(names), names)
        points = sorted([AA(real_number(c)) for c in numbers] for numbers in found)
        return [
            for_sympy(self._frame.parameters, Solution(ring, zip(ring.gens(), p))) for p in points
        ]

    def endpoints(self) -> list[Element]:
        """Return the numbers that end the printed intervals, in ``QQ`` and ``AA``, in their order.

        If ``on=`` fixes all parameters but one, they are the values of that one at which the count
        changes. Any other answer that prints no interval raises a ``ValueError``.

        EXAMPLES::

            sage: from sage_pararadical import real_solve
            sage: real_solve("x^2 == a^3 - 2", "x").endpoints()
            [1.259921049894873?]
        """
        answer, counts = self._answer, self._answer.counts.formulas
        sets = [answer.where([k]) for k in counts]
        found = asked(ends.exact_ends, answer.ground, counts.values(), sets)
        return sorted(map(real_number, found))

    def verify(self, samples: int = 3, timeout: float | None = None) -> Verification:
        """Solve at a point of each count, at rational points and on borders, and compare.

        The check takes a Gröbner basis at each point and exact roots, and uses no cell. Only a
        point with infinitely many complex solutions takes the method of :func:`real_solve` again.
        The printed conditions are read back from their text, and must agree at each point.

        INPUT:

        - ``samples`` -- how many points to try on each border, and twice as many off them

        - ``timeout`` -- seconds after which to raise :class:`TimeLimitExceeded`

        EXAMPLES::

            sage: from sage_pararadical import real_solve
            sage: real_solve("x^3 + p*x + q == 0", "x").verify()
            Correct at ... sampled points, which meet every segment
        """
        if samples < 1:
            raise ValueError("samples must be at least 1")
        with kernel.guarded():
            advice = ", with no verdict; a smaller samples= checks fewer points"
            return Verification(
                *in_time(
                    read_options({"timeout": timeout}).context,
                    partial(real_verdict, self._frame.parameters, self._answer, samples),
                    advice,
                )
            )

    def plot(self, fixed: Any = None, window: Any = None, **values: Any) -> Any:
        """Return a picture of the parameters, coloured by the number of real solutions.

        INPUT:

        - ``fixed``, ``values`` -- values of parameters, as a dict or as keywords; a list of values
          gives one slice for each. If three parameters are left, the last one is sliced.
        - ``window`` -- a range ``(low, high)`` for both axes, or a pair of ranges; by default one
          that shows every region
        - ``colors`` -- a list in the order of the legend, a dict by count, or a colour map of
          matplotlib's or its name; by default a higher count is darker
        - other keywords -- the options of Sage's ``show``, such as ``figsize`` and ``title``

        Each curve and point at which the count changes has the colour of its own count. What has
        no count is white, and dashed if it is a curve. Floats place the cells: an arc is left out
        if it is narrower than a millionth of the window, and the window must be at least
        ``10^-12`` of its distance from the origin.

        EXAMPLES::

            sage: from sage_pararadical import real_solve
            sage: real_solve("x^4 + a*x^2 + b*x + c == 0", "x").plot(a=-2)
            Graphics object consisting of ... graphics primitives
        """
        answer = self._answer
        sets = {k: answer.where([k]) for k in sorted(answer.counts.formulas)}
        return plot_regions(self._frame.parameters, sets, (fixed, window, values))

    def table(self, terms: int | None = None) -> str:
        """Return the printed table, with polynomials cut after ``terms`` terms; whole by default.

        Printing cuts them after 30, and a set after 24 lines.

        EXAMPLES::

            sage: from sage_pararadical import real_solve
            sage: print(real_solve("x^2 == a", "x").table())
            Real solutions for a in RR:
              2  a > 0
              1  a = 0
              0  a < 0
        """
        return asked(self._written, Text(self._frame, terms))

    def latex(self, terms: int | None = None) -> str:
        r"""Return the table in LaTeX, with polynomials cut after ``terms`` terms; whole by default.

        EXAMPLES::

            sage: from sage_pararadical import real_solve
            sage: real_solve("a*x == 1", "x").latex()
            \begin{array}{l}
            \text{real solutions for }a \in \mathbb{R}\colon \\[1ex]
            \begin{array}{rl}
            1 & a < 0\text{; or }a > 0 \\
            0 & a = 0
            \end{array}
            \end{array}
        """
        return as_latex(asked(self._written, Latex(self._frame, terms)))

    def _written(self, style: Text | Latex) -> str:
        answer = self._answer
        domain, formulas, rest = answer.domain.formula, answer.counts.formulas, answer.left_out()
        decimals = ends.decimals(answer.ground, [domain, rest, *formulas.values()])
        remainder = None if rest == NEVER else rest
        return written_counts(
            style, Counts(domain, formulas, answer.longest(), remainder, decimals)
        )

    def _repr_(self) -> str:
        """Return a row for each count, with its set.

        EXAMPLES::

            sage: from sage_pararadical import real_solve
            sage: real_solve("x^2 + a^2 + b^2 == 0", "x")
            Real solutions for (a, b) in RR^2:
              1  a^2 + b^2 = 0
              0  otherwise
        """
        return self.table(TERMS)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, RealSolutions)
            and self._frame.same_ring(other._frame)
            and self._answer.relations == other._answer.relations
            and self.counts() == other.counts()
            and all(self.where(k) == other.where(k) for k in self.counts())
        )

    def __hash__(self) -> int:
        return hash((self._frame.names, *self.counts()))

    def __reduce__(self) -> tuple[Any, ...]:
        data = real_data.from_classification(self._answer)
        return saved.reduction("RealSolutions", self._frame, data)


def _count(k: float) -> Any:
    return Infinity if k == inf else ZZ(k)


def as_real_solutions(frame: FamilyFrame, answer: Classification) -> RealSolutions:
    """Return the :class:`RealSolutions` that hold ``answer``."""
    result: RealSolutions = RealSolutions.__new__(RealSolutions)
    result._frame, result._answer = frame, answer  # noqa: SLF001
    return result


@saved.opens("RealSolutions")
def _opened(frame: FamilyFrame, data: dict[str, Any]) -> RealSolutions:
    ground = ground_of(frame.parameters)
    return as_real_solutions(frame, real_data.to_classification(ground, frame.ring.n, data))
