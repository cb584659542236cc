"""The linear equations of a stratum, solved by elimination before any Gröbner basis is taken.

Their reduced echelon form gives some unknowns in terms of smaller ones. Substituting those can make
more equations linear, so a triangular system solves itself. What is left goes to the caller's step,
in the unknowns that it still has. A basis of that, with the rows, is a basis of the whole, as their
leads are coprime. The rows only name elements of the quotient, so the same holds for the radical.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from math import prod

from ..algebra import kernel
from ..algebra.echelon import Echelon
from ..algebra.inverses import cancelled
from ..algebra.kernel import staircase
from ..algebra.kernel.flat import restricted_order, size
from ..algebra.kernel.sage_names import Polynomial
from ..algebra.parametric_ring import ParametricRing
from ..routes import Route
from ..sets import witnesses
from ..sets.locus import Locus
from ..sets.regions import Form, Region
from .cases import Case
from .strata import Outcome, Step, Stratum, converted

# Below this product of the degrees of the generators, a basis is quick and makes fewer cases.
_LOW_BEZOUT = 2**7  # weierstrass-singular over QQ
# Conditions with more terms than this are left without a Gröbner basis.
_SATURATED_TERMS = 30  # the banded system of 30 unknowns


def has_linear_route(stratum: Stratum) -> bool:
    """Return whether some generators are linear in the unknowns, and worth solving first."""
    ring = stratum.ring
    is_bare = any(f and not ring.support(f) for f in stratum.generators)
    pays = is_bare or prod(map(kernel.degree, stratum.generators)) >= _LOW_BEZOUT
    return (
        Route.LINEAR_EQUATIONS.is_open(pays)
        and all(name != "matrix" for name, _, _ in ring.order)
        and any(ring.is_linear(f) for f in stratum.generators_in(ring) if f)
    )


def linear_step(stratum: Stratum) -> list[Outcome]:
    """Solve those generators, and hand what is left of the others to the stratum's step."""
    Route.LINEAR_EQUATIONS.chosen()
    generators = [f for f in stratum.generators_in(stratum.ring) if f]
    return _eliminated(stratum.step, (), stratum, generators)


def _after_rows(step: Step, rows: Sequence[Polynomial], stratum: Stratum) -> list[Outcome]:
    """Go on with generators in which no lead of the solved ``rows`` occurs."""
    ring = stratum.ring
    units = list(map(ring.constant, stratum.locus.conditions().nonzero()))
    generators = [cancelled(f, units) for f in stratum.generators_in(ring) if f]
    if not generators:
        return [stratum.case(stratum.locus, rows)]
    if any(ring.is_linear(f) for f in generators):
        return _eliminated(step, rows, stratum, generators)
    positions = sorted({i for f in generators for i in ring.support(f)})
    smaller = ring.with_order(restricted_order(ring.order, positions))
    lifted = partial(converted, partial(_with_rows, ring, smaller, positions, rows), step)
    moved = [ring.restricted(f, smaller, positions) for f in generators]
    return [stratum._replace(step=lifted, ring=smaller, generators=moved)]


def _with_rows(
    ring: ParametricRing,
    smaller: ParametricRing,
    positions: Sequence[int],
    rows: Sequence[Polynomial],
    case: Case,
) -> Case:
    """Return a case of the smaller ring as one of ``ring``. A tile's basis must stay reduced."""
    if case.basis and not smaller.support(case.basis[0]):
        return case._replace(basis=[ring.flat.one()])
    basis = [ring.extended(g, positions) for g in case.basis]
    rows = [ring.conjugate(g, case.twist) for g in rows]
    if case.region.form is Form.UNSOLVED:
        rows = _substituted(ring, rows, basis)
    return case._replace(basis=[*rows, *basis])


def _substituted(
    ring: ParametricRing, polynomials: Sequence[Polynomial], basis: Sequence[Polynomial]
) -> list[Polynomial]:
    """Divide each polynomial by the elements of ``basis`` that are led by one of its unknowns."""
    leads = (ring.leading_monomial(g) for g in basis)
    values = {m.index(1): g for m, g in zip(leads, basis) if sum(m) == 1}
    found = []
    for f in polynomials:
        if divisors := [values[i] for i in ring.support(f) if i in values]:
            f = ring.pseudo_remainder(f, divisors)
            kernel.check_degree(kernel.degree(f))
        found.append(f)
    return found


