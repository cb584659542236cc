"""Saving and opening. Saved files name ``sage_pararadical.saved.restore``: never move it."""

from __future__ import annotations

import copyreg
import sys
from collections.abc import Callable
from importlib import import_module
from types import ModuleType
from typing import Any, TypeVar

from .algebra.kernel import ExponentLimitError
from .convert.dictionaries import ByName
from .convert.frames import FamilyFrame, ParameterFrame
from .convert.reader.collections import Alternatives
from .convert.storage import plain_data

FORMAT = 16

Opener = TypeVar("Opener", bound=Callable[..., Any])

# The result classes enter themselves here. Importing this module imports the package, and so them.
_openers: dict[str, Callable[..., Any]] = {}


def opens(kind: str) -> Callable[[Opener], Opener]:
    """Mark the function that builds objects of this kind from their frame and data."""

    def enter(opener: Opener) -> Opener:
        _openers[kind] = opener
        return opener

    return enter


def reduction(
    kind: str, frame: FamilyFrame | ParameterFrame | None, data: dict[str, Any]
) -> tuple[Any, ...]:
    """Return what ``__reduce__`` returns: the one function that saved files name, and its data."""
    heading = {"format": FORMAT, "kind": kind, "frame": plain_data.from_frame(frame)}
    return restore, ({**heading, **data},)


def restore(data: dict[str, Any]) -> Any:
    """Return the object that this plain data describes.

    EXAMPLES::

        sage: from sage_pararadical import parametric_radical
        sage: system = parametric_radical(GF(9, 't')['a']['x']('x^3 - a*t'))
        sage: loads(dumps(system)) == system
        True
    """
    if data["format"] > FORMAT:
        raise ValueError(
            f"this object was saved in format {data['format']}, and this sage_pararadical reads "
            f"formats up to {FORMAT}; upgrade the package"
        )
    return _openers[data["kind"]](plain_data.to_frame(data["frame"]), data)


copyreg.pickle(Alternatives, lambda rows: reduction("Alternatives", None, {"rows": list(rows)}))
opens("Alternatives")(lambda _, data: Alternatives.of(data["rows"]))
copyreg.pickle(ByName, lambda values: reduction("ByName", None, {"items": list(values.items())}))
opens("ByName")(lambda _, data: ByName(data["items"]))


class _FormerModule(ModuleType):
    """A module that files of earlier releases name, for a dict, an error, a function or a class."""

    __path__: list[str] = []

    def __getattr__(self, name: str) -> Any:
        package = import_module(__name__.partition(".")[0])
        if name in package.__all__:
            return getattr(package, name)
        for kind in ByName, ExponentLimitError:
            if name == kind.__name__:
                return kind
        raise AttributeError(name)


_FORMER_MODULES = """
    entry_points singular kernel kernel.limits reading reading.dictionaries results
    results.branches results.constructible_set results.errors results.locally_closed_set
    results.real_solutions results.segment results.semialgebraic_set results.solving results.systems
    results.verification
"""
for _name in (f"{__package__}.{name}" for name in _FORMER_MODULES.split()):
    sys.modules[_name] = _FormerModule(_name)
