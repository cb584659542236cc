"""Z3 as an independent judge of real counts and of semialgebraic sets."""

import operator
from functools import reduce
from random import Random

import z3
from sage.all import AA, QQ, SR, Infinity, RealIntervalField, prod

# More solutions than this, in the small systems of the tests, are infinitely many.
_FINITE = 12


def term(e):
    """Return a polynomial expression or relation of Sage's as one of Z3's."""
    if e.is_symbol():
        return z3.Real(str(e))
    if e.is_numeric():
        return z3.RealVal(str(e))
    first, *others = e.operands()
    if e.operator() is operator.pow:
        return reduce(operator.mul, [term(first)] * int(others[0]))
    name = e.operator().__name__.replace("_vararg", "")
    return reduce(getattr(operator, name), map(term, e.operands()))


def at(u, value):
    """Return conditions that fix a symbol at a real algebraic number."""
    if value in QQ:
        return [term(u == QQ(value))]
    low, high = (end.exact_rational() for end in RealIntervalField(200)(AA(value)).endpoints())
    return [term(f) for f in (AA(value).minpoly()(u) == 0, u >= low, u <= high)]


def solver(conditions):
    found = z3.SolverFor("QF_NRA")
    found.add(conditions)
    return found


def is_satisfiable(conditions):
    verdict = solver(conditions).check()
    assert verdict != z3.unknown
    return verdict == z3.sat


def count(relations, unknowns, parameters, point):
    """Return the number of real solutions, by shutting out one after another."""
    conditions = [*map(term, relations), *(f for pair in zip(parameters, point) for f in at(*pair))]
    for k in range(_FINITE + 1):
        search = solver(conditions)
        if search.check() == z3.unsat:
            return k
        model = search.model()
        conditions.append(z3.Or([x != model.eval(x, True) for x in map(term, unknowns)]))
    return Infinity


def formula(subset):
    return z3.Or([z3.And(list(map(term, row))) for row in subset.relations()])


def polynomial(rng, symbols, terms, degree):
    monomials = (prod(rng.choices(symbols, k=rng.randint(0, degree))) for _ in range(terms))
    return SR(sum(rng.choice([1, 1, -1, -1, 2, -3]) * m for m in monomials))


def problem(seed):
    """Return relations, unknowns and parameters, with borders and infinite fibres among them."""
    rng = Random(seed)
    X = list(map(SR.var, "xy"[: rng.choice([1, 2, 2])]))
    U = list(map(SR.var, "abc"[: rng.choice([1, 2, 2, 2, 3 if len(X) == 1 else 1])]))

    def some(degree):
        return polynomial(rng, X + U, 3, degree) + prod(rng.choices(X, k=rng.randint(1, degree)))

    def equation():
        kind = rng.randrange(5)
        if kind == 0:
            return some(1) ** 2 + polynomial(rng, X + U, 2, 1) ** 2
        return some(1) * some(1) if kind == 1 else some(2 + (len(X) == 1))

    relations = [equation() == 0 for _ in range(rng.choice([len(X), len(X), len(X) - 1]))]
    for _ in range(rng.randint(0 if relations else 1, 2)):
        compare = rng.choice([operator.gt, operator.ge, operator.le, operator.ne])
        relations.append(compare(some(rng.choice([1, 1, 2])), 0))
    return relations, X, U


def degenerate_problem(seed):
    """Return the same with coefficients that vanish together, on curves and at points."""
    rng = Random(seed)
    X = list(map(SR.var, "xy"[: rng.choice([1, 1, 2])]))
    U = list(map(SR.var, "abc"[: 3 if len(X) == 1 else rng.choice([2, 2, 3])]))

    def coefficient():
        return rng.choice(U) * rng.choice([1, 1, *U[:1]]) + rng.choice([0, 0, 1, -1, *U[-1:]])

    degrees = rng.sample(range(5 - len(X)), rng.choice([2, 3, 3]))
    f = sum(coefficient() * prod(rng.choices(X, k=k)) for k in degrees) + rng.choice([0, X[0] ** 2])
    g = rng.choice(X) * rng.choice([1, *U[:1]]) + polynomial(rng, U, 1, 1)
    return [f == 0, *rng.choice([[], [], [g > 0], [g >= 0], [g == 0]])], X, U
