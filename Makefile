PYTHON ?= python3
BIN := .venv/bin
# Browser tests spend much of their time waiting, so three workers suit two cores as well.
PARALLEL := -n 3 --dist worksteal

.PHONY: run test quick lint

run: .venv/run-installed
	$(BIN)/ddfair app

test: .venv/dev-installed
	$(BIN)/pytest $(PARALLEL)

quick: .venv/dev-installed
	$(BIN)/pytest -m "not browser" $(PARALLEL)

lint: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npx --yes @biomejs/biome@2.6.11 ci --error-on-warnings

$(BIN)/pip:
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "ddfair needs Python 3.11+. Try: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/run-installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/dev-installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable ".[dev]"
	touch $@ .venv/run-installed
