"""Few, short segments, and how they are printed and drawn."""

import os
import shutil
import subprocess
import sys

import pytest
from families import family
from oracle import all_points, holds, rings
from sage.all import QQ, SR, EllipticCurve, I, NumberField, cos, exp, latex, pi, polygen, var

from sage_pararadical import (
    LocallyClosedSet,
    parametric_radical,
    parametric_solve,
    real_solve,
    solution_branches,
)


def paper_example():
    _, a, b, c, x, y = rings(3, "a b c", "x y", "lex")
    return [x**9 + a * x**5 * y + b * y**3, y**9 + c * y**3]


def long_answer():
    _, a, b, c, d, x = rings(32003, "a b c d", "x")
    return parametric_radical(x**5 + a * x**3 + b * x**2 + c * x + d + a * b)


def test_the_papers_example_has_four_segments():
    F = paper_example()
    a, b, c = F[0].base_ring().gens()
    system = parametric_radical(F)
    expected = [([], [a * b * c]), ([a], [c]), ([b], [a * c]), ([c], [1])]
    assert [(E, N) for E, N, _ in system] == expected
    assert sum(len(str(f)) for segment in system for part in segment for f in part) <= 200


@pytest.mark.parametrize("seed", range(8))
def test_no_equation_or_factor_follows_from_the_others(seed):
    ring, F = family(5, seed)
    points = all_points(ring)
    for E, N, _ in parametric_radical(F):
        count = sum(holds(E, N, p) for p in points)
        for f in E:
            assert sum(holds([g for g in E if g != f], N, p) for p in points) > count
        for f, _ in N[0].factor() if len(N) == 1 else ():
            assert sum(holds(E, [N[0] // f], p) for p in points) > count


def test_pieces_with_one_basis_are_joined():
    _, a, b, x, y = rings(101, "a b", "x y")
    system = parametric_radical([x**2 * (x - a * b), y**3])
    assert [s.equations() for s in (s.locus() for s in system)] == [[], [a * b]]
    assert len(parametric_radical([(a * x + y) ** 2, x**3])) == 1


@pytest.mark.parametrize("field", [7, 32003, QQ], ids=str)
def test_the_quadratic_has_the_five_cases_of_a_textbook(field):
    ring, a, b, c, x = rings(field, "a b c", "x")
    system = parametric_radical(a * x**2 + b * x + c)
    [double] = system.segment_at((1, 0, 0)).basis()
    assert len(system) == 5 and 2 * double == double.lc().lc() * (2 * a * x + b)


def test_not_all_of_is_printed_as_a_tuple():
    _, a, b, c, x = rings(7, "a b c", "x")
    u, v, w = a.base_ring().gens()
    assert "c ≠ 0, (a, b) ≠ (0, 0)" in str(LocallyClosedSet(u.parent(), [], [u * w, v * w]))


def test_long_answers_are_wrapped_and_cut():
    system = long_answer()
    assert max(map(len, str(system).splitlines())) <= 100
    assert "more terms]" in str(system) and "more terms]" not in system.table()


@pytest.mark.slow
def test_the_same_answer_on_every_run():
    code = (
        "from families import family; from sage_pararadical import parametric_radical\n"
        "for q in 9, 101:\n"
        "    for seed in range(6):\n"
        "        system = parametric_radical(family(q, seed)[1])\n"
        "        print(system.table(), [s.locus().an_element() for s in system])"
    )
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)}
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", "import sage_pararadical\n" + code],
            env={**environment, "PYTHONHASHSEED": seed},
        )
        for seed in "12"
    )
    assert first == second and first.count(b"Parametric") == 12


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_latex_compiles(tmp_path):
    ring, a_1, b, x = rings(9, "a_1 b", "x")
    t = ring.base_ring().base_ring().gen()
    _, c, y = rings(QQ, "c", "y")
    twisted = parametric_radical([x**3 - (t + 1) * a_1, b * x])
    objects = [parametric_radical(paper_example()), long_answer(), twisted, twisted[0]]
    objects += [twisted[0].locus(), parametric_radical(y**2 / 3 - c)]
    _, d, z = rings(2**128, "d", "z")
    objects.append(parametric_radical(z**4 + d**3))
    solved = parametric_solve([(c - 1) * (2 * c + 1) * y**2 - y * c], nonzero=y - 2)
    objects += [solved, solved.summary(), twisted.summary(), ~twisted[1].locus(), solved.where(0)]
    body = "\n".join(rf"\[ {latex(item)} \]" for item in objects) + rf"\[ {objects[1].latex()} \]"
    assert body.count(r"\begin{cases}") == 7 and "x^{5} y - b c y" in body
    assert r"\langle x,\ y \rangle & \text{(3) if } c = 0" in body
    assert "more~terms" in latex(objects[1]) and "more~" not in objects[1].latex()
    u, v, k = var("u v k")
    raised = NumberField(polygen(QQ) ** 3 - 2, "r", latex_name="2^{1/3}").gen()
    constants = SR(2) ** QQ((1, 3)), SR(3) ** QQ((2, 5)), exp(2 * I * pi / 7), cos(pi / 7)
    systems = [parametric_solve([u + v == c, u * v == k], u, v) for c in constants]
    body += "".join(rf"\[ {latex(s[1].basis())} \]" for s in systems)
    _, e, w = rings(raised.parent(), "e", "w")
    systems.append(parametric_radical(w**2 - raised**2 * e))
    body += "".join(rf"\[ {latex(s)} \] \[ {latex(s[1].locus())} \]" for s in systems)
    assert r"\sqrt[3]{2}^{2}" in body and "(2^{1/3})^{2}" in body
    nested = real_solve("x^6 + a*x^5 - 2*x^4 + b*x^3 + x^2 + a*b*x - 1 + b", "x", codimension=0)
    later = [nested, nested.where(2), solution_branches(u * (u**2 - k) * (k * u - 1), u)]
    later += [real_solve(f, "u") for f in ("u^4 + a*u^2 + b*u + c", "u^2 <= a^3 - a - 1, a^2 < 7")]
    body += "".join(rf"\[ {latex(item)} \]" for item in later)
    assert all(word in body for word in (r"\operatorname{root}", r"\ldots", r"\pm", "f_{1}"))
    (tmp_path / "a.tex").write_text(
        r"\documentclass{article}\usepackage{amsmath,amssymb}"
        rf"\begin{{document}}{body}\end{{document}}"
    )
    subprocess.run(["pdflatex", "-halt-on-error", "a.tex"], cwd=tmp_path, check=True, input=b"")


@pytest.mark.parametrize("field", [32003, QQ])
def test_tidying_long_conditions_keeps_the_answer_right(field):
    """The general Weierstrass cubic is singular where Sage's discriminant vanishes."""
    ring, a1, a2, a3, a4, a6, x, y = rings(field, "a1 a2 a3 a4 a6", "x y")
    f = y**2 + a1 * x * y + a3 * y - x**3 - a2 * x**2 - a4 * x - a6
    system = parametric_radical([f, f.derivative(x), f.derivative(y)])
    base = ring.base_ring()
    discriminant = EllipticCurve(base.fraction_field(), base.gens()).discriminant()
    assert system[0].locus() == LocallyClosedSet(base, [], [base(discriminant)])
    assert [s.degree() for s in system] == [0] + [1] * (len(system) - 1)
    assert system.verify(samples=1)
