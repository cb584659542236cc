"""The entries of a legend."""

from __future__ import annotations

import re
import textwrap

from ...algebra.parametric_ring import Shape
from ...convert.frames import ParameterFrame
from ...sets.clauses import Conditions
from ..text import Text

# An entry has at most so many lines of so many characters.
_LINES = 2
_WIDTH = 34
# Conditions with more terms than this cannot fit, and are not written out to see.
_TERMS = 30


def entry(frame: ParameterFrame, number: int, conditions: Conditions, otherwise: str) -> str:
    """Return the number with the whole conditions if they are short, and else ``otherwise``."""
    whole = conditions.size() <= _TERMS and in_lines(number, Text(frame, None).where(conditions))
    return whole or f"{number}: {otherwise}"


def in_lines(number: int, text: str) -> str | None:
    """Return the entry, if it fits. A line may end anywhere but inside brackets or at a sign."""
    text = text.replace(")*(", ")* (")
    text = re.sub(r"\([^()]*\)| [=≠] ", lambda kept: kept[0].replace(" ", "\xa0"), text)
    lines = textwrap.wrap(f"{number}: {text}", _WIDTH, subsequent_indent="    ")
    return "\n".join(lines).replace(")* (", ")*(") if len(lines) <= _LINES else None


def fibre_words(shape: Shape, is_radical: bool) -> str:
    """Say what the fibres of this shape are."""
    dimension, degree = shape.dimension, shape.degree
    if dimension:
        return "no solution" if dimension < 0 else f"solutions of dimension {dimension}"
    if degree == 1:
        return "1 solution"
    return f"{degree} solutions" + " with multiplicities" * (not is_radical)
