"""The contract of an answer, checked point by point against Sage's own ideals."""

import itertools

from sage.all import GF, PolynomialRing

from sage_pararadical import LocallyClosedSet, parametric_radical


def rings(q, parameters, variables, order="degrevlex"):
    """Return K[U][X], then its parameters and variables, all as elements of it."""
    field = GF(q, "t") if isinstance(q, int) else q
    parameters, variables = parameters.split(), variables.split()
    base = PolynomialRing(field, len(parameters), parameters)
    ring = PolynomialRing(base, len(variables), variables, order=order)
    return ring, *map(ring, base.gens()), *ring.gens()


def all_points(ring, field=None):
    base = ring.base_ring()
    return list(itertools.product(field or base.base_ring(), repeat=base.ngens()))


def fibre(ring, polynomials, point, names=None):
    field = point[0].parent()
    target = PolynomialRing(
        field, ring.ngens(), names or ring.variable_names(), order=ring.term_order()
    )
    images = [target({m: field(c(*point)) for m, c in ring(f).dict().items()}) for f in polynomials]
    return target.ideal(images or [target.zero()])


def radical(ideal):
    return ideal if ideal.is_zero() else ideal.radical()


def holds(E, N, point):
    return not any(f(*point) for f in E) and any(f(*point) for f in N)


def check(system, polynomials, points=None, truth=radical, inside=lambda point: True):
    """Assert the contract at `points`; without them, on the whole space, with each count."""
    ring = system.ring()
    triples = [tuple(segment) for segment in system]
    met = [0] * len(triples)
    for point in points or all_points(ring):
        owners = [i for i, (E, N, _) in enumerate(triples) if holds(E, N, point)]
        assert len(owners) == int(inside(point)), (point, owners)
        for i in owners:
            met[i] += 1
            basis = [g for g in triples[i][2] if g]
            # Singular's radical goes through strings, so it needs names that clash with nothing.
            expected = truth(fibre(ring, polynomials, point, "X"))
            found = fibre(ring, basis, point, "X")
            assert all(g.lc()(*point) for g in basis), point
            reduced = sorted(str(g / g.lc()) for g in found.gens() if g)
            assert reduced == sorted(str(g) for g in expected.groebner_basis() if g), point
    if not points:
        assert all(met) and [segment.locus().cardinality() for segment in system] == met


def check_over_the_closure(system, F):
    """No walk meets a lost tile here. So subtract, and compare with the Jacobian method."""
    base = system.ring().base_ring()
    loci, rest = [s.locus() for s in system], [LocallyClosedSet(base, closure=True)]
    for locus in loci:
        rest = [part for piece in rest for part in piece - locus]
    assert not rest and not any(S & T for S, T in itertools.combinations(loci, 2))
    if base.base_ring().is_prime_field():
        check(system, F, [locus.an_element() for locus in loci])
    else:
        assert system.verify(samples=1)
    others = parametric_radical(F, algorithm="jacobian", closure=True)
    for ours, theirs in itertools.product(system, others):
        leads = ([g.lm() for g in s.basis()] for s in (ours, theirs))
        assert next(leads) == next(leads) or not ours.locus() & theirs.locus()
