"""The functions that users call. Each reads and checks its input, and starts an algorithm."""

from __future__ import annotations

from concurrent.futures import Executor
from functools import partial
from typing import Any

from ..algebra import kernel
from ..algebra.kernel.sage_names import ZZ, Ideal
from ..cgs.frobenius.inverse_image import check_field
from ..cgs.methods import IMAGE_STEP, ideal_step, plain_radical
from ..convert.problems.families import read_family, refuse_inequations
from ..convert.problems.keywords import read_options
from ..convert.problems.matrices import ParametricMatrix, read_matrix
from ..convert.signatures import with_true_signature
from ..running.asking import asked
from ..sets.subsets import Subset
from ..solve.membership import equal_and_unequal
from ..solve.ranks import ranks
from .algebraic_set import as_union
from .branches import SolutionBranches
from .constructible_set import ConstructibleSet
from .domains import read_domain, surrounded
from .errors import in_time, read_in_time
from .problems import Problem
from .real_problems import real_solutions
from .real_solutions import RealSolutions
from .segment import Segment, contents_of, part_of, unpacked
from .systems import CGS, ParametricRadicalSystem


@with_true_signature
def parametric_radical(
    F: Any,
    parameters: Any = None,
    *,
    on: Any = None,
    order: Any = None,
    algorithm: str = "auto",
    closure: bool = False,
    progress: bool = False,
    timeout: float | None = None,
    executor: Executor | None = None,
    codimension: int | None = None,
    variables: Any = None,
    field: Any = None,
    nonzero: Any = None,
    eliminate: Any = None,
) -> ParametricRadicalSystem:
    """Split the parameter space into cases, each with a Gröbner basis of the radical.

    INPUT:

    - ``F`` -- an ideal, a polynomial or an iterable of polynomials, in `K[U][X]`, in
      `K(U)[X]` or in a flat `K[U, X]`; `K` is a finite field, ``QQ`` or a number field. Or
      symbolic expressions and relations with ``==`` and ``!=``, of Sage, of SymPy or in strings.
      A decimal of up to 12 digits is read as typed. A :class:`Segment` stands for its basis, on its
      locus; a whole system is refused, since its cases have different bases

    - ``parameters`` -- the generators `U` or their names; by default those of the base ring. A
      flat ring has none by default, and a warning says so unless you pass ``[]``

    - ``variables`` -- the unknowns `X`, in their order; every other symbol is then a parameter

    - ``field`` -- the field `K` for symbolic input; by default ``QQ``, with any constants such
      as ``sqrt(2)`` that occur

    - ``nonzero`` -- polynomials that must not vanish at a solution. Each fibre is saturated by
      them, and by every denominator that holds an unknown. None of them may vanish, so an ideal of
      several generators is refused; for "not both ``f`` and ``g``", add ``s*f + t*g - 1`` and
      eliminate ``s`` and ``t``

    - ``eliminate`` -- unknowns that must exist, in the algebraic closure, but are not reported.
      Each fibre is cut down to the other unknowns, which alone the ``order`` is for

    - ``on`` -- a set, a list of sets, or symbolic relations, to restrict the parameters to

    - ``order`` -- a global term order on `X`; by default the ring's own

    - ``algorithm`` -- ``"frobenius"`` for the method of Tanaka's paper, which refuses a field
      of over 4096 elements and is slow far below that; ``"jacobian"`` for a method whose cost does
      not grow with the field; ``"trace"`` for linear algebra wherever there are finitely many
      solutions, which reaches much harder families; ``"auto"`` to choose between the last two case
      by case, and to visit the points of a hard case that has few

    - ``closure`` -- whether the parameters range over the algebraic closure of a finite field;
      in characteristic zero they always do

    - ``progress`` -- whether to show how many cases are done and waiting; this needs ``tqdm``

    - ``timeout`` -- seconds after which to raise :class:`TimeLimitExceeded`

    - ``executor`` -- a ``concurrent.futures.Executor`` with separate processes, to share the work

    - ``codimension`` -- leave out, as the system's ``remainder()``, what has a higher codimension
      in the domain; ``0`` gives the generic case and where it fails

    OUTPUT: a :class:`ParametricRadicalSystem`

    The cases are not canonical, and not always the fewest: one staircase can need several bases, or
    a set that is not locally closed. The algorithm shows in them. Visiting points, over a tiny
    field, gives interpolation polynomials, which explain little. ``"trace"`` does not merge its
    cases, and its formulas can run to millions of characters. In small characteristic, a long one
    can keep roots of the parameters although a polynomial basis exists. ``"jacobian"`` never
    interpolates, and is often shorter where it finishes. ``"frobenius"`` can give many more cases.

    EXAMPLES:

    The last example of the paper::

        sage: from sage_pararadical import parametric_radical
        sage: A.<a,b,c> = GF(3)[]
        sage: R.<x,y> = PolynomialRing(A, order='lex')
        sage: system = parametric_radical([x^9 + a*x^5*y + b*y^3, y^9 + c*y^3]); system
        Parametric radical system for (a, b, c) in GF(3)^3: 4 segments
          0  a*b*c ≠ 0       ⟹  [x^9 + a*x^5*y - b*c*y, x*y^2 + c*x, y^3 + c*y]
          1  a = 0, c ≠ 0    ⟹  [c*x - b*y, y^3 + c*y]
          2  b = 0, a*c ≠ 0  ⟹  [x^5 + a*x*y, x*y^2 + c*x, y^3 + c*y]
          3  c = 0           ⟹  [x, y]
        sage: system.specialize((0, 1, 1))
        Ideal (x - y, y^3 + y) of Multivariate Polynomial Ring in x, y over Finite Field of size 3

    A flat ring, in characteristic zero::

        sage: S.<x,p,q> = QQ[]
        sage: parametric_radical(x^3 + p*x + q, parameters="p,q")
        Parametric radical system for (p, q) in the algebraic closure of QQ: 3 segments
          0  4*p^3 + 27*q^2 ≠ 0         ⟹  [x^3 + p*x + q]
          1  4*p^3 + 27*q^2 = 0, p ≠ 0  ⟹  [9*q*x^2 + 2*p^2*x + 6*p*q]
          2  p = 0, q = 0               ⟹  [x]
    """
    return Problem(F, read_options(locals())).radical()


