"""The names taken from Sage, imported in the one order that works in every distribution."""

from __future__ import annotations

from contextlib import nullcontext
from typing import Any

try:
    try:
        import sage.all
    except ImportError:
        import sage.all__sagemath_singular
except ImportError as error:
    raise ImportError(
        "sage_pararadical needs SageMath. Run it inside Sage, or install it with the extra "
        'that brings one: pip install "sage-pararadical[passagemath]"'
    ) from error

# Singular's bridge imports these at its first call, where an interrupt could cut an import short.
import sage.matrix.matrix_generic_dense
import sage.matrix.matrix_integer_dense
import sage.matrix.matrix_mpolynomial_dense
from cysignals.pysignals import setsignal
from sage.categories.fields import Fields
from sage.libs.pari import pari
from sage.libs.singular.function import singular_function
from sage.libs.singular.option import opt, opt_verb
from sage.matrix.constructor import matrix
from sage.misc.converting_dict import KeyConvertingDict
from sage.misc.latex import LatexExpr, latex, latex_variable_name
from sage.misc.randstate import seed
from sage.rings import abc
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing, IntegerModRing_generic
from sage.rings.fraction_field import FractionField_generic
from sage.rings.fraction_field_element import FractionFieldElement
from sage.rings.ideal import Ideal_generic
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ
from sage.rings.number_field.number_field_base import NumberField as NumberFieldBase
from sage.rings.polynomial import polynomial_ring, polynomial_ring_constructor
from sage.rings.polynomial.multi_polynomial_element import MPolynomial_polydict
from sage.rings.polynomial.multi_polynomial_ideal import MPolynomialIdeal
from sage.rings.polynomial.multi_polynomial_libsingular import MPolynomial_libsingular
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.term_order import TermOrder
from sage.rings.rational_field import QQ
from sage.structure.element import RingElement, parent
from sage.structure.parent import Parent
from sage.structure.proof.proof import WithProof
from sage.structure.sage_object import SageObject

# Sage 10.6 renamed this class.
UnivariateRing = getattr(polynomial_ring, "PolynomialRing_generic", None) or (
    polynomial_ring.PolynomialRing_general
)

COMPLEX_FIELDS = abc.AlgebraicField, abc.ComplexField, abc.ComplexDoubleField
REAL_FIELDS = abc.AlgebraicRealField, abc.RealField, abc.RealDoubleField

# Sage ships no type information, so these aliases only say what is meant.
Element = Any
Field = Any
Ideal = Any
Polynomial = Any
Ring = Any

# From this characteristic up, Sage hands a prime field to Singular as a ring.
LARGE_PRIME = 2**29


def PolynomialRing(base: Ring, *arguments: Any, **keywords: Any) -> Ring:
    """Return Sage's ring, without its two new proofs that a large characteristic is prime."""
    with WithProof("arithmetic", False) if base.characteristic() >= LARGE_PRIME else nullcontext():
        return polynomial_ring_constructor.PolynomialRing(base, *arguments, **keywords)
