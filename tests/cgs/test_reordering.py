"""Changing the term order last, against each fibre's own basis."""

import pytest
from families import family, finite_family
from oracle import check, check_over_the_closure, rings
from sage.all import QQ
from switches import watched

from sage_pararadical import comprehensive_groebner_system, parametric_radical
from sage_pararadical.routes import Route


def in_lex(ring, F):
    ordered = ring.change_ring(order="lex")
    return [ordered(f.dict()) for f in F]


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("q", [2, 4, 5, 11])
def test_finite_fibres(q, seed):
    F = in_lex(*finite_family(q, (2, 2) if seed % 2 else (3, 2), seed))
    with watched(force=[Route.ORDER_LAST]):
        check(comprehensive_groebner_system(F), F, truth=lambda ideal: ideal)
        for algorithm in "auto", "jacobian", "trace":
            check(parametric_radical(F, algorithm=algorithm), F)


@pytest.mark.parametrize("seed", range(8))
def test_any_fibres(seed):
    F = in_lex(*family(3, seed))
    with watched(force=[Route.ORDER_LAST]):
        check(comprehensive_groebner_system(F), F, truth=lambda ideal: ideal)
        check(parametric_radical(F, algorithm="jacobian"), F)


@pytest.mark.slow
def test_two_conics_over_the_closure():
    _, a, b, x, y = rings(QQ, "a b", "x y", "lex")
    F = [x**2 + a * y - 1, y**2 + b * x * y + x - a]
    check_over_the_closure(parametric_radical(F, algorithm="trace"), F)


def test_three_quadrics_over_a_small_field():
    _, a, b, x, y, z = rings(5, "a b", "x y z", "lex")
    F = [
        x**2 - x - a * y + (1 - a - 2 * b) * z + 2 * a + b - 2,
        -2 * a * x * z + b * x + y**2 - 2 * y * z + 2 * y + z + b,
        2 * b * x + 2 * a * y**2 + z**2 + 2 * b,
    ]
    check(parametric_radical(F), F)