@with_true_signature
def parametric_solve(
    equations: Any,
    unknowns: Any = None,
    *more_unknowns: Any,
    parameters: Any = None,
    on: Any = None,
    order: Any = "lex",
    algorithm: str = "auto",
    closure: bool = False,
    progress: bool = False,
    timeout: float | None = None,
    executor: Executor | None = None,
    codimension: int | None = None,
    variables: Any = None,
    field: Any = None,
    nonzero: Any = None,
    eliminate: Any = None,
) -> ParametricRadicalSystem:
    """Solve equations with parameters, and forget no special case.

    INPUT:

    - ``equations`` -- symbolic expressions, relations with ``==`` and ``!=``, strings that hold
      those, or polynomials

    - ``unknowns`` -- the symbols to solve for, in a list or one by one, the first in terms of the
      later ones; every other symbol is a parameter. For polynomials, the default is that of
      :func:`parametric_radical`. Assumptions on them are ignored, with a warning;
      :func:`real_solve` respects them

    - ``order`` -- by default ``"lex"``, which solves for the most unknowns. ``"degrevlex"`` can be
      much quicker

    - the others -- as for :func:`parametric_radical`

    OUTPUT: a :class:`ParametricRadicalSystem` that prints as solved cases. Each has the number of
    its segment, whose :meth:`~Segment.formulas` gives it for further use. Solutions lie in the
    algebraic closure.

    A reduced basis in ``lex`` can be long by nature. Each unknown is then a polynomial in the last
    one, with the special values of the parameters in its coefficients. :func:`resolve` avoids that.

    EXAMPLES::

        sage: from sage_pararadical import parametric_solve
        sage: x, y, z, a = var("x y z a")
        sage: parametric_solve([a*x + y + z == 1, x + a*y + z == a, x + y + a*z == a^2], [x, y, z])
        Solutions for a in the algebraic closure of QQ: 3 cases
          0  (a - 1)*(a + 2) ≠ 0  ⟹  x = -(a + 1)/(a + 2), y = 1/(a + 2), z = (a + 1)^2/(a + 2)
          1  a = 1                ⟹  x = -y - z + 1, for any y, z
          2  a = -2               ⟹  no solution

    A pole is no solution::

        sage: parametric_solve([(x^2 - a)/(x - 1) == 0, y == 1/x], [y, x])
        Solutions for a in the algebraic closure of QQ: 3 cases
          0  a*(a - 1) ≠ 0  ⟹  y = x/a, x = ±sqrt(a)
          1  a = 1          ⟹  y = -1, x = -1
          2  a = 0          ⟹  no solution

    An unknown that is of no interest::

        sage: parametric_solve([x + y == a, x*y == 1, z == x^2 + y^2], z, eliminate=[x, y])
        Solutions for a in the algebraic closure of QQ: 1 case
          0  always  ⟹  z = a^2 - 2
    """
    return Problem(equations, read_options(locals()), as_solutions=True).radical()


