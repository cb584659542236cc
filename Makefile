PYTHON ?= python3
VENV ?= .venv
RUN = PATH="$(abspath $(VENV))/bin:$$PATH"

.PHONY: demo test lint bench cells notebooks installs

demo: $(VENV)/.ready
	$(RUN) python scripts/demo.py

test: $(VENV)/.ready
	$(RUN) python -m pytest

lint: $(VENV)/.ready
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy
	$(RUN) lint-imports --no-cache

# For other systems: make bench ARGS="corpus.json --fields 7,32003"
bench: $(VENV)/.ready
	$(RUN) python benchmarks/run.py $(ARGS)

# For short permalinks: make cells ARGS="--archive-url URL"
cells:
	$(PYTHON) scripts/sagecell.py $(ARGS)

notebooks: $(VENV)/.ready
	$(RUN) python scripts/run_notebooks.py

installs:
	PYTHON=$(PYTHON) bash scripts/installs.sh

$(VENV)/.ready: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(RUN) python -m pip install --quiet --editable ".[passagemath,test]"
	touch $@
