"""Mathematics as people type and paste it, respelled so that Python's parser takes it.

Each name and number becomes a new name, so that no word is Python's and no digit is lost. Sums and
products become chains of comparisons, which Python keeps flat however long they are.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Container
from typing import NamedTuple

from .from_sympy import plain_name
from .limits import BRACKETS, LENGTH

_SPELLINGS = {
    "-": "−–‐‑",
    "*": "×·⋅∙∗",
    "/": "÷∕⁄",
    "<=": "≤⩽≦",
    ">=": "≥⩾≧",
    "!=": "≠",
    " and ": "∧",
    " or ": "∨",
    " not ": "¬",
    "'": "′",
    " ": "\u200b\u2062\ufeff",
    "\n": "\v\f\x85\u2028\u2029",
}
_PLAIN = {ord(c): plain for plain, others in _SPELLINGS.items() for c in others}
_TOKEN = re.compile(
    r"""(?P<space>\s*)(?:
        (?P<number>\d+!(?!=)|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)
        | (?P<name>∞|[^\W\d_]\w*(?:(?<=_)\{[\w,]+\}|\[\d+(?:,\ ?\d+)*\])?'*)
        | (?P<sign>\*\*|[<>=!]=|\S)
    )""",
    re.VERBOSE,
)
_RELATIONS = {"=": "==", **{sign: sign for sign in ("==", "!=", "<", "<=", ">", ">=")}}
RELATION_SIGNS = "=<>" + "".join(_SPELLINGS[sign] for sign in ("<=", ">=", "!="))
_BINARY = {"+": "in", "-": "not in", "*": "is", "/": "is not", "^": "**", "**": "**", **_RELATIONS}
_UNARY = {"+": "+", "-": "-", "√": "~"}
_CLOSING = {"(": ")", "[": "]", "{": "}", "|": "|"}
# In Python's tree, this entry of a tuple is an "or" that binds more loosely than the commas.
_LOOSE_OR = "..."
# Before a name or a number, these are no factors.
_WORDS = "for", "with", "where", "in", "if", "mod"
_FUNCTIONS = "sqrt", "abs", "sin", "cos", "tan", "exp", "log", "ln"
_ADVICE = {
    "±": "write each sign by itself",
    "…": "the digits are cut; endpoints() gives the number exactly",
    ":": "of a set, give the conditions alone",
    "&": 'write a comma, or "and"',
    "\\": "LaTeX is not read",
}


class Token(NamedTuple):
    """A "number", a "name" or a "sign", with the ``space`` before it."""

    kind: str
    text: str
    space: str = ""


class Respelled:
    """Python's ``source`` for a text, in which ``v7`` stands for ``atoms[7]``.

    A name before a bracket is called if it is among the ``functions`` and is no symbol. A symbol
    is ``known``, or occurs without a bracket too. The caller should hear of the ``doubts``.
    """

    def __init__(self, text: str, known: Collection[str], functions: Container[str]) -> None:
        self.atoms: list[Token] = []
        self.doubts: dict[str, None] = {}
        self._tokens = tokens = [*_tokens(text), Token("end", "")]
        alone = (a.text for a, b in zip(tokens, tokens[1:]) if a.kind == "name" and b.text != "(")
        self._known, self._symbols, self._functions = known, {*known, *alone}, functions
        self._words = ["("]
        self._open: list[_Bracket] = [_Bracket("")]
        self._follows_operand = False
        for i, token in enumerate(tokens[:-1]):
            if "\n" in token.space and self._follows_operand and self._ends_line(i):
                self._separate()
            self._take(i, token)
        if self._open[1:]:
            raise ValueError(f"a {self._open[-1].closing} is missing")
        self.source = " ".join([*self._words, ")"])

    def _take(self, i: int, token: Token) -> None:
        text, bracket = token.text, self._open[-1]
        if token.kind == "name" and text in ("and", "or", "not") and text not in self._known:
            self._connect(token)
        elif text == bracket.closing and (self._follows_operand or text != "|"):
            self._open.pop()
            self._put(")", True)
        elif text in (",", ";"):
            self._check_comma(i)
            self._separate()
        elif text in _BINARY and self._follows_operand:
            if _BINARY[text] == "**":
                self._check_function(self._tokens[i - 1].text)
            self._put(_BINARY[text])
        elif token.kind != "sign" or text in _UNARY or text in _CLOSING:
            self._start_operand(i, token)
        elif text in _BINARY or text in _CLOSING.values():
            raise ValueError(f"a {text} is out of place")
        else:
            name = unicodedata.name(text, "").lower()
            advice = f"; {_ADVICE[text]}" if text in _ADVICE else ""
            raise ValueError(f"the sign {text}, U+{ord(text):04X} {name}, is not known{advice}")

    def _put(self, word: str, is_operand: bool = False) -> None:
        self._words.append(word)
        self._follows_operand = is_operand

    def _separate(self) -> None:
        if self._words[-1] not in (",", "("):
            self._put(",")

    def _connect(self, token: Token) -> None:
        word, bracket = token.text, self._open[-1]
        if word == "not" and self._words[-1] not in ("(", ",", "and", "or", "not"):
            raise ValueError('a "not" is out of place')
        if word == "or" and (self._words[-1] == "," or "\n" in token.space):
            if bracket.has_block:
                raise ValueError(
                    'indenting is not read; put brackets round the lines after ", and"'
                )
            self._separate()
            self._words += [_LOOSE_OR, ","]
        elif word == "and" and self._words[-1] == ",":
            bracket.has_block = True
        else:
            self._note(bracket, word)
            self._put(word)

    def _note(self, bracket: _Bracket, joint: str) -> None:
        bracket.joints.add(joint)
        if {",", "or"} <= bracket.joints and not bracket.is_call:
            self._doubt(
                '"A, B or C" is read as "A and (B or C)"; for the other, write "A, B; or C"'
            )

    def _start_operand(self, i: int, token: Token) -> None:
        text, is_call = token.text, False
        if self._follows_operand:
            is_call = text == "(" and self._is_call(i)
            if not is_call:
                self._check_product(i)
                self._put(_BINARY["*"])
        if text in _CLOSING:
            if len(self._open) > BRACKETS:
                raise ValueError(f"brackets are nested more than {BRACKETS} deep; expand some")
            is_compared = self._words[-1] in ("==", "!=")
            self._open.append(_Bracket(_CLOSING[text], is_call, is_compared))
            self._words += [self._atom(Token("name", "abs"))] if text == "|" else []
            self._put("(")
        elif text in _UNARY:
            self._put(_UNARY[text])
        else:
            self._put(self._atom(token), True)

    def _atom(self, token: Token) -> str:
        self.atoms.append(token)
        return f"v{len(self.atoms) - 1}"

    def _doubt(self, doubt: str) -> None:
        self.doubts[doubt] = None

    def _is_call(self, i: int) -> bool:
        """Return whether the bracket at ``i`` holds arguments, and is no factor."""
        name = (before := self._tokens[i - 1]).text
        if before.kind != "name":
            return False
        if name in self._functions and (name in _FUNCTIONS or name not in self._symbols):
            return True
        if name not in self._symbols and not re.fullmatch(r"\w(_?\d+)*", name):
            raise ValueError(f"{name} is no known function; for a product, write {name}*(...)")
        is_single = [token.text for token in self._tokens[i + 2 : i + 3]] == [")"]
        if is_single or (name in ("f", "g", "h") and name not in self._symbols):
            self._doubt(f"{name}(...) is read as the product {name}*(...), and not as a function")
        return False

    def _check_function(self, name: str) -> None:
        if name in _FUNCTIONS and name not in self._known:
            raise ValueError(f"{name} needs round brackets right after it, as in {name}(x)^2")

    def _check_product(self, i: int) -> None:
        """Look for another meaning of two operands side by side."""
        left, right = self._tokens[i - 1 : i + 1]
        if left.kind == right.kind == "number":
            raise ValueError(f"the numbers {left.text} and {right.text} have no sign between them")
        self._check_function(left.text)
        if left.text in _WORDS and left.text not in self._known:
            raise ValueError(f'the word "{left.text}" is not read; give the relations alone')
        if self._words[-2:-1] == [_BINARY["/"]] and not right.space:
            self._doubt(f"in /{left.text}{right.text}, only {left.text} is read as the denominator")

    def _check_comma(self, i: int) -> None:
        """A comma between digits may be meant as a part of one number."""
        left, comma, right = self._tokens[max(i - 1, 0)], *self._tokens[i : i + 2]
        if comma.text == ",":
            self._note(self._open[-1], ",")
        is_inside = left.kind == right.kind == "number" and not (comma.space or right.space)
        if is_inside and comma.text == "," and not self._open[-1].is_call:
            number = f"{left.text},{right.text}"
            if re.match(r"0\d", right.text):
                raise ValueError(f"{number} has a comma; write numbers as 1000 and 1.05")
            if self._words[-2] != "**" and not self._open[-1].is_compared:
                self._doubt(f"the comma in {number} is read as the end of an equation")

    def _ends_line(self, i: int) -> bool:
        """Return whether the line break before this token ends an equation.

        A line that starts with a sign goes on from the last, unless both are relations. Failing
        that, ``-x`` starts an equation and ``- x`` does not, as Sage prints them.
        """
        tokens, text = self._tokens, self._tokens[i].text
        if text not in ("+", "-"):
            goes_on = text in ("and", "or", ",", ";", self._open[-1].closing)
            return not (goes_on or text in _BINARY)
        if all(self._is_relation(side) for side in (range(i, len(tokens)), range(i - 1, -1, -1))):
            return True
        if text == "+" or self._open[-1].closing == ")":
            return False
        ends = not tokens[i + 1].space
        self._doubt(
            f"a line that starts with {'-x' if ends else '- x'} is read as "
            f"{'a new equation' if ends else 'going on from the last'}; to leave no doubt, end "
            "an equation with a comma, and an unfinished line with its + or -"
        )
        return ends

    def _is_relation(self, places: range) -> bool:
        """Return whether a sign of relation comes before the next comma or line break."""
        for i in places:
            text, is_break = self._tokens[i].text, "\n" in self._tokens[i].space
            if text in (",", ";") or (is_break and places.step > 0 and i != places.start):
                return False
            if text in _RELATIONS or (is_break and places.step < 0):
                return text in _RELATIONS
        return False


class _Bracket:
    """An open bracket: its ``joints`` so far, and whether ", and" has begun a block of lines.

    One that ``is_compared`` follows ``==`` or ``!=``, so its commas can only make a tuple.
    """

    def __init__(self, closing: str, is_call: bool = False, is_compared: bool = False) -> None:
        self.closing, self.is_call, self.is_compared = closing, is_call, is_compared
        self.has_block = False
        self.joints: set[str] = set()


def _tokens(text: str) -> list[Token]:
    if len(text) > LENGTH:
        raise ValueError(f"it is too long, with over {LENGTH} characters; give polynomials instead")
    text = re.sub("\r\n?", "\n", text.translate(_PLAIN))
    text = re.sub("[⁺⁻]?[⁰¹²³⁴-⁹ⁿ]+", lambda s: f"^({_plain(s[0])})", text)
    text = re.sub("(\\d?)([¼-¾⅐-⅞])", _fraction, text)
    found = []
    for match in _TOKEN.finditer(text.strip()):
        kind = str(match.lastgroup)
        word = match[kind]
        found.append(
            Token(
                kind, plain_name(word) if kind == "name" and word != "∞" else word, match["space"]
            )
        )
    return found


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(_PLAIN)


def _fraction(match: re.Match[str]) -> str:
    if match[1]:
        raise ValueError(f"the mixed number with {match[2]} is not read; write one fraction")
    return f"({_plain(match[2])})"
