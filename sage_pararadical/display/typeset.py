"""Systems, segments and sets in LaTeX, and their display in notebooks."""

from __future__ import annotations

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any

from ..algebra.kernel.sage_names import (
    Field,
    LatexExpr,
    Polynomial,
    Ring,
    SageObject,
    latex,
    latex_variable_name,
)
from ..algebra.numerals import order_name
from ..cgs.cases import Case
from ..convert.scalars import generators
from ..convert.signatures import WithTrueSignature
from ..running.answers import Answer
from ..sets.clauses import Conditions
from ..sets.subsets import Subset
from . import cases
from .constants import raised_names, unnamed_constants
from .notation import TERMS, top_level_signs
from .style import Line, Style, SummaryRow, separators, tupled, unnumbered

# A typeset line breaks near this many symbols, so that two columns fit on a page.
_COLUMN_SYMBOLS = 38

_SYMBOLS = {"ideal": "I", "radical": r"\sqrt{I}", "inverse image": r"\varphi^{-1}(I)"}


class Latex(Style):
    """LaTeX for ``amsmath`` and MathJax. Brackets have a fixed size, so that lines can break."""

    times, unequal, plus_or_minus = " ", r"\neq", r"\pm"

    @cached_property
    def _stand_ins(self) -> dict[str, str]:
        """Sage typesets ``a1`` as it does ``a_1``. Such names get others, to be spelled out."""
        field = self.frame.scalars.public
        taken = {str(latex(c)) for c in generators(field).values()}
        names, found = (self.family or self.frame).names, dict[str, str]()
        for name in sorted(names, key=lambda name: ("_" not in name, name)):
            if (typeset := latex_variable_name(name)) in taken:
                found[name] = "Q" * max(map(len, names)) + f"{len(found)}Q"
            taken.add(typeset)
        return found

    def _ring(self, field: Field, names: tuple[str, ...]) -> Ring:
        return super()._ring(field, tuple(self._stand_ins.get(name, name) for name in names))

    def render(self, f: Polynomial) -> str:
        text = str(latex(f))
        for name, stand_in in self._stand_ins.items():
            spelled = name.replace("_", r"\_")
            text = text.replace(latex_variable_name(stand_in), rf"\mathit{{{spelled}}}")
        for name in raised_names(self.frame.scalars.public):
            text = text.replace(f"{name}^", f"({name})^")
        return re.sub(r"\\left|\\right", "", text)

    def explained(self, text: str) -> str:
        """Add what a constant stands for, if even its LaTeX does not say."""
        notes = [
            rf"{c.typeset} \approx {c.value.replace('*I', 'i')} \text{{ is a root of }} "
            + self.render(c.equation).replace(str(latex(c.equation.parent().gen())), c.typeset)
            for c in unnamed_constants(self.frame.scalars.public)
            if not c.origin and r"\theta" in c.typeset and c.typeset in text
        ]
        return "".join([text, *(rf" \quad \text{{where }} {note}" for note in notes)])

    def omitted(self, count: int) -> str:
        return rf" + \cdots [\text{{{count}~more~terms}}]"

    def omitted_factors(self, count: int) -> str:
        return rf"\cdots [\text{{{count}~more~factors}}]"

    def power(self, text: str, exponent: int | Fraction) -> str:
        return f"{text}^{{{exponent}}}"

    def over(self, above: str, below: str) -> str:
        return rf"\dfrac{{{above}}}{{{below}}}"

    def square_root(self, text: str) -> str:
        return rf"\sqrt{{{text}}}"

    def words(self, text: str) -> str:
        return rf"\text{{{text}}}"

    def width(self, text: str) -> int:
        return _width(text)

    def field_name(self) -> str:
        """Write the range of one parameter."""
        field, name = self.frame.scalars.public, r"\mathbb{Q}"
        if field.is_finite():
            name = (
                rf"\mathbb{{F}}_{{{_numeral(order_name(field.characteristic(), field.degree()))}}}"
            )
        elif not field.is_prime_field():
            name += f"({', '.join(map(latex, field.gens()))})"
        return rf"\overline{{{name}}}" if self.frame.closure else name

    def space(self) -> str:
        """Write the parameters and their range."""
        name, names = self.field_name(), self.frame.names
        parameters = [self.polynomial(u) for u in self.frame.flat.gens()[: len(names)]]
        return rf"{tupled(parameters)} \in {name}" + (
            f"^{{{len(names)}}}" if len(names) != 1 else ""
        )

    def set(self, conditions: Conditions) -> str:
        """Write a locally closed set."""
        written = self.conditions(conditions)
        return rf"\left\{{ {self.space()}{' : ' + stacked(written) if written else ''} \right\}}"

    def _pieces(self, sets: Sequence[Conditions]) -> str:
        written = list(map(self.set, sets)) or [r"\emptyset"]
        if len(written) == 1:
            return written[0]
        return r"\begin{array}{l}" + r" \\ {} \cup ".join(written) + r"\end{array}"

    def union(self, subset: Subset) -> str:
        """Write a constructible set, a piece to a line."""
        rest = r"\left( %s \right)" if len(subset.outside or ()) > 1 else "%s"
        negation = rf"\text{{complement of }} {rest}"
        return self.explained(self.shorter_side(subset, self._pieces, negation))

    def either(self, cases: Sequence[Sequence[str]]) -> str:
        written = [stacked(case or [r"\text{always}"]) for case in cases]
        if len(written) == 1:
            return written[0]
        return r"\begin{array}{l}" + r" \\ \text{or } ".join(written) + r"\end{array}"

    def _cells(self, line: Line, ideal: bool = True) -> tuple[str, str]:
        written, entries = line.conditions, list(line.entries)
        if ideal:
            entries[0] = rf"\langle {entries[0]}"
            entries[-1] += r" \rangle"
        word = "if " if written else "otherwise" if written is None else "always"
        start = self.words(f"({line.label}) {word}" if line.label else word)
        return stacked(entries), f"{start} {stacked(written)}" if written else start

    def _cases(self, lines: Sequence[Line], ideal: bool) -> str:
        cells = [" & ".join(self._cells(line, ideal)) for line in lines] or [r"\text{no cases}"]
        gap = r" \\[1ex]" if any("array" in cell or "frac" in cell for cell in cells) else r" \\"
        return "\\begin{cases}\n" + f"{gap}\n".join(cells) + "\n\\end{cases}"

    def segment(self, case: Case) -> str:
        """Write one segment."""
        line = Line("", self.conditions(case.region.conditions), self.basis(case.basis, case.twist))
        return self.explained(r" \quad ".join(self._cells(line)))

    def row(self, line: Line) -> str:
        """Write one solved case."""
        return self.explained(r" \quad ".join(self._cells(line, False)))

    def system(self, answer: Answer, deferred: Sequence[Conditions]) -> str:
        """Write a ``cases`` display under the set that it covers, and then what is ``deferred``."""
        lines = self.lines(answer.domain.conditions(), answer.cases, bool(answer.remainder))
        body = self._cases(unnumbered(lines) if deferred else lines, True)
        return self._table(f"{_SYMBOLS[answer.subject]} = {body}", answer, deferred)

    def solutions(self, solutions: cases.Solutions, deferred: Sequence[Conditions]) -> str:
        """Write the same for solved cases."""
        lines = cases.lines(self, solutions)
        body = self._cases(unnumbered(lines) if deferred else lines, False)
        return self._table(body, solutions.answer, deferred, cases.unknowns_note(self))

    def _table(
        self, body: str, answer: Answer, deferred: Sequence[Conditions], note: str = ""
    ) -> str:
        if deferred:
            body += rf" \\[1ex] {self.words('deferred: ')} {self.alternatives(deferred)}"
        partial = len(answer.remainder) > len(deferred)
        return self._headed(body, answer.domain.conditions(), partial, note)

    def branches(self, branches: cases.Branches) -> str:
        """Write a numbered list of branches."""
        body = self._cases(cases.branch_lines(self, branches), False)
        return self._headed(
            body, branches.domain, False, cases.unknowns_note(self) + cases.reach(branches)
        )

    def summary(
        self, domain: Sequence[Conditions], rows: Sequence[SummaryRow], partial: bool
    ) -> str:
        """Write a table of dimensions, degrees, numbers of points and sets."""
        counted = bool(self.frame.space.q)
        names = ["dimension", "degree", *["points"] * counted, "where"]
        lines = [" & ".join(rf"\text{{{name}}}" for name in names)]
        for dimension, degree, points, subset in rows:
            where = self.shorter_side(subset, self.alternatives, r"\text{not } \left( %s \right)")
            cells = [dimension, degree, *[_numeral(self.count(points))] * counted, where]
            lines.append(" & ".join(map(str, cells)))
        body = " \\\\ \\hline\n".join(lines)
        table = f"\\begin{{array}}{{{'r' * (len(names) - 1)}l}}\n{body}\n\\end{{array}}"
        return self._headed(table, domain, partial)

    def _headed(
        self, body: str, domain: Sequence[Conditions], partial: bool, note: str = ""
    ) -> str:
        if not self.frame.names:
            return self.explained(body)
        is_whole = not all(map(self.conditions, domain))
        where = self.space() if is_whole else self._pieces(domain)
        where += r" \text{, less a remainder}" * partial + (note and self.words(note))
        heading = rf"\text{{{'for' if is_whole else 'on'} }} {self.explained(where)}\colon \\[1ex]"
        return f"\\begin{{array}}{{l}}\n{heading}\n{body}\n\\end{{array}}"


