"""The heavy algebra, all of it on flat rings. No other package calls Singular's commands."""

from .arithmetic import divided
from .bases import free_variables, groebner, ideal_degree
from .factoring import factors, gcd, roots
from .ideals import (
    eliminant,
    finite_radical,
    frobenius_kernel,
    hardness,
    intersection,
    quotient,
    saturation,
    univariate_polynomials,
)
from .large_primes import has_extensions, has_library
from .limits import EXPONENT_LIMIT, ExponentLimitError, check_degree
from .polynomials import ascending, degree, length, monic, shortest_first, symbols
from .singular import contains, guarded, normal_form
