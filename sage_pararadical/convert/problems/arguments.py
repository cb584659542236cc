"""The arguments of one call, read together so that each symbol gets one name."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple

from ...algebra.kernel.sage_names import GF, QQ, parent
from ...resolving.statements import STATEMENTS, Statement, all_of
from ...resolving.terms import names_in
from ..reader import from_sympy
from ..reader.collections import Alternatives, entries, listed_symbols
from ..reader.connectives import Connective
from ..reader.from_sage import is_symbolic
from ..reader.from_sympy import is_sympy, name_of
from ..reader.reading import check_moduli, items_of, read_entry
from ..towers import tower
from .naming import Naming, read_field


class Input(NamedTuple):
    """The ``statements`` of some arguments, and their ``naming``, all in plain names.

    ``symbols`` pairs each symbol of Sage or SymPy that was given with our name for it. The names
    ``merged`` each stand for several of SymPy's. The unknowns ``absent`` occur in no relation.
    """

    statements: list[Statement]
    naming: Naming
    symbols: list[tuple[str, Any]]
    merged: set[str]
    absent: list[str]


def read_input(groups: Sequence[Any], naming: Naming) -> Input:
    """Return what each group says. Only then does ``naming`` hold what the others expect."""
    is_restricted = naming.restriction is not None
    lists = list(map(items_of, (*groups, naming.restriction if is_restricted else ())))
    keywords = [listed_symbols(k) for k in (naming.parameters, naming.variables, naming.hidden)]
    named = [symbol for keyword in keywords for symbol in keyword or ()]
    items = entries(list(chain(*lists)), whole=())
    theirs = list(filter(is_sympy, (*items, *named)))
    found = list(dict.fromkeys(u for item in theirs for u in from_sympy.symbols_in(item)))
    ours = {str(u): u for f in (*items, *named) if is_symbolic(f) for u in f.variables()}
    in_rings = {name for ring in set(map(parent, (*items, *named))) for name in tower(ring).names}
    known = from_sympy.longer_names(found, ours) | {*ours, *in_rings}
    known.update(naming.around.names if naming.around else ())
    parameters, variables, hidden = (
        keyword and type(keyword)(name_of(u, known) for u in keyword) for keyword in keywords
    )
    known.update(parameters or (), variables or (), hidden or ())
    field = naming.field
    if p := max(chain(*map(from_sympy.moduli, theirs)), default=0):
        field = GF(p) if field is None else read_field(field, QQ)
        check_moduli(theirs, field)
    read = [[read_entry(item, known) for item in group] for group in lists]
    *statements, restriction = map(all_of, read)
    pairs = list(zip(chain(*lists), chain(*read)))
    typed = names_in([s for item, s in pairs if isinstance(item, (str, Connective))])
    # Our own relations have a symbol for the generator of a finite field.
    returned = names_in([s for item, s in pairs if isinstance(item, (Alternatives, *STATEMENTS))])
    spelled = (typed - known) | (returned - {*(parameters or ()), *(variables or ())})
    sympy = [(name_of(u, known), u) for u in found]
    naming = naming._replace(
        parameters=parameters,
        variables=variables,
        hidden=hidden,
        field=field,
        restriction=restriction if is_restricted else None,
        spelled=spelled,
        sympy={} if ours else dict(sympy),
    )
    absent = {*(variables or ()), *(hidden or ())} - in_rings
    absent = absent and absent - names_in(statements)
    merged = from_sympy.namesakes(found, known) if found else set()
    return Input(statements, naming, [*ours.items(), *sympy], merged, sorted(absent))
