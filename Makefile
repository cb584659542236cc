PYTHON ?= python3
VENV ?= .venv
RUN = PATH="$(abspath $(VENV))/bin:$$PATH"

.PHONY: demo test lint docs bench bench-routes cells notebooks installs picture

demo: $(VENV)/.ready
	$(RUN) python scripts/demo.py

# For every random family, and the slow tests: make test ARGS=--all-seeds
test: $(VENV)/.ready
	$(RUN) python -m pytest --quiet --numprocesses=auto --maxprocesses=4 --dist=worksteal $(ARGS)

lint: $(VENV)/.ready
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy
	$(RUN) lint-imports --no-cache

# The pages keep their places, so that their links work in the manual as in the repository.
docs: $(VENV)/.ready
	rm -rf build/manual build/html
	mkdir -p build/manual
	cp -R docs notebooks LICENSE build/manual
	cat README.md docs/contents.txt >build/manual/index.md
	$(RUN) sphinx-build --quiet --fail-on-warning --conf-dir docs build/manual build/html

# For other systems: make bench ARGS="corpus.json --fields 7,32003"
bench: $(VENV)/.ready
	$(RUN) python benchmarks/run.py $(ARGS)

# For some routes only: make bench-routes ARGS="GLUING SWEEP"
bench-routes: $(VENV)/.ready
	$(RUN) python benchmarks/routes.py $(ARGS)

# For short permalinks: make cells ARGS="--archive-url URL"
cells:
	$(PYTHON) scripts/sagecell.py $(ARGS)

notebooks: $(VENV)/.ready
	$(RUN) python scripts/run_notebooks.py

picture: $(VENV)/.ready
	$(RUN) python scripts/pictures.py

# For some ways only: make installs ARGS="conda debian"
installs:
	PYTHON=$(PYTHON) bash scripts/installs.sh $(ARGS)

$(VENV)/.ready: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(RUN) python -m pip install --quiet --editable ".[passagemath,test,docs]"
	touch $@
