"""Comprehensive Gröbner systems and radicals of ideals with parameters, for SageMath.

Start with :func:`parametric_solve`, :func:`parametric_radical` and
:func:`comprehensive_groebner_system`. "The paper" in these docstrings is Kazuki Tanaka, *On the
Radical Computation of Parametric Ideals over Finite Fields*.
"""

from .entry_points import (
    comprehensive_groebner_system,
    inverse_frobenius,
    matsumoto_radical,
    parametric_radical,
    parametric_solve,
    rank_loci,
    solution_branches,
    solution_counts,
    split_by_equality,
)
from .results.branches import SolutionBranches
from .results.constructible_set import ConstructibleSet
from .results.errors import IncompleteComputation, TimeLimitExceeded
from .results.locally_closed_set import LocallyClosedSet
from .results.segment import Segment
from .results.systems import CGS, ParametricRadicalSystem
from .results.verification import Verification

__version__ = "0.1.0"

__all__ = [
    "CGS",
    "ConstructibleSet",
    "IncompleteComputation",
    "LocallyClosedSet",
    "ParametricRadicalSystem",
    "Segment",
    "SolutionBranches",
    "TimeLimitExceeded",
    "Verification",
    "comprehensive_groebner_system",
    "inverse_frobenius",
    "matsumoto_radical",
    "parametric_radical",
    "parametric_solve",
    "rank_loci",
    "solution_branches",
    "solution_counts",
    "split_by_equality",
]
