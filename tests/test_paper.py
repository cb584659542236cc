"""The paper's algorithms as it prints them: against Singular, and as an oracle for ours."""

from random import Random

import pytest
from families import family, sparse
from oracle import all_points, fibre, radical, rings
from sage.all import GF, QQ

import sage_pararadical as pr
from sage_pararadical import paper


def fibres(system):
    """Return the ideal at each point. Just one segment must hold it, and each must hold some."""
    ring, found = system.ring(), {}
    for segment in system:
        points = list(segment.locus())
        assert points and not found.keys() & set(points)
        assert all(g.lc()(*point) for g in segment.basis() if g for point in points)
        found.update((point, fibre(ring, segment.basis(), point, "X")) for point in points)
    return found


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("q", [2, 3])
def test_random_families(q, seed):
    ring, F = family(q, seed)
    ideals = {point: fibre(ring, F, point, "X") for point in all_points(ring)}
    system = paper.CGSoverFiniteField(pr.LocallyClosedSet(ring.base_ring()), F)
    assert fibres(system) == ideals == fibres(pr.comprehensive_groebner_system(F))
    expected = fibres(paper.ParaRadical(F))
    assert expected == {point: radical(ideal) for point, ideal in ideals.items()}
    for algorithm in "auto", "frobenius":
        assert fibres(pr.parametric_radical(F, algorithm=algorithm)) == expected
    for start in system:
        images = paper.ParaInverseFrobeniusMap(start)
        assert fibres(images) == fibres(pr.inverse_frobenius(start))
        for image in images:
            ours, theirs = (
                pr.split_by_equality(start, image),
                paper.ParaIdealEqualityLCS(start, image),
            )
            assert [part.locus() for part in ours] == [part.locus() for part in theirs]
    for ideal in list(ideals.values())[:3]:
        assert ideal.ring().ideal(paper.Radical(ideal)) == pr.matsumoto_radical(ideal)


@pytest.mark.parametrize("q", [2, 3, 4])
def test_emptiness(q):
    rng, A, verdicts = Random(q), GF(q, "t")["a,b"], set()
    for _ in range(30):
        E, N = ([sparse(A, A.gens(), rng, 3, 3) for _ in range(rng.randint(0, 2))] for _ in "EN")
        locus = pr.LocallyClosedSet(A, E, N)
        verdicts.add(is_empty := paper.IsEmptyLCS(locus))
        assert is_empty == locus.is_empty() == (not any(p in locus for p in all_points(A["x"])))
    assert verdicts == {True, False}


def test_the_last_example_has_the_papers_ideals():
    ring, a, b, c, x, y = rings(3, "a b c", "x y", "lex")
    system = paper.ParaRadical([x**9 + a * x**5 * y + b * y**3, y**9 + c * y**3])
    for (u, v, w), ideal in fibres(system).items():
        first = (
            c * x - b * y if not u else x**9 + a * x**5 * y - b * c * y if v else x**5 + a * x * y
        )
        G = [first, x * y**2 + c * x, y**3 + c * y] if w else [x, y]
        assert ideal == fibre(ring, G, (u, v, w), "X")
    assert system.verify()


def test_other_rings():
    f = GF(4, "t")["a"]["y"]("y^4 + t*a*y^2")
    assert paper.ParaRadical(f).verify().points_checked() == 4 and paper.ParaRadical(f).verify()
    with pytest.raises(ValueError, match="finite field"):
        paper.ParaRadical(QQ["a"]["x"].gen())
    with pytest.raises(ValueError, match="has parameters"):
        paper.Radical([f])
