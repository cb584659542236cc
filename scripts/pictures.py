"""Draw the pictures of the README and the manual: ``make picture``."""

from pathlib import Path

from sage.all import GF

from sage_pararadical import SemialgebraicSet, parametric_radical, real_solve

DOCS = Path(__file__).resolve().parent.parent / "docs"
PICTURES = {
    "regions": (real_solve("x^4 - 2*x^2 + b*x + c == 0", "x"), (4.6, 3.4)),
    "set": (SemialgebraicSet("a, b", "a^2 + b^2 <= 1, b > a^2 - 1/2"), (3.2, 3.0)),
    "cases": (parametric_radical("x^3 + a*x + b", "a, b", field=GF(31)), (5.6, 3.4)),
}

for name, (subject, inches) in PICTURES.items():
    subject.plot(figsize=inches).save(str(DOCS / f"{name}.png"), dpi=130)
