"""Real answers whose text, ends and poles must be as exact as their counts."""

import itertools
import re

import pytest
import sympy
from sage.all import AA, GF, QQ, sqrt, var

from sage_pararadical import LocallyClosedSet, SemialgebraicSet, real_solve
from sage_pararadical.real.cells import Decomposition, leaves
from sage_pararadical.real.formulas import ALWAYS, truth
from sage_pararadical.real.projection import Borders

x, a, b, c, k, r = var("x a b c k r")
# Over a = b = 0 this vanishes for every c. Its residue there is a multiple of 2 - c^2.
NULLIFIED = (2 - c**2) * (a**5 + b**5) + a**4 * b**4


def test_a_surd_from_a_residue_has_its_sign():
    on = [a == 0, b == 0, NULLIFIED >= 0, c**4 - 4 + a > 0]
    answer = real_solve(x**4 - 4 * x**2 + x == c, x, parameters=[a, b, c], on=on)
    assert "< c < -sqrt(2)" in str(answer.where(4)) and r"< c < -\sqrt{2}" in answer.latex()


def test_the_support_of_nested_bounds_has_every_section():
    """Signs alone must then tell the cells apart, in any order of the parameters."""
    f = (1 - c) * a + (3 - c) * b**2
    S = real_solve(x**5 - 5 * x == c + a, x, parameters=[a, b, c], on=[f >= 0, b == 0]).where(3)
    subset, ground = S._subset, S._ground  # noqa: SLF001
    counted = SemialgebraicSet("a,b,c", [f >= 0, b == 0, (c + a) ** 2 < 16])._subset  # noqa: SLF001
    for order in itertools.permutations(range(3)):
        borders = Borders(ground.ring, ALWAYS)
        borders.add([*subset.polynomials(), *counted.polynomials()])
        cells = Decomposition(borders.levels((), order), ALWAYS, False)
        tree = cells.tree(
            ground.origin(), lambda p: truth(subset.formula, p) == truth(counted.formula, p)
        )
        assert all(leaf.label for leaf in leaves(tree))


@pytest.mark.parametrize(
    "relation, undefined, defined",
    [
        (abs(x - 1) / abs(1 - x) == 1, 1, 2),
        (abs(x - 1) / abs(1 - x) > 0, 1, 0),
        (1 / abs(x - 1) - 1 / abs(1 - x) == 0, 1, 3),
        (sqrt(abs(x - 1) - 2) - sqrt(abs(1 - x) - 2) == 0, 2, 3),
        ((abs(x - 2) - 1) / (abs(2 - x) - 1) != 0, 3, 2),
    ],
    ids=str,
)
def test_what_cancels_is_still_undefined(relation, undefined, defined):
    answer = real_solve([relation, x == a], x)
    assert (answer.count(a=undefined), answer.count(a=defined)) == (0, 1)
    S = SemialgebraicSet(x, relation)
    assert (undefined,) not in S and (defined,) in S


def test_polynomials_that_are_cut_alike_have_two_names():
    P = (a + 1) ** 31 + b
    answer = real_solve(x**2 == P * (4 - P), x)
    for text, name in (str(answer), r"f\d"), (answer.latex(30), r"f_\{\d\}"):
        assert len(set(re.findall(name, text))) == 2


def test_a_decimal_fits_one_root_of_its_polynomial():
    f = 10**16 * (3 * a - 1) ** 2 - 2
    assert "a > 0.33333333…" in str(SemialgebraicSet(a, [f > 0, 3 * a > 1]))
    assert "0.33333332…" in str(SemialgebraicSet(a, f < 0) | (3 * a > 1))
    g = 10**500 * (3 * a - 1) ** 2 - 2
    assert str(SemialgebraicSet(a, [g > 0, 3 * a > 1])) != str(
        SemialgebraicSet(a, g < 0) | (3 * a > 1)
    )


def test_an_algebraic_number_as_a_bound():
    end = QQ["t"]("t^5 - t - 1").roots(AA)[0][0]
    S = SemialgebraicSet(a, a > end)
    [[relation]] = S.relations()
    assert AA(relation.lhs().subs(a=0)) == -end and SemialgebraicSet(a, relation) == S
    assert "?" not in str(S) and "is a root of theta^5 - theta - 1" in str(S)


def test_a_set_equals_its_relations():
    S, line = real_solve(x**2 == a, x).where(2), LocallyClosedSet("a,b", "a")
    assert (a > 0) == S and S == "a > 0" and (sympy.Symbol("a") > 0) == S and [a >= 0, a != 0] == S
    assert (a >= 0) != S and S != "no relation" and S != 3
    assert line == (a == 0) and line != (b == 0) and ~line == (a != 0)
    assert SemialgebraicSet("a,b", a**2 <= 0) == line != SemialgebraicSet("a,b", a <= 0)
    assert LocallyClosedSet(GF(5)["a"]) != S
    with pytest.warns(UserWarning, match="truth value"):
        assert line != (line.ring().gen() == 0)


@pytest.mark.parametrize("value", [10, 8, 6 * sqrt(3)], ids=str)
def test_the_ends_on_a_line(value):
    budworm = r * (1 - x / k) == x / (1 + x**2)
    answer = real_solve(budworm, x, on=[r > 0, k == value])
    ends = real_solve(budworm.subs(k=value), x, on=[r > 0]).endpoints()
    assert len(ends) == 3 and answer.endpoints() == ends
    assert answer.where(3).endpoints() == ends[1:]


def test_a_plane_has_no_ends():
    with pytest.raises(ValueError, match="not described by intervals"):
        real_solve(x**3 + a * x + b, x).endpoints()


@pytest.mark.parametrize("far", [10**20, -(10**17), 10**150], ids=["1e20", "-1e17", "1e150"])
def test_a_border_far_from_the_origin_is_drawn(far):
    for relations in [x**2 == a - far, b > a], [x**2 == (a - far) * (a - far - 1)]:
        picture = real_solve(relations, x).plot()
        window = picture._extra_kwds
        assert window["xmin"] < far < window["xmax"] and picture.matplotlib()


def test_what_floats_cannot_draw_is_refused():
    answer = real_solve(x**2 == a - 10**400, x)
    for window in None, (10**20, 10**20 + 1):
        with pytest.raises(ValueError, match="floats cannot"):
            answer.plot(window=window)
