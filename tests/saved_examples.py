"""The objects in the saved fixtures. Run this file to write the fixture of a new format."""

from pathlib import Path

import sympy
from oracle import rings
from sage.all import (
    AA,
    CC,
    GF,
    QQ,
    RLF,
    RR,
    CyclotomicField,
    I,
    NumberField,
    QQbar,
    QuadraticField,
    TermOrder,
    Zmod,
    cos,
    pi,
    polygen,
    save,
    sqrt,
    var,
)

import sage_pararadical as pr
from sage_pararadical.saved import FORMAT

FIXTURES = Path(__file__).parent / "fixtures"


def twin_fields():
    """Return fields that their modulus and the name of their generator do not determine."""
    x, y = polygen(QQ), polygen(QQ, "y")
    return {
        "gaussian": QQ[I],
        "adjoined": QQ[sqrt(2)],
        "real": NumberField(x**3 - 2, "c", embedding=RR(1.26)),
        "complex": NumberField(y**3 - 2, "c", embedding=CC(-0.6, -1)),
        "algebraic real": NumberField(x**2 - 3, "c", embedding=-AA(3).sqrt()),
        "algebraic": NumberField(x**2 + 3, "c", embedding=QQbar(-3).sqrt()),
        "subfield": NumberField(x**2 - 2, "r", embedding=CyclotomicField(8)(2).sqrt()),
        "typeset": NumberField(x**2 - 5, "phi", latex_name="F"),
        "conjugate": CyclotomicField(5, embedding=CC(-0.8, 0.6)),
        "tower": QQ[I].extension(x**2 - 3, "r"),
        "log": GF(9, "t", repr="log"),
        "int": GF(8, "t", repr="int"),
        "pari": GF(9, "t", impl="pari_ffelt"),
        "ntl": GF(16, "t", impl="ntl"),
        "prefix": GF(9, prefix="w"),
        "primitive": GF(7, modulus="primitive"),
    }


def over(field):
    """Return a system with a double root where the parameter is the generator of `field`."""
    _, a, x = rings(field, "a", "x")
    return pr.parametric_radical(x**2 - (a - field.gen()) * x)


