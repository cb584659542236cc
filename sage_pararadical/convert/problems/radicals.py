"""Absolute values and roots in real relations, as new symbols."""

from __future__ import annotations

import operator
from collections.abc import Iterator, Sequence
from typing import Any

from ...algebra.kernel.sage_names import QQ
from ..symbolic import is_symbolic, symbols, without_floats


class Radicals:
    """New symbols for absolute values and roots, with the relations that fix each."""

    def __init__(self, taken: Sequence[str]) -> None:
        self._taken = taken
        self._roots: list[tuple[Any, int, Any]] = []
        self.definitions: dict[str, list[Any]] = {}

    def rewritten(self, items: Sequence[Any]) -> list[Any]:
        """Return relations in the new symbols that are defined just where ``items`` are.

        Sage cancels what has become equal, as in ``abs(x - 1)/abs(1 - x)``. A pole or a root that
        is lost so gets a relation of its own, which holds wherever it is defined.
        """
        found = []
        for item in items:
            found.append(new := self._replaced(item))
            if new is item:
                continue
            poles, kept = list(_poles(new)), symbols([new, *self.needed([new])])
            for base in map(self._replaced, _poles(item)):
                found += [] if any(map(base.is_trivially_equal, poles)) else [1 / base != 0]
            for root in map(self._replaced, filter(_root_index, _parts(item))):
                found += [r**2 + 1 != 0 for r in root.variables() if str(r) not in kept]
        return found

    def _replaced(self, e: Any) -> Any:
        """Return ``e`` in the new symbols. A root is the one that is real and not negative."""
        if not is_symbolic(e) or e.is_symbol() or not e.variables():
            return e
        operands = list(map(self._replaced, e.operands()))
        if str(e.operator()) == "abs":
            return self._root(operands[0] ** 2, 2)
        if k := _root_index(e):
            return self._root(operands[0], k) ** (_exponent(e) * k)
        is_same = all(a is b or a.is_trivially_equal(b) for a, b in zip(operands, e.operands()))
        return e if is_same else e.operator()(*operands)

    def _root(self, radicand: Any, k: int) -> Any:
        for other, index, r in self._roots:
            if index == k and radicand.is_trivially_equal(other):
                return r
        name = f"root{len(self._roots)}"
        while name in self._taken:
            name += "_"
        r = radicand.parent().symbol(name)
        self._roots.append((radicand, k, r))
        self.definitions[name] = [r**k == radicand, r >= 0]
        return r

    def needed(self, items: Sequence[Any]) -> list[Any]:
        """Return the definitions of the new symbols in ``items``, and of those in these."""
        found: list[Any] = []
        for name in reversed(self.definitions):
            found += self.definitions[name] * (name in symbols([*items, *found]))
        return found


def _parts(e: Any) -> Iterator[Any]:
    """Yield the subexpressions that hold a symbol."""
    if e.variables():
        yield e
        for operand in e.operands():
            yield from _parts(operand)


def _exponent(e: Any) -> Any:
    """Return the exponent of a rational power, and 1 for all else."""
    is_power = e.operator() is operator.pow and e.operands()[1].is_numeric()
    exponent = without_floats(e.operands()[1]).pyobject() if is_power else 1
    return QQ(exponent if exponent in QQ else 1)


def _root_index(e: Any) -> int:
    """Return ``k`` for a power of a ``k``-th root, and 0 for all else."""
    k = int(_exponent(e).denominator())
    return k if k > 1 else 0


def _poles(e: Any) -> Iterator[Any]:
    return (part.operands()[0] for part in _parts(e) if _exponent(part) < 0)
