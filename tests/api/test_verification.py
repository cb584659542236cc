"""``verify()`` on answers that have been spoilt in their saved form."""

import pytest
from oracle import rings
from sage.all import GF, QQ, dumps, loads

from sage_pararadical import LocallyClosedSet, TimeLimitExceeded, parametric_radical
from sage_pararadical.api.checking import covers
from sage_pararadical.cgs import methods


def spoilt(system, number, into_remainder=False):
    """Return the system without one segment."""
    restore, (data,) = system.__reduce__()
    lost = data["segments"].pop(number)
    data["remainder"] += [lost["locus"]] * into_remainder
    return restore(data)


def cubic(field, **keywords):
    _, a, b, x = rings(field, "a b", "x")
    return parametric_radical(x**3 + (a**2 - 2) * x + b, **keywords)


def conics(field):
    _, a, b, x, y = rings(field, "a b", "x y")
    F = [x**2 + a * x * y + 3 * y + b, y**2 + (a + b) * x + 2 * x * y + a - 1]
    return parametric_radical(F, algorithm="trace")


@pytest.mark.parametrize("build", [cubic, conics])
@pytest.mark.parametrize("field", [QQ, GF(7), GF(10007)], ids=str)
def test_a_lost_segment_is_found_however_thin(field, build):
    system = build(field)
    assert system.verify(samples=1)
    for number, segment in enumerate(system):
        verdict = spoilt(system, number).verify(samples=1)
        assert not verdict and "0 segments" in str(verdict)
        assert verdict.failing_point() in segment.locus()


@pytest.mark.parametrize("field", [QQ, GF(7), GF(10007)], ids=str)
def test_a_remainder_must_be_the_one_that_was_asked_for(field):
    assert "not asked for" in str(spoilt(cubic(field), -1, True).verify())
    curves = cubic(field, codimension=1)
    assert curves.remainder() and curves.verify() and loads(dumps(curves)).verify()
    assert "too high a dimension" in str(spoilt(curves, 1, True).verify())
    assert not spoilt(curves, 1).verify()
    with pytest.raises(TimeLimitExceeded) as stop:
        cubic(field, timeout=0)
    assert stop.value.system.verify()


def test_the_cover_is_that_of_the_domain():
    base = QQ["a,b"]
    system = cubic(QQ, on=LocallyClosedSet(base, [base("b")]))
    assert system.verify() and spoilt(system, -1).verify().failing_point()[0] ** 2 == 2


def test_a_cover_that_is_out_of_reach_is_not_claimed(monkeypatch):
    system = cubic(QQ)
    assert "too long" not in str(system.verify())
    monkeypatch.setattr(covers, "_TERMS_IN_REACH", 0)
    assert "too long to check" in str(loads(dumps(system.verify())))


def test_a_step_cannot_leave_a_remainder_unasked(monkeypatch):
    monkeypatch.setitem(methods.RADICAL_STEPS, "auto", omit_everything)
    with pytest.raises(ArithmeticError, match="left out unasked"):
        cubic(QQ)


def omit_everything(stratum):
    return [stratum.omitted(stratum.locus, stratum.locus.conditions())]
