"""Try an installed package: the doctests, and the easy families over four kinds of field.

Sage is imported first, as at its prompt. Name what the install is known to lack, among ``symbols``
and ``large-primes``. The doctests need both, and a large prime must then be refused.
"""

import json
import sys
from importlib import import_module
from pathlib import Path

from doctests import ROOT, check_examples

try:
    sage = import_module("sage.all")
except ImportError:
    sage = import_module("sage.all__sagemath_singular")
package = import_module("sage_pararadical")

FAMILIES = json.loads((ROOT / "benchmarks/families.json").read_text())
LARGE_PRIMES = {"2^61 - 1": 2**61 - 1, "2^255 - 19": 2**255 - 19}
# With more parameters than this, only the open regions of the reals are found.
WHOLE_PARAMETERS = 3


def polynomials(family: dict, field: object) -> list:
    base = sage.PolynomialRing(field, family["parameters"])
    return list(map(sage.PolynomialRing(base, family["variables"]), family["polynomials"]))


def check_families(name: str, field: object) -> None:
    """Solve and verify each family. ``QQ`` stands for the reals."""
    for family in FAMILIES:
        F = polynomials(family, field)
        if field is sage.QQ:
            is_whole = len(family["parameters"]) <= WHOLE_PARAMETERS
            answer = package.real_solve(F, codimension=None if is_whole else 0)
        else:
            answer = package.parametric_radical(F)
        verdict = answer.verify(samples=1)
        assert verdict and str(answer), f"{family['name']} over {name}: {verdict}"
    print(f"{len(FAMILIES)} families are verified over {name}.", flush=True)


def check_refusal(name: str, field: object) -> None:
    try:
        package.parametric_radical(polynomials(FAMILIES[0], field))
    except NotImplementedError as error:
        assert "later Sage" in str(error) or "-m pip install" in str(error), error
        print(f"{name} is refused: {error}")
    else:
        raise AssertionError(f"{name} was expected to be refused")


def main(lacking: list) -> None:
    place, version = Path(package.__file__).resolve().parent, import_module("sage.version").version
    assert ROOT not in place.parents, "this is the checkout, and no install"
    print(f"Python {sys.version.split()[0]} | Sage {version} | {place}", flush=True)
    check_families("GF(256)", sage.GF(256, "t"))
    for name, p in LARGE_PRIMES.items():
        (check_refusal if "large-primes" in lacking else check_families)(f"GF({name})", sage.GF(p))
    check_families("the reals", sage.QQ)
    if not lacking:
        print(f"{check_examples()} doctests pass.")


if __name__ == "__main__":
    main(sys.argv[1:])
