"""Comprehensive Gröbner systems and radicals of ideals with parameters, for SageMath.

Use :func:`resolve` for solutions and conditions, and :func:`parametric_radical` or
:func:`comprehensive_groebner_system` for ideals. The other functions give counts and components.
"The paper" in these docstrings is Kazuki Tanaka, *On the Radical Computation of Parametric Ideals
over Finite Fields*.
"""

from .api import finite_resolution as _finite_resolution  # noqa: F401  (each enters its class)
from .api import prime_resolution as _prime_resolution  # noqa: F401
from .api import real_resolution as _real_resolution  # noqa: F401
from .api.branches import SolutionBranches
from .api.constructible_set import ConstructibleSet
from .api.entry_points import (
    comprehensive_groebner_system,
    inverse_frobenius,
    matsumoto_radical,
    parametric_radical,
    parametric_solve,
    rank_loci,
    real_solve,
    solution_branches,
    solution_counts,
    split_by_equality,
)
from .api.errors import IncompleteComputation, TimeLimitExceeded
from .api.locally_closed_set import LocallyClosedSet
from .api.real_solutions import RealSolutions
from .api.resolution import Resolution, resolve
from .api.segment import Segment
from .api.semialgebraic_set import SemialgebraicSet
from .api.systems import CGS, ParametricRadicalSystem
from .api.verification import Verification
from .logic import Exists, ForAll

__version__ = "0.1.0"

__all__ = [
    "CGS",
    "ConstructibleSet",
    "Exists",
    "ForAll",
    "IncompleteComputation",
    "LocallyClosedSet",
    "ParametricRadicalSystem",
    "RealSolutions",
    "Resolution",
    "Segment",
    "SemialgebraicSet",
    "SolutionBranches",
    "TimeLimitExceeded",
    "Verification",
    "comprehensive_groebner_system",
    "inverse_frobenius",
    "matsumoto_radical",
    "parametric_radical",
    "parametric_solve",
    "rank_loci",
    "real_solve",
    "resolve",
    "solution_branches",
    "solution_counts",
    "split_by_equality",
]
