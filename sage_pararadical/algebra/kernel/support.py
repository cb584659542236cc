"""The finite fields that this installation can compute over."""

from __future__ import annotations

from .flat import flat_ring, graded
from .flint_types import has_flint
from .installing import install_command
from .large_primes import is_large, prime_field
from .sage_names import Field, MPolynomial_libsingular


def check_field(field: Field) -> None:
    """Refuse a finite field that is out of the kernel's reach, and say why."""
    prime = prime_field(field.characteristic())
    if not is_large(prime):
        return
    if field.order() != prime.order():
        raise NotImplementedError(
            "Singular has no extensions of prime fields from 2^29 up; work over the prime field "
            "with closure=True, which covers the points of every extension. If a coefficient "
            "needs the generator, make that a parameter, and give its equation in on="
        )
    if not isinstance(flat_ring(prime, graded(1)).gen(), MPolynomial_libsingular):
        raise NotImplementedError(
            "this version of Sage cannot hand so large a prime to Singular; use a later Sage, "
            "or a characteristic below 2^29"
        )
    if not has_flint():
        raise NotImplementedError(
            "a characteristic from 2^29 up needs python-flint, because Singular cannot factor "
            f"there; install it with: {install_command('python-flint')}. If it is installed, it "
            "could not be kept apart from Sage's own FLINT; then start Sage again, and import "
            "this package before flint and sympy"
        )
