"""Systems, segments and sets in LaTeX, and their display in notebooks."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any

from ..kernel.sage_names import Polynomial, SageObject, latex
from ..loci.clauses import Conditions
from .signatures import WithTrueSignature
from .style import Row, Style, top_level_signs, tupled

# A typeset line breaks near this many symbols, so that two columns fit on a page.
_COLUMN = 38

_SYMBOLS = {"ideal": "I", "radical": r"\sqrt{I}", "inverse image": r"\varphi^{-1}(I)"}


class Latex(Style):
    """LaTeX for ``amsmath`` and MathJax. Brackets have a fixed size, so that lines can break."""

    times, unequal = " ", r"\neq"

    def render(self, f: Polynomial) -> str:
        return re.sub(r"\\left|\\right", "", str(latex(f)))

    def omitted(self, count: int) -> str:
        return rf" + \cdots [\text{{{count}~more~terms}}]"

    def space(self) -> str:
        """Write the parameters and their range."""
        field, names = self.frame.scalars.public, self.frame.names
        name = rf"\mathbb{{F}}_{{{field.order()}}}" if field.is_finite() else r"\mathbb{Q}"
        if not (field.is_finite() or field.is_prime_field()):
            name += f"({', '.join(map(latex, field.gens()))})"
        name = rf"\overline{{{name}}}" if self.frame.closure else name
        parameters = [self.coefficient(u) for u in self.frame.flat.gens()[: len(names)]]
        return rf"{tupled(parameters)} \in {name}" + (
            f"^{{{len(names)}}}" if len(names) != 1 else ""
        )

    def set(self, conditions: Conditions) -> str:
        """Write a locally closed set."""
        written = self.conditions(conditions)
        return rf"\left\{{ {self.space()}{' : ' + _lines(written) if written else ''} \right\}}"

    def union(self, sets: Sequence[Conditions]) -> str:
        """Write a union of locally closed sets, one to a line."""
        written = list(map(self.set, sets)) or [r"\emptyset"]
        if len(written) == 1:
            return written[0]
        return r"\begin{array}{l}" + r" \\ {} \cup ".join(written) + r"\end{array}"

    def _cells(self, row: Row) -> tuple[str, str]:
        written = self.conditions(row[0])
        condition = rf"\text{{if }} {_lines(written)}" if written else r"\text{always}"
        elements = self.basis(row[1])
        elements[0] = rf"\langle {elements[0]}"
        elements[-1] += r" \rangle"
        return _lines(elements), condition

    def segment(self, row: Row) -> str:
        """Write one segment."""
        return r" \quad ".join(self._cells(row))

    def system(self, subject: str, domain: Conditions, rows: Sequence[Row], partial: bool) -> str:
        """Write a ``cases`` display under the set that it covers."""
        cells = [" & ".join(self._cells(row)) for row in rows] or [r"\text{no cases}"]
        gap = r" \\[1ex]" if any("array" in cell for cell in cells) else r" \\"
        cases = (
            f"{_SYMBOLS[subject]} = \\begin{{cases}}\n" + f"{gap}\n".join(cells) + "\n\\end{cases}"
        )
        if not self.frame.names:
            return cases
        where = self.set(domain) if self.conditions(domain) else self.space()
        where += r" \text{, less a remainder}" * partial
        heading = rf"\text{{{'on' if self.conditions(domain) else 'for'} }} {where}\colon \\[1ex]"
        return f"\\begin{{array}}{{l}}\n{heading}\n{cases}\n\\end{{array}}"


def _lines(entries: Sequence[str]) -> str:
    """Write a list, as a stack of lines if it would be wider than about half a page."""
    pieces = [
        p for i, e in enumerate(entries, 1) for p in _breakable(e + r",\ " * (i < len(entries)))
    ]
    lines = [""]
    for piece in pieces:
        if lines[-1] and _width(lines[-1] + piece) > _COLUMN:
            lines.append(r"\quad {}" if piece.startswith(" ") else "")
        lines[-1] += piece
    if len(lines) == 1:
        return lines[0]
    return r"\begin{array}[t]{l}" + r" \\ ".join(lines) + r"\end{array}"


def _breakable(text: str) -> list[str]:
    """Cut a long entry before each sign that is outside braces."""
    if _width(text) <= _COLUMN:
        return [text]
    cuts = [0, *top_level_signs(re.sub(r"[()]", "|", text)), len(text)]
    return [text[a:b] for a, b in zip(cuts, cuts[1:])]


def _width(text: str) -> int:
    return len(re.sub(r"\\[a-zA-Z]+|[{}^_]| (?![+-])", "", text))


class Typeset(SageObject, metaclass=WithTrueSignature):  # type: ignore[misc]
    """An object that notebooks show typeset, and terminals as text."""

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._latex_()}$"

    def _rich_repr_(self, display_manager: Any, **keywords: Any) -> Any:
        """Serve Sage's own Jupyter kernel, unless the user has chosen a ``%display`` mode."""
        types, supported = display_manager.types, display_manager.supported_output()
        in_notebook = types.OutputHtml in supported and types.OutputLatex in supported
        if in_notebook and display_manager.preferences.text is None:
            return types.OutputLatex(self._repr_latex_())
        return None
