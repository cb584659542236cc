"""Reading the caller's input: its equations and inequations, and the rings of the answer."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from ...algebra.inverses import distinct_factors
from ...algebra.kernel.flat import term_order
from ...algebra.kernel.sage_names import Ideal_generic, Polynomial, PolynomialRing, Ring
from ..frames import FamilyFrame, ParameterFrame
from ..symbolic import is_inequation, is_symbolic
from ..towers import check_names, entries, inner_first, over_field, refuse_truth_value, tower
from .arguments import Input, read_input
from .common_ring import ring_of
from .naming import Naming, read_field, roles
from .orders import given_order, global_order, restricted


class Family(NamedTuple):
    """Internal ``generators`` of the caller's ideal, which is defined off the ``denominators``.

    Its fibres are saturated by the irreducible polynomials ``nonzero``. Both kinds start with
    ``hidden`` unknowns that ``frame`` lacks. The caller should hear of the ``doubts``.
    """

    frame: FamilyFrame
    generators: list[Polynomial]
    denominators: list[Polynomial]
    nonzero: list[Polynomial]
    doubts: list[str]
    hidden: int


def read_family(F: Any, naming: Naming, order: Any, closure: bool, nonzero: Any = None) -> Family:
    """Return the family that the arguments of an entry point describe."""
    _refuse_ideals(nonzero)
    groups = items_of(F), [] if nonzero is None else items_of(nonzero)
    given = read_input(groups, naming)
    (items, others), naming = given.items, given.naming
    ring = ring_of(F, [*items, *others], naming)
    reported, hidden = family_frame(ring, naming, order, closure)
    frame = reported.with_hidden(hidden)
    generators, inverted = [], []
    poles: list[Polynomial] = []
    for i, f in enumerate((*items, *others)):
        numerator, _, below = frame.fraction(f)
        if i >= len(items) and is_symbolic(f) and f.is_relational() and not is_inequation(f):
            raise ValueError(
                f"{f} is an equation; nonzero= takes polynomials, or relations with !="
            )
        if i >= len(items) or is_inequation(f):
            inverted.append(numerator)
        elif numerator:
            generators.append(numerator)
        poles += below
    plain = [d for d in poles if not frame.ring.support(d)]
    for d in distinct_factors([d for d in poles if d not in plain]):
        (inverted if frame.ring.support(d) else plain).append(d)
    denominators = list(map(frame.ring.coefficient, plain))
    doubts = list(_doubts(frame, given))
    return Family(
        reported, generators, denominators, distinct_factors(inverted), doubts, len(hidden)
    )


def _refuse_ideals(nonzero: Any) -> None:
    """No entry of ``nonzero`` may vanish, whereas an ideal would say that not all do."""
    if isinstance(nonzero, Ideal_generic) and nonzero.ngens() > 1:
        raise ValueError(
            "nonzero= takes polynomials of which none may vanish, not an ideal; for that, pass "
            "its gens(). To saturate by the ideal (f, g), add the equation s*f + t*g - 1 in two "
            "new unknowns, and pass eliminate=[s, t]"
        )
    for item in nonzero if isinstance(nonzero, (list, tuple, set, frozenset)) else ():
        _refuse_ideals(item)


def refuse_inequations(nonzero: list[Polynomial]) -> None:
    """Refuse the ``nonzero`` of a family, for a function that cannot saturate."""
    if nonzero:
        raise ValueError("this input has poles or inequations; use parametric_radical")


def naming_doubts(frame: FamilyFrame, given: Input) -> Iterator[str]:
    """Say where the symbols may not be read as the caller meant them."""
    is_unnamed = given.naming.parameters is None and given.naming.variables is None
    if is_unnamed and not frame.parameters.names and len(frame.variables) > 1:
        yield (
            f"no parameters are named, so all of {', '.join(frame.variables)} are unknowns; "
            f'name them as in parameters="{frame.variables[0]}", or name the unknowns, or pass '
            "parameters=[] if there are none. Sage flattens a nested ring when a coefficient "
            "leaves its base, as a/2 leaves ZZ"
        )
    if given.merged:
        yield (
            f"SymPy's symbols named {', '.join(sorted(given.merged))} differ in their assumptions, "
            "but are read as one; if they are meant to be two, rename one"
        )


def _doubts(frame: FamilyFrame, given: Input) -> Iterator[str]:
    """Say where the answer may not be to the question that the caller had in mind."""
    yield from naming_doubts(frame, given)
    if restricted := [name for name in frame.variables if name in given.assumed]:
        yield (
            f"the assumptions on {', '.join(restricted)} are ignored: the answer holds every "
            "solution in the algebraic closure, whether or not it is real, positive or an integer; "
            "real_solve respects those that are inequalities"
        )


def items_of(F: Any) -> list[Any]:
    """Return the polynomials and relations in an argument."""
    if isinstance(F, (bytes, dict)):
        raise TypeError(
            f"expected polynomials, not a {type(F).__name__}; "
            "build them in a ring, as in R = GF(5)['a']['x']; R('x^2 - a')"
        )
    items = entries(F)
    for f in items:
        refuse_truth_value(f)
    return items


def family_frame(
    ring: Ring, naming: Naming, order: Any, closure: bool
) -> tuple[FamilyFrame, list[str]]:
    """Choose the rings of the answer, the caller's own where they fit; and name the hidden ones."""
    source = tower(ring)
    field = read_field(naming.field, source.base)
    check_names(ring)
    inner = inner_first(source.levels[1:])
    names, variables, hidden = roles(source, inner, naming)
    if hidden and not variables:
        raise ValueError(
            "every unknown is eliminated; to learn where there is a solution, leave out "
            "eliminate= and use solvable_locus()"
        )
    if not variables:
        raise ValueError(
            "every generator is a parameter, so no variable is left; name fewer in parameters=, "
            "or some in variables="
        )
    own = restricted(source.levels, variables)
    chosen = global_order(own if order is None else given_order(order, len(variables)))
    nested = bool(inner) and names == inner
    if nested:
        parameter_ring = over_field(source.levels[1:], field)
    else:
        parameter_ring = PolynomialRing(field, len(names), names)
    if (
        names == inner
        and variables == list(source.levels[0].variable_names())
        and (order is None or chosen == own)
    ):
        public = over_field(source.levels, field)
    else:
        base = parameter_ring if names else field
        public = PolynomialRing(base, len(variables), variables, order=term_order(chosen))
    parameters = ParameterFrame(parameter_ring, closure, naming.sympy)
    return FamilyFrame(public, parameters, variables, chosen), hidden
