"""Checking what users read of a system: its printed rows, its solved forms and its formulas."""

from __future__ import annotations

import operator
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from importlib import import_module
from random import Random
from typing import Any

from ...algebra.kernel import effort
from ...algebra.kernel.flat import size, terms
from ...algebra.kernel.sage_names import QQ, Polynomial
from ...cgs.cases import Case
from ...convert import constants
from ...convert.expressions import symbolic_solutions
from ...convert.frames import FamilyFrame
from ...convert.points import Place
from ...display import cases
from ...display.style import Line
from ...display.text import Text
from ...running.answers import Answer
from ...sets.clauses import Conditions
from ...solve.explicit import NoFormula, explicit
from ...solve.quadratics import Surd
from ...solve.solved_form import solved_form
from .reading_back import Misprint, is_readable, read, read_surd
from .solution_sets import Alternative, Fibre

# Formulas are sought for a case of at most so many terms, and given up at an ideal past this size.
# So is the solved form of a system that does not print it.
_SOLVED_TERMS, _TERMS_TIMES_DEGREE = 150, 400
# Symbolic formulas are evaluated at points of at most this degree, with so many bits.
_EVALUATED_DEGREE, _BITS = 8, 200

_COUNT = re.compile(r"  \((\d+) solutions[ a-z]*\)$")


class Shown:
    """What a system shows. Each text is read back once, and then evaluated at every point."""

    def __init__(self, frame: FamilyFrame, answer: Answer, as_solutions: bool) -> None:
        self._frame, self._answer, self._as_solutions = frame, answer, as_solutions
        style, self._rows = Text(frame, None), list[Line]()
        if is_readable(frame) and as_solutions:
            self._rows = cases.lines(style, cases.solutions_of(answer))
        elif is_readable(frame):
            self._rows = style.lines(answer.domain.conditions(), answer.cases, True)
        self._sets = [self._conditions(row) for row in self._rows]
        self._claims = cache(lambda row, number: dict(self._read(row, answer.cases[number])))
        self._printed_basis = cache(
            lambda entries, twist: [read(frame, g, twist).above for g in entries]
        )
        self._formulas = cache(lambda number: self._explicit(answer.cases[number]))

    def fault(self, number: int, place: Place) -> str:
        """Return what is shown wrongly at a point of a segment whose basis is right."""
        frame, case = self._frame, self._answer.cases[number]
        rows = [k for k, sets in enumerate(self._sets) if any(map(place.satisfies, sets or ()))]
        rows = rows or [k for k, sets in enumerate(self._sets) if sets is None]
        if self._rows and (len(rows) != 1 or not _names(self._rows[rows[0]].label, number)):
            labels = ", ".join(self._rows[k].label for k in rows) or "none"
            return f"it lies in segment {number}, but the printed rows that hold are: {labels}"
        fibre = Fibre(frame, place, case.basis, case.twist, self._answer.inequations())
        claims = self._claims(rows[0] if rows else None, number)
        formulas, expressions = self._formulas(number)
        for name, alternatives in {**claims, "a formula": formulas}.items():
            if alternatives is not None and (fault := fibre.fault(alternatives)):
                return f"{name} {fault}"
        if not all(_may_solve(frame, case, place, formula) for formula in expressions):
            return "a formula gives a point that is no solution"
        return self._miscopied(self._rows[rows[0]], case, place) if rows else ""

    def _conditions(self, row: Line) -> list[Conditions] | None:
        """Return the pieces of a row's set, or ``None`` for all that no other row takes."""
        text = ", ".join(row.conditions or ["otherwise" if row.conditions is None else "always"])
        if text in ("otherwise", "none of the below"):
            return None
        return [self._piece(part) for part in text.split("; or ")]

    def _piece(self, text: str) -> Conditions:
        frame, equations, clauses = self._frame.parameters, [], []
        for left, sign, right in re.findall(r"(.+?) ([=≠]) (\((?:0, )+0\)|[^,]+)(?:, |$)", text):
            pairs = (s[1:-1].split(", ") if ", " in right else [s] for s in (left, right))
            differences = [(read(frame, f) - read(frame, g)).above for f, g in zip(*pairs)]
            equations += differences * (sign == "=")
            clauses += [differences] * (sign == "≠")
        return Conditions(equations, clauses)

    def _read(self, row: int | None, case: Case) -> Iterator[tuple[str, list[Alternative]]]:
        """Yield the descriptions of the solutions of a case, by their names."""
        ring = self._frame.ring
        if row is not None and self._as_solutions:
            yield "the printed row", self._alternatives(self._rows[row].entries, case.twist)
        if self._as_solutions or _is_short(case):
            found = []
            if form := solved_form(ring, case):
                values = [ring.variables[i] * d - n for i, (n, d) in form.values.items()]
                below = [d for _, d in form.values.values()]
                found = [Alternative([*values, *form.equations], below, is_open=True)]
                self._check_absence(form.free, form.equations)
                self._check_absence(form.values, [n for n, _ in form.values.values()])
            yield "the solved form", found

    def _check_absence(self, positions: Iterable[int], polynomials: Sequence[Polynomial]) -> None:
        """An unknown that is free is in no equation, and one that has a value is in no value."""
        for i in positions:
            if any(f.degrees()[i] > 0 for f in polynomials):
                raise Misprint(f"{self._frame.variables[i]} is shown as free or solved, and is not")

    def _alternatives(self, entries: Sequence[str], twist: int) -> list[Alternative]:
        frame, found = self._frame, []
        text = _COUNT.sub("", "\n".join(entries))
        for part in [] if text == "no solution" else text.split("\nor "):
            equations, denominators, nonzero, bound = [], [], [], []
            for entry in part.split("\n"):
                left, sign, right = re.split(" ([=≠]) |$", entry, maxsplit=1)
                if sign == "≠":
                    nonzero.append(read(frame, left.removeprefix("with ")).above)
                elif "sqrt(" in entry and "±" not in entry:
                    raise Misprint(f"a square root is printed with one sign, in {entry}")
                elif sign:
                    centre, scale, radicand = read_surd(frame, right, twist)
                    bound.append((own := read(frame, left, twist)).above)
                    offset = own - centre
                    f = offset * offset - scale * scale * radicand if scale.above else offset
                    equations.append(f.above)
                    denominators.append(f.below)
                else:
                    free = left.partition("any ")[2].split(", ")
                    self._check_absence(map(frame.variables.index, free), bound)
            found.append(Alternative(equations, denominators, nonzero))
        return found

    def _miscopied(self, row: Line, case: Case, place: Place) -> str:
        """Check the printed basis, or the printed number of solutions."""
        frame = self._frame
        if not self._as_solutions:
            ideals = (self._printed_basis(tuple(row.entries), case.twist), list(case.basis))
            if ideals[0] == ideals[1]:
                return ""
            ours, true = (place.fibre(frame, basis, case.twist).gens() for basis in ideals)
            return "" if ours == true else "the printed basis is another"
        count = _COUNT.search(row.entries[-1])
        is_right = not count or (0, int(count[1])) == frame.ring.shape(case.basis)
        return "" if is_right else "the printed number of solutions is wrong"

    def _explicit(self, case: Case) -> tuple[list[Alternative] | None, list[dict[Any, Any]]]:
        """Return the formulas of a short case as equations, and as Sage's expressions."""
        ring, nonzero = self._frame.ring, self._answer.inequations()
        found = None
        if _is_short(case) and not ring.field.characteristic():
            with suppress(NoFormula):
                found = effort.within(_TERMS_TIMES_DEGREE, explicit, ring, case, nonzero)
        if found is None:
            return None, []
        alternatives = [self._of_roots(roots) for roots in found]
        try:
            return alternatives, symbolic_solutions(self._frame, found)
        except ImportError:
            return alternatives, []

    def _of_roots(self, roots: Sequence[Surd]) -> Alternative:
        ring = self._frame.ring
        own = (r.equation(r.centre.parent().gen(r.unknown)) for r in roots)
        return Alternative(ring.adopt(own), ring.adopt(r.denominator for r in roots), is_open=True)


