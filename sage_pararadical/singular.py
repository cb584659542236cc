"""The one module that calls Singular.

Only kernel commands are used. Interpreted procedures such as ``groebner`` and ``radical`` are slow
to load, and an interrupt inside one breaks the interpreter until Sage is restarted.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, cmp_to_key, lru_cache
from math import prod
from operator import methodcaller
from typing import Any

from ._sage import MPolynomialIdeal, Polynomial, Ring, opt, singular_function
from .rings import staircase
from .rings.flat import flat_ring, graded, leading_exponents, order_of, size, transport

# Singular keeps an exponent in 16 bits. A computation multiplies its polynomials, so it gets half.
EXPONENT_LIMIT = 2**16
DEGREE_LIMIT = 2**15
_HIGH = 2**10
# Up to this many terms, a quotient is quicker than an elimination.
_SHORT = 80

# Bits of Singular's option word: redSB, redThrough, redTail and intStrategy; then degBound.
_OPTIONS = 1 << 1 | 1 << 7 | 1 << 25 | 1 << 26
_DEGREE_BOUND = 1 << 24

_command = lru_cache(maxsize=None)(singular_function)


class ExponentLimitError(NotImplementedError, OverflowError):
    """A polynomial has, or would need, an exponent that Singular cannot hold."""


def _too_large() -> ExponentLimitError:
    return ExponentLimitError(
        f"the computation needs a polynomial of degree {DEGREE_LIMIT} or more, and its exponents "
        "would overflow Singular's limit; lower the degrees, for instance by a new variable for "
        "a high power, or use a degree order"
    )


def check_degree(degree: int) -> None:
    """Refuse a degree that is too high to compute with."""
    if degree >= DEGREE_LIMIT:
        raise _too_large()


@contextmanager
def guarded() -> Iterator[None]:
    """Restore Singular's options however the block ends, and name an overflow for what it is.

    Each call restores them too. One interrupt cannot land in both places.
    """
    saved = opt.save()
    try:
        yield
    except ExponentLimitError:
        raise
    except OverflowError:
        raise _too_large() from None
    finally:
        opt.load(saved)


class _Generators(MPolynomialIdeal):  # type: ignore[misc]
    """An ideal as Sage's bridge to Singular reads it, at a fraction of the cost of a real one."""

    __hash__ = object.__hash__

    def __init__(self, generators: Sequence[Polynomial]) -> None:
        self._generators = generators

    def ring(self) -> Ring:
        return self._generators[0].parent()

    def gens(self) -> Sequence[Polynomial]:
        return self._generators


def _call(name: str, ring: Ring, *arguments: Any, degree_bound: int = 0, **keywords: Any) -> Any:
    """Run a kernel command under our options, whatever the user has set."""
    saved = opt.save()
    try:
        opt.load((_OPTIONS | (_DEGREE_BOUND if degree_bound else 0), degree_bound, 0))
        return _command(name)(*arguments, ring=ring, **keywords)
    except RuntimeError as error:
        if "exponent" in str(error) or "overflow" in str(error).lower():
            raise _too_large() from None
        raise
    finally:
        opt.load(saved)


def degree(f: Polynomial) -> int:
    """Return the total degree, whatever the weights of the term order."""
    return int(f.total_degree(True))


def monic(f: Polynomial) -> Polynomial:
    """Return the non-zero ``f`` with leading coefficient 1."""
    c = f.lc()
    return f if c.is_one() else f * ~c


def shortest_first(f: Polynomial) -> tuple[Any, ...]:
    """Return a sort key: by degree, by length, then with ``a`` before ``b``."""
    exponents = [tuple(-i for i in e) for e in f.exponents(as_ETuples=False)]
    return degree(f), len(exponents), exponents, _by_text(f)


@cmp_to_key
def _by_text(f: Polynomial, g: Polynomial) -> int:
    a, b = ([str(c) for c in h.coefficients()] for h in (f, g))
    return (a > b) - (a < b)


def ascending(polynomials: Iterable[Polynomial]) -> list[Polynomial]:
    """Sort by leading monomial. Sage's own order on polynomials looks at signs first."""
    return sorted(polynomials, key=methodcaller("lm"))


def normal_form(f: Polynomial, basis: Sequence[Polynomial]) -> Polynomial:
    """Return the remainder of ``f`` by ``basis``.

    Singular does not watch for overflow here, so the leading term of each element of ``basis``
    must have its full degree. Equations in the parameters do.
    """
    return f.reduce(basis) if basis else f


def contains(basis: Sequence[Polynomial], polynomials: Iterable[Polynomial]) -> bool:
    """Return whether ``polynomials`` all lie in the ideal of the Gröbner basis ``basis``."""
    return not any(normal_form(f, basis) for f in polynomials)


@cache
def _is_graded(ring: Ring) -> bool:
    return order_of(ring.term_order()) == graded(ring.ngens())


