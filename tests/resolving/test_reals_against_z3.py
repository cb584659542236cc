"""Random statements over the reals. Z3 decides each at points, many of them on a border."""

import pytest
from real_statements import decided, in_z3, problem, quantified_problem, sample_points, text_holds
from sage.all import RR
from switches import watched

from sage_pararadical import resolve
from sage_pararadical.routes import Route

pytestmark = pytest.mark.filterwarnings("ignore:the unknown . occurs nowhere")

SHORTCUTS = Route.TEST_POINTS, Route.SQUARES, Route.REAL_FIBRES, Route.LAST_WITNESSES
UNSOLVED = Route.STEPS_AS_THEY_ARE, Route.SEPARATE_CASES


def check(numbers, draw=problem, **routes):
    """Compare the set, its text and one of its points. Z3 must have a verdict at most points."""
    verdicts = []
    for number in numbers:
        statement, free, unknowns = draw(number)
        with watched(**routes):
            answer = resolve(statement, unknowns, field=RR)
        truth, text = in_z3(statement), answer.table()
        points = list(sample_points(answer, free, number, 6))
        if answer:
            own = {str(u): c for u, c in answer.an_element().items()}
            points.append({u: own.get(str(u), 0) for u in free})
            assert points[-1] in answer
        for point in points:
            verdicts.append(decided(truth, point))
            assert text_holds(text, point) == (point in answer), (number, point)
            assert verdicts[-1] in (None, point in answer), (number, point)
    assert verdicts.count(None) <= len(verdicts) / 4


@pytest.mark.parametrize("seed", range(12))
def test_random_statements(seed):
    check(range(2000 + 10 * seed, 2010 + 10 * seed))


@pytest.mark.parametrize("seed", range(1, 9))
def test_nested_quantifiers(seed):
    check(range(5000 + 5 * seed, 5005 + 5 * seed), quantified_problem)


@pytest.mark.parametrize("seed", range(1, 7))
def test_by_cells_alone(seed):
    check(range(3000 + 10 * seed, 3010 + 10 * seed), forbid=SHORTCUTS + UNSOLVED)


@pytest.mark.parametrize("seed", range(1, 7))
def test_with_as_few_cells_as_possible(seed):
    check(range(4000 + 10 * seed, 4010 + 10 * seed), force=SHORTCUTS + UNSOLVED)
