"""Random statements against loops over small fields, and against Sage's own varieties."""

from itertools import product
from random import Random
from unittest.mock import patch

import pytest
from printed import says
from sage.all import GF, QQ, PolynomialRing, QQbar, prod

from sage_pararadical import Exists, ForAll, resolve
from sage_pararadical.logic import And, Implies, Not, Or
from sage_pararadical.routes import Route, overruled

SEEDS = range(12)


def polynomial(rng, ring, degrees, terms=3):
    """Draw a polynomial with at most these degrees in the generators."""

    def term():
        powers = (u ** rng.choice([0, rng.randint(0, d)]) for u, d in zip(ring.gens(), degrees))
        return rng.choice([1, 1, -1, 2, -3]) * prod(powers)

    return ring(sum(term() for _ in range(terms)))


def statement(rng, draw, depth):
    """Draw a statement without quantifiers, and its truth as a function of a point."""
    if not depth or rng.random() < 0.2:
        f = draw()
        if rng.random() < 0.7:
            return f, lambda *point: f(*point) == 0
        return Not(f), lambda *point: f(*point) != 0
    (s, left), (t, right) = (statement(rng, draw, depth - 1) for _ in range(2))
    return rng.choice(
        [
            *[(And(s, t), lambda *point: left(*point) and right(*point))] * 3,
            (Or(s, t), lambda *point: left(*point) or right(*point)),
            (Implies(s, t), lambda *point: not left(*point) or right(*point)),
        ]
    )


def quantified(rng, x, body):
    """Draw a quantifier, and its truth as a function of the list of the body's."""
    k = rng.randint(0, 3)
    return rng.choice(
        [
            *[(Exists(x, body), any)] * 2,
            (ForAll(x, body), all),
            (Exists(x, body, count=k), lambda truths: sum(truths) == k),
        ]
    )


def with_names(answer):
    """Return the text in which even a binomial gets a name, if it recurs."""
    with patch("sage_pararadical.display.resolutions._UNNAMED_TERMS", 1):
        return answer.table()


def compare(answer, names, points, truth):
    texts = {answer.table(), with_names(answer)}
    for point in points:
        named = dict(zip(names, point))
        verdicts = {named in answer, *(says(text, named) for text in texts)}
        assert verdicts == {truth(*point)}, (texts, named)


