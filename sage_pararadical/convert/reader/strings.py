"""Equations in strings, through Sage's own parser. It evaluates no Python."""

from __future__ import annotations

from collections.abc import Collection
from decimal import Decimal
from typing import Any

from ...algebra.kernel.sage_names import ZZ
from ..decimals import rational


def parsed(text: str, known: Collection[str]) -> Any:
    """Return the symbolic expression or relation in ``text``, or a list of those between commas.

    Every name is a symbol, but for the functions, and for ``I`` and ``pi`` unless they are
    ``known`` symbols. A decimal is exact, whatever its length.
    """
    from sage.misc.parser import Parser
    from sage.symbolic.constants import I, pi
    from sage.symbolic.expression import symbol_table
    from sage.symbolic.ring import SR

    constants = {name: SR(c) for name, c in (("I", I), ("pi", pi)) if name not in known}
    parser = Parser(
        make_int=lambda digits: SR(ZZ(digits, 10)),
        make_float=lambda digits: SR(rational(Decimal(digits))),
        make_var=lambda name: constants[name] if name in constants else SR.symbol(name),
        make_function=symbol_table["functions"],
    )
    try:
        return parser.parse_sequence(text)
    except (SyntaxError, NameError, TypeError) as error:
        raise ValueError(
            f"Sage cannot read {text!r} ({error.args[0]}); write equations as in "
            "'x^2 == a*(x + 1), x != 0'"
        ) from None
