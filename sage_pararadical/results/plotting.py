"""From the arguments of ``plot`` to a picture. Sage's graphics are loaded only then."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from .. import kernel
from ..loci.clauses import Conditions
from ..points.regions import Region
from ..reading.frames import ParameterFrame
from ..reading.plot_arguments import read_view
from ..running.asking import asked


@kernel.guarded()
def plot(
    frame: ParameterFrame,
    sets: Sequence[tuple[Conditions, str]],
    blank: Sequence[Region],
    arguments: tuple[Any, Any, Mapping[str, Any]],
    is_system: bool,
) -> Any:
    """Return the picture of ``sets``, each with words for its legend; ``blank`` covers the rest."""
    from sage.plot.all import Graphics

    from ..display.plots.pictures import draw
    from ..questions.sketches import sketches

    view = read_view(frame, *arguments, Graphics.SHOW_OPTIONS)
    drawn = [*(conditions for conditions, _ in sets), *(region.conditions for region in blank)]
    return draw(frame, view, asked(sketches, frame.space, drawn, view), sets, len(blank), is_system)
