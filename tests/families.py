"""Seeded random families, with the degenerations planted that random polynomials never have."""

from random import Random

from oracle import rings
from sage.all import TermOrder, prod

ORDERS = ["degrevlex", "lex", "deglex", "invlex"]


def scalar(field, rng):
    if not field.is_finite():
        return field(rng.choice([1, 1, -1, 2, 3]))
    return field.multiplicative_generator() ** rng.randrange(field.order() - 1)


def sparse(ring, gens, rng, terms, degree):
    field = ring.base_ring() if ring.base_ring().is_field() else ring.base_ring().base_ring()
    monomials = (prod(rng.choices(gens, k=rng.randint(0, degree))) for _ in range(terms))
    return ring(sum(scalar(field, rng) * ring(m) for m in monomials))


def family(q, seed, parameters="a b"):
    """Return a ring and a few of its polynomials."""
    rng = Random(f"{q} {seed}")
    variables = rng.choice(["x", "x y", "x y", "x y", "x y z"])
    n = len(variables.split())
    order = rng.choice([*ORDERS, TermOrder("wdegrevlex", (2, 1, 3)[:n])])
    ring, *gens = rings(q, parameters, variables, order)
    us, xs = gens[:-n], gens[-n:]
    p = ring.characteristic()

    def coefficient():
        return sparse(ring, us, rng, rng.randint(1, 2), 1)

    def linear():
        return rng.choice(xs) * rng.choice([1, 1, coefficient()]) + coefficient() * rng.choice(
            [1, *xs]
        )

    def dense():
        return sparse(ring, gens, rng, 3, 2) + prod(rng.choices(xs, k=2))

    def repeated():
        return linear() ** 2 * linear()

    def inseparable():
        power = p if 0 < p <= 5 else 2
        return rng.choice(xs) ** power + coefficient() * rng.choice([1, 1, *xs]) ** rng.choice(
            [1, power]
        )

    def piece():
        return rng.choice([linear, dense, repeated, inseparable])()

    kind = rng.choice(["plain", "plain", "embedded", "union"])
    if kind == "embedded":
        f, g = linear(), linear()
        return ring, [f * f, f * g * rng.choice([1, linear()])]
    if kind == "union":
        f = rng.choice([linear, inseparable])()
        return ring, [f * linear(), f * rng.choice([linear, inseparable])()]
    return ring, [piece() for _ in range(rng.randint(1, min(n, 2)))]
