"""Saving and opening. Saved files name ``sage_pararadical.saved.restore``: never move it."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from .convert.frames import FamilyFrame, ParameterFrame
from .convert.storage import plain_data

FORMAT = 12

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
