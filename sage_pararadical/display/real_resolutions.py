"""Statements resolved over the real numbers, in text and in LaTeX."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import groupby
from typing import NamedTuple

from ..algebra.kernel.sage_names import QQ, Polynomial
from ..real import ends
from ..real.formulas import (
    ALWAYS,
    EQUAL,
    AllOf,
    Bound,
    Formula,
    Sign,
    any_of,
    atoms,
    conjuncts,
    mirrored,
    required,
)
from ..real.points import Ground
from ..resolving.radicals import Radical
from ..resolving.reals.tidying import unsigned
from ..resolving.reals.values import Box, Limit, RealRow
from ..resolving.reals.witnesses import are_everything
from ..sets.clauses import variables
from .inequalities import Inequalities, Row
from .notation import bracketed
from .real_tables import latex_rows, noted, text_rows
from .resolutions import ResolvedLatex, ResolvedStyle, ResolvedText
from .style import Line, OrEntry
from .text import table, wrapped

# A longer polynomial is compared with 0.
_TWO_SIDED_TERMS = 3


class Written(NamedTuple):
    """The ``lines`` of solved rows, or the ``rows`` of a condition; and what their names mean."""

    lines: list[Line]
    rows: list[Row]
    notes: list[str]


class _TwoSided(Inequalities):
    """Writes ``a < b`` for ``a - b < 0``, and each factor of an equation by itself."""

    def __init__(self, style: RealStyle, formulas: Sequence[Formula], ground: Ground) -> None:
        super().__init__(style, formulas, ends.decimals(ground, formulas))
        bounds = (atom for f in formulas for atom in atoms(f) if isinstance(atom, Bound))
        signed = {s.polynomial for f in formulas for s in atoms(f) if isinstance(s, Sign)}
        self._bounded = {
            b.polynomial: ground.ring.gen(b.variable) for b in bounds if b.polynomial not in signed
        }

    def _sign(self, atom: Sign) -> str:
        f, write = atom.polynomial, self._style.polynomial
        if f.base_ring() is QQ and f.number_of_terms() <= _TWO_SIDED_TERMS:
            right = sum(-c * m for c, m in f if c < 0)
            if right and not f.degree() == 1 == f.nvariables():
                return f"{write(f + right)} {self.signs[atom.relation]} {write(right)}"
        return super()._sign(atom)

    def _write(self, f: Polynomial) -> str:
        """Write the polynomial of a root by the powers of its variable, unless its sign matters."""
        assert isinstance(self._style, RealStyle)
        x = self._bounded.get(f)
        return super()._write(f) if x is None else self._style.in_powers(f, x)

    def _is_product(self, f: Formula) -> bool:
        return False


class RealStyle(ResolvedStyle):
    """A style for rows of inequalities."""

    def written(self, ground: Ground, rows: Sequence[RealRow]) -> Written:
        """Write the parts of an answer."""
        formulas: list[Formula] = [row.case.formula for row in rows]
        for box in (box for row in rows for box in row.boxes):
            placed = (limit.formula() for limit in box.limits if not limit.value.formula)
            formulas += box.provided, *placed
        self._writer = writer = _TwoSided(self, formulas, ground)
        if not self.unknowns:
            return Written([], writer.rows(any_of(formulas[: len(rows)])), writer.notes())
        lines = [
            Line(str(i), [] if f == ALWAYS else [writer.inline(f)], self._boxes(row.boxes))
            for i, (f, row) in enumerate(zip(formulas, rows))
        ]
        if not are_everything(ground, rows, len(self.variables) - len(self.unknowns)):
            lines.append(Line("", None, [self.words("no solution")]))
        notes, sign = writer.notes(), self.plus_or_minus
        if any(text.count(sign) > 1 for line in lines for text in _parts(line)):
            notes.append(self.words("the signs ") + sign + self.words(" are independent"))
        return Written(lines, [], notes)

    def verdict(self, rows: Sequence[RealRow]) -> str | None:
        """Return the one word that says all, if there is one."""
        if not rows:
            return self.truth(())
        return self.words("true") if not self.unknowns and rows[0].case.formula == ALWAYS else None

    def _boxes(self, boxes: Sequence[Box]) -> list[str]:
        """Write ``±`` for each root with whose two signs all the rest holds."""
        left = [(box, frozenset[int]()) for box in boxes]
        for i in reversed(range(len(self.variables))):
            pairs: dict[object, list[tuple[Box, frozenset[int]]]] = {}
            for box, signed in left:
                pairs.setdefault((unsigned(box, {i, *signed}), signed), []).append((box, signed))
            left = [
                (box, signed | {i} if more else signed) for (box, signed), *more in pairs.values()
            ]
        found: list[str] = []
        for start, *rest in (self._box(*pair) for pair in left):
            found += OrEntry(self.words("or ") + start) if found else start, *rest
        return found

    def _box(self, box: Box, signed: Collection[int]) -> list[str]:
        """Write the equations that have no formula, the limits, and then all that is left."""
        zeros = [s for s in required(box.provided) if s.relation == EQUAL]
        found = [self._unsolved(s.polynomial, "=") for s in zeros]
        for i, own in groupby(box.limits, key=lambda limit: limit.variable):
            *lower, upper = own
            name, signs = self.polynomial(self.variables[i]), self._writer.signs
            start = "".join(f"{self._end(s)} {signs[mirrored(s.relation)]} " for s in lower)
            found.append(f"{start}{name} {signs[upper.relation]} {self._end(upper, i in signed)}")
        tied = variables(s.polynomial for s in zeros)
        tied.update(self.variables[limit.variable] for limit in box.limits)
        if free := [x for x in self.unknowns if x not in tied]:
            found.append(self.words("for any " if found else "any ") + self._names(free))
        if rest := tuple(f for f in conjuncts(box.provided) if f not in zeros):
            found.append(self.words("with ") + self._writer.inline(AllOf(rest)))
        return found

    def _end(self, limit: Limit, has_both_signs: bool = False) -> str:
        f, formula, place = limit.value
        if formula is None:
            return self._writer.end(Bound(f, EQUAL, limit.variable, place))
        return self._branch(formula, has_both_signs)

    def _branch(self, value: Radical, has_both_signs: bool = False) -> str:
        """Write one real value, in which no root is negative."""
        centre, denominator, scale, inner, index = value
        if inner is None or scale is None:
            return self.fraction(centre, denominator, self._part)
        is_negative = self.polynomial(scale)[0] == "-"
        scale, sign = -scale if is_negative else scale, "-" if is_negative else "+"
        sign = self.plus_or_minus if has_both_signs else sign
        radicand = self._branch(inner)
        root = self.square_root(radicand) if index == 2 else self._higher_root(radicand, index)
        factors = [] if scale.is_one() else [bracketed(self._part(scale))]
        above = self.times.join(factors + [root] * (radicand != "1")) or "1"
        if centre:
            above = f"{self._part(centre)} {sign} {above}"
        whole = above if denominator.is_one() else self.over(above, self._part(denominator))
        return whole if centre or sign == "+" else sign + " " * sign[-1].isalpha() + whole


def _parts(line: Line) -> list[str]:
    """Return the text of each box of a line."""
    return "".join("\n" * isinstance(entry, OrEntry) + entry for entry in line.entries).split("\n")


class RealText(RealStyle, ResolvedText):
    """The printed answer."""

    def field(self) -> str:
        return "the real numbers"

    def answer(self, ground: Ground, rows: Sequence[RealRow]) -> str:
        """Write the heading, and a line for each row."""
        if word := self.verdict(rows):
            return "\n".join(wrapped(f"{self.heading()}: {word}", ""))
        lines, condition, notes = self.written(ground, rows)
        body = table(lines, has_conditions=self.variables != self.unknowns)
        return noted(
            self, [*wrapped(f"{self.heading()}:", ""), *body, *text_rows("  ", condition)], notes
        )


class RealLatex(RealStyle, ResolvedLatex):
    """The typeset answer."""

    def field(self) -> str:
        return r"\mathbb{R}"

    def answer(self, ground: Ground, rows: Sequence[RealRow]) -> str:
        """Write the heading over a ``cases`` display."""
        heading = self.heading() + r"\colon "
        if word := self.verdict(rows):
            return heading + word
        lines, condition, notes = self.written(ground, rows)
        return noted(self, [heading, self._body(lines) if lines else latex_rows(condition)], notes)
