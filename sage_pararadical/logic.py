"""Connectives and quantifiers, for the statements of :func:`~sage_pararadical.resolve`.

A part is anything that ``resolve`` takes. The names of the connectives would hide SymPy's, which
are taken too, so the package itself exports only :class:`Exists` and :class:`ForAll`.
:class:`Stable` and :class:`Minimum` are about real numbers.
"""

from .convert.modelling import Minimum, Stable
from .convert.reader.connectives import And, Exists, ForAll, Implies, Not, Or

__all__ = ["And", "Exists", "ForAll", "Implies", "Minimum", "Not", "Or", "Stable"]

# A pickle names a class by this module, which stays where it is.
for _kind in And, Exists, ForAll, Implies, Minimum, Not, Or, Stable:
    _kind.__module__ = __name__
