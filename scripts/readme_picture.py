"""Draw the picture of the README: ``make picture``."""

from pathlib import Path

from sage_pararadical import real_solve

target = Path(__file__).resolve().parent.parent / "docs" / "regions.png"
quartic = real_solve("x^4 - 2*x^2 + b*x + c == 0", "x")
quartic.plot(figsize=(4.6, 3.4)).save(str(target), dpi=130)
