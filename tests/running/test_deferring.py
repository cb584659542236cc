"""Deep cases that wait until they are asked for, and change no answer."""

import io
import sys

import pytest
from oracle import check, rings
from sage.all import GF, QQ, dumps, latex, loads

from sage_pararadical import TimeLimitExceeded, parametric_radical, parametric_solve
from sage_pararadical.cgs.trace import descent
from sage_pararadical.routes import Route, overruled
from sage_pararadical.running.child import OutOfTime

NOTE = "The cases here are deferred"


def quartic(field=QQ):
    _, a, b, c, x = rings(field, "a b c", "x")
    return x**4 + a * x**2 + b * x + c


def paused(function, *arguments, **keywords):
    with overruled(force=[Route.DEFERRING]):
        system = function(*arguments, **keywords)
    assert NOTE in repr(system)
    return system


def test_the_generic_case_and_the_hypersurfaces_are_printed():
    system = paused(parametric_solve, "a*x = b", "x")
    assert repr(system).splitlines() == [
        "Solutions for (a, b) in the algebraic closure of QQ: 2 cases so far",
        "    a ≠ 0         ⟹  x = b/a",
        "    a = 0, b ≠ 0  ⟹  no solution",
        f"{NOTE}. len(), a loop or table() computes them, and numbers all:",
        "     b = 0, a = 0",
    ]
    assert r"\text{deferred: }" in latex(system) and "(0)" not in latex(system)
    assert "any x" in system.table() and NOTE not in repr(system)


def test_long_cases_are_deferred_by_default():
    F = ["4*c*x + x^2 + 3*x*y + 3*b", "a*c*x^2 + 4*a*y^2 + x*y - x"]
    system = parametric_solve(F, "x, y")
    assert "(4 solutions)" in repr(system) and NOTE in repr(system)
    # The equations are then x*(x + 3*y) and x*(y - 1).
    assert system.specialize(a=0, b=0, c=0).dimension() == 1
    assert NOTE not in repr(parametric_solve("x^4 + a*x^2 + b*x + c", "x"))


@pytest.mark.parametrize("algorithm", ["trace", "jacobian"])
def test_points_need_no_deferred_case(algorithm):
    system = paused(parametric_radical, f := quartic(GF(5)), algorithm=algorithm)
    line = GF(5)["x"]
    for point in GF(5) ** 3:
        fibre = line([c(*point) for c in f.univariate_polynomial().list()])
        assert line(str(system.specialize(tuple(point)).gen(0))) == fibre.radical()
    assert len(system.solutions(a=0, b=0, c=0)) == 1
    assert system.remainder().is_empty() and system.domain().cardinality() == 125
    assert NOTE in repr(system)
    check(system, [f])


@pytest.mark.parametrize(
    "question",
    [
        len,
        list,
        hash,
        lambda system: system[-1],
        lambda system: system.table(),
        lambda system: system.latex(),
        lambda system: str(system.summary()),
        lambda system: str(system.verify()),
        lambda system: system.where(degree=1),
        lambda system: system.segment_at((0, 0, 0)),
        lambda system: loads(dumps(system)),
    ],
)
def test_all_else_finishes_first(question):
    system = paused(parametric_radical, quartic(GF(5)), algorithm="trace")
    whole = parametric_radical(quartic(GF(5)), algorithm="trace", timeout=600)
    assert question(system) == question(whole)
    assert repr(system) == repr(whole)


def test_a_tile_needs_no_deferred_case():
    with overruled(force=[Route.PLAIN_CONDITIONS]):
        system = paused(parametric_radical, quartic(), algorithm="trace")
        segment = system.segment_at((0, 0, 1))
        assert NOTE in repr(system) and segment.degree() == 4 and segment in system


def test_a_time_limit_defers_nothing():
    with overruled(force=[Route.DEFERRING]):
        assert NOTE not in repr(parametric_radical(quartic(), timeout=600))


def test_a_remainder_beside_deferred_cases():
    system = paused(parametric_radical, quartic(), algorithm="trace", codimension=2)
    assert (0, 0, 0) in system.remainder() and NOTE not in repr(system)
    assert (0, 0, 0) not in system.domain() and {s.degree() for s in system} == {4, 3, 2}


def stop_below_the_hypersurfaces(monkeypatch, stop):
    def below(*_):
        raise stop

    below.__qualname__, below.__module__ = "_below", descent.__name__
    monkeypatch.setattr(descent, "_below", below)


def assert_keeps_the_hypersurface(system):
    assert sorted(s.degree() for s in system) == [3, 4]
    assert (0, 0, 0) in system.remainder() and (1, 0, 0) not in system.remainder()


def test_a_time_limit_keeps_the_hypersurfaces(monkeypatch):
    stop_below_the_hypersurfaces(monkeypatch, OutOfTime)
    with pytest.raises(TimeLimitExceeded) as stop:
        parametric_radical(quartic(), algorithm="trace", timeout=600)
    assert_keeps_the_hypersurface(stop.value.system)


def test_so_does_an_interrupt(monkeypatch):
    stop_below_the_hypersurfaces(monkeypatch, KeyboardInterrupt)
    monkeypatch.setattr("sage_pararadical.running.child.GRACE_SECONDS", 600)
    with pytest.raises(KeyboardInterrupt) as stop:
        parametric_radical(quartic(), algorithm="trace")
    assert_keeps_the_hypersurface(stop.value.system)


def test_an_interrupted_system_can_still_be_finished(monkeypatch):
    system = paused(parametric_radical, quartic(), algorithm="trace")
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr("sage_pararadical.running.schedules.run", interrupt)
        len(system)
    assert NOTE in repr(system) and {s.degree() for s in system} == {4, 3, 2, 1}


def interrupt(*_):
    raise KeyboardInterrupt


@pytest.mark.parametrize("is_terminal", [True, False])
def test_a_terminal_shows_a_bar(is_terminal, monkeypatch):
    system, stream = paused(parametric_radical, quartic()), io.StringIO()
    stream.isatty = lambda: is_terminal
    monkeypatch.setattr(sys, "stderr", stream)
    len(system)
    assert ("cases done" in stream.getvalue()) == is_terminal
