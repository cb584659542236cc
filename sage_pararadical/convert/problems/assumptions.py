"""Assumptions on symbols. ``real_solve`` takes them as relations, and the others warn of them."""

from __future__ import annotations

import sys
from importlib import import_module
from typing import Any, NamedTuple

from ...real.formulas import ABOVE, ANY, BELOW, EQUAL, OPERATORS, UNEQUAL
from ...resolving.statements import Relation
from ...resolving.terms import Variable, names_in
from ..reader.building import symbolic_ring
from ..reader.from_sage import is_symbolic, relation_of
from .arguments import Input

# What SymPy may know of a symbol that every complex number satisfies.
_ALWAYS = {"commutative": True, "complex": True, "finite": True, "infinite": False}
# What it may know of the sign of a real number.
_SYMPY_SIGNS = {
    "zero": EQUAL,
    "positive": ABOVE,
    "negative": BELOW,
    "nonnegative": ABOVE | EQUAL,
    "nonpositive": BELOW | EQUAL,
    "nonzero": UNEQUAL,
}


class Assumed(NamedTuple):
    """What is assumed, as ``relations``; and the names of which something else is, and ``ignored``.

    The relations ``by_name`` are assumed of a symbol that was not given, but only its name.
    """

    relations: list[Relation]
    ignored: list[str]
    by_name: list[Relation]


def restricted_names(given: Input) -> set[str]:
    """Return the names that an assumption restricts."""
    found = {name for name, u in given.symbols if not is_symbolic(u) and _sympy_restricts(u)}
    return found | {name for name, x in _sages_symbols(given).items() if _sage_restricts(x)}


def _sages_symbols(given: Input) -> dict[str, Any]:
    """A name stands for Sage's symbol too. Without its symbolic ring, nothing is assumed."""
    if "sage.symbolic.ring" not in sys.modules:
        return {}
    own = {name: u for name, u in given.symbols if is_symbolic(u)}
    others = sorted(names_in(given.statements) - own.keys())
    return {**own, **{u: symbolic_ring().symbol(u) for u in others if u.isidentifier()}}


def _sympy_restricts(symbol: Any) -> bool:
    return any(_ALWAYS.get(fact) != value for fact, value in symbol.assumptions0.items())


def _sage_restricts(x: Any) -> bool:
    from sage.symbolic.assumptions import assumptions

    is_declared = x.is_real() or x.is_integer()
    return is_declared or any(str(fact) != f"{x} is complex" for fact in assumptions(x))


def _sympy_signs(symbol: Any) -> tuple[int, bool]:
    """Return the signs that a real value may have, and whether all else follows from those."""
    facts, signs = symbol.assumptions0, ANY
    for fact, value in facts.items():
        if own := _SYMPY_SIGNS.get(fact.removeprefix("extended_")):
            signs &= own if value else ~own
    named = {fact: True for fact, own in _SYMPY_SIGNS.items() if own == signs}
    implied = import_module("sympy").Dummy(real=True, **named).assumptions0
    return signs, facts.items() <= implied.items()


def real_assumptions(given: Input) -> Assumed:
    """Return what is assumed of the real values of the symbols.

    A relation of Sage's may bring in further symbols, whose assumptions then count too.
    """
    found: dict[str, Relation] = {}
    ignored, by_name = set(), []
    for name, symbol in given.symbols:
        if not is_symbolic(symbol):
            signs, is_all = _sympy_signs(symbol)
            if signs in OPERATORS:
                relation = Relation(Variable(name), OPERATORS[signs])
                found[str(relation)] = relation
            if not is_all:
                ignored.add(name)
    ours = _sages_symbols(given)
    only_named = ours.keys() - {name for name, u in given.symbols if is_symbolic(u)}
    waiting = list(ours.values())
    for x in waiting:
        for fact in import_module("sage.symbolic.assumptions").assumptions(x):
            if is_symbolic(fact):
                if str(fact) not in found:
                    found[str(fact)] = relation_of(fact)
                    by_name += [found[str(fact)]] * (str(x) in only_named)
                waiting += [
                    ours.setdefault(str(u), u) for u in fact.variables() if str(u) not in ours
                ]
            elif str(fact) not in (f"{x} is real", f"{x} is complex"):
                ignored.add(str(x))
    return Assumed(list(found.values()), sorted(ignored), by_name)
