"""Systems, segments and sets as plain text."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Sequence
from fractions import Fraction

from ..algebra.kernel.sage_names import Polynomial
from ..algebra.numerals import order_name
from ..cgs.cases import Case
from ..convert.frames import ParameterFrame
from ..running.answers import Answer
from ..sets.clauses import Conditions
from ..sets.subsets import Subset
from . import cases
from .constants import unnamed_constants
from .notation import bracketed
from .style import Line, OrEntry, Style, SummaryRow, separators, tupled, unnumbered

_WIDTH = 96

_DEFERRED = "The cases here are deferred. len(), a loop or table() computes them, and numbers all:"
_TITLES = {
    "ideal": "Comprehensive Gröbner system",
    "radical": "Parametric radical system",
    "inverse image": "Comprehensive Gröbner system of the inverse Frobenius image",
}


def field_name(frame: ParameterFrame) -> str:
    """Return the field of the coefficients, such as ``GF(5)``."""
    field = frame.scalars.public
    if field.is_finite():
        return f"GF({order_name(field.characteristic(), field.degree())})"
    return "QQ" if field.is_prime_field() else f"QQ({', '.join(field.variable_names())})"


def space(frame: ParameterFrame) -> str:
    """Return the parameter space in words, such as ``(a, b) in GF(5)^2``."""
    name = field_name(frame)
    if not frame.names:
        return f"no parameters, over {name}"
    if frame.closure:
        return f"{tupled(frame.names)} in the algebraic closure of {name}"
    power = f"^{len(frame.names)}" if len(frame.names) > 1 else ""
    return f"{tupled(frame.names)} in {name}{power}"


class Text(Style):
    """Plain text, whose polynomials can be pasted back into Sage."""

    times, unequal, plus_or_minus = "*", "≠", "±"

    def render(self, f: Polynomial) -> str:
        return str(f)

    def omitted(self, count: int) -> str:
        return f" + ... [{count} more terms]"

    def omitted_factors(self, count: int) -> str:
        return f"... [{count} more factors]"

    def power(self, text: str, exponent: int | Fraction) -> str:
        return f"{text}^{exponent}" if exponent.denominator == 1 else f"{text}^({exponent})"

    def over(self, above: str, below: str) -> str:
        is_one_factor = re.fullmatch(r"(\w+|\([^()]*\))(\^\d+)?", below)
        return f"{bracketed(above)}/{below if is_one_factor else f'({below})'}"

    def _times(self, left: str, right: str) -> str:
        """Write ``a/3`` over a finite field, where Sage would not take ``1/3*a`` back."""
        if self.frame.flat.characteristic() and re.fullmatch(r"-?\d+/\d+", left):
            above, below = left.split("/")
            return f"{super()._times(above, right)}/{below}"
        return super()._times(left, right)

    def square_root(self, text: str) -> str:
        return f"sqrt({text})"

    def words(self, text: str) -> str:
        return text

    def width(self, text: str) -> int:
        return len(text)

    def explained(self, text: str, separator: str = "\n") -> str:
        """Add what each constant without a plain name stands for, if it occurs."""
        notes = [
            f"{c.name} = {c.origin}"
            if c.origin
            else f"{c.name} ≈ {c.value} is a root of {c.equation}"
            for c in unnamed_constants(self.frame.scalars.public)
            if re.search(rf"\b{c.name}\b", text)
        ]
        return f"{text}{separator}where {', and '.join(notes)}" if notes else text

    def where(self, conditions: Conditions, solved: bool = False) -> str:
        """Write all conditions on one line."""
        return ", ".join(self.conditions(conditions, solved)) or "always"

    def set(self, conditions: Conditions) -> str:
        """Write a locally closed set."""
        written = self.conditions(conditions)
        return "{" + space(self.frame) + (f" : {', '.join(written)}" if written else "") + "}"

    def union(self, subset: Subset) -> str:
        """Write a constructible set, a piece to a line unless all fit on one."""

        def pieces(sets: Sequence[Conditions]) -> str:
            written = list(map(self.set, sets)) or ["∅"]
            line = " ∪ ".join(written)
            return line if len(line) <= _WIDTH else "\n∪ ".join(written)

        several = len(subset.outside or ()) > 1
        negation = "complement of (%s)" if several else "complement of %s"
        return self.explained(self.shorter_side(subset, pieces, negation), ", ")

    def either(self, cases: Sequence[Sequence[str]]) -> str:
        return "; or ".join(", ".join(case) or "always" for case in cases) or "no point"

    def _heading(self, title: str, domain: Sequence[Conditions], ending: str) -> list[str]:
        restriction = self.alternatives(domain)
        restriction = "" if restriction == "always" else f" with {restriction}"
        return wrapped(f"{title} for {space(self.frame)}{restriction}{ending}", "")

    def summary(
        self, domain: Sequence[Conditions], rows: Sequence[SummaryRow], partial: bool
    ) -> str:
        """Write a table of dimensions, degrees, numbers of points and sets."""
        columns = [
            ["dimension", *(row.dimension for row in rows)],
            ["degree", *(row.degree for row in rows)],
        ]
        if self.frame.space.q:
            columns.append(["points", *(self.count(row.points) for row in rows)])
        widths = [max(len(str(cell)) for cell in column) for column in columns]
        sets = (self.shorter_side(row.subset, self.alternatives, "not (%s)") for row in rows)
        lines = self._heading("Fibres", domain, ", less a remainder" * partial + ":")
        for *cells, where in zip(*columns, ["where", *sets]):
            label = "".join(f"  {cell!s:>{n}}" for cell, n in zip(cells, widths)) + "  "
            first, *others = where.replace("; or ", ";\nor ").splitlines()
            entries = [where] if len(label + where) <= _WIDTH else [first, *others]
            indent = " " * len(label)
            for start, entry in zip([label] + [indent] * len(others), entries):
                lines += wrapped(start + entry, indent)
        return self.explained("\n".join(lines))

    def segment(self, case: Case) -> str:
        """Write one segment."""
        basis = ", ".join(self.basis(case.basis, case.twist))
        return self.explained(f"{self.where(case.region.conditions)}  ⟹  [{basis}]", ", ")

    def row(self, line: Line) -> str:
        """Write one solved case."""
        where = ", ".join(line.conditions or ["always"])
        return self.explained(f"{where}  ⟹  {_joined(line.entries)}", ", ")

    def system(self, answer: Answer, deferred: Sequence[Conditions]) -> str:
        """Write a table of segments. The ``deferred`` sets are a part of the remainder."""
        lines = self.lines(answer.domain.conditions(), answer.cases, bool(answer.remainder))
        ending = f": {len(lines)} segment{'s' * (len(lines) != 1)}"
        return self._table(_TITLES[answer.subject], ending, answer, lines, "[]", deferred)

    def solutions(self, solutions: cases.Solutions, deferred: Sequence[Conditions]) -> str:
        """Write the same for solved cases."""
        lines = cases.lines(self, solutions)
        ending = f"{cases.unknowns_note(self)}: {len(lines)} case{'s' * (len(lines) != 1)}"
        return self._table("Solutions", ending, solutions.answer, lines, "", deferred)

    def _table(
        self,
        title: str,
        ending: str,
        answer: Answer,
        lines: Sequence[Line],
        brackets: str,
        deferred: Sequence[Conditions],
    ) -> str:
        ending += " so far" * bool(deferred)
        ending += " and a remainder" * (len(answer.remainder) > len(deferred))
        text = self._heading(title, answer.domain.conditions(), ending)
        text += table(unnumbered(lines) if deferred else lines, brackets)
        text += [_DEFERRED] * bool(deferred)
        for k, part in enumerate(deferred):
            text += listing(self.conditions(part), "  or " if k else " " * 5, " " * 5, "")
        return self.explained("\n".join(text))

    def branches(self, branches: cases.Branches) -> str:
        """Write a numbered list of branches."""
        count = len(branches.answers)
        ending = f": {count} branch{'es' * (count != 1)}{cases.reach(branches)}"
        heading = self._heading("Solutions", branches.domain, cases.unknowns_note(self) + ending)
        return self.explained("\n".join([*heading, *table(cases.branch_lines(self, branches))]))


def _joined(entries: Sequence[str]) -> str:
    return "".join(entry + end for entry, end in zip(entries, separators(entries, ", ", "  ")))


def table(rows: Sequence[Line], brackets: str = "", has_conditions: bool = True) -> list[str]:
    """Write a line for each case, or a block for a case that is too long."""
    opening, closing = brackets[:1], brackets[1:]
    wheres = [["otherwise"] if r.conditions is None else r.conditions or ["always"] for r in rows]
    cells = [
        (", ".join(where), opening + _joined(row.entries) + closing)
        for where, row in zip(wheres, rows)
    ]
    digits = max((len(row.label) for row in rows), default=0)
    room = _WIDTH - digits - 9
    short = [len(left) for left, right in cells if len(left) + len(right) <= room]
    column = max((n for n in short if n <= room // 2), default=0)
    lines = []
    for (left, right), where, row in zip(cells, wheres, rows):
        label = f"  {row.label:>{digits}}  "
        indent = " " * len(label)
        if not has_conditions:
            lines += listing(row.entries, label, indent, "")
        elif max(column, len(left)) + len(right) <= room:
            lines.append(f"{label}{left:{column}}  ⟹  {right}")
        else:
            lines += listing(where, label, indent, "")
            lines += listing(
                row.entries, f"{indent}⟹  {opening}", indent + " " * (3 + len(opening)), closing
            )
    return lines


def wrapped(text: str, indent: str) -> list[str]:
    """Break at spaces, but not inside the note on what is cut."""
    lines = textwrap.wrap(
        re.sub(r"\[\d+ more \w+\]", lambda note: note[0].replace(" ", "\xa0"), text),
        _WIDTH,
        subsequent_indent=indent + "    ",
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [line.replace("\xa0", " ") for line in lines]


def listing(entries: Sequence[str], opening: str, indent: str, closing: str) -> list[str]:
    """Write a list on one line if it fits, and otherwise an entry to a line."""
    line = opening + _joined(entries) + closing
    if len(line) <= _WIDTH:
        return [line]
    if cuts := [i for i, entry in enumerate(entries) if i and isinstance(entry, OrEntry)]:
        groups = (entries[a:b] for a, b in zip([0, *cuts], [*cuts, len(entries)]))
        starts = [opening] + [indent] * len(cuts)
        return [row for pair in zip(groups, starts) for row in listing(*pair, indent + "   ", "")]
    starts = [opening] + [indent] * (len(entries) - 1)
    ends = [","] * (len(entries) - 1) + [closing]
    return [
        line for parts in zip(starts, entries, ends) for line in wrapped("".join(parts), indent)
    ]
