"""Write a static page of SageMathCell demos, and print the permalinks that can work.

The page carries the package as a zip, unless --archive-url names a zip for the cells to fetch. Only
then are the links short enough for the server.
This script needs no Sage.
"""

from __future__ import annotations

import argparse
import ast
import base64
import html
import io
import zipfile
import zlib
from pathlib import Path
from string import Template

ROOT = Path(__file__).resolve().parent.parent
SERVER = "https://sagecell.sagemath.org"
# The server drops a request whose head passes 65,536 bytes. A browser's own headers need some.
LONGEST_LINK = 60000

LOADER = Template("""\
import base64, os, sys, tempfile, urllib.request, zipfile
archive = os.path.join(tempfile.mkdtemp(), "sage_pararadical.zip")
with open(archive, "wb") as file:
    _ = file.write($contents)
marker = "sage_pararadical/__init__.py"
inside = min((n for n in zipfile.ZipFile(archive).namelist() if n.endswith(marker)), key=len)
sys.path.insert(0, os.path.join(archive, inside[:-len(marker)]).rstrip("/"))
from sage_pararadical import *
print("sage_pararadical is loaded")
""")

DEMOS = {
    "The last example of Tanaka's paper": """\
A.<a,b,c> = GF(3)[]
R.<x,y> = PolynomialRing(A, order="lex")
system = parametric_radical([x^9 + a*x^5*y + b*y^3, y^9 + c*y^3])
print(system)
show(system)
""",
    "Equations solved with every special case": """\
x, y, z, a = var("x y z a")
answer = resolve([a*x + y + z == 1, x + a*y + z == a, x + y + a*z == a^2], x, y, z)
print(answer)
show(answer)
""",
    "Conditions over a finite field, and over the reals": """\
x, a, b = var("x a b")
print(resolve(Exists(x, x^2 + a*x + b == 0, count=2), field=GF(2^128)))
print(resolve(ForAll(x, x^4 + a*x^2 + b > 0)))
""",
    "Real solutions: how many, and where": """\
x, p, q = var("x p q")
answer = real_solve(x^3 + p*x + q == 0, x)
print(answer)
show(answer.plot())
""",
    "Roots of x^3 + a*x + b, counted over GF(32003) & drawn over GF(31)": """\
A.<a,b> = GF(32003)[]
R.<x> = A[]
for segment in parametric_radical(x^3 + a*x + b):
    print(segment.locus().cardinality(), "cubics have", segment.degree(), "distinct roots")
show(parametric_radical(GF(31)["a,b"]["x"]("x^3 + a*x + b")).plot())
""",
    "Your own statement (field size 0 is the complex or the real numbers)": """\
@interact
def own_statement(statement=input_box("a*x^2 + x = b", type=str),
                  unknowns=input_box("x", type=str),
                  q=input_box("0", type=str, label="field size")):
    try:
        field = GF(ZZ(q), "t") if ZZ(q) else None
        print(resolve(statement, *unknowns.replace(",", " ").split(), field=field, timeout=10))
    except Exception as error:
        print(type(error).__name__ + ":", error)
""",
    "The radical of your own family (field size 0 is QQ)": """\
@interact
def own_family(polynomials=input_box("x^2 - a*y, y^2 - b*x*y", type=str),
               parameters=input_box("a, b", type=str),
               q=input_box("101", type=str, label="field size")):
    try:
        field = GF(ZZ(q), "t") if ZZ(q) else QQ
        print(parametric_radical(polynomials, parameters=parameters, field=field, timeout=10))
    except Exception as error:
        print(type(error).__name__ + ":", error)
""",
}

PAGE = Template("""\
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>sage_pararadical</title>
<script src="$server/static/embedded_sagecell.js"></script>
<script>sagecell.makeSagecell({inputLocation: ".cell", linked: true});</script>
<style>
body { max-width: 60em; margin: 2em auto; padding: 0 1em; font-family: sans-serif; }
#load .CodeMirror { height: 6em; }
</style>
</head>
<body>
<h1>sage_pararadical</h1>
<p>Polynomial systems with parameters, case by case. The cells run on SageMathCell.</p>
<p>The cells are linked: they share one Sage, and its 30 seconds of CPU time. When those are used
up, reload the page and evaluate the first cell again. For help on a name, evaluate
<code>resolve?</code> or the like.</p>
<h2>First evaluate this cell, to load the package</h2>
<div id="load">$loader</div>
$demos
</body>
</html>
""")


def shortened(source: str) -> str:
    """Return a module without comments, and with only the docstrings that have an example."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if not isinstance(node, (ast.Module, ast.ClassDef, ast.FunctionDef)):
            continue
        if (text := ast.get_docstring(node)) and "sage: " not in text:
            node.body = node.body[1:] or [ast.Pass()]
    return ast.unparse(tree)


def package_zip() -> bytes:
    """Return the package as a zip, the same bytes for the same source.

    The help stays: the modules at the top are whole, and every public name has an example.
    """
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for path in sorted((ROOT / "sage_pararadical").rglob("*.py")):
            entry = zipfile.ZipInfo(path.relative_to(ROOT).as_posix())
            source = path.read_text(encoding="utf-8")
            source = source if path.parent.name == "sage_pararadical" else shortened(source)
            archive.writestr(entry, source, zipfile.ZIP_DEFLATED, 9)
    return buffer.getvalue()


def loader(archive_url: str | None) -> str:
    """Return the code that puts the package on the path."""
    if archive_url is None:
        contents = f'base64.b64decode("{base64.b64encode(package_zip()).decode()}")'
    else:
        literal = repr(archive_url).replace("<", r"\x3c")
        contents = f"urllib.request.urlopen({literal}).read()"
    return LOADER.substitute(contents=contents)


def permalink(code: str) -> str:
    """Return the address at which SageMathCell opens with this code."""
    packed = base64.urlsafe_b64encode(zlib.compress(code.encode())).decode()
    return f"{SERVER}/?z={packed}&lang=sage"


def cell(code: str) -> str:
    """Return an embedded cell. A browser reads a script as it stands, so it cannot be escaped."""
    if "</script" in code.lower() or "<!--" in code:
        raise ValueError("the code of a cell must not contain </script or <!--")
    return f'<div class="cell"><script type="text/x-sage">\n{code}</script></div>'


def page(load: str, demos: dict[str, str]) -> str:
    """Return the page with the cell ``load`` first."""
    sections = (f"<h2>{html.escape(title)}</h2>\n{cell(code)}" for title, code in demos.items())
    return PAGE.substitute(server=SERVER, loader=cell(load), demos="\n".join(sections))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--archive-url", help="a zip of the project that SageMathCell can reach")
    parser.add_argument("--output", type=Path, default=Path("build/sagecell.html"))
    options = parser.parse_args()
    load = loader(options.archive_url)
    options.output.parent.mkdir(parents=True, exist_ok=True)
    options.output.write_text(page(load, DEMOS), encoding="utf-8")
    links = {title: permalink(load + code) for title, code in DEMOS.items()}
    if max(map(len, links.values())) > LONGEST_LINK:
        print("No permalinks: they would be longer than the 65,536 bytes that the server takes.")
        print("For short ones, publish a zip of the project and pass --archive-url.")
    else:
        print(*(f"{title}\n{link}\n" for title, link in links.items()), sep="\n")
        print("These need an archive that the server may fetch, such as one on GitHub.")
    print(f"The page is {options.output}")


if __name__ == "__main__":
    main()
