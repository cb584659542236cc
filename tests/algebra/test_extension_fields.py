"""What PARI and FLINT do over extension fields, against Singular and against all points."""

from itertools import product
from random import Random

import pytest
from sage.all import GF, prod

from sage_pararadical.algebra import kernel
from sage_pararadical.algebra.kernel.arithmetic import arithmetic
from sage_pararadical.algebra.kernel.extensions import extension
from sage_pararadical.algebra.kernel.flat import flat_ring, graded
from sage_pararadical.routes import Route, overruled

ORDERS = [4, 9, 125, 2**20, 3**40]


def polynomials(q, m, degrees, seed=0):
    ring, rng = flat_ring(GF(q, "z"), graded(m)), Random(f"{q} {seed}")

    def dense(d):
        exponents = (e for e in product(range(d + 1), repeat=m) if sum(e) <= d)
        return ring({e: ring.base_ring().from_integer(rng.randrange(q)) for e in exponents})

    return ring, [dense(d) + ring.gen(m - 1) ** (d + 1) for d in degrees]


@pytest.mark.parametrize("m", [1, 2, 3])
@pytest.mark.parametrize("q", ORDERS)
def test_packed_products_and_quotients(q, m):
    ring, (f, g, h) = polynomials(q, m, (3, 2, 1))
    ours = arithmetic(ring)
    F, G, H, GH = map(ours.inward, (f, g, h, g * h))
    with overruled(force=[Route.PACKED_PRODUCTS]):
        total = ours.combination([([(F, G), (-GH, F)], []), ([(GH, H)], [F])], G)
        assert ours.outward(total) == f - h * f + h * h * f
        assert not ours.combination([([(F, G), (-G, F)], [])], H)
        assert ours.outward(ours.quotient_if_exact(GH, H)) == g
        assert ours.quotient_if_exact(ours.inward(g * h + 1), H) is None


def test_images_that_divide_where_the_polynomials_do_not():
    """In the box of ``u + v`` the images are ``T + T^2`` and ``T``."""
    ring = flat_ring(GF(4, "z"), graded(2))
    ours, (u, v) = arithmetic(ring), ring.gens()
    with overruled(force=[Route.PACKED_PRODUCTS]):
        assert ours.quotient_if_exact(ours.inward(u + v), ours.inward(u)) is None


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("q", [4, 9, 16, 49])
def test_common_zeros_of_plane_curves(q, seed):
    """Small fields are searched line by line. A leading coefficient vanishes on some lines."""
    ring, (f, g) = polynomials(q, 2, (1, 1), seed)
    u, v = ring.gens()
    f, g = f + u * (u + 1) * v**3, (g + u * v**3) * (u + seed % 2)
    expected = {p for p in product(ring.base_ring(), repeat=2) if not (f(*p) or g(*p))}
    found = extension(ring.base_ring()).common_zeros(f, g, u, v)
    assert set(found) == expected and len(found) == len(expected)


@pytest.mark.parametrize("q", ORDERS)
def test_roots_and_eliminants(q):
    ring, (f, g) = polynomials(q, 2, (2, 2))
    (u, v), z = ring.gens(), ring.base_ring().gen()
    assert set(kernel.roots(prod(v - c for c in (0, z, z, z + 1)))) == {0, z, z + 1}
    basis = kernel.groebner([f * (u - z) ** 2 + u**5, g])
    with overruled(force=[Route.CHARACTERISTIC_POLYNOMIAL]):
        found = [kernel.monic(kernel.eliminant(basis, w)) for w in (u, v)]
    assert found == list(map(kernel.monic, kernel.univariate_polynomials(basis)))
