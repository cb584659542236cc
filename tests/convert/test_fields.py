"""Fields however Sage builds them: as input, as the home of points, and in saved files."""

import pytest
from oracle import check, rings
from sage.all import (
    GF,
    QQ,
    FunctionField,
    NumberField,
    QQbar,
    Zmod,
    dumps,
    load,
    loads,
    polygen,
)
from saved_examples import FIXTURES, over, twin_fields

from sage_pararadical import LocallyClosedSet, parametric_radical

FIELDS = twin_fields()


def assert_interchangeable(loaded, system):
    field = system.ring().base_ring().base_ring()
    t = field.gen()
    assert loaded == system and hash(loaded) == hash(system)
    assert [loaded.segment_at([c]).degree() for c in (t, t + 1)] == [1, 2]
    for ours, theirs in zip(loaded, system):
        assert theirs.locus().an_element() in ours.locus()
        assert ours.locus().an_element() in theirs.locus()
        assert ours.locus() & theirs.locus() == theirs.locus()
        assert ours.reduce(theirs.basis()[0]) == 0
    assert parametric_radical(system[0].basis(), on=loaded[1].locus())[0] == system[1]


@pytest.mark.parametrize("name", FIELDS)
def test_a_loaded_system_is_its_owners(name):
    system = over(FIELDS[name])
    loaded = loads(dumps(system))
    assert_interchangeable(loaded, system)
    assert loaded.ring() is system.ring() and loaded.table() == system.table()
    assert loaded.verify(samples=1)


def test_format_1_did_not_name_the_implementation():
    saved = load(str(FIXTURES / "format-1-fields.sobj"))
    assert saved.keys() == FIELDS.keys()
    for name, field in FIELDS.items():
        assert_interchangeable(saved[name], over(field))


def test_a_field_that_remembers_where_it_came_from():
    field = NumberField(polygen(QQ) ** 4 - 2, "r").subfields(2)[0][0]
    assert_interchangeable(loads(dumps(over(field))), over(field))


def test_a_loaded_system_takes_points_in_extensions():
    field = FIELDS["gaussian"]
    _, a, x = rings(field, "a", "x")
    system = parametric_radical(x**2 - a**2 + field.gen())
    loaded = loads(dumps(system))
    [c] = point = system[1].locus().an_element()
    assert c**2 == field.gen() and loaded.segment_at(point).degree() == 1
    assert [loaded.segment_at([z.sqrt()]).degree() for z in (QQbar.gen(), -QQbar.gen())] == [1, 2]


def test_other_names_and_other_embeddings_are_other_fields():
    plus, minus = (NumberField(polygen(QQ) ** 2 - 2, "r", embedding=QQ(k).n()) for k in (1, -1))
    assert over(plus) != over(minus) and over(GF(9, "s")) != over(GF(9, "t"))
    assert [over(plus).segment_at([k * minus.gen()]).degree() for k in (1, -1)] == [2, 1]
    with pytest.raises(ValueError, match="not in the field"):
        over(GF(9, "s")).specialize([GF(9, "t").gen()])


@pytest.mark.parametrize(
    "field", [GF(2**16, "t"), GF(9, "θ"), NumberField(polygen(QQ) ** 2 + 1, "θ")], ids=str
)
def test_verify_accepts_the_general_quadratic(field):
    _, a, b, x, y = rings(field, "a b", "x y")
    assert parametric_radical(x**2 + a * x + b).verify()
    assert parametric_radical([x**2 + a * x + b, y**2 - field.gen() * x]).verify(samples=1)


@pytest.mark.parametrize("field", [QQ, GF(5), GF(9, "t")], ids=str)
def test_function_fields(field):
    answers = []
    for coefficients in FunctionField(field, "p"), field["p"].fraction_field():
        p, (x, y) = coefficients.gen(), coefficients["x,y"].gens()
        answers.append(parametric_radical([x**2 - (p - 1) / p, y * (p + 1) - x]))
        assert answers[-1].specialize({p: 1}) == field["x,y"].ideal(field["x,y"].gens())
    assert answers[0] == answers[1] and answers[0].verify()
    p = FunctionField(field, "p").gen()
    assert answers[0].domain() == LocallyClosedSet(p.parent(), excluded=[p])


@pytest.mark.parametrize("modulus", [[2, 2, 1], [1, 0, 1]])
def test_points_of_the_algebraic_closure(modulus):
    field = GF(9, "t", modulus=modulus)
    t, closure = field.gen(), field.algebraic_closure()
    _, a, b, x = rings(field, "a b", "x")
    system = parametric_radical(x**2 - a**2 + t * b, closure=True)
    subfield, inclusion = closure.subfield(4)
    roots = [c for c in map(inclusion, subfield) if system.segment_at((c, 1)).degree() == 1]
    assert len(roots) == 2 and all(field.modulus()(c**2) == 0 for c in roots)
    ring = system.specialize(a=roots[0], b=field(1)).ring()
    assert ring.base_ring() is closure
    assert system.specialize((roots[0], 1)).gens() == [ring.gen()]
    assert system.specialize((0, closure(1))).gens() == [ring.gen() ** 2 + roots[0] ** 2]
    assert (closure(0), t - t) in system[1].locus()


def test_scalars_of_the_prime_field_in_any_form():
    _, a, x = rings(9, "a", "x")
    F = [x**2 - a + 1]
    system = parametric_radical([*F, Zmod(3)(0)])
    check(system, F)
    assert system.segment_at([Zmod(3)(1)]).degree() == 1