def _graded_basis(generators: Sequence[Polynomial]) -> list[Polynomial]:
    ring = generators[0].parent()
    target = flat_ring(ring.base_ring(), graded(ring.ngens()))
    return groebner(transport(f, target) for f in generators)


def hardness(generators: Sequence[Polynomial]) -> int:
    """Guess the number of terms that an elimination meets, from the basis for a degree order.

    Eliminants have about the degree of the ideal, and are dense if the elements of that basis are.
    """
    basis = _graded_basis(generators)
    return max(size(basis), 2 * _ideal_degree(basis) * (size(basis) - 2 * len(basis)) // len(basis))


def _ideal_degree(basis: Sequence[Polynomial]) -> int:
    leads = staircase.minimal(map(leading_exponents, basis))
    return staircase.degree(leads, basis[0].parent().ngens())


def groebner(polynomials: Iterable[Polynomial]) -> list[Polynomial]:
    """Return the reduced Gröbner basis, monic and in increasing order; ``[]`` for zero."""
    generators = [f for f in polynomials if f]
    if not generators:
        return []
    ring = generators[0].parent()
    degrees = sorted(map(degree, generators), reverse=True)
    check_degree(degrees[0])
    if degrees[-1] == 0:
        return [ring.one()]
    if prod(degrees[: ring.ngens()]) < DEGREE_LIMIT:
        basis = _unwatched_basis(generators)
    else:
        basis = _careful_basis(generators, degrees[0])
    check_degree(max(map(degree, basis)))
    return ascending(monic(g) for g in basis if g)


def _unwatched_basis(generators: Sequence[Polynomial]) -> Sequence[Polynomial]:
    """Call ``std`` for a degree order, and for block orders the much faster ``slimgb``."""
    ring = generators[0].parent()
    if not _has_coprime_leads(generators):
        return list(_call("std" if _is_graded(ring) else "slimgb", ring, _Generators(generators)))
    basis: list[Polynomial] = []
    for f in ascending(generators):
        basis.append(normal_form(f, basis))
    return basis


def _careful_basis(generators: Sequence[Polynomial], highest: int) -> Sequence[Polynomial]:
    """Return the basis of an ideal whose Bézout number is past the limit.

    A degree order raises degrees a step at a time. Other orders substitute, which multiplies
    them, up to the Bézout number in the eliminated variables or the true degree of the ideal.
    If these leave room, and the result is of low degree too, the fast route stands.
    """
    ring = generators[0].parent()
    if highest >= _HIGH:
        return _watched_basis(generators, ring)
    n = ring.ngens() - len(ring.term_order().blocks()[-1])
    if not _is_graded(ring):
        degrees = (max(sum(e[:n]) for e in f.exponents(as_ETuples=False)) for f in generators)
        if highest * prod(sorted(filter(None, degrees))[-n:]) >= DEGREE_LIMIT:
            basis = _graded_basis(generators)
            if highest * _ideal_degree(basis) >= DEGREE_LIMIT:
                return _watched_basis(basis, ring)
            generators = [transport(g, ring) for g in basis]
    found = _unwatched_basis(generators)
    return found if max(map(degree, found)) < _HIGH else _watched_basis(generators, ring)


def _has_coprime_leads(generators: Sequence[Polynomial]) -> bool:
    """Buchberger's first criterion: such generators are a basis already."""
    if len(generators) > generators[0].parent().ngens():
        return False
    return all(
        column.count(0) >= len(column) - 1 for column in zip(*map(leading_exponents, generators))
    )


def _watched_basis(generators: Sequence[Polynomial], ring: Ring) -> list[Polynomial]:
    """Return the basis in ``ring`` by a route on which an overflow cannot go unseen.

    Singular wraps large exponents round, or drops the polynomial, without a word. For homogeneous
    input it works degree by degree, so a basis of low degree proves that nothing overflowed. The
    tails are then reduced in the highest degree that fits, for the same reason.
    """
    order = order_of(ring.term_order())
    larger = flat_ring(ring.base_ring(), order + graded(1))

    def homogeneous(f: Polynomial, total: int) -> Polynomial:
        return transport(f, larger, lambda e: (*e, total - sum(e)))

    def affine(f: Polynomial) -> Polynomial:
        return transport(f, ring, lambda e: e[:-1])

    weighted = any(numbers for _, _, numbers in order)
    ideal = _Generators([homogeneous(f, degree(f)) for f in generators])
    found = _call("std", larger, ideal, degree_bound=0 if weighted else EXPONENT_LIMIT - 2)
    if any(len({sum(e) for e in g.exponents(as_ETuples=False)}) > 1 for g in found):
        raise _too_large()
    check_degree(max(map(degree, found)))
    basis: list[Polynomial] = []
    reducers: list[Polynomial] = []
    for f in ascending(map(affine, found)):
        leads = [g.lm() for g in basis]
        if normal_form(f.lm(), leads):
            f = affine(normal_form(homogeneous(f, DEGREE_LIMIT - 1), reducers))
            if normal_form(f, leads) != f:
                raise _too_large()
            basis.append(f)
            reducers.append(homogeneous(f, degree(f)))
    return basis


def quotient(ideal: Sequence[Polynomial], divisor: Sequence[Polynomial]) -> list[Polynomial]:
    """Return generators of ``ideal : divisor``, found in a degree order unless it is tiny."""
    ring = divisor[0].parent()
    tiny = size([*ideal, *divisor]) <= 30 and prod(map(degree, [*ideal, *divisor])) < _HIGH
    if not (tiny or _is_graded(ring)):
        basis = _graded_basis(ideal)
        divisor = [transport(f, basis[0].parent()) for f in divisor]
        return [transport(f, ring) for f in quotient(basis, divisor)]
    check_degree(max(map(degree, ideal)) + max(map(degree, divisor)))
    return [g for g in _call("quotient", ring, _Generators(ideal), _Generators(divisor)) if g]


def saturation(basis: Sequence[Polynomial], divisor: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the reduced basis of ``basis : divisor^∞``; ``basis`` is one, for a degree order.

    Short ideals take repeated quotients. Others eliminate the ``t_i`` from ``1 - Σ t_i f_i``, and
    try the shortest ``f_i`` alone first: if it removes no component, neither do all together.
    """
    basis = list(basis)
    if size([*basis, *divisor]) <= _SHORT:
        while not basis[0].is_one():
            colon = quotient(basis, divisor)
            if contains(basis, colon):
                break
            basis = groebner(colon)
        return basis
    if len(divisor) > 1 and saturation(basis, [min(divisor, key=shortest_first)]) == basis:
        return basis
    ring, k = basis[0].parent(), len(divisor)
    larger = flat_ring(ring.base_ring(), graded(k, ring.ngens()))

    def lifted(f: Polynomial) -> Polynomial:
        return transport(f, larger, lambda e: (0,) * k + e)

    inverse = 1 - sum(t * lifted(f) for t, f in zip(larger.gens(), divisor))
    found = groebner([*map(lifted, basis), inverse])
    return [transport(g, ring, lambda e: e[k:]) for g in found if not any(g.degrees()[:k])]


def univariate_polynomials(basis: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the minimal polynomial of each variable modulo a reduced zero-dimensional basis."""
    ideal = _Generators(basis)
    return list(_call("finduni", ideal.ring(), ideal, attributes={ideal: {"isSB": 1}}))


def finite_radical(basis: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the radical of a reduced zero-dimensional basis.

    Over a perfect field it is enough to add the squarefree part of the minimal polynomial of each
    variable (Seidenberg's lemma).
    """
    parts = ((f, prod(factors(f), start=f.parent().one())) for f in univariate_polynomials(basis))
    new = [part for f, part in parts if degree(part) < degree(f)]
    return groebner([*basis, *new]) if new else list(basis)


def gcd(polynomials: Iterable[Polynomial]) -> Polynomial:
    """Return the monic greatest common divisor of polynomials that are not all zero."""
    common, *others = sorted(filter(None, polynomials), key=methodcaller("number_of_terms"))
    for f in others:
        if common.is_constant():
            break
        common = common.gcd(f)
    return monic(common)


def factors(f: Polynomial) -> tuple[Polynomial, ...]:
    """Return the distinct monic irreducible factors, shortest first; none for a constant."""
    if f.number_of_terms() <= 1:
        return tuple(f.variables())
    return _factors(f.parent(), f)


@lru_cache(maxsize=256)
def _factors(ring: Ring, f: Polynomial) -> tuple[Polynomial, ...]:
    """Spare Singular the common cases: a monomial factor, and degree 1 in some variable.

    ``A u + B`` is irreducible once the common factor of ``A`` and ``B`` is taken out.
    """
    lowest = tuple(map(min, *f.exponents(as_ETuples=False)))
    degrees = f.degrees()
    if any(lowest):
        common = ring({lowest: 1})
        found = {*common.variables(), *factors(f // common)}
    elif 1 in degrees:
        common = gcd([f, f.derivative(ring.gen(list(degrees).index(1)))])
        found = {*factors(common), monic(f // common)}
    else:
        found = _factorize(ring, monic(f))
    return tuple(sorted(found, key=shortest_first) if len(found) > 1 else found)


def _factorize(ring: Ring, f: Polynomial) -> set[Polynomial]:
    """Factor, and multiply back: a lost factor would be a lost case.

    The factoriser has global state that an interrupt would leave half set, so a small
    factorisation runs to its end first.
    """
    large = f.number_of_terms() > 200 or degree(f) > 60
    found, exponents = _call("factorize", ring, f, 2, interruptible=large)
    found = [monic(g) for g in found]
    if prod((g**e for g, e in zip(found, exponents)), start=ring.one()) != f:
        raise ArithmeticError("Singular returned a wrong factorisation; please report the input")
    return {g for g in found if not g.is_constant()}