@with_true_signature
def solution_branches(
    equations: Any,
    unknowns: Any = None,
    *more_unknowns: Any,
    parameters: Any = None,
    on: Any = None,
    order: Any = "lex",
    algorithm: str = "auto",
    closure: bool = False,
    progress: bool = False,
    timeout: float | None = None,
    executor: Executor | None = None,
    codimension: int | None = None,
    variables: Any = None,
    field: Any = None,
    nonzero: Any = None,
    eliminate: Any = None,
) -> SolutionBranches:
    """List the solutions branch by branch, each with the parameters for which it exists.

    A branch is an irreducible component, over the base field, of the solutions in the parameters
    and the unknowns together. The cases in which branches meet are never computed, so this reaches
    systems that :func:`parametric_solve` does not.

    INPUT:

    - ``codimension`` -- keep the branches that exist on a set of at most this codimension, and
      their cases down to it; ``0`` gives the generic branches

    - ``timeout`` -- seconds after which to raise :class:`TimeLimitExceeded`, whose ``system``
      holds the finished branches

    - the others -- as for :func:`parametric_solve`

    OUTPUT: :class:`SolutionBranches`

    The prime decomposition comes first, and a time limit that falls in it keeps no branch. It can
    take longer than :func:`parametric_solve` does, as for the circle through three general points.

    EXAMPLES:

    The equilibria of Lotka and Volterra::

        sage: from sage_pararadical import solution_branches
        sage: x, y, a, b, c, d = var("x y a b c d")
        sage: solution_branches([x*(a - b*y), y*(c - d*x)], x, y, on=[b != 0, d != 0])
        Solutions for (a, b, c, d) in the algebraic closure of QQ with b*d ≠ 0: 4 branches
          0  always  ⟹  x = 0, y = 0
          1  always  ⟹  x = c/d, y = a/b
          2  c = 0   ⟹  x = 0, for any y
          3  a = 0   ⟹  y = 0, for any x
    """
    return Problem(equations, read_options(locals())).branches()


