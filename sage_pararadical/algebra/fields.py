"""Elements and extensions of the fields that the package computes over."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from random import Random

from . import kernel
from .kernel.flat import flat_ring, graded, transport
from .kernel.numbering import element
from .kernel.sage_names import GF, QQ, Element, Field, Polynomial, seed


def pth_root(c: Element, times: int = 1) -> Element:
    """Return the ``p^times``-th root of an element of a finite field of characteristic ``p``."""
    field = c.parent()
    return c ** (field.characteristic() ** (-times % field.degree()))


def scalar_roots(f: Polynomial, times: int = 1) -> Polynomial:
    """Return ``f`` with that root of each of its scalars."""
    return transport(f, f.parent(), tuple, lambda c: pth_root(c, times))


def random_element(field: Field, rng: Random) -> Element:
    """Return an element drawn with ``rng``, not Sage's generator; a small one if ``p`` is 0."""
    if not field.is_finite():
        return field(rng.randint(2, 20))
    return element(field, rng.randrange(int(field.order())))


def tuples(field: Field, length: int, rng: Random | None = None) -> Iterator[tuple[Element, ...]]:
    """Yield every tuple over a finite field once, lazily: in scattered order if ``rng`` is given.

    A step prime to ``p`` runs through all residues modulo ``q^length``.
    """
    p, q = int(field.characteristic()), int(field.order())
    total, start, step = q**length, 0, 1
    if rng is not None:
        start, step = rng.randrange(total), rng.randrange(total)
        step += step % p == 0
    for i in range(total):
        index = start + i * step
        yield tuple(element(field, index // q**k % q) for k in reversed(range(length)))


@cache
def finite_extension(field: Field, degree: int) -> Field:
    """Return the extension of this degree of a finite field."""
    if degree == 1:
        return field
    with seed(0):
        return GF(field.order() ** degree, f"z{field.degree() * degree}", modulus="adleman-lenstra")


@lru_cache(maxsize=64)
def embedding(field: Field, extension: Field) -> Callable[[Element], Element] | None:
    """Return the embedding of a finite ``field`` in ``extension``, or ``None`` if there is none.

    The generator goes to the norm of the larger field's generator if that is a root of its modulus,
    as it is for Conway polynomials, and else to the first root. An algebraic closure is reached
    through its subfield of the same order.
    """
    if field is extension:
        return lambda c: c
    if field.is_prime_field() and field.characteristic() == extension.characteristic():
        return lambda c: extension(int(c))
    if not extension.is_finite():
        if field.characteristic() != extension.characteristic() or not _is_closure(extension):
            return None
        subfield, inclusion = extension.subfield(field.degree())
        embed = embedding(field, subfield)
        return embed and (lambda c: inclusion(embed(c)))
    if field.characteristic() != extension.characteristic() or extension.degree() % field.degree():
        return None
    modulus = field.modulus().change_ring(extension)
    root = extension.gen() ** ((extension.order() - 1) // (field.order() - 1))
    if modulus(root):
        line = flat_ring(extension, graded(1))
        root = -kernel.factors(line(modulus(line.gen())))[0].constant_coefficient()
    return lambda c: extension(c.polynomial().change_ring(extension)(root))


def _is_closure(field: Field) -> bool:
    from sage.rings.algebraic_closure_finite_field import AlgebraicClosureFiniteField_generic

    return isinstance(field, AlgebraicClosureFiniteField_generic)


def algebraic_roots(irreducibles: Iterable[Polynomial]) -> Iterator[Element]:
    """Yield a root of each monic irreducible polynomial over a field, the lowest degrees first."""
    for r in sorted(irreducibles, key=lambda r: (r.degree(), r.list())):
        known = {"check": False} if r.base_ring() is QQ else {}
        yield -r[0] if r.degree() == 1 else r.base_ring().extension(r, "alpha", **known).gen()


def linear_part(f: Polynomial, q: int) -> Polynomial:
    """Return the product of the distinct linear factors of ``f``, up to a scalar; 0 for 0."""
    t = f.parent().gen()
    return f.gcd(pow(t, q, f) - t) if f.degree() > 1 else f