def _is_short(case: Case) -> bool:
    return size([*case.basis, *case.region.conditions.polynomials()]) <= _SOLVED_TERMS


def _names(label: str, number: int) -> bool:
    """Return whether a label such as ``2``, ``2-4`` or ``2+`` takes in this number."""
    first, *last = map(int, re.findall(r"\d+", label))
    return first <= number and (label.endswith("+") or number <= max([first, *last]))


def _may_solve(frame: FamilyFrame, case: Case, place: Place, formula: Mapping[Any, Any]) -> bool:
    """Return ``False`` only if balls prove that a formula fails, at some values of what is free."""
    if place.field.absolute_degree() > _EVALUATED_DEGREE:
        return True
    balls, rng = import_module("sage.rings.complex_arb").ComplexBallField(_BITS), Random(0)
    into = constants.into_complex(place.field)
    values = {u: balls(into(c)) for u, c in zip(frame.parameters.names, place.coordinates)}
    values.update((x, balls(QQ((rng.randint(1, 99), 17)))) for x in frame.variables)

    def value(e: Any) -> Any:
        if e.is_symbol() or not e.variables():
            return values[str(e)] if e.is_symbol() else balls(constants.algebraic(e))
        if e.operator() is operator.pow:
            return value(e.operands()[0]) ** QQ(e.operands()[1])
        is_arithmetic = getattr(e.operator(), "__name__", "").endswith("_vararg")
        return e.operator()(*map(value, e.operands())) if is_arithmetic else balls("nan")

    solution = {**values, **{str(x): value(e) for x, e in formula.items()}}
    point = [solution[x] for x in frame.variables]
    return all(
        sum(
            (balls(into(c)) * balls.prod(map(pow, point, e)) for e, c in terms(g)), balls(0)
        ).contains_zero()
        for g in place.fibre(frame, case.basis).gens()
    )
