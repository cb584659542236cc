"""Tidying gives Singular only small ideals, and what it leaves undone leaves the answer right."""

import pytest
from families import family
from oracle import check, rings
from sage.all import QQ

from sage_pararadical import parametric_radical
from sage_pararadical.algebra import kernel
from sage_pararadical.algebra.kernel import effort
from sage_pararadical.algebra.kernel.flat import flat_ring, graded
from sage_pararadical.sets import exclusion


def test_the_limit_is_on_terms_times_degree_and_ends_with_its_call():
    u, v = flat_ring(QQ, graded(2)).gens()
    F = [u**2 * v - 1, u * v**2 - u]
    assert effort.within(11, kernel.groebner, F) is None
    assert effort.within(12, kernel.groebner, F) == kernel.groebner(F) == [v**2 - 1, u**2 - v]


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("limit", [0, 12])
def test_the_answer_is_right_whatever_is_left_undone(limit, seed, monkeypatch):
    monkeypatch.setattr(exclusion, "_TERMS_TIMES_DEGREE", limit)
    _, F = family(5, seed, "a b c")
    check(parametric_radical(F, algorithm="jacobian"), F)


def test_a_cubic_with_long_coefficients():
    _, a, b, c, d, x = rings(QQ, "a b c d", "x", "lex")
    F = [a * (1 - c) * x**3 - ((d - a) * (1 - c) - a - b) * x**2 - (d * (2 - c) - a) * x - d]
    system = parametric_radical(F)
    check(system, F, [segment.locus().an_element() for segment in system])
