"""The demo page, with its cells run in a Sage that does not have the package."""

import base64
import os
import resource
import subprocess
import sys
import sysconfig
import zipfile
import zlib
from html.parser import HTMLParser
from urllib.parse import parse_qs, urlparse

import pytest
import sagecell


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.cells, self.titles, self.tags, self.into = [], [], [], None
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        is_cell = ("type", "text/x-sage") in attributes
        self.into = self.cells if is_cell else self.titles if tag == "h2" else None

    def handle_endtag(self, tag):
        self.into = None

    def handle_data(self, data):
        if self.into is not None:
            self.into.append(data)


def run_cells(cells, folder):
    """Run with -S, so that the editable install, which is a .pth file, is not seen."""
    code = (
        "import importlib.util, sys; assert not importlib.util.find_spec('sage_pararadical')\n"
        "from sage.all import *\n"
        "from sage.repl.ipython_kernel.all_jupyter import *\n"
        "from sage.repl.preparse import preparse_file\n"
        "exec(preparse_file(sys.stdin.read()))"
    )
    return subprocess.check_output(
        [sys.executable, "-S", "-c", code],
        input="\n".join(cells),
        text=True,
        cwd=folder,
        env={**os.environ, "PYTHONPATH": sysconfig.get_path("platlib")},
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (30, 30)),
    )


def generate(folder, *options):
    page = folder / "page.html"
    command = [sys.executable, sagecell.__file__, "--output", page, *options]
    printed = subprocess.check_output(command, text=True).split()
    return Page(page.read_text()), [word for word in printed if word.startswith("https:")]


def test_the_cells_run_without_the_package(tmp_path):
    page, links = generate(tmp_path)
    assert len(page.cells) == 8 and not links
    typed = """
own_family('x^3 - t*u', 'u', '9')
own_family('x^2 - u', 'u', '0')
own_family('x', 'u', '6')
own_statement('u*v = 1', 'v', '0')
own_statement('exists(v, v^2 = u)', '', '101')
import sage.all
assert solve is sage.all.solve
"""
    output = run_cells([*page.cells, typed], tmp_path)
    assert "GF(3)^3: 4 segments" in output and "x = -y - z + 1, for any y, z" in output
    assert "z = (a + 1)^2/(a + 2)" in output
    assert "a ≠ 0, Tr(b/a^2) = 0" in output and "v = 1/u" in output and "u is a square" in output
    assert f"{32003**2 - 32003} cubics have 3 distinct roots" in output
    assert "u in GF(9): 1 segment" in output and "closure of QQ: 2 segments" in output
    assert "3  4*p^3 + 27*q^2 < 0" in output
    assert "ValueError: the order of a finite field" in output


def test_the_zip_has_the_help_of_every_public_name(tmp_path):
    code = """
import inspect, sage_pararadical.logic as logic, sage_pararadical as package
from sage.misc.sageinspect import sage_getdoc
public = [getattr(module, name) for module in (package, logic) for name in module.__all__]
public += [
    method for kind in public[: len(package.__all__)] if inspect.isclass(kind)
    for name, method in inspect.getmembers(kind)
    if name[0] != "_" and getattr(method, "__module__", "").startswith("sage_pararadical")
]
print(len(public), [item for item in public if "sage: " not in (item.__doc__ or "")])
print(sage_getdoc(resolve), package.__doc__[:13], sep='\\n')
"""
    _, counted, *text = run_cells([sagecell.loader(None), code], tmp_path).splitlines()
    number, lacking = counted.split(" ", 1)
    assert int(number) > 100 and lacking == "[]" and "INPUT:" in map(str.strip, text)
    assert text[-1] == "Comprehensive"


def test_a_permalink_fetches_the_archive(tmp_path):
    with zipfile.ZipFile(tmp_path / "main.zip", "w") as archive:
        for path in (sagecell.ROOT / "sage_pararadical").rglob("*.py"):
            archive.write(path, f"project-main/{path.relative_to(sagecell.ROOT)}")
    _, links = generate(tmp_path, "--archive-url", (tmp_path / "main.zip").as_uri())
    assert len(links) == 7 and max(map(len, links)) < 2000
    code = zlib.decompress(base64.urlsafe_b64decode(parse_qs(urlparse(links[0]).query)["z"][0]))
    assert "GF(3)^3: 4 segments" in run_cells([code.decode()], tmp_path)


def test_text_stays_escaped():
    nasty = "</script><img src=x> & <!-- \"'"
    page = Page(sagecell.page(sagecell.loader(nasty), {nasty: "R.<x> = QQ[]\n"}))
    assert "img" not in page.tags and page.titles[1] == nasty
    assert page.cells[1].strip() == "R.<x> = QQ[]"
    assert eval(page.cells[0].split("urlopen(")[1].split(").read")[0]) == nasty
    with pytest.raises(ValueError, match="must not contain"):
        sagecell.cell(nasty)