def _numeral(text: str) -> str:
    return re.sub(r"\^(\d+)", r"^{\1}", text).replace("*", "").replace("...", r"\ldots ")


def stacked(entries: Sequence[str]) -> str:
    """Write a list, as a stack of lines if it would be wider than about half a page."""
    ends = separators(entries, r",\ ", r"\quad ")
    pieces = [piece for entry, end in zip(entries, ends) for piece in _breakable(entry + end)]
    lines = [""]
    for piece in pieces:
        if lines[-1] and _width(lines[-1] + piece) > _COLUMN_SYMBOLS:
            lines.append(r"\quad {}" if piece.startswith(" ") else "")
        lines[-1] += piece
    if len(lines) == 1:
        return lines[0]
    return r"\begin{array}[t]{l}" + r" \\ ".join(lines) + r"\end{array}"


def _breakable(text: str) -> list[str]:
    """Cut a long entry before each sign that is outside braces, and before a note in brackets."""
    if _width(text) <= _COLUMN_SYMBOLS:
        return [text]
    if (note := text.find(r"\text{  (")) > 0:
        return [*_breakable(text[:note]), text[note:]]
    cuts = [0, *top_level_signs(re.sub(r"[()]", "|", text)), len(text)]
    return [text[a:b] for a, b in zip(cuts, cuts[1:])]


