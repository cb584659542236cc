"""The printed lines of a resolution, as conditions again."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import count

from ...algebra.kernel.sage_names import Polynomial
from ...convert.frames import Frame
from ...convert.scalars import generators
from ...display.resolutions import ResolvedText
from ...display.style import Line
from ...resolving.resolved import Row
from ...sets.clauses import Conditions
from .reading_back import Ratio, imbalance, read

_HIGHER_ROOT = re.compile(r"\^\(1/(\d+)\)")


def written_lines(style: ResolvedText, rows: Sequence[Row]) -> list[Line]:
    """Return the lines of the rows, with each name replaced by its meaning."""
    meanings = dict(definition.split(" = ") for definition in style.abbreviate(rows))

    def expanded(text: str) -> str:
        return re.sub(r"\w+", lambda w: f"({meanings[w[0]]})" if w[0] in meanings else w[0], text)

    return [
        Line(label, list(map(expanded, conditions)), list(map(expanded, entries)))
        for label, conditions, entries in style.table(rows)
        if conditions is not None
    ]


def read_lines(frame: Frame, lines: Sequence[Line]) -> tuple[list[Conditions], list[Conditions]]:
    """Return the sets that some lines describe, and those on which they divide by zero."""
    found = [_read_line(frame, line) for line in lines]
    return [part for own, _ in found for part in own], [part for _, own in found for part in own]


def denominators(frame: Frame, lines: Sequence[Line]) -> Iterator[Polynomial]:
    """Yield all that they divide by. Each is a name, a number or a bracket, or a power of one."""
    for text in (text for line in lines for text in (*(line.conditions or ()), *line.entries)):
        for rest in (text[found.end() :] for found in re.finditer(r"(?<!\^\(1)/", text)):
            if word := re.match(r"\w+", rest):
                yield read(frame, word[0]).above
            else:
                yield read(
                    frame, rest[: next(k for k in count(1) if not imbalance(rest[:k]))]
                ).above


def _read_line(frame: Frame, line: Line) -> tuple[list[Conditions], list[Conditions]]:
    solution, poles = read_entries(frame, line.entries)
    cases = ", ".join(line.conditions or ["always"]).split("; or ")
    own = [read_entries(frame, entries_in(case))[0] & solution for case in cases]
    later = len(solution.equations)
    return own, [
        Conditions((*part.equations[: len(part.equations) - later + k], h), part.clauses)
        for part in own
        for k, h in poles
        if not h.is_constant()
    ]


def entries_in(text: str) -> list[str]:
    """Split at the commas outside all brackets."""
    found: list[str] = []
    for part in text.split(", "):
        found += [f"{found.pop()}, {part}" if found and _is_open(found[-1]) else part]
    return found


def _is_open(text: str) -> bool:
    return bool(imbalance(text)) or text.count("{") > text.count("}")


def read_entries(
    frame: Frame, entries: list[str]
) -> tuple[Conditions, list[tuple[int, Polynomial]]]:
    """Return what the entries say, and each denominator with the number of equations before it."""
    equations: list[Polynomial] = []
    clauses, poles = [], []
    for entry in entries:
        if " = " in entry:
            left, right = entry.split(" = ")
            equation, denominators = _cleared(frame, read(frame, left), right)
            poles += [(len(equations), h) for h in denominators]
            equations.append(equation)
        elif " ≠ " in entry:
            sides = entry.removeprefix("with ").split(" ≠ ")
            members = (entries_in(side[1:-1]) if ", " in side else [side] for side in sides)
            clauses.append([(read(frame, f) - read(frame, g)).above for f, g in zip(*members)])
    return Conditions(equations, clauses), poles


def _cleared(frame: Frame, left: Ratio, text: str) -> tuple[Polynomial, list[Polynomial]]:
    """Return a polynomial for ``left = text``, by taking off one root after another."""
    if "I" not in (*frame.names, *generators(frame.scalars.public)):
        text = re.sub(r"\bI\b", "sqrt(-1)", text)
    denominators = []
    while "±" in text or _HIGHER_ROOT.search(text):
        outer, text, index = _outermost_root(text)
        outer = outer.replace("± ", "+ ±")
        centre, total = (read(frame, outer.replace("±", f"{k}*")) for k in (0, 1))
        scale = total - centre
        left = ((left - centre) * Ratio(scale.below, scale.above)) ** index
        denominators.append(total.below)
    value = read(frame, text)
    return (left - value).above, [*denominators, value.below]


def _outermost_root(text: str) -> tuple[str, str, int]:
    """Return the text with ``±1`` for that root, what is under the root, and its index."""
    spans = []
    for found in re.finditer(r"\bsqrt\(", text):
        end = next(
            k for k in range(found.end(), len(text) + 1) if not imbalance(text[found.start() : k])
        )
        spans.append((found.start(), end, "1", text[found.end() : end - 1], 2))
    for found in _HIGHER_ROOT.finditer(text):
        stop = found.start()
        start = next(k for k in range(stop - 1, -1, -1) if not imbalance(text[k:stop]))
        start = len(re.sub(r"\w+$", "", text[:stop])) if text[start] != "(" else start
        spans.append((start, found.end(), "±1", text[start:stop], int(found[1])))
    start, end, unit, inner, index = min(spans, default=(0, 0, "", "1", 2))
    inner = inner[1:-1] if index > 2 and inner[0] == "(" else inner
    return text[:start] + unit + text[end:], inner, index
