"""Random statements in every characteristic, against a run for each prime, and against ``ZZ``."""

from random import Random

import pytest
from printed import rows
from sage.all import GF, SR, ZZ, PolynomialRing, prime_divisors, primes, prod

from sage_pararadical import Exists, ForAll, LocallyClosedSet, resolve
from sage_pararadical.algebra.kernel import residues
from sage_pararadical.api.checking.resolved_text import denominators, read_lines
from sage_pararadical.convert.frames import ParameterFrame
from sage_pararadical.display.style import Line
from sage_pararadical.logic import And, Implies, Or

pytestmark = pytest.mark.filterwarnings("ignore:the unknown . occurs nowhere")


def polynomial(rng, symbols, degree):
    def term(k):
        return rng.choice([1, 1, 1, -1, 2, -2, 3, 4, -5, 6]) * prod(rng.choices(symbols, k=k))

    lower = sum(term(rng.randint(0, degree)) for _ in range(rng.randint(1, 2)))
    f = symbols[-1] * term(degree - 1) + lower + rng.choice([0, 1, -2, 3])
    return f if f.variables() else polynomial(rng, symbols, degree)


def problem(number):
    """Return a statement and its unknowns."""
    rng = Random(f"primes {number}")

    def relation(symbols):
        f = polynomial(rng, symbols, rng.randint(1, 4 - min(len(symbols), 2)))
        if rng.random() < 0.1:
            f /= symbols[-1] + rng.choice([*symbols[:-1], 1, 3])
        return f == 0 if rng.random() < 0.75 else f != 0

    def formula(symbols, bound, depth):
        if bound:
            k = rng.choice([1, len(bound)])
            body = formula(symbols + bound[:k], bound[k:], depth)
            kind = rng.choice([Exists, Exists, ForAll, None])
            return (
                kind(bound[:k], body) if kind else Exists(bound[:k], body, count=rng.randint(1, 3))
            )
        if depth and rng.random() < 0.75:
            return rng.choice([And, And, And, Or, Implies])(
                *(formula(symbols, [], depth - 1) for _ in "ab")
            )
        return relation(symbols)

    sizes = rng.choice(
        [
            (0, 0, 1),
            (0, 0, 2),
            (1, 0, 1),
            (1, 0, 1),
            (2, 0, 1),
            (1, 0, 2),
            (1, 1, 0),
            (0, 2, 0),
            (1, 2, 0),
            (0, 1, 1),
        ]
    )
    parameters, unknowns, bound = (
        list(map(SR.var, s[:k])) for s, k in zip(("ab", "xy", "st"), sizes)
    )
    return formula(parameters + unknowns, bound, 2), unknowns


def is_right_modulo(text, direct):
    """Read a text of characteristic 0 in that of a direct answer, and compare the two."""
    ring, closed = direct.ring(), {"closure": True}
    frame = ParameterFrame(ring, True)
    lines = [Line("", case, entries) for cases, entries in rows(text) for case in cases]
    if not all(denominators(frame, lines)):
        return False
    shown, poles = read_lines(frame, lines)
    if not ring.ngens():
        return bool(direct) == bool(lines)

    def points(parts):
        sets = []
        for part in (part.map(frame.outward) for part in parts):
            clauses = (LocallyClosedSet(ring, [], list(c), **closed) for c in part.clauses)
            sets.append(And(LocallyClosedSet(ring, list(part.equations), **closed), *clauses))
        return resolve(Or(ring(1), *sets), **closed)

    return not points(poles) and points(shown) == direct


def check(number):
    statement, unknowns = problem(number)
    answer = resolve(statement, unknowns, characteristic="all")
    first = answer.table().partition("\nand for all p")[0]
    assert answer.modulo(0) == resolve(statement, unknowns) and not answer.unfactored()
    exceptional = answer.exceptional_primes()
    for p in {*primes(50), *exceptional}:
        try:
            direct = resolve(statement, unknowns, field=GF(p), closure=True)
        except ValueError:
            assert p in exceptional and "denominator" in answer.table()
            continue
        assert is_right_modulo(first, direct) != (p in exceptional), (number, p)
        if p in (2, 3, 47, *exceptional):
            assert answer.modulo(p) == direct, (number, p)


@pytest.mark.parametrize("seed", range(12))
def test_the_exceptional_primes_are_those_of_direct_runs(seed):
    for number in range(6 * seed, 6 * seed + 6):
        check(number)


@pytest.mark.parametrize("seed", range(1, 5))
def test_probes_modulo_tiny_primes_change_nothing(seed, monkeypatch):
    monkeypatch.setattr(residues, "SEARCH_PRIMES", 1)
    for number in range(500 + 5 * seed, 505 + 5 * seed):
        check(number)


@pytest.mark.parametrize("seed", range(8))
def test_a_sentence_holds_at_the_primes_of_a_basis_over_the_integers(seed):
    """An ideal over ZZ has a zero in characteristic p just if p divides its least integer."""
    rng, found = Random(seed), set()
    for _ in range(8):
        X = list(map(SR.var, "xyz"[: rng.randint(1, 3)]))
        F = [polynomial(rng, X[: 1 + k % len(X)], rng.randint(1, 2)) for k in range(len(X) + 1)]
        basis = PolynomialRing(ZZ, len(X), list(map(str, X))).ideal(F).groebner_basis()
        answer = resolve(Exists(X, F), characteristic="all")
        integers = [ZZ(g.lc()) for g in basis if g.is_constant()]
        assert bool(answer) == (not integers)
        if integers:
            assert answer.exceptional_primes() == prime_divisors(*integers), F
            found.update(answer.exceptional_primes())
    assert found
