"""The caller's base ring, and the field that stands for it in Singular."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import cache, lru_cache
from typing import Any, NamedTuple

from ..algebra.fields import embedding
from ..algebra.kernel.flat import flat_ring, graded
from ..algebra.kernel.flint_types import has_flint
from ..algebra.kernel.installing import install_command
from ..algebra.kernel.large_primes import is_large, prime_field
from ..algebra.kernel.sage_names import (
    GF,
    QQ,
    ZZ,
    Element,
    Field,
    Fields,
    FiniteField,
    IntegerModRing_generic,
    MPolynomial_libsingular,
    NumberFieldBase,
    Parent,
    Ring,
    parent,
)
from . import constants


class Scalars(NamedTuple):
    """The field ``public`` of the answer, the isomorphic ``internal`` one, and maps both ways.

    Sage has many fields that differ only in how they are implemented or typeset. Such *twins* have
    one ``identity``, and one internal field, whose generator has a name that Singular can read.
    """

    public: Field
    internal: Field
    inward: Callable[[Element], Element]
    outward: Callable[[Element], Element]
    identity: Hashable


@cache
def scalars(base: Ring) -> Scalars:
    """Return the scalars for a base ring, or say why there are none. ``ZZ`` is read as ``QQ``."""
    if base is ZZ or base is QQ:
        return Scalars(QQ, QQ, QQ, QQ, QQ)
    if isinstance(base, NumberFieldBase):
        return _number_field(base)
    is_residues = isinstance(base, IntegerModRing_generic) and not isinstance(base, FiniteField)
    if is_residues and not ZZ(base.order()).is_prime():
        raise ValueError(f"{base} is not a field; use GF(p) for a prime p, or GF(q)")
    if not isinstance(base, (FiniteField, IntegerModRing_generic)):
        raise NotImplementedError(
            f"the base ring {base} is not a supported field; use a finite field GF(q), QQ or a "
            "number field, and make every other symbol a generator of a polynomial ring"
        )
    p = base.characteristic()
    _check_reach(base)
    if base.order() != p:
        internal = GF(base.order(), "z", modulus=base.modulus())
        identity = internal, base.variable_name()
        return Scalars(base, internal, _renaming(internal), _renaming(base), identity)
    prime = prime_field(p)
    if base is prime:
        return Scalars(base, base, base, base, base)
    return Scalars(base, prime, lambda c: prime(int(c)), lambda c: base(int(c)), prime)


def _renaming(target: Field) -> Callable[[Element], Element]:
    """Return the map to a finite field from one with the same modulus."""
    return lru_cache(maxsize=1024)(lambda c: target(c.polynomial()(target.gen())))


def _number_field(base: Field) -> Scalars:
    absolute = base if base.is_absolute() else base.absolute_field("z")
    down, up = (base, base) if absolute is base else absolute.structure()
    internal = QQ.extension(QQ["x"](absolute.polynomial().list()), "z", check=False)

    def inward(c: Element) -> Element:
        return internal(up(c).list())

    generators = tuple(zip(base.variable_names(), (str(inward(g)) for g in base.gens())))
    identity = internal, generators, constants.embedded_generator(constants.levels(base)[-1])
    return Scalars(base, internal, inward, lambda c: down(absolute(c.list())), identity)


def is_supported(base: Any) -> bool:
    """Return whether ``base`` has :func:`scalars`."""
    try:
        scalars(base)
    except (NotImplementedError, ValueError):
        return False
    return True


def are_twins(base: Any, field: Field) -> bool:
    """Return whether the elements of ``base`` are those of ``field`` in all but implementation."""
    return (
        is_supported(base)
        and is_supported(field)
        and scalars(base).identity == scalars(field).identity
    )


def generators(field: Field) -> dict[str, Element]:
    """Return the generators of a field over its prime field, by their names."""
    return {} if field.is_prime_field() else dict(zip(field.variable_names(), field.gens()))


@lru_cache(maxsize=64)
def field_map(source: Field, target: Field) -> Callable[[Element], Element] | None:
    """Return the embedding between the internal fields of two, if it is known to exist.

    In characteristic 0 it is the one that keeps the value of each element as a complex number.
    """
    ours, theirs = scalars(source), scalars(target)
    if ours.identity == theirs.identity or (source is QQ and not target.is_finite()):
        return theirs.internal  # type: ignore[no-any-return]
    if source.is_finite() or target.is_finite():
        if not (source.is_finite() and target.is_finite() and extends(target, source)):
            return None
        return lambda c: theirs.inward(embedded(target, ours.outward(c)))
    value = constants.into_complex(source)(ours.outward(ours.internal.gen()))
    if (image := constants.located(target, value)) is None:
        return None
    root = theirs.inward(image)
    return lambda c: theirs.internal(c.polynomial()(root))


def takes(field: Field, base: Any) -> bool:
    """Return whether scalars from ``base`` have one meaning in ``field``."""
    return base is field or base is QQ or field.has_coerce_map_from(base) or are_twins(base, field)


def embedded(field: Field, c: Any) -> Element:
    """Return the scalar ``c`` in a field that is known to take it."""
    source = parent(c)
    if source is field:
        return c
    if source is QQ and not field(c.denominator()):
        raise ValueError(
            f"the denominator of {c} is zero in {field}; give an element of that field"
        )
    if source is QQ or field.has_coerce_map_from(source):
        return field(c)
    embed = _embedding(source, field)
    assert embed is not None
    return embed(c)


def extends(extension: Any, field: Field) -> bool:
    """Return whether ``extension`` is an exact field into which ``field`` embeds in a known way."""
    if not (isinstance(extension, Parent) and extension in Fields() and extension.is_exact()):
        return False
    return bool(extension.has_coerce_map_from(field) or _embedding(field, extension))


@lru_cache(maxsize=64)
def _embedding(field: Field, extension: Field) -> Callable[[Element], Element] | None:
    """Embed where Sage has no coercion: through a twin below ``extension``, or as finite fields."""
    if not is_supported(field):
        return None
    inward, below = scalars(field).inward, extension
    while isinstance(below, NumberFieldBase) and below is not QQ and not are_twins(below, field):
        below = below.base_ring()
    if are_twins(below, field):
        return lambda c: extension(scalars(below).outward(inward(c)))
    embed = embedding(scalars(field).internal, extension) if field.is_finite() else None
    return embed and (lambda c: embed(inward(c)))


def _check_reach(field: Field) -> None:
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