def some(rng, field, length, count=150):
    """Return all points over the prime field, or as many, and some others."""
    prime = [field(k) for k in range(field.characteristic())]
    plain, values = list(product(prime, repeat=length)), list(field)
    others = [tuple(rng.choice(values) for _ in range(length)) for _ in range(count // 3)]
    return rng.sample(plain, min(len(plain), count)) + others


@pytest.fixture(params=["one at a time", "by bases", "with unsolved cases"])
def method(request, monkeypatch):
    """Forbid the earlier methods, so that each later one gets the whole work."""
    forbidden = [Route.ONE_AT_A_TIME] * (request.param != "one at a time")
    forbidden += [Route.UNSOLVED_CASES] * (request.param == "by bases")
    monkeypatch.setattr("sage_pararadical.resolving.closed.search._SPECIAL_UNITS", 0)
    with overruled(forbid=forbidden):
        yield


@pytest.mark.parametrize("seed", SEEDS)
def test_systems_have_their_solutions(seed, method):
    rng = Random(seed)
    p = [2, 3, 5][seed % 3]
    ring = PolynomialRing(GF(p), "a,b,x,y")
    for _ in range(2):
        F = [polynomial(rng, ring, [1, 1, 2, 2], 4) for _ in range(2)]
        h = polynomial(rng, ring, [1, 1, 1, 1]) if rng.random() < 0.4 else ring(1)
        answer = resolve([F, Not(h), "x + y = y + x"], "x y", closure=True)
        field = GF(p**2, "t")
        points = some(rng, field, 4, 100)
        pairs = list(product(field, repeat=2))
        for u in some(rng, field, 2, 3):
            points += [u + v for v in pairs if not any(f(*u, *v) for f in F)][:10]
        compare(
            answer, "abxy", points, lambda *v, F=F, h=h: not any(f(*v) for f in F) and h(*v) != 0
        )


@pytest.mark.parametrize("seed", SEEDS)
def test_connectives_mean_what_python_means(seed):
    rng = Random(seed)
    p = [2, 3, 5][seed % 3]
    ring = PolynomialRing(GF(p), "a,x,y")
    for unknowns in "x y", "x", []:
        given, truth = statement(rng, lambda: polynomial(rng, ring, [1, 2, 1]), 2)
        answer = resolve([given, "x + y = y + x"], unknowns, field=GF(p), closure=True)
        compare(answer, "axy", some(rng, GF(p**2, "t"), 3, 60), truth)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_quantifier_ranges_over_the_closure(seed, method):
    """A cubic over GF(p) has its roots in GF(p^6), and that field has values to spare."""
    rng = Random(seed)
    p = 2 + seed % 2
    ring, field = PolynomialRing(GF(p), "a,b,x"), GF(p**6, "t")
    for _ in range(3):
        body, holds = statement(rng, lambda: polynomial(rng, ring, [1, 1, 3], 4), rng.randint(0, 2))
        given, rule = quantified(rng, "x", body)

        def truth(a, b, rule=rule, holds=holds):
            return rule([holds(field(a), field(b), x) for x in field])

        answer = resolve(given, field=GF(p), closure=True)
        compare(answer, "ab", product(GF(p), repeat=2), truth)


@pytest.mark.parametrize("seed", SEEDS)
def test_quantifiers_alternate(seed):
    """All is linear in x and in y. So each special y lies in GF(25), and each special x too."""
    rng = Random(seed)
    ring, field = PolynomialRing(GF(5), "a,y,x"), GF(25, "t")
    for _ in range(3):
        body, holds = statement(rng, lambda: polynomial(rng, ring, [2, 1, 1], 4), 1)
        inner, first = quantified(rng, "x", body)
        f = polynomial(rng, ring, [1, 2, 0])
        given, second = quantified(rng, "y", Or(inner, f))

        def truth(a, first=first, second=second, holds=holds, f=f):
            a = field(a)
            return second([first([holds(a, y, x) for x in field]) or not f(a, y, 0) for y in field])

        compare(resolve(given, field=GF(5), closure=True), "a", zip(GF(5)), truth)


@pytest.mark.parametrize("seed", SEEDS)
def test_formulas_give_the_complex_solutions(seed):
    rng = Random(seed)
    ring, plane = PolynomialRing(QQ, "a,b,x,y"), PolynomialRing(QQ, "x,y", order="lex")
    a, b, x, y = ring.gens()
    F = [
        (x + rng.choice([0, 1, a])) ** rng.randint(1, 3) * polynomial(rng, ring, [1, 0, 0, 0], 2)
        - b,
        polynomial(rng, ring, [1, 1, 0, 0], 2) * y**2
        + y * polynomial(rng, ring, [1, 0, 1, 0], 2)
        - a,
    ]
    answer = resolve(F, x, y)
    texts = {repr(answer), with_names(answer)}
    for u in product([0, 1, -2], [0, 4]):
        ideal = plane.ideal([f(*u, *plane.gens()) for f in F])
        if ideal.dimension() > 0:
            continue
        truth = (
            {(s["x"], s["y"]) for s in ideal.variety(QQbar)} if ideal.dimension() == 0 else set()
        )
        named = dict(zip("ab", map(QQbar, u)))
        for text in texts:
            assert all(says(text, {**named, "x": v, "y": w}) for v, w in truth), (text, u)
        listed = answer.solutions(dict(zip("ab", u)), QQbar)
        assert {(s["x"], s["y"]) for s in listed} == truth and len(listed) == len(truth)
    assert answer.verify(samples=1)
