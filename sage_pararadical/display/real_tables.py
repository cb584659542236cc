"""Semialgebraic sets and tables of real counts, in text or in LaTeX."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from math import inf
from typing import NamedTuple

from ..real.ends import End
from ..real.formulas import AllOf, AnyOf, Formula, NoneOf
from .inequalities import Inequalities, Row
from .style import Style
from .text import Text, wrapped
from .typeset import Latex, stacked


class Counts(NamedTuple):
    """The ``formulas`` of the counts within a ``domain``, less a ``remainder`` if there is one.

    One count may be left to ``otherwise``. The ``decimals`` are those of the algebraic ends.
    """

    domain: Formula
    formulas: Mapping[float, Formula]
    otherwise: float | None
    remainder: Formula | None
    decimals: Mapping[End, str]


def text_rows(label: str, rows: Sequence[Row]) -> list[str]:
    """Write the rows of a formula, the first after a label."""
    starts = [label] + [" " * len(label)] * len(rows)
    return [
        line
        for start, (depth, text) in zip(starts, rows)
        for line in wrapped(start + "    " * depth + text, " " * len(label) + "    " * depth)
    ]


def latex_rows(rows: Sequence[Row]) -> str:
    """Stack the rows of a formula."""
    lines = [r"\quad " * depth + stacked([text]) for depth, text in rows]
    if len(lines) == 1:
        return lines[0]
    return r"\begin{array}[t]{l}" + r" \\ ".join(lines) + r"\end{array}"


def noted(style: Style, lines: Sequence[str], notes: Sequence[str]) -> str:
    """Join some lines, and say after them what their names stand for."""
    if isinstance(style, Text):
        starts = ["where "] + ["  and "] * len(notes)
        more = [line for pair in zip(starts, notes) for line in wrapped("".join(pair), "  ")]
        return style.explained("\n".join([*lines, *more]))
    assert isinstance(style, Latex)
    lines = [*lines, *(style.words("where ") + stacked([note]) for note in notes)]
    body = " \\\\[1ex]\n".join(lines)
    return style.explained(f"\\begin{{array}}{{l}}\n{body}\n\\end{{array}}" if lines[1:] else body)


def written_set(style: Style, formula: Formula, decimals: Mapping[End, str]) -> str:
    """Write a semialgebraic set."""
    writer, is_text = Inequalities(style, [formula], decimals), isinstance(style, Text)
    if formula == AnyOf(()):
        return "∅" if is_text else r"\emptyset"
    rows = [] if formula == AllOf(()) else writer.rows(formula)
    opening = writer.space() + " : " * bool(rows)
    if not is_text:
        lines = [rf"\left\{{ {opening}{latex_rows(rows) if rows else ''} \right\}}"]
    elif len(rows) <= 1:
        lines = wrapped("{" + opening + "".join(text for _, text in rows) + "}", "")
    else:
        lines = ["{" + opening.rstrip(), *text_rows("  ", rows)]
        lines[-1] += "}"
    return noted(style, lines, writer.notes())


def written_counts(style: Style, counts: Counts) -> str:
    """Write a row for each count, the highest first, and then what is left."""
    domain, formulas, otherwise, remainder, decimals = counts
    shown = {k: formulas[k] for k in sorted(formulas, reverse=True) if k != otherwise}
    is_text, rest = isinstance(style, Text), [] if remainder is None else [remainder]
    is_listed = not isinstance(remainder, NoneOf)
    writer = Inequalities(style, [domain, *shown.values(), *rest * is_listed], decimals)
    heading = writer.space()
    heading += "" if domain == AllOf(()) else style.words(" with ") + writer.inline(domain)
    heading += style.words(", outside a remainder") if rest else ""

    def label(k: float) -> str:
        return str(k) if k < inf else "∞" if is_text else r"\infty"

    table = [(label(k), writer.rows(f)) for k, f in shown.items()]
    if otherwise is not None:
        table.append((label(otherwise), [(0, style.words("otherwise"))]))
    unlisted = (
        "the borders of these cells" if style.frame.names[1:] else "the ends of the intervals"
    )
    for f in rest:
        rows = writer.rows(f) if is_listed else [(0, style.words(unlisted))]
        table.append((style.words("remainder:"), rows))
    if is_text:
        digits = max(map(len, map(label, formulas)), default=0)
        body = [line for k, rows in table for line in text_rows(f"  {k:>{digits}}  ", rows)]
        lines = [*wrapped(f"Real solutions for {heading}:", ""), *body]
    else:
        cells = " \\\\\n".join(f"{k} & {latex_rows(rows)}" for k, rows in table)
        lines = [
            style.words("real solutions for ") + heading + r"\colon",
            f"\\begin{{array}}{{rl}}\n{cells}\n\\end{{array}}",
        ]
    return noted(style, lines, writer.notes())
