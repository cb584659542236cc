"""Answers over a finite field itself, as they are printed; and what is refused."""

import pytest
from printed import says
from sage.all import GF, Zmod, var

import sage_pararadical as pr
from sage_pararadical import Exists, ForAll, resolve
from sage_pararadical.logic import And, Implies, Not, Or
from sage_pararadical.routes import Route, overruled

x, y, z, a, b, c, n = var("x y z a b c n")

# Their orders are 1 modulo 12, 7 modulo 12, and 2 modulo 15.
P, M, F = GF(2**255 - 19), GF(2**61 - 1), GF(65537)
BINARY, TERNARY = GF(2**128, "t"), GF(3**40, "t")


def body(answer):
    return "; ".join(
        " ".join(line.split()) for line in repr(answer).split(":", 1)[1].strip().splitlines()
    )


def one_to_one(f):
    return ForAll([x, y], Implies(f == f.subs(x=y), x == y))


def is_square(f):
    return Exists(z, z**2 == f)


def bits(letter, length):
    own = var(" ".join(f"{letter}{i}" for i in range(length)))
    return list(own), [*(u**2 == u for u in own), n == sum(2**i * u for i, u in enumerate(own))]


@pytest.mark.parametrize(
    ("statement", "field", "text"),
    [
        (Exists(x, x**2 + a * x + b == 0, count=2), P, "a^2 - 4*b is a nonzero square"),
        (Exists(x, x**2 + a * x + b == 0, count=2), BINARY, "a ≠ 0, Tr(b/a^2) = 0"),
        (ForAll(x, x**2 + x != a), BINARY, "Tr(a) = 1"),
        (ForAll(x, x**3 - x != a), TERNARY, "Tr(a) ≠ 0"),
        (Exists(x, x**3 - a**2 * x == b, count=3), TERNARY, "a ≠ 0, Tr(b/a^3) = 0"),
        (Exists(x, x**3 == a), M, "a is a cube"),
        (Exists(x, x**3 == a), F, "true"),
        (Exists(x, (x + b) ** 24 == a), F, "a is an 8th power"),
        (Exists(x, x**2 == -a), M, "-a is a square"),
        (And(is_square(a), is_square(-a)), M, "a = 0"),
        (
            Exists(x, x**3 + a * x + b == 0, count=1),
            P,
            "4*a^3 + 27*b^2 is not a square; or a = 0, b = 0",
        ),
        (ForAll(x, x**5 + x + a != 0), BINARY, "T^5 + T + a has no root"),
        (
            Exists(x, [x**2 == a, ForAll(y, y**3 != x + b)]),
            M,
            "U^2 - a has a root U with (b + U is not a cube)",
        ),
        (Exists([x, y], [x**2 + y**2 == 0, x != 0]), M, "false"),
        (Exists([x, y], x**2 - a * y**2 == b), M, "a ≠ 0; or b is a square"),
        (Exists([x, y], y**2 == x**3 + a * x + b), P, "true"),
        (Exists([x, y], y**7 + a * y == x**9 + b), M, "true"),
        (Exists([x, y], [y**2 == a * x**2, x != 0]), M, "a is a square"),
        (Exists(x, a * x**4 == 1), P, "a is a nonzero 4th power"),
        (Exists([x, y], y**2 + x * y == x**3 + a), BINARY, "true"),
        (Exists([x, y], [y**3 == a * x**3, x != 0]), M, "a is a cube"),
        (Exists(x, [is_square(x), Not(is_square(x + a))]), F, "a ≠ 0"),
        (ForAll(y, Exists(x, x**3 + a * x**2 + b * x == y)), F, "a^2 - 3*b = 0"),
        (one_to_one(x**5 + a * x**3 + b * x), F, "a^2 - 5*b = 0"),
        (one_to_one(x**4 + a * x), BINARY, "a is not a nonzero cube"),
        (one_to_one(x**5 + a * x**3 + b * x), GF(27, "t"), "a^2 + b = 0"),
        (one_to_one(x**51 + a * x), GF(101), "a^2 - 1 is a nonzero square"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_conditions_of_the_textbooks(statement, field, text):
    assert body(resolve(statement, field=field)) == text


def test_a_factor_without_the_variable_is_divided_out():
    """Where the curve is three conjugate lines, only their common point is left."""
    answer = resolve(Exists([x, y], [a**2 * x**3 - x**2 * y + y**3 + b, x != 0]), field=M)
    for u in range(8):
        assert ((u, 0) in answer) == bool(M["T"]([u * u, -1, 0, 1]).roots()) and (u, 1) in answer


def test_the_kim_map_keeps_to_the_prime_field():
    def f(u):
        return u**3 + u**10 + a * u**24

    apn = ForAll([x, y], Implies(f(x + y) == f(x) + f(y), x * y * (x + y) == 0))
    assert body(resolve(apn, field=GF(64, "t"))) == "a^6 + a^4 + a^3 + a + 1 = 0"


def test_unknowns_get_their_formulas_and_the_conditions_for_them():
    assert body(resolve(a * x**2 + b * x + c == 0, x, field=P)).startswith(
        "0 a ≠ 0, b^2 - 4*a*c is a square ⟹ x = (-b ± sqrt(b^2 - 4*a*c))/(2*a); 1 a = 0"
    )
    assert body(resolve(x**2 + x + 1, x, field=GF(4, "t"))) == "0 x = t; 1 x = t + 1"
    assert body(resolve(x**2 == 4, x, field=M)) == "0 x = ±2"
    assert body(resolve(x**2 == a**2, x, field=M)) == "0 always ⟹ x = ±a"
    assert body(resolve(x**2 == -1, x, field=M)) == "no solution"
    curve = resolve(y**2 == x**3 + 486662 * x**2 + x, y, field=P)
    base = P(14781619447589544791020593568409986887264606134616475288964881837755586237401)
    assert {s[y] for s in curve.solutions(x=9)} == {base, -base} and curve.solutions(x=2) == []
    assert curve.verify() and curve.an_element() in curve
    roots = resolve(x**8 == a, x, field=GF(25, "t"))
    assert len(roots.solutions(a=1)) == 8 and len(roots.solutions(a=1, ring=GF(5))) == 4
    with pytest.raises(ValueError, match="too many to list"):
        resolve(a * x == 0, x, field=M).solutions(a=0)


def test_circuits():
    first, constraints = bits("b", 8)
    assert body(resolve(Exists(first, constraints), field=M)) == "n ∈ {0, ..., 255}"
    assert body(resolve(Exists(first, constraints, count=2), field=GF(251))) == "n ∈ {0, ..., 4}"
    [solution] = resolve(constraints, first, field=M).solutions(n=77)
    assert [solution[u] for u in first] == [1, 0, 1, 1, 0, 0, 1, 0]
    (first, ours), (second, theirs) = bits("b", 5), bits("c", 5)
    same = [u == v for u, v in zip(first, second)]
    is_determined = ForAll(first + second, Implies(ours + theirs, same))
    assert body(resolve(is_determined, field=P)) == "true"
    assert body(resolve(is_determined, field=GF(31))) == "n ≠ 0"
    # Over the closure a cube has three roots, and in this field one.
    assert resolve(ForAll([x, y], Implies(x**3 == y**3, x == y)), field=F)


@pytest.mark.parametrize("field", [M, BINARY], ids=["prime", "binary"])
def test_cardinalities_in_closed_form(field):
    """A monic polynomial is its roots, times one without any: there are 1, 0, C(q, 2), ... such."""
    q = field.order()
    cubics = [(q**3 - q) // 3, q * (q**2 - q) // 2 + q, q * (q - 1), q * (q - 1) * (q - 2) // 6]
    f = x**3 + a * x**2 + b * x + c
    assert [resolve(Exists(x, f, count=k), field=field).cardinality() for k in range(4)] == cubics
    assert pr.solution_counts(x**3 + a * x + b, x, field=field) == {
        k: m // q for k, m in enumerate(cubics)
    }
    assert pr.solution_counts(x**3 == a, x, field=field) == {
        0: 2 * (q - 1) // 3,
        1: 1,
        3: (q - 1) // 3,
    }
    split = resolve([Exists(x, x**2 + a * x + b, count=2), b != 0], field=field)
    assert split.cardinality() == (q - 1) * (q - 2) // 2
    assert resolve(Exists(x, x**15 == a), field=field).cardinality() == (q - 1) // 15 + 1


def test_a_count_without_a_closed_form_is_refused():
    with pytest.raises(NotImplementedError, match="limit="):
        resolve(y**2 == x**3 + x + 1, y, field=M).cardinality()


def test_it_is_a_set_in_a_field_of_any_size():
    split = resolve(Exists(x, x**2 + a * x + b == 0, count=2), field=M)
    assert isinstance(split, pr.Resolution)
    assert {a: 0, b: -4} in split and (0, 1) not in split and (2, 1) not in split
    points = split.points()
    assert all(len(M["T"]([v, u, 1]).roots()) == 2 for u, v in (next(points) for _ in range(5)))
    assert body(split | (a**2 == 4 * b)) == "a^2 - 4*b is a square"
    assert body(~split) == "a^2 - 4*b is not a nonzero square"
    assert body(split.subs(a=0)) == "-b is a nonzero square"
    assert split == ~~split == split[0] and split <= (a**2 != 4 * b)
    assert split != resolve(a**2 != 4 * b, field=M, closure=True)
    assert (
        r"\text{ is a nonzero square}" in split.latex()
        and r"\mathbb{F}_{2^{61} - 1}" in split.latex()
    )
    assert not resolve([Not(is_square(f)) for f in (a, b, a * b)], field=M)
    with pytest.raises(ValueError, match="too large to write them as polynomials"):
        split.relations()
    with pytest.raises(ValueError, match="not in the field"):
        assert (GF(M.order() ** 2, "t").gen(), 0) not in split


def test_sets_in_different_words_are_compared():
    """By Stickelberger's theorem, the first is written by its discriminant, and the second not."""
    one, some = (resolve(Exists(x, x**3 + a * x + b, count=k), field=M) for k in (1, None))
    assert one < some


def test_in_a_small_field_it_is_a_set_like_the_others():
    field = GF(16, "t")
    traceless = resolve(Exists(x, x**2 + x == a), field=field)
    assert traceless.relations() == [[a**8 + a**4 + a**2 + a == 0]]
    assert body(pr.LocallyClosedSet(field["a"]) - traceless) == "Tr(a) = 1"
    assert pr.solution_counts(x**2 + x == a, x, on=traceless) == {2: 8}
    assert body(resolve(is_square(a), field=Zmod(7))) == "a is a square"
    for keywords in {"closure": True}, {"field": GF(256, "t")}:
        with pytest.raises(ValueError, match="itself"):
            resolve(traceless, **keywords)


def test_a_picture_has_just_the_points():
    picture = resolve([is_square(a), b != a], field=GF(7)).plot()
    rows = picture[0].xy_data_array
    shown = {(u, v) for v, row in enumerate(rows) for u, colour in enumerate(row) if colour}
    assert shown == {(u, v) for u in (0, 1, 2, 4) for v in range(7) if u != v}
    dots = resolve(is_square(a * b), field=F).plot(window=(0, 999))[0]
    assert len(dots.xdata) > 500
    assert all(F(int(u) * int(v)).is_square() for u, v in zip(dots.xdata, dots.ydata))


def test_a_part_in_few_variables_is_visited_by_itself():
    answer = resolve([one_to_one(x**4 + a * x), is_square(a * b + c * n)], field=GF(7))
    point = dict(zip("abcn", map(GF(7), (3, 1, 1, 1))))
    assert says(repr(answer), point) and not says(repr(answer), {**point, "a": GF(7)(2)})
    assert not says(repr(answer), {**point, "b": GF(7)(3)})


def test_a_sentence_is_visited():
    with overruled(force=[Route.VISIT_FIRST]):
        assert resolve(ForAll(a, Exists([x, y], x**2 + y**2 == a)), field=GF(7))
        assert not resolve(ForAll(a, Exists([x, y], x**3 + y**3 == a)), field=GF(7))
        both = resolve([is_square(a), Not(is_square(b))], field=GF(23))
    assert both.cardinality() == 12 * 11


def test_a_set_without_a_pattern_is_listed(monkeypatch):
    monkeypatch.setattr("sage_pararadical.resolving.finite.describing._SEARCH_UNITS", 0)
    answer = resolve(one_to_one(x**6 + a * x), field=GF(11))
    assert body(answer) == "a ∈ {2, 4, 7, 9}"


def test_long_work_is_refused_before_it_starts():
    statement = And(is_square(a), one_to_one(x**5 + a * x**3 + b * x))
    with pytest.raises(NotImplementedError, match=r"over x, y in GF\(27\).* limit of 1000;"):
        resolve(statement, field=GF(27, "t"), limit=1000)
    with pytest.raises(NotImplementedError, match=r"over y, z in GF\(2\^61 - 1\).*limit="):
        resolve(Exists([y, z], y**13 + z**11 + a * y**5 * z**7 == 1, count=2), field=M)
    with pytest.raises(TypeError, match="limit must be an integer"):
        resolve(statement, field=GF(7), limit=None)


def test_a_visit_shows_progress_and_keeps_the_time(capsys):
    assert resolve(one_to_one(x**5 + a * x**3 + b * x), field=GF(53), progress=True)
    assert "100%" in capsys.readouterr().err
    with pytest.raises(pr.TimeLimitExceeded):
        resolve(one_to_one(x**7 + x**5 + a * x**3 + b * x), field=GF(1009), timeout=0.05)


@pytest.mark.parametrize(
    ("statement", "field", "old", "new"),
    [
        (is_square(a * b), P, "is a square", "is a nonzero square"),
        (Exists(x, x**2 + a * x + b), BINARY, "= 0", "= 1"),
        (Exists(x, a * x**5 + a * x + 1), BINARY, "a root", "no root"),
        (Exists(x, x**5 + a * x + 1, count=2), GF(13), "has 2", "has 1"),
    ],
    ids=["square", "trace", "root", "count"],
)
def test_verify_reads_the_text(statement, field, old, new, monkeypatch):
    from sage_pararadical.display.finite_resolutions import FiniteText

    answer, written = resolve(statement, field=field), FiniteText._tally  # noqa: SLF001
    assert answer.verify()
    monkeypatch.setattr(FiniteText, "_tally", lambda *given: written(*given).replace(old, new))
    assert not answer.verify()


def test_a_truth_value_among_symbols_is_taken_with_a_warning():
    with pytest.warns(UserWarning, match="Python's False"):
        assert body(resolve(Or(False, is_square(a)), field=M)) == "a is a square"
    u = GF(7)["u"].gen()
    with pytest.raises(TypeError, match="truth value"):
        resolve(Exists(u, And(u**2 == 2, a == 1)))
