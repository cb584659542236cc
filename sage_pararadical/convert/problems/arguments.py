"""The arguments of one call, translated together so that each symbol gets one name."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple

from ...algebra.kernel.sage_names import GF, QQ, parent
from .. import from_sympy
from ..from_sympy import name_of
from ..reader.translation import check_moduli, translated
from ..symbolic import symbols
from ..towers import entries, is_function_field, is_polynomial_ring, tower
from .assumptions import assumed
from .naming import Naming, read_field


class Input(NamedTuple):
    """Groups of ``items`` and their ``naming``, all in exact objects of Sage and in plain names.

    An assumption restricts the symbols with the names ``assumed``. Those of ``merged`` each stand
    for several of SymPy's. The symbols in the keywords are ``named``, as they were given.
    """

    items: list[list[Any]]
    naming: Naming
    assumed: set[str]
    merged: set[str]
    named: list[Any]


def read_input(groups: Sequence[Any], naming: Naming) -> Input:
    """Return the entries of each group. Only then does ``naming`` hold what the others expect."""
    lists = [entries(group) for group in (*groups, naming.relations)]
    keywords = [None if k is None else _listed_symbols(k) for k in (*naming[:2], naming.hidden)]
    named = [symbol for keyword in keywords for symbol in keyword or ()]
    items = list(chain(*lists))
    theirs = list(filter(from_sympy.is_sympy, (*items, *named)))
    ours = [item for item in (*items, *named) if not from_sympy.is_sympy(item)]
    taken = {*symbols(ours), *(name for f in ours for name in tower(parent(f)).names)}
    found = [symbol for item in theirs for symbol in from_sympy.symbols_in(item)]
    known = from_sympy.longer_names(found, symbols(ours)) | taken
    known.update(naming.around.names if naming.around else ())
    parameters, variables, hidden = (
        keyword and type(keyword)(name_of(u, known) for u in keyword) for keyword in keywords
    )
    known.update(parameters or (), variables or (), hidden or ())
    field = naming.field
    if p := max(chain(*map(from_sympy.moduli, theirs)), default=0):
        field = GF(p) if field is None else read_field(field, QQ)
        check_moduli(theirs, field)
    *translations, relations = (translated(part, known) for part in lists)
    strings = translated([item for item in items if isinstance(item, str)], known)
    spelled = set(symbols(strings)) - known
    sympy = {} if symbols(ours) else from_sympy.spellings(found, known)
    naming = Naming(parameters, variables, field, naming.around, relations, spelled, hidden, sympy)
    merged = from_sympy.namesakes(found, known)
    return Input(translations, naming, assumed([*items, *named, *strings], known), merged, named)


def _listed_symbols(symbols: Any) -> list[Any] | set[Any]:
    """Return the symbols or names in a string, a ring or a collection, which may be a set."""
    if isinstance(symbols, str):
        return re.findall(r"(?:[^,\s[{]|\[[^]]*]|{[^}]*})+", symbols)
    if is_polynomial_ring(symbols) or is_function_field(symbols):
        symbols = symbols.gens()
    return set(entries(symbols)) if isinstance(symbols, (set, frozenset)) else entries(symbols)
