PYTHON ?= python3
BIN := .venv/bin
# Browser tests spend much of their time waiting, so three workers suit two cores as well.
PARALLEL := -n 3 --dist worksteal

.PHONY: run share test quick lint messages

run: .venv/run-installed
	$(BIN)/ddfair app

share: .venv/run-installed
	$(BIN)/ddfair app --host 0.0.0.0

test: .venv/dev-installed
	$(BIN)/pytest $(PARALLEL)

quick: .venv/dev-installed
	$(BIN)/pytest -m "not browser" $(PARALLEL)

lint: .venv/dev-installed node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npm run --silent lint

messages: .venv/dev-installed
	$(BIN)/python catalogues.py

node_modules/.package-lock.json: package-lock.json
	npm ci --silent

$(BIN)/pip:
	@$(PYTHON) check_python.py
	$(PYTHON) -m venv .venv

.venv/run-installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/dev-installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable ".[dev]"
	touch $@ .venv/run-installed
