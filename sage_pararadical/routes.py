"""The routes: methods that some input takes in place of a more general one.

The caller checks the hypotheses of a route, and says whether the sizes promise that it pays. Tests
and benchmarks can overrule that promise, but never a hypothesis, so every choice gives a right
answer. Each route taken is logged at the level ``DEBUG``.
"""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from enum import Enum
from typing import Any, TypeVar

T = TypeVar("T")

LOG = logging.getLogger(__name__)


class Route(Enum):
    """Each route, with what it does."""

    # The kernel.
    DIVISION_FIRST = "interreduce the generators before any Gröbner basis"
    STD_ON_DEEP_LOCUS = "take std for slimgb where equations give a number field or a curve"
    DEGREE_BY_SLIMGB = "bound the degree of a long ideal over QQ with slimgb"
    UNIT_MODULO_PRIME = "prove modulo a prime that an ideal over QQ is the unit ideal"
    CHARACTERISTIC_POLYNOMIAL = "find the values of a variable from its multiplication matrix"
    PACKED_PRODUCTS = "multiply dense polynomials over an extension field in one variable"
    # Points.
    PLAIN_SPLITTING = "see from its terms that an equation factors over an extension"
    FIELD_EQUATIONS = "prove a locus empty by Algorithm 5"
    PRUNING = "drop the components with few points before listing or counting"
    ALGEBRAIC_POINT = "find a point of two curves over QQ from their resultant"
    CHINESE_REMAINDERS = "find a point over a number field from its images modulo primes"
    COUNT_QUADRIC = "count the zeros of a quadric by a closed form"
    COUNT_BY_SHEAR = "count one point of each orbit of a shear"
    COUNT_BY_LINEARITY = "count by solving for a parameter that a condition holds linearly"
    COUNT_BY_FACTORS = "count the zeros of each factor of an equation"
    COUNT_BY_EXCLUSION = "count without a clause, and subtract where it fails"
    COUNT_BY_SCALING = "count one slice for each orbit of a scaling"
    # Algorithms.
    PLAINLY_RADICAL = "take generators with coprime squarefree leads as they are"
    LINEAR_EQUATIONS = "solve the linear equations by elimination, and substitute"
    ORDER_LAST = "take a basis in a degree order, and change the order by linear algebra"
    SWELLING_TEST = "visit all points if the bases over a few lines swell"
    ENUMERATION = "visit the points of the generic segment if its formulas grow long"
    WHOLE_ENUMERATION = "visit all points of a stratum with long equations"
    RATIONAL_PARTS = "replace long finite equations by their rational zeros"
    SMALL_ELIMINATION = "take the Jacobian method for a small finite family"
    SPARSE_ELIMINATION = "take the Jacobian method for few terms of a high degree"
    DISJOINT_GROUPS = "take the radicals of generators in disjoint variables one by one"
    FACTORED_GENERATOR = "split a mixed fibre by a generator that is a product"
    FIRST_PAIRS = "bound the singular locus of infinite fibres by the start of its Gröbner basis"
    JACOBIAN_COLON = "enlarge a finite fibre to its quotient by the Jacobian"
    GCD_DIVISION = "divide a polynomial in one unknown by its gcd with the derivative"
    FROBENIUS_SHORTCUT = "spare a Frobenius step by the Jacobian criterion"
    FROBENIUS_BY_VALUES = "take a Frobenius step for each value of a parameter"
    FROBENIUS_WITH_FIELD_EQUATIONS = "take a Frobenius step modulo u^q - u"
    IMAGE_BY_MATRIX = "find the inverse Frobenius image of a finite family from its matrices"
    ROOTS_BY_MATRIX = "take Matsumoto's step on a finite ideal as the kernel of a matrix"
    WEIGHTED_TRACES = "saturate a finite fibre by a weight in the trace form"
    PLAIN_CONDITIONS = "leave the conditions of a case without a Gröbner basis"
    PLANE_POINTS = "take the radical at each rational point where two curves meet"
    CROSSINGS = "classify the points where two curves over QQ meet modulo a prime"
    RESULTANT_FACTORS = "cut a hypersurface by the factors of a resultant"
    BRANCHING = "settle a plane curve by the discriminant of the plane"
    CONTAINMENT = "rule out a normal set by the generators"
    TILE_WITNESSES = "look for a point of each tile on slices"
    BORDERED_MINORS = "describe what is left of a chain by more minors than it needs"
    SHORT_LEFTOVER = "solve what is left of a chain once it is short"
    SYMMETRIC_ELIMINATION = "take the Jacobian method where many points meet in a twisted fibre"
    POLYNOMIAL_ROOTS = "look for a basis without roots of the parameters in a short case"
    # Tidying.
    SHARED_BASIS = "merge cases if the basis of one serves the others"
    GLUING = "merge cases under a new basis that serves both"
    DISTANT_UNION = "merge cases of which neither lies in the closure of the other"
    VANISHING_GUESS = "reject a leading coefficient by its zeros on a slice"
    ONE_CLAUSE = "leave out several closed sets by the ideal of their union"
    # Sets and questions.
    SPLICING = "join long regions by the form of their conditions"
    LEVELS = "write a set in its fewest locally closed pieces"
    OPPOSITE_SIDE = "write a long set as the complement of a shorter one"
    COUNT_COMPLEMENT = "count a set through its complement"
    CONSTANT_PIVOTS = "eliminate the scalar entries of a matrix first"
    ALL_MINORS = "describe each rank by all the minors"
    TRIAL_POINTS = "try points of small integers in a long set of minors"
    SWEEP = "count solutions by running through the unknowns"
    COUNT_IN_PAIRS = "count fibres of degree 2 by their pairs of point and solution"
    COUNT_BY_MOMENTS = "count the fibres of one equation by their tuples of distinct roots"
    SPARSE_POINTS = "list the points of a thin segment by solving its equations"
    ROOTS_OF_SOLVED_FORM = "count a fibre by the roots of the one equation of its solved form"
    COVER_ON_GRAPH = "look for a gap in a cover on the graph of its long conditions"
    # Real numbers.
    BALLS_FIRST = "evaluate at an algebraic point in balls, and in its field only to prove a zero"
    NEAR_ROOTS = "order the roots above an algebraic number by balls and resultants"
    ADJACENT_CELLS = "take the number of real solutions from a cell beside, in the same case"
    # Resolving.
    ONE_AT_A_TIME = "solve for one unknown after another, or eliminate it, without a Gröbner system"
    LINEAR_BLOCK = "hand linear equations whose pivots may all vanish to the elimination"
    WHOLE_EQUATION = "do not split a long last equation by its leading coefficient"
    UNSOLVED_CASES = "leave a special case that swells as its equations"
    LISTED_VALUES = "run through the few values that some bound variables have, in a table"
    CURVE_WITNESSES = "try some values on a curve without parameters, before any theorem"
    ONTO_AS_ONE_TO_ONE = "ask whether a map of a finite field is one to one, and not whether onto"
    TRANSLATION = "drop one of two bound variables that occur only in their difference"
    VISIT_FIRST = "visit the points of a finite field without a try at algebra"
    ORBITS = "visit one point of each orbit of a scaling, and of Frobenius"
    COLLISIONS = "find two arguments with one value by sorting the values"
    TEST_POINTS = "eliminate a real variable of degree 1 by trying the ends of its intervals"
    SQUARES = "replace a power of a bound real variable by a new one"
    REAL_FIBRES = "decide real equations with inequalities from a system of radicals"
    LAST_WITNESSES = "try the values that last served a real quantifier, before its cells"
    STEPS_AS_THEY_ARE = "say where real formulas hold by a condition on the unknowns, without cells"
    SEPARATE_CASES = "solve each case of a real disjunction by itself"
    # Running.
    DEFERRING = "leave long cases of codimension 2 or more until they are asked for"
    IN_PROCESS = "start work in the caller's process"

    def is_open(self, pays: bool = True) -> bool:
        """Return whether the route may be taken."""
        return _overruled.get(self, pays) if _overruled else pays

    def is_forced(self) -> bool:
        """Return whether the route must be taken, without a try at the general method."""
        return self.is_open(pays=False)

    def chosen(self, pays: bool = True) -> bool:
        """Return whether a route that cannot fail is taken, and log it."""
        if (is_open := self.is_open(pays)) and LOG.isEnabledFor(logging.DEBUG):
            LOG.debug("%s: %s", self.name, self.value)
        return is_open

    def tried(
        self, method: Callable[..., T | None], *arguments: Any, pays: bool = True
    ) -> T | None:
        """Return the result of a route that gives ``None`` or ``False`` where it is of no help."""
        result = method(*arguments) if self.is_open(pays) else None
        if result is not None and result is not False:
            self.chosen()
        return result


_overruled: dict[Route, bool] = {}


@contextmanager
def overruled(force: Iterable[Route] = (), forbid: Iterable[Route] = ()) -> Iterator[None]:
    """Take some routes whatever the sizes, and others never, in this process and its new forks."""
    before = dict(_overruled)
    try:
        _overruled.update({**dict.fromkeys(force, True), **dict.fromkeys(forbid, False)})
        yield
    finally:
        _overruled.clear()
        _overruled.update(before)