def _eliminated(
    step: Step, rows: Sequence[Polynomial], stratum: Stratum, generators: Sequence[Polynomial]
) -> list[Outcome]:
    """Split the locus by the echelon form of the linear ones among the reduced ``generators``."""
    ring, locus = stratum.ring, stratum.locus
    others = [f for f in generators if not ring.is_linear(f)]
    units = staircase.variables(ring.n)
    descending = sorted(range(ring.n), key=lambda i: ring.variables[i], reverse=True)
    monomials = [*(units[i] for i in descending), (0,) * ring.n]
    columns = {m: j for j, m in enumerate(monomials)}
    matrix = [
        {columns[m]: c for m, c in ring.coefficients(f).items()}
        for f in generators
        if ring.is_linear(f)
    ]
    echelon = Echelon(ring.parameters, matrix, ring.n, locus.curved())

    def solved() -> list[Polynomial]:
        new = [
            ring.polynomial({monomials[j]: c for j, c in row.items()}) for row in echelon.reduced()
        ]
        return [*_substituted(ring, rows, new), *new]

    bounds = [] if locus.is_plainly_prime() else [(f,) for f in echelon.bounds()]
    regular, residues = [*bounds, (echelon.determinant(),)], echelon.residues()
    witness = None
    if len(residues) == 1 and not others and not stratum.omits_below(locus):
        witness = _long_witness(stratum, echelon.determinant(), residues[0])
    clauses = [*bounds, residues] if residues and witness is None else regular
    generic, parts, omitted = stratum.divide(clauses)
    rest: list[Outcome] = [stratum._replace(locus=part, generators=generators) for part in parts]
    rest += omitted
    if generic is None:
        return rest
    if witness is not None:
        return [*_tile_and_the_rest(stratum, generic, residues[0], witness, solved()), *rest]
    if residues:
        return [stratum.case(generic, [ring.flat.one()]), *rest]
    basis = solved()
    if not others:
        return [stratum.case(generic, basis), *rest]
    following = partial(_after_rows, step, basis)
    left = _substituted(ring, others, basis)
    return [stratum._replace(step=following, locus=generic, generators=left), *rest]


def _long_witness(
    stratum: Stratum, determinant: Polynomial, residue: Polynomial
) -> witnesses.Slice | None:
    """Look for a point of a long hypersurface at which the equations have a solution."""
    locus = stratum.locus
    curved = locus.curved()
    if not (curved and locus.is_plainly_prime()):
        return None
    if not Route.PLAIN_CONDITIONS.is_open(size([*curved, residue]) > _SATURATED_TERMS):
        return None
    free = [u for u in locus.ring.gens() if u not in [f.lm() for f in locus.equations]]
    used = [u for u in free if any(f.degree(u) for f in (*curved, residue))]
    conditions = locus.conditions().where([residue], [determinant])
    slices = witnesses.slices(used, 2, [u for u in free if u not in used]) if used[1:] else ()
    return Route.PLAIN_CONDITIONS.tried(witnesses.lifted_witness, stratum.space, conditions, slices)


def _tile_and_the_rest(
    stratum: Stratum,
    locus: Locus,
    residue: Polynomial,
    witness: witnesses.Slice,
    basis: Sequence[Polynomial],
) -> list[Case]:
    """Cover a locus where the pivots hold, with no Gröbner basis for the zeros of ``residue``."""
    space = stratum.space
    conditions = locus.conditions()
    shorter = min([residue], [kernel.normal_form(residue, locus.equations)], key=kernel.length)
    factors = conditions.unknown_factors(shorter[0])
    region = Region(
        space,
        space.readable(conditions.where([prod(factors)])),
        witness=witness,
        ambient=locus,
        least_dimension=locus.dimension() - 1,
    )
    empty = space.subset(locus, clauses=[(f,) for f in factors])
    cases = [stratum.case(empty, [stratum.ring.flat.one()])] if empty else []
    return [*cases, Case(region, basis)]
