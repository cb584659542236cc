"""A system as solved cases: ``x = ...`` in place of a basis, in text or in LaTeX."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..algorithms.cases import Case
from ..loci.clauses import Conditions
from ..running.answers import Answer
from ..solutions.solved_form import SolvedForm
from .style import Line, Style


class Solutions(NamedTuple):
    """The solved ``forms`` of the cases of ``answer``. Those that are ``None`` make ``nowhere``."""

    answer: Answer
    forms: Sequence[SolvedForm | None]
    nowhere: Sequence[Conditions]


def lines(style: Style, solutions: Solutions) -> list[Line]:
    """Return a line for each case with solutions, and one last line for all others."""
    answer, forms, nowhere = solutions
    partial, empty = bool(answer.remainder), [i for i, form in enumerate(forms) if form is None]
    rows = [(i, answer.cases[i], form) for i, form in enumerate(forms) if form]
    sets = [case.region.conditions for _, case, _ in rows]
    is_rest = not empty and style.last_case(answer.domain.conditions(), sets, partial)
    found = [
        Line(
            str(i),
            None if is_rest and not i else style.conditions(case.region.conditions, True),
            _solution(style, answer, case, form),
        )
        for i, case, form in (*rows[is_rest:], *rows[:is_rest])
    ]
    if empty:
        first, *others = nowhere
        label, where = str(empty[0]) + "+" * (len(empty) > 1), None
        if partial or not rows or not (others or style.are_long(first)):
            where = [style.alternatives(nowhere)] if others else style.conditions(first, True)
        found.append(Line(label, where, [style.words("no solution")]))
    return found


def _solution(style: Style, answer: Answer, case: Case, form: SolvedForm) -> list[str]:
    """Write the values and the equations, then how many solutions there are or what is free."""
    ring, roots = answer.ring, style.twisted(case.twist)
    dimension, count = ring.shape(case.basis)
    names = list(map(style.element, ring.variables))
    entries = [
        f"{names[i]} = {roots.fraction(*value, roots.element)}" for i, value in form.values.items()
    ]
    entries += map(roots.equation, form.equations)
    if form.free:
        free = ", ".join(names[i] for i in form.free)
        entries.append(style.words("for any " if entries else "any ") + free)
    if dimension:
        # An inequation among unknowns that the parameters fix holds throughout.
        fixed = {i for i, (numerator, _) in form.values.items() if not ring.support(numerator)}
        open_ = [h for h in answer.inequations() if not fixed.issuperset(ring.support(h))]
        for k, h in enumerate(open_):
            entries.append(style.words("with ") * (not k) + f"{style.element(h)} {style.unequal} 0")
    elif count > 1:
        where = " in the closure" * bool(ring.field.is_finite())
        entries[-1] += style.words(f"  ({count} solutions{where})")
    return entries
