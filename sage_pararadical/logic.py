"""Connectives and quantifiers, for the statements of :func:`~sage_pararadical.resolve`.

A part is anything that ``resolve`` takes. The first four names would hide SymPy's, which are taken
too, so the package itself exports only :class:`Exists` and :class:`ForAll`.
"""

from .convert.reader.connectives import And, Exists, ForAll, Implies, Not, Or

__all__ = ["And", "Exists", "ForAll", "Implies", "Not", "Or"]

# A pickle names a class by this module, which stays where it is.
for _kind in And, Exists, ForAll, Implies, Not, Or:
    _kind.__module__ = __name__
