"""Checking a classification at sample points, by solving the relations there."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random
from typing import Any

from ...algebra.kernel.sage_names import QQ, pari
from ...convert.frames import ParameterFrame
from ...real.cells import stack
from ...real.classification import Classification
from ...real.formulas import AnyOf, RealSet, atoms, truth
from ...real.points import Number
from ...real.projection import Level
from ...real.sets import largest_cell
from ...real.single_points import count_at
from .reading_back import Misprint, is_readable
from .real_text import printed_formulas

# Points on the zeros of so many of the polynomials are checked, the first that the formulas name.
_BORDERS = 8
# Solving at a root of a higher degree than this takes long.
_BORDER_DEGREE = 8  # dense-2x3-2


def real_verdict(frame: ParameterFrame, answer: Classification, samples: int) -> tuple[Any, ...]:
    """Return the arguments of a ``Verification``. Each count gets a point, and so do borders."""
    ground, counts = answer.ground, answer.counts.formulas
    sets, rest = {k: answer.where([k]) for k in counts}, answer.remainder()
    parts = (piece for k in counts for piece in _pieces(answer, k))
    cells = (largest_cell(ground, part, True) for part in parts)
    checked, plain = 0, [answer.domain.formula, *counts.values()]
    try:
        printed = printed_formulas(frame, answer) if is_readable(frame) else plain
    except Misprint as error:
        return False, 0, None, str(error)
    for numbers in dict.fromkeys((*(tuple(c[1]) for c in cells if c), *_samples(answer, samples))):
        point = ground.point(numbers, answer.counts.order)
        owners = [k for k, part in sets.items() if truth(part.formula, point)]
        holding = len(owners) + bool(truth(rest.formula, point))
        fault = ""
        if holding != truth(answer.domain.formula, point):
            fault = f"it lies in {holding} of the sets"
        elif any(truth(f, point) != truth(g, point) for f, g in zip(plain, printed)):
            fault = "a condition is printed wrongly"
        elif owners:
            checked += 1
            if (true := count_at(ground, answer.relations, numbers)) != owners[0]:
                fault = f"it has {true} real solutions, not {owners[0]}"
        if fault and all(len(f) == 2 for f, _ in numbers):
            return False, checked, tuple(-f[0] for f, _ in numbers), fault
        if fault:
            near = tuple(float(point.ball(u, 64).mid()) for u in ground.ring.gens()[: ground.m])
            return False, checked, None, f"at an algebraic point near {near}, {fault}"
    return False, checked


def _pieces(answer: Classification, k: float) -> Iterator[RealSet]:
    """Yield the set of a count. If signs describe it, yield each of its alternatives."""
    formula = answer.counts.formulas[k]
    is_split = isinstance(formula, AnyOf) and (answer.ground.m == 1 or not answer.counts.support)
    for part in formula.parts if is_split else [formula]:  # type: ignore[union-attr]
        yield answer._replace(counts=answer.counts._replace(formulas={k: part})).where([k])


def _samples(answer: Classification, samples: int) -> Iterator[tuple[Number, ...]]:
    """Yield small rational points, and those where a line through one meets a border."""
    ground, rng = answer.ground, Random(0)
    formulas = (*answer.counts.formulas.values(), answer.domain.formula)
    borders = list(dict.fromkeys(atom.polynomial for f in formulas for atom in atoms(f)))
    borders = [f for f in borders if max(f.degrees()) <= _BORDER_DEGREE]
    gens = ground.ring.gens()[: ground.m]
    for _ in range(samples):
        for f in None, None, *borders[:_BORDERS]:
            point, last = ground.origin(), gens.index(rng.choice(f.variables())) if f else -1
            for i in (i for i in range(ground.m) if i != last):
                point = point.child(i, pari(QQ((rng.randint(-3, 6), rng.choice([1, 1, 2, 5])))))
            points = (
                [point] if f is None else [c.point for c in stack(point, Level(last, [f]))[1::2]]
            )
            if points:
                yield tuple(map(rng.choice(points).number, gens))
