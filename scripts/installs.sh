#!/usr/bin/env bash
# Try every way to install, each outside the checkout, on the paper's example, a large prime
# and real roots.
# Name some of: wheel sdist git sage-pip small no-flint debian. The default is all of them.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset PYTHONPATH

# new_environment NAME REQUIREMENT...
new_environment() {
    "${PYTHON:-python3}" -m venv "$1"
    "$1/bin/pip" install --quiet --no-compile "${@:2}"
}

# try PYTHON-COMMAND...
try() {
    "$@" demo.py | tee output
    grep -q "4 segments" output
    "$@" large_prime.py
    "$@" real_roots.py
    "$@" -c 'import sys, sage_pararadical as p, sage.version as s
print("Python", sys.version.split()[0], "| Sage", s.version, "|", p.__file__)'
}

# sage_pip SAGE OPTION...: the install must add this package, perhaps python-flint, and no more.
sage_pip() {
    "$1" -pip list --format=freeze | sort >before
    "$1" -pip install --quiet "${@:2}" "$wheel"
    "$1" -pip list --format=freeze | sort >after
    test "$(comm -3 before after | grep -vic 'python.flint')" = 1
    try "$1" -python
}

git clone --quiet "$checkout" source
cp source/scripts/demo.py .
cat >large_prime.py <<'END'
from importlib.util import find_spec
from sage_pararadical import parametric_radical
from sage.rings.finite_rings.finite_field_constructor import GF
try:
    system = parametric_radical(GF(2**61 - 1)["a,b"]["x"]("x^3 + a*x + b"))
except NotImplementedError as error:
    assert ("later Sage" if find_spec("flint") else "python-flint") in str(error)
    print("A large prime is refused:", error)
else:
    assert len(system) == 3 and system.verify()
    print("A large prime works.")
END
cat >real_roots.py <<'END'
from sage_pararadical import real_solve
from sage.rings.rational_field import QQ
answer = real_solve(QQ["a,b,c"]["x"]("x^4 + a*x^2 + b*x + c"))
assert answer.counts() == [0, 1, 2, 3, 4] and answer.verify(samples=1)
assert len(answer.solutions((-2, 0, 0))) == 3 and "otherwise" in str(answer)
print("Real solutions work.")
END
new_environment builder build
builder/bin/python -m build --outdir dist source >build.log
wheel=$(echo "$work"/dist/*.whl)

for way in ${*:-wheel sdist git sage-pip small no-flint debian}; do
    echo "== $way"
    case $way in
    wheel) new_environment env "$wheel[passagemath]" ;;
    sdist) new_environment env "$(echo "$work"/dist/*.tar.gz)[passagemath]" ;;
    git) new_environment env "sage-pararadical[passagemath] @ git+file://localhost$checkout" ;;
    small) new_environment env passagemath-singular passagemath-repl "$wheel" ;;
    no-flint)
        new_environment env passagemath-singular passagemath-repl
        env/bin/pip install --quiet --no-deps "$wheel"
        ;;
    sage-pip)
        new_environment env passagemath-standard
        PATH="$work/env/bin:$PATH" sage_pip "$work/env/bin/sage"
        ;;
    debian)
        test -x /usr/bin/sage || { echo "first run: apt-get install sagemath python3-pip" && exit 1; }
        PATH=/usr/bin:/bin PYTHONUSERBASE="$work/user" sage_pip /usr/bin/sage --user --break-system-packages
        ;;
    *) echo "unknown way to install: $way" && exit 1 ;;
    esac
    case $way in wheel | sdist | git | small | no-flint) try env/bin/python ;; esac
    rm -rf env
done
echo "All installs work."
