"""Run the examples in the docstrings and in the manual, against the package that Python imports."""

from __future__ import annotations

import re
import subprocess
import sys
import textwrap
from collections.abc import Iterable
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parent.parent


def run_doctests(paths: Iterable[Path]) -> subprocess.CompletedProcess[str]:
    """Call Sage's runner as a module, since not every ``sage`` has ``-t``."""
    command = [sys.executable, "-m", "sage.doctest", "--force-lib", "--random-seed=0", "-p2"]
    return subprocess.run([*command, *paths], capture_output=True, text=True)


def as_rst(markdown: Path, folder: Path) -> Path:
    """Sage's runner passes over Markdown in silence, so copy the examples to a file it reads."""
    blocks = re.findall(r"^```\w*\n(sage: .*?)^```", markdown.read_text(), re.M | re.S)
    copy = folder / f"{markdown.stem}.rst"
    examples = (f"::\n\n{textwrap.indent(block, '    ')}" for block in blocks)
    copy.write_text("\n".join([".. linkall\n", *examples]))
    assert copy.read_text().count("sage: ") == markdown.read_text().count("sage: ")
    return copy


def check_examples() -> int:
    """Assert that every example runs and passes. Return how many there are."""
    package = Path(find_spec("sage_pararadical").origin).parent
    with TemporaryDirectory() as folder:
        pages = [
            as_rst(page, Path(folder)) for page in (ROOT / "README.md", *ROOT.glob("docs/*.md"))
        ]
        sources = [*package.rglob("*.py"), *ROOT.glob("doctests/*.rst"), *pages]
        prompts = {path: len(re.findall(r"^ *sage: ", path.read_text(), re.M)) for path in sources}
        result = run_doctests(path for path in sources if prompts[path])
    assert result.returncode == 0, result.stdout + result.stderr
    count = sum(map(int, re.findall(r"\[(\d+) tests?,", result.stdout)))
    assert count == sum(prompts.values()), f"{count} of {sum(prompts.values())} examples ran"
    return count