def examples():
    """Return one object of every public kind, over every kind of field and ring."""
    _, a, b, c, x, y = rings(3, "a b c", "x y", "lex")
    paper = pr.parametric_radical([x**9 + a * x**5 * y + b * y**3, y**9 + c * y**3])
    objects = {"paper": paper, "segment": paper[1], "locus": paper[2].locus()}
    gaussian = QuadraticField(-1, "i")
    fields = {
        "conway": GF(9, "t"),
        "unnamed": GF(4),
        "modulus": GF(9, "i", modulus=[1, 0, 1]),
        "zmod": Zmod(7),
        "rational": QQ,
        "quadratic": gaussian,
        "cyclotomic": CyclotomicField(5),
        "relative": gaussian.extension(polygen(gaussian) ** 2 - 3, "r"),
    }
    for name, field in fields.items():
        _, a, x, y = rings(field, "a", "x y", TermOrder("wdeglex", (2, 3)))
        objects[name] = pr.parametric_radical([x**3 - field.gen() * a * x, y**2 - a])
    objects.update((f"field {name}", over(field)) for name, field in twin_fields().items())
    tower = GF(5)["a"]["b"]["x"]
    objects["tower"] = pr.comprehensive_groebner_system(tower("a*x^2 + b*x"))
    objects["image"] = pr.inverse_frobenius(tower("x^5 - a"))
    objects["closure"] = pr.parametric_radical(tower("x^2 - a*b"), closure=True)
    objects["denominator"] = pr.parametric_radical(QQ["a,x"]("x^2 - 1") / QQ["a,x"]("a"), "a")
    objects["no parameters"] = pr.parametric_radical(GF(5)["x,y"]("x^2*y"), [])
    objects["empty set"] = pr.LocallyClosedSet(GF(5)["a"], excluded=[])
    objects["verification"] = paper.verify()
    objects["time limit"] = pr.TimeLimitExceeded("late", paper[:1], [paper[1].locus()])
    objects["failure"] = pr.IncompleteComputation("failed", [], [paper.domain()])
    _, a, b, x, y = rings(101, "a b", "x y")
    F = [x**2 + a * x * y + 3 * y + b, y**2 + (a + b) * x + 2 * x * y + a - 1]
    objects["cells"] = pr.parametric_radical(F, algorithm="trace")
    objects["cell"] = objects["cells"][1].locus()
    objects["generic"] = pr.parametric_radical(tower("a*x^2 + b*x"), codimension=0)
    objects["remainder"] = objects["generic"].remainder()
    objects["partial"] = pr.TimeLimitExceeded("late", [], [], objects["generic"])
    image = ~pr.LocallyClosedSet(
        tower.base_ring(), [tower.base_ring()("a")], tower.base_ring().gens()
    )
    objects["complement"] = image
    objects["on pieces"] = pr.parametric_radical(tower("x^2 - a*b"), on=image)
    objects["summary"] = paper.summary()
    _, a, x, y = rings(7, "a", "x y")
    objects["solved"] = pr.parametric_solve([x**2 - a * x, x * y - 1 + a], nonzero=[x - 1, a + 1])
    _, a, b, x = rings(2**255 - 19, "a b", "x")
    objects["large prime"] = pr.parametric_radical(x**3 + a * x + b)
    _, a, b, x = rings(2**128, "a b", "x")
    objects["roots"] = pr.parametric_radical(x**2 + a * x + b)
    objects["root"] = objects["roots"][1]
    u, v, k = var("u v k")
    objects["constant"] = pr.parametric_solve(u**2 == cos(pi / 7) * k, u)
    objects["sampled cover"] = pr.Verification(False, 3, cover_sampled=True)
    _, a, x, y = rings(7, "a", "x y")
    objects["hidden"] = pr.parametric_solve([x**3 - a * x, y - x**2], nonzero=x, eliminate=x)
    objects["solved case"] = objects["solved"][0]
    objects["branches"] = pr.solution_branches(k * u == u**3, u)
    objects["sympy"] = pr.parametric_solve(sympy.Symbol("k_{1}") * sympy.Symbol("u") - 1, "u")
    objects["real"] = pr.real_solve([abs(u - 1) * k >= sqrt(2), u**2 <= k], u)
    objects["open regions"] = pr.real_solve("u^3 + a*u + b", "u", codimension=0)
    objects["real set"] = objects["real"].solvable_locus()
    objects["poles"] = pr.parametric_radical(u + 1 / u == v + k / v, [k])[0]
    close = (polygen(QQ) - 10**17) ** 2 - 2
    A = NumberField(close, "r", embedding=RLF(AA(10**17 + sqrt(2))))["a"]
    objects["close roots"] = pr.LocallyClosedSet(A, [A.gen() - A.base_ring().gen()])
    objects["relations"] = pr.SemialgebraicSet("a", "a^2 > 1").relations()
    objects["values"] = pr.parametric_solve(k * u == 1, u)[0].solved()[0]
    statement = pr.Exists(v, [u * v**2 == sqrt(2) * k, v != 1], count=1)
    objects["resolution"] = pr.resolve(statement, u)
    objects["checked resolution"] = objects["resolution"].verify()
    objects["sentence"] = pr.resolve("forall(u, exists(v, v^2 = u))", field=GF(4), closure=True)
    tower = "u^2 = k and exists(v, v^3 + v = w and forall(z, z^2 != v + t*k))"
    objects["in a field"] = pr.resolve(tower, "u", field=GF(3**20, "t"))
    objects["trace"] = pr.resolve("exists(u, u^2 + k*u = 1)", field=GF(16, "t"))
    objects["real resolution"] = pr.resolve(
        "exists(v, v^2 < u^3 + k*u + 1) and u*w != sqrt(2)", "u w"
    )
    objects["real condition"] = pr.resolve("exists(u, u^3 + k*u = 1 and u > k, count=2)")
    objects["real roots"] = pr.resolve("u^4 + k*u^2 <= 1", "u")
    n = (2**127 - 1) * (2**107 - 1)
    objects["every prime"] = pr.resolve(f"2*u^2 = k/3 or {n}*u = 1", "u", characteristic="all")
    return objects


if __name__ == "__main__":
    save(examples(), str(FIXTURES / f"format-{FORMAT}.sobj"))