@with_true_signature
def real_solve(
    relations: Any,
    unknowns: Any = None,
    *more_unknowns: Any,
    parameters: Any = None,
    on: Any = None,
    codimension: int | None = None,
    progress: bool = False,
    timeout: float | None = None,
    executor: Executor | None = None,
    variables: Any = None,
) -> RealSolutions:
    """Count the real solutions of equations and inequalities, for all real parameters.

    INPUT:

    - ``relations`` -- what :func:`parametric_solve` takes, with real constants, and also with
      ``<``, ``<=``, ``>``, ``>=``, ``abs`` and ``sqrt``. What Sage or SymPy assumes of a symbol is
      one more relation. An inequality without an unknown restricts the parameters

    - ``unknowns``, ``parameters``, ``variables`` -- as for :func:`parametric_solve`

    - ``on`` -- a set, a list of sets, or relations, to restrict the parameters to

    - ``codimension`` -- ``0`` gives the open regions alone, and is much quicker. With ``k``, the
      ``remainder()`` has a codimension above ``k``

    - ``timeout`` -- seconds after which to raise :class:`TimeLimitExceeded`, whose ``system`` has
      the open regions if those were finished

    - ``progress``, ``executor`` -- as for :func:`parametric_radical`

    OUTPUT: :class:`RealSolutions`

    The number of cells can grow doubly exponentially with that of the parameters, and each unknown
    that stays free counts as one more. Each ``<=``, ``>=``, ``abs`` or ``sqrt`` with an unknown in
    it doubles the number of radical systems. A ``codimension`` above 0 spares work on those, and
    none on the cells.

    EXAMPLES::

        sage: from sage_pararadical import real_solve
        sage: x, p, q = var("x p q")
        sage: real_solve(x^3 + p*x + q == 0, x)
        Real solutions for (p, q) in RR^2:
          3  4*p^3 + 27*q^2 < 0
          2  4*p^3 + 27*q^2 = 0, p < 0
          1  otherwise

    A square root is not negative, so squaring adds no solution::

        sage: real_solve(sqrt(x + p) == x, x)
        Real solutions for p in RR:
          2  -1/4 < p ≤ 0
          1  p = -1/4; or p > 0
          0  p < -1/4
    """
    return real_solutions(relations, read_options(locals()))


@with_true_signature
def solution_counts(
    equations: Any,
    unknowns: Any = None,
    *,
    parameters: Any = None,
    field: Any = None,
    on: Any = None,
    nonzero: Any = None,
    eliminate: Any = None,
    limit: int = 10**7,
    progress: bool = False,
    variables: Any = None,
) -> dict[int, int]:
    """Return a dict from `k` to the number of parameter points with `k` solutions in `F_q` itself.

    INPUT:

    - ``limit`` -- the most points to visit; a count that needs more is refused with a
      ``NotImplementedError``

    - the others -- as for :func:`parametric_solve`, over a finite field `F_q`

    ALGORITHM:

    The unknowns run through the field and give what occurs linearly, or else the fibre is solved at
    each point. Only past the limit, or to eliminate, is a system computed, whose
    :meth:`~ParametricRadicalSystem.solution_counts` has closed forms for some segments.

    EXAMPLES:

    The boomerang spectrum of the inverse map `x^{62}` on `F_{64}`::

        sage: from sage_pararadical import solution_counts
        sage: x, y, b = var("x y b")
        sage: equations = [x^62 + y^62 == b, (x + 1)^62 + (y + 1)^62 == b]
        sage: solution_counts(equations, [x, y], field=GF(64), on=[b != 0])
        {0: 30, 2: 30, 4: 3}
    """
    return Problem(equations, read_options(locals())).solution_counts()


