"""Reading the caller's input: its equations and inequations, and the rings of the answer."""

from __future__ import annotations

from typing import Any, NamedTuple

from ...algebra.inverses import distinct_factors
from ...algebra.kernel.flat import term_order
from ...algebra.kernel.sage_names import Ideal_generic, Polynomial, PolynomialRing, Ring
from ...resolving.statements import Statement, relations_of
from ...resolving.trees import nodes
from ..doubts import warn
from ..frames import FamilyFrame, ParameterFrame
from ..towers import check_names, inner_first, over_field, tower
from .arguments import Input, read_input
from .assumptions import restricted_names
from .common_ring import ring_of
from .naming import Naming, read_field, roles
from .orders import given_order, global_order, restricted


class Family(NamedTuple):
    """Internal ``generators`` of the caller's ideal, which is defined off the ``denominators``.

    Its fibres are saturated by the irreducible polynomials ``nonzero``. Both kinds start with
    ``hidden`` unknowns that ``frame`` lacks. The ``restriction`` is that of the naming, as read.
    """

    frame: FamilyFrame
    generators: list[Polynomial]
    denominators: list[Polynomial]
    nonzero: list[Polynomial]
    hidden: int
    restriction: Statement | None


def read_family(
    F: Any, naming: Naming, order: Any, closure: bool, nonzero: Any = None, is_wary: bool = True
) -> Family:
    """Return the family that the arguments describe. Unless ``is_wary``, warn of no symbol."""
    _refuse_ideals(nonzero)
    given = read_input((F, () if nonzero is None else nonzero), naming)
    (relations, others), naming = map(relations_of, given.statements), given.naming
    for f in others:
        if f.operator == "eq" and not f.is_bare:
            raise ValueError(
                f"{f} is an equation; nonzero= takes polynomials, or relations with !="
            )
    ring = ring_of(F, [*relations, *others], naming)
    reported, hidden = family_frame(ring, naming, order, closure)
    frame = reported.with_hidden(hidden)
    generators, inverted = [], []
    poles: list[Polynomial] = []
    for i, f in enumerate((*relations, *others)):
        quotient = frame.fraction(f)
        if i >= len(relations) or f.operator == "ne":
            inverted.append(quotient.numerator)
        elif quotient.numerator:
            generators.append(quotient.numerator)
        poles += quotient.poles
    plain = [d for d in poles if not frame.ring.support(d)]
    for d in distinct_factors([d for d in poles if d not in plain]):
        (inverted if frame.ring.support(d) else plain).append(d)
    denominators = list(map(frame.ring.coefficient, plain))
    if is_wary:
        warn_of_naming(frame, given)
        _warn_of_assumptions(frame, given)
    inverted = distinct_factors(inverted)
    return Family(reported, generators, denominators, inverted, len(hidden), naming.restriction)


def _refuse_ideals(nonzero: Any) -> None:
    """No entry of ``nonzero`` may vanish, whereas an ideal would say that not all do."""
    items = nodes(
        [nonzero], lambda item: item if isinstance(item, (list, tuple, set, frozenset)) else ()
    )
    if any(isinstance(item, Ideal_generic) and item.ngens() > 1 for item in items):
        raise ValueError(
            "nonzero= takes polynomials of which none may vanish, not an ideal; for that, pass "
            "its gens(). To saturate by the ideal (f, g), add the equation s*f + t*g - 1 in two "
            "new unknowns, and pass eliminate=[s, t]"
        )


def refuse_inequations(nonzero: list[Polynomial]) -> None:
    """Refuse the ``nonzero`` of a family, for a function that cannot saturate."""
    if nonzero:
        raise ValueError("this input has poles or inequations; use parametric_radical")


def warn_of_naming(frame: FamilyFrame, given: Input) -> None:
    """Say where the symbols may not be read as the caller meant them."""
    is_unnamed = given.naming.parameters is None and given.naming.variables is None
    if is_unnamed and not frame.parameters.names and len(frame.variables) > 1:
        warn(
            f"no parameters are named, so all of {', '.join(frame.variables)} are unknowns; "
            f'name them as in parameters="{frame.variables[0]}", or name the unknowns, or pass '
            "parameters=[] if there are none. Sage flattens a nested ring when a coefficient "
            "leaves its base, as a/2 leaves ZZ"
        )
    warn_of_symbols(given)


def warn_of_symbols(given: Input) -> None:
    """Say if an unknown occurs nowhere, or if several symbols are read as one."""
    if given.absent:
        warn(
            f"the unknown {given.absent[0]} occurs nowhere, so it may take any value; a product "
            f"needs a * or a space, since a{given.absent[0]} is one name"
        )
    if given.merged:
        warn(
            f"SymPy's symbols named {', '.join(sorted(given.merged))} differ in their assumptions, "
            "but are read as one; if they are meant to be two, rename one"
        )


def _warn_of_assumptions(frame: FamilyFrame, given: Input) -> None:
    assumed = restricted_names(given)
    if restricted := [name for name in frame.variables if name in assumed]:
        warn(
            f"the assumptions on {', '.join(restricted)} are ignored: the answer holds every "
            "solution in the algebraic closure, whether or not it is real, positive or an integer; "
            "real_solve respects those that are inequalities"
        )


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
            "every unknown is eliminated; to learn where there is a solution, use "
            "resolve(Exists(unknowns, equations)), or leave out eliminate= and use solvable_locus()"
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
