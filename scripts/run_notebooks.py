"""Run the notebooks, and store their output in them."""

from pathlib import Path

import nbclient
import nbformat

for path in sorted(Path(__file__).resolve().parent.parent.glob("notebooks/*.ipynb")):
    notebook = nbclient.execute(nbformat.read(path, as_version=4), record_timing=False)
    nbformat.write(notebook, path)
