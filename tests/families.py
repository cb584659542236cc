"""Seeded random families, with the degenerations planted that random polynomials never have."""

from random import Random

from oracle import rings
from sage.all import QQ, NumberField, TermOrder, polygen, prod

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


def finite_family(q, degrees, seed, parameters="a b"):
    """Return a ring and a square system of these degrees, whose generic fibre is finite."""
    rng = Random(f"{q} {degrees} {seed}")
    n = len(degrees)
    order = rng.choice(["degrevlex", *ORDERS, TermOrder("wdegrevlex", (2, 1, 3)[:n])])
    ring, *gens = rings(q, parameters, " ".join("xyz"[:n]), order)
    us, xs = gens[:-n], gens[-n:]
    waiting = list(us)

    def coefficient():
        u = waiting.pop() if waiting else rng.choice([0, *us])
        return u + sparse(ring, us, rng, rng.randint(0, 2), rng.choice([0, 0, 1]))

    def lower(degree, step=1):
        monomials = (prod(rng.choices(xs, k=k)) for k in range(degree % step, degree, step))
        return sum(coefficient() * m for m in monomials)

    def equation(x, degree):
        kind = rng.choice(["plain", "plain", "plain", "leading", "even", "product"])
        if kind == "product" and degree > 1:
            return equation(x, degree - 1) * (x + lower(1))
        lead = rng.choice(us) + rng.choice([1, rng.choice(us) ** 2]) if kind == "leading" else 1
        others = sum(sparse(ring, xs, rng, 1, 0) * y**degree for y in xs if y < x)
        return lead * x**degree + others + lower(degree, 2 if kind == "even" else 1)

    return ring, [equation(x, degree) for x, degree in zip(xs, degrees)]


def planted_family(seed):
    """Return a quartic over QQ, and points of a cubic field at which it has multiple roots.

    At two of them the quartics differ in their roots, but agree modulo a tiny prime.
    """
    rng = Random(f"planted {seed}")
    _, a, b, x = rings(QQ, "a b", "x")
    p, (r, s) = rng.choice([5, 7, 11, 13]), rng.sample(range(-3, 4), 2)
    double = (x - r) ** 2 * (x - s) ** 2
    close = (x - r) ** 2 * ((x - s) ** 2 - p * rng.choice([1, -1, 2]))
    k = rng.choice([2, 3, 6])
    root = NumberField(polygen(QQ) ** 3 - k, "w").gen()
    noise = x + rng.randint(-2, 2)
    f = double + b * (close - double) * QQ((1, p)) + (b * (a**3 - k - 1) + p) * noise
    g = double + b * (close - double) + (a**3 - k) * noise
    return [rng.choice([f, g])], [(root, root.parent()(c)) for c in (0, 1, p)]


def inequations(ring, F, seed):
    """Return polynomials that meet the solutions often, one perhaps in the parameters alone."""
    rng, us = Random(seed), list(map(ring, ring.base_ring().gens()))
    choices = [
        rng.choice(ring.gens()) - rng.choice([0, 1, *us]),
        rng.choice(us) * rng.choice(ring.gens()) + rng.choice(us),
        rng.choice(us) - rng.choice([0, 1]),
        sparse(ring, [*us, *ring.gens()], rng, 2, 2),
        F[0].derivative(ring.gen()),
    ]
    return rng.sample(choices, rng.randint(1, 2))


def planted_multiplicities(q, multiplicity, seed, parameters="a b"):
    """Return a family with a point of this multiplicity along a curve, and higher ones at points.

    The curve is a hypersurface if there are more parameters. Odd seeds have a second unknown, on
    which the multiple point does not lie straight.
    """
    rng = Random(f"{q} {multiplicity} {seed}")
    variables = "x y" if seed % 2 else "x"
    ring, *gens = rings(q, parameters, variables, rng.choice(ORDERS[:2]))
    m = len(parameters.split())
    (a, b, *others), (x, *ys) = gens[:m], gens[m:]
    field, p = ring.base_ring().base_ring(), ring.characteristic()
    curve = rng.choice([a * b, a**2 + b**3, a**2 + a * b + b]) + scalar(field, rng) + sum(others)
    # At a multiple of p, the point may need a root of the parameters.
    inseparable = multiplicity % p == 0 and seed % 4 < 2
    power = (x**p - a) ** (multiplicity // p) if inseparable else (x - a) ** multiplicity
    f = power * (x - b) + curve * (x + scalar(field, rng))
    if not ys:
        return ring, [f]
    return ring, [
        f.subs({x: x + ys[0]}),
        ys[0] + x - scalar(field, rng) * x - b * (seed % 4 == 1) - 1,
    ]
