r"""The seven algorithms of Tanaka's paper, under its names and with its line numbers.

They are for reading, and for checking the rest of the package, which departs from them for speed.
They take no shortcut and tidy nothing, so they suit small examples over tiny fields.

The paper's pair `(E, N)` is a :class:`~sage_pararadical.LocallyClosedSet`, and its triple
`(E, N, G)` a :class:`~sage_pararadical.Segment`. The term order is that of the ring
`F_q[U][X]`.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from math import prod
from typing import Any

from .algebra.kernel.sage_names import Polynomial, PolynomialRing, Ring, TermOrder
from .api.assembling import nested, reduced_basis, segment, system
from .api.locally_closed_set import LocallyClosedSet
from .api.segment import Segment
from .api.systems import CGS, ParametricRadicalSystem

__all__ = [
    "CGSoverFiniteField",
    "IsEmptyLCS",
    "ParaIdealEqualityLCS",
    "ParaInverseFrobeniusMap",
    "ParaRadical",
    "ParaRadicalMain",
    "Radical",
]


def CGSoverFiniteField(locus: LocallyClosedSet, F: Any) -> CGS:
    """Algorithm 1. Return a comprehensive Gröbner system of ``F`` on ``locus``.

    EXAMPLES:

    The example of Section 2. The paper prints the last two segments as one, where line 27 takes
    the factors of `b^2 - 1` one by one::

        sage: from sage_pararadical import LocallyClosedSet, paper
        sage: A.<a,b> = GF(3)[]
        sage: R.<x,y,z> = PolynomialRing(A, order='lex')
        sage: F = [a*x + y, x + b*z, x*z^3 - a*z^4, y*z^4 + z^5]
        sage: paper.CGSoverFiniteField(LocallyClosedSet(A), F)
        Comprehensive Gröbner system for (a, b) in GF(3)^2: 4 segments
          0  a + b ≠ 0                        ⟹  [x + b*z, y - a*b*z, (a + b)*z^4]
          1  a + b = 0, (b + 1)*(b - 1) ≠ 0   ⟹  [x + b*z, y + b^2*z, (b^2 - 1)*z^5]
          2  a - 1 = 0, b + 1 = 0             ⟹  [x - z, y + z]
          3  a + 1 = 0, b - 1 = 0, b + 1 ≠ 0  ⟹  [x + z, y + z]
    """
    R, F = nested(F)
    A, E, N = R.base_ring(), locus.equations(), locus.excluded()

    def V(E: Sequence[Polynomial], N: Sequence[Polynomial]) -> LocallyClosedSet:
        return LocallyClosedSet(A, E, N)

    def answer(segments: Sequence[Segment]) -> CGS:
        return system(CGS, "ideal", locus, F, segments)

    if IsEmptyLCS(locus):  # 1
        return answer([])  # 2
    G = reduced_basis(R, [*F, *E])  # 4
    if R.one() in G:  # 5
        return answer([segment(R, locus, [1])])  # 6
    G_r = [g.constant_coefficient() for g in G if g.is_constant()]  # 8
    P = []  # 12
    if not IsEmptyLCS(unsolvable := V(E, _times(G_r, N))):  # 9
        P = [segment(R, unsolvable, [1])]  # 10
    if IsEmptyLCS(V(G_r, N)):  # 14
        return answer(P)  # 15
    if not (rest := [g for g in G if not g.is_constant()]):  # 17
        return answer([*P, segment(R, V(G_r, N), [0])])  # 18
    G_m = _minimal_dickson_basis(rest)  # 20
    h = reduce(lambda f, g: f.lcm(g), (g.lc() for g in G_m))  # 21
    factors = [h_i for h_i, _ in h.factor()]  # 22
    if not IsEmptyLCS(generic := V(G_r, _times(N, [h]))):  # 23
        P.append(segment(R, generic, G_m))  # 24
    for i, h_i in enumerate(factors):  # 26
        P += CGSoverFiniteField(V([*G_r, h_i], _times(N, [prod(factors[:i])])), rest)  # 27
    return answer(P)  # 29


def Radical(F: Any) -> list[Polynomial]:
    """Algorithm 2, Matsumoto's. Return generators of the radical of an ideal of `F_q[X]`.

    EXAMPLES:

    The example of Section 3::

        sage: from sage_pararadical import paper
        sage: R.<x1,x2> = GF(3)[]
        sage: paper.Radical([x1^9 + x2^3, x2^5 - x1*x2^3])
        [x1^3 + x2, x2^2 - x1]
    """
    R, F = nested(F)
    if not R.base_ring().is_field():
        raise ValueError("this ideal has parameters; use ParaRadical")
    while True:  # 1
        XY, B = _with_graph(R, F)  # 2
        G = reduced_basis(XY, B)  # 3
        H = _part_in_Y(R, G)  # 4
        if reduced_basis(R, F) == reduced_basis(R, H):  # 5
            return list(F)  # 6
        F = H  # 8


def ParaInverseFrobeniusMap(start: Segment) -> CGS:
    """Algorithm 3. Return a CGS of the polynomials whose `q`-th power lies in a segment's ideal.

    EXAMPLES:

    The first step in the example of Section 4. The paper writes `a` for `a^3`, which is the same on
    `F_3`, and joins these segments into four::

        sage: from sage_pararadical import LocallyClosedSet, paper
        sage: A.<a,b,c> = GF(3)[]
        sage: R.<x,y> = PolynomialRing(A, order='lex')
        sage: F = [x^9 + a*x^5*y + b*y^3, y^9 + c*y^3]
        sage: [start] = paper.CGSoverFiniteField(LocallyClosedSet(A), F)
        sage: paper.ParaInverseFrobeniusMap(start)
        Comprehensive Gröbner system of the inverse Frobenius image for (a, b, c) in GF(3)^3:
            8 segments
          0  a*b*c ≠ 0            ⟹  [x^9 + a^3*x^5*y - b^3*c*y, x^6*(y^2 + c), y^3 + c*y]
          1  c = 0, a*b ≠ 0       ⟹  [x^9 + a^3*x^5*y, x^8*y + a^3*x^4*y^2, x^6*y^2, y^3]
          2  b = 0, c = 0, a ≠ 0  ⟹  [x^6 + a^3*x^2*y, y^3]
          3  a = 0, b = 0, c = 0  ⟹  [x^3, y^3]
          4  a = 0, c = 0, b ≠ 0  ⟹  [x^3 + b*y, y^3]
          5  b = 0, a*c ≠ 0       ⟹  [x^6 + a^3*x^2*y, y^3 + c*y]
          6  a = 0, b = 0, c ≠ 0  ⟹  [x^3, y^3 + c*y]
          7  a = 0, b*c ≠ 0       ⟹  [x^3 + b*y, y^3 + c*y]
    """
    R, F = nested(start.basis())
    _, B = _with_graph(R, F)  # 1
    G = CGSoverFiniteField(start.locus(), B)  # 2
    H = []  # 3
    for part in G:  # 4
        H_i = _part_in_Y(R, part.basis())  # 5 and 6
        H.append(segment(R, part.locus(), H_i))  # 7
    return system(CGS, "inverse image", start.locus(), F, H)  # 9


def ParaIdealEqualityLCS(start: Segment, image: Segment) -> tuple[Segment, Segment]:
    """Algorithm 4. Split a segment of the inverse image of ``start`` by whether it is that ideal.

    OUTPUT: the part where the ideals are equal, and the part where they differ; either may be empty

    EXAMPLES::

        sage: from sage_pararadical import LocallyClosedSet, paper
        sage: A.<a> = GF(3)[]
        sage: R.<x> = A[]
        sage: [start] = paper.CGSoverFiniteField(LocallyClosedSet(A), [x^2 - a])
        sage: for image in paper.ParaInverseFrobeniusMap(start):
        ....:     parts = paper.ParaIdealEqualityLCS(start, image)
        ....:     print([sorted(part.locus()) for part in parts])
        [[(1,), (2,)], []]
        [[], [(0,)]]
    """
    (R, G), (_, larger) = nested(start.basis()), nested(image.basis())  # 1
    A, E, N = R.base_ring(), image.locus().equations(), image.locus().excluded()
    H = []  # 2
    for g in larger:  # 3
        H += _prem(g, G).coefficients()  # 4 and 5
    equal = segment(R, LocallyClosedSet(A, [*E, *H], N), G)  # 7
    unequal = segment(R, LocallyClosedSet(A, E, _times(N, H)), larger)  # 8
    return equal, unequal  # 9


def IsEmptyLCS(locus: LocallyClosedSet) -> bool:
    """Algorithm 5. Return whether ``locus`` has no point with coordinates in `F_q`.

    EXAMPLES::

        sage: from sage_pararadical import LocallyClosedSet, paper
        sage: A.<a,b> = GF(3)[]
        sage: [paper.IsEmptyLCS(LocallyClosedSet(A, [a^2 + k*b^2], [a])) for k in (1, 2)]
        [True, False]
    """
    A, E, N = locus.ring(), locus.equations(), locus.excluded()
    q = A.base_ring().order()
    Phi = [u**q - u for u in A.gens()]  # 1
    if not N:  # 2
        return True  # 3
    ideal = reduced_basis(A, [*E, *Phi])
    return all(reduced_basis(A, [p, *ideal]) == ideal for p in N)  # 5 to 10


def ParaRadical(F: Any) -> ParametricRadicalSystem:
    """Algorithm 6. Return a parametric radical system of ``F``.

    EXAMPLES:

    The example of Section 4::

        sage: from sage_pararadical import paper
        sage: A.<a,b,c> = GF(3)[]
        sage: R.<x,y> = PolynomialRing(A, order='lex')
        sage: system = paper.ParaRadical([x^9 + a*x^5*y + b*y^3, y^9 + c*y^3])
        sage: system.specialize(a=1, b=1, c=1).gens()
        [x^9 + x^5*y - y, x*y^2 + x, y^3 + y]
        sage: system.segment_at(a=1, b=1, c=0)
        c = 0, a*b ≠ 0  ⟹  [x, y]
        sage: system.verify()
        Correct at all 27 points of the parameter space
    """
    ring, F = nested(F)
    everywhere = LocallyClosedSet(ring.base_ring())
    R, G = [], CGSoverFiniteField(everywhere, F)  # 1
    for part in G:  # 2
        if part.basis() in ([0], [1]):  # 3
            R.append(part)  # 4
        else:
            R += ParaRadicalMain(part)  # 6
    return system(ParametricRadicalSystem, "radical", everywhere, F, R)  # 9


def ParaRadicalMain(start: Segment) -> ParametricRadicalSystem:
    """Algorithm 7. Return a parametric radical system of a segment of a CGS, on its locus.

    EXAMPLES::

        sage: from sage_pararadical import LocallyClosedSet, paper
        sage: A.<a> = GF(3)[]
        sage: R.<x> = A[]
        sage: [start] = paper.CGSoverFiniteField(LocallyClosedSet(A), [x^9 - a*x^3])
        sage: paper.ParaRadicalMain(start)
        Parametric radical system for a in GF(3): 2 segments
          0  a*(a + 1)*(a - 1) = 0, a ≠ 0  ⟹  [x^3 - a*x]
          1  a = 0                         ⟹  [x]
    """
    R = []  # 1
    H = ParaInverseFrobeniusMap(start)  # 2
    for image in H:  # 3
        equal, unequal = ParaIdealEqualityLCS(start, image)  # 4
        if not IsEmptyLCS(equal.locus()):  # 5
            R.append(equal)  # 6
        if not IsEmptyLCS(unequal.locus()):  # 8
            R += ParaRadicalMain(unequal)  # 9
    return system(ParametricRadicalSystem, "radical", start.locus(), start.basis(), R)  # 12


def _times(C_1: Sequence[Polynomial], C_2: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the paper's product of two sets."""
    return list(dict.fromkeys(f * g for f in C_1 for g in C_2))