@with_true_signature
def comprehensive_groebner_system(
    F: Any,
    parameters: Any = None,
    *,
    on: Any = None,
    order: Any = None,
    closure: bool = False,
    progress: bool = False,
    timeout: float | None = None,
    executor: Executor | None = None,
    codimension: int | None = None,
    variables: Any = None,
    field: Any = None,
    nonzero: Any = None,
    eliminate: Any = None,
) -> CGS:
    """Split the parameter space into cases, each with a Gröbner basis of the ideal.

    This is Algorithm 1 of Tanaka's paper. Unlike :func:`parametric_radical`, it keeps the
    multiplicities of the solutions.

    INPUT: as for :func:`parametric_radical`

    OUTPUT: a :class:`CGS`

    EXAMPLES::

        sage: from sage_pararadical import comprehensive_groebner_system
        sage: A.<a,b> = GF(32003)[]
        sage: R.<x,y> = A[]
        sage: comprehensive_groebner_system([a*x + y, b*x - 1])
        Comprehensive Gröbner system for (a, b) in GF(32003)^2: 2 segments
          0  b ≠ 0  ⟹  [b*x - 1, b*y + a]
          1  b = 0  ⟹  [1]

    Points where a denominator vanishes are left out::

        sage: comprehensive_groebner_system([x/a + y, x + b*y])
        Comprehensive Gröbner system for (a, b) in GF(32003)^2 with a ≠ 0: 2 segments
          0  a*(a - b) ≠ 0     ⟹  [x, y]
          1  a - b = 0, b ≠ 0  ⟹  [x + b*y]
    """
    return Problem(F, read_options(locals())).solve(CGS, "ideal", ideal_step)


@with_true_signature
def inverse_frobenius(
    F: Any,
    parameters: Any = None,
    *,
    on: Any = None,
    order: Any = None,
    progress: bool = False,
    timeout: float | None = None,
    executor: Executor | None = None,
    variables: Any = None,
    field: Any = None,
) -> CGS:
    """Return a CGS of the polynomials whose `q`-th power lies in the ideal.

    This is the result of Algorithm 3 of Tanaka's paper, one step from the ideal towards its
    radical. Finite fibres get it by linear algebra.

    INPUT: as for :func:`parametric_radical`, over `F_q` with `q` at most 4096

    OUTPUT: a :class:`CGS`

    EXAMPLES::

        sage: from sage_pararadical import inverse_frobenius
        sage: A.<a> = GF(3)[]
        sage: R.<x> = A[]
        sage: inverse_frobenius(x^9 - a*x^3)
        Comprehensive Gröbner system of the inverse Frobenius image for a in GF(3): 1 segment
          0  always  ⟹  [x^3 - a*x]

    The paper applies it to a segment::

        sage: from sage_pararadical import comprehensive_groebner_system
        sage: inverse_frobenius(comprehensive_groebner_system(a*x^3 - 1)[0])[0]
        a ≠ 0  ⟹  [a*x - 1]
    """
    problem = Problem(F, read_options(locals()))
    refuse_inequations(problem.family.nonzero)
    check_field(problem.domain.space, "for the radical, use parametric_radical")
    return problem.solve(CGS, "inverse image", IMAGE_STEP)


@with_true_signature
def rank_loci(
    M: Any,
    parameters: Any = None,
    *,
    on: Any = None,
    closure: bool = False,
    field: Any = None,
    timeout: float | None = None,
) -> dict[int, ConstructibleSet]:
    """Return a dict from each rank that a matrix takes to its set, the highest rank first.

    INPUT:

    - ``M`` -- a matrix, or a list of rows, with entries that :func:`parametric_radical` accepts

    - ``parameters`` -- generators or their names; by default all, but for those of an outer ring
      that does not occur. The rank is taken over the rational functions in any others.

    - ``on``, ``closure``, ``field`` -- as for :func:`parametric_radical`

    - ``timeout`` -- seconds after which to raise :class:`TimeLimitExceeded`, which holds no ranks

    OUTPUT: a dict of :class:`ConstructibleSet`, without the points where a denominator vanishes

    ALGORITHM:

    The rank is `k` where the minors of order `k + 1` vanish and those of order `k` do not
    all. If there are many minors, elimination finds the few that matter.

    EXAMPLES::

        sage: from sage_pararadical import rank_loci
        sage: A.<a,b> = GF(7)[]
        sage: loci = rank_loci(matrix([[a, 1, 1], [1, a, 1], [1, 1, b]]))
        sage: for rank, locus in loci.items():
        ....:     print(rank, locus)
        3 {(a, b) in GF(7)^2 : (a - 1)*(a*b + b - 2) ≠ 0}
        2 {(a, b) in GF(7)^2 : (a - 1)*(a*b + b - 2) = 0, (a - 1, b - 1) ≠ (0, 0)}
        1 {(a, b) in GF(7)^2 : a - 1 = 0, b - 1 = 0}
    """
    options = read_options(locals())

    def read(M: Any) -> tuple[ParametricMatrix, Subset]:
        given = read_matrix(M, *surrounded(options.naming, on, options.closure))
        return given, read_domain(given.restriction or on, given.frame, given.denominators)

    with kernel.guarded():
        given, domain = read_in_time(options.context, read, M)
        question = partial(ranks, given.ring, given.rows, domain)
        found = asked(question) if timeout is None else in_time(options.context, question)
    return {ZZ(rank): as_union(given.frame, subset) for rank, subset in found.items()}


