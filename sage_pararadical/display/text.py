"""Systems, segments and sets as plain text."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence

from ..kernel.sage_names import Polynomial
from ..loci.clauses import Conditions
from ..reading.frames import ParameterFrame
from .style import Row, Style, tupled

_WIDTH = 96

_TITLES = {
    "ideal": "Comprehensive Gröbner system",
    "radical": "Parametric radical system",
    "inverse image": "Comprehensive Gröbner system of the inverse Frobenius image",
}


def space(frame: ParameterFrame) -> str:
    """Return the parameter space in words, such as ``(a, b) in GF(5)^2``."""
    field = frame.scalars.public
    if field.is_finite():
        name = f"GF({field.order()})"
    else:
        name = "QQ" if field.is_prime_field() else f"QQ({', '.join(field.variable_names())})"
    if not frame.names:
        return f"no parameters, over {name}"
    if frame.closure:
        return f"{tupled(frame.names)} in the algebraic closure of {name}"
    power = f"^{len(frame.names)}" if len(frame.names) > 1 else ""
    return f"{tupled(frame.names)} in {name}{power}"


class Text(Style):
    """Plain text, whose polynomials can be pasted back into Sage."""

    times, unequal = "*", "≠"

    def render(self, f: Polynomial) -> str:
        return str(f)

    def omitted(self, count: int) -> str:
        return f" + ... [{count} more terms]"

    def where(self, conditions: Conditions) -> str:
        """Write all conditions on one line."""
        return ", ".join(self.conditions(conditions)) or "always"

    def set(self, conditions: Conditions) -> str:
        """Write a locally closed set."""
        written = self.conditions(conditions)
        return "{" + space(self.frame) + (f" : {', '.join(written)}" if written else "") + "}"

    def union(self, sets: Sequence[Conditions]) -> str:
        """Write a union of locally closed sets, one to a line unless all fit on one."""
        written = list(map(self.set, sets)) or ["∅"]
        line = " ∪ ".join(written)
        return line if len(line) <= _WIDTH else "\n∪ ".join(written)

    def segment(self, row: Row) -> str:
        """Write one segment."""
        return f"{self.where(row[0])}  ⟹  [{', '.join(self.basis(row[1]))}]"

    def system(self, subject: str, domain: Conditions, rows: Sequence[Row], partial: bool) -> str:
        """Write a table with a line for each case, or a block for a case that is too long."""
        restriction = self.conditions(domain)
        heading = f"{_TITLES[subject]} for {space(self.frame)}"
        heading += f" with {', '.join(restriction)}" if restriction else ""
        heading += f": {len(rows)} segment{'s' * (len(rows) != 1)}"
        lines = _wrapped(heading + " and a remainder" * partial, "")
        cells = [(self.where(c), f"[{', '.join(self.basis(basis))}]") for c, basis in rows]
        digits = len(str(len(rows) - 1))
        room = _WIDTH - digits - 9
        short = [len(left) for left, right in cells if len(left) + len(right) <= room]
        column = max((n for n in short if n <= room // 2), default=0)
        for i, ((left, right), (conditions, basis)) in enumerate(zip(cells, rows)):
            label = f"  {i:>{digits}}  "
            if max(column, len(left)) + len(right) <= room:
                lines.append(f"{label}{left:{column}}  ⟹  {right}")
                continue
            indent = " " * len(label)
            lines += _listing(self.conditions(conditions) or ["always"], label, indent, "")
            lines += _listing(self.basis(basis), indent + "⟹  [", indent + "    ", "]")
        return "\n".join(lines)


def _wrapped(text: str, indent: str) -> list[str]:
    return textwrap.wrap(
        text,
        _WIDTH,
        subsequent_indent=indent + "    ",
        break_long_words=False,
        break_on_hyphens=False,
    )


def _listing(entries: Sequence[str], opening: str, indent: str, closing: str) -> list[str]:
    """Write a list on one line if it fits, and otherwise an entry to a line."""
    line = opening + ", ".join(entries) + closing
    if len(line) <= _WIDTH:
        return [line]
    starts = [opening] + [indent] * (len(entries) - 1)
    ends = [","] * (len(entries) - 1) + [closing]
    return [
        line for parts in zip(starts, entries, ends) for line in _wrapped("".join(parts), indent)
    ]
