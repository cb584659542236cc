"""Random statements over finite fields, against loops. Each method gets the whole work in turn."""

from itertools import product
from random import Random

import pytest
from printed import says
from sage.all import GF, PolynomialRing, dumps, loads, prod

from sage_pararadical import Exists, ForAll, resolve, solution_counts
from sage_pararadical.logic import And, Implies, Not, Or
from sage_pararadical.resolving.finite.resolver import FiniteResolver
from sage_pararadical.routes import Route, overruled

SEEDS = range(12)


class Drawn:
    """Draws statements in ``a, b, x, y``, each with its truth as a function of a dict."""

    def __init__(self, seed, orders):
        self.rng = Random(seed)
        self.field = GF(orders[seed % len(orders)], "t")
        self.ring, self.values = PolynomialRing(self.field, "a,b,x,y"), list(self.field)

    def polynomial(self, terms=3, **degrees):
        rng, scalars = (
            self.rng,
            [1, 1, 1, -1, 2, -3, *[self.field.gen()] * (self.rng.random() < 0.2)],
        )

        def term():
            powers = (
                self.ring(u) ** rng.choice([0, d, rng.randint(0, d)]) for u, d in degrees.items()
            )
            return rng.choice(scalars) * prod(powers)

        return self.ring(sum(term() for _ in range(terms)))

    def equation(self, f):
        return f, lambda at: not f(*(at.get(u, 0) for u in "abxy"))

    def negation(self, part):
        return Not(part[0]), lambda at: not part[1](at)

    def both(self, first, second):
        return And(first[0], second[0]), lambda at: first[1](at) and second[1](at)

    def joined(self, first, second):
        (s, left), (t, right) = first, second
        return self.rng.choice(
            [
                *[self.both(first, second)] * 3,
                (Or(s, t), lambda at: left(at) or right(at)),
                (Implies(s, t), lambda at: not left(at) or right(at)),
            ]
        )

    def plain(self, depth, **degrees):
        if depth and self.rng.random() < 0.8:
            return self.joined(self.plain(depth - 1, **degrees), self.plain(depth - 1, **degrees))
        found = self.equation(self.polynomial(**degrees))
        return found if self.rng.random() < 0.7 else self.negation(found)

    def quantified(self, names, part, kinds="eeac"):
        kind, k, (body, holds) = self.rng.choice(kinds), self.rng.randint(0, 3), part

        def truths(at):
            tuples = product(self.values, repeat=len(names))
            return (holds({**at, **dict(zip(names, own))}) for own in tuples)

        if kind == "c":
            return Exists(list(names), body, count=k), lambda at: sum(truths(at)) == k
        if kind == "a":
            return ForAll(list(names), body), lambda at: all(truths(at))
        return Exists(list(names), body), lambda at: any(truths(at))

    def check(self, part, names, unknowns=(), most=60):
        """Compare the object, its text and its copy with the loops, at all points or at some."""
        mentions = [f"{u} = {u}" for u in names]
        answer = resolve([part[0], *mentions], list(unknowns), field=self.field)
        names = answer.ring().variable_names()
        points, text = list(product(self.values, repeat=len(names))), answer.table()
        listed, copy = list(answer.points()), loads(dumps(answer))
        assert answer.cardinality() == len(listed) == len(set(listed)), text
        assert bool(answer) == bool(listed) and copy.table() == text
        if len(points) > most:
            special = [
                point for point in points if sum(c in (0, 1, -1) for c in point) > len(names) / 2
            ]
            groups = points, listed, special
            points = [p for own in groups for p in self.rng.sample(own, min(len(own), most // 3))]
        for point in points:
            named = dict(zip(names, point))
            verdicts = {named in answer, named in copy, point in listed, says(text, named)}
            assert verdicts == {part[1](named)}, (part[0], text, named)
        return answer


@pytest.fixture
def no_visit(monkeypatch):
    """Resolve, list and count as in a large field."""
    monkeypatch.setattr(FiniteResolver, "_may_visit", lambda *_: False)
    monkeypatch.setattr("sage_pararadical.resolving.finite.listing._QUICK_STEPS", 0)


@pytest.fixture(params=["by algebra", "by visiting"])
def method(request):
    if request.param == "by algebra":
        request.getfixturevalue("no_visit")
    with overruled(force=[Route.VISIT_FIRST]):
        yield


@pytest.mark.parametrize("seed", SEEDS)
def test_one_quantifier(seed, method):
    own = Drawn(seed, [7, 8, 2, 3, 4, 5, 9, 11, 13, 16, 25, 27])
    for depth in 0, 1, 1:
        body = own.plain(depth, a=1, b=1, x=own.rng.randint(2, 4))
        answer = own.check(own.quantified("x", body), "ab")
    assert answer.verify()


@pytest.mark.parametrize("seed", SEEDS)
def test_systems_with_finite_fibres(seed, method):
    own = Drawn(seed, [5, 4, 3, 7, 9, 8])
    x, y = own.ring.gens()[2:]
    for _ in range(2):
        first = own.equation(x**2 + own.polynomial(2, a=1, x=1, y=1))
        second = own.equation(y ** own.rng.randint(2, 3) + own.polynomial(2, b=1, x=1, y=1))
        own.check(own.quantified("xy", own.both(first, second), "ec"), "ab", most=30)


@pytest.mark.parametrize("seed", SEEDS)
def test_quantifiers_alternate(seed, method):
    own = Drawn(seed, [5, 4, 2, 3, 7, 9])
    x = own.ring("x")
    for _ in range(2):
        inner = own.quantified("y", own.plain(0, a=1, x=1, y=3))
        first = own.equation(x ** own.rng.randint(2, 3) + own.polynomial(2, a=1, x=1))
        answer = own.check(own.quantified("x", own.joined(first, inner)), "a")
    assert answer.verify()


@pytest.mark.parametrize("seed", SEEDS)
def test_curves_by_the_bounds_of_weil(seed, no_visit, monkeypatch):
    """Neither a visit, nor a witness, nor a loop over the field may stand in for the theorems."""
    monkeypatch.setattr("sage_pararadical.resolving.finite.elimination._SMALL_ORDER", 0)
    own = Drawn(seed, [43, 128, 49, 47, 81, 53])
    a, _, x, y = own.ring.gens()
    s, t = (own.polynomial(2, a=1, x=1) for _ in range(2))
    if own.field.characteristic() == 2:
        curves = [y**2 + x * y + own.polynomial(3, a=1, x=2), y**2 + y + s**2 + s + a]
    else:
        curves = [y**2 - own.polynomial(3, a=1, x=3), y**2 - a * s**2 - (a - 1) * t]
    with overruled(forbid=[Route.CURVE_WITNESSES]):
        for f in curves:
            point = own.quantified("y", own.equation(f), "e")
            for body in point, own.negation(point):
                body = own.both(body, own.negation(own.equation(x - a)))
                own.check(own.quantified("x", body, "e"), "a", most=21)


@pytest.mark.parametrize(
    ("q", "equations", "nonzero"),
    [
        (29, ["x^4 + y^4 + a"], "1"),
        (7, ["x^3 + y^3 - a"], "1"),
        (3, ["y^2 - x^3 + x - a"], "1"),
        (4, ["y^2 + y + x^3 + a"], "1"),
        (2, ["x - y", "a*x - a*y"], "x^2 + y"),
    ],
)
def test_a_field_too_small_for_a_theorem_has_its_exceptions(q, equations, nonzero, no_visit):
    own = Drawn(0, [q])
    body = own.negation(own.equation(own.ring(nonzero)))
    for f in equations:
        body = own.both(own.equation(own.ring(f)), body)
    assert own.check(own.quantified("xy", body, "e"), "a").cardinality() < q


@pytest.mark.parametrize("seed", SEEDS)
def test_unknowns_are_solved_for(seed):
    own = Drawn(seed, [7, 4, 2, 3, 5, 9, 8])
    first, second = (own.equation(own.polynomial(4, a=1, x=2, y=d)) for d in (1, 2))
    square = own.quantified("b", own.equation(own.ring("b^2") - own.polynomial(2, a=1, x=1)), "ea")
    for part, unknowns in (
        (first, "x"),
        (own.both(first, second), "xy"),
        (own.joined(second, square), "y"),
    ):
        answer = own.check(part, "axy", unknowns)
    assert answer.verify()


@pytest.mark.parametrize("seed", SEEDS)
def test_variables_with_few_values(seed, no_visit):
    own = Drawn(seed, [7, 9, 5, 8, 11])
    _, b, x, y = own.ring.gens()
    body = own.plain(0, a=1, b=1, x=1, y=2)
    for f in b**2 - b, x**3 - x, y**2 - own.rng.randint(0, 3):
        body = own.both(own.equation(f), body)
    body = own.both(body, own.equation(own.ring("a") - b - 2 * x + own.polynomial(1, x=1, y=1)))
    with overruled(force=[Route.LISTED_VALUES]):
        own.check(own.quantified("bxy", body, "ec"), "a")
        own.check(body, "abxy", "bxy")


@pytest.mark.parametrize("seed", SEEDS)
def test_two_arguments_with_one_value(seed):
    own = Drawn(seed, [8, 9, 4, 5, 7, 11, 13, 2, 3])
    _, b, x, y = own.ring.gens()
    f = own.polynomial(3, a=1, x=own.rng.randint(3, 7))
    onto = own.quantified("y", own.quantified("x", own.equation(f - y), "e"), "a")
    own.check(onto, "a")
    g = f(x=x + b) - f
    others = own.negation(own.equation(b * (x - y) * own.rng.choice([1, x + y + b])))
    with overruled(force=[Route.VISIT_FIRST]):
        own.check(own.quantified("bxy", own.both(own.equation(g - g(x=y)), others), "e"), "a")


@pytest.mark.parametrize("seed", SEEDS)
def test_fibres_are_counted_by_their_tuples_of_roots(seed):
    own = Drawn(seed, [7, 8, 9, 13, 5, 16])
    a, b, x, _ = own.ring.gens()
    f = own.rng.choice([x**3 + a * x + b, x**3 + own.polynomial(3, a=1, b=1, x=2), a * x**6 - b])
    tally = {}
    for u, v in product(own.values, repeat=2):
        k = sum(not f(u, v, c, 0) for c in own.values)
        tally[k] = tally.get(k, 0) + 1
    with overruled(force=[Route.COUNT_BY_MOMENTS], forbid=[Route.SWEEP]):
        assert solution_counts(str(f), "x", parameters="a b", field=own.field) == tally