def split_by_equality(segment: Segment, larger: Segment) -> tuple[Segment, Segment]:
    """Split the locus of ``larger`` by whether its ideal equals that of ``segment``.

    INPUT: two segments over one ring, with the locus of ``larger`` inside that of ``segment``

    OUTPUT: the part where the fibres are equal, with the basis of ``segment``, and the part where
    they differ, with the basis of ``larger``; either may be empty

    This is Algorithm 4 of Tanaka's paper, which assumes one inclusion. Both are tested here.

    EXAMPLES::

        sage: from sage_pararadical import (comprehensive_groebner_system, inverse_frobenius,
        ....:                               split_by_equality)
        sage: A.<a> = GF(3)[]
        sage: R.<x> = A[]
        sage: [segment] = comprehensive_groebner_system(x^2 - a)
        sage: for image in inverse_frobenius(x^2 - a):
        ....:     print([part.locus().is_empty() for part in split_by_equality(segment, image)])
        [False, True]
        [True, False]
    """
    if not (isinstance(segment, Segment) and isinstance(larger, Segment)):
        raise TypeError(
            "split_by_equality takes two segments; pick them from systems, as system[0]"
        )
    (frame, first), (other, second) = contents_of(segment), contents_of(larger)
    if not frame.same_ring(other):
        raise ValueError("the segments have different rings or orders; compute both in one ring")
    if not larger.locus().is_subset(segment.locus()):
        raise ValueError(
            "the second segment's locus must lie inside the first's; "
            "compute its system with on=segment.locus()"
        )
    equal, unequal = asked(equal_and_unequal, frame.ring, first, second)
    return part_of(segment, equal), part_of(larger, unequal)


@with_true_signature
def matsumoto_radical(I: Any, *, field: Any = None) -> Ideal:  # noqa: E741
    """Return the radical of an ideal without parameters over a finite field.

    INPUT: an ideal, a polynomial or an iterable of polynomials, in `F_q[X]`; or symbolic
    expressions, with ``field=GF(q)``

    OUTPUT: the radical, generated by its reduced Gröbner basis

    Matsumoto's algorithm computes with `p`-th powers. So for a characteristic `p` above 4096, the
    radical comes from the method of :func:`parametric_radical`.

    EXAMPLES::

        sage: from sage_pararadical import matsumoto_radical
        sage: R.<x1,x2> = GF(3)[]
        sage: matsumoto_radical(R.ideal(x1^9 + x2^3, x2^5 - x1*x2^3)).gens()
        [x1^3 + x2, x2^2 - x1]
    """
    options = read_options(locals())
    with kernel.guarded():
        F, naming, _ = unpacked(I, options.naming)
        family = read_family(F, naming, None, False, is_wary=False)
        refuse_inequations(family.nonzero)
        frame = family.frame
        if frame.parameters.names:
            raise ValueError("this ideal has parameters; use parametric_radical")
        if frame.parameters.closure:
            raise ValueError("Matsumoto's algorithm needs a finite field; use I.radical()")
        basis = asked(plain_radical, frame.ring, family.generators)
    return frame.public.ideal([frame.outward(g) for g in reversed(basis)] or [frame.public.zero()])
