"""Solved cases: ``x = ...`` in place of a basis, in text or in LaTeX."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..algebra.kernel.sage_names import Polynomial
from ..cgs.cases import Case
from ..running.answers import Answer
from ..sets.clauses import Conditions
from ..solve import shapes
from ..solve.outlines import Outline, outline
from ..solve.quadratics import Surd
from ..solve.textbook import one_by_one
from .notation import bracketed
from .style import Line, OrEntry, Style


class Solutions(NamedTuple):
    """The alternatives of each case of ``answer``. The cases that have none make ``nowhere``."""

    answer: Answer
    forms: Sequence[Sequence[Outline]]
    nowhere: Sequence[Conditions]


class Branches(NamedTuple):
    """Branches on a ``domain``: all, or down to a ``codimension``, or not yet ``finished``."""

    domain: Sequence[Conditions]
    answers: Sequence[Solutions]
    codimension: int | None
    finished: bool


def outlines(answer: Answer) -> list[list[Outline]]:
    """Return the alternatives of each case."""
    return [outline(answer.ring, case, answer.inequations()) for case in answer.cases]


def solutions_of(answer: Answer) -> Solutions:
    """Return what printing needs of a system in solved form."""
    forms = outlines(answer)
    empty = [] if all(forms) else shapes.where(answer, [-1]).inside
    return Solutions(answer, forms, [part.conditions for r in empty for part in one_by_one(r)])


def unknowns_note(style: Style) -> str:
    """Say where the solutions lie, if the heading names a finite field that need not hold them."""
    frame = style.frame
    is_misleading = frame.flat.characteristic() and not (frame.closure and frame.names)
    return ", unknowns in the algebraic closure" * bool(is_misleading)


def reach(branches: Branches) -> str:
    """Say what a list of branches leaves out."""
    k = branches.codimension
    depth = "" if k is None else f", down to codimension {k}" if k else ", for generic parameters"
    return depth + ", unfinished" * (not branches.finished)


def branch_lines(style: Style, branches: Branches) -> list[Line]:
    """Return a line for each case of a branch that has solutions. The first has its number."""
    found = []
    for number, branch in enumerate(branches.answers):
        answer, forms = branch.answer, branch.forms
        rows = [(case, form) for case, form in zip(answer.cases, forms) if form]
        for k, (case, form) in enumerate(rows):
            row = line(style, "" if k else str(number), case, form)
            if len(branches.domain) == 1:
                own = _beyond(case.region.conditions, branches.domain[0])
                row = row._replace(conditions=style.conditions(own, True))
            found.append(row)
    return found


def _beyond(conditions: Conditions, domain: Conditions) -> Conditions:
    """Leave out what the heading says already."""
    clauses = (c for c in conditions.clauses if len(c) > 1 or not _divides(c[0], domain))
    return Conditions((f for f in conditions.equations if f not in domain.equations), clauses)


def _divides(f: Polynomial, domain: Conditions) -> bool:
    return any(f.divides(h) for h in domain.nonzero())


def lines(style: Style, solutions: Solutions) -> list[Line]:
    """Return a line for each case with solutions, and one for all others, by their numbers."""
    answer, forms, nowhere = solutions.answer, solutions.forms, solutions.nowhere
    partial, empty = bool(answer.remainder), [i for i, form in enumerate(forms) if not form]
    found = {i: line(style, str(i), answer.cases[i], form) for i, form in enumerate(forms) if form}
    sets = [region.conditions for region in answer.regions()]
    elsewhere = [style.words("none of the below")]
    if empty:
        first, *others = nowhere
        where = None if empty[0] else elsewhere
        are_values = all(len(c.polynomials()) == 1 and c.size() <= 2 for c in nowhere)
        if partial or not found or are_values or not (others or style.are_long(first)):
            where = [style.alternatives(nowhere, True)] if others else style.conditions(first, True)
        found[empty[0]] = Line(_label(empty), where, [style.words("no solution")])
    elif style.last_case(answer.domain.conditions(), sets, partial):
        found[0] = found[0]._replace(conditions=elsewhere)
    return [found[i] for i in sorted(found)]


def _label(numbers: Sequence[int]) -> str:
    first, last = numbers[0], numbers[-1]
    if last - first >= len(numbers):
        return f"{first}+"
    return f"{first}-{last}" if last > first else str(first)


def line(style: Style, label: str, case: Case, form: Sequence[Outline]) -> Line:
    """Write a case: its alternatives, and how many solutions they are if that is not plain."""
    assert style.family is not None
    ring, entries = style.family.ring, []
    dimension, count = ring.shape(case.basis)
    for k, part in enumerate(form):
        first, *others = _entries(style, case.twist, part)
        entries += [OrEntry(style.words("or ") + first) if k else first, *others]
    if not dimension and any(part.equations or part.roots[1:] for part in form):
        where = " in the closure" if ring.field.is_finite() else " in all" * (len(form) > 1)
        entries[-1] = type(entries[-1])(entries[-1] + style.words(f"  ({count} solutions{where})"))
    conditions = style.conditions(case.region.conditions, True)
    return Line(label, conditions, entries or [style.words("no solution")])


def _entries(style: Style, twist: int, part: Outline) -> list[str]:
    """Write the values and the equations, then what is free, and what it must avoid."""
    assert style.family is not None
    ring, roots = style.family.ring, style.twisted(twist)
    names = list(map(style.element, ring.variables))
    values = {i: roots.fraction(*value, roots.element) for i, value in part.values.items()}
    values.update((root.unknown, _root(style, root)) for root in part.roots)
    entries = [f"{names[i]} = {values[i]}" for i in sorted(values)]
    entries += map(roots.equation, part.equations)
    if part.free:
        free = ", ".join(names[i] for i in part.free)
        entries.append(style.words("for any " if entries else "any ") + free)
    for k, h in enumerate(part.nonzero):
        entries.append(style.words("with ") * (not k) + f"{style.element(h)} {style.unequal} 0")
    return entries


def _root(style: Style, root: Surd) -> str:
    centre, scale, radicand, denominator = root.polynomials()
    if not scale:
        return style.fraction(centre, denominator, style.element)
    factors = [] if scale.is_one() else [bracketed(style.element(scale))]
    factors += [] if radicand.is_one() else [style.square_root(style.element(radicand))]
    above, sign = style.times.join(factors) or "1", style.plus_or_minus
    if centre:
        above = f"{style.element(centre)} {sign} {above}"
    whole = above if denominator.is_one() else style.over(above, style.element(denominator))
    return whole if centre else sign + " " * sign[-1].isalpha() + whole
