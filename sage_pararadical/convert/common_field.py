"""One frame for sets whose conditions are written over different fields."""

from __future__ import annotations

from collections.abc import Sequence

from ..algebra.kernel.sage_names import Field
from ..resolving.statements import Statement
from ..resolving.terms import constants_in
from ..sets.clauses import Conditions
from ..sets.regions import Form, Region
from ..sets.subsets import Subset
from . import constants
from .frames import ParameterFrame
from .scalars import field_map
from .symbolic import field_of
from .towers import over_field, tower


def common_frame(frames: Sequence[ParameterFrame]) -> ParameterFrame:
    """Return the first frame, over a field that holds the scalars of the others where it can.

    Over a closure, the points do not depend on the field that the conditions are written over.
    """
    frame, *others = frames
    for other in others:
        ours, theirs = frame.scalars.public, other.scalars.public
        if not (frame.closure and other.closure) or field_map(theirs, ours):
            continue
        if field_map(ours, theirs):
            frame = _over(frame, theirs)
        elif not (ours.is_finite() or theirs.is_finite()):
            frame = _over(frame, constants.compositum(ours, theirs, frame.names))
    return frame


def with_constants(frame: ParameterFrame, statement: Statement) -> ParameterFrame:
    """Return the frame over the field that the constants of a statement generate."""
    return _over(frame, field_of(constants_in([statement]), frame.scalars.public, frame.names))


def moved(subset: Subset, source: ParameterFrame, target: ParameterFrame) -> Subset:
    """Return the same points, perhaps over a larger field or in another order of parameters."""
    if source.same_field(target) and source.names == target.names:
        return subset

    def adopted(region: Region) -> Region:
        witness = region.witness and target.adopt(source, Conditions(region.witness)).equations
        conditions = target.adopt(source, region.conditions)
        form = Form.GIVEN if region.form is Form.TIDY else region.form
        return Region(target.space, conditions, form, witness=witness)

    outside = subset.outside and tuple(map(adopted, subset.outside))
    return Subset(target.space, tuple(map(adopted, subset.inside)), outside)


def _over(frame: ParameterFrame, field: Field) -> ParameterFrame:
    if field is frame.scalars.public or field.characteristic() != frame.flat.characteristic():
        return frame
    ring = over_field(tower(frame.public).levels, field)
    return ParameterFrame(ring, frame.closure, frame.sympy)
