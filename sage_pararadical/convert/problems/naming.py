"""Which symbols are parameters, which are unknowns, and over which field."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from ...algebra.kernel.sage_names import QQ, Parent, PolynomialRing, Ring
from ...resolving.statements import Statement
from ...resolving.terms import constants_in, names_in
from ..frames import ParameterFrame
from ..scalars import generators, scalars
from ..spellings import Symbols
from ..symbolic import field_of
from ..towers import Tower, inner_first


class Naming(NamedTuple):
    """The keywords that say which symbols are what, and over which field.

    The unknowns ``hidden`` are to be eliminated, whether or not ``variables`` lists them.
    ``around`` is the frame of a set to work on: its parameters need not occur in the input.
    Nor need the symbols and constants of a ``restriction`` that describes such a set. The names
    that are ``spelled`` in strings may also be generators of the field. ``sympy`` is as in a frame.
    """

    parameters: Any = None
    variables: Any = None
    field: Any = None
    around: ParameterFrame | None = None
    restriction: Any = None
    spelled: Collection[str] = ()
    hidden: Any = None
    sympy: Symbols | None = None


def read_field(field: Any, default: Ring) -> Ring:
    """Return the field of the answer, for the keyword ``field``."""
    if field is not None and not isinstance(field, Parent):
        raise TypeError(f"field must be a field, such as QQ or GF(7), not {field!r}")
    return scalars(default if field is None else field).public


def roles(source: Tower, inner: list[str], naming: Naming) -> tuple[list[str], ...]:
    """Return the names of the parameters, of the unknowns that are reported, and of the others."""
    hidden = known_names(naming.hidden or (), source.names, "variable")
    for name in hidden:
        if name in (naming.parameters or ()) or (naming.around and name in naming.around.names):
            raise ValueError(f"{name} is a parameter; eliminate= takes only unknowns")
    if (variables := naming.variables) is not None:
        listed = known_names(variables, source.names, "variable")
        variables = [*listed, *(name for name in hidden if name not in listed)]
    both = _roles(source, inner, naming._replace(variables=variables))
    return *([name for name in names if name not in hidden] for names in both), hidden


def _roles(source: Tower, inner: list[str], naming: Naming) -> tuple[list[str], list[str]]:
    parameters, variables, around = naming.parameters, naming.variables, naming.around
    names = inner if parameters is None else known_names(parameters, source.names, "parameter")
    if variables is None:
        if around and parameters is None and not inner and set(around.names) < set(source.names):
            names = list(around.names)
        return names, [name for name in source.names if name not in names]
    unknowns = known_names(variables, source.names, "variable")
    every = inner_first(source.levels)
    if parameters is None:
        return [name for name in every if name not in unknowns], unknowns
    for name in every:
        if (name in names) == (name in unknowns):
            raise ValueError(
                f"{name} must be either a parameter or a variable; name it once, or give only "
                "one of the two lists"
            )
    return names, unknowns


def known_names(symbols: Collection[str], known: Sequence[str], role: str) -> list[str]:
    """Return the names that a keyword gives, which must be among the ``known`` ones."""
    names = sorted(symbols) if isinstance(symbols, set) else list(symbols)
    for name in names:
        if name not in known:
            raise ValueError(f"unknown {role} {name}; choose among the generators {list(known)}")
        if names.count(name) > 1:
            raise ValueError(f"the {role} {name} is repeated; name each {role} once")
    return sorted(names, key=known.index) if isinstance(symbols, set) else names


def ring_of_symbols(statements: Sequence[Statement], naming: Naming) -> Ring:
    """Return a flat ring of all symbols, by default over the field of the constants."""
    field, around = naming.field, naming.around
    statements = [*statements, *filter(None, [naming.restriction])]
    base = read_field(field, around.scalars.public if around else QQ)
    found = names_in(statements) - set(generators(base)).intersection(naming.spelled)
    named = *(naming.variables or ()), *(naming.parameters or ()), *(around.names if around else ())
    names = sorted({*found, *named})
    if odd := [name for name in names if not name.isidentifier()]:
        raise ValueError(f"{odd[0]} is not a symbol; name each parameter or unknown by itself")
    if field is None:
        base = read_field(field_of(constants_in(statements), base, names), QQ)
    return PolynomialRing(base, len(names), names)
