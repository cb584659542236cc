"""Counts and sets, compared with Z3 on open regions, on borders and on infinite fibres."""

import operator
from random import Random

import pytest
import real_oracle as oracle
import z3
from sage.all import QQ, SR, Infinity, var

from sage_pararadical import SemialgebraicSet, real_solve
from sage_pararadical.real.projection import Borders

x, y, a, b, c = var("x y a b c")


def points(answer, parameters, rng):
    """Yield small rational points, and points of each count: anywhere, and on some lines."""
    for _ in range(8):
        yield tuple(QQ(rng.choice([0, 0, 1, -1, 2, -2, "1/2"])) for _ in parameters)
    for k in answer.counts():
        for part in answer.where(k), *(answer.where(k) & (u == -1) for u in parameters[:1]):
            if part:
                yield part.an_element()


def check(relations, unknowns, parameters, codimension=None, seed=0):
    answer = real_solve(relations, unknowns, parameters=parameters, codimension=codimension)
    sets, rest = {k: answer.where(k) for k in answer.counts()}, answer.remainder()
    assert rest.dimension() < (0 if codimension is None else max(len(parameters) - codimension, 0))
    for point in dict.fromkeys(points(answer, parameters, Random(seed))):
        owners = [k for k, part in sets.items() if point in part]
        truth = oracle.count(relations, unknowns, parameters, point)
        if owners or point in rest:
            assert owners == [truth] * (point not in rest), point
            assert answer.count(point) == truth
            assert truth == Infinity or len(answer.solutions(point)) == truth
        else:
            assert not truth
    return answer


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("batch", [0, 1])
def test_random_problems(batch, seed):
    check(*oracle.problem(100 * batch + seed), [None, None, 0, 1][(seed + batch) % 4], seed)


@pytest.mark.parametrize(
    "relations, unknowns",
    [
        ([x**3 + a * x + b == 0, x > 1], [x]),
        ([a * x**2 + b * x + c == 0, x >= 0], [x]),
        ([x**2 + y**2 == 1, a * x + b * y == c], [x, y]),
        ([x**2 + y**2 + a * x + b <= 0], [x, y]),
        ([x**2 + y**2 <= 1, x + y >= a], [x, y]),
        ([a * x**2 + b * y**2 == 0, x * y >= a], [x, y]),
    ],
    ids=str,
)
def test_no_point_of_a_set_has_one_solution_more(relations, unknowns):
    """Unlike samples, this misses no cell."""
    parameters = sorted({u for f in relations for u in f.variables()} - set(unknowns), key=str)
    answer = check(relations, unknowns, parameters)
    for k in [k for k in answer.counts() if k < 2]:
        copies = [[SR.var(f"{u}{i}") for u in unknowns] for i in range(k + 1)]
        system = [f.subs(dict(zip(unknowns, copy))) for copy in copies for f in relations]
        apart = [z3.Or([oracle.term(u != v) for u, v in zip(copies[0], p)]) for p in copies[1:]]
        inside = oracle.formula(answer.where(k))
        assert not oracle.is_satisfiable([inside, *map(oracle.term, system), *apart])


@pytest.mark.parametrize("seed", range(12))
def test_the_algebra_of_sets(seed):
    rng, symbols = Random(seed), [a, b, c][: 1 + seed % 3]
    signs = [operator.eq, operator.gt, operator.ge, operator.ne]
    given = [
        rng.choice(signs)(oracle.polynomial(rng, symbols, 3, 2) + rng.choice(symbols) ** 2, 0)
        for _ in range(3)
    ]
    (R, S, T), (r, s, t) = (SemialgebraicSet(symbols, f) for f in given), map(oracle.term, given)
    for ours, theirs in [
        (R & S, z3.And(r, s)),
        ((R | S) - T, z3.And(z3.Or(r, s), z3.Not(t))),
        (~(R & T) & S, z3.And(z3.Not(z3.And(r, t)), s)),
    ]:
        assert ours.is_empty() != oracle.is_satisfiable([theirs])
        assert not oracle.is_satisfiable([z3.Xor(oracle.formula(ours), theirs)])
        assert (ours <= R) != oracle.is_satisfiable([theirs, z3.Not(r)])
        if ours:
            fixed = [f for pair in zip(symbols, ours.an_element()) for f in oracle.at(*pair)]
            assert oracle.is_satisfiable([theirs, *fixed])


@pytest.mark.parametrize("seed", range(8))
def test_varieties_need_no_more_cells_than_their_projection_gives(seed, monkeypatch):
    """The plain way, with every generator in Lazard's projection, must give the same sets."""
    relations, unknowns, parameters = oracle.degenerate_problem(seed)
    answer = check(relations, unknowns, parameters, seed=seed)
    monkeypatch.setattr(Borders, "add_variety", lambda self, generators: self.add(generators))
    monkeypatch.setattr(Borders, "_is_never_nullified", lambda *_: False)
    assert real_solve(relations, unknowns, parameters=parameters) == answer
