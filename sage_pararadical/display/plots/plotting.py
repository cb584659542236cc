"""From the arguments of ``plot`` to a picture. Sage's graphics are loaded only then."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ...algebra import kernel
from ...algebra.kernel.sage_names import QQ
from ...convert.frames import ParameterFrame
from ...convert.real_numbers import ground_of
from ...real.formulas import RealSet, from_conditions
from ...running.asking import asked
from ...sets.clauses import Conditions
from ...sets.regions import Region
from ..typeset import Latex
from .arguments import read_view
from .layers import Sketch
from .legends import count_words, entry, in_lines
from .real_cells import landmarks, real_layers
from .sketches import Test, sketches
from .views import View

# The two positional arguments of ``plot``, and its keywords.
Arguments = tuple[Any, Any, Mapping[str, Any]]

# Conditions with more terms than this play no part in the choice of a window.
_WINDOW_TERMS = 150


@kernel.guarded()
def plot(
    frame: ParameterFrame,
    sets: Sequence[tuple[Conditions, str]],
    blank: Sequence[Region],
    arguments: Arguments,
    is_system: bool,
) -> Any:
    """Return the picture of ``sets``, each with words for its legend; ``blank`` covers the rest."""
    from .pictures import draw

    if not (frame.space.field.is_finite() or frame.space.field is QQ):
        raise NotImplementedError("there is no picture over a number field; use QQ or GF(q)")
    drawn = [*(conditions for conditions, _ in sets), *(region.conditions for region in blank)]

    def real_sets() -> list[RealSet]:
        origin = ground_of(frame).origin()
        short = (part for part in drawn if len(frame.names) == 1 or part.size() <= _WINDOW_TERMS)
        return [RealSet(from_conditions(origin, part)) for part in short]

    view = _view(frame, arguments, real_sets)
    found, style = asked(sketches, frame.space, drawn, view), Latex(frame, None)

    def legend(i: int) -> str:
        return entry(style, i, *sets[i])

    return draw(frame, view, found, range(len(sets)), legend, "cases" if is_system else "pieces")


@kernel.guarded()
def plot_tested(
    frame: ParameterFrame,
    sets: Sequence[tuple[Conditions, Test | None, Sequence[str]]],
    arguments: Arguments,
) -> Any:
    """Return the picture of sets over a finite field, each with a test, and conditions in LaTeX."""
    from .pictures import draw

    view = _view(frame, arguments, list)
    drawn, tests = [part[0] for part in sets], [part[1] for part in sets]
    found, style = asked(sketches, frame.space, drawn, view, tests), Latex(frame)

    def legend(i: int) -> str:
        return in_lines(style, i, sets[i][2]) or f"{i}: long conditions"

    return draw(frame, view, found, range(len(sets)), legend, "pieces")


@kernel.guarded()
def plot_regions(
    frame: ParameterFrame, sets: RealSet | Mapping[float, RealSet], arguments: Arguments
) -> Any:
    """Return the picture of a semialgebraic set, or of the set of each count, in rising order."""
    from .pictures import draw

    ground, parts = ground_of(frame), list(sets.values()) if isinstance(sets, Mapping) else [sets]
    view = _view(frame, arguments, lambda: parts)
    found = [Sketch([], asked(real_layers, ground, parts, fixed, view)) for fixed in view.slices]
    if isinstance(sets, Mapping):
        return draw(frame, view, found, list(sets), count_words, "counts")
    return draw(frame, view, found, [0], lambda _: "", "pieces")


def _view(frame: ParameterFrame, arguments: Arguments, sets: Callable[[], list[RealSet]]) -> View:
    """Read the arguments. A real window that they leave open shows where the ``sets`` change."""
    from sage.plot.all import Graphics

    view = read_view(frame, *arguments, Graphics.SHOW_OPTIONS)

    def marks() -> list[list[float]]:
        found = (landmarks(ground_of(frame), sets(), fixed, view.axes) for fixed in view.slices)
        return [[c for part in axis for c in part] for axis in zip(*found)]

    return view.fitted(lambda: asked(marks))
