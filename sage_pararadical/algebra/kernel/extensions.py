"""Roots, common zeros and linear algebra over a finite field that is not prime, by PARI.

Singular takes an element of such a field for a polynomial, and is up to a hundred times slower.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cache, lru_cache
from itertools import count, islice
from typing import Any

from .deadlines import checkpoint
from .flat import terms
from .numbering import element, index
from .sage_names import ZZ, Element, Field, Polynomial, pari

# An object of PARI.
Gen = Any

# The images of this many elements are kept.
KEPT_ELEMENTS = 2**12
# A larger square matrix may not fit on PARI's stack.
LARGEST_MATRIX_ROWS = 1200


def is_extension(field: Field) -> bool:
    """Return whether ``field`` is finite and not prime."""
    return bool(field.characteristic() and field.degree() > 1)


class Extension:
    """PARI's copy of a field. Get one from :func:`extension`."""

    def __init__(self, field: Field) -> None:
        self._field, self._p = field, field.characteristic()
        modulus = pari.Polrev([int(c) for c in field.modulus()]) * pari.Mod(1, self._p)
        self._generator = pari.ffgen(modulus)
        self._zero = 0 * self._generator
        self._numbered = lru_cache(KEPT_ELEMENTS)(self._from_digits)

    def _from_digits(self, n: int) -> Gen:
        return pari.Polrev(ZZ(n).digits(self._p)).subst("x", self._generator) + self._zero

    def _inward(self, c: Element) -> Gen:
        return self._numbered(index(c))

    def _outward(self, c: Gen) -> Element:
        return element(self._field, int((c + self._zero).getattr("pol").subst("x", self._p)))

    def _line(self, coefficients: Mapping[int, Gen], name: str = "x") -> Gen:
        degrees = range(max(coefficients, default=0) + 1)
        return pari.Polrev([coefficients.get(k, self._zero) for k in degrees], name)

    def _roots(self, f: Gen) -> list[Element]:
        checkpoint()
        found = map(self._outward, f.polrootsmod()) if f.poldegree("x") > 0 else ()
        return sorted(found, key=index)

    def roots(self, f: Polynomial) -> list[Element]:
        """Return the roots in the field of a polynomial in one variable, in a fixed order."""
        return self._roots(self._line({sum(e): self._inward(c) for e, c in terms(f)}))

    def _plane(self, f: Polynomial, u: Polynomial, v: Polynomial) -> Gen:
        """Return ``f`` with PARI's ``y`` for ``u``, and its ``x`` for ``v``."""
        i, j = map(f.parent().gens().index, (u, v))
        columns: dict[int, dict[int, Gen]] = {}
        for e, c in terms(f):
            columns.setdefault(e[j], {})[e[i]] = self._inward(c)
        return self._line({k: self._line(column, "y") for k, column in columns.items()})

    def common_zeros(
        self, f: Polynomial, g: Polynomial, u: Polynomial, v: Polynomial
    ) -> list[tuple[Element, Element]]:
        """Return the zeros ``(u, v)`` of coprime ``f`` and ``g``. ``v`` must occur in ``f``.

        Their resultant has at most the degree ``bound``, and specialises wherever no leading
        coefficient vanishes. It is interpolated, unless the field has hardly more lines than that.
        """
        curves, q = [self._plane(h, u, v) for h in (f, g)], int(self._field.order())
        bound = min(f.degree() * g.degree(), f.degree(u) * g.degree(v) + f.degree(v) * g.degree(u))

        def above(a: Gen) -> list[Gen]:
            checkpoint()
            return [h.subst("y", a) for h in curves]

        if q <= bound + f.degree(u) + g.degree(u):
            lines = [element(self._field, i) for i in range(q)]
        else:
            leading = curves[0].pollead("x") * curves[1].pollead("x")
            usable = (a for a in map(self._numbered, count()) if leading.subst("y", a) != 0)
            nodes = list(islice(usable, bound + 1))
            values = [pari.polresultant(*above(a), "x") for a in nodes]
            lines = self._roots(pari.polinterpolate(nodes, values))
        return [(a, b) for a in lines for b in self._roots(pari.gcd(*above(self._inward(a))))]

    def _matrix(self, columns: Iterable[Mapping[int, Element]], height: int) -> Gen:
        lists = (
            [self._inward(c[i]) if i in c else self._zero for i in range(height)] for c in columns
        )
        return pari.matconcat(list(map(pari.Col, lists)))

    def kernel(self, columns: Sequence[Mapping[int, Element]]) -> list[dict[int, Element]]:
        """Return a basis of the kernel of a square matrix. Vectors hold their non-zero entries."""
        found = self._matrix(columns, len(columns)).matker()
        return [{i: self._outward(c) for i, c in enumerate(v) if c != 0} for v in found]

    def annihilator(self, columns: Sequence[Mapping[int, Element]], u: Polynomial) -> Polynomial:
        """Return the least polynomial in ``u`` that, at a matrix, kills the first basis vector.

        It is the first relation among the images under the powers. Most columns of the matrix
        are basis vectors, and only move a coordinate.
        """
        n, zero = len(columns), self._zero
        sources = {i: j for j, c in enumerate(columns) for i in c if len(c) == 1 and c[i] == 1}
        # PARI counts from 1, and the vectors have a last coordinate that stays zero.
        moved = pari([sources.get(i, n) + 1 for i in range(n + 1)])
        others = sorted({*range(n + 1)} - {*sources.values()})
        filled = ([*columns, {}][j] for j in others)
        dense = self._matrix(filled, n + 1)
        images, places = [pari.Col([zero + 1, *[zero] * n])], pari([j + 1 for j in others])
        while (k := int((found := pari.matconcat(images)).matrank())) == len(images):
            for _ in range(min(2 * k, n + 1 - k)):
                checkpoint()
                images.append(dense * images[-1].vecextract(places) + images[-1].vecextract(moved))
        [relation] = found.vecextract(2 ** (k + 1) - 1).matker()
        return sum(self._outward(c) * u**i for i, c in enumerate(relation))


extension = cache(Extension)
