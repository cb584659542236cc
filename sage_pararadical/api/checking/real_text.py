"""The rows of a table of real counts as formulas again, from their printed text."""

from __future__ import annotations

import ast
import re
from collections.abc import Sequence

from ...algebra.kernel.sage_names import Polynomial
from ...convert.frames import ParameterFrame
from ...display.inequalities import SIGNS, Inequalities, Row
from ...display.text import Text
from ...real import ends
from ...real.classification import Classification
from ...real.formulas import (
    ALWAYS,
    NEVER,
    Bound,
    Formula,
    NoneOf,
    all_of,
    any_of,
    compared,
    mirrored,
)
from ...real.points import Ground
from .reading_back import Misprint, imbalance, read, read_surd

_RELATIONS = {sign: relation for relation, sign in SIGNS.items()}
_WORDS: dict[str, Formula] = {"always": ALWAYS, "no point": NEVER}
SIGN = re.compile(f" ([{''.join(_RELATIONS)}]) ")
# "And" and "or". The comma in ``root(2, f)`` is neither.
_CONNECTIVE = re.compile(r"(; or |, )")
_ROOT = re.compile(r"root\((\d+), ")


def printed_formulas(frame: ParameterFrame, answer: Classification) -> list[Formula]:
    """Return the domain and the formula of each count, written in full and read back."""
    formulas = [answer.domain.formula, *answer.counts.formulas.values()]
    writer = Inequalities(Text(frame, None), formulas, ends.decimals(answer.ground, formulas))
    texts = [writer.inline(formulas[0]), *(joined(writer.rows(f)) for f in formulas[1:])]
    return list(map(Reader(frame, answer.ground, writer.notes()).formula, texts))


def joined(rows: Sequence[Row]) -> str:
    """Put brackets round what is indented."""
    text, level = "", 0
    for depth, row in rows:
        text += ")" * (level - depth) + "; " * row.startswith("or ") + "(" * (depth - level)
        text, level = text + re.sub(", and$", ", ", row), depth
    return text + ")" * level


class Reader:
    """Reads each comparison with Sage's parser, and how they are joined with Python's."""

    def __init__(self, frame: ParameterFrame, ground: Ground, notes: Sequence[str]) -> None:
        self._frame, self._ground, self._origin = frame, ground, ground.origin()
        self._names: dict[str, Polynomial] = {}
        self._decimals: dict[str, list[Polynomial]] = {}
        for note in notes:
            if named := re.fullmatch(r"(\w+) = (.*)", note):
                self._names[named[1]] = self._polynomial(named[2])
            elif roots := re.fullmatch(r"(.*…) (?:is a root|are roots) of (.*)", note):
                for text in roots[1].split(", "):
                    self._decimals.setdefault(text, []).append(self._polynomial(roots[2]))

    def _polynomial(self, text: str) -> Polynomial:
        return read(self._frame, text, names=self._names).above

    def formula(self, text: str) -> Formula:
        """Return the formula of a text on one line."""
        found: list[Formula] = []
        skeleton = ""
        for k, part in enumerate(_CONNECTIVE.split(_ROOT.sub(r"root(\1:", text))):
            if k % 2:
                skeleton += " and " if part == ", " else " or "
                continue
            pieces = SIGN.split(part)
            while imbalance(pieces[0]) > 0:
                start, pieces[0] = pieces[0].split("(", 1)
                skeleton += f"{start}("
            closing = -imbalance(pieces[-1])
            pieces[-1] = pieces[-1][: len(pieces[-1]) - closing]
            skeleton += str(len(found)) + ")" * closing
            found.append(self._comparison(pieces))

        def built(node: ast.expr) -> Formula:
            if isinstance(node, ast.BoolOp):
                return (all_of if isinstance(node.op, ast.And) else any_of)(map(built, node.values))
            if isinstance(node, ast.UnaryOp):
                return NoneOf((built(node.operand),))
            return found[int(ast.literal_eval(node))]

        return built(ast.parse(skeleton, mode="eval").body)

    def _comparison(self, pieces: Sequence[str]) -> Formula:
        """Read ``f < g``, ``u < end``, or ``end < u < end``."""
        if len(pieces) == 1:
            return _WORDS[pieces[0]]
        *lower, left, sign, right = pieces
        if not lower and (right == "0" or left not in self._frame.names):
            difference = self._polynomial(left) - self._polynomial(right)
            return compared(self._origin, difference, _RELATIONS[sign])
        i = self._frame.names.index(left)
        below = [self._bound(i, mirrored(_RELATIONS[lower[1]]), lower[0])] if lower else []
        return all_of([*below, self._bound(i, _RELATIONS[sign], right)])

    def _bound(self, i: int, relation: int, end: str) -> Formula:
        if indexed := re.fullmatch(r"root\((\d+):(.*)\)", end):
            return Bound(self._polynomial(indexed[2]), relation, i, int(indexed[1]) - 1)
        if end in self._decimals:
            return self._decimal(i, relation, end)
        centre, scale, radicand = read_surd(self._frame, end)
        offset = read(self._frame, self._frame.names[i]) - centre
        if not scale.above:
            return Bound(offset.above, relation, i, 0)
        is_upper = self._origin.sign(scale.above * scale.below) > 0
        return Bound((offset * offset - scale * scale * radicand).above, relation, i, int(is_upper))

    def _decimal(self, i: int, relation: int, end: str) -> Formula:
        """Take the one root that starts so. Several parameters may each have the same end."""
        f = next(f for f in self._decimals[end] if f.degrees()[i])
        roots = ends.real_roots(self._ground, f)
        places = [k for k, root in enumerate(roots) if ends.may_start_with(root, end[:-1])]
        if len(places) != 1:
            raise Misprint(f"{end} is printed for one root, but {len(places)} start so")
        return Bound(f, relation, i, places[0])
