PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: run test sweep lint soak bench openapi pictures pins

# Draw a bundled example through the queue, then serve until Ctrl-C.
run: $(VENV)/.run
	@exec $(BIN)/spdraw serve --example

# The tests of the running service mostly wait, so more processes than cores is quickest.
test: $(VENV)/.dev
	$(BIN)/pytest -m "not sweep" --numprocesses 3 --dist loadfile --timeout 300

sweep: $(VENV)/.dev
	$(BIN)/pytest -m sweep --numprocesses auto

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

soak: $(VENV)/.dev
	$(BIN)/python -m benchmarks.soak

bench: $(VENV)/.dev
	$(BIN)/python -m benchmarks

# Write openapi.yaml again from the schemas.
openapi: $(VENV)/.run
	$(BIN)/python -m service.openapi > $(VENV)/openapi.yaml
	mv $(VENV)/openapi.yaml openapi.yaml

# Draw the pictures in the docs again.
pictures: $(VENV)/.run
	$(BIN)/python -m docs.pictures

# Pin the newest versions that pyproject.toml allows.
pins:
	$(PYTHON) -m venv --clear build/pins
	build/pins/bin/pip install --quiet --editable .
	build/pins/bin/pip freeze --exclude-editable > requirements.txt
	build/pins/bin/pip install --quiet --editable ".[dev]"
	build/pins/bin/pip freeze --exclude-editable | grep -vxFf requirements.txt > requirements-dev.txt

$(VENV)/.run: pyproject.toml requirements.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "spdraw needs Python 3.11 or later: set PYTHON to one.")'
	$(PYTHON) -m venv $(VENV)
	$(INSTALL) --requirement requirements.txt --editable .
	@touch $@

$(VENV)/.dev: $(VENV)/.run requirements-dev.txt
	$(INSTALL) --requirement requirements.txt --requirement requirements-dev.txt --editable ".[dev]"
	@touch $@
