"""The text of a picture, with its mathematics in the part of LaTeX that matplotlib can set."""

from __future__ import annotations

import re
from collections.abc import Sequence
from math import inf

from ...algebra.kernel.sage_names import Polynomial
from ...algebra.parametric_ring import Shape
from ...sets.clauses import Conditions
from ..notation import bracketed, top_level_signs
from ..text import Text
from ..typeset import Latex

# An entry has at most so many lines of so many symbols.
_LINES = 2
_WIDTH = 30
# Conditions with more terms than this cannot fit, and are not written out to see.
_TERMS = 30

_GROUP = r"\{((?:[^{}]|\{[^{}]*\})*)\}"


def mathtext(latex: str) -> str | None:
    """Return LaTeX as a label, or ``None`` if matplotlib lacks one of its commands.

    Words go outside the dollars. The rest needs no ``amsmath``, so ``typeset="latex"`` works too.
    """
    from matplotlib.mathtext import MathTextParser

    latex = re.sub(rf"\\dfrac{_GROUP}{_GROUP}", _slanted, latex).replace("operatorname", "mathrm")
    parts = re.split(r"\\text\{([^{}]*)\}", latex)
    text = "".join(f"${s.strip()}$" if k % 2 == 0 and s.strip() else s for k, s in enumerate(parts))
    try:
        MathTextParser("path").parse(text)
    except ValueError:
        return None
    return text


def _slanted(fraction: re.Match[str]) -> str:
    """Write a fraction on one line, where it is not too small to read."""
    above, below = fraction.groups()
    is_one_factor = re.fullmatch(r"([^\s()]+|\([^()]*\))(\^\{\d+\})?", below)
    return f"{bracketed(above)}/{below if is_one_factor else f'({below})'}"


def label(style: Latex, f: Polynomial) -> str:
    """Return a parameter or a value, typeset if that is possible."""
    return mathtext(style.polynomial(f)) or Text(style.frame, None).polynomial(f)


def entry(style: Latex, number: int, conditions: Conditions, otherwise: str) -> str:
    """Return the number with the whole conditions if they are short, and else ``otherwise``."""
    whole = conditions.size() <= _TERMS and in_lines(style, number, style.conditions(conditions))
    return whole or f"{number}: {otherwise}"


def in_lines(style: Latex, number: int, conditions: Sequence[str]) -> str | None:
    """Return the entry, if it fits. A line may end after a condition, a term or a bracket."""
    lines = [""]
    for k, condition in enumerate(conditions or [style.words("always")], 1):
        text = condition + style.words(", ") * (k < len(conditions))
        for piece in [text] if style.width(text) <= _WIDTH else _pieces(text):
            if lines[-1] and style.width(lines[-1] + piece) > _WIDTH:
                lines.append("")
            lines[-1] += piece
    if len(lines) > _LINES or max(map(style.width, lines)) > _WIDTH:
        return None
    starts = [f"{number}: ", *["    "] * _LINES]
    labels = [start + text for start, text in zip(starts, map(mathtext, lines)) if text]
    return "\n".join(labels) if len(labels) == len(lines) else None


def _pieces(text: str) -> list[str]:
    factors = (m.start() for m in re.finditer(r"(?<=\)) ?\(", text))
    outside = (k for k in factors if text.count("{", 0, k) == text.count("}", 0, k))
    cuts = sorted({0, *top_level_signs(text), *outside, len(text)})
    return [text[a:b] for a, b in zip(cuts, cuts[1:])]


def count_words(count: float) -> str:
    """Say how many solutions there are."""
    return f"{'infinitely many' if count == inf else count} solution{'s' * (count != 1)}"


def fibre_words(shape: Shape, is_radical: bool) -> str:
    """Say what the fibres of this shape are."""
    dimension, degree = shape.dimension, shape.degree
    if dimension:
        return "no solution" if dimension < 0 else f"solutions of dimension {dimension}"
    return count_words(degree) + " with multiplicities" * (degree > 1 and not is_radical)
