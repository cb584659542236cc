"""Systems, segments and sets as plain text and as LaTeX."""

from __future__ import annotations

import re
import textwrap
from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import islice
from operator import methodcaller
from typing import Any

from .. import singular
from .._sage import QQ, Field, Polynomial, PolynomialRing, Ring, SageObject, latex
from ..loci.locus import Conditions, simplify
from ..rings.flat import terms
from ..rings.frames import FamilyFrame, ParameterFrame
from ..rings.scalars import with_small_coefficients

Row = tuple[Conditions, Sequence[Polynomial]]

# Printing cuts a polynomial after this many terms, and a line near this many characters.
TERMS = 30
_WIDTH = 96

# A typeset line breaks near this many symbols, so that two columns fit on a page.
_COLUMN = 38

_TITLES = {
    "ideal": "Comprehensive Gröbner system",
    "radical": "Parametric radical system",
    "inverse image": "Comprehensive Gröbner system of the inverse Frobenius image",
}
_SYMBOLS = {"ideal": "I", "radical": r"\sqrt{I}", "inverse image": r"\varphi^{-1}(I)"}


@cache
def _named(field: Field, names: tuple[str, ...]) -> Ring:
    with singular.guarded():
        return PolynomialRing(field, len(names), names)


class _Style(ABC):
    """What text and LaTeX share: the layout of polynomials and conditions."""

    times: str
    unequal: str

    def __init__(
        self, frame: ParameterFrame, family: FamilyFrame | None = None, limit: int | None = TERMS
    ) -> None:
        self.frame, self.family, self.limit = frame, family, limit

    @abstractmethod
    def render(self, f: Polynomial) -> str:
        """Write a polynomial of a ring with the caller's names."""

    @abstractmethod
    def omitted(self, count: int) -> str:
        """Write the end of a polynomial that has been cut."""

    def coefficient(self, f: Polynomial) -> str:
        """Write an internal polynomial in the parameters."""
        scalars, names = self.frame.scalars, self.frame.names or ("u",)
        field, scalar = scalars.public, scalars.outward
        if field.is_finite() and field.order() == field.characteristic():
            field, scalar = QQ, methodcaller("lift_centered")
        kept = {e: scalar(c) for e, c in islice(terms(f), self.limit)}
        left = f.number_of_terms() - len(kept)
        return self.render(_named(field, names)(kept)) + (self.omitted(left) if left else "")

    def element(self, g: Polynomial) -> str:
        """Write an element of a basis, collected by monomials in the variables."""
        assert self.family is not None
        monomials = _named(QQ, self.family.variables)
        parts: list[str] = []
        budget = self.limit
        for exponents, c in self.family.ring.coefficients(g).items():
            if budget is not None and budget <= 0:
                left = g.number_of_terms() + budget - (self.limit or 0)
                return _sum(parts) + self.omitted(left)
            budget = None if budget is None else budget - c.number_of_terms()
            text = self.coefficient(c)
            if any(exponents):
                prefix = {"1": "", "-1": "-"}.get(text, _factor(text) + self.times)
                text = prefix + self.render(monomials({exponents: 1}))
            parts.append(text)
        return _sum(parts)

    def product(self, polynomials: Iterable[Polynomial]) -> str:
        """Write the product of the distinct factors of ``polynomials``; it has the same zeros."""
        factors = {g for f in polynomials for g in singular.factors(f)}
        ordered = sorted(factors, key=singular.shortest_first)
        texts = [self.coefficient(with_small_coefficients(g)) for g in ordered]
        return self.times.join(map(_factor, texts)) if len(texts) > 1 else "".join(texts) or "1"

    def conditions(self, conditions: Conditions) -> list[str]:
        """Write each condition. A pair that is not ``(0, 0)`` says that not both vanish."""
        written = [f"{self.product([f])} = 0" for f in conditions.equations if f]
        clauses = simplify(conditions.clauses, ())
        if clauses is None:
            return [*written, f"0 {self.unequal} 0"]
        if singles := [c[0] for c in clauses if len(c) == 1]:
            written.append(f"{self.product(singles)} {self.unequal} 0")
        for clause in clauses:
            if len(clause) > 1:
                entries = [self.product([f]) for f in clause]
                written.append(f"{_tuple(entries)} {self.unequal} {_tuple(['0'] * len(entries))}")
        return written

    def basis(self, basis: Sequence[Polynomial]) -> list[str]:
        """Write each element of a basis."""
        return [self.element(g) for g in basis] or ["0"]


def _top_level_signs(text: str) -> list[int]:
    """Return the positions of the signs that separate terms, outside all brackets."""
    depth, found = 0, []
    for match in re.finditer(r"[({]|[)}]| [+-] ", text):
        depth += (match[0] in "({") - (match[0] in ")}")
        if not depth and match[0][0] == " ":
            found.append(match.start())
    return found


def _factor(text: str) -> str:
    return f"({text})" if _top_level_signs(text) else text


def _sum(parts: Sequence[str]) -> str:
    return parts[0] + "".join(f" - {p[1:]}" if p[0] == "-" else f" + {p}" for p in parts[1:])


def _tuple(entries: Sequence[str]) -> str:
    return entries[0] if len(entries) == 1 else f"({', '.join(entries)})"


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
        return f"{_tuple(frame.names)} in the algebraic closure of {name}"
    power = f"^{len(frame.names)}" if len(frame.names) > 1 else ""
    return f"{_tuple(frame.names)} in {name}{power}"


class Text(_Style):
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

    def segment(self, row: Row) -> str:
        """Write one segment."""
        return f"{self.where(row[0])}  ⟹  [{', '.join(self.basis(row[1]))}]"

    def system(self, subject: str, domain: Conditions, rows: Sequence[Row]) -> str:
        """Write a table with a line for each case, or a block for a case that is too long."""
        restriction = self.conditions(domain)
        heading = f"{_TITLES[subject]} for {space(self.frame)}"
        heading += f" with {', '.join(restriction)}" if restriction else ""
        lines = _wrapped(f"{heading}: {len(rows)} segment{'s' * (len(rows) != 1)}", "")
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


class Latex(_Style):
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
        return rf"{_tuple(parameters)} \in {name}" + (
            f"^{{{len(names)}}}" if len(names) != 1 else ""
        )

    def set(self, conditions: Conditions) -> str:
        """Write a locally closed set."""
        written = self.conditions(conditions)
        return rf"\left\{{ {self.space()}{' : ' + _lines(written) if written else ''} \right\}}"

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

    def system(self, subject: str, domain: Conditions, rows: Sequence[Row]) -> str:
        """Write a ``cases`` display under the set that it covers."""
        cells = [" & ".join(self._cells(row)) for row in rows] or [r"\text{no cases}"]
        gap = r" \\[1ex]" if any("array" in cell for cell in cells) else r" \\"
        cases = (
            f"{_SYMBOLS[subject]} = \\begin{{cases}}\n" + f"{gap}\n".join(cells) + "\n\\end{cases}"
        )
        if not self.frame.names:
            return cases
        where = self.set(domain) if self.conditions(domain) else self.space()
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
    cuts = [0, *_top_level_signs(re.sub(r"[()]", "|", text)), len(text)]
    return [text[a:b] for a, b in zip(cuts, cuts[1:])]


def _width(text: str) -> int:
    return len(re.sub(r"\\[a-zA-Z]+|[{}^_]| (?![+-])", "", text))


class Typeset(SageObject):  # type: ignore[misc]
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
