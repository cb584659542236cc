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
    assert len(page.cells) == 6 and not links
    typed = ["solve('9', 'u', 'x', 'x^3 - t*u')", "solve('0', 'u', 'x', 'x^2 - u')"]
    output = run_cells([*page.cells, *typed, "solve('6', 'u', 'x', 'x')"], tmp_path)
    assert "GF(3)^3: 4 segments" in output and "x = -y - z + 1, for any y, z" in output
    assert f"{32003**2 - 32003} cubics have 3 distinct roots" in output
    assert "u in GF(9): 1 segment" in output and "closure of QQ: 2 segments" in output
    assert "3  4*p^3 + 27*q^2 < 0" in output
    assert "ValueError: the order of a finite field" in output


def test_a_permalink_fetches_the_archive(tmp_path):
    with zipfile.ZipFile(tmp_path / "main.zip", "w") as archive:
        for path in (sagecell.ROOT / "sage_pararadical").rglob("*.py"):
            archive.write(path, f"project-main/{path.relative_to(sagecell.ROOT)}")
    _, links = generate(tmp_path, "--archive-url", (tmp_path / "main.zip").as_uri())
    assert len(links) == 5 and max(map(len, links)) < 2000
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
