"""Components that have almost no rational points, like ``a^2 + b^2 = 0`` for ``q = 3 mod 4``.

If a polynomial is irreducible over ``F_q`` and splits over an extension, its factors are conjugate.
A rational zero lies on all of them, so every partial derivative vanishes there too. A general
projection turns any component into such a hypersurface.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, count
from math import gcd
from random import Random

from ...algebra import kernel
from ...algebra.fields import embedding, finite_extension, random_element
from ...algebra.kernel.arithmetic import arithmetic
from ...algebra.kernel.flat import copied, flat_ring, graded, transport
from ...algebra.kernel.projections import Projection
from ...algebra.kernel.sage_names import ZZ, Polynomial
from ...routes import Route
from ..clauses import variables
from ..locus import Locus


def smaller_cover(locus: Locus, rng: Random | None) -> list[Locus] | None:
    """Return disjoint loci with more equations and the same rational points, if any are found.

    ``rng`` picks the projection and the slices; without it only quick tests are made. A result is
    proved, and ``None`` proves nothing.
    """

    def cover(f: Polynomial, rng: Random | None) -> list[Locus] | None:
        factors = kernel.factors(f)
        if factors != (kernel.monic(f),):
            return locus.split(factors)
        if Route.PLAIN_SPLITTING.tried(_plainly_splits, f) or (rng and _splits(f, rng)):
            part = locus.restrict(f.derivative(u) for u in f.variables())
            return [part] if part else []
        return None

    curved = locus.curved()
    covers: Iterator[list[Locus] | None] = (cover(f, None) for f in curved)
    if curved and rng:
        hypersurfaces = curved if len(curved) == 1 else _projections(locus, rng)
        covers = chain(covers, (cover(f, rng) for f in hypersurfaces))
    return next((found for found in covers if found is not None), None)


def _plainly_splits(f: Polynomial) -> bool:
    """Recognise two kinds of irreducible polynomial that split, without building an extension.

    If the exponents lie on a line, with lattice points between its ends, ``f`` is a polynomial
    of degree above 1 in one ratio of monomials. If ``f`` is quadratic in a variable and ``p`` is
    odd, it splits when the discriminant is a square times a constant.
    """
    first, *others = f.exponents(as_ETuples=False)
    steps = [[i - j for i, j in zip(e, first)] for e in others]
    if len({tuple(i // gcd(*step) for i in step) for step in steps}) == 1:
        return gcd(*steps[-1]) > 1
    u = next((v for v in f.variables() if f.degree(v) == 2), None)
    if u is None or f.base_ring().characteristic() == 2:
        return False
    c, b, a = (f.coefficient({u: k}) for k in range(3))
    discriminant = b * b - 4 * a * c
    if any(d % 2 for d in discriminant.degrees()):
        return False
    for g in kernel.factors(discriminant):
        while (g * g).divides(discriminant):
            discriminant = kernel.divided(discriminant, g * g)
    return bool(discriminant.is_constant())


def _projections(locus: Locus, rng: Random) -> Iterator[Polynomial]:
    """Project along the axes, which keeps equations sparse, and last in a random direction."""
    field, free, used = locus.ring.base_ring(), locus.free_parameters(), variables(locus.curved())
    bound = [u for i, u in enumerate(locus.ring.gens()) if i not in free and u in used]
    for u in reversed(bound):
        yield Projection(locus.equations, u, free).equation()
    form = bound[0] + sum(random_element(field, rng) * u for u in bound[1:])
    yield Projection(locus.equations, form, free).equation()


def _splits(f: Polynomial, rng: Random) -> bool:
    """Look for a factorisation of the irreducible ``f`` over an extension.

    The number of conjugate factors divides the degree of ``f`` in each variable, and the degree
    of every smooth point, such as a simple root on a line. That leaves few extensions to try.
    """
    ring = f.parent()
    field = ring.base_ring()
    degree = gcd(f.degree(), *f.degrees())
    u = next(v for v in f.variables() if f.derivative(v))
    for _ in range(8):
        if degree == 1:
            return False
        on_line = f.subs({v: random_element(field, rng) for v in f.variables() if v != u})
        for g in kernel.factors(ring(on_line)):
            if not (g * g).divides(on_line):
                degree = gcd(degree, g.degree())
    return any(_splits_in_degree(f, k, rng) for k in ZZ(degree).prime_divisors())


def _splits_in_degree(f: Polynomial, k: int, rng: Random) -> bool:
    """Return ``True`` only if ``f`` factors over the extension of degree ``k``.

    If Singular lacks that field, take the norm of a translate of ``f`` (Trager). The norm of an
    irreducible polynomial is a power of one, and a general translate keeps the factors apart.
    """
    ring, field = f.parent(), f.base_ring()
    if kernel.has_extensions(field):
        extension = finite_extension(field, k)
        target = flat_ring(extension, graded(ring.ngens()))
        return len(kernel.factors(transport(f, target, tuple, embedding(field, extension)))) > 1
    larger = flat_ring(field, graded(ring.ngens() + 1))
    z, f = larger.gens()[-1], copied(f, larger)
    moduli = (z**k + sum(random_element(field, rng) * z**i for i in range(k)) for _ in count())
    modulus = next(m for m in moduli if kernel.factors(m) == (m,))
    moved = larger.hom([*(u + random_element(field, rng) * z for u in larger.gens()[:-1]), z])(f)
    norm = arithmetic(larger).resultant(modulus, kernel.normal_form(moved, [modulus]), z)
    return len(kernel.factors(norm)) > 1
