"""Print the radical system of the last example of Tanaka's paper, and check it."""

from sage_pararadical import parametric_radical

# isort: split
# The package has loaded Sage, so these imports work in the small distributions too.
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

parameters = PolynomialRing(GF(3), "a,b,c")
a, b, c = parameters.gens()
x, y = PolynomialRing(parameters, "x,y", order="lex").gens()
F = [x**9 + a * x**5 * y + b * y**3, y**9 + c * y**3]

system = parametric_radical(F)
verdict = system.verify()
print(f"F = {F}", system, verdict, sep="\n")
raise SystemExit(not verdict)
