"""The printed lines of a resolution over a finite field, as a test of points again."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache

from ...algebra.kernel.numbering import index
from ...algebra.kernel.sage_names import Element, Polynomial
from ...display.finite_resolutions import FiniteText
from ...resolving.finite.ground import Ground, Values, place
from ...resolving.resolved import Row
from .reading_back import Misprint, Ratio, read
from .resolved_text import entries_in, read_entries

_ROOTS = re.compile(r"(.+?) has ([\w ]+?) roots?(?: \w+ with \((.*)\))?")
_POWER = re.compile(r"(.+) is (not )?an? (nonzero )?(?:(square)|(cube)|(\d+)\w\w power)")
_TRACE = re.compile(r"Tr\((.+)\) ([=≠]) ([01])")
_MEMBER = re.compile(r"(\w+) ([∈∉]) \{(.*)\}")


class Reading:
    """The text that ``style`` writes for some ``rows``."""

    def __init__(self, ground: Ground, style: FiniteText, rows: Sequence[Row]) -> None:
        self._ground, self._frame = ground, style.frame
        self._lines = [line for line in style.table(rows) if line.conditions is not None]
        self._read = cache(lambda text: read(style.frame, text))
        self._plain = cache(lambda entry: read_entries(style.frame, [entry]))

    def holds(self, point: Values) -> bool:
        """Return whether a line holds at the point."""
        return any(
            self._all([*entries_in(case), *line.entries], point)
            for line in self._lines
            for case in ", ".join(line.conditions or ()).split("; or ")
        )

    def _all(self, texts: Sequence[str], point: Values) -> bool:
        """Read all entries. A pole is a misprint, unless another entry rules the point out."""
        truths = [self._entry(text.removeprefix("where "), point) for text in texts]
        if None in truths and False not in truths:
            raise Misprint(f"{texts[truths.index(None)]} divides by zero")
        return all(truths)

    def _value(self, ratio: Ratio, point: Values) -> Element | None:
        above, below = (self._ground.value(f, point) for f in (ratio.above, ratio.below))
        return above / below if below else None

    def _entry(self, text: str, point: Values) -> bool | None:
        if found := _ROOTS.fullmatch(text):
            return self._roots(self._read(found[1]).above, found[2], found[3], point)
        if found := _MEMBER.fullmatch(text):
            return self._is_listed(found[1], entries_in(found[3]), point) == (found[2] == "∈")
        if not (found := _POWER.fullmatch(text) or _TRACE.fullmatch(text)):
            conditions, poles = self._plain(text)
            if not all(self._ground.value(h, point) for _, h in poles):
                return None
            return conditions.hold(lambda f: self._ground.value(f, point))
        if (c := self._value(self._read(found[1]), point)) is None:
            return None
        if found.re is _TRACE:
            return bool(c.trace() == int(found[3])) == (found[2] == "=")
        k = 2 if found[4] else 3 if found[5] else int(found[6])
        is_power = c ** ((self._ground.q - 1) // k) == 1 or not (c or found[3])
        return bool(is_power) != bool(found[2])

    def _is_listed(self, name: str, values: Sequence[str], point: Values) -> bool:
        c = self._ground.value(self._read(name).above, point)
        for i, text in enumerate(values):
            if text != "...":
                if c == self._value(self._read(text), point):
                    return True
            elif c**self._ground.p == c:
                low, high = int(values[i - 1]), int(values[i + 1])
                if index(c - low) <= high - low:
                    return True
        return False

    def _roots(self, g: Polynomial, words: str, inner: str | None, point: Values) -> bool | None:
        [x] = (u for u in g.variables() if place(u) not in point)
        if not (line := self._ground.on_line(g, x, point)):
            return None
        values = line.roots(multiplicities=False) if line.degree() else ()
        roots = ({**point, place(x): c} for c in values)
        count = sum(not inner or self._all(entries_in(inner), own) for own in roots)
        numbers = [int(k) for k in re.findall(r"\d+", words)]
        if words in ("a", "no"):
            return (count > 0) == (words == "a")
        if words.startswith("at "):
            return count >= numbers[0] if "least" in words else count <= numbers[0]
        return count in numbers
