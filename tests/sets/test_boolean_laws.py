"""The operations that all sets share, tested once for every kind and every pair of kinds."""

import operator
import pydoc
from itertools import product
from random import Random

import pytest
from sage.all import GF, QQ

from sage_pararadical import (
    ConstructibleSet,
    LocallyClosedSet,
    SemialgebraicSet,
    parametric_solve,
    resolve,
)

GRID = [{"a": a, "b": b} for a, b in product(range(-1, 2), range(-1, 3))]
POLYNOMIALS = ["a", "b", "a - 1", "a - b", "a*b", "b - a^2", "a + b - 1"]


def locally_closed(rng, field, names):
    f, g = rng.sample(POLYNOMIALS, 2)
    return LocallyClosedSet(field[names], [f] * (rng.random() < 0.7), [g])


def constructible(rng, field, names):
    return ConstructibleSet(locally_closed(rng, field, names) for _ in range(2))


def semialgebraic(rng, field, names):
    f, g = rng.sample(POLYNOMIALS, 2)
    return SemialgebraicSet(names, f"{f} {rng.choice(['>', '>=', '='])} 0, {g} != 0")


def resolution(rng, field, names):
    return resolve(constructible(rng, field, names))


LOCI = [locally_closed, constructible]
KINDS = [*LOCI, semialgebraic, resolution]
PAIRS = [*product([QQ], KINDS, KINDS), *product([GF(5)], LOCI, LOCI)]
OPERATIONS = [
    (operator.or_, "union", lambda p, q: p or q),
    (operator.and_, "intersection", lambda p, q: p and q),
    (operator.sub, "difference", lambda p, q: p and not q),
]


@pytest.mark.parametrize("seed", [0, 2, 3])
@pytest.mark.parametrize(
    ("field", "first", "second"), PAIRS, ids=lambda v: getattr(v, "__name__", str(v)[:6])
)
def test_the_laws(field, first, second, seed):
    rng = Random(f"{seed} {first.__name__} {second.__name__}")
    S, T, U = first(rng, field, "a,b"), second(rng, field, "b,a"), second(rng, field, "a,b")
    for (P, Q), (apply, name, truth) in product([(S, T), (T, S)], OPERATIONS):
        found = apply(P, Q)
        assert [p in found for p in GRID] == [truth(p in P, p in Q) for p in GRID]
        assert found.ring().variable_names() == P.ring().variable_names()
        assert isinstance(found, SemialgebraicSet) == (semialgebraic in (first, second))
        assert getattr(P, name)(Q) == found == apply(P, [Q])
    assert [p in ~S for p in GRID] == [p not in S for p in GRID] and S.complement() == ~S
    assert S | T == T | S and S & T == T & S and hash(S | T) == hash(T | S)
    assert ~(S | T) == ~S & ~T and ~~S == S and S - T == S & ~T
    assert S & (T | U) == (S & T) | (S & U) and S | (S & T) == S
    assert (S & T) <= T <= (S | T) and (S | T) >= S and (S & T).is_subset(S)
    assert (S <= T) == (S - T).is_empty() == (not S - T) and (S != T) == bool((S - T) | (T - S))
    assert (S < S | T) == (S | T > S) == bool(T - S)
    if S:
        assert S.an_element() in S and S.dimension() >= 0 and not S <= ~S


@pytest.mark.parametrize("kind", KINDS)
def test_relations_as_operands(kind):
    S = kind(Random(1), QQ, "a,b")
    for text, truth in (
        ("a != 0", lambda a, b: a != 0),
        ("a = 0 or not b = 1", lambda a, b: a == 0 or b != 1),
        ("0 <= a < b", lambda a, b: 0 <= a < b),
    ):
        for apply, _, joined in OPERATIONS:
            left, right = apply(S, text), apply(text, S)
            assert [p in left for p in GRID] == [joined(p in S, truth(**p)) for p in GRID]
            assert [p in right for p in GRID] == [joined(truth(**p), p in S) for p in GRID]


def test_sets_of_other_spaces():
    real, finite = SemialgebraicSet("a", "a > 0"), LocallyClosedSet(GF(5)["a"])
    for S, T in (real, finite), (real, LocallyClosedSet("b")), (finite, LocallyClosedSet("a")):
        for P, Q in (S, T), (T, S):
            assert P != Q
            with pytest.raises(ValueError, match="different spaces"):
                P | Q
    with pytest.raises(TypeError, match="SemialgebraicSet is not taken"):
        parametric_solve("x = a", "x", on=real)


def test_a_constructible_set_is_a_list_that_does_not_say_so():
    S = LocallyClosedSet("a", "a") | "a = 1"
    assert not {"append", "sort", "pop"} & {*dir(S), *dir(ConstructibleSet)}
    assert "union" in dir(S) and "append(" not in pydoc.render_doc(
        ConstructibleSet, renderer=pydoc.plaintext
    )
    S.append(LocallyClosedSet("a", "a - 2"))
    assert isinstance(S, list) and (2,) in S
