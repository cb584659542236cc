"""Every example in the docstrings, the walk-throughs, the manual and the notebooks."""

import inspect
import re
import signal

import nbclient
import nbformat
import pytest
import sage.all
from cysignals.pysignals import changesignal

import sage_pararadical
from doctests import ROOT, as_rst, check_examples, run_doctests


@pytest.mark.slow
def test_doctests():
    assert check_examples()


@pytest.mark.slow
def test_the_manual_can_be_pasted_in_order(tmp_path):
    names = re.findall(r"^docs/(.*)", (ROOT / "docs/contents.txt").read_text(), re.M)
    pages = [ROOT / "README.md", *(ROOT / f"docs/{name}.md" for name in names if name != "api")]
    (tmp_path / "manual.md").write_text("\n".join(page.read_text() for page in pages))
    result = run_doctests([as_rst(tmp_path / "manual.md", tmp_path)])
    assert result.returncode == 0, result.stdout + result.stderr


def test_a_wrong_doctest_fails(tmp_path):
    (tmp_path / "wrong.md").write_text("```\nsage: 1 + 1\n3\n```\n")
    result = run_doctests([as_rst(tmp_path / "wrong.md", tmp_path)])
    assert result.returncode != 0 and "1 doctest failed" in result.stdout


def test_every_public_name_has_an_example_and_hides_none_of_sages():
    exported = [getattr(sage_pararadical, name) for name in sage_pararadical.__all__]
    methods = [
        method
        for cls in filter(inspect.isclass, exported)
        for name, method in inspect.getmembers(cls, inspect.isfunction)
        if not name.startswith("_") and method.__module__.startswith("sage_pararadical")
    ]
    assert [item for item in exported + methods if "sage: " not in (item.__doc__ or "")] == []
    assert not set(sage_pararadical.__all__) & set(vars(sage.all))


def shown(notebook):
    """Return the text that each cell shows, and the kinds of its rich output."""
    return [
        (
            "".join(o.get("text", "") + o.get("data", {}).get("text/plain", "") for o in outputs),
            [sorted(o.data) for o in outputs if "data" in o],
        )
        for outputs in (cell.outputs for cell in notebook.cells if cell.cell_type == "code")
    ]


@pytest.mark.parametrize("path", sorted(ROOT.glob("notebooks/*.ipynb")), ids=lambda path: path.stem)
@pytest.mark.slow
def test_notebooks_give_their_stored_output(path):
    notebook = nbformat.read(path, as_version=4)
    stored = shown(notebook)
    assert notebook.metadata.kernelspec.name == "sagemath"
    assert any("text/latex" in kinds for _, outputs in stored for kinds in outputs)
    # nbclient resets the handler of SIGINT, which Sage's alarms need.
    with changesignal(signal.SIGINT, signal.default_int_handler):
        nbclient.execute(notebook, cwd=str(ROOT), timeout=120)
    assert shown(notebook) == stored