def _minimal_dickson_basis(G: Sequence[Polynomial]) -> list[Polynomial]:
    """Return one element for each minimal leading monomial; ``G`` has its largest first."""
    G_m: list[Polynomial] = []
    for g in reversed(G):
        if not any(g.parent().monomial_divides(f.lm(), g.lm()) for f in G_m):
            G_m.append(g)
    return G_m


def _with_graph(R: Ring, F: Sequence[Polynomial]) -> tuple[Ring, list[Polynomial]]:
    """Return the ring with ``X >> Y``; and in it ``F`` with the ``y_i - x_i^q``."""
    n, base = R.ngens(), R.base_ring()
    q = (base if base.is_field() else base.base_ring()).order()
    stem = "y" * max(map(len, R.gens_dict_recursive()))
    names = [*R.variable_names(), *(f"{stem}{i}" for i in range(n))]
    XY = PolynomialRing(base, names, order=TermOrder("degrevlex", n) + R.term_order())
    moved = [XY({(*e, *[0] * n): c for e, c in f.dict().items()}) for f in F]
    return XY, [*moved, *(y - x**q for x, y in zip(XY.gens()[:n], XY.gens()[n:]))]


def _part_in_Y(R: Ring, G: Sequence[Polynomial]) -> list[Polynomial]:
    """Return the elements of ``G`` that hold no ``x_i``, with ``x_i`` for each ``y_i``."""
    n = R.ngens()
    kept = (g for g in G if not any(g.degrees()[:n]))
    return [R({tuple(e)[n:]: c for e, c in g.dict().items()}) for g in kept] or [R.zero()]


def _prem(f: Polynomial, G: Sequence[Polynomial]) -> Polynomial:
    """Return the remainder of ``f`` by ``G``, times the leading coefficients that it needs."""
    R = f.parent()
    while pairs := [
        (m, g) for m in f.monomials() for g in G if g and R.monomial_divides(g.lm(), m)
    ]:
        m, g = max(pairs, key=lambda pair: pair[0])
        f = g.lc() * f - f.monomial_coefficient(m) * R.monomial_quotient(m, g.lm()) * g
    return f