def _width(text: str) -> int:
    return len(re.sub(r"\\[a-zA-Z]+|[{}^_]| (?![+-])", "", text))


def as_latex(text: str) -> str:
    """Return a string that Sage shows as it is at a prompt, and typeset in ``show``."""
    expression: str = LatexExpr(text)
    return expression


class Typeset(SageObject, metaclass=WithTrueSignature):  # type: ignore[misc]
    """An object that notebooks show typeset, and terminals as text."""

    def _latex_(self) -> str:
        r"""Return ``latex()`` with long polynomials cut. It needs ``amsmath`` and ``amssymb``.

        EXAMPLES::

            sage: from sage_pararadical import LocallyClosedSet, parametric_radical
            sage: system = parametric_radical(GF(7)['a']['x']('x^2 - a'))
            sage: latex(system)
            \begin{array}{l}
            \text{for } a \in \mathbb{F}_{7}\colon \\[1ex]
            \sqrt{I} = \begin{cases}
            \langle x^{2} - a \rangle & \text{(0) if } a \neq 0 \\
            \langle x \rangle & \text{(1) if } a = 0
            \end{cases}
            \end{array}
            sage: latex(system[1])
            \langle x \rangle \quad \text{if } a = 0
            sage: A.<a,b> = GF(5)[]
            sage: latex(LocallyClosedSet(A, [a], [b]))
            \left\{ (a, b) \in \mathbb{F}_{5}^{2} : a = 0,\ b \neq 0 \right\}
        """
        return self.latex(TERMS)  # type: ignore[no-any-return]

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._latex_()}$"

    def _rich_repr_(self, display_manager: Any, **keywords: Any) -> Any:
        """Serve Sage's own Jupyter kernel, unless the user has chosen a ``%display`` mode."""
        types, supported = display_manager.types, display_manager.supported_output()
        in_notebook = types.OutputHtml in supported and types.OutputLatex in supported
        if in_notebook and display_manager.preferences.text is None:
            return types.OutputLatex(self._repr_latex_())
        return None
