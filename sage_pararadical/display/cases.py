"""A system as solved cases: ``x = ...`` in place of a basis, in text or in LaTeX."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..kernel.sage_names import Polynomial
from ..loci.clauses import Conditions, Sides
from ..solutions.solved_form import SolvedForm
from .style import Line, Style


class SolvedCase(NamedTuple):
    """The segment with this ``number``. It has so many ``solutions``, or 0 for infinitely many."""

    number: int
    conditions: Conditions
    form: SolvedForm
    twist: int
    solutions: int


class Solutions(NamedTuple):
    """The cases on ``domain``, which may be ``partial``.

    The segments of ``rows`` have solutions. Those numbered ``empty`` have none, and make up the
    set ``nowhere``. No solution makes one of ``nonzero`` vanish.
    """

    domain: Sequence[Conditions]
    partial: bool
    rows: Sequence[SolvedCase]
    empty: Sequence[int]
    nowhere: Sides
    nonzero: Sequence[Polynomial]


def lines(style: Style, solutions: Solutions) -> list[Line]:
    """Return a line for each case with solutions, and one last line for all others."""
    domain, partial, rows, empty, nowhere, nonzero = solutions
    is_rest = not empty and style.last_case(domain, [row.conditions for row in rows], partial)
    found = [
        Line(
            str(row.number),
            None if is_rest and row is rows[0] else style.conditions(row.conditions, True),
            _solution(style, row, nonzero),
        )
        for row in (*rows[is_rest:], *rows[:is_rest])
    ]
    if empty:
        first, *others = nowhere.inside
        is_rest = bool(rows) and not partial and (bool(others) or style.are_long(first))
        label = str(empty[0]) + "+" * (len(empty) > 1)
        where = [style.alternatives(nowhere.inside)] if others else style.conditions(first, True)
        found.append(Line(label, None if is_rest else where, [style.words("no solution")]))
    return found


def _solution(style: Style, row: SolvedCase, nonzero: Sequence[Polynomial]) -> list[str]:
    """Write the values and the equations, then how many solutions there are or what is free."""
    assert style.family is not None
    ring, form, count, roots = style.family.ring, row.form, row.solutions, style.twisted(row.twist)
    names = list(map(style.element, ring.variables))
    entries = [
        f"{names[i]} = {roots.fraction(*value, roots.element)}" for i, value in form.values.items()
    ]
    entries += map(roots.equation, form.equations)
    if form.free:
        free = ", ".join(names[i] for i in form.free)
        entries.append(style.words("for any " if entries else "any ") + free)
    if not count:
        # An inequation among unknowns that the parameters fix holds throughout.
        fixed = {i for i, (numerator, _) in form.values.items() if not ring.support(numerator)}
        open_ = [h for h in nonzero if not fixed.issuperset(ring.support(h))]
        for k, h in enumerate(open_):
            entries.append(style.words("with ") * (not k) + f"{style.element(h)} {style.unequal} 0")
    if count > 1:
        where = " in the closure" * bool(ring.field.is_finite())
        entries[-1] += style.words(f"  ({count} solutions{where})")
    return entries
