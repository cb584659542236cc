"""Opening saved objects. Saved files name ``sage_pararadical.saved.restore``: never move it."""

from __future__ import annotations

from typing import Any

from .results import plain_data
from .results.errors import IncompleteComputation, TimeLimitExceeded
from .results.locally_closed_set import LocallyClosedSet
from .results.segment import Segment
from .results.systems import CGS, ParametricRadicalSystem
from .results.verification import Verification

_KINDS: dict[str, Any] = {
    "CGS": CGS,
    "IncompleteComputation": IncompleteComputation,
    "LocallyClosedSet": LocallyClosedSet,
    "ParametricRadicalSystem": ParametricRadicalSystem,
    "Segment": Segment,
    "TimeLimitExceeded": TimeLimitExceeded,
    "Verification": Verification,
}


def restore(data: dict[str, Any]) -> Any:
    """Return the object that this plain data describes.

    EXAMPLES::

        sage: from sage_pararadical import parametric_radical
        sage: system = parametric_radical(GF(9, 't')['a']['x']('x^3 - a*t'))
        sage: loads(dumps(system)) == system
        True
    """
    if data["format"] > plain_data.FORMAT:
        raise ValueError(
            f"this object was saved in format {data['format']}, and this sage_pararadical reads "
            f"formats up to {plain_data.FORMAT}; upgrade the package"
        )
    return _KINDS[data["kind"]]._from_plain(plain_data.to_frame(data["frame"]), data)
